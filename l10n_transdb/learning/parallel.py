"""Translations in files that are not catalogs: TMX, two columns of tab-separated text, and aligned text files."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from xml.parsers import expat

from l10n_transdb.errors import InputError
from l10n_transdb.glossary.decoding import decode
from l10n_transdb.glossary.scope import distance
from l10n_transdb.model import Pair
from l10n_transdb.text.files import read_bytes, read_text, sniff_encoding
from l10n_transdb.text.locales import language_in_path, parse_language

_HEADER_WITHIN = 10
_SOURCE_NAMES = ("source", "msgid", "original", "source text")
_TARGET_NAMES = ("target", "msgstr", "translation", "target text")
_LINE_BREAK = re.compile(r"\r\n?|\n")
_QUOTED_CELL = re.compile(r'"[^"]*(?:""[^"]*)*"(?=[\t\r\n]|$)')
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")

Row = tuple[int, list[str]]


def read_tmx(path: Path, source_language: str) -> dict[str, list[Pair]]:
    """The pairs of each target language. Inline codes stand as the text that they hold."""
    declared = _DECLARED_ENCODING.match(read_bytes(path)[:200])
    text = read_text(path, declared[1].decode() if declared and b"16" not in declared[1] else None)
    body = text.lstrip()
    reader = _TmxReader(path, source_language, text.count("\n", 0, len(text) - len(body)))
    reader.read(body)
    if reader.languages and not reader.pairs:
        found = ", ".join(sorted(reader.languages))
        cause = f"no unit pairs {source_language} with another language; the file has {found} (see --source-language)"
        raise InputError(cause, path)
    return reader.pairs


@dataclass
class _TmxReader:
    path: Path
    source_language: str
    skipped_lines: int
    pairs: dict[str, list[Pair]] = field(default_factory=dict)
    languages: set[str] = field(default_factory=set)

    def read(self, text: str) -> None:
        self._parser = parser = expat.ParserCreate("utf-8")
        self._open: list[str] = []
        self._segments: dict[str, str] = {}
        self._language = ""
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = lambda *_: self._refuse("entity declarations are not supported")
        try:
            parser.Parse(text.encode(), True)
        except expat.ExpatError as error:
            cause = f"malformed XML: {expat.ErrorString(error.code)}"
            raise InputError(cause, self.path, error.lineno + self.skipped_lines) from None

    def _refuse(self, cause: str) -> None:
        raise InputError(cause, self.path, self._parser.CurrentLineNumber + self.skipped_lines)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        if not self._open and tag != "tmx":
            self._refuse(f"this is not a TMX file: its root element is <{tag}>")
        self._open.append(tag)
        if tag == "tu":
            self._segments = {}
        elif tag == "tuv":
            code = attributes.get("xml:lang") or attributes.get("lang", "")
            self._language = parse_language(code) or parse_language(code.split("-")[0]) or ""
            if not self._language:
                self._refuse(f"<tuv> needs a language code in xml:lang, not {code!r}")
            self.languages.add(self._language)
            self._segments[self._language] = ""

    def _text(self, text: str) -> None:
        if "seg" in self._open and self._language in self._segments:
            self._segments[self._language] += text

    def _end(self, _: str) -> None:
        if self._open.pop() != "tu":
            return
        base = self.source_language.split("_")[0]
        sources = [code for code in self._segments if code.split("_")[0] == base]
        if sources:
            source = self._segments.pop(min(sources, key=lambda code: distance(code, self.source_language) != 0))
            for language, target in self._segments.items():
                if source.strip() and target.strip():
                    self.pairs.setdefault(language, []).append(Pair(source, target))


def read_columns(path: Path, source_language: str, language: str | None) -> dict[str, list[Pair]]:
    """Source and target in two columns. A header may name them, as `source` and `target` or by language code."""
    data = read_bytes(path)
    shown = language_in_path(path)
    rough = data.decode(sniff_encoding(data)[1] or "utf-8", "replace").lstrip("\ufeff")
    header_line, columns, named = _header(_rows(rough, path), source_language, language)
    language = named or language or (shown[0] if shown else None)
    if language is None:
        raise InputError("cannot tell the language; give it with -l, or in a header row such as en<TAB>ja", path, 1)
    pairs = []
    for line, cells in _rows(decode(data, path, language).rstrip("\x1a"), path):
        if line <= header_line:
            continue
        if not header_line and any(cell.strip() for cell in cells[2:]):
            raise InputError("more than two columns; name the two to learn in a header row", path, line)
        if not header_line and len(cells) < 2:
            raise InputError("no tab between source and target; save the file as tab-separated text", path, line)
        source, target = (cells[column].strip() if column < len(cells) else "" for column in columns)
        if source and target:
            pairs.append(Pair(source, target))
    return {language: pairs}


def _rows(text: str, path: Path) -> Iterator[Row]:
    """The rows that are not empty. A spreadsheet quotes whole cells; in other files a quote is just a quote."""
    opened = [found.end() - 1 for found in re.finditer(r'(?:^|[\t\r\n])"', text)]
    cells = [_QUOTED_CELL.match(text, at) for at in opened]
    spans = [cell.span() for cell in cells if cell]
    ends = {end - 1 for _, end in spans}
    is_spreadsheet = all(cell or at in ends for at, cell in zip(opened, cells, strict=True))
    lines = (line + "\n" for line in _LINE_BREAK.split(text))
    reader = csv.reader(lines, delimiter="\t", quoting=csv.QUOTE_MINIMAL if is_spreadsheet else csv.QUOTE_NONE)
    line = 1
    try:
        for row in reader:
            if any(cell.strip() for cell in row):
                yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"malformed row: {error}", path, line) from None


def _header(rows: Iterator[Row], source_language: str, language: str | None) -> tuple[int, tuple[int, int], str | None]:
    """The header's line (0 if there is none), the source and target columns, and the language that it names."""
    for line, cells in islice(rows, _HEADER_WITHIN):
        names = [cell.strip().lower() for cell in cells]
        codes = {at: code for at, name in enumerate(names) if name != "id" and (code := parse_language(name))}
        sources = [at for at, name in enumerate(names) if name in _SOURCE_NAMES]
        sources += [at for at, code in codes.items() if distance(code, source_language) is not None]
        if not sources:
            continue
        if targets := [at for at, name in enumerate(names) if name in _TARGET_NAMES]:
            return line, (sources[0], targets[0]), None
        others = [at for at in codes if at not in sources]
        wanted = [at for at in others if language and distance(codes[at], language) is not None]
        if wanted or len(others) == 1:
            return line, (sources[0], (wanted or others)[0]), codes[(wanted or others)[0]]
    return 0, (0, 1), None


def read_aligned(source: Path, target: Path, source_language: str, language: str | None) -> dict[str, list[Pair]]:
    """Two text files whose lines translate each other, such as corpus.en and corpus.ja."""
    shown = language_in_path(target) or language_in_path(target.with_name(target.name + ".txt"))
    language = language or (shown[0] if shown else None)
    if language is None:
        raise InputError("cannot tell the language; give it with -l", target)
    sources, targets = (
        _LINE_BREAK.split(decode(read_bytes(path), path, code).rstrip())
        for path, code in ((source, source_language), (target, language))
    )
    if len(sources) != len(targets):
        cause = f"this file has {len(targets)} lines and {source} has {len(sources)}, so they are not aligned"
        raise InputError(cause, target, min(len(sources), len(targets)) + 1)
    lines = ((one.strip(), other.strip()) for one, other in zip(sources, targets, strict=True))
    return {language: [Pair(one, other) for one, other in lines if one and other]}
