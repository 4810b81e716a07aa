"""Proposes a glossary: the terms that some translations use often, each with the word that they mostly use for it."""

import csv
import io
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

_MOST_RIVALS = 3
_FORMULA_STARTS = tuple("=+-@\t\r")


@dataclass(frozen=True, slots=True)
class Suggestion:
    source: str
    target: str
    language: str
    pos: str
    agreeing: int
    uses: int
    rivals: Mapping[str, int] = field(default_factory=dict)
    """The other words used for it, with their counts."""


class Tally:
    """Counts, for each source term, the messages that use it and what each wrote for it."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._written: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)

    def add(self, source: str, pos: str, target: str) -> None:
        """`target` is empty where the message has no word for the term."""
        self._written[source, pos][target] += 1

    def suggestions(self, least_uses: int, least_share: float) -> list[Suggestion]:
        found = []
        for (source, pos), counts in self._written.items():
            ranked = sorted(((word, count) for word, count in counts.items() if word), key=lambda i: (-i[1], i[0]))
            if ranked and ranked[0][1] >= max(least_uses, least_share * counts.total()):
                target, agreeing = ranked[0]
                rivals = dict(ranked[1 : 1 + _MOST_RIVALS])
                found.append(Suggestion(source, target, self._language, pos, agreeing, counts.total(), rivals))
        return sorted(found, key=lambda item: (-item.uses, item.source, item.pos))


def as_table(suggestions: Iterable[Suggestion], delimiter: str = ",") -> str:
    """A glossary file. Rivals are only noted: whether to forbid them is for a person to say."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerow(("source", "target", "language", "pos", "forbidden", "note"))
    for item in suggestions:
        rivals = ", ".join(f"{word} ({count})" for word, count in item.rivals.items())
        note = f"{item.agreeing} of {item.uses} messages" + (f"; also {rivals}" if rivals else "")
        writer.writerow(_as_text((item.source, item.target, item.language, item.pos, "", note)))
    return text.getvalue()


def _as_text(cells: Sequence[str]) -> list[str]:
    """A spreadsheet would run a cell that starts like a formula. The glossary reader trims the space again."""
    return [" " + cell if cell.startswith(_FORMULA_STARTS) else cell for cell in cells]
