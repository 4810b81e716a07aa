"""How each glossary term was rendered, across the entries of one language."""

from collections.abc import Collection, Iterator, Sequence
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
    """ok; forbidden or missing, with a finding; exempt, with one that is switched off; other; or untranslated."""


@dataclass(slots=True)
class TermTally:
    rule: "Rule"
    renderings: dict[tuple[str, str], tuple[TermUse, set[int]]] = field(default_factory=dict)
    """The first use of each rendering, whatever its letter case, and the entries that have it."""


class TermReader:
    """Only a finding of the glossary check makes a fault, and each does, so the report cannot disagree with `check`."""

    def __init__(self, resources: "Resources") -> None:
        self.resources = resources
        self.tallies = [TermTally(rule) for rule in resources.matcher.rules]
        self._by_rule = {id(tally.rule): tally for tally in self.tallies}

    def note(self, entry: int, request: Request, text: str, review: Review, standing: Collection[str]) -> list[TermUse]:
        """The terms of one text, tallied under the number of its entry. `standing` names the checks not exempted."""
        found = list(self._uses(request, text, review, standing))
        for rule, use in found:
            renderings = self._by_rule[id(rule)].renderings
            renderings.setdefault((use.rendering.casefold(), use.verdict), (use, set()))[1].add(entry)
        return [use for _, use in found]

    def _uses(
        self, request: Request, text: str, review: Review, standing: Collection[str]
    ) -> Iterator[tuple["Rule", TermUse]]:
        try:
            message = split(request.text, request.flags)
            source, target = message.masked, split_like(text, message).masked
        except PartsError:
            return
        occurrences = self.resources.matcher.in_source(source, self.resources.source_reader.read(source))
        terms = [(each.rule, source[each.start : each.end]) for each in occurrences]
        settled = set()
        for fault in (finding for finding in review.findings if finding.check.startswith("glossary")):
            for rule, written in _blamed(fault, terms):
                settled.add(id(rule))
                rendering = fault.target_words[0] if fault.target_words else _linked(review, written)
                verdict = "forbidden" if fault.target_words else "missing"
                yield rule, TermUse(written, rendering, verdict if fault.check in standing else "exempt")
        for rule, written in terms:
            if id(rule) not in settled:
                settled.add(id(rule))
                yield rule, self._faultless(rule, written, target, review)

    def _faultless(self, rule: "Rule", written: str, target: str, review: Review) -> TermUse:
        """Without a finding, the term may still be absent: the word is used in another sense, or was not checked."""
        if not target:
            return TermUse(written, "", "untranslated")
        if rule.pos == "name":
            return TermUse(written, *((written, "ok") if written.lower() in target.lower() else ("", "other")))
        matcher = self.resources.matcher
        spans = [span for word in rule.required for span in matcher.in_target(word, rule, target)]
        rendering = target[slice(*spans[0])] if spans else _linked(review, written)
        return TermUse(written, rendering, "ok" if matcher.allows(rule, target) else "other")


def _blamed(fault: Finding, terms: Sequence[tuple["Rule", str]]) -> list[tuple["Rule", str]]:
    """A word may have a rule as a noun and another as a verb. The finding quotes the words of the one that it means."""
    named = [(rule, written) for rule, written in terms if written in fault.source_words]
    quoted = [(rule, written) for rule, written in named if any(f"'{w}'" in fault.message for w in rule.required)]
    return quoted or named


def _linked(review: Review, written: str) -> str:
    return next((link.target for link in review.links if link.source in written.split()), "")
