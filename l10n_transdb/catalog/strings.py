"""The quoted strings of a PO file: escapes and line wrapping."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from l10n_transdb.text.scripts import is_full_width
from l10n_transdb.text.writing import of_every_script

_MEANINGS = {"n": "\n", "t": "\t", "r": "\r", "a": "\a", "b": "\b", "f": "\f", "v": "\v", '"': '"', "\\": "\\"}
_ESCAPES = {code: f"\\{code:03o}" for code in range(32)} | {ord(c): f"\\{name}" for name, c in _MEANINGS.items()}
_ESCAPE = re.compile(r"((?:\\[0-7]{1,3}|\\x[0-9A-Fa-f]+)+)|\\(.)", re.DOTALL)
HIGH_BYTE_ESCAPE = re.compile(r"\\[23][0-7]{2}|\\x0*[89A-Fa-f][0-9A-Fa-f]")

_WIDE = "\u2e80-\ud7a3\uf900-\ufaff\uff01-\uff60"
_NEVER_FIRST = "".join(of_every_script("never_first")) + "、。，．：；！？）」』】〉》・々\\])!?,.:;/ "
# A line may end after spaces, after a hyphen or slash inside a word, and next to a wide character.
_BREAK = re.compile(
    rf"(?<= )(?![ !?,.:;)]|\\n)|(?<=\w[-/])(?=[^\W\d])"
    rf"|(?:(?<=[{_WIDE}])|(?=[{_WIDE}]))(?<![（「『【〈《(\[])(?![{_NEVER_FIRST}]|\\n)"
)


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def unescape(text: str, encoding: str = "utf-8") -> str:
    r"""Decode C escapes; octal and hex ones are bytes of `encoding`. Raises ValueError with the cause.

    >>> unescape(r"caf\303\251\x21")
    'café!'
    """

    def decode(match: re.Match[str]) -> str:
        if match[2]:
            if match[2] not in _MEANINGS:
                raise ValueError(f"invalid escape {match[0]}; write a backslash as \\\\")
            return _MEANINGS[match[2]]
        codes = [int(code[1:], 16) if code[0] == "x" else int(code, 8) for code in match[1].split("\\")[1:]]
        try:
            return bytes(code & 0xFF for code in codes).decode(encoding)
        except UnicodeDecodeError:
            raise ValueError(f"the escaped bytes {match[1][:40]} are not valid {encoding.upper()}") from None

    return _ESCAPE.sub(decode, text) if "\\" in text else text


def columns(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(map(_width, text))


@cache
def _width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if is_full_width(character) else 1


def fill(pieces: Iterable[str], width: int) -> list[str]:
    """Join pieces into lines of at most `width` columns; a longer piece gets a line of its own."""
    lines, used = [""], 0
    for piece in pieces:
        size = columns(piece)
        if used and size and used + size > width:
            lines.append("")
            used = 0
        lines[-1] += piece
        used += size
    return lines


def quoted_lines(keyword: str, text: str, width: int | None, prefix: str = "") -> list[str]:
    """A keyword and its string as gettext lays them out. With no `width`, lines break only at newlines."""
    paragraphs = [escape(paragraph) for paragraph in re.findall(r"[^\n]*\n|[^\n]+", text)]
    single = f'{prefix}{keyword} "{"".join(paragraphs)}"'
    if len(paragraphs) <= 1 and (width is None or columns(single) <= width or len(_BREAK.split(escape(text))) == 1):
        return [single]
    if width is not None:
        paragraphs = [line for each in paragraphs for line in fill(_BREAK.split(each), width - len(prefix) - 2)]
    return [f'{prefix}{keyword} ""', *(f'{prefix}"{line}"' for line in paragraphs)]
