"""Parsing rules for clauses inside others: conditions and reasons, what a verb reports or asks, and relatives."""

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Parses, listed, marked, offer, rule
from l10n_transdb.clusters.english.clauses import CLIPPED, STATEMENT, Clauses, first_clause, with_subject, without
from l10n_transdb.clusters.english.modifiers import flagged, without_stranded


def _has_gap(clause: Cluster) -> bool:
    content = clause.part("content")
    inner = content.parts[0][1] if content else clause
    return "no-object" in inner.features or (flagged(inner.word, "ergative") and not inner.part("object"))


class EnglishChart(Clauses):
    """The last of the rules, and so the whole grammar."""

    @rule()
    def full_statement(self, start: int) -> Parses:
        """One statement with a subject, or several joined by "and" or "or"."""
        parses = dict(self.statement(start))
        for middle, cost, first in self.statement(start).values():
            if (joint := self.coordinator(middle)) and joint[1] & {"and", "or", "but"}:
                for end, more, last in self.full_statement(joint[0]).values():
                    offer(parses, end, cost + more + 0.3, listed(joint[1] | STATEMENT, first, last, *joint[2]))
        return parses

    @rule("conjunction adv degree =for")
    def subordinate(self, start: int) -> Parses:
        parses: Parses = {}
        role = self.tokens[start].classes.get("conjunction")
        if self.tokens[start].lower == "for":
            return self._for_to(start)
        if role is None:
            return self.qualified(start, self.subordinate)
        if self.tokens[start + 1].lower == "not" and self.tokens[start + 2].lower in (",", ""):
            denial = Cluster("clause", CLIPPED | {"copula", "neg"}, marks=(self.mark(start + 1),))
            offer(parses, start + 2, 0.0, marked(role, denial, self.mark(start)))
        strain = 0.5 * (self.tokens[start].lower in ("as", "since", "once"))
        rules = [(self.full_statement, 0.0), (self.gerund, 0.0), (self.clipped, 0.5)]
        for kind, extra in rules if "because" in role else [*rules, (self.bare_predicate, 0.2)]:
            for end, cost, clause in kind(start + 1).values():
                offer(parses, end, cost + strain + extra - 0.1, marked(role, clause, self.mark(start)))
        return parses

    def _for_to(self, start: int) -> Parses:
        """ "for the changes to take effect" says what "so that the changes take effect" does."""
        parses: Parses = {}
        role = features("until" if self.tokens[start - 1].lower.startswith("wait") else "so-that")
        for middle, cost, subject in self.noun_phrase(start + 1).values():
            for end, more, action in self.infinitive(middle + 1).values() if self.tokens[middle].lower == "to" else ():
                if "no-object" not in action.features:
                    fact = with_subject(without(action, "infinitive"), subject).with_features(STATEMENT | {"present"})
                    strain = -0.6 if "until" in role else 0.5 if action.part("object") else -0.3
                    offer(parses, end, cost + more + strain, marked(role, fact, self.mark(start), self.mark(middle)))
        return parses

    @rule("whether wh determiner")
    def content_clause(self, start: int) -> Parses:
        """ "that ...", "whether ...", "how to ...", "which files are shown"."""
        parses: Parses = {}
        token, mark = self.tokens[start], self.mark(start)
        if token.lower == "that" or "whether" in token.classes:
            role = token.classes.get("whether", features("that"))
            for end, cost, fact in self.full_statement(start + 1).values():
                offer(parses, end, cost, marked(role, fact, mark))
            if "whether" in role and self.tokens[start + 1].lower == "to":
                for end, cost, action in self.infinitive(start + 2).values():
                    offer(parses, end, cost, marked(role, action, mark, self.mark(start + 1)))
            for end, cost, question in list(parses.values()) if "whether" in role else ():
                if (self.tokens[end].lower, self.tokens[end + 1].lower) == ("or", "not"):
                    offer(parses, end + 2, cost - 0.2, question.with_features(role, self.mark(end), self.mark(end + 1)))
        role = features("indirect")
        for middle, cost, asked in self.asked(start).values():
            for end, more, fact in self.statement(middle).values():
                offer(parses, end, cost + more + 0.2, marked(role, fact.with_first_part("wh", asked)))
            for end, more, predicate in (
                self.predicate(middle).values() if not asked.features & {"when", "where", "how"} else ()
            ):
                offer(
                    parses,
                    end,
                    cost + more + 0.3,
                    marked(role, with_subject(predicate, asked).with_features(STATEMENT)),
                )
            for end, more, action in self.infinitive(middle + 1).values() if self.tokens[middle].lower == "to" else ():
                offer(
                    parses, end, cost + more - 0.2, marked(role, action.with_first_part("wh", asked), self.mark(middle))
                )
        return parses

    @rule("relative preposition pronoun determiner part ing adj adv degree name =, =not =where =whose")
    def relative_clause(self, start: int) -> Parses:
        parses: Parses = {}
        comma = self.tokens[start].lower == "," and self.tokens[start + 1].lower in ("which", "who")
        start += comma
        token, mark = self.tokens[start], self.mark(start)
        if "relative" in token.classes:
            for end, cost, clause in self.predicate(start + 1).values():
                offer(parses, end, cost + 0.1, clause.with_features(features("relative", "subject-gap"), mark))
        place = token.lower in ("where", "whose") or (
            "preposition" in token.classes and self.tokens[start + 1].lower == "which"
        )
        opened = "relative" in token.classes or place
        unmarked = 0.0 if opened or token.lower in ("you", "we", "i", "they", "it") else 0.9
        if not unmarked or token.lower in ("the", "this", "a", "an", "your"):
            begin = start + opened + (place and "preposition" in token.classes)
            before = self.tokens[start - 1].reading("noun")
            for end, cost, clause in self.statement(begin).values():
                whole = without_stranded(clause)
                oblique = place or whole is not clause or (before is not None and before.has("time"))
                if oblique or _has_gap(first_clause(clause)):
                    own = features("relative", "place-gap" if oblique else "object-gap")
                    clause = without(whole, "statement").with_features(own, *map(self.mark, range(start, begin)))
                    offer(parses, end, cost + unmarked + (0.2 if oblique else -0.1), clause)
        negated = token.lower == "not"
        for form, own in (("passive", features("participle")), ("ing", features("participle", "progressive"))):
            for end, cost, clause in self.verb_phrase(start + negated, form).values():
                strain = (
                    (0.3 if form == "passive" else 0.45) + (0.0 if first_clause(clause).parts else 0.6) + 0.6 * negated
                )
                offer(
                    parses,
                    end,
                    cost + strain,
                    clause.with_features(own | {"neg"}, mark) if negated else clause.with_features(own),
                )
        for end, cost, adjective in self.adjective_phrase(start).values():
            if adjective.part("adjuncts"):
                offer(parses, end, cost + 0.5, adjective)
        return parses
