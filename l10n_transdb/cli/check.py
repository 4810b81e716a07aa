"""`l10n-transdb check`."""

from dataclasses import replace
from pathlib import Path

import click

from l10n_transdb.checks.registry import CHECKS
from l10n_transdb.cli.options import FILE, PATH, engine_options, jobs_option
from l10n_transdb.cli.outside import outside_options
from l10n_transdb.errors import InputError
from l10n_transdb.reports.check_output import WRITERS, printable
from l10n_transdb.reports.findings import CheckResult
from l10n_transdb.workflow.check import baseline as baselines
from l10n_transdb.workflow.check.entries import FAIL_ON
from l10n_transdb.workflow.check.job import check_catalogs
from l10n_transdb.workflow.options import EngineOptions

_SEVERITIES = ("error", "warning", "info")


def _list_checks(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        width = max(map(len, CHECKS))
        for check in CHECKS.values():
            click.echo(f"{check.id:{width}}  {check.severity:7}  {check.description}")
        context.exit()


@click.command()
@click.argument("paths", nargs=-1, required=True, type=PATH, metavar="PATH...")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(list(WRITERS), case_sensitive=False),
    default="text",
    show_default=True,
    help="How to print the findings.",
)
@click.option(
    "--fail-under", type=click.FloatRange(0, 1), metavar="X", help="Exit 1 if a catalog's mean confidence is below X."
)
@click.option("--ignore", multiple=True, metavar="CHECK", help="Switch a check off. Repeatable, or comma-separated.")
@click.option(
    "--min-severity",
    type=click.Choice(_SEVERITIES, case_sensitive=False),
    default="info",
    show_default=True,
    help="Leave out lesser findings.",
)
@click.option("--since", metavar="REF", help="Check only the entries that changed since this git revision.")
@click.option(
    "--fail-on",
    type=click.Choice(FAIL_ON, case_sensitive=False),
    multiple=True,
    help="Count entries in this state as errors. Repeatable.",
)
@click.option("--baseline", type=FILE, help="Leave out the findings recorded in this file.")
@click.option("--write-baseline", is_flag=True, help="First record the present findings in the --baseline file.")
@click.option(
    "--list", is_flag=True, is_eager=True, expose_value=False, callback=_list_checks, help="List the checks, and exit."
)
@jobs_option
@engine_options
@outside_options(translates=False)
def command(
    paths: tuple[Path, ...],
    options: EngineOptions,
    output_format: str,
    fail_under: float | None,
    ignore: tuple[str, ...],
    min_severity: str,
    baseline: Path | None,
    write_baseline: bool,
    since: str | None,
    fail_on: tuple[str, ...],
    jobs: int,
) -> None:
    """Check translations against their sources and the glossary. A PATH is a .po file, or a folder to search."""
    if write_baseline and baseline is None:
        raise click.UsageError("--write-baseline needs --baseline FILE")
    if write_baseline and since:
        raise click.UsageError("--write-baseline records all findings, so it cannot go with --since")
    if baseline and not write_baseline:
        baselines.read_baseline(baseline)  # Refuse a bad one before the long work.
    names = [name for listed in ignore for name in listed.lower().replace(",", " ").split()]
    found = result = check_catalogs(
        paths, options, ignore=names, jobs=jobs, since=since, fail_on=fail_on, examiner=options.connection
    )
    if baseline:
        if write_baseline:
            baselines.write_baseline(baseline, found)
        result = baselines.without_known(found, baselines.read_baseline(baseline), baseline)
    known = len(found.findings) - len(result.findings)
    shown = _SEVERITIES[: _SEVERITIES.index(min_severity) + 1]
    result = replace(result, findings=tuple(finding for finding in result.findings if finding.severity in shown))
    # As bytes, so that the output is UTF-8 whatever the console's code page.
    click.echo(WRITERS[output_format](result).encode("utf-8", "backslashreplace"), nl=False)
    print_summary(result, known)
    too_low = fail_under is not None and is_below(result, fail_under)
    click.get_current_context().exit(2 if result.problems else 1 if too_low or result.count("error") else 0)


def _say(text: str) -> None:
    click.echo(printable(text), err=True)


def print_summary(result: CheckResult, known: int) -> None:
    for note in result.notes:
        _say(f"warning: {note}")
    for problem in result.problems:
        _say(f"error: {problem}")
    counts = f"errors {result.count('error')}, warnings {result.count('warning')}, info {result.count('info')}"
    summary = f"Checked: catalogs {len(result.entries)}, entries {sum(result.entries.values())}. Found: {counts}"
    summary += f", in the baseline {known}." if known else "."
    if result.confidence:
        lowest = min(result.confidence, key=lambda file: result.confidence[file])
        where = f" at the lowest, in {lowest}" if len(result.confidence) > 1 else ""
        summary += f" Mean confidence {result.confidence[lowest]:.2f}{where}."
    _say(summary)


def is_below(result: CheckResult, least: float) -> bool:
    if result.unrated and not result.confidence:
        raise InputError("--fail-under has nothing to judge: no entry of these catalogs can be given a confidence")
    for file in result.unrated:
        _say(f"warning: {file}: has no confidence, so --fail-under does not apply to it")
    low = {file: mean for file, mean in result.confidence.items() if round(mean, 6) < least}
    for file, mean in low.items():
        _say(f"{file}: mean confidence {mean:.3f} is below {least:g}")
    return bool(low)
