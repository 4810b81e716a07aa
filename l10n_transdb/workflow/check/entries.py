"""Findings on the state of a catalog's entries, which need no look at their text."""

from collections.abc import Collection, Iterator

from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.model import Finding
from l10n_transdb.workflow.entries import is_credits

FAIL_ON = ("untranslated", "fuzzy")


def unfinished(catalog: Catalog, fail_on: Collection[str]) -> Iterator[tuple[Entry, Finding]]:
    """An error for each entry that programs show in the source language, for the reasons in `fail_on`."""
    for entry in catalog.messages:
        if not all(entry.msgstr):
            if "untranslated" in fail_on and not is_credits(entry):
                yield entry, Finding("empty", "error", "not translated")
        elif entry.fuzzy and "fuzzy" in fail_on:
            yield entry, Finding("fuzzy", "error", "marked fuzzy, so not in use until a person approves it")


def duplicates(catalog: Catalog) -> Iterator[tuple[Entry, Finding]]:
    """Obsolete entries that repeat another's key. The reader refuses two entries in use."""
    lines = {entry.key: entry.line for entry in catalog.messages}
    for entry in catalog.entries:
        if entry.obsolete and (first := lines.setdefault(entry.key, entry.line)) != entry.line:
            cause = f"this obsolete entry repeats the msgid of line {first}, so msgfmt refuses the file; remove it"
            yield entry, Finding("duplicate", "error", cause)
