"""A message as words and typed parts."""

import re
from dataclasses import dataclass
from typing import Literal

from l10n_transdb.errors import InputError

FIRST_MASK = 0xE000
MASK = re.compile("[\ue000-\uf8ff]")
MAX_PARTS = 2000
MAX_NESTING = 100

Kind = Literal["placeholder", "open", "close", "void", "code"]
PercentSyntax = Literal["printf", "qt", "strftime", "none"]
Syntax = Literal["printf", "python", "brace", "qt", "template", "strftime", "escape"]


class PartsError(InputError):
    """A message cannot be taken apart or put together."""


class OrderError(PartsError):
    """Unnamed arguments moved, in a syntax that cannot number them."""


@dataclass(frozen=True, slots=True)
class Directive:
    """Something that a formatting function replaces at run time."""

    syntax: Syntax
    text: str
    start: int
    key: str
    """The argument's name, or its position as the syntax counts it."""
    conversion: str = ""
    implicit: bool = False
    """The position comes from the order in the text alone."""
    stars: tuple[str, ...] = ()
    """The other arguments that it takes, such as a width and a precision."""
    explicit: str = ""
    """An implicit directive with its position spelled out, `%2$s` or `{1}`; empty where the syntax cannot."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)


@dataclass(frozen=True, slots=True)
class Part:
    """A stretch of a message that is not translated."""

    kind: Kind
    text: str
    numeric: bool = False
    name: str = ""
    """A placeholder's name, a tag's name, or for code what it is: url, path, option, identifier, keys, inline."""
    partner: int | None = None
    """The index of the other half of a pair of tags."""
    directives: tuple[Directive, ...] = ()
    """Those inside this part, with offsets into its text: `<a href="%s">` holds one."""
    gap: str = ""
    """What must be put between this markup and a letter beside it, as reStructuredText demands."""
    target: str = ""
    """On the close of a reference whose title is also its target: that target, to be stated once the title changes."""


@dataclass(frozen=True, slots=True)
class Dialect:
    """Which syntaxes a message uses. A translation is read in the dialect of its source."""

    percent: PercentSyntax = "printf"
    declared: bool = False
    """A flag vouches for the percent syntax, so unlikely directives count too."""
    braces: Literal["declared", "guessed", "none"] = "guessed"
    dollars: bool = True
    fixed_order: bool = False
    """Unnamed printf arguments cannot be numbered."""
    formats: tuple[str, ...] = ()
    """The format languages that the flags name and that can read the source. Their signs need no guessing."""
    markup: Literal["rst", "markdown", ""] = ""


@dataclass(slots=True)
class Found:
    """Where a part stands. The two halves of a pair share `pair`; the rest is as in `Part`."""

    start: int
    end: int
    kind: Kind
    name: str = ""
    pair: int | None = None
    gap: str = ""
    target: str = ""


@dataclass(frozen=True, slots=True)
class Message:
    """`masked` is the text to translate: each part is one private-use character, `mask(index)`."""

    masked: str
    parts: tuple[Part, ...] = ()
    leading: str = ""
    trailing: str = ""
    """White space, and before it a menu item's tab and shortcut, or the `::` that announces a literal block."""
    accelerator: str = ""
    """Marker and letter, such as `_O`, or empty."""
    cut: tuple[int, str] = (0, "")
    """Where in `masked` the accelerator's marking stood, and how it was written."""
    dialect: Dialect = Dialect()
    line_ends: tuple[str, ...] = ()
    """Each inner line ending, if any is `\\r\\n`. `masked` has `\\n` for all."""

    @property
    def is_time_pattern(self) -> bool:
        """Whether this is a strftime pattern, whose fields a translation may choose freely."""
        return self.dialect.percent == "strftime"

    def part_of(self, character: str) -> Part | None:
        index = ord(character) - FIRST_MASK
        return self.parts[index] if 0 <= index < len(self.parts) else None


def mask(index: int) -> str:
    return chr(FIRST_MASK + index)
