"""Write packs/en/reading/kindred.tsv: the English words that built-in packs translate by one and the same word.

    python scripts/write_kindred.py

Two words that some language does not tell apart are seldom a mistake for each other in any language. The table is made
from the packs alone. It need not be written again when a pack changes.
"""

from collections import defaultdict
from itertools import combinations

from l10n_transdb.checks.meaning.relations import KINDRED, concept
from l10n_transdb.languages.loader import load_pack, pack_folders
from l10n_transdb.reversal.reading import reading_entries
from l10n_transdb.reversal.word import EVERYDAY, english_name

LEAST_LANGUAGES = 2
"""In one language alone, the likeness may be chance."""


def main() -> None:
    english = load_pack("en")
    languages: dict[tuple[str, str], set[str]] = defaultdict(set)
    for pack in map(load_pack, pack_folders()):
        meanings: dict[str, set[str]] = defaultdict(set)
        for entry in (*pack.read_entries(), *reading_entries(pack, english)) if pack.root.code != "en" else ():
            name = english_name(entry.sense)
            if entry.origin != EVERYDAY and not entry.sense.startswith("cldr:") and name.count(" ") < 2:
                meanings[entry.word.lower()].add(concept(name))
        for pair in (pair for keys in meanings.values() for pair in combinations(sorted(keys), 2)):
            languages[pair].add(pack.root.code.partition("_")[0])
    kindred = defaultdict(list)
    for (one, other), codes in sorted(languages.items()):
        if len(codes) >= LEAST_LANGUAGES:
            kindred[one].append(other)
    lines = ["# Written by scripts/write_kindred.py.", *("\t".join([one, *others]) for one, others in kindred.items())]
    (english.folder / KINDRED).write_text("\n".join(lines) + "\n", "utf-8", newline="\n")


if __name__ == "__main__":
    main()
