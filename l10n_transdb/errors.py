"""The one error tree. Every error can carry the file and line that caused it."""

from os import PathLike


class TransdbError(Exception):
    """Bad input or usage.

    >>> str(TransdbError("unterminated string", "ja.po", 12))
    'ja.po:12: unterminated string'
    """

    def __init__(self, cause: str, path: str | PathLike[str] | None = None, line: int | None = None) -> None:
        super().__init__(cause, path, line)
        self.cause = cause
        self.path = None if path is None else str(path)
        self.line = line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.path, self.line) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause


class CatalogError(TransdbError):
    """A catalog cannot be read or written."""


class PackError(TransdbError):
    """A language pack is missing or malformed."""


class DatabaseError(TransdbError):
    """A lattice file is missing, corrupt or of a newer format."""


class InputError(TransdbError):
    """Any other file or setting is unusable."""


class EngineError(TransdbError):
    """An outside engine failed."""
