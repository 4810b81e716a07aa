"""What can stand alone between separators, weighed by where the text appears and how it ends."""

from collections.abc import Sequence

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, featured, merge, offer
from l10n_transdb.clusters.english.clauses import clause
from l10n_transdb.clusters.english.modifiers import adjective_phrase, adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.predicates import infinitive
from l10n_transdb.clusters.english.subordinates import content_clause, subordinate
from l10n_transdb.clusters.english.trees import marked, sequence_of, with_marks
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.reversal.token import Token


def standalone(chart: Chart, start: int, ending: Features, role: str) -> list[Parses]:
    """Noun phrases, clauses, and smaller things."""
    bias = chart.costs.get("role." + role, 0.0)
    bias += chart.costs["alone.noun-with-period"] * ("period" in ending)
    bias += chart.costs["alone.noun-with-colon"] * ("colon" in ending)
    bias += chart.costs["alone.noun-with-ellipsis"] * ("ellipsis" in ending)
    bias += chart.costs["alone.noun-with-question-mark"] * ("question-mark" in ending)
    nouns: Parses = {}
    for end, cost, noun in noun_phrase(chart, start).values():
        # A label seldom starts as "your trial ends in 3 days" does.
        like_a_subject = "pl" in noun.features and noun.part("modifier") and noun.features & {"possessed", "determined"}
        offer(
            nouns,
            end,
            cost + bias + chart.costs["alone.noun-like-a-subject"] * bool(like_a_subject and noun.part("adjuncts")),
            noun,
        )
        if end + 1 == chart.size and "colon" in ending and chart.at(end, "be") and noun.kind != "pronoun":
            # "The valid values are:" is a heading in most languages.
            offer(nouns, end + 1, cost + chart.costs["alone.heading-with-be"], with_marks(noun, chart.mark(end)))
        elif "name" in noun.features and chart.at(end, "alternative"):
            for further, more, how in adverb(chart, end).values():
                offer(nouns, further, cost + more, sequence_of(how, noun))
    if chart.at(start, "points-ahead") and chart.at(start + 1, "be") and "colon" in ending:
        marks = (chart.mark(start), chart.mark(start + 1))
        merge(
            nouns, featured(noun_phrase(chart, start + 2), NO_FEATURES, chart.costs["alone.heading-with-here"], *marks)
        )
    return [nouns, _clauses(chart, start, ending, role), _small(chart, start, role)]


def _clauses(chart: Chart, start: int, ending: Features, role: str) -> Parses:
    parses: Parses = {}
    for end, cost, found in clause(chart, start).values():
        if "progress" in found.features:
            cost += chart.costs["alone.preposition-as-progress"] * (
                chart.at(start, "preposition") and " " in chart.tokens[start].lower
            )
            cost += chart.costs["alone.progress-with-condition"] * (
                not start and "period" in ending and bool(found.part("trailing"))
            )
            if "ellipsis" in ending or role == "status":
                cost += chart.costs["alone.progress-in-status"]
            elif not found.parts:
                cost += chart.costs["alone.lone-progress"]
            elif chart.tokens[start].raw.islower() and chart.kinds[start].isdisjoint(("adj", "noun", "preposition")):
                cost += chart.costs["alone.progress-in-lower-case"]
        elif "question-mark" in ending and end == chart.size and found.kind != "frame":
            found = found if "question" in found.features else found.with_features(features("asked"))
        offer(parses, end, cost + _label_likeness(chart, start, end, found, ending), found)
    return parses


def _small(chart: Chart, start: int, role: str) -> Parses:
    parses: Parses = {}
    merge(
        parses,
        adjective_phrase(chart, start),
        chart.costs["alone.adjective"] + chart.costs["alone.adjective-in-status"] * (role == "status"),
    )
    merge(parses, adverb(chart, start), chart.costs["alone.adverb"])
    # "Too large, using the default" tells what the program does.
    reacts = chart.at(start - 1, "comma") and "using" in chart.tokens[start].classes.get("preposition", ())
    merge(
        parses,
        prepositional(chart, start),
        chart.costs["alone.prepositional"] + chart.costs["alone.using-after-comma"] * reacts,
    )
    for middle, cost, how in adverb(chart, start).values():
        for end, more, phrase in prepositional(chart, middle).values():
            offer(parses, end, cost + more + chart.costs["alone.phrase-under-adverb"], sequence_of(how, phrase))
    merge(parses, subordinate(chart, start), chart.costs["alone.subordinate"])
    conditional = chart.at(start, "whether") and chart.at(start, "conjunction")
    merge(
        parses,
        content_clause(chart, start),
        chart.costs["alone.if-as-whether"] if conditional else chart.costs["alone.content"],
    )
    if chart.at(start, "infinitive"):
        for end, cost, action in infinitive(chart, start + 1).values():
            offer(
                parses, end, cost + chart.costs["alone.purpose"], marked(features("purpose"), action, chart.mark(start))
            )
    for end, _, _, word in chart.readings(start, "phrase"):
        if "conjunction" in chart.tokens[start].classes and end < chart.size:
            continue  # A condition shapes the clause that follows it, so it is parsed with that.
        if chart.tokens[end].type in ("end", "punctuation") and (not start or chart.tokens[start - 1].lower in ",/"):
            cost = chart.costs["alone.phrase"] if end - start > 1 else chart.costs["alone.one-word-phrase"]
            offer(parses, end, cost, Cluster("phrase", NO_FEATURES, word))
    return parses


def _label_likeness(chart: Chart, start: int, end: int, found: Cluster, ending: Features) -> float:
    """How much speaks for a stack of nouns, where words without any function word also parse as a clause."""
    tokens = chart.tokens[start:end]
    if len(tokens) < 2:
        return 0.0
    if any(token.classes for token in tokens):
        # "Delay before it starts": a word that is mostly a noun, with nothing to show that it is a verb.
        verb, noun = tokens[0].reading("verb"), tokens[0].reading("noun")
        if "command" not in found.features or verb is None or noun is None or noun.cost >= verb.cost:
            return 0.0
        target = found.part("object")
        return 0.0 if target and target.parts[0][1].part("determiner") else chart.costs["label.seldom-a-verb"]
    last = tokens[-1].reading("noun")
    ends_in_aspect = last is not None and last.lemma in chart.lists["aspects"]
    if "progress" in found.features:
        verb = tokens[0].reading("verb")
        if ends_in_aspect:
            return chart.costs["label.aspect-in-progress"]
        return chart.costs["label.task-in-progress"] * bool(verb and verb.lemma in chart.lists["tasks"])
    if "command" in found.features:
        return _command_as_label(chart, tokens, found, ending, ends_in_aspect)
    if found.part("subject") and "clipped" not in found.features:
        is_title = all(token.raw[0].isupper() for token in tokens)
        return chart.costs["label.stack-as-statement"] * (
            "base" in found.features or (is_title and bool(found.part("object")))
        )
    return 0.0


def _command_as_label(chart: Chart, tokens: Sequence[Token], command: Cluster, ending: Features, aspect: bool) -> float:
    first = tokens[0]
    if command.parts and command.parts[0][0] == "adverbs":
        # "Last download folder"
        return chart.costs["label.adjective-as-adverb"] * bool(first.reading("adj") and len(tokens) > 2)
    if first.raw.islower() and first is chart.tokens[0] and first.reading("adj"):
        return chart.costs["label.adjective-as-verb"]  # An error message such as "duplicate path %s".
    noun, verb, last = first.reading("noun"), first.reading("verb"), tokens[-1].reading("noun")
    if verb is not None and verb.lemma in chart.lists["handling"]:
        return chart.costs["label.handling-verb"] - verb.cost
    if noun is None:
        return 0.0
    cost = chart.costs["label.command-with-colon"] * ("colon" in ending)
    if aspect:
        return (
            cost
            + noun.cost
            + chart.costs["label.aspect-as-object" if len(tokens) == 2 else "label.aspect-as-long-object"]
        )
    cost += chart.costs["label.seldom-a-verb"] * (verb is not None and noun.cost < verb.cost)
    return cost + chart.costs["label.plural-object" if last and last.form == "pl" else "label.singular-object"]
