"""Each kind of positive evidence, with the right translation beside the wrong one."""

import json
from functools import cache

import pytest
from click.testing import CliRunner

from l10n_transdb.checks.review import Reviewer
from l10n_transdb.cli.main import main
from l10n_transdb.errors import PackError
from l10n_transdb.languages.loader import load_pack, pack_folders
from l10n_transdb.model import Pair, Request, Review
from l10n_transdb.pipeline import Translator
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.reading import read_cues, reading_entries


@cache
def reviewer(language, memory=()):
    return Reviewer(Resources("en", language, memory=memory))


def warnings(language, source, text, memory=()):
    findings = reviewer(language, tuple(memory)).review(Request(source), text).findings
    return [finding for finding in findings if finding.severity != "info"]


PAIRS = """
opposite | de | Enable the sounds | Die Klänge aktivieren | Die Klänge deaktivieren
opposite | de | Off | Aus | Ein
opposite | es | Show fewer results | Mostrar menos resultados | Mostrar más resultados
opposite | ja | Move the layer up | レイヤーを上へ移動 | レイヤーを下へ移動
opposite | ru | The name is not correct | Имя неправильное | Имя правильное
negation | ja | The playlist does not exist. | プレイリストは存在しません。 | プレイリストは存在します。
quantifier | de | Enter no more than 3 names. | Geben Sie höchstens 3 Namen ein. | Geben Sie mindestens 3 Namen ein.
quantifier | fr | Only images are allowed | Seules les images sont autorisées | Toutes les images sont autorisées
quantifier | ko | Delete all files | 모든 파일 삭제 | 일부 파일 삭제
numbers | es | Three files were copied | Se copiaron tres archivos | Se copiaron dos archivos
numbers | de | Size in MB | Größe in MB | Größe in GB
numbers | ru | Use -1 for no limit | Укажите -1, чтобы не было ограничения | Укажите 1, чтобы не было ограничения
roles | de | Copy {a} to {b} | {a} nach {b} kopieren | {b} nach {a} kopieren
roles | ja | Add the user to the group | ユーザーをグループに追加 | グループをユーザーに追加
roles | ru | Import the keys from a file | Импортировать ключи из файла | Импортировать ключи в файл
roles | es | Save before printing | Guardar antes de imprimir | Imprimir antes de guardar
mood | de | Delete the album | Das Album löschen | Das Album wurde gelöscht
mood | es | You must restart the server | Debe reiniciar el servidor | Puede reiniciar el servidor
mood | zh_CN | You must enter a name | 您必须输入名称 | 您可以输入名称
mood | ru | The file will be deleted | Файл будет удалён | Файл был удалён
wrong-sense | de | Exit | Beenden | Ausgang
wrong-sense | pt_BR | Save the image | Salvar a imagem | Economizar a imagem
wrong-sense | de | Press the key | Die Taste drücken | Den Schlüssel drücken
word-replaced | es | Copy the file | Copiar el archivo | Mover el archivo
word-replaced | de | Delete the folder | Den Ordner entfernen | Die Katze frisst Fisch
word-lost | es | Delete the folder permanently | Eliminar la carpeta para siempre | Eliminar la carpeta
word-added | ru | Save the document | Сохранить документ | Сохранить документ и закрыть окно
chatter | de | File size | Dateigröße | Hier ist die Übersetzung: Dateigröße
chatter | ja | Unknown error | 不明なエラー | 日本語では「不明なエラー」です
untranslated | ru | Show the hidden folders | Показать скрытые папки | Показать hidden папки
"""


@pytest.mark.parametrize("row", PAIRS.strip().splitlines())
def test_the_wrong_translation_is_named_and_the_right_one_passes(row):
    check, language, source, right, wrong = row.split(" | ")
    assert warnings(language, source, right) == []
    (finding,) = warnings(language, source, wrong)
    assert finding.check in ((check, "negation") if check == "opposite" else (check,))
    assert all(word in wrong for word in finding.target_words if word.isalpha())


@pytest.mark.parametrize(
    ("language", "source", "text"),
    [
        ("fr", "Digits are only allowed in the title.", "Les chiffres ne sont autorisés que dans le titre."),
        ("fr", "February", "févr."),
        ("de", "New messages", "Neue Mitteilungen"),
        ("de", "Save power", "Energie sparen"),
        ("ja", "Only numbers can be used", "数字しか使用できません"),
        ("ru", "The key never expires", "Ключ никогда не истекает"),
        ("de", "music;player;", "Musik;Wiedergabe;Lied;Radio;Drucker;"),
    ],
)
def test_what_translators_really_write_passes(language, source, text):
    assert warnings(language, source, text) == []


def test_a_project_may_keep_its_own_term_but_not_swap_opposites():
    usage = [Pair("Open the folder", "Das Bild öffnen"), Pair("Rename the folder", "Das Bild umbenennen")]
    assert warnings("de", "Delete the folder", "Das Bild löschen")
    assert not warnings("de", "Delete the folder", "Das Bild löschen", usage)
    swapped = [Pair("Enable sounds", "Klänge deaktivieren"), Pair("Enable plugins", "Plugins deaktivieren")]
    assert warnings("de", "Enable images", "Bilder deaktivieren", swapped)[0].check == "opposite"


def test_only_a_doubtful_entry_waits_for_the_catalog():
    assert isinstance(reviewer("de").examine(Request("Delete the folder"), "Den Ordner löschen"), Review)
    assert reviewer("de").examine(Request("Delete the folder"), "Das Bild löschen")().findings


def test_every_review_has_the_same_signs():
    cases = [("de", "Open", "Öffnen"), ("de", "%s", "%s"), ("de", "a " * 3000, "b"), ("fi", "Open", "Avaa")]
    signs = [reviewer(language).review(Request(source), text).signs for language, source, text in cases]
    assert len({frozenset(each) for each in signs}) == 1
    assert [(each["read"], each["has_pack"]) for each in signs] == [(1, 1), (0, 0), (0, 0), (1, 0)]
    assert signs[0]["by_customary"] == 1


def test_without_a_pack_what_needs_none_is_checked(tmp_path):
    verbs = {"Open": "Avaa", "Copy": "Kopioi", "Print": "Tulosta", "Save": "Tallenna", "Show": "Näytä"}
    verbs |= {"Hide": "Piilota", "Send": "Lähetä", "Close": "Sulje"}
    pairs = {f"{verb} {noun}": f"{verbs[verb]} {word}" for verb in verbs for noun, word in NOUNS.items()}
    wrong = {
        "Delete folder": ("Poista viesti", "word-replaced"),
        "Wait 30 seconds": ("Odota 60 sekuntia", "numbers"),
        "Rename the window": ("Переименовать окно", "language"),
        "Restart and close all the windows": ("Käynnistä and close all the windows", "untranslated"),
        "The disk is full, so nothing more can be written to it today": ("Täynnä", "length"),
    }
    pairs |= {source: text for source, (text, _) in wrong.items()}
    header = 'msgid ""\nmsgstr "Language: fi\\nContent-Type: text/plain; charset=UTF-8\\n"\n'
    entries = "".join(f'\nmsgid "{source}"\nmsgstr "{text}"\n' for source, text in pairs.items())
    (tmp_path / "fi.po").write_text(header + entries, "utf-8")
    result = CliRunner().invoke(main, ["check", str(tmp_path), "--format", "json", "--jobs", "1"])
    found = {finding["msgid"]: finding["check"] for finding in json.loads(result.stdout)["findings"]}
    assert found == {source: check for source, (_, check) in wrong.items()}
    assert "not negation, opposites" in result.stderr


NOUNS = {"folder": "kansio", "message": "viesti", "page": "sivu"}


@pytest.mark.parametrize("code", sorted(set(pack_folders()) - {"en_GB"}))
def test_built_in_packs_have_cues(code):
    assert {"all", "at-least"} <= read_cues(load_pack(code)).patterns.keys()


def dialect(tmp_path, name, text):
    (tmp_path / "de_XX" / "reading").mkdir(parents=True)
    (tmp_path / "de_XX" / "language.toml").write_text('extends = "de"\n', "utf-8")
    (tmp_path / "de_XX" / "reading" / name).write_text(text, "utf-8")
    return load_pack("de_XX", [tmp_path])


def test_a_reading_word_is_read_in_its_forms_and_never_written(tmp_path):
    dialect(tmp_path, "synonyms.tsv", "folder\tnoun\tSammelkiste\n")
    translator = Translator("de_XX", packs=[tmp_path])
    review = translator.review("Delete the folders", "Die Sammelkisten löschen")
    assert (review.agreement, review.signs["by_reading"]) == (1, 0.5)
    assert "Ordner" in translator.translate("Delete the folders").text


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("cues.toml", "[cues]\nall = 'x'\nmsut = 'x'\n", r"cues.toml:3.*did you mean must"),
        ("cues.toml", "[cues]\nall = '('\n", r"cues.toml:2.*bad regular expression"),
        ("everyday.tsv", "# Words\nexit\tnoun\tAusgang\n", r"everyday.tsv:2.*a colon"),
    ],
)
def test_bad_reading_data_is_named_with_its_line(tmp_path, name, text, cause):
    pack = dialect(tmp_path, name, text)
    with pytest.raises(PackError, match=cause):
        read_cues(pack), list(reading_entries(pack, load_pack("en")))
