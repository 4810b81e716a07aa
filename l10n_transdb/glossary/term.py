"""One row of a glossary."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Term:
    """A source term with its required translation, its forbidden ones, or both.

    `target` is empty where the row only forbids. With `keep`, the term is not translated and `target` is `source`.
    Several terms may share a source: each target is then acceptable, and the first is preferred.
    """

    source: str
    target: str = ""
    pos: str = ""
    """noun, verb, adj, adv, or empty where the glossary does not say."""
    forbidden: tuple[str, ...] = ()
    keep: bool = False
    note: str = ""
    line: int = 0


_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\u200b\ufeff]")
_PARTS_OF_SPEECH = {
    **dict.fromkeys(("n", "noun", "propernoun", "proper noun"), "noun"),
    **dict.fromkeys(("v", "verb"), "verb"),
    **dict.fromkeys(("a", "adj", "adjective"), "adj"),
    **dict.fromkeys(("adv", "adverb"), "adv"),
}


def clean(text: str) -> str:
    """Text without the stray spaces and decomposed accents that editors leave."""
    return " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", text)).split())


def make_term(
    source: str,
    target: str,
    line: int,
    *,
    pos: str = "",
    forbidden: Iterable[str] = (),
    keep: bool = False,
    note: str = "",
) -> Term | None:
    """A term from the raw values of any format, or None if they ask for nothing."""
    source, target = clean(source), clean(target)
    banned = tuple(dict.fromkeys(filter(None, map(clean, forbidden))))
    keep = keep or source == target
    if not source or not (target or banned or keep):
        return None
    pos = _PARTS_OF_SPEECH.get(clean(pos).lower().rstrip("."), "")
    return Term(source, source if keep else target, pos, banned, keep, clean(note), line)
