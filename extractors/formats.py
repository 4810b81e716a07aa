"""Which extractor reads which file. Each is imported only when a file needs it."""

from importlib import import_module
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Extractor, Source
from l10n_transdb.extractors.templates import JINJA_SUFFIXES

_SUFFIXES = {
    "python": (".py", ".pyw"),
    "templates": (".html", ".htm", ".xhtml", *JINJA_SUFFIXES),
    "javascript": (".js", ".mjs", ".cjs", ".jsx", ".ts", ".mts", ".cts", ".tsx"),
    "c": (".c", ".h"),
    "gtk": (".ui", ".glade"),
}
_FORMATS = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes}
_OTHER_TEMPLATES = (".txt", ".xml", ".md", ".eml", ".svg")
# Never picked up from a folder, where they are usually the output of an earlier run.
_CATALOGS = (".po", ".pot")


def is_source(path: Path) -> bool:
    """Whether a file found in a folder is read."""
    suffix = path.suffix.lower()
    if suffix in _FORMATS:
        return not path.name.lower().endswith((".min.js", ".d.ts"))
    return suffix in _OTHER_TEMPLATES and "templates" in path.parts


def extractor_for(source: Source) -> Extractor:
    path = Path(source.path)
    suffix = path.suffix.lower()
    if suffix in _OTHER_TEMPLATES or (suffix == ".js" and "templates" in path.parts and b"{%" in source.data):
        return load_extractor("templates")
    if suffix in _FORMATS or suffix in _CATALOGS:
        return load_extractor(_FORMATS.get(suffix, "catalogs"))
    if source.data.startswith(b"#!") and b"python" in source.data.partition(b"\n")[0]:
        return load_extractor("python")
    raise InputError(f"no extractor reads this kind of file; known are {' '.join([*_FORMATS, *_CATALOGS])}", path)


def load_extractor(name: str) -> Extractor:
    extractor: Extractor = import_module(f"l10n_transdb.extractors.{name}").extract
    return extractor
