"""Reading text as people save it, and writing so that a file is always whole."""

import codecs
import contextlib
import os
import stat
from os import PathLike
from pathlib import Path

from l10n_transdb.errors import InputError

StrPath = str | PathLike[str]

MAX_FILE_BYTES = 256 * 2**20
# The little-endian mark of UTF-32 starts with that of UTF-16, so it comes first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def read_bytes(path: StrPath, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        with open(path, "rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            data = b"" if too_large else file.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", path) from None
    if too_large or len(data) > limit:
        raise InputError(f"the file is larger than the limit of {limit // 2**20} MiB", path)
    return data


def sniff_encoding(data: bytes) -> tuple[bytes, str | None]:
    """The byte-order mark, if any, and the encoding that the bytes themselves show."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark, encoding
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > max(len(data[:400]) // 8, 4 * min(even, odd)):
        return b"", "utf-16-be" if even > odd else "utf-16-le"
    return b"", None


def line_of(error: UnicodeDecodeError, encoding: str) -> int:
    return error.object[: error.start].decode(encoding, "replace").count("\n") + 1


def read_text(path: StrPath, encoding: str | None = None) -> str:
    """Decode by the byte-order mark, else `encoding`, else UTF-8. Line endings stay as they are."""
    data = read_bytes(path)
    mark, shown = sniff_encoding(data)
    encoding = shown or encoding or "utf-8"
    try:
        return data[len(mark) :].decode(encoding)
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}", path) from None
    except UnicodeDecodeError as error:
        cause = f"byte 0x{error.object[error.start]:02X} is not valid {encoding.upper()}; save the file as UTF-8"
        raise InputError(cause, path, line_of(error, encoding)) from None


def write_atomically(path: StrPath, data: bytes, expected: bytes | None = None) -> None:
    """Replace a file in one step, keeping its permissions, and any symlink that leads to it.

    `expected` is what the file held when it was read (empty if it did not exist). If it holds anything else by
    now, nothing is written.
    """
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or pipe is written to, never replaced.
            Path(path).write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data, expected, path)
    except OSError as error:
        raise InputError(f"cannot write the file: {error.strerror}", path) from None


def _replace(target: Path, data: bytes, expected: bytes | None, path: StrPath) -> None:
    old = target.stat() if target.exists() else None
    if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
        raise InputError("cannot write the file: it is read-only", path)
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = target.with_name(f".{target.name[:50]}.{os.urandom(6).hex()}.tmp")
    try:
        with open(scratch, "xb") as file:
            if old:
                if hasattr(os, "chown"):
                    with contextlib.suppress(OSError):
                        os.chown(scratch, old.st_uid, old.st_gid)
                os.chmod(scratch, stat.S_IMODE(old.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if expected is not None and (target.read_bytes() if target.exists() else b"") != expected:
            raise InputError("the file changed after it was read, so nothing was written; run again", path)
        os.replace(scratch, target)
    finally:
        scratch.unlink(missing_ok=True)
