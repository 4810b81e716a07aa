"""Estimating the trigram model, with interpolated Kneser-Ney smoothing."""

import numpy as np

from l10n_transdb.learning.counts.corpus import Array, Side
from l10n_transdb.learning.counts.ngrams import COST_STEP, EDGE, MULTIPLIER, code_of

_DISCOUNT = 0.8


def estimate_ngrams(side: Side) -> bytes:
    """The table that `Ngrams` reads."""
    # Two edge marks stand before each sentence; the first of them also ends the one before.
    codes = np.full(len(side.ids) + 2 * len(side.lengths) + 1, EDGE, np.uint64)
    codes[np.arange(len(side.ids)) + 2 * side.sentence + 2] = side.each(code_of, np.uint64)
    real = (codes[2:] != EDGE) | (codes[1:-1] != EDGE)
    first, second, word = codes[:-2][real], codes[1:-1][real], codes[2:][real]
    base = np.uint64(MULTIPLIER)
    contexts = first * base + second
    triples, at, triple_counts = np.unique(contexts * base + word, return_index=True, return_counts=True)
    contexts, second, word = contexts[at], second[at], word[at]
    pairs, at, pair_of, pair_counts = np.unique(
        second * base + word, return_index=True, return_inverse=True, return_counts=True
    )
    words, word_of, word_counts = np.unique(word[at], return_inverse=True, return_counts=True)

    word_chance = word_counts / word_counts.sum()
    pair_chance, pair_contexts, pair_rest = _interpolate(second[at], pair_counts, word_chance[word_of])
    triple_chance, triple_contexts, triple_rest = _interpolate(contexts, triple_counts, pair_chance[pair_of])

    digests, slot_of = np.unique(
        np.concatenate((words, pairs, triples, pair_contexts, triple_contexts)), return_inverse=True
    )
    chances = np.concatenate((word_chance, pair_chance, triple_chance))
    cost, back_off = np.full(len(digests), 255, np.uint32), np.zeros(len(digests), np.uint32)
    cost[slot_of[: len(chances)]] = _quantized(chances)
    back_off[slot_of[len(chances) :]] = _quantized(np.concatenate((pair_rest, triple_rest)))
    return _table(digests, cost << 8 | back_off)


def _interpolate(contexts: Array, counts: Array, lower: Array) -> tuple[Array, Array, Array]:
    """Each n-gram's probability; and each context with the share that it leaves to the shorter one."""
    different, context_of, followers = np.unique(contexts, return_inverse=True, return_counts=True)
    totals = np.bincount(context_of, counts)
    rest = _DISCOUNT * followers / totals
    return (counts - _DISCOUNT) / totals[context_of] + rest[context_of] * lower, different, rest


def _quantized(chances: Array) -> Array:
    costs: Array = np.clip(np.rint(-np.log(chances) / COST_STEP), 0, 255)
    return costs


def _table(digests: Array, values: Array) -> bytes:
    """Open addressing without wrapping round. Slot 0 holds the number of home slots, and the last stays empty."""
    size = 3 * len(digests) | 1
    homes = (digests % np.uint64(size)).astype(np.int64) + 1
    order = np.argsort(homes, kind="stable")
    steps = np.arange(len(order))
    places = np.maximum.accumulate(homes[order] - steps) + steps
    slots = np.zeros(max(size, places[-1]) + 2, "<u4")
    slots[0] = size
    slots[places] = ((digests % np.uint64(65521) + np.uint64(1)).astype(np.uint32) << 16 | values)[order]
    return slots.tobytes()
