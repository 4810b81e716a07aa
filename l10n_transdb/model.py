"""The values that pass between the pipeline and its callers."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

Severity = Literal["error", "warning", "info"]
Span = tuple[int, int]
ERROR_CAP = 0.3
"""The highest confidence of a text with an error."""
ENGINES = ("openai", "deepl", "local", "command")


@dataclass(frozen=True, slots=True)
class OutsideEngine:
    """An engine that the user brings. Each field but the name is the command's `--engine-` option of that name."""

    name: str
    _: KW_ONLY
    model: str | None = None
    url: str | None = field(default=None, repr=False)
    command: str | None = field(default=None, repr=False)
    below: float | None = None
    limit: int | None = None
    style: str = ""
    timeout: float = 300.0


@dataclass(frozen=True, slots=True, eq=False)
class CatalogFacts:
    """What a catalog as a whole tells about each of its messages. Not part of the public API."""

    names: tuple[str, ...] = ()
    """Product names, which are not translated."""
    words: tuple[tuple[str, int], ...] = ()
    """Its commonest words, with how many messages have each."""


@dataclass(frozen=True, slots=True)
class Request:
    """One source text, with what its catalog entry says about it."""

    text: str
    context: str | None = None
    comments: tuple[str, ...] = ()
    flags: frozenset[str] = frozenset()
    count: int | None = None
    """For a plural form, a sample number that selects it."""
    count_is_exact: bool = False
    """No other number selects this plural form, so its text may leave the number out."""
    singular: str | None = None
    """For the form for one, the source's singular if that does not show the count. `text` may then be the plural."""
    _catalog: CatalogFacts = field(default=CatalogFacts(), compare=False, repr=False, kw_only=True)

    @property
    def notes(self) -> str:
        """The context and the comments, in lower case."""
        return " ".join([self.context or "", *self.comments]).strip().lower()


@dataclass(frozen=True, slots=True)
class Pair:
    """A translation that a person wrote or approved."""

    source: str
    target: str
    context: str | None = None
    flags: frozenset[str] = frozenset()
    count: int | None = None
    """For a plural form, the sample number of its `Request`."""


@dataclass(frozen=True, slots=True)
class Finding:
    """Something wrong with a translation. The words are those to mark, as they stand in each text."""

    check: str
    severity: Severity
    message: str
    source_words: tuple[str, ...] = ()
    target_words: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Link:
    """A source word and the words that render it, as they stand in each text."""

    source: str
    target: str
    sense: str = ""
    origin: str = ""


@dataclass(frozen=True, slots=True)
class Review:
    """What the checks say of anyone's translation."""

    findings: tuple[Finding, ...] = ()
    back: str = ""
    links: tuple[Link, ...] = ()
    agreement: float = 0.0
    """How much of the source's meaning reads back from the translation, 0 to 1."""
    signs: Mapping[str, float] = field(default_factory=dict, compare=False, repr=False)
    """What else the reverse check measured that tells of quality. The names may change between releases."""


@dataclass(frozen=True, slots=True)
class Stage:
    """One stage's value, as lines for a person to read."""

    name: str
    lines: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Alternative:
    """Another text that passed the guard, and the engine that offered it."""

    text: str
    origin: str


@dataclass(frozen=True, slots=True)
class Translation:
    """The pipeline's answer. An empty `text` comes with the `reason` that nothing is offered."""

    text: str
    confidence: float = 0.0
    origin: str = "cluster"
    review: Review = Review()
    reason: str = ""
    unknown: tuple[str, ...] = ()
    """Source words that passed through untranslated."""
    alternatives: tuple[Alternative, ...] = ()
    stages: tuple[Stage, ...] = ()
    """Filled only when a trace was asked for."""
    notes: tuple[str, ...] = ()
    """What else a reviewer should know, such as why an engine's answer was not taken."""

    def count(self, severity: Severity) -> int:
        return sum(finding.severity == severity for finding in self.review.findings)
