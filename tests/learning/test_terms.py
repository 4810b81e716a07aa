import pytest

from l10n_transdb.model import Pair
from l10n_transdb.pipeline import Translator


def pairs(*rows):
    return [Pair(*row.split(" = ")) for row in rows]


@pytest.mark.parametrize(
    ("language", "memory", "source", "target"),
    [
        (
            "es",
            pairs("Folder = Cajón", "Open folder = Abrir cajón", "Close folder = Cerrar cajón"),
            "Delete the selected folders",
            "Eliminar los cajones seleccionados",
        ),
        (
            "de",
            pairs("Folder = Sammelmappe", "Open folder = Sammelmappe öffnen", "Save folder = Sammelmappe speichern"),
            "Delete the selected folder",
            "Die ausgewählte Sammelmappe löschen",
        ),
        (
            "ja",
            pairs("Delete = 抹消", "Delete tab = タブを抹消", "Delete page = ページを抹消"),
            "Cannot delete the file",
            "ファイルを抹消できません",
        ),
    ],
)
def test_the_catalogs_own_word_is_inflected_and_agreed_with(language, memory, source, target):
    assert Translator(language).translate(source).text != target
    assert Translator(language, memory=memory).translate(source).text == target


@pytest.mark.parametrize(
    ("word", "verb"), [("angezeigten", "anzeigen"), ("vorgeführten", "anzeigen"), ("vorblenden", "vorblenden")]
)
def test_only_a_dictionary_form_is_learned_as_a_verb(word, verb):
    memory = pairs(f"Show = {word}", f"Show files = Dateien {word}", f"Show pages = Seiten {word}")
    draft = Translator("de", memory=memory).translate("Show the selected account").text
    assert draft == f"Das ausgewählte Konto {verb}"


def test_one_stray_use_does_not_displace_the_pack():
    memory = pairs("Open folder = Abrir cajón", "Open = Abrir")
    assert "carpeta" in Translator("es", memory=memory).translate("Delete the selected folder").text


def test_the_register_follows_the_catalog_unless_it_is_given():
    memory = pairs(
        "You have no messages. = Du hast keine Nachrichten.",
        "You cannot open this file. = Du kannst diese Datei nicht öffnen.",
        "Do you want to save the changes? = Möchtest du die Änderungen speichern?",
        "You must select a folder. = Du musst einen Ordner auswählen.",
    )
    source = "You can print your document."
    assert Translator("de", memory=memory).translate(source).text == "Du kannst dein Dokument drucken."
    assert Translator("de", memory=memory, register="polite").translate(source).text.startswith("Sie können")
