"""The Polish and Czech packs: their inflections, and that inflected words are read back."""

import random

import pytest

from l10n_transdb import Translator
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.lexeme import Lexeme

POLISH = [
    ("noun", "plik", "gen", "pliku"),
    ("noun", "serwer", "gen", "serwera"),
    ("noun", "błąd", "loc", "błędzie"),
    ("noun", "nagłówek", "ins", "nagłówkiem"),
    ("noun", "ścieżka", "gen.pl", "ścieżek"),
    ("noun", "kopia zapasowa~", "loc", "kopii zapasowej"),
    ("noun", "hasło", "gen.pl", "haseł"),
    ("noun", "wartość", "ins", "wartością"),
    ("noun", "repozytorium", "gen.pl", "repozytoriów"),
    ("noun", "dane", "ins", "danymi"),
    ("adj", "długi", "acc.f", "długą"),
    ("adj", "nowy", "pl.nom.ma", "nowi"),
    ("adj", "wysoki", "greatest.f", "najwyższa"),
    ("verb", "usunąć", "imperative", "usuń"),
    ("verb", "otworzyć", "imperative", "otwórz"),
    ("verb", "wybrać", "pres.3.pl", "wybiorą"),
    ("verb", "przenieść", "past.f", "przeniosła"),
    ("verb", "przywrócić", "action.gen", "przywracania"),
    ("verb", "zamknąć", "impersonal", "zamknięto"),
    ("verb", "zmienić* nazwę*", "genitive-object", "zmienić nazwy"),
]
CZECH = [
    ("noun", "název", "gen", "názvu"),
    ("noun", "složka", "loc", "složce"),
    ("noun", "složka", "gen.pl", "složek"),
    ("noun", "balíček", "loc.pl", "balíčcích"),
    ("noun", "řetězec", "ins", "řetězcem"),
    ("noun", "heslo", "gen.pl", "hesel"),
    ("noun", "úroveň", "gen", "úrovně"),
    ("noun", "datum", "gen", "data"),
    ("noun", "klávesová~ zkratka*", "acc", "klávesovou zkratku"),
    ("adj", "nový", "pl.nom.n", "nová"),
    ("adj", "výchozí", "gen", "výchozího"),
    ("adj", "krátký", "greatest", "nejkratší"),
    ("verb", "zadat", "imperative", "zadejte"),
    ("verb", "spustit", "imperative", "spusťte"),
    ("verb", "spustit", "short.f", "spuštěna"),
    ("verb", "vybrat", "pres.3", "vybere"),
    ("verb", "uložit", "action", "ukládání"),
]
NOUNS = {
    "pl": {"file": "plik", "window": "okno", "page": "strona", "error": "błąd", "password": "hasło", "key": "klucz"},
    "cs": {"file": "soubor", "window": "okno", "page": "stránka", "error": "chyba", "password": "heslo", "key": "klíč"},
}


def inflected(code, pos, lemma, form):
    return load_pack(code).morphology.inflect(Lexeme(code, lemma, pos, "test:word", 0, frozenset(), {}), dotted(form))


@pytest.mark.parametrize(("code", "table"), [("pl", POLISH), ("cs", CZECH)])
def test_inflection(code, table):
    assert [(pos, word, form, inflected(code, pos, word, form)) for pos, word, form, _ in table] == table


@pytest.mark.parametrize("code", NOUNS)
def test_inflected_nouns_read_back(code):
    chance, translator = random.Random(code), Translator(code)
    for english, noun in chance.choices(list(NOUNS[code].items()), k=20):
        form = f"{chance.choice(['gen', 'dat', 'ins', 'loc'])}.{chance.choice(['sg', 'pl'])}"
        text = inflected(code, "noun", noun, form)
        assert english in translator.review(english, text).back, text
