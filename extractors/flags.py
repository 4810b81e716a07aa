"""The format flags that let `msgfmt -c` and our checks guard a message's placeholders."""

from collections.abc import Collection, Sequence
from string import Formatter

from l10n_transdb.syntax.directives import dialect_of, find_directives
from l10n_transdb.syntax.formats.known import FORMATS

_PRINTF_GRAMMARS = {"python": "python", "django": "python", "javascript": "javascript", "c": "c"}


def format_flags(texts: Sequence[str], syntax: str, stated: Collection[str] = ()) -> frozenset[str]:
    """The stated flags, and those that a message's singular and plural show.

    >>> sorted(format_flags(["%(count)d file in {folder}"], "python")), sorted(format_flags(["50% done"], "c"))
    (['python-brace-format', 'python-format'], [])
    """
    flags = set(stated)
    shown = {
        directive.text if directive.syntax == "escape" else directive.syntax
        for text in texts
        for directive in find_directives(text, dialect_of(text, frozenset({"no-qt-format", "no-sh-format"})))
    }
    grammar = _PRINTF_GRAMMARS.get(syntax)
    if grammar and shown & {"printf", "python", "%%"} and not any(FORMATS[grammar].read(text).fault for text in texts):
        flags.add(f"{grammar}-format")
    if syntax == "python" and "brace" in shown and all(map(_is_brace_format, texts)):
        flags.add("python-brace-format")
    return settle_flags(flags)


def settle_flags(flags: Collection[str]) -> frozenset[str]:
    """Without the flags that a `no-` flag denies."""
    return frozenset(flag for flag in flags if f"no-{flag}" not in flags)


def _is_brace_format(text: str) -> bool:
    try:
        return all(" " not in (name or "") for _, name, _, _ in Formatter().parse(text))
    except ValueError:
        return False
