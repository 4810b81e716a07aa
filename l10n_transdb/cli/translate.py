"""`l10n-transdb translate`."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from l10n_transdb.catalog.merge import MAX_OBSOLETE
from l10n_transdb.cli.options import FILE, PATH, SPELLED_LANGUAGE, engine_options, jobs_option
from l10n_transdb.cli.outside import outside_options
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.translate.job import CatalogResult, TranslateResult, translate_catalogs

_UNKNOWN_WORDS_SHOWN = 10


@click.command()
@click.argument("paths", nargs=-1, type=PATH, metavar="PATH...")
@click.option("--template", type=FILE, metavar="POT", help="Create or update the catalogs from this template first.")
@click.option(
    "-l", "--language", "languages", type=SPELLED_LANGUAGE, multiple=True, help="Target language. Repeatable."
)
@click.option("-o", "--output", type=PATH, metavar="OUT", help="Write to this file or folder, not in place.")
@click.option(
    "--accept-above",
    type=click.FloatRange(0, 1),
    metavar="X",
    help="Leave the fuzzy flag off at or above this confidence.",
)
@click.option("--replace-fuzzy/--no-replace-fuzzy", help="Replace others' fuzzy text, keeping it in a comment.")
@click.option("--refresh/--no-refresh", help="Translate unreviewed machine entries again.")
@click.option(
    "--max-obsolete",
    type=click.FloatRange(0, 1),
    default=MAX_OBSOLETE,
    show_default=True,
    metavar="X",
    help="Stop before a larger share of a catalog's translations becomes obsolete.",
)
@click.option("--check/--no-check", help="Write nothing; exit 1 if a catalog would change.")
@click.option("--report", type=FILE, metavar="HTML", help="Also write the report for reviewers.")
@jobs_option
@engine_options
@outside_options()
def command(paths: tuple[Path, ...], options: EngineOptions, report: Path | None, check: bool, **job: Any) -> None:
    """Fill the empty entries of catalogs. A PATH is a .po file, or a folder to search."""
    context = click.get_current_context()
    # Languages from the settings say which catalogs the project has, not what a named file is.
    typed = context.get_parameter_source("languages") is ParameterSource.COMMANDLINE
    job |= {"override_language": typed, "trace": bool(report) and not check}
    with progress_bar() as progress:
        result = translate_catalogs(paths, options, check=check, progress=progress, **job)
    print_summary(result, check)
    if report and result.catalogs and not check:
        from l10n_transdb.cli.report import exemptions_in_settings
        from l10n_transdb.workflow.review.report import write_report

        ignore, baseline = exemptions_in_settings(context)
        write_report(list(result.traced), report, options, ignore=ignore, baseline=baseline, produced=result.traced)
        click.echo(f"Report: {report}", err=True)
    context.exit(2 if result.errors else 1 if check and result.changed else 0)


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    """A `progress` callback that draws a bar, if standard error is a terminal."""
    with ExitStack() as stack:
        bars: list[Any] = []

        def show(done: int, total: int) -> None:
            if not bars:
                bar = click.progressbar(length=total, label="Translating", file=sys.stderr)
                bars.append(stack.enter_context(bar))
            bars[0].update(done - bars[0].pos)

        yield show if sys.stderr.isatty() else None


def print_summary(result: TranslateResult, check: bool = False) -> None:
    unknown: Counter[str] = Counter()
    for catalog in result.catalogs:
        unknown += catalog.unknown
        click.echo(f"{catalog.path} ({catalog.language}): {_counts(catalog, check)}", err=True)
        for notice in catalog.notices:
            click.echo(f"warning: {catalog.path}: {notice}", err=True)
    if len(result.catalogs) > 1:
        changed = sum(catalog.changed for catalog in result.catalogs)
        verb = "would change" if check else "changed"
        click.echo(f"{changed} of {len(result.catalogs)} catalogs {verb}.", err=True)
    if unknown:
        words = ", ".join(f"{word} ({count})" for word, count in unknown.most_common(_UNKNOWN_WORDS_SHOWN))
        click.echo(f"Commonest unknown words, which a glossary can supply: {words}", err=True)
    for error in result.errors:
        click.echo(f"error: {error}", err=True)


def _counts(catalog: CatalogResult, check: bool) -> str:
    counts = {
        "to translate" if check else "translated": catalog.translated,
        "of them accepted unseen": catalog.accepted,
        "taken over by people": catalog.adopted,
        "reworded and kept as fuzzy": catalog.reworded,
        "now obsolete": catalog.obsolete,
        "left empty": catalog.empty,
        "fuzzy from elsewhere left alone": catalog.fuzzy,
        "awaiting review": catalog.unreviewed,
    }
    status = ("would change" if check else "written") if catalog.changed else "unchanged"
    return ", ".join([status, *(f"{count} {label}" for label, count in counts.items() if count)])
