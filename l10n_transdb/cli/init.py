"""`l10n-transdb init`."""

import sys
from pathlib import Path

import click

from l10n_transdb.cli.extract import counted
from l10n_transdb.cli.options import SPELLED_LANGUAGE
from l10n_transdb.reports.check_output import printable
from l10n_transdb.workflow.project.init import FoundDomain, settings_text, survey_project, write_settings


@click.command()
@click.option(
    "-l", "--language", "languages", type=SPELLED_LANGUAGE, multiple=True, help="Target language. Repeatable."
)
@click.option("--dry-run", is_flag=True, help="Print the settings file, and write nothing.")
def command(languages: tuple[str, ...], dry_run: bool) -> None:
    """Look at the project in the working folder, and write its settings."""
    survey = survey_project(Path())
    for domain in survey.domains:
        _say(_described(domain))
        for remark in domain.remarks:
            _say(f"  {remark}")
    if not (languages or survey.has_languages) and sys.stdin.isatty() and sys.stderr.isatty():
        question = "Languages to translate into, such as: de ja pt_BR"
        languages = click.prompt(question, default="", show_default=False, value_proc=_languages, err=True)
    text = settings_text(survey, languages)
    for remark in survey.remarks:
        _say(f"Note: {remark}")
    if dry_run:
        click.echo(text.encode(), nl=False)
        return
    _say(f"{survey.path}: {'written' if write_settings(survey, text) else 'unchanged; it has all that was found'}")
    first = "" if languages or survey.has_languages else "name the languages with `l10n-transdb init -l LANG`, then "
    _say(f"Next: {first}`l10n-transdb run`, and keep translation-report.html out of version control.")


def _languages(answer: str) -> tuple[str, ...]:
    return tuple(SPELLED_LANGUAGE.convert(code, None, None) for code in answer.replace(",", " ").split())


def _described(domain: FoundDomain) -> str:
    table = domain.table
    if domain.messages is not None:
        origin = f"{counted(domain.messages, 'message')} from {', '.join(table['sources'])}"
    else:
        origin = f"messages from {table['template']}" if "template" in table else "no extraction"
    name = f", domain {table['name']}" if "name" in table else ""
    return f"Found {domain.kind}{name}: {origin}; {counted(domain.catalogs, 'catalog')} in {table['catalogs'][0]}"


def _say(text: str) -> None:
    click.echo(printable(text), err=True)
