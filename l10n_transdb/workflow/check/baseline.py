"""A baseline: the findings that a project has accepted for now, so that only new ones count."""

import json
import os
from dataclasses import replace
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.reports.findings import CheckResult
from l10n_transdb.text.files import read_text, write_atomically

FORMAT_VERSION = 1

Baseline = dict[str, list[str]]
"""The fingerprints of findings, by catalog. Paths are relative to the baseline file, so any checkout can use it."""


def read_baseline(path: Path) -> Baseline:
    if not path.exists():
        raise InputError("no such baseline; create it with --write-baseline", path)
    try:
        content = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"the baseline is not JSON: {error.msg}", path, error.lineno) from None
    except RecursionError:
        content = None
    version, catalogs = (content.get("version"), content.get("catalogs")) if isinstance(content, dict) else (None, None)
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(f"the baseline has format {version}, newer than {FORMAT_VERSION}; upgrade l10n-transdb", path)
    well_formed = isinstance(catalogs, dict) and all(
        isinstance(known, list) and all(isinstance(one, str) for one in known) for known in catalogs.values()
    )
    if version != FORMAT_VERSION or catalogs is None or not well_formed:
        raise InputError("this is not a baseline written by 'l10n-transdb check --write-baseline'", path)
    return dict(catalogs)


def write_baseline(path: Path, result: CheckResult) -> None:
    """Record the findings of the checked catalogs. What the file says about other catalogs stays."""
    catalogs = read_baseline(path) if path.exists() else {}
    current: dict[str, set[str]] = {file: set() for file in result.entries}
    for finding in result.findings:
        current[finding.file].add(finding.fingerprint)
    catalogs |= {_name(file, path): sorted(fingerprints) for file, fingerprints in current.items()}
    content = {"version": FORMAT_VERSION, "catalogs": {name: known for name, known in catalogs.items() if known}}
    write_atomically(path, (json.dumps(content, indent=2, sort_keys=True) + "\n").encode())


def without_known(result: CheckResult, baseline: Baseline, path: Path) -> CheckResult:
    """The result less the findings in `baseline`, which was read from `path`."""
    known = {file: set(baseline.get(_name(file, path), ())) for file in result.entries}
    return replace(result, findings=tuple(f for f in result.findings if f.fingerprint not in known[f.file]))


def _name(catalog: str, baseline: Path) -> str:
    try:
        return Path(os.path.relpath(Path(catalog).resolve(), baseline.resolve().parent)).as_posix()
    except ValueError:  # On another Windows drive.
        return Path(catalog).resolve().as_posix()
