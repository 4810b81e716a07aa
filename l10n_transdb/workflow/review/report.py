"""Writing the reviewer's report: review every entry, add what the run produced, and render the page."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import entry_state
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.model import Finding, Pair, Request, Review, Translation
from l10n_transdb.reports import rows
from l10n_transdb.reports.decisions import standing_of
from l10n_transdb.reports.findings import CheckResult
from l10n_transdb.reports.page import Json, Report, parse_page, render_page
from l10n_transdb.reports.terms import TermReader
from l10n_transdb.reports.traces import Traces, add_traces, trace_key, trace_of, traces_in
from l10n_transdb.text.files import StrPath, read_bytes, write_atomically
from l10n_transdb.workflow.check.baseline import Baseline, read_baseline, without_known
from l10n_transdb.workflow.check.consistency import check_consistency
from l10n_transdb.workflow.check.job import locate
from l10n_transdb.workflow.check.reviews import (
    CatalogReviewer,
    FormatReviewer,
    ReviewedEntry,
    is_ignored,
    open_reviewer,
    review_catalog,
)
from l10n_transdb.workflow.entries import human_pairs, is_credits, requests_of, sample_key
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.naming import catalog_names, project_root
from l10n_transdb.workflow.review.breakage import Breakage
from l10n_transdb.workflow.review.needs import NeedsTable

Produced = Mapping[Path, Mapping[Key, Sequence[Translation]]]
"""What a run wrote: by catalog and message, the translation of each plural form."""
ReviewerFactory = Callable[[str | None, Sequence[Pair]], CatalogReviewer]


@dataclass
class ReportResult:
    states: Counter[str] = field(default_factory=Counter)
    """How many entries are human, machine, fuzzy and empty. A plural with an empty form counts as empty."""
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
    baseline: Path | None = None,
    produced: Produced | None = None,
) -> ReportResult:
    """Write the report on the catalogs in files and folders. One that cannot be read is named in it, and left out."""
    options, output, files = options or EngineOptions(), Path(output), find_catalogs(paths)
    if output.suffix.lower() in (".po", ".pot", ".mo") or (output.exists() and any(map(output.samefile, files))):
        raise InputError("the report is an HTML page, and would overwrite a catalog; choose another name", output)
    builder = ReportBuilder(options, ignore, baseline, produced=produced or {}, needs=NeedsTable())
    root, names = catalog_names(files)
    result = builder.add(dict(zip(names, files, strict=True)), partial(open_reviewer, options))
    result.root = None if root == project_root() else root
    before = read_bytes(output) if output.is_file() else b""
    earlier = parse_page(before)
    add_traces(builder.report, (traces_in(earlier) if earlier else {}) | builder.traces)
    if (page := render_page(builder.report)) != before:
        write_atomically(output, page)
    return result


@dataclass
class ReportBuilder:
    options: EngineOptions
    ignore: Collection[str] = ()
    baseline: Path | None = None
    produced: Produced = field(default_factory=dict)
    needs: NeedsTable | None = None
    """None for a page that has the real checks to call."""
    traces: Traces = field(default_factory=dict, init=False)
    report: Report = field(init=False)
    _known: Baseline = field(init=False)

    def __post_init__(self) -> None:
        self.options.fingerprint()  # Refuses a missing glossary or database before the long work.
        self._known = read_baseline(self.baseline) if self.baseline else {}
        source = self.options.source_language
        self.report = Report(source, {code: rows.language_row(code) for code in ("en", source)})
        self.report.needs = self.needs.rows if self.needs else []

    def add(self, files: Mapping[str, Path], reviewer_for: ReviewerFactory) -> ReportResult:
        """Review the catalogs, given by their names in the project."""
        report, result = self.report, ReportResult()
        languages: dict[str, _Language] = {}
        for name, file in files.items():
            try:
                catalog = read_catalog(file)
                pairs, row = human_pairs(catalog), rows.file_row(catalog, name)
            except TransdbError as error:
                result.problems.append(error)
                report.notes.append(f"{name} is left out: {error.cause}{f' (line {error.line})' if error.line else ''}")
                continue
            language = languages.setdefault(row["language"], _Language(row["language"], self))
            language.catalogs[len(report.files)] = catalog
            language.memory += pairs
            report.files.append(row)
        if result.problems and not report.files:
            raise result.problems[0]
        while languages:
            # One at a time, so that only one language's lexicon is in memory.
            result.notes += languages.pop(min(languages)).add_to_report(reviewer_for)
        report.notes += result.notes
        result.states.update(each["state"] if all(each["msgstr"]) else "empty" for each in report.entries)
        return result

    def beyond_baseline(self, catalog: Catalog, entry: Entry, findings: Sequence[Finding]) -> list[Finding]:
        if not self.baseline or not findings:
            return list(findings)
        file = catalog.path.as_posix()
        located = [locate(file, entry, finding) for finding in findings]
        new = without_known(CheckResult(tuple(located), {file: 1}), self._known, self.baseline).findings
        return [finding for finding, place in zip(findings, located, strict=True) if place in new]


@dataclass
class _Language:
    """The catalogs of one language, by their number in the report. As in `check`, they share one memory."""

    code: str
    builder: ReportBuilder
    catalogs: dict[int, Catalog] = field(default_factory=dict)
    memory: list[Pair] = field(default_factory=list)

    def add_to_report(self, reviewer_for: ReviewerFactory) -> list[str]:
        """Returns what the reader should know of the checks that could not run."""
        builder, report = self.builder, self.builder.report
        reviewer = reviewer_for(self.code or None, self.memory)
        unchecked = reviewer.reason if isinstance(reviewer, FormatReviewer) else ""
        report.languages[self.code] = rows.language_row(self.code) | rows.filled(unchecked=unchecked)
        compared: dict[int, Entry] = {}
        notes = []
        for number, catalog in self.catalogs.items():
            name, breakage = report.files[number]["path"], Breakage(catalog, builder.ignore)
            if key := sample_key(catalog):
                notes.append(f"{name}: its msgids are keys, such as {key}, so there is no source to compare")
            elif unchecked:
                notes.append(f"{name}: the meaning was not checked: {unchecked}")
            for reviewed in review_catalog(catalog, builder.options, builder.ignore, reviewer):
                has_text = not key and not is_credits(reviewed.entry)
                if has_text and reviewed.reviews:
                    compared[len(report.entries)] = reviewed.entry
                self._add_entry(number, reviewed, breakage, self._terms if has_text else None)
        self._add_inconsistencies(compared)
        if self._terms:
            report.terms += ({"language": self.code, **row} for row in map(rows.term_row, self._terms.tallies))
        return notes

    @cached_property
    def _terms(self) -> TermReader | None:
        from l10n_transdb.resources import Resources

        options = self.builder.options
        if not options.glossary or self.code in ("", options.source_language):
            return None
        return TermReader(
            Resources(
                options.source_language, self.code, options.db, options.glossary, (), options.packs, options.stemmers
            )
        )

    def _add_entry(self, number: int, reviewed: ReviewedEntry, breakage: Breakage, terms: TermReader | None) -> None:
        builder, report = self.builder, self.builder.report
        catalog, entry = self.catalogs[number], reviewed.entry
        standing = standing_of(entry, reviewed.state)
        requests = reviewed.requests or requests_of(entry, catalog)
        reviews = reviewed.reviews or [Review()] * len(requests)
        findings = builder.beyond_baseline(catalog, entry, reviewed.findings)
        checks = {finding.check for finding in findings}
        texts = [*entry.msgstr, *[""] * len(requests)]
        forms = [self._form(entry, *each, checks, terms) for each in zip(requests, texts, reviews, strict=False)]
        if builder.needs:
            for form, needs in zip(forms, builder.needs.numbers(entry, requests, breakage), strict=True):
                form["needs"] = needs
        is_suspect = any(finding.severity != "info" for finding in reviewed.findings)
        row = rows.entry_facts(entry, entry_state(entry, catalog.path)[1]) | rows.filled(
            confidence=None if reviewed.confidence is None else round(reviewed.confidence, 2),
            findings=list(map(rows.finding_row, findings)),
            broken=is_suspect and bool(breakage.errors(entry, entry.msgstr)),
        )
        former = rows.former_id(
            catalog.header_field("Project-Id-Version"), report.files[number]["path"], entry, standing
        )
        row |= {"id": rows.message_id(entry), "formerId": former, "file": number, "state": standing, "forms": forms}
        report.entries.append(row)
        report.details.append(list(map(rows.word_details, reviews)))
        made = builder.produced.get(catalog.path, {}).get(entry.key, ())
        if standing == "machine" and tuple(each.text for each in made) == entry.msgstr:
            builder.traces[trace_key(report, row)] = trace_of(requests, made)

    def _form(
        self, entry: Entry, request: Request, text: str, review: Review, checks: set[str], terms: TermReader | None
    ) -> Json:
        """`checks` are those of the entry's findings. Any other is exempted, and marks no word."""
        uses = terms.note(len(self.builder.report.entries), request, text, review, checks) if terms else []
        standing = tuple(finding for finding in review.findings if finding.check in checks)
        return rows.form_row(entry, request, text, replace(review, findings=standing), uses)

    def _add_inconsistencies(self, compared: dict[int, Entry]) -> None:
        builder, report = self.builder, self.builder.report
        listed = [(report.entries[index], entry) for index, entry in compared.items()]
        for at, finding in check_consistency([(report.files[row["file"]]["path"], entry) for row, entry in listed]):
            row, entry = listed[at]
            is_new = builder.beyond_baseline(self.catalogs[row["file"]], entry, [finding])
            if is_new and not is_ignored(finding.check, entry, builder.ignore):
                row.setdefault("findings", []).append(rows.finding_row(finding))
