"""Reviewing the entries of a catalog: what `check`, the report and the CI step share."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Protocol

from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.states import State, entry_state
from l10n_transdb.checks.format.plurals import check_form, check_forms, check_header
from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.checks.registry import FORMAT_CHECKS
from l10n_transdb.confidence.scales import as_chance, as_similarity
from l10n_transdb.errors import PackError
from l10n_transdb.model import ERROR_CAP, Finding, Pair, Request, Review
from l10n_transdb.workflow.entries import human_pairs, is_credits, requests_of, sample_key
from l10n_transdb.workflow.options import EngineOptions

_IGNORE = re.compile(r"\s*transdb-ignore\b\s*(?:[:=]\s*)?([\w, -]*)", re.IGNORECASE)


class CatalogReviewer(Protocol):
    def review(self, request: Request, text: str) -> Review: ...


@dataclass(frozen=True, slots=True)
class FormatReviewer:
    """Stands in for a translator where the meaning cannot be read back."""

    language: str
    reason: str
    partial: CatalogReviewer | None = None
    """Checks the glossary, and as much of the meaning as needs no words of the language."""

    def review(self, request: Request, text: str) -> Review:
        if self.partial:
            return Review(self.partial.review(request, text).findings)
        return Review(tuple(check_format(request, text, self.language)))


@dataclass(frozen=True, slots=True)
class ReviewedEntry:
    entry: Entry
    state: State
    requests: tuple[Request, ...] = ()
    reviews: tuple[Review, ...] = ()
    """One for each request, and so for each plural form. None for an entry without a translation."""
    findings: tuple[Finding, ...] = ()
    """Those of all forms and of the entry as a whole, less the ones switched off."""
    confidence: float | None = None
    """The annotation's for machine text, else the reviews' mean agreement; None where neither is known."""
    similarity: float | None = None
    """The same on the scale of `--fail-under`."""


def open_reviewer(
    options: EngineOptions, language: str | None, memory: Sequence[Pair], judge: CatalogReviewer | None = None
) -> CatalogReviewer:
    """The translator for a language or, if there can be none, a `FormatReviewer` that says why.

    `judge` takes the translator's place where findings and agreement are all that is wanted.
    """
    if language is None:
        return FormatReviewer("", "neither its header nor its path names a language")
    if language == options.source_language:
        return FormatReviewer(language, "it is in the source language")
    from l10n_transdb.languages.loader import find_pack

    has_packs = all(find_pack(code, options.packs) for code in (language, options.source_language))
    # Without a pack, the catalogs under review would be the only witness to their own agreement.
    if has_packs or (options.db and _translator(options, language, ())):
        return judge or options.translator(language, memory)
    reason = f"there is no language pack for {options.source_language} to {language}, and nothing learned in a --db"
    return FormatReviewer(language, reason, judge or options.judge(language, memory))


def _translator(options: EngineOptions, language: str, memory: Sequence[Pair]) -> CatalogReviewer | None:
    try:
        return options.translator(language, memory)
    except PackError as error:
        if error.path:  # A pack that is there but malformed is bad input, not a missing one.
            raise
        return None


def review_catalog(
    catalog: Catalog, options: EngineOptions, ignore: Collection[str] = (), reviewer: CatalogReviewer | None = None
) -> Iterator[ReviewedEntry]:
    """Every entry in use, in file order, with its reviews. `ignore` names checks to switch off."""
    reviewer = reviewer or open_reviewer(options, catalog.language, human_pairs(catalog))
    return review_entries(catalog, catalog.messages, reviewer, ignore)


def review_entries(
    catalog: Catalog, entries: Iterable[Entry], reviewer: CatalogReviewer, ignore: Collection[str] = ()
) -> Iterator[ReviewedEntry]:
    has_keys = sample_key(catalog) is not None
    at_odds = check_header(catalog)
    for entry in entries:
        yield review_entry(catalog, entry, reviewer, ignore, has_keys, at_odds)


def review_entry(
    catalog: Catalog,
    entry: Entry,
    reviewer: CatalogReviewer,
    ignore: Collection[str],
    has_keys: bool,
    at_odds: tuple[Entry, Finding] | None,
) -> ReviewedEntry:
    """The last two are what `sample_key` and `check_header` say of the catalog."""
    state, annotation = entry_state(entry, catalog.path)
    if not any(entry.msgstr):
        return ReviewedEntry(entry, state)
    requests = tuple(requests_of(entry, catalog))
    texts = [*entry.msgstr, *[""] * len(requests)][: len(requests)]
    is_text = not has_keys and not is_credits(entry)
    reviews = tuple(
        _review_form(catalog, entry, request, text, reviewer) if is_text else _review_edges(request, text)
        for request, text in zip(requests, texts, strict=True)
    )
    found = [*([at_odds[1]] if at_odds and at_odds[0] == entry else check_forms(entry)), *_merged(reviews)]
    if state in (State.FUZZY, State.COPIED):
        found = [_as_unused(finding) for finding in found]
    findings = tuple(finding for finding in found if not is_ignored(finding.check, entry, ignore))
    confidence = similarity = None
    if annotation and annotation.confidence is not None and state is State.MACHINE:
        stated = annotation.confidence
        confidence, similarity = (
            (as_chance(stated), stated) if annotation.version == 1 else (stated, as_similarity(stated))
        )
    elif is_text and not isinstance(reviewer, FormatReviewer):
        confidence = similarity = fmean(review.agreement for review in reviews)
    if confidence is not None and similarity is not None and any(each.severity == "error" for each in findings):
        confidence, similarity = min(confidence, ERROR_CAP), min(similarity, ERROR_CAP)
    return ReviewedEntry(entry, state, requests, reviews, findings, confidence, similarity)


def is_ignored(check: str, entry: Entry, ignore: Collection[str]) -> bool:
    """Whether the project, or a `transdb-ignore` comment on the entry, switches a check off."""
    for comment in (*entry.comments, *entry.extracted):
        if marked := _IGNORE.match(comment):
            names = marked[1].lower().replace(",", " ").split()
            if not names or check in names:
                return True
    return check in ignore


def _review_edges(request: Request, text: str) -> Review:
    return Review(tuple(finding for finding in check_format(request, text, "") if finding.check == "newlines"))


def _review_form(catalog: Catalog, entry: Entry, request: Request, text: str, reviewer: CatalogReviewer) -> Review:
    if not text:
        return Review()
    review = reviewer.review(request, text)
    if entry.msgid_plural is None:
        return review
    others = (finding for finding in review.findings if finding.check != "placeholders")
    return replace(review, findings=(*check_form(catalog, entry, request, text), *others))


def _merged(reviews: Sequence[Review]) -> Iterator[Finding]:
    """Each finding once, naming its plural forms unless it holds for all."""
    forms: dict[tuple[str, str, str], tuple[Finding, list[int]]] = {}
    for index, review in enumerate(reviews):
        for finding in review.findings:
            forms.setdefault((finding.check, finding.severity, finding.message), (finding, []))[1].append(index)
    for finding, indexes in forms.values():
        where = ", ".join(map(str, sorted(set(indexes))))
        everywhere = len(set(indexes)) == len(reviews)
        yield finding if everywhere else replace(finding, message=f"plural form {where}: {finding.message}")


def _as_unused(finding: Finding) -> Finding:
    """A merge's fuzzy guess is not compiled, so it breaks nothing until someone accepts it."""
    if finding.severity != "error" or finding.check not in FORMAT_CHECKS:
        return finding
    return replace(finding, severity="warning", message=f"{finding.message} (fuzzy, so not yet in use)")
