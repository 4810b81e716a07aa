"""Whether a translation keeps the inline markup of its source, in whichever syntax."""

import re
from collections import Counter
from collections.abc import Iterator

from l10n_transdb.checks.format.rst import check_myst, check_rst
from l10n_transdb.checks.format.tags import CHECK, check_bbcode, check_tags
from l10n_transdb.model import Finding
from l10n_transdb.syntax.message import MASK, Message, Part

_EMPHASIS = ("*", "**", "***", "_", "__", "~~")


def check_markup(text: str, translation: str, source: Message, target: Message) -> Iterator[Finding]:
    """`source` and `target` are the two texts as `split` and `split_like` give them."""
    yield from check_tags(text, translation)
    if "[/" in text:
        yield from check_bbcode(text, translation)
    if source.dialect.markup == "rst":
        yield from filter(None, [check_rst(text, translation)])
    elif source.parts:
        yield from filter(None, [check_myst(text, translation) if "}`" in text else None])
        yield from _check_markdown(text, translation, lost_parts(source, target))


def lost_parts(source: Message, target: Message) -> list[Part]:
    present = set(MASK.findall(target.masked))
    return [source.parts[index] for index, own in enumerate(MASK.findall(source.masked)) if own not in present]


def _check_markdown(text: str, translation: str, lost: list[Part]) -> Iterator[Finding]:
    for part in lost:
        if part.kind == "close" and part.name == "[link]" and (address := part.text[2:-1].split(" ")[0]):
            if re.search(rf"[(（\[]\s*{re.escape(address)}", translation):
                message = f"the link to {address} is broken; it is written [title{part.text}"
                yield Finding(CHECK, "error", message, (part.text,), (address,))
            else:
                yield Finding(CHECK, "warning", f"the translation lacks the link to {address}", (part.text,))
            return
    names = Counter(part.name for part in lost if part.kind != "close")
    if sign := next((sign for sign in _EMPHASIS if names[sign]), None):
        if sign in translation and translation.count(sign) > text.count(sign) - 2 * names[sign]:
            yield Finding(CHECK, "warning", f"{sign} is not closed, or has a space on its inner side", (), (sign,))
        else:
            yield Finding(CHECK, "info", f"the translation lacks the emphasis {sign}", (sign,))
    elif names["escape"]:
        yield Finding(CHECK, "warning", "the translation lacks a terminal escape sequence of the source")
