"""What writing.toml says of each script. It holds for any language in that script, with a pack or without."""

import tomllib
from pathlib import Path
from typing import Any

WRITING: dict[str, dict[str, Any]] = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
LONG_VOWEL: str = WRITING["kana"]["long_vowel"]


def of_every_script(key: str) -> list[Any]:
    return [table[key] for table in WRITING.values() if key in table]
