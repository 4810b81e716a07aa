"""The `transdb:` comments that mark machine text."""

import re
import textwrap
from dataclasses import dataclass, replace
from hashlib import sha256

from l10n_transdb.catalog.model import Entry
from l10n_transdb.catalog.rewrapped import rejoined
from l10n_transdb.catalog.strings import escape, fill, unescape
from l10n_transdb.errors import CatalogError
from l10n_transdb.text.files import StrPath

VERSION = 2
"""Stated in the first line as `version=N`; absent means 1, whose confidence is an expected similarity."""
REJECTED = "rejected"
"""The origin of an entry that is empty because a reviewer rejected our text."""

_PREFIX = "transdb: "
# Babel wraps comments that are longer than 76 columns.
_ROOM = 76 - len("# ") - len(_PREFIX)
_MAX_LINES = 8
_HEAD = re.compile(r"transdb:(?=.*\b(?:sum|version)=)((?: +\w+=\S+)+) *")
_NOTE = re.compile(r"transdb: (back|empty|note|unknown|warning|unreviewed|was(?:\[\d\d?\])?): ?(.*)")


@dataclass(frozen=True, slots=True)
class Annotation:
    source_sum: str
    text_sum: str
    confidence: float | None = None
    """None on an entry that was left empty."""
    origin: str = ""
    back: str = ""
    unreviewed: bool = False
    """The text was accepted without the fuzzy flag, and no person saw it."""
    reason: str = ""
    """Why the entry was left empty."""
    inputs: str = ""
    """On an empty entry, a digest of the glossary, database and packs that were tried."""
    unknown: str = ""
    warning: str = ""
    note: str = ""
    replaced: tuple[str, ...] = ()
    """The fuzzy text that was here before, one for each plural form."""
    version: int = VERSION


def digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode("utf-8", "replace")).hexdigest()[:8]


def source_sum(entry: Entry) -> str:
    """Of a plural entry, the first half stands for its key and the second for its msgid_plural."""
    key = digest(entry.msgid) if entry.msgctxt is None else digest(entry.msgctxt, entry.msgid)
    return key if entry.msgid_plural is None else key[:4] + digest(entry.msgid_plural)[:4]


def text_sum(entry: Entry) -> str:
    # Mergers repeat or pad a text when its message gains plural forms, which is no person's edit.
    return digest(*dict.fromkeys(filter(None, entry.msgstr)))


def read_annotation(entry: Entry, path: StrPath | None = None) -> Annotation | None:
    """The annotation as it stands, whether or not it still describes the entry."""
    fields: dict[str, str] = {}
    notes: dict[str, list[str]] = {}
    for comment in rejoined(entry.comments):
        if head := _HEAD.fullmatch(comment):
            fields = dict(pair.split("=", 1) for pair in head[1].split())
        elif note := _NOTE.fullmatch(comment):
            notes.setdefault(note[1], []).append(note[2])
    version = fields.get("version", "1")
    if version not in ("1", str(VERSION)):
        cause = f"this annotation has format version {version}, and only those up to {VERSION} are known here"
        raise CatalogError(f"{cause}; upgrade l10n-transdb", path, entry.line)
    if "sum" not in fields:
        return None
    source, _, text = fields["sum"].partition(".")
    confidence = fields.get("confidence", "")
    return Annotation(
        source,
        text,
        float(confidence) if re.fullmatch(r"0(?:\.[0-9]+)?|1(?:\.0+)?", confidence) else None,
        fields.get("origin", ""),
        back=" ".join(notes.get("back", ())),
        unreviewed="unreviewed" in notes,
        reason=" ".join(notes.get("empty", ())),
        inputs=fields.get("inputs", ""),
        unknown=" ".join(notes.get("unknown", ())),
        warning=" ".join(notes.get("warning", ())),
        note=" ".join(notes.get("note", ())),
        replaced=tuple(_unquote(lines) for name, lines in notes.items() if name.startswith("was")),
        version=int(version),
    )


def people_comments(entry: Entry) -> tuple[str, ...]:
    return tuple(text for text in rejoined(entry.comments) if not _HEAD.fullmatch(text) and not _NOTE.fullmatch(text))


def without_annotation(entry: Entry) -> Entry:
    comments = people_comments(entry)
    return entry if comments == entry.comments else replace(entry, comments=comments)


def with_annotation(entry: Entry, annotation: Annotation) -> Entry:
    head = [] if annotation.confidence is None else [f"confidence={annotation.confidence:.2f}"]
    head.append("origin=" + (re.sub(r"\s", "-", annotation.origin)[:10] or "none"))
    head.append(f"sum={annotation.source_sum}.{annotation.text_sum}")
    if annotation.inputs:
        head.append(f"inputs={annotation.inputs}")
    # Only the meaning of the confidence differs between the versions.
    if annotation.confidence is not None and annotation.version > 1:
        head.append(f"version={annotation.version}")
    lines = [
        " ".join(head),
        *_note("back", annotation.back),
        *_note("empty", annotation.reason),
        *_note("unknown", annotation.unknown),
        *_note("warning", annotation.warning),
        *_note("note", annotation.note),
        *_note("unreviewed", "accepted automatically; no person saw it" if annotation.unreviewed else ""),
    ]
    for index, text in enumerate(annotation.replaced):
        name = f"was[{index}]" if index else "was"
        for number, piece in enumerate(fill(map(escape, text), _ROOM - len(name) - len(': "" 9999')), 1):
            line = f'{name}: "{piece}"'
            # pybabel drops a comment line that repeats an earlier one.
            lines.append(f"{line} {number}" if line in lines else line)
    return replace(entry, comments=(*people_comments(entry), *(_PREFIX + line for line in lines)))


def _note(name: str, text: str) -> list[str]:
    if not text:
        return []
    text, room = re.sub(r"[\s\x00-\x1f]+", " ", text).strip(), _ROOM - len(name) - len(": ")
    if text.isascii():
        lines = textwrap.wrap(text, room, break_on_hyphens=False, max_lines=_MAX_LINES, placeholder=" ...")
    else:
        lines = fill(re.findall(r"[!-\u2e7f]{1,25} ?|.", text), room)
        lines[_MAX_LINES - 1 :] = ["..."] if len(lines) > _MAX_LINES else lines[_MAX_LINES - 1 :]
    return [f"{name}: {line.strip()}" for line in lines if line.strip()]


def _unquote(lines: list[str]) -> str:
    text = "".join(line[1:].rpartition('"')[0] for line in lines)
    try:
        return unescape(text)
    except ValueError:
        return text
