import contextlib
import json
import re
import runpy
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main

HEADER = r"""msgid ""
msgstr ""
"Project-Id-Version: files 1.0\n"
"Language: {language}\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"
"""
ENTRIES = r"""
# Agreed with support.
msgid "Quit"
msgstr "Salir"

#. Shown in the status bar.
#: app/files.py:41
#, python-format
msgid "Cannot open the file %(name)s"
msgstr ""

msgctxt "menu"
msgid "Delete the folder"
msgstr ""

msgid "Close the window"
msgstr ""

#, c-format
msgid "%d file"
msgid_plural "%d files"
msgstr[0] ""
msgstr[1] ""

#, fuzzy, c-format
#| msgid "Print"
msgid "Print %s"
msgstr "Imprimir"

msgid "Zorblax quuxify"
msgstr ""

#~ msgid "Gone"
#~ msgstr "Ido"
"""


class Project:
    """A folder to run commands in, with one Spanish catalog that the machine has filled."""

    catalog = Path("locale/es.po")
    report = Path("report.html")

    def run(self, *arguments, status=0):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    def write(self, entries, language="es"):
        path = Path(f"locale/{language}.po")
        path.parent.mkdir(exist_ok=True)
        path.write_text(HEADER.format(language=language) + entries, encoding="utf-8")
        return path

    def data(self, *options):
        """Writes the report, and returns what its scripts are given."""
        self.run("report", "locale", "-o", self.report, *options)
        return json.loads(re.search('id="data">(.*?)</script>', self.report.read_text(encoding="utf-8"))[1])


@pytest.fixture(scope="session")
def translated(tmp_path_factory):
    with contextlib.chdir(tmp_path_factory.mktemp("translated")):
        Project().write(ENTRIES)
        Project().run("translate", "locale")
        return Path.cwd()


@pytest.fixture
def project(translated, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(translated, tmp_path / "project"))
    return Project()


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    pytest.importorskip("selenium", reason="selenium, of the test extra, is not installed")
    chromium = runpy.run_path(str(Path(__file__).with_name("chromium.py")))
    if not chromium["find_chromium"]():
        pytest.skip("Chromium and chromedriver are not on PATH")
    driver = chromium["start_chromium"](tmp_path_factory.mktemp("profile"))
    yield driver
    driver.quit()
