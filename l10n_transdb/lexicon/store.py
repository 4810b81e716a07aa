"""The lattice file: one SQLite database with a format version."""

import os
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path, PurePath
from types import TracebackType
from typing import Any, Self
from urllib.parse import quote

from l10n_transdb.errors import DatabaseError
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.records import to_row
from l10n_transdb.lexicon.soundness import content_mark, is_sound, remember_sound, seal, unseal

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"TrDB", "big")
_SECONDS_TO_WAIT_FOR_A_WRITER = 120

_CORRUPT = "the database is corrupt; it was left as it is"

_SCHEMA = (
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT_VERSION}",
    "CREATE TABLE sources (name TEXT PRIMARY KEY, origin TEXT NOT NULL, credit TEXT NOT NULL) WITHOUT ROWID",
    # `key` is the word's base key, so that one read gets the word at every coordinate.
    # `head` is the key of the first word of a term. Records that share a sense translate each other.
    """CREATE TABLE records (
        id INTEGER PRIMARY KEY, key BLOB NOT NULL, head BLOB, coordinate INTEGER NOT NULL, branch INTEGER NOT NULL,
        semantic INTEGER NOT NULL, language TEXT NOT NULL, lemma TEXT NOT NULL, pos TEXT NOT NULL, sense TEXT NOT NULL,
        rank INTEGER NOT NULL, flags TEXT NOT NULL, settings TEXT NOT NULL, source TEXT NOT NULL)""",
    # The metadata branch: what is known about a word, whichever layer holds it.
    """CREATE TABLE labels (
        key BLOB PRIMARY KEY, language TEXT NOT NULL, word TEXT NOT NULL, semantic INTEGER NOT NULL,
        inferred INTEGER NOT NULL) WITHOUT ROWID""",
)
_INDEXES = {
    "records_by_key": "records (key)",
    "records_by_head": "records (head) WHERE head IS NOT NULL",
    "records_by_sense": "records (sense)",
}


class Database:
    """An open lattice. Opened for writing, its `with` block is one transaction.

    Inside that block, do not call `connection.commit` or `connection.executescript`: both end the transaction.
    """

    def __init__(self, connection: sqlite3.Connection, path: Path | None, draft: Path | None = None) -> None:
        self.connection = connection
        self.path = path
        self._draft = draft
        self._is_written = connection.in_transaction

    def query(self, statement: str, parameters: Sequence[object] = ()) -> list[Any]:
        try:
            return self.connection.execute(statement, parameters).fetchall()
        except sqlite3.DatabaseError as error:
            raise _explain(error, self.path) from error

    def add_entries(self, source: str, origin: str, entries: Iterable[Lexeme], credit: str = "") -> int:
        """Append entries under the name of their source, and return how many there were."""
        self.connection.execute("INSERT OR REPLACE INTO sources VALUES (?, ?, ?)", (source, origin, credit))
        rows = (to_row(entry, source) for entry in entries)
        return self.connection.executemany(f"INSERT INTO records VALUES (NULL{', ?' * 13})", rows).rowcount

    def replace_entries(
        self, source: str, origin: str, entries: Iterable[Lexeme], credit: str = "", bulk: bool = True
    ) -> int:
        """Put entries in the place of all that came from the same source."""
        # Sorting an index once is several times faster than keeping it in order through a large load.
        for name in _INDEXES if bulk else ():
            self.connection.execute(f"DROP INDEX IF EXISTS {name}")
        self.connection.execute("DELETE FROM records WHERE source = ?", (source,))
        count = self.add_entries(source, origin, entries, credit)
        _create_indexes(self.connection)
        return count

    def close(self) -> None:
        """Close, discarding what was not committed."""
        self.connection.close()
        if self._draft:
            for suffix in ("", "-journal", "-wal", "-shm"):
                Path(f"{self._draft}{suffix}").unlink(missing_ok=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        try:
            if error is None:
                self._commit()
            elif type(error) in (sqlite3.DatabaseError, sqlite3.OperationalError):
                raise _explain(error, self.path) from error
        finally:
            self.close()
        if error is None and self._is_written and self.path:
            remember_sound(self.path)

    def _commit(self) -> None:
        try:
            if self._is_written and not (self._draft or self.connection.total_changes):
                self.connection.rollback()  # The old seal holds, and no byte changes.
            elif self._is_written:
                seal(self.connection)
            self.connection.commit()
            if self._draft and self.path:
                # The write-ahead log lets readers run during later writes.
                self.connection.execute("PRAGMA journal_mode = WAL")
                self.connection.close()
                _publish(self._draft, self.path)
        except (sqlite3.DatabaseError, OSError) as error:
            raise _explain(error, self.path) from error


def open_database(path: str | os.PathLike[str], write: bool = False) -> Database:
    """Open a lattice file. For writing, a missing one is made, and appears only when the `with` block ends well."""
    path = Path(path)
    if path.is_dir():
        raise DatabaseError("this is a folder, not a database file", path)
    if write and _is_vacant(path):
        return _create(path)
    if not path.exists():
        raise DatabaseError("no such database; make one with `learn` or `lexicon load`", path)
    try:
        try:
            return _open_existing(path, "mode=rw", write)
        except sqlite3.OperationalError as error:
            if write or not getattr(error, "sqlite_errorname", "").startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN")):
                raise
            # In a read-only folder SQLite cannot make its lock files.
            return _open_existing(path, "immutable=1", write)
    except sqlite3.DatabaseError as error:
        raise _explain(error, path) from error


def database_mark(path: Path) -> str:
    with open_database(path) as database:
        return content_mark(database.connection, path)


def open_unchanging(path: Path) -> Database:
    """Open, without locks, a file that is only ever replaced as a whole."""
    try:
        return _open_existing(path, "mode=ro&immutable=1", write=False, verify=False)
    except sqlite3.DatabaseError as error:
        raise _explain(error, path) from error


def memory_database() -> Database:
    connection = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    _create_schema(connection)
    return Database(connection, None)


def sqlite_uri(path: PurePath) -> str:
    r"""SQLite takes no host in a URI, so the server of a UNC path goes into the path.

    >>> from pathlib import PureWindowsPath
    >>> sqlite_uri(PureWindowsPath(r"\\server\share\a b.db")), sqlite_uri(PureWindowsPath(r"C:\a#.db"))
    ('file:////server/share/a%20b.db', 'file:///C:/a%23.db')
    """
    written = path.as_posix().replace("//?/UNC/", "//").removeprefix("//?/")
    return "file://" + quote(os.fsencode(written if written.startswith("/") else "/" + written), safe="/:")


def _is_vacant(path: Path) -> bool:
    return not path.exists() or path.stat().st_size == 0


def _open_existing(path: Path, options: str, write: bool, verify: bool = True) -> Database:
    connection = sqlite3.connect(
        f"{sqlite_uri(path.absolute())}?{options}",
        uri=True,
        timeout=_SECONDS_TO_WAIT_FOR_A_WRITER,
        isolation_level=None,
        check_same_thread=False,
    )
    try:
        if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
            raise DatabaseError("not an l10n-transdb database, or a corrupt one; it was left as it is", path)
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT_VERSION:
            cause = f"the database has format {version}, newer than this release's {FORMAT_VERSION}"
            raise DatabaseError(f"{cause}; upgrade l10n-transdb", path)
        connection.execute("SELECT 1 FROM sources, records, labels LIMIT 0")
        if verify and not is_sound(connection, path):
            raise DatabaseError(_CORRUPT, path)
        connection.execute("BEGIN IMMEDIATE" if write else "PRAGMA query_only = ON")
        if write:
            unseal(connection)
    except (UnicodeError, AttributeError) as error:  # A damaged schema, which SQLite quotes or hands on as it is.
        connection.close()
        raise DatabaseError(_CORRUPT, path) from error
    except BaseException:
        connection.close()
        raise
    return Database(connection, path)


def _create(path: Path) -> Database:
    path = path.resolve()
    draft = path.with_name(f".{path.name}.{os.urandom(6).hex()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        connection = sqlite3.connect(draft, isolation_level=None, check_same_thread=False)
        connection.execute("BEGIN")
        _create_schema(connection)
    except (sqlite3.DatabaseError, OSError) as error:
        raise _explain(error, path) from error
    return Database(connection, path, draft)


def _create_schema(connection: sqlite3.Connection) -> None:
    for statement in _SCHEMA:
        connection.execute(statement)
    _create_indexes(connection)


def _create_indexes(connection: sqlite3.Connection) -> None:
    for name, definition in _INDEXES.items():
        connection.execute(f"CREATE INDEX IF NOT EXISTS {name} ON {definition}")


def _publish(draft: Path, path: Path) -> None:
    if not path.exists():
        # A log left by a deleted database of this name would be replayed into the new one.
        for suffix in ("-wal", "-shm"):
            Path(f"{path}{suffix}").unlink(missing_ok=True)
    # A link cannot overwrite, but not every file system has links.
    with suppress(OSError):
        os.link(draft, path)
        return
    if not _is_vacant(path):
        raise DatabaseError("another run made this database meanwhile; run the command again to add to it", path)
    draft.replace(path)


def _explain(error: BaseException, path: Path | None) -> DatabaseError:
    name = getattr(error, "sqlite_errorname", "")
    if name.startswith("SQLITE_NOTADB"):
        cause = "not an l10n-transdb database, or a corrupt one; it was left as it is"
    elif name.startswith(("SQLITE_CORRUPT", "SQLITE_ERROR")) or "decode to UTF-8" in str(error):
        cause = _CORRUPT
    elif name.startswith("SQLITE_BUSY"):
        cause = "another run is still writing to the database; try again when it has finished"
    else:
        cause = f"cannot use the database: {getattr(error, 'strerror', None) or error}"
    return DatabaseError(cause, path)
