"""`l10n-transdb report`."""

from pathlib import Path

import click

from l10n_transdb.cli.options import FILE, PATH, engine_options
from l10n_transdb.reports.check_output import printable
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.review.report import TRACES, write_report

_STATES = {"human": "by people", "machine": "by machine", "fuzzy": "fuzzy", "empty": "untranslated"}


@click.command()
@click.argument("paths", nargs=-1, required=True, type=PATH, metavar="PATH...")
# The second long name lets the `report` setting of `run` and `translate` name this file too.
@click.option(
    "-o",
    "--output",
    "--report",
    "output",
    type=FILE,
    metavar="HTML",
    default="translation-report.html",
    show_default=True,
    help="The file to write.",
)
@click.option("--ignore", multiple=True, metavar="CHECK", help="Switch a check off. Repeatable, or comma-separated.")
@click.option(
    "--traces",
    type=click.IntRange(0),
    default=TRACES,
    show_default=True,
    metavar="N",
    help="Give clusters and alternatives for the N least trusted machine entries of each language.",
)
@engine_options
def command(
    paths: tuple[Path, ...], options: EngineOptions, output: Path, ignore: tuple[str, ...], traces: int
) -> None:
    """Write the HTML report for reviewers. A PATH is a .po file, or a folder to search."""
    names = [name for listed in ignore for name in listed.lower().replace(",", " ").split()]
    result = write_report(paths, output, options, ignore=names, traces=traces)
    lines = [*(f"warning: {note}" for note in result.notes), *(f"error: {problem}" for problem in result.problems)]
    counts = ", ".join(f"{result.states[state]} {label}" for state, label in _STATES.items() if result.states[state])
    lines.append(f"Report: {output} ({counts or 'no entries'})")
    if result.root:
        lines.append(f"The catalogs are outside this project, so apply its decisions with --root {result.root}")
    for line in lines:
        click.echo(printable(line), err=True)
    click.get_current_context().exit(2 if result.problems else 0)
