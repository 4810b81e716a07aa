"""The project's own word for a source word, chosen before inflection so that all else agrees with it."""

from collections import Counter
from collections.abc import Mapping, Sequence

from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.loader import Pack
from l10n_transdb.learning.coining import Coiner
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.learning.knowledge import Statistics
from l10n_transdb.learning.tokens import keys_of, resembles
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme

_OPEN_CLASSES = ("noun", "verb", "adj", "adv")
# How far a word is believed before any evidence: the pack's first, its others, and those of another sense.
_FIRST, _OTHER, _OTHER_SENSE = 1.0, 0.35, 0.1
_USES_TO_OVERRULE = 1.3
"""The uses in this catalog that weigh as much as pack and database together."""
_SENTENCES_A_USE = 12_000
_PACK_AGAINST_DATABASE = 0.8
_LEAST_SHARE_OF_NEW_WORD = 0.35
_MOST_WORDS = 10


class _Uses:
    """How often people wrote each target word for the forms of one source word."""

    def __init__(self, known: Statistics | None, forms: Sequence[str]) -> None:
        self._known, self._forms = known, forms
        counts: Counter[str] = Counter()
        for form in forms:
            counts.update(_counts_for(known, form) if known else {})
        self.total = counts.total()
        self.common = [(word, count) for word, count in counts.most_common(_MOST_WORDS) if 50 * count > self.total]
        self._of: dict[str, float] = {}

    def of(self, word: str) -> float:
        """The uses in any form. The very form counts a little more, which decides between related words."""
        word = word.lower()
        if word not in self._of:
            related = ((other.lower(), count) for other, count in self.common)
            self._of[word] = sum(n * (1 if other == word else 0.85) for other, n in related if resembles(word, other))
        return self._of[word]

    def is_its_own(self, word: str) -> bool:
        """Whether the target word stands for this source word, rather than for one that often comes with it."""
        sources = self._known.reverse_words.get(word.lower()) if self._known and " " not in self._forms[0] else None
        return not sources or sum(sources.get(form, 0) for form in self._forms) >= 0.4 * sum(sources.values())


class Terms:
    def __init__(self, evidence: Evidence, lexicon: Lexicon, source: Pack, target: Pack) -> None:
        self._evidence, self._lexicon, self._source, self._code = evidence, lexicon, source, target.code
        self._coiner = Coiner(lexicon, target)
        # A small database is a team's own and is followed at once. In a large one, a few uses are one project's quirk.
        self._trust = 0.5 + (evidence.database.sentence_count / _SENTENCES_A_USE if evidence.database else 0)
        self._known: dict[tuple[Lexeme, Lexeme | None, bool], Sequence[Lexeme]] = {}

    def prefer(self, senses: Sequence[Lexeme], choices: Sequence[Lexeme], setting: Setting) -> Sequence[Lexeme]:
        """The lexicon's words for the first sense, and any that people use instead, best first."""
        source = senses[0]
        if source.pos not in _OPEN_CLASSES:
            return choices
        is_cued = "cue" in source.values and not setting.cues.isdisjoint(source.values["cue"].split(","))
        key = (source, choices[0] if choices else None, is_cued)
        if key not in self._known:
            self._known[key] = self._ranked(senses, choices, is_cued)
        return self._known[key]

    def _ranked(self, senses: Sequence[Lexeme], choices: Sequence[Lexeme], is_cued: bool) -> Sequence[Lexeme]:
        source = senses[0]
        forms = dict.fromkeys(" ".join(keys_of(form)) for _, form in self._source.morphology.forms(source))
        own, others = (_Uses(known, list(forms)) for known in (self._evidence.catalog, self._evidence.database))
        if not own.total and not others.total:
            return choices
        pos = choices[0].pos if choices else source.pos
        # A general dictionary's first word is only a guess.
        beliefs = {
            entry: _OTHER_SENSE if entry.origin == "dictionary" else _OTHER if rank else _FIRST
            for rank, entry in enumerate(choices)
        }
        rivals = [entry for sense in senses[1:] for entry in self._lexicon.words(self._code, sense.sense, pos)]
        words = {entry.word for entry in choices}
        if not is_cued and pos == source.pos:
            beliefs |= {entry: _OTHER_SENSE for entry in rivals if entry.word not in words and entry.origin == "pack"}
        for uses, origin in (own, "catalog"), (others, "database"):
            if uses.total and (entry := self._new_word(source, pos, uses, origin, [*beliefs, *rivals])):
                beliefs[entry] = 0.0

        if len(beliefs) == 1:
            return list(beliefs)

        def merit(entry: Lexeme) -> float:
            trust = self._trust + _PACK_AGAINST_DATABASE * others.total
            general = (others.of(entry.word) + trust * beliefs[entry]) / (others.total + trust)
            return own.of(entry.word) + _USES_TO_OVERRULE * general

        ranked = sorted(beliefs, key=merit, reverse=True)
        return [entry for entry in ranked if entry in choices or own.of(entry.word) or others.of(entry.word)]

    def _new_word(self, source: Lexeme, pos: str, uses: _Uses, origin: str, known: Sequence[Lexeme]) -> Lexeme | None:
        """The commonest word that people use and the lexicon does not offer, if it is common enough."""
        for word, count in uses.common[:2]:
            if 5 * count < uses.total:
                break
            if any(
                resembles(entry.word.lower(), word.lower()) or word.lower() in entry.word.lower() for entry in known
            ):
                continue
            if uses.of(word) < max(1.2, _LEAST_SHARE_OF_NEW_WORD * uses.total) or not uses.is_its_own(word):
                continue
            if entry := self._coiner.entry(word, pos, source, origin, self._is_another_reading(source, word)):
                return entry
        return None

    def _is_another_reading(self, source: Lexeme, word: str) -> bool:
        """Whether the word renders the source as another part of speech: "to view" rather than "a view"."""
        readings = (each for each in self._lexicon.entries(source.language, source.word) if each.pos != source.pos)
        rendered = (entry for each in readings for entry in self._lexicon.words(self._code, each.sense, each.pos))
        return any(resembles(entry.word.lower(), word.lower()) for entry in rendered)


def _counts_for(known: Statistics, form: str) -> Mapping[str, float]:
    if " " not in form:
        return known.words.get(form) or {}
    row = known.phrases.get(form)
    return {text: uses / 10 for text, uses, *_, loose in row[2] if not loose} if row else {}
