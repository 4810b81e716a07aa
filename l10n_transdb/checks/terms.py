"""Enforces the glossary."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.glossary.entries import Rule
from l10n_transdb.glossary.matching import TermMatcher
from l10n_transdb.model import Finding, Span
from l10n_transdb.reversal.word import Word, roots_of

MISSING = "glossary"
_ARTICLES = ("a", "an", "the", "this", "your")


def check_terms(matcher: TermMatcher, source: Passage, target: Passage) -> Iterator[Finding]:
    reported = set()
    for (start, end), found in groupby(matcher.in_source(source.masked, source.words), lambda it: (it.start, it.end)):
        words, rules = source.at(start, end), [occurrence.rule for occurrence in found]
        faults = [_fault(matcher, rule, source.masked[start:end], words, source, target) for rule in rules]
        # Of a word's rules as a noun and as a verb, the one that it obeys is taken to be meant.
        meant = (fault for rule, fault in zip(rules, faults, strict=True) if _applies(rule, words, source, target))
        if all(faults) and (fault := next(meant, None)) and (fault.check, rules[0].source) not in reported:
            reported.add((fault.check, rules[0].source))
            yield fault


def _fault(
    matcher: TermMatcher, rule: Rule, term: str, words: Sequence[Word], source: Passage, target: Passage
) -> Finding | None:
    note = f" ({rule.note})" if rule.note else ""
    if rule.pos == "name":
        if term in target.masked or (rule.source.islower() and rule.source in target.plain):
            return None
        return Finding("glossary-keep", "error", f"'{term}' must not be translated{note}", (term,))
    required = [span for word in rule.required for span in matcher.in_target(word, rule, target.masked)]
    banned = [span for word in rule.forbidden for span in matcher.in_target(word, rule, target.masked)]
    # One may be the other and a letter more, and then the longer is what was written.
    banned = [span for span in banned if not _within(span, required)]
    required = [span for span in required if not _within(span, banned)]
    banned = [span for span in banned if not _renders_another_word(target.at(*span), words, source)]
    choices = " or ".join(f"'{word}'" for word in dict.fromkeys(rule.required))
    if banned:
        written = target.masked[slice(*banned[0])]
        message = f"the glossary forbids '{written}' for '{term}'{f'; use {choices}' if choices else ''}{note}"
        return Finding("glossary-forbidden", "error", message, (term,), (written,))
    # The reader also finds what no pattern does, such as a verb apart from its particle.
    if not rule.required or required or any(word.term and rule.sense in word.term.names for word in target.words):
        return None
    return Finding(MISSING, "error", f"the glossary requires {choices} for '{term}'{note}", (term,))


def _applies(rule: Rule, words: Sequence[Word], source: Passage, target: Passage) -> bool:
    """Whether a word is used as the rule's part of speech. How it was translated tells best, else its neighbours."""
    word = words[0]
    possible = {sense.pos for sense in word.lexeme.senses}
    if len(words) == 1 and word.kind == "function" and rule.pos in ("noun", "verb"):
        return False
    if len(words) > 1 or rule.pos in ("", "name", "phrase") or len(possible) < 2 or word.term:
        return True
    senses = [
        sense for other in target.content for sense in other.lexeme.senses if roots_of(sense.name) & word.lexeme.roots
    ]
    written = {sense.pos for sense in senses} | {"noun" for sense in senses if "action" in sense.features}
    written &= possible
    if len(written) == 1:
        return rule.pos in written
    is_rare = all(sense.rank for sense in word.lexeme.senses if sense.pos == word.pos)
    has_object = any(other.gloss in _ARTICLES and other.start == word.end + 1 for other in source.words)
    return word.pos == rule.pos or (is_rare and not has_object)


def _within(span: Span, others: Sequence[Span]) -> bool:
    return any(start <= span[0] and span[1] <= end for start, end in others)


def _renders_another_word(written: Sequence[Word], own: Sequence[Word], source: Passage) -> bool:
    senses = {name for word in written for name in word.lexeme.names}
    return any(
        not senses.isdisjoint(word.lexeme.names) and not any(word.lexeme.roots & each.lexeme.roots for each in own)
        for word in source.content
    )
