"""The translate job: read catalogs, fill what is empty, write what changed."""

import os
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from l10n_transdb.catalog.annotations import without_annotation
from l10n_transdb.catalog.linguas import list_catalog
from l10n_transdb.catalog.merge import MAX_OBSOLETE, MergeRules
from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.plurals import plural_rule, stated_rule
from l10n_transdb.catalog.reader import parse_catalog, read_catalog
from l10n_transdb.catalog.rewording import is_alike
from l10n_transdb.catalog.states import State, adopt, entry_state, is_approved, lost_fuzzy_flag
from l10n_transdb.catalog.writer import render_catalog
from l10n_transdb.errors import CatalogError, InputError, TransdbError
from l10n_transdb.model import Pair, Request, Translation
from l10n_transdb.text.files import StrPath, read_bytes, write_atomically
from l10n_transdb.text.locales import normalize_language
from l10n_transdb.workflow.entries import human_pairs, is_credits, requests_of, sample_key
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.targets import Target, find_targets, no_catalog
from l10n_transdb.workflow.translate.batches import Batch, EngineFactory, consult_batches, translate_batches
from l10n_transdb.workflow.translate.filling import Policy

_CREDITS = Translation("", reason="this entry is for the translators' own names or addresses")
_TRUSTED_REPAIR = 0.7


@dataclass
class CatalogResult:
    path: Path
    """Where the catalog is written."""
    language: str
    changed: bool = False
    """The file was written or, in a check, would be."""
    translated: int = 0
    accepted: int = 0
    """Of those translated, how many were not marked fuzzy."""
    adopted: int = 0
    """Machine entries that a person has taken over since the last run."""
    empty: int = 0
    fuzzy: int = 0
    """Fuzzy entries that are not ours and were left alone."""
    unreviewed: int = 0
    """Machine entries that no person has approved, old and new."""
    obsolete: int = 0
    """Translations that became obsolete in this run."""
    reworded: int = 0
    """New messages that keep a person's translation of an older wording, as fuzzy."""
    unknown: Counter[str] = field(default_factory=Counter)
    notices: list[str] = field(default_factory=list)
    traced: dict[Key, list[Translation]] = field(default_factory=dict)
    """What was written, if a trace was asked for."""


@dataclass
class TranslateResult:
    catalogs: list[CatalogResult] = field(default_factory=list)
    errors: list[TransdbError] = field(default_factory=list)
    """What kept other catalogs from being translated. Those files are untouched."""

    @property
    def changed(self) -> bool:
        return any(catalog.changed for catalog in self.catalogs)

    @property
    def traced(self) -> dict[Path, dict[Key, list[Translation]]]:
        return {catalog.path: catalog.traced for catalog in self.catalogs}


@dataclass
class _Plan:
    catalog: Catalog
    result: CatalogResult
    target: Target
    work: list[tuple[int, State, list[Request]]] = field(default_factory=list)
    """The place, state and requests of each entry to translate."""
    states: Counter[State] = field(default_factory=Counter)


def translate_catalogs(
    paths: Sequence[StrPath],
    options: EngineOptions | None = None,
    *,
    template: StrPath | Catalog | None = None,
    languages: Sequence[str] = (),
    output: StrPath | None = None,
    accept_above: float | None = None,
    replace_fuzzy: bool = False,
    refresh: bool = False,
    max_obsolete: float = MAX_OBSOLETE,
    check: bool = False,
    trace: bool = False,
    jobs: int = 1,
    override_language: bool = True,
    progress: Callable[[int, int], None] | None = None,
    engine: EngineFactory | None = None,
) -> TranslateResult:
    """Translate the catalogs in these files and folders. With `check`, nothing is written.

    `languages` selects catalogs; one language for one named file overrides its header, if `override_language`.
    `jobs` 0 picks a number of processes. `progress` gets the number of messages done, and their total.
    """
    options = options or EngineOptions()
    places, pot, out = _places([Path(path) for path in paths], template, output)
    policy = Policy(accept_above, replace_fuzzy, refresh, options.fingerprint())
    targets = find_targets(places, languages, pot, override_language)
    if not targets.found and not targets.errors:
        raise no_catalog(languages, pot is not None)
    for target, path in zip(
        targets.found, _outputs([each.catalog for each in targets.found], places, out), strict=True
    ):
        target.output = path
    if pot:
        targets.errors += targets.merge(
            pot, MergeRules(max_obsolete, None, normalize_language(options.source_language))
        )
    outcome = fill_catalogs(
        targets.found, options, policy, check=check, trace=trace, jobs=jobs, progress=progress, engine=engine
    )
    outcome.errors[:0] = targets.errors
    return outcome


def fill_catalogs(
    targets: Sequence[Target],
    options: EngineOptions,
    policy: Policy,
    *,
    check: bool = False,
    trace: bool = False,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
    engine: EngineFactory | None = None,
    project: Sequence[Path] | None = None,
) -> TranslateResult:
    """Translate and write the targets.

    With `project`, the other catalogs of their project, each language has one memory and so is learned once.
    With `trace`, the result keeps each translation's alternatives and stages, for the report.
    """
    outcome, plans, policy = TranslateResult(), [], replace(policy, outside=options.outside_name)
    for target in targets if project is None else sorted(targets, key=lambda target: target.catalog.language or ""):
        catalog = target.catalog
        result = CatalogResult(target.output, catalog.language or "", notices=catalog.notices)
        result.obsolete, result.reworded = target.merge.obsolete, len(target.merge.reworded)
        try:
            _plan(plan := _Plan(catalog, result, target), policy, normalize_language(options.source_language))
            plans.append(plan)
        except TransdbError as error:
            outcome.errors.append(error)

    batches = _batches(plans, project, trace)
    done, total = 0, sum(len(batch.messages) for batch in batches)

    def advance(step: int) -> None:
        nonlocal done
        done += step
        if progress:
            progress(done, total)

    if options.connection:
        answers = consult_batches(batches, options.consulting, options.connection, advance)
    else:
        answers = translate_batches(batches, engine or options.translator, jobs, advance)
    for plan in plans:
        translations = next(answers) if plan.work else []
        try:
            if isinstance(translations, TransdbError):
                raise translations if translations.path else type(translations)(translations.cause, plan.catalog.path)
            _fill(plan, translations, policy)
            _save(plan, check)
            outcome.catalogs.append(plan.result)
        except TransdbError as error:
            if str(error) not in map(str, outcome.errors):
                outcome.errors.append(error)
    return outcome


def _places(
    paths: list[Path], template: StrPath | Catalog | None, output: StrPath | None
) -> tuple[list[Path], Catalog | None, Path | None]:
    """A template is never filled in: named as the only path, it stands for `--template`."""
    out = None if output is None else Path(output)
    if template is None and len(paths) == 1 and paths[0].suffix.lower() == ".pot":
        template, paths = paths[0], []
    for path in paths:
        if path.suffix.lower() in (".pot", ".mo", ".gmo"):
            raise InputError("only .po files can be translated; give a template with --template", path)
    if template is None:
        if not paths:
            raise InputError("name a catalog or a folder, or give --template")
        return paths, None, out
    pot = template if isinstance(template, Catalog) else read_catalog(template)
    return (paths, pot, out) if paths else ([out or pot.path.parent], pot, None)


def _outputs(catalogs: list[Catalog], places: list[Path], output: Path | None) -> list[Path]:
    if output is None or not catalogs:
        return [catalog.path for catalog in catalogs]
    is_file = output.suffix.lower() == ".po" or (len(places) == 1 and places[0].is_file())
    if is_file and not output.is_dir():
        if len(catalogs) > 1:
            raise InputError(f"there are {len(catalogs)} catalogs, so the output must be a folder", output)
        return [output]
    folders = [place if place.is_dir() else place.parent for place in places] + [each.path.parent for each in catalogs]
    try:
        root = os.path.commonpath([os.path.abspath(folder) for folder in folders])
    except ValueError:
        raise InputError("the catalogs are on different drives, so no one folder can mirror them", output) from None
    return [output / os.path.relpath(catalog.path, root) for catalog in catalogs]


def _plan(plan: _Plan, policy: Policy, source_language: str) -> None:
    catalog = plan.catalog
    if plan.result.language == source_language:
        catalog.notices.append("not translated: it is in the source language")
        return
    if key := sample_key(catalog):
        catalog.notices.append(f"not translated: its msgids are keys such as {key!r}, not text")
        return
    if count := sum(map(lost_fuzzy_flag, catalog.entries)):
        catalog.notices.append(
            f"{count} of its obsolete entries are unreviewed machine text that lost the fuzzy flag, as pybabel "
            "drops it; msgmerge would bring them back as approved, so remove them, or merge only with this tool"
        )
    for index, entry in enumerate(catalog.entries):
        if entry.is_header:
            continue
        state, annotation = entry_state(entry, catalog.path)
        plan.states[state] += 1
        if state is State.ADOPTED:
            catalog.entries[index] = adopt(entry)
            plan.result.adopted += 1
        elif state is State.FUZZY:
            catalog.entries[index] = without_annotation(entry)
        if not policy.wants(state, annotation) and entry.key not in plan.target.merge.reworded:
            continue
        if is_credits(entry):
            catalog.entries[index] = policy.store(catalog.entries[index], state, [_CREDITS])
        else:
            plan.work.append((index, state, requests_of(entry, catalog)))


def _batches(plans: list[_Plan], project: Sequence[Path] | None, trace: bool) -> list[Batch]:
    """A catalog's memory is the human pairs of all catalogs of its language; outside a project, its own first."""
    busy = {plan.result.language for plan in plans if plan.work}
    catalogs = [plan.catalog for plan in plans]
    for file in project if project and busy else ():
        # Its faults are for the run that works on it.
        with suppress(TransdbError):
            catalogs.append(read_catalog(file))
    pairs = [(catalog, _pairs(catalog)) for catalog in catalogs if catalog.language in busy]
    memories: dict[tuple[str, int | None], list[Pair]] = {}
    batches = []
    for plan in (plan for plan in plans if plan.work):
        language, first = key = plan.result.language, id(plan.catalog) if project is None else None
        if key not in memories:
            ordered = sorted(pairs, key=lambda each: id(each[0]) != first)
            memories[key] = [pair for catalog, own in ordered if catalog.language == language for pair in own]
        batches.append(Batch(language, memories[key], [forms for _, _, forms in plan.work], trace))
    return batches


def _pairs(catalog: Catalog) -> list[Pair]:
    try:
        return human_pairs(catalog)
    except CatalogError as error:
        catalog.notices.append(f"its translations are not used as memory: {error.cause}")
        return []


def _fill(plan: _Plan, translations: list[list[Translation]], policy: Policy) -> None:
    catalog, result = plan.catalog, plan.result
    needs_rule = not stated_rule(catalog) and any(catalog.entries[index].msgid_plural for index, _, _ in plan.work)
    rule = plural_rule(catalog) if needs_rule else None
    for (index, state, _), forms in zip(plan.work, translations, strict=True):
        if catalog.entries[index].key in plan.target.merge.reworded:
            if not (policy.replace_fuzzy or _is_repair(catalog.entries[index], forms)):
                continue
            result.reworded -= all(form.text for form in forms)
        entry = catalog.entries[index] = policy.store(catalog.entries[index], state, forms)
        plan.states[state] -= 1
        plan.states[entry_state(entry)[0]] += 1
        result.unknown.update(list(dict.fromkeys(word for form in forms for word in form.unknown)))
        if all(form.text for form in forms):
            result.translated += 1
            result.accepted += not entry.fuzzy
            if forms[0].stages:
                result.traced[entry.key] = forms
    if result.translated:
        # What the new text needs in order to compile and load.
        if rule:
            catalog.set_header_field("Plural-Forms", rule.text)
        if not catalog.header_field("Language"):
            catalog.set_header_field("Language", result.language)
        if (
            "charset=CHARSET" in (catalog.header_field("Content-Type") or "charset=CHARSET")
            and catalog.encoding[:3] == "utf"
        ):
            catalog.set_header_field("Content-Type", "text/plain; charset=UTF-8")
    states = plan.states
    result.empty = states[State.EMPTY] + states[State.DECLINED]
    result.fuzzy, result.unreviewed = states[State.FUZZY] - result.reworded, states[State.MACHINE]


def _is_repair(reworded: Entry, forms: Sequence[Translation]) -> bool:
    """Whether the answer is the person's old sentence fitted to the new source, with nothing in doubt."""
    return all(
        form.confidence >= _TRUSTED_REPAIR
        and form.text != old
        and is_alike(form.text, old)
        and all(finding.severity == "info" for finding in form.review.findings)
        for form, old in zip(forms, reworded.msgstr, strict=False)
    )


def _save(plan: _Plan, check: bool) -> None:
    catalog, path = plan.catalog, plan.result.path
    data, before = render_catalog(catalog), catalog.data
    if os.path.realpath(path) != os.path.realpath(catalog.path):
        before = read_bytes(path) if path.is_file() else b""
        if before and before != data:
            _refuse_to_lose_work(catalog, before, path)
    plan.result.changed = data != before
    if plan.result.changed and not check:
        write_atomically(path, data, before)
    if (plan.target.is_named or not before) and plan.target.is_merged:
        plan.result.changed |= list_catalog(path, check)


def _refuse_to_lose_work(catalog: Catalog, before: bytes, path: Path) -> None:
    """Someone may have reviewed the output of an earlier run."""
    try:
        existing = parse_catalog(before, path)
    except CatalogError as error:
        raise CatalogError(
            f"the output file exists and is not a sound catalog: {error.cause}", path, error.line
        ) from None
    if existing.language not in (None, catalog.language):
        return
    unapproved = {entry.key for entry in catalog.messages if not is_approved(entry)}
    for entry in existing.messages:
        if entry.key in unapproved and is_approved(entry, path):
            cause = "this translation by a person would be overwritten; translate this file in place, or remove it"
            raise CatalogError(cause, path, entry.line)
