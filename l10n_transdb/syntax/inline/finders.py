"""All inline syntaxes, in the order in which they get a stretch that several of them claim."""

import re
from collections.abc import Iterator

from l10n_transdb.syntax.inline import bbcode, code, html, markdown, rst
from l10n_transdb.syntax.message import Dialect, Found

_FINDERS = (rst.find, code.find, html.find, bbcode.find, markdown.find)
MARKUP_SIGN = re.compile(
    r"[<`/\\@*\[|+{\x00-\x08\x0d-\x1b\ue000-\uf8ff]|\.[a-z]|\d\.\d+\.|-(?<!\w-)[-A-Za-z]|-[A-Z]|\(\)|::|~~|_(?![^\W_])"
    r"|&(?:&|#?\w+;)",
    re.ASCII,
)
"""A text without one of these has nothing for any finder."""


def find_markup(text: str, dialect: Dialect) -> Iterator[Found]:
    """Candidates for parts. They may overlap: the one that starts first, then the longer, wins."""
    if MARKUP_SIGN.search(text):
        for find in _FINDERS:
            yield from find(text, dialect)
