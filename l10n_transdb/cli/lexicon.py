"""`l10n-transdb lexicon`: loading, lookup and inspection. The commands that write are in lexicon_adjust.py."""

from collections import Counter
from pathlib import Path

import click

from l10n_transdb.cli.lexicon_adjust import adjust, language_option, writable_db_option
from l10n_transdb.cli.options import FILE, LANGUAGE, db_option, packs_option
from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.coordinates import describe, parse_coordinate
from l10n_transdb.lexicon.importers.loading import load_dictionaries
from l10n_transdb.lexicon.keys import make_key
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.records import branch_of, coordinate_of
from l10n_transdb.lexicon.store import open_database
from l10n_transdb.lexicon.tools.lookup import find_word, round_trip, round_trips
from l10n_transdb.lexicon.tools.statistics import count_records, count_sequences
from l10n_transdb.lexicon.tools.tables import format_table, read_sentences
from l10n_transdb.lexicon.tools.tatoeba import join_tatoeba
from l10n_transdb.lexicon.tools.tokens import WordReader
from l10n_transdb.lexicon.tools.workbench import Workbench
from l10n_transdb.text.files import write_atomically

_WORDS_SHOWN = 8
_source_option = click.option("--from", "source", type=LANGUAGE, default=PIVOT, show_default=True)
_target_option = click.option("--to", "target", type=LANGUAGE, required=True)
_output_option = click.option("-o", "--output", type=FILE, help="Write to this file instead of standard output.")


@click.group("lexicon")
def command() -> None:
    """Load dictionaries; inspect and adjust the lexicon."""


command.add_command(adjust)


@command.command()
@click.option("--jmdict", type=FILE, help="JMdict's XML, plain or compressed.")
@click.option("--kanjidic", type=FILE, help="KANJIDIC2's XML, or KANJIDIC.")
@click.option("--edict", type=FILE, multiple=True, help="A file in EDICT's or EDICT2's format.")
@click.option("--freedict", type=FILE, multiple=True, help="The .index or .dict.dz of a FreeDict dictionary.")
@writable_db_option
def load(
    jmdict: Path | None, kanjidic: Path | None, edict: tuple[Path, ...], freedict: tuple[Path, ...], db: Path
) -> None:
    """Load general dictionaries into a database."""
    given = {"jmdict": [jmdict], "edict": edict, "freedict": freedict, "kanjidic": [kanjidic]}
    files = [(kind, path) for kind, paths in given.items() for path in paths if path]
    if not files:
        raise click.UsageError("name a dictionary with --jmdict, --kanjidic, --edict or --freedict")
    for _, path in files:
        if not path.exists():
            raise InputError("no such file", path)
    with open_database(db, write=True) as database:
        counts = list(load_dictionaries(database, files))
    for name, count in counts:
        click.echo(f"{db}: {count:,} records from {name}", err=True)


@command.command()
@click.argument("word")
@_source_option
@_target_option
@click.option("--context", default="", help="Such as 'subject=animate domain=medical'.")
@click.option("-v", "--verbose", is_flag=True, help="Also show each record's key, branch, coordinate and flags.")
@db_option
@packs_option
def lookup(
    word: str, source: str, target: str, context: str, verbose: bool, db: Path | None, packs: tuple[Path, ...]
) -> None:
    """Show a word's senses and translations."""
    coordinate = parse_coordinate(context)
    with Workbench([source, target], db, packs) as bench:
        source, target = bench.codes
        bench.require_words(source)
        bench.require_words(target)
        match, entries = find_word(bench, source, word, coordinate)
        if not entries:
            raise InputError(f"the lexicon has no word like {word!r} in {source}")
        if match == "near":
            click.echo(f"{word!r} is not in the lexicon; these are the nearest spellings", err=True)
        for entry in entries:
            words = bench.lexicon.words(target, entry.sense, entry.pos, coordinate)
            shown = words if verbose else words[:_WORDS_SHOWN]
            click.echo(f"{entry.word}\t{entry.pos}\t{entry.sense}\t{'; '.join(other.word for other in shown)}")
            for record in (entry, *words) if verbose else ():
                click.echo(f"  {_details(record)}")


@command.command()
@click.argument("words", metavar="[WORD]...", nargs=-1)
@_source_option
@_target_option
@click.option("--limit", type=click.IntRange(1), help="Try an even sample of at most this many words.")
@_output_option
@db_option
@packs_option
def roundtrip(
    words: tuple[str, ...],
    source: str,
    target: str,
    limit: int | None,
    output: Path | None,
    db: Path | None,
    packs: tuple[Path, ...],
) -> None:
    """Translate words there and back; with no WORD, all of them."""
    with Workbench([source, target], db, packs) as bench:
        source, target = bench.codes
        bench.require_words(source)
        bench.require_words(target)
        trips = [round_trip(bench.lexicon, source, target, word) for word in words]
        trips = trips or list(round_trips(bench, source, target, limit))
    _emit(format_table((trip.word, trip.translation, trip.back, trip.outcome) for trip in trips), output, db)
    outcomes = Counter(trip.outcome for trip in trips)
    click.echo(", ".join(f"{count:,} {outcome}" for outcome, count in outcomes.most_common()), err=True)


@command.command()
@click.argument("sentences", type=FILE, nargs=-1, required=True)
@click.option("--links", type=FILE, required=True, help="Tatoeba's links.csv.")
@_source_option
@_target_option
@_output_option
def tatoeba(sentences: tuple[Path, ...], links: Path, source: str, target: str, output: Path | None) -> None:
    """Join Tatoeba's SENTENCES and links into pairs."""
    pairs = join_tatoeba(sentences, links, source, target)
    _emit("".join(f"{one}\t{other}\n" for one, other in pairs).encode(), output, links, *sentences)
    click.echo(f"{len(pairs):,} pairs", err=True)


@command.group()
def show() -> None:
    """Statistics, word lists and part-of-speech sequences."""


@show.command()
@click.option("-l", "--language", "languages", type=LANGUAGE, multiple=True, help="Count this pack too.")
@db_option
@packs_option
def stats(languages: tuple[str, ...], db: Path | None, packs: tuple[Path, ...]) -> None:
    """Count records by source, branch, register, domain and morph state."""
    with Workbench(languages, db, packs) as bench:
        for language in bench.codes:
            bench.require_words(language)
        for title, counts in count_records(bench).items():
            click.echo(title)
            for name, count in sorted(counts.items()):
                click.echo(f"{count:>11,}  {name}")


@show.command()
@language_option
@_output_option
@db_option
@packs_option
def wordlist(language: str, output: Path | None, db: Path | None, packs: tuple[Path, ...]) -> None:
    """List a language's dictionary forms."""
    with Workbench([language], db, packs) as bench:
        bench.require_words(bench.codes[0])
        words = bench.words(bench.codes[0])
    _emit("".join(f"{word}\n" for word in words).encode(), output, db)


@show.command()
@click.argument("corpus", type=FILE, nargs=-1, required=True)
@language_option
@click.option("-n", "--length", type=click.IntRange(1), default=3, show_default=True, help="Words in a sequence.")
@click.option("--top", type=click.IntRange(1), default=30, show_default=True, help="How many sequences to show.")
@db_option
@packs_option
def sequences(
    corpus: tuple[Path, ...], language: str, length: int, top: int, db: Path | None, packs: tuple[Path, ...]
) -> None:
    """Count the part-of-speech sequences of a CORPUS."""
    with Workbench([language], db, packs) as bench:
        language = bench.require_pack(bench.codes[0]).code
        counts = count_sequences(WordReader(bench, language), read_sentences(corpus, language, PIVOT), length)
    for sequence, count in counts.most_common(top):
        click.echo(f"{count}\t{sequence}")


def _details(entry: Lexeme) -> str:
    coordinate = coordinate_of(entry)
    marks = " ".join([*sorted(entry.flags), *(f"{name}={value}" for name, value in entry.values.items())])
    return (
        f"{entry.language} {entry.lemma}[{marks}] rank {entry.rank} in {entry.origin},"
        f" {branch_of(entry.pos).name.lower()} branch, key {make_key(entry.language, entry.word).hex()},"
        f" coordinate {coordinate:#x} {describe(coordinate)}"
    ).rstrip()


def _emit(data: bytes, output: Path | None, *inputs: Path | None) -> None:
    if output is None:
        click.echo(data.decode(), nl=False)
    elif output.exists() and any(path and output.samefile(path) for path in inputs):
        raise InputError("the output would overwrite an input", output)
    else:
        write_atomically(output, data)
