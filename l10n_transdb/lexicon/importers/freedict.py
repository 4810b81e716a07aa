"""Reads a FreeDict dictionary in dictd's format: an .index file beside a .dict.dz or .dict file.

Its articles are laid out for people, and differently in each dictionary. In all of them, the translations are on the
line after the headword and on numbered lines.
"""

import re
import string
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.importers.english import LONGEST_GLOSS, lemma_of, without_asides
from l10n_transdb.lexicon.importers.streams import open_bytes, read_lines
from l10n_transdb.lexicon.importers.translations import Dictionary, Equivalent

PartsOfSpeech = Callable[[str], Sequence[str]]
"""What an English word can be, commonest first, as far as the caller knows."""

_DIGITS = {digit: value for value, digit in enumerate(string.ascii_uppercase + string.ascii_lowercase + "0123456789+/")}
_NAME = re.compile(r"(?:.*[-_])?([a-z]{3})-([a-z]{3})")
_EXTENSION = re.compile(r"\.(?:index|dict(?:\.dz)?)$", re.IGNORECASE)
_NUMBERED = re.compile(r" ?(?:[IVX]+\.\s+|\d+\.(?:\s+|$))")
_NUMBER = re.compile(r"(?:^|\s)(?:[IVX]+|\d+)\.(?=\s|$)")
_IDIOM = re.compile(r"\(:| :\w|\d\. +[a-z][a-z ']*[a-z]  +\S")
_TAGS = re.compile(r"<([^>]*)>")
_LABELS = re.compile(r"\[([^]]*)\]")
_ITEM = re.compile(r"(?:<[^>]*>|\[[^]]*\]|[^,;、])+")
_STAND_INS = re.compile(r"(?:\b(?:sth|sb|etw|jd[nms]?)\.(?:'s)?/?)+")
_INNER_STAND_IN = re.compile(r"\w (?:etw|jd[nms]?)\.")
_WORD = re.compile(r"[^\W\d_](?:[^\s*~|<>{}/.…:!?\"()\[\]]| )*")
_PARTS_OF_SPEECH = {
    **dict.fromkeys(("n", "pn", "masc", "fem", "neut"), "noun"),
    **dict.fromkeys(("v", "vt", "vi", "vti"), "verb"),
    **dict.fromkeys(("prep", "preposition", "conj", "conjunction", "pron", "pronoun", "art", "article"), "function"),
    **dict.fromkeys(("int", "interj", "interjection"), "phrase"),
    "adj": "adj",
    "adv": "adv",
}
_FLAGS = {
    "masc": "m", "fem": "f", "neut": "n", "intr": "intr", "vi": "intr",
    "comp": "technical", "komp": "technical", "techn": "technical", "med": "medical", "jur": "legal",
    "ugs": "informal", "coll": "informal", "slang": "informal", "vulg": "vulgar", "geh": "formal", "formal": "formal",
}  # fmt: skip
_COMPUTING = frozenset(("comp", "komp"))
# For dictionaries that give no part of speech.
_INFINITIVES = {
    "ca": "(ar|re|ir)$", "cs": "[aeěiíá]t$", "es": "[aei]r(se)?$", "fr": "(er|ir)$", "it": "[aei]r(e|si)$",
    "pl": "[aeiyąu]ć$", "pt": "[aei]r(-se)?$", "ru": "[аеиоуыя]ть(ся)?$", "tr": "m[ae]k$",
}  # fmt: skip
_ENGLISH_ENDINGS = {"adv": "...ly$", "adj": "..(ous|ive|[ai]ble|ful|less|ical|ish)$", "verb": "..(i[sz]e|ify)$"}


def read_freedict(path: Path, english_pos: PartsOfSpeech = lambda word: ()) -> Dictionary:
    base = _EXTENSION.sub("", path.name)
    source, target = _languages(base, path)
    language = short_language_code(target if source == "eng" else source)
    translations: list[Equivalent] = []
    credit = "FreeDict"
    for key, text in _articles(path.with_name(base)):
        if key.replace("-", "") == "00databaseshort":
            credit = text.strip().rpartition("\n")[2].strip()
        elif not key.replace("-", "").startswith("00database"):
            translations += _translations(text, language, source == "eng", english_pos)
    return Dictionary(f"freedict-{source}-{target}", language, credit, translations)


def _languages(base: str, path: Path) -> tuple[str, str]:
    match = _NAME.fullmatch(base.lower())
    if match is None:
        raise InputError("the name must give the languages, as freedict-eng-deu.index does", path)
    if match.groups().count("eng") != 1:
        raise InputError("one of the dictionary's two languages must be English", path)
    return match[1], match[2]


def short_language_code(code: str) -> str:
    """The two-letter code for a three-letter one, where there is one."""
    from babel.core import get_global

    return str(get_global("language_aliases").get(code, code)).partition("_")[0]


def _articles(base: Path) -> Iterator[tuple[str, str]]:
    index, plain, packed = (Path(f"{base}{suffix}") for suffix in (".index", ".dict", ".dict.dz"))
    with open_bytes(plain if plain.exists() else packed) as stream:
        data = stream.read()
    seen = set()
    for number, line in read_lines(index):
        if not line.strip():
            continue
        try:
            key, start, length = line.split("\t")[:3]
            first, size = _number(start), _number(length)
            if first + size > len(data):
                raise InputError("the index points past the end of the dictionary's text", index, number)
            text = data[first : first + size].decode()
        except (ValueError, KeyError):
            raise InputError("not a dictd index line for UTF-8 text: word, offset, length", index, number) from None
        if first not in seen:
            seen.add(first)
            yield key, text


def _number(digits: str) -> int:
    value = 0
    for digit in digits:
        value = value * 64 + _DIGITS[digit]
    return value


def _translations(text: str, language: str, from_english: bool, english_pos: PartsOfSpeech) -> Iterator[Equivalent]:
    heading, *body = text.split("\n")
    headword = _bare(heading.partition(" /")[0])
    if not headword:
        return
    heading_tags = line_tags = _marks(_TAGS, heading)
    # The dictionaries do not mark their commonest senses, but those get the examples.
    support = min(text.count('\n      "') + text.count("{") / 4, 4)
    lines = [line for place, line in enumerate(body) if (place == 0 and line[:3] != "   ") or _NUMBERED.match(line)]
    for number, line in enumerate(lines):
        if re.match(r"\s*[IVX]+\.", line):
            line_tags = _marks(_TAGS, line)
        # Such lines are about an idiom or a compound of the headword.
        if _IDIOM.search(line) or line_tags & {"comp", "phras"}:
            continue
        line = without_asides(_NUMBER.sub(" ", line))
        is_computing = bool(_marks(_LABELS, line) & _COMPUTING)
        for place, item in enumerate(_ITEM.findall(line)):
            word, tags, labels = _bare(item), _marks(_TAGS, item), _marks(_LABELS, item)
            english, foreign = (headword, word) if from_english else (word, headword)
            if not word or "pl" in tags | heading_tags:
                continue
            stated = _stated_pos(tags) or _stated_pos(line_tags)
            pos = stated or _guess_pos(english, foreign, language, english_pos)
            if (lemma := lemma_of(english, pos)) is None:
                continue
            marks = labels | (tags if from_english else heading_tags) | line_tags & {"intr", "vi"}
            flags = frozenset(_FLAGS[mark] for mark in marks if mark in _FLAGS)
            if language == "ja" and pos == "verb" and not re.search("[うくぐすつぬぶむる]$", foreign):
                foreign += "する"
            cost = number + 0.5 * place - support - 6 * is_computing + 2 * bool(labels - _COMPUTING) + 2 * (not stated)
            cost += len(foreign) / 8 + foreign.count(" ")
            yield Equivalent(lemma, foreign, pos, cost, cost + english.count(" "), flags)


def _bare(text: str) -> str:
    if _INNER_STAND_IN.search(text):
        return ""
    word = " ".join(_STAND_INS.sub("", without_asides(_LABELS.sub("", _TAGS.sub("", text)))).split())
    return word if _WORD.fullmatch(word) and word.count(" ") < LONGEST_GLOSS else ""


def _marks(pattern: re.Pattern[str], text: str) -> set[str]:
    return {mark for group in pattern.findall(text) for mark in re.findall(r"\w+", group.lower())}


def _stated_pos(tags: set[str]) -> str | None:
    return next((_PARTS_OF_SPEECH[tag] for tag in sorted(tags) if tag in _PARTS_OF_SPEECH), None)


def _guess_pos(english: str, foreign: str, language: str, english_pos: PartsOfSpeech) -> str:
    known = english_pos(english)
    if english.startswith("to "):
        return "verb"
    if language in _INFINITIVES:
        if re.search(_INFINITIVES[language], foreign.partition(" ")[0]):
            return "verb" if not known or "verb" in known else known[0]
        known = [pos for pos in known if pos != "verb"]
    if known:
        return known[0]
    return next((pos for pos, ending in _ENGLISH_ENDINGS.items() if re.search(ending, english)), "noun")
