"""Whole processes, timed beside the peers. Usage: bench_speed.py CORPUS [peers] [start] [push] [scale] [learning]

CORPUS holds train/ and dev/, each of <language>/<project>.po. A peer that is not installed is left out: msgmerge,
translate-toolkit's pofilter, and Apertium with apertium-eng-spa. Needs a Unix, for the memory figures.
`push` also times the command in $EARLIER_RELEASE, if that is set.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import polib

RUNS = 3
FIRST_LANGUAGES = ("de", "en_GB", "es", "fr", "ja", "ko", "pt", "pt_BR", "ru", "zh_CN")
LANGUAGES = ("es", "de", "fr", "pt", "pt_BR", "ru", "pl", "ja", "ko", "zh_CN")


def run(*command, stdin=None, env=None):
    """Wall seconds and peak megabytes of one process."""
    start = time.perf_counter()
    with open(stdin or os.devnull, "rb") as source:
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(list(map(str, command)), stdin=source, stdout=quiet, stderr=quiet, env=env)
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def row(title, commands, runs=RUNS, **options):
    """The median time of running all `commands` one after another."""
    if not shutil.which(commands[0][0]):
        return
    rounds = [[run(*command, **options) for command in commands] for _ in range(runs)]
    seconds = statistics.median(sum(seconds for seconds, _ in results) for results in rounds)
    print(
        f"| {title} | {seconds:.2f} s | {max(size for results in rounds for _, size in results):.0f} MB |", flush=True
    )


def blanked(entries, language, path, keep=0):
    """Write a catalog whose translations after the first `keep` are removed."""
    catalog = polib.POFile(wrapwidth=0)
    catalog.metadata = {"Language": language, "Content-Type": "text/plain; charset=UTF-8"}
    for index, entry in enumerate(entries):
        forms = dict(entry.msgstr_plural) if index < keep else dict.fromkeys(entry.msgstr_plural, "")
        fields = {name: getattr(entry, name) for name in ("msgid", "msgctxt", "msgid_plural", "flags")}
        catalog.append(polib.POEntry(**fields, msgstr=entry.msgstr if index < keep else "", msgstr_plural=forms))
    catalog.save(str(path))
    return path


def distinct_entries(folder):
    found = {(e.msgctxt, e.msgid): e for path in sorted(folder.glob("*.po")) for e in polib.pofile(str(path))}
    return list(found.values())


def learned(corpus, language, work):
    database = work / f"{language}.db"
    if not database.exists():
        row(
            f"{language}: learn the train split",
            [("l10n-transdb", "learn", corpus / "train" / language, "--db", database)],
            1,
        )
    return database


def peers(corpus, work):
    for language in ("es",):
        gold = sorted((corpus / "dev" / language).glob("*.po"))
        folder = work / language
        folder.mkdir()
        empty = [blanked(polib.pofile(str(path)), language, folder / path.name) for path in gold]
        database, out = learned(corpus, language, work), work / "out.po"
        translate = ("l10n-transdb", "translate", "--db", database)
        run(*translate, empty[0], "-o", out)
        row(f"{language}: translate, warm, one process", [(*translate, folder, "--check")])
        row(f"{language}: translate, cold, one process", [("l10n-transdb", "translate", folder, "--check")])
        if shutil.which("msgcat"):
            compendium = work / "compendium.po"
            run("msgcat", "--use-first", *sorted((corpus / "train" / language).glob("*.po")), "-o", compendium)
            merge = ("msgmerge", "-q", "-C", compendium, "-o", out, os.devnull)
            row(f"{language}: msgmerge -C, a process a catalog", [(*merge, path) for path in empty])
        if language == "es":
            text = work / "english.txt"
            text.write_text("\n".join(e.msgid.replace("\n", " ") for path in gold for e in polib.pofile(str(path))))
            row("es: Apertium, one process", [("apertium", "-u", "eng-spa")], stdin=text)
        checks(language, gold[0].parent, work)
        row(
            f"{language}: pofilter",
            [("pofilter", "--progress=none", f"--language={language}", gold[0].parent, work / "found")],
        )


def checks(language, source, work):
    folder, cache = shutil.copytree(source, work / "checked"), work / "check-cache"
    check, env = [("l10n-transdb", "check", folder)], os.environ | {"L10N_TRANSDB_CACHE": str(cache)}
    row(f"{language}: check, with an empty cache", check, 1, env=env)
    shutil.rmtree(cache / "reviews")
    row(f"{language}: check, with the packs compiled", check, 1, env=env)
    row(f"{language}: check again", check, env=env)
    catalog = polib.pofile(str(max(folder.iterdir())), wrapwidth=0)
    edited = [entry for entry in catalog if entry.msgstr][::40][:11]
    for entry, other in pairwise(edited):
        entry.msgstr = other.msgstr
    catalog.save()
    row(f"{language}: check again, after ten edits", check, 1, env=env)


def push(corpus, work):
    folder = work / "push"
    folder.mkdir()
    new = [e for e in polib.pofile(str(corpus / "dev" / "de" / "rhythmbox.po"))[::80] if not e.msgid_plural][:10]
    for language in FIRST_LANGUAGES:
        done = polib.pofile(str(corpus / "dev" / language / "geany.po"))
        blanked(
            [*done, *(polib.POEntry(msgid=e.msgid, msgctxt="new") for e in new)],
            language,
            folder / f"{language}.po",
            len(done),
        )
    for number, program in enumerate(filter(None, ["l10n-transdb", os.environ.get("EARLIER_RELEASE")])):
        command, env = (
            (program, "translate", folder, "--check"),
            os.environ | {"L10N_TRANSDB_CACHE": str(work / f"push{number}")},
        )
        run(*command, env=env)
        row(f"ten new strings in each of ten languages: {program}", [command], env=env)


def start(corpus, work):
    row("--help", [("l10n-transdb", "--help")], 9)
    for language in ("ja", "es", "ru"):
        entries = distinct_entries(corpus / "dev" / language)[:1000]
        done = blanked(entries, language, work / "done.po", keep=1000)
        five = ("l10n-transdb", "translate", blanked(entries, language, work / "five.po", keep=995), "--check")
        row(f"{language}: nothing to do in 1,000 messages", [("l10n-transdb", "translate", done)], 5)
        row(f"{language}: five new strings", [five], 5)
        row(
            f"{language}: the same with an empty cache",
            [five],
            1,
            env=os.environ | {"L10N_TRANSDB_CACHE": str(work / language / "new")},
        )


def scale(corpus, work):
    entries = distinct_entries(corpus / "train" / "es")
    database = learned(corpus, "es", work)
    for size in (5_000, 50_000):
        # Another first word keeps each message out of the memory.
        chosen = [
            polib.POEntry(msgid=f"Note: {e.msgid}", msgctxt=e.msgctxt) for e in entries[:: len(entries) // size][:size]
        ]
        path = blanked(chosen, "es", work / "large.po")
        row(
            f"es: {size:,} messages, warm, --jobs 1",
            [("l10n-transdb", "translate", path, "--check", "--db", database, "--jobs", 1)],
            1,
        )
    for title, text in (
        ("prose", " ".join(e.msgid for e in entries if e.msgid.endswith("."))),
        ("one list", "file and " * 1200),
    ):
        path = blanked([polib.POEntry(msgid=text[:10_000].replace("%", ""))], "es", work / "long.po")
        row(
            f"es: a message of 10,000 characters, {title}",
            [("l10n-transdb", "translate", path, "--check", "--db", database)],
            1,
        )


def learning(corpus, work):
    for count in (1, 10):
        # The translations of ten languages, filed under one, are ten times the pairs and ten times the words.
        folder, pairs = work / f"pairs-{count}", 0
        folder.mkdir()
        for path in (path for code in LANGUAGES[:count] for path in sorted((corpus / "train" / code).glob("*.po"))):
            catalog = polib.pofile(str(path), wrapwidth=0)
            catalog.metadata["Language"], pairs = "es", pairs + len(catalog)
            catalog.save(str(folder / f"{path.parent.name}-{path.name}"))
        row(f"learn {pairs:,} pairs", [("l10n-transdb", "learn", folder, "--db", folder / "large.db")], 1)


def main(corpus, *parts):
    print("| run | wall time | memory |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for part in (peers, start, push, scale, learning):
            if not parts or part.__name__ in parts:
                part(Path(corpus), Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
