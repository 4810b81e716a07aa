"""The German pack: its inflections, the genders it guesses."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.pipeline import Translator

INFLECTIONS = [
    ("noun", "Datei", "pl", "Dateien"),
    ("noun", "Verzeichnis", "gen", "Verzeichnisses"),
    ("noun", "Verzeichnis", "dat.pl", "Verzeichnissen"),
    ("noun", "Ordner", "dat.pl", "Ordnern"),
    ("noun", "Passwort", "pl", "Passwörter"),
    ("noun", "Farbraum", "pl", "Farbräume"),
    ("noun", "Benutzerkonto", "pl", "Benutzerkonten"),
    ("noun", "Editor", "pl", "Editoren"),
    ("noun", "Link", "dat.pl", "Links"),
    ("noun", "Dateiname", "gen", "Dateinamens"),
    ("noun", "Assistent", "acc", "Assistenten"),
    ("noun", "Sicherheit", "comb", "Sicherheits"),
    ("noun", "Zeile", "comb.pl", "Zeilen"),
    ("noun", "Farbe", "comb", "Farb"),
    ("noun", "regulär~ Ausdruck", "sg.nom", "regulärer Ausdruck"),
    ("noun", "regulär~ Ausdruck", "weak.pl.dat", "regulären Ausdrücken"),
    ("adj", "neu", "n.sg.nom", "neues"),
    ("adj", "neu", "weak.n.sg.acc", "neue"),
    ("adj", "neu", "mixed.m.sg.nom", "neuer"),
    ("adj", "neu", "mixed.f.sg.dat", "neuen"),
    ("adj", "neu", "m.sg.dat", "neuem"),
    ("adj", "neu", "pl.predicative", "neu"),
    ("adj", "hoch", "f.sg.nom", "hohe"),
    ("adj", "kompatibel", "pl.nom", "kompatible"),
    ("adj", "lang", "comparative.f.sg.nom", "längere"),
    ("adj", "alt", "superlative.weak.m.sg.nom", "älteste"),
    ("verb", "öffnen", "pres", "öffnet"),
    ("verb", "ändern", "part", "geändert"),
    ("verb", "kopieren", "part", "kopiert"),
    ("verb", "bearbeiten", "part", "bearbeitet"),
    ("verb", "aus|wählen", "part", "ausgewählt"),
    ("verb", "aus|wählen", "zu", "auszuwählen"),
    ("verb", "aus|wählen", "pres.detached", "wählt"),
    ("verb", "aus|wählen", "nominal.gen", "Auswählens"),
    ("verb", "aus|wählen", "past-participle.weak.pl.nom", "ausgewählten"),
    ("verb", "neu |starten", "zu", "neu zu starten"),
    ("verb", "verschieben", "part", "verschoben"),
    ("verb", "aus|schneiden", "part", "ausgeschnitten"),
    ("verb", "herunter|laden", "pres", "herunterlädt"),
    ("verb", "ein|geben", "imp.detached", "gib"),
    ("verb", "übernehmen", "pres.du", "übernimmst"),
    ("verb", "finden", "pret.pl", "fanden"),
    ("verb", "um|benennen", "part", "umbenannt"),
]

GENDERS = {
    "Freigabe": "f",
    "Verschlüsselung": "f",
    "Projektdatei": "f",
    "Drucker": "m",
    "Arbeitsgang": "m",
    "Rechnername": "m",
    "Dokument": "n",
    "Startfenster": "n",
    "Kästchen": "n",
    "Kriterium": "n",
}


@pytest.fixture(scope="module")
def morphology():
    return load_pack("de").morphology


@pytest.fixture(scope="module")
def translator():
    return Translator("de")


@pytest.fixture(scope="module")
def words():
    paths = sorted((load_pack("de").folder / "lexicon").glob("*.tsv"))
    return [word for path in paths for _, word in read_rows(path, "de")]


def entry(pos, lemma):
    return Lexeme("de", lemma, pos, "test:word", 0, frozenset(), {})


@pytest.mark.parametrize(("pos", "lemma", "form", "expected"), INFLECTIONS)
def test_inflection(morphology, pos, lemma, form, expected):
    assert morphology.inflect(entry(pos, lemma), dotted(form)) == expected


@pytest.mark.parametrize(("noun", "gender"), GENDERS.items())
def test_gender_follows_the_last_part(morphology, noun, gender):
    assert morphology.flags(entry("noun", noun)) & {"m", "f", "n"} == {gender}


def test_every_noun_has_one_gender(morphology, words):
    nouns = [word for word in words if word.pos == "noun"]
    assert len(nouns) > 3000
    assert [noun.lemma for noun in nouns if len(morphology.flags(noun) & {"m", "f", "n"}) != 1] == []


def test_every_verb_conjugates(morphology, words):
    verbs = [word for word in words if word.pos == "verb"]
    assert len(verbs) > 1000
    assert [verb.lemma for verb in verbs if morphology.inflect(verb, dotted("pres")) == verb.word] == []


def test_a_compound_of_unknown_words_is_no_translation(translator):
    translation = translator.translate("Frobnitz zorple")
    assert (translation.text, translation.reason) == ("", "unknown words: Frobnitz-zorple")
