"""Measure the installed tool on catalogs that people translated, such as those of fetch_corpus.py.

    measure.py likeness FOLDER... [--keep N] [--db FILE]    chrF against the translators' text
    measure.py warnings FOLDER...                           how many of people's entries get a warning
    measure.py sheet FOLDER --out SHEET [--seed N]          200 drafts for a blind grader, beside people's texts
    measure.py tally SHEET...                               what the grades say of the drafts and their confidence

A FOLDER holds one language's catalogs. The grader writes SHEET/grades.json, {"<id>": 2, ...}, by the rubric in
docs/quality.md. Needs the `fit` extra.
"""

import argparse
import json
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import numpy as np
from boosting import auroc
from sacrebleu import corpus_chrf

from l10n_transdb import Request, Translation, Translator
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.workflow.check.job import check_catalogs
from l10n_transdb.workflow.entries import human_pairs, requests_of

SHEET_SIZE, LONG, LONGEST = 200, 6, 300


@dataclass
class Trial:
    project: str
    request: Request
    ours: Translation
    theirs: str

    @property
    def is_long(self) -> bool:
        return len(self.request.text.split()) >= LONG


def trials(folder: Path, keep: int = 0, db: Path | None = None) -> Iterator[Trial]:
    """Of every five entries, `keep` stay translated as memory. A plural is judged by its last form."""
    for path in sorted(folder.glob("*.po")):
        catalog = read_catalog(path)
        hidden = [entry for place, entry in enumerate(catalog.messages) if place % 5 >= keep]
        sources = {text for entry in hidden for text in (entry.msgid, entry.msgid_plural)}
        memory = [pair for pair in human_pairs(catalog) if pair.source not in sources]
        translator = Translator(catalog.language, memory=memory, db=db)
        for entry in hidden:
            request = requests_of(entry, catalog)[-1]
            yield Trial(path.stem, request, translator.translate(request), entry.msgstr[-1])


def likeness(done: Sequence[Trial]) -> dict[str, float]:
    """Where nothing is offered, gettext shows the source, so that is what is scored."""
    shown = [trial.ours.text or trial.request.text for trial in done]
    score = corpus_chrf(shown, [[trial.theirs for trial in done]]).score
    return {"messages": len(done), "filled": 100 * fmean(bool(trial.ours.text) for trial in done), "chrF": score}


def warnings(folder: Path) -> dict[str, float]:
    result = check_catalogs([folder])
    warned = {(finding.file, finding.line) for finding in result.findings if finding.severity == "warning"}
    return {"entries": (total := sum(result.entries.values())), "warned": 100 * len(warned) / total}


def write_sheet(folder: Path, out: Path, seed: int) -> None:
    chance, done = random.Random(seed), [trial for trial in trials(folder) if len(trial.request.text) < LONGEST]
    halves = [[trial for trial in done if trial.is_long == long] for long in (False, True)]
    chosen = [trial for half in halves for trial in chance.sample(half, min(SHEET_SIZE // 2, len(half)))]
    texts = [(trial, is_ours) for trial in chosen for is_ours in (True, False)]
    chance.shuffle(texts)
    lines, key = [], []
    for number, (trial, is_ours) in enumerate(texts):
        key.append({"ours": is_ours, "long": trial.is_long, "confidence": trial.ours.confidence})
        if text := trial.ours.text if is_ours else trial.theirs:
            shown = {"language": folder.name, "app": trial.project, "context": trial.request.context}
            lines.append(
                json.dumps({"id": number, **shown, "source": trial.request.text, "text": text}, ensure_ascii=False)
            )
    out.mkdir(parents=True, exist_ok=True)
    (out / "sheet.jsonl").write_text("\n".join(lines) + "\n", "utf-8")
    (out / "key.json").write_text(json.dumps(key), "utf-8")


def tally(sheets: Sequence[Path]) -> dict[str, float]:
    """An entry left empty has no grade: it is neither shippable nor wrong."""
    rows = []
    for sheet in sheets:
        grades, key = (json.loads((sheet / name).read_text("utf-8")) for name in ("grades.json", "key.json"))
        rows += [row | {"grade": grades.get(str(number))} for number, row in enumerate(key)]
    ours = [row for row in rows if row["ours"]]
    figures = {"people shippable": 100 * fmean(row["grade"] == 2 for row in rows if not row["ours"])}
    for length in ("short", "long"):
        own = [row["grade"] for row in ours if row["long"] == (length == "long")]
        figures |= {
            f"{length} shippable": 100 * own.count(2) / len(own),
            f"{length} wrong": 100 * own.count(0) / len(own),
        }
    stated, ships = np.array([(row["confidence"], row["grade"] == 2) for row in ours if row["grade"] is not None]).T
    fifths = np.minimum(stated * 5, 4).astype(int)
    return figures | {
        "AUROC": auroc(stated[ships == 1], stated[ships == 0]),
        "calibration gap": np.abs(np.bincount(fifths, stated - ships)).sum() / len(stated),
        "at 0.9 or more": 100 * (stated >= 0.9).sum() / len(ours),
        "shippable of those": 100 * ships[stated >= 0.9].sum() / max((stated >= 0.9).sum(), 1),
    }


def show(name: object, figures: dict[str, float]) -> None:
    print(f"{name}: " + ", ".join(f"{key} {value:.4g}" for key, value in figures.items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=["likeness", "warnings", "sheet", "tally"])
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--keep", type=int, choices=range(5), default=0, help="of five entries, keep so many as memory")
    parser.add_argument("--db", type=Path)
    parser.add_argument("--out", type=Path, default=Path("sheet"))
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if args.job == "tally":
        show("all", tally(args.folders))
    elif args.job == "sheet":
        write_sheet(args.folders[0], args.out, args.seed)
    else:
        for folder in args.folders:
            show(
                folder,
                warnings(folder) if args.job == "warnings" else likeness(list(trials(folder, args.keep, args.db))),
            )


if __name__ == "__main__":
    main()
