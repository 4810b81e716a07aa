"""How an entry is filed: its branch, its coordinate and its row."""

from collections.abc import Mapping
from enum import IntEnum
from functools import lru_cache
from json import dumps, loads

from l10n_transdb.lexicon.coordinates import DOMAIN, REGISTER, SEMANTIC_SHIFT, parse_coordinate, semantic_flags
from l10n_transdb.lexicon.keys import fold, make_key
from l10n_transdb.lexicon.lexeme import Lexeme

Row = tuple[bytes, bytes | None, int, int, int, str, str, str, str, int, str, str, str]
BRANCH_MASK = 7


class Branch(IntEnum):
    NOUN = 1
    METADATA = 2
    VERB = 3
    MODIFIER = 4


def branch_of(pos: str) -> Branch:
    if pos == "verb":
        return Branch.VERB
    return Branch.NOUN if pos in ("noun", "name", "adj", "phrase") else Branch.MODIFIER


def coordinate_of(entry: Lexeme) -> int:
    """Where an entry is keyed: by `subject=`, its register and domain, and any `context=`."""
    values = entry.values
    coordinate = _flag_coordinate(entry.flags)
    if values:
        coordinate |= semantic_flags(values.get("subject", "").split(",")) << SEMANTIC_SHIFT
        for axis in (REGISTER, DOMAIN):
            if values.get(axis.name) in axis.choices:
                coordinate = coordinate & ~axis.mask | axis.encode(values[axis.name])
        if "context" in values:
            coordinate |= parse_coordinate(values["context"])
    return coordinate


def branch_byte(entry: Lexeme, coordinate: int) -> int:
    """Bits 0-2 the branch, 3-4 the register, 5-6 the domain, 7 honorific."""
    register = (coordinate & REGISTER.mask) >> REGISTER.shift
    domain = (coordinate & DOMAIN.mask) >> DOMAIN.shift
    return branch_of(entry.pos) | register << 3 | domain << 5 | ("honorific" in entry.flags) << 7


def to_row(entry: Lexeme, source: str) -> Row:
    word = fold(entry.word)
    first, space, _ = word.partition(" ")
    coordinate = coordinate_of(entry)
    flags, own_tags = _stored_flags(entry.flags)
    return (
        make_key(entry.language, word),
        make_key(entry.language, first) if space else None,
        to_signed(coordinate),
        branch_byte(entry, coordinate),
        own_tags | coordinate >> SEMANTIC_SHIFT,
        entry.language,
        entry.lemma,
        entry.pos,
        entry.sense,
        entry.rank,
        flags,
        dumps(dict(entry.values), ensure_ascii=False) if entry.values else "",
        source,
    )


def to_signed(coordinate: int) -> int:
    """SQLite's integers are signed."""
    return coordinate - (1 << 64) if coordinate >> 63 else coordinate


def to_unsigned(stored: int) -> int:
    return stored & ((1 << 64) - 1)


@lru_cache(maxsize=4096)
def read_flags(text: str) -> frozenset[str]:
    return frozenset(text.split())


@lru_cache(maxsize=4096)
def read_values(text: str) -> Mapping[str, str]:
    return dict(loads(text)) if text else {}


@lru_cache(maxsize=4096)
def _stored_flags(flags: frozenset[str]) -> tuple[str, int]:
    # A noun brings its tags to either role.
    return " ".join(sorted(flags)), semantic_flags(flags, flags)


@lru_cache(maxsize=4096)
def _flag_coordinate(flags: frozenset[str]) -> int:
    return sum(next((axis.encode(name) for name in axis.choices if name in flags), 0) for axis in (REGISTER, DOMAIN))
