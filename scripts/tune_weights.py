"""Tune columns of the scorer's weight table on projects that are held out from learning.

    python scripts/tune_weights.py CORPUS WORK grammar.words.many de es fr ru

CORPUS holds <language>/<project>.po. WORK keeps the databases learned from the other projects. The weights are
moved to raise the expected character F-score of the best routes, searching again after each move.
"""

import argparse
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from rapidfuzz.fuzz import ratio

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.clusters.draft import Draft
from l10n_transdb.clusters.setting import setting_of
from l10n_transdb.engines.cluster import ClusterEngine
from l10n_transdb.learning.decoder.scorer import flat_draft, pieces_of, search
from l10n_transdb.learning.decoder.search import Beam
from l10n_transdb.learning.decoder.weights import TABLE, Features, read_columns
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.learning.examples import Example, example_of
from l10n_transdb.model import Pair, Request
from l10n_transdb.resources import Resources
from l10n_transdb.text.sentences import split_sentences
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.learn import learn

HELD_OUT = ("totem", "okular", "geary", "gedit", "kate", "flask-admin", "filezilla", "django-oscar")
FURTHER_CATALOGS = ("nautilus", "dolphin", "thunar", "gnome-software", "epiphany-browser", "gnome-disk-utility")
LARGEST_CATALOG = 1400
RECALL_WEIGHT = 1.5
"""Below chrF's 2, which would reward padding."""
CAUTION = 0.015
"""What a change to a draft must gain, for the risk to its grammar."""
WIDE_BEAM = Beam(width=12, margin=7.0)
# What a reader of the language knows and a character score does not: a changed ending is mostly a mistake.
CEILINGS = {"reinflected": -0.3, "changed_ends": -0.5, "option_rank": 0.0, "draft_cost": -0.1}


@dataclass
class Sample:
    evidence: Evidence
    example: Example
    drafts: list[Draft]
    reference: Counter[str]
    routes: dict[tuple[float, ...], float] = field(default_factory=dict)
    """The features of every route seen so far, with its quality."""
    qualities: dict[str, float] = field(default_factory=dict)

    def quality(self, text: str) -> float:
        if text not in self.qualities:
            grams = character_grams(self.evidence.restyle(text, self.example.source.masked, self.example.source.parts))
            shared, square = (grams & self.reference).total(), RECALL_WEIGHT**2
            score = (1 + square) * shared / (square * self.reference.total() + grams.total())
            closeness = ratio(text.lower(), self.example.target.masked.lower()) / 100
            drafted = any(draft.text == text for draft in self.drafts)
            self.qualities[text] = (2 * score + closeness) / 3 + 0.05 * (grams == self.reference) + CAUTION * drafted
        return self.qualities[text]


def character_grams(text: str) -> Counter[str]:
    text = "".join(text.lower().split())
    return Counter(text[start : start + size] for size in (1, 2, 4, 6) for start in range(len(text) - size + 1))


def settings(folder: Path, work: Path, many: bool) -> Iterator[tuple[Resources, list[Pair]]]:
    """For `many`, the database of the other projects, at times with a catalog too; else the catalog alone."""
    language, db = folder.name, work / f"{folder.name}.db"
    if many and not db.exists():
        learn([path for path in sorted(folder.glob("*.po")) if path.stem not in HELD_OUT], db)
    alone = Resources("en", language, db)
    for project in HELD_OUT if many else HELD_OUT + FURTHER_CATALOGS:
        if (path := folder / f"{project}.po").exists():
            pairs = human_pairs(read_catalog(path))
            pairs = pairs[:: 1 + len(pairs) // LARGEST_CATALOG]
            slots = [(zlib.crc32(pair.source.encode()) % 5, pair) for pair in pairs]
            memory = [pair for slot, pair in slots if slot]
            new = [pair for slot, pair in slots if not slot]
            yield Resources("en", language, db if many else None, memory=memory), new[:: 1 + many]
            if many:
                yield alone, [pair for slot, pair in slots if slot in (1, 2)]


def samples_of(resources: Resources, pairs: list[Pair], grammar: bool) -> Iterator[Sample]:
    """The messages of one sentence that memory does not answer."""
    engine = ClusterEngine(resources)
    for example in filter(None, map(example_of, pairs)):
        pair, message = example.pair, example.source
        request = Request(pair.source, pair.context, flags=pair.flags)
        sentence, *more = split_sentences(message.masked)
        if more or pair.count or message.masked == example.target.masked or resources.evidence.recall(request, message):
            continue
        if any(map(str.isalpha, sentence.text)):
            drafts = (
                engine.drafts(sentence.text, setting_of(request, message)) if grammar else [flat_draft(sentence.text)]
            )
            yield Sample(resources.evidence, example, drafts, character_grams(example.target.masked))


def explore(samples: list[Sample], names: list[str]) -> float:
    """Add the routes that the present weights find, and return the quality of the best."""
    for evidence in {sample.evidence for sample in samples}:
        evidence.phrasebook.cache_clear()
    total = 0.0
    for sample in samples:
        parts = sample.example.source.parts
        found = search(sample.drafts, sample.evidence, parts, False, WIDE_BEAM)[:20]
        for rank, scored in enumerate(found):
            quality = sample.quality(Draft("", pieces_of(scored, sample.evidence, parts)).text)
            totals = scored.totals()
            sample.routes[tuple(round(totals.get(name, 0), 3) for name in names)] = quality
            total += quality * importance(sample) * (rank == 0)
    return total / sum(map(importance, samples))


def importance(sample: Sample) -> float:
    return float(sample.reference.total() ** 0.6)


def fit(samples: list[Sample], start: Features) -> Features:
    """Gradient ascent on expected quality, tied to the weights that found the routes."""
    rows = np.array([route for sample in samples for route in sample.routes], np.float32)
    quality = np.array([value for sample in samples for value in sample.routes.values()])
    sizes = np.array([len(sample.routes) for sample in samples])
    firsts, owner = np.cumsum(sizes) - sizes, np.repeat(np.arange(len(samples)), sizes)
    share = np.array([importance(sample) for sample in samples])
    share = (share / share.sum())[owner]
    anchor = np.array(list(start.values()))
    ceilings = np.array([CEILINGS.get(name, np.inf) for name in start])
    # The beam's margin assumes this scale.
    free = np.array([name != "fluency" for name in start])
    weights, speed, spread = anchor.copy(), np.zeros_like(anchor), np.zeros_like(anchor)
    for step in range(1, 151):
        scores = 2 * rows @ weights.astype(np.float32)
        chance = np.exp(scores - np.maximum.reduceat(scores, firsts)[owner])
        chance /= np.add.reduceat(chance, firsts)[owner]
        gain = chance * (quality - np.add.reduceat(chance * quality, firsts)[owner]) * share
        slope = (gain.astype(np.float32) @ rows - 0.0008 * (weights - anchor)) * free
        speed, spread = 0.8 * speed + 0.2 * slope, 0.98 * spread + 0.02 * slope**2
        weights += 0.03 * (1 - step / 160) * speed / (np.sqrt(spread / (1 - 0.98**step)) + 1e-9)
        weights = np.minimum(weights, ceilings)
    return {name: round(float(weight), 2) for name, weight in zip(start, weights, strict=True)}


def write_column(column: str, weights: Features) -> None:
    read_columns.cache_clear()
    columns = read_columns() | {column: weights}
    lines = [["feature", *columns], *([name, *(f"{each[name]:g}" for each in columns.values())] for name in weights)]
    TABLE.write_text("".join("\t".join(line) + "\n" for line in lines), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("column", choices=list(read_columns()))
    parser.add_argument("languages", nargs="+")
    parser.add_argument("--rounds", type=int, default=4)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="use one message in N")
    args = parser.parse_args()
    grammar, many = args.column.startswith("grammar"), args.column.endswith("many")
    samples = [
        sample
        for language in args.languages
        for resources, pairs in settings(args.corpus / language, args.work, many)
        for sample in samples_of(resources, pairs[:: args.every], grammar)
    ]
    drafted = sum(sample.quality(sample.drafts[0].text) * importance(sample) for sample in samples)
    print(f"first drafts: quality {100 * drafted / sum(map(importance, samples)):.2f}")
    weights = read_columns()[args.column]
    for _ in range(args.rounds):
        print(f"{len(samples)} sentences, quality {100 * explore(samples, list(weights)):.2f}", flush=True)
        weights.update(fit(samples, weights))
    write_column(args.column, weights)


if __name__ == "__main__":
    main()
