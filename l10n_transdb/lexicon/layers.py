"""The lexicon: every layer of words, asked as one."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

from l10n_transdb.lexicon.coordinates import (
    DOMAIN,
    INFLECTION_MASK,
    REGISTER,
    closeness,
    contradicts,
)
from l10n_transdb.lexicon.keys import fold
from l10n_transdb.lexicon.labels import Labels
from l10n_transdb.lexicon.layer import Layer, MemoryLayer
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.records import coordinate_of

PIVOT = "en"
"""The language whose words name the senses of general dictionaries."""
ALIAS = "alias"
"""The flag of a dictionary's other spelling of a word, which is read but never written."""
CHARACTER = "character"
"""The flag of a character's meaning, which is used only after every word."""
_DICTIONARY_TOPIC = "dict:"
_COMMON_WORDS = 8
"""Past this rank a dictionary's word is too obscure to lead, however well it suits the context."""


def dictionary_sense(english: str) -> str:
    """The sense under which all general dictionaries file the translations of an English word."""
    return _DICTIONARY_TOPIC + fold(english)


class Lexicon:
    """Layers, highest first, above the general dictionaries, which answer only where the layers are silent.

    `parents` maps a dialect to its parent. `is_known(language, word)` tells whether a pack knows a word that is not
    among its entries: an inflected form, or a word of its grammar.
    """

    def __init__(
        self,
        layers: Sequence[Layer] = (),
        *,
        dictionary: Layer | None = None,
        parents: Mapping[str, str] | None = None,
        labels: Labels | None = None,
        is_known: Callable[[str, str], bool] | None = None,
    ) -> None:
        self._layers = tuple(layers)
        self._dictionary = dictionary
        self._parents = parents or {}
        self._labels = labels
        self._is_known = is_known
        self._known_places: dict[str, list[tuple[Layer, str]]] = {}
        self._words: dict[tuple[str, str, str | None, int], tuple[Lexeme, ...]] = {}
        self._entries: dict[tuple[str, str], tuple[Lexeme, ...]] = {}
        self._terms: dict[tuple[str, str], tuple[Lexeme, ...]] = {}
        self._all: dict[tuple[str, bool], tuple[Lexeme, ...]] = {}

    def with_layer(self, entries: Iterable[Lexeme]) -> "Lexicon":
        """A lexicon with these entries as its top layer."""
        return Lexicon(
            (MemoryLayer(entries), *self._layers),
            dictionary=self._dictionary,
            parents=self._parents,
            labels=self._labels,
            is_known=self._is_known,
        )

    def words(self, language: str, sense: str, pos: str | None = None, coordinate: int = 0) -> tuple[Lexeme, ...]:
        """The words for a sense, best first.

        A word keyed at a coordinate, such as a verb for animate subjects, leads its layer where `coordinate` suits it
        and comes last elsewhere.
        """
        key = (language, sense, pos, coordinate)
        if (found := self._words.get(key)) is None:
            groups = self._layer_words(language, sense, pos)
            is_gap = all("context" in entry.values for group in groups for entry in group)
            if is_gap or sense.startswith(_DICTIONARY_TOPIC):
                groups.append(self._dictionary_words(language, sense, pos))
            best: dict[tuple[str, str], Lexeme] = {}
            for entry in self._in_context([sorted(group, key=_rank) for group in groups], coordinate):
                best.setdefault((entry.lemma, entry.pos), entry)
            found = self._words[key] = tuple(best.values())
        return found

    def entries(self, language: str, word: str) -> tuple[Lexeme, ...]:
        """The readings of a dictionary form, by layer and then in the order of their files."""
        if (found := self._entries.get((language, word))) is None:
            folded = fold(word)
            readings = self._layer_entries(language, folded)
            if not readings:
                readings = self._dictionary_entries(language, folded)
                if readings and self._shadows(language, folded):
                    readings = []
            found = self._entries[language, word] = self._dictionary_forms(readings)
        return found

    def terms(self, language: str, first_word: str) -> tuple[Lexeme, ...]:
        """The entries of several words that start with this one."""
        if (found := self._terms.get((language, first_word))) is None:
            word = fold(first_word)
            terms = [entry for layer, code in self._places(language) for entry in layer.by_first_word(code, word)]
            if self._dictionary and not self._shadows(language, word):
                for code in self._dictionary_codes(language):
                    general = self._dictionary.by_first_word(code, word)
                    terms += [entry for entry in general if not self._shadows(language, fold(entry.word))]
            found = self._terms[language, first_word] = self._dictionary_forms(terms)
        return found

    def all_entries(self, language: str, dictionaries: bool = False) -> tuple[Lexeme, ...]:
        """Every entry of a language. General dictionaries are large, so they are left out unless asked for."""
        if (found := self._all.get((language, dictionaries))) is None:
            entries = [entry for layer, code in self._places(language) for entry in layer.by_language(code)]
            if dictionaries and self._dictionary:
                for code in self._dictionary_codes(language):
                    entries += self._dictionary.by_language(code)
            found = self._all[language, dictionaries] = self._dictionary_forms(entries)
        return found

    def lookup(self, language: str, word: str, coordinate: int = 0) -> tuple[Lexeme, ...]:
        """A word's records at the most specific coordinate that suits the context, or all of them if none does."""
        records = self._labelled(self._layer_entries(language, fold(word))) or self.entries(language, word)
        scores = [closeness(coordinate_of(entry), coordinate) for entry in records]
        best = max((score for score in scores if score is not None), default=None)
        return tuple(entry for entry, score in zip(records, scores, strict=True) if score == best)

    def links(self, language: str, word: str, target: str, coordinate: int = 0) -> tuple[Lexeme, ...]:
        """A word's translations: the primary one, the secondary one, and so on."""
        readings = self._in_context([self.entries(language, word)], coordinate)
        found: dict[tuple[str, str], Lexeme] = {}
        for reading in readings:
            for entry in self.words(target, reading.sense, reading.pos, coordinate):
                found.setdefault((entry.word, entry.pos), entry)
        return tuple(found.values())

    def close(self) -> None:
        """Release the files, which lexicons made by `with_layer` share. Otherwise they are released with the object."""
        for part in (*self._layers, self._dictionary, self._labels):
            if part:
                part.close()

    def _lineage(self, language: str) -> list[str]:
        codes = [language]
        while (parent := self._parents.get(codes[-1])) and parent not in codes:
            codes.append(parent)
        return codes

    def _dictionary_codes(self, language: str) -> list[str]:
        return list(dict.fromkeys([*self._lineage(language), language.partition("_")[0]]))

    def _places(self, language: str) -> list[tuple[Layer, str]]:
        if (found := self._known_places.get(language)) is None:
            pairs = product(self._layers, self._lineage(language))
            found = self._known_places[language] = [(layer, code) for layer, code in pairs if layer.may_hold(code)]
        return found

    def _layer_entries(self, language: str, word: str) -> list[Lexeme]:
        return [entry for layer, code in self._places(language) for entry in layer.by_word(code, word)]

    def _dictionary_entries(self, language: str, word: str) -> list[Lexeme]:
        if not self._dictionary:
            return []
        readings: dict[tuple[str, str, str], Lexeme] = {}
        for code in self._dictionary_codes(language):
            for entry in sorted(self._dictionary.by_word(code, word), key=lambda entry: CHARACTER in entry.flags):
                readings.setdefault((entry.lemma, entry.pos, entry.sense), entry)
        return list(readings.values())

    def _layer_words(self, language: str, sense: str, pos: str | None) -> list[list[Lexeme]]:
        groups = []
        settled_by_dialect: set[str] = set()
        for layer, code in self._places(language):
            group = [
                entry
                for entry in layer.by_sense(code, sense)
                if pos in (None, entry.pos) and not (entry.origin == "pack" and entry.pos in settled_by_dialect)
            ]
            settled_by_dialect.update(entry.pos for entry in group if entry.origin == "pack")
            if group:
                groups.append(group)
        return groups

    def _dictionary_words(self, language: str, sense: str, pos: str | None) -> list[Lexeme]:
        dictionary = self._dictionary
        if not dictionary:
            return []
        codes = self._dictionary_codes(language)
        if sense.startswith(_DICTIONARY_TOPIC):
            entries = (entry for code in codes for entry in dictionary.by_sense(code, sense))
            return [entry for entry in entries if pos in (None, entry.pos) and ALIAS not in entry.flags]
        # No layer has a word for all uses of this sense, so offer the dictionaries' words for its English word.
        return [
            replace(entry, sense=sense)
            for group in self._layer_words(PIVOT, sense, pos)
            for english in group
            for entry in self._dictionary_words(language, dictionary_sense(english.word), english.pos)
        ]

    def _shadows(self, language: str, text: str) -> bool:
        """Whether a dictionary's entry for this text would hide a word that a higher layer knows."""
        words = dict.fromkeys([text, *text.split()])
        if any(self._layer_entries(language, word) for word in words):
            return True
        return self._is_known is not None and any(self._is_known(language, word) for word in words)

    def _labelled(self, entries: Iterable[Lexeme]) -> tuple[Lexeme, ...]:
        return tuple(map(self._labels.apply, entries) if self._labels else entries)

    def _dictionary_forms(self, entries: Iterable[Lexeme]) -> tuple[Lexeme, ...]:
        return self._labelled(
            [entry for entry in entries if "context" not in entry.values or not coordinate_of(entry) & INFLECTION_MASK]
        )

    def _in_context(self, groups: Sequence[Sequence[Lexeme]], wanted: int) -> list[Lexeme]:
        placed = []
        for height, group in enumerate(groups):
            for entry in self._labelled(group):
                stored = coordinate_of(entry)
                score = closeness(stored, wanted) if stored else 0
                if score and entry.origin == "dictionary" and entry.rank >= _COMMON_WORDS:
                    score = 0
                if score is not None:
                    placed.append(((False, height, -score), entry))
                elif not stored & INFLECTION_MASK:
                    # A register, a domain or a dictionary's hint counts against a word only if the context differs.
                    is_hint = entry.origin == "dictionary" or not stored & ~(REGISTER.mask | DOMAIN.mask)
                    placed.append(((not is_hint or contradicts(stored, wanted), height, 0), entry))
        return [entry for _, entry in sorted(placed, key=lambda pair: pair[0])]


def _rank(entry: Lexeme) -> tuple[bool, int]:
    return CHARACTER in entry.flags, entry.rank
