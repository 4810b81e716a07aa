"""Boosted regression trees and calibration curves, as confidence.tsv stores them."""

import json
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from l10n_transdb.errors import InputError

TABLE = Path(__file__).with_name("confidence.tsv")
FORMAT = 1
UNIT = 10_000
"""Leaves are whole numbers of this many to the point."""


@dataclass(frozen=True, slots=True)
class Forest:
    """A tree is a leaf's number, or `[index of a sign, limit, tree for up to the limit, tree for above it]`.

    >>> Forest(["words"], [5000, [0, 2.5, 1000, -2000]]).score({"words": 3})
    0.3
    """

    names: Sequence[str]
    trees: Sequence[Any]

    def score(self, signs: Mapping[str, float]) -> float:
        """A sign that is absent counts as 0."""
        values = [float(signs.get(name, 0.0)) for name in self.names]
        total = 0
        for node in self.trees:
            while type(node) is list:
                node = node[2] if values[node[0]] <= node[1] else node[3]
            total += node
        return total / UNIT


@dataclass(frozen=True, slots=True)
class Curve:
    """Straight lines between rising points, and level beyond them.

    >>> [Curve([0, 1], [0.5, 1]).at(score) for score in (-1, 0.5, 2)]
    [0.5, 0.75, 1]
    """

    scores: Sequence[float]
    values: Sequence[float]

    def at(self, score: float) -> float:
        scores, values = self.scores, self.values
        after = bisect_right(scores, score)
        if after in (0, len(scores)):
            return values[after and -1]
        way = (score - scores[after - 1]) / (scores[after] - scores[after - 1])
        return values[after - 1] + way * (values[after] - values[after - 1])


class Fitted:
    """The table's rows are `kind`, `name` and a JSON value. Each is parsed when it is first needed."""

    def __init__(self, path: Path) -> None:
        self._rows: dict[tuple[str, str], list[str]] = {}
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
            if line and not line.startswith("#"):
                if len(cells := line.split("\t")) != 3:
                    raise InputError(f"a row has kind, name and value, but this has {len(cells)} cells", path, number)
                self._rows.setdefault((cells[0], cells[1]), []).append(cells[2])
        if (stated := self._values("format", "confidence")) != [FORMAT]:
            raise InputError(f"this release reads format {FORMAT}, but the table states {stated or 'none'}", path)
        self.forest = cache(self._forest)
        self.curve = cache(self._curve)

    def ease(self, profile: str) -> float | None:
        """The mean similarity of a language's translations, if it was measured."""
        return next(iter(self._values("ease", profile)), None)

    def _forest(self, name: str) -> Forest:
        return Forest(self._values("signs", name)[0], self._values("tree", name))

    def _curve(self, profile: str, knowledge: str) -> Curve | None:
        return next((Curve(*points) for points in self._values("curve", f"{profile}/{knowledge}")), None)

    def _values(self, kind: str, name: str) -> list[Any]:
        return list(json.loads(f"[{','.join(self._rows.get((kind, name), ()))}]"))


@cache
def load_fitted() -> Fitted:
    return Fitted(TABLE)
