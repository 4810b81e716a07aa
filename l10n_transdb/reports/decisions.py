"""The decisions file that the report downloads and `apply` reads."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, get_args

from l10n_transdb.catalog.model import Entry, Key
from l10n_transdb.catalog.states import State
from l10n_transdb.errors import InputError
from l10n_transdb.text.files import read_text

FORMAT = "l10n-transdb-decisions"
VERSION = 1

Action = Literal["accept", "edit", "reject"]
Standing = Literal["human", "machine", "fuzzy", "empty"]

_UNSTORABLE = re.compile("[\x00\x04\ud800-\udfff]")
_SEPARATOR = re.compile(r"[\s,]*")


@dataclass(frozen=True, slots=True)
class Decision:
    file: str
    """Relative to the project, with forward slashes."""
    msgctxt: str | None
    msgid: str
    msgid_plural: str | None
    action: Action
    state: Standing
    seen: tuple[str, ...]
    """With `state`, the entry as the reviewer saw it."""
    msgstr: tuple[str, ...]
    """The approved text; empty for a rejection."""
    replaces: tuple[tuple[str, ...], ...] = ()
    """The `msgstr` of this reviewer's earlier decisions on the message, which this one corrects."""
    source: str = ""
    """The decisions file and the line, to name in messages."""
    line: int | None = None

    @property
    def key(self) -> Key:
        return self.msgctxt, self.msgid


def standing_of(entry: Entry, state: State) -> Standing:
    """The four states that matter to a reviewer."""
    if not any(entry.msgstr):
        return "empty"
    if state is State.MACHINE:
        return "machine"
    return "fuzzy" if entry.fuzzy or state is State.COPIED else "human"


def read_decisions(path: Path) -> list[Decision]:
    """All of a file's decisions, or an error: half a file is never applied."""
    text = read_text(path)
    if not text.strip():
        raise InputError("the file is empty; download the decisions again", path)
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        hint = "; use the report's Download button to get the decisions" if text.lstrip()[:1] == "<" else ""
        raise InputError(f"not valid JSON: {error.msg}{hint}", path, error.lineno) from None
    except (RecursionError, ValueError):
        raise InputError("not a decisions file: its JSON is nested too deeply or holds a huge number", path) from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f'not a decisions file: it lacks "format": "{FORMAT}"', path)
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f'"version" must be a whole number such as {VERSION}', path)
    if version > VERSION:
        cause = f"these decisions have format version {version}, and only {VERSION} is known here"
        raise InputError(f"{cause}; upgrade l10n-transdb", path)
    items = document.get("decisions")
    if not isinstance(items, list):
        raise InputError('"decisions" must be a list', path)
    decisions = []
    for number, (item, line) in enumerate(zip(items, _lines_of(text, len(items)), strict=True), 1):
        try:
            decisions.append(parse_decision(item, f"{path}:{line}" if line else str(path), line))
        except ValueError as error:
            raise InputError(f"decision {number}: {error}", path, line) from None
    return decisions


def _lines_of(text: str, count: int) -> list[int | None]:
    """The line on which each item of the list starts, which the JSON parser does not keep."""
    opening = re.search(r'"decisions"\s*:\s*\[', text)
    lines: list[int | None] = []
    decoder, at, counted, line = json.JSONDecoder(), opening.end() if opening else len(text), 0, 1
    try:
        for _ in range(count):
            at = gap.end() if (gap := _SEPARATOR.match(text, at)) else at
            line, counted = line + text.count("\n", counted, at), at
            lines.append(line)
            at = decoder.raw_decode(text, at)[1]
    except json.JSONDecodeError:
        return [None] * count
    return lines


def parse_decision(item: Any, source: str, line: int | None = None) -> Decision:
    """Raises ValueError with the cause."""
    if not isinstance(item, dict):
        raise ValueError("it must be an object")
    for name, choices in (("action", get_args(Action)), ("state", get_args(Standing))):
        given = item.get(name)
        item[name] = str(given).strip().lower()
        if item[name] not in choices:
            raise ValueError(f'"{name}" must be one of {", ".join(choices)}, not {json.dumps(given)[:40]}')
    for name in ("file", "msgid"):
        if not isinstance(item.get(name), str):
            raise ValueError(f'"{name}" must be a string')
    for name in ("msgctxt", "msgid_plural"):
        if not isinstance(item.get(name), str | None):
            raise ValueError(f'"{name}" must be a string or null')
    action, seen = item["action"], _texts(item, "seen")
    if action == "accept" and "msgstr" in item and _texts(item, "msgstr") != seen:
        raise ValueError('its "msgstr" differs from "seen", so its "action" must be edit')
    texts = _texts(item, "msgstr") if action == "edit" else seen if action == "accept" else ()
    replaces = item.get("replaces", [])
    if not isinstance(replaces, list) or not all(map(is_texts, replaces)):
        raise ValueError('"replaces" must be a list of lists of strings')
    message = (item["file"], item.get("msgctxt"), item["msgid"], item.get("msgid_plural"))
    return Decision(*message, action, item["state"], seen, texts, tuple(map(tuple, replaces)), source, line)


def is_texts(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(text, str) for text in value)


def _texts(item: dict[str, Any], name: str) -> tuple[str, ...]:
    texts = item.get(name)
    if not texts or not is_texts(texts):
        raise ValueError(f'"{name}" must be a list of strings, one for each plural form')
    return tuple(texts)


def unstorable_character(texts: tuple[str, ...]) -> str:
    """The code of the first character that gettext cannot keep in a message, if there is one."""
    found = _UNSTORABLE.search("".join(texts))
    return f"U+{ord(found[0]):04X}" if found else ""
