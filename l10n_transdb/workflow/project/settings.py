"""A project's settings: l10n-transdb.toml, or the `[tool.l10n-transdb]` table of pyproject.toml."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from l10n_transdb.errors import InputError
from l10n_transdb.text.files import read_text

TABLE = "l10n-transdb"
OWN_FILE = "l10n-transdb.toml"
FORMAT_VERSION = 2
"""Stated as `version`; absent means 1. Version 2 added `domains`."""
DOMAIN_PLACES = ("sources", "source", "template", "catalogs", "paths")
"""The settings that describe a project of one domain."""
NOT_WRITABLE = "a settings file may name a file that is hidden or outside the project only if it is a document"
_DOCUMENTS = (".po", ".pot", ".html", ".htm", ".md", ".markdown", ".txt", ".json", ".csv", ".tsv", ".stem")


@dataclass(frozen=True)
class Settings:
    path: Path
    values: dict[str, Any]
    """The settings that stand for options, and the commands' own tables."""
    text: str
    domains: list[dict[str, Any]] = field(default_factory=list)

    def resolve(self, path: str) -> str:
        """A path of the file's, as seen from the working folder."""
        return os.path.normpath(self.path.parent / os.path.expanduser(path))

    def may_write(self, path: str) -> bool:
        """Not to a file that a shell, git or Python may run, such as `~/.profile`: the project may be a stranger's."""
        file, root = Path(os.path.realpath(self.resolve(path))), Path(os.path.realpath(self.path.parent))
        parts = (
            file.parts[len(Path(os.path.commonpath([file, root])).parts) :] if file.drive == root.drive else file.parts
        )
        if file.suffix.lower() in _DOCUMENTS:
            return True
        if any(part.startswith(".") for part in parts):
            return file.is_dir()
        return file.is_relative_to(root) or not (file.suffix or file.is_file())

    def heading(self, *tables: str) -> str:
        """How the file names a sub-table, or its main table."""
        names = tables if self.path.name == OWN_FILE else ("tool", TABLE, *tables)
        return f"[{'.'.join(names)}]" if names else OWN_FILE

    def error(self, cause: str, tables: tuple[str, ...], key: str, occurrence: int = 0) -> InputError:
        """An error at the line where `key` of the given sub-table is set, else at that table's heading."""
        names = tables if self.path.name == OWN_FILE else (TABLE, *tables)
        heading = r"\W+".join(map(re.escape, names))
        starts = [found.end() for found in re.finditer(rf"""{heading}["' ]*\]""", self.text)] if names else []
        start = starts[occurrence] if occurrence < len(starts) else 0
        pattern = re.compile(rf"""(?<![\w-]){re.escape(key)}["']? *[=.\]]""")
        found = key and (pattern.search(self.text, start) or pattern.search(self.text))
        place = found.start() if found else start
        return InputError(cause, self.path, self.text.count("\n", 0, place) + 1 if found or start else None)


def find_settings() -> Settings | None:
    """The nearest settings in the working folder or above it. Of pyproject.toml files, only the nearest counts."""
    here, may_be_python = Path.cwd(), True
    for folder in (here, *here.parents):
        if settings := settings_in(folder, may_be_python):
            return settings
        may_be_python = may_be_python and not os.path.isfile(folder / "pyproject.toml")
    return None


def settings_in(folder: Path, may_be_python: bool = True) -> Settings | None:
    own, shared = (Path(os.path.relpath(folder / name)) for name in (OWN_FILE, "pyproject.toml"))
    settings = _of_pyproject(shared) if may_be_python and os.path.isfile(shared) else None
    if not os.path.isfile(own):
        return settings
    if settings:
        raise settings.error(f"there are settings both here and in {own}; keep one of the two", (), "")
    text = read_text(own)
    values = _parse(text, own)
    # The table may have been moved here with its heading.
    return _settings(own, _table(values, own, text) or values, text)


def _of_pyproject(path: Path) -> Settings | None:
    text = read_text(path)
    if not re.search("l10n[-_]transdb", text, re.IGNORECASE):
        return None
    table = _table(_parse(text, path), path, text)
    return None if table is None else _settings(path, table, text)


def _parse(text: str, path: Path) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"at line (\d+)", str(error))
        raise InputError(f"not valid TOML: {error}", path, int(line[1]) if line else None) from None


def _table(document: dict[str, Any], path: Path, text: str) -> dict[str, Any] | None:
    tools = document.get("tool")
    if not isinstance(tools, dict):
        return None
    for name, table in tools.items():
        if name.lower().replace("_", "-") == TABLE and (name != TABLE or not isinstance(table, dict)):
            raise Settings(path, {}, text).error(f"the settings belong in a table named [tool.{TABLE}]", (), name)
    return tools.get(TABLE)


def _settings(path: Path, values: dict[str, Any], text: str) -> Settings:
    version, domains = values.pop("version", 1), values.pop("domains", [])
    settings = Settings(path, values, text, domains)
    if type(version) is not int or version < 1:
        raise settings.error(f"`version` is that of the settings' format, 1 or 2, not {version!r}", (), "version")
    if version > FORMAT_VERSION:
        cause = f"the settings have format {version}, newer than {FORMAT_VERSION}; upgrade l10n-transdb"
        raise settings.error(cause, (), "version")
    if not isinstance(domains, list) or not all(isinstance(domain, dict) for domain in domains):
        raise settings.error(f"each domain is a table headed [{settings.heading('domains')}]", (), "domains")
    if domains and (key := next((key for key in DOMAIN_PLACES if key in values), None)):
        raise settings.error(f"where there are domains, {key!r} belongs in one of them", (), key)
    return settings
