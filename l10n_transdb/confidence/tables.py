"""The fitted numbers, as scripts/fit_confidence.py stores them."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from zlib import crc32

from l10n_transdb.confidence.forest import Forest

TABLES = Path(__file__).with_name("fitted")
MODEL = "model"


@dataclass(frozen=True, slots=True)
class Forests:
    """Shared by all languages."""

    words: Forest
    """The chance that a translator keeps one choice of word."""
    text: Forest
    engine: Forest


@dataclass(frozen=True, slots=True)
class Calibration:
    """One language's own numbers."""

    slope: float
    shift: float
    rows: Mapping[str, int]
    """By `row_key`, how many thousandths more often than expected a text that the row worded could ship."""

    def calibrated(self, odds: float) -> float:
        return self.slope * odds + self.shift


@cache
def row_key(row: str) -> str:
    return f"{crc32(row.encode()):08x}"[:6]


@cache
def load_model() -> Forests:
    table = json.loads((TABLES / f"{MODEL}.json").read_bytes())
    return Forests(*(Forest(*table[name]) for name in ("words", "text", "engine")))


@cache
def load_profile(name: str, fallback: str) -> Calibration:
    path = TABLES / f"{name}.json"
    return Calibration(**json.loads((path if path.is_file() else TABLES / f"{fallback}.json").read_bytes()))
