"""Reading a glossary in any of its formats."""

import re
from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.errors import InputError
from l10n_transdb.glossary.decoding import decode
from l10n_transdb.glossary.scope import distance, nearest
from l10n_transdb.glossary.table import read_table
from l10n_transdb.glossary.term import Term, make_term
from l10n_transdb.text.files import StrPath, read_bytes
from l10n_transdb.text.locales import normalize_language

_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_FIELD = re.compile(r"(?i)\s*(forbidden|pos)\s*:(.*)")


def read_glossary(path: StrPath, language: str, source_language: str = "en") -> list[Term]:
    """The terms of a CSV, TSV, TBX or PO file that apply to `language`, in file order."""
    path, language = Path(path), normalize_language(language)
    data, suffix = read_bytes(path), path.suffix.lower()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a spreadsheet workbook; save it as CSV UTF-8", path)
    if suffix in (".po", ".pot"):
        return nearest(_read_po(data, path, language))
    declared = _XML_ENCODING.match(data)
    if declared or suffix in (".tbx", ".xml"):
        from l10n_transdb.glossary.tbx import read_tbx

        text = decode(data, path, language, declared[1].decode() if declared else "utf-8")
        return nearest(read_tbx(text, path, language, source_language))
    return nearest(read_table(decode(data, path, language), path, language, source_language))


def _read_po(data: bytes, path: Path, language: str) -> Iterator[tuple[int, Term]]:
    catalog = parse_catalog(data, path)
    far = distance(catalog.language or "", language)
    if far is None:
        return
    for entry in catalog.messages:
        if entry.fuzzy:
            continue
        comments = (*entry.extracted, *entry.comments)
        fields = {field[1].lower(): field[2] for field in map(_FIELD.fullmatch, comments) if field}
        target, forbidden = entry.msgstr[0], re.split("[|;,、]", fields.get("forbidden", ""))
        if "forbidden" in entry.flags:
            target, forbidden = "", [target, *forbidden]
        note = " ".join(comment for comment in comments if not _FIELD.fullmatch(comment))
        pos, keep = fields.get("pos") or entry.msgctxt or "", "read-only" in entry.flags
        if term := make_term(entry.msgid, target, entry.line, pos=pos, forbidden=forbidden, keep=keep, note=note):
            yield far, term
