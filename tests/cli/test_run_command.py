import json
from pathlib import Path

import polib
import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main

CATALOG = Path("locale/ja/LC_MESSAGES/messages.po")
APPROVED = """msgid ""
msgstr "Language: ja\\nContent-Type: text/plain; charset=UTF-8\\n"

#, python-format
msgid "Open %s"
msgstr "{}"
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    configure()
    Path("src").mkdir()
    Path("src/app.py").write_text("_('Open %s')\nButton(_('Delete the file'))\n")
    return tmp_path


def configure(extra=""):
    Path("pyproject.toml").write_text(f'[tool.l10n-transdb]\nlanguages = ["ja"]\n{extra}\n')


def approve(text):
    CATALOG.parent.mkdir(parents=True, exist_ok=True)
    CATALOG.write_text(APPROVED.format(text), encoding="utf-8")


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_no_arguments_do_everything_once():
    result = run()
    assert result.exit_code == 0, result.stderr
    entry = polib.pofile(CATALOG).find("Delete the file")
    assert (bool(entry.msgstr), entry.fuzzy, entry.comment) == (True, True, "role: button")
    before = files()
    assert Path("translation-report.html") in before
    assert run("run", "--check").exit_code == 0
    assert run().exit_code == 0
    assert files() == before


def test_no_arguments_and_no_settings_show_the_help():
    Path("pyproject.toml").write_text("[project]\n")
    assert "Commands:" in run().output
    result = run("run")
    assert (result.exit_code, "[tool.l10n-transdb]" in result.stderr) == (2, True)


def test_a_subfolder_gives_the_same_files(project, monkeypatch):
    run()
    monkeypatch.chdir(project / "src")
    assert run("run", "--check").exit_code == 0
    assert run("extract", ".", "-o", "../locale/messages.pot", "--check").exit_code == 0


def test_check_writes_nothing():
    before = files()
    assert run("run", "--check").exit_code == 1
    assert files() == before
    run()
    Path("src/more.py").write_text("_('Save')")
    before = files()
    result = run("run", "--check")
    assert result.exit_code == 1
    assert "would change, 1 to translate" in result.stderr
    assert files() == before


def test_without_line_numbers_moved_code_changes_nothing():
    configure("line-numbers = false")
    run()
    Path("src/app.py").write_text("\n\n" + Path("src/app.py").read_text())
    assert run("run", "--check").exit_code == 0


@pytest.mark.parametrize(("code", "cause"), [("\n_('Open %s'", "src/app.py:2:"), ("tr('Open')", "found no message")])
def test_lost_sources_leave_the_catalogs_alone(code, cause):
    approve("%sを開く")
    Path("src/app.py").write_text(code)
    before = files()
    result = run()
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert files() == before


def test_an_error_fails_the_gate_and_the_report_is_still_written():
    approve("%dと%dを開く")
    result = run("run", "--format", "json", "--min-severity", "error")
    assert result.exit_code == 1
    assert {finding["msgid"] for finding in json.loads(result.stdout)["findings"]} == {"Open %s"}
    assert polib.pofile(CATALOG).find("Open %s").msgstr == "%dと%dを開く"
    assert Path("translation-report.html").is_file()
    run("check", "locale", "--baseline", "known.json", "--write-baseline")
    configure('baseline = "known.json"')
    assert run().exit_code == 0


def test_fail_under():
    configure("fail-under = 1.0")
    result = run()
    assert (result.exit_code, "confidence is too low" in result.stderr) == (1, True)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        (
            'soruces = ["src"]',
            "pyproject.toml:3: unknown setting 'soruces' in [tool.l10n-transdb]; did you mean 'sources'",
        ),
        ("keywords = 3", "pyproject.toml:3: bad value for 'keywords'"),
        ("sources = [", "not valid TOML"),
    ],
)
def test_bad_settings(setting, message):
    configure(setting)
    result = run()
    assert (result.exit_code, message in result.stderr) == (2, True), result.stderr


def test_a_table_that_run_does_not_read_is_pointed_out():
    configure("[tool.l10n-transdb.check]\nfail-under = 0.5")
    assert "[tool.l10n-transdb.check] is for that command alone" in run("run", "--check").stderr


def test_a_broken_source_is_annotated_and_stays_text_in_the_summary():
    Path("src/[a](b).py").write_text("_(")
    Path("summary.md").write_text("Earlier step\n")
    result = run("run", "--format", "github", "--summary", "summary.md")
    assert result.stdout.startswith("::error file=src/[a](b).py,line=1,")
    summary = Path("summary.md").read_text()
    assert summary.startswith("Earlier step\n")
    assert "src/&#91;a&#93;(b).py:1" in summary
