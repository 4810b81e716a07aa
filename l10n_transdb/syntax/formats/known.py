"""Which format languages a message's flags name."""

from functools import lru_cache

from l10n_transdb.syntax.formats import braces, indexed, java, lisp, positions, printf
from l10n_transdb.syntax.formats.base import Format

FORMATS = {each.name: each for module in (printf, indexed, positions, braces, java, lisp) for each in module.FORMATS}
ICU_FLAGS = frozenset({"icu-format", "icu-message-format"})


@lru_cache(maxsize=256)
def _stated(flags: frozenset[str]) -> list[str]:
    stated = (flag for flag in flags - ICU_FLAGS if flag.endswith("-format"))
    names = {flag.removeprefix("possible-") for flag in stated if not flag.startswith(("no-", "impossible-"))}
    return sorted(name.removesuffix("-format") for name in names)


def declared_formats(flags: frozenset[str]) -> tuple[Format, ...]:
    """
    >>> [each.name for each in declared_formats(frozenset({"c-format", "no-sh-format", "fuzzy"}))]
    ['c']
    """
    return tuple(FORMATS[name] for name in _stated(flags) if name in FORMATS)


def unknown_formats(flags: frozenset[str]) -> list[str]:
    return [f"{name}-format" for name in _stated(flags) if name not in FORMATS]
