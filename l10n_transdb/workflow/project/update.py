"""The first half of a run, all in memory: extract each domain, and merge the result into its catalogs."""

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from l10n_transdb.catalog.discovery import catalogs_in
from l10n_transdb.catalog.layout import locale_folder, place_language
from l10n_transdb.catalog.linguas import listed_languages
from l10n_transdb.catalog.merge import MergeRules
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.reader import parse_catalog, read_catalog
from l10n_transdb.catalog.template import render_template
from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.text.locales import parse_language
from l10n_transdb.workflow.project.domains import Domain, each_template
from l10n_transdb.workflow.project.extract import ExtractResult, coverage_of, extract_messages, plan_template
from l10n_transdb.workflow.project.targets import Target, Targets, find_targets, no_catalog

_SCRIPTS = (".js", ".mjs", ".jsx", ".ts", ".tsx")
_INIT = "`l10n-transdb init` gives each its own domain"


@dataclass(frozen=True)
class Scope:
    """The part of a project that a run works on."""

    languages: tuple[str, ...] = ()
    overrides_domains: bool = False
    """The languages were typed, and so take the place of each domain's own."""
    within: tuple[Path, ...] = ()

    def holds(self, path: Path) -> bool:
        return not self.within or any(_is_inside(path, place) for place in self.within)

    def touches(self, domain: Domain) -> bool:
        places = domain.catalogs
        return any(map(self.holds, places)) or any(_is_inside(path, place) for path in self.within for place in places)


@dataclass
class Update:
    extractions: list[tuple[Domain, ExtractResult]] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    errors: list[TransdbError] = field(default_factory=list)
    """Catalogs that cannot be read. The others go on."""
    refusals: list[TransdbError] = field(default_factory=list)
    """Why nothing may be written: it could cost translations."""
    notices: list[str] = field(default_factory=list)

    @property
    def is_stopped(self) -> bool:
        return bool(self.refusals) or any(result.errors for _, result in self.extractions)


def plan_update(domains: Sequence[Domain], scope: Scope, rules: MergeRules, skip: Sequence[Path] = ()) -> Update:
    update, chosen = Update(), [each for domain in domains if scope.touches(domain) for each in each_template(domain)]
    for domain in chosen:
        if domain.sources:
            update.extractions.append((domain, extract_messages(domain.sources, domain.extraction, skip)))
    if update.is_stopped:
        # Merging an incomplete template would make the unread files' translations obsolete.
        return update
    if update.extractions and not any(result.entries for _, result in update.extractions):
        sources = ", ".join(str(source) for domain in chosen for source in domain.sources)
        raise InputError(f"found no message in {sources}; are the sources and keywords right?")
    read = {file for _, result in update.extractions for file in result.read}
    results = {id(domain): result for domain, result in update.extractions}
    for domain in chosen:
        result = results.get(id(domain))
        coverage = coverage_of(result, domain.extraction, read) if result else None
        if result and coverage and domain.template:
            plan_template(result, domain.template, coverage)
        template = _extracted(domain, result) if result else _ready_made(domain, update)
        targets = _targets(domain, domains, template, scope, rules.source_language)
        if template:
            _warn_of_shared_template(template, targets.found, update)
            update.refusals += targets.merge(template, replace(rules, coverage=coverage))
        update.errors += (error for error in targets.errors if scope.holds(Path(error.path or "")))
        update.targets += targets.found
    _refuse_shared_catalogs(update)
    if not (update.targets or update.errors or update.refusals):
        if scope.within:
            raise InputError(f"no catalog of the project is in {', '.join(map(str, scope.within))}")
        raise no_catalog(scope.languages, has_template=True)
    return update


def other_catalogs(domains: Sequence[Domain], targets: Sequence[Target]) -> list[Path]:
    """The project's catalogs that are not among the targets, but may be in one of their languages."""
    taken = {os.path.realpath(target.catalog.path) for target in targets}
    spellings = {shown[0] for target in targets if (shown := place_language(target.catalog.path))}
    files = {
        os.path.realpath(file): file for domain in domains for place in domain.catalogs for file in catalogs_in(place)
    }
    others = (file for real, file in files.items() if real not in taken)
    return [file for file in others if not (shown := place_language(file)) or shown[0] in spellings]


def _extracted(domain: Domain, result: ExtractResult) -> Catalog:
    """With all that was found, though the project's own template may leave roles out."""
    template = parse_catalog(render_template(result.entries), domain.template_name)
    if result.before and (header := parse_catalog(result.before, domain.template_name).header):
        template.entries[0] = header
    return template


def _ready_made(domain: Domain, update: Update) -> Catalog | None:
    if domain.template is None:
        return None
    if domain.template.exists():
        return read_catalog(domain.template)
    update.notices.append(f"{domain.template}: not found, so no catalog gets new messages; run the project's extractor")
    return None


def _targets(
    domain: Domain, project: Sequence[Domain], template: Catalog | None, scope: Scope, source_language: str
) -> Targets:
    languages = scope.languages if scope.overrides_domains else domain.languages or scope.languages
    name = domain.name or (None if template else "")
    targets = find_targets(domain.catalogs, languages, template, domain=name)
    if template and not languages:
        present = {shown[0] for target in targets.found if (shown := place_language(target.output))}
        usual = _languages_of(domain)
        if domain.sources and not (usual or targets.found):
            usual = [language for other in project for language in _languages_of(other)]
        missing = [each for each in usual if parse_language(each) not in (*present, source_language, None)]
        more = find_targets(domain.catalogs, missing, template, domain=name).found if missing else []
        targets.found += (target for target in more if not target.output.exists())
    is_empty = template is not None and not template.messages
    targets.found = [each for each in targets.found if scope.holds(each.output) and (each.catalog.data or not is_empty)]
    return targets


def _languages_of(domain: Domain) -> list[str]:
    """Those that LINGUAS promises, and those of all domains in the same folder."""
    folder = domain.catalogs[0]
    trees = sorted(folder.glob("*/LC_MESSAGES")) if domain.name else []
    return [*listed_languages(folder), *(tree.parent.name for tree in trees if any(catalogs_in(tree)))]


def _warn_of_shared_template(template: Catalog, targets: Sequence[Target], update: Update) -> None:
    homes = sorted({locale_folder(target.output).as_posix() for target in targets})
    if len(homes) > 1:
        update.notices.append(f"{template.path}: {', '.join(homes)} all get every message of this template; {_INIT}")
    if template.path.stem == "django" and any(map(_is_from_script, template.messages)):
        update.notices.append(f"{template.path}: Django looks JavaScript's messages up in djangojs, not here; {_INIT}")


def _is_from_script(entry: Entry) -> bool:
    return any(
        place.rstrip(":0123456789").endswith(_SCRIPTS) and "templates/" not in place for place in entry.references
    )


def _refuse_shared_catalogs(update: Update) -> None:
    for path, count in Counter(os.path.realpath(target.output) for target in update.targets).items():
        if count > 1:
            cause = "more than one domain claims this catalog; give each its own `name` or `catalogs`"
            update.refusals.append(InputError(cause, os.path.relpath(path)))


def _is_inside(path: Path, place: Path) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(place))
