"""Writing a reviewer's decisions into the catalogs."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from l10n_transdb.catalog.model import Catalog, Key
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.writer import write_catalog
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.reports.decisions import Decision, read_decisions
from l10n_transdb.workflow.check.reviews import ReviewedEntry, open_reviewer, review_entries
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.naming import catalog_in, project_root
from l10n_transdb.workflow.review.rulings import ApplyRules, CatalogEditor

_QUOTED_LENGTH = 60


@dataclass(frozen=True, slots=True)
class Remark:
    """A decision that was not carried out, or what should be known of one that was."""

    kind: str
    """conflict, skipped, refused, note, or a finding's severity."""
    line: int | None
    text: str
    details: tuple[str, ...] = ()


@dataclass
class AppliedCatalog:
    path: Path
    counts: Counter[str] = field(default_factory=Counter)
    """By accept, edit, reject, already, skipped and refused."""
    remarks: list[Remark] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


@dataclass
class ApplyResult:
    catalogs: list[AppliedCatalog] = field(default_factory=list)
    problems: list[TransdbError] = field(default_factory=list)
    """Why some catalogs could not be read or written. The others were."""

    @property
    def has_errors(self) -> bool:
        return any(remark.kind in ("refused", "error") for each in self.catalogs for remark in each.remarks)


def apply_decisions(
    paths: Sequence[Path], options: EngineOptions, rules: ApplyRules, root: Path | None = None
) -> ApplyResult:
    """Apply decisions files in order. If one is malformed or names a file outside `root`, nothing is written."""
    root = root or project_root()
    options.fingerprint()  # Refuses a missing glossary or database before anything is written.
    by_catalog: dict[Path, list[Decision]] = {}
    files: dict[str, Path | None] = {}
    for path in paths:
        for decision in read_decisions(path):
            if decision.file not in files:
                files[decision.file] = catalog_in(root, decision.file)
            if (file := files[decision.file]) is None:
                raise InputError(f"{decision.file!r} is not a .po file inside the project", path, decision.line)
            by_catalog.setdefault(file, []).append(decision)
    result = ApplyResult()
    for file, decisions in by_catalog.items():
        shown = file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file
        try:
            if not os.path.isfile(file):
                raise InputError("no such catalog; run this where the report was made, or give --root", shown)
            result.catalogs.append(_apply(read_catalog(shown), decisions, options, rules))
        except TransdbError as error:
            result.problems.append(error)
    return result


def _apply(
    catalog: Catalog, decisions: Sequence[Decision], options: EngineOptions, rules: ApplyRules
) -> AppliedCatalog:
    applied, editor = AppliedCatalog(catalog.path, notices=catalog.notices), CatalogEditor(catalog, rules)
    memory = human_pairs(catalog)  # Taken first: a new text must not vouch for itself.
    written: dict[Key, str] = {}
    for decision in decisions:
        ruling, entry = editor.carry_out(decision), editor.entry(decision.key)
        applied.counts["skipped" if ruling.outcome == "conflict" else ruling.outcome] += 1
        if ruling.is_written:
            written[decision.key] = decision.action
        if ruling.cause:
            kind, text = "note" if ruling.is_written else ruling.outcome, f"{_named(decision.key)}: {ruling.cause}"
            text += "; --replace-machine writes the decision anyway" if ruling.is_replaceable else ""
            applied.remarks.append(Remark(kind, entry.line if entry else None, text, ruling.details))
    if approved := [entry for entry in catalog.messages if written.get(entry.key) in ("accept", "edit")]:
        reviewer = open_reviewer(options, catalog.language, memory)
        for reviewed in review_entries(catalog, approved, reviewer, rules.ignore):
            applied.remarks += _remarks(reviewed, written[reviewed.entry.key] == "edit")
    if not rules.dry_run and write_catalog(catalog) and applied.remarks:
        applied.remarks = _with_new_lines(applied.remarks, catalog)
    return applied


def _remarks(reviewed: ReviewedEntry, is_edited: bool) -> Iterator[Remark]:
    for finding in reviewed.findings:
        # Whoever accepted a text has already seen its warnings.
        if finding.severity == "error" or (finding.severity == "warning" and is_edited):
            yield Remark(finding.severity, reviewed.entry.line, f"{_named(reviewed.entry.key)}: {finding.message}")


def _with_new_lines(remarks: Sequence[Remark], written: Catalog) -> list[Remark]:
    """Dropping annotations moves every later entry up."""
    pairs = zip(written.messages, read_catalog(written.path).messages, strict=False)
    lines: dict[int | None, int] = {old.line: new.line for old, new in pairs}
    return [replace(remark, line=lines.get(remark.line)) for remark in remarks]


def _named(key: Key) -> str:
    context, msgid = key
    quoted = repr(msgid if len(msgid) <= _QUOTED_LENGTH else msgid[: _QUOTED_LENGTH - 1] + "…")
    return quoted if context is None else f"{quoted} (context {context!r})"
