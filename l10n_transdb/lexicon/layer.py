"""One layer of the lexicon: entries held in memory, or the records of one origin in a lattice file."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Protocol

from l10n_transdb.lexicon.keys import fold, make_key
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.records import read_flags, read_values
from l10n_transdb.lexicon.store import Database


class Layer(Protocol):
    """Every method takes folded words, and answers in the order in which the entries were given."""

    def may_hold(self, language: str) -> bool: ...
    def by_word(self, language: str, word: str) -> Sequence[Lexeme]: ...
    def by_first_word(self, language: str, word: str) -> Sequence[Lexeme]: ...
    def by_sense(self, language: str, sense: str) -> Sequence[Lexeme]: ...
    def by_language(self, language: str) -> Sequence[Lexeme]: ...
    def close(self) -> None: ...


class MemoryLayer:
    def __init__(self, entries: Iterable[Lexeme]) -> None:
        self._index: defaultdict[tuple[str, str, str], list[Lexeme]] = defaultdict(list)
        for entry in entries:
            word = fold(entry.word)
            first, space, _ = word.partition(" ")
            self._index["word", entry.language, word].append(entry)
            self._index["sense", entry.language, entry.sense].append(entry)
            self._index["all", entry.language, ""].append(entry)
            if space:
                self._index["first", entry.language, first].append(entry)

    def may_hold(self, language: str) -> bool:
        return ("all", language, "") in self._index

    def by_word(self, language: str, word: str) -> Sequence[Lexeme]:
        return self._index.get(("word", language, word), ())

    def by_first_word(self, language: str, word: str) -> Sequence[Lexeme]:
        return self._index.get(("first", language, word), ())

    def by_sense(self, language: str, sense: str) -> Sequence[Lexeme]:
        return self._index.get(("sense", language, sense), ())

    def by_language(self, language: str) -> Sequence[Lexeme]:
        return self._index.get(("all", language, ""), ())

    def close(self) -> None:
        self._index.clear()


class StoredLayer:
    def __init__(self, database: Database, origin: str, language: str | None = None) -> None:
        """`language`, where the file holds only one, saves asking it about the others."""
        self._database = database
        self._origin = origin
        self._language = language
        # Entries compare by identity, so a record must always give the same one.
        self._entries: dict[int, Lexeme] = {}
        self._senses: dict[tuple[str, str], Sequence[Lexeme]] = {}

    def may_hold(self, language: str) -> bool:
        return self._language in (None, language)

    def by_word(self, language: str, word: str) -> Sequence[Lexeme]:
        return self._select(language, "key", word)

    def by_first_word(self, language: str, word: str) -> Sequence[Lexeme]:
        return self._select(language, "head", word)

    def by_sense(self, language: str, sense: str) -> Sequence[Lexeme]:
        if (found := self._senses.get((language, sense))) is None:
            found = self._senses[language, sense] = self._select(language, "sense", sense)
        return found

    def by_language(self, language: str) -> Sequence[Lexeme]:
        return self._select(language, "language", language)

    def close(self) -> None:
        self._database.close()

    def _select(self, language: str, column: str, value: str) -> list[Lexeme]:
        rows = self._database.query(
            "SELECT id, lemma, pos, sense, rank, flags, settings FROM records CROSS JOIN sources ON name = source"
            f" WHERE {column} = ? AND language = ? AND origin = ? ORDER BY id",
            (make_key(language, value) if column in ("key", "head") else value, language, self._origin),
        )
        entries = self._entries
        for number, lemma, pos, sense, rank, flags, values in rows:
            if number not in entries:
                entries[number] = Lexeme(
                    language, lemma, pos, sense, rank, read_flags(flags), read_values(values), self._origin
                )
        return [entries[row[0]] for row in rows]
