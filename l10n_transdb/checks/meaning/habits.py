"""The late step of a review: what the catalog's other entries say of a doubt, and of the words that it has."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from l10n_transdb.checks.meaning.doubt import DUE, Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.witness import Places, Witnesses
from l10n_transdb.reversal.word import root

_KEPT_OF_USAGE = 0.3
_LEAST_WITNESSES, _MOST_WITNESSES = 6, 60
_OFTEN_ADDED = 0.2
_STEADY = 0.85


class Habits:
    def __init__(self, witnesses: Witnesses) -> None:
        self._witnesses = witnesses
        self._usual_stem = cache(self._steady_stem)

    def excuse(self, doubt: Doubt, own: Places) -> None:
        """Lower a doubt about a wording that other entries have too."""
        if not doubt.habit or doubt.risk < DUE:
            return
        witnesses = self._witnesses
        other = max(doubt.written, key=lambda each: len(each.key))
        places = used = witnesses.of_stem(other.stem) - own
        said = {key for word in doubt.said for key in (root(word.key), *word.lexeme.roots)}
        # Where the source has a word that this one renders, it stands there for that.
        for key in other.lexeme.roots - said:
            places -= witnesses.of_root(key)
        if doubt.said:
            places &= witnesses.of_source(max(doubt.said, key=lambda each: len(each.key)))
        if len(places) >= doubt.habit and (doubt.said or len(places) >= _OFTEN_ADDED * len(used)):
            doubt.risk *= _KEPT_OF_USAGE

    def departures(self, linking: Linking, own: Places) -> Iterator[Doubt]:
        """For a language that cannot be read: a word's steady rendering is absent, and another word's is there."""
        source, target = linking.source, linking.target
        lost = [
            (word, stem)
            for word in source.content
            if (stem := self._usual_stem(root(word.key)))
            and stem[:-1] not in target.plain
            and word.key not in target.plain
        ]
        roots = {root(word.key) for word in source.words}
        for other in target.content if lost else ():
            places = self._witnesses.of_stem(other.stem) - own
            key = self._witnesses.steady_root(places, _STEADY) if len(places) >= _LEAST_WITNESSES else ""
            if key and key not in roots and self._usual_stem(key) in other.key and self._usual_stem(key):
                word, stem = lost[0]
                elsewhere = self._witnesses.spelling(key, places)
                usual = f"source says '{word.text}', which this catalog words as '{stem}…'"
                message = f"{usual}; '{other.text}' is its word for '{elsewhere}'"
                yield Doubt("usage", 0.6 if len(source.content) <= 4 else 0.4, message, [word], [other])
                return

    def _steady_stem(self, key: str) -> str:
        """The stem that nearly all translations of a word have, and few others."""
        places = self._witnesses.of_root(key)
        if len(places) < _LEAST_WITNESSES:
            return ""
        sample = sorted(places)[:: len(places) // _MOST_WITNESSES + 1]
        counts = Counter(stem for place in sample for stem in self._witnesses.stems(place))
        for stem, count in sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:3]:
            if count >= _STEADY * len(sample) and len(self._witnesses.of_stem(stem)) < 2 * len(places):
                return stem
        return ""
