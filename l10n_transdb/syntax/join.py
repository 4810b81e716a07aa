"""Putting a translated message back together."""

from l10n_transdb.syntax.accelerators import AcceleratorStyle, place_accelerator
from l10n_transdb.syntax.directives import numbered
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
    if order or source.parts:
        _require_each_once(source, order)
        _require_nesting(source, order)
        moved = _moved_syntaxes(source, order)
        texts = {FIRST_MASK + index: _written(part, moved) for index, part in enumerate(source.parts)}
        masked_target = masked_target.translate(texts)
    return source.leading + masked_target + source.trailing


def _with_accelerator(source: Message, masked: str, style: AcceleratorStyle) -> str:
    if style == "inline" and masked == source.masked:
        at, written = source.cut
        return masked[:at] + written + masked[at:]
    closers = "".join(mask(index) for index, part in enumerate(source.parts) if part.kind == "close")
    return place_accelerator(masked, source.accelerator, style, closers)


def _require_each_once(source: Message, order: list[int]) -> None:
    if sorted(order) == list(range(len(source.parts))):
        return
    for index, part in enumerate(source.parts):
        if (times := order.count(index)) != 1:
            raise PartsError(f"the translation {'repeats' if times else 'loses'} {part.text}")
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
    moved: set[str] = set()
    last: dict[str, int] = {}
    for index in order:
        for directive in source.parts[index].directives:
            if directive.implicit:
                if int(directive.key) < last.get(directive.syntax, -1):
                    moved.add(directive.syntax)
                last[directive.syntax] = int(directive.key)
    if "printf" in moved and source.dialect.fixed_order:
        raise OrderError(
            "the word order moves unnamed arguments, which this format cannot number; name them in the code"
        )
    return moved


def _written(part: Part, moved: set[str]) -> str:
    text = part.text
    for directive in reversed(part.directives):
        if directive.syntax in moved:
            text = text[: directive.start] + numbered(directive) + text[directive.end :]
    return text
