"""What `language check` finds, and what a pack takes from a relative."""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from l10n_transdb import Pair, Translator
from l10n_transdb.cli.main import main
from l10n_transdb.languages import loader
from l10n_transdb.languages.loader import BUILT_IN, load_pack

SAMPLES = Path(__file__).parents[1] / "released" / "v2" / "packs"


@pytest.fixture
def packs(tmp_path):
    return shutil.copytree(SAMPLES, tmp_path / "packs")


def language(*arguments):
    return CliRunner().invoke(main, ["language", *map(str, arguments)])


def errors(code, packs):
    return [line for line in language("check", code, "--packs", packs).stdout.splitlines() if ": error: " in line]


def append(path, text):
    """Returns the number of the last line."""
    text = (path.read_text("utf-8") if path.exists() else "") + text + "\n"
    path.write_text(text, "utf-8")
    return text.count("\n")


def say(code, packs, text):
    return Translator(code, packs=[packs]).translate(text).text


@pytest.mark.parametrize(
    ("name", "addition", "cause"),
    [
        ("grammar.toml", '"with negg" = "{object}"', "unknown feature negg; did you mean neg?"),
        ("grammar.toml", 'with = "{object:ablative}"', "unknown feature ablative"),
        ("grammar.toml", 'with = "{object:if-plurall}"', "unknown feature plurall"),
        ("grammar.toml", '"with object.fs:fille" = "{object}"', "unknown sense fs:fille"),
        ("grammar.toml", '"with objet.pl" = "{object}"', "no role objet"),
        ("grammar.toml", '"with !with" = "{object}"', "both needs and excludes with"),
        ("grammar.toml", '"with sg pl" = "{object}"', "pl and sg exclude each other"),
        ("grammar.toml", 'with = "{object:sg.pl}"', "pl and sg exclude each other"),
        ("grammar.toml", '"in object.pl" = "{object}"', 'earlier row "in" takes all'),
        ("grammar.toml", '"with object.abl" = "{object}"', "no word or template gives abl"),
        ("grammar.toml", '[pronuon]\ni = "ben"', "no template calls it"),
        ("lexicon/words.tsv", "fs:path\tnoun\tyol[sofft]", "unknown feature sofft; did you mean soft?"),
        ("paradigms.toml", 'chain2 = "x"', "unknown key"),
        ("examples.tsv", "Open the folder\tKlasör aç", "Open the folder"),
        ("examples.tsv", "Open\tAç\tcount=many", "count is a number"),
    ],
)
def test_a_mistake_is_named_with_file_and_line(packs, name, addition, cause):
    line = append(packs / "tr" / name, addition) - addition.count("\n")
    (error,) = errors("tr", packs)
    assert error.startswith(f"{packs / 'tr' / name}:{line}: ")
    assert cause in error


@pytest.mark.parametrize("version", [1, 2])
def test_a_misspelt_negation_does_not_pass(tmp_path, version):
    pack = shutil.copytree(BUILT_IN / "es", tmp_path / "es", ignore=shutil.ignore_patterns("examples.tsv"))
    for name, old, new in [("grammar", '"neg|', '"negg|'), ("language", "format = 2", f"format = {version}")]:
        path = pack / f"{name}.toml"
        path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
    assert [error.partition(": error: ")[2] for error in errors("es", tmp_path)] == [
        "unknown feature negg; did you mean neg?"
    ]


def test_accepting_examples_and_listing_the_rows_that_none_reaches(packs):
    assert 'no example reaches [marker] "in"' in language("check", "tr", "--packs", packs).stdout
    append(
        packs / "tr" / "examples.tsv", "# A place\nOpen the file in the folder\nOpen the folder\tYanlış\tregister=plain"
    )
    accepted = language("check", "tr", "--packs", packs, "--accept")
    assert (accepted.exit_code, '[marker] "in"' in accepted.stdout) == (0, False)
    assert (packs / "tr" / "examples.tsv").read_text("utf-8").splitlines()[1:] == [
        "# A place",
        "Open the file in the folder\tKlasörde dosyayı aç",
        "Open the folder\tKlasörü aç\tregister=plain",
    ]


def test_a_row_can_ask_two_clusters_to_unify(packs):
    append(packs / "tr" / "grammar.toml", '[list]\n"and first=last" = "{first} ile {last}"\nand = "{first} ve {last}"')
    assert say("tr", packs, "Files and folders") == "Dosyalar ile klasörler"
    assert say("tr", packs, "A file and the folders") == "Dosya ve klasörler"


def test_no_word_of_a_relative_is_written_or_known(packs):
    line = append(packs / "tr" / "grammar.toml", 'with = "{object} ile"')
    assert "ile" not in say("az", packs, "Open the file with Opera").split()
    assert "klasör" not in say("az", packs, "Open the folder").lower()
    (error,) = errors("az", packs)
    assert error.startswith(f"{packs / 'tr' / 'grammar.toml'}:{line}: ")
    assert error.endswith("wording.toml has nothing for ile")
    append(packs / "az" / "wording.toml", '[marker]\nile = "ilə"')
    assert (say("az", packs, "Open the file with Opera"), errors("az", packs)) == ("Opera ilə faylı aç", [])


def test_a_relatives_rows_are_replaced_in_place_or_removed(packs):
    append(
        packs / "az" / "grammar.toml", '[marker]\nin = false\nfor = "{object}"\nwith = "{object}"\n[verb]\n"*" = false'
    )
    rows = load_pack("az", [packs]).row_texts
    assert [row.conditions for row in rows["marker"]] == ["with", "object def", "from", "for"]
    assert rows["verb"] == []


def test_a_foreign_letter_shows_a_copied_word(packs):
    descriptor = packs / "az" / "language.toml"
    descriptor.write_text('foreign_letters = "â"\n' + descriptor.read_text("utf-8"), "utf-8")
    append(packs / "az" / "lexicon" / "words.tsv", "fs:folder\tnoun\tkâğıt")
    assert [error.partition(": error: ")[2] for error in errors("az", packs)] == [
        "kâğıt has the letter â, which az does not use"
    ]


def test_a_relatives_skeleton_lists_the_words_to_replace(packs):
    assert language("init", "tk", packs, "--grammar-from", "tr", "--packs", packs).exit_code == 0
    assert '# "için" = ""  # marker' in (packs / "tk" / "wording.toml").read_text("utf-8")


def test_a_reading_pack_checks_but_drafts_nothing(tmp_path):
    assert language("init", "fi", tmp_path, "--reading").exit_code == 0
    append(tmp_path / "fi" / "lexicon" / "words.tsv", "fs:file\tnoun\ttiedosto\nui:open\tverb\tavaa")
    translator = Translator("fi", packs=[tmp_path])
    assert translator.review("Open file", "Avaa tiedosto").back.lower() == "open file"
    translation = translator.translate("Open file")
    assert (translation.text, "no grammar" in translation.reason, errors("fi", tmp_path)) == ("", True, [])
    assert Translator("fi", packs=[tmp_path], memory=[Pair("Open", "Avaa")]).translate("Open").text == "Avaa"


def test_a_first_format_dialect_of_a_built_in_pack_needs_no_declarations(tmp_path):
    (tmp_path / "es_AR" / "lexicon").mkdir(parents=True)
    append(tmp_path / "es_AR" / "language.toml", 'format = 1\nextends = "es"')
    append(tmp_path / "es_AR" / "grammar.toml", '[determiner]\n"def parent.local" = "ese"')
    append(tmp_path / "es_AR" / "lexicon" / "words.tsv", "ui:window\tnoun\tmarco[local unread]")
    assert (say("es_AR", tmp_path, "Close the window"), errors("es_AR", tmp_path)) == ("Cerrar ese marco", [])


def test_a_users_own_pack_wins_but_lends_no_grammar_to_a_built_in_one(tmp_path, packs, monkeypatch):
    monkeypatch.setattr(loader, "BUILT_IN", packs)
    (tmp_path / "own" / "tr").mkdir(parents=True)
    append(tmp_path / "own" / "tr" / "language.toml", "format = 1")
    assert load_pack("tr", [tmp_path / "own"]).folder == tmp_path / "own" / "tr"
    assert load_pack("az", [tmp_path / "own"]).relative.folder == packs / "tr"
