"""For fit_confidence.py: translates samples of a corpus, and records each result's signs and similarity."""

import re
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path

import numpy as np
from rapidfuzz.fuzz import partial_ratio, ratio

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.estimator import Estimator, Observation, choice_key
from l10n_transdb.confidence.message_signs import FEATURE
from l10n_transdb.confidence.word_signs import word_signs
from l10n_transdb.languages.loader import find_pack
from l10n_transdb.model import Pair, Request, Review
from l10n_transdb.pipeline import Translator
from l10n_transdb.syntax.message import Message
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.learn import learn
from l10n_transdb.workflow.processes import collect_garbage_seldom

MESSAGES = {"cold": 1200, "warm": 450, "update": 200, "warm update": 100, "begun": 50, "reversed": 30}
"""The most that one project gives to each setting, at scale 1."""
LARGEST_CATALOG = 1000
SMALL_CATALOG = 250
BEGUN_CATALOG = 40
RAREST_FEATURE = 0.004
ACCELERATOR = re.compile(r"\s*\([_&]\w\)|[_&](?=\w)")

Arrays = dict[str, np.ndarray]


def plain(text: str) -> str:
    """Text without what house styles differ in: accelerators, width, spacing, case."""
    return "".join(ACCELERATOR.sub("", unicodedata.normalize("NFKC", text)).split()).casefold()


class Recorder(Estimator):
    """Keeps what the estimator would judge by, and needs no fitted table."""

    last: Observation

    def confidence(self, request: Request, message: Message, proposal: Proposal, text: str, review: Review) -> float:
        self.last = self.observe(request, message, proposal, text, review)
        return 0.0


class Records:
    def __init__(self, scale: int) -> None:
        self._scale = scale
        self._labels: list[tuple[str, str, str]] = []
        self._signs: list[Mapping[str, float]] = []
        self._similarities: list[float] = []
        self._word_numbers: dict[object, int] = {}
        self._words: list[Mapping[str, float]] = []
        self._uses: list[tuple[int, int, float]] = []

    def add(self, translator: Translator, project: str, setting: str, pairs: Sequence[Pair]) -> None:
        translator._judge.estimator = recorder = Recorder(translator._resources)
        for pair in pairs[: MESSAGES[setting] * self._scale]:
            text = translator.translate(Request(pair.source, pair.context, flags=pair.flags, count=pair.count)).text
            if not text:
                continue
            seen, written, wanted = recorder.last, plain(text), plain(pair.target)
            for cluster in seen.choices:
                number = self._word_numbers.setdefault((recorder.profile, choice_key(cluster)), len(self._words))
                if number == len(self._words):
                    self._words.append(word_signs(cluster, recorder.resources.lexicon) | recorder.traits)
                # Inflection hides part of a dictionary form, in our text as in the translator's.
                word = plain(cluster.choices[0].word)
                kept = min(partial_ratio(word, wanted) / max(partial_ratio(word, written), 1), 1)
                self._uses.append((len(self._signs), number, kept))
            self._labels.append((recorder.profile, project, setting))
            self._signs.append(seen.signs)
            self._similarities.append(ratio(written, wanted) / 100)

    def arrays(self) -> Arrays:
        (names, signs), (word_names, words) = _matrix(self._signs), _matrix(self._words)
        return {
            "labels": np.array(self._labels).reshape(-1, 3),
            "similarity": np.array(self._similarities),
            "names": names,
            "signs": signs,
            "word_names": word_names,
            "words": words,
            "uses": np.array(self._uses).reshape(-1, 3),
        }


def _matrix(rows: Sequence[Mapping[str, float]]) -> tuple[np.ndarray, np.ndarray]:
    counts = Counter(chain.from_iterable(rows))
    least = RAREST_FEATURE * len(rows)
    names = sorted(name for name, count in counts.items() if count >= least or not name.startswith(FEATURE))
    values = np.zeros((len(rows), len(names)), np.float32)
    for place, row in enumerate(rows):
        values[place] = [row.get(name, 0) for name in names]
    return np.array(names, str), values


def gather(folder: Path, work: Path, scale: int) -> Path:
    """Record one language's folder of catalogs, unless `work` has it already."""
    path = work / f"{folder.name}.npz"
    if not path.exists():
        collect_garbage_seldom()
        records = Records(scale)
        for job in _jobs(folder, work):
            records.add(*job)
        np.savez_compressed(path, **records.arrays())
    return path


def _jobs(folder: Path, work: Path) -> Iterator[tuple[Translator, str, str, Sequence[Pair]]]:
    """No message is translated with its own translation in the catalog, or its project in the database.

    Each third of the projects is translated with a database of the other two.
    """
    language, files = folder.name, sorted(folder.glob("*.po"))
    pack = find_pack(language, ())
    if pack and pack.root.code == "en":
        # Nearly every message of a dialect stays as it is, so a few projects tell all.
        files = files[::4]
    cold = Translator(language) if pack else None
    into_english = Translator("en", language) if pack and pack.descriptor.parsing == "particle" else None
    for third in range(3):
        db, left_out = work / f"{language}-{third}.db", files[third::3]
        if not db.exists():
            learn([file for file in files if file not in left_out], db)
        warm = Translator(language, db=db)
        for place, file in enumerate(left_out):
            project, pairs = file.stem, human_pairs(read_catalog(file))
            pairs.sort(key=lambda pair: zlib.crc32((language + pair.source).encode()))
            new, memory = _as_in_an_update(pairs)
            if cold:
                yield cold, project, "cold", pairs
            if into_english:
                yield into_english, project, "reversed", [Pair(pair.target, pair.source) for pair in pairs]
            yield warm, project, "warm", pairs[::-1]
            yield Translator(language, memory=memory), project, "update", new
            if place % 4 == 0:
                yield Translator(language, db=db, memory=memory[:SMALL_CATALOG]), project, "warm update", new
            elif place % 4 == 2:
                yield Translator(language, memory=memory[:BEGUN_CATALOG]), project, "begun", new


def _as_in_an_update(pairs: Sequence[Pair]) -> tuple[Sequence[Pair], list[Pair]]:
    """A fifth of a catalog, to be translated, and the rest."""
    blank = min(len(pairs), LARGEST_CATALOG) // 5
    sources = {pair.source for pair in pairs[:blank]}
    # The forms of a plural message have two sources, which may part here, so the rest goes without plurals.
    rest = [pair for pair in pairs[blank:LARGEST_CATALOG] if pair.count is None and pair.source not in sources]
    return pairs[:blank], rest
