"""Checking catalogs: reading them, reviewing every translation, and gathering the findings."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.layout import language_mismatch
from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.model import Finding, Pair
from l10n_transdb.reports.findings import CheckResult, Located
from l10n_transdb.text.files import StrPath
from l10n_transdb.workflow.check import consistency
from l10n_transdb.workflow.check.entries import duplicates, unfinished
from l10n_transdb.workflow.check.remembering import Kept, RememberingReviewer, ReviewStore
from l10n_transdb.workflow.check.reviews import FormatReviewer, ReviewedEntry, is_ignored, open_reviewer, review_entries
from l10n_transdb.workflow.check.revisions import changed_keys
from l10n_transdb.workflow.entries import human_pairs, is_credits, sample_key
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.processes import process_context, process_count, worker_pool

if TYPE_CHECKING:
    from l10n_transdb.engines.outside.connection import Connection

_IN_DOUBT_BELOW = 0.7
_Changed = Mapping[str, frozenset[Key]] | None
"""The keys to check in each file; None for all."""

_WITHOUT_PACK = (
    "formats, glossary, numbers, length, script, English left in and the catalog's own wording were checked,"
    " not negation, opposites, structure or the meaning of other words"
)


@dataclass(frozen=True, slots=True)
class _Share:
    """Every `step`th translated entry of one language's catalogs, from `first` on."""

    catalogs: Sequence[Catalog]
    memory: Sequence[Pair]
    options: EngineOptions
    ignore: frozenset[str]
    changed: _Changed
    keeps_doubts: bool
    kept: Kept
    first: int = 0
    step: int = 1


@dataclass(slots=True)
class _Outcome:
    findings: list[Located] = field(default_factory=list)
    confidences: list[tuple[str, float]] = field(default_factory=list)
    problems: list[TransdbError] = field(default_factory=list)
    failed: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    reviews: Kept = field(default_factory=dict)
    doubts: list[tuple[str, ReviewedEntry]] = field(default_factory=list)


def check_catalogs(
    paths: Sequence[StrPath],
    options: EngineOptions | None = None,
    *,
    ignore: Collection[str] = (),
    jobs: int = 1,
    since: str | None = None,
    fail_on: Collection[str] = (),
    examiner: "Connection | None" = None,
) -> CheckResult:
    """Check the catalogs in files and folders. A file that cannot be checked becomes one of the `problems`.

    With `jobs` 0, processes are used where that is quicker. The result is the same for any number.
    With `since`, a git revision, only the entries that have changed are checked.
    """
    options, total = options or EngineOptions(), _Outcome()
    for path in (options.db, options.glossary, *options.packs, *options.stemmers):
        if path and not Path(path).exists():
            raise InputError("no such file or folder", path)
    catalogs, memories = _read(paths, total)
    changed = {_name(catalog): changed_keys(catalog, since) for catalog in catalogs} if since else None
    languages = {language: [c for c in catalogs if c.language == language] for language in memories}
    shares, stores = [], {}
    for language, group in languages.items():
        if any(_translated(catalog, changed) for catalog in group):
            memory = memories[language]
            store = stores[language] = ReviewStore(options, language or "", [each.path for each in group], memory)
            shares.append(_Share(group, memory, options, frozenset(ignore), changed, examiner is not None, store.kept))
    # A check of some entries leaves the others' reviews in the store.
    reviews = {language: dict(store.kept if since else {}) for language, store in stores.items()}
    for share, outcome in _run(shares, jobs):
        reviews[share.catalogs[0].language] |= outcome.reviews
        total.findings += outcome.findings
        total.confidences += outcome.confidences
        total.problems += outcome.problems
        total.notes += outcome.notes
        total.doubts += outcome.doubts
        total.failed |= outcome.failed
    for language, store in stores.items():
        store.save(reviews[language])
    for group in languages.values():
        total.findings += _inconsistent(group, ignore)
    for catalog in catalogs:
        wanted = () if catalog.language == options.source_language else fail_on
        total.findings += (locate(_name(catalog), *each) for each in unfinished(catalog, wanted))
    if examiner is not None:
        total.findings += _examined(examiner, options.source_language, languages, total.doubts)
    if changed is not None:
        total.findings = [each for each in total.findings if (each.msgctxt, each.msgid) in changed[each.file]]
    if "duplicate" not in ignore:
        total.findings += (locate(_name(catalog), *each) for catalog in catalogs for each in duplicates(catalog))
    return _result([catalog for catalog in catalogs if _name(catalog) not in total.failed], total, changed)


def _name(catalog: Catalog) -> str:
    return catalog.path.as_posix()


def _translated(catalog: Catalog, changed: _Changed = None) -> list[Entry]:
    keys = None if changed is None else changed[_name(catalog)]
    return [entry for entry in catalog.messages if any(entry.msgstr) and (keys is None or entry.key in keys)]


def _read(paths: Sequence[StrPath], outcome: _Outcome) -> tuple[list[Catalog], dict[str | None, list[Pair]]]:
    files: dict[str, Path] = {}
    for path in paths:
        try:
            for file in find_catalogs([path]):
                files.setdefault(os.path.realpath(file), file)
        except TransdbError as error:
            outcome.problems.append(error)
    catalogs: list[Catalog] = []
    memories: dict[str | None, list[Pair]] = {}
    for file in files.values():
        try:
            catalog = read_catalog(file)
            pairs = human_pairs(catalog)
        except TransdbError as error:
            outcome.problems.append(error)
            continue
        catalogs.append(catalog)
        if _translated(catalog):
            memories.setdefault(catalog.language, []).extend(pairs)
        if mismatch := language_mismatch(file, catalog.language):
            catalog.notices.append(mismatch)
        outcome.notes += (f"{_name(catalog)}: {notice}" for notice in catalog.notices)
        if key := sample_key(catalog):
            outcome.notes.append(
                f"{_name(catalog)}: its msgids are keys, such as {key}, so there is no source to compare"
            )
    return catalogs, memories


def _run(shares: list[_Share], jobs: int) -> list[tuple[_Share, _Outcome]]:
    counts = [sum(len(_translated(catalog, share.changed)) for catalog in share.catalogs) for share in shares]
    sizes = [max(count - len(share.kept), 1) for count, share in zip(counts, shares, strict=True)]
    jobs = process_count(jobs, sum(sizes))
    if jobs == 1:
        return [(share, _review(share)) for share in shares]
    steps = [max(round(size * jobs / sum(sizes)), 1) for size in sizes]
    pieces = [replace(s, first=i, step=step) for s, step in zip(shares, steps, strict=True) for i in range(step)]
    with worker_pool(min(jobs, len(pieces)), process_context(), _end_on_interrupt) as pool:
        return list(zip(pieces, pool.map(_review, pieces), strict=True))


def _end_on_interrupt() -> None:
    import signal

    # A worker writes nothing, so Ctrl-C may end it at once, without a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def _review(share: _Share) -> _Outcome:
    language = share.catalogs[0].language
    judge = RememberingReviewer(share.kept, partial(share.options.judge, language or "", share.memory))
    outcome = _Outcome(reviews=judge.used)
    try:
        reviewer = open_reviewer(share.options, language, share.memory, judge)
    except TransdbError as error:
        return _Outcome(problems=[error], failed=set(map(_name, share.catalogs)))
    for catalog in share.catalogs:
        file = _name(catalog)
        if isinstance(reviewer, FormatReviewer):
            done = "formats were checked, not meaning" + (" or glossary" if share.options.glossary else "")
            outcome.notes.append(f"{file}: only {_WITHOUT_PACK if reviewer.partial else done}: {reviewer.reason}")
        try:
            entries = _translated(catalog, share.changed)[share.first :: share.step]
            for reviewed in review_entries(catalog, entries, reviewer, share.ignore):
                outcome.findings += (locate(file, reviewed.entry, finding) for finding in reviewed.findings)
                if share.keeps_doubts and _is_in_doubt(reviewed, catalog, share.ignore):
                    outcome.doubts.append((file, replace(reviewed, reviews=())))
                if reviewed.similarity is not None:
                    outcome.confidences.append((file, reviewed.similarity))
        except TransdbError as error:
            outcome.problems.append(error)
            outcome.failed.add(file)
    return outcome


def _is_in_doubt(reviewed: ReviewedEntry, catalog: Catalog, ignore: Collection[str]) -> bool:
    """An entry with an error is not in doubt, and one that could not be read back is."""
    severities, entry = {finding.severity for finding in reviewed.findings}, reviewed.entry
    is_doubtful = "warning" in severities or (reviewed.confidence or 0.0) < _IN_DOUBT_BELOW
    if not is_doubtful or "error" in severities or is_credits(entry):
        return False
    return not is_ignored("second-opinion", entry, ignore) and catalog.language is not None


def _examined(
    examiner: "Connection",
    source_language: str,
    languages: Mapping[str | None, Sequence[Catalog]],
    doubts: Sequence[tuple[str, ReviewedEntry]],
) -> Iterator[Located]:
    from l10n_transdb.workflow.check.opinions import second_opinions

    for language, catalogs in languages.items():
        files = {_name(catalog) for catalog in catalogs if language != source_language and not sample_key(catalog)}
        own = sorted((each for each in doubts if each[0] in files), key=lambda each: (each[0], each[1].entry.line))
        for place, finding in second_opinions(examiner, source_language, language or "", [each for _, each in own]):
            yield locate(own[place][0], own[place][1].entry, finding)


def locate(file: str, entry: Entry, finding: Finding) -> Located:
    line = max(entry.line, 1)
    return Located(
        file, line, entry.msgctxt, entry.msgid, finding.check, finding.severity, finding.message, entry.msgstr
    )


def _inconsistent(catalogs: Sequence[Catalog], ignore: Collection[str]) -> Iterator[Located]:
    entries = [(_name(c), e) for c in catalogs if not sample_key(c) for e in _translated(c) if not is_credits(e)]
    for index, finding in consistency.check_consistency(entries):
        if not is_ignored(finding.check, entries[index][1], ignore):
            yield locate(*entries[index], finding)


def _result(catalogs: Sequence[Catalog], total: _Outcome, changed: _Changed) -> CheckResult:
    entries = {_name(catalog): len(_translated(catalog, changed)) for catalog in catalogs}
    order = {file: index for index, file in enumerate(entries)}
    rated: dict[str, list[float]] = {file: [] for file in entries}
    for file, confidence in total.confidences:
        rated.get(file, []).append(confidence)
    findings = (finding for finding in total.findings if finding.file in order)
    return CheckResult(
        findings=tuple(sorted(findings, key=lambda f: (order[f.file], f.line, f.msgid, f.msgctxt or ""))),
        entries=entries,
        confidence={file: fmean(values) for file, values in rated.items() if values},
        unrated=tuple(file for file, values in rated.items() if entries[file] and not values),
        problems=tuple({str(problem): problem for problem in total.problems}.values()),
        notes=tuple(dict.fromkeys(total.notes)),
    )
