"""`l10n-transdb glossary`."""

from pathlib import Path

import click

from l10n_transdb.cli.options import FILE, PATH, engine_options
from l10n_transdb.errors import InputError
from l10n_transdb.text.files import write_atomically
from l10n_transdb.workflow.options import EngineOptions


@click.group("glossary")
def command() -> None:
    """Propose a glossary from existing catalogs."""


@command.command()
@click.argument("paths", nargs=-1, required=True, type=PATH, metavar="PATH...")
@click.option("-o", "--output", type=FILE, help="A new .csv or .tsv file. Default: CSV on standard output.")
@click.option(
    "--min-count", type=click.IntRange(1), default=3, show_default=True, help="Messages that must agree on a term."
)
@click.option(
    "--min-share",
    type=click.FloatRange(0, 1),
    default=0.7,
    show_default=True,
    help="Share of a term's messages that must agree.",
)
@engine_options
def suggest(
    paths: tuple[Path, ...], output: Path | None, min_count: int, min_share: float, options: EngineOptions
) -> None:
    """List the terms that the human translations under PATH agree on, less those of --glossary."""
    from l10n_transdb.glossary.suggest import as_table
    from l10n_transdb.workflow.glossary import suggest_glossary

    if output and output.exists():
        raise InputError("this file exists, and may hold someone's edits; name a new one", output)
    if output and output.suffix.lower() not in (".csv", ".tsv"):
        raise InputError("a suggested glossary is written as .csv or .tsv", output)
    result = suggest_glossary(paths, options, min_count, min_share)
    for note in result.notes:
        click.echo(f"warning: {note}", err=True)
    table = as_table(result.terms, "\t" if output and output.suffix.lower() == ".tsv" else ",")
    if output:
        # Excel takes a file for UTF-8 only by its byte-order mark.
        write_atomically(output, table.encode("utf-8-sig"))
    else:
        click.echo(table.encode(), nl=False)
    click.echo(f"{len(result.terms):,} terms suggested", err=True)
