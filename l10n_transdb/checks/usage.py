"""How a word is customarily translated, by the lexicon and by what the database has learned."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from l10n_transdb.checks.passage import Language
from l10n_transdb.lattice.entry import Entry
from l10n_transdb.lattice.layers import PIVOT, Lexicon
from l10n_transdb.learning.knowledge import Statistics
from l10n_transdb.reversal.word import IS_WIDE, Lexeme, Word, plain, root

_MOST_SENSES = 5
_TELLING_SHARE = 0.04
_NEGATING_ROOTS = frozenset(
    map(root, ["not", "no", "never", "none", "nothing", "cannot", "unable", "without", "fail", "failure", "t", "don", "couldn"])
)


@dataclass(frozen=True, slots=True)
class Wording:
    """One word of a customary translation."""

    stem: str
    heads: frozenset[str]
    uses: float
    """How often it was learned; 0 for a word of the lexicon."""


@dataclass(frozen=True, slots=True)
class SourceUsage:
    wordings: tuple[Wording, ...]
    uses: float
    usual_share: float
    """How much of all uses its two commonest translations have."""
    usual_stems: tuple[str, ...]
    related: frozenset[str]
    """The roots that its customary translations read back to."""
    negating: float
    """How much of its translations holds a negation."""


@dataclass(frozen=True, slots=True)
class TargetUsage:
    sources: Mapping[str, float]
    """How often it stood for a word of each root."""
    uses: float
    gloss: str
    negating: float


@dataclass(frozen=True, slots=True)
class Polarity:
    negative: bool
    opposites: frozenset[str]
    """Senses."""


class Usages:
    def __init__(self, source: Language, target: Language, lexicon: Lexicon, learned: Statistics | None) -> None:
        self._source, self._target, self._lexicon, self._learned = source, target, lexicon, learned
        self._of_source = cache(self._source_usage)
        self._of_target = cache(self._target_usage)
        self._read = cache(self._words_of)
        self.english = cache(self._english)
        self.polarity = cache(self._polarity)

    def of_source(self, word: Word) -> SourceUsage:
        return self._of_source(word.text if word.text.isupper() and len(word.text) > 1 else word.key, word.lexeme)

    def of_target(self, word: Word) -> TargetUsage:
        return self._of_target(word.key, word.stem if IS_WIDE.match(word.key) else "", word.lexeme.heads[:2])

    def _english(self, sense: str) -> tuple[Entry, ...]:
        return self._lexicon.words(PIVOT, sense)

    def _polarity(self, lexeme: Lexeme) -> Polarity:
        senses = [sense for sense in lexeme.senses[:_MOST_SENSES] if sense.origin != "dictionary"]
        own = [[entry for entry in self.english(sense.name) if entry.pos == sense.pos][:1] for sense in senses]
        entries = [entry for found in own for entry in found]
        words = (word for entry in entries for word in entry.values.get("opposite", "").split(",") if word)
        opposites = {entry.sense for word in words for entry in self._lexicon.entries(PIVOT, word.replace("_", " "))}
        return Polarity(any("negative" in entry.flags for entry in entries[:3]), frozenset(opposites - lexeme.names))

    def _source_usage(self, key: str, lexeme: Lexeme) -> SourceUsage:
        senses = list(dict.fromkeys(sense.name for sense in lexeme.senses))[:_MOST_SENSES]
        listed = [entry.word for sense in senses for entry in self._lexicon.words(self._target.code, sense)[:4]]
        counts: dict[str, float] = {}
        for form in dict.fromkeys((key, key.lower(), *lexeme.heads[:2])) if self._learned else ():
            for text, count in ((self._learned and self._learned.words.get(form)) or {}).items():
                counts[text] = counts.get(text, 0) + count
        uses = sum(counts.values())
        by_stem: dict[str, Wording] = {}
        related: set[str] = set()
        for text, count in (*((text, 0.0) for text in listed), *counts.items()):
            words = self._read(text)
            for word in words:
                # Of a listed term, one word alone says little.
                if count or len(words) == 1:
                    stem = word.stem
                    before = by_stem[stem].uses if stem in by_stem else 0
                    by_stem[stem] = Wording(stem, frozenset(word.lexeme.heads), before + count / len(words))
                    related.update(word.lexeme.roots if not count or count > _TELLING_SHARE * uses else ())
        ranked = sorted(by_stem.values(), key=lambda wording: -wording.uses)
        usual = [wording.stem for wording in ranked if not wording.uses or wording.uses > _TELLING_SHARE * uses]
        negation = self._target.negation
        negating = sum(count for text, count in counts.items() if negation.search(text.lower()))
        return SourceUsage(
            tuple(ranked),
            uses,
            sum(wording.uses for wording in ranked[:2]) / (uses + 1),
            tuple(usual[:6]),
            frozenset(related),
            max(negating / (uses + 1), 0.5 * any(negation.search(text.lower()) for text in listed)),
        )

    def _target_usage(self, key: str, stem: str, heads: tuple[str, ...]) -> TargetUsage:
        counts: dict[str, float] = {}
        for form in dict.fromkeys(filter(None, (key, stem, *heads))) if self._learned else ():
            for text, count in ((self._learned and self._learned.reverse_words.get(form)) or {}).items():
                counts[text] = counts.get(text, 0) + count
        sources: dict[str, float] = {}
        for text, count in counts.items():
            sources[root(plain(text))] = sources.get(root(plain(text)), 0) + count
        uses = sum(counts.values())
        negating = sum(count for text, count in counts.items() if root(text) in _NEGATING_ROOTS or text.endswith("n't"))
        return TargetUsage(sources, uses, max(counts, key=counts.__getitem__, default=""), negating / (uses + 1))

    def _words_of(self, text: str) -> list[Word]:
        return [word for word in self._target.reader.read(text) if word.carries_meaning]
