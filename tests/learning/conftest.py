import pytest

from l10n_transdb.model import Pair

# Italian has no pack, so whatever comes out in it was learned.
VERBS = {"Open": "Apri", "Close": "Chiudi", "Delete": "Elimina", "Print": "Stampa", "Save": "Salva"}
NOUNS = {"document": "documento", "project": "progetto", "message": "messaggio", "profile": "profilo"}
ADJECTIVES = {"current": "attuale", "empty": "vuoto", "hidden": "nascosto"}


@pytest.fixture(scope="session")
def italian():
    """A small consistent catalog, in which nothing combines "print" with "profile"."""
    pairs = [Pair(noun.title(), word.title()) for noun, word in NOUNS.items()]
    for verb, verbo in VERBS.items():
        for noun, nome in NOUNS.items():
            if (verb, noun) == ("Print", "profile"):
                continue
            pairs.append(Pair(f"{verb} the {noun}", f"{verbo} il {nome}"))
            pairs += [Pair(f"{verb} the {a} {noun}", f"{verbo} il {nome} {b}") for a, b in ADJECTIVES.items()]
            pairs.append(Pair(f"{verb} the {noun} %s", f"{verbo} il {nome} %s"))
    return pairs
