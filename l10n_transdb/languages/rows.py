"""Reads a pack's lexicon rows: sense, part of speech, words."""

import re
from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.errors import PackError
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.text.files import read_text

PARTS_OF_SPEECH = ("noun", "verb", "adj", "adv", "phrase", "name", "function")
_ANY_TEXT = re.compile(r"\S")
_WORD = re.compile(r"([^][]+?)\s*(?:\[([^][]*)\])?")


def read_rows(path: Path, language: str, having: re.Pattern[str] = _ANY_TEXT) -> Iterator[tuple[int, Lexeme]]:
    """Each word of the lines that `having` finds, with its line number."""
    for number, line in enumerate(read_text(path).splitlines(), 1):
        if not having.search(line) or line.lstrip().startswith("#"):
            continue
        columns = line.split("\t")
        if len(columns) < 3:
            raise PackError("a row needs a sense, a part of speech and a word, separated by tabs", path, number)
        sense, pos = columns[0].strip().lower(), columns[1].strip().lower()
        if pos not in PARTS_OF_SPEECH:
            if (sense, pos) == ("sense", "pos"):
                continue
            raise PackError(f"part of speech {pos!r} is not one of {', '.join(PARTS_OF_SPEECH)}", path, number)
        for rank, text in enumerate(columns[2].strip().rstrip(";").split(";")):
            word = _WORD.fullmatch(text.strip())
            if word is None:
                raise PackError(f"{text.strip()!r} is not a word, or word[features]", path, number)
            marks = (word[2] or "").split()
            flags = frozenset(mark for mark in marks if "=" not in mark)
            values = dict(mark.split("=", 1) for mark in marks if "=" in mark)
            yield number, Lexeme(language, word[1], pos, sense, rank, flags, values)
