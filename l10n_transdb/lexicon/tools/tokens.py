"""Splits corpus text into the lexicon's words, for the tools that count them."""

import re
from collections import defaultdict
from dataclasses import dataclass

from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.lexicon.keys import fold
from l10n_transdb.lexicon.layers import ALIAS, CHARACTER
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.tools.workbench import Workbench

_WORDS = re.compile(r"[^\W_]+(?:['’-][^\W_]+)*")
_LONGEST_FORM = 16
_LONGEST_ENDING = 3
"""The most letters that inflection takes off a dictionary's word."""


@dataclass(frozen=True, slots=True)
class CorpusWord:
    text: str
    entries: tuple[Lexeme, ...]
    """The words that it can be a form of, likeliest first."""
    is_function: bool

    @property
    def pos(self) -> str:
        return "function" if self.is_function else self.entries[0].pos if self.entries else "unknown"

    @property
    def lemma(self) -> str:
        return fold(self.entries[0].word) if self.entries and not self.is_function else self.text


class WordReader:
    def __init__(self, bench: Workbench, language: str) -> None:
        self._language = language
        self._lexicon = bench.lexicon
        self._pack = bench.packs.get(language)
        descriptor = self._pack.descriptor if self._pack else None
        self._spaces = descriptor is None or descriptor.spaces
        self._function_words = {*descriptor.function_words, *descriptor.particles} if descriptor else set()
        self._function_words.update(Analysis(self._pack).classes if self._pack else ())
        self._forms: defaultdict[str, list[Lexeme]] = defaultdict(list)
        self._dictionary_words: set[str] = set()
        # A dictionary has too many words to inflect them all, so each waits until its stem is met.
        self._waiting: defaultdict[str, list[str]] = defaultdict(list)
        for entry in self._lexicon.all_entries(language):
            self._inflect(entry)
        for word, pos in bench.dictionary_words(language):
            word = fold(word)
            self._dictionary_words.add(word)
            if self._pack and (self._spaces or pos in ("verb", "adj")) and " " not in word:
                self._waiting[word[: max(len(word) - _LONGEST_ENDING, 1)]].append(word)

    def read(self, text: str) -> list[CorpusWord]:
        chunks = _WORDS.findall(fold(text))
        if self._spaces:
            return [self.token(chunk) for chunk in chunks]
        return [token for chunk in chunks for token in self._segment(chunk)]

    def token(self, text: str) -> CorpusWord:
        self._wake(text)
        return self._token(text)

    def _token(self, text: str) -> CorpusWord:
        entries = list(self._forms.get(text, ()))
        if text in self._dictionary_words:
            entries[:0] = self._lexicon.entries(self._language, text)
        entries.sort(key=lambda entry: ALIAS in entry.flags or CHARACTER in entry.flags)
        return CorpusWord(text, tuple(dict.fromkeys(entries)), text in self._function_words)

    def _wake(self, text: str) -> None:
        for end in range(1, len(text) + 1):
            for word in self._waiting.pop(text[:end], ()):
                for entry in self._lexicon.entries(self._language, word):
                    if entry.origin == "dictionary":
                        self._inflect(entry)

    def _inflect(self, entry: Lexeme) -> None:
        forms = [form for _, form in self._pack.morphology.forms(entry)] if self._pack else [entry.word]
        for form in dict.fromkeys(map(fold, forms)):
            self._forms[form].append(entry)

    def _segment(self, text: str) -> list[CorpusWord]:
        """The cheapest way to cover unspaced text with words."""
        best: list[tuple[float, int, CorpusWord | None]] = [(0.0, 0, None)]
        best += [(float("inf"), 0, None)] * len(text)
        for start in range(len(text)):
            window = text[start : start + _LONGEST_FORM]
            self._wake(window)
            for length in range(1, len(window) + 1):
                piece = window[:length]
                if (
                    length == 1
                    or piece in self._forms
                    or piece in self._dictionary_words
                    or piece in self._function_words
                ):
                    token = self._token(piece)
                    if (cost := best[start][0] + _cost(token)) < best[start + length][0]:
                        best[start + length] = (cost, start, token)
        tokens = []
        _, start, last = best[-1]
        while last:
            tokens.append(last)
            _, start, last = best[start]
        return tokens[::-1]


def _cost(token: CorpusWord) -> float:
    if token.is_function:
        return 0.7
    if not token.entries:
        return 3.0 * len(token.text)
    # A reading of a word that is usually written otherwise fits many places by accident.
    return 1.9 if token.entries[0].flags & {ALIAS, CHARACTER} else 1.0
