"""Finding the column at which a file wraps its strings."""

from itertools import pairwise

from l10n_transdb.catalog.model import Catalog
from l10n_transdb.catalog.strings import columns

GETTEXT_WIDTH = 79
_BABEL_WIDTH = 76
_ENOUGH_LINES = 5


def wrap_widths(catalog: Catalog) -> tuple[int | None, int | None]:
    """The widths for sources and for translations, None for no wrapping. Transifex wraps only the sources."""
    sources: list[str] = []
    translations: list[str] = []
    for entry in catalog.as_read:
        lines = sources
        for line in entry.raw if entry.msgid else ():
            lines = translations if line.startswith("msgstr") else lines
            if not line.startswith("#"):
                lines.append(line.strip())
    usual = _BABEL_WIDTH if catalog.header_field("Generated-By").startswith("Babel") else GETTEXT_WIDTH
    return _width(sources, _width(translations, usual)), _width(translations, _width(sources, usual))


def cites_one_a_line(catalog: Catalog) -> bool:
    """Whether each reference has a line of its own even where two would fit, as Weblate and others write them."""
    entries = [entry for entry in catalog.as_read if len(entry.references) > 1]
    if any(sum(line.startswith("#:") for line in entry.raw) < len(entry.references) for entry in entries):
        return False
    return any(
        len(f"#: {one} {other}") < _BABEL_WIDTH for entry in entries for one, other in pairwise(entry.references)
    )


def _width(lines: list[str], otherwise: int | None) -> int | None:
    wrapped = sorted(
        columns(line)
        for line, following in pairwise(lines)
        if line[:1] == following[:1] == '"' and not line.endswith('\\n"') and len(line) > 20
    )
    # A long word or a hand-edited line says nothing about the margin.
    widest = wrapped[len(wrapped) * 9 // 10] if wrapped else 0
    limit = max(widest, GETTEXT_WIDTH) + 10
    if sum(len(line) > limit and " " in line[20:-2] for line in lines) > len(wrapped):
        return None
    if not wrapped:
        return otherwise
    is_wide = wrapped[len(wrapped) // 2] > GETTEXT_WIDTH + 1
    if is_wide or (wrapped[-1] <= 60 and len(wrapped) >= _ENOUGH_LINES):
        return -(-widest // 10) * 10
    return _BABEL_WIDTH if otherwise == _BABEL_WIDTH and widest <= _BABEL_WIDTH else GETTEXT_WIDTH
