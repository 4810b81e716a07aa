"""Fit the confidence estimator, write its tables, and print its figures on projects left out in turn.

    python scripts/fit_confidence.py CORPUS [LANGUAGE...] [--work FOLDER] [--scale N]

CORPUS holds <language>/<project>.po. With no LANGUAGE it fits all, and the table for users' own packs.
Needs the `fit` extra.
"""

import argparse
import json
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import lightgbm
import numpy as np
from gather_signs import Arrays, gather
from scipy.stats import rankdata, spearmanr

from l10n_transdb.confidence.estimator import DIALECT, DOUBT_CAP, HIGH, NO_PACK, OTHER_PACK, doubt_of
from l10n_transdb.confidence.forest import TABLES, UNIT, Curve, table_of
from l10n_transdb.confidence.message_signs import REVERSE, choice_signs

FOLDS = 3
WORD_FOREST = {"num_iterations": 150, "num_leaves": 24, "learning_rate": 0.1, "min_data_in_leaf": 10}
MESSAGE_FOREST = {"num_iterations": 360, "num_leaves": 28, "learning_rate": 0.045, "min_data_in_leaf": 50}
MESSAGES_A_TREE = 25
"""Few messages get a smaller forest."""
SHARED_SAMPLE = 60_000
SETTINGS = ("cold", "update", "warm", "reversed")
WITH_MEMORY = ("update", "warm update", "begun")
HIGH_SIMILARITY = 0.93
"""What the texts rated `HIGH` or more must average in each setting. Where they would not, the curve is lowered."""
CURVE_BINS = (0, 0.03, 0.12, 0.3, 0.5, 0.7, 0.85, 0.95, 1)
# The trees see too few of these to be sure of them.
DOUBTS = {"unknown pieces": 0.02, "breaks": 0.02, REVERSE + "warnings": 0.06}
# The trees may not reward what a reviewer knows to be bad, nor punish what is good.
LOWERING = {"unknown pieces", "unknown share", "feature unknown", "breaks", "scorer passed_share", REVERSE + "warnings"}
RAISING = {"recall votes", "recall share", "recall consensus", REVERSE + "agreement"}


@dataclass
class Table:
    names: list[str]
    values: np.ndarray

    @staticmethod
    def joined(parts: Sequence[tuple[np.ndarray, np.ndarray]]) -> "Table":
        names = sorted({str(name) for own, _ in parts for name in own})
        blocks = []
        for own, values in parts:
            blocks.append(np.zeros((len(values), len(names)), np.float32))
            blocks[-1][:, [names.index(name) for name in own]] = values
        return Table(names, np.concatenate(blocks))

    def rows(self) -> Iterator[dict[str, float]]:
        return (dict(zip(self.names, row.tolist(), strict=True)) for row in self.values)


def chosen_from(part: Arrays, chosen: np.ndarray) -> Arrays:
    """The records of some messages."""
    uses = part["uses"][chosen[part["uses"][:, 0].astype(int)]]
    uses[:, 0] = (np.cumsum(chosen) - 1)[uses[:, 0].astype(int)]
    return part | {name: part[name][chosen] for name in ("labels", "similarity", "signs")} | {"uses": uses}


class Samples:
    """The records for one table. A use is a word in a message."""

    def __init__(self, parts: Sequence[Arrays]) -> None:
        self.profile, self.project, self.setting = np.concatenate([part["labels"] for part in parts]).T
        self.similarity = np.concatenate([part["similarity"] for part in parts])
        # Unlike the similarity, its rank is not dominated by the few wholly different translations.
        self.rank = np.concatenate([rankdata(part["similarity"]) / len(part["similarity"]) for part in parts])
        self.signs = Table.joined([(part["names"], part["signs"]) for part in parts])
        self.words = Table.joined([(part["word_names"], part["words"]) for part in parts])
        starts = np.cumsum([(0, 0, 0), *((len(part["signs"]), len(part["words"]), 0) for part in parts)], axis=0)
        uses = np.concatenate([part["uses"] + start for part, start in zip(parts, starts, strict=False)])
        self.use_message, self.use_word, self.use_kept = uses[:, 0].astype(int), uses[:, 1].astype(int), uses[:, 2]
        self.fold = np.unique(self.project, return_inverse=True)[1] % FOLDS
        groups = list(zip(self.profile, self.setting, self.project, strict=True))
        sizes = Counter(groups)
        largest = {setting: size for (_, setting, _), size in reversed(sizes.most_common())}
        # Projects count equally, but a handful of messages does not speak for a whole project.
        self.weight = np.array([min(largest[group[1]] / sizes[group], 3) for group in groups])


def boosted(settings: dict, table: Table, rows: np.ndarray, target: np.ndarray, weight: np.ndarray) -> lightgbm.Booster:
    constraints = [(sign in RAISING) - (sign in LOWERING) for sign in table.names]
    fixed = {"feature_fraction": 0.25, "max_bin": 63, "use_missing": False, "monotone_constraints": constraints}
    # One thread adds up in one order.
    steady = {"num_threads": 1, "deterministic": True, "force_col_wise": True, "verbose": -1}
    return lightgbm.train(
        settings | fixed | steady, lightgbm.Dataset(table.values[rows], target[rows], weight=weight[rows])
    )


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


def left_out_in_turn(
    fitted: Callable[[np.ndarray], lightgbm.Booster], fold: np.ndarray, values: np.ndarray
) -> np.ndarray:
    """Each row's score by a forest that did not see its project."""
    scores = np.zeros(len(fold))
    for left_out in (fold == number for number in range(FOLDS)):
        scores[left_out] = fitted(~left_out).predict(values[left_out], num_threads=1)
    return scores


def fit_words(samples: Samples) -> tuple[list, Table]:
    """The word forest, and the signs that it gives to each message."""
    message, word, size = samples.use_message, samples.use_word, len(samples.words.values)
    weight = samples.weight[message] / np.sqrt(np.bincount(message)[message])

    def fitted(chosen: np.ndarray) -> lightgbm.Booster:
        chosen = chosen & np.isin(samples.setting[message], ("cold", "reversed"))
        total = np.bincount(word[chosen], weight[chosen], size)
        kept = np.bincount(word[chosen], (weight * samples.use_kept)[chosen], size)
        return boosted(WORD_FOREST, samples.words, total > 0, kept / np.maximum(total, 1e-9), total)

    choices: list[list[tuple[float, dict[str, float]]]] = [[] for _ in samples.setting]
    forest: list = [[], []]
    if len(word):
        chances = left_out_in_turn(fitted, samples.fold[message], samples.words.values[word])
        words, forest = list(samples.words.rows()), stored(fitted(message >= 0), samples.words)
        for place, chance, number in zip(message, chances.tolist(), word, strict=True):
            choices[place].append((chance, words[number]))
    lengths = samples.signs.values[:, samples.signs.names.index("length")].tolist()
    signs = list(map(choice_signs, choices, lengths))
    names = sorted(set().union(*signs))
    return forest, Table(names, np.array([[row.get(name, 0) for name in names] for row in signs], np.float32))


def fit_curve(scores: np.ndarray, samples: Samples, own: np.ndarray) -> Curve:
    similarity, weight = samples.similarity, samples.weight
    order = np.flatnonzero(own)[np.argsort(scores[own], kind="stable")]
    bins = np.split(order, (np.array(CURVE_BINS[1:-1]) * len(order)).astype(int))
    places = np.array([np.average(scores[each], weights=weight[each]) for each in bins])
    values = np.maximum.accumulate([np.average(similarity[each], weights=weight[each]) for each in bins])
    # Past the outer bins, a better score must still give a higher confidence.
    places = np.array([places[0] - 0.3, *places, places[-1] + 0.1])
    values = np.array([values[0] - 0.25, *values, (values[-1] + 1) / 2])
    start = -np.inf
    for setting in SETTINGS:
        if len(best := order[samples.setting[order] == setting][::-1]):
            worthy = np.flatnonzero(np.cumsum((weight * similarity)[best]) / np.cumsum(weight[best]) >= HIGH_SIMILARITY)
            start = max(start, scores[best[worthy[-1] if len(worthy) else 0]])
    if (there := np.interp(start, places, values)) > HIGH and start > places[1]:
        if np.abs(places - start).min() > 0.002:
            at = np.searchsorted(places, start)
            places, values = np.insert(places, at, start), np.insert(values, at, there)
        values = np.interp(values, [0, HIGH - 0.2, there, 1], [0, HIGH - 0.2, HIGH - 0.005, 1])
    return Curve(places.round(3).tolist(), values.round(3).tolist())


def lowest(curves: Sequence[Curve]) -> Curve:
    """For a pack that nobody measured."""
    places = np.linspace(-0.2, 1, 13).round(3).tolist()
    return Curve(places, [round(min(curve.at(place) for curve in curves), 3) for place in places])


def figures(profile: str, samples: Samples, stated: np.ndarray) -> Iterator[str]:
    for setting in SETTINGS:
        if (own := samples.setting == setting).any():
            ours, actual = stated[own], samples.similarity[own]
            gap = np.abs(np.bincount(np.minimum(ours * 10, 9).astype(int), ours - actual)).sum() / len(ours)
            high = actual[ours >= HIGH]
            yield (
                f"{profile:12}{setting:9}{len(ours):8}{spearmanr(ours, actual)[0]:9.3f}{gap:6.3f}"
                f"{100 * len(high) / len(ours):7.1f}{high.sum() / max(len(high), 1):7.3f}"
            )


def fit(profile: str, parts: Sequence[Arrays], output: Path, reverse_check: bool) -> str:
    """Write one table, and return its figures."""
    samples = Samples(parts)
    words, choices = fit_words(samples)
    table = Table(samples.signs.names + choices.names, np.hstack([samples.signs.values, choices.values]))
    if not reverse_check:
        table.values[:, [name.startswith(REVERSE) for name in table.names]] = 0
    trees = min(MESSAGE_FOREST["num_iterations"], len(table.values) // MESSAGES_A_TREE)
    fitted = partial(
        boosted, MESSAGE_FOREST | {"num_iterations": trees}, table, target=samples.rank, weight=samples.weight
    )
    costs = {name: cost for name, cost in DOUBTS.items() if reverse_check or not name.startswith(REVERSE)}
    doubts = np.array([doubt_of(row, costs) for row in table.rows()])
    scores = left_out_in_turn(fitted, samples.fold, table.values) - doubts
    stated, curves = np.zeros(len(scores)), []
    has_memory = np.isin(samples.setting, WITH_MEMORY)
    for own in (~has_memory, has_memory if has_memory.any() else ~has_memory):
        each = [fit_curve(scores, samples, own & (samples.profile == name)) for name in np.unique(samples.profile)]
        curve = each[0] if len(each) == 1 else lowest(each)
        stated[own] = np.interp(scores[own], curve.scores, curve.values)
        curves.append([curve.scores, curve.values])
    data = {"words": words, "messages": stored(fitted(samples.fold >= 0), table), "curves": curves, "doubts": costs}
    (output / table_of(profile).name).write_bytes(json.dumps(data, separators=(",", ":")).encode() + b"\n")
    return "\n".join(figures(profile, samples, np.where(doubts > 0, np.minimum(stated, DOUBT_CAP), stated).round(2)))


def by_profile(paths: Sequence[Path], with_shared: bool) -> dict[str, list[Arrays]]:
    profiles: dict[str, list[Arrays]] = {}
    for part in (dict(np.load(path)) for path in paths):
        for profile in np.unique(part["labels"][:, 0]).tolist():
            profiles.setdefault(profile, []).append(chosen_from(part, part["labels"][:, 0] == profile))
    languages = [parts[0] for name, parts in profiles.items() if name not in (DIALECT, NO_PACK) and "-" not in name]
    if with_shared and languages:
        step = sum(len(part["labels"]) for part in languages) // SHARED_SAMPLE + 1
        profiles[OTHER_PACK] = [chosen_from(part, np.arange(len(part["labels"])) % step == 0) for part in languages]
    return profiles


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("languages", nargs="*")
    parser.add_argument("--work", type=Path, help="keep databases and recorded signs here, and reuse those it holds")
    parser.add_argument("--scale", type=int, default=1, help="take this many times more of each project")
    parser.add_argument("--jobs", type=int, default=2, help="languages to work on at once (default: 2)")
    parser.add_argument("--output", type=Path, help="write the tables into this folder instead")
    parser.add_argument("--no-reverse-check", action="store_true", help="fit without its signs; needs --output")
    args = parser.parse_args()
    if args.no_reverse_check and not args.output:
        parser.error("--no-reverse-check is for comparison, so it needs --output")
    folders = [args.corpus / name for name in args.languages] or sorted(
        {po.parent for po in args.corpus.glob("*/*.po")}
    )
    if not folders:
        parser.error(f"{args.corpus} holds no <language>/<project>.po")
    if few := [str(folder) for folder in folders if len(list(folder.glob("*.po"))) < 2 * FOLDS]:
        parser.error(f"leaving projects out needs {2 * FOLDS} a language; there are fewer in {', '.join(few)}")
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(args.jobs, max_tasks_per_child=1) as pool:
        work, output = args.work or Path(scratch), args.output or TABLES
        for folder in (work, output):
            folder.mkdir(parents=True, exist_ok=True)
        paths = list(pool.map(partial(gather, work=work, scale=args.scale), folders))
        profiles = by_profile(paths, with_shared=not args.languages)
        print(f"{'':12}{'setting':9}messages spearman   gap  high%  high similarity")
        job = partial(fit, output=output, reverse_check=not args.no_reverse_check)
        for lines in pool.map(job, profiles, profiles.values()):
            print(lines, flush=True)


if __name__ == "__main__":
    main()
