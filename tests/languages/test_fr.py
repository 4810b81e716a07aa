"""The French pack: its inflections, and a sentence for each construction."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator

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
# An underscore stands for a no-break space.
SENTENCES = {
    # Agreement, and adjectives before the noun
    "Delete the selected images": "Supprimer les images sélectionnées",
    "The old keys have been removed.": "Les anciennes clés ont été supprimées.",
    "Create a new album": "Créer un nouvel album",
    "Show the files that you have deleted": "Afficher les fichiers que vous avez supprimés",
    "No images found": "Aucune image trouvée",
    "Only administrators can change your address.": "Seuls les administrateurs peuvent modifier votre adresse.",
    # Elision and contraction
    "Open this tool in the old editor": "Ouvrir cet outil dans l’ancien éditeur",
    "Change the height of the image": "Modifier la hauteur de l’image",
    "Add the user to the groups": "Ajouter l’utilisateur aux groupes",
    "Name of the new group": "Nom du nouveau groupe",
    "Edit my address": "Modifier mon adresse",
    "The file is locked. Try to open it later.": "Le fichier est verrouillé. Essayez de l’ouvrir plus tard.",
    "Try to delete it.": "Essayez de le supprimer.",
    "A list of files, folders or links": "Une liste de fichiers, de dossiers ou de liens",
    # Negation
    "Do not update the list": "Ne pas mettre à jour la liste",
    "Never show the toolbar": "Ne jamais afficher la barre d’outils",
    "The server does not support this format.": "Le serveur ne prend pas en charge ce format.",
    "The address is invalid.": "L’adresse n’est pas valide.",
    "This folder does not contain any files.": "Ce dossier ne contient aucun fichier.",
    # Moods
    "Loading the images...": "Chargement des images...",
    "Connecting to the server…": "Connexion au serveur…",
    "Cannot read or write the file": "Impossible de lire ou d’écrire le fichier",
    "Check your connection and try again.": "Vérifiez votre connexion et réessayez.",
    "An error occurred while saving the document.": "Une erreur est survenue lors de l’enregistrement du document.",
    "Wait until the download is finished.": "Attendez que le téléchargement soit terminé.",
    # Auxiliaries, pronominal verbs and infinitives
    "The messages have arrived.": "Les messages sont arrivés.",
    "The connection has closed.": "La connexion s’est fermée.",
    "The pages could not be printed.": "Les pages n’ont pas pu être imprimées.",
    "You must log in before editing the page.": "Vous devez vous connecter avant de modifier la page.",
    "Allow users to change their password": "Autoriser les utilisateurs à modifier leur mot de passe",
    # Questions and punctuation
    "Does the file exist?": "Le fichier existe-t-il_?",
    'Delete "%s"?': "Supprimer «_%s_»_?",
    "Warning: the disk is full!": "Avertissement_: le disque est plein_!",
}

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("None of them can be opened.", "Aucun d’eux ne peut être ouvert."),
    ("You must not disclose your password.", "Vous ne devez pas divulguer votre mot de passe."),
    ("You do not have to save the file.", "Vous n’avez pas besoin d’enregistrer le fichier."),
    ("You may not edit this page.", "Vous ne devez pas modifier cette page."),
    ("The server might not respond.", "Le serveur peut ne pas répondre."),
    ("The file is neither a folder nor a link.", "Le fichier n’est ni un dossier ni un lien."),
    ("Not all files were copied.", "Tous les fichiers n’ont pas été copiés."),
    ("The file cannot be read or written.", "Le fichier ne peut pas être lu ni écrit."),
    ("You may have deleted the file.", "Vous avez peut-être supprimé le fichier."),
    ("You may need to restart the computer.", "Vous aurez peut-être besoin de redémarrer l’ordinateur."),
    (
        "This prevents other users from reading your files.",
        "Ceci empêche les autres utilisateurs de lire vos fichiers.",
    ),
    ("%s has sent you a message.", "%s vous a envoyé un message."),
    ("The name does not have to be unique.", "Le nom n’a pas besoin d’être unique."),
    ("There is no such user.", "Il n’y a aucun utilisateur correspondant."),
    ("No more files are available.", "Plus aucun fichier n’est disponible."),
    ("None of the files could be read.", "Aucun fichier n’a pu être lu."),
    ("Do not copy or move the files.", "Ne pas copier et ne pas déplacer les fichiers."),
]


@pytest.fixture(scope="module")
def morphology():
    return load_pack("fr").morphology


@pytest.fixture(scope="module")
def translator():
    return Translator("fr")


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


@pytest.mark.parametrize(("source", "expected"), SENTENCES.items())
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected.replace("_", "\u00a0")


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected
