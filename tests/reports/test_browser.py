"""The report in real headless Chromium, opened from disk."""

import json
from pathlib import Path

import polib
import pytest

from l10n_transdb.catalog.reader import read_catalog

webdriver = pytest.importorskip("selenium.webdriver", reason="selenium, of the test extra, is not installed")
Keys = webdriver.Keys

OPEN, DELETE, CLOSE = "Cannot open the file %(name)s", "Delete the folder", "Close the window"


def test_filter_edit_accept_download_and_apply_by_mouse(page, project):
    machine = polib.pofile(str(project.catalog)).find(CLOSE).msgstr
    page.open()
    page.choose("state", "machine")
    page.one("#search").send_keys("folder")
    page.until(lambda: page.listed() == [DELETE])
    page.one(".entry .edit").click()
    page.retype("Borrar la carpeta ñ")
    page.one(".entry .save").click()
    page.one("#clear").click()
    page.one(f'[aria-label="{CLOSE}"] .accept').click()
    page.one(f'[aria-label="{OPEN}"] .reject').click()
    file = page.download()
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
    page.save()
    page.search("zorblax")
    page.press("e", "Zorblaxear")
    page.save()
    page.press("/", "the", Keys.TAB, "By m")  # The next control is the filter by state.
    page.one("#search").send_keys(Keys.ENTER)
    first, second, third = page.listed()
    page.press("j", "r", "u", "a", "k", "k", "e", "junk", Keys.ESCAPE, "j", "j", "r")
    page.press("d")
    page.until((page.downloads / "decisions.json").exists)
    project.run("apply", page.downloads / "decisions.json")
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
    page.save()
    assert page.decided() == 0
    page.press(Keys.BACKSPACE * 2, "e)s")
    assert page.texts(".faults p") == []
    page.save()
    assert page.decided() == 1


def test_accept_all_takes_what_is_shown_but_nothing_broken(page):
    page.open()
    page.search("window")
    page.press("r")
    page.one("#clear").click()
    page.press("a", holding=Keys.SHIFT)
    assert page.texts("#confirm-title") == ["Accept 3 entries?"]
    assert "1 with an error" in page.texts("#confirm-text")[0]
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
    page.until(lambda: page.browser.execute_script("scrollTo(0, 1e6)") or len(page.texts(".decision")) == 150)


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
    page.save()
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
    assert page.typed() == "A medias"
    page.one("textarea").send_keys(Keys.ESCAPE)
    page.one("#toast button").click()
    assert page.typed() == "A medias"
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
    assert len(json.loads(page.download().read_text("utf-8"))["decisions"]) == 1


def test_downloaded_decisions_can_be_loaded_again(page):
    page.open()
    page.search("window")
    page.press("e")
    page.retype("Cierra")
    page.save()
    file = page.download()
    page.press("?")
    page.one("#forget").click()
    page.one("#confirm-yes").click()
    assert page.decided() == 0
    page.one("#upload").send_keys(str(file))
    page.until(lambda: page.texts(".target .text") == ["Cierra"])


def test_words_light_their_counterparts_and_why_shows_their_origin(page, project):
    project.refresh()
    page.open()
    page.search("window")
    word = page.browser.find_element("xpath", '//*[@class="source"]//span[.="window"]')
    page.actions().move_to_element(word).perform()
    assert page.texts(".lit") == ["window", "ventana"]
    page.press("w")
    assert "ui:window" in page.until(lambda: page.texts(".why td"))
    assert "Clusters and their words" in page.texts(".why summary")


def test_an_alternative_names_its_engine_and_is_one_click_away(page, project):
    project.offer(CLOSE, ("Cierra la ventana", "deepl"), ("Cierre", "memory"))
    page.visit(project.report)
    assert page.texts(".others small") == ["deepl", "memory"]
    page.one(".others button").click()
    assert page.texts(".entry:has(.others) .target .text") == ["Cierra la ventana"]
    assert page.texts(".decision") == ["✎ Edited"]


def test_the_overview_and_the_terms_lead_to_their_entries(page):
    Path("terms.csv").write_text("source,target\nfolder,archivador\n")
    page.open("--glossary", "terms.csv")
    page.one('[data-view="overview"]').click()
    assert page.texts(".figures td")[2:6] == ["1", "0", "4", "1"]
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
    project.run("apply", page.download())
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
    page.resize(320, 700)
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
