import json
import shutil
from pathlib import Path

import polib
import pytest

from l10n_transdb.model import Finding, Link, Request, Review
from l10n_transdb.pipeline import Translator
from l10n_transdb.reports.marks import marks_of


def by_msgid(data):
    return {entry["msgid"]: entry for entry in data["entries"]}


def test_every_entry_in_use_is_there_with_what_the_catalog_says(project):
    data = project.data()
    entries = by_msgid(data)
    assert [entry["state"] for entry in entries.values()] == ["human", *["machine"] * 4, "fuzzy", "empty"]
    opened = entries["Cannot open the file %(name)s"]
    assert (opened["developer"], opened["places"]) == (["Shown in the status bar."], ["app/files.py:41"])
    assert f"confidence={opened['confidence']:.2f} origin={opened['origin']}" in project.catalog.read_text("utf-8")
    assert "file" in opened["forms"][0]["back"]
    assert "comments" not in opened
    assert entries["Quit"]["comments"] == ["Agreed with support."]
    assert entries["Delete the folder"]["context"] == "menu"
    assert entries["Print %s"]["broken"]
    assert entries["Print %s"]["earlier"] == "Print"
    assert entries["Zorblax quuxify"]["reason"]
    assert len(entries["%d file"]["forms"]) == 2
    (file,) = data["files"]
    assert (file["path"], file["language"], file["counts"]) == ("locale/es.po", "es", ["n = 1", "n = 0, 2, 3, …"])


def test_findings_are_those_of_check(project):
    project.write('msgid "Disable the plugin."\nmsgstr "Activer le greffon"\n\nmsgid "_Quit"\nmsgstr "Quitter"\n\n'
                  'msgid "Quit"\nmsgstr "Sortir"\n', "fr")  # fmt: skip
    for options in ([], ["--ignore", "punctuation"]):
        listed = json.JSONDecoder().raw_decode(project.run("check", "locale", "--format", "json", *options))[0]
        expected = sorted((each["msgid"], each["check"], each["message"]) for each in listed["findings"])
        entries = project.data(*options)["entries"]
        found = [(entry["msgid"], f["check"], f["message"]) for entry in entries for f in entry.get("findings", [])]
        assert sorted(found) == expected
        assert {"consistency", "placeholders"} <= {check for _, check, _ in found}
        assert ("punctuation" in {check for _, check, _ in found}) == (not options)


def test_the_same_catalogs_give_the_same_bytes_in_any_folder(project, monkeypatch):
    project.data()
    first = project.report.read_bytes()
    assert str(Path.cwd()).encode() not in first
    monkeypatch.chdir(shutil.copytree(".", "../copy"))
    project.report.unlink()
    project.run("translate", "locale", "--report", project.report)
    assert project.report.read_bytes() == first


def test_an_entry_keeps_its_identity_when_its_translation_changes(project):
    before = by_msgid(project.data())
    text = project.catalog.read_text("utf-8").replace('"Salir"', '"Abandonar"\n\nmsgid "New"\nmsgstr "Nuevo"')
    project.catalog.write_text(text, "utf-8")
    after = by_msgid(project.data())
    assert [msgid for msgid in before if before[msgid]["id"] != after[msgid]["id"]] == []
    assert len({entry["id"] for entry in after.values()}) == len(after)


def test_a_report_never_translates_and_keeps_what_the_last_run_produced(project, monkeypatch):
    def alternatives():
        return {entry["msgid"]: entry["forms"][0].get("others") for entry in project.data()["entries"]}

    assert not any(alternatives().values())
    project.refresh()
    of_the_run = project.report.read_bytes()
    monkeypatch.setattr(Translator, "translate_batch", lambda *_: pytest.fail("the report translated"))
    offered = [msgid for msgid, others in alternatives().items() if others]
    assert offered
    assert project.report.read_bytes() == of_the_run
    catalog = polib.pofile(str(project.catalog))
    catalog.find(offered[0]).msgstr += " ya"
    catalog.save()
    assert alternatives()[offered[0]] is None


@pytest.mark.parametrize("damage", [(b'"msgstr":', b'"other":'), (b'details-0">', b'details-0">x'), (b"{", b"[")])
def test_a_damaged_earlier_report_is_replaced(project, damage):
    project.data("--traces", "5")
    sound = project.report.read_bytes()
    project.report.write_bytes(sound.replace(*damage))
    project.data()
    assert project.report.read_bytes() == sound


def test_terms_are_tallied_by_rendering(project):
    pairs = {"Folder": "Carpeta", "Two folders": "Dos carpetas", "New folder": "Nueva carpeta"}
    pairs |= {"Open the folder": "Abrir el directorio", "Empty the folder": "Vaciarlo", "Hide the folder": ""}
    project.write("".join(f'\nmsgid "{source}"\nmsgstr "{target}"\n' for source, target in pairs.items()))
    Path("terms.csv").write_text("source,target,pos,forbidden\nfolder,carpeta,noun,directorio\nbee,abeja,noun,\n")
    folder, bee = project.data("--glossary", "terms.csv")["terms"]
    assert [tuple(each.values()) for each in folder["renderings"]] == [
        ("Carpeta", "ok", [0, 2]),
        ("carpetas", "ok", [1]),
        ("directorio", "forbidden", [3]),
        ("", "missing", [4]),
        ("", "untranslated", [5]),
    ]
    assert bee["renderings"] == []


def test_an_unreadable_catalog_is_named_and_the_others_reported(project):
    project.write('\nmsgid "Open\nmsgstr ""\n', "fr")
    assert "fr.po:8: " in project.run("report", "locale", "-o", project.report, status=2)
    page = project.report.read_text("utf-8")
    assert "locale/fr.po is left out" in page
    assert "Salir" in page


def test_a_language_without_a_pack_gets_its_formats_checked(project):
    project.write('\n#, c-format\nmsgid "Open %s"\nmsgstr "کھولیں"\n', "ur")
    data = project.data()
    assert [data["languages"]["ur"][name] for name in ("name", "tag", "dir")] == ["Urdu", "ur", "rtl"]
    assert by_msgid(data)["Open %s"]["broken"]
    assert "locale/ur.po: the meaning was not checked" in project.report.read_text("utf-8")


def test_the_report_never_overwrites_a_catalog(project):
    before = project.catalog.read_bytes()
    assert "would overwrite a catalog" in project.run("report", "locale", "-o", project.catalog, status=2)
    assert project.catalog.read_bytes() == before


def test_settings_name_the_catalogs_and_the_report(project):
    Path("pyproject.toml").write_text('[tool.l10n-transdb]\ncatalogs = ["locale"]\nreport = "out/review.html"\n')
    assert "1 by people, 4 by machine, 1 fuzzy, 1 untranslated" in project.run("report")
    assert Path("out/review.html").is_file()


def test_catalogs_from_elsewhere_are_named_from_their_own_folder(project):
    elsewhere = Path(shutil.copytree("locale", "../elsewhere")).resolve()
    assert f"--root {elsewhere}" in project.run("report", elsewhere, "-o", project.report)
    assert '"path":"es.po"' in project.report.read_text("utf-8")


@pytest.mark.parametrize(
    ("source", "text", "links", "expected"),
    [
        ("Fi_le", "_Archivo", [("File", "Archivo")], "[0 Fi_le] _[0 Archivo]"),
        ("profile file", "x y", [("file", "y")], "profile [0 file] x [0 y]"),
        ("go go", "ve ve", [("go", "ve")] * 2, "[0 go] [1 go] [0 ve] [1 ve]"),
        ("File name", "Dateiname", [("File", "Datei"), ("name", "name")], "[0 File] [1 name] [0 Datei][1 name]"),
        ("Log in", "ログイン", [("Log", "ログイン"), ("in", "ログイン")], "[0 Log] [0 in] [0 ログイン]"),
        ("{name} name", "😀 nom {name}", [("name", "nom")], "[part {name}] [0 name] 😀 [0 nom] [part {name}]"),
        ("%s of %d", "%2$d: %1$s", [], "[part %s] of [part %d] [part %2$d]: [part %1$s]"),
        ("<b>Go</b>", "<b>Ve</b>", [("Go", "absent")], "[part <b>]Go[part </b>] [part <b>]Ve[part </b>]"),
    ],
)
def test_marks_fall_on_the_right_words(source, text, links, expected):
    marks = marks_of(Request(source), text, Review(links=tuple(Link(*link) for link in links)))
    assert " ".join(map(bracketed, (source, text), marks)) == expected


def test_lost_and_added_words_are_marked():
    findings = (Finding("opposite", "warning", "", ("Hide",), ("Mostrar",)), Finding("style", "info", "", ("all",)))
    source, target = marks_of(Request("Hide all"), "Mostrar todo", Review(findings))
    assert (bracketed("Hide all", source), bracketed("Mostrar todo", target)) == (
        "[lost Hide] all",
        "[added Mostrar] todo",
    )


def bracketed(text, marks):
    for start, end, kind in sorted(marks, key=lambda mark: -mark.start):
        text = f"{text[:start]}[{kind} {text[start:end]}]{text[end:]}"
    return text
