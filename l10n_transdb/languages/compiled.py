"""Packs compiled into lattice files in the user's cache, and the lexicon over them."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from hashlib import blake2b
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from l10n_transdb.errors import DatabaseError, PackError
from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.examples import EXAMPLES
from l10n_transdb.languages.source import TomlFile
from l10n_transdb.lexicon.keys import fold
from l10n_transdb.lexicon.labels import Labels
from l10n_transdb.lexicon.layer import Layer, StoredLayer
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.store import Database, memory_database, open_database, open_unchanging
from l10n_transdb.text.cache import cache_folder, code_digest, prune, read_sealed, write_sealed

if TYPE_CHECKING:
    from l10n_transdb.languages.loader import Pack

VERSIONS_KEPT = 3
"""Of each pack, since projects that share the cache may each use their own."""


def open_lexicon(packs: Sequence[Pack], db: Path | None = None) -> Lexicon:
    """The lexicon of these packs and their parents, under the words of `db` and above its general dictionaries."""
    lineage: dict[str, Pack] = {}
    for pack in packs:
        ancestor: Pack | None = pack
        while ancestor is not None and ancestor.code not in lineage:
            lineage[ancestor.code] = ancestor
            ancestor = ancestor.parent
    parents = {code: pack.parent.code for code, pack in lineage.items() if pack.parent}
    layers: list[Layer] = [
        StoredLayer(compile_pack(pack), "pack", pack.code)
        for pack in sorted(lineage.values(), key=_depth, reverse=True)
    ]
    if db is None:
        return Lexicon(layers, parents=parents)
    database = open_database(db)
    origins = {origin for (origin,) in database.query("SELECT origin FROM sources")}
    if "database" in origins:
        layers.insert(0, StoredLayer(database, "database"))
    return Lexicon(
        layers,
        dictionary=StoredLayer(database, "dictionary") if "dictionary" in origins else None,
        parents=parents,
        labels=Labels(database) if database.query("SELECT 1 FROM labels LIMIT 1") else None,
        is_known=KnownForms(lineage, Lexicon(layers, parents=parents)),
    )


class KnownForms:
    """Tells whether a pack knows a word as a function word or an inflected form, inflecting as few words as it can."""

    def __init__(self, packs: Mapping[str, Pack], lexicon: Lexicon) -> None:
        self._packs = packs
        self._lexicon = lexicon
        self._forms: dict[str, set[str]] = {}
        self._waiting: dict[str, dict[str, list[Lexeme]]] = {}

    def __call__(self, language: str, word: str) -> bool:
        pack = self._packs.get(language)
        if pack is None or not word:
            return False
        if language not in self._forms:
            listed = [*pack.descriptor.function_words, *pack.descriptor.particles, *Analysis(pack).classes]
            self._forms[language] = set(map(fold, listed))
            self._waiting[language] = self._by_first_letter(language)
        forms, waiting = self._forms[language], self._waiting[language]
        for entry in (*waiting.pop("", ()), *waiting.pop(word[0], ())):
            forms.update(fold(form) for _, form in pack.morphology.forms(entry))
        return word in forms

    def _by_first_letter(self, language: str) -> dict[str, list[Lexeme]]:
        """Only irregular words and very short ones change their first letter. The short ones are filed under none."""
        index: dict[str, list[Lexeme]] = {}
        for entry in self._lexicon.all_entries(language):
            texts = (entry.word, *entry.values.values()) if len(entry.word) > 2 else ("",)
            for letter in {text[:1].casefold() for text in texts}:
                index.setdefault(letter, []).append(entry)
        return index


def compile_pack(pack: Pack) -> Database:
    """A pack's own rows as a lattice: from the cache, or compiled now."""
    path = cache_folder() / f"{pack.code}.{pack_digest(pack)}.lattice"
    with suppress(DatabaseError):
        if read_sealed(path) is not None:
            return open_unchanging(path)
    database = memory_database()
    database.connection.execute("BEGIN")
    database.replace_entries(pack.code, "pack", pack.read_entries())
    database.connection.commit()
    with suppress(OSError, sqlite3.Error):
        write_sealed(path, _as_file(database))
    prune(path.parent, f"{pack.code}.*.lattice", VERSIONS_KEPT)
    for suffix in ("lattice", "forms", "stemmer", "profile"):
        prune(path.parent, f"*.{suffix}")
    return database


def pack_digest(pack: Pack) -> str:
    """Changes whenever the pack's own files do, or the code that reads them."""
    digest = blake2b(code_digest("languages", "lexicon", "text").encode(), digest_size=12)
    for path in sorted(pack.folder.rglob("*")):
        if path.suffix.lower() in (".tsv", ".toml") and path.name != EXAMPLES:
            try:
                content = path.read_bytes()
            except OSError as error:
                raise PackError(f"cannot read the file: {error.strerror}", path) from error
            digest.update(b"%b\0%d\0%b" % (os.fsencode(path.relative_to(pack.folder)), len(content), content))
    if pack.relative is not None:
        digest.update(b"".join(file.text.encode() for file in _shared_files(pack.relative)))
    return digest.hexdigest()


def _shared_files(pack: Pack) -> list[TomlFile]:
    own = [file for name in ("language.toml", "grammar.toml", "wording.toml") for file in pack.files(name)]
    return own + (_shared_files(pack.relative) if pack.relative else [])


def _depth(pack: Pack) -> int:
    return 1 + _depth(pack.parent) if pack.parent else 0


def _as_file(database: Database) -> bytes:
    """SQLite passes over what follows a file's last page, such as the cache's checksum."""
    with TemporaryDirectory() as folder:
        with closing(sqlite3.connect(path := Path(folder, "lattice"))) as copy:
            database.connection.backup(copy)
        return path.read_bytes()
