"""Renders the report's data into one HTML file that needs nothing else."""

import json
import re
import zlib
from base64 import b64decode, b64encode
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from importlib.resources import files
from typing import Any

from l10n_transdb.reports import decisions
from l10n_transdb.reports.strays import STRAYS

Json = dict[str, Any]

_STYLES = ("theme.css", "layout.css", "entries.css", "overview.css", "dialogs.css", "media.css")
# One scope, in this order.
_SCRIPTS = (
    *("dom", "data", "needs", "catalogs", "records", "decisions", "exchange", "live", "direction", "marked"),
    *("difference", "alternatives", "why", "editor", "card", "charts", "search", "terms", "overview", "filters"),
    *("list", "navigation", "notices", "keys", "app"),
)
_DETAILS_IN_A_BLOCK = 200
_LAYOUT = 2
"""Of the data in the page. Only a page of this layout is read back."""


@dataclass
class Report:
    """What the page's scripts read; templates/data.js describes the fields."""

    source_language: str
    languages: dict[str, Json] = field(default_factory=dict)
    files: list[Json] = field(default_factory=list)
    entries: list[Json] = field(default_factory=list)
    details: list[list[Json]] = field(default_factory=list)
    """For each entry, what "Why this?" shows of each plural form."""
    terms: list[Json] = field(default_factory=list)
    needs: list[list[Json]] = field(default_factory=list)
    """What the editor demands of a translation; templates/needs.js describes the fields."""
    notes: list[str] = field(default_factory=list)
    live: Json | None = None
    """On a page that `review` serves, the revision of each catalog."""


def render_page(report: Report) -> bytes:
    """The same report always gives the same bytes."""
    from jinja2 import Environment, StrictUndefined

    data = {
        "format": {"format": decisions.FORMAT, "version": decisions.VERSION},
        "layout": _LAYOUT,
        "sourceLanguage": report.source_language,
        "languages": report.languages,
        "files": report.files,
        "entries": report.entries,
        "terms": report.terms,
        "needs": report.needs,
        "strays": [stray._asdict() for stray in STRAYS],
        "live": report.live,
        "detailsInABlock": _DETAILS_IN_A_BLOCK,
    }
    style = "\n".join(map(_asset, _STYLES))
    script = "\n".join(_asset(f"{name}.js") for name in _SCRIPTS)
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    blocks = range(0, len(report.details), _DETAILS_IN_A_BLOCK)
    page = environment.from_string(_asset("report.html")).render(
        report=report,
        data=data,
        details=[_packed(report.details[at : at + _DETAILS_IN_A_BLOCK]) for at in blocks],
        style=style,
        script=script,
        style_hash=_hash(style),
        script_hash=_hash(script),
    )
    return page.encode("utf-8", "backslashreplace")


def parse_page(page: bytes) -> Report | None:
    """The files, entries and details of a page that `render_page` wrote. None for anything else."""
    found = re.search(rb'<script type="application/json" id="data">([^<]*)', page)
    blocks = re.findall(rb'<script type="text/plain" id="details-\d+">([^<]*)', page)
    try:
        data = json.loads(found[1]) if found else {}
        if data["layout"] != _LAYOUT:
            return None
        details = [each for block in blocks for each in json.loads(zlib.decompress(b64decode(block)))]
        return Report(data["sourceLanguage"], files=data["files"], entries=data["entries"], details=details)
    except (KeyError, TypeError, ValueError, RecursionError, zlib.error):
        return None


def _asset(name: str) -> str:
    return files("l10n_transdb.templates").joinpath(name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return "sha256-" + b64encode(sha256(text.encode()).digest()).decode()


def _packed(details: Sequence[list[Json]]) -> str:
    """Traces are most of a report and are seldom read, so the page unpacks a block when it is asked for."""
    text = json.dumps(details, ensure_ascii=False, separators=(",", ":"))
    return b64encode(zlib.compress(text.encode("utf-8", "backslashreplace"))).decode()
