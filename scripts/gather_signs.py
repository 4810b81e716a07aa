"""Translates a fixed sample of a corpus, and records what the confidence would judge each text by."""

import pickle
import unicodedata
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path

from fit_meaning_checks import Spoiler
from rapidfuzz.fuzz import partial_ratio, ratio, token_sort_ratio

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import is_approved
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.estimator import Estimator, Observation, choice_key
from l10n_transdb.confidence.word_signs import word_signs
from l10n_transdb.engines.protocol import Analysed
from l10n_transdb.languages.loader import find_pack
from l10n_transdb.model import Pair, Request, Review
from l10n_transdb.pipeline import Translator
from l10n_transdb.syntax.message import Message, PartsError
from l10n_transdb.syntax.split import split
from l10n_transdb.workflow.entries import human_pairs, is_credits, requests_of
from l10n_transdb.workflow.learn import learn
from l10n_transdb.workflow.processes import collect_garbage_seldom

SIZES = {"cold": (60, 12), "update": (40, 10), "warm": (30, 10), "reversed": (8, 4), "people": (16, 1)}
"""How many messages a project gives to each setting, and how many of those are graded."""
CLOSER_LOOK = {"de": 3, "es": 3, "ja": 3, "ru": 3, "fr": 2, "zh_CN": 2}
"""These languages give so many times more cold drafts and people's texts."""
LARGEST_CATALOG = 600
LONGEST_MESSAGE = 300
Sample = Sequence[tuple[Request, str]]


@dataclass
class Record:
    profile: str
    project: str
    setting: str
    question: dict[str, str | None]
    """What a grader is shown."""
    is_graded: bool
    seen: Observation
    words: list[tuple[int, float]] = field(default_factory=list)
    """The number of each chosen word in `Gathered.words`, and how far the translator's text has it."""
    likeness: dict[str, float] = field(default_factory=dict)
    """To the translator's text, which only the fit can see."""

    @property
    def key(self) -> str:
        fields = [self.question[name] or "" for name in ("language", "context", "source", "text")]
        return sha256("\0".join(fields).encode()).hexdigest()[:12]


class Recorder(Estimator):
    """Keeps what the estimator would judge by, and needs no fitted table."""

    seen: dict[str, Observation]

    def confidence(self, request: Request, message: Message, proposal: Proposal, text: str, review: Review) -> float:
        self.seen.setdefault(text, self.observe(request, message, proposal, text, review))
        return 0.0


def plain(text: str) -> str:
    """Text without what house styles differ in: accelerators, width, case."""
    text = unicodedata.normalize("NFKC", split(text).masked).casefold()
    return " ".join("".join(letter if letter.isalnum() else " " for letter in text).split())


class Gathered:
    def __init__(self, language: str) -> None:
        self.language = language
        self.records: list[Record] = []
        self.words: list[dict[str, float]] = []
        self._word_numbers: dict[object, int] = {}

    def add_drafts(self, translator: Translator, project: str, setting: str, sample: Sample) -> None:
        recorder, (size, graded) = self._recorder(translator), self._sizes(setting)
        for place, (request, wanted) in enumerate(sample[:size]):
            recorder.seen = {}
            if not (text := translator.translate(request).text) or text not in recorder.seen:
                continue
            record = self._add(recorder, project, setting, request, text, place < graded)
            ours, theirs = plain(text), plain(wanted)
            record.likeness = {
                "likeness": ratio(ours.replace(" ", ""), theirs.replace(" ", "")),
                "likeness in any order": token_sort_ratio(ours, theirs),
                "likeness of a part": partial_ratio(ours, theirs),
            }
            for cluster in record.seen.choices:
                number = self._word_numbers.setdefault((recorder.profile, choice_key(cluster)), len(self.words))
                if number == len(self.words):
                    self.words.append(word_signs(cluster, recorder.resources.lexicon) | recorder.traits)
                # Inflection hides part of a dictionary form, in our text as in the translator's.
                word = plain(cluster.choices[0].word)
                record.words.append((number, min(partial_ratio(word, theirs) / max(partial_ratio(word, ours), 1), 1)))
            record.seen = replace(record.seen, choices=())

    def add_others(self, translator: Translator, project: str, sample: Sample, spoiler: Spoiler) -> None:
        """People's texts and spoiled copies of them, offered as an outside engine would."""
        recorder, (size, graded) = self._recorder(translator), self._sizes("people")
        pairs = [Pair(request.text, text, request.context, request.flags) for request, text in sample[:size]]
        for place, ((request, _), pair) in enumerate(zip(sample, pairs, strict=False)):
            for setting, each in [("people", pair), *(("spoiled", own) for _, own in spoiler.spoil(pair, pairs))]:
                if setting == "spoiled" and (each.source, plain(each.target)) == (pair.source, plain(pair.target)):
                    continue
                recorder.seen, asked = {}, replace(request, text=each.source)
                source = Analysed(asked, split(asked.text, asked.flags))
                if translator._judge.rate(source, Proposal("", "outside", written=each.target)).text:
                    self._add(recorder, project, setting, asked, each.target, setting == "people" and place < graded)

    def _sizes(self, setting: str) -> tuple[int, int]:
        times = CLOSER_LOOK.get(self.language, 1) if setting in ("cold", "people") else 1
        return SIZES[setting][0] * min(times, 2), SIZES[setting][1] * times

    def _recorder(self, translator: Translator) -> Recorder:
        translator._judge.estimator = recorder = Recorder(translator._judge.estimator.resources)
        return recorder

    def _add(self, recorder: Recorder, project: str, setting: str, request: Request, text: str, graded: bool) -> Record:
        question = {"language": recorder.resources.language, "context": request.context, "source": request.text}
        self.records.append(
            Record(recorder.profile, project, setting, question | {"text": text}, graded, recorder.seen[text])
        )
        return self.records[-1]


def sample_of(path: Path, language: str) -> list[tuple[Request, str]]:
    """Short and long messages in turn, in an order that depends on the language and the msgid alone."""
    catalog, pools = read_catalog(path), ([], [])
    for entry in sorted(catalog.messages, key=lambda entry: zlib.crc32((language + entry.msgid).encode()))[:900]:
        if is_approved(entry) and not is_credits(entry) and len(entry.msgid) < LONGEST_MESSAGE:
            try:
                plain(entry.msgstr[-1])
                pools[len(entry.msgid.split()) >= 6].append((requests_of(entry, catalog)[-1], entry.msgstr[-1]))
            except PartsError:
                continue
    return [message for pair in zip(*pools, strict=False) for message in pair]


def gather(folder: Path, work: Path) -> Path:
    """Record one language's folder of catalogs, unless `work` has it already."""
    path = work / f"{folder.name}.records"
    if not path.exists():
        collect_garbage_seldom()
        gathered, files = Gathered(folder.name), sorted(folder.glob("*.po"))
        samples = {file: sample_of(file, folder.name) for file in files}
        for translator, file, setting, sample in _jobs(folder.name, samples, work):
            gathered.add_drafts(translator, file.stem, setting, sample)
        pack = find_pack(folder.name)
        if pack is None or pack.root.code != "en":
            elsewhere = [Pair(request.text, text) for sample in samples.values() for request, text in sample]
            # A translator needs a pack or some memory, and one pair tells it nothing.
            spoiler, reader = Spoiler(folder.name, elsewhere), Translator(folder.name, memory=elsewhere[: not pack])
            for file, sample in samples.items():
                gathered.add_others(reader, file.stem, sample[::-1], spoiler)
        path.write_bytes(pickle.dumps(gathered))
    return path


def _jobs(language: str, samples: dict[Path, Sample], work: Path) -> Iterator[tuple[Translator, Path, str, Sample]]:
    """No message is translated with its own translation in the catalog, or its project in the database."""
    pack, files = find_pack(language), list(samples)
    has_grammar = pack is not None and not pack.descriptor.reading
    if has_grammar:
        cold = Translator(language)
        # Nearly every message of a dialect stays as it is, so a few projects tell all.
        yield from ((cold, file, "cold", samples[file]) for file in files[:: 4 if pack.root.code == "en" else 1])
    if has_grammar and pack.descriptor.parsing == "particle":
        into_english = Translator("en", language)
        for file in files:
            yield into_english, file, "reversed", [(Request(text), request.text) for request, text in samples[file]]
    turn = zlib.crc32(language.encode()) % 8
    for file in files[turn::8] if has_grammar else files[::2]:
        new = samples[file][::-1][: SIZES["update"][0]]
        sources = {request.text for request, _ in new}
        memory = [pair for pair in human_pairs(read_catalog(file)) if pair.source not in sources and not pair.count]
        if memory:
            yield Translator(language, memory=memory[:: 1 + len(memory) // LARGEST_CATALOG]), file, "update", new
    if not has_grammar or CLOSER_LOOK.get(language) == 2:
        db = work / f"{language}.db"
        if not db.exists():
            learn(files[::3], db)
        warm = Translator(language, db=db)
        yield from ((warm, file, "warm", samples[file][20:]) for file in files[1::3] + files[2::3])
