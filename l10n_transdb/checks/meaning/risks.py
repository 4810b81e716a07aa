"""How likely each kind of mistake is, given its signs: small logistic models, whose weights are in risks.tsv."""

from collections.abc import Mapping
from functools import cache
from math import exp
from pathlib import Path

TABLE = Path(__file__).with_name("risks.tsv")
KNOWLEDGE = ("both", "pack", "learned")
"""The table's columns: what the target language is known from."""
Signs = dict[str, float]


class Risks:
    def __init__(self, weights: Mapping[str, Mapping[str, float]]) -> None:
        self._weights = weights

    def of(self, model: str, signs: Signs) -> float:
        """From 0 to 1. For a whole message, a finding is due from 0.5."""
        weights = self._weights[model]
        odds = weights["bias"] + sum([weights.get(name, 0.0) * value for name, value in signs.items()])
        return 1 / (1 + exp(-min(max(odds, -30.0), 30.0)))


@cache
def load_weights(knowledge: str) -> dict[str, dict[str, float]]:
    weights: dict[str, dict[str, float]] = {}
    for line in TABLE.read_text("utf-8").splitlines():
        if not line.startswith(("#", "model\t")):
            model, sign, *columns = line.split("\t")
            weights.setdefault(model, {})[sign] = float(columns[KNOWLEDGE.index(knowledge)])
    return weights
