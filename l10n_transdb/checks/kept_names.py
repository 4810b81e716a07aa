"""A product name that a translation keeps is read like a placeholder, not as the ordinary word that it may be."""

from dataclasses import replace

from l10n_transdb.syntax.message import MAX_PARTS, Message, Part, mask
from l10n_transdb.text.names import name_spans


def mask_kept_names(source: Message, translation: Message, names: tuple[str, ...]) -> tuple[Message, Message]:
    """Both texts, with each name that both have as one more part."""
    for name in sorted(names, key=len, reverse=True):
        in_both = all(name in each.masked and name_spans(each.masked, (name,)) for each in (source, translation))
        if in_both and len(translation.parts) < MAX_PARTS:
            parts = (*translation.parts, Part("code", name, name="name"))
            source, translation = (_masked(each, name, parts) for each in (source, translation))
    return source, translation


def _masked(message: Message, name: str, parts: tuple[Part, ...]) -> Message:
    text = message.masked
    for start, end in reversed(name_spans(text, (name,))):
        text = text[:start] + mask(len(parts) - 1) + text[end:]
    return replace(message, masked=text, parts=parts)
