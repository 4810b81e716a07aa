"""Vowel harmony, suffix chains, alternation and prefixes, in packs that are data alone."""

import itertools
from pathlib import Path

import pytest

from l10n_transdb import Translator
from l10n_transdb.languages.compiled import open_lexicon
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.reversal.vocabulary import Vocabulary

PACKS = [Path(__file__).parents[1] / "released" / "v2" / "packs"]


@pytest.fixture(scope="module")
def vocabularies():
    english, packs = load_pack("en"), [load_pack(code, PACKS) for code in ("tr", "ms")]
    return {pack.code: Vocabulary(pack, english, open_lexicon([pack])) for pack in packs}


def words_of(vocabulary):
    return {entry.word: entry for entry in vocabulary.pack.read_entries() if not entry.sense.startswith("cldr:")}


@pytest.mark.parametrize(
    ("code", "word", "features", "expected"),
    [
        ("tr", "dosya", "pl.your.abl", "dosyalarınızdan"),
        ("tr", "klasör", "acc", "klasörü"),
        ("tr", "pencere", "its.loc", "penceresinde"),
        ("tr", "kitap", "acc", "kitabı"),
        ("tr", "kitap", "loc", "kitapta"),
        ("tr", "disk", "acc", "diski"),
        ("tr", "başlık", "your", "başlığınız"),
        ("tr", "saat", "pl.loc", "saatlerde"),
        ("tr", "açmak", "imperative", "aç"),
        ("tr", "açmak", "neg.past", "açmadı"),
        ("tr", "beklemek", "ongoing", "bekliyor"),
        ("tr", "kopyalamak", "ongoing", "kopyalıyor"),
        ("ms", "buka", "active", "membuka"),
        ("ms", "simpan", "active", "menyimpan"),
        ("ms", "tutup", "active", "menutup"),
        ("ms", "ubah", "active", "mengubah"),
        ("ms", "tutup", "passive", "ditutup"),
        ("ms", "simpan", "done", "tersimpan"),
    ],
)
def test_a_form_is_made_and_read_back(vocabularies, code, word, features, expected):
    vocabulary = vocabularies[code]
    entry = words_of(vocabulary)[word]
    assert vocabulary.pack.morphology.inflect(entry, dotted(features)) == expected
    assert (entry.sense, dotted(features)) in [(s.name, s.features) for s in vocabulary.lexeme(expected).senses]


def test_every_form_of_a_chain_reads_back(vocabularies):
    vocabulary = vocabularies["tr"]
    nouns = [entry for entry in words_of(vocabulary).values() if entry.pos == "noun"]
    for entry, *features in itertools.product(nouns, ["sg", "pl"], ["", "its", "your"], ["", "acc", "loc", "abl"]):
        form = vocabulary.pack.morphology.inflect(entry, frozenset(features))
        assert entry.sense in [sense.name for sense in vocabulary.lexeme(form).senses], form


@pytest.mark.parametrize("word", ["dosyaler", "kitapı", "klasörı", "açmedi"])
def test_a_form_against_the_rules_is_no_word(vocabularies, word):
    assert not vocabularies["tr"].lexeme(word).senses


def test_a_word_is_doubled(vocabularies):
    vocabulary = vocabularies["ms"]
    assert vocabulary.pack.morphology.inflect(words_of(vocabulary)["fail"], dotted("many")) == "fail-fail"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Open the file in the folder", "Klasörde dosyayı aç"),
        ("Copy the file from Firefox", "Firefox'tan dosyayı kopyala"),
        ("Copy the file from %s", "%s'den dosyayı kopyala"),
        ("Copy the file from “Opera”", "“Opera”dan dosyayı kopyala"),
    ],
)
def test_a_template_attaches_a_suffix_to_words_and_names(source, expected):
    translation = Translator("tr", packs=PACKS).translate(source)
    assert translation.text == expected
    assert [finding.message for finding in translation.review.findings if finding.severity != "info"] == []


@pytest.mark.parametrize(("text", "is_there"), [("Kitabınızdan kopyala", True), ("Dosyanızdan kopyala", False)])
def test_a_glossary_term_is_found_with_a_chain_of_suffixes(tmp_path, text, is_there):
    (tmp_path / "terms.csv").write_text("source,target\nbook,kitap\n", "utf-8")
    review = Translator("tr", packs=PACKS, glossary=tmp_path / "terms.csv").review("Copy from your book", text)
    assert all(finding.severity != "error" for finding in review.findings) == is_there
