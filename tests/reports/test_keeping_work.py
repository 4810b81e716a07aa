"""Decisions belong to the message: nothing that a reviewer did is lost, or comes back once it is applied."""

import json
import shutil
from pathlib import Path

import pytest

webdriver = pytest.importorskip("selenium.webdriver", reason="selenium, of the test extra, is not installed")
Keys = webdriver.Keys

OPEN, DELETE, CLOSE = "Cannot open the file %(name)s", "Delete the folder", "Close the window"
RELEASED = Path(__file__).parents[1] / "released" / "v1"


def card(msgid):
    return f'.entry[aria-label="{msgid}"]'


def replace_in(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def test_work_outlives_new_machine_text_and_is_marked(page, project):
    page.open()
    page.edit("window", "Cierra")
    page.search("cannot open")
    page.press("r")
    page.search("folder")
    page.press("e")
    page.retype("A medias")
    page.one("#clear").click()
    seen = project.entry(CLOSE).msgstr
    Path("terms.csv").write_text("source,target\nwindow,ventanal\nfolder,archivador\nfile,legajo\n")
    project.refresh("--glossary", "terms.csv")
    page.browser.refresh()
    assert page.texts("#older")[0].startswith("The text of 3 entries changed")
    page.one("#older button").click()
    assert page.texts(".older") == ["Made against older text"] * 3
    assert page.texts(f"{card(CLOSE)} .target .text") == ["Cierra"]
    assert page.texts(f"{card(CLOSE)} .aside") == [f"You saw{seen}", f"Now{project.entry(CLOSE).msgstr}"]
    assert page.texts(f"{card(OPEN)} .decision") == []  # The text that was rejected is gone.
    assert page.typed() == "A medias"
    assert project.run("apply", page.download()).endswith(": 1 edited\n")
    assert project.entry(CLOSE).msgstr == "Cierra"


def test_an_edit_never_overrules_a_persons_later_text_unasked(page, project):
    page.open()
    page.edit("window", "Cierra")
    replace_in(project.catalog, project.entry(CLOSE).msgstr, "Cierre")
    page.open()
    assert "Someone else changed this entry" in page.texts(".obstacle")[0]
    assert "writes 'Cierra'" in project.run("apply", page.download())
    assert project.entry(CLOSE).msgstr == "Cierre"
    page.one(f"{card(CLOSE)} .accept").click()
    project.run("apply", page.download())
    assert project.entry(CLOSE).msgstr == "Cierra"


def test_an_old_acceptance_does_not_undo_a_colleagues_rejection(page, project):
    page.open()
    page.search("window")
    page.press("r")
    rejection = page.download("theirs.json")
    page.forget()
    page.browser.refresh()
    page.press("a")
    project.run("apply", rejection)
    page.open()
    assert "Someone else changed this entry" in page.texts(".obstacle")[0]
    assert "1 skipped" in project.run("apply", page.download())


def test_typed_text_is_shown_when_its_message_is_gone(page, project):
    page.open()
    page.edit("window", "Cierra")
    replace_in(project.catalog, f'msgid "{CLOSE}"', 'msgid "Close this window"')
    page.open()
    assert page.texts("#orphans li") == [f"{CLOSE} → Cierra (locale/es.po)"]


def test_decisions_outlive_a_new_version_and_another_folder_but_stay_in_their_project(page, project, monkeypatch):
    page.open()
    page.edit("window", "Cierra")
    page.search("folder")
    page.press("r")
    file = page.download()
    replace_in(project.catalog, "files 1.0", "Other name 2.0")
    report = project.report.resolve()
    for folder, path in ((".", "locale"), ("locale", "."), ("../..", "project/locale")):
        monkeypatch.chdir(folder)
        project.run("report", path, "-o", report)
        page.visit(report)
        assert (page.decided(), page.texts(".older")) == (2, [])
    page.forget()
    page.browser.refresh()
    assert page.load(file) == "Loaded 2 decisions."
    project.write(f'\n#, fuzzy\nmsgid "{CLOSE}"\nmsgstr "Otra"\n\nmsgid "Pay"\nmsgstr "Pagar"\n')
    page.open()
    assert page.decided() == 0


def test_applied_decisions_are_retired(page, project):
    for key, is_fuzzy in (("r", True), ("a", False)):
        page.open()
        assert page.decided() == 0
        page.choose("state", "")
        page.search("quit salir")
        page.press(key)
        project.run("apply", page.download())
        assert project.entry("Quit").fuzzy == is_fuzzy
    page.open()
    assert (page.decided(), page.texts(".older")) == (0, [])


def test_an_alternative_keeps_the_typed_text(page, project):
    project.offer(CLOSE, ("Cierra", "cluster"))
    page.visit(project.report)
    own = card(CLOSE)
    page.one(f"{own} .edit").click()
    page.retype("Lo mío")
    page.one(f"{own} .others button").click()
    assert page.typed() == "Cierra"
    page.one("#toast button").click()
    assert page.typed() == "Lo mío"
    page.one(f"{own} .others button").click()
    page.browser.refresh()
    assert page.texts(f"{own} .others small")[-1] == "yours"
    page.one(f"{own} .others button:last-child").click()
    assert page.typed() == "Lo mío"


def test_a_colleagues_file_is_shown_beside_ones_own_work_and_can_be_undone(page):
    page.open()
    page.edit("window", "Suyo")
    page.edit("folder", "Su carpeta")
    theirs = page.download("ana.json")
    page.forget()
    page.open()
    page.edit("window", "Mío")
    assert page.load(theirs) == "Loaded 1 decision. Different from yours, which stay: 1."
    assert page.texts(".target .text") == ["Mío"]
    assert page.texts(".others button") == ["1Suyoana.json"]
    assert page.texts("#differs")[0].startswith("A loaded file differs from you on 1 entry")
    page.one("#toast button").click()
    assert (page.decided(), page.texts(".others"), page.texts(".target .text")) == (1, [], ["Mío"])


def test_after_a_reload_the_keys_go_on_at_an_undecided_entry(page, project):
    project.write("".join(f'\n#, fuzzy\nmsgid "Page {n}"\nmsgstr "Página {n}"\n' for n in range(40)))
    page.open()
    page.choose("order", "file")
    page.press("r" * 32)
    page.browser.refresh()
    page.press("a")
    assert page.texts(f"{card('Page 32')} .decision") == ["✓ Accepted"]
    assert "Rejected (32)" in page.texts("#decision option")
    page.choose("decision", "reject")
    page.browser.refresh()
    page.press("a")
    assert "Rejected (32)" in page.texts("#decision option")


def test_a_double_click_acts_once(page, project):
    project.offer(CLOSE, ("Cierra", "cluster"), ("Cierre", "cluster"))
    page.visit(project.report)

    def double_click(selector):
        page.actions().double_click(page.one(selector)).perform()

    double_click(".others button")
    assert page.texts(f"{card(CLOSE)} .target .text") == ["Cierra"]
    page.press("u")
    double_click(f"{card(CLOSE)} .accept")
    assert page.texts(".decision") == ["✓ Accepted"]
    page.one(f"{card(OPEN)} .edit").click()
    page.retype("No se abre")
    double_click(".save")
    page.save()
    assert (page.decided(), page.typed()) == (1, "No se abre")
    page.press(" %(name)s")
    double_click(".save")
    assert sorted(page.texts(".decision")) == ["✎ Edited", "✓ Accepted"]


def test_the_undo_of_a_message_undoes_its_own_step_and_clearing_asks(page):
    page.open()
    page.one("#accept-all").click()
    page.one("#confirm-yes").click()
    page.one(f"{card(CLOSE)} .reject").click()
    page.one("#toast button").click()
    assert page.texts(".decision") == ["✕ Rejected"]
    page.press("?")
    page.one("#forget").click()
    assert page.texts("#confirm-title") == ["Clear 1 decision?"]
    page.press(Keys.ENTER)
    assert page.decided() == 1


def test_a_reviewer_corrects_their_own_applied_decisions(page, project):
    page.open()
    page.edit("window", "Cierar")
    page.search("folder")
    page.press("r")
    first = page.download("first.json")
    before = project.catalog.read_bytes()
    project.run("apply", first)
    page.press("/", "folder", Keys.ENTER, "a")
    page.edit("window", "Cierra")
    second = page.download("second.json")
    assert project.run("apply", second).endswith(": 1 accepted, 1 edited\n")
    assert (project.entry(CLOSE).msgstr, project.entry(DELETE).translated()) == ("Cierra", True)
    corrected = project.catalog.read_bytes()
    for files in ((first, second), (second, first)):
        project.catalog.write_bytes(before)
        assert "conflict" not in project.run("apply", *files)
        assert project.catalog.read_bytes() == corrected


def test_every_conflict_of_two_reviewers_is_named(page, project):
    project.write(
        '\nmsgctxt "menu"\nmsgid "Quit"\nmsgstr "Salir"\n\n#, fuzzy\nmsgid "Page"\nmsgid_plural "Pages"\n'
        'msgstr[0] "Hoja"\nmsgstr[1] "Hojas"\n'
    )
    long = "Unas páginas" + ", y más páginas" * 5
    for name, key, text in (("a.json", "a", "Páginas"), ("b.json", "r", long)):
        page.open()
        page.choose("state", "")
        page.search("quit")
        page.press(key)
        page.search("page")
        page.press("e")
        page.one(".form + .form textarea").click()
        page.retype(text)
        page.save()
        page.download(name)
        page.forget()
    lines = project.run("apply", "a.json", "b.json").splitlines()
    assert [line.split(": ", 1)[-1].strip() for line in lines] == [
        "conflict: 'Quit' (context 'menu'): a.json:5 and b.json:5 differ, and the first stands",
        "a.json:5 accepts 'Salir'",
        "b.json:5 rejects 'Salir'",
        "conflict: 'Page': a.json:17 and b.json:17 differ, and the first stands",
        "a.json:17 writes 'Páginas'",
        f"b.json:17 writes '{long}'",
        "1 edited, 1 already applied, 2 skipped",
    ]
    assert lines[4].startswith("    plural form 1: ")
    assert not project.entry("Quit").fuzzy


def test_the_storage_and_the_decisions_file_of_the_released_version_still_load(page, project):
    shutil.copy(RELEASED / "de.po", ".")
    project.run("report", "de.po", "-o", project.report)
    page.visit(project.report)
    stored = json.loads(Path(__file__).with_name("released_storage.json").read_text("utf-8"))
    page.browser.execute_script("Object.entries(arguments[0]).forEach((item) => localStorage.setItem(...item))", stored)
    page.browser.refresh()
    assert sorted(page.texts(".decision")) == ["✎ Edited", "✕ Rejected"]
    assert (page.texts(f"{card('Open the file')} .target .text"), page.typed()) == (["Datei öffnen"], "Halb")
    assert page.one("html").get_attribute("data-theme") == "dark"
    page.one(f"{card(CLOSE)} .revert").click()
    page.browser.refresh()
    assert page.decided() == 1
    assert page.load(RELEASED / "decisions.json") == "Loaded 1 decision."
    assert page.texts(f"{card(CLOSE)} .target .text") == ["Fenster schließen"]
