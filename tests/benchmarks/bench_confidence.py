"""How long rating a translation takes, beside the whole pipeline.

Usage: bench_confidence.py FOLDER LANGUAGE...
FOLDER holds <language>/<project>.po. Each catalog starts with empty caches, as it does in a run.
"""

import gc
import sys
import time
from pathlib import Path

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.confidence.estimator import Estimator
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator
from l10n_transdb.workflow.entries import human_pairs


class Timed(Estimator):
    seconds = 0.0

    def confidence(self, *arguments):
        start = time.process_time()
        result = super().confidence(*arguments)
        Timed.seconds += time.process_time() - start
        return result


def main(folder, *languages):
    gc.disable()
    print("| language | messages | confidence, µs a message | all, µs a message |")
    for language in languages:
        Timed.seconds, count, seconds = 0.0, 0, 0.0
        for path in sorted(Path(folder, language).glob("*.po")):
            pairs, start = human_pairs(read_catalog(path)), time.process_time()
            translator = Translator(language)
            translator._judge.estimator = Timed(translator._resources)
            for pair in pairs:
                translator.translate(Request(pair.source, pair.context, flags=pair.flags, count=pair.count))
            count, seconds = count + len(pairs), seconds + time.process_time() - start
        print(f"| {language} | {count} | {1e6 * Timed.seconds / count:.0f} | {1e6 * seconds / count:.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
