import random
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from statistics import correlation, fmean

import pytest
from rapidfuzz.distance.Indel import normalized_similarity

from l10n_transdb import Finding, Pair, Request, Review, Translator
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.estimator import DIALECT, HIGH, NO_PACK, OTHER_PACK, Estimator
from l10n_transdb.confidence.forest import TABLES, load_fitted, table_of
from l10n_transdb.languages.loader import BUILT_IN
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.split import split
from l10n_transdb.workflow.entries import human_pairs

ROOT = Path(__file__).parents[2]
PACKS = ROOT / "tests" / "languages" / "packs"
LANGUAGES = sorted(path.parent.name for path in BUILT_IN.glob("*/language.toml") if path.parent.name[:2] != "en")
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


def test_an_error_caps_it():
    def rated(*findings):
        seen = Request("%s"), split("%s"), Proposal("\ue000", "copy"), "%s", Review(findings, "%s", (), 1.0)
        return Estimator(Resources("en", "de")).confidence(*seen)

    assert rated() > HIGH
    assert rated(Finding("glossary", "error", "forbidden")) == 0.3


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


@pytest.mark.parametrize("profile", [*LANGUAGES, "from-ja", "from-ko", DIALECT, NO_PACK, OTHER_PACK])
def test_every_built_in_language_has_rising_curves(profile):
    fitted = load_fitted(table_of(profile))
    for curve in (fitted.curve, fitted.curve_with_memory):
        assert curve.scores == sorted(curve.scores)
        assert curve.values == sorted(curve.values)
        assert 0 < curve.values[0] < curve.values[-1] <= 1


def test_no_table_names_a_sense():
    tables = list(map(load_fitted, TABLES.glob("*.json")))
    names = {name for table in tables for forest in (table.words, table.messages) for name in forest.names}
    assert "synonyms" in names
    assert [name for name in names if ":" in name] == []


def test_rating_needs_no_numpy():
    code = "import sys, l10n_transdb as t; t.Translator('de').translate('Open file'); print('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"


@pytest.mark.parametrize("language", ["ja", "de"])
def test_it_follows_the_similarity_to_real_translations(dev_split, language):
    """Fails when the signs have drifted from the table: run scripts/fit_confidence.py again."""
    translator, stated, actual = Translator(language), [], []
    for path in sorted((dev_split / language).glob("*.po")):
        for pair in [pair for pair in human_pairs(read_catalog(path)) if not {"_", "&"} & set(pair.source)][::4]:
            translation = translator.translate(Request(pair.source, pair.context, flags=pair.flags, count=pair.count))
            if translation.text:
                stated.append(translation.confidence)
                texts = ("".join(text.casefold().split()) for text in (translation.text, pair.target))
                actual.append(normalized_similarity(*texts))
    assert abs(fmean(stated) - fmean(actual)) < 0.05
    assert correlation(stated, actual) > 0.35


@pytest.mark.skipif(find_spec("lightgbm") is None, reason="the fitting script needs the `fit` extra")
def test_the_fitting_script_writes_a_table_that_loads(dev_split, tmp_path):
    (tmp_path / "es").mkdir()
    for path in (dev_split / "es").glob("*.po"):
        blocks = path.read_text("utf-8").split("\n\n")
        (tmp_path / "es" / path.name).write_text("\n\n".join(blocks[:150]) + "\n", "utf-8")
    command = [sys.executable, ROOT / "scripts" / "fit_confidence.py", tmp_path, "es", "--output", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "spearman" in done.stdout
    fitted = load_fitted(tmp_path / "es.json")
    short, long = ({"source_words": words, "source_length": 6 * words, "lost_words": words / 2} for words in (1, 9))
    assert fitted.messages.score(short) > fitted.messages.score(long)
    assert fitted.curve.at(0.9) > fitted.curve.at(0.1)
