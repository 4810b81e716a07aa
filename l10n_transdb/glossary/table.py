"""Glossaries in CSV and TSV, as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.glossary.scope import distance
from l10n_transdb.glossary.term import Term, clean, make_term
from l10n_transdb.text.locales import parse_language

_SEPARATORS = ",\t;|"
_HEADER_WITHIN = 50
_COLUMNS = {
    name: column
    for column, names in {
        "source": ("source", "source term", "term"),
        "target": ("target", "target term", "translation"),
        "language": ("language", "lang", "locale", "target language"),
        "pos": ("pos", "part of speech"),
        "forbidden": ("forbidden", "forbidden terms"),
        "note": ("note", "notes", "comment", "comments"),
        "keep": ("keep", "do not translate", "dnt"),
    }.items()
    for name in names
}
_YES, _NO = ("yes", "y", "true", "x", "1"), ("", "no", "n", "false", "0", "-")
_KEEP_NOTE = re.compile(r"(?i)(?:do not|don['’]t|never) translate\.?")

Row = tuple[int, list[str]]


def read_table(text: str, path: Path, language: str, source_language: str) -> Iterator[tuple[int, Term]]:
    """Each term that applies to `language`, with its distance from it."""
    declared = re.match(r'"?sep=(.)"?[,;\t]*[\r\n]', text, re.IGNORECASE)
    text = text.rstrip("\x1a")
    for separator in declared[1] if declared else _SEPARATORS:
        for line, cells in islice(_rows(text, separator, path, strict=False), _HEADER_WITHIN):
            if columns := _columns(cells, language, source_language, path, line):
                body = (row for row in _rows(text, separator, path, strict=True) if row[0] > line)
                yield from _terms(body, cells, columns, path, language)
                return
    raise InputError("no header row: the glossary needs the columns 'source' and 'target'", path, 1)


def _rows(text: str, separator: str, path: Path, *, strict: bool) -> Iterator[Row]:
    # csv's strict mode would also refuse a space after a closing quote, so an open quote is caught by a last row.
    end = "\0end"
    reader = csv.reader(io.StringIO(f"{text}\n{end}", newline=""), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == [end]:
                return
            if strict and cells and cells[-1].endswith(end):
                raise InputError("a quotation mark opens a cell and never closes it", path, line)
            if any(cell.strip() for cell in cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"malformed row: {error}", path, line) from None


def _columns(cells: list[str], language: str, source_language: str, path: Path, line: int) -> dict[str, int] | None:
    """Where each column is, if these cells are the header. Columns may also be named by language: `en,ja,de`."""
    names = [clean(cell).lstrip("# ").rstrip(":") for cell in cells]
    known = [_COLUMNS.get(re.sub(r"[-_]", " ", name.lower())) for name in names]
    columns = {column: known.index(column) for column in known if column}
    coded = [(name, at) for at, name in enumerate(names) if not known[at] and parse_language(name)]
    for column, wanted in (("source", source_language), ("target", language)):
        fitting = [(far, at) for name, at in coded if (far := distance(name, wanted)) is not None]
        fitting = [(far, at) for far, at in fitting if at not in columns.values()]
        if column not in columns and fitting:
            columns[column] = min(fitting)[1]
    if "source" not in columns:
        return None
    if "target" not in columns and not columns.keys() & {"forbidden", "keep"}:
        # A table by language that lacks this one has no terms for it.
        return (
            columns
            if any(len(name) != 3 and name.lower() != "id" for name, at in coded if at > columns["source"])
            else None
        )
    lowered = [name.lower() for name in names]
    if twice := next(
        (name for name, column in zip(lowered, known, strict=True) if column and lowered.count(name) > 1), ""
    ):
        raise InputError(f"the header has two '{twice}' columns", path, line)
    return columns


def _terms(
    rows: Iterator[Row], header: list[str], columns: dict[str, int], path: Path, language: str
) -> Iterator[tuple[int, Term]]:
    for line, cells in rows:
        if cells == header or (cells[0].startswith("#") and not any(cells[1:])):
            continue
        if any(cell.strip() for cell in cells[len(header) :]):
            raise InputError(
                "this row has more cells than the header; quote a cell that holds the separator", path, line
            )
        if len(cells) == 1 and len(header) > 1 and re.search(r"\S[,;\t]\S", cells[0]):
            raise InputError("this row uses another separator than the header", path, line)
        row = {column: _cell(cells, at) for column, at in columns.items()}
        codes = [code for code in re.split(r"[,;| ]+", row.get("language", "")) if code not in ("", "*")]
        for code in codes:
            if not parse_language(code):
                raise InputError(f"'{code}' is not a language code such as ja or pt_BR", path, line)
        distances = [far for code in codes or [""] if (far := distance(code, language)) is not None]
        if distances and (term := _term(row, path, line)):
            yield min(distances), term


def _cell(cells: list[str], at: int) -> str:
    # An apostrophe keeps a spreadsheet from reading the cell as a formula.
    return re.sub(r"^'(?=[-=+@])", "", cells[at].strip()) if at < len(cells) else ""


def _term(row: dict[str, str], path: Path, line: int) -> Term | None:
    target, note, keep = row.get("target", ""), row.get("note", ""), row.get("keep", "").lower()
    if keep not in _YES + _NO:
        raise InputError(f"'{row['keep']}' in the column 'keep' is neither yes nor no", path, line)
    if not row["source"] and target:
        raise InputError(f"'{target}' has no source term", path, line)
    forbidden = re.split(r"[|;,、；，\n]", row.get("forbidden", ""))
    if len(forbidden) == 1 and forbidden[0].lower() in ("yes", "true", "x", "1"):
        # The column is used as a mark on the row: its target is the forbidden word.
        target, forbidden = "", [target]
    elif len(forbidden) == 1 and forbidden[0].lower() in ("no", "false", "0", "-"):
        forbidden = []
    kept = keep in _YES or (not target and _KEEP_NOTE.fullmatch(note) is not None)
    term = make_term(row["source"], target, line, pos=row.get("pos", ""), forbidden=forbidden, keep=kept, note=note)
    if term and term.target in term.forbidden:
        raise InputError(f"'{term.target}' is both required and forbidden for '{term.source}'", path, line)
    return term
