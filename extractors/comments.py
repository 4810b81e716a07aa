"""Giving the comments meant for translators to the calls they stand by."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from l10n_transdb.extractors.calls import Call
from l10n_transdb.extractors.roles import stated_role

_STATED_FLAGS = re.compile(r"xgettext:\s*((?:[\w-]+-format[,\s]*)+)")


@dataclass(frozen=True, slots=True)
class Comment:
    line: int
    lines: tuple[str, ...]
    """The text of each line that it covers, without the comment signs."""
    follows_code: bool = False
    precedes_code: bool = False

    @property
    def last_line(self) -> int:
        return self.line + len(self.lines) - 1


def may_have_comments(text: str, tags: Iterable[str]) -> bool:
    return any(tag in text for tag in (*tags, "xgettext:", "role: "))


def comment_at(text: str, line: int, before: str, after: str) -> Comment:
    """A comment, given its inner text and what shares its first and last line."""
    lines = tuple(part.strip() for part in text.split("\n"))
    return Comment(line, lines, bool(before.strip(" \t{")), bool(after.strip(" \t}")))


def slash_comment(data: bytes, start: int, end: int, line: int) -> Comment:
    """The `//` or `/* */` comment at these offsets."""
    text = data[start:end].decode()
    inner = text.lstrip("/") if text.startswith("//") else re.sub(r"(?m)^[ \t]*\*+", "", text[2:-2])
    line_end = data.find(b"\n", end)
    before, after = data[data.rfind(b"\n", 0, start) + 1 : start], data[end : line_end if line_end >= 0 else None]
    return comment_at(inner, line, before.decode(), after.decode())


def attach_comments(calls: Sequence[Call], comments: Iterable[Comment], text: str, tags: tuple[str, ...]) -> None:
    """A comment goes to the calls on its own line, else on the next line of code, else first in the next statement."""
    source_lines = text.split("\n")
    for block in _blocks(comments):
        notes, role, flags = _read(block.lines, tags)
        if not (notes or role or flags):
            continue
        following = block.last_line + 1
        while following < len(source_lines) and not source_lines[following - 1].strip():
            following += 1
        own_line = _on_line(calls, block.last_line) if block.precedes_code or block.follows_code else []
        first_in_statement = [call for call in calls if call.statement_line == following][:1]
        for call in own_line or _on_line(calls, following) or first_in_statement:
            call.comments += notes
            call.flags += flags
            call.role = role or call.role


def _on_line(calls: Sequence[Call], line: int) -> list[Call]:
    return [call for call in calls if line == call.line or line in call.argument_lines]


def _blocks(comments: Iterable[Comment]) -> list[Comment]:
    blocks: list[Comment] = []
    for comment in comments:
        last = blocks[-1] if blocks else None
        if last and last.last_line + 1 == comment.line and not (last.follows_code or comment.follows_code):
            blocks[-1] = Comment(last.line, last.lines + comment.lines, False, comment.precedes_code)
        else:
            blocks.append(comment)
    return blocks


def _read(lines: Iterable[str], tags: tuple[str, ...]) -> tuple[tuple[str, ...], str | None, tuple[str, ...]]:
    notes: list[str] = []
    flags: list[str] = []
    role = None
    for line in lines:
        if stated := _STATED_FLAGS.match(line):
            flags += stated[1].replace(",", " ").split()
        elif stated_role(line):
            role = stated_role(line)
        elif line and (notes or line.startswith(tags)):
            notes.append(line)
    return tuple(notes), role, tuple(flags)
