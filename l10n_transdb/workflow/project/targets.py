"""Which catalogs a run works on, and where a template's new catalogs go."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from l10n_transdb.catalog.discovery import catalogs_in, find_catalogs
from l10n_transdb.catalog.layout import (
    domain_in_tree,
    gettext_spelling,
    is_same_language,
    language_mismatch,
    language_of_folder,
    place_language,
)
from l10n_transdb.catalog.merge import Merge, MergeRules, merge_template
from l10n_transdb.catalog.model import Catalog
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.template import new_catalog
from l10n_transdb.errors import CatalogError, InputError, TransdbError
from l10n_transdb.text.locales import base_language, normalize_language

_TREE_FOLDERS = ("locale", "locales", "translations")


@dataclass
class Target:
    catalog: Catalog
    output: Path
    is_named: bool = False
    """The user asked for its language by name."""
    is_merged: bool = False
    merge: Merge = field(default_factory=Merge)


@dataclass
class Targets:
    found: list[Target] = field(default_factory=list)
    errors: list[TransdbError] = field(default_factory=list)
    """One for each file that cannot be used."""
    model: Catalog | None = None
    """The catalog whose habits new ones follow."""

    def merge(self, template: Catalog, rules: MergeRules) -> list[TransdbError]:
        """Update each catalog in memory. Those that cannot be updated are dropped, and the reasons returned."""
        errors = []
        for target in self.found:
            try:
                model = None if target.catalog.messages else self.model
                target.merge = merge_template(target.catalog, template, rules, model)
                target.is_merged = True
            except TransdbError as error:
                errors.append(error)
        self.found = [target for target in self.found if target.is_merged]
        return errors


def find_targets(
    paths: Sequence[Path],
    languages: Sequence[str],
    template: Catalog | None,
    override_language: bool = False,
    domain: str | None = None,
) -> Targets:
    """Read the catalogs of `languages` (all, if none is given), and start those that a template calls for.

    Under LC_MESSAGES, a `domain` selects by name; without one, the template's name and messages decide.
    """
    spellings = {normalize_language(language): language for language in reversed(languages)}
    codes = list(dict.fromkeys(map(normalize_language, languages)))
    is_single = len(paths) == 1 and len(codes) == 1 and not paths[0].is_dir()
    forced = codes[0] if is_single and override_language else None
    if template is None and domain is None:
        files = find_catalogs(paths)
    else:
        files = find_catalogs(file for path in paths if path.exists() for file in _files_at(path))
    targets, catalogs, broken = Targets(), [], []
    for file in files:
        if domain and domain_in_tree(file) not in (None, domain):
            continue
        try:
            catalogs.append(read_catalog(file))
        except TransdbError as error:
            broken.append(file)
            shown = place_language(file)
            if forced or not shown or _is_wanted(shown[0], codes):
                targets.errors.append(error)
    if template:
        catalogs = _of_template(catalogs, template, paths, domain)
    siblings = [catalog.path for catalog in catalogs] or broken
    targets.model = max((each for each in catalogs if each.messages), key=lambda each: len(each.messages), default=None)
    catalogs = [each for each in catalogs if _choose_language(each, codes, forced, targets)]
    if template:
        folders = [path for path in paths if path.is_dir() or (not path.exists() and path.suffix.lower() != ".po")]
        for path in paths:
            if not path.exists() and path not in folders:
                catalogs.append(new_catalog(path, template, _language_of_new(path, codes)))
        for code in codes if folders else ():
            if not any(_is_for(catalog, [code]) for catalog in catalogs):
                place = _Place(folders[0], template.path, domain, siblings)
                _start(place.path_for(spellings[code]), template, code, catalogs, broken, targets)
    targets.found = [Target(catalog, catalog.path, bool(codes)) for catalog in catalogs]
    return targets


def no_catalog(languages: Sequence[str], has_template: bool) -> InputError:
    advice = "name the languages with -l" if has_template else "--template can start one"
    return InputError(f"found no catalog{' for ' if languages else ''}{', '.join(languages)}; {advice}")


def _start(
    path: Path | None, template: Catalog, code: str, catalogs: list[Catalog], broken: list[Path], targets: Targets
) -> None:
    if path is None or path in broken:
        return
    if path.exists():
        targets.errors.append(CatalogError(f"this is not the template's catalog for {code}", path))
    else:
        catalogs.append(new_catalog(path, template, code))


def _files_at(path: Path) -> list[Path]:
    return list(catalogs_in(path)) if path.is_dir() else [path]


def _is_wanted(language: str, codes: Sequence[str]) -> bool:
    return not codes or any(is_same_language(code, language) for code in codes)


def _is_for(catalog: Catalog, codes: Sequence[str]) -> bool:
    """By its header or, as the program loads it from there, by its folder."""
    if _is_wanted(catalog.language or "", codes):
        return True
    shown = place_language(catalog.path) if domain_in_tree(catalog.path) else None
    return bool(shown and _is_wanted(shown[0], codes))


def _choose_language(catalog: Catalog, codes: Sequence[str], forced: str | None, targets: Targets) -> bool:
    own = catalog.language
    if forced and own and base_language(own) != base_language(forced):
        catalog.notices.append(f"translating into {forced} as asked, although the catalog is marked as {own}")
    elif not forced and (mismatch := language_mismatch(catalog.path, own)):
        catalog.notices.append(mismatch)
    catalog.chosen_language = forced or own or (codes[0] if len(codes) == 1 else None)
    if catalog.chosen_language is None:
        cause = "cannot tell the language; give it with -l, or in the Language header"
        targets.errors.append(CatalogError(cause, catalog.path, catalog.header.line if catalog.header else 1))
        return False
    return _is_for(catalog, codes)


def _language_of_new(path: Path, codes: Sequence[str]) -> str:
    if len(codes) == 1:
        return codes[0]
    if shown := place_language(path):
        return shown[0]
    raise InputError("cannot tell the language of this new catalog; give one with -l", path)


def _of_template(catalogs: list[Catalog], template: Catalog, paths: Sequence[Path], named: str | None) -> list[Catalog]:
    """Leave out other domains' catalogs, whose every message a merge would make obsolete."""
    domain, keys = named or template.path.stem, {entry.key for entry in template.messages}
    homes = {os.path.realpath(folder) for folder in (*paths, template.path.parent)}
    domain_exists = any(catalog.path.stem == domain for catalog in catalogs)

    def belongs(catalog: Catalog) -> bool:
        path, messages = catalog.path, catalog.messages
        if path in paths or domain in (path.stem, domain_in_tree(path)):
            return True
        shown = place_language(path)
        if shown and os.path.realpath(path.parent) in homes and (shown[1] == path.stem or named):
            return path.stem.removesuffix(shown[1])[:-1] in ("", domain)
        return not domain_exists and 2 * sum(entry.key in keys for entry in messages) >= len(messages)

    return [catalog for catalog in catalogs if belongs(catalog)]


@dataclass(frozen=True, slots=True)
class _Place:
    """Where new catalogs go."""

    folder: Path
    template: Path
    domain: str | None
    siblings: Sequence[Path]

    def path_for(self, language: str) -> Path | None:
        """Like the siblings, else by the custom for the folder's name. None if the folder is another language's."""
        name, folder = self.domain or self.template.stem, self.folder
        if own := language_of_folder(folder):
            if not is_same_language(normalize_language(language), own):
                return None
            return folder / ("" if folder.resolve().name == "LC_MESSAGES" else "LC_MESSAGES") / f"{name}.po"
        for sibling in self.siblings:
            if shown := place_language(sibling):
                return self._like(sibling, shown[1], self._spelling(language))
        template_folder = self.template.parent
        if folder.resolve() in self.template.resolve().parents and template_folder.name in (*_TREE_FOLDERS, "po"):
            folder = template_folder
        is_flat = folder.resolve().name == "po" or any(folder.glob("POTFILES*"))
        if (
            folder.resolve().name.lower() in _TREE_FOLDERS
            or any(folder.glob("*/LC_MESSAGES"))
            or (self.domain and not is_flat)
        ):
            return folder / self._spelling(language) / "LC_MESSAGES" / f"{name}.po"
        return folder / f"{self._spelling(language)}.po"

    def _spelling(self, language: str) -> str:
        """That of the language's folder if it has one, else the user's."""
        code = normalize_language(language)
        for tree in sorted(self.folder.glob("*/LC_MESSAGES")):
            if (own := language_of_folder(tree)) and is_same_language(code, own):
                return tree.parent.name
        has_hyphens = any("-" in shown[1] for sibling in self.siblings if (shown := place_language(sibling)))
        return language if has_hyphens else gettext_spelling(language)

    @staticmethod
    def _like(sibling: Path, spelling: str, language: str) -> Path:
        if not domain_in_tree(sibling) and sibling.stem.endswith(spelling):
            return sibling.with_stem(sibling.stem.removesuffix(spelling) + language)
        parts = list(sibling.parts if spelling in sibling.parts[:-1] else sibling.absolute().parts)
        below = (domain_in_tree(sibling) or "").count("/") + bool(domain_in_tree(sibling))
        parts[-2 - below] = language
        return Path(*parts)
