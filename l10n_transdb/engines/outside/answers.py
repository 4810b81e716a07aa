"""Answers kept on disk, so that no run pays twice. One small file each: a damaged one is only a miss."""

import json
from hashlib import sha256
from pathlib import Path

from l10n_transdb.text.cache import cache_folder, read_sealed, write_sealed

_FORMAT = 1


class AnswerCache:
    def __init__(self, identity: str) -> None:
        self._identity = identity
        self._folder = cache_folder() / "answers"

    def get(self, question: object) -> list[str] | None:
        data = read_sealed(self._path(question))
        return None if data is None else list(json.loads(data))

    def put(self, question: object, texts: list[str]) -> None:
        write_sealed(self._path(question), json.dumps(texts).encode())

    def _path(self, question: object) -> Path:
        name = sha256(json.dumps([_FORMAT, self._identity, question], sort_keys=True).encode()).hexdigest()[:32]
        return self._folder / name[:2] / name[2:]
