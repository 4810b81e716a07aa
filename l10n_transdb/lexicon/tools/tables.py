"""The small tables that people write by hand or in a spreadsheet, and the corpora that the tools read."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.importers.streams import read_lines
from l10n_transdb.text.files import read_text

_SEPARATORS = "\t;,"


def read_table(
    path: Path, columns: Sequence[str], required: int, encoding: str | None = None
) -> Iterator[tuple[int, dict[str, str]]]:
    """Numbered rows by column name. A header is optional; it may reorder the columns, and a title may precede it."""
    text = read_text(path, encoding)
    tables = [_split(text, separator, path) for separator in _SEPARATORS]
    needed = set(columns[:required])
    for rows in tables:
        for index, (number, cells) in enumerate(rows):
            names = [cell.lower() for cell in cells]
            if needed <= set(names):
                if unknown := [name for name in names if name not in (*columns, "note", "")]:
                    raise InputError(f"unknown column {unknown[0]!r}; use {', '.join(columns)}, note", path, number)
                if above := [number for number, cells in rows[:index] if len(cells) >= required]:
                    raise InputError("a row stands above the header", path, above[0])
                return _named(rows[index + 1 :], names, columns, required, path)
    rows = next((rows for rows in tables if any(len(cells) >= required for _, cells in rows)), tables[0])
    return _named(rows, columns, columns, required, path)


def _split(text: str, separator: str, path: Path) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    rows = []
    try:
        for raw in reader:
            cells = [cell.strip() for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not cells[0].startswith("#"):
                rows.append((reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"cannot read the table: {error}", path, reader.line_num) from error
    return rows


def _named(
    rows: list[tuple[int, list[str]]], names: Sequence[str], columns: Sequence[str], required: int, path: Path
) -> Iterator[tuple[int, dict[str, str]]]:
    if not rows:
        raise InputError(f"the table has no rows; its columns are {', '.join(columns)}", path)
    for number, cells in rows:
        if len(cells) > len(names):
            raise InputError(f"the row has more cells than the columns {', '.join(names)}", path, number)
        row = dict.fromkeys(columns, "") | dict(zip(names, cells, strict=False))
        for name in columns[:required]:
            if not row[name] or "\n" in row[name]:
                raise InputError(f"the row has no {name}, or an unclosed quotation mark", path, number)
        yield number, row


def read_sentences(paths: Iterable[Path], language: str, pivot: str) -> Iterator[str]:
    """One sentence a line. Of a line `English<TAB>translation`, the side in `language`."""
    for path in paths:
        for _, line in read_lines(path):
            if line.strip():
                sides = line.strip().split("\t")
                yield sides[0] if language == pivot or len(sides) == 1 else sides[1]


def read_pairs(paths: Iterable[Path]) -> Iterator[tuple[str, str]]:
    for path in paths:
        for number, line in read_lines(path):
            sides = line.split("\t")
            if len(sides) >= 2:
                yield sides[0], sides[1]
            elif line.strip() and number > 1:
                raise InputError("a line needs English text, a tab and its translation", path, number)


def format_table(rows: Iterable[Sequence[str]]) -> bytes:
    """Tab-separated text in which a spreadsheet finds no formula."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows([f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell for cell in row] for row in rows)
    return text.getvalue().encode()
