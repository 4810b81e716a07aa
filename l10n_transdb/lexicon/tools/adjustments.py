"""Changes to a database: overrides, semantic labels, new ranks, and the removal of what is redundant."""

import re
import sqlite3
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from l10n_transdb.errors import DatabaseError, InputError
from l10n_transdb.languages.rows import PARTS_OF_SPEECH
from l10n_transdb.lexicon.coordinates import (
    AXES,
    INFLECTION_MASK,
    SEMANTIC_SHIFT,
    describe,
    morph_features,
    parse_coordinate,
)
from l10n_transdb.lexicon.importers.english import irregular_forms
from l10n_transdb.lexicon.keys import fold
from l10n_transdb.lexicon.layers import PIVOT, Lexicon, dictionary_sense
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.records import to_unsigned
from l10n_transdb.lexicon.store import Database, open_database
from l10n_transdb.lexicon.tools.tables import read_table
from l10n_transdb.lexicon.tools.tokens import WordReader
from l10n_transdb.lexicon.tools.workbench import Workbench

_WORD = re.compile(r"([^][]+?)\s*(?:\[([^][]*)\])?")
_LEAST_EVIDENCE = 2
# How packs abbreviate the values of a coordinate in their form names.
_FEATURE_NAMES = {
    "negative": "neg", "singular": "sg", "plural": "pl", "masculine": "m", "feminine": "f", "neuter": "n",
    "nominative": "nom", "genitive": "gen", "dative": "dat", "accusative": "acc", "instrumental": "ins",
    "locative": "loc",
}  # fmt: skip


def read_overrides(path: Path, lexicon: Lexicon, language: str, encoding: str | None = None) -> list[Lexeme]:
    """Entries for rows of: English word or sense, its translation, and optionally part of speech and context."""
    entries = []
    ranks: Counter[tuple[str, str]] = Counter()
    for number, row in read_table(path, ("source", "target", "pos", "context"), 2, encoding):
        try:
            english = _english_entry(lexicon, row["source"], row["pos"].lower())
            context = describe(parse_coordinate(row["context"]))
            if (word := _WORD.fullmatch(row["target"])) is None:
                raise InputError(f"{row['target']!r} is not a word, or word[features]")
            marks = (word[2] or "").split()
            values = dict(mark.split("=", 1) for mark in marks if "=" in mark)
            values |= {"context": context} if context else {}
            parse_coordinate(values.get("context", ""))
        except InputError as error:
            raise InputError(error.cause, path, number) from None
        key = (english.sense, english.pos)
        if english.origin == "database" and key not in ranks:
            entries.append(english)
        flags = frozenset(mark for mark in marks if "=" not in mark)
        entries.append(Lexeme(language, word[1], english.pos, english.sense, ranks[key], flags, values, "database"))
        ranks[key] += 1
    return entries


def _english_entry(lexicon: Lexicon, source: str, pos: str) -> Lexeme:
    if pos and pos not in PARTS_OF_SPEECH:
        raise InputError(f"part of speech {pos!r} is not one of {', '.join(PARTS_OF_SPEECH)}")
    is_sense = re.fullmatch(r"\w+:\S+", source)
    readings = lexicon.words(PIVOT, source.lower()) if is_sense else lexicon.entries(PIVOT, source)
    if known := next((entry for entry in readings if pos in ("", entry.pos)), None):
        return known
    if is_sense:
        raise InputError(f"there is no sense {source} {pos}".strip())
    if not pos:
        raise InputError(f"the lexicon does not know {source!r}; give its part of speech in the column pos")
    return Lexeme(PIVOT, source, pos, dictionary_sense(source), values=irregular_forms(source, pos), origin="database")


def read_labels(path: Path, encoding: str | None = None) -> dict[str, int]:
    """Each word's semantic bits, from rows of a word and tags such as `animate` or `object=artifact`."""
    labels: dict[str, int] = {}
    for number, row in read_table(path, ("word", "tags"), 2, encoding):
        word, role = fold(row["word"]), "subject"
        for tag in re.findall(r"[^\s,;]+", row["tags"].lower()):
            if "=" in tag:
                role, _, tag = tag.partition("=")
            try:
                if role not in ("subject", "object"):
                    raise InputError(f"a tag is for the subject or the object, not for {role!r}")
                labels[word] = labels.get(word, 0) | parse_coordinate(f"{role}={tag}") >> SEMANTIC_SHIFT
            except InputError as error:
                raise InputError(error.cause, path, number) from None
    return labels


def score_translations(
    bench: Workbench, language: str, pairs: Iterable[tuple[str, str]]
) -> dict[tuple[str, str], dict[str, float]]:
    """For each dictionary sense, how closely each of its words keeps company with it in sentence pairs (Dice)."""
    english_reader, reader = WordReader(bench, PIVOT), WordReader(bench, language)
    senses: Counter[tuple[str, str]] = Counter()
    words: Counter[str] = Counter()
    together: Counter[tuple[tuple[str, str], str]] = Counter()
    for english, translation in pairs:
        found = {entry.lemma for token in reader.read(translation) if not token.is_function for entry in token.entries}
        words.update(found)
        readings = (entry for token in english_reader.read(english) for entry in token.entries)
        for key in dict.fromkeys((dictionary_sense(entry.word), entry.pos) for entry in readings):
            senses[key] += 1
            together.update((key, entry.lemma) for entry in bench.lexicon.words(language, *key) if entry.lemma in found)
    scores: dict[tuple[str, str], dict[str, float]] = {}
    for (key, word), count in together.items():
        if count >= _LEAST_EVIDENCE:
            scores.setdefault(key, {})[word] = 2 * count / (senses[key] + words[word])
    return scores


def rerank(database: Database, language: str, scores: dict[tuple[str, str], dict[str, float]]) -> int:
    """Put the scored words of each dictionary sense first, and return how many senses have a new first word."""
    changed = 0
    for (sense, pos), score in scores.items():
        rows = database.query(
            "SELECT id, lemma FROM records CROSS JOIN sources ON name = source"
            " WHERE sense = ? AND pos = ? AND language IN (?, ?) AND origin = 'dictionary' ORDER BY rank, id",
            (sense, pos, language, language.partition("_")[0]),
        )
        ordered = sorted(rows, key=lambda row: -score.get(row[1], 0.0))
        changed += ordered[:1] != rows[:1]
        ranks = ((rank, number) for rank, (number, _) in enumerate(ordered))
        database.connection.executemany("UPDATE records SET rank = ? WHERE id = ?", ranks)
    return changed


def consolidate(path: Path, search: Iterable[Path] = ()) -> int:
    """Drop repeated records and the stored forms that a paradigm gives anyway, then shrink the file."""
    with open_database(path) as database:
        forms = database.query(
            f"SELECT id, language, lemma, pos, sense, coordinate FROM records WHERE coordinate & {INFLECTION_MASK}"
        )
    with Workbench(sorted({row[1] for row in forms}), path, tuple(search)) as bench:
        redundant = [(number,) for number, *form in forms if _is_regular(bench, *form)]
    with open_database(path, write=True) as database:
        connection = database.connection
        connection.executemany("DELETE FROM records WHERE id = ?", redundant)
        repeated = connection.execute(
            "DELETE FROM records WHERE id NOT IN"
            " (SELECT min(id) FROM records GROUP BY key, source, lemma, pos, sense, flags, settings)"
        ).rowcount
        connection.commit()
        try:
            connection.execute("VACUUM")
        except sqlite3.OperationalError as error:
            raise DatabaseError(f"the records were dropped, but the file could not shrink: {error}", path) from error
    return len(redundant) + repeated


def _is_regular(bench: Workbench, language: str, form: str, pos: str, sense: str, stored: int) -> bool:
    coordinate = to_unsigned(stored)
    words = bench.lexicon.words(language, sense, pos, coordinate & ~INFLECTION_MASK)
    if language not in bench.packs or not words:
        return False
    values = [axis.decode(coordinate & INFLECTION_MASK) for axis in AXES.values()]
    features = frozenset(_FEATURE_NAMES.get(name, name) for name in (*morph_features(coordinate), *values) if name)
    return bench.packs[language].morphology.inflect(words[0], features) == form
