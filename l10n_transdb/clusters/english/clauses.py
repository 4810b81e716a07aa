"""Parsing rules for clauses: statements, commands, questions, and the clipped forms of UI text."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, features
from l10n_transdb.clusters.english.chart import Parses, improves, listed, marked, merge, offer, rule
from l10n_transdb.clusters.english.frames import Frames
from l10n_transdb.clusters.english.modifiers import flagged
from l10n_transdb.clusters.english.predicates import MODALS
from l10n_transdb.languages.morphology.features import Features

_AUXILIARIES = frozenset(["be", "have", "do", "modal"])
_IMPERSONAL_MODALS = {"necessary": "need", "required": "need", "recommended": "should", "allowed": "must"}
STATEMENT = features("statement")
_SUBJECTLESS = features("statement", "subjectless")
CLIPPED = features("statement", "clipped", "present")


def with_subject(clause: Cluster, subject: Cluster, role: str = "subject") -> Cluster:
    """In a list of predicates the first says the subject, and the others only agree with it."""
    if clause.kind != "list":
        return clause.with_first_part(role, subject)
    (_, first), (_, last) = clause.parts
    return listed(
        clause.features, with_subject(first, subject, role), with_subject(last, subject, "controller"), *clause.marks
    )


def first_clause(clause: Cluster) -> Cluster:
    return first_clause(clause.parts[0][1]) if clause.kind == "list" else clause


def _disagreement(subject: Cluster, predicate: Cluster) -> float:
    own = first_clause(predicate).features
    plural = subject.kind == "list" or bool(subject.features & {"pl", "1", "2"})
    if "base" in own:
        return 0.1 if plural else 1.0 if "name" in subject.features else 2.5
    return 2.0 if "third" in own and plural and subject.kind != "list" else 0.0


def _is_bare_singular(noun: Cluster) -> bool:
    return "sg" in noun.features and noun.kind == "noun" and not noun.parts and "name" not in noun.features


def without(cluster: Cluster, feature: str) -> Cluster:
    parts = (
        tuple((role, without(part, feature)) for role, part in cluster.parts)
        if cluster.kind == "list"
        else cluster.parts
    )
    return Cluster(cluster.kind, cluster.features - {feature}, cluster.word, parts, cluster.marks)


class Clauses(Frames):
    @rule()
    def statement(self, start: int) -> Parses:
        parses: Parses = {}
        subjects = dict(self.noun_phrase(start))
        merge(subjects, self.gerund(start), 0.3)
        for middle, cost, subject in subjects.values():
            # A subject without an article is headline style, and more often the start of a noun stack.
            bare = subject.kind == "noun" and not subject.part("determiner") and "name" not in subject.features
            for end, more, predicate in self.predicate(middle).values():
                strain = _disagreement(subject, predicate) + (
                    0.45 if bare and not first_clause(predicate).marks else 0.0
                )
                own = first_clause(predicate)
                if bare and not own.marks and not own.part("object") and self.tokens[middle].reading("noun"):
                    strain += 0.5
                if "past" in predicate.features and "no-object" in predicate.features:
                    strain += 0.8
                if improves(parses, end, cost + more + strain):
                    if "may" in predicate.features:
                        predicate = self._settle_may(predicate, subject)
                    parses[end] = (
                        end,
                        cost + more + strain,
                        with_subject(predicate, subject).with_features(STATEMENT),
                    )
        if [token.lower for token in self.tokens[start : start + 3]] == ["it", "is", "not"]:
            modal = _IMPERSONAL_MODALS.get(self.tokens[start + 3].lower)
            for end, cost, action in (
                self.base_phrase(start + 5).values() if modal and self.tokens[start + 4].lower == "to" else ()
            ):
                marks = map(self.mark, range(start, start + 5))
                offer(
                    parses,
                    end,
                    cost - 1.0,
                    action.with_features(_SUBJECTLESS | {"present", "neg", modal or ""}, *marks),
                )
        if self.tokens[start].lower == "there":
            merge(parses, self._existence(self.predicate(start + 1), start, STATEMENT))
        return parses

    def _settle_may(self, predicate: Cluster, subject: Cluster) -> Cluster:
        """ "May not" can forbid, and "could" after "no" is a failure, where both are otherwise a guess."""
        clause = first_clause(predicate)
        modal = clause.marks[0].text.lower() if clause.marks else ""
        determiner = subject.part("determiner") or subject
        if modal == "could" and determiner.features & {"no", "none", "nothing", "nobody"}:
            return without(without(predicate, "may"), "present").with_features(features("can", "past"))
        if modal != "may" or "neg" not in clause.features or "perfect" in clause.features:
            return predicate
        said = clause.part("complement") or clause
        lemmas = {entry.word for entry in said.word.senses} if said.word else set()
        addressed = "you" in subject.features and clause.word is not None and not flagged(clause.word, "state")
        addressed = addressed and "can" not in clause.features
        if addressed or lemmas & self.reader.analysis.banned or said.features & {"comparative", "numeric", "bound"}:
            return without(predicate, "may").with_features(features("must"))
        return predicate

    def _existence(self, predicates: Parses, there: int, mood: Features) -> Parses:
        """After "there is", what looked like a complement is the subject."""
        parses: Parses = {}
        for end, cost, predicate in predicates.values():
            if predicate.kind == "clause" and (thing := predicate.part("complement")):
                parts = (("subject", thing), *(part for part in predicate.parts if part[0] != "complement"))
                own = predicate.features - {"copula"} | {"exists"} | mood
                offer(
                    parses, end, cost - 0.5, Cluster("clause", own, None, parts, (self.mark(there), *predicate.marks))
                )
        return parses

    @rule()
    def clipped(self, start: int) -> Parses:
        """A statement without its "is": "File not found", "Name too long"."""
        parses: Parses = {}
        for middle, cost, subject in self.noun_phrase(start).values():
            for end, more, predicate in self.bare_predicate(middle).values():
                # Whoever writes the article also writes the "is": "The space used by the arrow" is no statement.
                spelled_out = subject.features & {"def", "indef", "possessed"} or subject.part("relative")
                pronoun = subject.kind == "pronoun" and not subject.features & {"nothing", "none", "all"}
                strain = 0.25 + 1.0 * bool(spelled_out or pronoun) + 0.3 * (subject.part("adjuncts") is not None)
                strain += 0.6 * any("purpose" in part.features for _, part in predicate.parts)
                if improves(parses, end, cost + more + strain):
                    parses[end] = (end, cost + more + strain, with_subject(predicate, subject))
        return parses

    @rule()
    def bare_predicate(self, start: int) -> Parses:
        parses: Parses = {}
        for end, cost, predicate in self._behind_auxiliary(self.after_be, start, CLIPPED).values():
            complement = predicate.part("complement")
            negated = "neg" in predicate.features
            if complement is None:
                strain = 0.0 if "passive" in predicate.features or "can" in predicate.features else 1.0
                # "Value set" and "Treble cut" are as likely to be nouns.
                strain += 0.5 * (not negated and self.tokens[start].reading("noun") is not None and not predicate.parts)
            elif complement.kind in ("adjective", "list") and first_clause(complement).kind == "adjective":
                strain = (
                    0.25
                    - 0.3 * flagged(complement.word, "state")
                    + 1.2 * (complement.word is not None and complement.word.text.lower() == "failed")
                )
            elif negated:
                strain = 0.3
            else:
                continue
            offer(parses, end, cost + strain - 0.4 * negated, predicate)
        return parses

    @rule("base adv degree unknown group =be =have =do =please")
    def command(self, start: int) -> Parses:
        token, mark = self.tokens[start], self.mark(start)
        if token.lower == "please":
            rest = self.command(start + 1 + (self.tokens[start + 1].lower == ","))
            return {
                end: (end, cost - 0.5, clause.with_features(features("please"), mark))
                for end, cost, clause in rest.values()
            }
        own = features("command")
        if token.lower == "do" and self.tokens[start + 1].lower == "not":
            return {
                end: (end, cost - 0.8, clause)
                for end, cost, clause in self._behind_auxiliary(self.base_phrase, start + 1, own, mark).values()
            }
        parses = {end: (end, cost, clause.with_features(own)) for end, cost, clause in self.base_phrase(start).values()}
        group = self.groups[token.span[0]] if token.type == "group" else None
        if group is not None and "tagged" in group.features and "command" in group.features:
            for end, cost, part in self._fronted(start + 1):
                offer(parses, end, cost, Cluster("sequence", own, None, (("item", group), ("item", part))))
        return parses

    @rule()
    def subjectless(self, start: int) -> Parses:
        """ "Cannot open", "Failed to save", "Opens the file", "Deleted %s", "Not found"."""
        parses: Parses = {}
        token = self.tokens[start]
        for end, cost, clause in self.predicate(start).values():
            own = first_clause(clause).features
            if "base" in own:
                continue
            if own & MODALS or "neg" in own:
                strain = 0.0
            elif "past" in own:
                strain = 0.5 + 1.0 * (not first_clause(clause).part("object"))
                if first_clause(clause).word and (target := first_clause(clause).part("object")):
                    noun = target.parts[0][1]
                    # "Deleted files" names things; "Deleted the files" and "Deleted file %s" report an event.
                    strain -= 0.6 * bool(
                        noun.part("determiner") or noun.part("count") or noun.part("name") or "name" in noun.features
                    )
            else:
                target = first_clause(clause).part("object") or first_clause(clause).part("content")
                # "Downloads folder" is a name; "Downloads the folder" and "Downloads files" say what something does.
                strain = 0.9 if target is None or _is_bare_singular(target.parts[0][1]) else 0.45
            offer(parses, end, cost + strain, clause.with_features(_SUBJECTLESS))
        for end, cost, clause in self.bare_predicate(start).values():
            if "progressive" in clause.features and "neg" not in clause.features:
                continue
            if "base" in self.kinds[start] and first_clause(clause).word and not first_clause(clause).part("adverbs"):
                continue
            if token.lower == "unable":
                clause = Cluster(clause.kind, clause.features - {"clipped"}, clause.word, clause.parts, clause.marks)
            offer(parses, end, cost + 0.3, clause.with_features(_SUBJECTLESS))
        for end, cost, clause in self.verb_phrase(start, "ing").values():
            offer(parses, end, cost + 0.1, clause.with_features(features("progress")))
        return parses

    @rule("be have do modal wh determiner")
    def question(self, start: int) -> Parses:
        parses: Parses = {}
        if self.text.find("?", self.tokens[start].span[0]) < 0 and self.tokens[start].raw not in (
            "Do",
            "Should",
            "Are",
        ):
            return parses
        own = features("question")
        if not _AUXILIARIES.isdisjoint(self.tokens[start].classes):
            if self.tokens[start + 1].lower == "there":
                merge(parses, self._existence(self.auxiliary(start, start + 2), start + 1, own))
            negated = self.tokens[start + 1].lower == "not"
            for middle, cost, subject in self.noun_phrase(start + 1 + negated).values():
                for end, more, predicate in self.auxiliary(start, middle).values():
                    offer(
                        parses,
                        end,
                        cost + more - 0.6,
                        with_subject(predicate, subject).with_features(own | {"neg"} if negated else own),
                    )
        for middle, cost, asked in self.asked(start).values():
            for end, more, clause in self.question(middle).values():
                offer(parses, end, cost + more - 0.3, clause.with_first_part("wh", asked))
            for end, more, predicate in self.predicate(middle).values():
                offer(parses, end, cost + more + 0.2, with_subject(predicate, asked).with_features(own))
        return parses

    def asked(self, start: int) -> Parses:
        token = self.tokens[start]
        parses: Parses = {}
        if token.classes.get("determiner", frozenset()) & {"which", "how-many"}:
            merge(parses, self.determined(start))
        if "wh" in token.classes:
            offer(parses, start + 1, 0.0, Cluster("pronoun", token.classes["wh"] | {"wh"}, marks=(self.mark(start),)))
        return parses

    def _fronted(self, start: int) -> Iterator[tuple[int, float, Cluster]]:
        yield from self.subordinate(start).values()
        yield from ((end, cost + 0.4, phrase) for end, cost, phrase in self.prepositional(start).values())
        if "infinitive" in self.tokens[start].classes:
            for end, cost, action in self.infinitive(start + 1).values():
                yield end, cost + 0.1, marked(features("purpose"), action, self.mark(start))

    @rule()
    def simple_clause(self, start: int) -> Parses:
        parses: Parses = {}
        for kind in (self.statement, self.command, self.subjectless, self.clipped, self.question):
            merge(parses, kind(start))
        merge(parses, self.framed(start, "clause"))
        openers = list(self._fronted(start))
        for end, cost, adverb in self.adverb(start).values():
            if self.tokens[end].lower == "," or flagged(adverb.word, "sentence") or flagged(adverb.word, "time"):
                openers.append((end, cost + 0.3, adverb))
        for middle, cost, opener in openers:
            comma = self.tokens[middle].lower == ","
            rest = middle + comma + (self.tokens[middle + comma].lower == "then")
            for end, more, clause in self.clause(rest).values():
                total = (
                    cost
                    + more
                    + (0.0 if comma else 0.9 + 2.0 * (opener.kind == "adverb" and "clipped" in clause.features))
                )
                if improves(parses, end, total):
                    parses[end] = (end, total, clause.with_first_part("fronted", opener))
        return parses

    @rule()
    def clause(self, start: int) -> Parses:
        if self.tokens[start].lower == "either":
            return self.simple_clause(start) | {
                end: parse for end, parse in self.clause(start + 1).items() if "or" in parse[2].features
            }
        parses = dict(self.simple_clause(start))
        for middle, cost, first in self.simple_clause(start).values():
            joint = self.coordinator(middle)
            if joint is not None and not joint[1] & {"comma", "slash"}:
                for end, more, last in self.clause(joint[0]).values():
                    if improves(parses, end, cost + more + 0.4):
                        parses[end] = (end, cost + more + 0.4, listed(joint[1] | {"sentences"}, first, last, *joint[2]))
        return parses
