"""From a catalog's bytes to its text, refusing bytes that contradict the declared charset."""

import codecs
import re
from pathlib import Path

from l10n_transdb.errors import CatalogError
from l10n_transdb.text.files import line_of, sniff_encoding

_HEADER = re.compile(rb'(?:^|\r)[ \t]*msgid\s*""\s*msgstr((?:\s*"[^\r\n]*")+)', re.MULTILINE)
_CHARSET = re.compile(r"charset\s*=\s*([\w.:-]+)", re.IGNORECASE)
_COMMENT = re.compile(rb"^[ \t]*#(?!~(?!\|))[^\r\n]*", re.MULTILINE)
_STRAY_BYTES = {0xDC00 + byte: byte for byte in range(0x80, 0x100)}
_PROBE = 'msgid "\\n+a-~{"'


def charset_in(header: str) -> str | None:
    """The charset that a header declares. A template's `CHARSET` is none."""
    match = _CHARSET.search(header)
    return match[1] if match and match[1].upper() != "CHARSET" else None


def decode_catalog(data: bytes, path: Path) -> tuple[str, str, bytes]:
    """The text, its encoding and the byte-order mark."""
    mark, shown = sniff_encoding(data)
    body = data[len(mark) :]
    declared, line = _declaration(body) if shown in (None, "utf-8") else (None, 1)
    encoding = _codec(declared, path, line) if declared else shown or "utf-8"
    if shown and shown != encoding:
        raise CatalogError(f"the header says {declared}, but the file starts with a UTF-8 byte-order mark", path, line)
    try:
        text = _decode(body, encoding)
    except UnicodeDecodeError as error:
        said = f"the header says {declared}, but " if declared else ""
        cause = f"{said}byte 0x{error.object[error.start]:02X} is not valid {encoding.upper()}"
        advice = "save the file as UTF-8, or name its real charset in the Content-Type header"
        raise CatalogError(f"{cause}; {advice}", path, line_of(error, encoding)) from None
    if declared and encoding != "utf-8" and _is_really_utf8(body, text):
        raise CatalogError(f"the header says {declared}, but the text is UTF-8; set charset=UTF-8", path, line)
    if "\0" in text:
        raise CatalogError("a NUL byte: this is not a text file", path, text.count("\n", 0, text.index("\0")) + 1)
    return text, encoding, mark


def legible(text: str) -> str:
    """With each byte that the charset has no meaning for read as Latin-1, which it nearly always is."""
    return text if text.isascii() else text.translate(_STRAY_BYTES)


def _decode(body: bytes, encoding: str) -> str:
    """As msgfmt does, let comments and the header hold stray bytes. They are kept, as surrogates."""
    try:
        return body.decode(encoding)
    except UnicodeDecodeError:
        if encoding.startswith(("utf-16", "utf-32")):
            raise
    messages = _HEADER.sub(lambda header: b"\n" * header[0].count(b"\n"), _COMMENT.sub(b"", body), count=1)
    messages.decode(encoding)
    return body.decode(encoding, "surrogateescape")


def _declaration(data: bytes) -> tuple[str | None, int]:
    for header in _HEADER.finditer(data):
        if charset := charset_in(re.sub(r'"\s*"', "", header[1].decode("latin-1"))):
            return charset, data.count(b"\n", 0, header.start(1) + max(header[1].lower().find(b"charset"), 0)) + 1
    return None, 1


def _codec(charset: str, path: Path, line: int) -> str:
    try:
        name = codecs.lookup(charset).name
        fits = _PROBE.encode().decode(name, "replace") == _PROBE
    except (LookupError, UnicodeError):
        raise CatalogError(f"unknown charset {charset!r}", path, line) from None
    if not fits:
        raise CatalogError(f"the header says {charset}, but the file is not in that charset", path, line)
    return "utf-8" if name == "utf-8-sig" else name


def _is_really_utf8(data: bytes, text: str) -> bool:
    try:
        other = data.decode()
    except UnicodeDecodeError:
        return False
    # Two bytes of a double-byte charset can be valid UTF-8 by chance; longer sequences hardly are.
    return other != text and (len(text) == len(data) or max(other) >= "\u0800")
