"""A reviewed entry as the report's scripts read it. Empty fields are left out, to keep the page small."""

import json
import re
from collections.abc import Sequence
from hashlib import sha256
from typing import Any

from l10n_transdb.catalog.annotations import Annotation, people_comments
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.plurals import plural_rule
from l10n_transdb.catalog.strings import unescape
from l10n_transdb.model import Finding, Request, Review
from l10n_transdb.reports.marks import marks_of
from l10n_transdb.reports.page import Json
from l10n_transdb.reports.terms import TermTally, TermUse

_SAMPLE_NUMBERS = 3


def filled(**fields: Any) -> Json:
    return {name: value for name, value in fields.items() if value not in (None, "", (), []) and value is not False}


def language_row(code: str) -> Json:
    from babel import Locale, UnknownLocaleError

    base = code.partition("@")[0]
    try:
        locale = Locale.parse(base)
        name, direction = locale.english_name or code, locale.text_direction
    except (UnknownLocaleError, ValueError):
        name, direction = code or "Unknown language", "auto"
    return {"name": name if base == code else f"{name} ({code})", "tag": base.replace("_", "-"), "dir": direction}


def file_row(catalog: Catalog, name: str) -> Json:
    counts: list[str] = []
    if any(entry.msgid_plural is not None for entry in catalog.messages):
        rule = plural_rule(catalog)
        selected = [rule.select(number) for number in range(201)]
        for index in range(len(rule.forms)):
            numbers = [str(number) for number, form in enumerate(selected) if form == index]
            shown = ", ".join([*numbers[:_SAMPLE_NUMBERS], *["…"] * (len(numbers) > _SAMPLE_NUMBERS)])
            counts.append("any number" if len(rule.forms) == 1 else f"n = {shown}" if shown else "other numbers")
    language = catalog.language or ""
    digest = _digest(language, name, [entry.key for entry in catalog.messages])[:8]
    return {"id": digest, "path": name, "language": language, "counts": counts}


def message_id(entry: Entry) -> str:
    """What the browser files work under. Nothing of the translation, the header or the path is in it."""
    return _digest(*entry.key)[:12]


def former_id(project: str, file: str, entry: Entry, standing: str) -> str:
    """What the reports of version 0.1 filed work under."""
    return _digest(project, file, entry.msgctxt, entry.msgid, entry.msgid_plural, entry.msgstr, standing)[:16]


def _digest(*facts: object) -> str:
    return sha256(json.dumps(facts).encode()).hexdigest()


def entry_facts(entry: Entry, annotation: Annotation | None) -> Json:
    """What the catalog itself says of an entry."""
    facts = filled(
        line=entry.line,
        plural=entry.msgid_plural,
        developer=entry.extracted,
        comments=people_comments(entry),
        places=entry.references,
        earlier=_earlier_source(entry),
    )
    facts |= {"msgid": entry.msgid, "msgstr": entry.msgstr}
    if entry.msgctxt is not None:
        facts["context"] = entry.msgctxt
    if annotation:
        facts |= filled(
            origin=annotation.origin if any(entry.msgstr) else "",
            unseen=annotation.unreviewed and not entry.fuzzy,
            reason=annotation.reason,
            unknown=annotation.unknown,
            note=annotation.note,
            was=annotation.replaced,
        )
    return facts


def _earlier_source(entry: Entry) -> str:
    """The source that a merge took a fuzzy text from."""
    found = re.search(r'^msgid\s*((?:".*"\s*)+)', "\n".join(entry.previous), re.MULTILINE)
    text = "".join(line.strip()[1:-1] for line in found[1].split("\n")) if found else ""
    try:
        return unescape(text)
    except ValueError:
        return text


def form_row(entry: Entry, request: Request, text: str, review: Review, terms: Sequence[TermUse]) -> Json:
    source_marks, text_marks = marks_of(request, text, review, terms)
    return filled(
        plural=request.text != entry.msgid,
        back=review.back,
        sourceMarks=source_marks,
        textMarks=text_marks,
    )


def finding_row(finding: Finding) -> Json:
    return {"severity": finding.severity, "check": finding.check, "message": finding.message}


def term_row(tally: TermTally) -> Json:
    rule = tally.rule
    renderings = [
        {"text": use.rendering, "verdict": use.verdict, "entries": sorted(entries)}
        for use, entries in tally.renderings.values()
    ]
    facts = filled(pos=rule.pos, required=rule.required, forbidden=rule.forbidden, note=rule.note)
    return {"source": rule.source, "renderings": renderings, **facts}


def word_details(review: Review) -> Json:
    return filled(words=[(link.source, link.target, link.sense, link.origin) for link in review.links])
