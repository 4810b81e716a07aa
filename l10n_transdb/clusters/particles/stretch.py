"""Reads the units between two separators from left to right: each phrase waits until its head arrives."""

from collections.abc import Sequence
from dataclasses import replace

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.particles.attachment import default_role, object_is_wanted, take_phrases
from l10n_transdb.clusters.particles.clauses import Predicate, as_adjunct, clause_of, in_mood, subordinated
from l10n_transdb.clusters.particles.data import ParticleGrammar
from l10n_transdb.clusters.particles.nouns import (
    COORDINATING,
    PREPOSED,
    WaitingPhrase,
    flags_of,
    marked,
    plus,
    stack,
    with_members,
    with_preposed,
    word_of,
)
from l10n_transdb.clusters.particles.senses import SenseRanker
from l10n_transdb.clusters.particles.units import END, MARKERS, NOMINALS, NON_FINITE, PREDICATES, Unit
from l10n_transdb.clusters.particles.words import is_syllabic
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

_LIST_MARKS = {",": "comma", "/": "slash"}
_NOT_ARGUMENTS = (*PREPOSED, "member", "conjunct", "topic", "subject", "")
_BOUNDS = features("at-least", "at-most", "more-than", "less-than", "only")


class Stretch:
    def __init__(self, units: Sequence[Unit], grammar: ParticleGrammar, ranker: SenseRanker, setting: Setting) -> None:
        self._units, self._grammar, self._ranker, self._setting = units, grammar, ranker, setting
        self._at = 0
        self._pending: list[WaitingPhrase] = []

    def read(self) -> list[Cluster]:
        """One cluster if all fitted together, else the pieces in their order."""
        while self._at < len(self._units):
            unit = self._peek()
            if unit.kind == "punctuation":
                self._take()
                if self._pending:
                    self._pending[-1].comma = True
            elif unit.kind in NOMINALS or unit.kind == "prefix" or self._is_stacked_adjective():
                self._nominal()
            elif unit.kind in ("verb", "existence", "light", "copula"):
                self._verb()
            elif unit.kind == "adjective":
                self._adjective()
            else:
                self._small_word()
        return [as_adjunct(phrase, self._grammar) for phrase in self._pending]

    def _peek(self, ahead: int = 0) -> Unit:
        return self._units[self._at + ahead] if self._at + ahead < len(self._units) else END

    def _take(self) -> Unit:
        self._at += 1
        return self._units[self._at - 1]

    def _top_role(self) -> str:
        return self._pending[-1].role if self._pending else ""

    def _is_stacked_adjective(self) -> bool:
        unit, following = self._peek(), self._peek(1)
        if unit.kind != "adjective" or (unit.features and "stem" not in unit.features):
            return False
        after_noun = self._at > 0 and self._units[self._at - 1].kind in ("noun", "name", "unknown")
        return following.kind in ("noun", "unknown") and (after_noun or "stem" in unit.features)

    def _small_word(self) -> None:
        unit = self._take()
        if unit.kind == "determiner":
            self._pending.append(WaitingPhrase(Cluster("determiner", unit.features, marks=(unit.mark,)), "determiner"))
        elif unit.reading.meanings:
            kind = "phrase" if unit.kind == "phrase" else "adverb"
            self._mark(Cluster(kind, NO_FEATURES, word_of(unit, unit.reading.meanings)), "adverb")
        elif unit.kind == "coordinator" and self._pending:
            phrase = self._pending[-1]
            if phrase.role in ("member", "conjunct"):
                phrase.link, phrase.marks = unit.features, (unit.mark,)
        elif unit.kind == "coordinator":
            self._pending.append(WaitingPhrase(Cluster("list", unit.features & COORDINATING, marks=(unit.mark,))))
        elif unit.kind == "postposition":
            self._pending.append(
                WaitingPhrase(Cluster("marker", unit.features | {"stranded"}, marks=(unit.mark,)), "adjunct")
            )

    def _nominal(self) -> None:
        run = [self._take()]
        while run[-1].kind not in ("pronoun", "wh") and self._continues(run):
            run.append(self._take())
        head, following = run[-1], self._peek()
        if following.kind == "light" or (head.reading.verbs and self._is_action(run)):
            self._action(run)
            return
        if (
            head.kind == "unknown"
            and len(run) == 1
            and is_syllabic(head.text[-1])
            and following is END
            and self._pending
        ):
            # An unknown word with an ending, in the predicate's place.
            self._predicate(Predicate(NO_FEATURES, head))
            return
        count = self._setting.count
        noun = stack(run, count)
        floats = noun.kind == "number" or (noun.kind == "pronoun" and noun.features & {"all", "both"})
        ends = following.kind in (*MARKERS, "copula", "edge", "punctuation", "coordinator")
        if floats and not ends and self._top_role() in ("object", "subject", "topic"):
            # A quantity may follow its noun's particle.
            counted = self._pending[-1]
            counted.cluster = with_preposed(counted.cluster, [WaitingPhrase(noun, "of")], count)
            return
        if noun.kind != "number" or self._grammar_role(following) != "of":
            noun = with_preposed(noun, self._pending, count)
        self._after_noun(noun)

    def _continues(self, run: list[Unit]) -> bool:
        unit = self._peek()
        if run[-1].kind == "counter" and unit.kind == "noun" and self._top_role() in ("object", "subject"):
            return not unit.reading.verbs
        if unit.kind in ("pronoun", "wh"):
            return False
        return unit.kind in NOMINALS or unit.kind == "prefix" or self._is_stacked_adjective()

    def _grammar_role(self, unit: Unit) -> str:
        return default_role(unit, self._grammar)

    def _is_action(self, run: list[Unit]) -> bool:
        """Whether an action noun with no light verb serves as a verb."""
        following, role = self._peek(), self._top_role()
        ends = following is END or (following.text in _LIST_MARKS or following.kind == "coordinator")
        if role not in _NOT_ARGUMENTS and (following is END or role == "object"):
            return ends or "gerund" in following.features
        if ends and self._peek(1).reading.verbs and self._peek(2).kind == "light":
            return True
        if role == "conjunct":
            return following is END and "label" in self._pending[-1].cluster.features
        if following is not END or self._setting.role in ("title", "label"):
            return False
        meanings = run[-1].reading.meanings
        is_event = not meanings or "event" in meanings[0].entry.flags
        alone = (len(run) == 1 or not meanings) and all(phrase.role == "of" for phrase in self._pending)
        return alone and (is_event or self._setting.role == "button")

    def _action(self, run: list[Unit]) -> None:
        head = run[-1]
        verbs = head.reading.verbs or self._ranker.as_verb(head.reading.meanings)
        light = self._take() if self._peek().kind == "light" else None
        own = light.features if light else features("label")
        predicate = Predicate(own, head, verbs or head.reading.meanings, marks=[light.mark] if light else [])
        if len(run) > 1 and "affix" in run[-2].features:
            predicate.prefix = min(run.pop(-2).features - {"affix"})
        if head.group is not None and "tagged" in head.group.features and len(run) == 1 and "failed" not in own:
            predicate.head, predicate.core = None, head.group
        elif light is not None and not verbs and (head.kind != "unknown" or "failed" in own):
            # What cannot be conjugated is what is done, or what fails.
            predicate = Predicate(own - {"failed"}, light, light.reading.meanings)
            if self._top_role() == "object":
                self._pending[-1].role = "of"
            noun = with_preposed(stack(run, self._setting.count), self._pending, self._setting.count)
            self._pending.append(
                WaitingPhrase(with_members(noun, self._pending), "subject" if "failed" in own else "object")
            )
        elif run[:-1]:
            before = stack(run[:-1], self._setting.count)
            if before.kind == "adjective":
                self._pending.append(WaitingPhrase(Cluster("adverb", features("derived"), before.word), "adverb"))
            else:
                self._pending.append(WaitingPhrase(with_preposed(before, self._pending, self._setting.count)))
        if light is None and self._peek().kind == "coordinator":
            predicate.features |= {"continuative"}
        self._predicate(predicate)

    def _after_noun(self, noun: Cluster) -> None:
        following = self._peek()
        is_listed = following.text in _LIST_MARKS and self._peek(1) is not END and "time" not in flags_of(noun)
        if (
            is_listed
            and self._top_role() == "topic"
            and any(self._grammar_role(self._peek(n)) == "topic" for n in (2, 3))
        ):
            self._predicate(Predicate(features("copula"), complement=noun))
            return
        if following.kind == "coordinator" or is_listed:
            link = following.features if following.kind == "coordinator" else features(_LIST_MARKS[following.text])
            if "with" not in link or self._peek(1).kind not in ("verb", "adverb", "edge"):
                self._pending.append(WaitingPhrase(noun, "member", link=link, marks=(self._take().mark,)))
            else:
                self._pending.append(
                    WaitingPhrase(with_members(noun, self._pending), "with", marks=(self._take().mark,))
                )
            return
        noun = with_members(noun, self._pending)
        if following.kind == "copula":
            copula = self._take()
            self._predicate(Predicate(copula.features | {"copula"}, complement=noun, marks=[copula.mark]))
        elif following.kind == "postposition" and "if" in following.features and self._top_role() == "subject":
            self._link(Predicate(features("copula"), complement=noun), features("if"), (self._take().mark,))
        elif following is END and self._top_role() in ("topic", "subject"):
            self._predicate(Predicate(features("copula"), complement=noun))
        elif (
            following is END and self._pending and all(phrase.role not in ("", "conjunct") for phrase in self._pending)
        ):
            while self._pending:
                noun = noun.with_part("adjuncts", as_adjunct(self._pending.pop(), self._grammar))
            self._pending.append(WaitingPhrase(noun))
        else:
            self._mark(noun, "")

    def _mark(self, cluster: Cluster, role: str) -> None:
        """Put the cluster among the waiting phrases, in the role that its particles give it."""
        phrase = WaitingPhrase(cluster, role)
        while self._peek().kind in MARKERS:
            unit = self._take()
            new = self._grammar_role(unit)
            if unit.kind == "focus":
                self._focus(phrase, unit)
                continue
            if not phrase.role or (phrase.role == "adverb" and new != "topic"):
                phrase.role = new or min(unit.features - {"gerund", "attributive"})
                phrase.particle = unit.text if new else ""
            phrase.marks += (unit.mark,)
            if "attributive" in unit.features or (new == "of" and phrase.role != "of"):
                phrase = WaitingPhrase(as_adjunct(phrase, self._grammar), "adjunct")
        if phrase.role not in ("", "adverb", *PREPOSED, "topic", "subject", "object") and self._peek().kind == "copula":
            copula, place = self._take(), as_adjunct(phrase, self._grammar)
            self._predicate(Predicate(copula.features | {"copula"}, complement=place, marks=[copula.mark]))
            return
        last = self._units[self._at - 1]
        if last.kind == "postposition" and len(last.text) == 1 and phrase.role != "of" and self._peek().kind == "noun":
            # A suffix that stands inside a compound.
            phrase = WaitingPhrase(as_adjunct(phrase, self._grammar), "adjunct")
        self._pending.append(phrase)

    def _focus(self, phrase: WaitingPhrase, unit: Unit) -> None:
        if unit.reading.meanings:
            self._pending.append(
                WaitingPhrase(Cluster("adverb", features("focus"), word_of(unit, unit.reading.meanings)), "adverb")
            )
        elif unit.features & _BOUNDS or "etcetera" in unit.features:
            phrase.cluster = marked(unit.features - {"topic"} | {"bound"}, phrase.cluster, (unit.mark,))
        if "topic" in unit.features and not phrase.role:
            phrase.role, phrase.link = "topic", unit.features & {"either"}

    def _verb(self) -> None:
        unit = self._take()
        if unit.kind in ("verb", "light"):
            self._predicate(Predicate(unit.features, unit, unit.reading.meanings))
        else:
            kind = "exists" if unit.kind == "existence" else "copula"
            self._predicate(Predicate(unit.features | {kind}, marks=[unit.mark]))

    def _adjective(self) -> None:
        unit = self._take()
        adjective = Cluster("adjective", NO_FEATURES, word_of(unit, unit.reading.meanings))
        while self._top_role() == "adverb" and flags_of(self._pending[-1].cluster) & {"degree", "derived"}:
            adjective = adjective.with_first_part("adverbs", self._pending.pop().cluster)
        if self._top_role() == "than":
            standard = as_adjunct(self._pending.pop(), self._grammar)
            adjective = plus(adjective, "comparative").with_part("adjuncts", standard)
        if self._top_role() == "" and self._pending and self._units[self._at - 2].kind in NOMINALS:
            self._pending[-1].role = "subject" if self._peek() is not END else ""
        following = self._peek()
        own = unit.features
        if "adverbial" in own:
            self._mark(replace(plus(adjective, "derived"), kind="adverb"), "adverb")
        elif following.kind in MARKERS or (following.text in _LIST_MARKS and not own - {"stem"}):
            self._after_noun(adjective)
        elif following.kind == "coordinator":
            self._pending.append(
                WaitingPhrase(adjective, "member", link=following.features, marks=(self._take().mark,))
            )
        elif following is END and not own - {"stem"} and not any(self._is_subject(item) for item in self._pending):
            self._after_noun(adjective)
        elif following.kind in ("edge", "auxiliary", "conjunction", "copula", "punctuation") or own - {"te", "stem"}:
            marks = [self._take().mark] if following.kind == "copula" else []
            own = own - {"stem"} | (following.features if marks else NO_FEATURES)
            self._predicate(Predicate(own | {"copula"}, complement=with_members(adjective, self._pending), marks=marks))
        elif self._top_role() == "subject" and self._is_said_of(self._pending[-1].cluster, adjective):
            clause = clause_of(
                Predicate(features("copula"), complement=adjective), [self._pending.pop()], self._grammar
            )
            self._pending.append(WaitingPhrase(clause, "relative"))
        else:
            self._pending.append(WaitingPhrase(adjective, "adjective"))

    def _is_said_of(self, subject: Cluster, adjective: Cluster) -> bool:
        """Whether the subject before an attributive adjective is its own, rather than a later verb's."""
        if flags_of(subject) & {"human", "animate"}:
            return False
        later = self._units[self._at :]
        return "state" in flags_of(adjective) or not any(unit.kind in PREDICATES for unit in later)

    @staticmethod
    def _is_subject(phrase: WaitingPhrase) -> bool:
        return phrase.role in ("topic", "subject")

    def _predicate(self, predicate: Predicate) -> None:
        while self._peek().kind == "auxiliary" or (self._peek().kind == "copula" and "label" not in predicate.features):
            unit = self._take()
            cancelled = {name[1:] for name in unit.features if name.startswith("-")}
            predicate.features = (predicate.features - NON_FINITE - cancelled) | unit.features
            predicate.marks.append(unit.mark)
        following, own = self._peek(), predicate.features
        if following.kind in ("conjunction", "coordinator") or "gerund" in following.features:
            link = frozenset(name for name in following.features if not name.startswith("after-"))
            self._link(predicate, link, (self._take().mark,))
        elif following.kind == "nominaliser":
            self._nominalised(predicate, self._take())
        elif "whether" in own:
            self._link(predicate, features("whether", "content"), ())
        elif following is END and "conditional" not in own:
            self._pending.append(WaitingPhrase(in_mood(self._clause(predicate, "main"), "main")))
        elif "conditional" in own:
            predicate.features -= {"past"}
            self._link(predicate, features("if"), ())
        elif own >= {"te", "neg"}:
            self._link(predicate, features("without", "gerund"), ())
        elif following.text == "," and not own & {"polite", "request", "label", *NON_FINITE} and self._ends_politely():
            # In a polite sentence, a plain form is not the end of a clause that stands alone.
            self._take()
            self._pending.append(WaitingPhrase(self._clause(predicate, "relative"), "relative"))
        elif own & NON_FINITE or following.text in _LIST_MARKS or own & {"polite", "request"}:
            name = "and" if own & NON_FINITE else _LIST_MARKS.get(following.text, "comma")
            self._link(predicate, features(name), ())
        else:
            self._at += self._grammar_role(following) == "of"
            self._pending.append(WaitingPhrase(self._clause(predicate, "relative"), "relative"))

    def _ends_politely(self) -> bool:
        return "polite" in self._units[-1].features

    def _link(self, predicate: Predicate, link: Features, marks: tuple[Head, ...]) -> None:
        if link & COORDINATING:
            predicate.features |= {"open-ended"} if predicate.features & NON_FINITE else NO_FEATURES
            clause = self._clause(predicate, "main" if self._peek().text == "," or "but" in link else "conjunct")
            self._pending.append(WaitingPhrase(clause, "conjunct", link=link, marks=marks))
            return
        if link & {"if", "when", "after", "even-if"} and "past" in predicate.features:
            predicate.features -= {"past"}
        marker = subordinated(self._clause(predicate, "subordinate"), link - {"attributive"}, marks)
        role = "content" if "content" in link else "adjunct" if "attributive" in link else "fronted"
        while self._peek().kind in MARKERS:
            role = "adjunct" if self._grammar_role(self._take()) == "of" else role
        self._at += self._peek().kind == "copula" and self._peek(1) is END
        self._pending.append(WaitingPhrase(marker, role))

    def _nominalised(self, predicate: Predicate, unit: Unit) -> None:
        clause = self._clause(predicate, "subordinate")
        is_fact = any(inner.part("subject") for inner in clause.walk() if inner.kind == "clause")
        if is_fact:
            clause = marked(features("that"), in_mood(clause, "subordinate"), (unit.mark,))
        if is_fact and self._grammar_role(self._peek()) == "object":
            self._take()
            self._pending.append(WaitingPhrase(clause, "content"))
        else:
            self._after_noun(clause if is_fact else in_mood(clause, "gerund"))

    def _clause(self, predicate: Predicate, use: str) -> Cluster:
        keeps_object = use == "relative" and object_is_wanted(self._units, self._at, self._grammar)
        return clause_of(predicate, take_phrases(self._pending, predicate, use, keeps_object), self._grammar)
