"""Enforces the glossary."""

from collections.abc import Iterator, Sequence

from l10n_transdb.checks.passage import Passage
from l10n_transdb.glossary.matching import Occurrence, TermMatcher
from l10n_transdb.model import Finding, Span

FORBIDDEN = "glossary-forbidden"


def check_terms(matcher: TermMatcher, source: Passage, target: Passage) -> Iterator[Finding]:
    occurrences = matcher.in_source(source.masked, source.words)
    for occurrence in {id(item.rule): item for item in occurrences}.values():
        rule, term = occurrence.rule, source.masked[occurrence.start : occurrence.end]
        note = f" ({rule.note})" if rule.note else ""
        if rule.pos == "name":
            if term not in target.masked and not (rule.source.islower() and rule.source in target.plain):
                yield Finding("glossary-keep", "error", f"'{term}' must not be translated{note}", (term,))
            continue
        required = [span for word in rule.required for span in matcher.in_target(word, rule, target.masked)]
        banned = [span for word in rule.forbidden for span in matcher.in_target(word, rule, target.masked)]
        # One may be the other and a letter more, and then the longer is what was written.
        banned = [span for span in banned if not _within(span, required)]
        required = [span for span in required if not _within(span, banned)]
        banned = [span for span in banned if not _renders_another_word(span, occurrence, source, target)]
        choices = " or ".join(f"'{word}'" for word in dict.fromkeys(rule.required))
        if banned:
            written = target.masked[slice(*banned[0])]
            message = f"the glossary forbids '{written}' for '{term}'{f'; use {choices}' if choices else ''}{note}"
            yield Finding(FORBIDDEN, "error", message, (term,), (written,))
        elif rule.required and not required and not _is_read(rule.sense, target):
            yield Finding("glossary", "error", f"the glossary requires {choices} for '{term}'{note}", (term,))


def _within(span: Span, others: Sequence[Span]) -> bool:
    return any(start <= span[0] and span[1] <= end for start, end in others)


def _is_read(sense: str, target: Passage) -> bool:
    """The reader also finds what no pattern does, such as a verb apart from its particle."""
    return any(word.term and sense in word.term.names for word in target.words)


def _renders_another_word(span: Span, occurrence: Occurrence, source: Passage, target: Passage) -> bool:
    senses = {name for word in target.at(*span) for name in word.lexeme.names}
    own = source.at(occurrence.start, occurrence.end)
    return any(
        not senses.isdisjoint(word.lexeme.names) and not any(word.lexeme.roots & each.lexeme.roots for each in own)
        for word in source.content
    )
