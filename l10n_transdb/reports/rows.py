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
from l10n_transdb.model import Finding, Request, Review, Translation
from l10n_transdb.reports.marks import marks_of
from l10n_transdb.reports.page import Json
from l10n_transdb.reports.terms import TermTally, TermUse
from l10n_transdb.syntax.directives import dialect_of, find_directives
from l10n_transdb.syntax.inline.html import find_tags
from l10n_transdb.syntax.message import PartsError
from l10n_transdb.syntax.split import split

_SAMPLE_NUMBERS = 3
# The entry itself shows what these stages found.
_SHOWN_ELSEWHERE = ("reverse", "check")
_MASK = re.compile(r"[\ue000-\uf8ff]|\\u(e[0-9a-f]{3})")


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
    return {"path": name, "language": catalog.language or "", "counts": counts}


def identity(project: str, file: str, entry: Entry, standing: str) -> str:
    """What the browser files a decision under: it outlives a new report for as long as the entry is the same."""
    facts = json.dumps([project, file, entry.msgctxt, entry.msgid, entry.msgid_plural, entry.msgstr, standing])
    return sha256(facts.encode()).hexdigest()[:16]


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
            unseen=annotation.unreviewed,
            reason=annotation.reason,
            unknown=annotation.unknown,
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
        syntaxes=_syntaxes(entry.msgid_plural or entry.msgid, request.flags),
        exact=request.count_is_exact,
    )


def _syntaxes(source: str, flags: frozenset[str]) -> list[str]:
    """Which kinds of placeholder the editor watches. Only the source's flags and wording can tell."""
    dialect = dialect_of(source, flags)
    found = {directive.syntax for directive in find_directives(source, dialect)} if re.search("[%{$]", source) else ()
    formats = dialect.percent == "printf" and (dialect.declared or "printf" in found or "python" in found)
    watched = {
        "printf": formats,
        "declared": formats and dialect.declared,
        "unnumbered": formats and dialect.fixed_order,
        "qt": "qt" in found,
        "brace": "brace" in found,
        "template": "template" in found and ("sh-format" in flags or "{" in source),
        "tags": "<" in source and any(tag.kind == "open" for tag in find_tags(source)),
    }
    return [name for name, applies in watched.items() if applies]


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


def trace_details(request: Request, text: str, traced: Translation) -> Json:
    """The trace is of a translation made now, which differs from the catalog's if the engine has learned since."""
    try:
        message = split(request.text, request.flags)
    except PartsError:
        return {}

    def unmasked(found: re.Match[str]) -> str:
        part = message.part_of(chr(int(found[1], 16)) if found[1] else found[0])
        return part.text if part else found[0]

    stages = [stage for stage in traced.stages if stage.lines and stage.name not in _SHOWN_ELSEWHERE]
    return filled(
        stages=[(stage.name, [_MASK.sub(unmasked, line) for line in stage.lines]) for stage in stages],
        now=traced.text if traced.text != text else "",
    )
