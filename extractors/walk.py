"""Finding the source files under a folder, leaving out what is not the project's own."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from pathspec import GitIgnoreSpec

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.formats import is_source

_FOREIGN = frozenset({"node_modules", "bower_components", "venv", "site-packages", "__pycache__"})

Rules = list[tuple[Path, GitIgnoreSpec]]


def find_sources(paths: Iterable[Path], base: Path, exclude: Sequence[str] = ()) -> list[Path]:
    """Absolute paths, each once, in an order that is the same everywhere. `exclude` is relative to `base`."""
    try:
        excluded = GitIgnoreSpec.from_lines(exclude)
    except ValueError as error:
        raise InputError(f"cannot use this exclude pattern: {error}") from None
    found: set[Path] = set()
    for given in paths:
        path = Path(os.path.abspath(given))
        if path.is_dir():
            anchor = base if path.is_relative_to(base) else path
            found.update(_walk(path, _inherited_rules(path), [(anchor, excluded)]))
        elif path.exists():
            found.add(path)
        else:
            raise InputError("no such file or folder", given)
    return sorted(found, key=Path.as_posix)


def _walk(folder: Path, rules: Rules, excluded: Rules) -> Iterator[Path]:
    rules = rules + _rules_in(folder)
    try:
        children = list(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", folder) from None
    for child in children:
        is_folder = child.is_dir()
        wanted = not _is_foreign(child) if is_folder else is_source(child) and child.is_file()
        if wanted and not child.name.startswith(".") and not _ignored(child, rules) and not _ignored(child, excluded):
            yield from _walk(child, rules, excluded) if is_folder else [child]


def _is_foreign(folder: Path) -> bool:
    return folder.name in _FOREIGN or folder.is_symlink() or os.path.exists(folder / "pyvenv.cfg")


def _ignored(path: Path, rules: Rules) -> bool:
    ending = "/" if path.is_dir() else ""
    for folder, patterns in reversed(rules):
        verdict = patterns.check_file(path.relative_to(folder).as_posix() + ending).include
        if verdict is not None:
            return verdict
    return False


def _inherited_rules(folder: Path) -> Rules:
    """The rules of the folders above, up to the top of the repository."""
    rules: Rules = []
    for above in (folder, *folder.parents):
        rules = (_rules_in(above) if above != folder else []) + rules
        if (above / ".git").exists():
            # Who names an ignored folder wants it read.
            return [] if _ignored(folder, rules) else rules
    return []


def _rules_in(folder: Path) -> Rules:
    try:
        lines = (folder / ".gitignore").read_text("utf-8-sig", "replace").splitlines()
    except OSError:
        return []
    return [(folder, GitIgnoreSpec.from_lines(filter(_is_pattern, lines)))]


def _is_pattern(line: str) -> bool:
    """Git passes over a line that is no pattern."""
    try:
        GitIgnoreSpec.from_lines([line])
    except ValueError:
        return False
    return True
