"""What a pack holds only for reading, in its folder `reading`: see docs/checks.md. No draft is made from it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

from l10n_transdb.errors import PackError
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.layers import dictionary_sense
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.word import EVERYDAY, READING
from l10n_transdb.text.case import plain

_READING_RANK = 3
_CUES = (
    *("all", "some", "only", "also", "always", "never", "before", "after", "and", "or", "if", "unless", "until"),
    *("at-least", "at-most", "more-than", "less-than", "must", "should", "can", "might", "must-not", "need-not"),
    *("past", "future", "question", "on", "off", "not-negation"),
)
_NAMES = {
    "cues": _CUES,
    "loose": _CUES,
    "verbs": ("command", "done", "doing"),
    "markers": ("from", "to", "in", "with", "by", "for", "of", "subject", "object"),
    "numbers": tuple(map(str, range(13))),
}


@dataclass(frozen=True, slots=True)
class Cues:
    """How a language shows the structure of a message. What a pack leaves out is not compared."""

    patterns: dict[str, re.Pattern[str]]
    loose: dict[str, re.Pattern[str]]
    """Wordings that may or may not be a cue. They excuse a translation, and never accuse it."""
    verbs: dict[str, re.Pattern[str]]
    numbers: dict[str, re.Pattern[str]]
    markers: dict[str, frozenset[str]]
    """The roles that each preposition or particle can mark."""


def read_cues(pack: Pack | None) -> Cues:
    cues = Cues({}, {}, {}, {}, {})
    tables = {"cues": cues.patterns, "loose": cues.loose, "verbs": cues.verbs, "numbers": cues.numbers}
    for file in reversed(pack.files("reading/cues.toml")) if pack else ():
        for table, rows in file.tables().items():
            if table not in _NAMES:
                raise file.error(f"unknown table {table}; there are {', '.join(_NAMES)}", table)
            for name, value in rows.items():
                if name not in _NAMES[table]:
                    hint = "".join(f"; did you mean {near}?" for near in get_close_matches(name, _NAMES[table], 1))
                    raise file.error(f"unknown name {name} in [{table}]{hint}", table, name)
                texts = file.strings(value, table, name)
                if table != "markers":
                    tables[table][name] = file.pattern("|".join(texts), table, name)
                    continue
                for word in plain(" ".join(texts)).split():
                    cues.markers[word] = cues.markers.get(word, frozenset()) | {name}
    return cues


def reading_entries(pack: Pack, english: Pack) -> Iterator[Lexeme]:
    """The pack's own synonyms and everyday words, each with the sense that it reads back as."""
    synonyms = [entry for _, entry in _rows(pack, "synonyms.tsv")]
    senses: dict[tuple[str, str], str] = {}
    for entry in english.read_entries() if synonyms else ():
        senses.setdefault((entry.word.lower(), entry.pos), entry.sense)
        senses.setdefault((entry.word.lower(), ""), entry.sense)
    for entry in synonyms:
        for word in map(str.strip, entry.sense.split(";")):
            sense = word if ":" in word else senses.get((word, entry.pos)) or senses.get((word, ""))
            yield replace(entry, sense=sense or dictionary_sense(word), rank=_READING_RANK, origin=READING)
    for line, entry in _rows(pack, "everyday.tsv"):
        words, _, meaning = map(str.strip, entry.sense.partition(":"))
        if not meaning:
            cause = "the first column needs an English word, a colon, and what these words mean instead"
            raise PackError(cause, _path(pack, "everyday.tsv"), line)
        for word in map(str.strip, words.split(";")):
            yield replace(entry, sense=f"{EVERYDAY}:{word}:{meaning}", rank=_READING_RANK + 1, origin=EVERYDAY)


def _rows(pack: Pack, name: str) -> Iterator[tuple[int, Lexeme]]:
    if (path := _path(pack, name)).is_file():
        yield from read_rows(path, pack.code)


def _path(pack: Pack, name: str) -> Path:
    return pack.folder / "reading" / name
