"""Reads JMdict's XML."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.etree.ElementTree import Element

from l10n_transdb.lexicon.importers.japanese import Article, ArticleSense, translations_of
from l10n_transdb.lexicon.importers.streams import read_elements, read_start
from l10n_transdb.lexicon.importers.translations import Dictionary

CREDIT = "Electronic Dictionary Research and Development Group, CC BY-SA"
_ENTITY = re.compile(r'<!ENTITY\s+(\S+)\s+"([^"]*)"')
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_COMMON = frozenset(("news1", "ichi1", "spec1", "spec2", "gai1"))
_UNUSUAL_SPELLINGS = frozenset(("iK", "oK", "rK", "sK", "io"))


def read_jmdict(path: Path) -> Dictionary:
    return Dictionary("jmdict", "ja", CREDIT, translations_of(_articles(path)))


def _articles(path: Path) -> Iterator[Article]:
    # The parser expands `&v5k;` to its description. Descriptions get reworded, so go back to the names.
    start = read_start(path)
    header = start.decode("utf-16" if start[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8", "replace")
    names = {description: name for name, description in _ENTITY.findall(header)}
    for entry in read_elements(path, "JMdict", "entry"):
        if senses := list(_senses(entry, names)):
            priorities = {mark.text or "" for tag in ("ke_pri", "re_pri") for mark in entry.iter(tag)}
            yield Article(_rarity(priorities), senses)


def _rarity(priorities: set[str]) -> float:
    if not priorities:
        return 10.0
    # nf01 to nf48 are bands of 500 words in a count of newspaper text.
    band = min((int(mark[2:]) for mark in priorities if re.fullmatch(r"nf\d+", mark)), default=16)
    return band / 48 + (2.0 if priorities & _COMMON else 4.5) - 2 * ("ichi1" in priorities)


def _senses(entry: Element, names: Mapping[str, str]) -> Iterator[ArticleSense]:
    def marks(parent: Element, tag: str) -> list[str]:
        return [names.get(text, text) for text in _texts(parent, tag)]

    spellings: list[str] = []
    unusual: list[str] = []
    for element in entry.findall("k_ele"):
        usual = _UNUSUAL_SPELLINGS.isdisjoint(marks(element, "ke_inf"))
        (spellings if usual else unusual).extend(_texts(element, "keb"))
    readings = [text for element in entry.findall("r_ele") for text in _texts(element, "reb")]
    classes: list[str] = []
    for sense in entry.findall("sense"):
        # A sense with no part of speech continues that of the sense before.
        classes = marks(sense, "pos") or classes
        glosses = [
            gloss.text
            for gloss in sense.findall("gloss")
            if gloss.text and gloss.get(_LANGUAGE, "eng") == "eng" and gloss.get("g_type") not in ("expl", "lit")
        ]
        if not glosses:
            continue
        usage, fields = marks(sense, "misc"), marks(sense, "field")
        kinds = [kind for kind in ("field", "dial") if sense.find(kind) is not None]
        written, read = _texts(sense, "stagk") or spellings, _texts(sense, "stagr") or readings
        if words := [*read, *written, *unusual] if "uk" in usage else [*written, *read, *unusual]:
            yield ArticleSense((*classes, *usage, *fields, *kinds), glosses, words[0], words[1:])


def _texts(parent: Element, tag: str) -> list[str]:
    return [element.text for element in parent.findall(tag) if element.text]
