"""Tells a damaged database from a sound one. SQLite checks its structure, but not what the rows say."""

import sqlite3
import zlib
from contextlib import suppress
from pathlib import Path

from l10n_transdb.text.cache import cache_folder, digest_of, prune, read_sealed, write_sealed

_TABLE = "checksum"
_MOST_REMEMBERED = 200


def is_sound(connection: sqlite3.Connection, path: Path) -> bool:
    """A file is read whole only when it has changed since it was last found sound."""
    mark = _mark_of(path)
    if read_sealed(mark) is not None:
        return True
    # One snapshot, whatever another run commits meanwhile.
    connection.execute("BEGIN")
    try:
        if connection.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok":
            return False
        if (stated := _stated(connection)) is not None and stated[0] != _checksum(connection):
            return False
    finally:
        connection.rollback()
    _remember(mark)
    return True


def content_mark(connection: sqlite3.Connection, path: Path) -> str:
    """Differs between databases that differ. With a checksum, it is the same for a copy."""
    return str(_stated(connection) or _mark_of(path))


def _stated(connection: sqlite3.Connection) -> tuple[int] | None:
    """A file of the first release, or one that something else has written to, has no checksum."""
    return connection.execute(f"SELECT value FROM {_TABLE}").fetchone() if _TABLE in _tables(connection) else None


def remember_sound(path: Path) -> None:
    _remember(_mark_of(path))


def unseal(connection: sqlite3.Connection) -> None:
    """Before writing: the triggers would slow every row."""
    for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
        if name.startswith(_TABLE):
            connection.execute(f"DROP TRIGGER {_quoted(name)}")


def seal(connection: sqlite3.Connection) -> None:
    """Store the checksum, with triggers that void it when a program that knows nothing of it writes."""
    connection.execute(f"CREATE TABLE IF NOT EXISTS {_TABLE} (value INTEGER NOT NULL)")
    for table in set(_tables(connection)) - {_TABLE}:
        for change in ("INSERT", "UPDATE", "DELETE"):
            name = _quoted(f"{_TABLE} {change} {table}")
            connection.execute(
                f"CREATE TRIGGER {name} AFTER {change} ON {_quoted(table)} BEGIN DELETE FROM {_TABLE}; END"
            )
    connection.execute(f"DELETE FROM {_TABLE}")
    connection.execute(f"INSERT INTO {_TABLE} VALUES (?)", (_checksum(connection),))


def _tables(connection: sqlite3.Connection) -> list[str]:
    names = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name")
    return [name for (name,) in names if not name.startswith("sqlite_")]


def _checksum(connection: sqlite3.Connection) -> int:
    total = 0
    for table in _tables(connection):
        rows = connection.execute(f"SELECT * FROM {_quoted(table)} NOT INDEXED")
        while table != _TABLE and (some := rows.fetchmany(2000)):
            total = zlib.crc32(ascii(some).encode(), total)
    return total


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _mark_of(path: Path) -> Path:
    file, log_size = path.stat(), 0
    with suppress(OSError):
        log_size = Path(f"{path}-wal").stat().st_size
    state = (path.resolve(), file.st_size, file.st_mtime_ns, file.st_ctime_ns, log_size)
    return cache_folder() / "sound" / digest_of([repr(state)])


def _remember(mark: Path) -> None:
    write_sealed(mark, b"")
    prune(mark.parent, "*", _MOST_REMEMBERED)
