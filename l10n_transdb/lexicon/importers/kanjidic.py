"""Reads KANJIDIC2's XML, and the older KANJIDIC of one character a line."""

import re
from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.importers.edict import ENCODINGS
from l10n_transdb.lexicon.importers.english import lemma_of
from l10n_transdb.lexicon.importers.jmdict import CREDIT
from l10n_transdb.lexicon.importers.streams import read_elements, read_lines, read_start
from l10n_transdb.lexicon.importers.translations import Dictionary, Equivalent
from l10n_transdb.lexicon.layers import CHARACTER
from l10n_transdb.text.scripts import KANA

_Character = tuple[str, str, list[str], list[str]]
"""The character, its place by frequency if it has one, its readings and its meanings."""
_UNRANKED = 3000
_LINE = re.compile(r"(\S) [0-9A-Fa-f]{4} ([^{]*)(.*)")
_KANA = re.compile(f"-?[{KANA}]")


def read_kanjidic(path: Path) -> Dictionary:
    is_xml = read_start(path).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \r\n").startswith(b"<")
    translations = []
    for character, frequency, readings, meanings in _from_xml(path) if is_xml else _from_lines(path):
        rarity = (int(frequency) if frequency.isdecimal() else _UNRANKED) / 500
        values = {"readings": ",".join(readings)} if readings else None
        for place, meaning in enumerate(meanings):
            if english := lemma_of(meaning.removeprefix("to "), "noun"):
                flags = frozenset([CHARACTER])
                translations.append(Equivalent(english, character, "noun", rarity + place, place, flags, values))
    return Dictionary("kanjidic", "ja", CREDIT, translations)


def _from_xml(path: Path) -> Iterator[_Character]:
    for element in read_elements(path, "kanjidic2", "character"):
        readings = [item.text or "" for item in element.iter("reading") if item.get("r_type") in ("ja_on", "ja_kun")]
        meanings = [item.text or "" for item in element.iter("meaning") if item.get("m_lang", "en") == "en"]
        if literal := element.findtext("literal"):
            yield literal, element.findtext("misc/freq", ""), readings, meanings


def _from_lines(path: Path) -> Iterator[_Character]:
    for number, line in read_lines(path, ENCODINGS):
        if not line.strip() or line.startswith("#"):
            continue
        match = _LINE.fullmatch(line.strip())
        if match is None:
            raise InputError("not a KANJIDIC line, which starts with a character and its JIS code", path, number)
        # Readings after T1 or T2 are for names.
        codes = re.split(r" T[12] ", match[2])[0].split()
        frequency = next((code[1:] for code in codes if code.startswith("F")), "")
        yield match[1], frequency, [code for code in codes if _KANA.match(code)], re.findall(r"\{(.*?)\}", match[3])
