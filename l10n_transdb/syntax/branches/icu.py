"""Reading and writing ICU MessageFormat."""

import re
from typing import cast

from l10n_transdb.syntax.branches.categories import CATEGORIES
from l10n_transdb.syntax.branches.tree import Kind, Pattern, Selector, Slot, quoted
from l10n_transdb.syntax.message import MAX_NESTING, PartsError

_QUOTED = r"'[{}%s](?:[^']|'')*+'?"
_TOKENS = {in_plural: re.compile("''|" + _QUOTED % sign + f"|[{{}}{sign}]") for in_plural, sign in enumerate(("", "#"))}
_SIMPLE = re.compile(
    r"\{\s*+(\w++)\s*+(?:,\s*+(?i:number|date|time|spellout|ordinal|duration)\s*+(?:,(?:'[^']*+'|[^{}'])*+)?)?\}"
)
_SELECTOR = re.compile(r"\{\s*+(\w++)\s*+,\s*+((?i:plural|selectordinal|select))\s*+,(?:\s*+offset:\s*+(\d{1,9}))?")
_KEY = re.compile(r"\s*+(?:\}|(=-?\d{1,9}(?:\.\d++)?|[\w-]++)\s*+\{)")


def parse(text: str) -> Pattern:
    """Raises `PartsError` with what ICU would object to.

    >>> parse("{n, plural, other {# l'eau}}")[0].branches
    (('other', (Slot(written='#', name='n', is_count=True), " l'eau")),)
    """
    pattern, end = _pattern(text, 0, "", 0)
    if end < len(text):
        raise PartsError("it has a } that closes nothing")
    return pattern


def _pattern(text: str, at: int, count: str, depth: int) -> tuple[Pattern, int]:
    """Up to the brace that closes the branch. `count` names the plural that a `#` would show."""
    nodes: list[str | Slot | Selector] = []
    while (token := _TOKENS[bool(count)].search(text, at)) and token[0] != "}":
        nodes.append(text[at : token.start()])
        at = token.end()
        if token[0] == "{":
            node, at = _argument(text, token.start(), depth)
            nodes.append(node)
        elif token[0] == "#":
            nodes.append(Slot("#", count, is_count=True))
        elif "{" in token[0] or "}" in token[0]:
            nodes.append(Slot(token[0]))
        else:
            nodes.append(re.sub("'('?)", r"\1", token[0]))
    end = token.start() if token else len(text)
    return tuple(node for node in (*nodes, text[at:end]) if node != ""), end


def _argument(text: str, start: int, depth: int) -> tuple[Slot | Selector, int]:
    if simple := _SIMPLE.match(text, start):
        return Slot(simple[0], simple[1]), simple.end()
    head = _SELECTOR.match(text, start)
    if head is None:
        raise PartsError(f"'{text[start : start + 30]}' is no argument, plural or select")
    if depth >= MAX_NESTING:
        raise PartsError(f"its branches are nested more than {MAX_NESTING} deep")
    name, kind, at = head[1], cast(Kind, head[2].lower()), head.end()
    branches: dict[str, Pattern] = {}
    while (key := _KEY.match(text, at)) and key[1]:
        if key[1] in branches:
            raise PartsError(f"the {kind} on {name} has '{key[1]}' twice")
        if kind != "select" and key[1] not in CATEGORIES and key[1][0] != "=":
            raise PartsError(f"'{key[1]}' is no plural category; those are {', '.join(CATEGORIES)}")
        branches[key[1]], end = _pattern(text, key.end(), "" if kind == "select" else name, depth + 1)
        at = end + 1
    if key is None:
        raise PartsError(f"the {kind} on {name} is not closed, or has text between its branches")
    if "other" not in branches:
        raise PartsError(f"the {kind} on {name} has no 'other'")
    return Selector(name, kind, tuple(branches.items()), int(head[3] or 0)), key.end()


def write(pattern: Pattern, count: str = "") -> str:
    written = []
    for node in pattern:
        if isinstance(node, Selector):
            inner = node.name if node.counts else ""
            branches = " ".join(f"{key} {{{write(branch, inner)}}}" for key, branch in node.branches)
            written.append(f"{{{node.name}, {node.kind}, {f'offset:{node.offset} ' if node.offset else ''}{branches}}}")
        elif isinstance(node, Slot):
            # "#" is the count of the plural that it stands directly in, and text anywhere else.
            written.append(f"{{{node.name}, number}}" if node.is_count and node.name != count else node.written)
        else:
            text = re.sub(r"'(?=['{}#]|\Z)|(?<=['{}#])'|\A'", "''", node)
            written.append(quoted(text, "{}#" if count else "{}"))
    return "".join(written)
