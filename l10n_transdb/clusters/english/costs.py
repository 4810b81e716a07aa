"""The named costs by which the parser prefers one reading to another."""

from functools import cache
from pathlib import Path

TABLE = Path(__file__).with_name("costs.tsv")
Costs = dict[str, float]


@cache
def read_costs() -> Costs:
    rows = (line.split("\t") for line in TABLE.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    return {name: float(value) for name, value in rows}
