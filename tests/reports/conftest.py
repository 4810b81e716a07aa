import contextlib
import json
import re
import runpy
import shutil
import time
from pathlib import Path
from threading import Thread

import polib
import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.model import Alternative, Translation
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.review.report import write_report
from l10n_transdb.workflow.review.server import open_server
from l10n_transdb.workflow.review.session import ReviewSession

ENTER, CONTROL = "\ue007", "\ue009"  # As WebDriver spells them.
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

    def refresh(self, *options):
        """Translates again, and writes the report of that run."""
        self.run("translate", "locale", "--refresh", "--report", self.report, *options)

    def offer(self, msgid, *alternatives):
        """Writes the report of a run in which an entry had these alternatives, as (text, engine)."""
        made = Translation(self.entry(msgid).msgstr, alternatives=tuple(Alternative(*each) for each in alternatives))
        write_report([self.catalog], self.report, produced={self.catalog: {(None, msgid): [made]}})

    def entry(self, msgid):
        return polib.pofile(str(self.catalog)).find(msgid)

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


class Page:
    """The report as a reviewer uses it."""

    def __init__(self, browser, project, downloads):
        self.browser, self.project, self.downloads = browser, project, downloads

    @staticmethod
    def until(condition):
        deadline = time.monotonic() + 20
        while not (value := condition()):
            assert time.monotonic() < deadline, "the page never got there"
            time.sleep(0.02)
        return value

    def open(self, *options):
        data = self.project.data(*options)
        self.visit(self.project.report)
        return data

    def visit(self, report):
        self.browser.get(report.resolve().as_uri())

    def one(self, selector):
        script = "const one = document.querySelector(arguments[0]); one?.scrollIntoView({block: 'nearest'}); return one"
        element = self.browser.execute_script(script, selector)
        assert element, selector
        return element

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)"
        return self.browser.execute_script(script, selector)

    def listed(self):
        return self.texts(".form:first-of-type .source .text")

    def actions(self):
        from selenium.webdriver import ActionChains

        return ActionChains(self.browser, duration=0)

    def press(self, *keys, holding=None):
        chain = self.actions()
        (chain.key_down(holding).send_keys(*keys).key_up(holding) if holding else chain.send_keys(*keys)).perform()

    def search(self, text):
        self.press("/", text, ENTER)

    def retype(self, text):
        self.browser.execute_script("document.activeElement.select()")
        self.press(text)

    def save(self):
        self.press(ENTER, holding=CONTROL)

    def edit(self, sought, text):
        self.search(sought)
        self.press("e")
        self.retype(text)
        self.save()

    def typed(self):
        return self.one("textarea").get_property("value")

    def choose(self, name, value):
        self.one(f'#{name} option[value="{value}"]').click()
        self.browser.execute_script("document.activeElement.blur()")

    def decided(self):
        return int(self.texts("#decided")[0])

    def download(self, name="decisions.json"):
        self.one("#download").click()
        file = self.downloads / "decisions.json"
        self.until(lambda: file.exists() and file.stat().st_size)
        return Path(shutil.move(file, name)).resolve()

    def load(self, file):
        self.one("#upload").send_keys(str(file.resolve()))
        return self.until(lambda: [text for text in self.texts("#toast span") if text.startswith("Loaded")])[0]

    def forget(self):
        """From now on, it is another reviewer's browser."""
        self.browser.execute_script("localStorage.clear(); sessionStorage.clear()")

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)


@pytest.fixture(scope="session")
def browsers():
    pytest.importorskip("selenium", reason="selenium, of the test extra, is not installed")
    return runpy.run_path(str(Path(__file__).with_name("browsers.py")))


@pytest.fixture(scope="session")
def chromium(browsers, tmp_path_factory):
    if not browsers["find_chromium"]():
        pytest.skip("Chromium and chromedriver are not on PATH")
    with browsers["start_chromium"](tmp_path_factory.mktemp("profile")) as driver:
        yield driver


@pytest.fixture
def page(chromium, project, tmp_path):
    downloads = tmp_path / "downloads"
    chromium.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)})
    page = Page(chromium, project, downloads)
    yield page
    page.forget()
    chromium.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    if chromium.current_url.startswith("http"):
        chromium.get("about:blank")  # A served page goes on asking its server for changes.
    # A script error, a blocked request and a breach of the content security policy all show here.
    # A page goes on asking for changes after its test has stopped the server.
    late = re.compile(r"/changes - .*ERR_CONNECTION_REFUSED")
    assert [line for line in chromium.get_log("browser") if not late.search(line["message"])] == []


@pytest.fixture
def firefox_page(browsers, project, tmp_path):
    if not browsers["find_firefox"]():
        pytest.skip("Firefox and geckodriver are not on PATH")
    with browsers["start_firefox"](tmp_path / "downloads") as driver:
        yield Page(driver, project, tmp_path / "downloads")


@pytest.fixture
def serve(project):
    """Starts what `review` starts, in a thread, and gives the server."""
    with contextlib.ExitStack() as stack:

        def start(*paths, **options):
            server = open_server(ReviewSession([Path(each) for each in paths], EngineOptions(**options)), 0)
            stack.enter_context(server).call(server.session.page)
            Thread(target=server.serve_forever, args=[0.01]).start()
            stack.callback(server.shutdown)
            return server

        yield start
