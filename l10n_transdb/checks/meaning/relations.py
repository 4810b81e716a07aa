"""How English words stand to each other. Senses are named in English, so this serves every language."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import pairwise, permutations

from l10n_transdb.languages.loader import Pack
from l10n_transdb.lexicon.layers import PIVOT, Lexicon
from l10n_transdb.reversal.word import EVERYDAY, READING, Sense, Senses, Word, root
from l10n_transdb.text.files import read_text

OPPOSITE, NEIGHBOUR = "opposite", "neighbour"
KINDRED = "reading/kindred.tsv"
_UNDONE = re.compile(r"(?:un(?!der|i[^nm]|til|less)|non[- ])(\w{3,})")
_LIKELY_RANK = 2
_NAMED_BY_CLDR = ("cldr:language-", "cldr:country-")
_NONE: frozenset[str] = frozenset()


@lru_cache(maxsize=1 << 15)
def concept(english: str) -> str:
    """What an English word or term shares with its family.

    >>> concept("Deleted"), concept("deletion"), concept("logged in"), concept("log_in")
    ('delet', 'delet', 'log in', 'log in')
    """
    words = english.lower().replace("_", " ").replace("-", " ").split()
    # A folder does not fold, and a sender is not sent.
    return " ".join(word if word.endswith(("er", "or")) else root(word) for word in words)


@dataclass(slots=True)
class Related:
    """What one written form can mean, and how that stands to other meanings."""

    concepts: frozenset[str]
    likely: dict[str, str]
    """The concepts that it is a usual word for, each with its English word."""
    parts: dict[str, str]
    """The concepts within its likely terms: "move" and "down" in "move down"."""
    synonyms: frozenset[str]
    kindred: frozenset[str]
    """The concepts that several languages have the same word for."""
    contrasts: dict[str, str]
    """Whether each is an OPPOSITE or a NEIGHBOUR."""
    is_light: bool
    is_firm: bool


class Relations:
    def __init__(self, english: Pack, lexicon: Lexicon) -> None:
        self._english, self._lexicon = english, lexicon
        self._files = english.files("reading/relations.toml")
        self._light, self._firm, self._transfers = map(self._listed, ("light", "firm", "transfers"))
        self.of = cache(self._related)

    def of_word(self, word: Word) -> list[Related]:
        """As a part of its term, if it has one, and alone."""
        return [self.of(word.term), self.of(word.lexeme)] if word.term else [self.of(word.lexeme)]

    def opposites(self, key: str) -> Iterator[str]:
        return (other for other, kind in self._contrasts.get(key, {}).items() if kind == OPPOSITE)

    def synonyms(self, key: str) -> frozenset[str]:
        return self._synonyms.get(key, _NONE)

    def is_transfer(self, words: Iterable[Word]) -> bool:
        """Whether one of these words says that something goes from one place to another."""
        return any(not self._transfers.isdisjoint(self.of(word.lexeme).likely) for word in words)

    def everyday_cues(self, english: str) -> frozenset[str]:
        """The concepts beside which the everyday sense of a word may be meant."""
        listed = (str(file.data.get("everyday", {}).get(english, "")) for file in self._files)
        rare = (entry for entry in self._lexicon.entries(PIVOT, english) if "rare" in entry.flags)
        texts = [*listed, *(entry.values.get("cue", "").replace(",", " ") for entry in rare)]
        return frozenset(map(concept, " ".join(texts).split()))

    def _related(self, meaning: Senses) -> Related:
        senses = [sense for sense in meaning.senses if sense.origin != EVERYDAY]
        names = {sense: self._english_of(sense) for sense in senses}
        if meaning.is_english:
            likely = {concept(head): head for head in meaning.heads}
        else:
            best = min((sense.rank for sense in senses), default=0)
            usual = (each for each in senses if each.rank <= max(best, _LIKELY_RANK - 1) or each.origin == READING)
            likely = {concept(names[sense]): names[sense] for sense in usual}
        concepts = frozenset([*likely, *map(concept, names.values())])
        synonyms = _NONE.union(*(self._synonyms.get(key, _NONE) for key in likely))
        contrasts = {
            other: kind
            for key in likely
            for other, kind in self._contrasts.get(key, {}).items()
            if other not in concepts and other not in synonyms
        }
        for name in likely.values():
            if undone := _UNDONE.fullmatch(name):
                contrasts[concept(undone[1])] = OPPOSITE
        is_light = not self._light.isdisjoint(likely)
        is_firm = not self._firm.isdisjoint(likely if meaning.is_english else list(likely)[:1])
        parts = {concept(part): part for name in list(likely.values())[:_LIKELY_RANK] for part in _parts(name)}
        kindred = _NONE.union(*(self._kindred.get(key, _NONE) for key in likely)).difference(contrasts)
        return Related(concepts, likely, parts, synonyms, kindred, contrasts, is_light, is_firm and not is_light)

    def _english_of(self, sense: Sense) -> str:
        topic, _, name = sense.name.partition(":")
        if topic == "cldr":
            entries = self._lexicon.words(PIVOT, sense.name.replace("short-", ""))
            return entries[0].word if entries else name
        return name.replace("-", " ")

    @cached_property
    def _synonyms(self) -> dict[str, frozenset[str]]:
        found: dict[str, frozenset[str]] = {}
        for row in self._rows("synonyms"):
            keys = frozenset(map(concept, row.split()))
            found |= {key: found.get(key, _NONE) | keys for key in keys}
        return found

    @cached_property
    def _kindred(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        path = self._english.folder / KINDRED
        for line in read_text(path).splitlines()[1:] if path.is_file() else ():
            key, *others = line.split("\t")
            found.setdefault(key, set()).update(others)
            for other in others:
                found.setdefault(other, set()).add(key)
        return found

    @cached_property
    def _contrasts(self) -> dict[str, dict[str, str]]:
        listed = (
            f"{entry.word.replace(' ', '_')} / {entry.values['opposite'].replace(',', ' ')}"
            for entry in self._english.entries_with(["opposite"])
            if "opposite" in entry.values
        )
        found: dict[str, dict[str, str]] = {}
        for kind, rows in (
            (OPPOSITE, listed),
            (NEIGHBOUR, self._rows("neighbours")),
            (OPPOSITE, self._rows("opposites")),
        ):
            for one, other in _contrasting(rows):
                found.setdefault(one, {})[other] = kind
        return found

    def _listed(self, key: str) -> frozenset[str]:
        return frozenset(concept(word) for row in self._rows(key) for word in row.split())

    def _rows(self, key: str) -> list[str]:
        return [row for file in self._files for row in file.strings(file.data.get(key, []), key)]


def are_other_names(one: Word, other: Word) -> bool:
    """Whether both name a language, or both a country."""
    return any(
        all(word.lexeme.senses and word.lexeme.senses[0].name.startswith(kind) for word in (one, other))
        for kind in _NAMED_BY_CLDR
    )


def _parts(name: str) -> list[str]:
    # In "newest first", nothing is the first of anything.
    words = name.removesuffix(" first").split()
    return [*words, *map(" ".join, pairwise(words))] if len(words) > 1 else []


def _contrasting(rows: Iterable[str]) -> Iterator[tuple[str, str]]:
    for row in rows:
        groups = [list(map(concept, group.split())) for group in row.split("/")]
        yield from ((one, other) for left, right in permutations(groups, 2) for one in left for other in right)
