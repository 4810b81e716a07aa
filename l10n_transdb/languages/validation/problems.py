"""One thing that `language check` has to say, and where."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from l10n_transdb.errors import TransdbError
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.model import Severity

Gap = Literal["", "missing senses", "rows that no example reaches"]


@dataclass(frozen=True, slots=True)
class PackProblem:
    severity: Severity
    message: str
    path: str
    line: int | None = None
    gap: Gap = ""
    """For an `info`, what it is one of."""

    @classmethod
    def at(cls, place: TransdbError, severity: Severity = "error", gap: Gap = "") -> "PackProblem":
        return cls(severity, place.cause, place.path or "", place.line, gap)

    def __str__(self) -> str:
        return f"{self.path}{f':{self.line}' if self.line else ''}: {self.severity}: {self.message}"


LexiconRow = tuple[Path, int, Lexeme]


def lexicon_rows(pack: Pack) -> Iterator[LexiconRow]:
    """The pack's own words, each with its place."""
    for path in pack.lexicon_files():
        for line, entry in read_rows(path, pack.code):
            yield path, line, entry
