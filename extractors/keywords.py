"""Which functions translate, and which of their arguments hold the message, in xgettext's notation."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from l10n_transdb.errors import InputError

_FAMILY = {
    "1": "_ __ N_ gettext ugettext gettext_noop ugettext_noop",
    "1,2": "ngettext ungettext",
    "1c,2": "pgettext pgettext_noop C_ NC_",
    "1c,2,3": "npgettext",
    "2": "dgettext dcgettext g_dgettext g_dcgettext",
    "2,3": "dngettext dcngettext g_dngettext",
    "2c,3": "dpgettext dcpgettext g_dpgettext2",
    "2c,3,4": "dnpgettext dcnpgettext",
}
_LAZY = ("gettext", "ugettext", "ngettext", "ungettext", "pgettext", "npgettext")
_SPECIFICATION = re.compile(r"((?:[^\W\d]|\$)[\w$]*)(?::([1-9]\d?[ct]?(?:,[1-9]\d?[ct]?)*))?")


@dataclass(frozen=True, slots=True)
class Keyword:
    """Argument positions, from 0. With `total`, it fits only calls of that many arguments."""

    singular: int = 0
    plural: int | None = None
    context: int | None = None
    total: int | None = None


Keywords = dict[str, tuple[Keyword, ...]]


def parse_keyword(specification: str) -> tuple[str, Keyword]:
    """
    >>> parse_keyword("tr:1c,2")
    ('tr', Keyword(singular=1, plural=None, context=0, total=None))
    """
    match = _SPECIFICATION.fullmatch(specification.replace(" ", ""))
    parts = (match[2] or "1").split(",") if match else []
    texts = [int(part) - 1 for part in parts if part.isdigit()]
    contexts = [int(part[:-1]) - 1 for part in parts if part.endswith("c")]
    totals = [int(part[:-1]) for part in parts if part.endswith("t")]
    repeated = len({*texts, *contexts}) < len(texts) + len(contexts)
    if not match or len(texts) not in (1, 2) or len(contexts) > 1 or len(totals) > 1 or repeated:
        raise InputError(f"cannot read the keyword {specification!r}; write it like tr, trn:1,2 or trc:1c,2")
    plural = texts[1] if len(texts) > 1 else None
    return match[1], Keyword(texts[0], plural, next(iter(contexts), None), next(iter(totals), None))


def _family() -> Keywords:
    family: Keywords = {
        name: (parse_keyword(f"{name}:{positions}")[1],)
        for positions, names in _FAMILY.items()
        for name in names.split()
    }
    return family | {lazy: family[name] for name in _LAZY for lazy in (f"{name}_lazy", f"lazy_{name}")}


GETTEXT_FAMILY = _family()


def keywords_with(specifications: Iterable[str]) -> Keywords:
    """The gettext family, with the given keywords added or put in the place of those of their name."""
    custom: Keywords = {}
    for name, keyword in map(parse_keyword, specifications):
        custom[name] = (*custom.get(name, ()), keyword)
    return GETTEXT_FAMILY | custom


def mention_pattern(names: Iterable[str]) -> re.Pattern[str]:
    """Matches wherever one of the names stands as a whole word."""
    # With each name's letters before its look-behind, the search can skip ahead to a possible first letter.
    words = (rf"{name}(?<![\w$]{name})" for name in map(re.escape, sorted(names)))
    return re.compile(rf"(?:{'|'.join(words) or '(?!)'})(?![\w$])")
