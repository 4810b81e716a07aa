"""The statistics of catalog and database as one, weighed and ready for the search."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from l10n_transdb.learning.counts.ngrams import codes_of
from l10n_transdb.learning.decoder.weights import Features
from l10n_transdb.learning.knowledge import PhraseTarget, Statistics
from l10n_transdb.learning.tokens import resembles

_MOST_PHRASES = 6
_FUNCTION_WORD = math.log(0.005)
"""A token that follows this share of all others is taken for an article, a preposition or a particle."""
_NOT_WORDS = frozenset(codes_of('\ue000 " ( ) , . : … ? ! - / 。 、 ，'))
_CATALOG_SHARE = 0.45
"""The catalog's part in the mixture of the two n-gram models."""


@dataclass(slots=True)
class Wording:
    """A target text with all of its score that does not depend on what stands before it."""

    codes: tuple[int, ...]
    features: Features
    score: float


@dataclass(slots=True)
class Phrase:
    text: str
    """Its masks count from the first mask of the source phrase."""
    origin: str
    wording: Wording
    features: Features
    score: float
    loose_start: bool
    loose_end: bool
    """The first or last token renders no source word: a particle, say."""


@dataclass(slots=True)
class Phrases:
    best: Sequence[Phrase]
    rarity: float
    sentences: Sequence[tuple[int, int]]
    """Sentences that hold the source phrase: the index of their statistics, and their number."""


class Phrasebook:
    def __init__(
        self,
        weighted: Sequence[tuple[Statistics, float]],
        has_catalog: bool,
        weights: Features,
        word_translations: Callable[[str], Mapping[str, float]],
    ) -> None:
        self.statistics = [known for known, _ in weighted]
        self.weights = weights
        self._weighted, self._has_catalog, self._word_translations = weighted, has_catalog, word_translations
        models = [known.ngrams.log_chance for known in self.statistics]
        self.log_chance = lru_cache(1 << 17)(models[0] if len(models) == 1 else self._mixed_log_chance)
        self.phrases = lru_cache(1 << 14)(self._phrases)
        self.wording = lru_cache(1 << 15)(self._wording)
        self.support = lru_cache(1 << 14)(self._support)
        self.is_function_word = lru_cache(1 << 14)(self._is_function_word)
        self.knows = lru_cache(1 << 15)(self._knows)

    def _is_function_word(self, code: int) -> bool:
        return self.statistics[-1].ngrams.log_chance(0, 0, code) > _FUNCTION_WORD and code not in _NOT_WORDS

    def allows(self, index: int, source_keys: Sequence[str], text: str) -> bool:
        """Whether a text from the statistics at `index` keeps to the catalog's own words."""
        return index == 0 or not self.statistics[0].objects_to(source_keys, text)

    def weigh(self, features: Features) -> float:
        weights = self.weights
        return sum([weights[name] * value for name, value in features.items()])

    def _knows(self, *codes: int) -> bool:
        return any(known.ngrams.knows(*codes) for known in self.statistics)

    def _mixed_log_chance(self, first: int, second: int, word: int) -> float:
        own, other = (math.exp(known.ngrams.log_chance(first, second, word)) for known in self.statistics)
        return math.log(_CATALOG_SHARE * own + (1 - _CATALOG_SHARE) * other)

    def _wording(self, text: str) -> Wording:
        codes = codes_of(text)
        features = {
            "fluency": sum(map(self.log_chance, codes, codes[1:], codes[2:])),
            "tokens": len(codes) * self.statistics[-1].cost_of_token / 6,
            "length": (len(text) - text.count(" ")) / 5,
            "unseen": len(codes) - sum(map(self.knows, codes)),
        }
        return Wording(codes, features, self.weigh(features))

    def _phrases(self, key: str) -> Phrases | None:
        total = 0.0
        counts: dict[str, float] = {}
        found: dict[str, tuple[PhraseTarget, bool]] = {}
        sentences: list[tuple[int, int]] = []
        for index, (known, weight) in enumerate(self._weighted):
            if row := known.phrases.get(key):
                total += weight * row[0] / 10
                sentences += [(index, number) for number in row[1]]
                own = self._has_catalog and index == 0
                for target in row[2]:
                    lowered = target[0].lower()
                    if lowered not in found and not self.allows(index, key.split(), lowered):
                        continue
                    counts[lowered] = counts.get(lowered, 0) + weight * target[1] / 10
                    # The larger body of text gives the better lexical weights.
                    found[lowered] = target, own or lowered in found
        if not found:
            return None
        floor = max(counts.values()) / 25
        likely = sorted((text for text in counts if counts[text] >= floor), key=counts.__getitem__, reverse=True)
        words = key.count(" ") + 1
        best = [self._phrase(*found[text], counts[text], total, words) for text in likely[:_MOST_PHRASES]]
        return Phrases(sorted(best, key=lambda phrase: -phrase.score), total**-0.5, sentences)

    def _phrase(self, target: PhraseTarget, own: bool, count: float, total: float, words: int) -> Phrase:
        text, uses, reverse, forward, backward, loose = target
        features = {
            "phrases": 1,
            "phrase_words": words,
            "single_words": words == 1,
            "chance": math.log(count / (total + 1)),
            "reverse_chance": reverse / 10,
            "lexical": forward / 10,
            "reverse_lexical": backward / 10,
            "rarity": 10 / uses,
            "rare_words": words * 10 / uses,
            "loose": (loose & 1) + (loose >> 1),
            "catalog_words": words * (own and len(self.statistics) > 1),
        }
        wording = self.wording(text)
        score = self.weigh(features) + wording.score
        return Phrase(text, "catalog" if own else "database", wording, features, score, bool(loose & 1), loose > 1)

    def _support(self, key: str, text: str) -> tuple[Features, float]:
        """How far people render a source word or term as the grammar does, in any form and in this one."""
        if " " not in key:
            shares = self._word_translations(key)
        else:
            phrases = self.phrases(key)
            shares = {p.text: math.exp(p.features["chance"]) for p in phrases.best} if phrases else {}
        if not shares:
            return {"unwitnessed": 1}, self.weights["unwitnessed"]
        text = text.lower()
        alike = sum(share for other, share in shares.items() if resembles(text, other.lower()))
        same = sum(share for other, share in shares.items() if text == other.lower())
        spare = max(1 - sum(shares.values()), 0.02)
        features = {"support": math.log(alike + spare), "same_form": same, "supported": alike}
        return features, self.weigh(features)
