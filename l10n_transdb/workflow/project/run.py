"""The CI step: extract, update and translate, check, report."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from l10n_transdb.catalog.merge import MAX_OBSOLETE, MergeRules
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.reports.findings import CheckResult, Located
from l10n_transdb.text.files import write_atomically
from l10n_transdb.text.locales import normalize_language
from l10n_transdb.workflow.check.baseline import read_baseline, without_known
from l10n_transdb.workflow.check.job import check_catalogs
from l10n_transdb.workflow.check.revisions import verify_revision
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.domains import Domain
from l10n_transdb.workflow.project.update import Scope, Update, other_catalogs, plan_update
from l10n_transdb.workflow.translate.filling import Policy
from l10n_transdb.workflow.translate.job import TranslateResult, fill_catalogs


@dataclass(frozen=True)
class Project:
    domains: tuple[Domain, ...]
    report: Path
    scope: Scope = field(default_factory=Scope)
    engine: EngineOptions = field(default_factory=EngineOptions)
    accept_above: float | None = None
    replace_fuzzy: bool = False
    refresh: bool = False
    max_obsolete: float = MAX_OBSOLETE
    ignore: tuple[str, ...] = ()
    baseline: Path | None = None
    since: str | None = None
    fail_on: tuple[str, ...] = ()
    jobs: int = 1


@dataclass
class RunResult:
    update: Update
    translation: TranslateResult = field(default_factory=TranslateResult)
    checked: CheckResult = field(default_factory=CheckResult)
    in_baseline: int = 0
    report: Path | None = None
    """Where the report was written, if it was."""

    @property
    def changed_files(self) -> list[Path]:
        """Those that were written or, in a check, would be."""
        templates = [domain.template_name for domain, result in self.update.extractions if result.changed]
        return templates + [catalog.path for catalog in self.translation.catalogs if catalog.changed]

    @property
    def errors(self) -> list[TransdbError]:
        update = self.update
        sources = [error for _, result in update.extractions for error in result.errors]
        errors = [*sources, *update.refusals, *update.errors, *self.translation.errors, *self.checked.problems]
        return list({str(error): error for error in errors}.values())


def run_project(project: Project, check: bool = False, progress: Callable[[int, int], None] | None = None) -> RunResult:
    """Bring the templates and the catalogs up to date, and check them. With `check`, nothing is written."""
    known, engine = read_baseline(project.baseline) if project.baseline else None, project.engine
    if project.since:
        verify_revision(project.since, project.domains[0].extraction.base)
    policy = Policy(project.accept_above, project.replace_fuzzy, project.refresh, engine.fingerprint())
    rules = MergeRules(project.max_obsolete, None, normalize_language(engine.source_language))
    update = plan_update(project.domains, project.scope, rules, skip=[project.report])
    result = RunResult(update)
    if update.is_stopped:
        return result
    for domain, extraction in update.extractions:
        if extraction.changed and not check:
            write_atomically(domain.template_name, extraction.after, extraction.before)
    others = other_catalogs(project.domains, update.targets)
    result.translation = fill_catalogs(
        update.targets,
        engine,
        policy,
        check=check,
        trace=not check,
        jobs=project.jobs,
        progress=progress,
        project=others,
    )
    catalogs = [catalog.path for catalog in result.translation.catalogs if catalog.path.exists()]
    found = result.checked = check_catalogs(
        catalogs, engine, ignore=project.ignore, jobs=project.jobs, since=project.since, fail_on=project.fail_on
    )
    if project.baseline and known is not None:
        result.checked = without_known(found, known, project.baseline)
        result.in_baseline = len(found.findings) - len(result.checked.findings)
    if check:
        stale = tuple(map(_stale, result.changed_files))
        result.checked = replace(result.checked, findings=stale + result.checked.findings)
    elif catalogs:
        from l10n_transdb.workflow.review.report import write_report

        traced = result.translation.traced
        write_report(
            catalogs, project.report, engine, ignore=project.ignore, baseline=project.baseline, produced=traced
        )
        result.report = project.report
    return result


def _stale(file: Path) -> Located:
    return Located(file.as_posix(), 1, None, "", "stale", "error", "out of date; `l10n-transdb run` updates it")


def append_summary(path: Path, result: RunResult, verdict: str) -> None:
    """Add a Markdown summary to a file, which other steps of a CI job may also write to."""
    lines = ["", f"### Translations: {verdict}", ""]
    if result.translation.catalogs:
        lines += [
            "| Catalog | New | Awaiting review | Empty | Obsolete | Errors | Warnings | Confidence |",
            "|---|--:|--:|--:|--:|--:|--:|--:|",
        ]
    for catalog in result.translation.catalogs:
        file = catalog.path.as_posix()
        severities: list[str] = [finding.severity for finding in result.checked.findings if finding.file == file]
        confidence = result.checked.confidence.get(file)
        problems = map(severities.count, ("error", "warning"))
        counts = (catalog.translated, catalog.unreviewed + catalog.reworded, catalog.empty, catalog.obsolete, *problems)
        cells = (_as_text(file), *map(str, counts), "" if confidence is None else f"{confidence:.2f}")
        lines.append(f"| {' | '.join(cells)} |")
    notices = [notice for _, extraction in result.update.extractions for notice in extraction.notices]
    lines += ["", *(f"- {_as_text(str(each))}" for each in (*result.errors, *result.update.notices, *notices))]
    try:
        with open(path, "a", encoding="utf-8", errors="backslashreplace") as summary:
            summary.write("\n".join(lines) + "\n")
    except OSError as error:
        raise InputError(f"cannot write the file: {error.strerror}", path) from None


def _as_text(text: str) -> str:
    """File names and messages must not become markup, links or mentions."""
    shown = "".join(f"&#{ord(sign)};" if sign in "\\`*_[]<>&|~$!" else sign for sign in " ".join(text.split()))
    return f"<code>{shown}</code>"
