"""Proposes what a person wrote for the same message."""

from collections.abc import Iterator

from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.engines.protocol import Analysed, SingleTextEngine
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.learning.memory import Recall
from l10n_transdb.syntax.directives import find_directives
from l10n_transdb.syntax.message import Message


class MemoryEngine(SingleTextEngine):
    name = "memory"

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence

    def offer(self, source: Analysed) -> Iterator[Proposal]:
        recalled = self._evidence.recall(source.request, source.message)
        if recalled and _keeps_fields(source.message, recalled):
            source.trace("recall", [f"{recalled.origin}: {recalled.written or recalled.text}"])
            yield Proposal(recalled.text, recalled.origin, recall_signs=recalled.features, written=recalled.written)


def _keeps_fields(message: Message, recalled: Recall) -> bool:
    """Another project's date pattern may use fields or flags that this program's platform lacks."""
    if not message.is_time_pattern or recalled.written is None:
        return True
    fields = [directive.text for part in message.parts for directive in part.directives]
    return sorted(fields) == sorted(found.text for found in find_directives(recalled.written, message.dialect))
