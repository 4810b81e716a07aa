"""The Italian and Catalan packs: their inflections, and that their elided words are read."""

import pytest

from l10n_transdb import Translator
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.lexeme import Lexeme

ITALIAN = [
    ("noun", "file", "pl", "file"),
    ("noun", "città", "pl", "città"),
    ("noun", "problema", "pl", "problemi"),
    ("noun", "ricerca", "pl", "ricerche"),
    ("noun", "freccia", "pl", "frecce"),
    ("noun", "energia", "pl", "energie"),
    ("noun", "invio", "pl", "invii"),
    ("noun", "disco rigido~", "pl", "dischi rigidi"),
    ("noun", "nuovo~ riga*", "pl", "nuove righe"),
    ("adj", "automatico", "pl", "automatici"),
    ("adj", "lungo", "f.pl", "lunghe"),
    ("adj", "non valido*", "f.pl", "non valide"),
    ("adj", "in uso", "f.pl", "in uso"),
    ("adj", "facile", "adverb", "facilmente"),
    ("verb", "cercare", "pres.2", "cerchi"),
    ("verb", "cambiare", "subj.pl", "cambino"),
    ("verb", "inviare", "pres.2", "invii"),
    ("verb", "lasciare", "fut", "lascerà"),
    ("verb", "inserire", "imp", "inserisci"),
    ("verb", "aprire", "part.f", "aperta"),
    ("verb", "scegliere", "pres.pl", "scelgono"),
    ("verb", "ottenere", "fut", "otterrà"),
    ("verb", "ridurre", "ger", "riducendo"),
    ("verb", "comporre", "inf.lo", "comporlo"),
    ("verb", "uscire", "imp", "esci"),
    ("verb", "rimuovere", "part.f.pl", "rimosse"),
    ("verb", "fare clic", "imp", "fai clic"),
    ("verb", "assicurare", "imp.se", "assicurati"),
]
CATALAN = [
    ("noun", "adreça", "pl", "adreces"),
    ("noun", "opció", "pl", "opcions"),
    ("noun", "procés", "pl", "processos"),
    ("noun", "llengua", "pl", "llengües"),
    ("noun", "índex", "pl", "índexs"),
    ("noun", "text", "pl", "textos"),
    ("noun", "tipus", "pl", "tipus"),
    ("noun", "còpia ocult~", "pl", "còpies ocultes"),
    ("adj", "obligatori", "f", "obligatòria"),
    ("adj", "actiu", "f.pl", "actives"),
    ("adj", "antic", "f.pl", "antigues"),
    ("adj", "nul", "f", "nul·la"),
    ("adj", "actual", "f.pl", "actuals"),
    ("adj", "no vàlid*", "f.pl", "no vàlides"),
    ("adj", "ràpid", "adverb", "ràpidament"),
    ("verb", "cercar", "imp.2", "cerqueu"),
    ("verb", "començar", "pres.pl", "comencen"),
    ("verb", "canviar", "subj", "canviï"),
    ("verb", "afegir", "imp", "afegeix"),
    ("verb", "introduir", "imp.2", "introduïu"),
    ("verb", "obrir", "part.f", "oberta"),
    ("verb", "obtenir", "imp", "obtén"),
    ("verb", "moure", "subj.2", "mogueu"),
    ("verb", "extreure", "ger", "extraient"),
    ("verb", "permetre", "part.f", "permesa"),
    ("verb", "aparèixer", "part", "aparegut"),
    ("verb", "pertànyer", "pres", "pertany"),
    ("verb", "fer clic", "imp.2", "feu clic"),
    ("verb", "moure", "inf.lo", "moure'l"),
    ("verb", "assegurar", "imp.2.se", "assegureu-vos"),
]
GENDERS = {
    "it": {
        "problema": "m",
        "chiave": "f",
        "ordine": "m",
        "immagine": "f",
        "unità": "f",
        "password": "f",
        "errore": "m",
    },
    "ca": {"problema": "m", "clau": "f", "estat": "m", "imatge": "f", "unitat": "f", "opció": "f", "pla": "m"},
}


def entry(code, pos, lemma):
    return Lexeme(code, lemma, pos, "test:word", 0, frozenset(), {})


@pytest.mark.parametrize(("code", "table"), [("it", ITALIAN), ("ca", CATALAN)])
def test_inflection(code, table):
    inflect = load_pack(code).morphology.inflect
    assert [(pos, word, form, inflect(entry(code, pos, word), dotted(form))) for pos, word, form, _ in table] == table


@pytest.mark.parametrize(("code", "genders"), GENDERS.items())
def test_gender_follows_the_ending(code, genders):
    morphology = load_pack(code).morphology
    for noun, gender in genders.items():
        assert morphology.flags(entry(code, "noun", noun)) & {"m", "f"} == {gender}, noun


@pytest.mark.parametrize(
    ("code", "source", "text", "words"),
    [
        ("it", "Name of the image", "Nome dell’immagine", {"name", "image"}),
        ("ca", "Install the album", "Instal·lar l'àlbum", {"install", "album"}),
    ],
)
def test_words_are_read_across_apostrophes_and_middle_dots(code, source, text, words):
    assert words <= set(Translator(code).review(source, text).back.split())
