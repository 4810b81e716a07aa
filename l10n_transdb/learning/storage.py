"""Learned translations in the database file.

The pairs of each learned file are kept, and all that is derived from a language's pairs is rebuilt when they change.
"""

import hashlib
import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from l10n_transdb.errors import DatabaseError
from l10n_transdb.glossary.scope import distance
from l10n_transdb.learning.counts.ngrams import Ngrams
from l10n_transdb.learning.examples import example_of
from l10n_transdb.learning.knowledge import Habits, Remembered, Statistics, Table
from l10n_transdb.learning.memory import remember
from l10n_transdb.learning.style import observe_habits
from l10n_transdb.lexicon.store import Database
from l10n_transdb.model import Pair
from l10n_transdb.text.case import casing_of

LEARNED_FORMAT = 1
_SCHEMA = (
    """CREATE TABLE IF NOT EXISTS learned_files (
        source_language TEXT, language TEXT, name TEXT, digest TEXT NOT NULL, pairs BLOB NOT NULL,
        PRIMARY KEY (source_language, language, name))""",
    """CREATE TABLE IF NOT EXISTS learned_models (
        id INTEGER PRIMARY KEY, source_language TEXT NOT NULL, language TEXT NOT NULL, format INTEGER NOT NULL,
        summary TEXT NOT NULL, ngrams BLOB NOT NULL, UNIQUE (source_language, language))""",
    """CREATE TABLE IF NOT EXISTS learned_rows (
        model INTEGER, kind TEXT, key TEXT, value TEXT NOT NULL, PRIMARY KEY (model, kind, key)) WITHOUT ROWID""",
)
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode
_decode = json.JSONDecoder().raw_decode

Direction = tuple[str, str]
"""The source language and the target language."""


@dataclass(frozen=True, slots=True)
class _Rows:
    database: Database
    model: int
    kind: str

    def get(self, key: str, /) -> Any:
        statement = "SELECT value FROM learned_rows WHERE model = ? AND kind = ? AND key = ?"
        try:
            rows = self.database.query(statement, (self.model, self.kind, key))
        except UnicodeEncodeError:
            return None
        return _parsed(rows[0][0], self.database) if rows else None


class StoredModel:
    """One direction's tables, read a row at a time."""

    def __init__(self, database: Database, number: int) -> None:
        self._database, self._number = database, number
        self.memory: Table[Sequence[Remembered]] = _Rows(database, number, "m")

    @property
    def habits(self) -> Habits:
        habits: Habits = self._summary["habits"]
        return habits

    @cached_property
    def statistics(self) -> Statistics | None:
        if not self._summary["sentences"]:
            return None
        phrases, words, reverse, sentences = (_Rows(self._database, self._number, kind) for kind in "pwrs")
        ngrams = Ngrams(self._column("ngrams"))
        return Statistics(self._summary["sentences"], self._summary["cost"], phrases, words, reverse, sentences, ngrams)

    @cached_property
    def _summary(self) -> Any:
        return _parsed(self._column("summary"), self._database)

    def _column(self, name: str) -> Any:
        return self._database.query(f"SELECT {name} FROM learned_models WHERE id = ?", (self._number,))[0][0]


def plain_language(language: str) -> str:
    """The one name under which a language's spellings are stored.

    >>> [plain_language(code) for code in ("ja_JP", "de_DE", "pt_BR", "zh_TW")]
    ['ja', 'de', 'pt_BR', 'zh_TW']
    """
    base = language.split("_")[0]
    return base if distance(base, language) == 0 else language


def find_model(database: Database, direction: Direction) -> StoredModel | None:
    """The model of that direction, else of the languages without their regions: `es` serves `es_MX`."""
    fitting = []
    for (source, target), number in _models(database).items():
        distances = distance(target, direction[1]), distance(source, direction[0])
        if None not in distances:
            fitting.append((distances, number))
    return StoredModel(database, min(fitting)[1]) if fitting else None


def store_file(database: Database, direction: Direction, name: str, pairs: Sequence[Pair]) -> bool:
    """Keep a file's pairs in the place of what it held before. False if nothing changed."""
    direction = _plain(direction)
    _models(database)  # refuses a newer format
    for statement in _SCHEMA:
        database.connection.execute(statement)
    data = _encode([(p.source, p.target, p.context, sorted(p.flags), p.count) for p in pairs]).encode()
    digest = hashlib.sha256(data).hexdigest()
    where = "FROM learned_files WHERE source_language = ? AND language = ?"
    known = dict(database.query(f"SELECT name, digest {where}", direction))
    if known.get(name) == digest:
        return False
    database.connection.execute(f"DELETE {where} AND name = ?", (*direction, name))
    if not pairs or digest in known.values():
        return name in known
    row = (*direction, name, digest, zlib.compress(data, 3))
    database.connection.execute("INSERT INTO learned_files VALUES (?, ?, ?, ?, ?)", row)
    return True


def rebuild(database: Database, direction: Direction) -> int:
    """Derive the direction's model from all its stored pairs, and return how many of them teach something."""
    from l10n_transdb.learning.counts.training import train

    direction, execute = _plain(direction), database.connection.execute
    if (old := _models(database).get(direction)) is not None:
        execute("DELETE FROM learned_rows WHERE model = ?", (old,))
        execute("DELETE FROM learned_models WHERE id = ?", (old,))
    files = list(_stored_pairs(database, direction))
    if not files:
        return 0
    examples = [[example for example in map(example_of, pairs) if example] for pairs in files]
    usable = [example for file in examples for example in file]
    trained = train(examples, casing_of(direction[1]))
    summary = {
        "sentences": trained.sentence_count if trained else 0,
        "cost": trained.cost_of_token if trained else 0,
        "habits": observe_habits(usable),
    }
    row = (*direction, LEARNED_FORMAT, _encode(summary), trained.ngrams if trained else b"")
    number = execute("INSERT INTO learned_models VALUES (NULL, ?, ?, ?, ?, ?)", row).lastrowid

    def insert(kind: str, rows: Iterable[tuple[str, object]]) -> None:
        # In key order the index grows at its end, which is several times faster.
        encoded = sorted((key, _encode(value)) for key, value in rows)
        database.connection.executemany(f"INSERT INTO learned_rows VALUES ({number}, '{kind}', ?, ?)", encoded)

    insert("m", remember(files).items())
    count = len(usable)
    del files, examples, usable
    if trained:
        insert("p", trained.phrases)
        insert("r", trained.reverse_words.items())
        insert("s", trained.sentences)
        insert("w", trained.words.items())
    return count


def _stored_pairs(database: Database, direction: Direction) -> Iterator[list[Pair]]:
    # By digest, so that the model depends neither on the files' names nor on the order of learning.
    statement = "SELECT pairs FROM learned_files WHERE source_language = ? AND language = ? ORDER BY digest"
    shared: dict[tuple[str, ...], frozenset[str]] = {}
    for (data,) in database.query(statement, direction):
        try:
            text = zlib.decompress(data).decode()
        except zlib.error as error:
            raise _corrupt(database) from error
        yield [
            Pair(source, target, context, shared.setdefault(tuple(flags), frozenset(flags)), count)
            for source, target, context, flags, count in _parsed(text, database)
        ]


def _models(database: Database) -> dict[Direction, int]:
    if not database.query("SELECT 1 FROM sqlite_master WHERE name = 'learned_models'"):
        return {}
    rows = database.query("SELECT source_language, language, id, format FROM learned_models ORDER BY id")
    if (newest := max((row[3] for row in rows), default=0)) > LEARNED_FORMAT:
        cause = f"the learned data has format {newest}, newer than this release's {LEARNED_FORMAT}"
        raise DatabaseError(f"{cause}; upgrade l10n-transdb", database.path)
    return {(source, target): number for source, target, number, _ in rows}


def _plain(direction: Direction) -> Direction:
    return plain_language(direction[0]), plain_language(direction[1])


def _parsed(text: str, database: Database) -> Any:
    try:
        return _decode(text)[0]
    except (ValueError, TypeError) as error:
        raise _corrupt(database) from error


def _corrupt(database: Database) -> DatabaseError:
    return DatabaseError("the database is corrupt; it was left as it is", database.path)
