"""For fit_confidence.py: translates samples of a corpus, and records each result's signs and similarity."""

import gc
import re
import unicodedata
import zlib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
from rapidfuzz.fuzz import partial_ratio, ratio

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.checks.confidence import Estimator, Observation, choice_key, traits_of
from l10n_transdb.checks.word_signs import word_signs
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.languages.loader import find_pack
from l10n_transdb.model import Pair, Request, Review
from l10n_transdb.parts.message import Message
from l10n_transdb.pipeline import Translator
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.learn import learn

MESSAGES = {"cold": 220, "warm": 100, "update": 130, "warm update": 40, "begun": 25, "reversed": 20}
"""The most that one project gives to each setting."""
LARGEST_CATALOG = 1000
SMALL_CATALOG = 250
BEGUN_CATALOG = 40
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
    def __init__(self) -> None:
        self._labels: list[tuple[str, str, str, str]] = []
        self._signs: list[Mapping[str, float]] = []
        self._similarities: list[float] = []
        self._word_numbers: dict[object, int] = {}
        self._words: list[Mapping[str, float]] = []
        self._uses: list[tuple[int, int, float]] = []

    def add(self, translator: Translator, project: str, setting: str, pairs: Sequence[Pair]) -> None:
        translator._estimator = recorder = Recorder(translator._resources)
        traits = traits_of(recorder.resources, 0.0)
        for pair in pairs[: MESSAGES[setting]]:
            text = translator.translate(Request(pair.source, pair.context, flags=pair.flags, count=pair.count)).text
            if not text:
                continue
            seen, written, wanted = recorder.last, plain(text), plain(pair.target)
            for cluster in seen.choices:
                number = self._word_numbers.setdefault((recorder.profile, choice_key(cluster)), len(self._words))
                if number == len(self._words):
                    self._words.append(word_signs(cluster, recorder.resources.lexicon) | traits)
                # Inflection hides part of a dictionary form, in our text as in the translator's.
                word = plain(cluster.choices[0].word)
                kept = min(partial_ratio(word, wanted) / max(partial_ratio(word, written), 1), 1)
                self._uses.append((len(self._signs), number, kept))
            self._labels.append((recorder.profile, project, setting, seen.model))
            self._signs.append(seen.signs | traits)
            self._similarities.append(ratio(written, wanted) / 100)

    def arrays(self) -> Arrays:
        (names, signs), (word_names, words) = _matrix(self._signs), _matrix(self._words)
        return {
            "labels": np.array(self._labels).reshape(-1, 4),
            "similarity": np.array(self._similarities),
            "names": names,
            "signs": signs,
            "word_names": word_names,
            "words": words,
            "uses": np.array(self._uses).reshape(-1, 3),
        }


def _matrix(rows: Sequence[Mapping[str, float]]) -> tuple[np.ndarray, np.ndarray]:
    names = sorted(set().union(*rows))
    values = np.array([[row.get(name, 0) for name in names] for row in rows], np.float32)
    return np.array(names, str), values.reshape(len(rows), len(names))


def gather(folder: Path, work: Path) -> Path:
    """Record one language's folder of catalogs, unless `work` has it already."""
    path = work / f"{folder.name}.npz"
    if not path.exists():
        records = Records()
        for job in _jobs(folder, work):
            gc.freeze()
            records.add(*job)
        np.savez(path, **records.arrays())
    return path


def _jobs(folder: Path, work: Path) -> Iterator[tuple[Translator, str, str, Sequence[Pair]]]:
    """No message is translated with its own translation in the catalog, or its project in the database.

    One third of the projects is left out of the database, and some others are updated. Which ones turns with the
    language, so that the shared trees see every project in every setting.
    """
    language, files = folder.name, sorted(folder.glob("*.po"))
    turn = zlib.crc32(language.encode())
    thirds = {file: (place + turn) % 3 for place, file in enumerate(files)}
    db = work / f"{language}.db"
    if not db.exists():
        learn([file for file in files if thirds[file]], db)
    pack = find_pack(language, ())
    if pack and pack.root.code == "en":
        # Nearly every message of a dialect stays as it is, so a few projects tell all.
        files = files[::4]
    cold, warm = Translator(language) if pack else None, Translator(language, db=db)
    into_english = Translator("en", language) if pack and pack.descriptor.parsing == "particle" else None
    for place, file in enumerate(files):
        pairs = human_pairs(read_catalog(file))
        # The forms of a plural message have two sources, which may part here, so catalogs go without plurals.
        pairs.sort(key=lambda pair: zlib.crc32((language + pair.source).encode()))
        project, blank = file.stem, min(len(pairs), LARGEST_CATALOG) // 5
        new = pairs[:blank]
        sources = {pair.source for pair in new}
        memory = [pair for pair in pairs[blank:LARGEST_CATALOG] if pair.count is None and pair.source not in sources]
        if cold:
            yield cold, project, "cold", pairs
        if into_english:
            yield into_english, project, "reversed", [Pair(pair.target, pair.source) for pair in pairs]
        # Learning from a catalog is slow, so each language does it for only a few.
        few = (place + turn) // 3 % 4
        if thirds[file] == 0:
            yield warm, project, "warm", pairs[::-1]
            if few == 0:
                yield Translator(language, db=db, memory=memory[:SMALL_CATALOG]), project, "warm update", new
        elif thirds[file] == 1 and few % 2:
            yield Translator(language, memory=memory), project, "update", new
        elif thirds[file] == 2 and few == 0:
            yield Translator(language, memory=memory[:BEGUN_CATALOG]), project, "begun", new
