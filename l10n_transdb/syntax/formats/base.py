"""The interface of a format language, and the bookkeeping of arguments that all of them share."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from l10n_transdb.syntax.message import Directive, Syntax

Types = frozenset[str]
ANY: Types = frozenset({"any"})
INTEGER: Types = frozenset({"integer"})


class FormatError(ValueError):
    """Raised by a scanner at the first thing that its language cannot read."""

    def __init__(self, cause: str, culprit: str = "") -> None:
        super().__init__(cause)
        self.culprit = culprit


class Taken(NamedTuple):
    """One argument that a directive takes: by name, by position, or with no key the next."""

    key: int | str | None
    types: Types = ANY
    implied: bool = False
    """The scanner worked the position out; the text does not state it."""


class Scanned(NamedTuple):
    """One directive, with its `uses` in the order in which it takes them: the value shown, a width and the like."""

    start: int
    text: str
    uses: tuple[Taken, ...] = ()
    conversion: str = ""
    foreign: bool = False
    """The library reads it, but msgfmt does not."""


class Argument(NamedTuple):
    text: str
    types: Types


@dataclass(slots=True)
class Signature:
    """The arguments that a text takes, or the `fault` that makes it unusable."""

    directives: list[Directive] = field(default_factory=list)
    arguments: dict[int | str, Argument] = field(default_factory=dict)
    styles: set[str] = field(default_factory=set)
    """Of named, numbered and unnamed."""
    foreign: str = ""
    """The first directive that msgfmt cannot read."""
    fault: str = ""
    culprit: str = ""


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    """The flag, less `-format`."""
    sign: str
    """The character that starts a directive."""
    scan: Callable[[str], Iterable[Scanned]]
    number: Callable[[str, list[str]], str] | None = None
    """Rewrites a directive with the positions of its uses spelled out. Without it, unnamed arguments cannot move."""
    syntax: Syntax = "printf"
    first: int = 1
    mixing: Literal["never", "apart", "follows"] = "never"
    """Beside numbered arguments, unnamed ones are refused, are counted on their own, or follow the one before."""
    gaps: int | None = None
    """How many positions below the highest may go unused."""
    omits: Literal["any", "last", "one", "named", "none"] = "any"
    """Which arguments a plural form for a single number may leave out."""
    hides: bool = False
    """Such a form may also take an argument with a conversion for any type."""
    fits: Callable[[Types, Types], bool] = frozenset.__eq__
    """Whether the translation's types, the second, may stand for the source's."""
    tolerates: Callable[[int | str, Signature, Signature], bool] | None = None
    """Whether msgfmt and the library let an argument be in only one of the source and the translation."""
    objects: Callable[[Signature, Signature], str] | None = None
    """What else is wrong with a translation, the second."""
    doubled: str = ""
    """A character of ordinary text that must be written twice."""

    def read(self, text: str) -> Signature:
        reading = Signature()
        try:
            self._take(self.scan(text), reading)
            self._require_consistency(reading)
        except FormatError as error:
            reading.fault, reading.culprit = str(error), error.culprit
        return reading

    def _take(self, directives: Iterable[Scanned], reading: Signature) -> None:
        following = self.first
        for found in directives:
            keys = []
            for use in found.uses:
                key = following if use.key is None else use.key
                if isinstance(key, int) and (use.key is None or self.mixing == "follows"):
                    following = key + 1
                reading.styles.add("unnamed" if use.key is None else "named" if isinstance(key, str) else "numbered")
                _add_argument(reading, key, Argument(found.text, use.types))
                keys.append(str(key))
            reading.directives.append(self._directive(found, keys))
            reading.foreign = reading.foreign or (found.text if found.foreign else "")

    def _directive(self, found: Scanned, keys: list[str]) -> Directive:
        if not keys:
            return Directive("escape", found.text, found.start, found.text)
        implicit = any(use.key is None or use.implied for use in found.uses)
        explicit = self.number(found.text, keys) if implicit and self.number else ""
        syntax = "python" if self.syntax == "printf" and isinstance(found.uses[-1].key, str) else self.syntax
        # A field in braces names its value first, and printf takes it after its stars.
        key, *others = keys if self.syntax == "brace" else keys[::-1]
        return Directive(syntax, found.text, found.start, key, found.conversion, implicit, tuple(others), explicit)

    def _require_consistency(self, reading: Signature) -> None:
        styles = reading.styles if self.syntax == "printf" else reading.styles - {"named"}
        if len(styles) > 1 and self.mixing == "never":
            raise FormatError(f"it mixes {' and '.join(sorted(styles))} placeholders")
        positions = [key for key in reading.arguments if isinstance(key, int)]
        if positions and self.gaps is not None and max(positions) - self.first + 1 - len(positions) > self.gaps:
            last = reading.arguments[max(positions)].text
            raise FormatError(f"it has {last} but skips an argument before that", last)


def _add_argument(reading: Signature, key: int | str, argument: Argument) -> None:
    earlier = reading.arguments.setdefault(key, argument)
    if argument.types in (ANY, earlier.types):
        return
    common = argument.types if earlier.types == ANY else earlier.types & argument.types
    if not common:
        raise FormatError(f"{earlier.text} and {argument.text} use one argument as two types", argument.text)
    reading.arguments[key] = Argument(earlier.text, common)


def is_passed_over(key: int | str, source: Signature, translation: Signature) -> bool:
    """Whether an argument of no particular type is skipped on the way to a later one, which both texts reach."""
    types = (source.arguments.get(key) or translation.arguments[key]).types
    other = translation if key in source.arguments else source
    return types == ANY and int(key) < max(map(int, other.arguments), default=-1)


def matches(pattern: re.Pattern[str], text: str, signs: str, advice: str = "") -> Iterator[re.Match[str]]:
    """The pattern's match at each of the `signs`. One that starts no directive is a fault."""
    starts, at = re.compile(f"[{re.escape(signs)}]"), 0
    while sign := starts.search(text, at):
        match = pattern.match(text, sign.start())
        if match is None:
            culprit = _CULPRIT.findall(text, sign.start(), sign.start() + 30)[0]
            advice = advice or f"the sign itself is written {sign[0] * 2}"
            raise FormatError(f"'{culprit}' is not a valid placeholder; {advice}", culprit)
        yield match
        at = match.end()


_CULPRIT = re.compile(r"\{[^{}\n]*\}|%[(<]\w*[)>]|.[^\n]{0,3}")


def type_table(**letters: str) -> Mapping[str, Types]:
    """The types that each conversion letter takes, from the letters of each type.

    >>> sorted(type_table(integer="dx", string="sx")["x"])
    ['integer', 'string']
    """
    return {
        letter: frozenset(name for name, own in letters.items() if letter in own)
        for letter in "".join(letters.values())
    }
