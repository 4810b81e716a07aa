"""The user's cache folder. Every file ends in a checksum, so a damaged one is only a miss, and is made again."""

import os
import time
import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path

from l10n_transdb.errors import TransdbError
from l10n_transdb.text.files import write_atomically

_PACKAGE = Path(__file__).parents[1]
_SOURCES = (".py", ".tsv", ".toml", ".json")
_SEAL_SIZE = 8
_DAY = 24 * 60 * 60
_DAYS_KEPT_UNUSED = 30


def cache_folder() -> Path:
    if chosen := os.environ.get("L10N_TRANSDB_CACHE"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("l10n-transdb", appauthor=False)


def read_sealed(path: Path) -> bytes | None:
    with suppress(OSError):
        sealed = path.read_bytes()
        data = sealed[:-_SEAL_SIZE]
        if sealed[-_SEAL_SIZE:] == _seal(data):
            with suppress(OSError):
                if time.time() - path.stat().st_mtime > _DAY:
                    path.touch()
            return data
    return None


def write_sealed(path: Path, data: bytes) -> None:
    """Where the cache cannot be written, the work is only done again."""
    with suppress(OSError, TransdbError):
        write_atomically(path, data + _seal(data))


def prune(folder: Path, pattern: str, most: int | None = None) -> None:
    """Keep the `most` newest of these files, less any that no run has used for a month."""
    now, ages = time.time(), {}
    for path in folder.glob(pattern):
        with suppress(OSError):
            ages[path] = now - path.stat().st_mtime
    for place, path in enumerate(sorted(ages, key=ages.__getitem__)):
        if (most is not None and place >= most) or ages[path] > _DAY * _DAYS_KEPT_UNUSED:
            with suppress(OSError):
                path.unlink()


def digest_of(parts: Iterable[bytes | str]) -> str:
    digest = blake2b(digest_size=12)
    for part in parts:
        data = part if isinstance(part, bytes) else part.encode("utf-8", "surrogatepass")
        digest.update(b"%d %b" % (len(data), data))
    return digest.hexdigest()


@cache
def code_digest(*folders: str) -> str:
    """Changes with the code and tables in these folders of the package, and with Babel's and Unicode's data."""
    return _digest_of_folders(folders, skipped="packs")


@cache
def installation_digest() -> str:
    """The same for the whole package, its language packs too."""
    return _digest_of_folders([""], skipped="")


def _digest_of_folders(folders: Iterable[str], skipped: str) -> str:
    import unicodedata

    from babel import __version__

    paths = []
    for folder in folders:
        for parent, inner, names in os.walk(_PACKAGE / folder):
            inner[:] = sorted(set(inner) - {"__pycache__", skipped})
            paths += [os.path.join(parent, name) for name in sorted(names) if name.endswith(_SOURCES)]
    return digest_of([__version__, unicodedata.unidata_version, *map(_checksum_of, paths)])


def _checksum_of(path: str) -> bytes:
    with open(path, "rb") as file:
        return _seal(file.read())


def _seal(data: bytes) -> bytes:
    return b"%08x" % zlib.crc32(data, 1)
