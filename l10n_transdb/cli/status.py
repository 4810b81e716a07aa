"""`l10n-transdb status`."""

import json
from collections.abc import Sequence
from pathlib import Path

import click

from l10n_transdb.cli.options import PATH, source_language_option
from l10n_transdb.reports.check_output import printable
from l10n_transdb.workflow.project.status import STANDINGS, LanguageProgress, progress_of

_Row = dict[str, str | int]


@click.command()
@click.argument("paths", nargs=-1, type=PATH, metavar="[PATH]...")
@click.option(
    "--format",
    "layout",
    type=click.Choice(["table", "json"], case_sensitive=False),
    default="table",
    show_default=True,
    help="How to print the counts.",
)
@source_language_option
def command(paths: tuple[Path, ...], layout: str, source_language: str) -> None:
    """Print each language's progress. A PATH is a .po file, or a folder to search; the default is the project."""
    languages, errors = progress_of(paths or [Path()], source_language)
    rows = list(map(_row, languages))
    click.echo(json.dumps({"languages": rows}, indent=2) if layout == "json" else _table(rows))
    for error in errors:
        click.echo(printable(f"error: {error}"), err=True)
    click.get_current_context().exit(2 if errors else 0)


def _row(progress: LanguageProgress) -> _Row:
    return {
        "language": progress.language,
        "catalogs": progress.catalogs,
        "messages": progress.counts.total(),
        **{standing: progress.counts[standing] for standing in STANDINGS},
        "obsolete": progress.obsolete,
        "percent": progress.percent,
    }


def _table(rows: Sequence[_Row]) -> str:
    headings = [name.replace("_", " ") for name in _row(LanguageProgress(""))]
    lines = [headings, *([str(cell) for cell in row.values()] for row in rows)]
    first, *others = (max(map(len, column)) for column in zip(*lines, strict=True))
    return "\n".join("  ".join([line[0].ljust(first), *map(str.rjust, line[1:], others)]) for line in lines)
