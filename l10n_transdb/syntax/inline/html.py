"""Tags and entities: HTML, Pango, KUIT, and the numbered tags of React's translation libraries."""

import re
from collections.abc import Iterator

from l10n_transdb.syntax.message import MAX_NESTING, Dialect, Found, PartsError

TAG = re.compile(
    r"<(?P<closing>/)?(?P<tag>[A-Za-z][A-Za-z0-9:_-]{0,40}|\d{1,2})"
    r"""(?P<attributes>\s(?>="[^"<]*"|='[^'<]*'|[^<>]){0,1000}?)??(?P<empty>/)?>"""
)
ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#\d{1,7}|#[xX][0-9A-Fa-f]{1,6});")
EMPTY_ELEMENTS = frozenset({"br", "hr", "img", "meta", "wbr", "nl"})
# Any other word in angle brackets is text, like "<unknown>", unless it is closed or has attributes.
_ELEMENTS = EMPTY_ELEMENTS | {
    *("a", "b", "i", "u", "p", "em", "tt", "li", "ul", "ol", "td", "tr", "th", "dd", "dt", "qt"),
    *("h1", "h2", "h3", "h4", "big", "small", "span", "div", "strong", "sub", "sup", "html", "pre"),
}
_VERBATIM = re.compile(r"<(code|kbd|samp)>[^<>]{1,300}</\1>")
_VOID = re.compile(rf"<!--(?s:(?!<!--).){{0,2000}}?-->|<![A-Z]{{2}}[^<>]{{0,300}}>|{ENTITY.pattern}|&&")


def find(text: str, dialect: Dialect) -> Iterator[Found]:
    if "<" in text or "&" in text:
        yield from (Found(*match.span(), "code", "inline") for match in _VERBATIM.finditer(text))
        yield from (Found(*match.span(), "void") for match in _VOID.finditer(text))
        yield from find_tags(text)


def find_tags(text: str) -> list[Found]:
    """Tags in order. Those that pair up, well nested, are open and close; the others are void."""
    matches = list(TAG.finditer(text))
    tags = zip(pair_tags(matches), matches, strict=True)
    return [tag for tag, match in tags if tag.kind != "void" or not _may_be_text(match)]


def _may_be_text(match: re.Match[str]) -> bool:
    name, attributes = match["tag"].lower(), (match["attributes"] or "").strip()
    if match["closing"] or match["empty"] or name in EMPTY_ELEMENTS:
        return False
    return "=" not in attributes and (bool(attributes) or name not in _ELEMENTS)


def pair_tags(matches: list[re.Match[str]]) -> list[Found]:
    """One for each match of a pattern with the groups `closing`, `tag` and `empty`."""
    found: list[Found] = []
    waiting: list[Found] = []
    for match in matches:
        name = match["tag"].lower()
        tag = Found(match.start(), match.end(), "void", name)
        found.append(tag)
        if match["closing"]:
            latest = range(len(waiting) - 1, max(len(waiting) - 2 * MAX_NESTING, -1), -1)
            depth = next((i for i in latest if name in (waiting[i].name, "")), None)
            if depth is not None:
                if depth >= MAX_NESTING:
                    raise PartsError(f"tags are nested more than {MAX_NESTING} deep")
                opening = waiting[depth]
                opening.kind, tag.kind, tag.name = "open", "close", opening.name
                opening.pair = tag.pair = opening.start
                del waiting[depth:]
        elif not match["empty"] and name not in EMPTY_ELEMENTS:
            waiting.append(tag)
    return found
