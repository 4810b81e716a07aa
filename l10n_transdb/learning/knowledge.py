"""What one body of translations teaches. It is the same whether learned just now or read from a database."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

from l10n_transdb.learning.counts.ngrams import Ngrams
from l10n_transdb.learning.tokens import resembles

LONGEST_PHRASE = 5
_SETTLED_USES = 1.5

PhraseTarget = tuple[str, int, int, int, int, int]
"""Text; then in tenths its count, the log chance of the source given it, and the two lexical weights;
then whether its first (1) and last (2) token are linked to nothing."""
PhraseRow = tuple[int, Sequence[int], Sequence[PhraseTarget]]
"""The source phrase's count in tenths, some sentences that hold it, and its best targets."""
WordRow = dict[str, float]
SentenceRow = tuple[list[str], list[str], list[int], list[int]]
"""Source keys, written target tokens, and each source token's first and last target token, or -1."""
Remembered = tuple[str, str, str | None, Sequence[str], int | None, int]
"""Source, target, context, flags, the plural form's sample number, and in how many files it stands."""
Habits = dict[str, dict[str, int]]
"""For each point of style, how often each way of writing it was seen."""

_Row = TypeVar("_Row", covariant=True)


class Table(Protocol[_Row]):
    def get(self, key: str, /) -> _Row | None: ...


@dataclass(frozen=True, slots=True)
class Statistics:
    sentence_count: int
    cost_of_token: float
    """What an ordinary token costs in `ngrams`, by which fluency compares across languages."""
    phrases: Table[PhraseRow]
    words: Table[WordRow]
    reverse_words: Table[WordRow]
    sentences: Table[SentenceRow]
    ngrams: Ngrams

    def objects_to(self, source_keys: Sequence[str], text: str) -> bool:
        """Whether a translation from elsewhere lacks a word that these translators keep to."""
        for key in source_keys:
            uses = (len(key) > 3 and self.words.get(key)) or {}
            if sum(uses.values()) >= _SETTLED_USES and not any(resembles(own.lower(), text.lower()) for own in uses):
                return True
        return False
