"""A trigram model of the target language, kept as one hash table so that opening it is a single read.

A slot holds 16 bits of the n-gram's digest, then its cost and its back-off cost in 8 bits each.
"""

import sys
import zlib
from array import array
from functools import lru_cache

from l10n_transdb.learning.tokens import MASK, TOKEN, VALUE, fold

EDGE = 1
"""The code of what stands before and after a sentence."""
MULTIPLIER = 0x1E3779B1
COST_STEP = 0.07
UNSEEN = -14.0


@lru_cache(maxsize=1 << 16)
def code_of(token: str) -> int:
    return zlib.crc32((VALUE if MASK.match(token) else fold(token)).encode(errors="replace"))


@lru_cache(maxsize=1 << 15)
def codes_of(text: str) -> tuple[int, ...]:
    return tuple(map(code_of, TOKEN.findall(text)))


class Ngrams:
    def __init__(self, table: bytes) -> None:
        self._slots = array("I", table)
        if sys.byteorder == "big":
            self._slots.byteswap()
        self._homes = self._slots[0]

    def log_chance(self, first: int, second: int, word: int) -> float:
        """The log probability of `word` after two others."""
        find, context = self._find, first * MULTIPLIER + second
        pair = find(second * MULTIPLIER + word)
        if pair and (triple := find(context * MULTIPLIER + word)):
            return (triple >> 8 & 255) * -COST_STEP
        cost = find(context) & 255
        if pair:
            return (cost + (pair >> 8 & 255)) * -COST_STEP
        cost += find(second) & 255
        single = find(word)
        return (cost + (single >> 8 & 255)) * -COST_STEP if single else UNSEEN - cost * COST_STEP

    def knows(self, *codes: int) -> bool:
        """Whether one, two or three tokens were seen in a row."""
        digest = 0
        for code in codes:
            digest = digest * MULTIPLIER + code
        return bool(self._find(digest))

    def _find(self, digest: int) -> int:
        digest &= 0xFFFFFFFFFFFFFFFF
        slots, place, mark = self._slots, digest % self._homes + 1, digest % 65521 + 1
        while (slot := slots[place]) and slot >> 16 != mark:
            place += 1
        return slot
