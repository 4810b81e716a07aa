import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.model import Pair
from l10n_transdb.pipeline import Translator
from l10n_transdb.workflow import learn as workflow

HEADER = 'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=UTF-8\\n"\n"Language: {}\\n"\n\n'
ITALIAN = {"Open": "Apri", "Project": "Progetto", "Open project": "Apri progetto", "Close file": "Chiudi archivio"}
ITALIAN |= {"Close": "Chiudi", "File": "Archivio"}
NO_PACK = "sc"


def catalog(path, texts=ITALIAN, language="it", more=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    entries = "".join(f'msgid "{source}"\nmsgstr "{target}"\n\n' for source, target in texts.items())
    path.write_text(HEADER.format(language) + entries + more, encoding="utf-8")
    return path


def run(*arguments, code=0):
    result = CliRunner().invoke(main, list(map(str, arguments)))
    assert result.exit_code == code, result.output
    return result


def say(db, text, language="it"):
    return Translator(language, db=db).translate(text).text


def content(db):
    with closing(sqlite3.connect(db)) as connection:
        return list(connection.iterdump())


@pytest.fixture
def db(tmp_path):
    return tmp_path / "learned.db"


def test_learn_then_translate_a_language_without_a_pack(tmp_path, db):
    old = catalog(tmp_path / "old.po", language=NO_PACK)
    assert f"{NO_PACK}: 6 translations in 1 file" in run("learn", old, "--db", db).stderr
    new = catalog(tmp_path / "new.po", {"Close project": ""}, NO_PACK)
    run("translate", new, "--db", db)
    assert 'msgstr "Chiudi progetto"' in new.read_text(encoding="utf-8")


def test_learning_the_same_again_changes_no_byte_even_from_a_copy(tmp_path, db):
    path = catalog(tmp_path / "it.po")
    run("learn", path, "--db", db)
    before = db.read_bytes()
    assert "unchanged" in run("learn", path, catalog(tmp_path / "copy" / "it.po"), "--db", db).stderr
    assert db.read_bytes() == before


def test_a_corrected_file_replaces_what_it_taught_and_others_stay(tmp_path, db):
    run("learn", catalog(tmp_path / "a.po"), "--db", db)
    run("learn", catalog(tmp_path / "b.po", {"Quit": "Ecsi"}, "it_IT"), "--db", db)
    run("learn", catalog(tmp_path / "b.po", {"Quit": "Esci"}, "it_IT"), "--db", db)
    assert (say(db, "Quit"), say(db, "Open")) == ("Esci", "Apri")
    assert list(Evidence("it", db=db).word_translations("quit")) == ["esci"]


def test_only_what_people_approved_is_learned(tmp_path, db):
    more = '#, fuzzy\nmsgid "Print"\nmsgstr "Stampa"\n\n#~ msgid "Help"\n#~ msgstr "Aiuto"\n'
    path = catalog(tmp_path / "a.po", ITALIAN | {"Open file": ""}, NO_PACK, more)
    run("translate", path, "--accept-above", "0")
    assert 'msgstr "Apri archivio"' in path.read_text(encoding="utf-8")
    run("learn", path, "--db", db)
    origins = {text: Translator(NO_PACK, db=db).translate(text) for text in ("Help", "Print", "Open file")}
    assert (origins["Help"].text, origins["Print"].text, origins["Open file"].origin) == ("Aiuto", "", "cluster")


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs GNU gettext's msgfmt")
def test_compiled_catalogs_are_learned_but_not_beside_their_source(tmp_path, db):
    source = catalog(tmp_path / "po" / "it.po")
    subprocess.run(["msgfmt", source, "-o", source.with_suffix(".mo")], check=True)
    assert "in 1 file;" in run("learn", source.parent, "--db", tmp_path / "both.db").stderr
    run("learn", source.with_suffix(".mo"), "--db", db)
    assert say(db, "Close project") == "Chiudi progetto"


def test_tables_memories_and_aligned_files_go_into_one_database(tmp_path, db):
    files = {
        "a.tsv": "en\tit\nOpen\tApri\n",
        "b.tmx": '<tmx><tu><tuv lang="en"><seg>Save</seg></tuv><tuv lang="it"><seg>Salva</seg></tuv></tu></tmx>',
        "c.en": "Project\n",
        "c.it": "Progetto\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    table, memory, source, target = (tmp_path / name for name in files)
    run("learn", table, memory, "--aligned", source, target, "--db", db)
    assert [say(db, text) for text in ("Open", "Save", "Project")] == ["Apri", "Salva", "Progetto"]


def test_installed_catalogs_are_found_and_a_damaged_one_is_skipped(tmp_path, db, monkeypatch):
    locale = tmp_path / "site-packages" / "app" / "locale"
    catalog(locale / "it" / "LC_MESSAGES" / "app.po")
    catalog(locale / "nl" / "LC_MESSAGES" / "app.po", {"Open": "Openen"}, "nl")
    (locale / "it" / "LC_MESSAGES" / "broken.mo").write_bytes(b"junk")
    monkeypatch.setattr(sys, "path", [str(tmp_path / "site-packages"), *(p for p in sys.path if "-packages" not in p)])
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(workflow, "_SYSTEM_FOLDERS", ())
    result = workflow.learn([], db, installed=True, languages=["it"])
    assert [(each.language, each.pairs) for each in result.languages] == [("it", 6)]
    assert ["broken.mo" in str(error) for error in result.skipped] == [True]


def test_a_language_serves_its_regions_but_no_other_script(tmp_path, db):
    run("learn", catalog(tmp_path / "it.po"), catalog(tmp_path / "zh.po", {"Open": "打开"}, "zh_CN"), "--db", db)
    assert say(db, "Open", "it_CH") == "Apri"
    assert [Evidence(code, db=db).is_empty for code in ("zh_CN", "zh_TW")] == [False, True]


def test_the_catalog_outranks_the_database_which_can_be_asked_alone(tmp_path, db):
    run("learn", catalog(tmp_path / "it.po"), "--db", db)
    memory = [Pair("Project", "Lavoro"), Pair("Close project", "Chiudi lavoro"), Pair("Close", "Chiudi")]
    assert Translator("it", db=db, memory=memory).translate("Open project").text == "Apri lavoro"
    evidence = Evidence("it", db=db, memory=memory)
    assert list(evidence.word_translations("Project")) == ["lavoro", "progetto"]
    assert list(evidence.database_alone.word_translations("Project")) == ["progetto"]
    assert list(evidence.word_sources("Lavoro")) == ["project"]


def test_a_bad_file_leaves_no_database_behind(tmp_path, db):
    bad = catalog(tmp_path / "z.po", more='msgid "unterminated\n')
    assert "z.po:24:" in run("learn", catalog(tmp_path / "a.po"), bad, "--db", db, code=2).stderr
    assert "nothing was learned" in run("learn", catalog(bad, {"Open": ""}), "--db", db, code=2).stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.po", "z.po"]


def test_readers_run_during_learning_and_an_interruption_changes_nothing(tmp_path, db):
    run("learn", catalog(tmp_path / "a.po", language=NO_PACK), "--db", db)
    before, seen = content(db), []

    def read_then_interrupt(_):
        seen.extend([say(db, "Open", NO_PACK), say(db, "Quit", NO_PACK)])
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        workflow.learn([catalog(tmp_path / "b.po", {"Quit": "Esci"}, NO_PACK)], db, progress=read_then_interrupt)
    assert seen == ["Apri", ""]
    assert content(db) == before


def test_a_newer_or_foreign_database_is_refused_and_kept(tmp_path, db):
    path = catalog(tmp_path / "it.po")
    run("learn", path, "--db", db)
    with closing(sqlite3.connect(db)) as connection, connection:
        connection.execute("UPDATE learned_models SET format = 99")
    foreign = tmp_path / "notes.db"
    foreign.write_text("my notes, which are not a database", encoding="utf-8")
    for file, cause in (db, "format 99, newer"), (foreign, "not an l10n-transdb database"):
        before = file.read_bytes()
        assert cause in run("learn", path, "--db", file, code=2).stderr
        assert cause in run("say", "Open", "--to", "it", "--db", file, code=2).stderr
        assert file.read_bytes() == before
