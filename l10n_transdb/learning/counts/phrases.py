"""Phrase pairs and word pairs, counted from an aligned corpus."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from l10n_transdb.learning.counts.cohesion import bound_tokens, completed
from l10n_transdb.learning.counts.corpus import Array, Corpus, Side
from l10n_transdb.learning.knowledge import LONGEST_PHRASE, PhraseRow, SentenceRow, WordRow
from l10n_transdb.learning.tokens import is_word
from l10n_transdb.syntax.message import FIRST_MASK
from l10n_transdb.text.scripts import IS_HANGUL

_MOST_TARGETS = 8
_MOST_WORDS = 12
_MOST_SENTENCES = 4
_WIDEST_MARGIN = 3
"""How many unlinked target tokens a phrase may take in on each side."""
_MANY_FILES = 8
_REPEAT_DAMPING = 0.6, 0.35
"""Ten uses in one file count as four, or among many files as two, so that no large project outvotes the others."""
_OFTEN_UNLINKED = 0.12
_FAMILIAR_USES = 5
_MULTIPLIER = 0x9E3779B97F4A7C15
_BRACKETS = {"(": 1, ")": -1, "[": 1 << 8, "]": -(1 << 8)}


@dataclass(slots=True)
class _Spans:
    """Stretches of source tokens, each with the target stretch that renders it. Ends are exclusive."""

    start: Array
    end: Array
    target_start: Array
    target_end: Array

    def __getitem__(self, chosen: Array) -> "_Spans":
        return _Spans(self.start[chosen], self.end[chosen], self.target_start[chosen], self.target_end[chosen])


@dataclass(slots=True)
class _Tally:
    """The different pairs among some spans."""

    spans: _Spans
    """One occurrence of each."""
    count: Array
    source: Array
    target: Array
    """Numbers that are equal where the texts are."""
    pair_of: Array
    """For each of the spans that were counted, its pair."""


class AlignedCorpus:
    def __init__(self, corpus: Corpus, linked_source: Array, linked_target: Array) -> None:
        self._corpus, self._source, self._target = corpus, corpus.source, corpus.target
        self._bound = bound_tokens(corpus.target)
        self._links = linked_source, linked_target = completed(linked_source, linked_target, self._bound)
        self._source_links = np.bincount(linked_source, minlength=len(self._source.ids))
        self._target_links = np.bincount(linked_target, minlength=len(self._target.ids))
        self._strays = _strays(self._source, self._source_links), _strays(self._target, self._target_links)
        self._is_model = self._source.lengths >= 3
        """For each sentence, whether it is long and literal enough to be a near match."""
        for strays, side in zip(self._strays, (self._source, self._target), strict=True):
            # A rare word may be unlinked merely for want of evidence.
            familiar = np.bincount(side.ids)[side.ids] >= _FAMILIAR_USES
            self._is_model[side.sentence[strays & familiar]] = False
        self._first = np.full(len(self._source.ids), len(self._target.ids), np.int32)
        self._last = np.full(len(self._source.ids), -1, np.int32)
        np.minimum.at(self._first, linked_source, linked_target.astype(np.int32))
        np.maximum.at(self._last, linked_source, linked_target.astype(np.int32))

    def phrases(self) -> Iterator[tuple[str, PhraseRow]]:
        spans = self._sound(self._widened(self._consistent()))
        if not len(spans.start):
            return
        tally = self._tally(spans)
        unlinked = self._target_links == 0
        uses = np.bincount(tally.pair_of)
        loose_start = np.bincount(tally.pair_of, unlinked[spans.target_start]) > uses / 2
        loose_end = np.bincount(tally.pair_of, unlinked[spans.target_end - 1]) > uses / 2
        forward = _sums(
            _lexical(self._source, self._target, *self._links), tally.spans.target_start, tally.spans.target_end
        )
        backward = _sums(_lexical(self._target, self._source, *self._links[::-1]), tally.spans.start, tally.spans.end)
        totals = np.bincount(tally.source, tally.count)
        reverse = np.log(tally.count / (np.bincount(tally.target, tally.count)[tally.target] + 1))
        merit = np.log(tally.count) + 0.3 * reverse + 0.15 * backward + 0.05 * forward
        kept = _best_of_each(tally.source, merit, _MOST_TARGETS)
        sentences = self._shortest_sentences(tally.source[tally.pair_of], spans.start)
        columns = (tally.count, reverse, forward, backward)
        for rows in _chunks(kept, tally.source):
            chosen = tally.spans[rows]
            figures = [np.rint(column[rows] * 10).astype(int).tolist() for column in columns]
            loose = (loose_start[rows] + 2 * loose_end[rows]).tolist()
            targets = list(zip(self._target_texts(chosen), *figures, loose, strict=True))
            firsts = _group_starts(tally.source[rows])
            sources = tally.source[rows[firsts]]
            for text, total, examples, (first, after) in zip(
                self._source_texts(chosen[firsts]),
                np.rint(totals[sources] * 10).astype(int).tolist(),
                sentences[sources].tolist(),
                pairwise([*firsts.tolist(), len(rows)]),
                strict=True,
            ):
                yield text, (total, [number for number in examples if number >= 0], targets[first:after])

    def words(self) -> tuple[dict[str, WordRow], dict[str, WordRow]]:
        """What each source word is linked to, and the reverse, even where no phrase isolates it."""
        start = np.flatnonzero((self._source_links > 0) & self._source.each(is_word, bool))
        spans = _Spans(start, start + 1, self._first[start], self._last[start] + 1)
        width = spans.target_end - spans.target_start
        foreign = self._target.each(lambda key: not is_word(key) and key != "-", bool)
        plain = (
            self._target.each(is_word, bool)[spans.target_start]
            & self._target.each(is_word, bool)[spans.target_end - 1]
        )
        plain &= _sums(foreign, spans.target_start, spans.target_end) == 0
        plain &= ~self._bound[spans.target_start] & ~self._bound[spans.target_end]
        spans = spans[plain & (width <= self._source_links[start] + 1)]
        forward: dict[str, WordRow] = {}
        backward: dict[str, WordRow] = {}
        if len(spans.start):
            tally = self._tally(spans)
            order = np.argsort(-tally.count, kind="stable")
            chosen, counts = tally.spans[order], np.round(tally.count[order], 1).tolist()
            for source, target, count in zip(
                self._source_texts(chosen), self._target_texts(chosen), counts, strict=True
            ):
                for row, word in (
                    (forward.setdefault(source, {}), target),
                    (backward.setdefault(target.lower(), {}), source),
                ):
                    if len(row) < _MOST_WORDS:
                        row.setdefault(word, count)
        return forward, backward

    def sentences(self) -> Iterator[tuple[str, SentenceRow]]:
        """Each sentence with the first and last target token of each source token, for repairing near matches."""
        offset = self._target.starts[self._source.sentence]
        first = np.where(self._last < 0, -1, self._first - offset).tolist()
        last = np.where(self._last < 0, -1, self._last - offset).tolist()
        bounds = zip(pairwise(self._source.starts.tolist()), pairwise(self._target.starts.tolist()), strict=True)
        for number, ((start, end), (target_start, target_end)) in enumerate(bounds):
            if self._is_model[number]:
                written = self._corpus.written[target_start:target_end]
                yield str(number), (self._source.keys[start:end], written, first[start:end], last[start:end])

    def _consistent(self) -> _Spans:
        """The spans that no link leaves."""
        found = []
        first, last, sentence = self._first, self._last, self._source.sentence
        for length in range(1, min(LONGEST_PHRASE, len(sentence)) + 1):
            if length > 1:
                first = np.minimum(first[:-1], self._first[length - 1 :])
                last = np.maximum(last[:-1], self._last[length - 1 :])
            whole = sentence[: len(first)] == sentence[length - 1 :]
            start = np.flatnonzero(whole & (last >= 0) & (last - first < 4 * length + 4)).astype(np.int32)
            spans = _Spans(start, start + length, first[start], last[start] + 1)
            inside = _sums(self._target_links, spans.target_start, spans.target_end)
            found.append(spans[inside == _sums(self._source_links, spans.start, spans.end)])
        return _joined(found)

    def _widened(self, spans: _Spans) -> _Spans:
        """The spans, also with the unlinked target tokens beside them."""
        free = np.append(self._target_links == 0, False)
        sentence = np.append(self._target.sentence, -1)
        for leftwards in (False, True):
            found = [spans]
            for _ in range(_WIDEST_MARGIN):
                beside = spans.target_start - 1 if leftwards else spans.target_end
                spans = spans[free[beside] & (sentence[beside] == sentence[spans.target_start])]
                spans.target_start -= leftwards
                spans.target_end += not leftwards
                found.append(spans)
            spans = _joined(found)
        return spans

    def _sound(self, spans: _Spans) -> _Spans:
        """The spans that keep content words, numbers, brackets and quotes, and cut no word in two."""

        def sums(side_values: tuple[Array, Array]) -> tuple[Array, Array]:
            source, target = side_values
            return _sums(source, spans.start, spans.end), _sums(target, spans.target_start, spans.target_end)

        source, target = sums((self._source.each(_signature, np.int64), self._target.each(_signature, np.int64)))
        keep = source == target
        source, target = sums(self._strays)
        keep &= (source == 0) & (target == 0)
        source, target = sums((self._source.each(is_word, bool), self._target.each(is_word, bool)))
        keep &= (source > 0) == (target > 0)
        source, target = sums((self._source.each('"'.__eq__, bool), self._target.each('"'.__eq__, bool)))
        keep &= (source == target) | ((source == 0) & (target == 2))
        glued = np.fromiter((not text[0].isspace() for text in self._corpus.written), bool, len(self._target.ids))
        glued[self._target.starts[:-1]] = False
        hyphen = self._target.each("-".__eq__, bool) & glued
        ending = (
            self._target.each(IS_HANGUL.match, bool) & glued & ~np.roll(self._target.each("([".__contains__, bool), 1)
        )
        elided = self._target.each(lambda key: key.endswith("'"), bool)
        keep &= ~self._bound[spans.target_start] & ~self._bound[spans.target_end]
        return spans[keep & ~(hyphen | ending)[spans.target_start] & ~(hyphen | elided)[spans.target_end - 1]]

    def _tally(self, spans: _Spans) -> _Tally:
        source = _digests(self._source.ids, spans.start, spans.end)
        target = _digests(self._target.ids, spans.target_start, spans.target_end)
        _, pair_of = np.unique(source * np.uint64(0xD6E8FEB86659FD93) + target, return_inverse=True)
        sentence = self._target.sentence[spans.target_start]
        files = int(self._corpus.collection.max()) + 1
        in_file, uses = np.unique(pair_of * files + self._corpus.collection[sentence], return_counts=True)
        count = np.bincount(in_file // files, uses ** _REPEAT_DAMPING[files >= _MANY_FILES])
        # Inside a sentence a word shows its own case, so such an occurrence is preferred.
        opens = spans.target_start == self._target.starts[sentence]
        best = np.full(len(count), 2 * len(opens))
        np.minimum.at(best, pair_of, np.arange(len(opens)) + opens * len(opens))
        shown = best % len(opens)
        numbers = (np.unique(digests[shown], return_inverse=True)[1] for digests in (source, target))
        return _Tally(spans[shown], count, next(numbers), next(numbers), pair_of)

    def _shortest_sentences(self, source: Array, start: Array) -> Array:
        """For each source phrase, a few sentences that hold it, padded with -1: the index for near matches."""
        sentence = self._source.sentence[start]
        usable = self._is_model[sentence]
        _, once = np.unique((source << 32 | sentence)[usable], return_index=True)
        table = np.full((source.max() + 1, _MOST_SENTENCES), -1, np.int32)
        source, sentence = source[usable][once], sentence[usable][once]
        kept = _best_of_each(source, -self._source.lengths[sentence], _MOST_SENTENCES)
        table[source[kept], _ranks(source[kept])] = sentence[kept]
        return table

    def _source_texts(self, spans: _Spans) -> list[str]:
        keys = self._source.keys
        return [" ".join(keys[start:end]) for start, end in zip(spans.start.tolist(), spans.end.tolist(), strict=True)]

    def _target_texts(self, spans: _Spans) -> list[str]:
        written, masks = self._corpus.written, self._source.masks
        bounds = zip(spans.target_start.tolist(), spans.target_end.tolist(), strict=True)
        texts = ["".join(written[start:end]).lstrip() for start, end in bounds]
        masked = masks > 0
        earlier = _sums(masked, self._source.starts[self._source.sentence[spans.start]], spans.start)
        inside = _sums(masked, spans.start, spans.end)
        for index in np.flatnonzero((earlier > 0) & (inside > 0)).tolist():
            codes = range(FIRST_MASK, FIRST_MASK + inside[index])
            texts[index] = texts[index].translate({code + int(earlier[index]): code for code in codes})
        return texts


def _signature(key: str) -> int:
    return (
        zlib.crc32(key.replace(",", ".").encode()) if key[0].isdigit() and key[-1].isdigit() else _BRACKETS.get(key, 0)
    )


def _strays(side: Side, links: Array) -> Array:
    """The unlinked words, but for those that often go unsaid: the translator left them out, or added them."""
    unlinked = np.bincount(side.ids, links == 0)
    often_unsaid = (unlinked >= 3) & (unlinked >= _OFTEN_UNLINKED * np.bincount(side.ids))
    strays: Array = (links == 0) & ~often_unsaid[side.ids] & side.each(is_word, bool)
    return strays


def _lexical(given: Side, produced: Side, given_at: Array, produced_at: Array) -> Array:
    """For each produced token, the log chance of it given the tokens that it is linked to, or given none."""
    words = given.ids[given_at].astype(np.int64)
    _, pair_of, counts = np.unique(words << 32 | produced.ids[produced_at], return_inverse=True, return_counts=True)
    chance = counts[pair_of] / (np.maximum(np.bincount(given.ids)[words], np.bincount(words)[words]) + 0.5)
    links = np.bincount(produced_at, minlength=len(produced.ids))
    unlinked = np.bincount(produced.ids, links == 0) / (np.sum(links == 0) + 1)
    linked = np.bincount(produced_at, chance, len(links)) / np.maximum(links, 1)
    return np.log(np.where(links > 0, linked, unlinked[produced.ids]))


def _sums(values: Array, start: Array, end: Array) -> Array:
    running = np.concatenate(([0], np.cumsum(values)))
    sums: Array = running[end] - running[start]
    return sums


def _digests(ids: Array, start: Array, end: Array) -> Array:
    """A polynomial hash of each stretch, in arithmetic that wraps at 64 bits."""
    powers = np.cumprod(np.full(len(ids), _MULTIPLIER, np.uint64))
    inverses = np.cumprod(np.full(len(ids), pow(_MULTIPLIER, -1, 1 << 64), np.uint64))
    running = np.concatenate((np.zeros(1, np.uint64), np.cumsum((ids + 1).astype(np.uint64) * powers)))
    digests: Array = (running[end] - running[start]) * inverses[start]
    return digests


def _joined(found: list[_Spans]) -> _Spans:
    return _Spans(*(np.concatenate([getattr(spans, name) for spans in found]) for name in _Spans.__slots__))


def _group_starts(groups: Array) -> Array:
    return np.flatnonzero(np.diff(groups, prepend=-1))


def _ranks(groups: Array) -> Array:
    """Each item's place within its run of equal values."""
    starts = _group_starts(groups)
    ranks: Array = np.arange(len(groups)) - np.repeat(starts, np.diff(starts, append=len(groups)))
    return ranks


def _best_of_each(groups: Array, merit: Array, most: int) -> Array:
    order = np.lexsort((-merit, groups))
    kept: Array = order[_ranks(groups[order]) < most]
    return kept


def _chunks(rows: Array, groups: Array) -> list[Array]:
    """The rows in portions that split no group, so that only a portion exists as Python objects at a time."""
    return np.split(rows, _group_starts(groups[rows])[20_000::20_000])
