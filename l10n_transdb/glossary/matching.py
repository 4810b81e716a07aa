"""Finds a glossary's terms in a source and in its translation, however they are inflected."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from l10n_transdb.glossary.entries import Rule, TermEntries
from l10n_transdb.languages.loader import Pack
from l10n_transdb.model import Span
from l10n_transdb.reversal.forms import with_variants
from l10n_transdb.reversal.multiplier import Multiplier
from l10n_transdb.reversal.word import LETTER, Word, stem_of
from l10n_transdb.text.case import plain
from l10n_transdb.text.clitics import clitics_of
from l10n_transdb.text.scripts import IS_WIDE
from l10n_transdb.text.writing import LONG_VOWEL

_PIECE = re.compile(r"[^\s-]+")
_SHORTEST_IN_A_COMPOUND = 4


@dataclass(frozen=True, slots=True)
class Occurrence:
    rule: Rule
    start: int
    end: int


class TermMatcher:
    """`multiplier` is given where the source language is English."""

    def __init__(
        self, rules: Sequence[Rule], entries: TermEntries, multiplier: Multiplier | None, target: Pack | None
    ) -> None:
        self.rules = rules
        self._entries, self._multiplier, self._target = entries, multiplier, target
        self._patterns: dict[tuple[str, str, str], re.Pattern[str]] = {}
        self._source_pattern = cache(self._compile_source)

    def in_source(self, masked: str, words: Sequence[Word]) -> list[Occurrence]:
        """A longer term hides the shorter ones inside it."""
        text = plain(masked)
        starts = {text[word.start : word.start + size] for word in words for size in (1, 2, 3)}
        starts.update(head[:3] for word in words for head in word.lexeme.heads)
        starts.update(IS_WIDE.findall(text))
        found = [
            Occurrence(self.rules[number], *match.span())
            for number in sorted(number for start in starts for number in self._by_start.get(start, ()))
            for match in self._source_pattern(number).finditer(masked if self._has_case(number) else text)
        ]
        kept: list[Occurrence] = []
        for item in sorted(
            found, key=lambda item: (item.start - item.end, item.rule.pos != "name", -len(item.rule.source))
        ):
            inside = [word for word in words if word.start < item.end and item.start < word.end]
            rivals = (old for old in kept if old.start < item.end and item.start < old.end)
            if self._fits(item.rule, inside) and all(_is_same_word(item, old) for old in rivals):
                kept.append(item)
        return sorted(kept, key=lambda item: item.start)

    def in_target(self, word: str, rule: Rule, masked: str) -> list[Span]:
        """Where a required or forbidden word stands, in any of its forms."""
        key = (word, rule.source, rule.pos)
        if key not in self._patterns:
            self._patterns[key] = self._compile_target(word, rule)
        return [match.span() for match in self._patterns[key].finditer(plain(masked))]

    def allows(self, rule: Rule, text: str) -> bool:
        """Whether a text would do as a translation that must hold the rule's term."""
        required, forbidden = (
            any(self.in_target(word, rule, text) for word in words) for words in (rule.required, rule.forbidden)
        )
        return required if rule.required else not forbidden

    @cached_property
    def _by_start(self) -> dict[str, list[int]]:
        numbers: dict[str, list[int]] = {}
        for number, rule in enumerate(self.rules):
            first = (_PIECE.findall(plain(rule.source)) or [""])[0]
            numbers.setdefault(first[:1] if IS_WIDE.match(first) else first[:3], []).append(number)
        return numbers

    def _has_case(self, number: int) -> bool:
        rule = self.rules[number]
        return rule.pos == "name" and not rule.source.islower()

    def _fits(self, rule: Rule, words: Sequence[Word]) -> bool:
        """A noun's rule is not for the "log" of "log in", nor a verb's for the "check" of "check box"."""
        if self._multiplier is None or rule.pos in ("name", "phrase") or len(words) != 1 or not words[0].term:
            return True
        kinds = {sense.pos for sense in words[0].term.senses}
        return "phrase" in kinds or ("noun" in kinds and rule.pos != "verb")

    def _compile_source(self, number: int) -> re.Pattern[str]:
        rule = self.rules[number]
        if rule.pos == "name" or self._multiplier is None:
            return _any_of([rule.source if self._has_case(number) else plain(rule.source)])
        return _any_of(map(plain, self._multiplier.variants(rule.source, rule.pos)))

    def _compile_target(self, word: str, rule: Rule) -> re.Pattern[str]:
        if self._target is None:
            return _any_of([plain(word)], loose=True)
        morphology = self._target.morphology
        forms = [word]
        chained: list[str] = []
        for _, entry in with_variants(self._entries.target_entry(word, rule), morphology):
            forms += (form for _, form in morphology.forms(entry) if len(form) > 1)
            before = plain(entry.word).removesuffix(plain(morphology.head_word(entry)))
            chained += (f"(?<!{LETTER}){re.escape(before + start)}" for start in morphology.chain_starts(entry))
        # Most languages join words now and then, so a required one is looked for inside others in all of them.
        joins = bool(self._target.descriptor.compound) or word in rule.required
        compounds = joins and len(word) >= _SHORTEST_IN_A_COMPOUND
        # In a language with endings, a verb is also there as the noun that is derived from it.
        derived = (
            [_any_of([plain(word)], loose=True).pattern]
            if rule.pos in ("verb", "adj") and word in rule.required
            else []
        )
        # A chain makes too many forms to list, so any suffixes will do on a required word.
        derived += sorted(chained) if word in rule.required else []
        return re.compile("|".join([_any_of(map(plain, forms), inside_words=compounds).pattern, *derived]))


def _is_same_word(one: Occurrence, other: Occurrence) -> bool:
    """A word may have a rule as a noun and another as a verb."""
    same_place = (one.start, one.end) == (other.start, other.end)
    return same_place and one.rule.pos != other.rule.pos and other.rule.pos != "name"


def _any_of(texts: Iterable[str], loose: bool = False, inside_words: bool = False) -> re.Pattern[str]:
    """Any of the texts, as whole words. With `loose`, each word may have another ending."""
    choices = []
    for text in sorted(set(texts), key=lambda text: (-len(text), text)):
        pieces = _PIECE.findall(text) or [text]
        body = r"[\s-]*".join(_word_pattern(piece, loose) for piece in pieces)
        whole = not inside_words
        before = f"(?<!{LETTER})" if whole and not IS_WIDE.match(text) else ""
        after = f"(?!{LONG_VOWEL})" if IS_WIDE.match(text[-1]) else f"(?!{LETTER})" if whole else ""
        choices.append(before + body + after)
    return re.compile("|".join(choices))


def _word_pattern(word: str, loose: bool) -> str:
    if clitics := clitics_of(word):
        return clitics.pattern(word) + (f"{LETTER}{{0,3}}" if loose and len(word) >= 4 else "")
    if not loose or IS_WIDE.search(word) or len(word) < 4:
        return re.escape(word)
    return re.escape(stem_of(word)) + f"{LETTER}{{0,6}}"
