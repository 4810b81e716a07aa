"""The guard and the judge: no engine's text reaches a catalog except through these."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from l10n_transdb.checks.format.guard import is_copied, unfit_for_engines, unfit_for_tools
from l10n_transdb.checks.registry import FORMAT_CHECKS
from l10n_transdb.checks.review import Reviewer
from l10n_transdb.checks.terms import MISSING
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.estimator import Estimator
from l10n_transdb.engines.protocol import Analysed, Offer, Refusal
from l10n_transdb.errors import TransdbError
from l10n_transdb.model import Alternative, Request, Review, Translation
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.join import join
from l10n_transdb.syntax.message import PartsError
from l10n_transdb.text.locales import base_language

_MOST_RIVALS = 4
"""How many texts are read back in the search for one without a warning."""
_MOST_ALTERNATIVES = 3


class Judge:
    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self.estimator = Estimator(resources)

    @cached_property
    def reviewer(self) -> Reviewer:
        return Reviewer(self._resources)

    def choose(self, source: Analysed, offers: Iterable[tuple[str, Offer]]) -> Translation:
        """The best text among the offers of the named engines, or an empty one with the reason.

        Of texts that the checks rate alike, the one offered first wins, so the search ends at a faultless one.
        """
        passing: list[Translation] = []
        refused: Translation | None = None
        for rated in self._rated(source, offers):
            if not rated.text:
                refused = refused or rated
                continue
            passing.append(rated)
            usable = [each for each in passing if not each.count("error")]
            if len(usable) >= _MOST_RIVALS or (source.stages is None and any(map(_is_settled, usable))):
                break
        return best_of(passing) if passing else refused or Translation("", reason="no translation was found")

    def rate(self, source: Analysed, proposal: Proposal) -> Translation:
        """Guard a candidate, read it back, and say how far to trust it. One that is refused has no text."""
        try:
            text = proposal.written or join(source.message, proposal.masked, self._resources.accelerator_style)
        except PartsError as error:
            return Translation("", reason=error.cause)
        review = self.reviewer.review(source.request, text)
        errors = [finding for finding in review.findings if finding.severity == "error"]
        # The glossary outranks every engine, but a draft that only lacks a term is better than none.
        if errors and not (proposal.renderings and all(finding.check == MISSING for finding in errors)):
            breaking = [finding for finding in errors if finding.check in FORMAT_CHECKS]
            return Translation("", reason=(breaking or errors)[0].message)
        if unfit := self._unfit(source.request, proposal, text, review):
            return Translation("", reason=unfit)
        confidence = self.estimator.confidence(source.request, source.message, proposal, text, review)
        notes: tuple[str, ...] = ()
        if proposal.is_outside and self._resources.target is None:
            notes = (f"not read back: there is no language pack for {self._resources.language}",)
        return Translation(text, confidence, proposal.origin, review, unknown=proposal.unknown, notes=notes)

    def _unfit(self, request: Request, proposal: Proposal, text: str, review: Review) -> str:
        """Why a text without an error is still not written. A person's own text need only compile."""
        if (refused := unfit_for_tools(request, text)) or proposal.origin == "memory":
            return refused
        own, other = self._resources.language, self._resources.source_language
        if base_language(own) != base_language(other) and is_copied(request, text, own):
            return "the text is still the source's"
        return unfit_for_engines(request, text, review.findings)

    def _rated(self, source: Analysed, offers: Iterable[tuple[str, Offer]]) -> Iterator[Translation]:
        seen = set()
        for engine, offer in offers:
            try:
                for proposal in offer:
                    if isinstance(proposal, Refusal):
                        yield Translation("", reason=proposal.reason)
                    elif (key := (proposal.masked, proposal.written)) not in seen:
                        seen.add(key)
                        yield self.rate(source, proposal)
            except TransdbError:
                raise
            except Exception as error:  # A fault of ours on one message must not cost the others.
                yield Translation("", reason=failure(engine, error))


def failure(engine: str, error: Exception) -> str:
    return f"the {engine} engine failed on this message ({type(error).__name__}: {error})"


def best_of(texts: Sequence[Translation]) -> Translation:
    """The text with the least against it, carrying the others as its alternatives."""
    best = min(texts, key=lambda text: (text.count("error"), not _is_settled(text)))
    others: dict[str, Alternative] = {}
    for text in texts:
        for other in (Alternative(text.text, text.origin), *text.alternatives):
            if other.text != best.text and not text.count("error"):
                others.setdefault(other.text, other)
    return replace(best, alternatives=tuple(others.values())[:_MOST_ALTERNATIVES])


def _is_settled(text: Translation) -> bool:
    """A person's translation of the very same source stands whatever the reverse check makes of it.

    So does a draft in which only a word's sense is doubted: another parse would hide that doubt, and not mend it.
    """
    doubts = {finding.check for finding in text.review.findings if finding.severity == "warning"}
    return text.origin == "memory" or not doubts - ({"wrong-sense"} if text.origin == "cluster" else set())
