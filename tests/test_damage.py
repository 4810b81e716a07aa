"""A damaged cache is made again, and a damaged database is named."""

import os
import random
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main

PEOPLE = {
    "Open the file": "Avaa tiedosto",
    "Close the file": "Sulje tiedosto",
    "Open the window": "Avaa ikkuna",
    "Delete the window": "Poista ikkuna",
}


def catalog(path, texts):
    path.write_text("".join(f'msgid "{source}"\nmsgstr "{text}"\n\n' for source, text in texts.items()), "utf-8")
    return path


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def flipped(data, chance, places):
    damaged = bytearray(data)
    damaged[chance.choice(places)] ^= 1 << chance.randrange(8)
    return damaged


@pytest.fixture
def database(tmp_path):
    run("learn", catalog(tmp_path / "fi.po", PEOPLE), "--db", tmp_path / "team.db")
    return tmp_path / "team.db"


def test_every_file_of_the_cache_is_made_again(tmp_path):
    path = catalog(tmp_path / "zh_CN.po", {"Open the file": "打开文件", "Close the window": "", "Do not save": "保存"})
    cache, chance = tmp_path / "cache", random.Random(1)

    def results():
        jobs = (["translate", path, "-o", tmp_path / "out.po"], ["check", path])
        variables = os.environ | {"L10N_TRANSDB_CACHE": str(cache)}
        done = [
            subprocess.run([sys.executable, "-m", "l10n_transdb", *job], env=variables, capture_output=True)
            for job in jobs
        ]
        return [(each.returncode, each.stdout) for each in done], (tmp_path / "out.po").read_bytes()

    sound = results()
    files = {file: file.read_bytes() for file in cache.rglob("*") if file.is_file()}
    assert {".lattice", ".forms", ".stemmer"} <= {file.suffix for file in files}
    for file, data in files.items():
        file.write_bytes(flipped(data, chance, range(len(data))))
    damaged = {file: file.read_bytes() for file in files}
    assert results() == sound
    assert [file.name for file in files if file.read_bytes() == damaged[file]] == []


def test_a_flipped_bit_in_a_database_is_named_or_harmless(database, tmp_path):
    say, data, chance = ("say", "Close the window", "--to", "fi", "--db"), database.read_bytes(), random.Random(2)
    sound, named = run(*say, database).stdout, 0
    assert sound == "Sulje ikkuna\n"
    in_use = [place for place, byte in enumerate(data) if byte]
    for number in range(150):
        (copy := tmp_path / f"{number}.db").write_bytes(flipped(data, chance, in_use))
        result = run(*say, copy)
        if result.exit_code:
            assert (result.exit_code, copy.name in result.stderr) == (2, True), result.output
            named += "corrupt" in result.stderr
        else:
            assert result.stdout == sound
    assert named > 75


def test_a_database_that_another_program_changed_is_not_called_corrupt(database):
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("DELETE FROM learned_rows WHERE kind = 's'")
    assert run("say", "Open the file", "--to", "fi", "--db", database).stdout == "Avaa tiedosto\n"


@pytest.mark.parametrize("command", ["say", "explain"])
def test_output_is_utf_8_whatever_the_code_page(command):
    variables = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-m", "l10n_transdb", command, "Save", "--to", "ja"], env=variables, capture_output=True
    )
    assert (done.returncode, "保存" in done.stdout.decode()) == (0, True)


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without a signal")
def test_a_run_that_is_told_to_end_leaves_no_half_written_file(tmp_path):
    path = catalog(tmp_path / "de.po", {"%d%%": ""})
    before = path.read_bytes()
    code = f"""
import os, signal, sys
from l10n_transdb.cli.main import main
replace = os.replace
os.replace = lambda old, new: signal.raise_signal(signal.SIGTERM) if str(new).endswith(".po") else replace(old, new)
main(["translate", {str(path)!r}])
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 128 + signal.SIGTERM
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)
