"""Where words are cut into characters, the counts tell which characters belong together."""

import numpy as np

from l10n_transdb.learning.counts.corpus import Array, Side
from l10n_transdb.text.scripts import IS_WIDE

_MUTUAL_SHARE, _ONE_SIDED_SHARE = 0.3, 0.45
_PARTICLE_SHARE = 0.012
_LONGEST_GROWTH = 3


def bound_tokens(side: Side) -> Array:
    """For each token, and for the end, whether it forms one word with the token before it.

    It does if each side of the border predicts the other, from one character or from two, or if one side rarely
    stands without the other.
    """
    bound = np.zeros(len(side.ids) + 1, bool)
    character = side.each(lambda key: len(key) < 3 and bool(IS_WIDE.match(key)), bool)
    if not character.any() or len(side.ids) < 4:
        return bound
    ids = side.ids.astype(np.int64)
    singles, pairs = _counts(ids), _counts(ids[:-1] << 21 | ids[1:])
    triples = _counts(ids[:-2] << 42 | ids[1:-1] << 21 | ids[2:])
    forward = np.maximum((pairs - 1) / singles[:-1], np.append(0, (triples - 1) / pairs[:-1]))
    backward = np.maximum((pairs - 1) / singles[1:], np.append((triples - 1) / pairs[1:], 0))
    inner = character[:-1] & character[1:] & (side.sentence[:-1] == side.sentence[1:])
    mutual = np.minimum(forward, backward) > _MUTUAL_SHARE
    one_sided = (pairs - 1) / np.minimum(singles[:-1], singles[1:]) > _ONE_SIDED_SHARE
    # A particle is frequent, and is no part of the word that it usually follows.
    frequent = singles > _PARTICLE_SHARE * len(ids)
    bound[1:-1] = inner & np.where(frequent[1:], mutual & frequent[:-1], mutual | (one_sided & ~frequent[:-1]))
    return bound


def completed(source: Array, target: Array, bound: Array) -> tuple[Array, Array]:
    """The links, with each unlinked character joined to the word that it is part of."""
    owner = np.full(len(bound), -1)
    owner[target] = source
    linked = owner >= 0
    for _ in range(_LONGEST_GROWTH):
        owner[1:] = np.where(bound[1:] & (owner[1:] < 0), owner[:-1], owner[1:])
        owner[:-1] = np.where(bound[1:] & (owner[:-1] < 0), owner[1:], owner[:-1])
    added = np.flatnonzero((owner >= 0) & ~linked)
    return np.append(source, owner[added]), np.append(target, added)


def _counts(values: Array) -> Array:
    """For each value, how often it occurs."""
    _, number, counts = np.unique(values, return_inverse=True, return_counts=True)
    each: Array = counts[number]
    return each
