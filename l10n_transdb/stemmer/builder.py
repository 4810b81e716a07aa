"""Collects words and their stems, and compiles them into a stemmer."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Self

from l10n_transdb.errors import InputError
from l10n_transdb.stemmer.patches import make_patch, shared_start
from l10n_transdb.stemmer.trie import Stemmer, Trie, normalize_word, ranked
from l10n_transdb.text.files import read_text

_REMARK = re.compile(r"#|//")
_Values = tuple[tuple[str, int], ...]
_Edges = tuple[tuple[str, int], ...]


class StemmerBuilder:
    """The writable form of a stemmer.

    >>> builder = StemmerBuilder()
    >>> builder.add_variants("city", ["cities"])
    >>> stemmer = builder.compile()
    >>> stemmer.get("Cities"), stemmer.get("parties"), stemmer.guess("parties")
    ('city', None, ('party',))
    """

    def __init__(self) -> None:
        self._stems: dict[str, dict[str, int]] = {}

    def __len__(self) -> int:
        return len(self._stems)

    @classmethod
    def from_stemmer(cls, stemmer: Stemmer) -> Self:
        """A builder with all that a compiled stemmer holds, counts included."""
        builder = cls()
        for word, stem, count in stemmer.items():
            builder.add(word, stem, count)
        return builder

    def add(self, word: str, stem: str, count: int = 1) -> None:
        if not word or not stem or count < 1:
            raise ValueError("a word and its stem cannot be empty, and their count must be positive")
        stems = self._stems.setdefault(normalize_word(word), {})
        stem = normalize_word(stem)
        stems[stem] = stems.get(stem, 0) + count

    def add_variants(self, stem: str, variants: Iterable[str], store_original: bool = False) -> None:
        """One line of a dictionary. A variant counts once, however often the line repeats it."""
        for word in dict.fromkeys(map(normalize_word, [*variants, stem] if store_original else variants)):
            self.add(word, stem)

    def add_dictionary(self, path: Path, store_original: bool = False, encoding: str | None = None) -> None:
        """Read lines of `stem variant variant ...`."""
        for number, line in enumerate(re.split(r"\r\n?|\n", read_text(path, encoding)), 1):
            words = _REMARK.split(line, maxsplit=1)[0].split()
            if any("\0" in word for word in words):
                raise InputError("this is not a text file", path, number)
            if words and re.search(r"\w[,;]($|[^\W\d])", words[0]):
                raise InputError("separate the words with spaces or tabs, not with commas or semicolons", path, number)
            if words:
                self.add_variants(words[0], words[1:], store_original)

    def compile(self) -> Stemmer:
        """Build the trie, storing equal subtrees once. Every answer and count stays as it was given."""
        nodes: dict[tuple[_Values, _Edges], int] = {}
        # The keys come sorted, so a node is complete once a key leaves its branch.
        branch: list[tuple[_Values, list[tuple[str, int]]]] = [((), [])]
        previous = ""
        for key in [*sorted(word[::-1] for word in self._stems), ""]:
            shared = shared_start(previous, key)
            for letter in reversed(previous[shared:]):
                values, edges = branch.pop()
                branch[-1][1].append((letter, nodes.setdefault((values, tuple(edges)), len(nodes))))
            if key:
                word = key[::-1]
                branch += [((), []) for _ in range(len(key) - shared - 1)]
                branch.append((tuple((make_patch(word, stem), count) for stem, count in ranked(self._stems[word])), []))
            previous = key
        return Stemmer(_flatten([*nodes, ((), tuple(branch[0][1]))]))


def _flatten(nodes: list[tuple[_Values, _Edges]]) -> Trie:
    patches: dict[str, int] = {}
    all_edges: list[tuple[str, int]] = []
    all_values: list[tuple[str, int]] = []
    edge_starts, value_starts = [0], [0]
    for values, edges in nodes:
        all_edges += edges
        all_values += values
        edge_starts.append(len(all_edges))
        value_starts.append(len(all_values))
    value_patches = [patches.setdefault(patch, len(patches)) for patch, _ in all_values]
    return Trie(
        letters="".join(letter for letter, _ in all_edges),
        patches=list(patches),
        edge_starts=edge_starts,
        children=[child for _, child in all_edges],
        value_starts=value_starts,
        value_patches=value_patches,
        value_counts=[count for _, count in all_values],
    )
