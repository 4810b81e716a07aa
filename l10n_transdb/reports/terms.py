"""How each glossary term was rendered, across the entries of one language."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from l10n_transdb.model import Finding, Request, Review
from l10n_transdb.syntax.message import PartsError
from l10n_transdb.syntax.split import split, split_like

if TYPE_CHECKING:
    from l10n_transdb.glossary.entries import Rule
    from l10n_transdb.resources import Resources


@dataclass(frozen=True, slots=True)
class TermUse:
    written: str
    """The term as it stands in the source."""
    rendering: str
    """Empty where it cannot be told which words render the term."""
    verdict: str
    """ok, forbidden, missing, or untranslated."""


@dataclass(slots=True)
class TermTally:
    rule: "Rule"
    renderings: dict[tuple[str, str], tuple[TermUse, set[int]]] = field(default_factory=dict)
    """The first use of each rendering, whatever its letter case, and the entries that have it."""


class TermReader:
    """The verdicts are those of the glossary check, so the report cannot disagree with `check`."""

    def __init__(self, resources: "Resources") -> None:
        self.resources = resources
        self.tallies = [TermTally(rule) for rule in resources.matcher.rules]
        self._by_rule = {id(tally.rule): tally for tally in self.tallies}

    def note(self, entry: int, request: Request, text: str, review: Review) -> list[TermUse]:
        """The terms of one text, which are tallied under the number of its entry."""
        found = list(self._uses(request, text, review))
        for tally, use in found:
            tally.renderings.setdefault((use.rendering.casefold(), use.verdict), (use, set()))[1].add(entry)
        return [use for _, use in found]

    def _uses(self, request: Request, text: str, review: Review) -> Iterator[tuple[TermTally, TermUse]]:
        try:
            message = split(request.text, request.flags)
            source, target = message.masked, split_like(text, message).masked
        except PartsError:
            return
        matcher = self.resources.matcher
        occurrences = matcher.in_source(source, self.resources.source_reader.read(source))
        for occurrence in {id(item.rule): item for item in occurrences}.values():
            rule, written = occurrence.rule, source[occurrence.start : occurrence.end]
            fault = _fault(review, written)
            linked = next((link.target for link in review.links if link.source in written.split()), "")
            if not text:
                rendering, verdict = "", "untranslated"
            elif fault and fault.target_words:
                rendering, verdict = fault.target_words[0], "forbidden"
            elif fault:
                rendering, verdict = linked, "missing"
            else:
                spans = [span for word in rule.required for span in matcher.in_target(word, rule, target)]
                rendering, verdict = target[slice(*spans[0])] if spans else linked, "ok"
            yield self._by_rule[id(rule)], TermUse(written, rendering, verdict)


def _fault(review: Review, term: str) -> Finding | None:
    faults = (finding for finding in review.findings if finding.check.startswith("glossary"))
    return next((finding for finding in faults if term in finding.source_words), None)
