"""BBCode, and the console markup that resembles it: `[b]bold[/b]`, `[url=x]title[/url]`, `[red]stop[/]`."""

import re
from collections.abc import Iterator

from l10n_transdb.syntax.inline.html import pair_tags
from l10n_transdb.syntax.message import Dialect, Found

TAG = re.compile(r"\[(?P<closing>/)?(?P<tag>[A-Za-z]\w{0,20}|(?<=/))(?:[= ][^\[\]\n]{1,300}+)?(?P<empty>)\]")
_VERBATIM = re.compile(r"\[(code|img|url|email)\][^\[\]]{1,300}+\[/\1\]", re.IGNORECASE)


def find(text: str, dialect: Dialect) -> Iterator[Found]:
    if "[/" in text:
        yield from (Found(*match.span(), "code", "inline") for match in _VERBATIM.finditer(text))
        yield from find_tags(text)


def find_tags(text: str) -> list[Found]:
    """Only tags that pair up: a word in brackets alone is text."""
    return [tag for tag in pair_tags(list(TAG.finditer(text))) if tag.kind != "void"]
