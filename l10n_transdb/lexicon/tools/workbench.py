"""The lexicon of some languages, with the packs and files behind it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

from l10n_transdb.errors import InputError
from l10n_transdb.languages.compiled import compile_pack, open_lexicon
from l10n_transdb.languages.loader import Pack, find_pack
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.lexicon.store import open_database
from l10n_transdb.text.locales import normalize_language


class Workbench:
    def __init__(self, languages: Sequence[str], db: Path | None = None, search: Sequence[Path] = ()) -> None:
        found = {language: find_pack(language, search) for language in (*languages, PIVOT)}
        self.codes = [pack.code if (pack := found[name]) else normalize_language(name) for name in languages]
        """The code under which the lexicon knows each of `languages`."""
        self.packs = {pack.code: pack for pack in found.values() if pack}
        self.lexicon = open_lexicon(list(self.packs.values()), db)
        self.database = open_database(db) if db else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.lexicon.close()
        if self.database:
            self.database.close()

    def require_words(self, language: str) -> None:
        known = language in self.packs or self._dictionary_rows("1", language, "LIMIT 1")
        if not known and not self.lexicon.all_entries(language):
            raise InputError(f"there are no words for {language}: give --packs, or a --db with a dictionary for it")

    def require_pack(self, language: str) -> Pack:
        if language not in self.packs:
            raise InputError(f"reading text in {language} needs a language pack; give one with --packs")
        return self.packs[language]

    def dictionary_words(self, language: str) -> list[tuple[str, str]]:
        """Each word of the general dictionaries with its part of speech, without the cost of making entries."""
        return self._dictionary_rows("DISTINCT lemma, pos", language)

    def words(self, language: str) -> list[str]:
        """Every dictionary form, sorted."""
        words = {entry.word for entry in self.lexicon.all_entries(language)}
        return sorted(words.union(word for word, _ in self.dictionary_words(language)))

    def query_all(self, statement: str, *parameters: object) -> list[Any]:
        """The rows of a query on every pack's lattice and on the database."""
        lineage: dict[str, Pack] = {}
        for pack in self.packs.values():
            ancestor: Pack | None = pack
            while ancestor:
                lineage[ancestor.code] = ancestor
                ancestor = ancestor.parent
        rows = []
        for code in sorted(lineage):
            with compile_pack(lineage[code]) as compiled:
                rows += compiled.query(statement, parameters)
        return rows + (self.database.query(statement, parameters) if self.database else [])

    def _dictionary_rows(self, columns: str, language: str, limit: str = "") -> list[Any]:
        if not self.database:
            return []
        return self.database.query(
            f"SELECT {columns} FROM records WHERE language IN (?, ?)"
            f" AND source IN (SELECT name FROM sources WHERE origin = 'dictionary') {limit}",
            (language, language.partition("_")[0]),
        )
