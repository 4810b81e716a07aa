"""Compare extraction from Python files with xgettext and `pybabel extract`: what each finds, and its CPU time.

    pip download --no-deps django sphinx
    python tests/benchmarks/bench_extract.py django-*.whl sphinx-*.whl

Exits 1 if a message that both others find is missed, or if extraction is slower than `pybabel extract`.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import polib

# All three tools get the same keywords: those that Django and Sphinx add to gettext's own.
KEYWORDS = [
    f"--keyword={keyword}"
    for keyword in (
        *("__", "gettext_noop", "gettext_lazy", "ngettext_lazy:1,2"),
        *("pgettext:1c,2", "pgettext_lazy:1c,2", "npgettext:1c,2,3", "npgettext_lazy:1c,2,3"),
    )
]
OURS = "l10n-transdb"


def commands(files):
    scripts = Path(sys.executable).parent
    return {
        OURS: [scripts / OURS, "extract", ".", *KEYWORDS, "-o"],
        "pybabel": [scripts / "pybabel", "-q", "extract", "--ignore-dirs=.*", "-cTranslators", *KEYWORDS, ".", "-o"],
        "xgettext": ["xgettext", "--from-code=UTF-8", "-cTranslators", *KEYWORDS, *files, "-o"],
    }


def cpu_seconds(command, folder):
    before = os.times()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def compare(wheel, folder, runs):
    with zipfile.ZipFile(wheel) as archive:
        files = sorted(name for name in archive.namelist() if name.endswith(".py"))
        archive.extractall(folder, files)
    print(f"{wheel.name}: {len(files)} Python files")
    found, seconds = {}, {}
    for tool, command in commands(files).items():
        output = folder / f"{tool}.pot"
        seconds[tool] = statistics.median(cpu_seconds([*command, output], folder) for _ in range(runs))
        found[tool] = {(entry.msgctxt, entry.msgid, entry.msgid_plural): entry for entry in polib.pofile(output)}
        print(f"  {tool:13} {len(found[tool]):5} messages {seconds[tool]:6.2f} s")
    agreed = found["pybabel"].keys() & found["xgettext"].keys()
    missed = agreed - found[OURS].keys()
    print(f"  found by both others: {len(agreed)}, of which missed: {len(missed)}")
    for key in sorted({key for entries in found.values() for key in entries}, key=repr):
        finders = [tool for tool in found if key in found[tool]]
        if len(finders) < len(found):
            place = ":".join(found[finders[0]][key].occurrences[0])
            print(f"  only {' and '.join(finders)}: {place}: {key[1]!r}")
    for key in sorted(agreed - missed, key=repr):
        ours, theirs = (sorted(found[tool][key].flags) for tool in (OURS, "xgettext"))
        if ours != theirs:
            print(f"  flags {ours}, xgettext {theirs}: {key[1][:70]!r}")
    return not missed and seconds[OURS] <= seconds["pybabel"]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wheels", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="the median of this many runs is reported")
    arguments = parser.parse_args()
    passed = True
    for wheel in arguments.wheels:
        with tempfile.TemporaryDirectory() as folder:
            passed &= compare(wheel, Path(folder), arguments.runs)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
