"""Rules for adverbs, adjectives and prepositional phrases."""

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Parses, improves, offer, rule
from l10n_transdb.clusters.english.trees import SINGULAR, flagged, governs, listed, marked
from l10n_transdb.languages.morphology.features import NO_FEATURES

_SELDOM_BEFORE_A_VERB = features("to", "into", "at", "with", "between")


@rule("adv degree")
def adverb(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    for end, cost, _, word in chart.readings(start, "adv"):
        if chart.at(start, "conjunction") and end > start + 1 and not chart.kinds[end].isdisjoint(("to", "determiner")):
            cost += chart.costs["adverb.cut-from-its-clause"]  # The "if you want" of "if you want to".
        first = Cluster("adverb", NO_FEATURES, word)
        offer(parses, end, cost, first)
        if flagged(word, "degree"):
            for further, more, inner in adverb(chart, end).values():
                offer(parses, further, cost + more, inner.with_first_part("adverbs", first))
    if degree := chart.tokens[start].classes.get("degree"):
        for end, cost, inner in adverb(chart, start + 1).values():
            offer(parses, end, cost + chart.costs["adverb.compared"], inner.with_features(degree, chart.mark(start)))
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or", "slash"} and "after-comma" not in joint[1]:
            for end, more, last in adverb(chart, joint[0]).values():
                offer(parses, end, cost + more + chart.costs["adverb.list"], listed(joint[1], first, last, *joint[2]))
    return parses


@rule("adj adv degree name")
def adjective(chart: Chart, start: int) -> Parses:
    """An adjective with what stands before it, or several joined by "and"."""
    parses: Parses = {}
    for end, cost, reading, word in chart.readings(start, "adj"):
        degree = NO_FEATURES if reading.form == "base" else features(reading.form)
        offer(parses, end, cost, Cluster("adjective", degree, word))
    token = chart.tokens[start]
    if token.type == "name" and token.lower[:-2].isdecimal() and token.lower[-2:] in chart.lists["ordinal_endings"]:
        ordinal = Cluster("number", features("ordinal"), Head(token.raw[:-2], token.span))
        offer(parses, start + 1, chart.costs["adjective.ordinal"], ordinal)
    if "degree" in token.classes:
        for end, cost, inner in adjective(chart, start + 1).values():
            compared = inner.with_features(token.classes["degree"], chart.mark(start))
            offer(parses, end, cost + chart.costs["adjective.compared"], compared)
    for middle, cost, how in adverb(chart, start).values():
        strain = 0.0 if flagged(how.word, "degree") else chart.costs["adjective.under-any-adverb"]
        # In "is no longer available" the adverb belongs to the verb.
        after_be = chart.at(start - 1, "be") or chart.at(start - 1, "bare-be")
        strain += chart.costs["adjective.under-adverb-of-time"] * (after_be and flagged(how.word, "time"))
        for end, more, inner in adjective(chart, middle).values():
            offer(parses, end, cost + more + strain, inner.with_first_part("adverbs", how))
    for middle, cost, first in list(parses.values()):
        if joint := chart.coordinator(middle):
            for end, more, last in adjective(chart, joint[0]).values():
                offer(
                    parses, end, cost + more + chart.costs["adjective.list"], listed(joint[1], first, last, *joint[2])
                )
    return parses


@rule("adj adv degree name noun part ing")
def attribute(chart: Chart, start: int) -> Parses:
    """An adjective or a participle before a noun."""
    parses: Parses = {}
    for end, cost, quality in adjective(chart, start).values():
        # Before a noun, even a word that is seldom an adjective often is one.
        offer(parses, end, min(cost, cost / 4 + chart.costs["attribute.rare-adjective"] * (cost > 1)), quality)
    for end, cost, reading, word in chart.readings(start, "verb"):
        if reading.form == "part":
            strain = chart.costs["attribute.passive"] + chart.costs["attribute.passive-like-a-command"] * (
                not start and chart.at(start, "base")
            )
            offer(parses, end, cost + strain, Cluster("clause", features("participle", "passive"), word))
        elif reading.form == "ing" and (reading.has("intr") or reading.has("ergative") or reading.has("state")):
            doing = Cluster("clause", features("participle", "progressive"), word)
            offer(parses, end, cost + chart.costs["attribute.progressive"], doing)
    token = chart.tokens[start]
    hyphenated = chart.text.startswith("-", token.span[1])
    if hyphenated or chart.at(start + 1, "by-means"):
        for end, cost, inner in attribute(chart, start + 1).values():
            means = _lone_noun(chart, start)
            if end == start + 2 and means and chart.tokens[start + 1].lower.endswith("ed"):
                role = features("on" if governs(inner.word, features("on")) else "with")
                cost += chart.costs["attribute.means-without-hyphen"] * (token.type != "name" and not hyphenated)
                offer(
                    parses,
                    end,
                    cost + chart.costs["attribute.with-means"],
                    inner.with_part("adjuncts", marked(role, means)),
                )
    for middle, cost, how in adverb(chart, start).values():
        for end, more, inner in attribute(chart, middle).values():
            if inner.kind == "clause":
                offer(
                    parses,
                    end,
                    cost + more + chart.costs["attribute.under-adverb"],
                    inner.with_first_part("adverbs", how),
                )
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or", "slash"}:
            for end, more, last in attribute(chart, joint[0]).values():
                if "clause" in (first.kind, last.kind):
                    offer(
                        parses,
                        end,
                        cost + more + chart.costs["attribute.list"],
                        listed(joint[1], first, last, *joint[2]),
                    )
    return parses


def _lone_noun(chart: Chart, start: int) -> Cluster | None:
    """The first half of "PEM-encoded" or "password-protected"."""
    if chart.tokens[start].type == "name":
        return Cluster("noun", features("sg", "name"), chart.mark(start))
    nouns = (word for end, _, _, word in chart.readings(start, "noun") if end == start + 1)
    return next((Cluster("noun", SINGULAR, word) for word in nouns), None)


@rule("adj adv degree name definite noun")
def adjective_phrase(chart: Chart, start: int) -> Parses:
    """An adjective as a predicate, with what completes it: "larger than 5", "ready to start"."""
    parses = dict(adjective(chart, start))
    for middle, cost, quality in adjective(chart, start).values():
        if quality.kind == "adjective":
            _complete(chart, quality, middle, cost, parses)
    same = start + chart.at(start, "definite")
    if chart.at(same, "likeness"):
        word = chart.paraphrase(chart.mark(same), chart.analysis.paraphrases["likeness"], "adj")
        quality = Cluster("adjective", NO_FEATURES, word, (), tuple(map(chart.mark, range(start, same))))
        offer(parses, same + 1, chart.costs["adjective.same"], quality)
        for end, cost, phrase in prepositional(chart, same + 1).values():
            if "as" in phrase.features and phrase.kind == "marker":
                phrase = Cluster("marker", features("to"), None, phrase.parts, phrase.marks)
                offer(parses, end, cost + chart.costs["adjective.same-as"], quality.with_part("adjuncts", phrase))
    if start and (compound := _compound(chart, start)):
        offer(parses, start + 2, chart.costs["adjective.compound"], compound)
    return parses


def _complete(chart: Chart, quality: Cluster, start: int, cost: float, parses: Parses) -> None:
    if chart.at(start, "after-adjective"):
        for end, _, how in adverb(chart, start).values():
            offer(parses, end, cost, quality.with_part("adverbs", how))
    for end, more, phrase in prepositional(chart, start).values():
        if governs(quality.word, phrase.features) or phrase.features & {"than", "of"}:
            offer(parses, end, cost + more, quality.with_part("adjuncts", phrase))
    if chart.at(start, "to") and flagged(quality.word, "inf"):
        for end, more, action in chart.rules.infinitive(chart, start + 1).values():
            phrase = marked(features("infinitive"), action, chart.mark(start))
            offer(parses, end, cost + more, quality.with_part("adjuncts", phrase))


def _compound(chart: Chart, start: int) -> Cluster | None:
    """ "Project specific" is "specific to the project"."""
    role = chart.analysis.compound_adjectives.get(chart.tokens[start + 1].lower)
    noun = _lone_noun(chart, start) if role else None
    if role is None or noun is None:
        return None
    qualities = (word for end, _, _, word in chart.readings(start + 1, "adj") if end == start + 2)
    parts = (("adjuncts", marked(features(role), noun)),)
    return next((Cluster("adjective", NO_FEATURES, word, parts) for word in qualities), None)


@rule("preposition")
def prepositional(chart: Chart, start: int) -> Parses:
    parses: Parses = {}
    role, mark = chart.tokens[start].classes["preposition"], chart.mark(start)

    def take(objects: Parses, strain: float) -> None:
        for end, cost, inner in objects.values():
            if improves(parses, end, cost + strain):
                offer(parses, end, cost + strain, marked(role, inner, mark))

    # "The time at which it ran" holds a relative, not a question.
    relative = chart.at(start + 1, "relative-thing") and chart.at(start - 1, "noun")
    # "to open files" is far likelier to be a verb than a place.
    like_a_verb = "to" in role and chart.tokens[start + 1].reading("verb") is not None
    take(
        chart.rules.noun_phrase(chart, start + 1),
        chart.costs["preposition.to-before-verb"] * like_a_verb
        + chart.costs["preposition.which-after-noun"] * relative,
    )
    take(
        chart.rules.gerund(chart, start + 1),
        chart.costs["preposition.unusual-gerund"] * bool(role & _SELDOM_BEFORE_A_VERB),
    )
    take(
        chart.rules.content_clause(chart, start + 1),
        chart.costs["preposition.clause"] + chart.costs["preposition.which-after-noun"] * relative,
    )
    take(
        attribute(chart, start + 1),
        chart.costs["preposition.as-attribute"] if "as" in role else chart.costs["preposition.attribute"],
    )
    if "as" in role:
        for end, cost, quality in adjective(chart, start + 1).values():
            offer(parses, end, min(cost, chart.costs["preposition.as-adjective-at-most"]), marked(role, quality, mark))
    if "as" in role and chart.at(start + 1, "negator"):
        for end, cost, done in attribute(chart, start + 2).values():
            if done.kind == "clause":
                offer(parses, end, cost, marked(role, done.with_features(features("neg"), chart.mark(start + 1)), mark))
    take(adverb(chart, start + 1), chart.costs["preposition.adverb"])
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or"}:
            for end, more, last in prepositional(chart, joint[0]).values():
                offer(
                    parses, end, cost + more + chart.costs["preposition.list"], listed(joint[1], first, last, *joint[2])
                )
    return parses
