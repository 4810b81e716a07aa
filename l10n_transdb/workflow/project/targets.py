"""Which catalogs a run works on, and where a template's new catalogs go."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from l10n_transdb.catalog.discovery import catalogs_in, find_catalogs
from l10n_transdb.catalog.model import Catalog
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.template import new_catalog
from l10n_transdb.errors import CatalogError, InputError, TransdbError
from l10n_transdb.text.locales import base_language, language_in_path

_TREE_FOLDERS = ("locale", "locales", "translations")


@dataclass
class Targets:
    catalogs: list[Catalog] = field(default_factory=list)
    errors: list[TransdbError] = field(default_factory=list)
    """One for each file that cannot be used."""


def find_targets(
    paths: Sequence[Path], languages: Sequence[str], template: Catalog | None, override_language: bool
) -> Targets:
    """Read the catalogs of `languages` (all, if none is given), and start those that a template calls for."""
    is_single = len(paths) == 1 and len(languages) == 1 and not paths[0].is_dir()
    forced = languages[0] if is_single and override_language else None
    folders = [path for path in paths if path.is_dir() or (not path.exists() and path.suffix.lower() != ".po")]
    if template is None:
        files = find_catalogs(paths)
    else:
        files = find_catalogs(file for path in paths if path.exists() for file in _files_at(path))
    targets, broken = Targets(), []
    for file in files:
        try:
            targets.catalogs.append(read_catalog(file))
        except TransdbError as error:
            broken.append(file)
            shown = language_in_path(file)
            if forced or not shown or _is_wanted(shown[0], languages):
                targets.errors.append(error)
    if template:
        targets.catalogs = _of_template(targets.catalogs, template, paths)
    siblings = [catalog.path for catalog in targets.catalogs]
    targets.catalogs = [each for each in targets.catalogs if _choose_language(each, languages, forced, targets)]
    if template:
        for path in paths:
            if not path.exists() and path not in folders:
                targets.catalogs.append(new_catalog(path, template, _language_of_new(path, languages)))
        for language in languages if folders else ():
            if not any(_is_wanted(catalog.language or "", [language]) for catalog in targets.catalogs):
                path = _new_path(folders[0], template.path, language, siblings or broken)
                if not path.exists():
                    targets.catalogs.append(new_catalog(path, template, language))
                elif path not in broken:
                    targets.errors.append(CatalogError(f"this is not the template's catalog for {language}", path))
    if not targets.catalogs and not targets.errors:
        advice = "name the languages with -l" if template else "--template can start one"
        raise InputError(f"found no catalog{' for ' if languages else ''}{', '.join(languages)}; {advice}")
    return targets


def _files_at(path: Path) -> list[Path]:
    return list(catalogs_in(path)) if path.is_dir() else [path]


def _is_wanted(language: str, languages: Sequence[str]) -> bool:
    """`ja` also selects ja_JP and `de` de_DE, but `pt` does not select pt_BR."""
    if not languages or language in languages:
        return True
    base = base_language(language)
    if base not in languages:
        return False
    from babel.core import LOCALE_ALIASES

    return language in (f"{base}_{base.upper()}", LOCALE_ALIASES.get(base))


def _choose_language(catalog: Catalog, languages: Sequence[str], forced: str | None, targets: Targets) -> bool:
    own = catalog.language
    if forced and own and base_language(own) != base_language(forced):
        catalog.notices.append(f"translating into {forced} as asked, although the catalog is marked as {own}")
    catalog.chosen_language = forced or own or (languages[0] if len(languages) == 1 else None)
    if catalog.chosen_language is None:
        cause = "cannot tell the language; give it with -l, or in the Language header"
        targets.errors.append(CatalogError(cause, catalog.path, catalog.header.line if catalog.header else 1))
        return False
    return _is_wanted(catalog.chosen_language, languages)


def _language_of_new(path: Path, languages: Sequence[str]) -> str:
    if len(languages) == 1:
        return languages[0]
    if shown := language_in_path(path):
        return shown[0]
    raise InputError("cannot tell the language of this new catalog; give one with -l", path)


def _of_template(catalogs: list[Catalog], template: Catalog, paths: Sequence[Path]) -> list[Catalog]:
    """Leave out other domains' catalogs, whose every message a merge would make obsolete."""
    domain, keys = template.path.stem, {entry.key for entry in template.messages}
    homes = {os.path.realpath(folder) for folder in (*paths, template.path.parent)}
    domain_exists = any(catalog.path.stem == domain for catalog in catalogs)

    def belongs(catalog: Catalog) -> bool:
        path, messages = catalog.path, catalog.messages
        if path in paths or path.stem == domain:
            return True
        shown = language_in_path(path)
        if shown and shown[1] == path.stem and os.path.realpath(path.parent) in homes:
            return True
        return not domain_exists and 2 * sum(entry.key in keys for entry in messages) >= len(messages)

    return [catalog for catalog in catalogs if belongs(catalog)]


def _new_path(folder: Path, template: Path, language: str, siblings: Sequence[Path]) -> Path:
    """Where a language's catalog goes: like its siblings, else by the custom for the folder's name."""
    for sibling in siblings:
        if shown := language_in_path(sibling):
            spelling = shown[1]
            if sibling.parent.name.upper() != "LC_MESSAGES" and sibling.stem.endswith(spelling):
                return sibling.with_stem(sibling.stem.removesuffix(spelling) + language)
            parts = list(sibling.parts if spelling in sibling.parts else sibling.absolute().parts)
            parts[-2 if parts[-2] == spelling else -3] = language
            return Path(*parts)
    if folder.resolve() in template.resolve().parents and template.parent.name in (*_TREE_FOLDERS, "po"):
        folder = template.parent
    if folder.resolve().name.lower() in _TREE_FOLDERS or any(folder.glob("*/LC_MESSAGES")):
        return folder / language / "LC_MESSAGES" / f"{template.stem}.po"
    return folder / f"{language}.po"
