"""Times compiling a pack, loading JMdict and asking it. Usage: bench_dictionary.py [JMDICT [DB]]"""

import os
import sys
import tempfile
import time
from pathlib import Path

from l10n_transdb.languages.compiled import open_lexicon
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.lexicon.importers.loading import load_dictionaries
from l10n_transdb.lexicon.store import open_database

JMDICT = Path(__file__).resolve().parents[3] / "shared" / "dictionaries" / "jmdict.xml.gz"
MOST_SECONDS, MOST_MEGABYTES = 90, 1000


def timed(title, action):
    start = time.process_time()
    result = action()
    seconds = time.process_time() - start
    print(f"{title}: {seconds:.3f} s of CPU")
    return result, seconds


def peak_megabytes():
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def load(jmdict, db):
    with open_database(db, write=True) as database:
        return dict(load_dictionaries(database, [("jmdict", jmdict)]))["jmdict"]


def main(folder):
    jmdict = Path(sys.argv[1]) if len(sys.argv) > 1 else JMDICT
    db = Path(sys.argv[2]) if len(sys.argv) > 2 else folder / "jmdict.db"
    if not jmdict.exists():
        sys.exit(f"{jmdict} is missing; name a JMdict file")
    os.environ["L10N_TRANSDB_CACHE"] = str(folder)
    english = load_pack("en")
    timed("compile the English pack", lambda: open_lexicon([english]))
    lexicon, _ = timed("open it again", lambda: open_lexicon([english]))
    words = sorted({entry.word for entry in lexicon.all_entries("en")})
    records, seconds = timed("load JMdict", lambda: load(jmdict, db))
    peak = peak_megabytes()
    print(
        f"{records:,} records, {db.stat().st_size / 1e6:.0f} MB on disk" + (f", {peak:.0f} MB at most" if peak else "")
    )
    lexicon = open_lexicon([], db)
    timed(f"translate {len(words):,} words", lambda: [lexicon.links("en", word, "ja") for word in words])
    return seconds > MOST_SECONDS or (peak or 0) > MOST_MEGABYTES


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        sys.exit(main(Path(name)))
