"""An outside service behind the engine protocol."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import zip_longest
from typing import Any

from rapidfuzz import fuzz, process, utils

from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.engines.outside.connection import Connection
from l10n_transdb.engines.outside.service import Brief, Objection, Question
from l10n_transdb.engines.protocol import Analysed, Forms, Offer, Refusal
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.message import MASK, PartsError, mask
from l10n_transdb.syntax.split import split_like

_MOST_EXAMPLES = 3
_LEAST_LIKENESS = 55
_LONGEST_EXAMPLE = 300


class ServiceEngine:
    def __init__(self, connection: Connection, resources: Resources, register: str) -> None:
        self.name = connection.choice.name
        self._connection, self._resources = connection, resources
        self._brief = Brief(resources.source_language, resources.language, register, connection.choice.style)

    def propose(self, batch: Sequence[Forms], objections: Sequence[Objection] = ()) -> list[list[Offer]]:
        """The offers are empty for a message that the service was not asked, or failed on."""
        questions = [
            Question(forms, list(self._terms(forms[-1])), self._examples(forms[-1]), objection)
            for forms, objection in zip_longest(batch, objections)
        ]
        offers: list[list[Offer]] = []
        for forms, answer in zip(batch, self._connection.ask(self._brief, questions), strict=True):
            if isinstance(answer, list):
                offers.append([[self._proposal(*form)] for form in zip(forms, answer, strict=True)])
            else:
                offers.append([[Refusal(answer)] if answer else []] * len(forms))
        return offers

    def _proposal(self, source: Analysed, answer: str) -> Proposal | Refusal:
        message, masked = source.message, self._connection.service.masked(source, answer)
        if masked is not None:
            return Proposal(masked, self.name, is_outside=True)
        # Models drop the space around a text, and often its accelerator. Both can be put back.
        written = message.leading + answer.strip() + message.trailing
        try:
            translation = split_like(written, message)
        except PartsError as error:
            return Refusal(error.cause)
        # A person may have reason to drop a tag or reword a path, so the checks allow it. An engine has none.
        for index, part in enumerate(message.parts):
            if part.kind != "placeholder" and mask(index) not in translation.masked and part.text not in written:
                return Refusal(f"the translation loses {part.text}")
        proposal = Proposal(translation.masked, self.name, written=written, is_outside=True)
        is_whole = sorted(MASK.findall(translation.masked)) == MASK.findall(message.masked)
        needs_accelerator = message.accelerator and not translation.accelerator
        return replace(proposal, written=None) if needs_accelerator and is_whole else proposal

    def _terms(self, source: Analysed) -> Iterator[dict[str, Any]]:
        resources, masked = self._resources, source.message.masked
        found = resources.matcher.in_source(masked, resources.source_reader.read(masked)) if resources.terms else []
        for rule in {(each.rule.source, each.rule.pos): each.rule for each in found}.values():
            term = {"source": rule.source, "use": rule.required, "avoid": rule.forbidden, "note": rule.note}
            yield {name: value for name, value in term.items() if value}
        names = dict.fromkeys((*resources.names, *source.request._catalog.names))
        yield from ({"source": name, "use": [name]} for name in names if name in masked)

    def _examples(self, source: Analysed) -> list[tuple[str, str]]:
        wanted = utils.default_process(source.request.text)
        nearest = process.extract(
            wanted, self._comparable, scorer=fuzz.token_sort_ratio, limit=_MOST_EXAMPLES, score_cutoff=_LEAST_LIKENESS
        )
        return [self._translated[place] for _, _, place in nearest]

    @cached_property
    def _translated(self) -> list[tuple[str, str]]:
        pairs = ((pair.source, pair.target) for pair in self._resources.memory)
        return list(dict.fromkeys(pair for pair in pairs if len(pair[0]) <= _LONGEST_EXAMPLE))

    @cached_property
    def _comparable(self) -> list[str]:
        return [utils.default_process(source) for source, _ in self._translated]
