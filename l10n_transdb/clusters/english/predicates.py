"""Rules for verbs in each of their forms, and the auxiliaries before them."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import NOTHING, Chart, Parses, Rule, featured, improves, merge, offer, rule
from l10n_transdb.clusters.english.complements import complements
from l10n_transdb.clusters.english.modifiers import adjective_phrase, adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.trees import MODALS, among, first_clause, flagged, is_open_list, listed, marked
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_NEGATED = features("neg")
_PASSIVE = features("passive")
_MOST_INSERTED = 3
_Inserted = tuple[int, float, Features, tuple[Head, ...], tuple[Cluster, ...]]
_PAST_A_NEGATION = features("but", "so", "then")
_FINITE_FORMS = {"third": features("present", "third"), "base": features("present", "base"), "past": features("past")}


def verb_phrase(chart: Chart, start: int, form: str) -> Parses:
    """A verb in one form (or "passive") with all that it governs, or several joined by "and"."""
    kinds, passive = chart.kinds[start], form == "passive"
    written = "part" if passive else form
    if written not in kinds and kinds.isdisjoint(("adv", "degree", "unknown")):
        return NOTHING
    if form in chart.memo[start]:
        return chart.memo[start][form]
    parses = chart.memo[start][form] = {}
    for end, cost, reading, word in chart.readings(start, "verb"):
        if reading.form != written:
            continue
        modal = chart.analysis.semi_modals.get(reading.lemma)
        if modal and not passive and chart.at(end, "to"):
            for further, more, action in base_phrase(chart, end + 1).values():
                if not action.features & MODALS:
                    whole = action.with_features(features(modal), word, chart.mark(end))
                    offer(parses, further, more + chart.costs["auxiliary.semi-modal"], whole)
            cost += chart.costs["auxiliary.semi-modal-as-verb"] * bool(parses)
        if modal == "need" and chart.at(end, "negator") and not chart.at(start, "have"):
            merge(
                parses,
                behind_auxiliary(chart, base_phrase, end, features(modal), word),
                chart.costs["auxiliary.need-not"],
            )
        if end == start + 1 and chart.at(start, "passive-verb") and not passive:
            merge(parses, featured(verb_phrase(chart, end, "passive"), NO_FEATURES, chart.costs["auxiliary.get"], word))
        if end == start + 1 and chart.at(start, "goes-on") and not passive:
            goes_on = chart.paraphrase(word, chart.analysis.paraphrases["persistence"], "verb")
            for further, more, action in gerund(chart, end).values():
                content = (("content", marked(features("gerund"), action)),)
                offer(
                    parses,
                    further,
                    more + chart.costs["verb.keep-doing"],
                    Cluster("clause", NO_FEATURES, goes_on, content),
                )
        verb = Cluster("clause", _PASSIVE if passive else NO_FEATURES, word)
        merge(
            parses,
            complements(chart, verb, end),
            cost + chart.costs["verb.intransitive-passive"] * (passive and reading.has("intr")),
        )
    if form == "base" and chart.tokens[start].type == "unknown" and not chart.tokens[start].readings:
        strain = (
            chart.costs["verb.unknown-where-expected"] if _wants_a_verb(chart, start) else chart.costs["verb.unknown"]
        )
        merge(parses, complements(chart, Cluster("clause", NO_FEATURES, chart.mark(start)), start + 1), strain)
    for middle, cost, how in adverb(chart, start).values():
        for end, more, clause in verb_phrase(chart, middle, form).values():
            offer(parses, end, cost + more + chart.costs["verb.adverb-before"], clause.with_first_part("adverbs", how))
    for middle, cost, first in list(parses.values()):
        if joint := chart.coordinator(middle):
            for end, more, last in verb_phrase(chart, joint[0], form).values():
                strain = chart.costs["list.verbs-unfinished"] * ("comma" in joint[1] and last.kind != "list")
                strain += chart.costs["list.verbs"] + chart.costs["list.verbs-after-comma"] * (
                    "after-comma" in joint[1]
                )
                offer(parses, end, cost + more + strain, listed(joint[1], first, last, *joint[2]))
    return parses


def _inserted(chart: Chart, start: int, room: int = _MOST_INSERTED) -> Iterator[_Inserted]:
    """The ways past any "not" and adverbs after an auxiliary."""
    yield start, 0.0, NO_FEATURES, (), ()
    if not room:
        return
    if chart.at(start, "negator") or chart.at(start, "denies-list"):
        for end, cost, found, marks, adverbs in _inserted(chart, start + 1, room - 1):
            yield end, cost, found | _NEGATED, (chart.mark(start), *marks), adverbs
    if chart.at(start, "opens-list") and any("coordinator" in kinds for kinds in chart.kinds[start + 2 :]):
        yield start + 1, chart.costs["auxiliary.either-after"], NO_FEATURES, (chart.mark(start),), ()
    for middle, cost, how in adverb(chart, start).values():
        for end, more, found, marks, adverbs in _inserted(chart, middle, room - 1):
            yield end, cost / 3 + more + chart.costs["auxiliary.adverb-after"], found, marks, (how, *adverbs)


def behind_auxiliary(chart: Chart, phrases: Rule, start: int, own: Features, *own_marks: Head) -> Parses:
    parses: Parses = {}
    for middle, cost, found, marks, adverbs in _inserted(chart, start):
        for end, more, clause in phrases(chart, middle).values():
            if found and clause.kind == "list" and clause.features & _PAST_A_NEGATION:
                more += chart.costs["list.past-a-negation"]
            if own and is_open_list(clause):
                more += chart.costs["list.verbs-unfinished-under-auxiliary"]
            if improves(parses, end, cost + more):
                for how in reversed(adverbs):
                    clause = clause.with_first_part("adverbs", how)
                offer(parses, end, cost + more, clause.with_features(own | found, *own_marks, *marks))
    return parses


def _wants_a_verb(chart: Chart, start: int) -> bool:
    """After "cannot" or "failed to", an unknown word or a placeholder is the verb."""
    return " ".join(token.lower for token in chart.tokens[max(start - 2, 0) : start]) in chart.lists["verb_leads"]


@rule("base adv degree unknown part bare-be bare-have")
def base_phrase(chart: Chart, start: int) -> Parses:
    """What can follow "to" or a modal."""
    if chart.at(start, "bare-be"):
        parses = behind_auxiliary(chart, _after_written_be, start + 1, NO_FEATURES, chart.mark(start))
        for middle, cost, first in list(parses.values()):
            if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or"}:
                for end, more, last in base_phrase(chart, joint[0]).values():
                    offer(
                        parses,
                        end,
                        cost + more + chart.costs["list.after-be"],
                        listed(joint[1], first, last, *joint[2]),
                    )
        return parses
    parses = dict(verb_phrase(chart, start, "base"))
    for middle, cost, how in adverb(chart, start).values():
        for end, more, clause in base_phrase(chart, middle).values() if chart.at(middle, "bare-be") else ():
            offer(parses, end, cost + more + chart.costs["verb.adverb-before"], clause.with_first_part("adverbs", how))
    if chart.tokens[start].type == "part" and _wants_a_verb(chart, start):
        verb = Cluster("clause", features("name"), chart.mark(start))
        merge(parses, complements(chart, verb, start + 1), chart.costs["verb.placeholder"])
    if chart.at(start, "bare-have"):
        merge(parses, behind_auxiliary(chart, after_have, start + 1, features("perfect"), chart.mark(start)))
    return parses


@rule("part adv degree perfect-be")
def after_have(chart: Chart, start: int) -> Parses:
    if chart.at(start, "perfect-be"):
        return behind_auxiliary(chart, after_be, start + 1, NO_FEATURES, chart.mark(start))
    return verb_phrase(chart, start, "part")


@rule("part ing adj adv degree name unknown noun definite other")
def verb_or_adjective(chart: Chart, start: int) -> Parses:
    """What can follow "be" even where that is left out: "(is) not found", "(is) too long"."""
    mark = chart.mark(start)
    if (own := chart.analysis.modal_adjectives.get(chart.tokens[start].lower)) and chart.at(start + 1, "to"):
        return behind_auxiliary(chart, base_phrase, start + 2, own, mark, chart.mark(start + 1))
    if chart.at(start, "perfect-be"):
        # The "'s" before it was "has".
        return behind_auxiliary(chart, after_be, start + 1, features("perfect"), mark)
    if chart.at(start, "progressive-be"):
        return behind_auxiliary(chart, after_be, start + 1, features("progressive"), mark)
    parses: Parses = {}
    merge(parses, verb_phrase(chart, start, "passive"), chart.costs["copula.passive"])
    merge(parses, featured(verb_phrase(chart, start, "ing"), features("progressive")))
    for end, cost, quality in adjective_phrase(chart, start).values():
        # "Is disabled" names a state more often than a deed.
        cost += chart.costs["copula.state-like-a-participle"] * (
            chart.at(start, "part") and flagged(quality.word, "state")
        )
        if quality.word is not None and among(quality.word, chart.lists["knowing"]):
            know = chart.paraphrase(quality.word, chart.analysis.paraphrases["certainty"], "verb")
            for further, more, fact in chart.rules.content_clause(chart, end).values():
                offer(
                    parses,
                    further,
                    cost + more + chart.costs["copula.sure-that"],
                    Cluster("clause", NO_FEATURES, know, (("content", fact),)),
                )
        merge(parses, complements(chart, _copula(quality), end), cost)
    return parses


@rule()
def after_be(chart: Chart, start: int) -> Parses:
    parses = dict(verb_or_adjective(chart, start))
    said: Parses = {}
    merge(said, noun_phrase(chart, start), chart.costs["copula.noun"])
    compares = "than" in chart.tokens[start].classes.get("preposition", ())
    merge(
        said,
        prepositional(chart, start),
        chart.costs["copula.than"] if compares else chart.costs["copula.prepositional"],
    )
    merge(said, adverb(chart, start), chart.costs["copula.adverb"])
    merge(said, chart.rules.content_clause(chart, start), chart.costs["copula.clause"])
    for end, cost, complement in said.values():
        if length := _length(chart, complement, end):
            merge(parses, complements(chart, length, end + 1), cost + chart.costs["copula.length"])
        merge(parses, complements(chart, _copula(complement), end), cost)
    return parses


def _copula(complement: Cluster) -> Cluster:
    return Cluster("clause", features("copula"), None, (("complement", complement),))


def _length(chart: Chart, amount: Cluster, end: int) -> Cluster | None:
    """A text that "is 8 characters long" contains them."""
    noun = amount.parts[0][1] if "bound" in amount.features else amount
    if not chart.at(end, "lengthwise") or not among(noun.word, chart.lists["text_units"]):
        return None
    verb = chart.paraphrase(chart.mark(end), chart.analysis.paraphrases["length"], "verb")
    return Cluster("clause", NO_FEATURES, verb, (("object", marked(features("object"), amount)),))


@rule()
def _after_written_be(chart: Chart, start: int) -> Parses:
    """What needs its "be" spelled out: "is on and within range", "is to be installed", "is to keep it"."""
    parses = dict(after_be(chart, start))
    for middle, cost, first in after_be(chart, start).values():
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or", "but"}:
            for end, more, last in behind_auxiliary(chart, _after_written_be, joint[0], NO_FEATURES).values():
                if not any(part.kind == "noun" for role, part in first_clause(last).parts if role == "complement"):
                    offer(
                        parses,
                        end,
                        cost + more + chart.costs["list.unlike-complements"],
                        listed(joint[1], first, last, *joint[2]),
                    )
    mark = chart.mark(start)
    if chart.at(start, "to") and chart.at(start + 1, "bare-be"):
        merge(parses, featured(base_phrase(chart, start + 1), features("should"), chart.costs["copula.to-be"], mark))
    elif chart.at(start, "to"):
        for end, cost, action in infinitive(chart, start + 1).values():
            offer(
                parses,
                end,
                cost + chart.costs["copula.infinitive"],
                _copula(marked(features("infinitive"), action, mark)),
            )
    return parses


def auxiliary(chart: Chart, index: int, rest: int) -> Parses:
    """The predicate whose finite auxiliary is at `index` and which goes on at `rest`, after any subject."""
    classes, mark = chart.tokens[index].classes, chart.mark(index)
    if "be" in classes:
        return behind_auxiliary(chart, _after_written_be, rest, classes["be"], mark)
    if "have" in classes:
        return behind_auxiliary(chart, after_have, rest, classes["have"] | {"perfect"}, mark)
    if "do" in classes:
        return behind_auxiliary(chart, base_phrase, rest, classes["do"], mark)
    if "modal" not in classes:
        return NOTHING
    own = classes["modal"]
    if "would" in own and chart.at(rest, "polite-wish"):
        own = features("present")
    elif "past" in own and not chart.at(rest, "negator"):
        own = features("may", "present")
    return behind_auxiliary(chart, base_phrase, rest, own, mark)


@rule("base third past adv degree unknown be have do modal")
def predicate(chart: Chart, start: int) -> Parses:
    """A finite verb and all that follows it."""
    parses: Parses = {}
    merge(parses, auxiliary(chart, start, start + 1), chart.costs["auxiliary.finite"])
    for form, own in _FINITE_FORMS.items():
        for end, cost, clause in verb_phrase(chart, start, form).values():
            if improves(parses, end, cost):
                offer(parses, end, cost, clause.with_features(own))
    for middle, cost, how in adverb(chart, start).values():
        for end, more, clause in auxiliary(chart, middle, middle + 1).values():
            offer(
                parses, end, cost + more + chart.costs["auxiliary.after-adverb"], clause.with_first_part("adverbs", how)
            )
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and "comma" not in joint[1]:
            for end, more, last in predicate(chart, joint[0]).values():
                strain = chart.costs["list.predicates"] + chart.costs["list.predicate-like-a-command"] * (
                    "base" in last.features
                )
                strain += chart.costs["list.predicate-like-a-prompt"] * (
                    "base" in last.features and among(first_clause(last).word, chart.lists["prompts"])
                )
                offer(parses, end, cost + more + strain, listed(joint[1], first, last, *joint[2]))
    return parses


@rule("base adv degree unknown bare-be bare-have negator opens-choice")
def infinitive(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    for end, cost, action in behind_auxiliary(chart, base_phrase, start, features("infinitive")).values():
        # After a comma, the next verb is more often another command.
        loose = "after-comma" in action.features
        offer(
            parses,
            end,
            cost
            + chart.costs["list.infinitives-after-comma"] * loose
            + chart.costs["list.infinitives"] * (action.kind == "list"),
            action,
        )
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and chart.at(joint[0], "to"):
            for end, more, last in infinitive(chart, joint[0] + 1).values():
                both = listed(joint[1] | {"infinitive"}, first, last, *joint[2], chart.mark(joint[0]))
                offer(parses, end, cost + more, both)
    return parses


@rule("ing adv degree progressive-be negator")
def gerund(chart: Chart, start: int) -> Parses:
    if chart.at(start, "negator"):
        governed = chart.at(start - 1, "preposition")
        return featured(gerund(chart, start + 1), _NEGATED, 0.0, chart.mark(start)) if governed else NOTHING
    if chart.at(start, "progressive-be"):
        return behind_auxiliary(chart, after_be, start + 1, features("gerund"), chart.mark(start))
    return featured(verb_phrase(chart, start, "ing"), features("gerund"))
