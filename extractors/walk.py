"""Finding the source files under a folder, leaving out what is not the project's own."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pathspec import GitIgnoreSpec

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.formats import is_readable, is_source
from l10n_transdb.text.files import read_text

_FOREIGN = frozenset({"node_modules", "bower_components", "venv", "site-packages", "__pycache__"})
LISTINGS = ("POTFILES", "POTFILES.in")

Rules = list[tuple[Path, GitIgnoreSpec]]


@dataclass
class Sources:
    files: list[Path] = field(default_factory=list)
    """Absolute paths, each once, in an order that is the same everywhere."""
    listed: set[Path] = field(default_factory=set)
    """Those that a POTFILES names."""
    faults: list[tuple[Path, int, str]] = field(default_factory=list)
    """The file, line and cause of each such name that leads nowhere."""


def find_sources(
    paths: Iterable[Path], base: Path, exclude: Sequence[str] = (), include: Sequence[str] = ()
) -> Sources:
    """A POTFILES stands for the files that it lists. The patterns are relative to `base`."""
    excluded, sources, found = _patterns(exclude), Sources(), set()
    for given in paths:
        path = Path(os.path.abspath(given))
        if path.is_dir():
            anchor = base if path.is_relative_to(base) else path
            is_included = matcher(include, anchor)
            for file in walk_files(path, [(anchor, excluded)]):
                if is_included(file) and is_readable(file) if include else is_source(file):
                    found.add(file)
        elif not path.exists():
            raise InputError("no such file or folder", given)
        elif path.name in LISTINGS:
            _add_listed(path, matcher(exclude, base), sources)
        else:
            found.add(path)
    sources.files = sorted((file for file in found | sources.listed if file.is_file()), key=Path.as_posix)
    return sources


def walk_files(folder: Path, excluded: Rules | None = None) -> Iterator[Path]:
    """The project's own files under an absolute folder, in no set order."""
    return _walk(folder, _inherited_rules(folder), excluded or [])


def matcher(patterns: Sequence[str], base: Path) -> Callable[[Path], bool]:
    """Whether an absolute path is under `base` and matches, as in .gitignore."""
    rules = [(base, _patterns(patterns))]
    return lambda path: path.is_relative_to(base) and _ignored(path, rules)


def _patterns(lines: Sequence[str]) -> GitIgnoreSpec:
    try:
        return GitIgnoreSpec.from_lines(lines)
    except ValueError as error:
        raise InputError(f"cannot use this exclude or include pattern: {error}") from None


def _listing(path: Path) -> Iterator[tuple[int, Path]]:
    """The names start from the folder above the list's. intltool puts a file's type in brackets before it."""
    for number, line in enumerate(read_text(path).splitlines(), 1):
        if name := re.sub(r"^\s*\[[^\]]*\]|^\s*#.*", "", line).strip():
            roots = (path.parent.parent, *path.parent.parent.parents[:1], path.parent)
            places = [Path(os.path.normpath(root / name)) for root in roots]
            yield number, next(filter(os.path.isfile, places), places[0])


def _add_listed(listing: Path, is_excluded: Callable[[Path], bool], sources: Sources) -> None:
    for line, file in _listing(listing):
        if not file.is_file():
            sources.faults.append((listing, line, f"{file.name} is listed, but there is no such file"))
        elif not is_excluded(file):
            sources.listed.add(file)


def _walk(folder: Path, rules: Rules, excluded: Rules) -> Iterator[Path]:
    rules = rules + _rules_in(folder)
    try:
        children = list(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", folder) from None
    for child in children:
        is_folder = child.is_dir()
        if child.name.startswith(".") or (is_folder and _is_foreign(child)):
            continue
        if not _ignored(child, rules) and not _ignored(child, excluded):
            yield from _walk(child, rules, excluded) if is_folder else [child]


def _is_foreign(folder: Path) -> bool:
    is_generated = any(os.path.exists(folder / mark) for mark in ("pyvenv.cfg", "meson-info"))
    return folder.name in _FOREIGN or folder.is_symlink() or is_generated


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
