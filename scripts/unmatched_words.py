"""List the words that people translate in ways that a pack cannot read, as leads for its reading/synonyms.tsv.

    python scripts/unmatched_words.py CORPUS de [--messages 6000] [--top 400]

CORPUS holds <language>/<project>.po. Each line has an English word and the words that stood unmatched beside it, with
the number of messages. A `?` marks a word that the pack does not know at all. Many pairs are chance or loose wording.
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path
from random import Random

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.checks.review import Reviewer
from l10n_transdb.model import Request
from l10n_transdb.resources import Resources
from l10n_transdb.workflow.entries import human_pairs

MOST_UNMATCHED = 2
LONGEST_SOURCE = 90


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("language")
    parser.add_argument("--messages", type=int, default=6000)
    parser.add_argument("--top", type=int, default=400)
    arguments = parser.parse_args()
    files = sorted((arguments.corpus / arguments.language).glob("*.po"))
    reviewer = Reviewer(Resources("en", arguments.language), brief=True)
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for path in files:
        pairs = [pair for pair in human_pairs(read_catalog(path)) if len(pair.source) <= LONGEST_SOURCE]
        for pair in Random(path.stem).sample(pairs, min(len(pairs), arguments.messages // len(files))):
            linking = reviewer.link(Request(pair.source, pair.context, (), pair.flags), pair.target)
            if linking is None:
                continue
            lost, added = (
                [word for word in linking.doubtful(side) if linking.strength(word) < 0.7 and word.kind != "name"]
                for side in (linking.source, linking.target)
            )
            for word in lost if max(len(lost), len(added)) <= MOST_UNMATCHED else ():
                found[(word.lexeme.heads or (word.key,))[0]].update(
                    {other.lexeme.heads[0] if other.lexeme.heads else other.key + "?" for other in added}
                )
    lines = [(word, [item for item in others.most_common(5) if item[1] > 1]) for word, others in found.items()]
    for word, others in sorted(lines, key=lambda line: -sum(count for _, count in line[1]))[: arguments.top]:
        if others:
            print(word, *(f"{other}:{count}" for other, count in others))


if __name__ == "__main__":
    main()
