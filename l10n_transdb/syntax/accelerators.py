"""Keyboard accelerators: telling `_Open` from `file_name`, and marking a translation."""

import re
from typing import Literal, NamedTuple

from l10n_transdb.text.scripts import HAN, HANGUL, KANA

AcceleratorStyle = Literal["suffix", "inline"]

IDENTIFIER = re.compile(r"(?<![A-Za-z0-9_])_*[A-Za-z0-9]+(?:_+[A-Za-z0-9]+)+_*|(?<!\w)__[A-Za-z0-9]+__")
_SUFFIX = re.compile(r" ?[(（]([_&~][A-Za-z0-9])[)）]")
_SUFFIX_SCRIPT = re.compile(f"[{KANA}{HAN}{HANGUL}]")
_MARKER = re.compile(r"(?<![_&])[_&](?=[^\W_])|(?<![~/\d])~(?=[^\W\d_])")
_WORD_END = re.compile(r"[\w&]{0,60}\Z")
_WORD_START = re.compile(r"[\w&]{0,60}")
_ENDING = re.compile(r"\s*(?:\.\.\.|…+|[:：])?\s*\Z")
_LONGEST_LABEL = 100
_IDENTIFIER_WORDS = frozenset(
    {"id", "ids", "name", "names", "file", "path", "dir", "type", "key", "size", "list", "url", "value", "date", "time"}
    | {"user", "max", "min", "get", "set", "is", "has", "mode", "count", "data", "code", "field", "index", "class"}
    | {"info", "spec", "func", "args", "param"}
)
_CAPITAL_WORDS = frozenset({"OK", "URL", "URI", "ID", "HTML", "PDF", "XML", "RGB", "SSL", "TLS", "FTP", "HTTP", "MIME"})
_ENDINGS = frozenset({"s", "d", "r", "ed", "es", "er", "ing", "ting", "tings", "al"})


class Mark(NamedTuple):
    accelerator: str
    start: int
    written: str


def find_accelerator(masked: str, expected: str = "") -> Mark | None:
    """The accelerator of a masked text. With `expected`, the source's marker, any letter so marked counts."""
    if "_" not in masked and "&" not in masked and "~" not in masked:
        return None
    if suffix := _SUFFIX.search(masked):
        return Mark(suffix[1], suffix.start(), suffix[0])
    places = [match.start() for match in _MARKER.finditer(masked)]
    if len(places) > _LONGEST_LABEL:
        return None
    likely = [at for at in places if _is_accelerator(masked, at)]
    if not expected and _SUFFIX_SCRIPT.search(masked):
        # These scripts put the mark in brackets, so one inside a Latin word belongs to an identifier.
        likely = [at for at in likely if not (masked[at - 1 : at].isascii() and masked[at - 1 : at].isalnum())]
    if expected:
        likely = [at for at in likely if masked[at] == expected] or [at for at in places if masked[at] == expected]
        likely = likely[:1]
    if len(likely) != 1:
        return None
    at = likely[0]
    return Mark(masked[at : at + 2], at, masked[at])


def _is_accelerator(text: str, at: int) -> bool:
    before, after = _WORD_END.search(text, max(at - 60, 0), at), _WORD_START.match(text, at + 1)
    left, right = before[0] if before else "", after[0] if after else ""
    if text[at] in left + right:
        return False
    if text[at] == "~":
        # LibreOffice's marker. In a longer text it means "about", a range or a home folder.
        return len(text) <= _LONGEST_LABEL and text.count("~") == 1 and text.lstrip("~")[:1].isupper()
    if not left:
        return text[at] == "&" or len(text) <= 2 * _LONGEST_LABEL
    if right[0].isupper():
        # "AT&T", "LC_ALL" and "Drag&Drop" have none; "O_K" and "U_RL" do.
        return left + right in _CAPITAL_WORDS
    if text[at] == "&":
        return True
    if len(text) > _LONGEST_LABEL or any(character.isdigit() for character in left + right):
        return False
    if left[0].isupper():
        return True
    start = at - len(left)
    if text[start - 1 : start] in ("'", '"', "“", "‘", "`", ".", "=") or (text[0].islower() and len(left) > 1):
        return False
    named = (right in _IDENTIFIER_WORDS and len(left) > 2) or (left in _IDENTIFIER_WORDS and right not in _ENDINGS)
    sentence = text.endswith(".") and not text.endswith("...")
    return not named and not (sentence and len(left) > 2 and len(right) > 2)


def place_accelerator(masked: str, accelerator: str, style: AcceleratorStyle, closers: str = "") -> str:
    """Mark a masked text. A suffix goes inside the closing tags whose masks are `closers`.

    >>> place_accelerator("開く...", "_o", "suffix"), place_accelerator("Speichern unter", "&u", "inline")
    ('開く(_O)...', 'Speichern &unter')
    """
    marker, letter = accelerator[0], accelerator[1]
    if style == "inline" and (at := _inline_place(masked, letter)) is not None:
        return masked[:at] + marker + masked[at:]
    body = masked.rstrip(closers)
    ending = _ENDING.search(body, max(len(body) - 20, 0))
    at = ending.start() if ending else len(body)
    capital = letter.upper() if len(letter.upper()) == 1 else letter
    return f"{masked[:at]}({marker}{capital}){masked[at:]}"


def _inline_place(text: str, letter: str) -> int | None:
    # After "&", a word that ends in ";" would read as an entity; after a marker, a second one is an escape.
    usable = [
        at
        for word in re.finditer(r"(?<![\w&])[^\W_]++(?![_&;])", text)
        for at in range(*word.span())
        if text[at].isascii() or text[at].lower() != text[at].upper()
    ]
    same = [at for at in usable if text[at].lower() == letter.lower()]
    initial = [at for at in same if not text[at - 1 : at].isalnum()]
    # An accented letter may need a dead key, which cannot be pressed together with Alt.
    typable = [at for at in usable if text[at].isalpha() and not "\u00c0" <= text[at] <= "\u024f"]
    return next(iter(initial or same or typable or usable), None)
