import json
import random
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean

import pytest

from l10n_transdb import Finding, Pair, Request, Review, Translator, translate_catalog
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.estimator import DIALECT, HIGH, NO_PACK, OTHER_PACK, Estimator
from l10n_transdb.confidence.forest import Forest
from l10n_transdb.confidence.scales import as_similarity
from l10n_transdb.confidence.tables import TABLES, load_model, load_profile
from l10n_transdb.engines.protocol import Analysed
from l10n_transdb.languages.loader import BUILT_IN
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.split import split
from l10n_transdb.workflow.check.job import check_catalogs
from l10n_transdb.workflow.entries import human_pairs

ROOT = Path(__file__).parents[2]
PACKS = ROOT / "tests" / "languages" / "packs"
LANGUAGES = sorted(
    path.parent.name for path in BUILT_IN.glob("*/grammar.toml") if path.parent.name not in ("en", "de_CH")
)
MESSAGES = ["Cancel", "Open the file", "Delete the selected files?", "Cannot save %s", "Font size:", "View", "%d%%"]


@pytest.fixture(scope="module", params=["de", "ja", "es"])
def translator(request):
    return Translator(request.param)


def with_review(translator, monkeypatch, text, severity):
    review = translator._judge.reviewer.review

    def objecting(request, translation):
        found = review(request, translation)
        return Review((Finding("word-lost", severity, "lost"),), found.back, found.links, found.agreement, found.signs)

    monkeypatch.setattr(translator._judge.reviewer, "review", objecting)
    return translator.translate(text).confidence


@pytest.mark.parametrize(
    ("sound", "doubtful"),
    [
        ("Open the text file", "Open the frobnitz file"),
        ("Cannot delete the folder", "Cannot zorple the folder"),
        ("Save the file to the disk", "Save the to file disk of the"),
        ("Password", "Whether the view should keep track of what was left out when it is set back"),
    ],
)
def test_what_a_reviewer_doubts_ranks_lower(translator, sound, doubtful):
    low = translator.translate(doubtful).confidence
    assert 0 < low < min(translator.translate(sound).confidence, HIGH)


@pytest.mark.parametrize("text", MESSAGES[:5])
def test_a_warning_lowers_it_and_keeps_it_from_being_high(translator, monkeypatch, text):
    clean = translator.translate(text).confidence
    assert with_review(translator, monkeypatch, text, "warning") < min(clean, HIGH)


def test_a_note_on_style_changes_nothing(translator, monkeypatch):
    clean = translator.translate("Open the file").confidence
    assert with_review(translator, monkeypatch, "Open the file", "info") == clean


def offered(translator, source, text):
    """As an outside engine's text."""
    return translator._judge.rate(Analysed(Request(source), split(source)), Proposal("", "outside", written=text))


def test_an_error_caps_it():
    request, review = Request("%s"), Review((Finding("glossary", "error", "forbidden"),), "%s", (), 1.0)
    assert (
        Estimator(Resources("en", "de")).confidence(request, split("%s"), Proposal("\ue000", "copy"), "%s", review)
        <= 0.3
    )


def test_anyone_s_text_is_judged_by_how_it_reads_back():
    spanish = Translator("es")
    assert offered(spanish, "Delete the file", "Eliminar el archivo").confidence >= HIGH
    assert offered(spanish, "Delete the file", "Eliminar la carpeta").confidence <= 0.6
    assert offered(spanish, "Delete the file", "El perro bebe agua").confidence < 0.3


def test_a_text_that_cannot_be_read_back_is_never_high():
    finnish = Translator("fi", memory=[Pair("Open", "Avaa")])
    assert 0.3 < offered(finnish, "Delete the file", "Poista tiedosto").confidence <= 0.7


def test_it_does_not_depend_on_the_order_of_messages():
    texts = [*MESSAGES, "View the file", "File view", "Viewing files", "Open", "The file is open", "Opening"]
    first, second = Translator("ru"), Translator("ru")
    forwards = {text: first.translate(text).confidence for text in texts}
    assert {text: second.translate(text).confidence for text in reversed(texts)} == forwards


def test_any_text_gets_a_number_in_range(translator):
    chance = random.Random(5)
    words = "the file not %s open <b>x</b> ( ) , . of to Zorp 3 & … selected cannot — é _Save a"
    for _ in range(100):
        translation = translator.translate(" ".join(chance.choices([*words.split(), "\n"], k=chance.randint(1, 25))))
        assert 0 < translation.confidence <= 1 or not translation.text


def test_the_catalog_s_own_wording_ranks_above_the_pack_s():
    text = "Keep track of what was left out"
    recalled = Translator("de", memory=[Pair(text, "Ausgelassenes im Blick behalten")]).translate(text)
    assert recalled.origin == "memory"
    assert recalled.confidence > Translator("de").translate(text).confidence


def test_whose_parameters_apply(tmp_path):
    (tmp_path / "es_MX").mkdir()
    (tmp_path / "es_MX" / "language.toml").write_text('format = 1\nextends = "es"\n')
    shutil.copytree(PACKS / "tr", tmp_path / "de")
    pairs = [("en", "es_MX"), ("en", "pt_BR"), ("en", "de"), ("en", "en_GB"), ("en", "fi"), ("ja", "en"), ("ja", "fr")]
    profiles = [Estimator(Resources(*pair, packs=[tmp_path])).profile for pair in pairs]
    assert profiles == ["es", "pt_BR", OTHER_PACK, DIALECT, NO_PACK, "from-ja", OTHER_PACK]


def test_a_user_s_own_pack_is_rated():
    turkish = Translator("tr", packs=[PACKS])
    assert 0.2 < turkish.translate("Open the new zorple").confidence < turkish.translate("File").confidence < 1


@pytest.mark.parametrize("profile", [*LANGUAGES, "from-ja", "from-ko", DIALECT, NO_PACK])
def test_every_built_in_language_is_calibrated_above_a_user_s_own(profile):
    own, other = load_profile(profile, OTHER_PACK), load_profile(OTHER_PACK, OTHER_PACK)
    assert (TABLES / f"{profile}.json").is_file()
    assert own.slope > 0 and own.shift > other.shift


def test_no_table_names_a_sense_and_the_text_s_part_knows_no_engine():
    model = load_model()
    assert [name for forest in (model.words, model.text, model.engine) for name in forest.names if ":" in name] == []
    assert "parse_margin" in set(model.engine.names) - set(model.text.names)


def test_fail_under_keeps_its_scale_for_old_and_new_annotations(tmp_path):
    path = tmp_path / "de.po"
    path.write_text('msgid "Open the file"\nmsgstr ""\n')
    translate_catalog(path)
    new = re.sub(r"confidence=\S+", "confidence=0.50", path.read_text("utf-8"))
    means = []
    for text in (new, new.replace(" version=2", "")):
        path.write_text(text, "utf-8")
        means += check_catalogs([path]).confidence.values()
    assert means == pytest.approx([as_similarity(0.5), 0.5])


def test_rating_needs_no_numpy():
    code = "import sys, l10n_transdb as t; t.Translator('de').translate('Open file'); print('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"


@pytest.mark.parametrize("language", ["ja", "de"])
def test_it_is_higher_where_the_text_is_the_translator_s(dev_split, language):
    """Fails when the signs have drifted from the tables: run scripts/fit_confidence.py again."""
    translator, stated = Translator(language), {True: [], False: []}
    for path in sorted((dev_split / language).glob("*.po")):
        for pair in [pair for pair in human_pairs(read_catalog(path)) if not {"_", "&"} & set(pair.source)][::8]:
            translation = translator.translate(Request(pair.source, pair.context, flags=pair.flags, count=pair.count))
            if translation.text:
                stated[translation.text == pair.target].append(translation.confidence)
    assert fmean(stated[True]) > max(0.85, fmean(stated[False]) + 0.1)


@pytest.mark.skipif(find_spec("lightgbm") is None, reason="the fitting script needs the `fit` extra")
def test_the_fitting_script_writes_sheets_and_fits_on_their_grades(dev_split, tmp_path):
    shutil.copytree(dev_split / "ko", tmp_path / "corpus" / "ko")
    scripts = shutil.copytree(ROOT / "scripts", tmp_path / "scripts", ignore=shutil.ignore_patterns("labels"))
    command = [sys.executable, scripts / "fit_confidence.py", tmp_path / "corpus", "--output", tmp_path]
    command += ["--work", tmp_path / "work", "--sheets", tmp_path / "sheets"]
    subprocess.run([*command, "--no-fit"], check=True)
    for sheet in tmp_path.glob("sheets/*/sheet.jsonl"):
        questions = map(json.loads, sheet.read_text("utf-8").splitlines())
        sheet.with_name("grades.json").write_text(
            json.dumps({each["id"]: 2 * (len(each["source"]) < 40) for each in questions})
        )
    assert subprocess.run(command, check=True, capture_output=True, text=True).stdout.startswith("0 of")
    assert json.loads((tmp_path / "ko.json").read_text())["slope"] > 0
    assert "source_length" in Forest(*json.loads((tmp_path / "model.json").read_text())["engine"]).names
