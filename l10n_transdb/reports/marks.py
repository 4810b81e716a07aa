"""Where in a source and its translation the report marks placeholders, linked words, terms and findings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from l10n_transdb.model import Request, Review, Span
from l10n_transdb.reports.terms import TermUse
from l10n_transdb.syntax.message import Message, PartsError
from l10n_transdb.syntax.split import split, split_like
from l10n_transdb.text.scripts import IS_WIDE

_ACCELERATOR_SIGNS = "_&~"


class Highlight(NamedTuple):
    """Offsets count code points. `kind` is part, term, lost, added, or the number that two counterparts share."""

    start: int
    end: int
    kind: str | int


def marks_of(
    request: Request, text: str, review: Review, terms: Sequence[TermUse] = ()
) -> tuple[list[Highlight], list[Highlight]]:
    """The marks of the source and of the translation."""
    try:
        message = split(request.text, request.flags)
        source, target = _Side(request.text, message), _Side(text, split_like(text, message))
    except PartsError:
        return [], []
    numbers: dict[Span, int] = {}
    for link in review.links:
        ours, theirs = source.next_place(link.source), target.next_place(link.target)
        if ours and theirs:
            number = numbers.setdefault(theirs, len(numbers))
            source.marks.append(Highlight(*ours, number))
            target.marks.append(Highlight(*theirs, number))
    for use in terms:
        source.mark([use.written], "term")
        target.mark([use.rendering], "added" if use.verdict in ("forbidden", "missing") else "term")
    for finding in review.findings:
        if finding.severity != "info":
            source.mark(finding.source_words, "lost")
            target.mark(finding.target_words, "added")
    return list(dict.fromkeys(source.marks)), list(dict.fromkeys(target.marks))


class _Side:
    def __init__(self, text: str, message: Message) -> None:
        self.text = text
        self.parts = list(_part_spans(text, message))
        self.marks = [Highlight(*span, "part") for span in self.parts]
        self._linked: set[Span] = set()
        self._has_accelerator = bool(message.accelerator)

    def next_place(self, word: str) -> Span | None:
        """A repeated word is linked at each of its places in turn."""
        places = [place for place in self._places(word) if not self._is_in_a_part(place)]
        place = next((place for place in places if place not in self._linked), places[-1] if places else None)
        if place:
            self._linked.add(place)
        return place

    def mark(self, words: Iterable[str], kind: str) -> None:
        for word in words:
            places = self._places(word)
            outside = [place for place in places if not self._is_in_a_part(place)]
            self.marks += (Highlight(*place, kind) for place in outside or places)

    def _is_in_a_part(self, place: Span) -> bool:
        return any(start <= place[0] and place[1] <= end for start, end in self.parts)

    def _places(self, word: str) -> list[Span]:
        """Where it stands as a whole word or, failing that, inside a compound."""
        places = list(_occurrences(self.text, word))
        if self._has_accelerator and len(word) > 1:
            for sign in re.finditer(f"[{_ACCELERATOR_SIGNS}]", self.text):
                at = sign.start()
                around = _occurrences(self.text[:at] + self.text[at + 1 :], word)
                places += ((start, end + 1) for start, end in around if start < at < end)
        return sorted([place for place in places if self._is_whole(*place)] or places)

    def _is_whole(self, start: int, end: int) -> bool:
        edges = (self.text[max(start - 1, 0) : start + 1] if start else "", self.text[end - 1 : end + 1])
        return not any(len(pair) == 2 and pair.isalpha() and not IS_WIDE.search(pair) for pair in edges)


def _occurrences(text: str, word: str) -> Iterator[Span]:
    at = text.find(word) if word else -1
    while at >= 0:
        yield at, at + len(word)
        at = text.find(word, at + len(word))


def _part_spans(text: str, message: Message) -> Iterator[Span]:
    """Read from the text's own parts, since a translation may number a placeholder that its source does not."""
    if not message.parts:
        return
    own = split_like(text, Message("", dialect=message.dialect, accelerator=message.accelerator))
    at = 0
    for part in filter(None, map(own.part_of, own.masked)):
        if (start := text.find(part.text, at)) >= 0:
            at = start + len(part.text)
            yield start, at
