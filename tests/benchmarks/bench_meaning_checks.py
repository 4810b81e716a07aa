"""What the meaning checks catch of several kinds of mistake, their false alarms, and how long they take.

Usage: bench_meaning_checks.py FOLDER LANGUAGE... [--db 'work/{}.db']
FOLDER holds <language>/<project>.po, none of them learned. `{}` in the database's name stands for the language.
"""

import argparse
import re
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator
from l10n_transdb.workflow.entries import human_pairs

KINDS = ("right", "opposite", "number", "clause", "untranslated", "language")
PAIRS = "enable/disable import/export show/hide open/close add/remove next/previous first/last left/right before/after"
PAIRS += " start/stop upload/download minimum/maximum lock/unlock increase/decrease source/destination top/bottom"
OPPOSITES = {one: other for pair in PAIRS.split() for one, other in (pair.split("/"), pair.split("/")[::-1])}
MISTAKEN_FOR = {"ja": "zh_CN", "zh_CN": "ja", "ko": "ja", "es": "pt", "pt": "es", "pt_BR": "es", "fr": "es", "ru": "pl"}


def spoiled(pair, catalog, foreign, random):
    words = len(pair.source.split())
    found = re.search(rf"\b(?:{'|'.join(OPPOSITES)})\b", pair.source, re.IGNORECASE)
    if found and OPPOSITES[found[0].lower()] not in pair.source.lower():
        yield "opposite", replace(pair, source=pair.source.replace(found[0], OPPOSITES[found[0].lower()], 1))
    if number := re.search(r"(?<![\w%$.{])\d+(?![\w$])", pair.target):
        yield "number", replace(pair, target=pair.target.replace(number[0], str(int(number[0]) + 3), 1))
    other = random.choice(catalog)
    if words >= 3 and 3 <= len(other.source.split()) <= 8 and not re.search("[%{<]", other.source):
        yield "clause", replace(pair, target=f"{pair.target.rstrip('.。')}, {other.target}")
    if words >= 3 and pair.source != pair.target and random.random() < 0.3:
        yield "untranslated", replace(pair, target=pair.source)
        if (text := foreign.get(pair.source, pair.target)) != pair.target:
            yield "language", replace(pair, target=text)


def is_flagged(translator, pair):
    review = translator.review(Request(pair.source, pair.context, (), pair.flags, pair.count), pair.target)
    return any(finding.severity == "warning" for finding in review.findings)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("languages", nargs="+")
    parser.add_argument("--db")
    arguments = parser.parse_args()
    print("| language |", " | ".join(f"{kind} %" for kind in KINDS), "| ms a message | ms the second time |")
    for language in arguments.languages:
        total, flagged, seconds = Counter(), Counter(), [0.0, 0.0]
        for path in sorted((arguments.folder / language).glob("*.po")):
            catalog, twin = (
                human_pairs(read_catalog(path)),
                path.parents[1] / MISTAKEN_FOR.get(language, "fr") / path.name,
            )
            foreign = {pair.source: pair.target for pair in human_pairs(read_catalog(twin))} if twin.exists() else {}
            translator = Translator(language, db=arguments.db and arguments.db.format(language), memory=catalog)
            translator.review("Open", "Open")
            for round_ in (0, 1):
                start = time.process_time()
                alarms = sum(is_flagged(translator, pair) for pair in catalog)
                seconds[round_] += time.process_time() - start
            total["right"] += len(catalog)
            flagged["right"] += alarms
            random = Random(path.name)
            for kind, wrong in (item for pair in catalog for item in spoiled(pair, catalog, foreign, random)):
                total[kind] += 1
                flagged[kind] += is_flagged(translator, wrong)
        shares = (f"{100 * flagged[kind] / (total[kind] or 1):.1f}" for kind in KINDS)
        print(
            f"| {language} |", " | ".join([*shares, *(f"{1e3 * each / total['right']:.2f}" for each in seconds)]), "|"
        )


if __name__ == "__main__":
    main()
