"""Answers kept on disk, so that no run pays twice. One small file each: a damaged one is only a miss."""

import json
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from l10n_transdb.errors import TransdbError
from l10n_transdb.languages.compiled import cache_folder
from l10n_transdb.text.files import write_atomically

_FORMAT = 1


class AnswerCache:
    def __init__(self, identity: str) -> None:
        self._identity = identity
        self._folder = cache_folder() / "answers"

    def get(self, question: object) -> list[str] | None:
        with suppress(OSError, ValueError):
            checksum, _, data = self._path(question).read_bytes().partition(b" ")
            if checksum == _checksum(data):
                return list(json.loads(data))
        return None

    def put(self, question: object, texts: list[str]) -> None:
        path, data = self._path(question), json.dumps(texts).encode()
        # A cache that cannot be written costs money, but no work.
        with suppress(OSError, TransdbError):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(path, _checksum(data) + b" " + data)

    def _path(self, question: object) -> Path:
        name = sha256(json.dumps([_FORMAT, self._identity, question], sort_keys=True).encode()).hexdigest()[:32]
        return self._folder / name[:2] / name[2:]


def _checksum(data: bytes) -> bytes:
    return sha256(data).hexdigest()[:16].encode()
