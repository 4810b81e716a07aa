"""Rules for all that follows a verb: its object, adjuncts, and the clauses that it takes."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, ending_at, improves, offer
from l10n_transdb.clusters.english.determiners import counted, determined
from l10n_transdb.clusters.english.modifiers import adjective_phrase, adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.rewordings import reworded
from l10n_transdb.clusters.english.stacks import name_at
from l10n_transdb.clusters.english.trees import (
    AUXILIARIES,
    among,
    ends_in_clause,
    first_clause,
    flagged,
    governs,
    is_person,
    marked,
)

_OBJECT = features("object")
_PLACES = features("in", "within", "above", "below", "under", "near", "behind", "around", "outside")
_Dependent = tuple[str, int, float, Cluster]


def complements(chart: Chart, verb: Cluster, start: int) -> Parses:
    """Two states are kept at each position: without an object, and complete with one."""
    takes_object = verb.word is not None and "passive" not in verb.features
    transitive = takes_object and not flagged(verb.word, "intr") and not flagged(verb.word, "ergative")
    states: tuple[Parses, Parses] = ({start: (start, 0.0, verb)}, {})
    parses: Parses = {}
    for position in range(start, chart.size + 1):
        for complete in (False, True):
            for _, cost, clause in ending_at(states[complete], position):
                if transitive and not complete:
                    offer(
                        parses,
                        position,
                        cost + chart.costs["verb.no-object"],
                        clause.with_features(features("no-object")),
                    )
                else:
                    offer(parses, position, cost, clause)
                if position == chart.size or (clause.parts and clause.parts[-1][0] == "trailing"):
                    continue
                if complete:
                    for end, more, changed in reworded(chart, clause, position):
                        offer(states[True], end, cost + more, changed)
                elif takes_object:
                    _take_object(chart, clause, position, cost, states[True])
                far = ends_in_clause(clause)
                for role, end, more, part in _after_verb(chart, clause, position, complete):
                    if far:
                        more += (
                            chart.costs["verb.clause-past-clause"]
                            if role == "trailing"
                            else chart.costs["verb.phrase-past-clause"]
                        )
                    target = states[complete or role == "content"]
                    if improves(target, end, cost + more):
                        offer(target, end, cost + more, clause.with_part(role, part))
    return parses


def _take_object(chart: Chart, clause: Cluster, position: int, cost: float, parses: Parses) -> None:
    senses = clause.word.senses if clause.word else ()
    cost += chart.costs["object.noun"] + chart.costs["object.of-intransitive"] * (
        bool(senses) and all("intr" in entry.flags for entry in senses)
    )
    if any(part.kind not in ("adverb", "wrap") for _, part in clause.parts):
        # Only a long object is put off: "select in percent the length of the zone".
        if not chart.at(position, "determiner") or len(clause.parts) > 1 or "stranded" in clause.parts[0][1].features:
            return
        cost += chart.costs["object.after-phrase"]
    elif clause.parts:
        cost += chart.costs["object.late"]
    if chart.at(position, "stands-for-deed") and among(clause.word, chart.lists["doing"]):
        this = Cluster("pronoun", features("this", "3", "sg"), marks=(chart.mark(position),))
        offer(parses, position + 1, cost + chart.costs["object.so"], clause.with_part("object", marked(_OBJECT, this)))
    gives = among(clause.word, chart.lists["giving"])
    for end, more, noun in noun_phrase(chart, position).values():
        if improves(parses, end, cost + more):
            offer(parses, end, cost + more, clause.with_part("object", marked(_OBJECT, noun)))
        if noun.kind == "pronoun":
            receives = is_person(noun) and (gives or governs(clause.word, features("to")))
        else:
            receives = gives and is_person(noun) and chart.at(end, "determiner")
        if receives:
            # The "you" of "send you a link" becomes a phrase of its own.
            told = clause.with_part("adjuncts", marked(features("to"), noun))
            for further, most, thing in noun_phrase(chart, end).values():
                offer(
                    parses,
                    further,
                    cost + more + most + chart.costs["object.after-receiver"],
                    told.with_part("object", marked(_OBJECT, thing)),
                )


def _after_verb(chart: Chart, clause: Cluster, position: int, complete: bool) -> Iterator[_Dependent]:
    last_role = clause.parts[-1][0] if clause.parts else ""
    for end, cost, how in adverb(chart, position).values():
        yield "adverbs", end, cost + chart.costs["verb.adverb"], how
    comma = False
    if last_role != "content":
        comma = chart.at(position, "comma")
        yield from _adjuncts(chart, clause, position, complete)
        if chart.at(position, "infinitive"):
            yield from _infinitives(chart, clause, position, complete)
    for end, cost, part in chart.rules.subordinate(chart, position + comma).values():
        is_phrase = chart.at(position + comma + 1, "preposition")  # "when in full screen mode"
        yield "adjuncts" if is_phrase else "trailing", end, cost + chart.costs["verb.subordinate"], part
    if clause.word is not None and last_role != "content":
        yield from _contents(chart, clause, position, complete, last_role)
        yield from _results(chart, clause, position, complete, last_role)


def _adjuncts(chart: Chart, clause: Cluster, position: int, complete: bool) -> Iterator[_Dependent]:
    token, verb = chart.tokens[position], clause.word
    for end, cost, phrase in prepositional(chart, position).values():
        yield "adjuncts", end, cost + _attachment_cost(chart, clause, phrase), phrase
    # With no object, "below" is the adverb of place: "the files listed below".
    is_place = (place := token.reading("adv")) is not None and place.has("place")
    role = None if is_place else token.classes.get("preposition")
    if role and (position + 1 == chart.size or not chart.kinds[position + 1].isdisjoint(AUXILIARIES)):
        cost = chart.costs["verb.stranded-governed"] if governs(verb, role) else chart.costs["verb.stranded"]
        cost += chart.costs["verb.stranded-like-an-adverb"] * (place is not None and place.has("time"))
        cost += chart.costs["verb.stranded-of"] * ("of" in role and not governs(verb, role))
        # It belongs to the nearest verb: "create a network that they can connect to".
        cost += chart.costs["verb.stranded-past-clause"] * ends_in_clause(clause)
        yield "adjuncts", position + 1, cost, Cluster("marker", role | {"stranded"}, marks=(chart.mark(position),))
    comma = chart.at(position, "comma")
    if comma:
        # "Cannot read the value, using the default" reports a second event; otherwise a gerund tells how.
        failed = chart.at(position + 1, "reaction") or any(
            kinds & {"negator", "outcome"} for kinds in chart.kinds[:position]
        )
        for end, cost, phrase in prepositional(chart, position + 1).values():
            cost += chart.costs["verb.using-after-failure"] * ("using" in phrase.features and (failed or verb is None))
            yield "adjuncts", end, cost + chart.costs["verb.adjunct-after-comma"], phrase
        if verb is not None and "passive" not in clause.features and clause.parts and not failed:
            for end, cost, doing in chart.rules.gerund(chart, position + 1).values():
                if doing.parts:
                    yield "trailing", end, cost + chart.costs["verb.gerund-after-comma"], marked(features("by"), doing)
    if complete and chart.at(position + comma, "negator"):
        for end, cost, other in noun_phrase(chart, position + comma + 1).values():
            if "indef" not in other.features:
                yield (
                    "adjuncts",
                    end,
                    cost + chart.costs["verb.not-as-instead"],
                    marked(features("instead-of"), other, chart.mark(position + comma)),
                )
    if token.type in ("number", "count") or "cardinal" in token.classes:
        for end, cost, amount in counted(chart, position).values():
            measured = flagged(amount.word, "unit")
            if amount.part("count") and (complete or measured or flagged(verb, "intr")):
                yield (
                    "adjuncts",
                    end,
                    cost + (chart.costs["verb.measure"] if measured else chart.costs["verb.amount"]),
                    amount,
                )
    elif "each" in token.classes.get("determiner", ()):
        for end, cost, period in determined(chart, position).values():
            if flagged(period.word, "time") or period.part("count"):
                yield "adjuncts", end, cost + chart.costs["verb.period"], period
    for end, cost, when in chart.rules.framed_noun(chart, position).values():
        if "ago" in when.features:
            yield "adjuncts", end, cost + chart.costs["verb.time-ago"], when
    if position + 1 < chart.size and (aside := chart.aside(position)):
        yield "adjuncts", position + 1, chart.costs["verb.aside"], aside


def _attachment_cost(chart: Chart, clause: Cluster, phrase: Cluster) -> float:
    own, passive = first_clause(phrase).features, "passive" in clause.features
    if ("by" in own and passive) or governs(clause.word, own):
        repeated = any(role == "adjuncts" and part.features == own for role, part in clause.parts)
        return chart.costs["verb.governed-adjunct"] + chart.costs["verb.governed-again"] * repeated
    cost = chart.costs.get("verb-attachment." + min(own), chart.costs["verb.adjunct"])
    if clause.parts and clause.parts[-1][0] == "object":
        cost += chart.costs["verb.place-after-picked-object"] * (
            bool(own & _PLACES) and among(clause.word, chart.lists["picking"])
        )
    elif clause.parts and clause.parts[-1][0] == "adjuncts":
        cost += chart.costs["verb.second-adjunct"]
    return cost + chart.costs["verb.adjunct-of-copula"] * (clause.word is None)


def _infinitives(chart: Chart, clause: Cluster, position: int, complete: bool) -> Iterator[_Dependent]:
    means = among(clause.word, chart.lists["means"])
    has_object = complete or "passive" in clause.features
    completes = chart.at(position, "to") and flagged(clause.word, "obj-inf" if has_object else "inf")
    mark = chart.mark(position)
    for end, cost, action in chart.rules.infinitive(chart, position + 1).values():
        if not completes or (means and has_object):
            strain = chart.costs["verb.purpose-of-means"] if means else chart.costs["verb.purpose"]
            strain += chart.costs["verb.purpose-after-picked-object"] * (
                complete and among(clause.word, chart.lists["picking"])
            )
            yield "trailing", end, cost + strain, marked(features("purpose"), action, mark)
            continue
        receiver = clause.part("object")
        if receiver is not None and not is_person(receiver.parts[0][1]):
            action = action.with_features(features("controlled"))
        yield "content", end, cost + chart.costs["verb.infinitive"], marked(features("infinitive"), action, mark)


def _contents(chart: Chart, clause: Cluster, position: int, complete: bool, last_role: str) -> Iterator[_Dependent]:
    verb = clause.word
    reports = flagged(verb, "that")
    if not complete or (last_role == "object" and reports):
        for end, cost, content in chart.rules.content_clause(chart, position).values():
            conditional = chart.at(position, "conjunction") and not (
                chart.at(position, "whether") and among(verb, chart.lists["asking"])
            )
            strain = (
                chart.costs["content.expected"]
                if reports or "that" not in content.features
                else chart.costs["content.unexpected"]
            )
            strain += chart.costs["content.like-a-condition"] * conditional
            yield "content", end, cost + strain + chart.costs["content.after-object"] * complete, content
    if complete or clause.parts:
        return
    for end, cost, fact in chart.rules.clause(chart, position).values() if reports else ():
        if "statement" in fact.features and "subjectless" not in fact.features:
            yield "content", end, cost + chart.costs["content.without-that"], marked(features("that"), fact)
    for end, cost, doing in chart.rules.gerund(chart, position).values():
        strain = 0.0 if flagged(verb, "ing") else chart.costs["content.unexpected-gerund"]
        strain += chart.costs["content.gerund-after-passive"] * ("passive" in clause.features)
        yield "content", end, cost + strain, marked(features("gerund"), doing)


def _results(chart: Chart, clause: Cluster, position: int, complete: bool, last_role: str) -> Iterator[_Dependent]:
    """What the object is made, or the subject becomes: "make it visible", "named %s"."""
    verb = clause.word
    if last_role not in ("object", ""):
        return
    expected = flagged(verb, "obj-adj") or (
        not complete and (flagged(verb, "intr") or among(verb, chart.lists["linking"]))
    )
    for end, cost, quality in adjective_phrase(chart, position).values():
        cost += chart.costs["result.like-an-adverb"] * (end == position + 1 and chart.at(position, "adv"))
        yield (
            "complement",
            end,
            cost + (chart.costs["result.expected"] if expected else chart.costs["result.unexpected"]),
            quality,
        )
    if "passive" in clause.features and (name := name_at(chart, position)):
        yield "adjuncts", position + 1, chart.costs["result.name"], marked(features("as"), name)
    if "passive" in clause.features and flagged(verb, "obj-adj") and chart.at(position, "article"):
        for end, cost, noun in noun_phrase(chart, position).values():
            yield "adjuncts", end, cost + chart.costs["result.noun-after-passive"], marked(features("as"), noun)
    if last_role == "object" and flagged(verb, "obj-adj"):
        for end, cost, noun in noun_phrase(chart, position).values():
            yield "complement", end, cost + chart.costs["result.noun"], noun
