import random

import pytest

from l10n_transdb.resources import Resources
from l10n_transdb.reversal.signals import DEFAULT_WEIGHTS, statistics
from l10n_transdb.reversal.tokeniser import Tokeniser


@pytest.fixture(scope="module")
def resources():
    return Resources("en", "ja")


@pytest.fixture(scope="module")
def tokeniser(resources):
    return resources.tokeniser


@pytest.mark.parametrize(
    ("word", "pos", "lemma", "form"),
    [
        ("delete", "verb", "delete", "base"),
        ("went", "verb", "go", "past"),
        ("written", "verb", "write", "part"),
        ("copied", "verb", "copy", "past"),
        ("stopping", "verb", "stop", "ing"),
        ("reading", "verb", "read", "ing"),
        ("cancelled", "verb", "cancel", "past"),
        ("canceled", "verb", "cancel", "past"),
        ("entries", "noun", "entry", "pl"),
        ("processes", "noun", "process", "pl"),
        ("children", "noun", "child", "pl"),
        ("smallest", "adj", "small", "superlative"),
        # Words that the pack lacks.
        ("glimped", "verb", "glimp", "past"),
        ("frobated", "verb", "frobate", "past"),
        ("zibbing", "verb", "zib", "ing"),
        ("quozzes", "noun", "quozz", "pl"),
    ],
)
def test_words_go_back_to_their_lemmas(tokeniser, word, pos, lemma, form):
    reading = tokeniser.reader.match(word, pos)
    assert (reading.lemma, reading.form) == (lemma, form)


def test_a_wrong_ending_fails_the_round_trip(tokeniser):
    assert not tokeniser.reader.readings("entrys")


def test_every_inflected_form_reads_back(resources):
    pack = resources.english
    entries = [entry for entry in pack.read_entries() if entry.pos in ("noun", "verb") and entry.word.isalpha()]
    for entry in random.Random(7).sample([entry for entry in entries if "plural" not in entry.flags], 600):
        for _, form in pack.morphology.forms(entry):
            found = {(reading.lemma, reading.pos) for reading in resources.tokeniser.reader.readings(form.lower())}
            assert (entry.word.lower(), entry.pos) in found, form


@pytest.mark.parametrize(
    ("text", "index", "expected", "signal"),
    [
        ("the commit failed", 1, "noun", "noun_determiner"),
        ("you can commit", 2, "verb", "verb_auxiliary"),
        ("commit the changes", 0, "verb", "following_class"),
        ("test", 0, "verb", "sentence_position"),
        ("deleted old test", 2, "noun", "verb_saturation"),
        ("tested a test", 2, "noun", "inflection_echo"),
    ],
)
def test_signals_settle_words_of_two_classes(tokeniser, text, index, expected, signal):
    token = tokeniser.tokenise(text)[index]
    assert token.type == expected
    assert signal in [item.name for item in token.signals]


def test_confidence_is_the_winning_share_with_a_floor(tokeniser):
    assert tokeniser.tokenise("the commit")[1].confidence == pytest.approx(0.35 / 0.37)
    assert tokeniser.tokenise("with commit")[1].confidence == 0.55
    assert sum(DEFAULT_WEIGHTS.values()) == pytest.approx(1)


def test_weights_can_be_changed(tokeniser):
    assert Tokeniser(tokeniser.reader, {"default_prior": 1.0}).tokenise("the commit")[1].type == "verb"


def test_statistics(tokeniser):
    counted = statistics(tokeniser.tokenise("Test the commit"))
    assert (counted.total, counted.ambiguous, counted.as_verb, counted.as_noun) == (3, 2, 1, 1)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Can't open", ["can", "not", "open"]),
        ("You’ve left", ["you", "have", "left"]),
        ("the user's file(s)", ["the", "user", "'s", "files"]),
        ("in order to save", ["in order to", "save"]),
        ("see setup.cfg now.", ["see", "setup.cfg", "now", "."]),
    ],
)
def test_splitting(tokeniser, text, words):
    assert [token.lower for token in tokeniser.tokenise(text)] == words


def test_a_phrasal_verb_inflects_on_its_first_word(tokeniser):
    readings = tokeniser.tokenise("logged in")[0].readings
    assert ("log in", "past", 2) in [(reading.lemma, reading.form, reading.length) for reading in readings]
