import pytest

from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.pipeline import Translator
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.imprint import classify, imprint_of
from l10n_transdb.reversal.topics import classify_topic, domain_of


@pytest.fixture(scope="module")
def own():
    return Resources("en", "es")


def test_imprints_compare_across_languages(own):
    source = imprint_of(own.source_reader.read("Delete the folder?"))
    right, wrong = (imprint_of(own.target_reader.read(text)) for text in ("¿Eliminar la carpeta?", "Imprimió un mapa:"))
    assert source.similarity(source) == pytest.approx(1)
    assert source.similarity(right) > 0.7
    assert source.similarity(wrong) == 0


def test_unknown_texts_are_not_alike_and_facts_count(own):
    def imprint(text, negated=False):
        return imprint_of(own.source_reader.read(text), negated)

    assert imprint("xqzt").similarity(imprint("xqzt")) == 0
    plain = imprint("Delete 3 files")
    for other in (imprint("Delete 4 files"), imprint("Delete 3 files", True), imprint("Delete 3 files \ue000")):
        assert plain.similarity(other) == pytest.approx(0.5)


def test_an_ambiguous_word_counts_by_its_confidence(own):
    words = own.source_reader.read("the test")
    imprint = imprint_of(words)
    assert 0.5 < words[1].confidence < 1
    assert sum(imprint.nouns.values()) == pytest.approx(words[1].confidence)
    assert sum(imprint.verbs.values()) == pytest.approx(1 - words[1].confidence)


def test_classification_gives_the_nearest_reference_and_its_margin(own):
    texts = {"files": "Copy the folder", "music": "Play an album", "asked": "Play the album"}
    imprints = {name: imprint_of(own.source_reader.read(text)) for name, text in texts.items()}
    asked = imprints.pop("asked")
    found = classify(asked, imprints)
    assert found.name == "music"
    assert found.margin == pytest.approx(found.similarity - asked.similarity(imprints["files"]))
    assert classify(imprint_of([]), imprints) is None


def test_only_a_clear_topic_gives_a_domain():
    def words(*senses):
        return [[Lexeme("en", "", "noun", sense)] for sense in senses]

    assert classify_topic(words("net:server", "net:proxy", "media:album")).name == "net"
    assert domain_of(words("net:server", "net:proxy", "gen:kind")) == "technical"
    assert domain_of(words("net:server", "media:album")) == ""


def test_the_domain_chooses_among_words(tmp_path):
    (tmp_path / "es_AR" / "lexicon").mkdir(parents=True)
    (tmp_path / "es_AR" / "language.toml").write_text('extends = "es"\n')
    rows = "gen:kind\tnoun\tclase[f]; variante[f context=domain=technical]\n"
    (tmp_path / "es_AR" / "lexicon" / "words.tsv").write_text(rows)
    translator = Translator("es_AR", packs=[tmp_path])
    assert translator.translate("Kind of proxy").text.startswith("Variante")
    assert translator.translate("Kind of album").text.startswith("Clase")


def test_the_multiplier_varies_tense_and_number(own):
    variants = own.multiplier.variants("Delete the entry")
    assert variants[0] == "Delete the entry"
    assert {"Deleted the entries", "Deleting the entry", "Deletes the entries"} < set(variants)
    assert own.multiplier.variants("point of sale", "noun") == ["point of sale", "points of sale"]
    assert "logged in" in own.multiplier.variants("log in", "verb")
