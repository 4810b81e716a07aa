"""The German pack: its inflections, the genders it guesses, and a sentence for each construction."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.model import Request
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

SENTENCES = {
    "Delete the selected files": "Die ausgewählten Dateien löschen",
    "Do not show hidden files": "Versteckte Dateien nicht anzeigen",
    "Copy and paste text": "Text kopieren und einfügen",
    "Add a user to the group": "Einen Benutzer zur Gruppe hinzufügen",
    "Assign the task to another user": "Die Aufgabe einem anderen Benutzer zuweisen",
    "Resize the image": "Größe des Bildes ändern",
    "Rotate the image to the left": "Das Bild nach links drehen",
    "Please enter a valid email address.": "Bitte geben Sie eine gültige E-Mail-Adresse ein.",
    "Please log in to continue.": "Bitte melden Sie sich an, um fortzufahren.",
    "Choose a file or folder.": "Wählen Sie eine Datei oder einen Ordner aus.",
    "Loading images...": "Bilder werden geladen …",
    "Could not open the file.": "Die Datei konnte nicht geöffnet werden.",
    "Unable to access the folder": "Zugriff auf den Ordner nicht möglich",
    "No printers found": "Keine Drucker gefunden",
    "The files are missing.": "Die Dateien fehlen.",
    "The download failed.": "Der Download ist fehlgeschlagen.",
    "The password cannot be empty.": "Das Passwort darf nicht leer sein.",
    "The server does not support encryption.": "Der Server unterstützt keine Verschlüsselung.",
    "The file may have been moved.": "Die Datei wurde möglicherweise verschoben.",
    "The window closes automatically.": "Das Fenster wird automatisch geschlossen.",
    "Restores the previous session": "Stellt die vorherige Sitzung wieder her",
    "Is the device connected?": "Ist das Gerät verbunden?",
    "If the folder is empty, it will be deleted.": "Wenn der Ordner leer ist, wird er gelöscht.",
    "Whether to show the toolbar": "Legt fest, ob die Werkzeugleiste angezeigt werden soll",
    "Show files that were changed today": "Dateien anzeigen, die heute geändert wurden",
    "The file that you selected does not exist.": "Die Datei, die Sie ausgewählt haben, existiert nicht.",
    "Name of the user who created the page": "Name des Benutzers, der die Seite erstellt hat",
    "Click the button to add a printer.": "Klicken Sie auf die Schaltfläche, um einen Drucker hinzuzufügen.",
    "Do you want to save the changes before closing?": "Möchten Sie die Änderungen vor dem Schließen speichern?",
    "Error while reading the configuration file": "Fehler beim Lesen der Konfigurationsdatei",
    "Security settings": "Sicherheitseinstellungen",
    "PDF file": "PDF-Datei",
    "Default font size": "Standardschriftgröße",
    "Symbolic link target": "Ziel der symbolischen Verknüpfung",
    "Larger icons": "Größere Symbole",
    "%d days ago": "Vor %d Tagen",
}

FAMILIAR = {
    "Please enter a valid email address.": "Bitte gib eine gültige E-Mail-Adresse ein.",
    "You have %d unread messages.": "Du hast %d ungelesene Nachrichten.",
}

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("You must not disclose your password.", "Sie dürfen Ihr Passwort nicht offenlegen."),
    ("You do not have to save the file.", "Sie müssen die Datei nicht speichern."),
    ("You may not edit this page.", "Sie dürfen diese Seite nicht bearbeiten."),
    ("The server might not respond.", "Der Server antwortet möglicherweise nicht."),
    ("The file is neither a folder nor a link.", "Die Datei ist weder ein Ordner noch ein Link."),
    ("Not all files were copied.", "Nicht alle Dateien wurden kopiert."),
    ("The file cannot be read or written.", "Die Datei kann nicht gelesen oder geschrieben werden."),
    ("You may have deleted the file.", "Sie haben möglicherweise die Datei gelöscht."),
    ("You may need to restart the computer.", "Sie müssen möglicherweise den Rechner neu starten."),
    ("This prevents other users from reading your files.", "Dies verhindert, dass andere Benutzer Ihre Dateien lesen."),
    ("%s has sent you a message.", "%s hat Ihnen eine Nachricht gesendet."),
    ("You must never share this key.", "Sie dürfen diesen Schlüssel nie teilen."),
    ("The value may not be negative.", "Der Wert darf nicht negativ sein."),
    ("Your changes may not be saved.", "Ihre Änderungen werden möglicherweise nicht gespeichert."),
    ("Do not delete anything.", "Nichts löschen."),
    ("Cannot open or read the file", "Die Datei kann nicht geöffnet oder gelesen werden"),
    ("Do you want the program to start automatically?", "Wollen Sie, dass das Programm automatisch gestartet wird?"),
]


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


@pytest.mark.parametrize(("source", "expected"), SENTENCES.items())
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


@pytest.mark.parametrize(("source", "expected"), FAMILIAR.items())
def test_the_plain_register_says_du(source, expected):
    assert Translator("de", register="plain").translate(Request(source)).text == expected


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


def test_a_compound_of_unknown_words_is_no_translation(translator):
    translation = translator.translate("Frobnitz zorple")
    assert (translation.text, translation.reason) == ("", "unknown words: Frobnitz-zorple")
