"""Covers the tokens between two separators with clusters: one where they parse, and fragments where not."""

import math
from dataclasses import dataclass
from itertools import pairwise

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import BEAM, Chart, ending_at
from l10n_transdb.clusters.english.items import placed, verbatim
from l10n_transdb.clusters.english.standalone import standalone
from l10n_transdb.clusters.english.trees import among, first_clause
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_UNFINISHED = features("fragment")
_SHORTEST_INSTRUCTION = 4
_Step = tuple[int, int, Cluster]
Rival = tuple[float, Cluster, Cluster]
"""Another reading of an item: how much more it costs, the item, and the reading."""


@dataclass(slots=True)
class Covering:
    """The items of some tokens between separators."""

    items: list[Cluster]
    cost: float
    fragments: int
    rivals: list[Rival]


def cover(chart: Chart, ending: Features, setting: Setting) -> Covering:
    """The cheapest way to cover the tokens, with as few fragments as will do."""
    options = {0: standalone(chart, 0, ending, setting.role)}
    whole = min((found[chart.size][1] for found in options[0] if chart.size in found), default=math.inf)
    best: dict[int, tuple[float, list[_Step]]] = {0: (0.0, [])}
    for start in range(chart.size):
        if start not in best or (start and whole < best[start][0] + chart.costs["fragment.after-comma"]):
            continue
        cost, path = best[start]
        steps = [_lone_token(chart, start)]
        if chart.tokens[start].type != "punctuation":
            options[start] = options.get(start) or standalone(chart, start, ending, setting.role)
            steps += [parse for found in options[start] for parse in found.values()]
        for end, more, cluster in steps:
            total = cost + more + (_break_cost(chart, path[-1][2], cluster) if path else 0.0)
            if end not in best or total < best[end][0]:
                best[end] = (total, [*path, (start, end, cluster)])
    cost, path = best[chart.size]
    items: list[Cluster] = []
    rivals: list[Rival] = []
    for start, end, cluster in path:
        own = ending if chart.tokens[end].lower in ("", ",") else _UNFINISHED
        items.append(_item(chart, cluster, start, own, setting))
        close = sorted(
            (parse for found in options.get(start, ()) for parse in ending_at(found, end)), key=lambda parse: parse[1]
        )
        for _, more, other in close[1:] if close and close[0][2] is cluster else ():
            if more - close[0][1] < BEAM and _shape(other) != _shape(cluster):
                rivals.append((more - close[0][1], items[-1], _item(chart, other, start, own, setting)))
    breaks = sum(not (_links(before[2]) or after[2].kind == "verbatim") for before, after in pairwise(path))
    return Covering(items, cost, 1 + breaks, rivals)


def _shape(cluster: Cluster) -> object:
    """What sets a reading apart. A list of verbs and one of clauses are the same reading, found by two rules."""
    own = cluster.features & {"and", "or", "comma"} if cluster.kind == "list" else cluster.features
    return cluster.kind, cluster.word, own, [(role, _shape(part)) for role, part in cluster.parts]


def _links(item: Cluster) -> bool:
    """Whether an item is a comma or an "and", after which a new start is no break."""
    return item.kind == "verbatim" or (item.kind == "list" and not item.parts)


def _break_cost(chart: Chart, before: Cluster, item: Cluster) -> float:
    if item.kind == "verbatim" or (_links(before) and before.kind == "list"):
        return 0.0
    return chart.costs["fragment.after-comma"] if _links(before) else chart.costs["fragment.break"]


def _lone_token(chart: Chart, start: int) -> tuple[int, float, Cluster]:
    token = chart.tokens[start]
    if token.type == "punctuation":
        return start + 1, 0.0, verbatim(token, chart.text)
    cost = chart.costs["fragment.coordinator"] if "coordinator" in token.classes else chart.costs["fragment.stray-word"]
    return start + 1, cost, _stray(chart, start)


def _item(chart: Chart, cluster: Cluster, start: int, ending: Features, setting: Setting) -> Cluster:
    if cluster.kind == "verbatim":
        return cluster
    if any(_asks_the_reader(chart, command, ending, setting) for command in _commands(cluster)):
        cluster = _requested(cluster)
    return placed(cluster.with_features(ending | {"top"}), chart.tokens[start])


def _commands(cluster: Cluster) -> list[Cluster]:
    if "sentences" in cluster.features:
        return [command for _, member in cluster.parts for command in _commands(member)]
    return [cluster] if "command" in cluster.features else []


def _requested(cluster: Cluster) -> Cluster:
    if "sentences" in cluster.features:
        members = tuple((role, _requested(member)) for role, member in cluster.parts)
        return Cluster(cluster.kind, cluster.features, None, members, cluster.marks)
    return cluster.with_features(features("request")) if "command" in cluster.features else cluster


def _asks_the_reader(chart: Chart, command: Cluster, ending: Features, setting: Setting) -> bool:
    """Whether a command is an instruction to the reader, rather than the name or description of a control."""
    clusters = list(command.walk())
    if any("please" in cluster.features for cluster in clusters):
        return True
    verb = next((cluster.word for cluster in clusters if "command" in cluster.features and cluster.word), None)
    prompts = among(verb, chart.lists["prompts"])
    addresses = any(cluster.features & {"you", "your"} for cluster in clusters)
    aims = [role for role, part in first_clause(command).parts if "purpose" in part.features]
    if "fronted" in aims or ("trailing" in aims and "period" in ending):
        return True
    if "period" in ending:
        return setting.follows or setting.role == "error" or prompts or addresses
    if "question-mark" in ending or chart.size < _SHORTEST_INSTRUCTION:
        return False
    if first_clause(command).part("fronted"):
        return prompts or addresses
    new_sentence = setting.follows and chart.tokens[0].raw.istitle()
    return prompts and (new_sentence or any("you" in cluster.features for cluster in clusters))


def _stray(chart: Chart, index: int) -> Cluster:
    """A token that fits no cluster, as the nearest thing that can still be translated."""
    token, mark = chart.tokens[index], chart.mark(index)
    if group := chart.group(index):
        return group
    for word_class in ("preposition", "conjunction", "infinitive", "whether"):
        if word_class in token.classes:
            return Cluster("marker", token.classes[word_class], marks=(mark,))
    if "determiner" in token.classes:
        return Cluster("determiner", token.classes["determiner"], marks=(mark,))
    if "coordinator" in token.classes:
        return Cluster("list", token.classes["coordinator"], marks=(mark,))
    if "wh" in token.classes:
        return Cluster("pronoun", token.classes["wh"] | {"wh"}, marks=(mark,))
    for word_class in ("be", "modal", "have", "do"):
        if word_class in token.classes:
            return Cluster("clause", token.classes[word_class] | {"statement", "subjectless", "copula"}, marks=(mark,))
    reading = next((item for item in token.readings if item.length == 1 and item.entries), None)
    return Cluster("phrase", NO_FEATURES, Head(token.raw, token.span, reading.entries if reading else ()))
