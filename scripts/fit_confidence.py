"""Fit the confidence on graded drafts, write its tables, and print its figures on projects left out in turn.

    python scripts/fit_confidence.py CORPUS [LANGUAGE...] [--work FOLDER] [--sheets FOLDER]

CORPUS holds <language>/<project>.po. A fixed sample of it is translated, and each text that has a grade in
labels/shippable.tsv is used. With --sheets, those that have none are written there for a grader, and the grades that
stand there already are first taken into the labels. Needs the `fit` extra.
"""

import argparse
import json
import pickle
import tempfile
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
from boosting import FOLDS, Table, auroc, boosted, left_out_in_turn, stored
from gather_signs import Record, gather
from grade_sheets import read_labels, take_grades, write_sheets
from scipy.optimize import minimize
from scipy.special import expit

from l10n_transdb.confidence.draft_signs import choice_signs, row_signs
from l10n_transdb.confidence.estimator import OTHER_PACK
from l10n_transdb.confidence.tables import MODEL, TABLES, row_key
from l10n_transdb.confidence.text_signs import REVERSE

WORD_FOREST = {"objective": "l2", "num_iterations": 120, "num_leaves": 24, "learning_rate": 0.1}
TEXT_FOREST = {"num_iterations": 120, "num_leaves": 16, "learning_rate": 0.08, "min_data_in_leaf": 40}
TEACHER_FOREST = {"num_iterations": 250, "num_leaves": 16, "learning_rate": 0.04, "min_data_in_leaf": 30}
ENGINE_FOREST = {"num_iterations": 300, "num_leaves": 24, "learning_rate": 0.05, "min_data_in_leaf": 60}
OUTSIDE_MIX = {"people": 0.8, "faulty": 0.04, "spoiled": 0.1, "drafts": 0.06}
"""What an outside engine's answers are taken to be like, before any is seen."""
UNGRADED_WEIGHT = 0.5
LEAST_ROW_USES, ROW_SHRINKAGE = 5, 25
CALIBRATION_PRIOR = 15.0
UNMEASURED_SHIFT = -0.7
"""How far a user's own pack is put below the least trusted built-in one, in log odds."""
# The trees may not reward what a reviewer knows to be bad, nor punish what is good.
LOWERING = {
    *("unknown pieces", "unknown share", "feature unknown", "breaks", "scorer passed_share", "guessed_senses"),
    *("unproven_rows", "cost", "cost_a_word"),
    *(REVERSE + name for name in ("warnings", "risk", "lacking", "stray", "lacking_firm", "stray_firm")),
}
RAISING = {
    *("recall votes", "recall share", "recall consensus", "row_sum", "worst_row", "parse_margin", "weakest_choice"),
    *("likeness", "likeness in any order", "likeness of a part"),
    *(REVERSE + name for name in ("agreement", "recall", "precision", "weakest", "weakest_target")),
}


def direction(sign: str) -> int:
    return (sign in RAISING) - (sign in LOWERING or sign.endswith("_risk"))


def folds_of(records: Sequence[Record]) -> np.ndarray:
    projects = sorted({record.project for record in records})
    return np.array([projects.index(record.project) % FOLDS for record in records])


def fit_words(parts: Sequence) -> tuple[list, dict[int, dict[str, float]]]:
    """The forest that rates a choice of word, and the signs that it gives each record."""
    words = [word for part in parts for word in part.words]
    starts = np.cumsum([0, *(len(part.words) for part in parts)])
    uses = [
        (id(r), start + n, kept)
        for p, start in zip(parts, starts, strict=False)
        for r in p.records
        for n, kept in r.words
    ]
    numbers, kept = np.array([use[1] for use in uses]), np.array([use[2] for use in uses])
    counts = np.bincount(numbers, minlength=len(words))
    table = Table(words)
    model = boosted(WORD_FOREST, table, np.bincount(numbers, kept) / counts, np.sqrt(counts), direction)
    chances, chosen = model.predict(table.values), defaultdict(list)
    for record, number, _ in uses:
        chosen[record].append((chances[number], words[number]))
    return stored(model, table), {id(r): choice_signs(chosen[id(r)]) for part in parts for r in part.records}


def fit_text(records: Sequence[Record], grades: np.ndarray) -> tuple[list, np.ndarray]:
    """The forest that judges any text, and the log odds that it gives each record."""
    kinds = np.array([record.setting if record.seen.engine is None else "drafts" for record in records])
    # People's text stands for a right answer, unless its grade says otherwise.
    kinds = np.where((kinds == "people") & (grades == 0), "faulty", kinds)
    target = np.select([kinds == "spoiled", kinds == "people"], [0.0, 1.0], grades)
    known, weight = ~np.isnan(target), np.zeros(len(records))
    for kind, share in OUTSIDE_MIX.items():
        weight[known & (kinds == kind)] = share * known.sum() / max((known & (kinds == kind)).sum(), 1)
    table = Table([record.seen.text for record in records])
    model = boosted(TEXT_FOREST, table, target, weight, direction)
    odds = model.predict(table.values, raw_score=True)
    right, wrong = odds[kinds == "people"], odds[kinds == "spoiled"]
    high = [f"{np.mean(expit(part) >= 0.9):.0%}" for part in (right, wrong)]
    print(f"any text, as fitted: AUROC {auroc(right, wrong):.3f}; at 0.9: {high[0]} of people's, {high[1]} of spoiled")
    return stored(model, table), odds


def row_effects(records: Sequence[Record], surprise: np.ndarray, used: np.ndarray) -> dict[str, dict[str, int]]:
    totals: dict[tuple[str, str], list[float]] = defaultdict(list)
    for record, value, is_used in zip(records, surprise, used, strict=True):
        for row in set(record.seen.rows) if is_used else ():
            totals[record.profile, row_key(row)].append(value)
    effects: dict[str, dict[str, int]] = defaultdict(dict)
    for (profile, key), values in sorted(totals.items()):
        if len(values) >= LEAST_ROW_USES:
            effects[profile][key] = round(1000 * sum(values) / (len(values) + ROW_SHRINKAGE))
    return effects


def fit_engine(
    records: Sequence[Record], signs: Sequence[dict[str, float]], grades: np.ndarray, start: np.ndarray
) -> tuple[list, Mapping[str, dict[str, int]], np.ndarray]:
    """The forest, the rows' effects, and each record's log odds with its project left out.

    A teacher that also sees the translator's text is fitted on the graded drafts, and grades the others.
    """
    fold, graded = folds_of(records), ~np.isnan(grades)
    table = Table([own | record.likeness for own, record in zip(signs, records, strict=True)])
    taught = expit(left_out_in_turn(TEACHER_FOREST, table, grades, graded * 1.0, direction, fold, start))
    target, weight = np.where(graded, grades, taught), np.where(graded, 1.0, UNGRADED_WEIGHT)
    surprise = target - expit(left_out_in_turn(TEACHER_FOREST, Table(signs), target, weight, direction, fold, start))
    apart = [row_effects(records, surprise, fold != number) for number in range(FOLDS)]
    table = Table(
        [own | row_signs(r.seen.rows, apart[f][r.profile]) for own, r, f in zip(signs, records, fold, strict=True)]
    )
    odds = left_out_in_turn(ENGINE_FOREST, table, target, weight, direction, fold, start)
    model = boosted(ENGINE_FOREST, table, target, weight, direction, start)
    return stored(model, table), row_effects(records, surprise, fold >= 0), odds


def calibration(odds: np.ndarray, grades: np.ndarray, prior: Sequence[float] = (1.0, 0.0)) -> list[float]:
    """A slope and a shift, held near the `prior` where the grades are few."""

    def loss(line: np.ndarray) -> float:
        scores = line[0] * odds + line[1]
        return (np.logaddexp(0, scores) - grades * scores).sum() + CALIBRATION_PRIOR * (line - prior) ** 2 @ [4, 0.3]

    return [round(float(value), 3) for value in minimize(loss, np.array(prior)).x]


def write_table(folder: Path, name: str, table: object) -> None:
    folder.mkdir(exist_ok=True)
    (folder / f"{name}.json").write_text(json.dumps(table, separators=(",", ":")) + "\n", encoding="utf-8")


def fit(parts: Sequence, labels: Mapping[str, int], output: Path) -> None:
    records = [record for part in parts for record in part.records]
    grades = np.array([labels[r.key] == 2 if r.is_graded and r.key in labels else np.nan for r in records])
    words, of_choices = fit_words(parts)
    text, text_odds = fit_text(records, grades)
    own = np.array([record.seen.engine is not None for record in records])
    records, grades = [record for record in records if record.seen.engine is not None], grades[own]
    signs = [record.seen.text | record.seen.engine | of_choices[id(record)] for record in records]
    engine, rows, odds = fit_engine(records, signs, grades, text_odds[own])
    write_table(output, MODEL, {"words": words, "text": text, "engine": engine})
    profiles, graded, shifts = np.array([record.profile for record in records]), ~np.isnan(grades), []
    common, lengths = (
        calibration(odds[graded], grades[graded]),
        np.array([-r.seen.text["source_length"] for r in records]),
    )
    print("| profile | graded | shippable | AUROC | of length | at 0.9 | shippable of those |")
    for profile in sorted(set(profiles[graded])):
        chosen = graded & (profiles == profile)
        slope, shift = calibration(odds[chosen], grades[chosen], common)
        write_table(output, profile, {"slope": slope, "shift": shift, "rows": rows[profile]})
        good, bad, high = chosen & (grades == 1), chosen & (grades == 0), chosen & (expit(slope * odds + shift) >= 0.9)
        figures = [good.sum() / chosen.sum(), auroc(odds[good], odds[bad]), auroc(lengths[good], lengths[bad])]
        figures += [high.sum() / chosen.sum(), (high & good).sum() / max(high.sum(), 1)]
        print(f"| {profile} | {chosen.sum()} | " + " | ".join(f"{figure:.3f}" for figure in figures) + " |")
        shifts.append(shift)
    write_table(output, OTHER_PACK, {"slope": common[0], "shift": round(min(shifts) + UNMEASURED_SHIFT, 3), "rows": {}})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("languages", nargs="*", help="default: all in CORPUS")
    parser.add_argument("--work", type=Path, help="keeps the translated samples; empty it after any change")
    parser.add_argument("--sheets", type=Path)
    parser.add_argument("--output", type=Path, default=TABLES)
    parser.add_argument("--no-fit", action="store_true", help="only write the sheets")
    args = parser.parse_args()
    folders = [args.corpus / name for name in args.languages] or sorted(filter(Path.is_dir, args.corpus.iterdir()))
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor() as pool:
        work = args.work or Path(scratch)
        work.mkdir(parents=True, exist_ok=True)
        parts = [pickle.loads(path.read_bytes()) for path in pool.map(partial(gather, work=work), folders)]
    wanted = {record.key: record for part in parts for record in part.records if record.is_graded}
    labels = take_grades(args.sheets) if args.sheets else read_labels()
    missing = {key: record.question | {"app": record.project} for key, record in wanted.items() if key not in labels}
    print(
        f"{len(missing)} of {len(wanted)} texts have no grade", dict(Counter(q["language"] for q in missing.values()))
    )
    if args.sheets:
        write_sheets(args.sheets, missing)
    if not args.no_fit:
        fit(parts, labels, args.output)


if __name__ == "__main__":
    main()
