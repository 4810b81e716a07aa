"""How far each language has come."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.model import Entry
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import State, entry_state
from l10n_transdb.errors import TransdbError
from l10n_transdb.workflow.entries import is_credits

STANDINGS = ("approved", "accepted", "awaiting_review", "fuzzy", "untranslated")
"""Each entry in use has one. Programs show the first two."""


@dataclass
class LanguageProgress:
    language: str
    catalogs: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    obsolete: int = 0

    @property
    def percent(self) -> int:
        """The share that programs show translated, rounded down so that 100 means all."""
        total = self.counts.total()
        return 100 * (self.counts["approved"] + self.counts["accepted"]) // total if total else 100


def progress_of(paths: Sequence[Path], source_language: str) -> tuple[list[LanguageProgress], list[TransdbError]]:
    """Each language but the source's, and why some files could not be counted."""
    languages: dict[str, LanguageProgress] = {}
    errors: list[TransdbError] = []
    for file in find_catalogs(paths):
        try:
            catalog = read_catalog(file)
            counts = Counter(_standing(entry, file) for entry in catalog.messages if not is_credits(entry))
        except TransdbError as error:
            errors.append(error)
            continue
        if (language := catalog.language or "unknown") != source_language:
            progress = languages.setdefault(language, LanguageProgress(language))
            progress.catalogs += 1
            progress.counts += counts
            progress.obsolete += sum(entry.obsolete for entry in catalog.entries)
    return [languages[language] for language in sorted(languages)], errors


def _standing(entry: Entry, file: Path) -> str:
    if not all(entry.msgstr):
        return "untranslated"
    if entry_state(entry, file)[0] is State.MACHINE:
        return "awaiting_review" if entry.fuzzy else "accepted"
    return "fuzzy" if entry.fuzzy else "approved"
