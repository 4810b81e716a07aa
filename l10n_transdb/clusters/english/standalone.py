"""What can stand alone between separators, weighed by where the text appears and how it ends."""

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Chart, Parses, merge, offer
from l10n_transdb.clusters.english.clauses import clause
from l10n_transdb.clusters.english.modifiers import adjective_phrase, adverb, prepositional
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.predicates import infinitive
from l10n_transdb.clusters.english.subordinates import content_clause, subordinate
from l10n_transdb.clusters.english.trees import marked
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features


def standalone(chart: Chart, start: int, ending: Features, role: str) -> list[Parses]:
    """Noun phrases, clauses, and smaller things."""
    bias = chart.costs.get("role." + role, 0.0)
    bias += chart.costs["alone.noun-with-period"] * ("period" in ending) + chart.costs["alone.noun-with-colon"] * (
        "colon" in ending
    )
    bias += chart.costs["alone.noun-with-ellipsis"] * ("ellipsis" in ending) + chart.costs[
        "alone.noun-with-question-mark"
    ] * ("question-mark" in ending)
    nouns: Parses = {}
    merge(nouns, noun_phrase(chart, start), bias)
    return [nouns, _clauses(chart, start, ending, role), _small(chart, start, role)]


def _clauses(chart: Chart, start: int, ending: Features, role: str) -> Parses:
    parses: Parses = {}
    for end, cost, found in clause(chart, start).values():
        if "progress" in found.features:
            if "ellipsis" in ending or role == "status":
                cost += chart.costs["alone.progress-in-status"]
            elif not found.parts:
                cost += chart.costs["alone.lone-progress"]
        elif "question-mark" in ending and end == chart.size and found.kind != "frame":
            found = found if "question" in found.features else found.with_features(features("asked"))
        offer(parses, end, cost + _label_likeness(chart, start, end, found), found)
    return parses


def _small(chart: Chart, start: int, role: str) -> Parses:
    parses: Parses = {}
    merge(
        parses,
        adjective_phrase(chart, start),
        chart.costs["alone.adjective"] + chart.costs["alone.adjective-in-status"] * (role == "status"),
    )
    merge(parses, adverb(chart, start), chart.costs["alone.adverb"])
    merge(parses, prepositional(chart, start), chart.costs["alone.prepositional"])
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
        if chart.tokens[end].type in ("end", "punctuation") and (not start or chart.tokens[start - 1].lower in ",/"):
            cost = chart.costs["alone.phrase"] if end - start > 1 else chart.costs["alone.one-word-phrase"]
            offer(parses, end, cost, Cluster("phrase", NO_FEATURES, word))
    return parses


def _label_likeness(chart: Chart, start: int, end: int, found: Cluster) -> float:
    """How much speaks for a stack of nouns, where words without any function word also parse as a clause."""
    tokens, analysis = chart.tokens[start:end], chart.analysis
    if len(tokens) < 2 or any(token.classes for token in tokens):
        return 0.0
    last = tokens[-1].reading("noun")
    ends_in_aspect = last is not None and last.lemma in analysis.aspects
    if "progress" in found.features:
        verb = tokens[0].reading("verb")
        return chart.costs["label.task-in-progress"] * bool(
            verb and verb.lemma in analysis.tasks and not ends_in_aspect
        )
    if "command" in found.features:
        if found.parts and found.parts[0][0] == "adverbs":
            # "Last download folder"
            return chart.costs["label.adjective-as-adverb"] * bool(tokens[0].reading("adj") and len(tokens) > 2)
        if tokens[0].raw.islower() and start == 0 and tokens[0].reading("adj"):
            return chart.costs["label.adjective-as-verb"]  # An error message such as "duplicate path %s".
        noun = tokens[0].reading("noun")
        if noun and ends_in_aspect and len(tokens) == 2 and noun.lemma not in analysis.handling:
            return chart.costs["label.aspect-as-object"] + noun.cost
        return 0.0
    if found.part("subject") and "clipped" not in found.features:
        is_title = all(token.raw[0].isupper() for token in tokens)
        return chart.costs["label.stack-as-statement"] * (
            "base" in found.features or (is_title and bool(found.part("object")))
        )
    return 0.0
