"""The tilde directives of Common Lisp and Scheme.

An iteration or a conditional is one directive, with the words inside it. It must take the same arguments in a
translation, in the same way.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from l10n_transdb.syntax.formats.base import (
    INTEGER,
    Format,
    FormatError,
    Scanned,
    Taken,
    Types,
    is_passed_over,
    matches,
    type_table,
)

_PARAMETER = r"(?:[-+]?\d{1,4}|'.|[vV#])?"
_CLOSERS = {"{": "}", "[": "]", "(": ")", "<": ">"}


@dataclass(frozen=True, slots=True)
class TildeScanner:
    types: Mapping[str, Types]
    silent: str
    """The directives that take no argument."""

    def __call__(self, text: str) -> Iterator[Scanned]:
        position = 1
        for match, whole in self._outermost(text):
            letter, modifiers = match["letter"].upper(), match["modifiers"]
            parameters = re.sub("'.", "", match["parameters"]).upper()
            wanted = [INTEGER] * parameters.count("V")
            if letter == "*":
                steps = int(parameters) if parameters.isdigit() else 0 if "@" in modifiers else 1
                position = steps + 1 if "@" in modifiers else position + (-steps if ":" in modifiers else steps)
            elif letter in "{[":
                wanted.append(frozenset({self._signature(whole)}))
            elif letter in self.types:
                position -= letter == "P" and ":" in modifiers
                wanted += [self.types[letter]] * (2 if letter in "?K" and "@" not in modifiers else 1)
            if position < 1:
                raise FormatError(f"{whole} goes back before the first argument", whole)
            uses = tuple(Taken(key, types, True) for key, types in enumerate(wanted, position))
            position += len(uses)
            yield Scanned(match.start(), whole, uses, "d" if self.types.get(letter) == INTEGER else "")

    def _directives(self, text: str) -> Iterator[re.Match[str]]:
        letters = re.escape("".join(self.types) + self.silent + "*{}[]();^")
        pattern = rf"~(?P<parameters>{_PARAMETER}(?:,{_PARAMETER}){{0,6}})(?P<modifiers>[:@]*+)(?P<letter>[{letters}])"
        return matches(re.compile(pattern, re.IGNORECASE | re.ASCII), text, "~")

    def _outermost(self, text: str) -> Iterator[tuple[re.Match[str], str]]:
        """Each directive with its text, which for an iteration or a conditional reaches to its end."""
        waiting: list[str] = []
        outer: tuple[re.Match[str], int] | None = None
        for match in self._directives(text):
            letter = match["letter"]
            if letter in _CLOSERS:
                outer = outer or ((match, len(waiting)) if letter in "{[" else None)
                waiting.append(_CLOSERS[letter])
            elif (letter in "}])>" and letter not in waiting[-1:]) or (
                letter == ";" and not {"]", ">"} & {*waiting[-1:]}
            ):
                raise FormatError(f"{match[0]} belongs to nothing that is open", match[0])
            elif letter in "}])>":
                waiting.pop()
            if outer is None:
                yield match, match[0]
            elif outer[1] == len(waiting):
                yield outer[0], text[outer[0].start() : match.end()]
                outer = None
        if waiting:
            raise FormatError(f"~{waiting[-1]} is missing")

    def _signature(self, text: str) -> str:
        letters = (match["letter"].upper() for match in self._directives(text))
        return " ".join(min(self.types.get(letter, letter)) for letter in letters if letter not in self.silent + ";")


_SHARED = {"integer": "DBOXR", "character": "C", "real": "FEG$"}

_SCANNERS = {
    "lisp": TildeScanner(type_table(any="ASWP", list="?", **_SHARED), "%&|~TI_<>\n"),
    "scheme": TildeScanner(type_table(any="ASYP", list="?K", complex="I", **_SHARED), "%&|~T_/!Q\n"),
}

FORMATS = tuple(Format(name, "~", scan, tolerates=is_passed_over, omits="none") for name, scan in _SCANNERS.items())
