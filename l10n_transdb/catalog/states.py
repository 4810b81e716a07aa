"""Whose text an entry holds, and the ways to store text in it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum

from l10n_transdb.catalog.annotations import Annotation, people_comments, read_annotation, source_sum, text_sum
from l10n_transdb.catalog.model import Entry
from l10n_transdb.text.files import StrPath

_EDITED = re.compile(r"edited by a person \([0-9a-f]{8}\)")


class State(StrEnum):
    EMPTY = "empty"
    DECLINED = "declined"
    """Left empty, with the reason."""
    MACHINE = "machine"
    """Ours and unchanged: fuzzy, or accepted with no person having seen it."""
    ADOPTED = "adopted"
    """Was ours, until a person removed the fuzzy flag or edited the text."""
    COPIED = "copied"
    """Our text, which a merge put on a different source."""
    FUZZY = "fuzzy"
    """Fuzzy, and not ours."""
    HUMAN = "human"
    OBSOLETE = "obsolete"


def entry_state(entry: Entry, path: StrPath | None = None) -> tuple[State, Annotation | None]:
    """The state, and the annotation if it still describes the text. `path` is for error messages."""
    if entry.obsolete:
        return State.OBSOLETE, None
    annotation = read_annotation(entry, path) if entry.comments else None
    if annotation is None:
        if not any(entry.msgstr):
            return State.EMPTY, None
        return (State.FUZZY if entry.fuzzy and _edited_note(entry) not in entry.comments else State.HUMAN), None
    source = source_sum(entry)
    same_source = annotation.source_sum == source
    if not any(entry.msgstr):
        return (State.DECLINED, annotation) if same_source and annotation.reason else (State.EMPTY, None)
    if annotation.text_sum != text_sum(entry):
        return (State.FUZZY if entry.fuzzy and not same_source else State.ADOPTED), None
    if same_source:
        return (State.MACHINE, annotation) if entry.fuzzy or annotation.unreviewed else (State.ADOPTED, None)
    # When only msgid_plural changes, pybabel keeps the text without marking it fuzzy.
    if entry.fuzzy or (annotation.unreviewed and annotation.source_sum[:4] == source[:4]):
        return State.COPIED, annotation
    return State.ADOPTED, None


def is_approved(entry: Entry, path: StrPath | None = None) -> bool:
    """Whether a person wrote or approved the text. Obsolete entries can be approved too."""
    if entry.fuzzy or entry.is_header or not any(entry.msgstr):
        return False
    if entry.obsolete:
        return not holds_machine_text(entry, path)
    return entry_state(entry, path)[0] in (State.HUMAN, State.ADOPTED)


def holds_machine_text(entry: Entry, path: StrPath | None = None) -> bool:
    """Judged without the fuzzy flag, which pybabel drops from obsolete entries."""
    annotation = read_annotation(entry, path)
    return annotation is not None and any(entry.msgstr) and annotation.text_sum == text_sum(entry)


def lost_fuzzy_flag(entry: Entry) -> bool:
    """Whether this is obsolete machine text that, if another tool revives it, will look approved."""
    if not entry.obsolete or entry.fuzzy or not holds_machine_text(entry):
        return False
    annotation = read_annotation(entry)
    return not (annotation and annotation.unreviewed)


def adopt(entry: Entry) -> Entry:
    """Drop the annotation of text that a person took over.

    If they left it fuzzy, a plain comment says whose it is, or it would pass for a merge's guess from then on.
    """
    return replace(entry, comments=(*people_comments(entry), *([_edited_note(entry)] if entry.fuzzy else [])))


def store_human_text(entry: Entry, texts: Sequence[str]) -> Entry:
    """The entry with a person's finished text, one for each plural form."""
    comments = tuple(comment for comment in people_comments(entry) if not _EDITED.fullmatch(comment))
    return replace(entry, msgstr=tuple(texts), comments=comments, previous=()).with_fuzzy(False)


def _edited_note(entry: Entry) -> str:
    return f"edited by a person ({source_sum(entry)})"
