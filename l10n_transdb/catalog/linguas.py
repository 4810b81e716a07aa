"""The LINGUAS file, from which meson and autotools learn which catalogs of a folder to compile."""

import re
from pathlib import Path

from l10n_transdb.text.files import read_bytes, sniff_encoding, write_atomically


def listed_languages(folder: Path) -> list[str]:
    file = folder / "LINGUAS"
    return _words(_read(file)[0]) if file.is_file() else []


def list_catalog(catalog: Path, check: bool = False) -> bool:
    """Add a catalog to the LINGUAS beside it, if there is one. True if it was missing there."""
    file, name = catalog.with_name("LINGUAS"), catalog.stem
    if not file.is_file() or name in listed_languages(catalog.parent):
        return False
    text, mark, encoding = _read(file)
    newline = "\r\n" if "\r\n" in text else "\n"
    lines = text.removesuffix(newline).split(newline) if text else []
    listing = [index for index, line in enumerate(lines) if _words(line)]
    if len(listing) == 1 and len(_words(lines[listing[0]])) > 1 and "#" not in lines[listing[0]]:
        lines[listing[0]] = f"{lines[listing[0]].rstrip()} {name}"
    else:
        lines.insert(next((index for index in listing if _words(lines[index])[0] > name), len(lines)), name)
    if not check:
        write_atomically(file, mark + (newline.join(lines) + newline).encode(encoding))
    return True


def _read(file: Path) -> tuple[str, bytes, str]:
    """The text, its byte-order mark and its encoding. Latin-1 keeps the bytes of any comment."""
    data = read_bytes(file)
    mark, shown = sniff_encoding(data)
    encoding = "latin-1" if shown in (None, "utf-8") else str(shown)
    return data[len(mark) :].decode(encoding, "replace"), mark, encoding


def _words(text: str) -> list[str]:
    return re.sub("#.*", "", text).split()
