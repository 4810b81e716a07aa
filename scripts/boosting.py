"""Fitting boosted trees that give the same result on every run, and storing them as a `Forest` reads them."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import chain

import lightgbm
import numpy as np
from scipy.stats import rankdata

from l10n_transdb.confidence.forest import UNIT

FOLDS = 4
RAREST_SIGN = 40
Direction = Callable[[str], int]
"""1 for a sign that may only raise a score, -1 for one that may only lower it, else 0."""


class Table:
    def __init__(self, rows: Sequence[Mapping[str, float]]) -> None:
        counts = Counter(chain.from_iterable(rows))
        self.names = sorted(name for name, count in counts.items() if count >= RAREST_SIGN)
        columns = {name: column for column, name in enumerate(self.names)}
        self.values = np.zeros((len(rows), len(self.names)), np.float32)
        for place, row in enumerate(rows):
            known = [name for name in row if name in columns]
            self.values[place, [columns[name] for name in known]] = [row[name] for name in known]


def boosted(
    settings: dict,
    table: Table,
    target: np.ndarray,
    weight: np.ndarray,
    direction: Direction,
    start: np.ndarray | None = None,
) -> lightgbm.Booster:
    """Fitted on the rows that have a weight. With `start`, the trees are a correction to those log odds."""
    rows = weight > 0
    fixed = {
        "objective": "cross_entropy",
        "feature_fraction": 0.25,
        "lambda_l2": 5,
        "max_bin": 63,
        "use_missing": False,
    }
    # One thread adds up in one order.
    steady = {"num_threads": 1, "deterministic": True, "force_col_wise": True, "verbose": -1}
    constraints = {"monotone_constraints": list(map(direction, table.names))}
    data = lightgbm.Dataset(
        table.values[rows], target[rows], weight=weight[rows], init_score=None if start is None else start[rows]
    )
    return lightgbm.train(fixed | steady | constraints | settings, data)


def left_out_in_turn(
    settings: dict,
    table: Table,
    target: np.ndarray,
    weight: np.ndarray,
    direction: Direction,
    fold: np.ndarray,
    start: np.ndarray,
) -> np.ndarray:
    """Each row's log odds, by trees that did not see its fold."""
    odds = start.copy()
    for number in set(fold):
        model = boosted(settings, table, target, weight * (fold != number), direction, start)
        odds[fold == number] += model.predict(table.values[fold == number], raw_score=True)
    return odds


def stored(model: lightgbm.Booster, table: Table) -> list:
    """The arguments of a `Forest`."""
    used: dict[str, int] = {}

    def tree(node: dict) -> object:
        if "leaf_value" in node:
            return round(node["leaf_value"] * UNIT)
        sign = used.setdefault(table.names[node["split_feature"]], len(used))
        # Signs were recorded in single precision, and a value that equals the limit must stay below it.
        limit = float(f"{node['threshold'] + 1e-4 * abs(node['threshold']):.5g}")
        return [sign, limit if abs(limit) > 1e-9 else 0, tree(node["left_child"]), tree(node["right_child"])]

    trees = [tree(each["tree_structure"]) for each in model.dump_model()["tree_info"]]
    return [list(used), trees]


def auroc(good: np.ndarray, bad: np.ndarray) -> float:
    """The chance that a good score is above a bad one."""
    ranks = rankdata(np.concatenate([good, bad]))[: len(good)]
    return (ranks.sum() - len(good) * (len(good) + 1) / 2) / max(len(good) * len(bad), 1)
