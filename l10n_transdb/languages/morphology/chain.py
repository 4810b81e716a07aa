"""Suffix chains: a word takes one suffix or none from each of a row of slots."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from l10n_transdb.languages.morphology.features import NO_FEATURES, Features, dotted
from l10n_transdb.languages.morphology.sounds import BOUNDARY, Sounds

_MOST_LETTERS_CHANGED = 3
"""How far into a stem a suffix can reach."""


class Chain:
    """Each slot maps the features that call for a suffix, joined by dots, to that suffix."""

    def __init__(self, slots: Sequence[Mapping[str, str]], sounds: Sounds) -> None:
        self._suffixed = lru_cache(maxsize=1 << 16)(sounds.suffixed)
        self._shapes = lru_cache(maxsize=1 << 16)(sounds.shapes)
        self._slots = [
            sorted(((dotted(name), suffix) for name, suffix in slot.items()), key=lambda item: -len(item[0]))
            for slot in slots
        ]
        self.names = [needs for slot in self._slots for needs, _ in slot]

    def suffixes(self, features: Features) -> str | None:
        """Of each slot, the most specific suffix whose features are all asked for. None if no slot has one.

        >>> Chain([{"pl": "lAr"}, {"acc": "YI", "loc": "DA"}], Sounds({})).suffixes(dotted("loc.pl"))
        'lAr~DA'
        """
        chosen = (next((suffix for needs, suffix in slot if needs <= features), None) for slot in self._slots)
        found = [suffix for suffix in chosen if suffix is not None]
        return BOUNDARY.join(found) if found else None

    def readings(self, word: str, stem: str, flags: Features, heard: str) -> Iterator[Features]:
        """The features of each way through the slots that spells `word` from `stem`."""
        paths = {(stem, NO_FEATURES, True)}
        for slot in self._slots:
            for text, features, is_bare in list(paths):
                for needs, suffix in slot:
                    longer = self._suffixed(text, suffix, *((flags, heard) if is_bare else (NO_FEATURES, "")))
                    if word.startswith(longer) or (
                        word.startswith(longer[:-_MOST_LETTERS_CHANGED])
                        and any(map(word.startswith, self._shapes(longer)))
                    ):
                        paths.add((longer, features | needs, is_bare and not suffix))
        return (features for text, features, _ in paths if text == word)
