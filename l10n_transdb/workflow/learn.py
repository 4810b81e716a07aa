"""The `learn` job: from files of translations into a database."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.errors import CatalogError, InputError, TransdbError
from l10n_transdb.glossary.scope import distance
from l10n_transdb.learning.parallel import read_aligned, read_columns, read_tmx
from l10n_transdb.learning.storage import plain_language, rebuild, store_file
from l10n_transdb.lexicon.store import open_database
from l10n_transdb.model import Pair
from l10n_transdb.text.locales import language_in_path
from l10n_transdb.workflow.entries import human_pairs

_CATALOG_SUFFIXES = (".po", ".mo", ".gmo")
_COLUMN_SUFFIXES = (".tsv", ".tab", ".txt")
_SYSTEM_FOLDERS = (
    "/usr/share/locale",
    "/usr/share/locale-langpack",
    "/usr/local/share/locale",
    "/opt/homebrew/share/locale",
)

_ByLanguage = dict[str, list[Pair]]


@dataclass
class Learned:
    """What one run read for one language."""

    language: str
    files: int = 0
    changed_files: int = 0
    pairs: int = 0
    total: int | None = None
    """How many usable pairs the database now has for the language; None if it did not change."""


@dataclass
class LearnResult:
    languages: list[Learned] = field(default_factory=list)
    skipped: list[TransdbError] = field(default_factory=list)
    """Installed catalogs that cannot be read."""


def learn(
    paths: Sequence[Path],
    db: Path,
    *,
    aligned: Sequence[tuple[Path, Path]] = (),
    installed: bool = False,
    languages: Sequence[str] = (),
    source_language: str = "en",
    progress: Callable[[Learned], None] | None = None,
) -> LearnResult:
    """Learn in one transaction: after any error or interruption, the database is as it was.

    `languages` selects among the files, and a single one also serves files that do not tell their own.
    """
    result = LearnResult()
    by_language: dict[str, Learned] = {}
    default = languages[0] if len(languages) == 1 else None

    def sources() -> Iterator[tuple[Path, _ByLanguage]]:
        for path in _without_compiled_twins(find_catalogs(paths, (*_CATALOG_SUFFIXES, ".tmx"))):
            yield path, _read(path, source_language, default)
        for source, target in aligned:
            yield target, read_aligned(source, target, source_language, default)
        for path in _installed_catalogs(languages) if installed else ():
            try:
                yield path, _read(path, source_language, None)
            except TransdbError as error:
                result.skipped.append(error)

    with open_database(db, write=True) as database:
        for path, found in sources():
            for language, pairs in _selected(found, languages, source_language).items():
                learned = by_language.setdefault(plain_language(language), Learned(language))
                name = os.fsencode(path.resolve()).decode(errors="backslashreplace")
                learned.changed_files += store_file(database, (source_language, language), name, pairs)
                learned.files += bool(pairs)
                learned.pairs += len(pairs)
        result.languages = [each for _, each in sorted(by_language.items()) if each.pairs or each.changed_files]
        if not result.languages:
            wanted = f" into {', '.join(languages)}" if languages else ""
            raise InputError(f"found no translation{wanted} that a person wrote or approved, so nothing was learned")
        for learned in result.languages:
            if learned.changed_files:
                learned.total = rebuild(database, (source_language, learned.language))
            if progress:
                progress(learned)
    return result


def _read(path: Path, source_language: str, default: str | None) -> _ByLanguage:
    suffix = path.suffix.lower()
    if suffix == ".tmx":
        return read_tmx(path, source_language)
    if suffix in _COLUMN_SUFFIXES:
        return read_columns(path, source_language, default)
    if suffix not in (*_CATALOG_SUFFIXES, ".pot"):
        raise InputError("only .po, .mo, .tmx and .tsv files can be learned, and text files with --aligned", path)
    catalog = read_catalog(path)
    language = catalog.language or default
    catalog.chosen_language = language
    pairs = human_pairs(catalog)
    if language is None and pairs:
        cause = "cannot tell the language; give it with -l, or in the Language header"
        raise CatalogError(cause, path, catalog.header.line if catalog.header else 1)
    return {language: pairs} if language else {}


def _selected(found: _ByLanguage, languages: Sequence[str], source_language: str) -> _ByLanguage:
    """The wanted languages, with the spellings of one (ja, ja_JP) joined."""
    joined: dict[str, tuple[str, list[Pair]]] = {}
    for language, pairs in found.items():
        if distance(language, source_language) != 0 and _is_wanted(language, languages):
            joined.setdefault(plain_language(language), (language, []))[1].extend(pairs)
    return dict(joined.values())


def _is_wanted(language: str, languages: Sequence[str]) -> bool:
    return not languages or any(distance(language, wanted) == 0 for wanted in languages)


def _without_compiled_twins(files: Sequence[Path]) -> list[Path]:
    """A .mo file beside its .po file would count twice, and no longer shows which entries are machine-made."""
    editable = {file.with_suffix("") for file in files if file.suffix.lower() == ".po"}
    return [
        file for file in files if file.suffix.lower() not in (".mo", ".gmo") or file.with_suffix("") not in editable
    ]


def _installed_catalogs(languages: Sequence[str]) -> list[Path]:
    """The catalogs of this Python environment's packages and of the system."""
    packages = [folder for folder in sys.path if os.path.basename(folder) in ("site-packages", "dist-packages")]
    found: dict[Path, Path] = {}
    for root in (*packages, os.path.join(sys.prefix, "share", "locale"), *_SYSTEM_FOLDERS):
        for folder, _, names in os.walk(root):
            shown = language_in_path(Path(folder, "any.mo")) if os.path.basename(folder) == "LC_MESSAGES" else None
            if shown and _is_wanted(shown[0], languages):
                files = (Path(folder, name) for name in names if name.endswith(_CATALOG_SUFFIXES))
                found.update((file.resolve(), file) for file in files)
    return _without_compiled_twins(sorted(found.values()))
