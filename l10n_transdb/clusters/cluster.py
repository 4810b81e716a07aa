"""The cluster: a word with its dependents, in no particular order or language."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.model import Span


@dataclass(slots=True)
class Head:
    """A word or term of the source."""

    text: str
    span: Span
    senses: tuple[Lexeme, ...] = ()
    """None for a name, a masked part or an unknown word."""
    prefix: str = ""


@dataclass(slots=True)
class Cluster:
    """docs/grammar.md lists the kinds, with their roles and features. Shared between parses, so never changed."""

    kind: str
    features: Features = NO_FEATURES
    word: Head | None = None
    parts: tuple[tuple[str, "Cluster"], ...] = ()
    marks: tuple[Head, ...] = ()
    """The function words of the source that became features of this cluster."""
    choices: tuple[Lexeme, ...] = ()
    """After translation, the target words for `word`, best first."""
    demanded: str = ""
    """After translation, the `marker+case` that the word above demands of this marker cluster."""
    is_sense_guessed: bool = False
    """After translation, whether the word has several senses and nothing spoke clearly for the chosen one."""

    def part(self, role: str) -> "Cluster | None":
        for name, part in self.parts:
            if name == role:
                return part
        return None

    def with_part(self, role: str, part: "Cluster") -> "Cluster":
        return Cluster(self.kind, self.features, self.word, (*self.parts, (role, part)), self.marks)

    def with_first_part(self, role: str, part: "Cluster") -> "Cluster":
        """Put `part` before the others; in a list of clauses, into the first clause."""
        if self.kind == "list":
            (first_role, first), *rest = self.parts
            parts = ((first_role, first.with_first_part(role, part)), *rest)
        else:
            parts = ((role, part), *self.parts)
        return Cluster(self.kind, self.features, self.word, parts, self.marks)

    def with_features(self, features: Features, *marks: Head) -> "Cluster":
        """Add features; a list or a wrapper hands them to its members too."""
        parts = self.parts
        if self.kind in ("list", "wrap"):
            parts = tuple(
                (role, part.with_features(features, *(() if index else marks)))
                for index, (role, part) in enumerate(parts)
            )
            marks = ()
        return Cluster(self.kind, self.features | features, self.word, parts, marks + self.marks)

    def walk(self) -> Iterator["Cluster"]:
        yield self
        for role, part in self.parts:
            if role != "controller":
                yield from part.walk()

    def outline(self, role: str = "", depth: int = 0) -> Iterator[str]:
        """The tree as indented lines."""
        words = [repr(self.word.text)] if self.word else []
        if self.choices:
            words.append(f"-> {self.choices[0].word} ({self.choices[0].sense}, {self.choices[0].origin})")
        features = " ".join(sorted(name for name in self.features if not name.startswith("has-") and ":" not in name))
        yield "  " * depth + " ".join(
            filter(None, [role and role + ":", self.kind, *words, features and f"[{features}]"])
        )
        for name, part in self.parts:
            if name != "controller":
                yield from part.outline(name, depth + 1)


@cache
def features(*names: str) -> Features:
    return frozenset(names)
