"""The `#:` references of a catalog: which files they name, and how the catalog spells them."""

import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from l10n_transdb.catalog.model import Catalog

_PLACE = re.compile("\u2068?(.*?)\u2069?(:\\d+)?", re.DOTALL)
_FILES_SAMPLED = 50


def split_reference(reference: str) -> tuple[str, str]:
    r"""
    >>> split_reference(r".\src\app.py:12"), split_reference("app.py")
    (('./src/app.py', ':12'), ('app.py', ''))
    """
    place = _PLACE.fullmatch(reference)
    return (place[1].replace("\\", "/"), place[2] or "") if place else (reference, "")


def cited_files(catalog: Catalog) -> list[str]:
    return list(dict.fromkeys(split_reference(place)[0] for entry in catalog.messages for place in entry.references))


def reference_root(catalog: Catalog, usual: Path) -> Path:
    """The folder that the references start from: `usual`, or one above the catalog where more of the files are."""
    files = cited_files(catalog)
    files = list(islice(files, 0, None, len(files) // _FILES_SAMPLED + 1))
    folders = (Path(os.path.abspath(usual)), *Path(os.path.abspath(catalog.path)).parents)
    return max(folders, key=lambda folder: sum(cited_file(folder, file) is not None for file in files))


def cited_file(root: Path, name: str) -> Path | None:
    """The file of this name, if there is one. intltool cites `app.desktop.in` as `app.desktop.in.h`."""
    for spelling in (name, name.removesuffix(".h") if name.endswith(".in.h") else name):
        if os.path.isfile(file := os.path.normpath(root / spelling)):
            return Path(file)
    return None


@dataclass(frozen=True, slots=True)
class Coverage:
    """What is known of a template that was extracted here and now, and not by the project's own tool."""

    base: Path
    """The folder that its references start from."""
    accounts_for: Callable[[Path], bool]
    """Whether a file was read in full, or left out on purpose."""
    comment_tags: tuple[str, ...]
    is_complete: bool = True
    """No file that was to be read had to be passed over."""
    forces_line_numbers: bool = False


class ReferenceStyle:
    """How one catalog cites its sources: from which folder, with or without lines, or not at all."""

    def __init__(self, catalog: Catalog, coverage: Coverage | None) -> None:
        places = [place for entry in catalog.messages for place in entry.references]
        is_free = not catalog.messages or bool(coverage and coverage.forces_line_numbers)
        self._has_files = is_free or bool(places)
        self._has_lines = is_free or any(split_reference(place)[1] for place in places)
        self._start = "./" if coverage and places and all(place.startswith("./") for place in places) else ""
        self._coverage = coverage
        self._root = reference_root(catalog, coverage.base) if coverage else Path()
        self._names: dict[str, str] = {}
        self._unread: dict[str, bool] = {}

    def spell(self, references: Iterable[str]) -> tuple[str, ...]:
        """A template's references, as this catalog would write them."""
        return tuple(dict.fromkeys(map(self._spell, references))) if self._has_files else ()

    def unread(self, references: Iterable[str]) -> list[str]:
        """Those of the catalog's references whose file exists, and may hold messages that the template lacks."""
        return [place for place in references if self._is_unread(split_reference(place)[0])]

    def _spell(self, reference: str) -> str:
        name, line = split_reference(reference)
        if self._coverage and (self._start or self._root != self._coverage.base):
            if name not in self._names:
                self._names[name] = (
                    self._start + Path(os.path.relpath(self._coverage.base / name, self._root)).as_posix()
                )
            return self._names[name] + (line if self._has_lines else "")
        return reference if self._has_lines else reference.removesuffix(line)

    def _is_unread(self, name: str) -> bool:
        if self._coverage is None:
            return False
        if name not in self._unread:
            file = cited_file(self._root, name) or cited_file(self._coverage.base, name)
            self._unread[name] = file is not None and not self._coverage.accounts_for(file)
        return self._unread[name]
