"""A review that works on the catalogs themselves: what `review` does for each request of its page."""

import os
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import store_human_text
from l10n_transdb.catalog.writer import write_catalog
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.model import Pair
from l10n_transdb.reports.decisions import Decision, is_texts, parse_decision
from l10n_transdb.reports.page import Json, render_page
from l10n_transdb.reports.rows import finding_row
from l10n_transdb.workflow.check.reviews import CatalogReviewer, FormatReviewer, open_reviewer, review_entries
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.naming import catalog_names, project_root
from l10n_transdb.workflow.review.breakage import Breakage
from l10n_transdb.workflow.review.report import ReportBuilder, ReportResult
from l10n_transdb.workflow.review.rulings import ApplyRules, CatalogEditor

_RELOAD = "; reload the page to see it"


@dataclass(frozen=True, slots=True)
class _Step:
    """An entry before a page first decided on it, and as that page's latest decision left it."""

    before: Entry
    after: Entry


class _Remembering:
    """Reviews each text once, so that loading the page again costs little."""

    def __init__(self, reviewer: CatalogReviewer) -> None:
        self.review: Any = cache(reviewer.review)


class ReviewSession:
    """Use it from one thread, as the engines require. A malformed request raises ValueError."""

    def __init__(
        self, paths: Sequence[Path], options: EngineOptions, ignore: Collection[str] = (), baseline: Path | None = None
    ) -> None:
        self._paths, self._options, self._ignore, self._baseline = paths, options, ignore, baseline
        self._files: dict[str, Path] = {}
        """By name, the real paths of the catalogs that were shown. Nothing else is read or written."""
        self._stamps: dict[str, object] = {}
        self._revisions: Counter[str] = Counter()
        """How often each catalog was found changed by someone else."""
        self._steps: dict[tuple[str, str, Key], _Step] = {}
        self._reviewers: dict[str | None, CatalogReviewer] = {}
        self._inputs = ""
        self._last_read: tuple[str, object, Catalog] | None = None

    def page(self) -> tuple[bytes, ReportResult]:
        """The page for the catalogs as they are now."""
        builder = ReportBuilder(self._options, self._ignore, self._baseline)
        if (inputs := self._options.fingerprint()) != self._inputs:
            self._inputs, self._reviewers = inputs, {}
        homes = [project_root(), *(_real(path if path.is_dir() else path.parent) for path in self._paths)]
        found = find_catalogs(self._paths)
        files = [file for file in found if _is_own(_real(file), homes)]
        left_out = [f"{file} is left out: it is no .po file inside the project" for file in found if file not in files]
        if not files:
            raise InputError(left_out[0])
        named = dict(zip(catalog_names(files)[1], files, strict=True))
        self._files = {name: _real(file) for name, file in named.items()}
        builder.report.live = self.changes({})
        builder.report.notes += left_out
        result = builder.add(named, self._reviewer)
        result.notes += left_out
        return render_page(builder.report), result

    def changes(self, request: Json) -> Json:
        for name in self._files:
            self._notice_change(name)
        return {"revisions": {name: self._revisions[name] for name in self._files}}

    def check(self, request: Json) -> Json:
        """The findings and back-translations of a text that is being typed."""
        context, msgid, texts = (request.get(name) for name in ("msgctxt", "msgid", "msgstr"))
        if not texts or not is_texts(texts):
            raise ValueError('"msgstr" must be a list of strings')
        catalog = self._catalog_to_read(str(request.get("file")))
        entry = next((entry for entry in catalog.messages if entry.key == (context, msgid)), None)
        if entry is None:
            raise InputError("the catalog no longer has this message")
        reviewer = self._reviewers.get(catalog.language) or self._reviewer(catalog.language, human_pairs(catalog))
        (reviewed,) = review_entries(catalog, [store_human_text(entry, texts)], reviewer, self._ignore)
        return {
            "findings": list(map(finding_row, reviewed.findings)),
            "backs": [review.back for review in reviewed.reviews],
            "breaks": bool(Breakage(catalog, self._ignore).errors(entry, texts)),
        }

    def decide(self, request: Json) -> Json:
        """Write decisions, or withdraw them. Gives for each the cause why it was not written, or nothing."""
        items = request.get("decisions")
        if not isinstance(items, list):
            raise ValueError('"decisions" must be a list')
        decisions = [parse_decision(item, "this page") for item in items]
        by_file: dict[str, list[int]] = {}
        for at, decision in enumerate(decisions):
            self._path(decision.file)
            by_file.setdefault(decision.file, []).append(at)
        causes: dict[int, str] = {}
        for name, places in by_file.items():
            wishes = [(decisions[at], items[at].get("withdrawn") is True) for at in places]
            try:
                causes |= zip(places, self._write(name, str(request.get("page")), wishes), strict=True)
            except TransdbError as error:
                causes |= dict.fromkeys(places, str(error))
        return {"causes": [causes[at] for at in range(len(decisions))]}

    def _write(self, name: str, page: str, wishes: Sequence[tuple[Decision, bool]]) -> list[str]:
        self._notice_change(name)
        editor = CatalogEditor(read_catalog(self._path(name)), ApplyRules(self._ignore))
        steps: dict[tuple[str, str, Key], _Step] = {}
        causes = []
        for decision, is_withdrawn in wishes:
            key, present = (page, name, decision.key), editor.entry(decision.key)
            step = self._steps.get(key)
            # A page's later decision starts from the entry as that page first saw it.
            is_ours = step is not None and present is not None and present == _with_text_of(step.after, present)
            if step and present and is_ours:
                editor.put(_with_text_of(step.before, present))
            before = editor.entry(decision.key)
            if is_withdrawn:
                cause = "" if is_ours else f"the entry changed on disk{_RELOAD}"
            else:
                ruling = editor.carry_out(decision)
                is_settled = ruling.is_written or ruling.outcome == "already"
                cause = "" if is_settled else ruling.cause + (_RELOAD if ruling.outcome == "skipped" else "")
            if cause and present:
                editor.put(present)
            elif before and (after := editor.entry(decision.key)):
                steps[key] = _Step(before, after)
            causes.append(cause)
        write_catalog(editor.catalog)
        self._stamps[name] = _stamp(self._files[name])
        self._steps |= steps
        return causes

    def _path(self, name: str) -> Path:
        path = self._files.get(name)
        if path is None or _real(path) != path:
            raise ValueError(f"{name!r} is not one of the catalogs under review")
        return path

    def _catalog_to_read(self, name: str) -> Catalog:
        stamp = _stamp(self._path(name))
        if self._last_read is None or self._last_read[:2] != (name, stamp):
            self._last_read = name, stamp, read_catalog(self._path(name))
        return self._last_read[2]

    def _notice_change(self, name: str) -> None:
        stamp = _stamp(self._files[name])
        self._revisions[name] += self._stamps.get(name, stamp) != stamp
        self._stamps[name] = stamp

    def _reviewer(self, language: str | None, memory: Sequence[Pair]) -> CatalogReviewer:
        if language not in self._reviewers:
            reviewer = open_reviewer(self._options, language, memory)
            self._reviewers[language] = reviewer if isinstance(reviewer, FormatReviewer) else _Remembering(reviewer)
        return self._reviewers[language]


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _is_own(file: Path, homes: Sequence[Path]) -> bool:
    """A symbolic link does not lead out of the project and the folders that the user named."""
    return file.suffix.lower() == ".po" and any(map(file.is_relative_to, homes))


def _stamp(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _with_text_of(other: Entry, entry: Entry) -> Entry:
    """With all that a decision can change."""
    return replace(entry, msgstr=other.msgstr, comments=other.comments, flags=other.flags, previous=other.previous)
