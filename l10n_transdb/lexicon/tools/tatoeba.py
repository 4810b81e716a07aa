"""Joins Tatoeba's exports of sentences and of links into sentence pairs."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.importers.freedict import short_language_code
from l10n_transdb.lexicon.importers.streams import read_lines


def join_tatoeba(sentence_files: Sequence[Path], links: Path, source: str, target: str) -> list[tuple[str, str]]:
    """Each linked pair once, in the order of the links, which may run in either direction."""
    shorten = cache(short_language_code)
    wanted = [shorten(language.lower().replace("-", "_")) for language in (source, target)]
    sentences: dict[str, dict[str, str]] = {language: {} for language in wanted}
    for path in sentence_files:
        for number, language, text, *_ in _rows(path, 3, "id, language and text"):
            if shorten(language) in sentences:
                sentences[shorten(language)][number] = text
    for language, found in sentences.items():
        if not found:
            raise InputError(f"there is no sentence in {language}", sentence_files[0])
    sources, targets = (sentences[language] for language in wanted)
    pairs: dict[tuple[str, str], None] = {}
    for first, second, *_ in _rows(links, 2, "two ids"):
        for one, other in ((first, second), (second, first)):
            if one in sources and other in targets:
                pairs[sources[one], targets[other]] = None
    if not pairs:
        raise InputError(f"no link joins a sentence in {source} to one in {target}", links)
    return list(pairs)


def _rows(path: Path, width: int, columns: str) -> Iterator[list[str]]:
    for number, line in read_lines(path):
        cells = line.split("\t")
        if "\0" in line:
            raise InputError("this looks like a tar archive; unpack it first", path, number)
        if len(cells) >= width and cells[0].isdigit():
            yield cells
        elif line.strip() and number > 1:
            raise InputError(f"a row needs {columns}, separated by tabs", path, number)
