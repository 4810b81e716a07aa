"""The imprint of a text: what it speaks of and how, in a form that compares across languages."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import sqrt

from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.reversal.word import Word

Distribution = dict[str, float]
WEIGHTS = {"verbs": 0.30, "nouns": 0.25, "tenses": 0.20, "articles": 0.15, "punctuation": 0.10}
_ARTICLES = {"the": "definite", "a": "indefinite", "an": "indefinite"}
_MARKS = {
    **dict.fromkeys(("...", "…"), "progress"),
    **dict.fromkeys("?？", "question"),
    **dict.fromkeys("!！", "exclamation"),
    **dict.fromkeys(":：", "label"),
    **dict.fromkeys(";；", "separator"),
    **dict.fromkeys(",，、", "comma"),
}
_PAST = frozenset(["past", "pret", "part", "participle"])
_ONGOING = frozenset(["ing", "ger", "gerund", "progressive", "ongoing", "active"])
_KEPT_WHEN_A_FACT_DIFFERS = 0.5


@dataclass(slots=True)
class Imprint:
    verbs: Distribution = field(default_factory=dict)
    nouns: Distribution = field(default_factory=dict)
    tenses: Distribution = field(default_factory=dict)
    articles: Distribution = field(default_factory=dict)
    punctuation: Distribution = field(default_factory=dict)
    negated: bool = False
    numbers: frozenset[str] = frozenset()
    parts: frozenset[str] = frozenset()

    def similarity(self, other: "Imprint") -> float:
        """The weighted cosine, 0 to 1. Two texts of which no word is known are not alike, but 0.

        It is halved for a difference in negation, in numbers, and in placeholders.
        """
        if not (self.verbs or self.nouns) or not (other.verbs or other.nouns):
            return 0.0
        total = weights = 0.0
        for name, weight in WEIGHTS.items():
            mine, theirs = getattr(self, name), getattr(other, name)
            # Many languages have no articles, so their absence says nothing.
            if (mine and theirs) if name == "articles" else (mine or theirs):
                total += weight * cosine(mine, theirs)
                weights += weight
        differences = (self.negated != other.negated) + (self.numbers != other.numbers) + (self.parts != other.parts)
        return total / weights * _KEPT_WHEN_A_FACT_DIFFERS**differences


@dataclass(frozen=True, slots=True)
class Classification:
    name: str
    similarity: float
    margin: float
    """How much nearer it is than the next reference."""


def imprint_of(words: Sequence[Word], negated: bool = False) -> Imprint:
    """A word that may be a verb or a noun counts for each by its confidence, shared among its senses."""
    imprint = Imprint(negated=negated)
    numbers, parts = [], []
    for word in words:
        if word.kind == "content":
            _count_senses(word, imprint)
        elif word.kind == "number":
            numbers.append(word.key)
        elif word.kind == "part":
            parts.append(word.key)
        elif word.gloss in _ARTICLES:
            _add(imprint.articles, _ARTICLES[word.gloss], 1.0)
        elif word.key in _MARKS:
            _add(imprint.punctuation, _MARKS[word.key], 1.0)
    imprint.numbers, imprint.parts = frozenset(numbers), frozenset(parts)
    return imprint


def tense_of(features: Features) -> str:
    return "past" if features & _PAST else "gerund" if features & _ONGOING else "base"


def cosine(one: Mapping[str, float], other: Mapping[str, float]) -> float:
    product = sum([value * other[key] for key, value in one.items() if key in other])
    return product and product / sqrt(sum([v * v for v in one.values()]) * sum([v * v for v in other.values()]))


def classify(imprint: Imprint, references: Mapping[str, Imprint]) -> Classification | None:
    """The nearest reference, or None if the imprint is like none."""
    return nearest((name, imprint.similarity(reference)) for name, reference in references.items())


def nearest(similarities: Iterable[tuple[str, float]]) -> Classification | None:
    ranked = [*sorted(similarities, key=lambda item: (-item[1], item[0])), ("", 0.0), ("", 0.0)]
    (name, best), (_, second) = ranked[:2]
    return Classification(name, best, best - second) if best else None


def _count_senses(word: Word, imprint: Imprint) -> None:
    senses = (word.term or word.lexeme).senses
    verbs = [sense for sense in senses if sense.pos == "verb"]
    nouns = [sense for sense in senses if sense.pos == "noun"]
    verb_share = float(bool(verbs))
    if verbs and nouns:
        verb_share = word.confidence if word.pos == "verb" else 1 - word.confidence
    for distribution, own, share in ((imprint.verbs, verbs, verb_share), (imprint.nouns, nouns, 1 - verb_share)):
        for sense in own if share else ():
            _add(distribution, sense.name, share / len(own))
    if verb_share:
        _add(imprint.tenses, tense_of(verbs[0].features), verb_share)


def _add(distribution: Distribution, key: str, amount: float) -> None:
    distribution[key] = distribution.get(key, 0.0) + amount
