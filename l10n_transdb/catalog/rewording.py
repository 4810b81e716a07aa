"""Carrying a person's translation over to a message that was only reworded."""

from collections.abc import Sequence
from dataclasses import replace

from l10n_transdb.catalog.annotations import people_comments
from l10n_transdb.catalog.model import Entry, Key
from l10n_transdb.catalog.strings import quoted_lines
from l10n_transdb.catalog.wrapping import GETTEXT_WIDTH

_ALIKE = 70
"""The least similarity, of 100, at which one text counts as a rewording of another."""


def is_alike(text: str, other: str) -> bool:
    from rapidfuzz import fuzz

    return fuzz.ratio(text, other) >= _ALIKE


def find_rewordings(arriving: Sequence[Entry], leaving: Sequence[Entry]) -> dict[Key, Entry]:
    """For each new message that has one, the likest of the translated entries that are no longer used."""
    if not arriving or not leaving:
        return {}
    from rapidfuzz import fuzz, process

    texts, found = [entry.msgid.casefold() for entry in leaving], {}
    for message in arriving:
        alike = process.extract(message.msgid.casefold(), texts, scorer=fuzz.ratio, score_cutoff=_ALIKE, limit=10)
        fitting = [(score, leaving[index]) for _, score, index in alike if _fits(leaving[index], message)]
        if fitting:
            found[message.key] = max(fitting, key=lambda pair: (pair[0], pair[1].msgctxt == message.msgctxt))[1]
    return found


def reworded(blank: Entry, old: Entry) -> Entry:
    """The new entry with the old one's text, fuzzy, and with the previous source as `msgmerge --previous` gives it."""
    sources = {"msgctxt": old.msgctxt, "msgid": old.msgid, "msgid_plural": old.msgid_plural}
    width = GETTEXT_WIDTH - len("#| ")
    previous = [line for name, text in sources.items() if text is not None for line in quoted_lines(name, text, width)]
    return replace(blank, msgstr=old.msgstr, comments=people_comments(old), previous=tuple(previous)).with_fuzzy(True)


def _fits(old: Entry, message: Entry) -> bool:
    """`pybabel compile` fails on the wrong placeholders or number of forms even in a fuzzy entry."""
    if (old.msgid_plural is None) != (message.msgid_plural is None):
        return False
    return _placeholders(old, message.flags) == _placeholders(message, message.flags)


def _placeholders(entry: Entry, flags: tuple[str, ...]) -> list[str]:
    from l10n_transdb.syntax.split import split

    parts = split(entry.msgid_plural or entry.msgid, frozenset(flags)).parts
    return sorted(part.text for part in parts if part.kind == "placeholder")
