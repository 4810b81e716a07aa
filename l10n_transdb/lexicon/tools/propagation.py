"""Spreads semantic tags between nouns and the verbs whose subjects they are."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b
from itertools import islice, pairwise
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.languages.loader import Pack
from l10n_transdb.lexicon.coordinates import semantic_flags, semantic_tags
from l10n_transdb.lexicon.importers.streams import open_bytes
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.lexicon.lexeme import SEMANTIC_TAGS
from l10n_transdb.lexicon.tools.tables import read_sentences
from l10n_transdb.lexicon.tools.tokens import CorpusWord, WordReader
from l10n_transdb.lexicon.tools.workbench import Workbench
from l10n_transdb.text.files import read_text, write_atomically

FORMAT_VERSION = 1
_SUBJECT_ROLES = ("subject", "topic")
_LEAST_PARTNERS = 2
_LEAST_SHARE = 2 / 3


@dataclass
class Progress:
    """All that a run has done: what a checkpoint holds."""

    language: str
    inputs: str
    """A digest of the corpus and the given labels."""
    sentences: int = 0
    updates: int = 0
    subjects: dict[str, dict[str, int]] = field(default_factory=dict)
    """For each verb, how often each noun was its subject."""
    known: dict[str, list[str]] = field(default_factory=dict)
    inferred: dict[str, str] = field(default_factory=dict)

    def labels(self) -> dict[str, int]:
        return {word: semantic_flags([tag]) for word, tag in self.inferred.items()}

    def save(self, path: Path) -> None:
        write_atomically(path, json.dumps({"format": FORMAT_VERSION, **vars(self)}, ensure_ascii=False).encode())


def read_checkpoint(path: Path) -> Progress:
    try:
        data = json.loads(read_text(path))
        if (version := data.pop("format")) > FORMAT_VERSION:
            raise InputError(f"the checkpoint has format {version}, newer than this release's; upgrade", path)
        progress = Progress(**data)
        if not set(progress.inferred.values()) <= set(SEMANTIC_TAGS):
            raise ValueError("unknown tag")
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError("not a checkpoint of `lexicon adjust propagate`; it was left as it is", path) from error
    return progress


def propagate(
    bench: Workbench,
    language: str,
    corpus: Sequence[Path],
    given: Mapping[str, int],
    *,
    passes: int = 3,
    checkpoint: Path | None = None,
    every: int = 10_000,
    stop_file: Path | None = None,
) -> tuple[Progress, bool]:
    """The progress, and whether the run finished. One that was stopped goes on from its checkpoint, to the same end."""
    progress = Progress(language, _digest(language, corpus, given))
    progress.known = {word: list(tags) for word, flags in given.items() if (tags := semantic_tags(flags)[0])}
    if checkpoint and checkpoint.exists():
        inputs, progress = progress.inputs, read_checkpoint(checkpoint)
        if progress.inputs != inputs:
            raise InputError("the checkpoint is for another corpus or other labels; delete it", checkpoint)
    finished = True
    for step, _ in enumerate(_steps(bench, progress, corpus, passes), 1):
        if step % every == 0:
            if stop_file and stop_file.exists():
                finished = False
                break
            if checkpoint:
                progress.save(checkpoint)
    if checkpoint:
        progress.save(checkpoint)
    return progress, finished


def subject_verb_pairs(
    tokens: Sequence[CorpusWord], markers: frozenset[str]
) -> Iterator[tuple[CorpusWord, CorpusWord]]:
    """With markers: each marked word and the last verb before the next subject. Without: a noun and the verb after."""
    if not markers:
        yield from ((noun, verb) for noun, verb in pairwise(tokens) if (noun.pos, verb.pos) == ("noun", "verb"))
        return
    subject = verb = None
    for previous, token in pairwise(tokens):
        if token.text in markers:
            if subject and verb:
                yield subject, verb
            subject, verb = previous if previous.entries and previous.pos != "verb" else None, None
        elif token.pos == "verb":
            verb = token
    if subject and verb:
        yield subject, verb


def _subject_markers(pack: Pack) -> frozenset[str]:
    """The particles with a subject's role, or else those that the pack's grammar writes after a subject."""
    if pack.descriptor.parsing != "particle":
        return frozenset()
    markers = [particle for particle, role in pack.descriptor.particles.items() if role.startswith(_SUBJECT_ROLES)]
    if not markers:
        plain = (
            template for row in pack.grammar.get("subject", ()) if not row.conditions for template in row.templates
        )
        markers = [item.name for template in plain for item in template if item.kind == "text"]
    if not markers:
        raise InputError(f"the {pack.code} pack gives no particle the role subject or topic")
    return frozenset(markers)


def _steps(bench: Workbench, progress: Progress, corpus: Sequence[Path], passes: int) -> Iterator[None]:
    """Do the work, pausing after each sentence and each word."""
    markers = _subject_markers(bench.require_pack(progress.language))
    reader = WordReader(bench, progress.language)
    for sentence in islice(read_sentences(corpus, progress.language, PIVOT), progress.sentences, None):
        for noun, verb in subject_verb_pairs(reader.read(sentence), markers):
            counts = progress.subjects.setdefault(verb.lemma, {})
            counts[noun.lemma] = counts.get(noun.lemma, 0) + 1
            if tags := [tag for tag in SEMANTIC_TAGS if tag in noun.entries[0].flags]:
                progress.known.setdefault(noun.lemma, tags)
        progress.sentences += 1
        yield
    verbs_of: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for verb_word, nouns in progress.subjects.items():
        for noun_word, count in nouns.items():
            verbs_of[noun_word][verb_word] = count
    one_pass = [*progress.subjects.items(), *verbs_of.items()]
    for word, partners in islice(one_pass * passes, progress.updates, None):
        if word not in progress.known:
            if tag := _vote(progress, partners, is_verb=word in progress.subjects):
                progress.inferred[word] = tag
            else:
                progress.inferred.pop(word, None)
        progress.updates += 1
        yield


def _vote(progress: Progress, partners: Mapping[str, int], is_verb: bool) -> str | None:
    """The tag of several partners that account for most uses of a word.

    A verb's unlabelled subjects count against it, or the commonest tag would take over every general verb and then
    every noun. A noun's unlabelled verbs are mostly those general ones, so they count for less.
    """
    uses: Counter[str] = Counter()
    voters: Counter[str] = Counter()
    for partner, count in partners.items():
        for tag in progress.known.get(partner) or (
            [progress.inferred[partner]] if partner in progress.inferred else []
        ):
            uses[tag] += count
            voters[tag] += 1
    total = sum(partners.values()) if is_verb else max(uses.total(), sum(partners.values()) / 2)
    for tag, count in uses.most_common(1):
        if voters[tag] >= _LEAST_PARTNERS and count >= _LEAST_SHARE * total:
            return tag
    return None


def _digest(language: str, corpus: Sequence[Path], given: Mapping[str, int]) -> str:
    digest = blake2b(json.dumps([language, sorted(given.items())]).encode(), digest_size=16)
    for path in corpus:
        with open_bytes(path) as stream:
            while block := stream.read(1 << 20):
                digest.update(block)
    return digest.hexdigest()
