"""One written word of a pack's language back to its senses: the stemmer proposes, and a round trip confirms."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property

from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features, dotted
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.forms import STEM, head_of, load_forms, with_variants, written_head
from l10n_transdb.reversal.word import NOTHING, Sense, Senses
from l10n_transdb.stemmer.patches import shared_start
from l10n_transdb.stemmer.trie import Stemmer
from l10n_transdb.text.case import plain

_MOST_DICTIONARY_SENSES = 12
_MOST_COMPLETIONS = 8


class Vocabulary:
    """`added` are words above the pack's, such as a glossary's. `stemmers` are the user's domain dictionaries.

    `with_reading` adds the pack's reading-only words, for a text that is checked and not translated.
    """

    def __init__(
        self,
        pack: Pack,
        english: Pack,
        lexicon: Lexicon,
        stemmers: Sequence[Stemmer] = (),
        added: Iterable[Lexeme] = (),
        with_reading: bool = False,
    ) -> None:
        self.with_reading = with_reading
        self._entries = cache(self._entries_of)
        self.pack = pack
        self.forms, self._stemmer = load_forms(pack, english)
        self._lexicon, self._stemmers = lexicon, stemmers
        self._morphology = pack.morphology
        for entry in added:
            for variants, variant in with_variants(entry, self._morphology):
                self.forms.add(entry, variants, variant, self._morphology)
        listed = (word for phrase in pack.descriptor.function_words for word in plain(phrase).split())
        self.function_words = frozenset([*listed, *pack.descriptor.particles])
        self.lexeme = cache(self._lexeme)
        self.general = cache(self._general)
        self._read_chain = cache(self._morphology.read_chain)
        self._forms_ending = cache(self._forms_with_ending)
        self._replacements = cache(self._replacements_of)

    def senses(self, word: str, head: str, line: str, particle: str = "") -> Iterator[Sense]:
        """The senses of a line of the index whose `head` really has the form `word`."""
        lemma, variants = line.split("\t")[:2]
        path = variants.split()
        for entry in self._entries(lemma):
            variant = entry
            for name in path:
                variant = self._morphology.variant(variant, name)
            if ("|" in variant.lemma or particle) and plain(self._morphology.particle(variant)) != particle:
                continue
            if (features := self._round_trip(word, head, variant)) is not None:
                yield Sense(entry.sense, entry.pos, features.union(path), entry.rank, entry.origin)

    def separable(self, word: str, particle: str) -> Senses:
        """`word` as a form of the verbs that have this particle."""
        heads = self.lexeme(word).heads
        lines = ((head, line) for head in heads for line in self.forms.heads.get(head, "").splitlines())
        found = (
            sense
            for head, line in lines
            if plain(line).startswith(particle)
            for sense in self.senses(word, head, line, particle)
        )
        return Senses(sorted(found, key=_likeliest), tuple(particle + head for head in heads))

    def longest_stem(self, text: str) -> int:
        """How much of the start of `text` some dictionary form starts with."""
        heads = self._sorted_heads
        place = bisect_left(heads, text)
        return max([shared_start(text, head) for head in heads[max(place - 1, 0) : place + 1]], default=0)

    def completions(self, start: str, most: int) -> list[str]:
        """The first few dictionary forms that are `start` and up to `most` more letters."""
        place = bisect_left(self._sorted_heads, start)
        following = self._sorted_heads[place : place + _MOST_COMPLETIONS]
        return [head for head in following if head.startswith(start) and 0 < len(head) - len(start) <= most]

    @cached_property
    def ending_starts(self) -> frozenset[str]:
        return frozenset(ending[:end] for ending in self.forms.endings for end in range(1, len(ending) + 1))

    @cached_property
    def _sorted_heads(self) -> list[str]:
        return sorted(self.forms.heads)

    def _entries_of(self, word: str) -> Sequence[Lexeme]:
        reading = self.forms.reading_entries(self.pack.code, word) if self.with_reading else ()
        return (*self._lexicon.entries(self.pack.code, word), *reading)

    def _lexeme(self, word: str) -> Senses:
        index, heads = self.forms.heads, self._heads(word)
        if not heads and not self._stemmers:
            return NOTHING
        senses = [
            sense for head in heads for line in index[head].splitlines() for sense in self.senses(word, head, line)
        ]
        for stem in (plain(stem) for stemmer in self._stemmers for stem in stemmer.get_all(word)):
            heads.append(stem)
            if stem != word:
                lines = index.get(stem, "").splitlines()
                senses += [sense for line in lines for sense in self.senses(stem, stem, line)]
        return Senses(sorted(senses, key=_likeliest), tuple(dict.fromkeys(heads))) if heads else NOTHING

    def _general(self, word: str) -> Senses:
        """What the database's own words and its general dictionaries say of a word that the pack lacks."""
        stems = [word, *(stem for stemmer in self._stemmers for stem in stemmer.stems(word))]
        entries = [entry for stem in stems for entry in self._lexicon.entries(self.pack.code, stem)]
        senses = [Sense(entry.sense, entry.pos, NO_FEATURES, entry.rank, entry.origin) for entry in entries]
        return Senses(senses[:_MOST_DICTIONARY_SENSES], (word,)) if senses else NOTHING

    def _heads(self, word: str) -> list[str]:
        index, endings = self.forms.heads, self.forms.endings
        found = [word] if word in index else []
        for cut in range(len(word), -1, -1):
            if word[cut:] in endings and self._starts_a_head(stem := word[:cut]):
                found += [stem + end for end in self._replacements(word[cut:]) if stem + end in index]
        for cut in range(len(word), 0, -1) if self.forms.chained else ():
            found += [head for head in self.forms.chained.get(word[:cut], "").splitlines() if self._chains(head, word)]
        return list(dict.fromkeys(found))

    def _chains(self, head: str, word: str) -> bool:
        """A head that only stands in terms is confirmed with its term."""
        lines = self.forms.heads.get(head)
        return lines == "" or any(any(self.senses(word, head, line)) for line in (lines or "").splitlines())

    def _starts_a_head(self, stem: str) -> bool:
        place = bisect_left(self._sorted_heads, stem)
        return place < len(self._sorted_heads) and self._sorted_heads[place].startswith(stem)

    def _replacements_of(self, ending: str) -> list[str]:
        return [stem.removeprefix(STEM) for stem in self._stemmer.get_all(STEM + ending)]

    def _round_trip(self, word: str, head: str, entry: Lexeme) -> Features | None:
        """The features that every form spelled like `word` has, or None if the entry has no such form."""
        morphology = self._morphology
        if head_of(morphology.head_word(entry)) != head:
            return None
        if word == head:
            return NO_FEATURES
        paradigm = morphology.paradigm_of(entry)
        for form in self._forms_ending(word[shared_start(word, head) :]):
            if paradigm and form in paradigm.forms and written_head(entry, form, head, morphology) == word:
                return dotted(form)
        return self._read_chain(entry, word) if self.forms.chained else None

    def _forms_with_ending(self, ending: str) -> list[str]:
        """The least specific first."""
        return sorted(self.forms.endings.get(ending, "").split(), key=lambda form: form.count("."))


def _likeliest(sense: Sense) -> tuple[bool, int, int, int]:
    return sense.origin != "glossary", sense.rank, sense.name.count("-"), len(sense.features)
