"""The Dutch and Swedish packs: their inflections, and that inflected words are read back."""

import random

import pytest

from l10n_transdb import Translator
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.lexeme import Lexeme

FORMS = {
    "nl": [
        ("noun", "map", "pl", "mappen"),
        ("noun", "naam", "pl", "namen"),
        ("noun", "schijf", "pl", "schijven"),
        ("noun", "pagina", "pl", "pagina's"),
        ("noun", "sleutel", "pl", "sleutels"),
        ("noun", "verbinding", "comb", "verbindings"),
        ("adj", "groot", "nom.m.sg", "grote"),
        ("adj", "groot", "nom.n.sg", "groot"),
        ("adj", "actief", "weak.nom.n.sg", "actieve"),
        ("verb", "op|slaan", "part", "opgeslagen"),
        ("verb", "in|schakelen", "part", "ingeschakeld"),
        ("verb", "installeren", "part", "geïnstalleerd"),
        ("verb", "verplaatsen", "part", "verplaatst"),
        ("verb", "kiezen", "imp", "kies"),
    ],
    "sv": [
        ("noun", "mapp", "suffixed.pl", "mapparna"),
        ("noun", "sida", "pl", "sidor"),
        ("noun", "nyckel", "pl", "nycklar"),
        ("noun", "fönster", "suffixed", "fönstret"),
        ("noun", "användare", "comb", "användar"),
        ("adj", "tom", "nom.pl", "tomma"),
        ("adj", "dold", "nom.n.sg", "dolt"),
        ("verb", "stänga", "pret.pass", "stängdes"),
        ("verb", "skriva", "sup", "skrivit"),
        ("verb", "bort|ta", "part", "borttagen"),
    ],
}
VERBS = {
    "nl": {"open": "openen", "copy": "kopiëren", "install": "installeren", "write": "schrijven", "read": "lezen"},
    "sv": {"open": "öppna", "copy": "kopiera", "install": "installera", "write": "skriva", "read": "läsa"},
}


def inflected(code, pos, lemma, form):
    return load_pack(code).morphology.inflect(Lexeme(code, lemma, pos, "test:word", 0, frozenset(), {}), dotted(form))


@pytest.mark.parametrize("code", FORMS)
def test_inflection(code):
    assert [(pos, word, form, inflected(code, pos, word, form)) for pos, word, form, _ in FORMS[code]] == FORMS[code]


@pytest.mark.parametrize("code", VERBS)
def test_inflected_verbs_read_back(code):
    chance, translator = random.Random(code), Translator(code)
    for english, verb in chance.choices(list(VERBS[code].items()), k=15):
        text = inflected(code, "verb", verb, chance.choice(["inf", "imp", "pres", "pret", "part"]))
        assert [link.source for link in translator.review(english, text).links] == [english], text


@pytest.mark.parametrize("text", ["Ta bort filen", "Ta inte bort filen"])
def test_a_particle_after_its_verb_is_read_with_it(text):
    assert "delete" in Translator("sv").review("Delete the file", text).back.lower()
