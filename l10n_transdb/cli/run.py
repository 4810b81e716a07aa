"""`l10n-transdb run`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from l10n_transdb.cli import check as check_step
from l10n_transdb.cli import translate as translate_step
from l10n_transdb.cli.extract import extract_options, print_extraction
from l10n_transdb.cli.options import FILE, PATH, engine_options
from l10n_transdb.cli.outside import outside_options
from l10n_transdb.errors import InputError
from l10n_transdb.reports.check_output import WRITERS, printable
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.domains import only_domain, read_domains
from l10n_transdb.workflow.project.extract import ExtractOptions
from l10n_transdb.workflow.project.run import Project, RunResult, append_summary, run_project
from l10n_transdb.workflow.project.settings import OWN_FILE, TABLE, Settings, find_settings
from l10n_transdb.workflow.project.update import Scope

_SEVERITIES = ("error", "warning", "info")


def _options_of(step: click.Command, *names: str) -> list[click.Parameter]:
    return [parameter for parameter in step.params if parameter.name in names]


@click.command(
    params=[
        *_options_of(translate_step.command, "languages", "accept_above", "replace_fuzzy", "refresh"),
        *_options_of(translate_step.command, "max_obsolete", "jobs"),
        *_options_of(check_step.command, "output_format", "fail_under", "ignore", "min_severity", "baseline"),
        *_options_of(check_step.command, "since", "fail_on"),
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
@outside_options()
def command(
    paths: tuple[Path, ...],
    languages: tuple[str, ...],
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
    """Extract, update, translate, check and report, as the settings say.

    A PATH is a catalog or a folder of them, and limits the run to it.
    """
    settings = _examined_settings(required=template is None)
    if settings and settings.domains and not (sources or template):
        is_typed = click.get_current_context().get_parameter_source("languages") is ParameterSource.COMMANDLINE
        domains, scope = read_domains(settings, extraction), Scope(languages, is_typed, paths)
    else:
        domains, scope = [only_domain(sources, template, paths, extraction)], Scope(languages)
    project = Project(
        tuple(domains),
        report or extraction.base / "translation-report.html",
        scope,
        engine=options,
        ignore=tuple(name for listed in ignore for name in listed.lower().replace(",", " ").split()),
        **job,
    )
    with translate_step.progress_bar() as progress:
        result = run_project(project, check, progress)
    shown = _SEVERITIES[: _SEVERITIES.index(min_severity) + 1]
    findings = tuple(finding for finding in result.checked.findings if finding.severity in shown)
    result.checked = replace(result.checked, findings=findings)
    _print(result, output_format, check)
    status, verdict = _verdict(result, check, fail_under)
    if status:
        click.echo(f"Translations: {verdict}.", err=True)
    if summary:
        append_summary(summary, result, verdict)
    click.get_current_context().exit(status)


def _examined_settings(required: bool) -> Settings | None:
    settings = find_settings()
    if settings is None:
        if required:
            cause = f"found no {OWN_FILE}, and no pyproject.toml with a [tool.{TABLE}] table"
            raise InputError(f"{cause}; `l10n-transdb init` writes the settings, or give --template")
        return None
    for step in ("extract", "translate", "check", "report"):
        if isinstance(settings.values.get(step), dict):
            own, read = settings.heading(step), settings.heading("run")
            cause = f"{own} is for that command alone; `run` reads the main table and {read}"
            click.echo(f"warning: {settings.path}: {cause}", err=True)
    return settings


def _print(result: RunResult, output_format: str, check: bool) -> None:
    update = result.update
    for domain, extraction in update.extractions:
        if domain.template:
            print_extraction(extraction, domain.template, check, "not written" if update.is_stopped else "")
        else:
            print_extraction(extraction, domain.template_name.with_suffix(""), check, "extracted")
    for notice in update.notices:
        click.echo(printable(f"warning: {notice}"), err=True)
    translate_step.print_summary(result.translation, check)
    for error in (*update.refusals, *update.errors):
        click.echo(printable(f"error: {error}"), err=True)
    # Unreadable sources and catalogs belong among the annotations too.
    listing = WRITERS[output_format](replace(result.checked, problems=tuple(result.errors)))
    click.echo(listing.encode("utf-8", "backslashreplace"), nl=False)
    if result.checked.entries or result.checked.problems:
        told = {f"{each.path.as_posix()}: {notice}" for each in result.translation.catalogs for notice in each.notices}
        notes = tuple(note for note in result.checked.notes if note not in told)
        check_step.print_summary(replace(result.checked, notes=notes), result.in_baseline)
    if result.report:
        click.echo(f"Report: {result.report}", err=True)


def _verdict(result: RunResult, check: bool, fail_under: float | None) -> tuple[int, str]:
    if result.update.is_stopped:
        return 2, "stopped, and no file was changed"
    if result.errors:
        return 2, "some files could not be processed"
    too_low = fail_under is not None and check_step.is_below(result.checked, fail_under)
    faults = {
        "out of date (`l10n-transdb run` updates them)": check and result.changed_files,
        "the check found errors (a --baseline sets old ones aside)": any(
            f.severity == "error" and f.check != "stale" for f in result.checked.findings
        ),
        "confidence is too low": too_low,
    }
    found = [fault for fault, applies in faults.items() if applies]
    return (1, "; ".join(found)) if found else (0, "updated" if result.changed_files else "up to date")
