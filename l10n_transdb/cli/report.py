"""`l10n-transdb report`."""

from collections.abc import Callable, Iterable
from pathlib import Path

import click

from l10n_transdb.cli.defaults import defaults_for
from l10n_transdb.cli.options import FILE, PATH, engine_options
from l10n_transdb.reports.check_output import printable
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.review.report import ReportResult, write_report

_STATES = {"human": "by people", "machine": "by machine", "fuzzy": "fuzzy", "empty": "untranslated"}


def exemption_options(function: Callable[..., None]) -> Callable[..., None]:
    click.option("--baseline", type=FILE, help="Leave out the findings recorded in this file.")(function)
    help = "Switch a check off. Repeatable, or comma-separated."
    return click.option("--ignore", multiple=True, metavar="CHECK", help=help)(function)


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
# It has no effect, and is still accepted because scripts and settings give it.
@click.option("--traces", type=click.IntRange(0), hidden=True, expose_value=False)
@exemption_options
@engine_options
def command(
    paths: tuple[Path, ...], options: EngineOptions, output: Path, ignore: tuple[str, ...], baseline: Path | None
) -> None:
    """Write the HTML report for reviewers. A PATH is a .po file, or a folder to search."""
    result = write_report(paths, output, options, ignore=check_names(ignore), baseline=baseline)
    print_notes(result)
    click.echo(printable(f"Report: {output} ({state_counts(result)})"), err=True)
    if result.root:
        advice = f"The catalogs are outside this project, so apply its decisions with --root {result.root}"
        click.echo(printable(advice), err=True)
    click.get_current_context().exit(2 if result.problems else 0)


def exemptions_in_settings(context: click.Context) -> tuple[list[str], Path | None]:
    """The `ignore` and `baseline` that `report` would have, for a command that writes the report and lacks them."""
    main = context.find_root().command
    defaults = defaults_for(context, main, "report") if isinstance(main, click.Group) else {}
    baseline = defaults.get("baseline")
    return check_names(defaults.get("ignore", ())), Path(baseline) if baseline else None


def check_names(ignore: Iterable[str]) -> list[str]:
    return [name for listed in ignore for name in listed.lower().replace(",", " ").split()]


def print_notes(result: ReportResult) -> None:
    for line in (*(f"warning: {note}" for note in result.notes), *(f"error: {each}" for each in result.problems)):
        click.echo(printable(line), err=True)


def state_counts(result: ReportResult) -> str:
    counts = (f"{result.states[state]} {label}" for state, label in _STATES.items() if result.states[state])
    return ", ".join(counts) or "no entries"
