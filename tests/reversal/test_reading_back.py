from functools import cache
from random import Random

import pytest

from l10n_transdb.errors import InputError
from l10n_transdb.pipeline import Translator
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.forms import load_forms, with_variants
from l10n_transdb.reversal.word import Word
from l10n_transdb.text.cache import cache_folder

resources = cache(lambda language: Resources("en", language))


def senses(words: list[Word]) -> set[str]:
    return {name for word in words for lexeme in (word.lexeme, word.term) if lexeme for name in lexeme.names}


def english(language, text):
    lexicon = resources(language).lexicon
    names = senses(resources(language).target_reader.read(text))
    return {entry.word for name in names for entry in lexicon.words("en", name)}


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [
        ("ja", "画像が保存されませんでした", "image/save"),
        ("ja", "メールサーバーを開けません", "server/open"),
        ("ko", "폴더에서 사진을 삭제했습니다", "folder/photo/delete"),
        ("zh_CN", "无法打印文件夹", "print/folder"),
        ("de", "Laufwerkseinstellungen", "drive/setting"),
        ("de", "Wählen Sie ein Bild aus.", "select/image"),
        ("de", "um es auszuwählen", "select"),
        ("de", "PDF-Dateien gespeichert", "file/save"),
        ("fr", "l’image de la barre d'outils", "image/toolbar"),
        ("es", "las imágenes de los discos duros", "image/hard disk"),
        ("ru", "удаление учётных записей", "delete/account deletion"),
        ("ru", "учётных записей", "account"),
    ],
)
def test_words_read_back_through_their_forms(language, text, words):
    assert english(language, text) >= set(words.split("/"))


def test_a_form_that_no_paradigm_makes_is_refused():
    assert "file" in english("ru", "файлами")
    assert "file" not in english("ru", "файлою")


@pytest.mark.parametrize("language", ["ca", "de", "es", "fr", "it", "ja", "ko", "pt", "ru"])
def test_nearly_every_form_of_a_pack_reads_back_to_its_sense(language):
    own, random = resources(language), Random(7)
    morphology, tried, missed = own.target.morphology, 0, []
    entries = [entry for entry in own.lexicon.all_entries(language) if entry.word.isalpha()]
    for entry in random.sample(entries, 300):
        _, variant = random.choice(list(with_variants(entry, morphology)))
        _, form = random.choice(list(morphology.forms(variant)))
        tried += 1
        if entry.sense not in senses(own.target_reader.read(form)):
            missed.append(form)
    assert len(missed) <= 0.04 * tried, missed


@pytest.mark.parametrize(
    ("language", "source", "text", "back"),
    [
        ("ja", "Cannot delete the selected file", "選択したファイルを削除できません", "cannot delete selected file"),
        ("ja", "%s was saved", "%s が保存されました", "%s was saved"),
        ("ja", "No folders found", "フォルダーが見つかりません", "folder do not find"),
        ("ko", "Cannot open the folder", "폴더를 열 수 없습니다", "cannot open folder"),
        ("de", "Delete the selected files", "Die ausgewählten Dateien löschen", "delete the selected files"),
        (
            "es",
            "Cannot open the hidden files",
            "No se pueden abrir los archivos ocultos",
            "cannot open the hidden files",
        ),
        ("zh_CN", "Cannot open the folder", "无法打开文件夹", "cannot open folder"),
        ("es", "Delete the folder", "Imprimir la contraseña", "print the password"),
    ],
)
def test_the_back_translation_reads_as_english(language, source, text, back):
    assert Translator(language).review(source, text).back == back


def test_a_stemmer_file_adds_forms(tmp_path):
    dictionary = tmp_path / "jargon.txt"
    dictionary.write_text("carpeta carpetita carpetitas\n", "utf-8")
    texts = ("Open the folder", "Abrir la carpetita")
    assert Translator("es").review(*texts).back == "open the carpetita"
    assert Translator("es", stemmers=[dictionary]).review(*texts).back == "open the folder"
    with pytest.raises(InputError, match=r"absent\.txt"):
        Translator("es", stemmers=[tmp_path / "absent.txt"]).review(*texts)


def test_a_damaged_cache_is_compiled_again(tmp_path, monkeypatch):
    monkeypatch.setenv("L10N_TRANSDB_CACHE", str(tmp_path))
    own = resources("es")
    forms, stemmer = load_forms(own.target, own.english)
    assert load_forms(own.target, own.english)[0] == forms
    for path in cache_folder().glob("es.*.forms"):
        path.write_bytes(path.read_bytes()[:1000])
    assert load_forms(own.target, own.english)[0] == forms
    assert "-" in stemmer.get_all("-s")
