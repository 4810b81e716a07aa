"""Finding catalogs in the files and folders that the user names."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.text.files import StrPath

_FOREIGN_FOLDERS = frozenset({"node_modules", "site-packages", "__pycache__"})


def find_catalogs(paths: Iterable[StrPath], suffixes: tuple[str, ...] = (".po",)) -> list[Path]:
    """Named files, and the catalogs in named folders, each once and in a fixed order."""
    found: dict[str, Path] = {}
    for path in map(Path, paths):
        if not os.path.exists(path):
            raise InputError("no such file or folder", path)
        files = list(catalogs_in(path, suffixes)) if path.is_dir() else [path]
        if not files:
            raise InputError(f"there is no {' or '.join(suffixes)} file in this folder", path)
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def catalogs_in(folder: Path, suffixes: tuple[str, ...] = (".po",)) -> Iterator[Path]:
    """Hidden files and folders, virtual environments and installed packages are not the project's own."""
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if _is_searched(Path(parent, name)))
        yield from (Path(parent, name) for name in sorted(files) if name[0] != "." and name.lower().endswith(suffixes))


def _is_searched(folder: Path) -> bool:
    return folder.name[0] != "." and folder.name not in _FOREIGN_FOLDERS and not os.path.exists(folder / "pyvenv.cfg")
