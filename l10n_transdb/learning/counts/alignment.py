"""Word alignment: two hidden Markov models, one each way, trained to agree, after a start with IBM model 1."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from l10n_transdb.learning.counts.corpus import Array, Side

_ROUNDS_WITHOUT_ORDER, _ROUNDS_WITH_ORDER = 3, 3
_UNLINKED = 0.1
"""The chance that a token renders nothing."""
_SMOOTHING = 0.008
_SAME_SPELLING = 3.0
_LINK_THRESHOLD = 0.42
_FARTHEST_JUMP = 8
_BATCH_CELLS = 400_000
_SMALL_CORPUS = 8000
_TINY = 1e-12


@dataclass(slots=True)
class _Batch:
    """Sentences of similar lengths, padded to one shape."""

    source_at: Array
    target_at: Array
    """Token positions by sentence; -1 is padding."""
    cells: Array
    """For each sentence, source token and target token, an index into `pairs`."""
    pairs: Array
    allowed: Array


class _Direction:
    """How the tokens of one side arise from those of the other."""

    def __init__(self, given: Array, produced: Array, prior: Array) -> None:
        self._given, self._prior = given, prior
        self._produced = np.append(produced, 0)
        self.translation = (1 + prior).astype(np.float32)
        frequency = np.bincount(produced).astype(np.float32)
        self._unlinked = np.ones_like(frequency)
        self._frequency = frequency
        self._jumps = 1 / (1 + np.abs(np.arange(-_FARTHEST_JUMP, _FARTHEST_JUMP + 1) - 1.0))
        self._jump_counts = np.zeros_like(self._jumps)
        self._unlinked_counts = np.zeros_like(frequency)

    def posterior(self, emission: Array, given_at: Array, produced_at: Array, ordered: bool) -> Array:
        """The chance of each link. `emission` and the result are indexed [produced, sentence, given]."""
        words, present = self._produced[produced_at.T], produced_at.T >= 0
        unlinked = np.where(present, self._unlinked[words] * _UNLINKED + _TINY, 1).astype(np.float32)[:, :, None]
        if ordered:
            links = self._forward_backward(emission, unlinked, given_at >= 0)
        else:
            emission = emission * ((1 - _UNLINKED) / (given_at >= 0).sum(1, keepdims=True)).astype(np.float32)
            links = emission / (emission.sum(2, keepdims=True) + unlinked)
        spare = np.maximum(1 - links.sum(2), 0)
        self._unlinked_counts += np.bincount(words[present], spare[present], len(self._unlinked))
        return links

    def _forward_backward(self, emission: Array, unlinked: Array, valid: Array) -> Array:
        """State 0 is the start. An unlinked token keeps the state, so the next jump counts from the last link."""
        steps, sentences, width = emission.shape
        distance = np.arange(1, width + 1) - np.arange(width + 1)[:, None]
        jump = np.clip(distance, -_FARTHEST_JUMP, _FARTHEST_JUMP) + _FARTHEST_JUMP
        moves = (self._jumps[jump] / np.maximum(np.abs(distance) - _FARTHEST_JUMP + 1, 1)).astype(np.float32)
        leaving = np.float32(1 - _UNLINKED) / (valid.astype(np.float32) @ moves.T)
        forward = np.zeros((steps + 1, sentences, width + 1), np.float32)
        forward[0, :, 0] = 1
        links, scales = np.empty_like(emission), np.empty((steps, sentences, 1), np.float32)
        for step in range(steps):
            links[step] = (forward[step] * leaving) @ moves * emission[step]
            state = forward[step] * unlinked[step]
            state[:, 1:] += links[step]
            scales[step] = state.sum(1, keepdims=True)
            forward[step + 1] = state / scales[step]
        backward, taken = np.ones((sentences, width + 1), np.float32), np.zeros_like(moves)
        for step in reversed(range(steps)):
            backward /= scales[step]
            links[step] *= backward[:, 1:]
            arriving = emission[step] * backward[:, 1:]
            taken += (forward[step] * leaving).T @ arriving
            backward = arriving @ moves.T * leaving + backward * unlinked[step]
            np.minimum(backward, 1e20, out=backward)
        self._jump_counts += np.bincount(jump.ravel(), (taken * moves).ravel(), len(self._jumps))
        return links

    def update(self, counts: Array) -> None:
        counts = counts + self._prior
        totals = np.bincount(self._given, counts) + 500 * _SMOOTHING
        self.translation = ((counts + _SMOOTHING / 100) / totals[self._given]).astype(np.float32)
        spare = self._unlinked_counts + 0.01 * self._frequency
        self._unlinked = spare / spare.sum()
        if self._jump_counts.any():
            self._jumps = self._jump_counts / self._jump_counts.sum() + 0.003
        self._unlinked_counts[:] = 0
        self._jump_counts[:] = 0


def align(source: Side, target: Side) -> tuple[Array, Array]:
    """The positions of linked source tokens, ascending, and of their target tokens."""
    # The first letters of a word are a stem that needs no data. The less text, the more forms must share one.
    stem = 5 if len(source.lengths) > _SMALL_CORPUS else 4
    numbers: dict[str, int] = {}
    source_stems = source.each(lambda key: numbers.setdefault(key[:stem].lower(), len(numbers)), np.int64)
    target_stems = target.each(lambda key: numbers.setdefault(key[:stem].lower(), len(numbers)), np.int64)
    batches = [
        _batch(source, target, sentences, source_stems * len(numbers), target_stems)
        for sentences in _similar_lengths(source.lengths, target.lengths)
    ]
    pairs = distinct(np.concatenate([batch.pairs for batch in batches]))
    for batch in batches:
        batch.pairs = np.searchsorted(pairs, batch.pairs).astype(np.int32)
    source_of, target_of = np.divmod(pairs, len(numbers))
    prior = (source_of == target_of) * _SAME_SPELLING
    forward, backward = _Direction(source_of, target_stems, prior), _Direction(target_of, source_stems, prior)

    for round_ in range(_ROUNDS_WITHOUT_ORDER + _ROUNDS_WITH_ORDER - 1):
        counts = np.zeros(len(pairs))
        for batch in batches:
            one, other = _posteriors(batch, forward, backward, ordered=round_ >= _ROUNDS_WITHOUT_ORDER)
            agreed = one * other if round_ else np.sqrt(one * other)
            counts[batch.pairs] += np.bincount(batch.cells.ravel(), agreed.ravel(), len(batch.pairs))
        forward.update(counts)
        backward.update(counts)

    found = []
    for batch in batches:
        one, other = _posteriors(batch, forward, backward, ordered=True)
        linked = (one + other > 2 * _LINK_THRESHOLD) | (source.masks[batch.source_at] > 0)[:, :, None]
        sentence, row, column = np.nonzero(linked & batch.allowed)
        found.append(batch.source_at[sentence, row].astype(np.int64) << 32 | batch.target_at[sentence, column])
    links = np.sort(np.concatenate(found))
    return links >> 32, links & 0xFFFFFFFF


def distinct(values: Array) -> Array:
    """The different values, ascending. Sorting is much faster here than the hashing of `np.unique`."""
    ordered = np.sort(values)
    result: Array = ordered[np.append(True, ordered[1:] != ordered[:-1])[: len(ordered)]]
    return result


def _posteriors(batch: _Batch, forward: _Direction, backward: _Direction, ordered: bool) -> tuple[Array, Array]:
    emission = forward.translation[batch.pairs][batch.cells] * batch.allowed
    one = forward.posterior(emission.transpose(2, 0, 1).copy(), batch.source_at, batch.target_at, ordered)
    emission = backward.translation[batch.pairs][batch.cells] * batch.allowed
    other = backward.posterior(emission.transpose(1, 0, 2).copy(), batch.target_at, batch.source_at, ordered)
    return one.transpose(1, 2, 0), other.transpose(1, 0, 2)


def _similar_lengths(source_lengths: Array, target_lengths: Array) -> Iterator[Array]:
    # A small corpus pays more for many batches than for padding.
    step = np.log(1.25 if len(source_lengths) > _SMALL_CORPUS else 2.5)
    shapes = np.ceil(np.log(source_lengths) / step) * 1000 + np.ceil(np.log(target_lengths) / step)
    for shape in distinct(shapes):
        sentences = np.flatnonzero(shapes == shape)
        cells = len(sentences) * int(source_lengths[sentences].max()) * int(target_lengths[sentences].max())
        yield from np.array_split(sentences, 1 + cells // _BATCH_CELLS)


def _batch(source: Side, target: Side, sentences: Array, source_codes: Array, target_codes: Array) -> _Batch:
    source_at, target_at = _positions(source, sentences), _positions(target, sentences)
    codes = source_codes[source_at][:, :, None] + target_codes[target_at][:, None, :]
    pairs, cells = np.unique(codes.ravel(), return_inverse=True)
    # A masked part links to itself and to nothing else.
    allowed = source.masks[source_at][:, :, None] == target.masks[target_at][:, None, :]
    allowed &= (source_at >= 0)[:, :, None] & (target_at >= 0)[:, None, :]
    return _Batch(source_at, target_at, cells.astype(np.int32).reshape(codes.shape), pairs, allowed)


def _positions(side: Side, sentences: Array) -> Array:
    lengths = side.lengths[sentences][:, None]
    offsets = np.arange(lengths.max())
    return np.where(offsets < lengths, side.starts[sentences][:, None] + offsets, -1).astype(np.int32)
