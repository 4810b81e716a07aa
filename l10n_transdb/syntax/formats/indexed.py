"""Relatives of printf that name or number arguments in a way of their own: Go, Ruby, D and Object Pascal."""

import re
from collections.abc import Iterator
from itertools import count

from l10n_transdb.syntax.formats.base import (
    INTEGER,
    Format,
    FormatError,
    Scanned,
    Taken,
    is_passed_over,
    matches,
    type_table,
)
from l10n_transdb.syntax.formats.printf import number_printf

_ADVICE = "a percent sign is written %%"
_NUMBER = r"[1-9]\d{0,5}"

_GO_INDEX = rf"\[{_NUMBER}\]"
_GO_SIZE = rf"(?:(?:{_GO_INDEX})?\*|\d*+)"
_GO = re.compile(rf"%[-+ #0]*+{_GO_SIZE}(?:\.{_GO_SIZE})?(?:{_GO_INDEX})?[%vTtcUsqeEfFgGOdobxXpw]", re.ASCII)
_GO_TYPES = type_table(
    any="vw", type="T", bool="t", character="cUq", string="sqxX", float="eEfFgGbxX", integer="OdobxX", pointer="dobxXp"
)
_GO_USE = re.compile(r"(?:\[(\d+)\])?([*A-Za-z])")

_RUBY_KEY = rf"(?:<[^>]{{0,200}}+>|{_NUMBER}\$)?"
_RUBY_SIZE = rf"(?:\*(?:{_NUMBER}\$)?|\d*+)"
_RUBY = re.compile(
    rf"%[-+ #0]*+{_RUBY_KEY}[-+ #0]*+{_RUBY_SIZE}{_RUBY_KEY}(?:\.{_RUBY_SIZE})?{_RUBY_KEY}"
    r"(?:\{[^}]{0,200}+\}|[diuoxXbBfgGeEaAcsp])|%[%\n]",
    re.ASCII,
)
_RUBY_TYPES = type_table(integer="diuoxXbB", float="fgGeEaA", character="c", string="s}", object="p")
_RUBY_USE = re.compile(r"(\*)(?:(\d+)\$)?|<([^>]*)>|\{([^}]*)\}|(\d+)\$")

_D_SIZE = rf"(?:\*(?:{_NUMBER}\$)?|\d*+)"
_D = re.compile(
    rf"%%|%(?:(?P<position>{_NUMBER})(?::(?P<last>[1-9]\d?))?\$)?[-+ 0#=]*+"
    rf"(?P<sizes>{_D_SIZE}(?:\.{_D_SIZE})?(?:,(?:\*|\d*+)\??)?)"
    r"(?P<letter>[scdubxXoeEfFgGaAr]|\((?:%[^)]|[^%]){0,200}+%\))",
    re.ASCII,
)
_D_TYPES = type_table(
    any="s", character="cdubxXor", integer="dubxXoeEfFgGaAr", float="eEfFgGaAr", pointer="xX", list="("
)

_PASCAL = re.compile(
    r"%%|%(?:(?P<index>\d{0,9}):)?-?(?P<sizes>(?:\*|\d*+)(?:\.(?:\*|\d++))?)(?P<letter>[duxefgnmsp])",
    re.ASCII | re.IGNORECASE,
)
_PASCAL_TYPES = type_table(integer="dux", float="efgnm", string="s", pointer="p")


def _scan_go(text: str) -> Iterator[Scanned]:
    for match in matches(_GO, text, "%", _ADVICE):
        found = _GO_USE.findall(match[0])
        uses = tuple(Taken(int(index) if index else None, _GO_TYPES.get(sign, INTEGER)) for index, sign in found)
        yield Scanned(match.start(), match[0], uses, match[0][-1], match[0][-1] in "pw")


def _number_go(text: str, keys: list[str]) -> str:
    positions = iter(keys)
    return _GO_USE.sub(lambda use: f"[{next(positions)}]{use[2]}", text)


def _scan_ruby(text: str) -> Iterator[Scanned]:
    for match in matches(_RUBY, text, "%", _ADVICE):
        letter, found = match[0][-1], _RUBY_USE.findall(match[0])
        keys = [int(position) if position else "".join(names) for star, _, *names, position in found if not star]
        if len(keys) > 1:
            raise FormatError(f"{match[0]} names its argument twice", match[0])
        uses = [Taken(int(position) if position else None, INTEGER) for star, position, *_ in found if star]
        if letter in _RUBY_TYPES:
            uses.append(Taken(keys[0] if keys else None, _RUBY_TYPES[letter]))
        yield Scanned(match.start(), match[0], tuple(uses), letter.replace("}", "s"))


def _scan_d(text: str) -> Iterator[Scanned]:
    for match in matches(_D, text, "%", _ADVICE):
        if match[0] == "%%":
            yield Scanned(match.start(), match[0])
            continue
        letter = match["letter"]
        types = frozenset({"".join(re.findall(r"%\W*(\w)", letter))}) if letter[0] == "(" else _D_TYPES[letter]
        uses = [
            Taken(int(position) if position else None, INTEGER if sign == "*" else _D_TYPES["c"])
            for sign, position in re.findall(r"([*?])(\d*)", match["sizes"])
        ]
        first = int(match["position"] or 0)
        uses += (Taken(key or None, types) for key in range(first, int(match["last"] or first) + 1))
        yield Scanned(match.start(), match[0], tuple(uses), letter[0])


def _number_d(text: str, keys: list[str]) -> str:
    return "" if re.search(r",\*|\?", text) else number_printf(text, keys)


def _scan_pascal(text: str) -> Iterator[Scanned]:
    unnumbered = count()
    for match in matches(_PASCAL, text, "%", _ADVICE):
        if match[0] == "%%":
            yield Scanned(match.start(), match[0])
            continue
        letter, stated = match["letter"].lower(), match["index"] is not None
        uses = [Taken(next(unnumbered), INTEGER, True) for _ in range(match["sizes"].count("*"))]
        uses.append(Taken(int(match["index"] or 0) if stated else next(unnumbered), _PASCAL_TYPES[letter], not stated))
        yield Scanned(match.start(), match[0], tuple(uses), letter)


def _number_pascal(text: str, keys: list[str]) -> str:
    return f"%{keys[0]}:{text[1:]}" if len(keys) == 1 else ""


FORMATS = (
    Format("go", "%", _scan_go, _number_go, mixing="follows", omits="none"),
    Format("ruby", "%", _scan_ruby, number_printf, omits="named"),
    Format("d", "%", _scan_d, _number_d, mixing="follows", omits="none", tolerates=is_passed_over),
    Format("object-pascal", "%", _scan_pascal, _number_pascal, first=0),
)
