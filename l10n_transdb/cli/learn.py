"""`l10n-transdb learn`."""

from pathlib import Path
from typing import Any

import click

from l10n_transdb.cli.options import FILE, LANGUAGE, PATH, source_language_option
from l10n_transdb.workflow.learn import Learned, learn


@click.command()
@click.argument("paths", nargs=-1, type=PATH, metavar="PATH...")
@click.option("--db", type=FILE, required=True, help="Database to learn into. It is made if it does not exist.")
@click.option(
    "--aligned",
    type=(FILE, FILE),
    multiple=True,
    metavar="SOURCE TARGET",
    help="Two text files whose lines translate each other. Repeatable.",
)
@click.option("--installed/--no-installed", help="Learn the catalogs of this Python environment and of the system.")
@click.option(
    "-l",
    "--language",
    "languages",
    type=LANGUAGE,
    multiple=True,
    help="Learn only this language; also that of files which name none. Repeatable.",
)
@source_language_option
def command(paths: tuple[Path, ...], db: Path, **job: Any) -> None:
    """Learn from existing translations. A PATH is a .po, .mo, .tmx or .tsv file, or a folder to search."""
    if not (paths or job["aligned"] or job["installed"]):
        raise click.UsageError("name the files to learn from, or give --aligned or --installed")
    result = learn(paths, db, progress=_show, **job)
    for error in result.skipped:
        click.echo(f"warning: skipped {error}", err=True)
    changed = any(learned.changed_files for learned in result.languages)
    click.echo(f"{db}: {'written' if changed else 'unchanged'}", err=True)


def _show(learned: Learned) -> None:
    read = f"{learned.pairs:,} translations in {learned.files:,} file{'s' * (learned.files != 1)}"
    outcome = "all known already" if learned.total is None else f"{learned.total:,} usable ones in the database"
    click.echo(f"{learned.language}: {read}; {outcome}", err=True)
