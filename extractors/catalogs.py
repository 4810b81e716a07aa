"""Existing .po and .pot files, for messages that another tool extracted. Translations are left behind."""

from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.extractors.calls import Call, Source, tag_call
from l10n_transdb.extractors.roles import stated_role


def extract(source: Source) -> list[Call]:
    calls = []
    for entry in parse_catalog(source.data, source.path).messages:
        call = tag_call(entry.msgctxt, entry.msgid, entry.msgid_plural, entry.line, "")
        call.comments = tuple(line for line in entry.extracted if not stated_role(line))
        call.role = next(filter(None, map(stated_role, entry.extracted)), None)
        call.flags = entry.with_fuzzy(False).flags
        call.references = entry.references
        calls.append(call)
    return calls
