"""The Spanish pack: its coverage, its inflections."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.lexeme import Lexeme

INFLECTIONS = [
    ("noun", "conexión", "pl", "conexiones"),
    ("noun", "imagen", "pl", "imágenes"),
    ("noun", "carácter", "pl", "caracteres"),
    ("noun", "raíz", "pl", "raíces"),
    ("noun", "análisis", "pl", "análisis"),
    ("noun", "disco duro~", "pl", "discos duros"),
    ("noun", "barra de herramientas", "pl", "barras de herramientas"),
    ("adj", "no válido*", "f.pl", "no válidas"),
    ("adj", "de solo lectura", "f.pl", "de solo lectura"),
    ("adj", "anterior", "f", "anterior"),
    ("adj", "delimitador", "f.pl", "delimitadoras"),
    ("adj", "primero", "short.m.sg", "primer"),
    ("adj", "rápido", "adverb.pl", "rápidamente"),
    ("verb", "buscar", "subj", "busque"),
    ("verb", "comenzar", "subj", "comience"),
    ("verb", "mostrar", "pres.pl", "muestran"),
    ("verb", "mostrar", "pres.1.pl", "mostramos"),
    ("verb", "elegir", "subj", "elija"),
    ("verb", "seguir", "ger", "siguiendo"),
    ("verb", "convertir", "pret", "convirtió"),
    ("verb", "enviar", "pres", "envía"),
    ("verb", "cambiar", "pres", "cambia"),
    ("verb", "incluir", "pret.pl", "incluyeron"),
    ("verb", "leer", "part.f", "leída"),
    ("verb", "abrir", "part.f.pl", "abiertas"),
    ("verb", "introducir", "pret", "introdujo"),
    ("verb", "establecer", "subj", "establezca"),
    ("verb", "obtener", "fut", "obtendrá"),
    ("verb", "deshacer", "pret", "deshizo"),
    ("verb", "hacer clic", "subj", "haga clic"),
    ("verb", "asegurar", "subj.se", "asegúrese"),
    ("verb", "cambiar", "subj.lo", "cámbielo"),
    ("verb", "ejecutar", "ger.se", "ejecutándose"),
]

GENDERS = {"problema": "m", "mapa": "m", "archivo": "m", "ventana": "f", "región": "f", "clave": "f", "área": "f"}


@pytest.fixture(scope="module")
def morphology():
    return load_pack("es").morphology


def entry(pos, lemma):
    return Lexeme("es", lemma, pos, "test:word", 0, frozenset(), {})


def lexicon_of(code):
    paths = sorted((load_pack(code).folder / "lexicon").glob("*.tsv"))
    return [word for path in paths for _, word in read_rows(path, code)]


@pytest.mark.parametrize(("pos", "lemma", "form", "expected"), INFLECTIONS)
def test_inflection(morphology, pos, lemma, form, expected):
    assert morphology.inflect(entry(pos, lemma), dotted(form)) == expected


@pytest.mark.parametrize(("noun", "gender"), GENDERS.items())
def test_gender_follows_the_ending(morphology, noun, gender):
    assert morphology.flags(entry("noun", noun)) & {"m", "f"} == {gender}


def test_every_verb_conjugates(morphology):
    verbs = [word for word in lexicon_of("es") if word.pos == "verb"]
    assert len(verbs) > 1000
    assert [verb.lemma for verb in verbs if morphology.inflect(verb, dotted("subj")) == verb.word] == []
