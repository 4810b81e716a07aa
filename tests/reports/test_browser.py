"""The report in real headless Chromium, opened from disk."""

import json
import time
from importlib.resources import files
from pathlib import Path

import polib
import pytest

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.workflow.review.apply import breaking_findings

webdriver = pytest.importorskip("selenium.webdriver", reason="selenium, of the test extra, is not installed")
Keys = webdriver.Keys

OPEN, DELETE, CLOSE = "Cannot open the file %(name)s", "Delete the folder", "Close the window"


def until(condition):
    deadline = time.monotonic() + 20
    while not (value := condition()):
        assert time.monotonic() < deadline, "the page never got there"
        time.sleep(0.03)
    return value


class Page:
    def __init__(self, browser, project):
        self.browser, self.project = browser, project

    def open(self, *options):
        data = self.project.data(*options)
        self.browser.get(self.project.report.resolve().as_uri())
        return data

    def one(self, selector):
        element = self.browser.find_element("css selector", selector)
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'nearest'})", element)
        return element

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)"
        return self.browser.execute_script(script, selector)

    def listed(self):
        return self.texts(".form:first-of-type .source .text")

    def press(self, *keys, holding=None):
        chain = webdriver.ActionChains(self.browser, duration=0)
        (chain.key_down(holding).send_keys(*keys).key_up(holding) if holding else chain.send_keys(*keys)).perform()

    def search(self, text):
        self.press("/", text, Keys.ENTER)

    def retype(self, text):
        self.browser.execute_script("document.activeElement.select()")
        self.press(text)

    def choose(self, name, value):
        self.one(f'#{name} option[value="{value}"]').click()

    def decided(self):
        return int(self.texts("#decided")[0])

    def download(self, start):
        folder = Path("downloads").resolve()
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})
        start()
        file = folder / "decisions.json"
        until(lambda: file.exists() and file.stat().st_size)
        return file


@pytest.fixture
def page(browser, project):
    yield Page(browser, project)
    browser.execute_script("localStorage.clear(); sessionStorage.clear()")
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    # A script error, a blocked request and a breach of the content security policy all show here.
    assert browser.get_log("browser") == []


def test_filter_edit_accept_download_and_apply_by_mouse(page, project):
    machine = polib.pofile(str(project.catalog)).find(CLOSE).msgstr
    page.open()
    page.choose("state", "machine")
    page.one("#search").send_keys("folder")
    until(lambda: page.listed() == [DELETE])
    page.one(".entry .edit").click()
    page.retype("Borrar la carpeta ñ")
    page.one(".entry .save").click()
    page.one("#clear").click()
    page.one(f'[aria-label="{CLOSE}"] .accept').click()
    page.one(f'[aria-label="{OPEN}"] .reject').click()
    file = page.download(page.one("#download").click)
    assert json.loads(file.read_text("utf-8"))["version"] == 1
    assert "1 accepted, 1 edited, 1 rejected" in project.run("apply", file)
    catalog = polib.pofile(str(project.catalog))
    results = [
        (each.msgstr, each.fuzzy, "transdb" in each.tcomment) for each in map(catalog.find, (DELETE, CLOSE, OPEN))
    ]
    assert results == [("Borrar la carpeta ñ", False, False), (machine, False, False), ("", False, True)]


def test_a_whole_review_by_keyboard(page, project):
    page.open()
    page.search("%d files")
    page.press("e")
    page.retype("un fichero")
    page.press(Keys.TAB)
    while page.browser.switch_to.active_element.tag_name != "textarea":
        page.press(Keys.TAB)
    page.retype("%d ficheros")
    page.press(Keys.ENTER, holding=Keys.CONTROL)
    page.search("zorblax")
    page.press("e", "Zorblaxear")
    page.press(Keys.ENTER, holding=Keys.CONTROL)
    page.press("/", "the", Keys.TAB, "By m")  # The next control is the filter by state.
    page.one("#search").send_keys(Keys.ENTER)
    first, second, third = page.listed()
    page.press("j", "r", "u", "a", "k", "k", "e", "junk", Keys.ESCAPE, "j", "j", "r")
    project.run("apply", page.download(lambda: page.press("d")))
    catalog = polib.pofile(str(project.catalog))
    assert catalog.find("%d file").msgstr_plural == {0: "un fichero", 1: "%d ficheros"}
    assert catalog.find("Zorblax quuxify").msgstr == "Zorblaxear"
    assert catalog.find(first).fuzzy
    assert catalog.find(second).translated()
    assert catalog.find(third).msgstr == ""


def test_least_trusted_come_first_and_each_filter_narrows(page, project):
    project.write('\n#, c-format\nmsgid "Open %s"\nmsgstr "Ouvrir"\n\nmsgid "Help"\nmsgstr "Aide"\n', "fr")
    entries = page.open()["entries"]
    assert page.listed()[0] == "Open %s"
    page.search("aide")
    assert page.listed() == []  # It needs no review.
    page.one("#widen").click()
    assert page.listed() == ["Help"]
    page.one("#clear").click()
    page.choose("state", "machine")
    scores = list(map(float, page.texts(".score b")))
    assert scores == sorted(entry["confidence"] for entry in entries if entry["state"] == "machine")
    page.one("#most").send_keys(str(scores[0]), Keys.TAB)
    assert len(page.listed()) == scores.count(scores[0])
    for name, value, expected in [
        ("language", "fr", ["Open %s", "Help"]),
        ("file", "locale/fr.po", ["Open %s", "Help"]),
        ("finding", "check:placeholders", ["Open %s", "Print %s"]),
        ("finding", "severity:error", ["Open %s"]),
        ("state", "empty", ["Zorblax quuxify"]),
    ]:
        page.one("#clear").click()
        page.choose(name, value)
        assert page.listed() == expected
    page.one("#clear").click()
    page.search("FILES.PY:41")
    assert page.listed() == [OPEN]


def test_a_broken_placeholder_is_flagged_as_it_is_typed(page):
    page.open()
    page.search("cannot open")
    page.press("e")
    page.retype("No se abre %(nam")
    assert page.one("textarea").get_attribute("aria-invalid") == "true"
    page.press(")s")
    assert page.texts(".faults p") == ["✕ Missing: %(name)s", "✕ Not in the source: %(nam)s"]
    page.press(Keys.ENTER, holding=Keys.CONTROL)
    assert page.decided() == 0
    page.press(Keys.BACKSPACE * 2, "e)s")
    assert page.texts(".faults p") == []
    page.press(Keys.ENTER, holding=Keys.CONTROL)
    assert page.decided() == 1


EDITS = {
    ("c-format", "%s of %d"): ["%2$d: %1$s", "%d %s", "%s", "%s %d %s", "%s %d 5%", "%s %d 5%%", "%1$s %d", "%s %i"],
    ("python-format", "%s of %s"): ["%s %s", "%2$s %1$s", "%s ％s", "%(a)s %s", "%s %r"],
    ("python-format", "%(a)s of %(b)d"): ["%(b)d %(a)s", "%(a) %(b)d", "%(a)s %(b)s", "%(a)s"],
    ("python-brace-format", "{a} of {0}"): ["{0} {a}", "{a} {1}", "{a {0}", "{a} {0} }", "{a} {0} {{", "{á} {0}"],
    ("python-brace-format", "{0} or {1}"): ["{1} {0}", "{} {1}"],
    ("", '<a href="x">Go</a>'): ['<a href="y">Ir</a> <em>ya</em>', '<a href="x>Ir</a>'],
    ("qt-format", "%1 of %2"): ["%2 %1", "%1", "%1 %2 %3", "%1 % 2", "%1 %2 %"],
    ("", "Hello {{ name }}"): ["Hola {{name}}", "Hola {{ nombre }}"],
    ("", "In ${dir}"): ["En ${dir}", "En ${carpeta}"],
    ("", "50% of all"): ["El 50 % de todo", "Medio"],
    ("", "<b>Stop</b> <i>now</i>"): ["<i>a</i><b>b</b>", "<b>a <i>b</i>", "<b><i>a</b></i>", "<b>a</ b><i>b</i>"],
    ("", "Done\n"): ["Hecho\n", "Hecho", "\nHecho\n"],
}


def test_the_editor_and_apply_agree_on_what_breaks(page, project):
    written = [polib.POEntry(msgid=source, flags=[flag] if flag else []) for flag, source in EDITS]
    project.write("".join(f"\n{entry}" for entry in written))
    shown, catalog = page.open()["entries"], read_catalog(project.catalog)
    script = files("l10n_transdb.templates").joinpath("placeholders.js").read_text("utf-8")
    script += "const sourceOf = (entry) => entry.msgid; const [entry, texts] = arguments;"
    script += "return texts.map((text) => faultsOf(entry, entry.forms[0], text).length > 0);"
    for row, entry, texts in zip(shown, catalog.messages, EDITS.values(), strict=True):
        flagged = dict(zip(texts, page.browser.execute_script(script, row, texts), strict=True))
        assert flagged == {text: bool(breaking_findings(catalog, entry, [text], ())) for text in texts}


def test_accept_all_takes_what_is_shown_but_nothing_broken(page):
    page.open()
    page.search("window")
    page.press("r")
    page.one("#clear").click()
    page.press("a", holding=Keys.SHIFT)
    assert page.texts("#confirm-title") == ["Accept 3 entries?"]
    assert "Left out: 1 with an error" in page.texts("#confirm-text")[0]
    page.press(Keys.ENTER)
    assert sorted(page.texts(".decision")) == ["✓ Accepted"] * 3 + ["✕ Rejected"]
    page.press("u")
    assert page.texts(".decision") == ["✕ Rejected"]
    page.search("print")
    page.press("a")
    assert page.texts(".faults p") == ["✕ Missing: %s"]


def test_accept_all_reaches_entries_that_are_not_drawn_yet(page, project):
    project.write("".join(f'\n#, fuzzy\nmsgid "Page {n}"\nmsgstr "Página {n}"\n' for n in range(150)))
    page.open()
    assert len(page.listed()) < 150
    page.one("#accept-all").click()
    page.one("#confirm-yes").click()
    assert page.decided() == 150
    until(lambda: page.browser.execute_script("scrollTo(0, 1e6)") or len(page.texts(".decision")) == 150)


def test_keys_do_not_fire_during_composition(page):
    page.open()
    page.search("window")
    page.press("e")
    page.browser.execute_cdp_cmd("Input.imeSetComposition", {"text": "まど", "selectionStart": 2, "selectionEnd": 2})
    for key, modifiers in (("Escape", 0), ("Enter", 2)):
        page.browser.execute_cdp_cmd(
            "Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": key, "modifiers": modifiers}
        )
    page.browser.execute_cdp_cmd("Input.insertText", {"text": "窓"})
    assert page.decided() == 0
    page.press(Keys.ENTER, holding=Keys.CONTROL)
    assert page.texts(".target .text")[0].endswith("窓")


def test_keys_work_on_a_cyrillic_layout(page):
    page.open()
    page.search("window")
    page.browser.execute_cdp_cmd("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "ф", "code": "KeyA"})
    assert page.texts(".decision") == ["✓ Accepted"]


def test_work_survives_a_reload_and_a_new_report(page, project):
    page.open()
    page.search("window")
    page.press("a")
    page.search("folder")
    page.press("e")
    page.retype("A medias")
    page.browser.refresh()
    assert (page.listed(), page.decided()) == ([DELETE], 1)
    assert page.one("textarea").get_property("value") == "A medias"
    page.one("textarea").send_keys(Keys.ESCAPE)
    page.one("#toast button").click()
    assert page.one("textarea").get_property("value") == "A medias"
    project.write('\nmsgid "Help"\nmsgstr "Aide"\n', "fr")
    page.open()
    assert page.decided() == 1


def test_the_page_says_so_when_the_browser_keeps_nothing(page):
    page.open()
    page.browser.execute_script("Storage.prototype.setItem = () => { throw new DOMException('full') }")
    page.search("window")
    assert not page.one("#unsaved").is_displayed()
    page.press("a")
    assert page.one("#unsaved").is_displayed()
    assert len(json.loads(page.download(lambda: page.press("d")).read_text("utf-8"))["decisions"]) == 1


def test_downloaded_decisions_can_be_loaded_again(page):
    page.open()
    page.search("window")
    page.press("e")
    page.retype("Cierra")
    page.press(Keys.ENTER, holding=Keys.CONTROL)
    file = page.download(lambda: page.press("d"))
    page.press("?")
    page.one("#forget").click()
    assert page.decided() == 0
    page.one("#upload").send_keys(str(file))
    until(lambda: page.texts(".target .text") == ["Cierra"])


def test_words_light_their_counterparts_and_why_shows_their_origin(page):
    page.open()
    page.search("window")
    word = page.browser.find_element("xpath", '//*[@class="source"]//span[.="window"]')
    webdriver.ActionChains(page.browser, duration=0).move_to_element(word).perform()
    assert page.texts(".lit") == ["window", "ventana"]
    page.press("w")
    assert "ui:window" in until(lambda: page.texts(".why td"))
    assert "Clusters and their words" in page.texts(".why summary")


def test_an_alternative_is_one_click_away(page):
    entry = next(each for each in page.open()["entries"] if "plural" not in each and "others" in each["forms"][0])
    card = f'[aria-label="{entry["msgid"]}"]'
    page.one(f"{card} .others button").click()
    assert page.texts(f"{card} .target .text") == entry["forms"][0]["others"][:1]
    assert page.texts(".decision") == ["✎ Edited"]


def test_the_overview_and_the_terms_lead_to_their_entries(page):
    Path("terms.csv").write_text("source,target\nfolder,archivador\n")
    page.open("--glossary", "terms.csv")
    page.one('[data-view="overview"]').click()
    assert page.texts(".figures td")[2:6] == ["1", "4", "1", "1"]
    page.browser.find_element("xpath", '//*[@id="overview"]//button[.="Fuzzy"]').click()
    assert page.listed() == ["Print %s"]
    page.one('[data-view="terms"]').click()
    assert page.texts(".renderings .chip") == ["✕ Not the term"]
    page.one(".renderings button").click()
    assert (page.listed(), page.texts(".source .term")) == ([DELETE], ["folder"])


def test_catalog_text_stays_text(page, project):
    markup = "</script><!--<script><img src=x onerror=document.title=1>\u2028{{ 7*7 }} 😀 &amp;"
    entry = polib.POEntry(msgid=markup, msgstr=markup, msgctxt=markup, flags=["fuzzy"])
    project.write(f"\n# {markup[:56]}\n#. {markup[:56]}\n{entry}", "ar")
    project.catalog.unlink()
    page.open()
    assert page.texts(".text") == [markup, markup]
    assert page.texts(".facts dd") == [markup, markup[:56], markup[:56]]
    assert page.texts("img") == []
    assert page.browser.title == "Translation review: Arabic"
    target = page.one(".target .text")
    assert (target.get_attribute("lang"), target.get_attribute("dir")) == ("ar", "rtl")
    page.press("a")
    project.run("apply", page.download(lambda: page.press("d")))
    assert read_catalog(Path("locale/ar.po")).messages[0].flags == ()


def test_the_policy_blocks_markup_even_if_it_got_into_the_page(page, project):
    project.data()
    markup = '<script>document.title = "ran"</script><img src="report.html">'
    project.report.write_text(project.report.read_text("utf-8").replace("<main>", f"{markup}<main>"), "utf-8")
    page.browser.get(project.report.resolve().as_uri())
    assert page.browser.title != "ran"
    assert sum("Content Security Policy" in each["message"] for each in page.browser.get_log("browser")) == 2


LOWEST_CONTRAST = """
const channel = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const luminance = (colour) =>
  colour.match(/[\\d.]+/g).slice(0, 3).reduce((sum, v, at) => sum + channel(v / 255) * [0.2126, 0.7152, 0.0722][at], 0);
const behind = (element) => {
  const colour = getComputedStyle(element).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? behind(element.parentElement) : colour;
};
const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
const shown = [...document.querySelectorAll("body *")].filter((each) => each.checkVisibility() && hasText(each));
return shown.map((each) => {
  const [a, b] = [getComputedStyle(each).color, behind(each)].map(luminance);
  return [(Math.max(a, b) + 0.05) / (Math.min(a, b) + 0.05), each.outerHTML.slice(0, 80)];
}).sort((a, b) => a[0] - b[0])[0];
"""


def test_every_view_meets_aa_contrast_in_both_themes_and_fits_a_phone(page):
    Path("terms.csv").write_text("source,target,forbidden\nfolder,archivador,carpeta\nwindow,ventana,\n")
    page.open("--glossary", "terms.csv")
    page.press("w", "a", "j", "r", "e", "%")
    metrics = {"width": 320, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    themes = set()
    for view in ("review", "overview", "terms"):
        page.one(f'[data-view="{view}"]').click()
        for _ in range(2):
            page.one("#theme").click()
            themes.add(page.one("body").value_of_css_property("background-color"))
            ratio, element = page.browser.execute_script(LOWEST_CONTRAST)
            assert ratio >= 4.5, element
        assert (
            page.browser.execute_script(
                "const root = document.documentElement; return root.scrollWidth - root.clientWidth"
            )
            == 0
        )
    assert len(themes) == 2
