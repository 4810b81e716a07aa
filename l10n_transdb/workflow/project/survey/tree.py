"""What every kind of project is recognised from: its files, and its catalogs in groups."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from l10n_transdb.catalog.layout import domain_in_tree, locale_folder, place_language
from l10n_transdb.catalog.model import Catalog
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.references import cited_file, cited_files, reference_root
from l10n_transdb.errors import TransdbError
from l10n_transdb.extractors.walk import walk_files

_SIDE_FOLDERS = frozenset({"test", "tests", "testing", "example", "examples", "fixtures", "subprojects", "vendor"})
_CATALOGS_SAMPLED = 3
_KEYWORD = re.compile(r"""(?:--keyword[= ]|(?<!\S)-k ?)['"]?([A-Za-z_][\w]*(?::\d[\dct,]*(?<!,))?)(?![\w:])""")


@dataclass
class Sketch:
    """A domain as it is to be written into the settings. Its paths are absolute."""

    kind: str
    catalogs: Path
    name: str | None = None
    template: Path | None = None
    sources: list[Path] = field(default_factory=list)
    excluded: list[Path] = field(default_factory=list)
    options: dict[str, list[str] | str] = field(default_factory=dict)
    group: "CatalogGroup | None" = None
    is_optional: bool = False
    """Worth a domain only if its sources have a message."""
    remarks: list[str] = field(default_factory=list)

    def add(self, option: str, values: Iterable[str]) -> None:
        if merged := list(dict.fromkeys([*self.options.get(option, ()), *values])):
            self.options[option] = merged


@dataclass
class CatalogGroup:
    """One domain's catalogs in one folder."""

    folder: Path
    name: str | None
    files: list[Path]

    @cached_property
    def sample(self) -> Catalog | None:
        """The one that is likeliest to be up to date: of the largest, the last extracted."""
        catalogs = []
        for file in sorted(self.files, key=lambda file: -file.stat().st_size)[:_CATALOGS_SAMPLED]:
            # The run will name its fault.
            with suppress(TransdbError):
                catalogs.append(read_catalog(file))
        return max(catalogs, key=lambda catalog: catalog.header_field("POT-Creation-Date"), default=None)

    def cited(self, root: Path) -> list[Path]:
        """The project's files that the catalogs name as their sources."""
        if self.sample is None:
            return []
        start = reference_root(self.sample, root)
        files = (cited_file(start, name) for name in cited_files(self.sample))
        return [file for file in files if file and file.is_relative_to(root)]


class ProjectTree:
    def __init__(self, root: Path) -> None:
        self.root = Path(os.path.abspath(root))
        files = sorted(filter(Path.is_file, walk_files(self.root)))
        own = [file for file in files if _SIDE_FOLDERS.isdisjoint(file.relative_to(self.root).parts[:-1])]
        self.files = own
        self.left_out = sorted({locale_folder(file) for file in {*files} - {*own} if file.suffix == ".po"})
        """Folders of catalogs that belong to tests, examples or other projects."""
        grouped: dict[tuple[Path, str | None], list[Path]] = defaultdict(list)
        for file in own:
            if file.suffix.lower() == ".po":
                grouped[locale_folder(file), _domain_of(file)].append(file)
        self.unclaimed = [CatalogGroup(folder, name, members) for (folder, name), members in grouped.items()]

    def named(self, *names: str) -> list[Path]:
        return [file for file in self.files if file.name in names]

    def claim(self, folder: Path, name: str | None = None) -> list[CatalogGroup]:
        """Take the groups in a folder, or the one of a name there, so that no other kind of project gets them."""
        taken = [group for group in self.unclaimed if group.folder == folder and name in (None, group.name)]
        self.unclaimed = [group for group in self.unclaimed if group not in taken]
        return taken

    def template_of(self, folder: Path, name: str | None) -> Path | None:
        """The nearest template of this name; for catalogs with no name, the one beside them."""
        templates = [file for file in self.files if file.suffix == ".pot"]
        fitting = [file for file in templates if (file.stem == name if name else file.parent == folder)]
        near = [file for file in fitting if folder.is_relative_to(file.parent) or file.is_relative_to(folder)]
        return max(near, key=lambda file: len(file.parts), default=None)


def text_of(*files: Path) -> str:
    """What build files say, to be searched and never run. One that is missing says nothing."""
    texts = []
    for file in files:
        with suppress(OSError):
            texts.append(file.read_text("utf-8-sig", "replace"))
    return "\n".join(texts)


def keywords_in(commands: str) -> list[str]:
    """
    >>> keywords_in("xgettext --keyword=tr -k trn:1,2 --keyword=Q_:1g")
    ['tr', 'trn:1,2']
    """
    return _KEYWORD.findall(commands)


def common_folder(files: Iterable[Path]) -> Path:
    return Path(os.path.commonpath([file.parent for file in files]))


def _domain_of(file: Path) -> str | None:
    if name := domain_in_tree(file):
        return name
    shown = place_language(file)
    if shown and file.stem.endswith(shown[1]):
        return file.stem.removesuffix(shown[1])[:-1] or None
    return file.stem if shown else None
