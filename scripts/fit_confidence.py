"""Fit the confidence estimator, write checks/confidence.tsv, and print its figures on projects left out in turn.

    python scripts/fit_confidence.py CORPUS [--work FOLDER] [--no-reverse-check]

CORPUS holds <language>/<project>.po. Needs scikit-learn. The same corpus, packs and code give the same table.
"""

import argparse
import json
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from gather_signs import Arrays, gather
from scipy.stats import rankdata, spearmanr
from sklearn.ensemble import HistGradientBoostingRegressor
from threadpoolctl import threadpool_limits

from l10n_transdb.checks.confidence import DIALECT, DOUBT_CAP, HIGH, NO_PACK, OTHER_PACK, doubt_of, knowledge_of
from l10n_transdb.checks.forest import FORMAT, TABLE, UNIT, Curve, Forest
from l10n_transdb.checks.message_signs import REVERSE, choice_signs

FOLDS = 3
FORESTS = {"word": (80, 24, 0.14), "pack": (130, 24, 0.09), "learned": (90, 16, 0.09), "recalled": (50, 10, 0.1)}
"""Trees, leaves and learning rate."""
HIGH_SIMILARITY = 0.93
"""What the texts rated `HIGH` or more must average. Where they would not, the curve is lowered around `HIGH`."""
CURVE_BINS = (0, 0.03, 0.12, 0.3, 0.5, 0.7, 0.85, 0.95, 1)
# The trees may not reward what a reviewer knows to be bad, nor punish what is good.
LOWERING = {"unknown pieces", "unknown share", "breaks", "cost", "cost_a_word", "lost_words", "lost_share", "disagreed"}
LOWERING |= {"scorer passed_share", REVERSE + "warnings", REVERSE + "unread"}
RAISING = {"weakest_choice", "surest_choice", "mean_choice", "parse_margin", "least_agreed", "mean_agreed"}
RAISING |= {"recall votes", "recall share", "recall consensus", "scorer margin", "scorer chance", "scorer fluency"}
RAISING |= {REVERSE + name for name in ("agreement", "recall", "precision", "like_source")}

Row = tuple[str, str, object]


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

    def column(self, name: str) -> np.ndarray:
        return self.values[:, self.names.index(name)]

    def rows(self) -> Iterator[dict[str, float]]:
        return (dict(zip(self.names, row.tolist(), strict=True)) for row in self.values)


class Samples:
    """All languages' records as one set. A use is a word in a message."""

    def __init__(self, parts: Sequence[Arrays]) -> None:
        self.profile, self.project, self.setting, self.model = np.concatenate([part["labels"] for part in parts]).T
        self.similarity = np.concatenate([part["similarity"] for part in parts])
        self.signs = Table.joined([(part["names"], part["signs"]) for part in parts])
        self.words = Table.joined([(part["word_names"], part["words"]) for part in parts])
        starts = np.cumsum([(0, 0, 0), *((len(part["signs"]), len(part["words"]), 0) for part in parts)], axis=0)
        uses = np.concatenate([part["uses"] + start for part, start in zip(parts, starts, strict=False)])
        self.use_message, self.use_word, self.use_kept = uses[:, 0].astype(int), uses[:, 1].astype(int), uses[:, 2]
        self.fold = np.unique(self.project, return_inverse=True)[1] % FOLDS
        self.knowledge = np.array([knowledge_of(model) for model in self.model])
        groups = list(zip(self.profile, self.setting, self.project, strict=True))
        sizes = Counter(groups)
        largest = {setting: size for (_, setting, _), size in reversed(sizes.most_common())}
        # Projects count equally, but a handful of messages does not speak for a whole project.
        self.weight = np.array([min(largest[group[1]] / sizes[group], 3) for group in groups])
        self.ease = self._eases()
        self.signs.column("ease")[:] = [self.ease[profile] for profile in self.profile]
        self.words.column("ease")[self.use_word] = self.signs.column("ease")[self.use_message]

    def scales(self) -> Iterator[tuple[str, str, np.ndarray]]:
        """The messages that share a curve."""
        for profile, knowledge in sorted(set(zip(self.profile.tolist(), self.knowledge.tolist(), strict=True))):
            yield profile, knowledge, (self.profile == profile) & (self.knowledge == knowledge)

    def _eases(self) -> dict[str, float]:
        chosen = {profile: self.profile == profile for profile in sorted(set(self.profile.tolist()))}
        eases = {
            name: round(np.average(self.similarity[own], weights=self.weight[own]), 3) for name, own in chosen.items()
        }
        return eases | {OTHER_PACK: round(float(np.median([eases[name] for name in eases if is_language(name)])), 3)}


def is_language(profile: str) -> bool:
    return profile not in (DIALECT, NO_PACK) and " " not in profile


def boosted(name: str, table: Table, rows: np.ndarray, target: np.ndarray, weight: np.ndarray):
    trees, leaves, rate = FORESTS[name]
    model = HistGradientBoostingRegressor(
        max_iter=trees,
        max_leaf_nodes=leaves,
        learning_rate=rate,
        min_samples_leaf=20 if name == "word" else 60,
        max_bins=63,
        max_features=0.3,
        monotonic_cst=[(sign in RAISING) - (sign in LOWERING) for sign in table.names],
        early_stopping=False,
        random_state=0,
    )
    return model.fit(table.values[rows], target[rows], sample_weight=weight[rows])


def forest_rows(name: str, model: HistGradientBoostingRegressor, table: Table) -> list[Row]:
    """scikit-learn has no public view of these trees, so the copy is checked against its predictions."""
    used: dict[str, int] = {}

    def tree(nodes: np.ndarray, place: int = 0) -> object:
        node = nodes[place]
        if node["is_leaf"]:
            return round(node["value"] * UNIT)
        sign = used.setdefault(table.names[node["feature_idx"]], len(used))
        # Signs were recorded in single precision, and a value that equals the limit must stay below it.
        limit = float(f"{node['num_threshold'] + 1e-5 * abs(node['num_threshold']):.6g}")
        return [sign, limit, tree(nodes, node["left"]), tree(nodes, node["right"])]

    trees = [round(model._baseline_prediction.item() * UNIT), *(tree(each.nodes) for (each,) in model._predictors)]
    some = Table(table.names, table.values[:: 1 + len(table.values) // 300])
    copied = [Forest(list(used), trees).score(row) for row in some.rows()]
    if np.abs(model.predict(some.values) - copied).mean() > 0.002:
        raise SystemExit(f"the {name} trees were not copied faithfully: has scikit-learn changed their layout?")
    return [("signs", name, list(used)), *(("tree", name, each) for each in trees)]


def fit_words(samples: Samples) -> tuple[list[Row], Table]:
    """The word forest, and each message's signs from a forest that did not see its project."""
    message, word, size = samples.use_message, samples.use_word, len(samples.words.values)
    weight = samples.weight[message] / np.sqrt(np.bincount(message)[message])

    def fitted(chosen: np.ndarray) -> HistGradientBoostingRegressor:
        chosen = chosen & (samples.model[message] == "pack")
        total = np.bincount(word[chosen], weight[chosen], size)
        kept = np.bincount(word[chosen], (weight * samples.use_kept)[chosen], size)
        return boosted("word", samples.words, total > 0, kept / np.maximum(total, 1e-9), total)

    chances = np.zeros(len(word))
    for fold in range(FOLDS):
        left_out = samples.fold[message] == fold
        chances[left_out] = fitted(~left_out).predict(samples.words.values)[word[left_out]]
    choices: list[list[tuple[float, int]]] = [[] for _ in samples.model]
    for place, chance, length in zip(message, chances.tolist(), samples.words.column("length")[word], strict=True):
        choices[place].append((chance, int(length)))
    signs = list(map(choice_signs, choices, samples.signs.column("length").tolist()))
    names = sorted(set().union(*signs))
    values = np.array([[row.get(name, 0) for name in names] for row in signs], np.float32)
    return forest_rows("word", fitted(message >= 0), samples.words), Table(names, values)


def fit_messages(samples: Samples, table: Table) -> tuple[list[Row], np.ndarray]:
    """The forests, and each message's score from one that did not see its project.

    They learn a text's rank among its language's, which the few wholly different translations do not dominate.
    """
    ranks, scores, rows = np.zeros(len(table.values)), np.zeros(len(table.values)), []
    for _, _, own in samples.scales():
        ranks[own] = rankdata(samples.similarity[own]) / own.sum()
    for name in ("pack", "learned", "recalled"):
        own = samples.model == name
        varying = np.ptp(table.values[own], axis=0) > 0
        part = Table([sign for sign, kept in zip(table.names, varying, strict=True) if kept], table.values[:, varying])
        for fold in range(FOLDS):
            left_out = own & (samples.fold == fold)
            model = boosted(name, part, own & ~left_out, ranks, samples.weight)
            scores[left_out] = model.predict(part.values[left_out])
        rows += forest_rows(name, boosted(name, part, own, ranks, samples.weight), part)
    return rows, scores


def fit_curve(scores: np.ndarray, similarity: np.ndarray, weight: np.ndarray) -> Curve:
    order = np.argsort(scores, kind="stable")
    bins = np.split(order, (np.array(CURVE_BINS[1:-1]) * len(order)).astype(int))
    places = np.array([np.average(scores[each], weights=weight[each]) for each in bins])
    values = np.maximum.accumulate([np.average(similarity[each], weights=weight[each]) for each in bins])
    # Past the outer bins, a better score must still give a higher confidence.
    places = np.array([places[0] - 0.3, *places, places[-1] + 0.1])
    values = np.array([values[0] - 0.25, *values, (values[-1] + 1) / 2])
    best = order[::-1]
    means = np.cumsum((weight * similarity)[best]) / np.cumsum(weight[best])
    worthy = np.flatnonzero(means >= HIGH_SIMILARITY)
    start = scores[best[worthy[-1] if len(worthy) else 0]]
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


def print_figures(samples: Samples, stated: np.ndarray) -> None:
    print(f"{'':12}{'setting':9}messages spearman   gap  high%  high similarity")
    for profile, setting in sorted(set(zip(samples.profile, samples.setting, strict=True))):
        if setting in ("cold", "update", "warm", "reversed"):
            own = (samples.profile == profile) & (samples.setting == setting)
            ours, actual = stated[own], samples.similarity[own]
            gap = np.abs(np.bincount(np.minimum(ours * 10, 9).astype(int), ours - actual)).sum() / len(ours)
            high = actual[ours >= HIGH]
            print(
                f"{profile:12}{setting:9}{len(ours):8}{spearmanr(ours, actual)[0]:9.3f}{gap:6.3f}"
                f"{100 * len(high) / len(ours):7.1f}{high.sum() / max(len(high), 1):7.3f}"
            )


def fit(samples: Samples, reverse_check: bool) -> list[Row]:
    word_rows, choices = fit_words(samples)
    table = Table(samples.signs.names + choices.names, np.hstack([samples.signs.values, choices.values]))
    if not reverse_check:
        table.values[:, [name.startswith(REVERSE) for name in table.names]] = 0
    message_rows, scores = fit_messages(samples, table)
    doubts = np.array(list(map(doubt_of, table.rows())))
    scores, stated, curves = scores - doubts, np.zeros(len(scores)), {}
    for profile, knowledge, own in samples.scales():
        curves[profile, knowledge] = curve = fit_curve(scores[own], samples.similarity[own], samples.weight[own])
        stated[own] = np.interp(scores[own], curve.scores, curve.values)
    for knowledge in ("pack", "learned"):
        own = [curve for (profile, kind), curve in curves.items() if kind == knowledge and is_language(profile)]
        curves[OTHER_PACK, knowledge] = lowest(own)
    print_figures(samples, np.where(doubts > 0, np.minimum(stated, DOUBT_CAP), stated).round(2))
    return [
        ("format", "confidence", FORMAT),
        *(("ease", profile, ease) for profile, ease in samples.ease.items()),
        *(("curve", "/".join(key), [curve.scores, curve.values]) for key, curve in curves.items()),
        *word_rows,
        *message_rows,
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--work", type=Path, help="keep databases and recorded signs here, and reuse those it holds")
    parser.add_argument("--jobs", type=int, default=2, help="languages to translate at once (default: 2)")
    parser.add_argument("--output", type=Path, help="write the table here instead")
    parser.add_argument("--no-reverse-check", action="store_true", help="fit without its signs; needs --output")
    args = parser.parse_args()
    if args.no_reverse_check and not args.output:
        parser.error("--no-reverse-check is for comparison, so it needs --output")
    folders = sorted({file.parent for file in args.corpus.glob("*/*.po")})
    if not folders:
        parser.error(f"{args.corpus} holds no <language>/<project>.po")
    if few := [str(folder) for folder in folders if len(list(folder.glob("*.po"))) < 2 * FOLDS]:
        parser.error(f"leaving projects out needs {2 * FOLDS} a language; there are fewer in {', '.join(few)}")
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(args.jobs, max_tasks_per_child=1) as pool:
        work = args.work or Path(scratch)
        work.mkdir(parents=True, exist_ok=True)
        samples = Samples([dict(np.load(path)) for path in pool.map(partial(gather, work=work), folders)])
    # One thread adds up in one order.
    with threadpool_limits(1):
        rows = fit(samples, not args.no_reverse_check)
    lines = ["# Written by scripts/fit_confidence.py. Columns: kind, name, value."]
    lines += [f"{kind}\t{name}\t{json.dumps(value, separators=(',', ':'))}" for kind, name, value in rows]
    (args.output or TABLE).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
