"""Taking a message apart into words to translate and parts to keep."""

import re
from dataclasses import replace
from functools import lru_cache

from l10n_transdb.syntax.accelerators import IDENTIFIER, find_accelerator
from l10n_transdb.syntax.directives import dialect_of, find_directives, is_numeric
from l10n_transdb.syntax.formats.known import FORMATS
from l10n_transdb.syntax.inline.code import KEY, KEYS
from l10n_transdb.syntax.inline.finders import MARKUP_SIGN, find_markup
from l10n_transdb.syntax.message import (
    FIRST_MASK,
    MASK,
    MAX_PARTS,
    Dialect,
    Directive,
    Found,
    Message,
    Part,
    PartsError,
    mask,
)

__all__ = ["Message", "Part", "PartsError", "split", "split_like"]

_ANY_SIGN = re.compile(r"[%}$&_~]|''|:[A-Za-z]|" + MARKUP_SIGN.pattern, re.ASCII)
_SHORTCUT = re.compile(rf"{KEYS}|{KEY}|(?:[^\s+]{{1,12}}\+){{1,4}}\S{{1,12}}")
_TIME_GAP = re.compile(r"T|(?:[-/:∶.,]|[^\S\n]){0,3}")


@lru_cache(maxsize=1024)
def split(text: str, flags: frozenset[str] = frozenset()) -> Message:
    """Mask everything that must not be translated.

    >>> message = split("_Open <b>%s</b>\\n")
    >>> message.masked, [part.text for part in message.parts], message.accelerator
    ('Open \\ue000\\ue001\\ue002', ['<b>', '%s', '</b>'], '_O')
    """
    return _split(text, dialect_of(text, flags), None)


def split_like(translation: str, source: Message) -> Message:
    """Mask a translation with the characters of the source's parts.

    The result's parts are the source's, followed by any that only the translation has.
    """
    own = _split(translation, source.dialect, source)
    if not own.parts:
        return replace(own, parts=source.parts) if source.parts else own
    free = dict(enumerate(source.parts))
    places: dict[int, int] = {}
    for identity in (_exact_identity, _loose_identity):
        waiting: dict[object, list[int]] = {}
        for index, part in free.items():
            waiting.setdefault(identity(part), []).append(index)
        for index, part in enumerate(own.parts):
            if index not in places and part.kind != "close" and (equal := waiting.get(identity(part))):
                places[index] = equal.pop(0)
                partner = free.pop(places[index]).partner
                if part.partner is not None and partner is not None:
                    places[part.partner] = partner
    extra = [index for index in range(len(own.parts)) if index not in places]
    places |= {index: len(source.parts) + offset for offset, index in enumerate(extra)}
    added = (own.parts[index] for index in extra)
    parts = (*source.parts, *(p if p.partner is None else replace(p, partner=places[p.partner]) for p in added))
    masked = own.masked.translate({FIRST_MASK + old: FIRST_MASK + new for old, new in places.items()})
    return replace(own, masked=masked, parts=parts)


def _arguments(part: Part) -> tuple[tuple[str, str], ...]:
    return tuple((directive.syntax, directive.key) for directive in part.directives)


def _exact_identity(part: Part) -> object:
    return part.kind, part.text, _arguments(part)


def _loose_identity(part: Part) -> object:
    """`%2$s` is the second `%s`, and a tag or a key combination stays itself when its words are translated."""
    if part.kind == "placeholder":
        return _arguments(part)
    is_named = part.name and (part.kind != "code" or part.name == "keys")
    return part.kind, part.name if is_named else part.text, _arguments(part)


def _split(text: str, dialect: Dialect, source: Message | None) -> Message:
    leading = text[: len(text) - len(text.lstrip())]
    body = _without_tail(text.strip(), dialect, source)
    trailing = text[len(leading) + len(body) :]
    if not _ANY_SIGN.search(body):
        return Message(body, (), leading, trailing, dialect=dialect)
    directives = find_directives(body, dialect)
    stretches = _apart(body, directives, dialect)
    masked = _masked(body, stretches)
    mark = find_accelerator(masked, source.accelerator[:1] if source else "")
    if "_" in masked and (names := _identifiers(masked, stretches, mark.start if mark else -1)):
        stretches = sorted(stretches + names, key=lambda stretch: stretch.start)
        masked = _masked(body, stretches)
        mark = find_accelerator(masked, mark.accelerator[0]) if mark else None
    parts = _parts(body, stretches, directives)
    ends = tuple(re.findall(r"\r?\n", masked)) if "\r" in masked else ()
    if mark is None:
        return Message(_plain(masked, dialect), parts, leading, trailing, dialect=dialect, line_ends=ends)
    before, after = _plain(masked[: mark.start], dialect), _plain(masked[mark.start + len(mark.written) :], dialect)
    cut = (len(before), mark.written)
    return Message(before + after, parts, leading, trailing, mark.accelerator, cut, dialect, ends)


def _without_tail(body: str, dialect: Dialect, source: Message | None) -> str:
    """Without a menu item's tab and shortcut, or the `::` that announces a literal block."""
    label, tab, shortcut = body.partition("\t")
    if tab and "\n" not in label and ("\t" in source.trailing.rstrip() if source else _SHORTCUT.fullmatch(shortcut)):
        return label.rstrip()
    return body.removesuffix("::").rstrip() if dialect.markup == "rst" else body


def _plain(masked: str, dialect: Dialect) -> str:
    """The words as a reader sees them."""
    for name in dialect.formats:
        if sign := FORMATS[name].doubled:
            masked = masked.replace(sign * 2, sign)
    return masked.replace("\r\n", "\n")


def _apart(body: str, directives: list[Directive], dialect: Dialect) -> list[Found]:
    """The stretches that become parts. Markup swallows the directives inside it and never cuts one in two."""
    found: list[Found] = []
    for before, d in zip([None, *directives], directives, strict=False):
        # The fields of one date or time stay together, so that no word can come between them.
        if before and before.syntax == d.syntax == "strftime" and _TIME_GAP.fullmatch(body, before.end, d.start):
            found[-1].end = d.end
        else:
            found.append(Found(d.start, d.end, "void" if d.syntax == "escape" else "placeholder"))
    found += find_markup(body, dialect)
    found.sort(key=lambda stretch: (stretch.start, -stretch.end))
    kept: list[Found] = []
    for stretch in found:
        if not kept or stretch.start >= kept[-1].end:
            kept.append(stretch)
        elif stretch.kind == "placeholder":
            kept[-1].end = max(kept[-1].end, stretch.end)
    return kept


def _masked(body: str, stretches: list[Found]) -> str:
    if len(stretches) > MAX_PARTS:
        raise PartsError(f"the message has more than {MAX_PARTS} placeholders, tags and pieces of code")
    pieces, end = [], 0
    for index, stretch in enumerate(stretches):
        pieces += [body[end : stretch.start], mask(index)]
        end = stretch.end
    return "".join(pieces) + body[end:]


def _identifiers(masked: str, stretches: list[Found], accelerator_at: int) -> list[Found]:
    found, hidden, end, passed = [], 0, 0, 0
    for match in IDENTIFIER.finditer(masked):
        count = len(MASK.findall(masked, end, match.start()))
        hidden += sum(stretch.end - stretch.start - 1 for stretch in stretches[passed : passed + count])
        end, passed = match.end(), passed + count
        if not match.start() <= accelerator_at < match.end():
            found.append(Found(match.start() + hidden, match.end() + hidden, "code", "identifier"))
    return found


def _parts(body: str, stretches: list[Found], directives: list[Directive]) -> tuple[Part, ...]:
    partners: dict[int, int] = {}
    waiting: list[int] = []
    for index, stretch in enumerate(stretches):
        if stretch.kind == "open":
            waiting.append(index)
        elif stretch.kind == "close":
            depth = next((i for i, other in enumerate(waiting) if stretches[other].pair == stretch.pair), None)
            if depth is not None:
                partners[index], partners[waiting[depth]] = waiting[depth], index
                del waiting[depth:]
    parts = []
    pending = directives[::-1]
    for index, stretch in enumerate(stretches):
        inside = []
        while pending and pending[-1].start < stretch.end:
            d = pending.pop()
            inside.append(replace(d, start=d.start - stretch.start))
        text = body[stretch.start : stretch.end]
        if stretch.kind == "placeholder":
            first = inside[0]
            name = "" if first.syntax == "strftime" or first.key.isdigit() else first.key
            parts.append(Part("placeholder", text, is_numeric(first), name, None, tuple(inside)))
        else:
            partner = partners.get(index)
            if stretch.pair is not None and partner is None:
                stretch = Found(stretch.start, stretch.end, "void", stretch.name)
            parts.append(
                Part(stretch.kind, text, False, stretch.name, partner, tuple(inside), stretch.gap, stretch.target)
            )
    return tuple(parts)
