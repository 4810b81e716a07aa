"""`l10n-transdb run`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from l10n_transdb.cli import check as check_step
from l10n_transdb.cli import translate as translate_step
from l10n_transdb.cli.extract import extract_options, print_extraction
from l10n_transdb.cli.options import FILE, PATH, engine_options
from l10n_transdb.errors import InputError
from l10n_transdb.reports.check_output import WRITERS
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.extract import ExtractOptions
from l10n_transdb.workflow.project.run import Project, RunResult, append_summary, run_project
from l10n_transdb.workflow.project.settings import TABLE, find_settings

_SEVERITIES = ("error", "warning", "info")


def _options_of(step: click.Command, *names: str) -> list[click.Parameter]:
    return [parameter for parameter in step.params if parameter.name in names]


@click.command(
    params=[
        *_options_of(translate_step.command, "languages", "accept_above", "replace_fuzzy", "refresh", "jobs"),
        *_options_of(check_step.command, "output_format", "fail_under", "ignore", "min_severity", "baseline"),
    ]
)
@click.argument("paths", nargs=-1, type=PATH, metavar="[PATH]...")
@click.option("--check/--no-check", help="Write nothing; exit 1 if the template or a catalog is out of date.")
@click.option("--source", "sources", type=PATH, multiple=True, help="File or folder to extract from.  [default: .]")
@click.option("--template", type=FILE, metavar="POT", help="The template.  [default: locale/messages.pot]")
@click.option("--report", type=FILE, metavar="HTML", help="The report.  [default: translation-report.html]")
@click.option("--summary", type=FILE, help="Append a summary in Markdown to this file.")
@extract_options
@engine_options
def command(
    paths: tuple[Path, ...],
    check: bool,
    sources: tuple[Path, ...],
    template: Path | None,
    report: Path | None,
    summary: Path | None,
    output_format: str,
    fail_under: float | None,
    ignore: tuple[str, ...],
    min_severity: str,
    extraction: ExtractOptions,
    options: EngineOptions,
    **job: Any,
) -> None:
    """Extract, update, translate, check and report, as pyproject.toml says.

    A PATH is a catalog or a folder of them; the default is the template's folder.
    """
    _examine_settings(required=template is None)
    root = extraction.base
    template = template or root / "locale" / "messages.pot"
    project = Project(
        sources or (root,),
        template,
        paths or (template.parent,),
        report or root / "translation-report.html",
        extraction=extraction,
        engine=options,
        ignore=tuple(name for listed in ignore for name in listed.lower().replace(",", " ").split()),
        **job,
    )
    with translate_step.progress_bar() as progress:
        result = run_project(project, check, progress)
    shown = _SEVERITIES[: _SEVERITIES.index(min_severity) + 1]
    findings = tuple(finding for finding in result.checked.findings if finding.severity in shown)
    result.checked = replace(result.checked, findings=findings)
    _print(result, project, output_format, check)
    status, verdict = _verdict(result, check, fail_under)
    if status:
        click.echo(f"Translations: {verdict}.", err=True)
    if summary:
        append_summary(summary, result, verdict)
    click.get_current_context().exit(status)


def _examine_settings(required: bool) -> None:
    settings = find_settings()
    if settings is None:
        if required:
            raise InputError(f"found no pyproject.toml with a [tool.{TABLE}] table; add one, or give --template")
        return
    for step in ("extract", "translate", "check", "report"):
        if isinstance(settings.values.get(step), dict):
            cause = (
                f"[tool.{TABLE}.{step}] is for that command alone; `run` reads the main table and [tool.{TABLE}.run]"
            )
            click.echo(f"warning: {settings.path}: {cause}", err=True)


def _print(result: RunResult, project: Project, output_format: str, check: bool) -> None:
    print_extraction(result.extraction, project.template, check)
    translate_step.print_summary(result.translation, check)
    # Unreadable sources and catalogs belong among the annotations too.
    listing = WRITERS[output_format](replace(result.checked, problems=tuple(result.errors)))
    click.echo(listing.encode("utf-8", "backslashreplace"), nl=False)
    if result.checked.entries or result.checked.problems:
        check_step.print_summary(result.checked, result.in_baseline)
    if result.report:
        click.echo(f"Report: {result.report}", err=True)


def _verdict(result: RunResult, check: bool, fail_under: float | None) -> tuple[int, str]:
    if result.errors:
        return 2, "some files could not be processed"
    too_low = fail_under is not None and check_step.is_below(result.checked, fail_under)
    faults = {
        "out of date (`l10n-transdb run` updates them)": check and result.changed,
        "the check found errors": result.checked.count("error"),
        "confidence is too low": too_low,
    }
    found = [fault for fault, applies in faults.items() if applies]
    return (1, "; ".join(found)) if found else (0, "updated" if result.changed else "up to date")
