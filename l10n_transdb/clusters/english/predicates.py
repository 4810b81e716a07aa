"""Parsing rules for verbs: their complements, and the auxiliaries before them."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import NOTHING, Parses, improves, listed, marked, merge, offer, rule
from l10n_transdb.clusters.english.modifiers import flagged, governs
from l10n_transdb.clusters.english.noun_phrases import NounPhrases
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

MODALS = features("can", "may", "must", "should", "would", "need", "want", "failed")
_OBJECT = features("object")
_NEGATED = features("neg")
_PASSIVE = features("passive")
_MISSING_OBJECT_COST = 0.35


def _is_person(noun: Cluster) -> bool:
    return "human" in noun.features or flagged(noun.word, "human")


class Predicates(NounPhrases):
    def verb_phrase(self, start: int, form: str) -> Parses:
        """A verb in one form (or "passive") with all that it governs, or several joined by "and"."""
        kinds = self.kinds[start]
        if ("part" if form == "passive" else form) not in kinds and kinds.isdisjoint(("adv", "degree", "unknown")):
            return NOTHING
        if form in self.memo[start]:
            return self.memo[start][form]
        parses = self.memo[start][form] = {}
        for end, cost, reading, word in self.readings(start, "verb"):
            if reading.form != ("part" if form == "passive" else form):
                continue
            modal = self.reader.analysis.semi_modals.get(reading.lemma)
            if modal and form != "passive" and self.tokens[end].lower == "to":
                for further, more, action in self.base_phrase(end + 1).values():
                    if not action.features & MODALS:
                        offer(parses, further, more - 0.3, action.with_features(features(modal), word, self.mark(end)))
            if modal == "need" and self.tokens[end].lower == "not":
                merge(parses, self._behind_auxiliary(self.base_phrase, end, features(modal), word), -0.5)
            verb = Cluster("clause", _PASSIVE if form == "passive" else NO_FEATURES, word)
            merge(parses, self.complements(verb, end), cost + 1.0 * (form == "passive" and reading.has("intr")))
        if form == "base" and self.tokens[start].type == "unknown" and not self.tokens[start].readings:
            strain = 0.3 if self._wants_a_verb(start) else 1.6
            merge(parses, self.complements(Cluster("clause", NO_FEATURES, self.mark(start)), start + 1), strain)
        for middle, cost, adverb in self.adverb(start).values():
            for end, more, clause in self.verb_phrase(middle, form).values():
                offer(parses, end, cost + more + 0.1, clause.with_first_part("adverbs", adverb))
        for middle, cost, first in list(parses.values()):
            if joint := self.coordinator(middle):
                for end, more, last in self.verb_phrase(joint[0], form).values():
                    strain = 0.8 if "comma" in joint[1] and last.kind != "list" else 0.0
                    offer(parses, end, cost + more + strain, listed(joint[1], first, last, *joint[2]))
        return parses

    def complements(self, verb: Cluster, start: int) -> Parses:
        """Everything that follows a verb. Two states are kept at each position: with an object, and without."""
        takes_object = verb.word is not None and "passive" not in verb.features
        transitive = takes_object and not flagged(verb.word, "intr") and not flagged(verb.word, "ergative")
        states: tuple[Parses, Parses] = ({start: (start, 0.0, verb)}, {})
        parses: Parses = {}
        for position in range(start, self.size + 1):
            for complete in (0, 1):
                if position not in states[complete]:
                    continue
                _, cost, clause = states[complete][position]
                if transitive and not complete:
                    offer(parses, position, cost + _MISSING_OBJECT_COST, clause.with_features(features("no-object")))
                else:
                    offer(parses, position, cost, clause)
                if position == self.size or (clause.parts and clause.parts[-1][0] == "trailing"):
                    continue
                if takes_object and not complete and not clause.part("adjuncts"):
                    strain = (
                        0.1
                        + 1.2 * all("intr" in entry.flags for entry in verb.word.senses or ()) * bool(verb.word.senses)
                        if verb.word
                        else 0.0
                    )
                    strain += 0.3 * (position > start)
                    for end, more, noun in self.noun_phrase(position).values():
                        if improves(states[1], end, cost + more + strain):
                            states[1][end] = (
                                end,
                                cost + more + strain,
                                clause.with_part("object", marked(_OBJECT, noun)),
                            )
                    if told := self._receiver(clause, position):
                        for end, more, noun in self.noun_phrase(position + 1).values():
                            offer(states[1], end, cost + more + 0.3, told.with_part("object", marked(_OBJECT, noun)))
                if complete and (phrasal := self._with_particle(clause, position)):
                    offer(states[1], position + 1, cost - 0.3, phrasal)
                for role, end, more, part in self._after_verb(clause, position, bool(complete)):
                    target = states[1 if role == "content" else complete]
                    if improves(target, end, cost + more):
                        target[end] = (end, cost + more, clause.with_part(role, part))
        return parses

    def _with_particle(self, clause: Cluster, position: int) -> Cluster | None:
        """The phrasal verb whose particle stands here, after the object: "turn it off"."""
        if clause.word is None or not clause.word.senses:
            return None
        for words, _, term in self.reader.terms(clause.word.senses[0].word):
            if words[1:] == [self.tokens[position].lower] and term.pos == "verb" and term.has("split"):
                word = replace(clause.word, senses=term.entries)
                return Cluster("clause", clause.features, word, clause.parts, (*clause.marks, self.mark(position)))
        return None

    def _after_verb(self, clause: Cluster, position: int, complete: bool) -> Iterator[tuple[str, int, float, Cluster]]:
        token, verb = self.tokens[position], clause.word
        last_role = clause.parts[-1][0] if clause.parts else ""
        for end, cost, adverb in self.adverb(position).values():
            yield "adverbs", end, cost + 0.15, adverb
        if last_role == "content":
            yield from (("trailing", end, cost + 0.1, part) for end, cost, part in self.subordinate(position).values())
            return
        for end, cost, phrase in self.prepositional(position).values():
            agent = "by" in phrase.features and "passive" in clause.features
            attachment = -0.2 if agent or governs(verb, phrase.features) else 1.2 if "of" in phrase.features else 0.27
            yield "adjuncts", end, cost + attachment, phrase
        role = token.classes.get("preposition")
        following = self.tokens[position + 1]
        if role and (following.type == "end" or "be" in following.classes or "modal" in following.classes):
            yield "adjuncts", position + 1, 0.5, Cluster("marker", role | {"stranded"}, marks=(self.mark(position),))
        if token.lower == ",":
            for end, cost, phrase in self.prepositional(position + 1).values():
                yield "adjuncts", end, cost + 0.8, phrase
            for end, cost, doing in self.gerund(position + 1).values():
                # "Invalid value, using the default" reports a second event; after a full verb it tells how.
                if verb is not None and not clause.features & {"passive"} and clause.parts and doing.parts:
                    yield "trailing", end, cost + 0.7, marked(features("by"), doing)
        if token.type in ("number", "count") or "cardinal" in token.classes:
            for end, cost, amount in self.counted(position).values():
                if amount.part("count") and (complete or flagged(verb, "intr") or flagged(amount.word, "unit")):
                    yield "adjuncts", end, cost + (0.15 if flagged(amount.word, "unit") else 1.0), amount
        if token.type == "group" and "aside" in self.groups[token.span[0]].features and position + 1 < self.size:
            yield "adjuncts", position + 1, 0.2, self.groups[token.span[0]]
        if "infinitive" in token.classes:
            means = verb is not None and any(entry.word in self.reader.analysis.means for entry in verb.senses)
            has_object = complete or "passive" in clause.features
            completes = token.lower == "to" and flagged(verb, "obj-inf" if has_object else "inf")
            completes = completes and not (means and has_object)
            for end, cost, action in self.infinitive(position + 1).values():
                receiver = clause.part("object") if completes else None
                if receiver is not None and not _is_person(receiver.parts[0][1]):
                    action = action.with_features(features("controlled"))
                phrase = marked(features("infinitive" if completes else "purpose"), action, self.mark(position))
                yield (
                    ("content", end, cost - 0.2, phrase)
                    if completes
                    else ("trailing", end, cost + (-0.4 if means else 0.3), phrase)
                )
        comma = token.lower == ","
        for end, cost, part in self.subordinate(position + comma).values():
            yield "trailing", end, cost + 0.1, part
        if verb is None:
            return
        if not complete or (last_role == "object" and flagged(verb, "that")):
            for end, cost, content in self.content_clause(position).values():
                expected = flagged(verb, "that") or "that" not in content.features
                asks = any(entry.word in self.reader.analysis.asking for entry in verb.senses)
                conditional = token.lower == "when" or (token.lower == "if" and not asks)
                yield "content", end, cost + (0.1 if expected else 1.0) + 0.6 * conditional + 0.3 * complete, content
        if not complete and not clause.parts:
            if flagged(verb, "that"):
                for end, cost, fact in self.clause(position).values():
                    if "statement" in fact.features and "subjectless" not in fact.features:
                        yield "content", end, cost + 0.4, marked(features("that"), fact)
            for end, cost, doing in self.gerund(position).values():
                yield "content", end, cost + (0.0 if flagged(verb, "ing") else 0.55), marked(features("gerund"), doing)
        if last_role == "object" or not clause.parts:
            expected = flagged(verb, "obj-adj") or (not complete and flagged(verb, "intr"))
            for end, cost, quality in self.adjective_phrase(position).values():
                yield "complement", end, cost + (0.2 if expected else 1.4), quality
            name = self._name(position)
            if name is not None and "passive" in clause.features:
                yield "adjuncts", position + 1, 0.4, marked(features("as"), name)
        if last_role == "object" and flagged(verb, "obj-adj"):
            for end, cost, noun in self.noun_phrase(position).values():
                yield "complement", end, cost + 1.0, noun

    def _receiver(self, clause: Cluster, position: int) -> Cluster | None:
        """The clause with the "you" of "send you a link" as a phrase of its own."""
        pronoun = self.tokens[position].classes.get("pronoun", NO_FEATURES)
        if "human" not in pronoun or not governs(clause.word, features("to")):
            return None
        return clause.with_part(
            "adjuncts", marked(features("to"), Cluster("pronoun", pronoun, marks=(self.mark(position),)))
        )

    def _inserted(self, start: int) -> Iterator[tuple[int, float, Features, tuple[Head, ...], tuple[Cluster, ...]]]:
        """The ways past any "not" and adverbs after an auxiliary."""
        yield start, 0.0, NO_FEATURES, (), ()
        if self.tokens[start].lower in ("not", "neither"):
            for end, cost, found, marks, adverbs in self._inserted(start + 1):
                yield end, cost, found | _NEGATED, (self.mark(start), *marks), adverbs
        for middle, cost, adverb in self.adverb(start).values():
            for end, more, found, marks, adverbs in self._inserted(middle):
                yield end, cost / 3 + more + 0.05, found, marks, (adverb, *adverbs)

    def _behind_auxiliary(
        self, phrases: Callable[[int], Parses], start: int, own: Features, *own_marks: Head
    ) -> Parses:
        parses: Parses = {}
        for middle, cost, found, marks, adverbs in self._inserted(start):
            for end, more, clause in phrases(middle).values():
                if improves(parses, end, cost + more):
                    for adverb in reversed(adverbs):
                        clause = clause.with_first_part("adverbs", adverb)
                    parses[end] = (end, cost + more, clause.with_features(own | found, *own_marks, *marks))
        return parses

    def _wants_a_verb(self, start: int) -> bool:
        """After "cannot" or "failed to", an unknown word or a placeholder is the verb."""
        before = [token.lower for token in self.tokens[max(start - 2, 0) : start]]
        return before in (["can", "not"], ["could", "not"], ["failed", "to"], ["unable", "to"])

    @rule("base adv degree unknown part =be =have")
    def base_phrase(self, start: int) -> Parses:
        """What can follow "to" or a modal."""
        word = self.tokens[start].lower
        if word == "be":
            parses = self._behind_auxiliary(self.after_be, start + 1, NO_FEATURES, self.mark(start))
            for middle, cost, first in list(parses.values()):
                if (joint := self.coordinator(middle)) and joint[1] & {"and", "or"}:
                    for end, more, last in self.base_phrase(joint[0]).values():
                        offer(parses, end, cost + more + 0.2, listed(joint[1], first, last, *joint[2]))
            return parses
        parses = dict(self.verb_phrase(start, "base"))
        for middle, cost, adverb in self.adverb(start).values():
            for end, more, clause in self.base_phrase(middle).values() if self.tokens[middle].lower == "be" else ():
                offer(parses, end, cost + more + 0.1, clause.with_first_part("adverbs", adverb))
        if self.tokens[start].type == "part" and self._wants_a_verb(start):
            merge(parses, self.complements(Cluster("clause", features("name"), self.mark(start)), start + 1), 0.8)
        if word == "have":
            merge(parses, self._behind_auxiliary(self.after_have, start + 1, features("perfect"), self.mark(start)))
        return parses

    @rule("part adv degree =been")
    def after_have(self, start: int) -> Parses:
        if self.tokens[start].lower == "been":
            return self._behind_auxiliary(self.after_be, start + 1, NO_FEATURES, self.mark(start))
        return self.verb_phrase(start, "part")

    @rule()
    def after_be(self, start: int) -> Parses:
        word, mark = self.tokens[start].lower, self.mark(start)
        if word in ("able", "unable", "going") and self.tokens[start + 1].lower == "to":
            own = {"able": features("can"), "unable": features("can", "neg", "unable"), "going": features("future")}[
                word
            ]
            return self._behind_auxiliary(self.base_phrase, start + 2, own, mark, self.mark(start + 1))
        if word == "been":
            # The "'s" before it was "has".
            return self._behind_auxiliary(self.after_be, start + 1, features("perfect"), mark)
        if word == "being":
            return self._behind_auxiliary(self.after_be, start + 1, features("progressive"), mark)
        parses: Parses = {}
        merge(parses, self.verb_phrase(start, "passive"), -0.15)
        for end, cost, clause in self.verb_phrase(start, "ing").values():
            offer(parses, end, cost, clause.with_features(features("progressive")))
        complements = [(self.adjective_phrase(start), 0.0), (self.noun_phrase(start), 0.3)]
        complements += [
            (self.prepositional(start), 1.5 if word == "than" else 0.3),
            (self.adverb(start), 1.2),
            (self.content_clause(start), 0.6),
        ]
        cheapest: Parses = {}
        for found, strain in complements:
            merge(cheapest, found, strain)
        for end, cost, complement in cheapest.values():
            copula = Cluster("clause", features("copula"), None, (("complement", complement),))
            merge(parses, self.complements(copula, end), cost)
        return parses

    def auxiliary(self, index: int, rest: int) -> Parses:
        """The predicate whose finite auxiliary is at `index` and which goes on at `rest`, after any subject."""
        classes, mark = self.tokens[index].classes, self.mark(index)
        if "be" in classes:
            return self._behind_auxiliary(self.after_be, rest, classes["be"], mark)
        if "have" in classes:
            return self._behind_auxiliary(self.after_have, rest, classes["have"] | {"perfect"}, mark)
        if "do" in classes:
            return self._behind_auxiliary(self.base_phrase, rest, classes["do"], mark)
        if "modal" not in classes:
            return {}
        own = classes["modal"]
        if "would" in own and self.tokens[rest].lower == "like":
            own = features("present")
        elif "past" in own and self.tokens[rest].lower != "not":
            own = features("may", "present")
        return self._behind_auxiliary(self.base_phrase, rest, own, mark)

    @rule("base third past adv degree unknown be have do modal")
    def predicate(self, start: int) -> Parses:
        """A finite verb and all that follows it."""
        parses: Parses = {}
        merge(parses, self.auxiliary(start, start + 1), -0.4)
        for form, own in (
            ("third", features("present", "third")),
            ("base", features("present", "base")),
            ("past", features("past")),
        ):
            for end, cost, clause in self.verb_phrase(start, form).values():
                if improves(parses, end, cost):
                    parses[end] = (end, cost, clause.with_features(own))
        for middle, cost, adverb in self.adverb(start).values():
            for end, more, clause in self.auxiliary(middle, middle + 1).values():
                offer(parses, end, cost + more - 0.2, clause.with_first_part("adverbs", adverb))
        for middle, cost, first in list(parses.values()):
            if (joint := self.coordinator(middle)) and "comma" not in joint[1]:
                for end, more, last in self.predicate(joint[0]).values():
                    offer(
                        parses,
                        end,
                        cost + more + 0.3 + 0.6 * ("base" in last.features),
                        listed(joint[1], first, last, *joint[2]),
                    )
        return parses

    @rule("base adv degree unknown =be =have =not")
    def infinitive(self, start: int) -> Parses:
        parses = self._behind_auxiliary(self.base_phrase, start, features("infinitive"))
        for middle, cost, first in list(parses.values()):
            if (joint := self.coordinator(middle)) and self.tokens[joint[0]].lower == "to":
                for end, more, last in self.infinitive(joint[0] + 1).values():
                    both = listed(joint[1] | {"infinitive"}, first, last, *joint[2], self.mark(joint[0]))
                    offer(parses, end, cost + more, both)
        return parses

    @rule("ing adv degree =being")
    def gerund(self, start: int) -> Parses:
        if self.tokens[start].lower == "being":
            return self._behind_auxiliary(self.after_be, start + 1, features("gerund"), self.mark(start))
        own = features("gerund")
        return {
            end: (end, cost, clause.with_features(own)) for end, cost, clause in self.verb_phrase(start, "ing").values()
        }
