import shutil
import subprocess
from pathlib import Path

import polib
import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def extract(*arguments):
    return CliRunner().invoke(main, ["extract", "-o", "m.pot", *arguments], catch_exceptions=False)


def msgids():
    return [entry.msgid for entry in polib.pofile("m.pot")]


def test_unchanged_sources_leave_the_template_alone():
    save("b.py", "_('b')")
    save("a.py", "_('a')")
    assert extract("--check", ".").exit_code == 1
    assert not Path("m.pot").exists()
    assert "written, 2 messages from 2 files" in extract(".").stderr
    written = Path("m.pot").stat().st_mtime_ns
    assert "unchanged" in extract("b.py", str(Path("a.py").absolute()), ".").stderr
    assert extract("--check", ".").exit_code == 0
    assert Path("m.pot").stat().st_mtime_ns == written


def test_an_existing_template_keeps_its_header_and_line_ends():
    save("a.py", "_('a')")
    extract(".")
    Path("m.pot").write_bytes(Path("m.pot").read_bytes().replace(b"PACKAGE", b"notes").replace(b"\n", b"\r\n"))
    assert extract("--check", ".").exit_code == 0
    save("a.py", "_('new')\n_('a')")
    extract(".")
    data = Path("m.pot").read_bytes()
    assert msgids() == ["new", "a"]
    assert b"notes VERSION" in data
    assert data.count(b"\n") == data.count(b"\r\n")
    assert extract("--check", ".").exit_code == 0


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="GNU gettext is not installed")
def test_gettext_accepts_the_template():
    save("my app/é.py", "# Translators: é\nngettext('%d é', '%d és', n); pgettext('c', '{a}\\n\"')")
    extract(".")
    subprocess.run(["msginit", "--no-translator", "-l", "en", "-i", "m.pot", "-o", "en.po"], check=True)
    subprocess.run(["msgfmt", "-c", "en.po"], check=True)
    assert msgids() == ["%d é", '{a}\n"']
    assert extract("--check", ".").exit_code == 0


def test_what_is_not_the_projects_own_is_skipped():
    kept = ["src/a.py", "src/keep.gen.py", "src/_private/a.py", "src/UPPER.PY"]
    skipped = ["build/a.py", "src/x.gen.py", "src/local/a.py", "node_modules/a.js", "venv/a.py", "env/a.py"]
    for name in [*kept, *skipped, ".tox/a.py", "src/a.min.js", "tests/a.py"]:
        save(name, f"_('{name}')")
    save("env/pyvenv.cfg", "")
    save(".git/HEAD", "")
    save(".gitignore", "/build/\n*.gen.py\n!\n")
    save("src/.gitignore", "local\n!keep.gen.py\n")
    save("old.po", 'msgid "old"\nmsgstr ""\n')
    for source in (".", "src"):
        assert extract(source, "--exclude", "tests/").exit_code == 0
        assert msgids() == sorted(kept)
    extract("build", "src/x.gen.py")
    assert msgids() == ["build/a.py", "src/x.gen.py"]


def test_a_named_catalog_gives_its_messages_without_translations():
    entry = '#. A note\n#. role: menu\n#: x.vala:3\n#, fuzzy, c-format\nmsgctxt "c"\nmsgid "%s"\nmsgstr "t"\n'
    save("de.po", entry + '\n#~ msgid "gone"\n#~ msgstr "weg"\n')
    extract("de.po")
    assert Path("m.pot").read_text().endswith("\n\n" + entry.replace("fuzzy, ", "").replace('"t"', '""'))


def test_every_broken_file_is_reported_and_the_template_is_kept():
    save("a.py", "_('a')")
    extract(".")
    save("a.py", "\n_('a'")
    save("b.js", "_('b'")
    result = extract(".")
    assert result.exit_code == 2
    assert "a.py:2: " in result.stderr
    assert "b.js:1: " in result.stderr
    assert msgids() == ["a"]


@pytest.mark.parametrize("content", ['msgid "a"\nmsgstr "translated"\n', "import os\n"])
def test_other_work_is_never_overwritten(content):
    save("a.py", "_('a')")
    save("m.pot", content)
    assert extract(".").exit_code == 2
    assert Path("m.pot").read_text() == content


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing"], "missing: no such file"),
        (["a.rs"], "a.rs: no extractor"),
        (["empty"], "found no source file"),
        (["a.py", "-k", "tr:x"], "cannot read the keyword 'tr:x'"),
        (["a.py", "--jinja", "trimed=true"], "did you mean 'trimmed'"),
        (["a.py", "--encoding", "none"], "unknown encoding"),
        (["a.j2", "--jinja", "extensions=no.such.Extension"], "a.j2: cannot set Jinja up"),
    ],
)
def test_bad_usage(arguments, cause):
    for name in ("a.py", "a.rs", "a.j2", "empty/notes.md"):
        save(name, "{{ _('a') }}")
    result = extract(*arguments)
    assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr
