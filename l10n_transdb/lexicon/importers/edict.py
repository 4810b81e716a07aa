"""Reads EDICT and EDICT2: one article a line, `word [reading] /(marks) gloss/gloss/`."""

import re
from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.importers.japanese import Article, ArticleSense, translations_of
from l10n_transdb.lexicon.importers.jmdict import CREDIT
from l10n_transdb.lexicon.importers.streams import read_lines
from l10n_transdb.lexicon.importers.translations import Dictionary

ENCODINGS = ("utf-8", "euc-jp", "cp932")
_LINE = re.compile(r"(\S+)\s+(?:\[([^]]*)\]\s*)?/(.*)")
_LEADING_MARKS = re.compile(r"[({]([\w,:-]+|See [^)]*)[)}]\s*")
_WORD_CLASS = re.compile(
    r"n|n-\w+|v[1245knrsz][\w-]*|v[it]|adj-\w+|adv|adv-to|aux[\w-]*|exp|int|pn|prt|conj|num|ctr|suf|pref"
)
_NOTE = re.compile(r"\([^)]*\)")


def read_edict(path: Path) -> Dictionary:
    # Several files have this format, such as the computing glossary beside EDICT, so each keeps its own name.
    name = path.name.partition(".")[0].lower()
    return Dictionary(
        name if name.startswith("edict") else f"edict-{name}", "ja", CREDIT, translations_of(_articles(path))
    )


def _articles(path: Path) -> Iterator[Article]:
    for number, line in read_lines(path, ENCODINGS):
        line = line.strip()
        if not line or line.startswith(("#", "？？？")):
            continue
        match = _LINE.fullmatch(line)
        if match:
            spellings, readings = (_NOTE.sub("", text or "").split(";") for text in match.group(1, 2))
            fields = [field for field in match[3].split("/") if field and not field.startswith("EntL")]
            senses = list(_senses(fields, spellings, [reading for reading in readings if reading]))
            yield Article(2.0 if "(P)" in fields else 10.0, senses)
        elif number > 1:
            raise InputError("not an EDICT line, which looks like `word [reading] /gloss/gloss/`", path, number)


def _senses(fields: list[str], spellings: list[str], readings: list[str]) -> Iterator[ArticleSense]:
    groups: list[tuple[list[str], list[str]]] = []
    classes = ["n"]
    for field in fields:
        marks: list[str] = []
        while match := _LEADING_MARKS.match(field):
            marks += ["dial" if mark.endswith(":") else mark for mark in match[1].split(",")]
            field = field[match.end() :]
        stated = [mark for mark in marks if _WORD_CLASS.fullmatch(mark)]
        if stated or not groups or any(mark.isdigit() for mark in marks):
            classes = stated or classes
            groups.append(([*classes, *(mark for mark in marks if mark.isalpha() or "-" in mark)], []))
        if field:
            groups[-1][1].append(field)
    for marks, glosses in groups:
        words = [*readings, *spellings] if "uk" in marks else [*spellings, *readings]
        if glosses:
            yield ArticleSense(tuple(dict.fromkeys(marks)), glosses, words[0], words[1:])
