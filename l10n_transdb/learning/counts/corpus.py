"""Sentence pairs as arrays of token numbers."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from l10n_transdb.learning.examples import Example, is_copy, sentence_pairs
from l10n_transdb.learning.tokens import MASK, SPACED_TOKEN, TOKEN, VALUE, fold, typed
from l10n_transdb.syntax.message import FIRST_MASK
from l10n_transdb.text.case import Casing
from l10n_transdb.text.scripts import IS_UNSPACED

Array = NDArray[Any]

_LONGEST_SOURCE, _LONGEST_TARGET = 60, 130


class Side:
    """One language's tokens, all sentences end to end."""

    def __init__(self, keys: list[str], masks: list[int], lengths: list[int]) -> None:
        self.keys = keys
        self.vocabulary = list(dict.fromkeys(keys))
        numbers = {key: number for number, key in enumerate(self.vocabulary)}
        self.ids = np.fromiter(map(numbers.__getitem__, keys), np.int32, len(keys))
        self.lengths = np.array(lengths, np.int32)
        self.starts = np.concatenate(([0], np.cumsum(self.lengths)))
        self.sentence = np.repeat(np.arange(len(lengths), dtype=np.int32), self.lengths)
        self.masks = np.zeros(len(keys), np.int32)
        """For a masked part its character code, else 0."""
        self.masks[self.each(lambda key: bool(MASK.match(key)), bool)] = masks

    def each(self, function: Callable[[str], object], dtype: type) -> Array:
        """The function's value at every token, computed once a word."""
        values: Array = np.array([function(key) for key in self.vocabulary], dtype)[self.ids]
        return values


@dataclass(slots=True)
class Corpus:
    source: Side
    target: Side
    written: list[str]
    """Each target token in its usual case, with the space before it. A sentence's masks count from the first."""
    collection: Array
    """For each sentence, the file that it came from."""


def build_corpus(collections: Iterable[Iterable[Example]], casing: Casing) -> Corpus:
    source_keys: list[str] = []
    source_masks: list[int] = []
    target_masks: list[int] = []
    lengths: list[tuple[int, int, int]] = []
    written: list[str] = []
    spellings: dict[tuple[str, str], str] = {}
    for number, examples in enumerate(collections):
        seen = set()
        for example in examples:
            for source, target in () if is_copy(example) else sentence_pairs(example):
                if (source, target) in seen:
                    continue
                seen.add((source, target))
                masks = MASK.findall(source)
                if masks:
                    source = typed(source, example.source.parts)
                    target = target.translate({ord(mask): code for code, mask in enumerate(masks, FIRST_MASK)})
                words, tokens = TOKEN.findall(source), SPACED_TOKEN.findall(target)
                if not (0 < len(words) <= _LONGEST_SOURCE and 0 < len(tokens) <= _LONGEST_TARGET):
                    continue
                source_keys += map(fold, words)
                written += [spellings.get(token) or spellings.setdefault(token, _spell(*token)) for token in tokens]
                lengths.append((len(words), len(tokens), number))
                if masks:
                    source_masks += range(FIRST_MASK, FIRST_MASK + len(masks))
                    target_masks += map(ord, MASK.findall(target))
    keys = {text: VALUE if MASK.match(word) else fold(word) for (_, word), text in spellings.items()}
    sources = Side(source_keys, source_masks, [length[0] for length in lengths])
    targets = Side([keys[text] for text in written], target_masks, [length[1] for length in lengths])
    _restore_case(written, targets.starts[:-1].tolist(), casing)
    return Corpus(sources, targets, written, np.array([length[2] for length in lengths], np.int64))


def _spell(space: str, token: str) -> str:
    """A line break is only layout: it stands for a space, or in an unspaced script for nothing."""
    if "\n" in space and IS_UNSPACED.match(token):
        return token
    return (space if space in ("", "\u00a0", "\u202f") else " ") + token


def _restore_case(written: list[str], starts: Sequence[int], casing: Casing) -> None:
    """Undo the capitals that a word owes to its place."""
    inside = Counter(written)
    inside.subtract(written[start] for start in starts)
    spaced = {text[1:]: count for text, count in inside.items() if count and text[0] == " " and len(text) > 4}
    capitals = sum(count for word, count in spaced.items() if word.istitle())
    capitalises_nouns = capitals > 0.6 * sum(count for word, count in spaced.items() if word.islower())

    def usual(text: str) -> str:
        word = text.lstrip()
        if not word.istitle() or (not word[1:].islower() and len(word) > 1 and word[1] not in "'’"):
            return text
        upper, lower = inside[" " + word], inside[" " + casing.lower(word)]
        keeps = upper > lower or (upper == lower and capitalises_nouns)
        return text if keeps else casing.lower(text)

    if capitalises_nouns:
        for start in starts:
            written[start] = usual(written[start])
    else:
        usual_forms = {text: usual(text) for text in inside}
        written[:] = map(usual_forms.__getitem__, written)
