"""The French pack: its inflections."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.lexeme import Lexeme

INFLECTIONS = [
    ("noun", "canal", "pl", "canaux"),
    ("noun", "réseau", "pl", "réseaux"),
    ("noun", "prix", "pl", "prix"),
    ("noun", "mot-clé", "pl", "mots-clés"),
    ("noun", "barre d’outils", "pl", "barres d’outils"),
    ("noun", "clé public~", "pl", "clés publiques"),
    ("noun", "nouveau~ ligne*", "sg", "nouvelle ligne"),
    ("adj", "actif", "f", "active"),
    ("adj", "complet", "f.pl", "complètes"),
    ("adj", "ancien", "f", "ancienne"),
    ("adj", "local", "pl", "locaux"),
    ("adj", "non pris* en charge", "f.pl", "non prises en charge"),
    ("adj", "par défaut", "f.pl", "par défaut"),
    ("adj", "récent", "adverb.pl", "récemment"),
    ("verb", "charger", "ger", "chargeant"),
    ("verb", "lancer", "pres.1.pl", "lançons"),
    ("verb", "appeler", "fut", "appellera"),
    ("verb", "acheter", "pres", "achète"),
    ("verb", "gérer", "pres.pl", "gèrent"),
    ("verb", "envoyer", "fut.2", "enverrez"),
    ("verb", "choisir", "imperative", "choisissez"),
    ("verb", "ouvrir", "part.f.pl", "ouvertes"),
    ("verb", "obtenir", "subj", "obtienne"),
    ("verb", "recevoir", "pres.pl", "reçoivent"),
    ("verb", "faire", "pres.2", "faites"),
    ("verb", "éteindre", "pres.pl", "éteignent"),
    ("verb", "inclure", "part.pl", "inclus"),
    ("verb", "résoudre", "part.f", "résolue"),
    ("verb", "mettre à jour", "part.f", "mise à jour"),
]
GENDERS = {
    "connexion": "f",
    "fenêtre": "f",
    "image": "f",
    "couleur": "f",
    "message": "m",
    "système": "m",
    "fichier": "m",
}


@pytest.fixture(scope="module")
def morphology():
    return load_pack("fr").morphology


def entry(pos, lemma):
    return Lexeme("fr", lemma, pos, "test:word", 0, frozenset(), {})


def verbs():
    paths = sorted((load_pack("fr").folder / "lexicon").glob("*.tsv"))
    return [word for path in paths for _, word in read_rows(path, "fr") if word.pos == "verb"]


@pytest.mark.parametrize(("pos", "lemma", "form", "expected"), INFLECTIONS)
def test_inflection(morphology, pos, lemma, form, expected):
    assert morphology.inflect(entry(pos, lemma), dotted(form)) == expected


@pytest.mark.parametrize(("noun", "gender"), GENDERS.items())
def test_gender_follows_the_ending(morphology, noun, gender):
    assert morphology.flags(entry("noun", noun)) & {"m", "f"} == {gender}


def test_every_verb_conjugates(morphology):
    words = verbs()
    assert len(words) > 1000
    assert [verb.lemma for verb in words if morphology.inflect(verb, dotted("pres.pl")) == verb.word] == []


def test_a_verb_says_when_its_action_noun_is_feminine(morphology):
    words = [verb for verb in verbs() if "action" in verb.values]
    feminine = {verb for verb in words if "f" in morphology.flags(morphology.variant(verb, "action"))}
    assert feminine
    assert {verb for verb in words if "action-f" in verb.flags} == feminine
