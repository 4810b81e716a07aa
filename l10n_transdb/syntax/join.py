"""Putting a translated message back together."""

import re
from collections import Counter

from l10n_transdb.syntax.accelerators import AcceleratorStyle, place_accelerator
from l10n_transdb.syntax.formats.known import FORMATS
from l10n_transdb.syntax.inline.rst import may_follow, may_precede
from l10n_transdb.syntax.message import FIRST_MASK, MASK, Message, OrderError, Part, PartsError, mask

__all__ = ["OrderError", "PartsError", "join"]


def join(source: Message, masked_target: str, accelerator_style: AcceleratorStyle = "inline") -> str:
    """Restore the parts, the accelerator and the edge space of `source` around translated words.

    Raises `PartsError` if a part is lost, doubled or ill nested, and `OrderError` if arguments that cannot
    be numbered have moved.

    >>> from l10n_transdb.syntax.split import split
    >>> join(split("%d files in %s"), "\\ue001 に \\ue000 個のファイル")
    '%2$s に %1$d 個のファイル'
    """
    order = [ord(character) - FIRST_MASK for character in MASK.findall(masked_target)]
    if source.accelerator:
        masked_target = _with_accelerator(source, masked_target, accelerator_style)
    for name in source.dialect.formats:
        if sign := FORMATS[name].doubled:
            masked_target = masked_target.replace(sign, sign * 2)
    if source.line_ends:
        masked_target = _with_line_ends(masked_target, source.line_ends)
    if order or source.parts:
        _require_each_once(source, order)
        _require_nesting(source, order)
        masked_target = _unmasked(source, masked_target, _moved_syntaxes(source, order))
    return source.leading + masked_target + source.trailing


def _with_accelerator(source: Message, masked: str, style: AcceleratorStyle) -> str:
    if style == "inline" and masked == source.masked:
        at, written = source.cut
        return masked[:at] + written + masked[at:]
    closers = "".join(mask(index) for index, part in enumerate(source.parts) if part.kind == "close")
    label, tab, rest = masked.partition("\t")
    return place_accelerator(label, source.accelerator, style, closers) + tab + rest


def _with_line_ends(masked: str, ends: tuple[str, ...]) -> str:
    """Each line gets the ending that it had, and any further line the last."""
    remaining = iter(ends)
    return re.sub(r"\r?\n", lambda _: next(remaining, ends[-1]), masked)


def _require_each_once(source: Message, order: list[int]) -> None:
    if sorted(order) == list(range(len(source.parts))):
        return
    times = Counter(order)
    for index, part in enumerate(source.parts):
        if times[index] != 1:
            raise PartsError(f"the translation {'repeats' if times[index] else 'loses'} {part.text}")
    raise PartsError("the translation has a part that the source does not")


def _require_nesting(source: Message, order: list[int]) -> None:
    waiting: list[int] = []
    for index in order:
        part = source.parts[index]
        if part.kind == "open":
            waiting.append(index)
        elif part.kind == "close" and (not waiting or waiting.pop() != part.partner):
            raise PartsError(f"{part.text} does not close the tag opened last")


def _moved_syntaxes(source: Message, order: list[int]) -> set[str]:
    """Those with unnamed arguments that must now be numbered."""
    moved: set[str] = set()
    last: dict[str, int] = {}
    for index in order:
        for directive in source.parts[index].directives:
            if directive.key.isdigit():
                if index < last.get(directive.syntax, -1):
                    moved.add(directive.syntax)
                last[directive.syntax] = index
    directives = (directive for part in source.parts for directive in part.directives)
    if any(each.syntax in moved and each.implicit and not each.explicit for each in directives):
        raise OrderError(
            "the word order moves unnamed arguments, which this format cannot number; name them in the code"
        )
    return moved


def _unmasked(source: Message, masked: str, moved: set[str]) -> str:
    if any(part.gap or part.target for part in source.parts) and masked != source.masked:
        masked = _fitted(source, masked)
    return masked.translate({FIRST_MASK + index: _written(part, moved) for index, part in enumerate(source.parts)})


def _written(part: Part, moved: set[str]) -> str:
    text = part.text
    for directive in reversed(part.directives):
        if directive.implicit and directive.syntax in moved:
            text = text[: directive.start] + directive.explicit + text[directive.end :]
    return text


def _fitted(source: Message, masked: str) -> str:
    """Lightweight markup hugs the words inside it, keeps clear of those outside, and keeps its target."""
    for index, part in enumerate(source.parts):
        if not (part.gap or part.target):
            continue
        before, own, after = masked.partition(mask(index))
        if part.kind == "open" and after[:1] == " ":
            before, after = before.rstrip(" ") + " " * bool(before), after.lstrip(" ")
        elif part.kind == "close" and before[-1:] == " ":
            before, after = before.rstrip(" "), " " * bool(after) + after.lstrip(" ")
        if part.target and not before.endswith(mask(part.partner or 0) + part.target):
            before += f" <{part.target}>"
        if part.kind != "close" and not may_precede(_edge(source, before[-1:], -1)):
            before += part.gap
        if part.kind != "open" and not may_follow(_edge(source, after[:1], 0)):
            after = part.gap + after
        masked = before + own + after
    return masked


def _edge(source: Message, character: str, side: int) -> str:
    """The character that will stand there. Markup that is nested in Markdown needs no gap."""
    part = source.part_of(character) if character else None
    if part is None:
        return character
    return "" if part.kind == ("open" if side else "close") and source.dialect.markup != "rst" else part.text[side]
