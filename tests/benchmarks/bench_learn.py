"""Times learning a folder of catalogs, and asking what was learned. Usage: bench_learn.py FOLDER CATALOG

CATALOG is of the same language and not in FOLDER.
"""

import sys
import tempfile
import time
from pathlib import Path

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.clusters.setting import setting_of
from l10n_transdb.engines.cluster import ClusterEngine
from l10n_transdb.learning.decoder.scorer import choose
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.model import Request
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.split import split
from l10n_transdb.text.sentences import split_sentences
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.learn import learn

MOST_SECONDS, MOST_MEGABYTES = 60, 1500


def timed(title, action):
    start = time.process_time()
    result = action()
    seconds = time.process_time() - start
    print(f"{title}: {seconds:.3f} s of CPU")
    return result, seconds


def peak_megabytes():
    if sys.platform == "win32":
        return 0
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def time_scorer(language, db, pairs):
    resources = Resources("en", language, db)
    engine, jobs = ClusterEngine(resources), []
    for pair in pairs:
        request, message = Request(pair.source, pair.context, flags=pair.flags), split(pair.source, pair.flags)
        if not resources.evidence.recall(request, message):
            setting = setting_of(request, message)
            jobs += [(engine.drafts(each.text, setting), message.parts) for each in split_sentences(message.masked)]
    evidence = Evidence(language, db=db)
    timed("open the database", lambda: evidence.weighted)
    _, seconds = timed("score", lambda: [choose(drafts, evidence, parts) for drafts, parts in jobs])
    print(f"scorer: {1000 * seconds / len(pairs):.2f} ms a message")


def main(work):
    folder, catalog = Path(sys.argv[1]), read_catalog(sys.argv[2])
    language, db = catalog.language, work / "learned.db"
    result, seconds = timed("learn", lambda: learn([folder], db, languages=[language]))
    megabytes = peak_megabytes()
    print(f"{result.languages[0].total:,} pairs, peak {megabytes:.0f} MB, database {db.stat().st_size / 1e6:.0f} MB")
    pairs = human_pairs(catalog)[:1000]
    timed(f"learn {len(pairs)} messages in memory", lambda: Evidence(language, memory=pairs).phrasebook(True))
    time_scorer(language, db, pairs)
    return seconds > MOST_SECONDS or megabytes > MOST_MEGABYTES


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        sys.exit(main(Path(scratch)))
