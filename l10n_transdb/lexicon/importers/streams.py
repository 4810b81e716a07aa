"""Reads large files piece by piece, compressed or not."""

import bz2
import codecs
import gzip
import io
import lzma
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, cast
from xml.etree import ElementTree
from xml.parsers.expat import ErrorString

from l10n_transdb.errors import InputError

_SAMPLE_SIZE = 1 << 18


@contextmanager
def open_bytes(path: Path) -> Iterator[BinaryIO]:
    """Open a file, unpacking gzip, dictzip, bzip2 and xz whatever its name."""
    try:
        with ExitStack() as stack:
            raw = stack.enter_context(path.open("rb"))
            start = raw.peek(6)
            stream: object = raw
            if start.startswith(b"\x1f\x8b"):
                stream = stack.enter_context(gzip.open(raw))
            elif start.startswith(b"BZh") and start[4:6] == b"1A":
                stream = stack.enter_context(bz2.open(raw))
            elif start.startswith(b"\xfd7zXZ"):
                stream = stack.enter_context(lzma.open(raw))
            yield cast(BinaryIO, stream)
    except (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile) as error:
        raise InputError("the compressed file is damaged or cut short", path) from error
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror or error}", path) from error


def read_start(path: Path) -> bytes:
    with open_bytes(path) as stream:
        return stream.read(_SAMPLE_SIZE)


def read_lines(path: Path, encodings: tuple[str, ...] = ("utf-8",)) -> Iterator[tuple[int, str]]:
    """Numbered lines without their ends, in the encoding of a byte order mark or else the first that fits."""
    encoding = _choose_encoding(read_start(path), encodings)
    errors = "replace" if encoding == "utf-16" else "surrogateescape"
    with open_bytes(path) as stream:
        for number, line in enumerate(io.TextIOWrapper(stream, encoding, errors), 1):
            try:
                line.encode()
            except UnicodeEncodeError:
                cause = f"the text is not {encoding.removesuffix('-sig').upper()}; save the file as UTF-8"
                raise InputError(cause, path, number) from None
            yield number, line.rstrip("\n")


def read_elements(path: Path, root_tag: str, tag: str) -> Iterator[ElementTree.Element]:
    """The root's children of one name, each forgotten once it has been used."""
    with open_bytes(path) as stream:
        try:
            events = ElementTree.iterparse(stream, ("start", "end"))
            _, root = next(events)
            if root.tag != root_tag:
                raise InputError(f"expected a <{root_tag}> document, but this is <{root.tag}>", path)
            for event, element in events:
                if element.tag == tag and event == "end":
                    yield element
                    root.clear()
        except ElementTree.ParseError as error:
            raise InputError(f"not well-formed XML: {ErrorString(error.code)}", path, error.position[0]) from error
        except (LookupError, ValueError) as error:
            raise InputError(f"cannot read this XML: {error}; save the file as UTF-8", path) from error


def _choose_encoding(sample: bytes, encodings: tuple[str, ...]) -> str:
    if sample.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    if sample.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for encoding in encodings:
        try:
            codecs.getincrementaldecoder(encoding)().decode(sample)
        except UnicodeDecodeError:
            continue
        return encoding
    return encodings[0]
