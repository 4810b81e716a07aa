"""Inflects lexicon entries on demand, from a language's paradigms."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from l10n_transdb.languages.morphology.features import NO_FEATURES, FeatureGroups, Features, dotted
from l10n_transdb.languages.morphology.paradigm import Paradigm
from l10n_transdb.languages.morphology.sounds import HEARD
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.text.case import plain

_VARIANT_SLASH = re.compile(r"(?<!/)/(?!/)")


def split_variant(text: str) -> list[str]:
    """A variant's word, then its flags and forms. Two slashes stand for one in the word."""
    return [part.replace("//", "/") for part in _VARIANT_SLASH.split(text)]


@dataclass(slots=True)
class _Shape:
    """A lemma taken apart: its separable particle, and each word with the paradigm that inflects it."""

    particle: str
    words: tuple[tuple[str, Paradigm | None], ...]
    head: int
    flags: Features
    irregular: Mapping[str, str]


class Morphology:
    def __init__(
        self,
        paradigms: Sequence[Paradigm],
        groups: FeatureGroups,
        *,
        last_word_inflects: Sequence[str] = (),
        variants: Mapping[str, str] | None = None,
        decompose: bool = False,
        respell: Callable[[str], str] | None = None,
    ) -> None:
        self.paradigms = {paradigm.name: paradigm for paradigm in paradigms}
        self.groups = groups
        self.variants = dict(variants or {})
        self.decompose = decompose
        self._respell = respell
        self._last_word_inflects = frozenset(last_word_inflects)
        self._shapes: dict[Lexeme, _Shape] = {}
        self._candidates = cache(self._paradigms_for)
        self._variant_entries: dict[tuple[Lexeme, str], Lexeme] = {}

    def paradigm_of(self, entry: Lexeme) -> Paradigm | None:
        shape = self._shape(entry)
        return shape.words[shape.head][1]

    def head_word(self, entry: Lexeme) -> str:
        """The word of the lemma that the entry's paradigm inflects."""
        shape = self._shape(entry)
        return self._composed(shape.words[shape.head][0])

    def flags(self, entry: Lexeme) -> Features:
        """The entry's own flags, over its paradigm's name and defaults."""
        return self._shape(entry).flags

    def inflect(self, entry: Lexeme, features: Features) -> str:
        """The form of `entry` for `features`. With the feature `detached`, a separable particle is left off."""
        entry = self.resolve(entry, features)
        shape = self._shape(entry)
        words = []
        for index, (word, paradigm) in enumerate(shape.words):
            if paradigm is None:
                words.append(word)
            elif index == shape.head:
                words.append(paradigm.inflect(word, features, shape.irregular, shape.flags))
            else:
                words.append(paradigm.inflect(word, self.groups.override(shape.flags, features), {}, NO_FEATURES))
        text = " ".join(words)
        if shape.particle and "detached" not in features:
            text = shape.particle + (text if shape.particle.endswith(" ") else text.replace(" ", "", 1))
        return self._composed(text)

    def inflect_head(self, entry: Lexeme, form: str) -> str:
        """The word that inflects, alone, in the form of this name."""
        shape = self._shape(entry)
        word, paradigm = shape.words[shape.head]
        return self._composed(paradigm.build(word, form, shape.irregular, shape.flags) if paradigm else word)

    def chain_starts(self, entry: Lexeme) -> set[str]:
        """How the head can start once its chain has given it suffixes. Empty for a word without a chain."""
        shape = self._shape(entry)
        word, paradigm = shape.words[shape.head]
        if paradigm is None or paradigm.chain is None:
            return set()
        stems = paradigm.chain_stems(word, shape.irregular, shape.flags).values()
        return {start for stem in stems for start in paradigm.sounds.shapes(plain(stem)) if start}

    def read_chain(self, entry: Lexeme, written: str) -> Features | None:
        """The fewest features for which the entry's chain spells its head as `written`, in lower case."""
        shape = self._shape(entry)
        word, paradigm = shape.words[shape.head]
        if paradigm is None or paradigm.chain is None:
            return None
        heard = shape.irregular.get(HEARD, "")
        readings = (
            needs | features
            for needs, stem in paradigm.chain_stems(word, shape.irregular, shape.flags).items()
            for features in paradigm.chain.readings(written, plain(stem), shape.flags, heard)
        )
        for features in sorted(readings, key=lambda features: (len(features), sorted(features))):
            if plain(paradigm.inflect(word, features, shape.irregular, shape.flags)) == written:
                return features - shape.flags
        return None

    def spelled(self, entry: Lexeme) -> str:
        """The dictionary form without its separable particle, as this language spells it."""
        return self._composed(" ".join(word for word, _ in self._shape(entry).words))

    def particle(self, entry: Lexeme) -> str:
        return self._composed(self._shape(entry).particle.strip())

    def resolve(self, entry: Lexeme, features: Features) -> Lexeme:
        """The entry, or the related word that `features` name."""
        for name in self.variants:
            if name in features:
                entry = self.variant(entry, name)
        return entry

    def variant(self, entry: Lexeme, name: str) -> Lexeme:
        """A related word with a paradigm of its own, such as a verb's action noun; the entry itself if it has none."""
        known = self._variant_entries.get((entry, name))
        if known is None:
            known = self._variant_entries[entry, name] = self._derive(entry, name)
        return known

    def forms(self, entry: Lexeme) -> Iterator[tuple[Features, str]]:
        """The dictionary form, then every form of the entry's paradigm. Of a chain, only each suffix by itself."""
        yield NO_FEATURES, self._composed(entry.word)
        paradigm = self.paradigm_of(entry)
        for name in paradigm.forms if paradigm else ():
            if not name.startswith("_"):
                yield dotted(name), self.inflect(entry, dotted(name))
        for features in paradigm.chain.names if paradigm and paradigm.chain else ():
            yield features, self.inflect(entry, features)

    def _derive(self, entry: Lexeme, name: str) -> Lexeme:
        pos, _, form = self.variants.get(name, "").partition(":")
        paradigm = self.paradigm_of(entry)
        if name in entry.values:
            lemma, *marks = (part.replace("_", " ") for part in split_variant(entry.values[name]))
        elif form and paradigm is not None and form in paradigm.forms:
            words, marks = self.inflect(entry, dotted(form)).split(" "), []
            if "*" in entry.lemma and "|" not in entry.lemma:
                words[self._shape(entry).head] += "*"
            lemma = " ".join(words)
        else:
            return entry
        flags = frozenset(mark for mark in marks if "=" not in mark)
        values = dict(mark.split("=", 1) for mark in marks if "=" in mark)
        return Lexeme(entry.language, lemma, pos, entry.sense, entry.rank, flags, values, entry.origin)

    def _shape(self, entry: Lexeme) -> _Shape:
        shape = self._shapes.get(entry)
        if shape is None:
            shape = self._shapes[entry] = self._take_apart(entry)
        return shape

    def _take_apart(self, entry: Lexeme) -> _Shape:
        particle, _, rest = self._decomposed(entry.lemma).rpartition("|")
        marked = rest.split(" ")
        starred = [index for index, word in enumerate(marked) if word.endswith("*")]
        head = starred[0] if starred else len(marked) - 1 if entry.pos in self._last_word_inflects else 0
        words: list[tuple[str, Paradigm | None]] = []
        for index, text in enumerate(marked):
            word = text.rstrip("*~")
            if index == head:
                words.append((word, self._choose(word, entry.pos, entry.flags)))
            elif word != text:
                words.append((word, self._choose(word, "adj" if text.endswith("~") else entry.pos, NO_FEATURES)))
            else:
                words.append((word, None))
        paradigm = words[head][1]
        if paradigm is None:
            return _Shape(particle, tuple(words), head, entry.flags, {})
        irregular = {
            form: self._decomposed(text).replace("_", " ")
            for form, text in entry.values.items()
            if form in paradigm.forms or form == HEARD
        }
        flags = self.groups.override(paradigm.flags | {paradigm.name}, entry.flags)
        return _Shape(particle, tuple(words), head, flags, irregular)

    def _choose(self, word: str, pos: str, flags: Features) -> Paradigm | None:
        for match, paradigm in self._candidates(pos, flags):
            if match is None or match.search(word):
                return paradigm
        return None

    def _paradigms_for(self, pos: str, flags: Features) -> list[tuple[re.Pattern[str] | None, Paradigm]]:
        """The paradigm that the flags name, else those that they allow, each with what a word must match."""
        own = [paradigm for paradigm in self.paradigms.values() if paradigm.pos == pos]
        if named := [paradigm.name for paradigm in own if paradigm.name in flags]:
            return [(None, self.paradigms[min(named)])]
        return [(paradigm.match, paradigm) for paradigm in own if paradigm.match and paradigm.when <= flags]

    def _decomposed(self, text: str) -> str:
        return unicodedata.normalize("NFD", text) if self.decompose else text

    def _composed(self, text: str) -> str:
        text = unicodedata.normalize("NFC", text) if self.decompose else text
        return self._respell(text) if self._respell else text
