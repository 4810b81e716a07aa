"""What Sphinx would warn of in a translation of reStructuredText or MyST, and markup that it would print as text."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from l10n_transdb.model import Finding
from l10n_transdb.syntax.inline.markdown import find_emphasis
from l10n_transdb.syntax.inline.rst import (
    INTERPRETED,
    LITERAL,
    ROLE_NAME,
    WORDED_ROLES,
    blank_literals,
    may_follow,
    may_precede,
)

CHECK = "markup"
# Roles that refer to nothing, so their content is the translator's.
_FREE_ROLES = WORDED_ROLES | {
    *("abbr", "code", "command", "file", "kbd", "literal", "mailheader", "makevar", "manpage", "math", "mimetype"),
    *("newsgroup", "program", "regexp", "samp", "sub", "sup", "subscript", "superscript", "index", "term"),
}
_SIMPLE_NAME = r"[^\W_]++(?:[-._+:][^\W_]++){0,9}"
_START = re.compile(
    rf"\\.|(?P<sign>\*\*|\*(?!\*)|``|\|(?!\|)|(?::(?P<role>{ROLE_NAME}):|_)?`(?!`))(?=\S)"
    rf"|(?P<footnote>\[(?:\*|#|#?{_SIMPLE_NAME})\]_)|(?<![^\W_])(?P<link>{_SIMPLE_NAME}__?)",
    re.DOTALL,
)
_ENDS = {
    "**": re.compile(r"(?<![\s\\])(?=(\*\*))"),
    "*": re.compile(r"(?<![\s\\])(?=(\*))"),
    "``": re.compile(r"(?<!\s)(?=(``))"),
    "|": re.compile(r"(?<![\s\\])(?=(\|_{0,2}))"),
    "`": re.compile(rf"(?:(?<![\s\\])|(?<=\\\s))(?=(`(?::{ROLE_NAME}:)?_{{0,2}}))"),
}
_QUOTES = {"''", '""', "()", "[]", "{}", "<>", "“”", "„“", "«»", "»«", "‘’", "「」", "（）"}


class Inline(NamedTuple):
    kind: str
    """A role's name, or one of: link, footnote, substitution, literal, text, unclosed."""
    text: str
    start: int
    target: str = ""


def read_inlines(text: str) -> Iterator[Inline]:
    """The markup that docutils recognises, by its rules for what may stand before and after.

    >>> [(found.kind, found.target) for found in read_inlines("See :ref:`this <a>`, x*y and *b")]
    [('ref', 'a'), ('unclosed', '')]
    """
    at, resumed, endless = 0, 0, set()
    while match := _START.search(text, at):
        start, at = match.start(), match.end()
        # docutils reads on after each piece of markup as if a text began there.
        before, after = text[max(start - 1, resumed) : start], text[at : at + 1]
        if match[0][0] == "\\" or (before + after in _QUOTES and not match["role"]):
            continue
        if not may_precede(before):
            at = start + 1 if match["role"] else at
        elif not match["sign"]:
            if may_follow(after):
                yield Inline("footnote" if match["footnote"] else "link", match[0], start)
        else:
            sign = match["sign"] if match["sign"] in _ENDS else "`"
            end = None if sign in endless else _end_of(sign, text, at)
            if end is None:
                endless.add(sign)
                yield Inline("unclosed", text[start : at + 20].split()[0], start)
            else:
                yield _inline(sign, match["role"], text[at : end[0]], text[start : end[1]], start)
                at = end[1]
            resumed = at


def _end_of(sign: str, text: str, at: int) -> tuple[int, int] | None:
    """Where the closing sign starts and ends, with its suffix if what follows that allows it."""
    for match in _ENDS[sign].finditer(text, at + 1):
        for end in (match.end(1), match.start() + len(sign)):
            if may_follow(text[end : end + 1]):
                return match.start(), end
    return None


def _inline(sign: str, role: str | None, content: str, text: str, start: int) -> Inline:
    if role:
        target = "" if role in _FREE_ROLES else content.rpartition("<")[2].rstrip(">").strip("~!.()")
        return Inline(role, text, start, " ".join(target.lower().split()) if role == "ref" else target)
    if sign == "|":
        return Inline("substitution", text, start, content.lower())
    return Inline("literal" if sign == "``" else "link" if text.endswith("_") else "text", text, start)


def check_rst(source: str, translation: str) -> Finding | None:
    ours, theirs = list(read_inlines(source)), list(read_inlines(translation))
    if not _touching(source, ours) and (touching := _touching(translation, theirs)):
        cause = "touches the text beside it, so it is not read as markup; put a space or '\\ ' between them"
        return Finding(CHECK, "error", f"{touching} {cause}", (), (touching,))
    unclosed = [each.text for each in theirs if each.kind == "unclosed"]
    if len(unclosed) > sum(each.kind == "unclosed" for each in ours):
        return Finding(CHECK, "error", f"the markup that starts at {unclosed[0]} is not closed", (), (unclosed[0],))
    if source.rstrip().endswith("::") and not translation.rstrip().endswith("::"):
        return Finding(CHECK, "error", "the source ends with ::, which announces a literal block", ("::",))
    # Sphinx's own way to say that the references differ on purpose.
    return None if re.search(r"#\s*noqa\s*\Z", translation[-20:]) else _compare(ours, theirs)


def check_myst(source: str, translation: str) -> Finding | None:
    def roles(text: str) -> list[Inline]:
        matches = (match for match in INTERPRETED.finditer(text) if match["myst"])
        return [_inline("`", m["myst"], m["target"] or m["title"], m[0], m.start()) for m in matches]

    return _compare(roles(source), roles(translation))


def _touching(text: str, inlines: list[Inline]) -> str:
    """The first thing that has the shape of markup, but a neighbour that docutils does not allow."""
    inside = {
        at
        for each in inlines
        if each.kind != "unclosed"
        for at in range(each.start + 1, each.start + len(each.text) - 1)
    }
    blanked = blank_literals(text)
    for match in (*LITERAL.finditer(text), *INTERPRETED.finditer(blanked), *find_emphasis(blanked)):
        start, end = match.span()
        is_clear = may_precede(text[start - 1 : start]) and may_follow(text[end : end + 1])
        if not is_clear and start not in inside and match[0][0] not in "_~":
            return text[start:end]
    return ""


def _compare(ours: list[Inline], theirs: list[Inline]) -> Finding | None:
    lost, added = _surplus(ours, theirs), _surplus(theirs, ours)
    gone = tuple(each.text for each in lost if _is_reference(each))
    new = tuple(each.text for each in added if _is_reference(each))
    if gone and new:
        return Finding(CHECK, "error", f"the translation has {new[0]} where the source has {gone[0]}", gone, new)
    if gone or new:
        message = f"the translation {'lacks' if gone else 'adds'} the reference {', '.join(gone or new)}"
        return Finding(CHECK, "error", message, gone, new)
    if others := tuple(each.text for each in lost if each.kind not in ("text", "unclosed")):
        return Finding(CHECK, "warning", f"the translation lacks the markup of {', '.join(others)}", others)
    return None


def _is_reference(inline: Inline) -> bool:
    return bool(inline.target) or inline.kind in ("link", "footnote", "term")


def _surplus(these: list[Inline], those: list[Inline]) -> list[Inline]:
    """Those that have no counterpart. Of several alike, the ones whose very text is missing."""
    spare = Counter((each.kind, each.target) for each in those)
    texts = {each.text for each in those}
    surplus = []
    for each in sorted(these, key=lambda each: each.text not in texts):
        spare[each.kind, each.target] -= 1
        if spare[each.kind, each.target] < 0:
            surplus.append(each)
    return surplus
