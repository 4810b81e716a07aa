"""A word of any language as it reads back: where it stands, and every sense that it can have."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, Protocol

from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.stemmer.patches import shared_start
from l10n_transdb.text.scripts import COMBINING, HIRAGANA, IS_WIDE, WIDE

Kind = Literal["content", "function", "name", "unknown", "number", "part", "punctuation"]
MEANINGFUL = ("content", "name", "unknown")
READING, EVERYDAY = "reading", "everyday"
"""The origins of a pack's reading-only synonyms, and of the everyday words that wrong translations use."""

LETTER = f"(?:[^\\W\\d_{WIDE}]|[{COMBINING}])"
# A middle dot between letters is part of the word, as in Unicode's word boundaries: instal·lar. So is the
# apostrophe in a Cyrillic word: об'єкт.
PIECE = re.compile(
    rf"(?P<wide>[{WIDE}]+)|(?P<word>{LETTER}(?:·?{LETTER}|\d|['’](?=[\u0400-\u04ff]))*(?:['’](?={LETTER}))?)"
    r"|(?P<number>\d+(?:[.,]\d+)*)|(?P<part>[\ue000-\uf8ff])|(?P<punctuation>\.\.\.|\S)"
)
_DERIVATION = re.compile(r"(?<=...)(?:i[sz]ations?|ications?|ations?|itions?|ions?|ments?|ability|able|ness|ly|al)$")
_INFLECTION = re.compile(r"(?<=...)(?:(?<!s)s|ies|ied|ing|ed|ers?|ors?|i[sz]e[ds]?|ate[ds]?|es)$")
_TAIL = re.compile(r"(?<=...)(?:[ey]|(?<=([^s]))\1)$")
_KANA_ENDING = re.compile(f"[{HIRAGANA}]+$")
_EMPTY_WORDS = frozenset(["a", "an", "the", "of", "to", "and", "by", "for", "with", "as", "at", "be"])


@lru_cache(maxsize=1 << 16)
def root(word: str) -> str:
    """What an English word shares with its family.

    >>> [root(word) for word in ("select", "selection", "selected", "create", "creation", "copies", "copy")]
    ['select', 'select', 'select', 'cre', 'cre', 'cop', 'cop']
    """
    cut = _DERIVATION.sub("", word)
    return _TAIL.sub("", _INFLECTION.sub("", word) if cut == word else cut)


@lru_cache(maxsize=1 << 16)
def roots_of(sense: str) -> frozenset[str]:
    """A sense is named in English, so its name says which English words it can stand for.

    >>> sorted(roots_of("web:terms-of-use"))
    ['term', 'use']
    """
    topic, _, name = sense.partition(":")
    words = [] if topic in ("cldr", EVERYDAY) else name.replace("-", " ").split()
    return frozenset(root(word) for word in words if word not in _EMPTY_WORDS)


def english_name(sense: str) -> str:
    """
    >>> english_name("ui:status-bar"), english_name("everyday:exit:a way out")
    ('status bar', 'a way out')
    """
    return sense.rpartition(":")[2].replace("-", " ")


@lru_cache(maxsize=1 << 16)
def stem_of(word: str) -> str:
    """A word without what is probably an ending.

    >>> stem_of("carpetas"), stem_of("開きます")
    ('carpet', '開')
    """
    if IS_WIDE.match(word):
        return _KANA_ENDING.sub("", word) or word
    return word[: len(word) - (len(word) > 4) - (len(word) > 6) - (len(word) > 9)]


@lru_cache(maxsize=1 << 16)
def _stem_beside(word: str, head: str) -> str:
    """In an unspaced script, only the dictionary form tells where the ending starts."""
    return stem_of(word[: shared_start(word, head)] or word if IS_WIDE.match(word) else word)


@dataclass(slots=True, unsafe_hash=True)
class Sense:
    name: str
    pos: str
    features: Features = NO_FEATURES
    """Those of the form that was written, and the names of the variants that led to it."""
    rank: int = 0
    origin: str = "pack"


class Senses:
    """All that one written form can mean, the likeliest sense first."""

    __slots__ = ("heads", "is_english", "names", "roots", "senses")

    def __init__(self, senses: Iterable[Sense] = (), heads: tuple[str, ...] = (), roots: Iterable[str] | None = None):
        self.senses = tuple(senses)
        self.is_english = roots is not None
        """An English word brings its own roots; any other has those of its senses' names."""
        self.heads = heads
        """The dictionary forms that it may be a form of."""
        self.names = frozenset(sense.name for sense in self.senses)
        self.roots = frozenset(roots) if roots is not None else NO_FEATURES.union(*map(roots_of, self.names))


NOTHING = Senses()


@dataclass(slots=True, eq=False)
class Word:
    text: str
    key: str
    """The text in its `plain` spelling."""
    start: int
    end: int
    kind: Kind
    lexeme: Senses = NOTHING
    term: Senses | None = None
    """The term of several words that this is a part of. Each of its words holds the same object."""
    gloss: str = ""
    """For a function word, the English one."""
    pos: str = ""
    confidence: float = 1.0
    """How sure `pos` is."""

    @property
    def stem(self) -> str:
        """What the word's other forms are likely to start with."""
        return _stem_beside(self.key, self.lexeme.heads[0]) if self.lexeme.heads else stem_of(self.key)

    @property
    def carries_meaning(self) -> bool:
        return self.kind in MEANINGFUL


class Reader(Protocol):
    def read(self, masked: str) -> list[Word]: ...
