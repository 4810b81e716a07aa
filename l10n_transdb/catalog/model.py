"""A catalog and its entries. To edit one, put changed copies of entries into `Catalog.entries`, then write it."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from l10n_transdb.catalog.layout import place_language
from l10n_transdb.model import CatalogFacts
from l10n_transdb.text.locales import language_named, parse_language

Key = tuple[str | None, str]


@dataclass(frozen=True, slots=True)
class Entry:
    msgid: str
    msgstr: tuple[str, ...] = ("",)
    """One text, or one for each plural form."""
    msgctxt: str | None = None
    msgid_plural: str | None = None
    comments: tuple[str, ...] = ()
    """Translator comments, one a line."""
    extracted: tuple[str, ...] = ()
    """Developer comments, one a line."""
    references: tuple[str, ...] = ()
    """Locations such as `app.py:12`."""
    flags: tuple[str, ...] = ()
    previous: tuple[str, ...] = ()
    """The `#|` lines, without that prefix."""
    obsolete: bool = False
    line: int = field(default=0, compare=False)
    """The line of the `msgid` keyword."""
    raw: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The lines as read, with their endings and the blank lines before them."""

    @property
    def key(self) -> Key:
        return self.msgctxt, self.msgid

    @property
    def fuzzy(self) -> bool:
        return "fuzzy" in self.flags

    @property
    def is_header(self) -> bool:
        return not self.msgid and self.msgctxt is None and not self.obsolete

    def with_fuzzy(self, fuzzy: bool) -> "Entry":
        if fuzzy == self.fuzzy:
            return self
        others = tuple(flag for flag in self.flags if flag != "fuzzy")
        return replace(self, flags=("fuzzy", *others) if fuzzy else others)


@dataclass(slots=True)
class Catalog:
    path: Path
    entries: list[Entry] = field(default_factory=list)
    """All entries in file order, the header and obsolete ones included."""
    data: bytes = field(default=b"", repr=False)
    """The file as read."""
    encoding: str = "utf-8"
    mark: bytes = b""
    """The byte-order mark."""
    newline: str = "\n"
    tail: str = ""
    """Whatever follows the last entry."""
    as_read: tuple[Entry, ...] = field(default=(), repr=False)
    """The entries as read: what the writer compares with."""
    notices: list[str] = field(default_factory=list)
    """What the user should be told about the file."""
    chosen_language: str | None = None
    """Overrides the header and the path."""
    hints: frozenset[str] | None = field(default=None, repr=False)
    """What the whole catalog says about its format strings, once that has been worked out."""
    facts: CatalogFacts | None = field(default=None, repr=False)
    """Its product names and commonest words, once they have been worked out."""
    plural_forms: str | None = field(default=None, repr=False)
    """The plural rule in force, once that has been worked out."""

    @property
    def messages(self) -> list[Entry]:
        """The entries in use: neither the header nor obsolete."""
        return [entry for entry in self.entries if not entry.obsolete and not entry.is_header]

    @property
    def header(self) -> Entry | None:
        return next((entry for entry in self.entries if entry.is_header), None)

    @property
    def language(self) -> str | None:
        """The chosen language, else the header's, else the path's."""
        if self.chosen_language:
            return self.chosen_language
        stated = self.header_field("Language")
        if stated and (language := parse_language(stated) or language_named(stated)):
            return language
        shown = place_language(self.path)
        return shown[0] if shown else None

    def header_field(self, name: str) -> str:
        header = self.header
        for line in header.msgstr[0].split("\n") if header else ():
            if _names(line, name):
                return line.partition(":")[2].strip()
        return ""

    def set_header_field(self, name: str, value: str) -> None:
        if self.header_field(name) == value:
            return
        self.plural_forms = None
        header = self.header
        if header is None:
            header = Entry("", ("MIME-Version: 1.0\nContent-Transfer-Encoding: 8bit\n",))
            self.entries.insert(0, header)
        lines = header.msgstr[0].removesuffix("\n").split("\n") if header.msgstr[0] else []
        place = next((index for index, line in enumerate(lines) if _names(line, name)), len(lines))
        lines[place : place + 1] = [f"{name}: {value}"]
        self.entries[self.entries.index(header)] = replace(header, msgstr=("\n".join(lines) + "\n",))


def _names(line: str, name: str) -> bool:
    return line.partition(":")[0].strip().lower() == name.lower()
