import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.glossary.reader import read_glossary
from l10n_transdb.glossary.suggest import Suggestion, as_table

PAIRS = {
    "Open the folder in Dropbox": "Abrir el directorio en Dropbox",
    "Hidden folders of Dropbox": "Directorios ocultos de Dropbox",
    "Copy the folders to Dropbox": "Copiar los directorios a Dropbox",
    "Empty folder": "Carpeta vacía",
    "Open the image": "Abrir la imagen",
}


@pytest.fixture(autouse=True)
def _catalog(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    entries = "".join(f'\nmsgid "{source}"\nmsgstr "{text}"\n' for source, text in PAIRS.items())
    (tmp_path / "es.po").write_text(f'msgid ""\nmsgstr "Language: es\\n"\n{entries}', "utf-8")


def suggest(*arguments):
    return CliRunner().invoke(main, ["glossary", "suggest", "es.po", *arguments])


def test_agreed_terms_are_given_in_their_dictionary_form():
    assert suggest().stdout.splitlines() == [
        "source,target,language,pos,forbidden,note",
        "folder,directorio,es,noun,,3 of 4 messages; also carpeta (1)",
        "Dropbox,Dropbox,es,,,3 of 3 messages",
    ]
    assert "open,abrir,es,verb" in suggest("--min-count", "2").stdout
    assert "folder" not in suggest("--min-share", "0.9").stdout


@pytest.mark.parametrize("name", ["terms.csv", "terms.tsv"])
def test_the_file_is_a_glossary_and_is_never_overwritten(tmp_path, name):
    assert suggest("-o", name).exit_code == 0
    assert [(term.source, term.keep) for term in read_glossary(name, "es")] == [("folder", False), ("Dropbox", True)]
    written = (tmp_path / name).read_bytes()
    assert suggest("-o", name, "--min-count", "1").exit_code == 2
    assert (tmp_path / name).read_bytes() == written
    assert len(suggest("--glossary", name).stdout.splitlines()) == 1
    result = CliRunner().invoke(main, ["check", "es.po", "--glossary", name])
    assert result.exit_code == 1
    assert result.stdout.count("error") == 1


def test_a_cell_is_never_a_formula(tmp_path):
    table = as_table([Suggestion("sum", "=SUMA(1)", "es", "noun", 3, 3)])
    assert ",=" not in table
    (tmp_path / "terms.csv").write_text(table, "utf-8")
    assert read_glossary("terms.csv", "es")[0].target == "=SUMA(1)"
