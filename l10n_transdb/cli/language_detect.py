"""`language detect` and `language train`."""

from collections.abc import Iterator
from pathlib import Path

import click

from l10n_transdb.cli.options import FILE, LANGUAGE, PATH, packs_option
from l10n_transdb.errors import InputError
from l10n_transdb.text.files import read_text

_MOST_SHOWN = 5


@click.command("detect")
@click.argument("texts", nargs=-1, required=True, metavar="TEXT...")
@click.option("--profile", "profiles", type=FILE, multiple=True, help="A profile from `language train`. Repeatable.")
@click.option("--all", "show_all", is_flag=True, help="Print the likeliest languages, however unsure.")
@packs_option
def detect_command(texts: tuple[str, ...], profiles: tuple[Path, ...], show_all: bool, packs: tuple[Path, ...]) -> None:
    """Print the language of each TEXT and the confidence, or `unknown` below 0.90."""
    from l10n_transdb.reversal.detection import SURE, Detector, read_profile

    detector = Detector(packs, [read_profile(path) for path in profiles])
    for text in texts:
        ranked = detector.rank(_words_of(text))
        shown = ranked[:_MOST_SHOWN] if show_all else [item for item in ranked if item.confidence >= SURE]
        click.echo(" ".join(f"{item.language} {item.confidence:.2f}" for item in shown) or "unknown")


@click.command("train")
@click.argument("code", type=LANGUAGE)
@click.argument("paths", nargs=-1, required=True, type=PATH, metavar="PATH...")
@click.option("-o", "--output", type=FILE, required=True, help="The profile, for `language detect --profile`.")
@click.option("--encoding", help="The text files' encoding, if it is not UTF-8 or UTF-16.")
def train_command(code: str, paths: tuple[Path, ...], output: Path, encoding: str | None) -> None:
    """Make a trigram profile of language CODE from text files, or from the translations in catalogs."""
    from l10n_transdb.reversal.detection import train_profile, write_profile

    if output.exists() and any(path.exists() and output.samefile(path) for path in paths):
        raise InputError("the output would overwrite an input", output)
    profile = train_profile(code, (text for path in paths for text in _texts(path, code, encoding)))
    if not profile.trigrams:
        raise InputError(f"there is no text in {code} to train on", paths[0])
    write_profile(profile, output)
    click.echo(f"{output}: {len(profile.trigrams)} trigrams of {code}", err=True)


def _texts(path: Path, code: str, encoding: str | None) -> Iterator[str]:
    from l10n_transdb.catalog.discovery import find_catalogs
    from l10n_transdb.catalog.reader import read_catalog
    from l10n_transdb.text.locales import base_language
    from l10n_transdb.workflow.entries import human_pairs

    if not path.is_dir() and path.suffix.lower() != ".po":
        yield read_text(path, encoding)
        return
    for catalog in map(read_catalog, find_catalogs([path])):
        if base_language(catalog.language or code) == base_language(code):
            yield from (_words_of(pair.target) for pair in human_pairs(catalog))


def _words_of(text: str) -> str:
    """Placeholders and markup are of no language."""
    from l10n_transdb.syntax.split import PartsError, split

    try:
        return split(text).masked
    except PartsError:
        return text
