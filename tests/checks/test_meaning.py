import json
from functools import cache
from random import Random

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.model import Pair
from l10n_transdb.pipeline import Translator
from l10n_transdb.workflow.learn import learn

translator = cache(Translator)


def warnings(language, source, text, reviewer=None):
    findings = (reviewer or translator(language)).review(source, text).findings
    return [finding for finding in findings if finding.severity != "info"]


@pytest.mark.parametrize(
    ("language", "source", "text"),
    [
        ("ja", "Cannot delete the selected file", "選択したファイルを削除できません"),
        ("ja", "You must enter a name.", "名前を入力しなければなりません。"),
        ("ja", "No", "いいえ"),
        ("ko", "Cannot open the folder", "폴더를 열 수 없습니다"),
        ("zh_CN", "Cannot open the folder", "无法打开文件夹"),
        ("de", "Select the security settings", "Wählen Sie die Sicherheitseinstellungen aus"),
        ("de", "File not found", "Datei nicht gefunden"),
        ("de", "Hide the toolbar", "Die Werkzeugleiste nicht anzeigen"),
        ("es", "Invalid file name", "Nombre de archivo no válido"),
        ("es", "Wait 1,500 seconds", "Espere 1.500 segundos"),
        ("fr", "The image cannot be saved", "L’image ne peut pas être enregistrée"),
        ("pt_BR", "Remove the selected users", "Remover os usuários selecionados"),
        ("ru", "Search in the selected folders", "Искать в выбранных папках"),
        ("en_GB", "Choose a color for the trash", "Choose a colour for the wastebasket"),
        ("de", "GitHub", "GitHub"),
    ],
)
def test_a_right_translation_passes(language, source, text):
    assert warnings(language, source, text) == []


@pytest.mark.parametrize(
    ("language", "source", "text", "check", "words"),
    [
        ("es", "Disable the plugin", "Activar el complemento", "opposite", "source says 'disable', translation reads"),
        ("ja", "Import bookmarks", "ブックマークをエクスポート", "opposite", "reads back as 'export'"),
        ("de", "Save before printing", "Nach dem Drucken speichern", "opposite", "'before'"),
        ("ja", "Cannot delete the file", "ファイルを削除できます", "negation", "no such negation"),
        ("ru", "The file was saved", "Файл не был сохранён", "negation", "negated by 'не'"),
        ("fr", "The disk is not empty", "Le disque est vide", "negation", "'not'"),
        ("de", "Delete the folder", "Das Bild löschen", "word-replaced", "'folder', translation reads back as 'image'"),
        ("es", "Delete files and folders and bookmarks", "Eliminar archivos", "word-lost", "'folders'"),
        ("es", "Print", "Imprimir la contraseña del usuario", "word-added", "'password' (contraseña)"),
        ("de", "Wait 30 seconds", "60 Sekunden warten", "numbers", "source says 30, translation says 60"),
        ("ja", "Keep 200 messages", "メッセージを保持", "numbers", "lacks the number 200"),
        ("ja", "The disk is full. Delete some old files.", "ディスクがいっぱいです。", "sentence", "Delete some old"),
        ("es", "The disk is full.", "El disco está lleno. Compre una impresora nueva hoy.", "sentence", "Compre"),
        ("de", "Save the file", "Die Datei speichern, danach den Drucker neu starten", "word-added", "Drucker"),
        ("de", "1, 2, 3", "1, 2, 4", "numbers", "source says 3, translation says 4"),
        ("de", "Open the selected file", "Open the selected file", "untranslated", "left untranslated"),
        ("es", "Open the selected file", "Die ausgewählte Datei öffnen", "language", "German, not Spanish"),
        ("zh_CN", "Open the selected file", "選択したファイルを開く", "language", "Japanese"),
        ("fr", "Open the file", "Άνοιγμα αρχείου", "language", "not in the script of French"),
    ],
)
def test_a_mistake_is_named_in_plain_words(language, source, text, check, words):
    found = warnings(language, source, text)
    assert [finding.check for finding in found] == [check]
    assert words in found[0].message
    assert all(word in source for word in found[0].source_words)
    assert all(word in text for word in found[0].target_words)


def test_words_that_passed_through_earn_nothing():
    source = "Delete the folder"
    right, half, none = (
        translator("de").review(source, text).agreement for text in ("Den Ordner löschen", "Den folder löschen", source)
    )
    assert (right, none) == (1, 0)
    assert 0 < half <= 0.5


def test_links_and_signs():
    review = translator("de").review("Delete the folders", "Die Ordner löschen")
    assert [(link.source, link.target) for link in review.links] == [("Delete", "löschen"), ("folders", "Ordner")]
    wrong = translator("de").review("Delete the folders", "Die Bilder drucken")
    assert review.signs.keys() == wrong.signs.keys()
    assert review.signs["imprint"] > wrong.signs["imprint"]
    assert review.signs["risk"] < 0.5 < wrong.signs["risk"]


def test_a_pair_never_vouches_for_itself_but_other_entries_do():
    source, text = "Delete the folder", "Das Bild löschen"
    itself = [Pair(source, text), Pair(source, text, "menu"), Pair("Delete the folders", text)]
    assert warnings("de", source, text, Translator("de", memory=itself))
    verbs = {"Open": "öffnen", "Move": "verschieben", "Copy": "kopieren", "Rename": "umbenennen", "Share": "teilen"}
    others = [Pair(f"{verb} the folder", f"Das Bild {german}") for verb, german in verbs.items()]
    assert not warnings("de", source, text, Translator("de", memory=itself + others))


def write_catalog(path, language, pairs):
    header = f'msgid ""\nmsgstr "Language: {language}\\nContent-Type: text/plain; charset=UTF-8\\n"\n'
    path.write_text(header + "".join(f'\nmsgid "{one}"\nmsgstr "{other}"\n' for one, other in pairs), "utf-8")
    return path


def test_a_database_that_learned_the_pair_does_not_vouch_for_it(tmp_path):
    wrong = ("Delete the folder", "Das Bild löschen")
    pairs = [wrong, ("Delete the file", "Die Datei löschen"), ("Open the file", "Die Datei öffnen")]
    learn([write_catalog(tmp_path / "de.po", "de", pairs)], tmp_path / "a.db")
    assert warnings("de", *wrong, Translator("de", db=tmp_path / "a.db"))


def test_a_language_without_a_pack_is_checked_by_what_was_learned(tmp_path):
    verbs = {"Open": "Avaa", "Delete": "Poista", "Copy": "Kopioi", "Print": "Tulosta", "Save": "Tallenna"}
    nouns = {"file": "tiedosto", "folder": "kansio", "image": "kuva", "message": "viesti", "page": "sivu"}
    pairs = [(f"{verb} {noun}", f"{verbs[verb]} {nouns[noun]}") for verb in verbs for noun in nouns]
    learn([write_catalog(tmp_path / "fi.po", "fi", pairs[1:])], tmp_path / "a.db")
    finnish = Translator("fi", db=tmp_path / "a.db", memory=[Pair(*pair) for pair in pairs])
    assert finnish.review("Open file", "Avaa tiedosto").back == "open file"
    assert not warnings("fi", "Open file", "Avaa tiedosto", finnish)
    assert "'image' (kuva)" in warnings("fi", "Open file", "Avaa kuva", finnish)[0].message
    assert (
        finnish.review("Open file", "Avaa kuva").agreement
        < 0.6
        < finnish.review("Open file", "Avaa tiedosto").agreement
    )


def test_japanese_msgids_with_english_translations():
    english, source = Translator("en", "ja"), "選択したファイルを削除できません"
    right = english.review(source, "Cannot delete the selected file")
    assert (right.findings, right.agreement) == ((), 1)
    assert [item.check for item in warnings("en", source, "Delete the selected file", english)] == ["negation"]
    assert warnings("en", source, "Cannot print the selected folder", english)[0].check == "word-replaced"


def test_the_command_reports_meaning_as_a_warning(tmp_path):
    path = write_catalog(tmp_path / "es.po", "es", [("Hide the toolbar", "Mostrar la barra de herramientas")])
    result = CliRunner().invoke(main, ["check", str(path), "--format", "json"])
    (finding,) = json.loads(result.stdout)["findings"]
    assert (result.exit_code, finding["check"], finding["severity"]) == (0, "opposite", "warning")


@pytest.mark.parametrize("language", ["ja", "ko", "de", "fr", "ru"])
def test_any_text_can_be_reviewed(language):
    random = Random(language)
    words = "not file the İ ß ǅ %s <b> </b> _ . , - ' l’ 。 ー ません を 開 파일 을 aus nicht не 12 ² ٣ ( un-"
    pieces = [*words.split(), "\u0301", "\ue000", '"']
    for _ in range(250):
        source, text = ("".join(random.choices([*pieces, " ", " ", " ", "\n"], k=random.randrange(12))) for _ in "ab")
        assert 0 <= translator(language).review(source, text).agreement <= 1


def test_an_endless_text_is_not_read():
    review = translator("de").review("open file " * 2000, "Datei öffnen " * 2000)
    assert [finding.check for finding in review.findings] == ["limits"]


@pytest.mark.parametrize(
    ("language", "source", "text"),
    [
        ("de", "Publish the page", "Veröffentlichung der Seite aufheben"),
        ("ru", "Publish the page", "Снять страницу с публикации"),
    ],
)
def test_a_verb_that_is_called_off_is_its_opposite(language, source, text):
    assert [finding.check for finding in Translator(language).review(source, text).findings] == ["opposite"]
