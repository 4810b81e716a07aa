"""A word of English source text, with every way to take it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from operator import attrgetter

from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.model import Span
from l10n_transdb.reversal.english import Reading


@dataclass(slots=True)
class Signal:
    """One piece of evidence on whether a word is a verb or a noun."""

    name: str
    favours: str
    weight: float
    reason: str


@dataclass(slots=True)
class Token:
    raw: str
    lower: str
    span: Span
    space: bool
    """Whether white space stands before it."""
    type: str = "unknown"
    """A part of speech, or article, function, number, part (a masked one), punctuation, name or unknown."""
    readings: tuple[Reading, ...] = ()
    """Those of the terms that start here too."""
    classes: Mapping[str, Features] = field(default_factory=dict)
    """As a function word, its features in each closed class."""
    confidence: float = 1.0
    alternative: str = ""
    """For a word that is both verb and noun, the type that lost."""
    signals: tuple[Signal, ...] = ()
    cues: frozenset[str] = frozenset()
    """The names by which parsing rules know this word."""

    def copy(self) -> "Token":
        return Token(*_FIELDS(self))

    def reading(self, pos: str) -> Reading | None:
        """The likeliest reading of this word alone as `pos`."""
        return next((item for item in self.readings if item.pos == pos and item.length == 1), None)


_FIELDS = attrgetter(*(each.name for each in fields(Token)))
