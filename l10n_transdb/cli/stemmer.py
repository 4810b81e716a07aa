"""`l10n-transdb stemmer`."""

from pathlib import Path

import click

from l10n_transdb.errors import InputError
from l10n_transdb.stemmer.builder import StemmerBuilder
from l10n_transdb.stemmer.storage import read_stemmer, write_stemmer

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.group("stemmer")
def command() -> None:
    """Compile and query stemmer dictionaries."""


@command.command("compile")
@click.argument("dictionary", type=_FILE)
@click.option("-o", "--output", type=_FILE, required=True, help="The compiled file.")
@click.option("--store-original", is_flag=True, help="Also store each stem as a word that stems to itself.")
@click.option("--extend", type=_FILE, help="Start from the words of this compiled file.")
@click.option("--gzip", "compress", is_flag=True, help="Compress the file, as a name ending in .gz does.")
@click.option("--encoding", help="The dictionary's encoding, if it is not UTF-8 or UTF-16.")
def compile_dictionary(
    dictionary: Path, output: Path, store_original: bool, extend: Path | None, compress: bool, encoding: str | None
) -> None:
    """Compile a DICTIONARY of lines `stem variant variant ...`."""
    builder = StemmerBuilder.from_stemmer(read_stemmer(extend)) if extend else StemmerBuilder()
    builder.add_dictionary(dictionary, store_original, encoding)
    if not builder:
        raise InputError("no line has a stem followed by its variants", dictionary)
    if output.exists() and output.samefile(dictionary):
        raise InputError("the output would overwrite the dictionary", output)
    stemmer = builder.compile()
    write_stemmer(stemmer, output, compress)
    click.echo(f"{output}: {len(builder):,} words in {stemmer.node_count:,} nodes", err=True)


@command.command()
@click.argument("file", type=_FILE)
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@click.option("--all", "show_all", is_flag=True, help="Print every stem, best first.")
@click.option("--exact", is_flag=True, help="Do not guess from the ending of a word that the dictionary lacks.")
def stem(file: Path, words: tuple[str, ...], show_all: bool, exact: bool) -> None:
    """Print the stem of each WORD, one line a word. A word with no stem is printed as it is."""
    stemmer = read_stemmer(file)
    for word in words:
        stems = (stemmer.get_all(word) if exact else stemmer.stems(word)) or (word,)
        click.echo(" ".join(stems) if show_all else stems[0])
