"""Boosted regression trees, as scripts/fit_confidence.py stores them."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import Any

UNIT = 10_000
"""Leaves are whole numbers of this many to the point."""


class Forest:
    """A tree is a leaf's number, or `[index of a sign, limit, tree for up to the limit, tree for above it]`.

    Walking hundreds of trees is slow, so all are scored at once. Each leaf is one bit of a long integer. A sign above
    a limit rules out the leaves on that limit's lower side, and in each tree the first leaf left is the one reached.

    >>> Forest(["words"], [5000, [0, 2.5, 1000, -2000]]).score({"words": 3})
    0.3
    """

    def __init__(self, names: Sequence[str], trees: Sequence[Any]) -> None:
        self.names = names
        leaves: list[int] = []
        splits: list[list[tuple[float, int, int]]] = [[] for _ in names]

        def add(node: Any) -> None:
            while type(node) is list:
                first = len(leaves)
                add(node[2])
                splits[node[0]].append((node[1], first, len(leaves) - first))
                node = node[3]
            leaves.append(node)

        self._first_leaves = 0
        for tree in trees:
            self._first_leaves |= 1 << len(leaves)
            add(tree)
        self._all_leaves = (1 << len(leaves)) - 1
        self._splits = dict(zip(names, map(_ruling_out, splits), strict=True))
        self._below_zero = {name: 0.0 for name, (limits, _) in self._splits.items() if limits[0] < 0}
        least = min(leaves, default=0)
        self._least_total = least * len(trees)
        self._digits = _binary_digits([leaf - least for leaf in leaves])

    def score(self, signs: Mapping[str, float]) -> float:
        """A sign that is absent counts as 0."""
        ruled_out, splits = 0, self._splits
        for name, value in {**self._below_zero, **signs}.items():
            if (split := splits.get(name)) and (passed := bisect_left(split[0], value)):
                ruled_out |= split[1][passed]
        left = self._all_leaves ^ ruled_out
        reached = left & ~(left - self._first_leaves)
        total = sum([(reached & digit).bit_count() << place for place, digit in enumerate(self._digits)])
        return (self._least_total + total) / UNIT


def _ruling_out(splits: Sequence[tuple[float, int, int]]) -> tuple[list[float], list[int]]:
    """One sign's limits in order, and the leaves that are ruled out above none of them, one, two ..."""
    limits: list[float] = []
    leaves = [0]
    for limit, first, count in sorted(splits):
        if not limits or limit > limits[-1]:
            limits.append(limit)
            leaves.append(leaves[-1])
        leaves[-1] |= ((1 << count) - 1) << first
    return limits, leaves


def _binary_digits(numbers: Sequence[int]) -> list[int]:
    """For each binary place, an integer with one bit for each number that has a 1 there."""
    width = max(numbers, default=0).bit_length()
    written = "".join([bin(number | 1 << width)[3:] for number in reversed(numbers)])
    return [int(written[column::width], 2) for column in reversed(range(width))]
