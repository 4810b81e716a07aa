"""Runs every check on one translation."""

from l10n_transdb.checks.formats import check_format
from l10n_transdb.model import Request, Review
from l10n_transdb.resources import Resources


class Reviewer:
    def __init__(self, resources: Resources) -> None:
        self._resources = resources

    def review(self, request: Request, text: str) -> Review:
        return Review(tuple(check_format(request, text, self._resources.language)))
