"""The PO reader. Every entry keeps its lines, so that the writer can leave them as they are."""

import re
from pathlib import Path

from l10n_transdb.catalog.charsets import decode_catalog, legible
from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.strings import unescape
from l10n_transdb.errors import CatalogError
from l10n_transdb.text.files import StrPath, read_bytes

MAX_MESSAGE_LENGTH = 1_000_000

_KEYWORD = r"msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\s*\d{1,4}\s*\])?"
_STRING = r'"([^"\\]*+(?:\\.[^"\\]*+)*+)"'
_STATEMENT = re.compile(rf"({_KEYWORD})?\s*(?:{_STRING})?")
_REFERENCE = re.compile("(?:\u2068[^\u2068\u2069]*\u2069|\\S)+")
DOMAIN_LINE = re.compile(rf"\s*domain\s*{_STRING}\s*")
_SYNTAX = ("#", '"', "msg", "domain")
_CONFLICT = ("<<<<<<<", "=======", ">>>>>>>", "|||||||")
_COMMENT_FIELDS = {".": "extracted", ":": "references", ",": "flags", "!": "flags", "|": "previous"}
_MAY_FOLLOW = {"msgctxt": ("",), "msgid": ("", "msgctxt"), "msgid_plural": ("msgid",), "msgstr": ("msgid",)}


def read_catalog(path: StrPath) -> Catalog:
    """Read a .po, .pot or .mo file."""
    path = Path(path)
    if path.suffix.lower() in (".mo", ".gmo"):
        from l10n_transdb.catalog.compiled import read_compiled

        return read_compiled(path)
    return parse_catalog(read_bytes(path), path)


def parse_catalog(data: bytes, path: StrPath = "messages.po") -> Catalog:
    path = Path(path)
    text, encoding, mark = decode_catalog(data, path)
    catalog = Catalog(path, data=data, encoding=encoding, mark=mark)
    if "\r" in text and "\n" not in text:
        catalog.newline = "\r"
        catalog.notices.append("msgfmt does not read lines that end in a carriage return alone; save it with LF")
    elif 2 * text.count("\r\n") > text.count("\n"):
        catalog.newline = "\r\n"
    is_wide = encoding.startswith(("utf-16", "utf-32"))
    if is_wide:
        catalog.notices.append(f"msgfmt refuses {encoding[:6].upper()}; save the file as UTF-8")
    elif mark:
        catalog.notices.append("msgfmt refuses the byte-order mark at the start; save the file without it")
    parser = _Parser(path, "utf-8" if is_wide else encoding)
    # Not splitlines(), which also breaks at U+0085 and U+2028.
    parser.read(re.findall("[^\r]*\r|[^\r]+" if catalog.newline == "\r" else "[^\n]*\n|[^\n]+", text))
    catalog.entries, catalog.tail = parser.entries, "".join(parser.raw)
    catalog.as_read = tuple(catalog.entries)
    return catalog


def statement_of(line: str) -> str:
    """What a line of `Entry.raw` says. A backslash at its end has joined the next line to it."""
    return legible(line.replace("\\\n", "") if "\\\n" in line[:-1] else line).strip()


def comment_of(line: str) -> tuple[str, str] | None:
    """For a statement that is a comment: the field of `Entry` that it adds to, and its text."""
    if line.startswith("#~"):
        line = line[2:].lstrip()
        if line.startswith("|"):
            line = "#" + line
    if not line.startswith("#"):
        return None
    name = _COMMENT_FIELDS.get(line[1:2])
    return (name, line[2:].removeprefix(" ")) if name else ("comments", line[1:].removeprefix(" "))


class _Parser:
    def __init__(self, path: Path, encoding: str) -> None:
        self.path, self.encoding = path, encoding
        self.entries: list[Entry] = []
        self.first_lines: dict[Key, int] = {}
        self.raw: list[str] = []
        self.number = 0
        self._start_entry()

    def _start_entry(self) -> None:
        self.comments: dict[str, list[str]] = {}
        self.strings: dict[str, list[str]] = {}
        self.lines: dict[str, int] = {}
        self.keyword = ""
        self.obsolete = False
        self.end = 0

    def read(self, lines: list[str]) -> None:
        start = 0
        for end, line in enumerate(lines, 1):
            if line.endswith("\\\n") and end < len(lines) and _goes_on(lines[start], lines[end]):
                continue
            self.number, line, start = start + 1, "".join(lines[start:end]), end
            # A line can hold several statements; each is then kept as if it were a line.
            while line:
                line = self._take(line)
        if self.keyword:
            self._finish_entry()

    def _take(self, line: str) -> str:
        """Read the first statement of a line, and return the rest."""
        text = statement_of(line)
        obsolete = False
        if text.startswith("domain") and DOMAIN_LINE.fullmatch(text):
            if self.keyword:
                self._finish_entry()
            self.first_lines, text = {}, ""
        if text.startswith("#"):
            if comment := comment_of(text):
                if self.keyword:
                    self._finish_entry()
                self.comments.setdefault(comment[0], []).append(comment[1])
                text = ""
            else:
                obsolete, text = True, text[2:].lstrip()
        if not text:
            self.raw.append(line)
            return ""
        match = _STATEMENT.match(text)
        if not match or not match.end():
            raise self._error(_fault(text))
        rest = text[match.end() :]
        if rest and (obsolete or match[2] is None or not rest.lstrip().startswith(('"', "#", "msg"))):
            raise self._error(_fault(rest, after_string=match[2] is not None))
        if match[1]:
            self._open("".join(match[1].split()), obsolete)
        elif not self.keyword:
            raise self._error("a string with no msgid or msgstr before it")
        if obsolete != self.obsolete:
            raise self._error("only some lines of this entry are marked obsolete with #~")
        if match[2] is not None:
            self.strings[self.keyword].append(match[2])
        cut = len(line.rstrip()) - len(rest) if rest else len(line)
        self.raw.append(line[:cut])
        self.end = len(self.raw)
        if rest.startswith("#") and '"' in rest:
            raise self._error(_fault(rest, after_string=True))
        return line[cut:]

    def _open(self, keyword: str, obsolete: bool) -> None:
        if keyword in ("msgctxt", "msgid") and self.keyword not in _MAY_FOLLOW[keyword]:
            self._finish_entry()
        if keyword in _MAY_FOLLOW:
            in_place = self.keyword in _MAY_FOLLOW[keyword]
        else:
            index = int(keyword[7:-1])
            keyword = f"msgstr[{index}]"
            in_place = self.keyword == (f"msgstr[{index - 1}]" if index else "msgid_plural")
        if not in_place:
            raise self._error(f"{keyword} cannot follow {self.keyword}" if self.keyword else f"{keyword} has no msgid")
        if not self.keyword:
            self.obsolete = obsolete
        self.keyword = keyword
        self.strings[keyword] = []
        self.lines[keyword] = self.number

    def _finish_entry(self) -> None:
        if not self.keyword.startswith("msgstr"):
            missing = "msgid" if self.keyword == "msgctxt" else "msgstr"
            raise self._error(f"{self.keyword} has no {missing} after it", self.lines[self.keyword])
        texts = {keyword: self._text(keyword) for keyword in self.strings}
        msgid, msgctxt, msgid_plural = texts.pop("msgid"), texts.pop("msgctxt", None), texts.pop("msgid_plural", None)
        comments = self.comments
        flags = ",".join(comments["flags"]).split(",") if "flags" in comments else ()
        entry = Entry(
            msgid,
            tuple(texts.values()),
            msgctxt,
            msgid_plural,
            tuple(comments.get("comments", ())),
            tuple(comments.get("extracted", ())),
            tuple(_REFERENCE.findall(" ".join(comments.get("references", ())))),
            tuple(flag.strip() for flag in flags if flag.strip()),
            tuple(comments.get("previous", ())),
            self.obsolete,
            self.lines["msgid"],
            tuple(self.raw[: self.end]),
        )
        if not entry.obsolete:
            if entry.key in self.first_lines:
                first = self.first_lines[entry.key]
                raise self._error(
                    f"duplicate entry: the same msgid is on line {first}; msguniq can merge them", entry.line
                )
            self.first_lines[entry.key] = entry.line
        self.entries.append(entry)
        del self.raw[: self.end]
        self._start_entry()

    def _text(self, keyword: str) -> str:
        pieces, line = self.strings[keyword], self.lines[keyword]
        if not pieces:
            raise self._error(f"{keyword} has no string after it", line)
        text = "".join(pieces)
        if len(text) > MAX_MESSAGE_LENGTH:
            raise self._error(f"{keyword} is longer than the limit of {MAX_MESSAGE_LENGTH:,} characters", line)
        if "\\" not in text:
            return text
        try:
            return "".join([unescape(piece, self.encoding) for piece in pieces])
        except ValueError:
            pass
        try:
            # The escaped bytes of one character may be spread over two lines.
            return unescape(text, self.encoding)
        except ValueError as error:
            raise self._error(str(error), line) from None

    def _error(self, cause: str, line: int | None = None) -> CatalogError:
        return CatalogError(cause, self.path, line or self.number)


def _goes_on(first: str, following: str) -> bool:
    """msgfmt joins any line to one that ends in a backslash. Other tools end a comment so, as in `#: C:\\`."""
    return not comment_of(first.strip()) or not (following.isspace() or following.lstrip().startswith(_SYNTAX))


def _fault(text: str, after_string: bool = False) -> str:
    text = text.strip()
    if after_string or text == '"':
        return f'stray quote before {text[:30]!r}; inside a string, write a quote as \\"'
    if text.startswith(_CONFLICT):
        return "merge-conflict marker; resolve the conflict first"
    if text.startswith('"'):
        return "unterminated string: the closing quote is missing"
    return f"expected msgid, msgstr, a string in straight double quotes or a # comment, but found {text[:30]!r}"
