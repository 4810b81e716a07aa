"""What only the run that translated an entry knows: its alternatives and its stages. A report never translates."""

import re
from collections.abc import Iterator, Mapping, Sequence

from l10n_transdb.model import Request, Translation
from l10n_transdb.reports.page import Json, Report
from l10n_transdb.reports.rows import filled
from l10n_transdb.syntax.split import split

TRACES = 1000
"""Stages are most of a report's size, so only this many entries of a language, the least trusted, keep theirs."""

# The entry itself shows what these stages found.
_SHOWN_ELSEWHERE = ("reverse", "check")
_MASK = re.compile(r"[\ue000-\uf8ff]|\\u(e[0-9a-f]{3})")

Trace = list[Json]
"""For each plural form, its `others` and its `stages`."""
Traces = dict[tuple[str, ...], Trace]


def trace_key(report: Report, entry: Json) -> tuple[str, ...]:
    """A trace holds for as long as the entry has the text that it led to."""
    return report.files[entry["file"]]["path"], entry["id"], entry.get("plural", ""), *entry["msgstr"]


def trace_of(requests: Sequence[Request], translations: Sequence[Translation]) -> Trace:
    return [
        filled(
            others=[(other.text, other.origin) for other in translation.alternatives],
            stages=list(_stages(request, translation)),
        )
        for request, translation in zip(requests, translations, strict=False)
    ]


def _stages(request: Request, translation: Translation) -> Iterator[tuple[str, list[str]]]:
    message = split(request.text, request.flags)

    def unmasked(found: re.Match[str]) -> str:
        part = message.part_of(chr(int(found[1], 16)) if found[1] else found[0])
        return part.text if part else found[0]

    for stage in translation.stages:
        if stage.lines and stage.name not in _SHOWN_ELSEWHERE:
            yield stage.name, [_MASK.sub(unmasked, line) for line in stage.lines]


def traces_in(report: Report) -> Traces:
    """Those of an earlier report, which the next one takes over. Anything that is not as it was written has none."""
    try:
        return {
            trace_key(report, entry): [
                filled(
                    others=[(str(text), str(origin)) for text, origin in form.get("others", ())],
                    stages=[(str(name), list(map(str, lines))) for name, lines in detail.get("stages", ())],
                )
                for form, detail in zip(entry["forms"], details, strict=True)
            ]
            for entry, details in zip(report.entries, report.details, strict=True)
            if entry["state"] == "machine"
        }
    except (AttributeError, LookupError, TypeError, ValueError):
        return {}


def add_traces(report: Report, traces: Mapping[tuple[str, ...], Trace]) -> None:
    machine = [pair for pair in zip(report.entries, report.details, strict=True) if pair[0]["state"] == "machine"]
    room = dict.fromkeys(report.languages, TRACES)
    for entry, details in sorted(machine, key=lambda pair: pair[0].get("confidence", 0)):
        trace, language = traces.get(trace_key(report, entry), []), report.files[entry["file"]]["language"]
        for form, detail, known in zip(entry["forms"], details, trace, strict=False):
            form |= filled(others=known.get("others"))
            detail |= filled(stages=room[language] > 0 and known.get("stages"))
        room[language] -= any("stages" in known for known in trace)
