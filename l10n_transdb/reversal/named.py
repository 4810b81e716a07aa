"""Makes one token of each product name, however ordinary its words."""

from collections.abc import Iterator
from itertools import pairwise

from l10n_transdb.model import Span
from l10n_transdb.reversal.token import Token
from l10n_transdb.text.names import name_spans


def with_names(tokens: list[Token], text: str, names: tuple[str, ...]) -> list[Token]:
    for start, end in (*name_spans(text, names), *_coined(tokens)):
        inside = [place for place, token in enumerate(tokens) if start <= token.span[0] < end]
        if not inside or (tokens[inside[0]].span[0], tokens[inside[-1]].span[1]) != (start, end):
            continue
        first, raw = tokens[inside[0]], text[start:end]
        if len(inside) > 1 or not _has_own_translation(first):
            tokens[inside[0] : inside[-1] + 1] = [Token(raw, raw.lower(), (start, end), first.space, "name")]
    return tokens


def _has_own_translation(token: Token) -> bool:
    """Sunday and Spain have capitals too, and the glossary outranks all."""
    entries = (entry for reading in token.readings for entry in reading.entries)
    return any(entry.origin == "glossary" or "proper" in entry.flags for entry in entries)


def _coined(tokens: list[Token]) -> Iterator[Span]:
    """A closed compound with a capital in mid-sentence is a name, not its two words: "from Soundbox"."""
    for before, (first, second) in zip(tokens, pairwise(tokens[1:]), strict=False):
        is_cut = first.span[1] == second.span[0] and first.raw.istitle() and second.raw.isalpha() and second.readings
        if is_cut and before.raw.islower() and not second.classes:
            yield first.span[0], second.span[1]
