"""The variables of template languages and translation libraries, which no flag announces."""

import re
from collections.abc import Iterator
from itertools import count

from l10n_transdb.syntax.message import Dialect, Directive

SELECTOR = re.compile(r"\{\s*+(\w++)\s*+,\s*+(plural|selectordinal|select|choice)\s*+,")
_SIGN = re.compile(r"[{$~]|<[%?]|:[A-Za-z]")
_BRACED = re.compile(
    r"\{\{-?\s*+([\w$.]++)[^{}\n]{0,200}+\}\}|\{%\s([^{}%\n]{1,200}+)%\}|[%#]\{(\w++)\}"
    r"|\{ ?([$-][A-Za-z][\w-]*+) ?\}"
    r"|\{\s*+(?P<typed>\w++)\s*+,\s*+(?P<type>number|date|time|spellout|ordinal|duration)\b[^{}]{0,200}+\}"
)
_OTHERS = re.compile(
    r"<[%?](?:[=-]|php)?\s([^<>%\n]{1,200}?)\s?[%?]>|<%=(\w++)%>|(?<![^\s(\"'“]):([A-Za-z][a-z_]++)(?![\w:`/])",
    re.ASCII,
)
_TILDE = re.compile(r"~%|~[\d,]{0,5}[aAsSdDfF](?![a-z])")
_DOLLAR = re.compile(
    r"\$t\(([^()\n]{1,200}+)\)|\$\{([A-Za-z_][\w.:-]*+)\}|\$\(([A-Za-z_]\w*+)\)"
    r"|(?<![A-Z$])\$([A-Za-z_]\w++|[a-z]\b)(?:\$(?!\w))?",
    re.ASCII,
)


def find_variables(text: str, dialect: Dialect) -> Iterator[Directive]:
    """
    >>> [found.text for found in find_variables("<%= a %>, :b_c, $t(d.e), {{ f }}, 10:30", Dialect())]
    ['{{ f }}', '$t(d.e)', '<%= a %>', ':b_c']
    """
    if not _SIGN.search(text):
        return
    patterns = {_BRACED: dialect.braces == "guessed", _DOLLAR: dialect.dollars, _OTHERS: True}
    for match in (match for pattern, applies in patterns.items() if applies for match in pattern.finditer(text)):
        conversion = "d" if match.groupdict().get("type") in ("number", "spellout") else ""
        yield Directive("template", match[0], match.start(), next(filter(None, match.groups())).strip(), conversion)
    positions = map(str, count(1))
    for match in _TILDE.finditer(text):
        takes_one = match[0] != "~%"
        key = next(positions) if takes_one else match[0]
        yield Directive("template" if takes_one else "escape", match[0], match.start(), key, implicit=takes_one)
    if SELECTOR.search(text):
        ends = _brace_ends(text)
        for match in SELECTOR.finditer(text):
            if match.start() in ends:
                yield Directive("template", text[match.start() : ends[match.start()]], match.start(), match[1])


def is_unmistakable(variable: str) -> bool:
    """Whether something surely replaces it. A help text may mention `$HOME` or `%U` with nothing doing so."""
    return "{" in variable or variable.startswith(("<", "$t(", "%<"))


def _brace_ends(text: str) -> dict[int, int]:
    """Where each outermost pair of braces ends."""
    ends, depth, start = {}, 0, 0
    for brace in re.finditer("[{}]", text):
        if brace[0] == "{":
            start, depth = start if depth else brace.start(), depth + 1
        elif depth and not (depth := depth - 1):
            ends[start] = brace.end()
    return ends
