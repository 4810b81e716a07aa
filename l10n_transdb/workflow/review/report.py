"""Writing the reviewer's report: review every entry, trace the doubtful ones, and render the page."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.model import Catalog
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import entry_state
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.model import Pair, Request, Review
from l10n_transdb.reports import rows
from l10n_transdb.reports.decisions import standing_of
from l10n_transdb.reports.page import Report, render_page
from l10n_transdb.reports.terms import TermReader, TermUse
from l10n_transdb.text.files import StrPath, read_bytes, write_atomically
from l10n_transdb.workflow.check.consistency import check_consistency
from l10n_transdb.workflow.check.reviews import (
    FormatReviewer,
    ReviewedEntry,
    is_ignored,
    open_reviewer,
    review_catalog,
)
from l10n_transdb.workflow.entries import human_pairs, is_credits, requests_of, sample_key
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.naming import catalog_names, project_root
from l10n_transdb.workflow.review.apply import breaking_findings

if TYPE_CHECKING:
    from l10n_transdb.pipeline import Translator

TRACES = 1000
"""Tracing costs several times as much as reviewing, so only this many entries of a language get it by default."""


@dataclass
class ReportResult:
    states: Counter[str] = field(default_factory=Counter)
    """How many entries are human, machine, fuzzy and empty."""
    notes: list[str] = field(default_factory=list)
    problems: list[TransdbError] = field(default_factory=list)
    """Why some catalogs are not in the report."""
    root: Path | None = None
    """The folder that `apply` must be given, where the catalogs are not in the project."""


def write_report(
    paths: Sequence[StrPath],
    output: StrPath,
    options: EngineOptions | None = None,
    *,
    ignore: Collection[str] = (),
    traces: int = TRACES,
) -> ReportResult:
    """Write the report on the catalogs in files and folders. One that cannot be read is named in it, and left out."""
    options, output, files = options or EngineOptions(), Path(output), find_catalogs(paths)
    options.fingerprint()  # Refuses a missing glossary or database before the long work.
    if output.suffix.lower() in (".po", ".pot", ".mo") or (output.exists() and any(map(output.samefile, files))):
        raise InputError("the report is an HTML page, and would overwrite a catalog; choose another name", output)
    root, names = catalog_names(files)
    result = ReportResult(root=None if root == project_root() else root)
    report = Report(
        options.source_language, {code: rows.language_row(code) for code in ("en", options.source_language)}
    )
    languages: dict[str, _Language] = {}
    for file, name in zip(files, names, strict=True):
        try:
            catalog = read_catalog(file)
            pairs, row = human_pairs(catalog), rows.file_row(catalog, name)
        except TransdbError as error:
            result.problems.append(error)
            report.notes.append(f"{name} is left out: {error.cause}{f' (line {error.line})' if error.line else ''}")
            continue
        language = languages.setdefault(row["language"], _Language(row["language"], options, ignore, report))
        language.catalogs[len(report.files)] = catalog
        language.memory += pairs
        report.files.append(row)
    if result.problems and not report.files:
        raise result.problems[0]
    while languages:
        # One at a time, so that only one language's lexicon is in memory.
        result.notes += languages.pop(min(languages)).add_to_report(traces)
    report.notes += result.notes
    result.states.update(entry["state"] for entry in report.entries)
    page = render_page(report)
    if not (output.is_file() and output.stat().st_size == len(page) and read_bytes(output, len(page)) == page):
        write_atomically(output, page)
    return result


@dataclass
class _Language:
    """The catalogs of one language, by their number in the report. As in `check`, they share one memory."""

    code: str
    options: EngineOptions
    ignore: Collection[str]
    report: Report
    catalogs: dict[int, Catalog] = field(default_factory=dict)
    memory: list[Pair] = field(default_factory=list)

    def add_to_report(self, traces: int) -> list[str]:
        """Returns what the reader should know of the checks that could not run."""
        from l10n_transdb.pipeline import Translator

        report = self.report
        report.languages[self.code] = rows.language_row(self.code)
        reviewer = open_reviewer(self.options, self.code or None, self.memory)
        added: dict[int, ReviewedEntry] = {}
        notes = []
        for number, catalog in self.catalogs.items():
            name = report.files[number]["path"]
            if key := sample_key(catalog):
                notes.append(f"{name}: its msgids are keys, such as {key}, so there is no source to compare")
            elif isinstance(reviewer, FormatReviewer):
                notes.append(f"{name}: the meaning was not checked: {reviewer.reason}")
            for reviewed in review_catalog(catalog, self.options, self.ignore, reviewer):
                if not key and not is_credits(reviewed.entry):
                    added[len(report.entries)] = reviewed
                self._add_entry(number, reviewed, has_text=len(report.entries) in added)
        self._add_inconsistencies(added)
        if self._terms:
            report.terms += ({"language": self.code, **row} for row in map(rows.term_row, self._terms.tallies))
        if isinstance(reviewer, Translator):
            machine = [index for index in added if report.entries[index]["state"] == "machine"]
            for index in sorted(machine, key=lambda index: added[index].confidence or 0)[:traces]:
                self._add_trace(index, added[index], reviewer)
        return notes

    @cached_property
    def _terms(self) -> TermReader | None:
        from l10n_transdb.resources import Resources

        options = self.options
        if not options.glossary or self.code in ("", options.source_language):
            return None
        return TermReader(
            Resources(
                options.source_language, self.code, options.db, options.glossary, (), options.packs, options.stemmers
            )
        )

    def _add_entry(self, number: int, reviewed: ReviewedEntry, has_text: bool) -> None:
        catalog, entry, report = self.catalogs[number], reviewed.entry, self.report
        standing = standing_of(entry, reviewed.state)
        requests = reviewed.requests or requests_of(entry, catalog)
        reviews = reviewed.reviews or [Review()] * len(requests)
        texts = [*entry.msgstr, *[""] * len(requests)]
        forms = [
            rows.form_row(entry, request, text, review, self._use_terms(request, text, review) if has_text else ())
            for request, text, review in zip(requests, texts, reviews, strict=False)
        ]
        is_suspect = any(finding.severity != "info" for finding in reviewed.findings)
        row = rows.entry_facts(entry, entry_state(entry, catalog.path)[1]) | rows.filled(
            confidence=None if reviewed.confidence is None else round(reviewed.confidence, 2),
            findings=list(map(rows.finding_row, reviewed.findings)),
            broken=is_suspect and bool(breaking_findings(catalog, entry, entry.msgstr, self.ignore)),
        )
        name, project = report.files[number]["path"], catalog.header_field("Project-Id-Version")
        row |= {"id": rows.identity(project, name, entry, standing), "file": number, "state": standing, "forms": forms}
        report.entries.append(row)
        report.details.append(list(map(rows.word_details, reviews)))

    def _use_terms(self, request: Request, text: str, review: Review) -> list[TermUse]:
        return self._terms.note(len(self.report.entries), request, text, review) if self._terms else []

    def _add_inconsistencies(self, added: dict[int, ReviewedEntry]) -> None:
        report = self.report
        indexes = [index for index, reviewed in added.items() if reviewed.reviews]
        entries = [(report.files[report.entries[index]["file"]]["path"], added[index].entry) for index in indexes]
        for at, finding in check_consistency(entries):
            if not is_ignored(finding.check, entries[at][1], self.ignore):
                report.entries[indexes[at]].setdefault("findings", []).append(rows.finding_row(finding))

    def _add_trace(self, index: int, reviewed: ReviewedEntry, translator: "Translator") -> None:
        forms = zip(self.report.entries[index]["forms"], self.report.details[index], strict=True)
        for (form, details), request, text in zip(forms, reviewed.requests, reviewed.entry.msgstr, strict=False):
            traced = translator.translate(request, trace=True)
            details |= rows.trace_details(request, text, traced)
            form |= rows.filled(
                others=[
                    other
                    for other in (traced.text, *(each.text for each in traced.alternatives))
                    if other not in ("", text)
                ]
            )
