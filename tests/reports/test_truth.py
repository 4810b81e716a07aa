"""The page never misleads: it agrees with `check` and `apply`, and shows what it says that it shows."""

import json
import tomllib
from pathlib import Path

import polib
import pytest

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.workflow.review.breakage import Breakage

webdriver = pytest.importorskip("selenium.webdriver", reason="selenium, of the test extra, is not installed")
Keys = webdriver.Keys

DELETE = "Delete the folder"
CASES = tomllib.loads(Path(__file__).with_name("editor_cases.toml").read_text("utf-8"))["case"]
# Types each text into an entry's editor, and gives the verdict that the editor then shows.
VERDICTS = """
const [card, texts] = [document.querySelectorAll(".entry")[arguments[0]], arguments[1]];
card.querySelector(".edit").click();
return texts.map((value) => {
  Object.assign(card.querySelector("textarea"), {value}).dispatchEvent(new InputEvent("input"));
  const faults = card.querySelector(".faults");
  return faults.querySelector("p:not(.caution)") ? "refused" : faults.querySelector("p") ? "doubted" : "fine";
});
"""


def entries(pairs, flags=""):
    return "".join(f'\n{flags}msgid "{source}"\nmsgstr "{text}"\n' for source, text in pairs.items())


def test_every_glossary_finding_has_a_red_row_and_no_exempted_one_has(page, project):
    Path("terms.csv").write_text("source,target,language,pos,forbidden\ndelete,eliminar,es,verb,borrar\n")
    project.write(
        entries({"Delete the file? It will be deleted.": "¿Borrar el archivo? Se borrará.", "Delete it": "Eliminar"})
        + '\n# transdb-ignore: glossary\nmsgid "Delete the page"\nmsgstr "Quitar la página"\n'
    )

    def verdicts(*options):
        page.open("--glossary", "terms.csv", *options)
        page.one('[data-view="terms"]').click()
        return page.texts(".renderings .chip")

    listing = project.run("check", "locale", "--glossary", "terms.csv", "--format", "json", status=1)
    findings = json.JSONDecoder().raw_decode(listing)[0]["findings"]
    assert verdicts() == ["✕ Forbidden", "✓ Follows", "Exempted"]
    page.one(".renderings button").click()
    assert page.listed() == [each["msgid"] for each in findings if each["check"].startswith("glossary")]
    assert verdicts("--ignore", "glossary-forbidden") == ["✓ Follows", "Exempted", "Exempted"]


def test_the_editor_and_apply_pass_one_table_of_cases(page, project):
    written = [
        polib.POEntry(
            msgctxt=str(number),
            msgid=case["source"],
            flags=[case["flag"]] if "flag" in case else [],
            **({"msgid_plural": case["plural"], "msgstr_plural": {0: "", 1: ""}} if "plural" in case else {}),
        )
        for number, case in enumerate(CASES)
    ]
    project.write("".join(f"\n{entry}" for entry in written))
    page.open()
    catalog, wrong = read_catalog(project.catalog), []
    for number, (case, entry) in enumerate(zip(CASES, catalog.messages, strict=True)):
        expected = {text: verdict for verdict in ("refused", "doubted", "fine") for text in case.get(verdict, ())}
        shown = page.browser.execute_script(VERDICTS, number, list(expected))
        for (text, verdict), editors in zip(expected.items(), shown, strict=True):
            is_refused = bool(Breakage(catalog).errors(entry, [text, case["plural"]] if "plural" in case else [text]))
            if (editors, is_refused) != (verdict, verdict == "refused"):
                wrong.append((case["source"], text, f"editor: {editors}", f"apply refuses: {is_refused}"))
    assert not wrong, "\n".join(map(str, wrong))


def test_a_term_filter_survives_a_reload_and_back_returns(page, project):
    Path("terms.csv").write_text("source,target\nfolder,archivador\n")
    with project.catalog.open("a", encoding="utf-8") as catalog:
        catalog.write(entries({"New folder": "Nuevo archivador"}))
        catalog.write(entries({"Old folder": "Viejo archivador"}, "#, fuzzy\n"))
    page.open("--glossary", "terms.csv")
    everything = page.listed()
    page.one('[data-view="terms"]').click()
    page.one(".renderings li:has(.good) button").click()
    page.browser.refresh()
    assert page.listed() == ["Old folder", "New folder"]
    page.one("#accept-all").click()
    assert page.texts("#confirm-title") == ["Accept 1 entry?"]
    assert "Left out: 1 by people" in page.texts("#confirm-text")[0]
    page.press(Keys.ESCAPE)
    page.browser.back()
    assert page.one("#terms").is_displayed()
    page.browser.back()
    assert page.listed() == everything
    page.browser.get(f"{project.report.resolve().as_uri()}#file=gone.po")
    assert page.listed() == []


def test_the_overview_tells_shipped_from_held_back_and_a_half_plural_from_a_translation(page, project):
    with project.catalog.open("a", encoding="utf-8") as catalog:
        catalog.write(entries({"Open the file": ""}))
        catalog.write('\nmsgid "Page"\nmsgid_plural "Pages"\nmsgstr[0] "Página"\nmsgstr[1] ""\n')
    project.run("translate", "locale", "--accept-above", "0")
    project.write(entries({"Open": "Agor"}), "cy")
    page.open()
    page.one('[data-view="overview"]').click()
    rows = page.texts(".panel:last-child .columns > :first-child :is(.link, .count)")
    assert dict(zip(rows[::2], rows[1::2], strict=True)) == {
        "By people": "1",
        "Machine, in use unreviewed": "1",
        "Machine, held back": "4",
        "Fuzzy": "1",
        "Untranslated": "2",
    }
    assert page.texts(".panel:first-child .histogram") == []
    assert "The meaning was not checked: there is no language pack" in page.texts(".panel:first-child")[0]
    page.one(".panel:last-child .tally li:nth-child(2) button").click()
    assert page.listed() == ["Open the file"]


def test_each_count_in_a_menu_is_what_choosing_it_lists(page, project):
    project.write(entries({"Open the window": "Ouvrir la fenêtre", "Help": "Aide"}), "fr")
    page.open()
    page.choose("state", "")
    page.search("window")
    assert page.texts("#language option") == ["All (2)", "Spanish (1)", "French (1)"]
    page.choose("language", "es")
    assert {"All (1)", "By people (0)", "By machine (1)"} <= set(page.texts("#state option"))
    page.one(".accept").click()
    assert {"Undecided (0)", "Accepted (1)"} <= set(page.texts("#decision option"))


def drawn_from_left_to_right(page, text, piece):
    """Lays the editor's value out as the text area does, and measures where each character of a piece falls."""
    script = """
    const [value, piece] = arguments;
    const block = Object.assign(document.createElement("p"), {dir: "rtl", textContent: value});
    document.body.append(block);
    const lefts = [...piece].map((_, at) => {
      const range = new Range();
      range.setStart(block.firstChild, value.indexOf(piece) + at);
      range.setEnd(block.firstChild, value.indexOf(piece) + at + 1);
      return range.getBoundingClientRect().left;
    });
    block.remove();
    return lefts;
    """
    lefts = page.browser.execute_script(script, text, piece)
    return lefts == sorted(lefts)


def test_the_right_to_left_editor_draws_code_from_left_to_right_and_stores_no_marks(page, project):
    text = "احذف <b>%(name)s</b> الآن"
    project.catalog.unlink()
    catalog = project.write(entries({"Delete <b>%(name)s</b> now": text}, "#, fuzzy, python-format\n"), "ar")
    page.open()
    page.press("e", " %(name)s")
    for piece in ("<b>", "%(name)s", "</b>"):
        assert drawn_from_left_to_right(page, page.typed(), piece)
    assert not drawn_from_left_to_right(page, text, "<b>")
    page.press(Keys.BACKSPACE * 2, ")s و")
    assert page.texts(".faults p") == []
    page.save()
    assert page.texts(".target .text .part") == ["<b>", "%(name)s", "</b>", "%(name)s"]
    project.run("apply", page.download())
    assert read_catalog(catalog).messages[0].msgstr == (f"{text} %(name)s و",)


def test_search_finds_text_as_people_type_it(page, project):
    project.catalog.unlink()
    project.write(entries({"We’ve sent it": "Gesendet", "Close it": "Schließen", "Sent, we hope": "Weg"}), "de")
    project.write(entries({"Welcome": "مَرْحَبًا أهلاً"}), "ar")
    page.open()
    page.choose("state", "")
    for query, expected in {
        "We've": ["We’ve sent it"],
        "schliessen": ["Close it"],
        "مرحبا اهلا": ["Welcome"],
        '"sent it"': ["We’ve sent it"],
        "“it sent”": [],
    }.items():
        page.search(query)
        assert page.listed() == expected, query


def test_the_report_honours_the_baseline(page, project):
    known = entries({"Open %s": "Abrir"}, "#, c-format\n")
    project.write(known)
    project.run("check", "locale", "--baseline", "known.json", "--write-baseline")
    project.write(known + entries({"Save %s": "Guardar"}, "#, c-format\n"))
    page.open("--baseline", "known.json")
    assert page.listed() == ["Save %s"]
    Path("pyproject.toml").write_text('[tool.l10n-transdb]\nbaseline = "known.json"\n')
    project.report.unlink()
    project.refresh()
    page.visit(project.report)
    assert page.listed() == ["Save %s"]


def test_on_a_phone_download_and_the_tabs_stay_in_sight(page):
    page.resize(360, 640)
    page.open()
    page.press("j" * 5)
    script = "return [scrollY, ...[...arguments].map((each) => document.querySelector(each).getBoundingClientRect())]"
    scrolled, download, tabs, entry = page.browser.execute_script(script, "#download", "nav", ".current")
    assert scrolled > 640
    assert 0 <= download["top"] < tabs["bottom"] <= min(entry["top"], 640 / 6)
