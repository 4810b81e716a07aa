"""English words back to their dictionary forms: lemmas, then irregular forms, then rules checked by a round trip."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.loader import BUILT_IN, Pack
from l10n_transdb.languages.source import TomlFile
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.derivation import bases_of, other_spellings

_ENDINGS = "endings.toml"
_UNDOUBLE = "<"
_IRREGULAR_FORMS = ("pl", "past", "part", "ing", "third")
_SILENT_E = re.compile(r"[^aeiou][aeiou][^aeiouwxy]e$")
_DERIVED = frozenset(["derived"])
_LATER_READING_COST = 0.6
_RARE_COST = 1.2
_FORM_COSTS = {"third": 0.3, "past": 0.1, "part": 0.1, "ing": 0.1, "comparative": 0.6, "superlative": 0.3}


@dataclass(slots=True, unsafe_hash=True)
class Reading:
    """One way to take a word or a term."""

    lemma: str
    pos: str
    form: str = "base"
    entries: tuple[Lexeme, ...] = ()
    """The lemma's senses for this part of speech, commonest first; none for a word that is only guessed."""
    cost: float = 0.0
    """How unusual this reading of the word is."""
    prefix: str = ""
    length: int = 1
    """How many tokens it covers."""

    def has(self, flag: str) -> bool:
        return any(flag in entry.flags for entry in self.entries)


class EnglishReader:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self.analysis = Analysis(pack)
        self._language = pack.code
        self._lexicon = lexicon
        self._morphology = pack.morphology
        # An English pack of format 1 has no such file, and takes the built-in endings.
        endings = pack.files(_ENDINGS)[-1].data or TomlFile(BUILT_IN / pack.root.code / _ENDINGS).data
        self._endings = [(pos, form, ending, others) for pos, form, ending, *others in endings["inflected"]]
        self._adverb_endings: dict[str, str] = endings["adverbs"]
        self._readings: dict[str, tuple[Reading, ...]] = {}
        self._terms: dict[str, tuple[tuple[list[str], int, Reading], ...]] = {}
        self._irregular: dict[str, list[tuple[str, str, str]]] = {}
        for entry in pack.entries_with(_IRREGULAR_FORMS):
            for form in _IRREGULAR_FORMS if " " not in entry.word else ():
                if form in entry.values or (form == "part" and "past" in entry.values):
                    inflected = self._morphology.inflect(entry, frozenset([form]))
                    self._irregular.setdefault(inflected, []).append((entry.word, entry.pos, form))
        self._irregular["has"] = [("have", "verb", "third")]

    def readings(self, word: str) -> tuple[Reading, ...]:
        """Every reading that the lexicon knows for a lower-case word, likeliest first."""
        known = self._readings.get(word)
        if known is None:
            found = list(dict.fromkeys(self._look_up(word))) or self._derive(word)
            from_packs = [reading for reading in found if reading.entries[0].origin != "dictionary"]
            known = self._readings[word] = tuple(sorted(from_packs or found, key=lambda reading: reading.cost))
        return known

    def match(self, word: str, pos: str) -> Reading | None:
        """The best reading of `word` as `pos`, guessed from its ending where the lexicon has none."""
        word = word.lower()
        return next((item for item in self.readings(word) or self.guess(word) if item.pos == pos), None)

    def guess(self, word: str) -> tuple[Reading, ...]:
        """Readings of an unknown inflected word; a base must give the word again, and look like English."""
        bases: dict[tuple[str, str], list[str]] = {}
        for base, pos, form in self._unwind(word):
            if pos != "adj" and self._inflects_to(Lexeme(self._language, base, pos, ""), form, word):
                bases.setdefault((pos, form), []).append(base)
        return tuple(
            Reading(min(found, key=lambda base: (not _SILENT_E.search(base), base.endswith("e"))), pos, form, cost=1.0)
            for (pos, form), found in bases.items()
        )

    def terms(self, first_word: str) -> tuple[tuple[list[str], int, Reading], ...]:
        """The multi-word terms that start so: their words, which of them inflects, and their reading."""
        known = self._terms.get(first_word)
        if known is None:
            lemmas = dict.fromkeys(entry.word.lower() for entry in self._lexicon.terms(self._language, first_word))
            known = tuple(
                (lemma.split(), lemma.split().index(self._morphology.head_word(reading.entries[0]).lower()), reading)
                for lemma in lemmas
                for reading in self._lemma_readings(lemma)
                if reading.entries[0].origin != "dictionary"
            )
            known = self._terms[first_word] = (*known, *self._phrasal_nouns(known))
        return known

    def _phrasal_nouns(
        self, terms: tuple[tuple[list[str], int, Reading], ...]
    ) -> Iterator[tuple[list[str], int, Reading]]:
        """The noun of a phrasal verb is often written apart like the verb: "sign up is closed"."""
        nouns = [words for words, _, reading in terms if reading.pos == "noun"]
        for words, _, verb in terms:
            if verb.pos == "verb" and len(words) == 2 and words not in nouns:
                joined = (*self._lemma_readings("-".join(words)), *self._lemma_readings("".join(words)))
                if noun := next((reading for reading in joined if reading.pos == "noun"), None):
                    yield words, 1, replace(noun, cost=verb.cost + _LATER_READING_COST)

    def _look_up(self, word: str) -> Iterator[Reading]:
        lemmas = self._lemma_readings(word)
        yield from lemmas
        for lemma, pos, form in self._irregular.get(word, ()):
            yield from (self._inflected(item, form) for item in self._lemma_readings(lemma) if item.pos == pos)
        for base, pos, form in self._unwind(word):
            # A "customer" is not more custom.
            for reading in self._lemma_readings(base) if pos != "adj" or not lemmas else ():
                # The plain rule also passes: both "canceled" and "cancelled" are written.
                if reading.pos == pos and (
                    self._inflects_to(reading.entries[0], form, word) or (pos == "verb" and self._varies(reading, word))
                ):
                    yield self._inflected(reading, form)

    @staticmethod
    def _varies(reading: Reading, word: str) -> bool:
        return len(reading.lemma) > 4 and word[len(reading.lemma) :].removeprefix(reading.lemma[-1]) in ("ed", "ing")

    def _lemma_readings(self, lemma: str) -> list[Reading]:
        by_pos: dict[str, list[Lexeme]] = {}
        for entry in self._lexicon.entries(self._language, lemma):
            by_pos.setdefault(entry.pos, []).append(entry)
        readings = []
        place = 0
        for pos, entries in by_pos.items():
            rare = all("rare" in entry.flags for entry in entries)
            cost = 0.0 if pos == "phrase" else min(place, 2) * _LATER_READING_COST * 0.9**place + rare * _RARE_COST
            form = "pl" if pos == "noun" and "plural" in entries[0].flags else "base"
            readings.append(Reading(lemma, pos, form, tuple(entries), cost))
            place += pos != "phrase"
        return readings

    @staticmethod
    def _inflected(reading: Reading, form: str) -> Reading:
        # An ending is itself evidence: "filed" is a verb however seldom "file" is one.
        share = 1.0 if form in ("third", "comparative") else 0.6 if form == "pl" else 0.15
        return replace(reading, form=form, cost=reading.cost * share + _FORM_COSTS.get(form, 0.05))

    def _unwind(self, word: str) -> Iterator[tuple[str, str, str]]:
        for pos, form, ending, replacements in self._endings:
            stem = word.removesuffix(ending)
            if stem != word and stem:
                for replacement in replacements:
                    if replacement != _UNDOUBLE:
                        yield stem + replacement, pos, form
                    elif stem[-1:] == stem[-2:-1]:
                        yield stem[:-1], pos, form

    def _inflects_to(self, entry: Lexeme, form: str, word: str) -> bool:
        return len(entry.word) > 1 and self._morphology.inflect(entry, frozenset([form])).lower() == word

    def _derive(self, word: str) -> list[Reading]:
        """Read a word as a known one spelled differently, with a prefix, or with a suffix."""
        for spelling in other_spellings(word):
            if found := list(self._look_up(spelling)):
                return found
        for prefix, parts_of_speech in self.analysis.prefixes.items():
            rest = word.removeprefix(prefix).removeprefix("-")
            if rest != word and len(rest) > 3:
                found = [replace(item, prefix=prefix) for item in self._look_up(rest) if item.pos in parts_of_speech]
                if found:
                    return found
        for ending, replacement in self._adverb_endings.items():
            if word.endswith(ending):
                adjectives = self._lemma_readings(word.removesuffix(ending) + replacement)
                if found := [replace(item, pos="adv", cost=0.0) for item in adjectives if item.pos == "adj"]:
                    return found
        if found := self._suffixed(word):
            return found
        return [self._inflected(item, "pl") for item in self._suffixed(word.removesuffix("s")) if item.pos == "noun"]

    def _suffixed(self, word: str) -> list[Reading]:
        """A word such as "pannable" has its base's senses, and names the variant of their words that renders it."""
        for base, base_pos, pos, variant in bases_of(word):
            readings = self._lemma_readings(base)
            # Whatever a "docker" is, it is not one who docks: the base must be chiefly a verb.
            for reading in readings[: 1 if variant == "doer" else None]:
                if reading.pos == base_pos and reading.entries[0].origin == "pack":
                    entries = tuple(
                        replace(entry, lemma=word, pos=pos, flags=_DERIVED, values={**entry.values, "variant": variant})
                        for entry in reading.entries
                    )
                    return [Reading(word, pos, "base", entries)]
        return []
