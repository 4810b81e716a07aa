import sqlite3
from contextlib import closing

import pytest

from l10n_transdb.errors import DatabaseError
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.store import open_database


def add_words(database, count):
    database.add_entries("test", "database", (Lexeme("en", f"word{n}", "noun", f"gen:{n}") for n in range(count)))


def count_words(path):
    with open_database(path) as database:
        return database.query("SELECT count(*) FROM records")[0][0]


def execute(path, statement):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute(statement)


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "words #1%.db"
    with open_database(path, write=True) as database:
        add_words(database, 300)
    return path


def test_a_missing_database_is_not_made_by_reading(tmp_path):
    with pytest.raises(DatabaseError, match="no such database"):
        open_database(tmp_path / "none.db")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("write", [False, True])
@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.write_text("my notes, " * 50), "not an l10n-transdb database"),
        (lambda path: execute(path, "PRAGMA application_id = 7"), "not an l10n-transdb database"),
        (lambda path: execute(path, "PRAGMA user_version = 2"), "format 2, newer"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "corrupt"),
        (lambda path: path.write_bytes(path.read_bytes()[:4096].ljust(path.stat().st_size, b"\xff")), "corrupt"),
    ],
)
def test_an_unusable_file_is_refused_and_left_alone(path, damage, cause, write):
    damage(path)
    before = path.read_bytes()
    with pytest.raises(DatabaseError, match=cause), open_database(path, write) as database:
        database.query("SELECT * FROM records")
    assert path.read_bytes() == before


def test_an_interrupted_write_leaves_no_trace(path):
    before = path.read_bytes()
    for target in (path, path.with_name("new.db")):
        with pytest.raises(KeyboardInterrupt), open_database(target, write=True) as database:
            add_words(database, 10)
            raise KeyboardInterrupt
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_readers_run_during_a_write(path):
    with open_database(path, write=True) as database:
        database.connection.execute("PRAGMA cache_size = 1")
        add_words(database, 3000)
        assert count_words(path) == 300
    assert count_words(path) == 3300


def test_a_reader_cannot_write(path):
    with pytest.raises(DatabaseError, match="readonly"), open_database(path) as database:
        add_words(database, 1)


def test_two_runs_that_make_one_database_do_not_overwrite_each_other(tmp_path):
    path = tmp_path / "new.db"
    with pytest.raises(DatabaseError, match="another run"), open_database(path, write=True):  # noqa: SIM117
        with open_database(path, write=True) as faster:
            add_words(faster, 5)
    assert count_words(path) == 5
