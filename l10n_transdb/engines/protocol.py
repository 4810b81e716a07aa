"""What every engine takes and gives."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.model import Request, Stage
from l10n_transdb.syntax.message import Message
from l10n_transdb.text.sentences import Sentence, split_sentences


@dataclass
class Analysed:
    """One text, taken apart once for all engines and stages."""

    request: Request
    message: Message
    stages: list[Stage] | None = field(default=None, repr=False)
    """Where a trace was asked for, each stage adds its value."""

    @cached_property
    def sentences(self) -> list[Sentence]:
        return split_sentences(self.message.masked)

    def trace(self, name: str, lines: Iterable[str]) -> None:
        if self.stages is not None:
            self.stages.append(Stage(name, tuple(lines)))


Forms = Sequence[Analysed]
"""A message, or the forms of a plural message, which travel together."""


@dataclass(frozen=True, slots=True)
class Refusal:
    """Why an engine offers nothing, or nothing more."""

    reason: str


Offer = Iterable[Proposal | Refusal]
"""An engine's candidates for one text, best first. The judge reads only as many as it needs."""


class Engine(Protocol):
    name: str

    def propose(self, batch: Sequence[Forms]) -> Sequence[Sequence[Offer]]:
        """An offer for each form of each message."""


class SingleTextEngine:
    """An engine that takes each text on its own, and does no work until a candidate is read."""

    name: str

    def propose(self, batch: Sequence[Forms]) -> list[list[Offer]]:
        return [[self.offer(source) for source in forms] for forms in batch]

    def offer(self, source: Analysed) -> Iterator[Proposal | Refusal]:
        raise NotImplementedError
