import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import l10n_transdb
from l10n_transdb import Request, TransdbError, Translator, translate_catalog
from l10n_transdb.cli.main import main

ROOT = Path(__file__).parents[1]
CATALOG = Path("locale/ja/LC_MESSAGES/notes.po")


@pytest.fixture(scope="module")
def japanese():
    return Translator("ja")


@pytest.fixture
def notes(tmp_path):
    return Path(shutil.copytree(ROOT / "examples" / "notes", tmp_path / "notes"))


def test_moved_arguments_are_numbered(japanese):
    text = japanese.translate(Request("Page {} of the book {}", flags=frozenset(["python-brace-format"]))).text
    assert re.findall(r"\{\d\}", text) == ["{1}", "{0}"]
    text = japanese.translate(Request("Line %d of the file %s", flags=frozenset(["c-format"]))).text
    assert re.findall(r"%\d\$\w", text) == ["%2$s", "%1$d"]


def test_python_arguments_never_change_places(japanese):
    translation = japanese.translate(Request("Line %d of the file %s", flags=frozenset(["python-format"])))
    if translation.text:
        assert "7" in translation.text % (7, "a.txt")
    else:
        assert "unnamed arguments" in translation.reason


def test_tags_wrap_the_words_that_they_wrapped(japanese):
    assert "<b>ファイル</b>" in japanese.translate("Delete the <b>file</b> from the server").text


def test_paragraphs_and_edge_space_survive(japanese):
    text = japanese.translate("  The disk is full.\n\nDelete some files.\n").text
    assert re.fullmatch(r"  [^\s].*。\n\n.*。\n", text)


def test_unknown_words_pass_through_and_are_reported(japanese):
    translation = japanese.translate("Open the frobnitz file")
    assert "frobnitz" in translation.text
    assert translation.unknown == ("frobnitz",)
    assert translation.confidence < japanese.translate("Open the file").confidence


def test_english_passed_through_is_no_translation(japanese):
    translation = japanese.translate("frobnitz zorple")
    assert (translation.text, translation.reason) == ("", "unknown words: frobnitz, zorple")


def test_a_broken_parse_lowers_the_confidence(japanese):
    whole, broken = (japanese.translate(text) for text in ("Save the file to the disk", "Save the to file disk of the"))
    assert broken.text
    assert broken.confidence < whole.confidence


@pytest.mark.parametrize("text", ["file and " * 1200, "(" * 3000 + "file" + ")" * 3000, "open the new file, " * 600])
def test_a_huge_message_gets_an_answer(japanese, text):
    translation = japanese.translate(text)
    assert translation.text or translation.reason


def test_a_language_with_no_pack_says_what_to_do():
    with pytest.raises(TransdbError, match=r"learn.*language init sc"):
        Translator("sc")


def test_say_prints_the_translation_alone():
    said = CliRunner().invoke(main, ["say", "_Open File", "--from", "en", "--to", "ja"])
    assert (said.exit_code, said.stdout) == (0, "ファイルを開く(_O)\n")


def test_explain_prints_every_stage():
    printed = CliRunner().invoke(main, ["explain", "Cannot open %s", "--from", "en", "--to", "ja"]).stdout
    stages = [line for line in printed.splitlines() if not line.startswith(" ")]
    assert stages == ["split", "parse", "translate", "reorder", "mark", "join", "choose", "reverse", "check", "result"]


def test_output_does_not_depend_on_the_hash_seed(dev_split, tmp_path):
    source = (dev_split / "es" / "gwenview.po").read_text(encoding="utf-8")
    entries = source.split("\n\n")
    blanked = [re.sub(r'\nmsgstr ".*', '\nmsgstr ""', entry, flags=re.S) for entry in entries[1::2]]
    (tmp_path / "es.po").write_text("\n\n".join([*entries[::2], *blanked]) + "\n", encoding="utf-8")
    for seed in "12":
        command = [sys.executable, "-m", "l10n_transdb", "translate", "es.po", "-o", f"{seed}.po"]
        subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    assert (tmp_path / "1.po").read_bytes() == (tmp_path / "2.po").read_bytes()
    assert b"origin=cluster" in (tmp_path / "1.po").read_bytes()


def test_translate_catalog_changes_nothing_the_second_time(notes):
    first = translate_catalog(notes / CATALOG)
    assert (first.language, first.changed, first.empty) == ("ja", True, 0)
    assert not translate_catalog(notes / CATALOG).changed


def test_translate_catalog_raises_with_file_and_line(tmp_path):
    (tmp_path / "ja.po").write_text('msgid "Open\nmsgstr ""\n')
    with pytest.raises(TransdbError) as raised:
        translate_catalog(tmp_path / "ja.po")
    assert (Path(raised.value.path).name, raised.value.line) == ("ja.po", 1)


def test_every_public_name_is_documented_and_the_examples_run(notes, monkeypatch, capsys):
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert all(getattr(l10n_transdb, name) and f"`{name}" in page for name in l10n_transdb.__all__)
    monkeypatch.chdir(notes)
    for code in re.findall(r"```python\n(.*?)```", page, re.S):
        exec(code, {})
    assert "ja True" in capsys.readouterr().out
