"""One side of a translation, read into words."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from l10n_transdb.languages.loader import Pack
from l10n_transdb.model import Span
from l10n_transdb.reversal.word import MEANINGFUL, Reader, Word
from l10n_transdb.text.case import DEFAULT_CASING, plain
from l10n_transdb.text.sentences import sentence_spans

_NEVER = "(?!)"


@dataclass(frozen=True)
class Language:
    code: str
    reader: Reader
    pack: Pack | None

    @cached_property
    def negation(self) -> re.Pattern[str]:
        patterns = self.pack.descriptor.negation if self.pack else []
        return re.compile("|".join(f"(?:{pattern})" for pattern in patterns) or _NEVER)

    def read(self, masked: str) -> "Passage":
        words = self.reader.read(masked)
        negations = [found.span() for found in self.negation.finditer(DEFAULT_CASING.lower(masked))]
        return Passage(masked, plain(masked), words, [word for word in words if word.kind in MEANINGFUL], negations)


@dataclass(slots=True)
class Passage:
    masked: str
    plain: str
    words: list[Word]
    content: list[Word]
    """The words that carry meaning."""
    negations: list[Span]

    def at(self, start: int, end: int) -> list[Word]:
        return [word for word in self.words if word.start < end and start < word.end]

    def sentences(self) -> list[Span]:
        return sentence_spans(self.masked)

    def quote(self, words: Sequence[Word]) -> str:
        """The text from the first of these words to the last, with a mark for each placeholder."""
        return re.sub(r"\s+", " ", re.sub("[\ue000-\uf8ff]", "…", self.masked[words[0].start : words[-1].end]))
