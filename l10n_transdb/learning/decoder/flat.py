"""The draft of a language without a grammar."""

import re
from collections.abc import Sequence

from l10n_transdb.clusters.draft import Draft, Piece
from l10n_transdb.glossary.term import Term
from l10n_transdb.learning.tokens import MASK, SPACED_TOKEN, is_word, keys_of
from l10n_transdb.text.case import upper_first


def flat_draft(masked: str, terms: Sequence[Term] = ()) -> Draft:
    """The source's words in the source's order, with the glossary's terms, uninflected, in their places.

    >>> [(piece.text, piece.kind) for piece in flat_draft("Open 3 files").pieces]
    [('Open', 'unknown'), ('3', 'verbatim'), ('files', 'unknown')]
    """
    pieces = [
        Piece(token[2], "unknown" if _is_text(token) else "verbatim", (token.span(2),), bool(token[1]))
        for token in SPACED_TOKEN.finditer(masked)
    ]
    lowered = masked.lower()
    present = [term for term in terms if (term.target or term.keep) and term.source.lower() in lowered]
    for term in sorted(present, key=lambda term: -len(term.source)):
        pieces = _with_term(masked, pieces, term)
    return Draft(masked, pieces)


def _is_text(token: re.Match[str]) -> bool:
    """A lone letter that touches a placeholder is a unit or a sign, as in `%1x%2`."""
    start, end = token.span(2)
    is_sign = end - start == 1 and token[2].isascii() and MASK.search(token.string, max(start - 1, 0), end + 1)
    return is_word(token[2]) and not is_sign


def is_flat(draft: Draft) -> bool:
    return all(piece.kind not in ("word", "marker") for piece in draft.pieces)


def _with_term(masked: str, pieces: list[Piece], term: Term) -> list[Piece]:
    keys = " ".join(keys_of(term.source)).lower()
    length, forms = keys.count(" ") + 1, (keys, keys + "s", keys + "es")
    result, index = [], 0
    while index < len(pieces):
        run = pieces[index : index + length]
        if any(piece.kind == "locked" for piece in run) or " ".join(piece.text for piece in run).lower() not in forms:
            result.append(pieces[index])
            index += 1
            continue
        start, end = run[0].sources[0][0], run[-1].sources[0][1]
        text = masked[start:end] if term.keep else term.target
        if start == 0 and masked[0].isupper() and text.islower():
            text = upper_first(text)
        result.append(Piece(text, "locked", ((start, end),), run[0].space, origin="glossary"))
        index += length
    return result
