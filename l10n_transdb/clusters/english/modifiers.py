"""Parsing rules for adverbs, adjectives and prepositional phrases."""

from collections.abc import Callable

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Parses, improves, listed, marked, offer, rule
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features


def governs(word: Head | None, marker: Features) -> bool:
    """Whether the lexicon says that this preposition belongs to this word."""
    return word is not None and any(
        name in marker or (name == "to" and "into" in marker)
        for entry in word.senses
        for name in entry.values.get("prep", "").split(",")
    )


def flagged(word: Head | None, flag: str) -> bool:
    return word is not None and any(flag in entry.flags for entry in word.senses)


def without_stranded(clause: Cluster) -> Cluster:
    """The clause without the preposition left at its end ("the folder to save in"), or itself if it has none."""
    if not clause.parts or "stranded" not in clause.parts[-1][1].features:
        return clause
    marks = clause.marks + clause.parts[-1][1].marks
    return Cluster(clause.kind, clause.features - {"no-object"}, clause.word, clause.parts[:-1], marks)


class Modifiers(Chart):
    @rule("adv degree")
    def adverb(self, start: int) -> Parses:
        parses: Parses = {}
        for end, cost, _, word in self.readings(start, "adv"):
            adverb = Cluster("adverb", NO_FEATURES, word)
            offer(parses, end, cost, adverb)
            if flagged(word, "degree"):
                for further, more, inner in self.adverb(end).values():
                    offer(parses, further, cost + more, inner.with_first_part("adverbs", adverb))
        degree = self.tokens[start].classes.get("degree")
        if degree:
            for end, cost, inner in self.adverb(start + 1).values():
                offer(parses, end, cost + 0.1, inner.with_features(degree, self.mark(start)))
        return parses

    @rule("adj adv degree name")
    def adjective(self, start: int) -> Parses:
        """An adjective with what stands before it, or several joined by "and"."""
        parses: Parses = {}
        for end, cost, reading, word in self.readings(start, "adj"):
            degree = NO_FEATURES if reading.form == "base" else features(reading.form)
            offer(parses, end, cost, Cluster("adjective", degree, word))
        token = self.tokens[start]
        if token.type == "name" and token.lower[-2:] in ("st", "nd", "rd", "th") and token.lower[:-2].isdecimal():
            offer(parses, start + 1, -0.1, Cluster("number", features("ordinal"), Head(token.raw[:-2], token.span)))
        if "degree" in token.classes:
            for end, cost, inner in self.adjective(start + 1).values():
                offer(parses, end, cost + 0.15, inner.with_features(token.classes["degree"], self.mark(start)))
        for middle, cost, adverb in self.adverb(start).values():
            strain = 0.0 if flagged(adverb.word, "degree") else 0.35
            for end, more, inner in self.adjective(middle).values():
                offer(parses, end, cost + more + strain, inner.with_first_part("adverbs", adverb))
        for middle, cost, first in list(parses.values()):
            if joint := self.coordinator(middle):
                for end, more, last in self.adjective(joint[0]).values():
                    offer(parses, end, cost + more + 0.1, listed(joint[1], first, last, *joint[2]))
        return parses

    @rule("adj adv degree name noun part ing")
    def attribute(self, start: int) -> Parses:
        """An adjective or a participle before a noun."""
        # Before a noun, even a word that is seldom an adjective often is one.
        parses = {
            end: (end, min(cost, cost / 4 + 0.6 * (cost > 1)), word)
            for end, cost, word in self.adjective(start).values()
        }
        for end, cost, reading, word in self.readings(start, "verb"):
            if reading.form == "part":
                offer(parses, end, cost + 0.15, Cluster("clause", features("participle", "passive"), word))
            elif reading.form == "ing" and (reading.has("intr") or reading.has("ergative") or reading.has("state")):
                offer(parses, end, cost + 0.55, Cluster("clause", features("participle", "progressive"), word))
        is_hyphenated = self.text.startswith("-", self.tokens[start].span[1])
        if is_hyphenated or (
            self.tokens[start].type == "name" and self.tokens[start + 1].lower in self.reader.analysis.by_means
        ):
            for end, cost, inner in self.attribute(start + 1).values():
                means = self.hyphenated_noun(start)
                if end == start + 2 and means and self.tokens[start + 1].lower.endswith("ed"):
                    role = features("on" if governs(inner.word, features("on")) else "with")
                    offer(parses, end, cost - 0.3, inner.with_part("adjuncts", marked(role, means)))
        for middle, cost, adverb in self.adverb(start).values():
            for end, more, inner in self.attribute(middle).values():
                if inner.kind == "clause":
                    offer(parses, end, cost + more + 0.1, inner.with_first_part("adverbs", adverb))
        return parses

    def hyphenated_noun(self, start: int) -> Cluster | None:
        """The first half of "PEM-encoded" or "password-protected"."""
        if self.tokens[start].type == "name":
            return Cluster("noun", features("sg", "name"), self.mark(start))
        nouns = (word for end, _, _, word in self.readings(start, "noun") if end == start + 1)
        return next((Cluster("noun", features("sg"), word) for word in nouns), None)

    @rule("adj adv degree name")
    def adjective_phrase(self, start: int) -> Parses:
        """An adjective as a predicate, with what completes it: "larger than 5", "ready to start"."""
        parses = dict(self.adjective(start))
        for middle, cost, adjective in self.adjective(start).values():
            if adjective.kind != "adjective":
                continue
            for end, _, adverb in self.adverb(middle).values() if self.tokens[middle].lower == "enough" else ():
                offer(parses, end, cost, adjective.with_part("adverbs", adverb))
            for end, more, phrase in self.prepositional(middle).values():
                if governs(adjective.word, phrase.features) or phrase.features & {"than", "of"}:
                    offer(parses, end, cost + more, adjective.with_part("adjuncts", phrase))
            if self.tokens[middle].lower == "to" and flagged(adjective.word, "inf"):
                for end, more, action in self.infinitive(middle + 1).values():
                    phrase = marked(features("infinitive"), action, self.mark(middle))
                    offer(parses, end, cost + more, adjective.with_part("adjuncts", phrase))
        return parses

    @rule("preposition")
    def prepositional(self, start: int) -> Parses:
        parses: Parses = {}
        role = self.tokens[start].classes.get("preposition")
        if role is None:
            return parses
        mark = self.mark(start)
        for end, cost, noun in self.noun_phrase(start + 1).values():
            # "to open files" is far likelier to be a verb than a place.
            strain = 0.3 if "to" in role and self.tokens[start + 1].reading("verb") else 0.0
            parses[end] = (end, cost + strain, marked(role, noun, mark))
        seldom_a_verb = 0.7 * bool(role & {"to", "into", "at", "with", "between"})
        for objects, strain in ((self.gerund(start + 1), seldom_a_verb), (self.content_clause(start + 1), 0.7)):
            for end, cost, clause in objects.values():
                if improves(parses, end, cost + strain):
                    parses[end] = (end, cost + strain, marked(role, clause, mark))
        for end, cost, adjective in self.attribute(start + 1).values():
            offer(parses, end, cost + (0.3 if "as" in role else 1.1), marked(role, adjective, mark))
        for end, cost, adjective in self.adjective(start + 1).values() if "as" in role else ():
            offer(parses, end, min(cost, 0.4), marked(role, adjective, mark))
        for end, cost, adverb in self.adverb(start + 1).values():
            offer(parses, end, cost + 1.0, marked(role, adverb, mark))
        for middle, cost, first in list(parses.values()):
            if (joint := self.coordinator(middle)) and joint[1] & {"and", "or"}:
                for end, more, last in self.prepositional(joint[0]).values():
                    offer(parses, end, cost + more + 0.2, listed(joint[1], first, last, *joint[2]))
        return parses

    def qualified(self, start: int, phrases: Callable[[int], Parses]) -> Parses:
        """A phrase under an adverb: "possibly because ..."."""
        parses: Parses = {}
        for middle, cost, adverb in self.adverb(start).values():
            if start and self.tokens[start - 1].lower == "," and "conjunction" in self.tokens[middle].classes:
                for end, more, phrase in phrases(middle).values():
                    items = (("item", adverb), ("item", phrase))
                    offer(parses, end, cost + more + 0.2, Cluster("sequence", NO_FEATURES, None, items))
        return parses
