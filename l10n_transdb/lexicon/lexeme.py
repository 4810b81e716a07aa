"""A word of one language for one sense: what every layer of the lexicon holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field

SEMANTIC_TAGS = ("human", "animate", "abstract", "place", "artifact", "natural", "event", "collective")


@dataclass(slots=True, eq=False)
class Lexeme:
    """Never changed once made. Like the other values that a run makes by the thousand, it is not frozen, for speed."""

    language: str
    lemma: str
    """The dictionary form, with the marks `*` (inflects), `~` (agrees) and `|` (separates)."""
    pos: str
    sense: str
    rank: int = 0
    """Place among the words for this sense; 0 is the customary one."""
    flags: frozenset[str] = frozenset()
    values: Mapping[str, str] = field(default_factory=dict)
    origin: str = "pack"
    """The layer: glossary, catalog, database, pack or dictionary."""
    word: str = field(init=False, repr=False)
    """The dictionary form without its marks."""

    def __post_init__(self) -> None:
        self.word = self.lemma.replace("*", "").replace("~", "").replace("|", "")
