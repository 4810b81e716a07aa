"""The CI step: extract, update and translate, check, report."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.catalog.template import render_template
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.reports.findings import CheckResult
from l10n_transdb.workflow.check.baseline import read_baseline, without_known
from l10n_transdb.workflow.check.job import check_catalogs
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.extract import ExtractOptions, ExtractResult, extract_template
from l10n_transdb.workflow.translate.job import TranslateResult, translate_catalogs


@dataclass(frozen=True)
class Project:
    sources: tuple[Path, ...]
    template: Path
    catalogs: tuple[Path, ...]
    report: Path
    languages: tuple[str, ...] = ()
    extraction: ExtractOptions = field(default_factory=ExtractOptions)
    engine: EngineOptions = field(default_factory=EngineOptions)
    accept_above: float | None = None
    replace_fuzzy: bool = False
    refresh: bool = False
    ignore: tuple[str, ...] = ()
    baseline: Path | None = None
    jobs: int = 1


@dataclass
class RunResult:
    extraction: ExtractResult
    translation: TranslateResult = field(default_factory=TranslateResult)
    checked: CheckResult = field(default_factory=CheckResult)
    in_baseline: int = 0
    report: Path | None = None
    """Where the report was written, if it was."""

    @property
    def changed(self) -> bool:
        return self.extraction.changed or self.translation.changed

    @property
    def errors(self) -> list[TransdbError]:
        return [*self.extraction.errors, *self.translation.errors, *self.checked.problems]


def run_project(project: Project, check: bool = False, progress: Callable[[int, int], None] | None = None) -> RunResult:
    """Bring the template and the catalogs up to date, and check them. With `check`, nothing is written."""
    known = read_baseline(project.baseline) if project.baseline else None
    extraction = extract_template(
        project.sources, project.template, project.extraction, check=check, skip=[project.report], allow_empty=False
    )
    result = RunResult(extraction)
    if extraction.errors:
        # Merging an incomplete template would make the unread files' translations obsolete.
        return result
    # A check leaves a stale template as it is, so the catalogs are compared with the new one in memory.
    is_stale = check and extraction.changed
    template = parse_catalog(render_template(extraction.entries), project.template) if is_stale else project.template
    result.translation = translate_catalogs(
        project.catalogs,
        project.engine,
        template=template,
        languages=project.languages,
        accept_above=project.accept_above,
        replace_fuzzy=project.replace_fuzzy,
        refresh=project.refresh,
        check=check,
        jobs=project.jobs,
        override_language=False,
        progress=progress,
    )
    catalogs = [catalog.path for catalog in result.translation.catalogs if catalog.path.exists()]
    found = result.checked = check_catalogs(catalogs, project.engine, ignore=project.ignore, jobs=project.jobs)
    if project.baseline and known is not None:
        result.checked = without_known(found, known, project.baseline)
        result.in_baseline = len(found.findings) - len(result.checked.findings)
    if catalogs and not check:
        from l10n_transdb.workflow.review.report import write_report

        write_report(catalogs, project.report, project.engine, ignore=project.ignore)
        result.report = project.report
    return result


def append_summary(path: Path, result: RunResult, verdict: str) -> None:
    """Add a Markdown summary to a file, which other steps of a CI job may also write to."""
    lines = ["", f"### Translations: {verdict}", ""]
    if result.translation.catalogs:
        lines += [
            "| Catalog | New | Awaiting review | Empty | Errors | Warnings | Confidence |",
            "|---|--:|--:|--:|--:|--:|--:|",
        ]
    for catalog in result.translation.catalogs:
        file = catalog.path.as_posix()
        severities: list[str] = [finding.severity for finding in result.checked.findings if finding.file == file]
        confidence = result.checked.confidence.get(file)
        counts = (catalog.translated, catalog.unreviewed, catalog.empty, *map(severities.count, ("error", "warning")))
        cells = (_as_text(file), *map(str, counts), "" if confidence is None else f"{confidence:.2f}")
        lines.append(f"| {' | '.join(cells)} |")
    lines += ["", *(f"- {_as_text(str(each))}" for each in (*result.errors, *result.extraction.notices))]
    try:
        with open(path, "a", encoding="utf-8", errors="backslashreplace") as summary:
            summary.write("\n".join(lines) + "\n")
    except OSError as error:
        raise InputError(f"cannot write the file: {error.strerror}", path) from None


def _as_text(text: str) -> str:
    """File names and messages must not become markup, links or mentions."""
    shown = "".join(f"&#{ord(sign)};" if sign in "\\`*_[]<>&|~$!" else sign for sign in " ".join(text.split()))
    return f"<code>{shown}</code>"
