"""The base of the position-bounded parser: a memoised search for the cheapest cluster over each stretch of tokens."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import wraps
from typing import TypeVar

from l10n_transdb.clusters.cluster import Cluster, Head
from l10n_transdb.languages.analysis import Frame
from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.reversal.english import EnglishReader, Reading
from l10n_transdb.reversal.token import Token

Parses = dict[int, tuple[int, float, Cluster]]
"""For each position where a cluster can end: that position, the least cost, and the cluster that has it."""
NOTHING: Parses = {}

END = Token("", "", (0, 0), False, "end")
_SIGNAL_COST = 0.25
_FUNCTION_WORD_COST = 1.0
_OWN_VERBS = frozenset(["have", "do"])
_Self = TypeVar("_Self", bound="Chart")
_Rule = Callable[[_Self, int], Parses]


def rule(starts: str = "") -> Callable[[_Rule[_Self]], _Rule[_Self]]:
    """Memoise a rule. `starts` lists the `_kinds` of token at which it is worth trying; empty, it is tried at any."""
    kinds = frozenset(starts.split() or ["any"])

    def decorate(function: _Rule[_Self]) -> _Rule[_Self]:
        @wraps(function)
        def memoised(self: _Self, start: int) -> Parses:
            if kinds.isdisjoint(self.kinds[start]):
                return NOTHING
            found = self.memo[start].get(function)
            if found is None:
                found = self.memo[start][function] = function(self, start)
            return found

        return memoised

    return decorate


def _kinds(token: Token) -> set[str]:
    """Its type, its closed classes, its parts of speech, its verb forms, and the word itself after `=`."""
    kinds = {"any", token.type, "=" + token.lower, *token.classes}
    kinds.update(reading.form if reading.pos == "verb" else reading.pos for reading in token.readings)
    return kinds


def offer(parses: Parses, end: int, cost: float, cluster: Cluster) -> None:
    if end not in parses or cost < parses[end][1] - 1e-9:
        parses[end] = (end, cost, cluster)


def improves(parses: Parses, end: int, cost: float) -> bool:
    return end not in parses or cost < parses[end][1] - 1e-9


def merge(parses: Parses, others: Parses, extra: float = 0.0) -> None:
    for end, cost, cluster in others.values():
        if end not in parses or cost + extra < parses[end][1] - 1e-9:
            parses[end] = (end, cost + extra, cluster)


def marked(features: Features, cluster: Cluster, *marks: Head) -> Cluster:
    """A cluster under a preposition, a conjunction or a role such as "object"."""
    return Cluster("marker", features, None, (("object", cluster),), marks)


def listed(features: Features, first: Cluster, last: Cluster, *marks: Head) -> Cluster:
    return Cluster("list", features, None, (("first", first), ("last", last)), marks)


class Chart(ABC):
    """Each rule takes a start position and gives its `Parses`. The subclasses add nouns, predicates and clauses."""

    def __init__(
        self,
        text: str,
        tokens: Sequence[Token],
        groups: Mapping[int, Cluster],
        reader: EnglishReader,
        frames: Mapping[str, Sequence[Frame]],
    ) -> None:
        """`groups` holds the parsed brackets, quotations and tags by the offset of the token that stands for each."""
        self.text = text
        self.size = len(tokens)
        self.tokens = [*tokens, END, END, END, END]
        self.groups = groups
        self.reader = reader
        self.frames = frames
        self.kinds: list[set[str]] = [*map(_kinds, tokens), set(), set(), set(), set()]
        self.memo: list[dict[object, Parses]] = [{} for _ in tokens]

    def mark(self, index: int) -> Head:
        token = self.tokens[index]
        return Head(token.raw, token.span)

    def readings(self, start: int, pos: str) -> Iterator[tuple[int, float, Reading, Head]]:
        """The words and terms of one part of speech that start here: end, cost, reading and word."""
        token = self.tokens[start]
        for reading in token.readings:
            end = start + reading.length
            if reading.pos != pos or end > self.size:
                continue
            cost = reading.cost
            if reading.length == 1:
                if token.alternative == pos and reading.form == "base":
                    cost += _SIGNAL_COST * (2 * token.confidence - 1)
                elif (
                    token.classes and pos != "phrase" and reading.form != "ing" and _OWN_VERBS.isdisjoint(token.classes)
                ):
                    cost += _FUNCTION_WORD_COST if " " not in token.lower else 0.3
            span = (token.span[0], self.tokens[end - 1].span[1])
            yield end, cost, reading, Head(self.text[span[0] : span[1]], span, reading.entries, reading.prefix)

    def coordinator(self, index: int) -> tuple[int, Features, tuple[Head, ...]] | None:
        """The "and", "or", ", and" or bare comma here: where the next member starts, and the list's features."""
        comma = self.tokens[index].lower == ","
        features = self.tokens[index + comma].classes.get("coordinator")
        if features is not None:
            return index + comma + 1, features | {"after-comma"} if comma else features, (self.mark(index + comma),)
        return (index + 1, frozenset(["comma"]), (self.mark(index),)) if comma else None

    @abstractmethod
    def noun_phrase(self, start: int, /) -> Parses: ...

    @abstractmethod
    def relative_clause(self, start: int, /) -> Parses: ...

    @abstractmethod
    def infinitive(self, start: int, /) -> Parses: ...

    @abstractmethod
    def gerund(self, start: int, /) -> Parses: ...

    @abstractmethod
    def clause(self, start: int, /) -> Parses: ...

    @abstractmethod
    def content_clause(self, start: int, /) -> Parses: ...

    @abstractmethod
    def subordinate(self, start: int, /) -> Parses: ...

    @abstractmethod
    def framed(self, start: int, kind: str, /) -> Parses: ...
