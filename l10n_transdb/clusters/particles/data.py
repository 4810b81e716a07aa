"""What a pack says about parsing its language by particles: their roles, and the other closed classes."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from l10n_transdb.languages.loader import DESCRIPTOR, Pack
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.languages.source import TomlFile
from l10n_transdb.lexicon.coordinates import make_coordinate, relax
from l10n_transdb.lexicon.lexeme import SEMANTIC_TAGS, Lexeme

CLASSES = (
    "postposition",
    "focus",
    "coordinator",
    "conjunction",
    "nominaliser",
    "auxiliary",
    "light",
    "copula",
    "existence",
    "determiner",
    "pronoun",
    "wh",
    "cardinal",
    "counter",
    "prefix",
    "suffix",
)
_LISTS = ("linking", "dictionary_endings", "optional_endings")


@dataclass(frozen=True, slots=True)
class Roles:
    """The roles of one particle, keyed at the coordinates of the nouns that select them."""

    by_coordinate: dict[int, str]
    possible: tuple[str, ...]
    """Every role that a verb may demand of it."""

    def after(self, tags: Iterable[str]) -> str:
        """
        >>> roles = read_roles("with; place: in")
        >>> roles.after(["place"]), roles.after(["artifact"])
        ('in', 'with')
        """
        steps = relax(make_coordinate(object=tags))
        return next(self.by_coordinate[step] for step in steps if step in self.by_coordinate)


def read_roles(text: str) -> Roles:
    """Read `default other ...; tag: role; ...`. Raises ValueError if it is malformed."""
    first, *keyed = text.split(";")
    possible = first.split()
    if not possible or ":" in first:
        raise ValueError("a particle needs a default role, as in `with; place: in`")
    by_coordinate = {0: possible[0]}
    for item in keyed:
        tag, _, role = (piece.strip() for piece in item.partition(":"))
        if tag not in SEMANTIC_TAGS or len(role.split()) != 1:
            raise ValueError(f"{item.strip()!r} is not `tag: role`; the tags are {', '.join(SEMANTIC_TAGS)}")
        by_coordinate[make_coordinate(object=[tag])] = role
        possible.append(role)
    return Roles(by_coordinate, tuple(possible))


class ParticleGrammar:
    """docs/grammar.md explains each key."""

    def __init__(self, pack: Pack) -> None:
        self._morphology = pack.morphology
        self._code = pack.code
        self.roles = dict(_particles(pack))
        self.forms: dict[str, Features] = {}
        self.punctuation: dict[str, str] = {}
        self.senses: dict[str, str] = {}
        self.lists: dict[str, list[str]] = {key: [] for key in _LISTS}
        self.spaces = pack.descriptor.spaces
        self.ignored: list[re.Pattern[str]] = []
        files = pack.files("analysis.toml")[::-1]
        for file in files:
            self.forms |= {form: frozenset(text.split()) for form, text in string_table(file, "forms").items()}
            self.punctuation |= string_table(file, "punctuation")
            self.senses |= string_table(file, "senses")
            patterns = file.strings(file.data.get("ignored", []), "ignored")
            self.ignored += [file.pattern(pattern, "ignored") for pattern in patterns]
            for key, values in self.lists.items():
                values += file.strings(file.data.get(key, []), key)
        self.words: dict[str, list[tuple[str, Features]]] = {word: [("particle", NO_FEATURES)] for word in self.roles}
        """Each written form of a function word, with its classes and their features."""
        for file in files:
            self._add_words(file)
        self.starts = frozenset(word[:end] for word in self.words for end in range(1, len(word) + 1))

    def features_of(self, form: Iterable[str]) -> Features:
        """What the features of an inflected form mean to a cluster."""
        return NO_FEATURES.union(*(self.forms.get(name, NO_FEATURES) for name in form))

    def _add_words(self, file: TomlFile) -> None:
        for word_class in file.data.get("words", {}):
            if word_class not in CLASSES:
                raise file.error(f"unknown class {word_class}; use {', '.join(CLASSES)}", f"words.{word_class}")
            for words, text in string_table(file, "words", word_class).items():
                for word in words.split("|"):
                    for written, own in self._conjugated(word, frozenset(text.split())):
                        known = self.words.setdefault(written, [])
                        if (word_class, own) not in known:
                            known.append((word_class, own))

    def _conjugated(self, word: str, own: Features) -> Iterator[tuple[str, Features]]:
        """A function word that names a paradigm has all of its forms."""
        named = own.intersection(self._morphology.paradigms)
        if not named:
            yield word, own
            return
        entry = Lexeme(self._code, word, self._morphology.paradigms[min(named)].pos, "", flags=named)
        for form, written in self._morphology.forms(entry):
            if form <= self.forms.keys() and (written != word or not form):
                yield written, (own - named) | self.features_of(form)


def _particles(pack: Pack) -> Iterator[tuple[str, Roles]]:
    for file in reversed(pack.files(DESCRIPTOR)):
        for particle, text in string_table(file, "particles").items():
            try:
                yield particle, read_roles(text)
            except ValueError as error:
                raise file.error(str(error), "particles", particle) from None


def string_table(file: TomlFile, *keys: str) -> dict[str, str]:
    table = file.data
    for key in keys:
        table = table.get(key, {})
        if not isinstance(table, dict):
            raise file.error(f"{key} must be a table", key)
    for key, value in table.items():
        if not isinstance(value, str):
            raise file.error(f"{key} must be a string", ".".join(keys), key)
    return table
