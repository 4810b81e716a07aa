"""What a catalog as a whole says about the format of its unflagged messages."""

import re
from collections.abc import Iterable

PYTHON_HINT = "python-project"
"""Not a gettext flag: says that the rest of the catalog is Python's, so `%s` cannot become `%1$s`."""
RST_HINT, MARKDOWN_HINT = "rst-text", "md-text"
"""Weblate's flags for the two kinds of document."""

_SUFFIX = re.compile(r"\.(py|rst|md)(?::\d+)?(?:\s|$)")
_PYTHON_ONLY = re.compile(r"%\(\w+\)[-#0-9.]*[sdrf]")


def catalog_hints(sources: Iterable[str], flags: Iterable[str] = (), references: Iterable[str] = ()) -> frozenset[str]:
    """Flags to add to every request of a catalog, from all its source texts, flags and source references.

    >>> sorted(catalog_hints(["%s of %s", "Hello %(name)s"]))
    ['python-project']
    """
    suffixes = {suffix for reference in references for suffix in _SUFFIX.findall(reference)}
    python = (
        any(flag in ("python-format", "python-brace-format") for flag in flags)
        or "py" in suffixes
        or any("%(" in source and _PYTHON_ONLY.search(source) for source in sources)
    )
    hints = {PYTHON_HINT: python, RST_HINT: suffixes == {"rst"}, MARKDOWN_HINT: suffixes == {"md"}}
    return frozenset(hint for hint, applies in hints.items() if applies)
