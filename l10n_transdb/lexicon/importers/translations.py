"""What every importer yields, and how it becomes entries for both languages."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter

from l10n_transdb.lexicon.importers.english import irregular_forms
from l10n_transdb.lexicon.layers import ALIAS, CHARACTER, PIVOT, dictionary_sense
from l10n_transdb.lexicon.lexeme import SEMANTIC_TAGS, Lexeme

_SHARED_FLAGS = frozenset((*SEMANTIC_TAGS, "time", "intr", CHARACTER))


@dataclass(slots=True)
class Equivalent:
    english: str
    word: str
    pos: str
    cost: float
    """How unlikely the word is for this English; it orders the words of a sense."""
    reading_cost: float
    """How unlikely this English is for the word; it orders the readings of a word."""
    flags: frozenset[str] = frozenset()
    values: Mapping[str, str] | None = None


@dataclass(frozen=True)
class Dictionary:
    name: str
    """Loading a dictionary replaces the one of the same name."""
    language: str
    credit: str
    translations: list[Equivalent]

    def entries(self) -> Iterator[Lexeme]:
        """The English entries, then the other language's; the readings of each word commonest first."""
        ranks: Counter[tuple[str, str]] = Counter()
        ranked: dict[tuple[str, str, str], tuple[Equivalent, int]] = {}
        by_cost = sorted(self.translations, key=attrgetter("cost"))
        for translation in sorted(by_cost, key=lambda translation: ALIAS in translation.flags):
            sense, pos = dictionary_sense(translation.english), translation.pos
            if (sense, pos, translation.word) in ranked:
                continue
            rank = ranks[sense, pos]
            ranks[sense, pos] += 1
            ranked[sense, pos, translation.word] = translation, rank
            if rank == 0:
                flags, forms = translation.flags & _SHARED_FLAGS, irregular_forms(translation.english, pos)
                yield Lexeme(PIVOT, translation.english, pos, sense, 0, flags, forms, "dictionary")
        for (sense, pos, word), (found, rank) in sorted(ranked.items(), key=lambda item: item[1][0].reading_cost):
            yield Lexeme(self.language, word, pos, sense, rank, found.flags, found.values or {}, "dictionary")
