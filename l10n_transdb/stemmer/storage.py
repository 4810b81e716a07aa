"""The compiled stemmer's file: a signature, a format version, a checksum and the trie's tables; plain or gzip."""

import gzip
import json
import struct
import zlib
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.stemmer.builder import StemmerBuilder
from l10n_transdb.stemmer.trie import Stemmer, Trie
from l10n_transdb.text.files import write_atomically

FORMAT_VERSION = 1
_SIGNATURE = b"\x89TrDBstem"
_GZIP_SIGNATURE = b"\x1f\x8b"
_HEADER = struct.Struct(f"<{len(_SIGNATURE)}sII")
_SIZES = struct.Struct("<4I")


def write_stemmer(stemmer: Stemmer, path: Path, compress: bool = False) -> None:
    """The same words always give the same bytes. A name that ends in .gz implies `compress`."""
    trie = stemmer.trie
    text = json.dumps([trie.letters, list(trie.patches)], ensure_ascii=False).encode()
    numbers = [*trie.edge_starts, *trie.children, *trie.value_starts, *trie.value_patches, *trie.value_counts]
    sizes = _SIZES.pack(len(text), len(trie.edge_starts), len(trie.children), len(trie.value_patches))
    body = sizes + text + struct.pack(f"<{len(numbers)}I", *numbers)
    data = _HEADER.pack(_SIGNATURE, FORMAT_VERSION, zlib.crc32(body)) + body
    write_atomically(path, gzip.compress(data, mtime=0) if compress or path.suffix.lower() == ".gz" else data)


def read_stemmer(path: Path) -> Stemmer:
    data = _read(path)
    if not data.startswith(_SIGNATURE):
        raise InputError("not a compiled stemmer; make one with `stemmer compile`", path)
    return _decode(data, path)


def open_stemmer(path: Path) -> Stemmer:
    """A compiled stemmer, or a dictionary compiled now with its stems stored too."""
    data = _read(path)
    if data.startswith(_SIGNATURE):
        return _decode(data, path)
    builder = StemmerBuilder()
    builder.add_dictionary(path, store_original=True)
    return builder.compile()


def _read(path: Path) -> bytes:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", path) from error
    try:
        return gzip.decompress(data) if data.startswith(_GZIP_SIGNATURE) else data
    except (OSError, EOFError, zlib.error) as error:
        raise InputError("the compressed file is damaged", path) from error


def _decode(data: bytes, path: Path) -> Stemmer:
    try:
        _, version, checksum = _HEADER.unpack_from(data)
        if version > FORMAT_VERSION:
            cause = f"the stemmer has format {version}, newer than this release's {FORMAT_VERSION}"
            raise InputError(f"{cause}; upgrade l10n-transdb", path)
        body = data[_HEADER.size :]
        if zlib.crc32(body) != checksum:
            raise ValueError("wrong checksum")
        text_size, starts, edges, values = _SIZES.unpack_from(body)
        offset = _SIZES.size + text_size
        letters, patches = json.loads(body[_SIZES.size : offset])
        tables = []
        for length in (starts, edges, starts, values, values):
            tables.append(struct.unpack_from(f"<{length}I", body, offset))
            offset += 4 * length
        return Stemmer(Trie(letters, patches, *tables))
    except (struct.error, ValueError) as error:
        raise InputError("the stemmer file is damaged; compile it again", path) from error
