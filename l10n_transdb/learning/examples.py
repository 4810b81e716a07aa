"""Human translations, masked and cut into sentences for learning."""

from collections.abc import Iterator
from dataclasses import dataclass

from l10n_transdb.learning.tokens import MASK, TOKEN, fold, is_word, typed
from l10n_transdb.model import Pair
from l10n_transdb.syntax.split import Message, PartsError, split, split_like
from l10n_transdb.text.sentences import sentence_spans

_END_PUNCTUATION = ".…:!?。：！？ \u00a0\u202f"


@dataclass(slots=True)
class Example:
    """A pair whose two sides have the same parts, under the same masks."""

    pair: Pair
    source: Message
    target: Message


def example_of(pair: Pair) -> Example | None:
    """None for a pair that would teach a mistake: one side is empty, or loses or invents a part."""
    try:
        source = split(pair.source, pair.flags)
        target = split_like(pair.target, source)
    except PartsError:
        return None
    if not source.masked or not target.masked:
        return None
    if target.parts and sorted(MASK.findall(target.masked)) != MASK.findall(source.masked):
        return None
    return Example(pair, source, target)


def sentence_pairs(example: Example) -> Iterator[tuple[str, str]]:
    """The masked sentences, paired where both sides have as many; otherwise the whole message."""
    source, target = example.source.masked, example.target.masked
    sources = _sentences(source)
    if len(sources) > 1 and len(targets := _sentences(target)) == len(sources):
        pairs = list(zip(sources, targets, strict=True))
        if all(one and other and MASK.findall(one) == sorted(MASK.findall(other)) for one, other in pairs):
            yield from pairs
            return
    yield source, target


def _sentences(masked: str) -> list[str]:
    return [masked[start:end] for start, end in sentence_spans(masked)]


def is_copy(example: Example) -> bool:
    """Whether a text of several words was left in the source language."""
    source = example.source.masked
    return source == example.target.masked and any(is_word(word) and word.islower() for word in source.split()[1:])


def ending(masked: str) -> tuple[str, str]:
    """The text and its end punctuation.

    >>> ending("Save as...")
    ('Save as', '...')
    """
    body = masked.rstrip(_END_PUNCTUATION)
    return body, masked[len(body) :]


def memory_key(message: Message) -> str:
    """What messages share that differ only in case, accelerator, end punctuation or placeholder names."""
    return " ".join(map(fold, TOKEN.findall(typed(ending(message.masked)[0], message.parts)))).lower()
