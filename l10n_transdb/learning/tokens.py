"""Cutting text into tokens by script alone, so that any language can be learned."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from l10n_transdb.stemmer.patches import shared_start
from l10n_transdb.syntax.message import FIRST_MASK, Part
from l10n_transdb.text.scripts import (
    COMBINING,
    HALF_WIDTH_KATAKANA,
    HIRAGANA,
    IS_WIDE,
    KATAKANA,
    SOUTH_EAST_ASIAN,
    WIDE,
    is_hiragana,
)
from l10n_transdb.text.writing import LONG_VOWEL

# In a key, every masked part stands as one of these.
VALUE, NUMBER, OPEN, CLOSE = "\ue000", "\ue001", "\ue002", "\ue003"
MASK = re.compile("[\ue000-\uf8ff]")
QUOTES = "\"'“”„‟‘’‚«»‹›「」『』"

_KATAKANA = KATAKANA + HALF_WIDTH_KATAKANA
_VOWEL_SIGNS = "".join(
    c for c in map(chr, (*range(0xE00, 0x10A0), *range(0x1780, 0x1800))) if unicodedata.category(c)[0] == "M"
)
_MARKS = COMBINING + "\u200c\u200d"
_LETTER = f"[^\\W{WIDE}]"
_WORD = f"(?:{_LETTER}+|[{_MARKS}]+)++"

TOKEN = re.compile(
    f"{_LETTER}{{1,2}}['’](?={_LETTER})|{_WORD}(?:['’]{_WORD}|(?<=\\d)[.,]\\d+)*"
    f"|[{_KATAKANA}]+|[{SOUTH_EAST_ASIAN}][{_VOWEL_SIGNS}]*|\\.\\.\\.|\\S"
)
SPACED_TOKEN = re.compile(f"(\\s*)({TOKEN.pattern})")
_CHARACTER_STEM = re.compile(f"[{_KATAKANA}]{{2,}}|[{WIDE}][^\\W{HIRAGANA}]?")
_SAME_MARK = {**dict.fromkeys(QUOTES, '"'), "...": "…", "：": ":", "（": "(", "）": ")", "？": "?", "！": "!"}


@lru_cache(maxsize=1 << 17)
def fold(token: str) -> str:
    """The token without what house styles differ in. Words in capitals stay apart, as they are often names.

    >>> [fold(token) for token in TOKEN.findall("Ouvrir l’image « PDF »...")]
    ['ouvrir', "l'", 'image', '"', 'PDF', '"', '…']
    """
    if token in _SAME_MARK:
        return _SAME_MARK[token]
    return token if len(token) > 1 and token.isupper() else token.lower().replace("’", "'")


def keys_of(text: str) -> list[str]:
    """The folded tokens of a text.

    >>> keys_of("PDFファイルを開く")
    ['PDF', 'ファイル', 'を', '開', 'く']
    """
    return list(map(fold, TOKEN.findall(text)))


def typed(masked: str, parts: Sequence[Part] = ()) -> str:
    """The text with each mask replaced by its kind, so that what is learned of `%s` never moves a tag."""

    def kind(mask: re.Match[str]) -> str:
        index = ord(mask[0]) - FIRST_MASK
        if index >= len(parts):
            return VALUE
        return NUMBER if parts[index].numeric else {"open": OPEN, "close": CLOSE}.get(parts[index].kind, VALUE)

    return MASK.sub(kind, masked)


def renumbered(text: str, masks: Sequence[str]) -> str:
    """Put `masks` in the place of the first, second ... mask character."""
    return text.translate(dict(enumerate(masks, FIRST_MASK))) if masks else text


def is_word(token: str) -> bool:
    return token[:1].isalpha()


def same_stem(one: str, other: str) -> bool:
    """Whether two folded words look like forms of one word.

    >>> same_stem("папка", "папке"), same_stem("開く", "開き"), same_stem("fichero", "archivo")
    (True, True, False)
    """
    if one[:1] != other[:1]:
        return False
    if one == other:
        return True
    shorter, longer = sorted((len(one), len(other)))
    shared = shared_start(one, other)
    if IS_WIDE.match(one):
        return shared == shorter > 1 or (shared == shorter - 1 and is_hiragana(one[shared]))
    return shared >= max(3, shorter - 2, longer - 4) and 2 * shared > longer


def resembles(one: str, other: str) -> bool:
    """Whether the second text has the main word of the first, in any form. Both are in lower case.

    >>> resembles("el archivo", "archivos"), resembles("削除します", "削除"), resembles("el archivo", "el fichero")
    (True, True, False)
    """
    if one == other:
        return True
    main, by_character = _main_word(one)
    if by_character:
        return (main in other if len(main) > 1 else same_stem(one[:2], other[:2])) or (len(other) > 1 and other in one)
    if main[:3] not in other:
        return False
    return (len(main) > 4 and main in other) or any(same_stem(main, word) for word in other.replace("'", " ").split())


@lru_cache(maxsize=1 << 14)
def _main_word(text: str) -> tuple[str, bool]:
    if stem := _CHARACTER_STEM.match(text):
        return stem[0].rstrip(LONG_VOWEL), True
    return max(text.replace("'", " ").split() or [text], key=len), False
