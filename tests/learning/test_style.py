import pytest

from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.model import Pair
from l10n_transdb.syntax.split import split


def evidence_of(*targets):
    return Evidence("xx", memory=[Pair(f"Source {number}", text) for number, text in enumerate(targets)])


@pytest.mark.parametrize(
    ("habit", "text", "restyled"),
    [
        (["Nom\u00a0:", "Taille\u00a0:"], "Date:", "Date\u00a0:"),
        (["Nom\u00a0: a", "Taille\u00a0: b"], "Heure: 12:30", "Heure\u00a0: 12:30"),
        (["Datei »a«", "Ordner »b«"], "Bild „c“ und 'd'", "Bild »c« und »d«"),
        (["voir «\u00a0a\u00a0»", "lire «\u00a0b\u00a0»"], 'l\'image "c"', "l'image «\u00a0c\u00a0»"),
        (["l’image", "d’abord"], "l'onglet", "l’onglet"),
        (["Abrir…", "Guardar…"], "Buscar...", "Buscar…"),
        (["名前：", "場所："], "種類:", "種類："),
        (["PDFを開く", "XMLを保存"], "CSV を印刷", "CSVを印刷"),
        (["PDF を開く", "XML を保存"], "CSVを印刷", "CSV を印刷"),
        (["幅（横）", "高さ（縦）"], "色 (背景)", "色（背景）"),
        (["フォルダを開く"], "フォルダーのコピー", "フォルダのコピー"),
        (["フォルダーを開く"], "フォルダのデータ", "フォルダーのデータ"),
    ],
)
def test_a_habit_is_followed(habit, text, restyled):
    evidence = evidence_of(*habit)
    assert evidence.restyle(text) == restyled
    assert evidence.restyle(restyled) == restyled


def test_without_a_clear_habit_the_text_stays():
    assert evidence_of("Abrir…", "Guardar…", "Ir...", "Ver...").restyle("Buscar... o…") == "Buscar... o…"
    assert Evidence("xx").restyle('a "b":') == 'a "b":'


def test_nested_quotes_stay_apart():
    text = "Siehe „das 'neue' Bild“"
    assert evidence_of("Datei »a«", "Ordner »b«").restyle(text) == text


def test_no_space_is_put_beside_a_tag():
    memory = [Pair("Open %s", "%s を開く"), Pair("Save %s", "%s を保存")]
    message = split("<b>%s</b> %s")
    restyled = Evidence("xx", memory=memory).restyle("\ue000名前\ue002と\ue003を", message.masked, message.parts)
    assert restyled == "\ue000名前\ue002と\ue003 を"


def test_the_place_of_accelerators_is_learned():
    memory = [Pair("_Open", "開啟(_O)"), Pair("_Save", "儲存(_S)")]
    assert Evidence("zh_TW", memory=memory).style.accelerator_style == "suffix"
