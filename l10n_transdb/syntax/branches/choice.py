"""Reading and writing Java's MessageFormat as a tree of its choices."""

import re

from l10n_transdb.syntax.branches.tree import Pattern, Selector, Slot, quoted
from l10n_transdb.syntax.formats.java import choices
from l10n_transdb.syntax.formats.known import FORMATS
from l10n_transdb.syntax.message import PartsError

_CHOICE = re.compile(r"\{(\d+),choice,(.+)\}", re.DOTALL)


def parse(text: str) -> Pattern:
    signature = FORMATS["java"].read(text)
    if signature.fault:
        raise PartsError(signature.fault)
    nodes: list[str | Slot | Selector] = []
    at = 0
    for directive in signature.directives:
        nodes.append(_unquoted(text[at : directive.start]))
        at = directive.end
        if choice := _CHOICE.fullmatch(directive.text):
            # Java formats a chosen text again only if it has a brace.
            branches = tuple((limit, parse(own) if "{" in own else (own,)) for limit, own in choices(choice[2]))
            nodes.append(Selector(choice[1], "choice", branches or (("0#", ()),)))
        else:
            nodes.append(Slot(directive.text, "" if directive.syntax == "escape" else directive.key))
    return tuple(node for node in (*nodes, _unquoted(text[at:])) if node != "")


def _unquoted(text: str) -> str:
    return re.sub("'('?)", r"\1", text)


def write(pattern: Pattern) -> str:
    written = []
    for node in pattern:
        if isinstance(node, Selector):
            branches = "|".join(limit + _branch(branch) for limit, branch in node.branches)
            written.append(f"{{{node.name},choice,{branches}}}")
        else:
            written.append(node.written if isinstance(node, Slot) else quoted(node.replace("'", "''"), "{}"))
    return "".join(written)


def _branch(pattern: Pattern) -> str:
    words = [node for node in pattern if isinstance(node, str)]
    is_formatted = len(words) < len(pattern) or any("{" in text for text in words)
    text = write(pattern) if is_formatted else "".join(words)
    return quoted(text.replace("'", "''"), "|#<≤")
