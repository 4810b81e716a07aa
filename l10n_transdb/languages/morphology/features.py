"""Grammatical features, and their unification."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

Features = frozenset[str]
NO_FEATURES: Features = frozenset()
UNIVERSAL_GROUPS = {
    "mood": ["command", "progress", "statement", "question", "infinitive", "gerund", "relative", "participle"],
    "tense": ["present", "past", "future"],
    "number": ["sg", "pl"],
    "person": ["1", "2", "3"],
}


@cache
def dotted(text: str) -> Features:
    """The features of a form name.

    >>> sorted(dotted("gen.pl"))
    ['gen', 'pl']
    """
    return frozenset(text.split(".")) if text else NO_FEATURES


class FeatureGroups:
    """Sets of features that exclude each other, such as the genders."""

    def __init__(self, groups: Mapping[str, Sequence[str]]) -> None:
        self._groups = {name: frozenset(values) for name, values in groups.items()}
        self._rivals = {value: members for members in self._groups.values() for value in members}
        self._grouped = frozenset(self._rivals)

    def members(self, names: Iterable[str]) -> Features:
        """Every feature of the named groups."""
        return NO_FEATURES.union(*(self._groups.get(name, NO_FEATURES) for name in names))

    def conflict(self, features: Features) -> list[str]:
        """Features of one group that stand together in the set, if any do."""
        together = (features & self._rivals[feature] for feature in sorted(features & self._grouped))
        return next((sorted(rivals) for rivals in together if len(rivals) > 1), [])

    def unified(self, one: Features, other: Features) -> Features | None:
        """Both sets, or None where they disagree within a group. A group that one leaves open agrees with anything.

        >>> groups = FeatureGroups({"number": ["sg", "pl"]})
        >>> sorted(groups.unified(dotted("f"), dotted("pl"))), groups.unified(dotted("f.sg"), dotted("pl"))
        (['f', 'pl'], None)
        """
        return None if self.conflict(one | other) else one | other

    def override(self, weak: Features, strong: Features) -> Features:
        """Both sets; where they disagree within a group, `strong` wins.

        >>> sorted(FeatureGroups({"number": ["sg", "pl"]}).override(dotted("f.sg"), dotted("pl")))
        ['f', 'pl']
        """
        if not strong:
            return weak
        for feature in strong & self._grouped:
            weak -= self._rivals[feature]
        return weak | strong
