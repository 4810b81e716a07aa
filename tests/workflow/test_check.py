import json
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from l10n_transdb.catalog.annotations import source_sum, text_sum
from l10n_transdb.catalog.model import Entry
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.cli.main import main
from l10n_transdb.workflow.check.reviews import review_catalog
from l10n_transdb.workflow.options import EngineOptions

TWO_FORMS = "nplurals=2; plural=n != 1;"
RUSSIAN = "nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;"
BROKEN = 'msgid "Hello %(name)s"\nmsgstr "Hei %(nimi)s"\n'
SOUND = 'msgid "Open"\nmsgstr "Avaa"\n'


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def catalog(*entries, name="a.po", language="fi", rule=TWO_FORMS):
    """Write a catalog whose first entry starts on line 4. Finnish has no pack, so only formats are checked."""
    header = f"Language: {language}\\nContent-Type: text/plain; charset=UTF-8\\n"
    header += f"Plural-Forms: {rule}\\n" if rule else ""
    Path(name).write_text("\n".join([f'msgid ""\nmsgstr "{header}"\n', *entries]), encoding="utf-8")
    return name


def plural(flag, singular, many, *forms):
    texts = "".join(f'msgstr[{index}] "{form}"\n' for index, form in enumerate(forms))
    return f'#, {flag}\nmsgid "{singular}"\nmsgid_plural "{many}"\n{texts}'


def check(*arguments):
    return CliRunner().invoke(main, ["check", *arguments], catch_exceptions=False)


def findings(*arguments):
    listed = json.loads(check(*arguments, "--format", "json").stdout)["findings"]
    return [f"{finding['severity']} {finding['check']}" for finding in listed]


def test_json_has_the_documented_fields():
    done = check(catalog(BROKEN), "--format", "json")
    assert done.exit_code == 1
    assert json.loads(done.stdout)["findings"][0] == {
        "file": "a.po",
        "line": 4,
        "msgctxt": None,
        "msgid": "Hello %(name)s",
        "check": "placeholders",
        "severity": "error",
        "message": "the translation has %(nimi)s where the source has %(name)s",
    }


@pytest.mark.parametrize("language", ["", "fi"])
def test_without_a_pack_formats_are_checked_and_the_rest_is_said(language):
    done = check(catalog(BROKEN, language=language, name="messages.po"))
    assert "messages.po:4: error:" in done.stdout
    assert ("no language pack for en to fi" if language else "only formats were checked") in done.stderr
    assert check("messages.po", "--fail-under", "0.5").exit_code == 2


def test_one_bad_file_does_not_stop_the_others():
    catalog('msgid "open\n', name="a.po")
    catalog(BROKEN, name="b.po")
    done = check(".", "missing.po")
    assert done.exit_code == 2
    assert "a.po:4:" in done.stderr
    assert "missing.po" in done.stderr
    assert "b.po:4: error" in done.stdout


PLURALS = [
    (TWO_FORMS, ("python-format", "One file", "%(n)d files", "%(n)d a", "%(n)d b"), []),
    (TWO_FORMS, ("python-format", "%(n)d file", "%(n)d files", "a", "%(n)d b"), []),
    ("nplurals=2; plural=n > 1;", ("c-format", "One file", "%d files", "a", "%d b"), []),
    (TWO_FORMS, ("python-format", "One file", "%d files", "a", "%d b"), ["error placeholders"]),
    (TWO_FORMS, ("c-format", "One file", "%d files", "a", "b"), ["error placeholders"]),
    (RUSSIAN, ("c-format", "One file", "%d files", "a", "%d b", "%d c"), ["error placeholders"]),
    (RUSSIAN, ("c-format", "%d file", "%d files", "%d a", "%d b"), ["error plurals"]),
    ("", ("c-format", "%d file", "%d files", "%d a", "%d b"), ["error plurals"]),
    (TWO_FORMS, ("c-format", "%d file", "%d files\\n", "%d a", "%d b\\n"), ["error newlines"]),
]


@pytest.mark.parametrize(("rule", "entry", "expected"), PLURALS)
def test_plural_entries_are_judged_as_msgfmt_judges_them(rule, entry, expected):
    assert findings(catalog(plural(*entry), rule=rule)) == expected
    if shutil.which("msgfmt"):
        assert subprocess.run(["msgfmt", "-c", "a.po"], capture_output=True).returncode == len(expected)


def test_an_empty_plural_form_is_an_error():
    assert findings(catalog(plural("c-format", "%d file", "%d files", "%d a", ""))) == ["error plurals"]


def test_entries_that_are_not_in_use_do_not_fail():
    obsolete = '#~ msgid "%s"\n#~ msgstr "%d"\n'
    assert findings(catalog("#, fuzzy\n" + BROKEN, 'msgid "New %s"\nmsgstr ""\n', obsolete)) == ["warning placeholders"]
    assert check("a.po").exit_code == 0


def test_one_source_translated_two_ways():
    catalog(SOUND, 'msgid "_Open..."\nmsgstr "_Avaa..."\n', 'msgctxt "state"\nmsgid "Open"\nmsgstr "Auki"\n')
    catalog('msgid "Open"\nmsgstr "Avoin"\n', name="b.po")
    assert findings(".") == ["info consistency"]
    assert "b.po:4: info: the same source is translated as 'Avaa' at a.po:4" in check(".").stdout
    assert findings(".", "--min-severity", "warning") == []


def test_checks_can_be_switched_off():
    assert findings(catalog(BROKEN), "--ignore", "urls,placeholders") == []
    assert findings(catalog("# transdb-ignore: urls, placeholders\n" + BROKEN)) == []
    assert findings(catalog("# transdb-ignore\n" + BROKEN)) == []
    assert findings(catalog("# transdb-ignore: urls\n" + BROKEN)) == ["error placeholders"]


@pytest.mark.skipif(not shutil.which("msgmerge"), reason="msgmerge is not installed")
def test_the_ignore_comment_survives_a_merge():
    catalog("# transdb-ignore: placeholders\n" + BROKEN)
    catalog('msgid "Hello %(name)s"\nmsgstr ""\n', name="a.pot")
    subprocess.run(["msgmerge", "-q", "a.po", "a.pot", "-o", "b.po"], check=True)
    assert findings("b.po") == []
    assert "nimi" in Path("b.po").read_text()


def test_a_baseline_hides_only_what_it_recorded(tmp_path, monkeypatch):
    assert check(catalog(BROKEN), "--baseline", "known.json").exit_code == 2
    assert check("a.po", "--baseline", "known.json", "--write-baseline").exit_code == 0
    assert check(catalog(BROKEN, name="b.po"), "--baseline", "known.json").exit_code == 1
    check("b.po", "--baseline", "known.json", "--write-baseline")
    catalog("# Lines move.\n" + BROKEN)
    (tmp_path / "sub").mkdir()
    monkeypatch.chdir("sub")
    assert check("..", "--baseline", "../known.json").exit_code == 0
    catalog(BROKEN.replace("nimi", "other"), name="../a.po")
    assert check("..", "--baseline", "../known.json").exit_code == 1


@pytest.mark.parametrize(("content", "cause"), [('{"version": 2}', "upgrade"), ("[]", "not a baseline"), ("{", "JSON")])
def test_a_foreign_baseline_is_refused_and_kept(content, cause):
    Path("known.json").write_text(content)
    done = check(catalog(BROKEN), "--baseline", "known.json", "--write-baseline")
    assert (done.exit_code, cause in done.stderr, Path("known.json").read_text()) == (2, True, content)


def test_fail_under_uses_the_confidence_of_machine_entries():
    entry = Entry("Open", ("Avaa",))
    catalog(f"# transdb: confidence=0.60 origin=cluster sum={source_sum(entry)}.{text_sum(entry)}\n#, fuzzy\n{SOUND}")
    assert check("a.po", "--fail-under", "0.6").exit_code == 0
    done = check("a.po", "--fail-under", "0.61")
    assert (done.exit_code, "0.600 is below 0.61" in done.stderr) == (1, True)


def test_the_result_is_the_same_in_several_processes():
    catalog(*(BROKEN.replace("Hello", f"Hello {number}") for number in range(7)))
    alone = check("a.po", "-j", "1")
    assert alone.stdout.count(": error:") == 7
    assert check("a.po", "-j", "2").output == alone.output


def test_the_library_yields_every_entry_with_its_reviews():
    path = catalog(plural("c-format", "%d file", "%d files", "%d a", "%s b"), 'msgid "New"\nmsgstr ""\n')
    first, second = review_catalog(read_catalog(path), EngineOptions())
    assert [request.count for request in first.requests] == [1, 2]
    assert (len(first.reviews), second.reviews, second.confidence) == (2, (), None)
    assert first.findings[0].message.startswith("plural form 1: the translation has %s")


def test_text_stays_text_in_every_format():
    name = catalog('msgid "%s <a> & {x} [a](1)\\n::error::\\033[2J"\nmsgstr "{x}"\n', name="a, b%.po")
    assert all(line.startswith(f"{name}:4: ") and "\x1b" not in line for line in check(name).stdout.splitlines())

    lines = check(name, "--format", "github").stdout.splitlines()
    assert lines[0].startswith("::error file=a%2C b%25.po,line=4,title=l10n-transdb placeholders::")
    assert "%25s <a> & {x} [a](1)%0A::error::" in lines[0]
    assert all(" file=" in line for line in lines)

    suites = ElementTree.fromstring(check(name, "--format", "junit").stdout_bytes)
    assert (suites.get("failures"), suites.get("errors")) == ("1", "0")
    assert "<a> & {x}" in suites.find(".//failure").text

    log = json.loads(check(name, "--format", "sarif").stdout)
    (run,) = log["runs"]
    result = run["results"][0]
    assert (log["version"], run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"]) == ("2.1.0", "placeholders")
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "a%2C%20b%25.po"
    assert r"{{x}} \[a\](1)" in result["message"]["text"]


def test_unreadable_files_show_in_ci_formats():
    catalog('msgid "open\n')
    assert check("a.po", "--format", "github").stdout.startswith("::error file=a.po,line=4,")
    assert ElementTree.fromstring(check("a.po", "--format", "junit").stdout_bytes).get("errors") == "1"
    assert not json.loads(check("a.po", "--format", "sarif").stdout)["runs"][0]["invocations"][0]["executionSuccessful"]
