"""One side of a translation, read into words."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from l10n_transdb.clusters.brackets import tag_masks
from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.loader import Pack
from l10n_transdb.model import Span
from l10n_transdb.reversal.english_words import EnglishWords
from l10n_transdb.reversal.reading import Cues, read_cues
from l10n_transdb.reversal.word import MEANINGFUL, Reader, Word
from l10n_transdb.syntax.message import MASK, Message
from l10n_transdb.text.case import DEFAULT_CASING, plain
from l10n_transdb.text.sentences import sentence_spans

_NEVER = "(?!)"
_LONGEST_QUOTE = 60
_LIMITING, _IDIOMS = ("only", "until", "at-least", "at-most"), ("not-negation", "must", "might", "less-than")
"""A negation within one of these cues negates nothing."""
_OVERRULED_BY = {
    **dict.fromkeys(("more-than", "less-than", "before", "after", "until", "or"), ("at-least", "at-most")),
    **dict.fromkeys(("only", "also"), ("not-negation",)),
    "must": ("need-not", "must-not"),
    "can": ("must-not",),
    "might": ("must-not",),
    "on": ("off",),
    "if": ("unless",),
}
"""A cue within one of these is a part of that: "more than" in "no more than"."""


@dataclass(frozen=True)
class Language:
    code: str
    reader: Reader
    pack: Pack | None
    english: Pack

    @cached_property
    def negation(self) -> re.Pattern[str]:
        patterns = self.pack.descriptor.negation if self.pack else []
        return re.compile("|".join(f"(?:{pattern})" for pattern in patterns) or _NEVER)

    @cached_property
    def cues(self) -> Cues:
        return read_cues(self.pack)

    @cached_property
    def marks_after(self) -> bool:
        """Whether a role's marker follows its noun."""
        return self.pack is not None and self.pack.descriptor.markers == "postpositions"

    def spans(self, cue: str, lowered: str) -> list[Span]:
        pattern = self.cues.patterns.get(cue)
        return [found.span() for found in pattern.finditer(lowered)] if pattern else []

    def is_preposition(self, word: Word) -> bool:
        return word.gloss.partition(" ")[0] in self._prepositions

    def read(self, message: Message) -> "Passage":
        masked = message.masked
        reader = self.reader
        words = reader.read(masked, tag_masks(message)) if isinstance(reader, EnglishWords) else reader.read(masked)
        lowered = DEFAULT_CASING.lower(masked).replace("’", "'")
        content = [word for word in words if word.kind in MEANINGFUL]
        passage = Passage(self, message, masked, plain(masked), lowered, words, content)
        if marks := [found.span() for found in self.negation.finditer(lowered)]:
            bounds, idioms = (
                [span for name in names for span in self.spans(name, lowered)] for names in (_LIMITING, _IDIOMS)
            )
            passage.negations = [mark for mark in marks if not _overlaps(mark, [*bounds, *idioms])]
            passage.spent = sum(_overlaps(mark, bounds) for mark in marks)
        return passage

    @cached_property
    def _prepositions(self) -> frozenset[str]:
        return frozenset(word for word, classes in Analysis(self.english).classes.items() if "preposition" in classes)


@dataclass(slots=True)
class Passage:
    language: Language
    message: Message
    masked: str
    plain: str
    lowered: str
    """As a pack's patterns see it."""
    words: list[Word]
    content: list[Word]
    """The words that carry meaning."""
    negations: list[Span] = field(default_factory=list)
    spent: int = 0
    """How many more marks of negation only state a limit, which the other side may word with a true one."""
    _cues: dict[str, list[Span]] = field(default_factory=dict)
    _sentences: list[Span] | None = None

    def at(self, start: int, end: int) -> list[Word]:
        return [word for word in self.words if word.start < end and start < word.end]

    def whole(self, word: Word) -> list[Word]:
        """The word with the rest of its term."""
        return [each for each in self.words if each.term is word.term] if word.term else [word]

    def sentences(self) -> list[Span]:
        if self._sentences is None:
            self._sentences = sentence_spans(self.masked)
        return self._sentences

    def cue(self, name: str) -> list[Span]:
        spans = self._cues.get(name)
        if spans is None:
            spans = self.language.spans(name, self.lowered)
            if spans and name in _OVERRULED_BY:
                wider = [span for other in _OVERRULED_BY[name] for span in self.cue(other)]
                spans = [span for span in spans if not _overlaps(span, wider)]
            self._cues[name] = spans
        return spans

    def may_say(self, name: str) -> bool:
        pattern = self.language.cues.loose.get(name)
        return bool(self.cue(name) or (pattern and pattern.search(self.lowered)))

    def has_form(self, name: str, verb: Word) -> bool:
        pattern = self.language.cues.verbs.get(name)
        spans = [found.span() for found in pattern.finditer(self.lowered)] if pattern else []
        return _overlaps((verb.start, verb.end), spans)

    def is_value(self, word: Word) -> bool:
        """Whether a word is a number, or a part that stands for a value and not for markup."""
        part = self.message.part_of(word.text) if word.kind == "part" else None
        return word.kind == "number" or (part is not None and part.kind == "placeholder")

    def name(self, word: Word) -> str:
        """A word or a placeholder as the catalog has it."""
        part = self.message.part_of(word.text) if word.kind == "part" else None
        return part.text if part else word.text

    def quote(self, words: Sequence[Word], short: bool = False) -> str:
        """The text from the first of these words to the last, with a mark for each placeholder."""
        text = re.sub(r"\s+", " ", MASK.sub("…", self.masked[words[0].start : words[-1].end]))
        return text[:_LONGEST_QUOTE].rstrip() + "…" if short and len(text) > _LONGEST_QUOTE else text


def _overlaps(span: Span, others: Sequence[Span]) -> bool:
    return any(start < span[1] and span[0] < end for start, end in others)
