"""Files as a release stored them must open in every later one. Add a folder for a new format; never edit an old one."""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import State, entry_state
from l10n_transdb.cli.main import main


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).with_name("v1"), tmp_path / "v1"))


def run(*arguments):
    result = CliRunner().invoke(main, arguments)
    assert result.exit_code == 0, result.output
    return result.stdout.strip()


def states():
    return [entry_state(entry)[0] for entry in read_catalog("de.po").messages]


def test_annotations():
    before = Path("de.po").read_bytes()
    assert states() == [State.MACHINE, State.MACHINE, State.DECLINED, State.HUMAN]
    run("translate", "de.po")
    assert Path("de.po").read_bytes() == before


def test_decisions():
    run("apply", "decisions.json")
    assert (states()[1], read_catalog("de.po").messages[1].msgstr) == (State.HUMAN, ("Fenster schließen",))


def test_a_baseline():
    assert "placeholders" not in run("check", "de.po", "--baseline", "baseline.json")


def test_a_database():
    assert run("say", "Close the window", "--to", "pl", "--db", "team.db") == "Zamknij okno"
    assert run("say", "File", "--to", "ja", "--db", "team.db") == "書類"


def test_a_compiled_stemmer():
    assert run("stemmer", "stem", "words.stem", "cities", "walked").split() == ["city", "walk"]


def test_a_pack():
    assert run("say", "Open the file", "--to", "tr", "--packs", "tr") == "Dosyayı aç"
