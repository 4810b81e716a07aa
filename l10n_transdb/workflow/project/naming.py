"""Catalog names that mean the same on the machine that wrote a report and the one that applies its decisions."""

import os
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from l10n_transdb.workflow.project.settings import find_settings


def project_root() -> Path:
    """The folder of the project's settings, else the working folder."""
    settings = find_settings()
    return Path(os.path.realpath(settings.path.parent if settings else Path.cwd()))


def catalog_names(paths: Sequence[Path]) -> tuple[Path, list[str]]:
    """A folder and each catalog's name in it: the project's, or the nearest that holds catalogs from elsewhere."""
    root, files = project_root(), [Path(os.path.realpath(path)) for path in paths]
    if not all(file.is_relative_to(root) for file in files):
        try:
            root = Path(os.path.commonpath([file.parent for file in files]))
        except ValueError:  # They are on different drives.
            return root, [file.as_posix() for file in files]
    return root, [file.relative_to(root).as_posix() for file in files]


def catalog_in(root: Path, name: str) -> Path | None:
    """The .po file of this name, unless it or a link on the way leads out of the folder."""
    if "\0" in name or PureWindowsPath(name).anchor or ".." in PureWindowsPath(name).parts:
        return None
    try:
        file = Path(os.path.realpath(root / name))
    except (OSError, ValueError):
        return None
    return file if file.is_relative_to(os.path.realpath(root)) and file.suffix.lower() == ".po" else None
