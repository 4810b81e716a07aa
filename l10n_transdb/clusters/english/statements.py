"""Rules for statements: whole, clipped of their "is", or without a subject."""

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Parses, ending_at, featured, improves, merge, offer, rule
from l10n_transdb.clusters.english.modifiers import adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.predicates import (
    after_be,
    base_phrase,
    behind_auxiliary,
    gerund,
    predicate,
    verb_or_adjective,
    verb_phrase,
)
from l10n_transdb.clusters.english.trees import (
    AUXILIARIES,
    CLIPPED,
    MODALS,
    STATEMENT,
    among,
    first_clause,
    flagged,
    is_open_list,
    listed,
    with_subject,
    without,
)
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_SUBJECTLESS = features("statement", "subjectless")
_DENIALS = features("no", "none", "nothing", "nobody", "not-all", "nor", "only")


@rule()
def statement(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    subjects = dict(noun_phrase(chart, start))
    merge(subjects, gerund(chart, start), chart.costs["subject.gerund"])
    for middle, cost, subject in subjects.values():
        for end, more, said in predicate(chart, middle).values():
            total = cost + more + _subject_cost(chart, subject, said, middle)
            if improves(parses, end, total):
                if "may" in said.features:
                    said = _settle_may(chart, said, subject)
                offer(parses, end, total, with_subject(said, subject).with_features(STATEMENT))
    _rejoin_subjects(chart, parses)
    if chart.tokens[start].classes or chart.at(start, "points-ahead"):
        _after_opening(chart, start, parses)
    if chart.at(start, "existential"):
        merge(parses, existence(chart, predicate(chart, start + 1), start, STATEMENT))
    return parses


def _after_opening(chart: Chart, start: int, parses: Parses) -> None:
    """ "It is not necessary to ...", "it is possible that ...", "here are ..."."""
    if (opening := chart.phrase(start, chart.analysis.impersonal_modals)) and chart.at(opening[0], "to"):
        to, modal, marks = opening
        own = _SUBJECTLESS | {"present", "neg", modal}
        merge(
            parses,
            featured(base_phrase(chart, to + 1), own, chart.costs["statement.impersonal"], *marks, chart.mark(to)),
        )
    if opening := chart.phrase(start, chart.analysis.sentence_adverbs):
        rest, lemma, marks = opening
        how = Cluster("adverb", NO_FEATURES, chart.paraphrase(marks[-2], lemma, "adv"), (), marks)
        for end, cost, fact in full_statement(chart, rest).values():
            offer(parses, end, cost + chart.costs["statement.under-opening"], fact.with_first_part("fronted", how))
    if chart.at(start, "points-ahead") and (tense := chart.tokens[start + 1].classes.get("be")):
        for _, _, place in adverb(chart, start).values():
            said = Cluster(
                "clause", STATEMENT | tense | {"copula"}, None, (("complement", place),), (chart.mark(start + 1),)
            )
            for end, cost, subject in noun_phrase(chart, start + 2).values():
                offer(parses, end, cost + chart.costs["statement.here-is"], with_subject(said, subject))


def _subject_cost(chart: Chart, subject: Cluster, said: Cluster, verb_at: int) -> float:
    own = first_clause(said)
    plural = subject.kind == "list" or bool(subject.features & {"pl", "1", "2"})
    if "base" not in own.features:
        cost = chart.costs["subject.plural-with-singular"] * (
            "third" in own.features and plural and subject.kind != "list"
        )
    elif plural:
        cost = chart.costs["subject.plural"]
    else:
        cost = (
            chart.costs["subject.name-with-plural"]
            if "name" in subject.features
            else chart.costs["subject.singular-with-plural"]
        )
    # A subject without an article is headline style, and more often the start of a noun stack.
    if subject.kind == "noun" and not own.marks and not subject.part("determiner") and "name" not in subject.features:
        cost += chart.costs["subject.bare"]
        if not own.part("object") and chart.tokens[verb_at].reading("noun"):
            cost += chart.costs["subject.bare-before-noun"]
    cost += chart.costs["subject.open-list"] * is_open_list(subject)
    if "past" in own.features and not own.marks and chart.at(verb_at, "part"):
        # "Extra spacing applied to the bar" and "the last recorded width" are no events.
        after_gerund = bool(subject.features & {"action", "gerund"} and own.part("object"))
        cost += chart.costs["statement.past-like-a-participle"]
        cost += chart.costs["statement.past-that-describes"] * _describes(chart, own)
        cost += chart.costs["statement.past-after-gerund"] * after_gerund
    # "No entries found" finds nothing itself.
    denied = "no" in (subject.part("determiner") or subject).features
    cost += chart.costs["statement.past-after-no"] * (denied and "past" in own.features and not own.marks)
    cost += chart.costs["subject.headless"] * ("headless" in subject.features)
    if "past" in said.features and "no-object" in said.features and not own.marks:
        cost += chart.costs["statement.past-without-object"]
    return cost


def _describes(chart: Chart, said: Cluster) -> bool:
    completed = said.part("adjuncts") or said.part("trailing") or said.part("content")
    return bool(completed) and "neg" not in said.features and among(said.word, chart.lists["describing"])


def _rejoin_subjects(chart: Chart, parses: Parses) -> None:
    """In "no entries found matching it" or "... for it", what follows the verb belongs to the subject."""
    for middle, cost, said in list(parses.values()):
        subject = said.part("subject") if len(said.parts) == 1 and "passive" in said.features else None
        if subject is None or subject.kind != "noun" or subject.part("relative"):
            continue
        put_off = [
            ("relative", end, more + chart.costs["relative.put-off"], part)
            for end, more, part in chart.rules.relative_clause(chart, middle).values()
            if part.features & {"progressive", "subject-gap"} and part.parts
        ]
        if among(said.word, chart.lists["finding"]):
            phrases = prepositional(chart, middle).values()
            put_off += [
                ("adjuncts", end, more + chart.costs["noun.adjunct-put-off"], part)
                for end, more, part in phrases
                if part.features & {"for", "with"}
            ]
        for role, end, more, part in put_off:
            parts = (("subject", subject.with_part(role, part)),)
            offer(parses, end, cost + more, Cluster("clause", said.features, said.word, parts, said.marks))


def _settle_may(chart: Chart, said: Cluster, subject: Cluster) -> Cluster:
    """ "May" can permit or forbid, and "could" after "no" is a failure, where both are otherwise a guess."""
    clause = first_clause(said)
    modal = chart.cues(clause.marks[0] if clause.marks else None)
    if "can-fail" in modal and (subject.part("determiner") or subject).features & _DENIALS:
        return without(without(said, "may"), "present").with_features(features("can", "past"))
    if "can-forbid" not in modal or clause.features & {"perfect", "can", "need", "want"}:
        return said
    what = clause.part("complement") or clause
    addressed = "you" in subject.features and clause.word is not None and not flagged(clause.word, "state")
    addressed = addressed and not among(clause.word, chart.lists["undergoing"])
    limited = any("exclusive" in chart.cues(part.word) for role, part in clause.parts if role == "adverbs")
    ruled = among(what.word, chart.lists["banned"]) or what.features & {"comparative", "numeric", "bound"}
    if "neg" in clause.features:
        return without(said, "may").with_features(features("must")) if addressed or ruled else said
    if limited or "only" in subject.features or (addressed and "passive" not in clause.features):
        return without(said, "may").with_features(features("can"))
    state = chart.reader.match(said.word.text, "adj") if said.word and "passive" in said.features else None
    if said.word and state and state.has("state") and among(said.word, chart.lists["spoiling"]) and not said.parts:
        # "It may be damaged" guesses at how it is, not at what will be done to it.
        quality = Cluster("adjective", NO_FEATURES, Head(said.word.text, said.word.span, state.entries))
        return Cluster("clause", said.features - {"passive"} | {"copula"}, None, (("complement", quality),), said.marks)
    return said


def existence(chart: Chart, predicates: Parses, there: int, mood: Features) -> Parses:
    """After "there is", what looked like a complement is the subject."""
    parses: Parses = {}
    for end, cost, said in predicates.values():
        if said.kind == "clause" and (thing := said.part("complement")):
            parts = (("subject", thing), *(part for part in said.parts if part[0] != "complement"))
            own = said.features - {"copula"} | {"exists"} | mood
            clause = Cluster("clause", own, None, parts, (chart.mark(there), *said.marks))
            offer(parses, end, cost + chart.costs["statement.existence"], clause)
    return parses


@rule()
def full_statement(chart: Chart, start: int) -> Parses:
    """One statement with a subject, or several joined by "and" or "or"."""
    parses = dict(statement(chart, start))
    for middle, cost, first in statement(chart, start).values():
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or", "but"}:
            for end, more, last in full_statement(chart, joint[0]).values():
                offer(
                    parses,
                    end,
                    cost + more + chart.costs["list.statements"],
                    listed(joint[1] | STATEMENT, first, last, *joint[2]),
                )
    return parses


@rule()
def clipped(chart: Chart, start: int) -> Parses:
    """A statement without its "is": "File not found", "Name too long"."""
    parses: Parses = {}
    for middle, cost, subject in noun_phrase(chart, start).values():
        if start and middle + 2 == chart.size and chart.at(middle + 1, "negator") and chart.kinds[middle] & AUXILIARIES:
            # "... but the client does not" leaves out its verb.
            denial = Cluster("clause", CLIPPED | {"copula", "neg"}, marks=(chart.mark(middle), chart.mark(middle + 1)))
            offer(parses, chart.size, cost + chart.costs["clipped.verb-left-out"], with_subject(denial, subject))
        for end, more, said in bare_predicate(chart, middle).values():
            # Whoever writes the article also writes the "is": "The space used by the arrow" is no statement.
            spelled_out = subject.features & {"def", "indef", "possessed"} or subject.part("relative")
            pronoun = subject.kind == "pronoun" and not subject.features & {"nothing", "none", "all"}
            strain = chart.costs["clipped.statement"]
            strain += chart.costs["clipped.spelled-out-subject"] * bool(spelled_out or pronoun)
            strain += chart.costs["subject.open-list"] * is_open_list(subject)
            strain += chart.costs["clipped.describes"] * _describes(chart, said)
            strain += chart.costs["clipped.with-agent"] * any("by" in part.features for _, part in said.parts)
            strain += chart.costs["clipped.with-adjunct"] * bool(said.part("adjuncts") and "neg" not in said.features)
            strain += chart.costs["clipped.long-subject"] * (subject.part("adjuncts") is not None)
            strain += chart.costs["clipped.with-purpose"] * any("purpose" in part.features for _, part in said.parts)
            if improves(parses, end, cost + more + strain):
                offer(parses, end, cost + more + strain, with_subject(said, subject))
    _rejoin_subjects(chart, parses)
    return parses


@rule("part ing adj adv degree name unknown noun definite other denies-list")
def bare_predicate(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    # Only a denial can drop its "is" before a noun: "not a folder".
    rest = after_be if chart.at(start, "negator") or chart.at(start + 1, "negator") else verb_or_adjective
    for end, cost, said in behind_auxiliary(chart, rest, start, CLIPPED).values():
        complement = said.part("complement")
        negated = "neg" in said.features
        if complement is None:
            strain = 0.0 if "passive" in said.features or "can" in said.features else chart.costs["clipped.progressive"]
            # "Value set" and "Treble cut" are as likely to be nouns.
            like_a_noun = not negated and chart.tokens[start].reading("noun") is not None and not said.parts
            strain += chart.costs["clipped.like-a-noun"] * like_a_noun
        elif first_clause(complement).kind == "adjective":
            strain = chart.costs["clipped.adjective"] + chart.costs["clipped.state"] * flagged(complement.word, "state")
            is_outcome = "outcome" in chart.cues(complement.word)
            strain += chart.costs["clipped.outcome"] * is_outcome
        elif negated:
            strain = chart.costs["clipped.negated-noun"]
        else:
            continue
        offer(parses, end, cost + strain + chart.costs["clipped.negated"] * negated, said)
    return parses


@rule()
def subjectless(chart: Chart, start: int) -> Parses:
    """ "Cannot open", "Failed to save", "Opens the file", "Deleted %s", "Not found"."""
    parses: Parses = {}
    for end, cost, clause in predicate(chart, start).values():
        if "base" not in first_clause(clause).features:
            offer(
                parses,
                end,
                cost + _missing_subject_cost(chart, first_clause(clause)),
                clause.with_features(_SUBJECTLESS),
            )
    for end, cost, clause in bare_predicate(chart, start).values():
        if "progressive" in clause.features and "neg" not in clause.features:
            continue
        if chart.at(start, "base") and first_clause(clause).word and not first_clause(clause).part("adverbs"):
            continue
        if "unable" in chart.analysis.modal_adjectives.get(chart.tokens[start].lower, ()):
            clause = Cluster(clause.kind, clause.features - {"clipped"}, clause.word, clause.parts, clause.marks)
        offer(parses, end, cost + chart.costs["subjectless.clipped"], clause.with_features(_SUBJECTLESS))
    if chart.at(chart.size - 1, "failure") and chart.kinds[start].isdisjoint(("noun", "adj", "adv")):
        # "Delete file failed" is "failed to delete the file".
        for _, cost, action in ending_at(base_phrase(chart, start), chart.size - 1):
            if action.parts:
                failed = action.with_features(_SUBJECTLESS | {"failed", "past"}, chart.mark(chart.size - 1))
                offer(parses, chart.size, cost + chart.costs["subjectless.action-failed"], failed)
    merge(parses, featured(verb_phrase(chart, start, "ing"), features("progress")), chart.costs["subjectless.progress"])
    return parses


def _missing_subject_cost(chart: Chart, clause: Cluster) -> float:
    if clause.features & MODALS or "neg" in clause.features:
        return 0.0
    target = clause.part("object")
    if "past" in clause.features:
        if target is None:
            return chart.costs["subjectless.past-without-object"]
        noun = target.parts[0][1]
        # "Deleted files" names things; "Deleted the files" and "Deleted file %s" report an event.
        specific = noun.part("determiner") or noun.part("count") or noun.part("name") or "name" in noun.features
        cost = chart.costs["subjectless.past-of-something"] if specific else chart.costs["subjectless.past"]
        return cost + chart.costs["subjectless.past-under-adverb"] * (clause.parts[0][0] == "adverbs")
    if "seldom-a-noun" in chart.cues(clause.word) and clause.part("adjuncts"):
        return chart.costs["subjectless.present-that-tells"]
    target = target or clause.part("content")
    # "Downloads folder" is a name; "Downloads the folder" and "Downloads files" say what something does.
    if target is None or _is_bare_singular(target.parts[0][1]):
        return chart.costs["subjectless.present-like-a-name"]
    return chart.costs["subjectless.present"]


def _is_bare_singular(noun: Cluster) -> bool:
    return "sg" in noun.features and noun.kind == "noun" and not noun.parts and "name" not in noun.features
