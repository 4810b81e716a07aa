"""reStructuredText and MyST: roles, links, literals, substitutions and footnotes."""

import re
import unicodedata
from collections.abc import Iterator

from l10n_transdb.syntax.message import Dialect, Found

ESCAPED_SPACE = "\\ "
"""Parts markup from a letter, and prints nothing."""
WORDED_ROLES = frozenset({"guilabel", "menuselection", "dfn", "emphasis", "strong", "title-reference"})
_TITLED_ROLES = frozenset({"ref", "doc", "term", "download", "numref", "any", "rfc", "pep"})

ROLE_NAME = r"[A-Za-z][\w+.-]{0,30}+(?::[A-Za-z][\w+.-]{0,30}+){0,2}"
INTERPRETED = re.compile(
    rf"(?P<open>(?::(?P<role>{ROLE_NAME}):|\{{(?P<myst>{ROLE_NAME})\}})?(?<!`)`)"
    r"(?P<title>[^`\s][^`]{0,300}?)(?P<close>(?:\s?<(?P<target>[^<>`]{1,500}+)>)?(?<!\s)`(?P<link>__?)?)(?!`)"
)
LITERAL = re.compile(r"(?<!`)``(?![\s`])(?:[^`]|`(?!`)){1,500}+(?<!\s)``(?!`)")
_NAMED = re.compile(
    r"(?<![\w|])\|[A-Za-z][\w-]{0,40}+\|_{0,2}(?![A-Za-z0-9|])|\[(?:\d{1,3}|\*|#?[\w.-]{0,40}+)\]_"
    r"|(?<![\w.-])[A-Za-z0-9][A-Za-z0-9.-]{0,40}+__?(?![\w*{%$<])",
    re.ASCII,
)
_SURE_SIGN = re.compile(rf"(?<!\w):{ROLE_NAME}:`|\S`__?(?!\w)|\w::\s*\Z")


def shows_rst(text: str) -> bool:
    return ("`" in text or "::" in text) and bool(_SURE_SIGN.search(text) or LITERAL.search(text))


def find(text: str, dialect: Dialect) -> Iterator[Found]:
    if dialect.markup == "rst":
        yield from (Found(*match.span(), "void") for match in re.finditer(r"\\[ *`|_]", text))
    if "_" in text or "|" in text:
        yield from (Found(*m.span(), "code", "reference", gap=gap_of(m, dialect)) for m in _NAMED.finditer(text))
    if "`" not in text:
        return
    for match in LITERAL.finditer(text):
        yield Found(*match.span(), "code", "inline", gap=gap_of(match, dialect) if dialect.markup == "rst" else "")
    for match in INTERPRETED.finditer(blank_literals(text)):
        if match["role"] or match["myst"] or match["link"] or dialect.markup == "rst":
            yield from _interpreted(match, "" if match["myst"] else gap_of(match, dialect))


def blank_literals(text: str) -> str:
    """The text with nothing inside its literals that could pass for markup, and all else in its place."""
    return LITERAL.sub(lambda literal: "'" * len(literal[0]), text)


def _interpreted(match: re.Match[str], gap: str) -> Iterator[Found]:
    role = (match["role"] or match["myst"] or "").rpartition(":")[2]
    is_titled = match["target"] and (role in _TITLED_ROLES or (match["link"] and not role))
    if is_titled or (not match["target"] and not match["link"] and (role in WORDED_ROLES or role == "term")):
        name, target = f":{role}:", match["title"] if role == "term" and not is_titled else ""
        yield Found(*match.span("open"), "open", name, match.start(), gap)
        yield Found(*match.span("close"), "close", name, match.start(), gap, target)
    else:
        yield Found(*match.span(), "code", "inline", gap=gap)


def gap_of(match: re.Match[str], dialect: Dialect) -> str:
    """What keeps this markup from touching a letter in a translation, unless it touches one already."""
    text = match.string
    if not (may_precede(text[match.start() - 1 : match.start()]) and may_follow(text[match.end() : match.end() + 1])):
        return ""
    return ESCAPED_SPACE if dialect.markup == "rst" else " "


def may_precede(character: str) -> bool:
    """Whether docutils starts markup after this character, or after none."""
    return _is_boundary(character, "-:/'\"<([{", "Ps")


def may_follow(character: str) -> bool:
    return _is_boundary(character, "-.,:;!?\\/'\")]}>", "Pe")


def _is_boundary(character: str, signs: str, bracket: str) -> bool:
    if character.isascii():
        return character in signs or character.isspace()
    return character.isspace() or unicodedata.category(character) in ("Pd", "Po", "Pi", "Pf", bracket)
