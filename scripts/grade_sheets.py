"""Sheets of texts for a blind grader, and the labels that its grades become.

A sheet is a folder. The grader sees sheet.jsonl and the rubric in docs/quality.md, and writes grades.json:
{"<id>": 2, ...}. The labels hold only a digest of each text, and its grade.
"""

import json
import shutil
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path

LABELS = Path(__file__).with_name("labels") / "shippable.tsv"
HEADER = (
    "# Model-labelled. A digest of language, context, source and text; 2 could ship, 1 needs an edit, 0 is wrong.\n"
)
LARGEST_SHEET = 900


def read_labels() -> dict[str, int]:
    lines = LABELS.read_text("utf-8").splitlines()[1:] if LABELS.exists() else []
    return {key: int(grade) for key, grade in map(str.split, lines)}


def take_grades(folder: Path) -> dict[str, int]:
    """Add the grades of every finished sheet to the labels, and return those."""
    labels = read_labels()
    for path in sorted(folder.glob("*/grades.json")):
        keys = json.loads(path.with_name("keys.json").read_text("utf-8"))
        labels |= {keys[int(number)]: int(grade) for number, grade in json.loads(path.read_text("utf-8")).items()}
    LABELS.parent.mkdir(exist_ok=True)
    LABELS.write_text(HEADER + "".join(f"{key}\t{grade}\n" for key, grade in sorted(labels.items())), "utf-8")
    return labels


def write_sheets(folder: Path, questions: Mapping[str, Mapping[str, str | None]]) -> None:
    """In the order of the digests, which tells a grader nothing. They replace the sheets of an earlier run."""
    for old in folder.glob("*/keys.json"):
        shutil.rmtree(old.parent)
    ordered = sorted(questions, key=lambda key: (questions[key]["language"], key))
    for language, own in groupby(ordered, lambda key: questions[key]["language"]):
        keys = list(own)
        count = -(-len(keys) // LARGEST_SHEET)
        for number in range(count):
            sheet, part = folder / f"{language}-{number + 1}", keys[number::count]
            sheet.mkdir(parents=True)
            lines = ({"id": place, **{k: v for k, v in questions[key].items() if v}} for place, key in enumerate(part))
            (sheet / "sheet.jsonl").write_text(
                "".join(json.dumps(x, ensure_ascii=False) + "\n" for x in lines), "utf-8"
            )
            (sheet / "keys.json").write_text(json.dumps(part), "utf-8")
