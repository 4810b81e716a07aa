"""Finding tags, entities and code: the parts of a message other than placeholders."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from l10n_transdb.syntax.message import MAX_NESTING, Kind, PartsError

TAG = re.compile(
    r"<(?P<closing>/)?(?P<tag>[A-Za-z][A-Za-z0-9:_-]{0,40}|\d{1,2})"
    r"""(?P<attributes>\s(?>="[^"<]*"|='[^'<]*'|[^<>]){0,1000}?)??(?P<empty>/)?>"""
)
ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#\d{1,7}|#[xX][0-9A-Fa-f]{1,6});")
URL = re.compile(r"(?:(?<![A-Za-z])[a-z][a-z0-9+]{1,15}://|\bmailto:|\bwww\.)[!#-&(-;=?-_a-~]*[A-Za-z0-9/=#_}%]")
EMPTY_ELEMENTS = frozenset({"br", "hr", "img", "meta", "wbr", "nl"})
# Any other word in angle brackets is text, like "<unknown>", unless it is closed or has attributes.
_ELEMENTS = EMPTY_ELEMENTS | {
    *(
        "a",
        "b",
        "i",
        "u",
        "p",
        "em",
        "tt",
        "li",
        "ul",
        "ol",
        "td",
        "tr",
        "th",
        "dd",
        "dt",
        "qt",
        "h1",
        "h2",
        "h3",
        "h4",
    ),
    *("big", "small", "span", "div", "strong", "sub", "sup", "html", "pre"),
}
_EXTENSIONS = (
    "txt|html?|xml|json|ya?ml|toml|ini|cfg|conf|log|md|rst|csv|tsv|pdf|png|jpe?g|gif|svg|zip|tar|gz|xz|bz2|py|js|css|sh"
    "|exe|dll|so|pot?|mo|desktop|com|org|net|ogg|mp3|mp4|wav|iso|deb|rpm|db|rc"
)
_NAME = r"[\w.%$*{}+~-]*[\w*}]"
_CODE = re.compile(
    r"(?P<inline>```(?s:.{1,2000}?)```|(?::[a-z:]{1,20}:)?(?:``[^`\n]{1,300}``"
    r"|`(?![\s'])(?:(?!'\W)[^`\n]){1,300}(?<![\s(])`_{0,2})"
    r"|<(?P<element>code|kbd|samp)>[^<>]{1,300}</(?P=element)>)"
    r"|(?P<comment><!--(?s:.{0,2000}?)-->|<![A-Z]{2}[^<>]{0,300}>)"
    rf"|(?P<url>{URL.pattern}|(?<![\w.+%-])[\w.+-]{{1,64}}@[\w-]+(?:\.[\w-]+)+)"
    rf"|(?P<path>(?<![\w/<%)}}\].*\\])(?:(?:~|\.\.?)/|/(?=[a-z.][\w.-]|Users|Library|Applications|Volumes))(?:{_NAME})(?:/{_NAME})*/?"
    rf"|\b[A-Z]:\\(?:{_NAME}\\?)?(?:(?<=\\){_NAME}\\?)*"
    rf"|(?<![\w.*%/&$-])(?:\*\.\w+|(?:[\w.-]{{1,60}}/){{0,9}}(?:[A-Za-z0-9][\w.-]{{0,60}})?\.(?:{_EXTENSIONS})\b))"
    r"|(?P<option>(?<![\w%)}>\]'-])(?:--[A-Za-z][\w-]*(?<!-)(?:=[\w-]+)?|-[A-Za-z](?![\w-]))"
    r"|(?<=\s')--?[A-Za-z][\w-]*(?='))"
    r"|(?P<identifier>(?<![\w.%])[A-Za-z][\w.]{0,60}\(\)|%[A-Z][A-Z_]{2,}%)",
    re.ASCII,
)
_MARKDOWN = {
    "[link]": re.compile(r"(\[)[^\[\]\n]{1,300}(\]\((?:[^()\s]|\(\w+\)){2,500}\))"),
    "**": re.compile(r"(\*\*)(?=[^\s*])[^*\n]{1,300}(?<=\S)(\*\*)"),
}
_VOID = re.compile(ENTITY.pattern + "|&&|[\ue000-\uf8ff]")


@dataclass(slots=True)
class Found:
    """Where a part stands. The two halves of a pair share `pair`."""

    start: int
    end: int
    kind: Kind
    name: str = ""
    pair: int | None = None


def find_tags(text: str) -> list[Found]:
    """Tags in order. Those that pair up, well nested, are open and close; the others are void."""
    found: list[Found] = []
    waiting: list[Found] = []
    doubtful: set[int] = set()
    for match in TAG.finditer(text):
        name = match["tag"].lower()
        tag = Found(match.start(), match.end(), "void", name)
        found.append(tag)
        if match["closing"]:
            depth = next((i for i in reversed(range(len(waiting))) if waiting[i].name == name), None)
            if depth is not None:
                if depth >= MAX_NESTING:
                    raise PartsError(f"tags are nested more than {MAX_NESTING} deep")
                opening = waiting[depth]
                opening.kind, tag.kind = "open", "close"
                opening.pair = tag.pair = opening.start
                del waiting[depth:]
        elif not match["empty"] and name not in EMPTY_ELEMENTS:
            waiting.append(tag)
            attributes = (match["attributes"] or "").strip()
            if "=" not in attributes and (attributes or name not in _ELEMENTS):
                doubtful.add(tag.start)
    return [tag for tag in found if tag.kind != "void" or tag.start not in doubtful]


def find_markup(text: str) -> Iterator[Found]:
    """Candidates for parts. They may overlap: the one that starts first, then the one found first, wins."""
    for match in _CODE.finditer(text):
        name = next(group for group, value in match.groupdict().items() if value)
        yield Found(match.start(), match.end(), "void" if name == "comment" else "code", name)
    if "<" in text:
        yield from find_tags(text)
    if "](" in text or "**" in text:
        for name, pattern in _MARKDOWN.items():
            for match in pattern.finditer(text):
                yield Found(*match.span(1), "open", name, match.start())
                yield Found(*match.span(2), "close", name, match.start())
    for match in _VOID.finditer(text):
        yield Found(match.start(), match.end(), "void")
