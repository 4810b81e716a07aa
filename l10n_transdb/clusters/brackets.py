"""Finds the pairs of quotes, brackets and tags in a sentence."""

from collections.abc import Sequence

from l10n_transdb.reversal.token import Token
from l10n_transdb.syntax.message import Message, mask

_CLOSERS = {"(": ")", "[": "]", '"': '"', "“": "”", "'": "'", "‘": "’", "`": "'", "«": "»", "„": "“"}
_LONGEST_BRACKET = 120
"""In tokens. Without a limit, a text of unclosed brackets takes quadratic time."""
_AMPERSANDS = ("&&", "&amp;")


def bracket_kind(opener: Token) -> str:
    return "tagged" if opener.type == "tag" else "aside" if opener.raw == "(" else "quoted"


def tag_masks(message: Message) -> str:
    return "".join(mask(index) for index, part in enumerate(message.parts) if part.kind in ("open", "close", "void"))


def type_parts(tokens: Sequence[Token], message: Message) -> None:
    """Tell the masked parts apart: a count, another placeholder, code, or a tag."""
    for token in tokens:
        part = message.part_of(token.raw) if token.type == "part" else None
        if part is None:
            continue
        if part.text in _AMPERSANDS:
            token.type, token.classes = "function", {"coordinator": frozenset(["and", "ampersand"])}
        elif part.kind == "code":
            token.type = "name"
        elif part.kind != "placeholder":
            token.type = "tag"
        elif part.numeric:
            token.type = "count"


def find_closer(tokens: Sequence[Token], start: int, message: Message) -> int | None:
    """Where the bracket that opens at `start` closes, if one opens there."""
    opener = tokens[start]
    if opener.type == "tag":
        part = message.part_of(opener.raw)
        if part is None or part.kind != "open" or part.partner is None:
            return None
        partner = message.parts[part.partner]
        tags = (index for index in range(start + 1, len(tokens)) if tokens[index].type == "tag")
        return next((index for index in tags if message.part_of(tokens[index].raw) is partner), None)
    closer = _CLOSERS.get(opener.raw)
    if closer is None or (closer in "'\"" and start and not opener.space and tokens[start - 1].raw[-1].isalnum()):
        return None
    depth = 0
    for index in range(start + 1, min(start + _LONGEST_BRACKET, len(tokens))):
        if tokens[index].raw == closer and not depth:
            return index if _tags_balance(tokens[start:index], message) else None
        depth += (tokens[index].raw == opener.raw) - (tokens[index].raw == closer)
    return None


def _tags_balance(tokens: Sequence[Token], message: Message) -> bool:
    kinds = [part.kind for token in tokens if token.type == "tag" and (part := message.part_of(token.raw))]
    return kinds.count("open") == kinds.count("close")
