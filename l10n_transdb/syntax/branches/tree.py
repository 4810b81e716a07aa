"""A message with branches as a tree, whichever syntax wrote it."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from l10n_transdb.syntax.message import PartsError

Kind = Literal["plural", "selectordinal", "select", "choice"]
MOST_WORDINGS = 400
QUOTED_WORDS = re.compile(r"\s[^\W\d]|[^\W\d]\s|[^']\Z")
"""In a quoted stretch, the sign that its apostrophe was meant as a letter."""


@dataclass(frozen=True, slots=True)
class Slot:
    """An argument as it is written, or with no `name` a quoted stretch."""

    written: str
    name: str = ""
    is_count: bool = False
    """The `#` of the plural on `name`."""


@dataclass(frozen=True, slots=True)
class Selector:
    name: str
    kind: Kind
    branches: tuple[tuple[str, "Pattern"], ...]
    offset: int = 0

    @property
    def keys(self) -> list[str]:
        return [key for key, _ in self.branches]

    @property
    def counts(self) -> bool:
        return self.kind in ("plural", "selectordinal")

    def branch(self, key: str | None) -> "Pattern":
        """The one for `key`, else the one that takes all other values."""
        branches = dict(self.branches)
        return branches.get(key or "other", branches.get("other", self.branches[-1][1]))


Pattern: TypeAlias = tuple[str | Slot | Selector, ...]
Choices: TypeAlias = Mapping[tuple[str, Kind], str]
"""The key taken at each selector, by its name and kind."""


def quoted(text: str, signs: str) -> str:
    """The signs between apostrophes. Two quoted runs must not meet, or their apostrophes would read as one."""
    return re.sub(f"[{signs}](?:'*+[{signs}])*", r"'\g<0>'", text)


def walk(pattern: Pattern) -> Iterator[Slot | Selector]:
    for node in pattern:
        if not isinstance(node, str):
            yield node
        if isinstance(node, Selector):
            for _, branch in node.branches:
                yield from walk(branch)


def chosen(pattern: Pattern, choices: Choices) -> Pattern:
    """The pattern as it reads once each selector has chosen."""
    flat: list[str | Slot | Selector] = []
    for node in pattern:
        if isinstance(node, Selector):
            flat += chosen(node.branch(choices.get((node.name, node.kind))), choices)
        else:
            flat.append(node)
    return tuple(flat)


def all_choices(pattern: Pattern, keys_of: Callable[[Selector], Mapping[str, str]]) -> list[Choices]:
    """Each way through the selectors, in order. `keys_of` gives the keys to take, and the branch that each follows."""
    done: list[Choices] = []
    waiting: list[tuple[Pattern, Choices]] = [(pattern, {})]
    while waiting:
        rest, choices = waiting.pop()
        place, node = next(((at, node) for at, node in enumerate(rest) if isinstance(node, Selector)), (0, None))
        if node is None:
            done.append(choices)
            continue
        keys, taken = keys_of(node), choices.get((node.name, node.kind))
        for key in reversed(list(keys)) if taken is None else [taken]:
            ahead = node.branch(keys.get(key)) + rest[place + 1 :]
            waiting.append((ahead, {**choices, (node.name, node.kind): key}))
        if len(done) + len(waiting) > MOST_WORDINGS:
            raise PartsError(f"the message's branches make more than {MOST_WORDINGS} wordings")
    return done
