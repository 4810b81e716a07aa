"""The chart: a memoised search for the two cheapest clusters over each stretch of tokens.

A rule is a function of a chart and a start position that gives `Parses`. It calls those of smaller phrases directly,
and reaches the larger ones that a phrase can hold in turn through `Chart.rules`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps

from l10n_transdb.clusters.cluster import Cluster, Head
from l10n_transdb.clusters.english.costs import Costs
from l10n_transdb.languages.analysis import Frame, Phrases
from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.reversal.english import EnglishReader, Reading
from l10n_transdb.reversal.token import Token

Parses = dict[int, tuple[int, float, Cluster]]
"""For each position where a cluster can end: that position, the least cost, and the cluster that has it.

Under the negated position stands the runner-up, if it came within `BEAM`. A rule that loops over the values so builds
on both, and the sentence ends with its close rivals.
"""
Rule = Callable[["Chart", int], Parses]
NOTHING: Parses = {}

END = Token("", "", (0, 0), False, "end")
_OWN_VERBS = frozenset(["have", "do"])
_TIE = 1e-9
BEAM = 0.5


@dataclass(frozen=True, slots=True)
class Recursion:
    """The rules through which the grammar recurs."""

    noun_phrase: Rule
    framed_noun: Rule
    relative_clause: Rule
    infinitive: Rule
    gerund: Rule
    clause: Rule
    content_clause: Rule
    subordinate: Rule


@dataclass(frozen=True, slots=True)
class Syntax:
    """All that a chart needs besides its tokens."""

    rules: Recursion
    costs: Costs
    reader: EnglishReader
    frames: Mapping[str, Sequence[Frame]]
    """By the word that they start with; under "" those that start with a slot."""


class Chart:
    def __init__(self, syntax: Syntax, text: str, tokens: Sequence[Token], groups: Mapping[int, Cluster]) -> None:
        """`groups` holds the parsed brackets, quotations and tags by the offset of the token that stands for each."""
        self.rules = syntax.rules
        self.costs = syntax.costs
        self.reader = syntax.reader
        self.analysis = syntax.reader.analysis
        self.lists = self.analysis.lists
        self.frames = syntax.frames
        words = {token.lower for token in tokens}
        self.slot_frames = [frame for frame in syntax.frames.get("", ()) if _may_occur(frame, words)]
        """Those that start with a slot, and so would be tried at every position."""
        self.text = text
        self.size = len(tokens)
        self.tokens = [*tokens, END, END, END, END]
        self.groups = groups
        self.kinds: list[set[str]] = [*map(_kinds, tokens), set(), set(), set(), set()]
        self.memo: list[dict[object, Parses]] = [{} for _ in tokens]

    def at(self, index: int, kind: str) -> bool:
        """Whether the token here has this type, closed class, cue, part of speech or verb form."""
        return kind in self.kinds[index]

    def cues(self, word: Head | None) -> frozenset[str]:
        return self.analysis.cues.get(word.text.lower() if word else "", frozenset())

    def mark(self, index: int) -> Head:
        token = self.tokens[index]
        return Head(token.raw, token.span)

    def group(self, index: int) -> Cluster | None:
        token = self.tokens[index]
        return self.groups[token.span[0]] if token.type == "group" else None

    def aside(self, index: int) -> Cluster | None:
        group = self.group(index)
        return group if group is not None and "aside" in group.features else None

    def readings(self, start: int, pos: str) -> Iterator[tuple[int, float, Reading, Head]]:
        """The words and terms of one part of speech that start here: end, cost, reading and word."""
        token = self.tokens[start]
        for reading in token.readings:
            end = start + reading.length
            if reading.pos != pos or end > self.size:
                continue
            cost = reading.cost * self.costs["word.rarity" if reading.cost > 0 else "word.term"]
            if reading.length == 1:
                if token.alternative == pos and reading.form == "base":
                    cost += self.costs["word.against-signals"] * (2 * token.confidence - 1)
                elif (
                    token.classes and pos != "phrase" and reading.form != "ing" and _OWN_VERBS.isdisjoint(token.classes)
                ):
                    cost += self.costs["word.function-phrase" if " " in token.lower else "word.function-word"]
            span = (token.span[0], self.tokens[end - 1].span[1])
            yield end, cost, reading, Head(self.text[span[0] : span[1]], span, reading.entries, reading.prefix)

    def phrase(self, start: int, phrases: Phrases) -> tuple[int, str, tuple[Head, ...]] | None:
        """The one of these fixed wordings that starts here: its end, what it stands for, and its words."""
        for words, meaning in phrases.get(self.tokens[start].lower.partition(" ")[0], ()):
            end, said = start + 1, self.tokens[start].lower
            while end < self.size and len(said) < len(words):
                end, said = end + 1, f"{said} {self.tokens[end].lower}"
            if said == words:
                return end, meaning, tuple(map(self.mark, range(start, end)))
        return None

    def paraphrase(self, word: Head, lemma: str, pos: str) -> Head:
        """The source's word with the senses of a plainer one, which every language can word."""
        reading = self.reader.match(lemma, pos)
        return Head(word.text, word.span, reading.entries if reading else word.senses)

    def coordinator(self, index: int) -> tuple[int, Features, tuple[Head, ...]] | None:
        """The "and", "or", ", and" or bare comma here: where the next member starts, and the list's features."""
        comma = self.tokens[index].lower == ","
        features = self.tokens[index + comma].classes.get("coordinator")
        if features is not None:
            return index + comma + 1, features | {"after-comma"} if comma else features, (self.mark(index + comma),)
        return (index + 1, frozenset(["comma"]), (self.mark(index),)) if comma else None


def _may_occur(frame: Frame, words: set[str]) -> bool:
    return all(step.slot or step.optional or not words.isdisjoint(step.words) for step in frame.steps)


def _kinds(token: Token) -> set[str]:
    kinds = {"any", token.type, *token.classes, *token.cues}
    kinds.update(reading.form if reading.pos == "verb" else reading.pos for reading in token.readings)
    if token.lower == ",":
        kinds.add("comma")
    return kinds


def rule(starts: str = "any") -> Callable[[Rule], Rule]:
    """Memoise a rule. `starts` lists the kinds of token at which it is worth trying."""
    kinds = frozenset(starts.split())

    def decorate(function: Rule) -> Rule:
        @wraps(function)
        def memoised(chart: Chart, start: int) -> Parses:
            if kinds.isdisjoint(chart.kinds[start]):
                return NOTHING
            memo = chart.memo[start]
            found = memo.get(function)
            if found is None:
                found = memo[function] = function(chart, start)
            return found

        return memoised

    return decorate


def improves(parses: Parses, end: int, cost: float) -> bool:
    """Whether a cluster at this cost would be kept, and so is worth building."""
    best = parses.get(end)
    if best is None:
        return True
    rival = parses.get(-end)
    return cost < (best[1] + BEAM if rival is None else rival[1] - _TIE)


def offer(parses: Parses, end: int, cost: float, cluster: Cluster) -> None:
    best = parses.get(end)
    if best is None:
        parses[end] = (end, cost, cluster)
    elif cost < best[1] - _TIE:
        parses[end] = (end, cost, cluster)
        if best[1] >= cost + BEAM:
            parses.pop(-end, None)
        elif best[2] != cluster:
            parses[-end] = best
    elif improves(parses, end, cost) and best[2] != cluster:
        parses[-end] = (end, cost, cluster)


def ending_at(parses: Parses, end: int) -> tuple[tuple[int, float, Cluster], ...]:
    if end not in parses:
        return ()
    return (parses[end], parses[-end]) if -end in parses else (parses[end],)


def merge(parses: Parses, others: Parses, extra: float = 0.0) -> None:
    for end, cost, cluster in others.values():
        offer(parses, end, cost + extra, cluster)


def featured(parses: Parses, own: Features, extra: float = 0.0, *marks: Head) -> Parses:
    """The same parses with more features."""
    return {key: (end, cost + extra, found.with_features(own, *marks)) for key, (end, cost, found) in parses.items()}
