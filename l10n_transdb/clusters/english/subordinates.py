"""Rules for clauses inside others: conditions and reasons, what a verb reports or asks, and relatives."""

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, Rule, featured, merge, offer, rule
from l10n_transdb.clusters.english.clauses import asked
from l10n_transdb.clusters.english.modifiers import adjective_phrase, adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.predicates import gerund, infinitive, predicate, verb_phrase
from l10n_transdb.clusters.english.statements import bare_predicate, clipped, full_statement, statement
from l10n_transdb.clusters.english.trees import (
    CLIPPED,
    STATEMENT,
    first_clause,
    flagged,
    listed,
    marked,
    sequence_of,
    with_marks,
    with_subject,
    without,
    without_stranded,
)
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_WORDED_GAPS = features("with", "for", "from")


@rule("conjunction adv degree before-subject determiner adj")
def subordinate(chart: Chart, start: int) -> Parses:
    if chart.at(start, "before-subject"):
        return _for_to(chart, start)
    role = chart.tokens[start].classes.get("conjunction")
    parses = _after_conjunction(chart, start, role) if role else _without_conjunction(chart, start)
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or", "but"}:
            for end, more, last in subordinate(chart, joint[0]).values():
                offer(
                    parses,
                    end,
                    cost + more + chart.costs["list.subordinates"],
                    listed(joint[1], first, last, *joint[2]),
                )
    return parses


def _after_conjunction(chart: Chart, start: int, role: Features) -> Parses:
    parses: Parses = {}
    mark = chart.mark(start)
    # "If not," and "if you do not,".
    elided = chart.at(start + 1, "nominative") and not chart.kinds[start + 2].isdisjoint(("do", "be", "have"))
    negator = start + 1 + 2 * elided
    if chart.at(negator, "negator") and chart.tokens[negator + 1].lower in (",", ""):
        marks = tuple(map(chart.mark, range(start + 1, negator + 1)))
        offer(parses, negator + 1, 0.0, marked(role, Cluster("clause", CLIPPED | {"copula", "neg"}, marks=marks), mark))
    strain = chart.costs["subordinate.found"] + chart.costs["subordinate.doubtful-conjunction"] * chart.at(
        start, "seldom-conjunction"
    )
    after_perfect = chart.at(start, "from-then-on") and not chart.at(start - 1, "comma")
    after_perfect = after_perfect and any("have" in kinds for kinds in chart.kinds[:start])
    kinds: list[tuple[Rule, float]] = [
        (full_statement, 0.0),
        (gerund, 0.0),
        (clipped, chart.costs["subordinate.clipped"]),
    ]
    if "because" not in role:
        kinds.append((bare_predicate, chart.costs["subordinate.bare-predicate"]))
    for kind, extra in kinds:
        for end, cost, clause in kind(chart, start + 1).values():
            if (
                kind is bare_predicate
                and role & {"after", "before"}
                and "passive" in clause.features
                and not clause.parts
            ):
                clause = Cluster("clause", features("gerund"), clause.word)  # "Once deleted" is "after deleting".
            # "Since" tells a time in "it has changed since you opened it".
            dates = after_perfect and "past" in clause.features
            offer(parses, end, cost + strain + extra, marked(features("after") if dates else role, clause, mark))
    for end, cost, place in prepositional(chart, start + 1).values() if role & {"when", "while", "if"} else ():
        # "When in full screen mode" says no more than "in full screen mode".
        offer(parses, end, cost + chart.costs["subordinate.prepositional"], with_marks(place, mark))
    return parses


def _without_conjunction(chart: Chart, start: int) -> Parses:
    """ "Each time it starts", "so you can open it", and "possibly because it is full"."""
    parses: Parses = {}
    if occasion := chart.phrase(start, chart.analysis.occasions):
        rest, lemma, marks = occasion
        for end, cost, fact in full_statement(chart, rest + chart.at(rest, "reports")).values():
            if lemma:
                fact = fact.with_first_part(
                    "adverbs", Cluster("adverb", NO_FEATURES, chart.paraphrase(marks[-1], lemma, "adv"))
                )
            offer(parses, end, cost + chart.costs["subordinate.occasion"], marked(features("when"), fact, *marks))
    if chart.at(start, "loose-purpose") and start and not chart.at(start - 1, "comma"):
        for end, cost, fact in full_statement(chart, start + 1).values():
            if "past" not in fact.features:
                offer(
                    parses,
                    end,
                    cost + chart.costs["subordinate.so"],
                    marked(features("so-that"), fact, chart.mark(start)),
                )
    for middle, cost, how in adverb(chart, start).values() if chart.at(start - 1, "comma") else ():
        if chart.at(middle, "conjunction"):
            for end, more, phrase in subordinate(chart, middle).values():
                offer(parses, end, cost + more + chart.costs["subordinate.under-adverb"], sequence_of(how, phrase))
    return parses


def _for_to(chart: Chart, start: int) -> Parses:
    """ "for the changes to take effect" says what "so that the changes take effect" does."""
    parses: Parses = {}
    waits = chart.at(start - 1, "waiting")
    role = features("until" if waits else "so-that")
    for middle, cost, subject in noun_phrase(chart, start + 1).values():
        for end, more, action in infinitive(chart, middle + 1).values() if chart.at(middle, "to") else ():
            if "no-object" not in action.features:
                fact = with_subject(without(action, "infinitive"), subject).with_features(STATEMENT | {"present"})
                if waits:
                    strain = chart.costs["subordinate.wait-for-to"]
                else:
                    strain = (
                        chart.costs["subordinate.for-to-with-object"]
                        if action.part("object")
                        else chart.costs["subordinate.for-to"]
                    )
                offer(parses, end, cost + more + strain, marked(role, fact, chart.mark(start), chart.mark(middle)))
    return parses


@rule("whether wh determiner")
def content_clause(chart: Chart, start: int) -> Parses:
    """ "that ...", "whether ...", "how to ...", "which files are shown"."""
    parses: Parses = {}
    token, mark = chart.tokens[start], chart.mark(start)
    if chart.at(start, "reports") or "whether" in token.classes:
        role = token.classes.get("whether", features("that"))
        for end, cost, fact in full_statement(chart, start + 1).values():
            offer(parses, end, cost, marked(role, fact, mark))
        if "whether" in role and chart.at(start + 1, "to"):
            for end, cost, action in infinitive(chart, start + 2).values():
                offer(parses, end, cost, marked(role, action, mark, chart.mark(start + 1)))
        for end, cost, question in list(parses.values()) if "whether" in role else ():
            if "or" in chart.tokens[end].classes.get("coordinator", ()) and chart.at(end + 1, "negator"):
                whole = question.with_features(role, chart.mark(end), chart.mark(end + 1))
                offer(parses, end + 2, cost + chart.costs["content.or-not"], whole)
    role = features("indirect")
    if manner := chart.phrase(start, chart.analysis.manners):
        how = Cluster("pronoun", features("how", "wh"), marks=manner[2])
        for end, cost, fact in statement(chart, manner[0]).values():
            offer(parses, end, cost + chart.costs["content.the-way"], marked(role, fact.with_first_part("wh", how)))
    for middle, cost, wanted in asked(chart, start).values():
        for end, more, fact in statement(chart, middle).values():
            offer(
                parses, end, cost + more + chart.costs["content.wh"], marked(role, fact.with_first_part("wh", wanted))
            )
        for end, more, said in (
            predicate(chart, middle).values() if not wanted.features & {"when", "where", "how"} else ()
        ):
            fact = with_subject(said, wanted).with_features(STATEMENT)
            offer(parses, end, cost + more + chart.costs["content.wh-subject"], marked(role, fact))
        for end, more, action in infinitive(chart, middle + 1).values() if chart.at(middle, "to") else ():
            whole = marked(role, action.with_first_part("wh", wanted), chart.mark(middle))
            offer(parses, end, cost + more + chart.costs["content.wh-infinitive"], whole)
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or"}:
            for end, more, last in content_clause(chart, joint[0]).values():
                offer(
                    parses,
                    end,
                    cost + more + chart.costs["list.contents"],
                    listed(joint[1] | first.features & last.features, first, last, *joint[2]),
                )
    return parses


@rule("relative preposition pronoun determiner part ing adj adv degree name comma negator relative-place")
def relative_clause(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    if chart.at(start, "comma"):
        opener = start + 1 + chart.at(start + 1, "preposition")
        if chart.at(opener, "reports") or chart.kinds[opener].isdisjoint(("relative", "relative-place")):
            return parses
        start += 1
    mark = chart.mark(start)
    if chart.at(start, "relative"):
        own = features("relative", "subject-gap")
        merge(parses, featured(predicate(chart, start + 1), own, chart.costs["relative.subject-gap"], mark))
    _with_own_subject(chart, start, parses)
    negated = chart.at(start, "negator")
    for form, own, strain in (
        ("passive", features("participle"), chart.costs["relative.passive"]),
        ("ing", features("participle", "progressive"), chart.costs["relative.progressive"]),
    ):
        for end, cost, clause in verb_phrase(chart, start + negated, form).values():
            cost += (
                strain
                + chart.costs["relative.lone-participle"] * (not first_clause(clause).parts)
                + chart.costs["relative.negated-participle"] * negated
            )
            offer(
                parses, end, cost, clause.with_features(own | {"neg"}, mark) if negated else clause.with_features(own)
            )
    for end, cost, quality in adjective_phrase(chart, start).values():
        if quality.part("adjuncts"):
            offer(parses, end, cost + chart.costs["relative.adjective"], quality)
    return parses


def _with_own_subject(chart: Chart, start: int, parses: Parses) -> None:
    """ "that you open", "where it is kept", "in which it is kept", and "you open" alone."""
    under_preposition = chart.at(start, "preposition") and chart.at(start + 1, "relative-thing")
    place = under_preposition or chart.at(start, "relative-place")
    opened = place or chart.at(start, "relative")
    plain = opened or chart.at(start, "nominative")
    if not plain and chart.kinds[start].isdisjoint(("opens-subject", "name", "pronoun")):
        return
    begin = start + opened + under_preposition
    before = chart.tokens[start - 1].reading("noun")
    unmarked = chart.costs["relative.unmarked"] * (not plain) + chart.costs["relative.unmarked-name"] * chart.at(
        start, "name"
    )
    for end, cost, clause in statement(chart, begin).values():
        whole = without_stranded(clause)
        if (
            place
            or whole is not clause
            or (before is not None and before.has("time") and "no-object" not in clause.features)
        ):
            role = chart.tokens[start if under_preposition else end - 1].classes.get("preposition", NO_FEATURES)
            own = features("relative", "place-gap", *("gap-" + name for name in role & _WORDED_GAPS))
            cost += chart.costs["relative.place-gap"]
        # With a name for its subject, only a missing object shows that this is no new clause.
        elif _has_gap(first_clause(clause), not chart.at(start, "name")):
            own, cost = features("relative", "object-gap"), cost + chart.costs["relative.object-gap"]
        else:
            continue
        offer(
            parses,
            end,
            cost + unmarked,
            without(whole, "statement").with_features(own, *map(chart.mark, range(start, begin))),
        )


def _has_gap(clause: Cluster, expected: bool) -> bool:
    content = clause.part("content")
    inner = content.parts[0][1] if content else clause
    return "no-object" in inner.features or (expected and flagged(inner.word, "ergative") and not inner.part("object"))
