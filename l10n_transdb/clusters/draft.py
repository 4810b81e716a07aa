"""What the grammar proposes for one sentence, before the evidence chooses."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.model import Span

PieceKind = Literal["word", "marker", "verbatim", "unknown", "locked"]


@dataclass(slots=True)
class Piece:
    """A stretch of target text.

    word: a content word or term. marker: a particle, article, preposition or auxiliary. verbatim: a masked part,
    name, number or punctuation. unknown: a source word passed through. locked: a glossary term.
    """

    text: str
    kind: PieceKind
    sources: tuple[Span, ...] = ()
    """The source words that this renders, as offsets into the masked sentence; none for an inserted marker."""
    space: bool = True
    """Whether a space stands before it."""
    options: tuple[str, ...] = ()
    """Other words for the same place, inflected alike, best first."""
    controller: Span | None = None
    """The source noun whose translation this piece agrees with."""
    sense: str = ""
    origin: str = ""


@dataclass(slots=True)
class Draft:
    """One well-formed candidate, in target order."""

    source: str
    pieces: list[Piece]
    cost: float = 0.0
    """How strained the parse is; 0 is a plain one."""
    fragments: int = 1
    """How many parts the sentence fell into; 1 when it parsed whole."""
    tree: Cluster | None = field(default=None, compare=False, repr=False)
    """The clusters with their target words, which tell how sure each choice was."""
    margin: float = 1.0
    """How much more the rival parse costs; 1 where none came close."""
    rows: Sequence[str] = field(default=(), compare=False, repr=False)
    """The table and conditions of each grammar row that worded it."""

    @property
    def text(self) -> str:
        return "".join(" " + piece.text if piece.space else piece.text for piece in self.pieces).lstrip(" ")
