"""Looks words up as people type them, and takes them to another language and back."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from l10n_transdb.lexicon.keys import fold
from l10n_transdb.lexicon.layers import ALIAS, Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.tools.tokens import WordReader
from l10n_transdb.lexicon.tools.workbench import Workbench

_MOST_SUGGESTIONS = 5


def find_word(
    bench: Workbench, language: str, word: str, coordinate: int = 0
) -> tuple[Literal["exact", "inflected", "near"], tuple[Lexeme, ...]]:
    """The entries of a word; else of the word that it is a form of; else of the nearest spellings."""
    if entries := bench.lexicon.lookup(language, word, coordinate):
        return "exact", entries
    if entries := WordReader(bench, language).token(fold(word)).entries:
        return "inflected", entries
    near = nearest_words(word, bench.words(language))
    return "near", tuple(entry for other in near for entry in bench.lexicon.lookup(language, other, coordinate))


def nearest_words(word: str, words: list[str]) -> list[str]:
    """The words at the least Damerau-Levenshtein distance: at most 1 from a short word and 2 from a long one.

    >>> nearest_words("flie", ["file", "filter", "fly"])
    ['file']
    """
    from rapidfuzz.distance import DamerauLevenshtein

    word = fold(word)
    limit = min(len(word) - 1, 1 if len(word) <= 5 else 2)
    similar_length = dict.fromkeys(fold(other) for other in words if abs(len(other) - len(word)) <= limit)
    distances = {other: DamerauLevenshtein.distance(word, other, score_cutoff=limit) for other in similar_length}
    least = min([limit, *distances.values()])
    return [other for other, distance in distances.items() if distance == least][:_MOST_SUGGESTIONS]


@dataclass(frozen=True, slots=True)
class RoundTrip:
    word: str
    translation: str
    back: str
    outcome: Literal["same", "among", "lost", "untranslated"]
    """Whether the word comes back first, comes back among others, does not come back, or never left."""


def round_trip(lexicon: Lexicon, source: str, target: str, word: str) -> RoundTrip:
    links = lexicon.links(source, word, target)
    if not links:
        return RoundTrip(word, "", "", "untranslated")
    back = [entry.word for entry in lexicon.links(target, links[0].word, source)]
    folded = list(map(fold, back))
    if fold(word) not in folded:
        return RoundTrip(word, links[0].word, back[0] if back else "", "lost")
    return RoundTrip(word, links[0].word, back[0], "same" if folded[0] == fold(word) else "among")


def round_trips(bench: Workbench, source: str, target: str, limit: int | None = None) -> Iterator[RoundTrip]:
    """A round trip for every word, or for `limit` words spread evenly through the alphabet."""
    words = bench.words(source)
    if limit and limit < len(words):
        words = [words[index * len(words) // limit] for index in range(limit)]
    for word in words:
        if any(ALIAS not in entry.flags for entry in bench.lexicon.entries(source, word)):
            yield round_trip(bench.lexicon, source, target, word)
