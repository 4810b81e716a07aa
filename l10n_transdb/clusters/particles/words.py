"""What a piece of source text can be: the pack's words, the dictionaries' in any form, and function words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from l10n_transdb.clusters.particles.data import ParticleGrammar
from l10n_transdb.clusters.particles.senses import RankedSense, SenseRanker
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.lexicon.layers import ALIAS, CHARACTER, Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.forms import with_variants
from l10n_transdb.reversal.vocabulary import Vocabulary
from l10n_transdb.text.scripts import is_hiragana

_LONGEST_WORD = 30
_LONGEST_GENERAL_WORD = 12
_LONGEST_GENERAL_STEM = 6
_KINDS = {"noun": "noun", "name": "noun", "verb": "verb", "adj": "adjective", "adv": "adverb", "phrase": "phrase"}
_FUNCTION_COST, _WORD_COST, _SHORT_COST, _DICTIONARY_COST, _SENSE_SHARE = 0.8, 1.0, 0.3, 0.45, 0.06
_Form = tuple[Lexeme, Features]


@dataclass(frozen=True, slots=True)
class Morpheme:
    kind: str
    """noun, verb, adjective, adverb, phrase, name, number, unknown, punctuation, or a class of function words."""
    features: Features = NO_FEATURES
    meanings: tuple[RankedSense, ...] = ()
    verbs: tuple[RankedSense, ...] = ()
    """The verbs whose action this noun is."""
    cost: float = 0.0


class WordFinder:
    def __init__(self, vocabulary: Vocabulary, lexicon: Lexicon, grammar: ParticleGrammar, ranker: SenseRanker) -> None:
        self._vocabulary, self._lexicon, self._grammar, self._ranker = vocabulary, lexicon, grammar, ranker
        self._code = vocabulary.pack.code
        self._morphology = vocabulary.pack.morphology
        self._listed = cache(self._listed_readings)
        self._function = cache(self._function_readings)
        self._general = cache(self._general_forms)
        self._terms_from = cache(self._term_forms)
        self.term = cache(self._term)

    def known(self, text: str, start: int) -> Iterator[tuple[int, Morpheme]]:
        """The function words and the pack's words that start here, each with its end."""
        end = start + 1
        while end <= len(text) and text[start:end] in self._grammar.starts:
            yield from ((end, reading) for reading in self._function(text[start:end]))
            end += 1
        for end in self._possible_ends(text, start):
            yield from ((end, reading) for reading in self._listed(text[start:end]))
        first, space, _ = text[start : start + _LONGEST_WORD].partition(" ")
        for written, forms in self._terms_from(first).items() if space else ():
            if text.startswith(written, start):
                yield from ((start + len(written), reading) for reading in self._readings(written, forms))

    def general(self, text: str, start: int) -> Iterator[tuple[int, Morpheme]]:
        """The words of the database and its dictionaries that start here."""
        found: dict[str, list[_Form]] = {}
        for cut in range(start + 1, min(start + _LONGEST_GENERAL_WORD, len(text)) + 1):
            stem = text[start:cut]
            inflects = cut - start <= _LONGEST_GENERAL_STEM and text[cut : cut + 1] in self._vocabulary.ending_starts
            endings = self._grammar.lists["dictionary_endings"] if inflects else ()
            for lemma in (*self._spellings(stem), *(stem + ending for ending in endings)):
                for written, forms in self._general(lemma).items():
                    written = stem if written in self._spellings(stem) else written
                    if text.startswith(written, start):
                        found.setdefault(written, []).extend(forms)
        for written, forms in found.items():
            yield from ((start + len(written), reading) for reading in self._readings(written, forms))

    def _term(self, text: str) -> tuple[Morpheme, ...]:
        """A listed noun that mixes scripts or holds a space."""
        entries = self._lexicon.entries(self._code, text) or self._lexicon.entries(self._code, text.replace(" ", ""))
        return self._readings(text, [(entry, NO_FEATURES) for entry in entries if entry.origin != "dictionary"])

    def _spellings(self, word: str) -> list[str]:
        optional = self._grammar.lists["optional_endings"] if len(word) > 2 else ()
        return [word, *(word.removesuffix(end) if word.endswith(end) else word + end for end in optional)]

    def _possible_ends(self, text: str, start: int) -> list[int]:
        vocabulary = self._vocabulary
        ends = set()
        for cut in range(start, start + vocabulary.longest_stem(text[start : start + _LONGEST_WORD]) + 1):
            if cut > start:
                ends.add(cut)
            end = cut + 1
            while end <= len(text) and text[cut:end] in vocabulary.ending_starts:
                if text[cut:end] in vocabulary.forms.endings:
                    ends.add(end)
                end += 1
            if text[cut : cut + 1] in self._grammar.lists["optional_endings"]:
                ends.add(cut + 1)
        return sorted(ends)

    def _function_readings(self, word: str) -> tuple[Morpheme, ...]:
        readings = []
        for kind, own in self._grammar.words.get(word, ()):
            # A feature with a colon is the sense of a word that the function word stands for.
            senses = sorted(name for name in own if ":" in name)
            pos = {"prefix": "adj", "focus": "adv", "light": "verb"}.get(kind, "noun")
            meanings = self._ranker.rank(Lexeme(self._code, word, pos, sense) for sense in senses)
            readings.append(Morpheme(kind, own.difference(senses), meanings, cost=_FUNCTION_COST))
        return tuple(readings)

    def _listed_readings(self, word: str) -> tuple[Morpheme, ...]:
        for spelling in self._spellings(word):
            forms = [
                (entry, sense.features)
                for sense in self._vocabulary.lexeme(spelling).senses
                for entry in self._lexicon.words(self._code, sense.name, sense.pos)
                if (entry.rank, entry.origin) == (sense.rank, sense.origin)
            ]
            if forms:
                return self._readings(word, forms)
        return ()

    def _general_forms(self, lemma: str) -> dict[str, list[_Form]]:
        entries = self._lexicon.entries(self._code, lemma)
        return self._forms(entry for entry in entries if entry.origin in ("dictionary", "database"))

    def _term_forms(self, first_word: str) -> dict[str, list[_Form]]:
        return self._forms(self._lexicon.terms(self._code, first_word))

    def _forms(self, entries: Iterable[Lexeme]) -> dict[str, list[_Form]]:
        forms: dict[str, list[_Form]] = {}
        alike: dict[tuple[str, str, Features], list[tuple[Features, str]]] = {}
        for entry in entries:
            if entry.pos in _KINDS:
                key = (entry.lemma, entry.pos, entry.flags.intersection(self._morphology.paradigms))
                if key not in alike:
                    alike[key] = [
                        (form.union(path.split()), written)
                        for path, variant in with_variants(entry, self._morphology)
                        for form, written in self._morphology.forms(variant)
                        if written != variant.word or not form
                    ]
                for form, written in alike[key]:
                    forms.setdefault(written, []).append((entry, form))
        return forms

    def _readings(self, word: str, forms: Iterable[_Form]) -> tuple[Morpheme, ...]:
        groups: dict[tuple[str, Features], list[Lexeme]] = {}
        actions: list[Lexeme] = []
        for entry, form in forms:
            own = self._grammar.features_of(form)
            if "action" in own and entry.pos == "verb":
                actions.append(entry)
            elif "adverbial" in own and self._lexicon.words(self._code, entry.sense, "noun"):
                continue  # This is the noun and a particle.
            elif entry.pos in _KINDS and form <= self._grammar.forms.keys():
                groups.setdefault((_KINDS[entry.pos], NO_FEATURES if entry.pos == "noun" else own), []).append(entry)
        verbs = self._ranked(actions)
        if verbs:
            groups.setdefault(("noun", NO_FEATURES), [])
        readings = []
        for (kind, own), entries in groups.items():
            meanings = self._ranked(entries)
            actions_of = verbs if kind == "noun" else ()
            if best := meanings or actions_of:
                readings.append(Morpheme(kind, own, meanings, actions_of, _cost(word, best[0])))
        return tuple(readings)

    def _ranked(self, entries: Iterable[Lexeme]) -> tuple[RankedSense, ...]:
        meanings = self._ranker.rank(entries)
        customary = (
            replace(item, cost=item.cost - 2) if self._grammar.senses.get(item.entry.word) == item.entry.sense else item
            for item in meanings
        )
        return tuple(sorted(customary, key=lambda item: item.cost))


def is_syllabic(text: str) -> bool:
    """Whether text is all in hiragana, the script of endings and particles, where a short match is often chance."""
    return is_hiragana(text)


def _cost(word: str, best: RankedSense) -> float:
    entry = best.entry
    cost = _WORD_COST + _SENSE_SHARE * best.cost + _SHORT_COST * (len(word) == 1)
    cost += 2 * _SHORT_COST * (len(word) < 3 and is_syllabic(word))
    if entry.origin == "dictionary":
        cost += _DICTIONARY_COST + _SHORT_COST * (ALIAS in entry.flags) + _SHORT_COST * is_syllabic(word)
        cost += _WORD_COST * (CHARACTER in entry.flags or entry.pos == "phrase")
    return cost
