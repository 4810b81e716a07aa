import json
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.extractors import xgettext

DOMAINS = """
[[domains]]
name = "one"
sources = ["one"]
catalogs = ["locale"]

[[domains]]
template = "locale/two.pot"
sources = ["two"]
"""
ONE, TWO = "locale/fy/LC_MESSAGES/one.po", "locale/fy/LC_MESSAGES/two.po"


@pytest.fixture(autouse=True)
def _two_domains(project):
    project.write("l10n-transdb.toml", DOMAINS)
    project.write("one/a.py", "_('First')\n_('Second')\n")
    project.write("two/b.py", "_('Third')\n")
    project.catalog(ONE, ("First", "Earste", "#: one/a.py:1"))


def test_a_path_limits_the_run_and_the_rest_is_still_memory(project):
    project.catalog("locale/gd/LC_MESSAGES/two.po", language="gd")
    before = project.files()
    project.run("run", TWO)
    changed = {name for name, data in project.files().items() if before.get(name) != data}
    assert changed == {TWO, "locale/two.pot", "translation-report.html"}
    assert project.memories == [("fy", ["First"])]
    assert "no catalog of the project is in two" in project.run("run", "two", status=2).stderr


def test_translating_one_languages_folder_touches_no_other(project):
    project.write("l10n-transdb.toml", 'template = "locale/one.pot"\nlanguages = ["fy", "gd", "zh_Hans"]')
    project.catalog("locale/one.pot", ("First", ""), ("Second", ""), language="")
    project.catalog("locale/gd/LC_MESSAGES/one.po", language="gd")
    before = project.files()
    project.run("translate", "locale/fy")
    assert [name for name, data in project.files().items() if before.get(name) != data] == [ONE]


@pytest.mark.parametrize(("typed", "folder"), [("zh_Hans", "zh_Hans"), ("zh-hant", "zh_Hant"), ("zh_CN", "zh_CN")])
def test_a_new_folder_keeps_the_users_spelling(project, typed, folder):
    project.run("extract", "one", "-o", "locale/one.pot")
    project.run("translate", "--template", "locale/one.pot", "-l", typed)
    assert read_catalog(f"locale/{folder}/LC_MESSAGES/one.po").header_field("Language") == folder


def test_a_folder_and_a_header_that_disagree_draw_a_warning(project):
    project.catalog(ONE, ("First", "Earste"), language="gd")
    for command in ("translate", "check"):
        assert "its path says fy but its header says gd" in project.run(command).stderr


@pytest.mark.parametrize("source", ["one/a.vala", "one/a.desktop.in", "elsewhere/a.py"])
def test_a_translation_whose_source_was_not_read_stays_until_it_is_excluded(project, monkeypatch, source):
    monkeypatch.setattr(xgettext, "find_program", lambda name: None)
    project.write(source)
    project.catalog(
        ONE, ("First", "Earste", f"#: {source}:1"), ("Kept", "Bliuwt", f"#: {source}:3"), ("Gone", "Fuort", "#: b.c:1")
    )
    told = project.run("run").stderr
    assert f"1 kept in use, as their source was not read ({source})" in told
    assert "1 now obsolete" in told
    assert project.texts(ONE)["Kept"] == "Bliuwt"
    assert read_catalog(ONE).messages[0].references == ("one/a.py:1", f"{source}:1")
    assert project.settles()
    project.run("run", "--exclude", source)
    assert "Kept" not in project.texts(ONE)


@pytest.mark.skipif(not shutil.which("xgettext"), reason="GNU gettext is not installed")
def test_a_potfiles_beside_the_template_is_honoured(project):
    project.write("l10n-transdb.toml", 'template = "po/app.pot"\nlanguages = ["fy"]\nexclude = ["one", "two"]')
    project.write("po/POTFILES", "-window.vala\n")
    project.write("po/LINGUAS", "de\r\nja\r\n")
    project.write("-window.vala", '// Old remark\nvoid main () { print (_("From Vala")); }')
    project.write("a.metainfo.xml.in", "<component><summary>A viewer</summary></component>")
    project.run("run")
    assert [(each.msgid, each.extracted) for each in read_catalog("po/fy.po").messages] == [
        ("From Vala", ()),
        ("A viewer", ()),
    ]
    assert Path("po/LINGUAS").read_bytes() == b"de\r\nfy\r\nja\r\n"


def test_an_unusual_loss_stops_the_whole_run(project):
    project.catalog(ONE, ("First", "Earste"), *((f"Text {number}", "Tekst") for number in range(5)))
    before = project.files()
    assert "5 of its 6 translations would become obsolete" in project.run("run", status=2).stderr
    assert project.files() == before
    assert "5 now obsolete" in project.run("run", "--max-obsolete", "1").stderr


@pytest.mark.parametrize(("answer", "is_taken"), [("Wiskje alle âlde albums", True), ("Remove alles", False)])
def test_a_reworded_message_keeps_its_text_unless_it_is_repaired(project, answer, is_taken):
    project.catalog(ONE, ("Remove all albums", "Wiskje alle albums"))
    project.write("one/a.py", "_('Remove all old albums')")
    project.answers["Remove all old albums"] = answer
    assert ("1 reworded" not in project.run("run").stderr) == is_taken
    _, new, old = read_catalog(ONE).entries
    expected = (answer, ()) if is_taken else ("Wiskje alle albums", ('msgid "Remove all albums"',))
    assert (new.msgstr[0], new.previous, new.fuzzy) == (*expected, True)
    assert (old.obsolete, old.msgstr) == (True, ("Wiskje alle albums",))
    assert project.settles()


def test_stale_files_show_in_every_format(project):
    def output(name):
        return project.run("run", "--check", "--format", name, status=1).stdout

    assert f"{ONE}:1: error: out of date" in output("text")
    assert f"::error file={ONE},line=1" in output("github")
    assert [each["file"] for each in json.loads(output("json"))["findings"]] == ["locale/two.pot", ONE, TWO]
    assert [each["ruleId"] for each in json.loads(output("sarif"))["runs"][0]["results"]] == ["stale"] * 3
    assert ElementTree.fromstring(output("junit").encode()).get("failures") == "3"


def findings(project, *arguments, status=1):
    listed = json.loads(project.run("check", "--format", "json", *arguments, status=status).stdout)["findings"]
    return [(each["msgid"], each["check"]) for each in listed]


def test_fail_on_and_status(project):
    project.write("l10n-transdb.toml", 'format = "github"\n' + DOMAINS)
    project.run("run")
    project.catalog(TWO, ("Third", ""), ("Fourth", "Fjirde", "#, fuzzy"), ("translator-credits", ""))
    assert findings(project, "--fail-on", "untranslated") == [("Third", "empty")]
    assert findings(project, "--fail-on", "fuzzy") == [("Second", "fuzzy"), ("Fourth", "fuzzy")]
    (row,) = json.loads(project.run("status", "--format", "json").stdout)["languages"]
    counts = {"messages": 4, "approved": 1, "accepted": 0, "awaiting_review": 1, "fuzzy": 1, "untranslated": 1}
    assert row == {"language": "fy", "catalogs": 2, **counts, "obsolete": 0, "percent": 25}
    assert project.run("status").stdout.splitlines()[1].split() == [str(cell) for cell in row.values()]


def test_an_obsolete_duplicate_is_an_error(project):
    Path(ONE).write_text(Path(ONE).read_text() + '\n#~ msgid "First"\n#~ msgstr "Foarste"\n')
    assert findings(project) == [("First", "duplicate")]


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_since_reports_only_what_changed(project):
    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
        subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)

    flag = "#, python-format"
    project.catalog(ONE, ("Old %s", "Ald %d", "#: a.py:1", flag), ("Edited %s", "Goed %s", flag))
    git("init")
    git("add", ".")
    git("commit", "-m", "Start")
    assert findings(project, "--since", "HEAD", status=0) == []
    project.catalog(ONE, ("Old %s", "Ald %d", "#: a.py:2", flag), ("Edited %s", "Fout %d", flag))
    project.catalog(TWO, ("New", ""))
    expected = [("Edited %s", "placeholders"), ("New", "empty")]
    assert findings(project, "--since", "HEAD", "--fail-on", "untranslated") == expected
    assert "does not know the revision" in project.run("check", "--since=--output=x", status=2).stderr


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("version = 3", ":1: the settings have format 3"),
        ("version = '0.1'", ":1: `version` is that of the settings' format"),
        ("\nengine = 'command'", ":2: 'engine' cannot be set in a file"),
        ("[run]\nengine_command = 'x'", ":2: 'engine_command' cannot be set in a file"),
        ("engine-url = 'http://127.0.0.1'", ":1: 'engine-url' cannot be set in a file"),
        (DOMAINS + "engine = 'command'", ":10: unknown setting 'engine' in a domain"),
        ("summary = '../.profile'", ":1: bad value for 'summary'"),
        ("report = '.git/hooks/pre-commit'", ":1: bad value for 'report'"),
        ("template = 'a.pot'\n" + DOMAINS, ":1: where there are domains, 'template' belongs in one"),
        (DOMAINS + "exlude = []", ":10: unknown setting 'exlude' in a domain; did you mean 'exclude'"),
        (DOMAINS + "name = 3", ":10: bad value for 'name'"),
        ("[domains]\nname = 'a'", ":1: each domain is a table headed [[domains]]"),
        ("\n[[domains]]\nname = 'a'", ":2: this domain needs `catalogs`"),
    ],
)
def test_bad_settings_are_refused_with_their_line(project, settings, cause):
    project.write("l10n-transdb.toml", settings)
    assert f"l10n-transdb.toml{cause}" in project.run("run", status=2).stderr


def test_settings_in_two_files_and_catalogs_in_two_domains_are_refused(project):
    project.write("l10n-transdb.toml", DOMAINS + "name = 'one'")
    assert "more than one domain claims" in project.run("run", status=2).stderr
    project.write("pyproject.toml", "[tool.l10n-transdb]")
    assert "keep one of the two" in project.run("run", status=2).stderr


def test_a_jinja_extension_must_be_one(project):
    project.write("one/page.j2", "{{ _('Page') }}")
    assert "is not a Jinja extension" in project.run("run", "--jinja", "extensions=builtins.print", status=2).stderr
