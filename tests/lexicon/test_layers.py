import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from l10n_transdb.languages.compiled import open_lexicon
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.lexicon.coordinates import make_coordinate
from l10n_transdb.lexicon.importers.translations import Dictionary, Equivalent
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.store import open_database


def lexicon_of(folder, *codes, db=None):
    return open_lexicon([load_pack(code, [folder]) for code in codes], db)


def words(entries):
    return [entry.word for entry in entries]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("L10N_TRANSDB_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def db(tmp_path):
    rows = [
        ("file", "やすり", "noun"),
        ("file", "綴じる", "verb"),
        ("screen", "画面", "noun"),
        ("deleted", "削除済みの", "adj"),
        ("can", "缶", "noun"),
        ("file cabinet", "書類棚", "noun"),
        ("empty file", "空ファイル", "noun"),
        ("empty nest", "空き巣", "noun"),
        ("leaf", "は", "noun"),
    ]
    with open_database(tmp_path / "words.db", write=True) as database:
        dictionary = Dictionary("test", "ja", "", [Equivalent(*row, 0, 0) for row in rows])
        database.replace_entries("test", "dictionary", dictionary.entries())
        database.add_entries("learned", "database", [Lexeme("ja", "書類", "noun", "fs:file")])
    return tmp_path / "words.db"


def test_words_terms_and_identity(packs):
    lexicon = lexicon_of(packs, "en", "ja")
    assert words(lexicon.terms("en", "Status")) == ["status bar"]
    assert lexicon.entries("en", "FILE") == lexicon.words("en", "fs:file", "noun") != ()
    assert lexicon.words("ja", "fs:file", "verb") == ()
    assert words(lexicon.all_entries("ja"))[:4] == ["鳥", "鳴く", "歌う", "ファイル"]


@pytest.mark.parametrize(
    ("context", "expected"),
    [
        ({}, ["歌う", "鳴く"]),
        ({"subject": ["human"]}, ["歌う", "鳴く"]),
        ({"subject": ["animate"]}, ["鳴く", "歌う"]),
        ({"subject": ["animate"], "object": ["human"], "morph": ["past"], "domain": "legal"}, ["鳴く", "歌う"]),
    ],
)
def test_a_verb_for_certain_subjects(packs, context, expected):
    assert words(lexicon_of(packs, "ja").words("ja", "gen:sing", "verb", make_coordinate(**context))) == expected


def test_lookup_relaxes_to_the_closest_record(make_pack):
    folder = make_pack("nl", "a:one\tnoun\tcel\na:two\tnoun\tcel[medical]\na:three\tnoun\tcel[medical formal]\n")
    lexicon = lexicon_of(folder, "nl")
    contexts = [{}, {"domain": "legal"}, {"domain": "medical"}, {"domain": "medical", "register": "formal"}]
    found = [[entry.sense for entry in lexicon.lookup("nl", "cel", make_coordinate(**c))] for c in contexts]
    assert found == [["a:one"], ["a:one"], ["a:two"], ["a:three"]]


def test_a_dialect_replaces_its_parents_words_but_still_reads_them(make_pack):
    make_pack("pt", "fs:file\tnoun\tficheiro\nfs:file\tverb\tarquivar\n")
    lexicon = lexicon_of(make_pack("pt_BR", "fs:file\tnoun\tarquivo\n", 'extends = "pt"'), "pt", "pt_BR")
    assert words(lexicon.words("pt_BR", "fs:file")) == ["arquivo", "arquivar"]
    assert words(lexicon.words("pt", "fs:file", "noun")) == ["ficheiro"]
    assert [entry.sense for entry in lexicon.entries("pt_BR", "ficheiro")] == ["fs:file"]


def test_the_order_of_layers(packs, db):
    lexicon = lexicon_of(packs, "en", "ja", db=db)
    above = lexicon.with_layer([Lexeme("ja", "文書", "noun", "fs:file", origin="glossary")])
    assert [entry.origin for entry in above.words("ja", "fs:file")] == ["glossary", "database", "pack"]
    assert words(lexicon.words("ja", "fs:file")) == ["書類", "ファイル"]


def test_a_dictionary_fills_gaps_and_hides_nothing(packs, db):
    lexicon = lexicon_of(packs, "en", "ja", db=db)
    assert [(entry.word, entry.sense) for entry in lexicon.words("ja", "ui:screen")] == [("画面", "ui:screen")]
    assert [entry.sense for entry in lexicon.entries("en", "file")] == ["fs:file"]
    assert [lexicon.entries("en", word) for word in ("deleted", "can", "empty file")] == [(), (), ()]
    assert lexicon.entries("ja", "は") == lexicon.terms("en", "file") == ()
    assert words(lexicon.terms("en", "empty")) == ["empty nest"]
    assert words(lexicon.links("ja", "やすり", "en")) == ["file"]
    assert "やすり" in words(lexicon.all_entries("ja", dictionaries=True))
    assert "やすり" not in words(lexicon.all_entries("ja"))


def test_the_cache_follows_content_and_keeps_few_versions(make_pack, cache):
    cache.mkdir()
    for name in ("de.0.lattice", "notes.txt"):
        (cache / name).touch()
        os.utime(cache / name, (0, 0))
    for number in range(6):
        folder = make_pack("nl", f"fs:file\tnoun\tbestand{number}\n")
        assert words(lexicon_of(folder, "nl").words("nl", "fs:file")) == [f"bestand{number}"]
    assert sorted(path.name[:2] for path in cache.iterdir()) == ["nl", "nl", "nl", "no"]


def test_a_compiled_pack_is_not_read_again(packs, cache):
    lexicon_of(packs, "ja")
    pack = load_pack("ja", [packs])
    pack.read_entries = None
    assert words(open_lexicon([pack]).entries("ja", "鳥")) == ["鳥"]


def test_a_damaged_or_unwritable_cache_does_no_harm(packs, cache, monkeypatch):
    lexicon_of(packs, "ja")
    (compiled,) = cache.iterdir()
    compiled.write_bytes(compiled.read_bytes()[:5000])
    assert words(lexicon_of(packs, "ja").entries("ja", "鳥")) == ["鳥"]
    monkeypatch.setenv("L10N_TRANSDB_CACHE", str(compiled / "under a file"))
    assert words(lexicon_of(packs, "ja").entries("ja", "鳥")) == ["鳥"]


def test_runs_may_compile_at_once(packs, cache):
    with ThreadPoolExecutor(6) as pool:
        found = list(pool.map(lambda _: words(lexicon_of(packs, "ja").entries("ja", "鳥")), range(6)))
    assert found == [["鳥"]] * 6
    assert len(list(cache.iterdir())) == 1
