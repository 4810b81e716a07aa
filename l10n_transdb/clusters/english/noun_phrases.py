"""Rules for whole noun phrases: what follows a noun, and lists."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, ending_at, improves, merge, offer, rule
from l10n_transdb.clusters.english.determiners import as_noun, determined
from l10n_transdb.clusters.english.modifiers import adjective, adverb, prepositional
from l10n_transdb.clusters.english.trees import (
    among,
    ends_in_clause,
    first_clause,
    flagged,
    governs,
    listed,
    marked,
    with_marks,
    without_stranded,
)
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_PERSONAL = features("i", "you", "he", "she", "it", "we", "they")
_INDEFINITE = features("something", "anything", "nothing")
_UNIVERSAL = features("all", "any", "each", "anything", "nothing", "none", "everyone", "anyone", "nobody")
_COMPLETE = features("def", "indef", "possessed", "determined", "owned", "name")
_SAME_AS = features("like", "same")
_INDEFINITE_ARTICLE = Cluster("determiner", features("indef"))
_LABEL_ENDINGS = ("", ":", "...", "…")
_Dependent = tuple[str, int, float, Cluster]


@rule()
def modified(chart: Chart, start: int) -> Parses:
    """A noun phrase with all that follows its head."""
    parses = dict(determined(chart, start))
    merge(parses, chart.rules.framed_noun(chart, start))
    position = start
    while position < min(max(parses, default=0), chart.size - 1):
        position += 1
        for _, cost, noun in ending_at(parses, position):
            for role, end, more, part in _after_noun(chart, noun, position):
                if improves(parses, end, cost + more):
                    offer(parses, end, cost + more, as_noun(noun).with_part(role, part))
            _close(chart, noun, position, cost, parses)
    if bound := chart.tokens[start].classes.get("bound"):
        for end, cost, noun in modified(chart, start + 1).values():
            offer(
                parses, end, cost + _bound_cost(chart, bound, noun), marked(bound | {"bound"}, noun, chart.mark(start))
            )
    return parses


def _close(chart: Chart, noun: Cluster, position: int, cost: float, parses: Parses) -> None:
    """The words after a noun that are no phrase of their own: "text only", "5 or more", "the file itself"."""
    if position + 1 == chart.size and "only" in chart.tokens[position].classes.get("bound", ()):
        offer(
            parses,
            chart.size,
            cost + chart.costs["bound.only-at-end"],
            marked(features("only", "bound"), noun, chart.mark(position)),
        )
    elif chart.at(position, "emphatic") and noun.kind == "noun":
        offer(parses, position + 1, cost + chart.costs["noun.emphatic"], with_marks(noun, chart.mark(position)))
    elif bound := chart.phrase(position, chart.analysis.closing_bounds):
        last = noun.part("name") or noun
        if noun.part("count") or last.kind == "number" or last.features & {"numeric", "placeholder", "code"}:
            offer(
                parses,
                bound[0],
                cost + chart.costs["bound.closing"],
                marked(features(bound[1], "bound"), noun, *bound[2]),
            )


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
    strain += chart.costs["noun.dependent-on-unit"] * (
        flagged(noun.word, "unit") and "pl" in noun.features and not noun.parts
    )
    strain += chart.costs["noun.dependent-past-clause"] * ends_in_clause(noun)
    if chart.tokens[position].classes:
        yield from _phrases(chart, noun, position, strain)
        yield from _clauses(chart, noun, position)
        if chart.at(position, "to"):
            yield from _infinitives(chart, noun, position, strain)
    for end, cost, clause in chart.rules.relative_clause(chart, position).values():
        yield (
            "relative",
            end,
            cost + strain / 2 + chart.costs["relative.on-definite"] * ("def" in noun.features),
            clause,
        )
    if chart.at(position, "after-noun"):
        for end, cost, place in adverb(chart, position).values():
            yield "adjuncts", end, cost + chart.costs["noun.adverb-of-place"], place
    if chart.at(position, "ing") and among(noun.word, chart.lists["mishaps"]):
        for end, cost, doing in chart.rules.gerund(chart, position).values():
            if doing.parts:
                yield "adjuncts", end, cost + chart.costs["noun.mishap-while"], marked(features("while"), doing)
    if noun.word is not None and "name" not in noun.features and chart.at(position, "adj"):
        for end, cost, quality in adjective(chart, position).values():
            if flagged(quality.word, "state"):
                yield (
                    "relative" if end > position + 1 else "adjectives",
                    end,
                    cost + chart.costs["noun.state-after"],
                    quality,
                )


def _phrases(chart: Chart, noun: Cluster, position: int, strain: float) -> Iterator[_Dependent]:
    token, mark = chart.tokens[position], chart.mark(position)
    for end, cost, phrase in prepositional(chart, position).values():
        if "as" in phrase.features and phrase.kind == "marker" and _is_likened(chart, noun):
            yield (
                "adjuncts",
                end,
                cost + chart.costs["noun.same-as"],
                Cluster("marker", _SAME_AS, None, phrase.parts, phrase.marks),
            )
        else:
            yield "adjuncts", end, cost + _attachment_cost(chart, noun, phrase) + strain, phrase
    if role := token.classes.get("preposition"):
        if position + 1 == chart.size and chart.text[token.span[1] :].strip() in _LABEL_ENDINGS and noun.kind == "noun":
            yield (
                "adjuncts",
                chart.size,
                chart.costs["noun.stranded"],
                Cluster("marker", role | {"stranded"}, marks=(mark,)),
            )
    elif "but" in token.classes.get("coordinator", ()) and (noun.part("determiner") or noun).features & _UNIVERSAL:
        for end, cost, other in noun_phrase(chart, position + 1).values():
            yield "adjuncts", end, cost + chart.costs["noun.but-as-except"], marked(features("except"), other, mark)
    if token.classes.get("bound", NO_FEATURES) & {"more-than", "less-than"} and noun.word is not None:
        for end, cost, amount in modified(chart, position).values():
            if "bound" in amount.features and amount.parts[0][1].part("count"):
                yield "adjuncts", end, cost + chart.costs["noun.measure"], marked(features("with"), amount)


def _is_likened(chart: Chart, noun: Cluster) -> bool:
    return any("likeness" in chart.cues(part.word) for role, part in noun.parts if role == "adjectives")


def _attachment_cost(chart: Chart, noun: Cluster, phrase: Cluster) -> float:
    phrase = first_clause(phrase)
    role = min(phrase.features)
    if governs(noun.word, phrase.features):
        return chart.costs["noun.governed-adjunct"]
    cost = chart.costs.get("noun-attachment." + role, chart.costs["noun.adjunct"])
    if role == "of":
        return cost
    cost += chart.costs["noun.adjunct-that-it-expects"] * among(noun.word, chart.analysis.governing_nouns.get(role, ()))
    cost += chart.costs["noun.adjunct-on-event"] * (flagged(noun.word, "event") or "action" in noun.features)
    cost += chart.costs["noun.adjunct-on-definite"] * ("def" in noun.features)
    cost += chart.costs["noun.adjunct-on-indefinite"] * ("indef" in noun.features)
    cost += chart.costs["noun.adjunct-on-pointed-out"] * bool(
        noun.features & {"possessed", "determined"} or noun.part("name")
    )
    inner = phrase.parts[0][1]
    if role in ("with", "without") and inner.kind == "noun" and not inner.features & {"def", "possessed", "name"}:
        # "The items with errors" have them, where "with the mouse" tells how.
        cost += chart.costs["noun.with-what-it-has"] * ("pl" in noun.features and not flagged(inner.word, "artifact"))
    if role == "in" and flagged(inner.word, "unit"):
        cost += (
            chart.costs["noun.unit-of-aspect"]
            if among(noun.word, chart.lists["aspects"])
            else chart.costs["noun.unit-of-other"]
        )
    cost += chart.costs["noun.adjunct-with-gerund"] * ("gerund" in inner.features)
    return cost + chart.costs["noun.adjunct-of-time"] * (flagged(inner.word, "time") or flagged(inner.word, "event"))


def _clauses(chart: Chart, noun: Cluster, position: int) -> Iterator[_Dependent]:
    """ "Delay before it starts", "TRUE if it runs", "no guarantee that it works", "the color with which to draw"."""
    is_value = "name" in noun.features and "placeholder" not in noun.features and not noun.parts
    if chart.at(position, "temporal") or (is_value and chart.at(position, "whether")):
        for end, cost, condition in chart.rules.subordinate(chart, position).values():
            yield "adjuncts", end, cost + chart.costs["noun.temporal-clause"], condition
    if chart.at(position, "reports") and among(noun.word, chart.lists["fact_nouns"]):
        for end, cost, fact in chart.rules.content_clause(chart, position).values():
            yield "adjuncts", end, cost + chart.costs["noun.fact"], fact
    if chart.at(position, "relative-owner"):
        yield from _owned(chart, position)
    under_preposition = chart.at(position, "preposition") and chart.at(position + 1, "relative-thing")
    to = position + 1 + under_preposition
    if (under_preposition or chart.at(position, "relative-place")) and chart.at(to, "to"):
        marks = tuple(map(chart.mark, range(position, to + 1)))
        for end, cost, action in chart.rules.infinitive(chart, to + 1).values():
            yield (
                "adjuncts",
                end,
                cost + chart.costs["noun.which-to"],
                marked(features("infinitive"), without_stranded(action), *marks),
            )


def _owned(chart: Chart, whose: int) -> Iterator[_Dependent]:
    """A file "whose name is empty" is one "with a name that is empty"."""
    for end, cost, fact in chart.rules.clause(chart, whose + 1).values():
        subject = fact.part("subject")
        if subject is not None and subject.kind == "noun" and "clipped" not in fact.features:
            said = tuple(part for part in fact.parts if part[0] != "subject")
            relative = Cluster(
                "clause", fact.features - {"statement"} | {"relative", "subject-gap"}, fact.word, said, fact.marks
            )
            if "sg" in subject.features:
                subject = subject.with_first_part("determiner", _INDEFINITE_ARTICLE).with_features(features("indef"))
            yield (
                "adjuncts",
                end,
                cost + chart.costs["relative.whose"],
                marked(features("with"), subject.with_part("relative", relative), chart.mark(whose)),
            )


def _infinitives(chart: Chart, noun: Cluster, position: int, strain: float) -> Iterator[_Dependent]:
    mark = chart.mark(position)
    for end, cost, action in chart.rules.infinitive(chart, position + 1).values():
        whole = without_stranded(action)
        # "Select this option to ..." tells what the choice does, not which option it is.
        pointed_out = "this" in (noun.part("determiner") or noun).features
        if whole is not action or (among(noun.word, chart.lists["infinitive_nouns"]) and not pointed_out):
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
            more = chart.costs["noun.infinitive"] + chart.costs["noun.infinitive-on-pointed-out"] * pointed_out
            more += chart.costs["noun.infinitive-on-number"] * ("numeric" in noun.features)
            more += chart.costs["noun.infinitive-on-indefinite"] * ("indef" in noun.features)
            yield "adjuncts", end, cost + strain + more, marked(features("infinitive"), action, mark)


@rule()
def noun_phrase(chart: Chart, start: int) -> Parses:
    if chart.at(start, "denies-list"):
        lists: Parses = {}
        for end, cost, both in noun_phrase(chart, start + 1).values():
            if "or" in both.features:
                neither = Cluster("list", both.features | {"nor"}, None, both.parts, (chart.mark(start), *both.marks))
                offer(lists, end, cost + chart.costs["list.neither"], neither)
        return lists or modified(chart, start)
    if chart.at(start, "opens-list") and any("coordinator" in kinds for kinds in chart.kinds[start + 2 :]):
        lists = {end: parse for end, parse in noun_phrase(chart, start + 1).items() if parse[2].kind == "list"}
        return modified(chart, start) | lists
    parses = dict(modified(chart, start))
    for middle, cost, first in modified(chart, start).values():
        joint = chart.coordinator(middle)
        if joint is None or joint[1] & {"so", "then"}:
            continue
        for end, more, last in noun_phrase(chart, joint[0]).values():
            total = cost + more + _list_cost(chart, joint[1], first, last)
            if improves(parses, end, total):
                last = _sharing(chart, first, last) if joint[1] & {"and", "or"} else last
                offer(parses, end, total, listed(joint[1], first, last, *joint[2]))
    return parses


def _list_cost(chart: Chart, joint: Features, first: Cluster, last: Cluster) -> float:
    second = first_clause(last)
    # A list of bare heads is likelier than one that starts with a long phrase.
    cost = chart.costs["list.nouns"] + chart.costs["list.after-adjunct"] * (first.part("adjuncts") is not None)
    cost += chart.costs["list.nouns-with-but"] * ("but" in joint) + chart.costs["list.nouns-after-comma"] * (
        "after-comma" in joint
    )
    cost += chart.costs["list.nouns-unfinished"] * ("comma" in joint and last.kind != "list")
    cost += chart.costs["list.pronoun-and-noun"] * ((first.kind == "pronoun") != (second.kind == "pronoun"))
    cost += chart.costs["list.name-and-word"] * (("name" in first.features) != ("name" in second.features))
    cost += chart.costs["list.unlike-numbers"] * (("pl" in first.features) != ("pl" in second.features))
    return cost + chart.costs["list.article-on-second-only"] * (
        not first.part("determiner") and bool(second.part("determiner"))
    )


def _sharing(chart: Chart, first: Cluster, last: Cluster) -> Cluster:
    """The second member of "your name and address" or "invalid name or password", with what is said only once."""
    if (
        last.word is None
        or last.kind != "noun"
        or last.features & _COMPLETE
        or last.part("count")
        or first.part("adjuncts")
    ):
        return last
    quality, determiner = first.part("adjectives"), first.part("determiner")
    if quality and not last.part("adjectives") and among(quality.word, chart.lists["shared_adjectives"]):
        last = last.with_first_part("adjectives", quality)
    if (
        determiner
        and ("possessed" in first.features or "this" in determiner.features)
        and not flagged(last.word, "proper")
    ):
        last = last.with_first_part("determiner", determiner).with_features(first.features & _COMPLETE - {"name"})
    return last
