import json
import os
import shutil
import subprocess
from pathlib import Path

import polib
import pytest

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import entry_state
from l10n_transdb.reports.decisions import standing_of

OPEN, DELETE, CLOSE = "Cannot open the file %(name)s", "Delete the folder", "Close the window"


def entry(project, msgid):
    return polib.pofile(str(project.catalog)).find(msgid)


def decision(project, msgid, action, *texts, **overrides):
    """As the page writes it."""
    shown = next(each for each in read_catalog(project.catalog).messages if each.msgid == msgid)
    record = {"file": "locale/es.po", "msgctxt": shown.msgctxt, "msgid": msgid, "action": action}
    state = standing_of(shown, entry_state(shown)[0])
    record |= {"msgid_plural": shown.msgid_plural, "state": state, "seen": shown.msgstr}
    return record | ({"msgstr": list(texts)} if texts else {}) | overrides


def save(*decisions, name="decisions.json", encoding="utf-8"):
    document = {"format": "l10n-transdb-decisions", "version": 1, "decisions": decisions}
    Path(name).write_text(json.dumps(document, indent=2), encoding=encoding)
    return Path(name).resolve()


def edit_by_hand(project, msgid, /, **fields):
    catalog = polib.pofile(str(project.catalog))
    vars(catalog.find(msgid)).update(fields)
    catalog.save()


def test_decisions_become_human_translations_and_nothing_else_changes(project):
    before = project.catalog.read_text(encoding="utf-8").split("\n\n")
    machine = entry(project, CLOSE).msgstr
    file = save(
        decision(project, CLOSE, "accept"),
        decision(project, DELETE, "edit", 'Borrar la "carpeta"'),
        decision(project, "%d file", "edit", "un fichero", "%d ficheros"),
        decision(project, "Zorblax quuxify", "edit", "Zorblaxear"),
        decision(project, "Print %s", "edit", "Imprimir %s"),
    )
    assert "locale/es.po: 1 accepted, 4 edited" in project.run("apply", file).replace(os.sep, "/")
    after = project.catalog.read_text(encoding="utf-8").split("\n\n")
    assert [new for old, new in zip(before, after, strict=True) if old != new] == [
        'msgctxt "menu"\nmsgid "Delete the folder"\nmsgstr "Borrar la \\"carpeta\\""',
        f'msgid "Close the window"\nmsgstr "{machine}"',
        '#, c-format\nmsgid "%d file"\nmsgid_plural "%d files"\nmsgstr[0] "un fichero"\nmsgstr[1] "%d ficheros"',
        '#, c-format\nmsgid "Print %s"\nmsgstr "Imprimir %s"',
        'msgid "Zorblax quuxify"\nmsgstr "Zorblaxear"',
    ]


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="gettext is not installed")
def test_the_result_compiles_and_a_rejection_survives_a_merge(project):
    text = 'No se abre\n"\nmsgid "%(name)s"\t\\'
    project.run("apply", save(decision(project, OPEN, "edit", text), decision(project, CLOSE, "reject")))
    subprocess.run(["msgfmt", "--check-format", "-o", "es.mo", project.catalog], check=True)
    assert polib.mofile("es.mo").find(OPEN).msgstr == text
    subprocess.run(["xgettext", "--omit-header", "-o", "files.pot", project.catalog], check=True)
    subprocess.run(["msgmerge", "-q", "-U", "-N", "--backup=none", project.catalog, "files.pot"], check=True)
    project.run("translate", "locale")
    assert entry(project, CLOSE).msgstr == ""


def test_a_second_run_changes_nothing(project):
    actions = [(CLOSE, "accept"), (DELETE, "edit", "Borrar"), (OPEN, "reject"), ("Quit", "reject")]
    file = save(*(decision(project, *each) for each in [*actions, ("Print %s", "reject")]))
    project.run("apply", file)
    project.run("translate", "locale")
    once = project.catalog.read_bytes()
    assert project.run("apply", file).endswith(": 5 already applied\n")
    assert project.catalog.read_bytes() == once


def test_the_next_translate_learns_from_an_edit(project):
    project.run("apply", save(decision(project, CLOSE, "edit", "Clausurar el ventanal")))
    with project.catalog.open("a", encoding="utf-8") as catalog:
        catalog.write('\nmsgid "Close the window..."\nmsgstr ""\n')
    project.run("translate", "locale")
    assert entry(project, "Close the window...").msgstr.startswith("Clausurar el ventanal")


def test_rejected_machine_text_is_kept_in_a_comment_and_not_offered_again(project):
    machine = entry(project, CLOSE).msgstr
    project.run("apply", save(decision(project, CLOSE, "reject")))
    rejected = project.catalog.read_bytes()
    assert entry(project, CLOSE).msgstr == ""
    assert f'was: "{machine}"' in entry(project, CLOSE).tcomment
    project.run("translate", "locale", "--check")
    project.run("translate", "locale", "--refresh")
    assert project.catalog.read_bytes() == rejected
    Path("terms.csv").write_text("source,target\nwindow,ventanal\n", encoding="utf-8")
    project.run("translate", "locale", "--refresh", "--glossary", "terms.csv")
    assert "ventanal" in entry(project, CLOSE).msgstr


def test_a_rejected_human_text_only_becomes_fuzzy_and_a_rejected_guess_makes_room(project):
    project.run("apply", save(decision(project, "Quit", "reject"), decision(project, "Print %s", "reject")))
    project.run("translate", "locale")
    human, guess = entry(project, "Quit"), entry(project, "Print %s")
    assert (human.msgstr, human.fuzzy, human.tcomment) == ("Salir", True, "Agreed with support.")
    assert "%s" in guess.msgstr
    assert 'was: "Imprimir"' in guess.tcomment


@pytest.mark.parametrize("action", [("edit", "Cierra"), ("reject",)])
@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"msgstr": "Cierre"}, "its translation changed after the report was made, to 'Cierre'"),
        ({"flags": []}, "it is approved by a person now"),
        ({"msgstr": ""}, "it is empty now"),
        ({"msgid": "Close this window"}, "no longer has this message"),
        ({"obsolete": True}, "no longer has this message"),
        ({"msgid_plural": "Close all", "msgstr_plural": {0: "a", 1: "b"}}, "plural source changed"),
    ],
)
def test_an_entry_that_changed_since_is_reported_and_skipped(project, action, change, cause):
    file = save(decision(project, CLOSE, *action))
    edit_by_hand(project, CLOSE, **change)
    before = project.catalog.read_bytes()
    assert cause in project.run("apply", file)
    assert project.catalog.read_bytes() == before


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ((OPEN, "edit", "No se abre %(nombre)s"), "has %(nombre)s where the source has %(name)s"),
        (("Print %s", "accept"), "lacks %s"),
        (("%d file", "edit", "%d fichero"), "the header asks for 2"),
        (("%d file", "edit", "%d fichero", ""), "plural form 1 is empty"),
        ((DELETE, "edit", "a", "b"), "has no plural"),
        ((DELETE, "edit", " "), "is empty"),
        ((DELETE, "edit", "Borrar\n"), "ends with a newline"),
        ((DELETE, "edit", "Bo\0rrar"), "U+0000"),
        ((DELETE, "edit", "Bo\ud800"), "U+D800"),
    ],
)
def test_a_text_that_would_break_is_refused_and_the_rest_applied(project, given, cause):
    before = str(entry(project, given[0]))
    output = project.run(
        "apply", save(decision(project, "Quit", "edit", "Abandonar"), decision(project, *given)), status=1
    )
    assert cause in output
    assert "1 edited, 1 refused" in output
    assert str(entry(project, given[0])) == before
    assert entry(project, "Quit").msgstr == "Abandonar"


def test_an_edit_against_the_glossary_is_written_and_reported_at_its_new_line(project):
    Path("terms.csv").write_text("source,target\nwindow,ventana\n", encoding="utf-8")
    file = save(decision(project, OPEN, "accept"), decision(project, CLOSE, "edit", "Cerrar el panel"))
    output = project.run("apply", file, "--glossary", "terms.csv", status=1)
    line = project.catalog.read_text(encoding="utf-8").split("\n").index(f'msgid "{CLOSE}"') + 1
    assert f"es.po:{line}: error: '{CLOSE}': the glossary requires 'ventana'" in output
    assert entry(project, CLOSE).msgstr == "Cerrar el panel"


@pytest.mark.parametrize("name", ["../es.po", "locale/../../es.po", "..\\es.po", "C:\\es.po", "{outside}", "notes.txt"])
def test_nothing_is_written_if_a_decision_leads_out_of_the_project(project, name):
    outside = Path(shutil.copy(project.catalog, "../es.po")).resolve()
    shutil.copy(project.catalog, "notes.txt")
    before = outside.read_bytes()
    file = save(
        decision(project, OPEN, "accept"), decision(project, CLOSE, "accept", file=name.format(outside=outside))
    )
    assert "is not a .po file inside the project" in project.run("apply", file, status=2)
    assert outside.read_bytes() == project.catalog.read_bytes() == Path("notes.txt").read_bytes() == before


@pytest.mark.skipif(os.name == "nt", reason="symbolic links need a privilege on Windows")
def test_a_link_does_not_lead_out_of_the_project(project):
    outside = Path(shutil.copy(project.catalog, "../es.po")).resolve()
    Path("link").symlink_to(outside.parent)
    project.run("apply", save(decision(project, CLOSE, "accept", file="link/es.po")), status=2)
    assert outside.read_bytes() == project.catalog.read_bytes()


def test_names_are_relative_to_the_settings_or_to_root(project, monkeypatch):
    first = save(decision(project, CLOSE, "accept"), name="first.json")
    second = save(decision(project, OPEN, "accept"), name="second.json")
    root = Path.cwd()
    monkeypatch.chdir("locale")
    assert "no such catalog; run this where the report was made, or give --root" in project.run(
        "apply", first, status=2
    )
    assert "1 accepted" in project.run("apply", first, "--root", root)
    (root / "pyproject.toml").write_text('[tool.l10n-transdb]\ncatalogs = ["locale"]\n')
    assert "1 accepted, 1 already applied" in project.run("apply", first, second)


def test_the_first_of_two_reviewers_wins(project):
    files = [save(decision(project, CLOSE, "edit", text), name=f"{text}.json") for text in ("Cierra", "Cierre")]
    assert "1 edited, 1 skipped" in project.run("apply", *files)
    assert entry(project, CLOSE).msgstr == "Cierra"


@pytest.mark.parametrize("msgid", [CLOSE, "Quit"])
def test_an_edit_answers_a_rejection_and_an_acceptance_does_not(project, msgid):
    given = {"no": ["reject"], "yes": ["accept"], "typed": ["edit", "Otra cosa"]}
    no, yes, typed = (save(decision(project, msgid, *each), name=f"{name}.json") for name, each in given.items())
    assert ": conflict: " in project.run("apply", no, yes)
    assert not entry(project, msgid).translated()
    assert "the edit takes the place of a rejection" in project.run("apply", typed)
    assert entry(project, msgid).msgstr == "Otra cosa"


def test_a_typed_text_that_is_not_written_is_shown_in_full(project):
    text = "Un texto largo, " * 9
    file = save(decision(project, OPEN, "edit", text), decision(project, CLOSE, "edit", text))
    edit_by_hand(project, CLOSE, msgid="Close this window")
    assert project.run("apply", file, status=1).count(f"writes {text!r}") == 2


def test_replace_machine_overwrites_new_machine_text_but_never_a_persons(project):
    file = save(*(decision(project, msgid, "edit", "Mío") for msgid in (CLOSE, DELETE, "Zorblax quuxify")))
    edit_by_hand(project, DELETE, msgstr="Suyo")
    Path("terms.csv").write_text("source,target\nzorblax quuxify,cosa\n", encoding="utf-8")
    project.run("translate", "locale", "--glossary", "terms.csv")
    edit_by_hand(project, CLOSE, msgstr="", tcomment="", flags=[])
    assert project.run("apply", file).count("--replace-machine writes the decision anyway") == 2
    assert "2 edited, 1 skipped" in project.run("apply", file, "--replace-machine")
    assert entry(project, DELETE).msgstr == "Suyo"


def test_decomposed_accents_and_capitals_in_the_file_make_no_difference(project):
    project.write('\n#, fuzzy\nmsgid "Page"\nmsgstr "Página"\n')
    project.run("apply", save(decision(project, "Page", "Accept ", seen=["Pa\u0301gina"])))
    assert (entry(project, "Page").msgstr, entry(project, "Page").fuzzy) == ("Página", False)


def test_a_dry_run_writes_nothing(project):
    before = project.catalog.read_bytes()
    assert "1 accepted" in project.run("apply", save(decision(project, CLOSE, "accept")), "--dry-run")
    assert project.catalog.read_bytes() == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_file_saved_again_by_an_editor_is_read(project, encoding):
    project.run("apply", save(decision(project, CLOSE, "edit", "Cerrá"), encoding=encoding))
    assert entry(project, CLOSE).msgstr == "Cerrá"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "format version 2, and only 1 is known here; upgrade"),
        ('"version": 1', '"version": true', '"version" must be a whole number'),
        ("l10n-transdb-decisions", "other", "not a decisions file"),
        ('"edit"', '"change"', 'decisions.json:16: decision 2: "action" must be one of accept, edit, reject'),
        ('"edit"', '"accept"', 'decisions.json:16: decision 2: its "msgstr" differs from "seen"'),
        ('"Cierra"', "7", 'decisions.json:16: decision 2: "msgstr" must be a list of strings'),
        ('"edit",', '"edit"', "decisions.json:21: not valid JSON"),
        ("{", "<!doctype html>", "use the report's Download button"),
    ],
)
def test_a_malformed_file_is_refused_whole(project, old, new, message):
    file = save(decision(project, OPEN, "accept"), decision(project, CLOSE, "edit", "Cierra"))
    file.write_text(file.read_text().replace(old, new, 1))
    before = project.catalog.read_bytes()
    assert message in project.run("apply", file, status=2)
    assert project.catalog.read_bytes() == before
