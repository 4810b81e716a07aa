"""`l10n-transdb lexicon adjust`: the commands that change a database."""

from pathlib import Path

import click

from l10n_transdb.cli.options import FILE, LANGUAGE, packs_option
from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.labels import write_labels
from l10n_transdb.lexicon.store import open_database
from l10n_transdb.lexicon.tools import adjustments, propagation
from l10n_transdb.lexicon.tools.tables import read_pairs
from l10n_transdb.lexicon.tools.workbench import Workbench

language_option = click.option("-l", "--language", type=LANGUAGE, required=True)
writable_db_option = click.option("--db", type=FILE, required=True, help="The database to change.")
_encoding_option = click.option("--encoding", help="The table's encoding, if it is not UTF-8 or UTF-16.")


@click.group()
def adjust() -> None:
    """Overrides, ranks, semantic labels and clean-up."""


@adjust.command()
@click.argument("table", type=FILE)
@language_option
@_encoding_option
@writable_db_option
@packs_option
def override(table: Path, language: str, encoding: str | None, db: Path, packs: tuple[Path, ...]) -> None:
    """Put the words of a TABLE above those of the packs.

    Its columns are source, target, and optionally pos and context.
    """
    with Workbench([language], db if db.exists() else None, packs) as bench:
        language = bench.codes[0]
        entries = adjustments.read_overrides(table, bench.lexicon, language, encoding)
    with open_database(db, write=True) as database:
        database.replace_entries(f"overrides-{language}-{table.stem}", "database", entries, bulk=False)
    click.echo(f"{db}: {sum(entry.language == language for entry in entries):,} overrides", err=True)


@adjust.command()
@click.argument("pairs", type=FILE, nargs=-1, required=True)
@language_option
@writable_db_option
@packs_option
def rerank(pairs: tuple[Path, ...], language: str, db: Path, packs: tuple[Path, ...]) -> None:
    """Order dictionary words by their use in sentence PAIRS.

    Loading a dictionary again restores its own order.
    """
    with Workbench([language], db, packs) as bench:
        language = bench.codes[0]
        bench.require_words(language)
        scores = adjustments.score_translations(bench, language, read_pairs(pairs))
    with open_database(db, write=True) as database:
        changed = adjustments.rerank(database, language, scores)
    click.echo(f"{db}: evidence for {len(scores):,} senses; {changed:,} have a new first word", err=True)


@adjust.command()
@click.argument("table", type=FILE)
@language_option
@_encoding_option
@writable_db_option
@packs_option
def label(table: Path, language: str, encoding: str | None, db: Path, packs: tuple[Path, ...]) -> None:
    """Give words the semantic tags in a TABLE.

    Its columns are word and tags.
    """
    labels = adjustments.read_labels(table, encoding)
    with Workbench([language], db if db.exists() else None, packs) as bench:
        language = bench.codes[0]
        unknown = [word for word in labels if not bench.lexicon.entries(language, word)]
    with open_database(db, write=True) as database:
        write_labels(database, language, labels, inferred=False)
    click.echo(f"{db}: {len(labels):,} labels", err=True)
    if unknown:
        click.echo(f"{len(unknown):,} are for words that the lexicon lacks, such as {unknown[0]}", err=True)


@adjust.command()
@click.argument("corpus", type=FILE, nargs=-1, required=True)
@language_option
@click.option("--labels", "table", type=FILE, help="Start from these labels too, and store them.")
@click.option("--passes", type=click.IntRange(1), default=3, show_default=True)
@click.option("--checkpoint", type=FILE, help="Save progress here, and go on from it if it exists.")
@click.option("--every", type=click.IntRange(1), default=10_000, show_default=True, help="Steps between checkpoints.")
@click.option("--stop-file", type=FILE, help="Stop at the next checkpoint once this file exists.")
@_encoding_option
@writable_db_option
@packs_option
def propagate(
    corpus: tuple[Path, ...],
    language: str,
    table: Path | None,
    passes: int,
    checkpoint: Path | None,
    every: int,
    stop_file: Path | None,
    encoding: str | None,
    db: Path,
    packs: tuple[Path, ...],
) -> None:
    """Spread semantic tags over the subject-verb pairs of a CORPUS."""
    if stop_file and not checkpoint:
        raise click.UsageError("--stop-file needs --checkpoint, or the work would be lost")
    labels = adjustments.read_labels(table, encoding) if table else {}
    with Workbench([language], db, packs) as bench:
        language = bench.codes[0]
        given = dict(bench.query_all("SELECT word, semantic FROM labels WHERE language = ? AND NOT inferred", language))
        progress, finished = propagation.propagate(
            bench,
            language,
            corpus,
            given | labels,
            passes=passes,
            checkpoint=checkpoint,
            every=every,
            stop_file=stop_file,
        )
    if not finished:
        click.echo(f"stopped after {progress.sentences:,} sentences; delete {stop_file} and run again", err=True)
        return
    if not progress.subjects:
        raise InputError(f"found no subject with a verb in {language}", corpus[0])
    with open_database(db, write=True) as database:
        write_labels(database, language, labels, inferred=False)
        count = write_labels(database, language, progress.labels(), inferred=True)
    pairs = sum(map(len, progress.subjects.values()))
    click.echo(f"{db}: {count:,} labels inferred from {pairs:,} subject-verb pairs", err=True)


@adjust.command("apply-checkpoint")
@click.argument("checkpoint", type=FILE)
@writable_db_option
def apply_checkpoint(checkpoint: Path, db: Path) -> None:
    """Store the labels that a propagation has inferred so far."""
    progress = propagation.read_checkpoint(checkpoint)
    open_database(db).close()
    with open_database(db, write=True) as database:
        count = write_labels(database, progress.language, progress.labels(), inferred=True)
    click.echo(f"{db}: {count:,} labels inferred", err=True)


@adjust.command()
@writable_db_option
@packs_option
def consolidate(db: Path, packs: tuple[Path, ...]) -> None:
    """Drop redundant records and shrink the file."""
    click.echo(f"{db}: {adjustments.consolidate(db, packs):,} redundant records dropped", err=True)
