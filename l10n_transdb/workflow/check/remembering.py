"""Reviews kept between runs. A kept review is used only where a new one would be the same."""

import json
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from l10n_transdb.checks.meaning.witness import Query, Witnesses, changes, witnessing
from l10n_transdb.model import Finding, Pair, Request, Review
from l10n_transdb.text.cache import cache_folder, digest_of, installation_digest, prune, read_sealed, write_sealed
from l10n_transdb.workflow.options import EngineOptions

if TYPE_CHECKING:
    from l10n_transdb.checks.review import Reviewer

_MOST_FILES = 300
Kept = dict[str, tuple[list[Any], float, list[Query] | None]]
"""By its key, a review's findings and agreement, and what it asked of the catalog's other entries: None for all."""


class ReviewStore:
    """One language's reviews for one set of catalogs. It holds no more than the last whole check of them used."""

    def __init__(self, options: EngineOptions, language: str, files: Sequence[Path], memory: Sequence[Pair]) -> None:
        places = sorted(path.as_posix() for path in files)
        self._path = cache_folder() / "reviews" / digest_of([language, *places])
        self._inputs = digest_of([installation_digest(), options.content_digest(), str(bool(memory))])
        self._pairs = [(pair.source, pair.target) for pair in witnessing(memory)]
        stored = json.loads(read_sealed(self._path) or "{}")
        self._is_current = False
        self.kept: Kept = self._still_valid(stored) if stored.get("inputs") == self._inputs else {}

    def save(self, reviews: Kept) -> None:
        if not self._is_current or reviews.keys() != self.kept.keys():
            stored = {"inputs": self._inputs, "pairs": self._pairs, "reviews": reviews}
            write_sealed(self._path, json.dumps(stored).encode())
            prune(self._path.parent, "*", _MOST_FILES)

    def _still_valid(self, stored: dict[str, Any]) -> Kept:
        reviews: Kept = stored["reviews"]
        changed = changes(list(map(tuple, stored["pairs"])), self._pairs)
        self._is_current = not changed
        if not changed:
            return reviews
        edits = Witnesses([Pair(source, target) for source, target in changed], every=True)
        return {
            key: review
            for key, review in reviews.items()
            if review[2] is not None and not any(map(edits.answer, review[2]))
        }


@dataclass
class RememberingReviewer:
    """Loads the language only when a review is missing. `used` gathers all that it gave."""

    kept: Kept
    open_judge: Callable[[], "Reviewer"]
    used: Kept = field(default_factory=dict)

    def review(self, request: Request, text: str) -> Review:
        seen = (request.text, request.context, request.comments, sorted(request.flags), request.count)
        key = digest_of([ascii((*seen, request.count_is_exact, request.singular, request._catalog.names, text))])
        if (known := self.kept.get(key)) is None:
            review, asked = self._judge.review_noting(request, text)
            known = list(map(astuple, review.findings)), review.agreement, asked
        self.used[key] = known
        findings = (Finding(*row[:3], *map(tuple, row[3:])) for row in known[0])
        return Review(tuple(findings), agreement=known[1])

    @cached_property
    def _judge(self) -> "Reviewer":
        return self.open_judge()
