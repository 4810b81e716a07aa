"""What a catalog as a whole says about the format of its unflagged messages."""

import re
from collections.abc import Iterable

from l10n_transdb.syntax.directives import PYTHON_HINT

_PYTHON_ONLY = re.compile(r"%\(\w+\)[-#0-9.]*[sdrf]")


def catalog_hints(sources: Iterable[str], flags: Iterable[str] = (), references: Iterable[str] = ()) -> frozenset[str]:
    """Flags to add to every request of a catalog, from all its source texts, flags and source references.

    >>> sorted(catalog_hints(["%s of %s", "Hello %(name)s"]))
    ['python-project']
    """
    python = (
        any(flag in ("python-format", "python-brace-format") for flag in flags)
        or any(re.search(r"\.py(?::\d+)?(?:\s|$)", reference) for reference in references)
        or any("%(" in source and _PYTHON_ONLY.search(source) for source in sources)
    )
    return frozenset({PYTHON_HINT}) if python else frozenset()
