"""One piece of evidence that a translation means something else than its source."""

from collections.abc import Sequence
from dataclasses import dataclass

from l10n_transdb.model import Finding, Severity
from l10n_transdb.reversal.word import Word

DUE = 0.5
"""From this risk on, a doubt is a warning."""
CHECK_OF_KIND = {
    "copied": "untranslated",
    "language": "language",
    "chatter": "chatter",
    "opposite": "opposite",
    "negation": "negation",
    "scope": "negation",
    "numbers": "numbers",
    "quantifier": "quantifier",
    "roles": "roles",
    "mood": "mood",
    "sense": "wrong-sense",
    "neighbour": "word-replaced",
    "sentence": "sentence",
    "length": "length",
    "english": "untranslated",
    "usage": "word-replaced",
    "wording": "word-replaced",
    "subject": "word-replaced",
    "substitution": "word-replaced",
    "omission": "word-lost",
    "addition": "word-added",
}
"""Each kind of doubt is a sign of the review. Of those that are due, the first names the finding."""


@dataclass(slots=True)
class Doubt:
    kind: str
    risk: float
    message: str
    said: Sequence[Word] = ()
    """The source's words that it is about."""
    written: Sequence[Word] = ()
    """The translation's."""
    habit: int = 0
    """If this many other entries of the catalog word it the same way, it is the project's usage. 0: it never is."""
    check: str = ""
    """Where the kind does not settle it."""

    def finding(self) -> Finding:
        said, written = (tuple(dict.fromkeys(word.text for word in side)) for side in (self.said, self.written))
        severity: Severity = "warning" if self.risk >= DUE else "info"
        return Finding(self.check or CHECK_OF_KIND[self.kind], severity, self.message, said, written)
