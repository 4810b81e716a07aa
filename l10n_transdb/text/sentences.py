"""Cuts a message into the sentences that are translated one by one, and puts their translations together."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

_BOUNDARY = re.compile(
    r"""(?<=[.!?])(?<!\be\.g\.)(?<!\bi\.e\.)(?<!\bvs\.)(?<!\b[A-Z]\.)(?<![^\s]\.\.\.)[ ]+(?=[A-Z\ue000-\uf8ff"“‘'])
    |(?<=[。！？])(?=[^\s」）)])
    |[ \t]*\n\s*
    |[ ]*\t\s*
    |[ ]{2,}""",
    re.X,
)
_SOFT_BREAK = re.compile(r" ?\n *")
_UNFINISHED = re.compile(r"(?:\b(?:the|a|an|of|to|in|for|and|or|with|by|from|is|are|your|no|not)|[,、はがをの])$")
_CONTINUATION = re.compile(r"(?:of|to|and|or|is|are|has|have|was|will|can|cannot)\s")
_BREAK_CHANCE = re.compile(r" |(?<=[、。，])|(?<=[\u3041-\u3096])(?=[\u30a1-\u9fff])")
_SHORTEST_WRAPPED_LINE = 20


@dataclass(slots=True)
class Sentence:
    text: str
    separator: str
    """The white space after it."""
    line_breaks: tuple[str, ...] = ()
    """The breaks that only wrapped it; `text` has spaces in their place."""


def split_sentences(masked: str) -> list[Sentence]:
    """
    >>> [sentence.text for sentence in split_sentences("The disk is full. Delete some of the\\nold files.")]
    ['The disk is full.', 'Delete some of the old files.']
    """
    sentences = []
    start, lines, breaks = 0, [], []
    for found in _BOUNDARY.finditer(masked):
        line = masked[start : found.start()]
        lines.append(line)
        start = found.end()
        written = masked[masked.rfind("\n", 0, found.start()) + 1 : found.start()]
        if _SOFT_BREAK.fullmatch(found[0]) and _only_wraps(written, masked[start : start + 8]):
            breaks.append(found[0].lstrip(" "))
        else:
            sentences.append(Sentence(" ".join(lines), found[0], tuple(breaks)))
            lines, breaks = [], []
    return [*sentences, Sentence(" ".join([*lines, masked[start:]]), "", tuple(breaks))]


def _only_wraps(line: str, following: str) -> bool:
    if not line or line[-1] in ".:!?" or following[:1] in "-*•":
        return False
    if _UNFINISHED.search(line) or _CONTINUATION.match(following):
        return len(line) >= _SHORTEST_WRAPPED_LINE or line[-1] not in ",、"
    return len(line) >= _SHORTEST_WRAPPED_LINE and following[0].islower()


def join_sentences(sentences: Sequence[Sentence], translations: Sequence[str]) -> str:
    pieces = []
    for sentence, text in zip(sentences, translations, strict=True):
        full_width_stop = text and unicodedata.east_asian_width(text[-1]) in "WF" and not text[-1].isalpha()
        separator = "" if full_width_stop and not sentence.separator.strip(" ") else sentence.separator
        if text and not (full_width_stop or separator) and sentence is not sentences[-1]:
            separator = " "  # The source's full-width stop needed none.
        pieces += [_wrapped(text, sentence.line_breaks), separator]
    return "".join(pieces)


def _wrapped(text: str, breaks: Sequence[str]) -> str:
    """Break `text` into as many lines as its source had, of about equal length."""
    lines = []
    for done, line_break in enumerate(breaks):
        goal = len(text) / (len(breaks) - done + 1)
        chances = [found for found in _BREAK_CHANCE.finditer(text) if found.start() > 0 and found.end() < len(text)]
        if chances:
            best = min(chances, key=lambda found: abs(found.start() - goal))
            lines += [text[: best.start()], line_break]
            text = text[best.end() :]
    return "".join([*lines, text])
