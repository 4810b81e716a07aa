"""Compiled .mo catalogs, which are read but never written."""

import struct
from pathlib import Path

import polib

from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.errors import CatalogError
from l10n_transdb.text.files import read_bytes

_BYTE_ORDERS = {b"\xde\x12\x04\x95": "<", b"\x95\x04\x12\xde": ">"}


def read_compiled(path: Path) -> Catalog:
    data = read_bytes(path)
    if data[:4] not in _BYTE_ORDERS:
        raise CatalogError("this is not a compiled gettext catalog", path)
    if not _is_whole(data):
        raise CatalogError("the compiled catalog is cut short", path)
    try:
        compiled = polib.mofile(str(path))
    except (OSError, ValueError, LookupError, struct.error) as error:
        raise CatalogError(f"the compiled catalog is damaged: {error}", path) from None
    entries = [Entry("", ("".join(f"{name}: {value}\n" for name, value in compiled.metadata.items()),))]
    for each in compiled:
        forms = tuple(each.msgstr_plural[index] for index in sorted(each.msgstr_plural))
        entries.append(Entry(each.msgid, forms or (each.msgstr,), each.msgctxt, each.msgid_plural or None))
    return Catalog(path, entries, data)


def _is_whole(data: bytes) -> bool:
    """polib would return the strings of a truncated file cut short, without a word."""
    order = _BYTE_ORDERS[data[:4]]
    try:
        count, *tables = struct.unpack_from(f"{order}3I", data, 8)
        spans = (struct.unpack_from(f"{order}2I", data, table + 8 * n) for table in tables for n in range(count))
        return all(length + offset < len(data) for length, offset in spans)
    except struct.error:
        return False
