"""Rules for whole noun phrases: what follows a noun, and lists."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, improves, merge, offer, rule
from l10n_transdb.clusters.english.determiners import as_noun, determined
from l10n_transdb.clusters.english.modifiers import adjective, adverb, prepositional
from l10n_transdb.clusters.english.trees import among, flagged, governs, listed, marked, without_stranded
from l10n_transdb.languages.morphology.features import Features

_PERSONAL = features("i", "you", "he", "she", "it", "we", "they")
_INDEFINITE = features("something", "anything", "nothing")
_Dependent = tuple[str, int, float, Cluster]


@rule()
def modified(chart: Chart, start: int) -> Parses:
    """A noun phrase with all that follows its head."""
    parses = dict(determined(chart, start))
    merge(parses, chart.rules.framed_noun(chart, start))
    position = start
    while position < max(parses, default=0):
        position += 1
        if position in parses and position < chart.size:
            _, cost, noun = parses[position]
            for role, end, more, part in _after_noun(chart, noun, position):
                if improves(parses, end, cost + more):
                    offer(parses, end, cost + more, as_noun(noun).with_part(role, part))
    last = chart.size - 1
    if last in parses and "only" in chart.tokens[last].classes.get("bound", ()):
        _, cost, noun = parses[last]
        offer(
            parses,
            chart.size,
            cost + chart.costs["bound.only-at-end"],
            marked(features("only", "bound"), noun, chart.mark(last)),
        )
    if bound := chart.tokens[start].classes.get("bound"):
        for end, cost, noun in modified(chart, start + 1).values():
            offer(
                parses, end, cost + _bound_cost(chart, bound, noun), marked(bound | {"bound"}, noun, chart.mark(start))
            )
    return parses


def _bound_cost(chart: Chart, bound: Features, noun: Cluster) -> float:
    amount = noun.part("count") or noun.kind == "number" or "numeric" in noun.features
    if amount or flagged(noun.word, "unit") or ("placeholder" in noun.features and "roughly" not in bound):
        return chart.costs["bound.amount"]
    if "only" in bound:
        return chart.costs["bound.only"]
    return chart.costs["bound.roughly-no-amount"] if "roughly" in bound else chart.costs["bound.no-amount"]


def _after_noun(chart: Chart, noun: Cluster, position: int) -> Iterator[_Dependent]:
    if aside := chart.aside(position):
        yield "aside", position + 1, chart.costs["noun.aside-at-end"] * (position + 1 == chart.size), aside
    if noun.kind == "pronoun" and noun.features & _PERSONAL:
        return
    if noun.kind == "pronoun" and noun.features & _INDEFINITE:
        for end, cost, quality in adjective(chart, position).values():
            yield (
                "relative",
                end,
                cost + chart.costs["noun.pronoun-and-adjective-alone"] * (position == 1 and end == chart.size),
                quality,
            )
    if noun.parts and noun.parts[-1][0] == "relative":
        return
    strain = chart.costs["noun.dependent-on-name"] * ("name" in noun.features or noun.kind != "noun")
    strain += chart.costs["noun.second-adjunct"] * (noun.part("adjuncts") is not None)
    for end, cost, phrase in prepositional(chart, position).values():
        if governs(noun.word, phrase.features):
            attachment = chart.costs["noun.governed-adjunct"]
        else:
            attachment = chart.costs.get("noun-attachment." + min(phrase.features), chart.costs["noun.adjunct"])
        yield "adjuncts", end, cost + attachment + strain, phrase
    if chart.at(position, "to"):
        yield from _infinitives(chart, noun, position, strain)
    if chart.at(position, "temporal"):
        for end, cost, condition in chart.rules.subordinate(chart, position).values():
            yield "adjuncts", end, cost + chart.costs["noun.temporal-clause"], condition
    for end, cost, clause in chart.rules.relative_clause(chart, position).values():
        yield "relative", end, cost + strain / 2, clause
    if chart.at(position, "after-noun"):
        for end, cost, place in adverb(chart, position).values():
            yield "adjuncts", end, cost + chart.costs["noun.adverb-of-place"], place


def _infinitives(chart: Chart, noun: Cluster, position: int, strain: float) -> Iterator[_Dependent]:
    mark = chart.mark(position)
    for end, cost, action in chart.rules.infinitive(chart, position + 1).values():
        whole = without_stranded(action)
        if whole is not action or among(noun.word, chart.analysis.infinitive_nouns):
            yield (
                "adjuncts",
                end,
                cost + chart.costs["noun.expected-infinitive"],
                marked(features("infinitive"), whole, mark),
            )
        elif "no-object" in action.features or "passive" in action.features:
            more = (
                chart.costs["noun.gap-infinitive"]
                if "no-object" in action.features
                else chart.costs["noun.passive-infinitive"]
            )
            yield "adjuncts", end, cost + strain + more, marked(features("infinitive", "gap"), action, mark)
        else:
            yield (
                "adjuncts",
                end,
                cost + strain + chart.costs["noun.infinitive"],
                marked(features("infinitive"), action, mark),
            )


@rule()
def noun_phrase(chart: Chart, start: int) -> Parses:
    if chart.at(start, "denies-list"):
        lists: Parses = {}
        for end, cost, both in noun_phrase(chart, start + 1).values():
            if "or" in both.features:
                neither = Cluster("list", both.features | {"nor"}, None, both.parts, (chart.mark(start), *both.marks))
                offer(lists, end, cost + chart.costs["list.neither"], neither)
        return lists or modified(chart, start)
    if chart.at(start, "opens-list") and any(
        token.classes.get("coordinator") in ({"and"}, {"or"}) for token in chart.tokens[start + 2 :]
    ):
        lists = {end: parse for end, parse in noun_phrase(chart, start + 1).items() if parse[2].kind == "list"}
        return modified(chart, start) | lists
    parses = dict(modified(chart, start))
    for middle, cost, first in modified(chart, start).values():
        joint = chart.coordinator(middle)
        if joint is None or joint[1] & {"so", "then"}:
            continue
        # A list of bare heads is likelier than one that starts with a long phrase.
        strain = chart.costs["list.nouns"] + chart.costs["list.after-adjunct"] * (first.part("adjuncts") is not None)
        strain += chart.costs["list.nouns-with-but"] * ("but" in joint[1])
        for end, more, last in noun_phrase(chart, joint[0]).values():
            total = (
                cost
                + more
                + strain
                + chart.costs["list.nouns-unfinished"] * ("comma" in joint[1] and last.kind != "list")
            )
            total += chart.costs["list.nouns-after-comma"] * ("after-comma" in joint[1])
            if improves(parses, end, total):
                offer(parses, end, total, listed(joint[1], first, last, *joint[2]))
    return parses
