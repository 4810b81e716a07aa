"""Attaches affixes whose letters depend on the word: vowel harmony, buffer letters and consonant alternation."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.languages.morphology.joining import JoinRule

BOUNDARY = "~"
"""Stands between an affix and what it attaches to."""
ANY_LETTER = "*"
HEARD = "heard"
"""The lexicon's key for how a word sounds, where its spelling misleads."""


@dataclass(frozen=True, slots=True)
class Alternation:
    """What a word and an affix do to each other, for words that have all of `when` and none of `unless`."""

    rule: JoinRule
    when: Features = NO_FEATURES
    unless: Features = NO_FEATURES


class Sounds:
    """`harmony` says of each symbol what it becomes, by the letters that lead to that.

    >>> sounds = Sounds({"A": {"a": "aıou", "e": "eiöü"}, "D": {"t": "kpst", "d": "*"}})
    >>> sounds.suffixed("kitap", "DA"), sounds.suffixed("ev", "lAr~DA")
    ('kitapta', 'evlerde')
    """

    def __init__(
        self,
        harmony: Mapping[str, Mapping[str, str]],
        alternations: Sequence[Alternation] = (),
        heard: Sequence[tuple[re.Pattern[str], str]] = (),
    ) -> None:
        self._outcomes = {
            symbol: {letter: outcome for outcome, letters in reversed([*table.items()]) for letter in letters}
            for symbol, table in harmony.items()
        }
        self._alternations = alternations
        self._heard = heard

    def suffixed(self, word: str, suffixes: str, flags: Features = NO_FEATURES, heard: str = "") -> str:
        """`word` with each of `suffixes`. Its `flags`, and how it is `heard`, count at the first of them."""
        for suffix in filter(None, suffixes.split(BOUNDARY)):
            spelled = self._spelled(suffix, heard or word)
            stem, changed = self._alternate(word, spelled, flags)
            # A stem that lost a vowel hands on the harmony of the one before.
            word = stem + (self._spelled(suffix, stem) if changed == spelled and not heard else changed)
            flags, heard = NO_FEATURES, ""
        return word

    def prefixed(self, word: str, prefixes: str, flags: Features = NO_FEATURES) -> str:
        for prefix in filter(None, reversed(prefixes.split(BOUNDARY))):
            word = "".join(self._alternate(self._spelled(prefix[::-1], word[::-1], -1)[::-1], word, flags))
        return word

    def after_name(self, name: str, suffixes: str) -> str:
        """The suffixes as spelled after a name, number or placeholder, which itself never changes."""
        heard = next((sound for pattern, sound in self._heard if pattern.search(name)), name)
        first, _, rest = suffixes.strip(BOUNDARY).partition(BOUNDARY)
        return self.suffixed(heard + self._spelled(first, heard), rest)[len(heard) :]

    def shapes(self, stem: str) -> set[str]:
        """The stem, and all that an alternation could make of it."""
        rules = (each.rule for each in self._alternations)
        return {stem, *(rule.left.sub(rule.new_left, stem, count=1) for rule in rules if rule.new_left is not None)}

    def _spelled(self, affix: str, before: str, direction: int = 1) -> str:
        written = ""
        for symbol in affix:
            written += self._outcome(symbol, before + written)[::direction]
        return written

    def _outcome(self, symbol: str, before: str) -> str:
        """The nearest letter that the symbol's table lists decides; with none, its last line does."""
        for _ in self._outcomes:
            table = self._outcomes.get(symbol)
            if table is None:
                break
            found = (
                table.get(letter, table.get(letter.lower()[0], table.get(ANY_LETTER)))
                for letter in reversed(before)
                if letter.isalpha()
            )
            symbol = next((outcome for outcome in found if outcome is not None), table[next(reversed(table))])
        return symbol

    def _alternate(self, left: str, right: str, flags: Features) -> tuple[str, str]:
        for each in self._alternations:
            if each.when <= flags and each.unless.isdisjoint(flags) and (joined := each.rule.apply(left, right)):
                return joined
        return left, right


NO_SOUNDS = Sounds({})
