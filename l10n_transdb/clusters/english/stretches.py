"""Covers the tokens between two separators with clusters: one where they parse, and fragments where not."""

from dataclasses import dataclass

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Parses, merge
from l10n_transdb.clusters.english.items import placed, verbatim
from l10n_transdb.clusters.english.standalone import standalone
from l10n_transdb.clusters.english.trees import among
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_UNFINISHED = features("fragment")
_RIVAL_MARGIN = 0.6


@dataclass(slots=True)
class Stretch:
    """The items of some tokens between separators, and a close second reading of them."""

    items: list[Cluster]
    cost: float = 0.0
    fragments: int = 1
    rival: tuple[float, Cluster] | None = None


def cover(chart: Chart, ending: Features, setting: Setting) -> Stretch:
    """The cheapest way to cover the tokens, with as few fragments as will do."""
    whole = standalone(chart, 0, ending, setting.role)
    covering = sorted((found[chart.size][1:] for found in whole if chart.size in found), key=lambda pair: pair[0])
    best: dict[int, tuple[float, list[tuple[int, Cluster]]]] = {0: (0.0, [])}
    for start in range(chart.size):
        if start not in best or (
            start and covering and covering[0][0] < best[start][0] + chart.costs["fragment.after-comma"]
        ):
            continue
        cost, path = best[start]
        token = chart.tokens[start]
        if token.type == "punctuation":
            options: Parses = {start + 1: (start + 1, 0.0, verbatim(token, chart.text))}
        else:
            options = {start + 1: (start + 1, chart.costs["fragment.stray-word"], _stray(chart, start))}
            for found in standalone(chart, start, ending, setting.role) if start else whole:
                merge(options, found)
            if start:
                cost += (
                    chart.costs["fragment.after-comma"]
                    if chart.tokens[start - 1].type == "punctuation"
                    else chart.costs["fragment.break"]
                )
        for end, more, cluster in options.values():
            if end not in best or cost + more < best[end][0]:
                best[end] = (cost + more, [*path, (start, cluster)])
    cost, path = best[chart.size]
    if covering and covering[0][0] <= cost:
        cost, path = covering[0][0], [(0, covering[0][1])]
    ends = [*(start for start, _ in path[1:]), chart.size]
    items = [
        _item(chart, cluster, start, ending if chart.tokens[end].lower in ("", ",") else _UNFINISHED, setting)
        for (start, cluster), end in zip(path, ends, strict=True)
    ]
    breaks = sum(
        start > 0 and "punctuation" not in (chart.tokens[start].type, chart.tokens[start - 1].type) for start, _ in path
    )
    rival = None
    if len(path) == 1 and len(covering) > 1 and covering[1][0] - cost < _RIVAL_MARGIN:
        rival = (covering[1][0] - cost, _item(chart, covering[1][1], 0, ending, setting))
    return Stretch(items, cost, 1 + breaks, rival)


def _item(chart: Chart, cluster: Cluster, start: int, ending: Features, setting: Setting) -> Cluster:
    if cluster.kind == "verbatim":
        return cluster
    own = ending | {"top"}
    if "command" in cluster.features and _asks_the_reader(chart, cluster, ending, setting):
        own |= {"request"}
    return placed(cluster.with_features(own), chart.tokens[start])


def _asks_the_reader(chart: Chart, command: Cluster, ending: Features, setting: Setting) -> bool:
    """Whether a command is an instruction to the reader, rather than the name or description of a control."""
    clusters = list(command.walk())
    if any("please" in cluster.features for cluster in clusters):
        return True
    if "period" not in ending:
        return False
    verb = next((cluster.word for cluster in clusters if "command" in cluster.features and cluster.word), None)
    return (
        setting.follows
        or setting.role == "error"
        or among(verb, chart.analysis.prompts)
        or any(cluster.features & {"you", "your"} for cluster in clusters)
    )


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
