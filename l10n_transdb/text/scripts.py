"""Writing systems. Each constant is the inside of a regular expression's character class."""

import re
import unicodedata
from collections import Counter
from functools import cache

HIRAGANA = "\u3041-\u309f"
KATAKANA = "\u30a1-\u30fa\u30fc-\u30ff"
HALF_WIDTH_KATAKANA = "\uff66-\uff9f"
KANA = HIRAGANA + KATAKANA
HAN = "\u3005-\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003134f"
HANGUL = "\uac00-\ud7a3"
SOUTH_EAST_ASIAN = "\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff"
UNSPACED = HAN + KANA + HALF_WIDTH_KATAKANA + SOUTH_EAST_ASIAN
"""Scripts written without spaces."""
WIDE = UNSPACED + HANGUL
"""Scripts in which no space tells where a word ends. Hangul is one: its particles are written with their noun."""
FULL_WIDTH_MARKS = "\u3001-\u3011\uff01-\uff5e"
COMBINING = (
    "\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670\u0900-\u0963\u0966-\u0dff"
)
r"""What `\w` leaves out of words: the marks of Latin, Hebrew, Arabic and the Indic scripts."""

IS_WIDE = re.compile(f"[{WIDE}]")
IS_UNSPACED = re.compile(f"[{UNSPACED}]")
IS_HAN = re.compile(f"[{HAN}]")
IS_HANGUL = re.compile(f"[{HANGUL}]")
HIRAGANA_RUN = re.compile(f"[{HIRAGANA}]+")
KATAKANA_RUN = re.compile(f"[{KATAKANA}]+")

_SAME_SCRIPT = {"HIRAGANA": "KANA", "KATAKANA": "KANA", "KATAKANA-HIRAGANA": "KANA", "IDEOGRAPHIC": "CJK"}


def is_hiragana(text: str) -> bool:
    return HIRAGANA_RUN.fullmatch(text) is not None


def is_full_width(character: str) -> bool:
    return unicodedata.east_asian_width(character) in ("W", "F")


@cache
def script_of(letter: str) -> str:
    name = unicodedata.name(unicodedata.normalize("NFKC", letter)[0], "").partition(" ")[0]
    return _SAME_SCRIPT.get(name, name)


def scripts_of(text: str) -> Counter[str]:
    """How many letters of each script a text has.

    >>> sorted(scripts_of("PDFを開く").items())
    [('CJK', 1), ('KANA', 2), ('LATIN', 3)]
    """
    return Counter(script_of(letter) for letter in text if letter.isalpha())
