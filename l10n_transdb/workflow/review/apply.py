"""Writing a reviewer's decisions into the catalogs."""

import os
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from unicodedata import normalize

from l10n_transdb.catalog.annotations import (
    REJECTED,
    Annotation,
    read_annotation,
    source_sum,
    text_sum,
    with_annotation,
)
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import entry_state, store_human_text
from l10n_transdb.catalog.writer import write_catalog
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.model import Finding
from l10n_transdb.reports.decisions import Decision, read_decisions, standing_of, unstorable_character
from l10n_transdb.workflow.check.reviews import FormatReviewer, ReviewedEntry, open_reviewer, review_entries
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.naming import catalog_in, project_root

_QUOTED_LENGTH = 60
_STANDINGS = {"human": "approved by a person", "machine": "machine text", "fuzzy": "fuzzy"}


@dataclass(frozen=True, slots=True)
class Rules:
    ignore: Collection[str] = ()
    """Checks that are switched off."""
    replace_machine: bool = False
    """Approved text is written even where an entry has since been emptied or given other machine text."""
    dry_run: bool = False


@dataclass(frozen=True, slots=True)
class Remark:
    """A decision that was skipped or refused, or a finding on one that was written."""

    kind: str
    """skipped, refused, or a finding's severity."""
    line: int | None
    text: str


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
    paths: Sequence[Path], options: EngineOptions, rules: Rules, root: Path | None = None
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


def breaking_findings(catalog: Catalog, entry: Entry, texts: Sequence[str], ignore: Collection[str]) -> list[Finding]:
    """What would break at run time if these texts were approved."""
    reviewer = FormatReviewer(catalog.language or "", "")
    (reviewed,) = review_entries(catalog, [store_human_text(entry, texts)], reviewer, ignore)
    return [finding for finding in reviewed.findings if finding.severity == "error"]


def _apply(catalog: Catalog, decisions: Sequence[Decision], options: EngineOptions, rules: Rules) -> AppliedCatalog:
    applied = AppliedCatalog(catalog.path, notices=catalog.notices)
    memory = human_pairs(catalog)  # Taken first: a new text must not vouch for itself.
    places = {entry.key: at for at, entry in enumerate(catalog.entries) if not entry.obsolete and not entry.is_header}
    approved: list[Entry] = []
    for decision in decisions:
        entry = catalog.entries[places[decision.key]] if decision.key in places else None
        if entry:
            decision = _as_spelled_in(entry, decision)
        outcome, cause = _judge(catalog, entry, decision, rules)
        applied.counts[outcome] += 1
        if cause:
            applied.remarks.append(
                Remark(outcome, entry.line if entry else None, f"{_quoted(decision.msgid)}: {cause}")
            )
        elif entry and outcome != "already":
            entry = _rejected(entry, decision) if outcome == "reject" else store_human_text(entry, decision.msgstr)
            catalog.entries[places[decision.key]] = entry
            approved += [entry] if decision.msgstr else []
    if approved:
        edited = {decision.key for decision in decisions if decision.action == "edit"}
        reviewer = open_reviewer(options, catalog.language, memory)
        for reviewed in review_entries(catalog, approved, reviewer, rules.ignore):
            applied.remarks += _remarks(reviewed, reviewed.entry.key in edited)
    if not rules.dry_run and write_catalog(catalog) and applied.remarks:
        applied.remarks = _with_new_lines(applied.remarks, catalog)
    return applied


def _as_spelled_in(entry: Entry, decision: Decision) -> Decision:
    """Some tools decompose the accents of a file that passes through them, which is no change to the entry."""
    if [normalize("NFC", text) for text in decision.seen] != [normalize("NFC", text) for text in entry.msgstr]:
        return decision
    return replace(decision, seen=entry.msgstr, msgstr=entry.msgstr if decision.action == "accept" else decision.msgstr)


def _remarks(reviewed: ReviewedEntry, is_edited: bool) -> Iterator[Remark]:
    for finding in reviewed.findings:
        # Whoever accepted a text has already seen its warnings.
        if finding.severity == "error" or (finding.severity == "warning" and is_edited):
            yield Remark(finding.severity, reviewed.entry.line, f"{_quoted(reviewed.entry.msgid)}: {finding.message}")


def _judge(catalog: Catalog, entry: Entry | None, decision: Decision, rules: Rules) -> tuple[str, str]:
    """What becomes of a decision and, if it is not carried out, why."""
    if entry is None:
        return "skipped", "the catalog no longer has this message"
    if entry.msgid_plural != decision.msgid_plural:
        return "skipped", "its plural source changed after the report was made"
    standing = standing_of(entry, entry_state(entry, catalog.path)[0])
    if _is_done(entry, standing, decision):
        return "already", ""
    if change := _change_since(entry, standing, decision):
        is_replaceable = standing in ("machine", "empty") and decision.action != "reject"
        if not (is_replaceable and rules.replace_machine):
            return "skipped", change + ("; --replace-machine writes the decision anyway" if is_replaceable else "")
    if decision.action == "reject":
        return "reject", ""
    if not any(map(str.strip, decision.msgstr)) and (entry.msgid.strip() or not any(decision.msgstr)):
        return "refused", "the translation is empty"
    if entry.msgid_plural is None and len(decision.msgstr) > 1:
        return "refused", f"the decision has {len(decision.msgstr)} texts, and the message has no plural"
    if character := unstorable_character(decision.msgstr):
        return "refused", f"a catalog cannot hold the character {character}"
    if faults := breaking_findings(catalog, entry, decision.msgstr, rules.ignore):
        return "refused", faults[0].message
    return decision.action, ""


def _change_since(entry: Entry, standing: str, decision: Decision) -> str:
    if standing == "empty":
        return "" if decision.state == "empty" else "it changed after the report was made: it is empty now"
    if entry.msgstr != decision.seen:
        return f"its translation changed after the report was made, to {_quoted(entry.msgstr[0])}"
    if standing != decision.state:
        return f"it changed after the report was made: it is {_STANDINGS[standing]} now"
    return ""


def _is_done(entry: Entry, standing: str, decision: Decision) -> bool:
    if decision.action != "reject":
        return standing == "human" and entry.msgstr == decision.msgstr
    if decision.state == "human":
        return standing == "fuzzy" and entry.msgstr == decision.seen
    annotation = read_annotation(entry)
    is_replaced = annotation is not None and annotation.replaced == decision.seen and entry.msgstr != decision.seen
    return is_replaced or standing == decision.state == "empty"


def _rejected(entry: Entry, decision: Decision) -> Entry:
    """A person's text only becomes fuzzy. Any other moves into a comment, and ours is not offered again."""
    if decision.state == "human":
        return store_human_text(entry, entry.msgstr).with_fuzzy(True)
    empty = store_human_text(entry, [""] * len(entry.msgstr))
    annotation = Annotation(source_sum(empty), text_sum(empty), replaced=entry.msgstr)
    if decision.state == "machine":
        annotation = replace(annotation, origin=REJECTED, reason="a reviewer rejected the machine's translation")
    return with_annotation(empty, annotation)


def _with_new_lines(remarks: Sequence[Remark], written: Catalog) -> list[Remark]:
    """Dropping annotations moves every later entry up."""
    pairs = zip(written.messages, read_catalog(written.path).messages, strict=False)
    lines: dict[int | None, int] = {old.line: new.line for old, new in pairs}
    return [replace(remark, line=lines.get(remark.line)) for remark in remarks]


def _quoted(text: str) -> str:
    return repr(text if len(text) <= _QUOTED_LENGTH else text[: _QUOTED_LENGTH - 1] + "…")
