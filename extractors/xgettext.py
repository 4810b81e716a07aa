"""Desktop, GSettings and AppStream files, and whatever else a POTFILES lists, through GNU xgettext."""

import os
import subprocess
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.extractors import catalogs
from l10n_transdb.extractors.calls import Call, Source
from l10n_transdb.text.programs import find_program

# What meson's `glib` preset and the usual Makevars add to xgettext's own list.
_USUAL_KEYWORDS = ("_", "N_", "C_:1c,2", "NC_:1c,2", "Q_:1g", "g_dcgettext:2", "g_dngettext:2,3", "g_dpgettext2:2c,3")


def extract(source: Source, keywords: Sequence[str]) -> list[Call]:
    program = find_program("xgettext")
    if program is None:
        cause = "not read, as this kind of file needs xgettext, of GNU gettext; its translations stay"
        source.faults.append(InputError(cause, source.path))
        return []
    is_code = not {".desktop", ".xml"} & set(Path(source.path).suffixes)
    command = [
        program,
        "--output=-",
        "--force-po",
        f"--from-code={source.options.get('encoding') or 'UTF-8'}",
        *([f"--keyword={keyword}" for keyword in (*_USUAL_KEYWORDS, *keywords)] if is_code else []),
        "--add-comments",
        "--",
        os.path.abspath(source.path),
    ]
    done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, env=os.environ | {"LANGUAGE": "C"})
    complaint = done.stderr.decode(errors="replace").replace(f"{program}: ", "").replace(command[-1], source.path)
    is_guess = "is unknown; will try C" in complaint
    if done.returncode or "cannot read" in complaint or (is_guess and not is_code):
        cause = f"xgettext cannot read it, so its translations stay: {' '.join(complaint.split())[:200]}"
        source.faults.append(InputError(cause, source.path))
        return []
    calls = catalogs.extract(replace(source, data=done.stdout))
    return [each for call in calls for each in _at_each_line(call, source.comment_tags if is_code else ("",))]


def _at_each_line(call: Call, tags: tuple[str, ...]) -> list[Call]:
    start = next((at for at, line in enumerate(call.comments) if line.startswith(tags)), len(call.comments))
    lines = [int(line) for place in call.references if (line := place.rpartition(":")[2]).isdigit()]
    return [replace(call, line=line, references=(), comments=call.comments[start:]) for line in lines or [1]]
