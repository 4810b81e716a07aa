"""The `[tool.l10n-transdb]` table of the nearest pyproject.toml."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from l10n_transdb.errors import InputError
from l10n_transdb.text.files import read_text

TABLE = "l10n-transdb"


@dataclass(frozen=True)
class Settings:
    path: Path
    values: dict[str, Any]
    text: str

    def resolve(self, path: str) -> str:
        """A path of the file's, as seen from the working folder."""
        return os.path.normpath(self.path.parent / os.path.expanduser(path))

    def error(self, cause: str, tables: tuple[str, ...], key: str) -> InputError:
        """An error at the line where `key` of the given sub-table is set."""
        name, heading = re.escape(key), r"\W+".join(map(re.escape, (TABLE, *tables)))
        table = re.search(rf"""{heading}["' ]*\]""", self.text)
        pattern = re.compile(rf"""(?<![\w-]){name}["']? *[=.\]]""")
        found = pattern.search(self.text, table.end() if table else 0) or pattern.search(self.text)
        return InputError(cause, self.path, self.text.count("\n", 0, found.start()) + 1 if found else None)


def find_settings() -> Settings | None:
    """The settings of the first pyproject.toml in the working folder or above it, if it has any."""
    here = Path.cwd()
    folder = next((each for each in (here, *here.parents) if os.path.isfile(each / "pyproject.toml")), None)
    if folder is None:
        return None
    path = Path(os.path.relpath(folder / "pyproject.toml"))
    text = read_text(path)
    if not re.search("l10n[-_]transdb", text, re.IGNORECASE):
        return None
    import tomllib

    try:
        tools = tomllib.loads(text).get("tool")
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"at line (\d+)", str(error))
        raise InputError(f"not valid TOML: {error}", path, int(line[1]) if line else None) from None
    if not isinstance(tools, dict):
        return None
    for name, table in tools.items():
        if name.lower().replace("_", "-") == TABLE and (name != TABLE or not isinstance(table, dict)):
            raise Settings(path, {}, text).error(f"the settings belong in a table named [tool.{TABLE}]", (), name)
    return Settings(path, tools[TABLE], text) if TABLE in tools else None
