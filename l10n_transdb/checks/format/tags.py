"""Whether a translation keeps the tags of its source, and keeps them well formed."""

import re
from collections import Counter
from collections.abc import Iterator

from l10n_transdb.model import Finding
from l10n_transdb.syntax.inline import bbcode
from l10n_transdb.syntax.inline.html import EMPTY_ELEMENTS, ENTITY, TAG, find_tags
from l10n_transdb.syntax.message import Found

CHECK = "markup"
_ATTRIBUTES = re.compile(r"""(?:\s*[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*""")
_BARE_AMPERSAND = re.compile(r"&(?:(?=\s)|(?:amp|lt|gt|quot|nbsp)(?![\w;]))")
# HTML lets these go unclosed, and Pango has none of them.
_LENIENT = EMPTY_ELEMENTS | {"p", "li", "td", "tr", "th", "dd", "dt", "qt", "html", "body"}


def check_tags(source: str, translation: str) -> Iterator[Finding]:
    ours = find_tags(source) if "<" in source else []
    if ENTITY.search(source) and not _BARE_AMPERSAND.search(source) and (bare := _BARE_AMPERSAND.search(translation)):
        yield Finding(CHECK, "warning", f"'{bare[0]}' is not a complete entity, such as &amp;", (), (bare[0],))
    theirs = find_tags(translation) if "<" in translation else []
    if not ours:
        # The program may not read this text as markup, so nothing is sure to break.
        if "<" not in source and (alone := _unpaired(translation, theirs, {tag.name for tag in theirs})):
            yield Finding(CHECK, "warning", f"the translation has a stray {alone}, and the source no tag", (), (alone,))
        return
    if broken := _broken(source, ours, translation, theirs):
        yield broken
        return
    wanted, given = _names(ours), _names(theirs)
    if lost := sorted(wanted - given):
        # A lost link or a lost pair changes what the user can do or see; one emphasis fewer is a choice.
        serious = "a" in lost or any(name not in given and name not in _LENIENT for name in lost)
        tags = tuple(f"<{name}>" for name in lost)
        yield Finding(CHECK, "warning" if serious else "info", f"the translation lacks {', '.join(tags)}", tags)
    elif added := tuple(f"<{name}>" for name in sorted(given - wanted)):
        yield Finding(CHECK, "info", f"the translation adds {', '.join(added)}", (), added)


def check_bbcode(source: str, translation: str) -> Iterator[Finding]:
    theirs = bbcode.find_tags(translation)
    lost = _names(bbcode.find_tags(source)) - _names(theirs)
    paired = {tag.start for tag in theirs}
    for match in bbcode.TAG.finditer(translation):
        if match.start() not in paired and lost and (match["closing"] or match["tag"].lower() in lost):
            yield Finding(CHECK, "error", f"{match[0]} has no partner", (), (match[0],))
            return
    if tags := tuple(f"[{name}]" for name in sorted(lost)):
        yield Finding(CHECK, "warning", f"the translation lacks {', '.join(tags)}", tags)


def _names(tags: list[Found]) -> Counter[str]:
    return Counter(tag.name for tag in tags if tag.kind != "close")


def _broken(source: str, ours: list[Found], translation: str, theirs: list[Found]) -> Finding | None:
    paired = {tag.name for tag in ours if tag.kind == "open"}
    if not paired:
        return None
    if not _unpaired(source, ours, paired) and (alone := _unpaired(translation, theirs, paired)):
        problem = "closes no open tag" if alone.startswith("</") else "is not closed, or not in the right order"
        return Finding(CHECK, "error", f"{alone} {problem}", (), (alone,))
    if not _misquoted(source, paired) and (tag := _misquoted(translation, paired)):
        return Finding(CHECK, "error", f"the attributes of {tag} are malformed", (), (tag,))
    return None


def _unpaired(text: str, tags: list[Found], names: set[str]) -> str:
    """The first tag that should be half of a pair and is not."""
    paired = {tag.start for tag in tags if tag.kind != "void"}
    for match in TAG.finditer(text):
        name = match["tag"].lower()
        needs_partner = (name in names or match["closing"]) and not match["empty"] and name not in _LENIENT
        if needs_partner and match.start() not in paired:
            return match[0]
    return ""


def _misquoted(text: str, names: set[str]) -> str:
    tags = (match for match in TAG.finditer(text) if match["tag"].lower() in names)
    return next((match[0] for match in tags if not _ATTRIBUTES.fullmatch(match["attributes"] or "")), "")
