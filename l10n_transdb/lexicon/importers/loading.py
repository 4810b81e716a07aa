"""Loads general dictionaries into a lattice."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.languages.compiled import open_lexicon
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.lexicon.importers.edict import read_edict
from l10n_transdb.lexicon.importers.freedict import read_freedict
from l10n_transdb.lexicon.importers.jmdict import read_jmdict
from l10n_transdb.lexicon.importers.kanjidic import read_kanjidic
from l10n_transdb.lexicon.importers.translations import Dictionary
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.lexicon.store import Database


def load_dictionaries(database: Database, files: Sequence[tuple[str, Path]]) -> Iterator[tuple[str, int]]:
    """Load each (format, file) in the place of its earlier version, and yield its name and number of records."""
    readers = {"jmdict": read_jmdict, "kanjidic": read_kanjidic, "edict": read_edict, "freedict": _read_freedict}
    for kind, path in files:
        dictionary = readers[kind](path)
        if not dictionary.translations:
            raise InputError(f"found no {kind} entries with an English translation", path)
        count = database.replace_entries(dictionary.name, "dictionary", dictionary.entries(), dictionary.credit)
        yield dictionary.name, count


def _read_freedict(path: Path) -> Dictionary:
    known: dict[str, list[str]] = {}
    for entry in open_lexicon([load_pack(PIVOT)]).all_entries(PIVOT):
        known.setdefault(entry.word, []).append(entry.pos)
    return read_freedict(path, lambda word: known.get(word, ()))
