"""How often the format checks object to people's translations, and how long they take.

Usage: bench_format_checks.py FOLDER [N]
FOLDER holds <language>/<project>.po. Every Nth entry is checked (default 1).
"""

import sys
import time
from collections import Counter
from pathlib import Path

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.workflow.check.reviews import FormatReviewer, review_entries


def main(folder, step="1"):
    print("| language | entries | errors % | warnings % | info % | µs an entry |")
    for language in sorted(path for path in Path(folder).iterdir() if path.is_dir()):
        counts, total, seconds = Counter(), 0, 0.0
        for path in sorted(language.glob("*.po")):
            catalog = read_catalog(path)
            entries = catalog.messages[:: int(step)]
            start = time.process_time()
            for reviewed in review_entries(catalog, entries, FormatReviewer(language.name, "")):
                counts.update({finding.severity for finding in reviewed.findings})
            seconds += time.process_time() - start
            total += len(entries)
        shares = " | ".join(f"{100 * counts[severity] / total:.3f}" for severity in ("error", "warning", "info"))
        print(f"| {language.name} | {total} | {shares} | {1e6 * seconds / total:.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
