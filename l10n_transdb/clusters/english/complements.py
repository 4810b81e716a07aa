"""Rules for all that follows a verb: its object, adjuncts, and the clauses that it takes."""

from collections.abc import Iterator
from dataclasses import replace

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, improves, offer
from l10n_transdb.clusters.english.determiners import counted
from l10n_transdb.clusters.english.modifiers import adjective_phrase, adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.stacks import name_at
from l10n_transdb.clusters.english.trees import among, flagged, governs, marked
from l10n_transdb.languages.morphology.features import NO_FEATURES

_OBJECT = features("object")
_Dependent = tuple[str, int, float, Cluster]


def complements(chart: Chart, verb: Cluster, start: int) -> Parses:
    """Two states are kept at each position: without an object, and complete with one."""
    takes_object = verb.word is not None and "passive" not in verb.features
    transitive = takes_object and not flagged(verb.word, "intr") and not flagged(verb.word, "ergative")
    states: tuple[Parses, Parses] = ({start: (start, 0.0, verb)}, {})
    parses: Parses = {}
    for position in range(start, chart.size + 1):
        for complete in (False, True):
            if position not in states[complete]:
                continue
            _, cost, clause = states[complete][position]
            if transitive and not complete:
                offer(
                    parses, position, cost + chart.costs["verb.no-object"], clause.with_features(features("no-object"))
                )
            else:
                offer(parses, position, cost, clause)
            if position == chart.size or (clause.parts and clause.parts[-1][0] == "trailing"):
                continue
            if takes_object and not complete and not clause.part("adjuncts"):
                _take_object(
                    chart, clause, position, cost + chart.costs["object.late"] * (position > start), cost, states[True]
                )
            if complete and (phrasal := _with_particle(chart, clause, position)):
                offer(states[True], position + 1, cost + chart.costs["verb.split-particle"], phrasal)
            for role, end, more, part in _after_verb(chart, clause, position, complete):
                target = states[complete or role == "content"]
                if improves(target, end, cost + more):
                    offer(target, end, cost + more, clause.with_part(role, part))
    return parses


def _take_object(chart: Chart, clause: Cluster, position: int, late: float, cost: float, parses: Parses) -> None:
    senses = clause.word.senses if clause.word else ()
    intransitive = bool(senses) and all("intr" in entry.flags for entry in senses)
    strain = late + chart.costs["object.noun"] + chart.costs["object.of-intransitive"] * intransitive
    for end, more, noun in noun_phrase(chart, position).values():
        if improves(parses, end, more + strain):
            offer(parses, end, more + strain, clause.with_part("object", marked(_OBJECT, noun)))
    pronoun = chart.tokens[position].classes.get("pronoun", NO_FEATURES)
    if "human" in pronoun and governs(clause.word, features("to")):
        # The "you" of "send you a link" becomes a phrase of its own.
        receiver = Cluster("pronoun", pronoun, marks=(chart.mark(position),))
        told = clause.with_part("adjuncts", marked(features("to"), receiver))
        for end, more, noun in noun_phrase(chart, position + 1).values():
            offer(
                parses,
                end,
                cost + more + chart.costs["object.after-receiver"],
                told.with_part("object", marked(_OBJECT, noun)),
            )


def _with_particle(chart: Chart, clause: Cluster, position: int) -> Cluster | None:
    """The phrasal verb whose particle stands here, after the object: "turn it off"."""
    if clause.word is None or not clause.word.senses:
        return None
    for words, _, term in chart.reader.terms(clause.word.senses[0].word):
        if words[1:] == [chart.tokens[position].lower] and term.pos == "verb" and term.has("split"):
            word = replace(clause.word, senses=term.entries)
            return Cluster("clause", clause.features, word, clause.parts, (*clause.marks, chart.mark(position)))
    return None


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
        yield "trailing", end, cost + chart.costs["verb.subordinate"], part
    if clause.word is not None and last_role != "content":
        yield from _contents(chart, clause, position, complete, last_role)
        yield from _results(chart, clause, position, complete, last_role)


def _adjuncts(chart: Chart, clause: Cluster, position: int, complete: bool) -> Iterator[_Dependent]:
    token, verb = chart.tokens[position], clause.word
    for end, cost, phrase in prepositional(chart, position).values():
        if ("by" in phrase.features and "passive" in clause.features) or governs(verb, phrase.features):
            attachment = chart.costs["verb.governed-adjunct"]
        else:
            attachment = chart.costs["verb.adjunct-of"] if "of" in phrase.features else chart.costs["verb.adjunct"]
        yield "adjuncts", end, cost + attachment, phrase
    # With no object, "below" is the adverb of place: "the files listed below".
    is_place = (adverb := token.reading("adv")) is not None and adverb.has("place")
    role = None if is_place else token.classes.get("preposition")
    if role and (position + 1 == chart.size or chart.at(position + 1, "be") or chart.at(position + 1, "modal")):
        stranded = Cluster("marker", role | {"stranded"}, marks=(chart.mark(position),))
        yield "adjuncts", position + 1, chart.costs["verb.stranded"], stranded
    if chart.at(position, "comma"):
        for end, cost, phrase in prepositional(chart, position + 1).values():
            yield "adjuncts", end, cost + chart.costs["verb.adjunct-after-comma"], phrase
        for end, cost, doing in chart.rules.gerund(chart, position + 1).values():
            # "Invalid value, using the default" reports a second event; after a full verb it tells how.
            if verb is not None and "passive" not in clause.features and clause.parts and doing.parts:
                yield "trailing", end, cost + chart.costs["verb.gerund-after-comma"], marked(features("by"), doing)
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
    if position + 1 < chart.size and (aside := chart.aside(position)):
        yield "adjuncts", position + 1, chart.costs["verb.aside"], aside


def _infinitives(chart: Chart, clause: Cluster, position: int, complete: bool) -> Iterator[_Dependent]:
    means = among(clause.word, chart.analysis.means)
    has_object = complete or "passive" in clause.features
    completes = chart.at(position, "to") and flagged(clause.word, "obj-inf" if has_object else "inf")
    mark = chart.mark(position)
    for end, cost, action in chart.rules.infinitive(chart, position + 1).values():
        if not completes or (means and has_object):
            strain = chart.costs["verb.purpose-of-means"] if means else chart.costs["verb.purpose"]
            yield "trailing", end, cost + strain, marked(features("purpose"), action, mark)
            continue
        receiver = clause.part("object")
        if receiver is not None and not _is_person(receiver.parts[0][1]):
            action = action.with_features(features("controlled"))
        yield "content", end, cost + chart.costs["verb.infinitive"], marked(features("infinitive"), action, mark)


def _is_person(noun: Cluster) -> bool:
    return "human" in noun.features or flagged(noun.word, "human")


def _contents(chart: Chart, clause: Cluster, position: int, complete: bool, last_role: str) -> Iterator[_Dependent]:
    verb = clause.word
    reports = flagged(verb, "that")
    if not complete or (last_role == "object" and reports):
        for end, cost, content in chart.rules.content_clause(chart, position).values():
            conditional = chart.at(position, "conjunction") and not (
                chart.at(position, "whether") and among(verb, chart.analysis.asking)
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
        yield "content", end, cost + strain, marked(features("gerund"), doing)


def _results(chart: Chart, clause: Cluster, position: int, complete: bool, last_role: str) -> Iterator[_Dependent]:
    """What the object is made, or the subject becomes: "make it visible", "named %s"."""
    verb = clause.word
    if last_role not in ("object", ""):
        return
    expected = flagged(verb, "obj-adj") or (not complete and flagged(verb, "intr"))
    for end, cost, quality in adjective_phrase(chart, position).values():
        yield (
            "complement",
            end,
            cost + (chart.costs["result.expected"] if expected else chart.costs["result.unexpected"]),
            quality,
        )
    if "passive" in clause.features and (name := name_at(chart, position)):
        yield "adjuncts", position + 1, chart.costs["result.name"], marked(features("as"), name)
    if last_role == "object" and flagged(verb, "obj-adj"):
        for end, cost, noun in noun_phrase(chart, position).values():
            yield "complement", end, cost + chart.costs["result.noun"], noun
