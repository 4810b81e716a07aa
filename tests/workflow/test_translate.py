"""The job, with an engine whose answers are easy to predict."""

import gettext
import importlib
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from l10n_transdb.catalog.annotations import read_annotation
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import State, entry_state, store_human_text
from l10n_transdb.catalog.writer import write_catalog
from l10n_transdb.errors import InputError, PackError
from l10n_transdb.model import Review, Translation
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.translate.job import translate_catalogs

needs_gettext = pytest.mark.skipif(not shutil.which("msgmerge"), reason="GNU gettext is not installed")
SOURCE = "Cannot delete the selected file"
SIMILAR = "Cannot delete the selected folder"


class Marker:
    def __init__(self, language, memory, mark="é"):
        if language == "fi":
            raise PackError("no pack for fi")
        self.mark = mark

    def translate_batch(self, messages, trace):
        return [list(map(self.translate, forms)) for forms in messages]

    def translate(self, request):
        if "Xyzzy" in request.text:
            return Translation("", reason="no word is known " * 9, unknown=("Xyzzy",))
        text = f"{self.mark}{request.count or ''} {request.text}"
        return Translation(text, 0.9, review=Review(back="".join(f"{request.text}\n読む{n} " for n in range(2))))


def run(*paths, mark="é", **options):
    return translate_catalogs(paths, engine=lambda language, memory: Marker(language, memory, mark), **options)


def po(path, body, language="de", rule="nplurals=2; plural=(n != 1);"):
    fields = [f"Language: {language}", "Content-Type: text/plain; charset=UTF-8", f"Plural-Forms: {rule}"]
    header = 'msgid ""\nmsgstr ""\n' + "".join(f'"{field}\\n"\n' for field in fields if not field.endswith(" "))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(f"{header}\n{body}".encode())
    return path


def message(source=SOURCE, target="", plural=None):
    if plural:
        return f'msgid "{source}"\nmsgid_plural "{plural}"\nmsgstr[0] "{target}"\nmsgstr[1] "{target}"\n\n'
    return f'msgid "{source}"\nmsgstr "{target}"\n\n'


def first(path):
    return read_catalog(path).entries[1]


def edit(path, change):
    catalog = read_catalog(path)
    catalog.entries[1] = change(catalog.entries[1])
    write_catalog(catalog)


def settles(path, **options):
    before = path.read_bytes()
    result = run(path, mark="other", **options)
    return not result.errors and not result.changed and path.read_bytes() == before


@pytest.fixture
def path(tmp_path):
    return po(tmp_path / "de.po", "# A person's note\n# transdb: is often wrong here\n" + message())


@pytest.fixture(params=[pytest.param("msgmerge", marks=needs_gettext), "pybabel"])
def merge(request, path):
    def merge(body=None):
        template = po(path.with_name("messages.pot"), body or message(), "", "")
        if request.param == "msgmerge":
            command = ["msgmerge", "-U", "--previous", "--backup=none", path, template]
        else:
            command = [
                sys.executable,
                "-m",
                "babel.messages.frontend",
                "update",
                "-l",
                "de",
                "-i",
                template,
                "-o",
                path,
            ]
        subprocess.run(command, check=True, capture_output=True)

    return merge


def test_empty_is_filled_and_ours_is_left_until_refresh(path, merge):
    run(path)
    written = first(path)
    assert (written.msgstr, written.fuzzy) == ((f"é {SOURCE}",), True)
    assert written.comments[2].startswith("transdb: confidence=0.90 origin=cluster sum=")
    assert all(len(f"# {line}") <= 76 and line.startswith("transdb: ") for line in written.comments[2:])
    merge()
    assert first(path).comments == written.comments
    assert settles(path, replace_fuzzy=True)
    run(path, mark="new", refresh=True)
    assert (first(path).msgstr, first(path).comments[:2]) == ((f"new {SOURCE}",), written.comments[:2])


def test_accepted_text_is_not_fuzzy_and_not_memory(path, merge):
    run(path, accept_above=0.9)
    merge()
    state, annotation = entry_state(first(path))
    assert (state, annotation.unreviewed, first(path).fuzzy) == (State.MACHINE, True, False)
    assert settles(path)
    assert human_pairs(read_catalog(path)) == []
    run(path, accept_above=0.91, refresh=True)
    assert first(path).fuzzy


def test_nothing_to_offer_is_said_once(path, merge):
    po(path, message("Xyzzy"))
    result = run(path).catalogs[0]
    assert (result.empty, result.unknown) == (1, {"Xyzzy": 1})
    merge(message("Xyzzy"))
    state, annotation = entry_state(first(path))
    assert (state, annotation.reason, first(path).fuzzy) == (State.DECLINED, ("no word is known " * 9).strip(), False)
    assert settles(path, refresh=True)
    assert not translate_catalogs([path], engine=pytest.fail).changed


def test_an_entry_left_empty_is_tried_again_with_a_new_glossary(path):
    class Informed(Marker):
        def translate(self, request):
            return Translation("Zauberwort", 0.5)

    run(po(path, message("Xyzzy")))
    options = EngineOptions(glossary=po(path.with_name("terms.po"), message("Xyzzy", "Zauberwort")))
    assert not translate_catalogs([path], options, engine=Marker).changed
    translate_catalogs([path], options, engine=Informed)
    assert (first(path).msgstr, read_annotation(first(path)).reason) == (("Zauberwort",), "")


@pytest.mark.parametrize(("text", "fuzzy"), [(f"é {SOURCE}", False), ("Meins", False), ("Meins", True)])
def test_text_that_a_person_took_over_is_human_from_then_on(path, merge, text, fuzzy):
    notes = first(path).comments
    run(path)
    edit(path, lambda entry: replace(entry, msgstr=(text,)).with_fuzzy(fuzzy))
    merge()
    assert run(path, refresh=True).catalogs[0].adopted == 1
    entry = first(path)
    assert (entry.msgstr, entry.fuzzy, entry.comments[:2], read_annotation(entry)) == ((text,), fuzzy, notes, None)
    merge()
    assert settles(path, refresh=True, replace_fuzzy=True)
    assert len(human_pairs(read_catalog(path))) == (not fuzzy)


@pytest.mark.parametrize("accept_above", [None, 0.5])
@pytest.mark.parametrize("plural", [None, "Cannot delete the selected folders"])
def test_our_text_on_another_source_is_translated_again(path, merge, accept_above, plural):
    run(path, accept_above=accept_above)
    merge(message(SIMILAR, plural=plural))
    assert entry_state(first(path))[0] is State.COPIED
    run(path)
    entry = first(path)
    assert entry.msgstr[0].endswith(SIMILAR)
    assert (entry.previous, entry.comments[0]) == ((), "A person's note")
    assert settles(path)


def test_accepted_text_is_translated_again_when_only_the_plural_changes(path, merge):
    run(po(path, message("file", plural="files")), accept_above=0)
    merge(message("file", plural="many files"))
    run(path)
    assert first(path).msgstr == ("é1 file", "é2 many files")


def test_others_fuzzy_text_is_counted_or_replaced_and_kept(path, merge):
    old = 'Die  "gewählte" Datei\nkann nicht gelöscht werden, und das wird auch noch eine ganze Weile so bleiben '
    old += "." * 150
    edit(path, lambda entry: store_human_text(entry, [old]))
    merge(message(SIMILAR))
    assert settles(path, refresh=True)
    assert run(path).catalogs[0].fuzzy == 1
    run(path, replace_fuzzy=True)
    merge(message(SIMILAR))
    run(path, refresh=True, mark="new")
    assert (first(path).msgstr, read_annotation(first(path)).replaced) == ((f"new {SIMILAR}",), (old,))


def test_human_and_obsolete_entries_never_change(path, merge):
    run(po(path, message("Open", "Öffnen") + message("Quit now", "Beenden") + message()))
    merge(message("Open"))
    assert [entry.obsolete for entry in read_catalog(path).entries[1:]] == [False, True, True]
    assert settles(path, refresh=True, replace_fuzzy=True)
    assert [pair.target for pair in human_pairs(read_catalog(path))] == ["Öffnen", "Beenden"]


def test_a_newer_annotation_is_refused(path):
    before = po(path, "# transdb: version=3 seal=1\n" + message()).read_bytes()
    assert "de.po:8: this annotation has format version 3" in str(run(path).errors[0])
    assert path.read_bytes() == before


def test_memory_is_own_pairs_then_those_of_the_same_language(tmp_path):
    po(tmp_path / "a/de.po", message("One", "Eins") + "#, fuzzy\n" + message("Two", "Drei"))
    po(tmp_path / "b/de.po", '#~ msgid "Old"\n#~ msgstr "Alt"\n\n' + message("a cat", "Katze", "cats") + message())
    po(tmp_path / "b/fr.po", message("One", "Un"), "fr")
    seen = []

    def engine(language, memory):
        seen.append([(pair.source, pair.count) for pair in memory])
        return Marker(language, memory)

    translate_catalogs([tmp_path], engine=engine)
    assert seen == [[("a cat", 1), ("cats", 2), ("Old", None), ("One", None)]]


@needs_gettext
def test_a_catalog_with_no_header_gets_one_and_every_form(tmp_path):
    path = tmp_path / "ru.po"
    path.write_text("#, c-format\n" + message("One file", plural="%d files"))
    run(path, accept_above=0)
    subprocess.run(["msgfmt", "-c", "-o", tmp_path / "ru.mo", path], check=True, capture_output=True)
    with open(tmp_path / "ru.mo", "rb") as file:
        translations = gettext.GNUTranslations(file)
    assert [translations.ngettext("One file", "", n)[:2] for n in (21, 3, 11)] == ["é1", "é2", "é5"]
    assert settles(path)


def test_the_last_plural_form_keeps_its_number_even_where_it_serves_one_alone(tmp_path):
    rule = "nplurals=3; plural=n==1 ? 2 : n%10==1 ? 0 : 1;"
    path = po(
        tmp_path / "ru.po", message("One file", plural="%1 files").replace("\n\n", '\nmsgstr[2] ""\n'), "ru", rule
    )
    run(path)
    assert first(path).msgstr[-1] == "é1 %1 files"


def test_catalogs_share_an_engine_only_with_the_same_language_and_memory(tmp_path):
    made = []

    def engine(language, memory):
        made.append((language, len(memory)))
        return Marker(language, memory)

    for name, language in (("a", "de"), ("b", "de"), ("c", "fr")):
        po(tmp_path / f"{name}.po", message(), language)
    po(tmp_path / "d.po", message() + message("Open", "Abrir"), "es")
    po(tmp_path / "e.po", message() + message("Quit", "Salir"), "es")
    translate_catalogs([tmp_path], engine=engine)
    assert made == [("de", 0), ("fr", 0), ("es", 2), ("es", 2)]


def test_credits_keys_and_the_source_language_are_not_translated(tmp_path):
    po(tmp_path / "de.po", message("translator-credits") + 'msgctxt "NAME OF TRANSLATORS"\n' + message("Your names"))
    po(tmp_path / "en.po", message(), "en")
    po(tmp_path / "fr.po", message("label_save") + message("menu.file.open") + message("OK"), "fr")
    credits, english, keys = translate_catalogs([tmp_path], engine=pytest.fail).catalogs
    assert (credits.empty, english.changed, keys.changed) == (2, False, False)
    assert "keys such as 'label_save'" in keys.notices[0]


def test_one_bad_file_does_not_stop_the_others(tmp_path):
    files = [po(tmp_path / "ca.po", 'msgid "a\n'), po(tmp_path / "fi.po", message(), "fi")]
    before = [file.read_bytes() for file in files]
    po(tmp_path / "fr.po", message(), "fr")
    result = run(tmp_path)
    assert [(Path(error.path).name, error.line) for error in result.errors] == [("ca.po", 7), ("fi.po", None)]
    assert ([each.translated for each in result.catalogs], [file.read_bytes() for file in files]) == ([1], before)


def test_a_language_selects_among_catalogs_but_overrides_one_file(tmp_path, path):
    po(tmp_path / "ja.po", message(), "ja_JP")
    po(tmp_path / "pt_BR.po", message(), "pt_BR")
    assert [each.language for each in run(tmp_path, languages=["ja", "pt"]).catalogs] == ["ja_JP"]
    with pytest.raises(InputError, match="no catalog for fr"):
        run(path, languages=["fr"], override_language=False)
    assert run(path, languages=["fr"]).catalogs[0].language == "fr"


def test_check_writes_nothing(path):
    before = path.read_bytes()
    assert run(path, check=True).changed
    assert path.read_bytes() == before


def test_output_leaves_the_input_and_never_overwrites_a_review(path, tmp_path):
    before, out = path.read_bytes(), tmp_path / "out" / "new.po"
    run(path, output=out)
    assert (path.read_bytes(), first(out).fuzzy) == (before, True)
    assert not run(path, output=out).changed
    edit(out, lambda entry: store_human_text(entry, ["Meins"]))
    assert "would be overwritten" in str(run(path, output=out).errors[0])
    assert first(out).msgstr == ("Meins",)


def test_output_folder_mirrors_the_input(tmp_path):
    po(tmp_path / "in/de/LC_MESSAGES/app.po", message())
    run(tmp_path / "in", output=tmp_path / "out")
    assert first(tmp_path / "out/de/LC_MESSAGES/app.po").fuzzy


@pytest.mark.parametrize(
    ("template", "sibling", "created"),
    [
        ("po/app.pot", None, "po/ja.po"),
        ("locale/app.pot", None, "locale/ja/LC_MESSAGES/app.po"),
        ("locale/app.pot", "locale/de.po", "locale/ja.po"),
        ("lang/app.pot", "lang/app-de.po", "lang/app-ja.po"),
        ("lang/app.pot", "lang/de/app.po", "lang/ja/app.po"),
        ("messages.pot", "src/i18n/de/LC_MESSAGES/site.po", "src/i18n/ja/LC_MESSAGES/site.po"),
    ],
)
def test_new_catalogs_follow_the_projects_layout(tmp_path, template, sibling, created):
    template = po(tmp_path / template, message() + message("file", plural="files"), "", "")
    if sibling:
        po(tmp_path / sibling, message())
    run(template=template, languages=["ja"])
    catalog = read_catalog(tmp_path / created)
    assert (catalog.header_field("Language"), catalog.messages[1].msgstr) == ("ja", ("é5 files",))
    assert not run(template=template, languages=["ja"]).changed


def test_a_template_leaves_other_domains_alone(tmp_path):
    other = po(tmp_path / "de/LC_MESSAGES/script.po", message("Today", "Heute"))
    before = other.read_bytes()
    run(tmp_path, template=po(tmp_path / "app.pot", message(), "", ""), languages=["de"])
    assert (other.read_bytes(), first(other.with_name("app.po")).msgid) == (before, SOURCE)


@needs_gettext
def test_a_template_keeps_and_revives_translations(tmp_path, path):
    kept = 'msgid "Op"\n"en"\nmsgstr  "Öffnen"\n'
    po(path, f'# note\n{message("Quit", "Nein")}#: a.c:1\n{kept}\n{message("Gone")}#~ msgid "Old"\n#~ msgstr "Alt"\n')
    template = po(tmp_path / "app.pot", message("Old") + "#: a.c:2\n" + message("Open") + message(SIMILAR), "", "")
    run(path, template=template)
    assert [(entry.msgstr[0], entry.obsolete) for entry in read_catalog(path).entries[1:]] == [
        ("Alt", False),
        ("Öffnen", False),
        (f"é {SIMILAR}", False),
        ("Nein", True),
    ]
    assert f"#: a.c:2\n{kept}".encode() in path.read_bytes()
    assert b"# note\n#~ msgid" in path.read_bytes()
    subprocess.run(["msgcmp", "--use-fuzzy", path, template], check=True, capture_output=True)
    assert settles(path, template=template)


def test_the_wrong_template_is_refused(tmp_path, path):
    before = po(path, "".join(message(f"Text {n}", "Text") for n in range(10))).read_bytes()
    result = run(path, template=po(tmp_path / "app.pot", message(), "", ""))
    assert "shares no message" in str(result.errors[0])
    assert path.read_bytes() == before


def test_revived_machine_text_is_still_unreviewed(path, merge):
    run(path)
    merge(message("Quit"))
    lost_its_flag = not read_catalog(path).entries[-1].fuzzy
    assert any("lost the fuzzy flag" in notice for notice in run(path).catalogs[0].notices) == lost_its_flag
    run(path, template=po(path.with_name("app.pot"), message(), "", ""))
    assert entry_state(first(path))[0] is State.MACHINE


def test_processes_give_the_same_bytes(tmp_path, monkeypatch):
    # A worker has to import the engine by name.
    (tmp_path / "counting_engine.py").write_text(
        "from l10n_transdb.model import Translation\n"
        "class Engine:\n"
        "    def __init__(self, language, memory): self.mark = f'{language}{len(memory)}'\n"
        "    def translate_batch(self, messages, trace):\n"
        "        return [[Translation(self.mark + forms[0].text, 0.5)] for forms in messages]\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    engine = importlib.import_module("counting_engine").Engine
    po(tmp_path / "in/de.po", message("One", "Eins") + "".join(message(f"Text {n}") for n in range(400)))
    po(tmp_path / "in/fr.po", message(), "fr")
    steps = []
    for jobs in (1, 2):
        output = tmp_path / str(jobs)
        translate_catalogs(
            [tmp_path / "in"], output=output, jobs=jobs, engine=engine, progress=lambda *at: steps.append(at)
        )
        assert steps[-1] == (401, 401)
    for name in ("de.po", "fr.po"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()
