"""Writes the manual's table of checks from the registry."""

from pathlib import Path

from l10n_transdb.checks.registry import CHECKS

PAGE = Path(__file__).parents[1] / "docs" / "check-list.md"
HEAD = """\
# List of checks

`l10n-transdb check --list` prints this table. The severity is the gravest that a check's findings can have.
[Checks](checks.md) and [message syntax](syntax.md) say how they work, and how to switch one off.

| check | severity | finds |
|---|---|---|
"""

if __name__ == "__main__":
    rows = "".join(f"| `{check.id}` | {check.severity} | {check.description} |\n" for check in CHECKS.values())
    PAGE.write_text(HEAD + rows, encoding="utf-8")
