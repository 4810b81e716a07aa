"""Renders the report's data into one HTML file that needs nothing else."""

import json
import zlib
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from importlib.resources import files
from typing import Any

from l10n_transdb.reports import decisions

Json = dict[str, Any]

_STYLES = ("theme.css", "layout.css", "entries.css", "overview.css", "dialogs.css", "media.css")
# One scope, in this order.
_SCRIPTS = (
    *("dom.js", "data.js", "placeholders.js", "decisions.js", "marked.js", "difference.js", "why.js", "editor.js"),
    *("card.js", "charts.js", "filters.js", "list.js", "overview.js", "terms.js", "keys.js", "app.js"),
)
_DETAILS_IN_A_BLOCK = 200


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
    notes: list[str] = field(default_factory=list)


def render_page(report: Report) -> bytes:
    """The same report always gives the same bytes."""
    from jinja2 import Environment, StrictUndefined

    data = {
        "format": {"name": decisions.FORMAT, "version": decisions.VERSION},
        "sourceLanguage": report.source_language,
        "languages": report.languages,
        "files": report.files,
        "entries": report.entries,
        "terms": report.terms,
        "detailsInABlock": _DETAILS_IN_A_BLOCK,
    }
    style = "\n".join(map(_asset, _STYLES))
    script = "\n".join(map(_asset, _SCRIPTS))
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


def _asset(name: str) -> str:
    return files("l10n_transdb.templates").joinpath(name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return "sha256-" + b64encode(sha256(text.encode()).digest()).decode()


def _packed(details: Sequence[list[Json]]) -> str:
    """Traces are most of a report and are seldom read, so the page unpacks a block when it is asked for."""
    text = json.dumps(details, ensure_ascii=False, separators=(",", ":"))
    return b64encode(zlib.compress(text.encode("utf-8", "backslashreplace"))).decode()
