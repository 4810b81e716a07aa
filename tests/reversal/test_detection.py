import json

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.languages.loader import load_pack, pack_folders
from l10n_transdb.reversal import detection
from l10n_transdb.reversal.detection import SHIPPED_PROFILE, SURE, Detector, build_profile, read_profile

FINNISH = "Tiedostoa ei voitu avata, koska kansiota ei ole olemassa. Valitse toinen kansio ja yritä uudelleen. "
FINNISH += "Haluatko varmasti poistaa valitut tiedostot? Asetukset on tallennettu käyttäjän kotikansioon."


def language(*arguments):
    return CliRunner().invoke(main, ["language", *map(str, arguments)])


@pytest.mark.parametrize(
    ("text", "code", "method"),
    [
        ("Firefox の設定", "ja", "script"),
        ("PDF 파일", "ko", "script"),
        ("无法打开所选的文件，请重试", "zh_CN", "trigrams"),
        ("The folder that you have chosen is not on this computer", "en", "trigrams"),
        ("Die ausgewählten Dateien können nicht geöffnet werden", "de", "trigrams"),
        ("Vous ne pouvez pas ouvrir les fichiers de ce dossier", "fr", "trigrams"),
        ("Não foi possível abrir as configurações do sistema", "pt", "trigrams"),
        ("Не удалось открыть выбранные файлы", "ru", "trigrams"),
    ],
)
def test_the_packs_languages_are_known_without_training(text, code, method):
    found = Detector().detect(text)
    assert (found.language, found.method) == (code, method)
    assert found.confidence >= SURE


@pytest.mark.parametrize("code", sorted(code for code in pack_folders() if load_pack(code).parent is None))
def test_a_shipped_profile_is_close_to_its_pack(code):
    pack, advice = load_pack(code), f"run: python scripts/write_profiles.py {code}"
    assert (pack.folder / SHIPPED_PROFILE).is_file(), advice
    shipped, fresh = read_profile(pack.folder / SHIPPED_PROFILE), build_profile(pack)
    cosine = sum(weight * shipped.trigrams.get(key, 0) for key, weight in fresh.trigrams.items())
    assert (cosine > 0.9, shipped.own_script) == (True, fresh.own_script), advice


def test_detection_reads_no_built_in_lexicon(monkeypatch):
    monkeypatch.setattr(detection, "pack_digest", lambda pack: pytest.fail(f"read all of {pack.code}"))
    assert Detector().detect("Die Datei kann nicht geöffnet werden").language == "de"


def test_a_trained_profile_adds_a_language(tmp_path):
    (tmp_path / "fi.txt").write_text(FINNISH, "utf-16")
    text = "Valittua kansiota ei voitu poistaa"
    assert language("detect", text, "12 %s").stdout == "unknown\nunknown\n"
    assert language("train", "fi", tmp_path / "fi.txt", "-o", tmp_path / "fi.json").exit_code == 0
    assert language("detect", text, "--profile", tmp_path / "fi.json").stdout == "fi 1.00\n"


def test_training_takes_only_a_catalogs_translations(tmp_path):
    (tmp_path / "fi.po").write_text('msgid "Open the folder"\nmsgstr "Avaa <b>kansio</b>"\n', "utf-8")
    language("train", "fi", tmp_path, "-o", tmp_path / "fi.json")
    trigrams = json.loads((tmp_path / "fi.json").read_text("utf-8"))["trigrams"]
    assert "kan" in trigrams
    assert not {"the", " b "} & trigrams.keys()


@pytest.mark.parametrize(
    ("content", "cause"),
    [("{\n?", "x.json:2: not a language profile"), ("[]", "not a language"), ('{"format": 2}', "newer than")],
)
def test_a_bad_profile_is_refused(tmp_path, content, cause):
    (tmp_path / "x.json").write_text(content)
    result = language("detect", "text", "--profile", tmp_path / "x.json")
    assert result.exit_code == 2
    assert cause in result.stderr


def test_training_needs_text_and_keeps_its_input(tmp_path):
    (tmp_path / "a.txt").write_text("123")
    assert "no text" in language("train", "fi", tmp_path / "a.txt", "-o", tmp_path / "p.json").stderr
    assert "overwrite" in language("train", "fi", tmp_path / "a.txt", "-o", tmp_path / "a.txt").stderr
