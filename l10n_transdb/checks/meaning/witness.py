"""What a catalog's other translations say of a word. The pair under review is never its own witness."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import accumulate
from zlib import crc32

from l10n_transdb.model import Pair
from l10n_transdb.reversal.word import Word, root
from l10n_transdb.text.case import plain
from l10n_transdb.text.scripts import IS_WIDE

_MOST_PAIRS = 10_000
_STEM_LENGTH = 5
_SOURCE_WORD = re.compile(r"[^\W\d]{2,}")
Places = frozenset[int]
Query = Sequence[str]
"""The kind of a question about places, and its words."""


def witnessing(pairs: Sequence[Pair]) -> Sequence[Pair]:
    """Of many pairs a share, chosen so that an edit leaves the rest of the choice as it is."""
    step = len(pairs) // _MOST_PAIRS + 1
    return pairs if step == 1 else [pair for pair in pairs if crc32(ascii(pair.source).encode()) % step == 0]


def changes(old: Sequence[tuple[str, ...]], new: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """The pairs that came or went; all of them if the others moved, since the first witnesses count most."""
    before, after = Counter(old), Counter(new)
    differing = {*(before - after), *(after - before)}
    is_in_order = [pair for pair in old if pair not in differing] == [pair for pair in new if pair not in differing]
    return sorted(differing) if is_in_order else [*old, *new]


class Witnesses:
    """A word's places are the numbers of the pairs that hold it."""

    def __init__(self, pairs: Sequence[Pair], every: bool = False) -> None:
        self._pairs = pairs if every else witnessing(pairs)
        self._stem_places = cache(self._of_stem)
        self._of_unspaced = cache(self._holding_in_source)
        self.asked: set[tuple[str, ...]] | None = None
        """Where it is set, gathers the questions. Every method that finds places goes through `answer`."""

    def answer(self, query: Query) -> Places:
        kind, text = query[0], query[1]
        if self.asked is not None:
            self.asked.add(tuple(query))
        if kind == "root":
            return self._by_root.get(text, frozenset())
        if kind == "own":
            return frozenset([*self._by_text.get(_roots(text), ()), *self._by_text.get(_bare(query[2]), ())])
        return self._stem_places(text) if kind == "stem" else self._of_unspaced(text)

    def of_stem(self, stem: str) -> Places:
        return self.answer(("stem", stem))

    def __bool__(self) -> bool:
        return bool(self._pairs)

    def of_source(self, word: Word) -> Places:
        if IS_WIDE.match(word.key):
            return self.answer(("unspaced", word.stem))
        return self.of_root(root(word.key))

    def of_root(self, key: str) -> Places:
        return self.answer(("root", key))

    def stems(self, place: int) -> set[str]:
        """Those of one pair's translation."""
        return {word[:_STEM_LENGTH] for word in _SOURCE_WORD.findall(self._targets[place])}

    def steady_root(self, places: Places, share: float) -> str:
        """The root that the sources of most of these pairs have, if this share of them do."""
        counts = Counter(key for place in places for key in self._sources[place])
        key, count = min(counts.items(), key=lambda item: (-item[1], item[0]), default=("", 0))
        return key if count >= share * len(places) else ""

    def spelling(self, key: str, places: Places) -> str:
        """The shortest word of this root in the sources of these pairs."""
        words = (word for place in places for word in _SOURCE_WORD.findall(_bare(self._pairs[place].source)))
        return min((word for word in words if root(word) == key), key=lambda word: (len(word), word), default=key)

    def of_any_stem(self, stems: Iterable[str], among: Places) -> int:
        """How many of these pairs hold one of the stems."""
        targets = self._targets
        return len({place for stem in stems for place in among if stem in targets[place]})

    def own(self, source: str, target: str) -> Places:
        """The pairs that are this one, one of its plural forms, or a copy of either side."""
        return self.answer(("own", source, target))

    def _of_stem(self, stem: str) -> Places:
        return self._all_targets.holding(stem)

    def _holding_in_source(self, stem: str) -> Places:
        return self._all_sources.holding(stem)

    @cached_property
    def _all_targets(self) -> "_Texts":
        return _Texts(self._targets)

    @cached_property
    def _all_sources(self) -> "_Texts":
        return _Texts([pair.source for pair in self._pairs])

    @cached_property
    def _targets(self) -> list[str]:
        return [_bare(pair.target) for pair in self._pairs]

    @cached_property
    def _sources(self) -> list[frozenset[str]]:
        return [_roots(pair.source) for pair in self._pairs]

    @cached_property
    def _by_root(self) -> dict[str, Places]:
        places = defaultdict(list)
        for place, roots in enumerate(self._sources):
            for key in roots:
                places[key].append(place)
        return {key: frozenset(found) for key, found in places.items()}

    @cached_property
    def _by_text(self) -> dict[str | frozenset[str], list[int]]:
        places: dict[str | frozenset[str], list[int]] = defaultdict(list)
        for place, (roots, target) in enumerate(zip(self._sources, self._targets, strict=True)):
            places[roots].append(place)
            places[target].append(place)
        return places


class _Texts:
    """The distinct words of many texts as one string, which is quick to search."""

    def __init__(self, texts: Sequence[str]) -> None:
        places = defaultdict(list)
        for place, text in enumerate(texts):
            for word in text.split():
                places[word].append(place)
        self._joined, self._places = " ".join(places), list(places.values())
        self._starts = list(accumulate((len(word) + 1 for word in places), initial=0))

    def holding(self, stem: str) -> Places:
        places, after = [], 0
        while (found := self._joined.find(stem, self._starts[after])) >= 0 and after < len(self._places):
            after = bisect_right(self._starts, found)
            places += self._places[after - 1]
        return frozenset(places)


def _bare(text: str) -> str:
    return plain(text).replace("_", "").replace("&", "").strip()


def _roots(source: str) -> frozenset[str]:
    return frozenset(map(root, _SOURCE_WORD.findall(_bare(source))))
