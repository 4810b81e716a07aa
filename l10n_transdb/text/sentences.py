"""Cuts a message into the sentences that are translated one by one, and puts their translations together."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from l10n_transdb.text.scripts import HAN, HIRAGANA, KATAKANA, is_full_width
from l10n_transdb.text.writing import of_every_script

_STOP = r"""(?<=[.!?])(?<!\be\.g\.)(?<!\bi\.e\.)(?<!\bvs\.)(?<!\b[^\W\d]\.)(?<![^\s]\.\.\.)(?P<spaces>[ ]+)(?=\S)
    |(?<=[。！？])(?=[^\s」）)”])"""
_BOUNDARY = re.compile(_STOP + r"|[ \t]*\n\s*|[ ]*\t\s*|[ ]{2,}", re.X)
_OPENER = re.compile("[\ue000-\uf8ff\"“„«‘'¿¡]")
_SOFT_BREAK = re.compile(r" ?\n *")
_NEVER_LAST = "".join(of_every_script("never_last"))
_UNFINISHED = re.compile(rf"(?:\b(?:the|a|an|of|to|in|for|and|or|with|by|from|is|are|your|no|not)|[,、{_NEVER_LAST}])$")
_CONTINUATION = re.compile(r"(?:of|to|and|or|is|are|has|have|was|will|can|cannot)\s")
_BREAK_CHANCE = re.compile(f" |(?<=[、。，])|(?<=[{HIRAGANA}])(?=[{KATAKANA}{HAN}])")
_SHORTEST_WRAPPED_LINE = 20


@dataclass(slots=True)
class Sentence:
    text: str
    separator: str
    """The white space after it."""
    line_breaks: tuple[str, ...] = ()
    """The breaks that only wrapped it; `text` has spaces in their place."""
    length: int = 0
    """As it was written."""


def split_sentences(masked: str) -> list[Sentence]:
    """
    >>> [sentence.text for sentence in split_sentences("The disk is full. Delete some of the\\nold files.")]
    ['The disk is full.', 'Delete some of the old files.']
    """
    sentences = []
    first, start, lines, breaks = 0, 0, [], []
    for found in _boundaries(masked):
        line = masked[start : found.start()]
        lines.append(line)
        start = found.end()
        written = masked[masked.rfind("\n", 0, found.start()) + 1 : found.start()]
        if _SOFT_BREAK.fullmatch(found[0]) and _only_wraps(written, masked[start : start + 8]):
            breaks.append(found[0].lstrip(" "))
        else:
            sentences.append(Sentence(" ".join(lines), found[0], tuple(breaks), found.start() - first))
            first, lines, breaks = start, [], []
    return [*sentences, Sentence(" ".join([*lines, masked[start:]]), "", tuple(breaks), len(masked) - first)]


def sentence_spans(masked: str) -> list[tuple[int, int]]:
    """Where each sentence stands, in any language. Only a stop or an empty line ends one.

    >>> sentence_spans("Voll. Löschen Sie z. B.\\nalte Dateien.")
    [(0, 5), (6, 37)]
    """
    spans, start = [], 0
    for found in _boundaries(masked):
        before, after = masked[max(found.start() - 1, 0)], masked[found.end() : found.end() + 1]
        has_stop = before in "。！？" or (before in ".!?" and _starts_sentence(after))
        if after and found.start() > start and (has_stop or found[0].count("\n") > 1):
            spans.append((start, found.start()))
            start = found.end()
    return [*spans, (start, len(masked))]


def _boundaries(masked: str) -> Iterator[re.Match[str]]:
    for found in _BOUNDARY.finditer(masked):
        if found["spaces"] != " " or _starts_sentence(masked[found.end()]):
            yield found


def _starts_sentence(character: str) -> bool:
    return (character.isalpha() and not character.islower()) or bool(_OPENER.match(character))


def _only_wraps(line: str, following: str) -> bool:
    if not line or line[-1] in ".:!?" or following[:1] in "-*•":
        return False
    if _UNFINISHED.search(line) or _CONTINUATION.match(following):
        return len(line) >= _SHORTEST_WRAPPED_LINE or line[-1] not in ",、"
    return len(line) >= _SHORTEST_WRAPPED_LINE and following[0].islower()


def join_sentences(sentences: Sequence[Sentence], translations: Sequence[str]) -> str:
    pieces = []
    for sentence, text in zip(sentences, translations, strict=True):
        full_width_stop = text and is_full_width(text[-1]) and not text[-1].isalpha()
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
