"""How long a large report takes to write, and to become usable in headless Chromium.

Usage: bench_report.py FOLDER [ENTRIES]
FOLDER holds <language>/<project>.po. Copies of its Japanese, Spanish and German catalogs are emptied and translated
by machine until there are ENTRIES (default 10,000). Exits 1 if the page takes more than 2 s to become usable.
"""

import contextlib
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from runpy import run_path
from statistics import median

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.writer import write_catalog
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.review.report import write_report
from l10n_transdb.workflow.translate.job import translate_catalogs

LIMIT_SECONDS = 2
LOADS = 5
# Runs a step, and gives the milliseconds until the frame after its result is painted.
TIMED = """
const [step, result, fromNavigation, done] = arguments;
const since = fromNavigation ? 0 : performance.now();
const $ = (selector) => document.querySelector(selector);
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
const set = (id, value, event) => Object.assign($(id), {value}).dispatchEvent(new Event(event));
({
  "open, and accept the first entry": () => press("a"),
  "search": () => set("#search", "cannot open file", "input"),
  "show all again": () => $("#clear").click(),
  "why this?": () => press("w"),
  "accept all": () => ["#accept-all", "#confirm-yes"].forEach((id) => $(id).click()),
  "overview": () => $("[data-view=overview]").click(),
})[step]();
const wait = () => ($(result) ? setTimeout(() => done(performance.now() - since)) : requestAnimationFrame(wait));
requestAnimationFrame(wait);
"""
STEPS = {
    "open, and accept the first entry": ".decision, textarea",
    "search": "#entries:not(:has(.entry:nth-child(30)))",
    "show all again": ".entry:nth-child(30)",
    "why this?": ".why > *",
    "accept all": ".decision",
    "overview": ".figures",
}


def copy_emptied(folder, wanted):
    for path in (path for language in ("ja", "es", "de") for path in sorted((folder / language).glob("*.po"))):
        catalog = read_catalog(path)
        kept = catalog.messages[:wanted]
        catalog.entries = [catalog.header, *(replace(entry, msgstr=("",) * len(entry.msgstr)) for entry in kept)]
        write_catalog(catalog, Path("locale", path.parent.name, path.name))
        wanted -= len(kept)
        if not wanted:
            return


def time_page(report):
    browser = run_path(str(Path(__file__).parents[1] / "reports" / "browsers.py"))["start_chromium"](
        Path.cwd() / "profile"
    )
    seconds = {step: [] for step in STEPS}
    try:
        for _ in range(LOADS):
            browser.get(report.resolve().as_uri())
            for number, (step, result) in enumerate(STEPS.items()):
                seconds[step].append(browser.execute_async_script(TIMED, step, result, number == 0) / 1000)
            browser.execute_script("localStorage.clear(); sessionStorage.clear()")
            browser.get("about:blank")
    finally:
        browser.quit()
    return seconds


def main(folder, entries="10000"):
    folder, report = Path(folder).resolve(), Path("report.html")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch, contextlib.chdir(scratch):
        copy_emptied(folder, int(entries))
        traced = translate_catalogs([Path("locale")], EngineOptions(), trace=True).traced
        start = time.process_time()
        states = write_report(list(traced), report, produced=traced).states
        spent, size = time.process_time() - start, report.stat().st_size / 1e6
        print(f"{states.total()} entries, {states['machine']} by machine: {spent:.1f} s of CPU, {size:.1f} MB")
        seconds = time_page(report)
    print("| step | median s | slowest s |")
    for step, times in seconds.items():
        print(f"| {step} | {median(times):.2f} | {max(times):.2f} |")
    return int(median(next(iter(seconds.values()))) > LIMIT_SECONDS)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
