"""The init job: look at a project, and write the settings that describe it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from l10n_transdb.catalog.linguas import listed_languages
from l10n_transdb.catalog.merge import MAX_OBSOLETE
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.errors import InputError
from l10n_transdb.text.files import read_bytes, read_text, write_atomically
from l10n_transdb.workflow.project.domains import read_domains
from l10n_transdb.workflow.project.settings import DOMAIN_PLACES, FORMAT_VERSION, OWN_FILE, TABLE, Settings, settings_in
from l10n_transdb.workflow.project.survey import babel, django, folders, potfiles, sphinx
from l10n_transdb.workflow.project.survey.tree import ProjectTree, Sketch
from l10n_transdb.workflow.project.survey.trial import Trial

# Each takes the catalogs that it knows, and leaves the rest to the next.
_KINDS = (sphinx, potfiles, django, babel, folders)
_FILES_NAMED = 3


@dataclass
class FoundDomain:
    kind: str
    table: dict[str, Any]
    """Its settings."""
    catalogs: int
    messages: int | None
    """How many the sources hold; None where nothing is extracted."""
    remarks: list[str]


@dataclass
class Survey:
    path: Path
    """The settings file, which need not exist yet."""
    settings: Settings | None
    domains: list[FoundDomain] = field(default_factory=list)
    """Those that the settings do not have yet."""
    has_languages: bool = False
    remarks: list[str] = field(default_factory=list)


def survey_project(root: Path) -> Survey:
    """Nothing of the project's is run or imported: its files are only read."""
    settings, tree = settings_in(root), ProjectTree(root)
    is_python = (root / "pyproject.toml").is_file()
    path = settings.path if settings else Path(os.path.relpath(root / ("pyproject.toml" if is_python else OWN_FILE)))
    survey = Survey(path, settings, has_languages=bool(settings and {"languages", "language"} & set(settings.values)))
    survey.remarks += (f"left out {_relative(each, tree.root)}, as it is not the product's" for each in tree.left_out)
    sketches = [sketch for kind in _KINDS for sketch in kind.find(tree)]
    if all(sketch.kind == "Sphinx" for sketch in sketches):
        sketches += _unstarted_program(tree, sketches)
    declared = read_domains(settings) if settings else []
    for sketch in sketches:
        survey.has_languages |= bool(listed_languages(sketch.catalogs)) or any(sketch.catalogs.rglob("*.po"))
        homes = (place for domain in declared if domain.name in (None, sketch.name) for place in domain.catalogs)
        if not any(sketch.catalogs.is_relative_to(os.path.abspath(home)) for home in homes):
            survey.domains += filter(None, [_tried(sketch, path, tree.root)])
    if settings and len(survey.domains) == 1 and not settings.values.keys().isdisjoint(DOMAIN_PLACES):
        # The user has described this domain already.
        survey.domains = []
    if not settings and not survey.domains:
        raise InputError("found no catalog, and no source with a message; run this at the top of the project")
    return survey


def settings_text(survey: Survey, languages: Sequence[str]) -> str:
    """The settings file with the domains added. All else in it stays as it is written."""
    import tomlkit

    before = read_text(survey.path) if survey.path.exists() else ""
    document = tomlkit.parse(before.replace("\r\n", "\n"))
    is_nested = survey.path.name != OWN_FILE or "tool" in document
    if survey.settings is None and is_nested:
        # Appended as text, since tomlkit would put it among the other tools' tables.
        document = tomlkit.parse(f"{document.as_string().rstrip()}\n\n[tool.{TABLE}]\n".lstrip())
    table: Any = document.get("tool", {})[TABLE] if is_nested else document
    if survey.domains:
        for key in DOMAIN_PLACES:
            if key in table:
                survey.remarks.append(f"the domains take the place of {key} = {tomlkit.item(table[key]).as_string()}")
                del table[key]
        table["version"] = FORMAT_VERSION
    if languages:
        if survey.has_languages and table.keys().isdisjoint(("language", "languages")):
            survey.remarks.append("a run leaves the catalogs of other languages alone; remove `languages` to have all")
        key = "language" if "language" in table else "languages"
        present = table.get(key, [])
        table[key] = list(dict.fromkeys([*([present] if isinstance(present, str) else present), *languages]))
    heading = f"[[tool.{TABLE}.domains]]" if is_nested else "[[domains]]"
    blocks = [
        document.as_string().rstrip(),
        *(f"{heading}\n{tomlkit.dumps(each.table).rstrip()}" for each in survey.domains),
    ]
    text = "\n\n".join(blocks).lstrip("\n") + "\n" if survey.domains or languages else before
    return text.replace("\r\n", "\n").replace("\n", "\r\n") if "\r\n" in before else text


def write_settings(survey: Survey, text: str) -> bool:
    """False if the file says that already."""
    import tomllib

    before = read_bytes(survey.path) if survey.path.exists() else b""
    if before and text == read_text(survey.path):
        return False
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause = f"cannot add to the tables as they are written ({error}); see the settings with --dry-run"
        raise InputError(cause, survey.path) from None
    write_atomically(survey.path, text.encode(), before)
    return True


def _unstarted_program(tree: ProjectTree, manuals: list[Sketch]) -> list[Sketch]:
    """Code that has no catalog yet. The scripts of a manual and of its built pages are not that."""
    built = [manual.template.parent for manual in manuals if manual.template]
    excluded = list(dict.fromkeys([*(manual.catalogs.parent for manual in manuals), *built]))
    if tree.root in excluded:
        return []
    templates = (file for file in tree.files if file.suffix == ".pot" and not any(map(file.is_relative_to, excluded)))
    template = next(templates, tree.root / "locale" / "messages.pot")
    return [Sketch("sources", template.parent, template.stem, template, [tree.root], excluded, is_optional=True)]


def _tried(sketch: Sketch, path: Path, root: Path) -> FoundDomain | None:
    trial = _trial(sketch, path, root) if sketch.sources else None
    if trial and (keywords := trial.further_keywords()):
        sketch.add("keywords", keywords)
        trial = _trial(sketch, path, root)
    if trial and sketch.is_optional and not trial.result.entries:
        return None
    if trial and (reason := _failure(trial, sketch)):
        owner = "the project's own extractor keeps the template" if sketch.template else "only catalogs are filled"
        sketch.remarks.append(f"{reason}, so {owner}")
        sketch.sources, trial = [], None
    elif trial:
        sketch.remarks += (f"mend or exclude {error}" for error in trial.result.errors[:_FILES_NAMED])
        if unread := trial.unread_files():
            sketch.remarks.append(f"not read, so their translations stay as they are: {_some(unread)}")
    count = len(sketch.group.files) if sketch.group else len(list(sketch.catalogs.rglob("*.po"))) * (not sketch.name)
    messages = len(trial.result.entries) if trial else None
    return FoundDomain(sketch.kind, _table(sketch, root), count, messages, sketch.remarks)


def _trial(sketch: Sketch, path: Path, root: Path) -> Trial:
    (domain,) = read_domains(Settings(path, {}, "", [_table(sketch, root)]))
    sample = sketch.group.sample if sketch.group else None
    if sketch.template and sketch.template.is_file():
        sample = read_catalog(sketch.template)
    # An extension would be imported, and init runs nothing that a project names.
    jinja = tuple(option for option in domain.extraction.jinja if not option.startswith("extensions"))
    return Trial(replace(domain, extraction=replace(domain.extraction, jinja=jinja)), sample)


def _failure(trial: Trial, sketch: Sketch) -> str | None:
    """Why extraction here cannot take the place of the project's own. Only a guess at the sources is in doubt."""
    if not trial.result.entries and not trial.result.errors:
        return "found no message in the sources"
    is_guess = sketch.kind == "catalogs"
    if is_guess and len(trial.missed) > MAX_OBSOLETE * len(trial.known) and len(trial.missed) > 1:
        return f"{len(trial.missed)} of its {len(trial.known)} messages are not found in the sources"
    return None


def _table(sketch: Sketch, root: Path) -> dict[str, Any]:
    table: dict[str, Any] = {"name": sketch.name} if sketch.name else {}
    if sketch.sources:
        table["sources"] = [_relative(source, root) for source in sketch.sources]
    if sketch.template:
        table["template"] = _relative(sketch.template, root)
    table["catalogs"] = [_relative(sketch.catalogs, root)]
    if sketch.sources:
        table |= sketch.options
        if sketch.excluded:
            table["exclude"] = [
                *table.get("exclude", ()),
                *(f"/{_relative(each, root)}/" for each in sketch.excluded),
            ]
    return table


def _relative(path: Path, root: Path) -> str:
    return Path(os.path.relpath(path, root)).as_posix()


def _some(names: Sequence[str]) -> str:
    more = len(names) - _FILES_NAMED
    return ", ".join(names[:_FILES_NAMED]) + (f" and {more} more" if more > 0 else "")
