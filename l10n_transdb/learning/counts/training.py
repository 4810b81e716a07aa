"""From examples to statistics: align, count phrases, estimate n-grams."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from l10n_transdb.learning.counts.alignment import align
from l10n_transdb.learning.counts.corpus import build_corpus
from l10n_transdb.learning.counts.ngrams import Ngrams
from l10n_transdb.learning.counts.phrases import AlignedCorpus
from l10n_transdb.learning.counts.smoothing import estimate_ngrams
from l10n_transdb.learning.examples import Example
from l10n_transdb.learning.knowledge import PhraseRow, SentenceRow, Statistics, WordRow
from l10n_transdb.text.case import DEFAULT_CASING, Casing


@dataclass(frozen=True, slots=True)
class Trained:
    """The large tables are streams, so that they can be stored without being held."""

    sentence_count: int
    cost_of_token: float
    phrases: Iterator[tuple[str, PhraseRow]]
    words: dict[str, WordRow]
    reverse_words: dict[str, WordRow]
    sentences: Iterator[tuple[str, SentenceRow]]
    ngrams: bytes

    def in_memory(self) -> Statistics:
        return Statistics(
            self.sentence_count,
            self.cost_of_token,
            dict(self.phrases),
            self.words,
            self.reverse_words,
            dict(self.sentences),
            Ngrams(self.ngrams),
        )


def train(collections: Iterable[Sequence[Example]], casing: Casing = DEFAULT_CASING) -> Trained | None:
    """Learn from the examples of each file. None if they hold no usable sentence."""
    corpus = build_corpus(collections, casing)
    if not len(corpus.collection):
        return None
    aligned = AlignedCorpus(corpus, *align(corpus.source, corpus.target))
    shares = np.bincount(corpus.target.ids) / len(corpus.target.ids)
    entropy = round(float(-(shares * np.log(shares)).sum()), 2)
    words, reverse_words = aligned.words()
    ngrams = estimate_ngrams(corpus.target)
    return Trained(
        len(corpus.collection), entropy, aligned.phrases(), words, reverse_words, aligned.sentences(), ngrams
    )
