from functools import cache

import pytest

from l10n_transdb.model import Pair
from l10n_transdb.pipeline import Translator

GLOSSARY = """source,target,language,pos,forbidden,note
Save the Children,Save the Children,,,,a charity
folder,フォルダ,ja,,フォルダー,
delete,消去,ja,,,
file,書類,ja,noun,,
folder,Directorio,es,,carpeta,
hard disk,unidad fija,es,,,
Settings,Ajustes,es,,,
select,,es,,seleccionar,
file,fichero,es,noun,,
file system,sistema de archivos,es,,,
bookmark,Merkliste,de,,Lesezeichen,
open,aufmachen,de,verb,,
file,Datei,de,noun,,
folder,директория,ru,,папка,
delete,стереть,ru,,,
widget,умная штука,ru,,,
folder,kansio,fi,,hakemisto,
trash,bin,en_GB,,,
folder,diretório,pt_BR,,,
"""


@pytest.fixture(scope="module")
def glossary(tmp_path_factory):
    path = tmp_path_factory.mktemp("glossary") / "terms.csv"
    path.write_text(GLOSSARY, "utf-8")
    return path


@pytest.fixture(scope="module")
def translator(glossary):
    return cache(
        lambda language: Translator(language, glossary=glossary, memory=[Pair("Yes", "+")] * (language == "fi"))
    )


def errors(translator, source, text):
    return [(item.check, item.message) for item in translator.review(source, text).findings if item.severity == "error"]


@pytest.mark.parametrize(
    ("language", "source", "expected"),
    [
        ("ja", "Cannot delete the folder", "フォルダを消去できません"),
        ("ja", "File name", "書類名"),
        ("es", "The hidden folders", "Los directorios ocultos"),
        ("es", "Settings of the hard disks", "Ajustes de las unidades fijas"),
        ("es", "Open Save the Children", "Abrir Save the Children"),
        ("de", "Opens the new bookmarks", "Macht die neuen Merklisten auf"),
        ("ru", "Deleted files in this folder", "Стёртые файлы в этой директории"),
        ("en_GB", "Empty the trash", "Empty the bin"),
        ("pt_BR", "Open the folders", "Abrir os diretórios"),
        ("ru", "New widgets", "Новые умные штуки"),
    ],
)
def test_translate_inflects_the_terms(translator, language, source, expected):
    assert translator(language).translate(source).text == expected
    assert errors(translator(language), source, expected) == []


def test_a_forbidden_word_gives_way_to_the_packs_next(translator):
    assert "seleccion" in Translator("es").translate("Select the images").text.lower()
    text = translator("es").translate("Select the images").text.lower()
    assert "imágenes" in text
    assert "selec" not in text


def test_a_remembered_translation_that_violates_it_loses(glossary):
    memory = [Pair("Open the folder", "Abrir la carpeta"), Pair("Open the image", "Abre la foto")]
    translator = Translator("es", glossary=glossary, memory=memory)
    assert "el directorio" in translator.translate("Open the folder").text
    assert translator.translate("Open the image").origin == "memory"


@pytest.mark.parametrize(
    ("language", "source", "text", "check", "words"),
    [
        ("es", "Copy the folders", "Copiar las carpetas", "glossary-forbidden", "'carpetas' for 'folders'; use"),
        ("es", "Selected images", "Imágenes seleccionadas", "glossary-forbidden", "'seleccionadas'"),
        ("es", "Copy the files", "Copiar los archivos", "glossary", "requires 'fichero' for 'files'"),
        ("es", "Help Save the Children", "Ayude a salvar a los niños", "glossary-keep", "(a charity)"),
        ("ja", "New folder", "新しいフォルダー", "glossary-forbidden", "'フォルダー'"),
        ("ja", "Deleting...", "削除しています...", "glossary", "'消去'"),
        ("ja", "File not found", "ファイルが見つかりません", "glossary", "'書類'"),
        ("de", "Copy the file", "Die Daten kopieren", "glossary", "'Datei'"),
        ("de", "Bookmark name", "Lesezeichenname", "glossary-forbidden", "'Lesezeichen'"),
        ("ru", "In these folders", "В этих папках", "glossary-forbidden", "'папках'"),
        ("fi", "In the folder", "Hakemistossa", "glossary-forbidden", "'Hakemistossa'"),
    ],
)
def test_check_finds_a_violation_through_inflection(translator, language, source, text, check, words):
    ((name, message),) = errors(translator(language), source, text)
    assert name == check
    assert words in message


@pytest.mark.parametrize(
    ("language", "source", "text"),
    [
        ("es", "File a bug", "Informar de un error"),
        ("es", "Check the file system", "Comprobar el sistema de archivos"),
        ("es", "Edit the profile", "Editar el perfil"),
        ("de", "File name", "Dateiname"),
        ("de", "Open the _file", "Machen Sie die Da_tei auf"),
        ("ru", "Deleting folders", "Стирание директорий"),
        ("fi", "In the folders", "Kansioissa"),
    ],
)
def test_check_accepts_what_obeys_it(translator, language, source, text):
    assert errors(translator(language), source, text) == []


def test_a_glossary_of_japanese_terms(tmp_path):
    (tmp_path / "terms.csv").write_text("source,target,forbidden\nフォルダー,directory,folder\n", "utf-8")
    english = Translator("en", "ja", glossary=tmp_path / "terms.csv")
    assert errors(english, "フォルダーを削除", "Delete the directories") == []
    assert errors(english, "フォルダーを削除", "Delete the folders")[0][0] == "glossary-forbidden"
    assert "director" in english.translate("フォルダーを削除").text
