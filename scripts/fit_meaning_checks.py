"""Fit the weights of the meaning checks, l10n_transdb/checks/meaning/risks.tsv, on projects held out from learning.

    python scripts/fit_meaning_checks.py CORPUS WORK de es ja ru fi

CORPUS holds <language>/<project>.po. WORK keeps a database for each language, learned from the other projects.
People's translations count as right. Copies of them are spoiled in the ways that translations go wrong, and each
model learns to tell the two apart. Its bias is then set so that it doubts a fixed share of the right ones.
"""

import argparse
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import expm1
from pathlib import Path
from random import Random

import numpy as np
from rapidfuzz import fuzz, process

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.checks.meaning.risks import KNOWLEDGE, TABLE, Risks, Signs
from l10n_transdb.checks.meaning.wording import summed_up
from l10n_transdb.checks.review import Reviewer
from l10n_transdb.languages.loader import find_pack
from l10n_transdb.model import Pair, Request
from l10n_transdb.resources import Resources
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.learn import learn

HELD_OUT = ("django-oscar", "geary", "gnome-disk-utility", "kate", "thunar", "totem")
MODELS = {
    # The share of right translations that each model may doubt, for each of KNOWLEDGE. A database makes a doubt about
    # words better founded, and without a pack few other checks raise any.
    "wording": (0.016, 0.0008, 0.025),
    "lost-negation": (0.0015, 0.0012, 0.0),
    "gained-negation": (0.001, 0.0008, 0.0),
    "lost-sentence": (0.002, 0.001, 0.003),
    "added-sentence": (0.0003, 0.0003, 0.001),
}
CHECKED_ALONE = ("geary", "totem")
"""These are checked without their other entries, as a single text or a small catalog is."""
MOST_PAIRS = 450
SENTENCE_END = re.compile(r"(?<=[^\s.]{2}[.!?])\s+(?=\S)|(?<=。)(?=\S)")
PENALTY = 1.0
LEAST_ODDS = -0.8


@dataclass
class Case:
    """All that the models were asked about one translation."""

    language: str
    fault: str
    asked: dict[str, list[Signs]] = field(default_factory=dict)


class Recorder(Risks):
    def __init__(self) -> None:
        super().__init__({})
        self.case = Case("", "")

    def of(self, model: str, signs: Signs) -> float:
        self.case.asked.setdefault(model, []).append(signs)
        return 0.0


class Spoiler:
    def __init__(self, language: str, elsewhere: Sequence[Pair]) -> None:
        self._random = Random(language)
        sample = self._random.sample(elsewhere, min(len(elsewhere), 15_000))
        self._elsewhere = {pair.source: pair.target for pair in sample}
        self._sources = list(self._elsewhere)
        self._reviewer = Reviewer(Resources("en", language), brief=True)
        self._seen: dict[str, list[str]] = {}
        pack = find_pack(language)
        self._negation = re.compile(pack.descriptor.negation[0], re.IGNORECASE) if pack else None

    def spoil(self, pair: Pair, catalog: Sequence[Pair]) -> Iterator[tuple[str, Pair]]:
        choice, other = self._random.random(), self._random.choice(catalog)
        if choice < 0.3:
            if stale := self._stale(pair.source):
                yield "wording", replace(pair, target=stale)
        elif choice < 0.37:
            yield "wording", replace(pair, target=other.target)
        elif choice < 0.5:
            yield from self._reworded(pair)
        if self._negation and (target := self._negation.sub("", pair.target, count=1)) != pair.target:
            yield "lost-negation", replace(pair, target=target)
        if (source := re.sub(r"(?<=[Cc]an)not\b|n't\b| not\b|^Not? ", "", pair.source, count=1)) != pair.source:
            yield "gained-negation", replace(pair, source=source)
        sources, targets = SENTENCE_END.split(pair.source), SENTENCE_END.split(pair.target)
        if len(sources) > 1 and len(targets) > 1:
            yield "lost-sentence", replace(pair, target=self._without_one(targets))
            yield "added-sentence", replace(pair, source=self._without_one(sources))

    def _stale(self, source: str) -> str | None:
        """What a merge leaves when its fuzzy match is accepted."""
        words = _stems(source)
        similar = process.extract(source, self._sources, scorer=fuzz.ratio, score_cutoff=60, limit=4)
        return next((self._elsewhere[text] for text, _, _ in similar if len(words) > 1 and _stems(text) != words), None)

    def _reworded(self, pair: Pair) -> Iterator[tuple[str, Pair]]:
        """A word is put for another of its class, or either side loses up to three words that the other has."""
        linking = self._reviewer.link(Request(pair.source, pair.context, (), pair.flags), pair.target)
        if linking is None:
            return
        fault = self._random.choice(["replaced", "shortened", "lengthened"])
        side = linking.target if fault == "shortened" else linking.source
        words = [word for word in side.content if word.kind == "content"]
        for word in words if side is linking.source else ():
            self._seen.setdefault(word.pos, []).append(word.text.lower())
        telling = [word for word in words if not linking.relations.of(word.lexeme).is_light]
        if not telling or len(words) < 2:
            return
        first = self._random.choice(telling)
        run = [word for word in words if word.start >= first.start][: self._random.choice([1, 2, 2, 3])]
        run = run[:1] if fault == "replaced" else run[: len(words) - 1]
        old = side.masked[first.start : run[-1].end]
        new = self._random.choice(self._seen[first.pos]) if fault == "replaced" else ""
        text = pair.target if fault == "shortened" else pair.source
        if text.count(old) == 1 and new[:4] != old[:4].lower():
            text = text.replace(old, new).replace("  ", " ").strip(" ")
            yield "wording", replace(pair, target=text) if fault == "shortened" else replace(pair, source=text)

    def _without_one(self, sentences: list[str]) -> str:
        place = -1 if self._random.random() < 0.7 else self._random.randrange(len(sentences))
        return " ".join(sentence for sentence in sentences if sentence is not sentences[place])


def _stems(text: str) -> set[str]:
    return {word[:4] for word in re.findall(r"[a-z]{4,}", re.sub("[_&]", "", text.lower()))}


def gather(corpus: Path, work: Path, language: str) -> dict[str, list[Case]]:
    """The cases of one language, for each kind of knowledge that it can be checked with."""
    files = sorted((corpus / language).glob("*.po"))
    learned, db = [path for path in files if path.stem not in HELD_OUT], work / f"{language}.db"
    if not db.exists():
        learn(learned, db, languages=[language])
    spoiler = Spoiler(language, [pair for path in learned[::3] for pair in human_pairs(read_catalog(path))])
    cases: dict[str, list[Case]] = {}
    for path in (path for path in files if path.stem in HELD_OUT):
        catalog = human_pairs(read_catalog(path))
        right = Random(path.stem).sample(catalog, min(len(catalog), MOST_PAIRS))
        pairs = [*(("", pair) for pair in right), *(item for pair in right for item in spoiler.spoil(pair, catalog))]
        for database in (db, None) if find_pack(language) else (db,):
            recorder = Recorder()
            reviewer = Reviewer(
                Resources("en", language, database, memory=() if path.stem in CHECKED_ALONE else catalog),
                recorder,
                True,
            )
            for fault, pair in pairs:
                recorder.case = Case(language, fault)
                reviewer.review(Request(pair.source, pair.context, (), pair.flags, pair.count), pair.target)
                cases.setdefault(reviewer.knowledge, []).append(recorder.case)
    return cases


def logistic(rows: Sequence[tuple[Signs, bool, float]]) -> dict[str, float]:
    """Newton's method on rows of signs, truth and weight."""
    names = ["bias", *sorted({name for signs, _, _ in rows for name, value in signs.items() if value})]
    table = np.array([[1.0, *(signs.get(name, 0.0) for name in names[1:])] for signs, _, _ in rows])
    truth, weight = np.array([row[1] for row in rows], float), np.array([row[2] for row in rows])
    weights = np.zeros(len(names))
    for _ in range(12):
        chance = 1 / (1 + np.exp(-table @ weights))
        slope = table.T @ (weight * (chance - truth)) + PENALTY * weights
        curvature = (table.T * weight * chance * (1 - chance)) @ table + PENALTY * np.eye(len(names))
        weights -= np.linalg.solve(curvature, slope)
    return dict(zip(names, weights.tolist(), strict=True))


def odds(weights: dict[str, float], signs: Signs) -> float:
    return weights["bias"] + sum(weights.get(name, 0.0) * value for name, value in signs.items())


def fit(cases: Sequence[Case], knowledge: str) -> dict[str, dict[str, float]]:
    models = {}
    for model in ("lost-word", "added-word"):
        # Which word of a spoiled text is the wrong one is not known, so they share the blame.
        models[model] = logistic(
            [
                (signs, bool(case.fault), 1 / len(case.asked[model]) if case.fault else 1.0)
                for case in cases
                if case.fault in ("", "wording")
                for signs in case.asked.get(model, ())
            ]
        )
    risks = Risks(models)
    for case in cases:
        for signs in case.asked.get("wording", ()):
            lost, added = ([risks.of(name, word) for word in case.asked.get(name, ())] for name in list(models)[:2])
            signs |= summed_up(lost, added, round(expm1(signs["size"])))
    for model, shares in MODELS.items():
        asked = [case for case in cases if case.fault in ("", model) and model in case.asked]
        if not asked:
            continue
        rows = [(signs, bool(case.fault), 1.0) for case in asked for signs in case.asked[model]]
        weights = models[model] = logistic(rows)
        scores = [(max(odds(weights, signs) for signs in case.asked[model]), case) for case in asked]
        right = sorted((score for score, case in scores if not case.fault), reverse=True)
        allowed = int(shares[KNOWLEDGE.index(knowledge)] * sum(not case.fault for case in cases))
        bar = max(right[allowed] if allowed < len(right) else 0.0, LEAST_ODDS)
        weights["bias"] -= bar + 1e-6
        print(f"  {model:16}", *_summary([case for score, case in scores if score > bar], cases, model))
    return models


def _summary(flagged: Sequence[Case], cases: Sequence[Case], fault: str) -> Iterator[str]:
    for language in dict.fromkeys(case.language for case in cases):
        caught, doubted = (
            100
            * sum((case.language, case.fault) == (language, kind) for case in flagged)
            / (sum((case.language, case.fault) == (language, kind) for case in cases) or 1)
            for kind in (fault, "")
        )
        yield f"{language} {caught:.0f}/{doubted:.1f}"


def write_table(cases: dict[str, list[Case]]) -> None:
    columns = []
    for knowledge in KNOWLEDGE:
        print(f"{knowledge}: percent caught / percent of right translations doubted")
        columns.append(fit(cases[knowledge], knowledge))
    lines = ["# Written by scripts/fit_meaning_checks.py.", "\t".join(("model", "sign", *KNOWLEDGE))]
    keys = ((name, sign) for models in columns for name, weights in models.items() for sign in weights)
    for model, sign in dict.fromkeys(keys):
        lines.append("\t".join((model, sign, *(f"{models.get(model, {}).get(sign, 0):.2f}" for models in columns))))
    TABLE.write_text("\n".join(lines) + "\n", "utf-8", newline="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("languages", nargs="+", help="some that have a pack, and at least one that has none")
    arguments = parser.parse_args()
    cases: dict[str, list[Case]] = {}
    for language in arguments.languages:
        for knowledge, found in gather(arguments.corpus, arguments.work, language).items():
            cases.setdefault(knowledge, []).extend(found)
    if cases.keys() != set(KNOWLEDGE):
        parser.error("name languages that have a pack, and at least one that has none")
    write_table(cases)


if __name__ == "__main__":
    main()
