"""The LINGUAS file, from which meson and autotools learn which catalogs of a folder to compile."""

from pathlib import Path

from l10n_transdb.text.files import read_bytes, write_atomically


def listed_languages(folder: Path) -> list[str]:
    file = folder / "LINGUAS"
    return _words(read_bytes(file)) if file.is_file() else []


def list_catalog(catalog: Path, check: bool = False) -> bool:
    """Add a catalog to the LINGUAS beside it, if there is one. True if it was missing there."""
    file, name = catalog.with_name("LINGUAS"), catalog.stem.encode()
    if not file.is_file() or catalog.stem in _words(before := read_bytes(file)):
        return False
    newline = b"\r\n" if b"\r\n" in before else b"\n"
    lines = before.splitlines()
    listing = [index for index, line in enumerate(lines) if _words(line)]
    if len(listing) == 1 and len(_words(lines[listing[0]])) > 1 and b"#" not in lines[listing[0]]:
        lines[listing[0]] = lines[listing[0]].rstrip() + b" " + name
    else:
        lines.insert(next((index for index in listing if _words(lines[index])[0] > catalog.stem), len(lines)), name)
    if not check:
        write_atomically(file, newline.join(lines) + newline, before)
    return True


def _words(data: bytes) -> list[str]:
    return [
        word for line in data.decode("utf-8-sig", "replace").splitlines() for word in line.partition("#")[0].split()
    ]
