"""How a word is customarily translated, by the lexicon and by what the database has learned."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from l10n_transdb.checks.meaning.passage import Language
from l10n_transdb.learning.knowledge import Statistics
from l10n_transdb.lexicon.layers import PIVOT, Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.reader import PackReader
from l10n_transdb.reversal.word import Senses, Word, root, stem_of
from l10n_transdb.text.case import plain
from l10n_transdb.text.scripts import IS_HANGUL, IS_WIDE, is_hiragana

_MOST_SENSES = 5
_WORD = re.compile(r"[^\W\d_]+")
_TELLING_SHARE = 0.04
_NEGATING = re.compile(r"not?|never|none|nothing|cannot|unable|without|fail\w*|\w+n't")


@dataclass(slots=True)
class Custom:
    """One word of a customary translation."""

    stem: str
    text: str
    uses: float
    """How often it was learned; 0 for a word of the lexicon."""


@dataclass(slots=True)
class SourceUsage:
    wordings: tuple[Custom, ...]
    uses: float
    usual_share: float
    """How much of all uses its two commonest translations have."""
    usual_stems: tuple[str, ...]
    customary: tuple[str, ...]
    negating: float
    """How much of its translations holds a negation."""


@dataclass(slots=True)
class TargetUsage:
    sources: Mapping[str, float]
    """How often it stood for a word of each root."""
    uses: float
    gloss: str
    negating: float


class Usages:
    def __init__(self, source: Language, target: Language, lexicon: Lexicon, learned: Statistics | None) -> None:
        self._source, self._target, self._lexicon, self._learned = source, target, lexicon, learned
        self._of_source = cache(self._source_usage)
        self._of_target = cache(self._target_usage)
        self._read = cache(self._words_of)
        self._stems = cache(self._stems_of)
        self.heads = cache(self._heads)
        self.related = cache(self._related)
        reader = target.reader
        self._function_words = reader.vocabulary.function_words if isinstance(reader, PackReader) else None
        self.english = cache(self._english)
        self.english_entries = cache(self._english_entries)
        self.is_negative = cache(self._is_negative)

    def of_source(self, word: Word) -> SourceUsage:
        return self._of_source(word.text if word.text.isupper() and len(word.text) > 1 else word.key, word.lexeme)

    def of_target(self, word: Word) -> TargetUsage:
        return self._of_target(word.key, word.stem if IS_WIDE.match(word.key) else "", word.lexeme.heads[:2])

    def _heads(self, text: str) -> frozenset[str]:
        return frozenset(head for word in self._read(text) for head in word.lexeme.heads)

    def _related(self, translations: tuple[str, ...]) -> frozenset[str]:
        """The roots that these translations read back to."""
        return frozenset(key for text in translations for word in self._read(text) for key in word.lexeme.roots)

    def roots_of_term(self, term: Senses) -> frozenset[str]:
        """Those that the pack's own translations of a source term read back to."""
        code = self._target.code
        return self.related(
            tuple(entry.word for name in sorted(term.names) for entry in self._lexicon.words(code, name))
        )

    def _english(self, sense: str) -> tuple[Lexeme, ...]:
        return self._lexicon.words(PIVOT, sense)

    def _english_entries(self, lemmas: tuple[str, ...]) -> list[Lexeme]:
        return [entry for lemma in lemmas for entry in self._lexicon.entries(PIVOT, lemma)]

    def _is_negative(self, lexeme: Senses) -> bool:
        senses = [sense for sense in lexeme.senses[:_MOST_SENSES] if sense.origin != "dictionary"]
        own = [[entry for entry in self.english(sense.name) if entry.pos == sense.pos][:1] for sense in senses]
        return any("negative" in entry.flags for entry in [entry for found in own for entry in found][:3])

    def _source_usage(self, key: str, lexeme: Senses) -> SourceUsage:
        senses = list(dict.fromkeys(sense.name for sense in lexeme.senses))[:_MOST_SENSES]
        listed = [entry.word for sense in senses for entry in self._lexicon.words(self._target.code, sense)[:4]]
        counts: dict[str, float] = {}
        for form in dict.fromkeys((key, key.lower(), *lexeme.heads[:2])) if self._learned else ():
            for text, count in ((self._learned and self._learned.words.get(form)) or {}).items():
                counts[text] = counts.get(text, 0) + count
        uses = sum(counts.values())
        by_stem: dict[str, Custom] = {}
        for text, count in (*((text, 0.0) for text in listed), *counts.items()):
            words = self._stems(text)
            # Of a listed term, one word alone says little.
            for word, stem in words if count or len(words) == 1 else ():
                before = by_stem.get(stem) or Custom(stem, word, 0)
                by_stem[stem] = Custom(stem, before.text, before.uses + count / len(words))
        commonest = sorted(counts, key=lambda text: -counts[text])[:2]
        ranked = sorted(by_stem.values(), key=lambda wording: -wording.uses)
        usual = [wording.stem for wording in ranked if not wording.uses or wording.uses > _TELLING_SHARE * uses]
        negation = self._target.negation
        negating = sum(count for text, count in counts.items() if negation.search(text.lower()))
        return SourceUsage(
            tuple(ranked),
            uses,
            sum(wording.uses for wording in ranked[:2]) / (uses + 1),
            tuple(usual[:6]),
            tuple(dict.fromkeys([*(text for text in commonest if counts[text] > _TELLING_SHARE * uses), *listed[:2]])),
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
        negating = sum(count for text, count in counts.items() if _NEGATING.fullmatch(text))
        return TargetUsage(sources, uses, max(counts, key=counts.__getitem__, default=""), negating / (uses + 1))

    def _stems_of(self, text: str) -> list[tuple[str, str]]:
        """Each word that carries meaning, and its stem. Only where endings cannot be told by eye is it read."""
        if self._function_words is None or IS_HANGUL.search(text):
            return [(word.key, word.stem) for word in self._read(text)]
        words = (word for word in _WORD.findall(plain(text)) if word not in self._function_words)
        return [(word, stem_of(word)) for word in words if len(word) > 2 or _is_telling(word[0]) or word == plain(text)]

    def _words_of(self, text: str) -> list[Word]:
        return [word for word in self._target.reader.read(text) if word.carries_meaning]


def _is_telling(letter: str) -> bool:
    """Whether even a short word in this script has a meaning of its own."""
    return bool(IS_WIDE.match(letter)) and not is_hiragana(letter)
