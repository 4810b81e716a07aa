"""What a catalog's own translations teach, kept in the cache while they are unchanged."""

import json
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, TypeVar

from l10n_transdb.model import Pair
from l10n_transdb.text.cache import cache_folder, digest_of, installation_digest, prune, read_sealed, write_sealed

_FEWEST_PAIRS = 100
"""Fewer are learned as quickly as they are read back."""
_MOST_FILES = 400
Lesson = TypeVar("Lesson")


class KeptLessons:
    def __init__(self, language: str, pairs: Sequence[Pair]) -> None:
        self._language, self._pairs = language, pairs

    def get(self, name: str, learn: Callable[[], Lesson]) -> Lesson:
        """`name` must tell all else that the lesson depends on. A kept one comes back with lists for its tuples."""
        if len(self._pairs) < _FEWEST_PAIRS:
            return learn()
        path = cache_folder() / "lessons" / digest_of([self._digest, name])
        kept: Any = read_sealed(path)
        if kept is not None:
            lesson: Lesson = json.loads(kept)
            return lesson
        lesson = learn()
        write_sealed(path, json.dumps(lesson, separators=(",", ":")).encode())
        prune(path.parent, "*", _MOST_FILES)
        return lesson

    @cached_property
    def _digest(self) -> str:
        pairs = [(pair.source, pair.target, pair.context, sorted(pair.flags), pair.count) for pair in self._pairs]
        return digest_of([installation_digest(), self._language, json.dumps(pairs)])
