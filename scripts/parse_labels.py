"""Model-written labels of correct parses, and how well a parse agrees with them.

A line of the label file is a message's digest, the part of the set that it is in, and an `OFFSET:TAG:HEAD` for each
content word. An offset counts the letters and digits before the word, so that it outlasts a change in how messages
are masked or cut into sentences; HEAD is the offset of the word that it depends on, or `-`.
"""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.clusters.cluster import Cluster, Head
from l10n_transdb.clusters.parse import Parse, Parser
from l10n_transdb.clusters.setting import Setting, setting_of
from l10n_transdb.model import Request
from l10n_transdb.syntax.split import split
from l10n_transdb.text.sentences import split_sentences

LABELS = Path(__file__).resolve().parents[1] / "tests" / "clusters" / "parses.tsv"
LANGUAGE = "de"
"""Whose catalogs of the train split hold the labelled messages."""
LONG = 6
KINDS = {"noun": "N", "number": "N", "adjective": "A", "adverb": "R", "phrase": "X"}
MOODS = {"command": "C", "question": "Q", "progress": "G", "gerund": "G", "infinitive": "I", "participle": "P"}
"""A verb's tag; any other is S, for a statement or a relative clause."""
ROOT = -1


@dataclass(frozen=True)
class Arc:
    """A word or term by the offsets that it covers, its tag, and the offsets of its head."""

    word: range
    tag: str
    head: range


@dataclass
class Sentence:
    text: str
    setting: Setting
    offsets: list[int]
    """For each character of the masked text, and for its end."""
    labels: list[tuple[int, str, int]]

    def arcs(self, parse: Parse) -> list[Arc]:
        return list(self._arcs(parse.tree, range(ROOT, 0)))

    def faults(self, parse: Parse) -> int:
        """How many labelled words have another tag or head. A term or a set phrase answers for all its words."""
        arcs = self.arcs(parse)
        return sum(not any(_agrees(arc, *label) for arc in arcs) for label in self.labels)

    def _arcs(self, cluster: Cluster, head: range) -> Iterator[Arc]:
        if word := _word(cluster):
            own = range(self.offsets[word.span[0]], self.offsets[word.span[1]])
            if own:
                yield Arc(own, _tag(cluster), head)
                head = own
        for role, part in cluster.parts:
            arcs = [] if role == "controller" else list(self._arcs(part, head))
            yield from arcs
            # Later members of a list hang on the first, and all that follows a name or pronoun on that.
            if role in ("first", "core") and arcs:
                head = arcs[0].word


@dataclass
class Labelled:
    part: str
    is_long: bool
    sentences: list[Sentence]


def _word(cluster: Cluster) -> Head | None:
    if cluster.kind in ("verbatim", "marker", "list", "wrap", "determiner"):
        return None
    return cluster.word or (cluster.marks[-1] if cluster.marks and cluster.kind in ("clause", "pronoun") else None)


def _tag(cluster: Cluster) -> str:
    if cluster.kind != "clause":
        return KINDS.get(cluster.kind, "N")
    return next((tag for mood, tag in MOODS.items() if mood in cluster.features), "S")


def _agrees(arc: Arc, offset: int, tag: str, head: int) -> bool:
    if offset not in arc.word:
        return False
    # "Selected" is as much an adjective as a participle.
    alike = arc.tag in (tag, "X") or {arc.tag, tag} == {"A", "P"} or tag == "X"
    return head in arc.word or (alike and head in arc.head)


def digest(context: str | None, text: str) -> str:
    return hashlib.sha256(f"{context or ''}\x04{text}".encode()).hexdigest()[:12]


def sentences_of(request: Request) -> list[Sentence]:
    message = split(request.text, request.flags)
    sentences: list[Sentence] = []
    offset = 0
    for sentence in split_sentences(message.masked):
        offsets = [offset]
        for character in sentence.text:
            part = message.part_of(character)
            offset += sum(map(str.isalnum, part.text if part else character))
            offsets.append(offset)
        setting = setting_of(request, message)
        setting.follows = bool(sentences)
        sentences.append(Sentence(sentence.text, setting, offsets, []))
    return sentences


def read_labels() -> dict[str, tuple[str, str]]:
    rows = (line.split("\t") for line in LABELS.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    return {key: (part, arcs) for key, part, arcs in rows}


def read_labelled(corpus: Path) -> list[Labelled]:
    """The labelled messages that the catalogs in `corpus`/de hold."""
    wanted = read_labels()
    found = []
    for path in sorted((corpus / LANGUAGE).glob("*.po")):
        for entry in read_catalog(path).entries:
            if row := wanted.pop(digest(entry.msgctxt, entry.msgid), None):
                sentences = sentences_of(Request(entry.msgid, entry.msgctxt, flags=frozenset(entry.flags)))
                for offset, tag, head in (arc.split(":") for arc in row[1].split()):
                    label = (int(offset), tag, ROOT if head == "-" else int(head))
                    next((each for each in sentences if label[0] < each.offsets[-1]), sentences[-1]).labels.append(
                        label
                    )
                found.append(Labelled(row[0], len(entry.msgid.split()) >= LONG, sentences))
    return found


def accuracy(parser: Parser, messages: Iterable[Labelled]) -> dict[str, float]:
    """In percent: messages whose best parse is wholly right, those with a right one among all, and words right."""
    count = right = offered = words = faults = 0
    for message in messages:
        found = [[each.faults(parse) for parse in parser.parse(each.text, each.setting)] for each in message.sentences]
        count += 1
        right += not any(parses[0] for parses in found)
        offered += not any(map(min, found))
        words += sum(len(each.labels) for each in message.sentences)
        faults += sum(parses[0] for parses in found)
    shares = {"right": right / count, "offered": offered / count, "words": 1 - faults / words}
    return {"messages": count} | {name: round(100 * share, 1) for name, share in shares.items()}
