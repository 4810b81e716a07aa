"""A whole message's text as the memory or the clusters propose it, before it is checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from l10n_transdb.clusters.draft import Draft, Piece


@dataclass(slots=True)
class Rendering:
    """One sentence's translation: the draft that it grew from, and what the evidence said of it."""

    draft: Draft
    pieces: Sequence[Piece]
    signs: Mapping[str, float]


@dataclass(slots=True)
class Proposal:
    masked: str
    origin: str
    renderings: tuple[Rendering, ...] = ()
    recall_signs: Mapping[str, float] | None = None
    written: str | None = None
    """A person's text, to be used exactly as it stands."""
    is_outside: bool = False
    """From an engine of which nothing is known but the text."""

    @property
    def pieces(self) -> list[Piece]:
        return [piece for rendering in self.renderings for piece in rendering.pieces]

    @property
    def unknown(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(piece.text for piece in self.pieces if piece.kind == "unknown"))
