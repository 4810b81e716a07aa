"""Which extractor reads which file. Each is imported only when a file needs it."""

import re
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Call, Extractor, Source
from l10n_transdb.extractors.keywords import mention_pattern
from l10n_transdb.extractors.templates import JINJA_SUFFIXES

_SUFFIXES = {
    "python": (".py", ".pyw"),
    "templates": (".html", ".htm", ".xhtml", *JINJA_SUFFIXES),
    "javascript": (".js", ".mjs", ".cjs", ".jsx", ".ts", ".mts", ".cts", ".tsx"),
    "c": (".c", ".h", ".cc", ".cpp", ".cxx", ".hh", ".hpp", ".hxx"),
    "gtk": (".ui", ".glade"),
}
_FORMATS = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes}
_OTHER_TEMPLATES = (".txt", ".xml", ".md", ".eml", ".svg")
# Never picked up from a folder, where they are usually the output of an earlier run.
_CATALOGS = (".po", ".pot")
_DATA_FILE = re.compile(r"\.(?:desktop\.in|(?:gschema|metainfo|appdata)\.xml)(?:\.in)*$")
_MARKED = re.compile(r"\b(?:block)?trans(?:late)?\b|translatable")


def is_source(path: Path) -> bool:
    """Whether a file found in a folder is read."""
    return is_readable(path) and (not _is_other_template(path) or "templates" in path.parts)


def is_readable(path: Path) -> bool:
    """Whether it is read if an `include` pattern matches it."""
    if path.suffix.lower() in _FORMATS:
        return not path.name.lower().endswith((".min.js", ".d.ts"))
    return _is_other_template(path) or bool(_DATA_FILE.search(path.name))


def calls_in(source: Source, keywords: Sequence[str], is_listed: bool = False) -> list[Call]:
    """The calls of a file. One that a POTFILES lists goes to xgettext, with `keywords`, if nothing here reads it."""
    path, name = Path(source.path), _format_of(source)
    if _DATA_FILE.search(path.name) or path.suffix == ".desktop" or (is_listed and (not name or path.suffix == ".xml")):
        from l10n_transdb.extractors import xgettext

        return xgettext.extract(source, keywords)
    if name is None:
        raise InputError(f"no extractor reads this kind of file; known are {' '.join([*_FORMATS, *_CATALOGS])}", path)
    try:
        return load_extractor(name)(source)
    except (RecursionError, MemoryError):
        fault = InputError("an expression is nested too deeply to be read", source.path)
    except InputError as error:
        fault = error
    if name == "catalogs" or fault.path is None or _may_hold_calls(source):
        raise fault
    source.go_past(fault)
    return []


def _is_other_template(path: Path) -> bool:
    return path.suffix.lower() in _OTHER_TEMPLATES and not _DATA_FILE.search(path.name)


def _format_of(source: Source) -> str | None:
    path = Path(source.path)
    suffix = path.suffix.lower()
    if suffix in _OTHER_TEMPLATES or (suffix == ".js" and "templates" in path.parts and b"{%" in source.data):
        return "templates"
    if suffix in _FORMATS or suffix in _CATALOGS:
        return _FORMATS.get(suffix, "catalogs")
    return "python" if source.data.startswith(b"#!") and b"python" in source.data.partition(b"\n")[0] else None


def _may_hold_calls(source: Source) -> bool:
    """Judged by the bytes, as the file's fault may be its encoding."""
    text = source.data.replace(b"\0", b"").decode("latin-1")
    return bool(_MARKED.search(text) or re.search(mention_pattern(source.keywords).pattern + r"\s*(?:[(`]|as\b)", text))


def load_extractor(name: str) -> Extractor:
    extractor: Extractor = import_module(f"l10n_transdb.extractors.{name}").extract
    return extractor
