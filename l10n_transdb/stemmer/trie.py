"""A compiled stemmer: a read-only trie of words spelled backwards, with patch commands for values."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from l10n_transdb.stemmer.patches import apply_patch, reach


def normalize_word(word: str) -> str:
    return normalize("NFC", word.lower())


@dataclass(frozen=True, slots=True)
class Trie:
    """Flat tables, which load without being parsed. Children come before their parents, so the root is last.

    Node n's edges are those from `edge_starts[n]` up to `edge_starts[n + 1]`, and its values likewise, best first.
    """

    letters: str
    patches: Sequence[str]
    edge_starts: Sequence[int]
    children: Sequence[int]
    value_starts: Sequence[int]
    value_patches: Sequence[int]
    value_counts: Sequence[int]


class Stemmer:
    """Made by `StemmerBuilder.compile` or `read_stemmer`."""

    def __init__(self, trie: Trie) -> None:
        self.trie = trie
        self.node_count = len(trie.edge_starts) - 1
        self._reaches = [reach(patch) for patch in trie.patches]
        self._totals: dict[int, Counter[int]] = {}

    def get(self, word: str) -> str | None:
        """The preferred stem of a word in the dictionary."""
        return next(iter(self.get_all(word)), None)

    def get_all(self, word: str) -> tuple[str, ...]:
        """Every stem of a word in the dictionary: commonest first, then shortest, then in code point order."""
        return tuple(stem for stem, _ in self.counts(word))

    def counts(self, word: str) -> tuple[tuple[str, int], ...]:
        """As `get_all`, with the number of times that each stem was given."""
        word = normalize_word(word)
        path = self._path(word)
        return tuple(self._stems(word, path[-1])) if len(path) > len(word) else ()

    def guess(self, word: str) -> tuple[str, ...]:
        """Stems for any word, by analogy with the dictionary words that share its longest ending; likeliest first."""
        word = normalize_word(word)
        path = self._path(word)
        for shared in range(len(path) - 1, 0, -1):
            stems: Counter[str] = Counter()
            for patch, count in self._total(path[shared]).items():
                # An analogy holds only for letters that both words have, and must leave something of the word.
                if self._reaches[patch] <= min(shared, len(word) - 1):
                    stems[apply_patch(word, self.trie.patches[patch]) or word] += count
            if stems:
                return tuple(stem for stem, _ in ranked(stems))
        return ()

    def stems(self, word: str) -> tuple[str, ...]:
        """The dictionary's stems, or guesses for a word that it lacks."""
        return self.get_all(word) or self.guess(word)

    def items(self) -> Iterator[tuple[str, str, int]]:
        """Every word with each of its stems and that stem's count."""
        pending = [("", self.node_count - 1)]
        while pending:
            word, node = pending.pop()
            for stem, count in self._stems(word, node):
                yield word, stem, count
            pending += [(self.trie.letters[edge] + word, self.trie.children[edge]) for edge in self._edges(node)]

    def _path(self, word: str) -> list[int]:
        letters, starts, children = self.trie.letters, self.trie.edge_starts, self.trie.children
        node = self.node_count - 1
        path = [node]
        for letter in reversed(word):
            edge = letters.find(letter, starts[node], starts[node + 1])
            if edge < 0:
                break
            node = children[edge]
            path.append(node)
        return path

    def _edges(self, node: int) -> range:
        return range(self.trie.edge_starts[node], self.trie.edge_starts[node + 1])

    def _values(self, node: int) -> range:
        return range(self.trie.value_starts[node], self.trie.value_starts[node + 1])

    def _stems(self, word: str, node: int) -> Iterator[tuple[str, int]]:
        trie = self.trie
        for value in self._values(node):
            if stem := apply_patch(word, trie.patches[trie.value_patches[value]]):
                yield stem, trie.value_counts[value]

    def _total(self, top: int) -> Counter[int]:
        """How many words at or below a node use each patch."""
        if top not in self._totals:
            total = self._totals[top] = Counter()
            pending = [top]
            while pending:
                node = pending.pop()
                for value in self._values(node):
                    total[self.trie.value_patches[value]] += 1
                pending += self.trie.children[self.trie.edge_starts[node] : self.trie.edge_starts[node + 1]]
        return self._totals[top]


def ranked(counts: dict[str, int]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], len(item[0]), item[0]))
