"""Counts of what the lexicon holds, and of how a corpus uses it."""

from collections import Counter
from collections.abc import Iterable

from l10n_transdb.lexicon.coordinates import DOMAIN, MORPH_MASK, MORPH_SHIFT, REGISTER, morph_features
from l10n_transdb.lexicon.records import BRANCH_MASK, Branch
from l10n_transdb.lexicon.tools.tokens import WordReader
from l10n_transdb.lexicon.tools.workbench import Workbench


def count_records(bench: Workbench) -> dict[str, Counter[str]]:
    """Records by source, branch, register, domain and morph state, each under its language."""
    tables: dict[str, Counter[str]] = {
        name: Counter() for name in ("sources", "branches", "registers", "domains", "morph states")
    }
    credits = {name: credit or origin for name, origin, credit in bench.query_all("SELECT * FROM sources")}
    for source, language, branch, morph, count in bench.query_all(
        f"SELECT source, language, branch, coordinate & {MORPH_MASK}, count(*) FROM records GROUP BY 1, 2, 3, 4"
    ):
        state = ",".join(morph_features(morph)) or "dictionary form"
        tables["sources"][f"{language} {source} ({credits[source]})"] += count
        tables["branches"][f"{language} {Branch(branch & BRANCH_MASK).name.lower()}"] += count
        tables["registers"][f"{language} {('neutral', *REGISTER.choices)[branch >> 3 & 3]}"] += count
        tables["domains"][f"{language} {('general', *DOMAIN.choices)[branch >> 5 & 3]}"] += count
        tables["morph states"][f"{language} {morph >> MORPH_SHIFT:2} {state}"] += count
    for language, count in bench.query_all("SELECT language, count(*) FROM labels GROUP BY 1"):
        tables["branches"][f"{language} {Branch.METADATA.name.lower()}"] += count
    return tables


def count_sequences(reader: WordReader, sentences: Iterable[str], length: int) -> Counter[str]:
    """How often each run of `length` parts of speech occurs."""
    counts: Counter[str] = Counter()
    for sentence in sentences:
        tags = [token.pos for token in reader.read(sentence)]
        counts.update(" ".join(tags[start : start + length]) for start in range(len(tags) - length + 1))
    return counts
