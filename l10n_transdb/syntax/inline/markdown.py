"""Markdown's links, images and emphasis. reStructuredText writes emphasis the same way."""

import re
from collections.abc import Iterator

from l10n_transdb.syntax.inline.rst import gap_of
from l10n_transdb.syntax.message import Dialect, Found

_DESTINATION = r"""\((?:[^()\s]|\(\w*+\)){2,500}+(?:\s"[^"\n]{0,200}+")?\)"""
_LINK = re.compile(rf"(!?\[)[^\[\]\n]{{1,300}}+(\]{_DESTINATION})")
# Not the "[-a][file]" of a usage line.
_REFERENCE = re.compile(r"(?<![\w\]])(!?\[)[^\W\d][^\[\]\n]{0,300}+(\]\[(?:[a-z\d][\w -]{0,60}+)?\])(?!\[)")
_LINKED_IMAGE = re.compile(rf"(\[!\[)[^\[\]\n]{{1,300}}+(\]{_DESTINATION}\]{_DESTINATION})")
_FOOTNOTE = re.compile(r"\[\^[\w-]{1,30}\]")
_EMPHASIS = [
    re.compile(pattern)
    for pattern in (
        r"(?<![*\\])(\*\*\*)(?=[^\s*])[^*]{1,300}+(?<=\S)(\*\*\*)",
        r"(?<![*\\])(\*\*)(?=[^\s*])(?:[^*]|\*[^\s*][^*]{0,100}+\*(?!\*)){1,300}+(?<=\S)(\*\*)",
        r"(?<![*\\A-Za-z0-9./)\]])(\*)(?=[^\s*.,;:/)\"'])[^*]{1,300}+(?<=[^\s\\/(\"'])(\*)(?![*A-Za-z0-9]|\.\w)",
        r"(?<!\w)(_)(?=[^\W_])[^_\n]{1,300}+(?<=\S)(_)(?!\w)",
        r"(?<!\w)(__)(?=[^\W_]\S*+ )[^_\n]{1,300}+(?<=\S)(__)(?!\w)",
        r"(~~)(?=[^\s~])[^~\n]{1,300}+(?<=\S)(~~)",
    )
]


def find(text: str, dialect: Dialect) -> Iterator[Found]:
    if "]" in text:
        yield from (Found(*match.span(), "void") for match in _FOOTNOTE.finditer(text))
        for match in (*_LINKED_IMAGE.finditer(text), *_LINK.finditer(text), *_REFERENCE.finditer(text)):
            yield from _pair(match, "[link]")
    for match in find_emphasis(text):
        # Markdown lets an asterisk touch a letter, and no underscore. Unknown text may be either kind.
        needs_gap = dialect.markup != "markdown" or match[1][0] == "_"
        yield from _pair(match, match[1], gap_of(match, dialect) if needs_gap else "")


def find_emphasis(text: str) -> Iterator[re.Match[str]]:
    if "*" in text or "_" in text or "~~" in text:
        for pattern in _EMPHASIS:
            yield from pattern.finditer(text)


def _pair(match: re.Match[str], name: str, gap: str = "") -> Iterator[Found]:
    yield Found(*match.span(1), "open", name, match.start(), gap)
    yield Found(*match.span(2), "close", name, match.start(), gap)
