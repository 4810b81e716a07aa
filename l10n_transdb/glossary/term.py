"""One row of a glossary."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Term:
    """A source term with its required translation, its forbidden ones, or both.

    `target` is empty where the row only forbids. With `keep`, the term is not translated and `target` is `source`.
    Several terms may share a source: each target is then acceptable, and the first is preferred.
    """

    source: str
    target: str = ""
    pos: str = ""
    forbidden: tuple[str, ...] = ()
    keep: bool = False
    note: str = ""
    line: int = 0
