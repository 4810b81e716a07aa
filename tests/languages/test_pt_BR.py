"""The Brazilian pack: what it says differently from its European parent."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted

INFLECTIONS = [
    ("tela cheio", "noun", "sg", "tela cheia"),
    ("senha", "noun", "pl", "senhas"),
    ("quadro-chave", "noun", "pl", "quadros-chave"),
    ("pixel", "noun", "pl", "pixels"),
    ("padrão", "adj", "f.pl", "padrão"),
    ("anônimo", "adj", "adverb", "anonimamente"),
    ("salvar", "verb", "part.f.pl", "salvas"),
    ("excluir", "verb", "ger", "excluindo"),
]


@pytest.fixture(scope="module")
def first_entries():
    entries = {}
    for entry in load_pack("pt_BR").read_entries():
        entries.setdefault((entry.word, entry.pos), entry)
    return entries


@pytest.fixture(scope="module")
def morphology():
    return load_pack("pt_BR").morphology


@pytest.mark.parametrize(("word", "pos", "features", "expected"), INFLECTIONS)
def test_inflection(morphology, first_entries, word, pos, features, expected):
    assert morphology.inflect(first_entries[word, pos], dotted(features)) == expected
