"""Cutting the translation calls out of Python or Jinja that does not parse as a whole, each on its own line."""

import re
from collections.abc import Collection, Iterator

_STRING = "|".join(
    rf"{quote}(?:[^\\{'' if len(quote) > 1 else chr(10)}]|\\.)*?{quote}" for quote in ("'" * 3, '"' * 3, "'", '"')
)
_PIECE = re.compile(
    rf"(?P<comment>#[^\n]*)|(?P<string>(?P<prefix>\b[A-Za-z]{{1,2}})?(?:{_STRING}))"
    r"|(?P<defined>\bdef\s+\w+)|(?P<call>\w+)(?=\s*\()|\w+|(?P<bracket>[()])",
    re.DOTALL,
)
_IMPORTED_AS = re.compile(r"\b(\w+)\s+as\s+(\w+)")


def python_calls(text: str, keywords: Collection[str]) -> str:
    """A module of nothing but the calls and the comments. A call that is itself at fault stays so."""
    aliases = {alias: name for name, alias in _IMPORTED_AS.findall(text) if name in keywords}
    pieces, position = [], 0
    for start, end in _spans(text, {*keywords, *aliases}):
        piece = text[start:end]
        pieces += ["\n" * text.count("\n", position, start), piece if piece.startswith("#") else f"{piece};"]
        position = end
    imports = (f"\nfrom . import {name} as {alias}" for alias, name in aliases.items())
    return "".join([*pieces, *imports])


def jinja_calls(text: str, keywords: Collection[str], delimiters: tuple[str, ...]) -> str:
    """A template of nothing but the calls, the `trans` blocks and the comments."""
    block, block_end, value, value_end, note, note_end = map(re.escape, delimiters)
    tags = re.compile(
        rf"{block}[-+]?\s*raw\b.*?endraw"
        rf"|(?P<kept>{note}.*?{note_end}|{block}[-+]?\s*trans\b.*?(?:endtrans\s*[-+]?{block_end}|\Z))"
        rf"|(?P<tag>(?:{block}|{value})(?:{_STRING}|.)*?(?:{block_end}|{value_end}|(?={block}|{value})|\Z))",
        re.DOTALL,
    )
    pieces, position = [], 0
    for tag in tags.finditer(text):
        spans = [(0, len(tag[0]))] if tag["kept"] else _spans(tag["tag"] or "", keywords)
        for start, end in spans:
            piece = tag[0][start:end]
            if tag["kept"] or not piece.startswith("#"):
                pieces.append("\n" * text.count("\n", position, tag.start() + start))
                pieces.append(piece if tag["kept"] else f"{delimiters[2]} {piece} {delimiters[3]}")
                position = tag.start() + end
    return "".join(pieces)


def _spans(text: str, names: Collection[str]) -> Iterator[tuple[int, int]]:
    """Where the comments, the outermost calls of these names, and the f-strings that hold one, are."""
    start, depth = None, 0
    for piece in _PIECE.finditer(text):
        if start is not None:
            depth += {"(": 1, ")": -1}.get(piece[0], 0)
            if piece["bracket"] and not depth:
                yield start, piece.end()
                start = None
        elif piece["call"] in names:
            start = piece.start()
        elif piece["comment"] or ("f" in (piece["prefix"] or "").lower() and _calls_one(piece[0], names)):
            yield piece.span()
    if start is not None:
        yield start, len(text)


def _calls_one(text: str, names: Collection[str]) -> bool:
    return any(name in names for name in re.findall(r"(\w+)\s*\(", text))
