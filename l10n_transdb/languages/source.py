"""A pack's TOML file, able to say on which line a bad value stands."""

import re
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from l10n_transdb.errors import PackError
from l10n_transdb.text.files import read_text


class TomlFile:
    """An absent file reads as an empty one."""

    def __init__(self, path: Path, respell: Callable[[str], str] | None = None) -> None:
        self.path = path
        self.text = read_text(path) if path.is_file() else ""
        self.text = respell(self.text) if respell else self.text
        try:
            self.data: dict[str, Any] = tomllib.loads(self.text)
        except tomllib.TOMLDecodeError as error:
            line = re.search(r"line (\d+)", str(error))
            raise PackError(str(error), path, int(line[1]) if line else None) from None

    def error(self, cause: str, *keys: str) -> PackError:
        """An error at the place where the last of `keys` follows the earlier ones."""
        offset = 0
        for key in keys:
            found = re.compile(rf"""^[ \t]*\[*["']?{re.escape(key)}["']?[ \t]*[].=]""", re.M).search(self.text, offset)
            offset = found.start() if found else max(self.text.find(key, offset), offset)
        return PackError(cause, self.path, self.text.count("\n", 0, offset) + 1)

    def strings(self, value: object, *keys: str) -> list[str]:
        """A value that may be one string or a list of them."""
        values: list[Any] = value if isinstance(value, list) else [value]
        if not all(isinstance(item, str) for item in values):
            raise self.error(f"{keys[-1]} must be a string or a list of strings", *keys)
        return values

    def pattern(self, value: object, *keys: str) -> re.Pattern[str]:
        try:
            return re.compile(str(value))
        except re.error as error:
            raise self.error(f"bad regular expression {value!r}: {error}", *keys) from None

    def tables(self) -> dict[str, dict[str, Any]]:
        """The file's content, where all of it must be tables."""
        for name, table in self.data.items():
            if not isinstance(table, dict):
                raise self.error(f"{name} must be a table, written [{name}]", name)
        return self.data
