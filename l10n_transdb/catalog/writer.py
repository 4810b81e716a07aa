"""The spliced writer: only the fields that changed get new lines."""

import re
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from l10n_transdb.catalog.charsets import charset_in
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.reader import DOMAIN_LINE, comment_of, statement_of
from l10n_transdb.catalog.strings import HIGH_BYTE_ESCAPE, fill, quoted_lines, unescape
from l10n_transdb.catalog.wrapping import GETTEXT_WIDTH, cites_one_a_line, wrap_widths
from l10n_transdb.errors import CatalogError
from l10n_transdb.text.files import StrPath, write_atomically

_FIELDS = ("comments", "extracted", "references", "flags", "previous", "msgctxt", "msgid", "msgid_plural", "msgstr")
_KEEP_BYTES = "surrogateescape"
_KEYWORD = re.compile(r"(?:#~)?\s*(msgctxt|msgid_plural|msgid|msgstr)")


def write_catalog(catalog: Catalog, path: StrPath | None = None) -> bool:
    """Write the catalog, in place unless `path` is given. False if there was no change to write in place.

    To edit a file again after writing it, read it again.
    """
    data = render_catalog(catalog)
    if path is not None and Path(path) != catalog.path:
        write_atomically(path, data)
        return True
    if data == catalog.data:
        return False
    write_atomically(catalog.path, data, catalog.data)
    return True


def render_catalog(catalog: Catalog) -> bytes:
    """The catalog's bytes. If its charset cannot hold the text, it becomes UTF-8, with a notice."""
    if catalog.path.suffix.lower() in (".mo", ".gmo"):
        raise CatalogError("a compiled catalog cannot be edited; use the .po file that it was made from", catalog.path)
    catalog = replace(catalog, entries=list(catalog.entries))
    before = catalog.data[len(catalog.mark) :].decode(catalog.encoding, _KEEP_BYTES)
    text = _Splicer(catalog, before).text()
    if text == before:
        return catalog.data
    declared = charset_in(catalog.header_field("Content-Type"))
    if catalog.encoding.startswith("utf"):
        if declared or text.isascii():
            return catalog.mark + text.encode(catalog.encoding, _KEEP_BYTES)
    elif (data := _in_legacy_charset(text, catalog)) is not None:
        return data
    else:
        catalog.notices.append(f"converted from {declared} to UTF-8, because {declared} cannot hold the new text")
        catalog.encoding = "utf-8"
        # Escaped bytes of the old charset would mean something else now, so those entries are written anew.
        catalog.as_read = tuple(entry for entry in catalog.as_read if not HIGH_BYTE_ESCAPE.search("".join(entry.raw)))
    catalog.set_header_field("Content-Type", "text/plain; charset=UTF-8")
    return catalog.mark + _Splicer(catalog, before).text().encode(catalog.encoding, _KEEP_BYTES)


def _in_legacy_charset(text: str, catalog: Catalog) -> bytes | None:
    # Some charsets have two spellings of one character, so old lines keep their bytes.
    known = {line.decode(catalog.encoding, _KEEP_BYTES): line for line in catalog.data.split(b"\n")}
    data = b"\n".join(known.get(line) or line.encode(catalog.encoding, "replace") for line in text.split("\n"))
    return data if data.decode(catalog.encoding, _KEEP_BYTES) == text else None


class _Splicer:
    def __init__(self, catalog: Catalog, before: str) -> None:
        self.catalog, self.before = catalog, before
        self.newline = catalog.newline
        self.pieces: list[str] = []

    @cached_property
    def widths(self) -> tuple[int | None, int | None]:
        return wrap_widths(self.catalog)

    @cached_property
    def reference_width(self) -> int:
        return 0 if cites_one_a_line(self.catalog) else (self.widths[0] or GETTEXT_WIDTH) - len("#:")

    def text(self) -> str:
        saved = {entry.raw: entry for entry in self.catalog.as_read}
        neighbours = set(pairwise(entry.raw for entry in self.catalog.as_read))
        previous: tuple[str, ...] | None = None
        for entry in self.catalog.entries:
            old = saved.get(entry.raw)
            if previous is not None and (previous, entry.raw) not in neighbours:
                self._end_line()
                if not entry.raw or entry.raw[0].strip():
                    self._add([""])
            if old == entry:
                self._keep(entry.raw)
            else:
                self._splice(entry, old)
            previous = entry.raw
        text = "".join(self.pieces) + self.catalog.tail
        if self.before and not self.before.endswith(("\n", "\r")):
            return text.removesuffix(self.newline)
        return text if not text or text.endswith(("\n", "\r")) else text + self.newline

    def _splice(self, entry: Entry, old: Entry | None) -> None:
        kept: dict[str, list[str]] = {}
        name = "gap"
        for line in entry.raw:
            if DOMAIN_LINE.fullmatch(line):
                name = "gap"
            elif comment := comment_of(statement_of(line)):
                name = comment[0]
            elif keyword := _KEYWORD.match(statement_of(line)):
                name = keyword[1]
            kept.setdefault(name, []).append(line)
        self._keep(kept.get("gap", []))
        for name in _FIELDS:
            lines = kept.get(name, [])
            same_prefix = old is not None and (old.obsolete == entry.obsolete or name in _FIELDS[:4])
            if same_prefix and getattr(old, name) == getattr(entry, name):
                self._keep(lines)
            elif name == "comments":
                self._comments(entry, lines)
            elif name == "msgstr" and entry.is_header and old:
                self._header(entry, lines)
            else:
                self._add(self._lines(entry, name))

    def _comments(self, entry: Entry, lines: list[str]) -> None:
        known = {comment[1]: line for line in lines if (comment := comment_of(statement_of(line)))}
        for text in _single_lines(entry.comments):
            if text in known:
                self._keep([known[text]])
            else:
                self._add([f"# {text}".rstrip()])

    def _header(self, entry: Entry, lines: list[str]) -> None:
        """Fields that did not change keep their lines, however these are wrapped."""
        known: dict[str, list[str]] = {}
        text, start = "", 1
        for end, line in enumerate(lines[1:], 2):
            text += statement_of(line)[1:-1]
            if text.endswith("\\n"):
                if not HIGH_BYTE_ESCAPE.search(text):
                    known[unescape(text)] = lines[start:end]
                text, start = "", end
        self._add(['msgstr ""'])
        for field in re.findall(r"[^\n]*\n|[^\n]+", entry.msgstr[0]):
            if field in known:
                self._keep(known[field])
            else:
                self._add(quoted_lines("msgstr", field + "\n", self.widths[0])[1:-1])

    def _lines(self, entry: Entry, name: str) -> list[str]:
        if name == "extracted":
            return [f"#. {text}".rstrip() for text in _single_lines(entry.extracted)]
        if name == "references":
            places = [f" {place}" for place in _single_lines(entry.references)]
            return [f"#:{line}" for line in fill(places, self.reference_width) if line]
        if name == "flags":
            return [f"#, {', '.join(entry.flags)}"] if entry.flags else []
        if name == "previous":
            return [f"{'#~|' if entry.obsolete else '#|'} {text}" for text in entry.previous]
        if name != "msgstr":
            texts = {name: getattr(entry, name)}
        elif entry.msgid_plural is None:
            texts = {name: entry.msgstr[0]}
        else:
            texts = {f"msgstr[{index}]": text for index, text in enumerate(entry.msgstr)}
        width = None if "no-wrap" in entry.flags else self.widths[name == "msgstr"]
        prefix = "#~ " if entry.obsolete else ""
        return [
            line for key, text in texts.items() if text is not None for line in quoted_lines(key, text, width, prefix)
        ]

    def _keep(self, lines: list[str] | tuple[str, ...]) -> None:
        self.pieces += lines

    def _add(self, lines: list[str]) -> None:
        if lines:
            self._end_line()
            self.pieces += [line + self.newline for line in lines]

    def _end_line(self) -> None:
        if self.pieces and not self.pieces[-1].endswith(("\n", "\r")):
            self.pieces.append(self.newline)


def _single_lines(texts: tuple[str, ...]) -> list[str]:
    """A line break inside a comment must not start a line of PO syntax."""
    return [line for text in texts for line in re.split(r"\r?\n", text)]
