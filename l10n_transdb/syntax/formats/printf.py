"""printf and the many dialects that differ from it only in their flags, sizes and conversion letters."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from l10n_transdb.syntax.formats.base import (
    ANY,
    INTEGER,
    Format,
    Scanned,
    Signature,
    Taken,
    Types,
    matches,
    type_table,
)

POSITION = r"(?:0*+(?P<position>[1-9]\d{0,8})\$)?"
_STAR = r"\*(?:0*+[1-9]\d{0,8}\$)?"
_STARRED = rf"(?P<stars>(?:{_STAR}|\d*+)(?:\.(?:{_STAR}|\d*+))?)"
_PLAINLY_STARRED = r"(?P<stars>(?:\*|\d*+)(?:\.(?:\*|\d*+))?)"
_FIXED = r"\d*+(?:\.\d*+)?"
_WIDTHS = "(?:8|16|32|64)"
_C_SIZE = rf"(?P<size>hh?|ll?|[LqjzZt]|wf?{_WIDTHS})?"
_C_MACRO = rf"<PRI(?P<macro>[diouxX](?:(?:LEAST|FAST)?{_WIDTHS}|MAX|PTR))>"
_C_TYPES = type_table(
    integer="di", unsigned="ouxXb", float="eEfFgGaA", character="cC", string="sS", pointer="p", count="n", object="@"
)


@dataclass(frozen=True, slots=True)
class PrintfScanner:
    """`grammar` is what follows the percent sign.

    Its groups are `conversion` and any of `name`, `position`, `stars`, `size` and `foreign`.
    A conversion with no types takes no argument. Where a star cannot state a position, it is the one that the
    directive states, and the value follows.
    """

    grammar: str
    types: Mapping[str, Types] | Callable[[re.Match[str]], Types | None]

    def __call__(self, text: str) -> Iterator[Scanned]:
        for match in matches(re.compile(f"%(?:{self.grammar})", re.ASCII), text, "%", "a percent sign is written %%"):
            groups = match.groupdict()
            types = self.types(match) if callable(self.types) else self.types.get(groups["conversion"])
            stars = re.findall(r"\*(\d*)", groups.get("stars") or "")
            uses = [Taken(int(star) if star else None, INTEGER) for star in stars]
            position = groups.get("position")
            if types is not None:
                uses.append(Taken(int(position) if position else groups.get("name"), types))
            if position and _PLAINLY_STARRED in self.grammar:
                uses = [Taken(key, use.types) for key, use in enumerate(uses, int(position))]
            conversion = groups["conversion"] or ("d" if types == INTEGER or groups.get("macro") else "")
            yield Scanned(match.start(), match[0], tuple(uses), conversion, bool(groups.get("foreign")))


def number_printf(text: str, keys: list[str]) -> str:
    """
    >>> number_printf("%-*d", ["2", "3"])
    '%3$-*2$d'
    """
    stars = iter(keys)
    rest = re.sub(r"\*(?:\d+\$)?", lambda _: f"*{next(stars, '')}$", re.sub(r"^%(?:\d+\$)?", "", text))
    return f"%{keys[-1]}${rest}"


def _number_unstarred(text: str, keys: list[str]) -> str:
    """Where a star has no position of its own, it takes the one that the directive states."""
    return f"%{keys[0]}${text[1:]}"


def _sized(types: Types | None, size: str | None) -> Types | None:
    return frozenset(f"{size} {name}" for name in types) if types and size else types


def _c_types(match: re.Match[str]) -> Types | None:
    if macro := match["macro"]:
        return _sized(_C_TYPES[macro[0]], "j" if macro[1:] == "MAX" else macro[1:])
    letter, size = match["conversion"], match["size"] or ""
    size = {"L": "ll", "q": "ll", "Z": "z"}.get(size, size.replace("wf", "FAST").lstrip("w"))
    if letter in "cs":
        size = "l" if size in ("l", "ll") else ""
    elif letter in "CS":
        size = "l"
    elif letter in "p@" or (letter in "eEfFgGaA" and size != "ll"):
        size = ""
    return _sized(_C_TYPES.get(letter), size)


def _c(name: str, more: str = "") -> Format:
    conversion = f"(?P<conversion>[diouxXbeEfFgGaAcCsSpnm%{more}])"
    grammar = rf"{POSITION}[-+ #0'I]*+{_STARRED}(?:{_C_MACRO}|(?P<foreign>l(?=[eEfFgGaA]))?{_C_SIZE}{conversion})"
    return Format(name, "%", PrintfScanner(grammar, _c_types), number_printf, gaps=0, omits="last")


def _python_types(match: re.Match[str]) -> Types | None:
    if match["conversion"] in "sr" and re.search(r"\.0+$", match["stars"]):
        return ANY
    if match["conversion"] == "%" and match["name"] is not None:
        return frozenset({"nothing"})
    return _PYTHON_TYPES.get(match["conversion"])


def _lone_percent(source: Signature, translation: Signature) -> str:
    """msgfmt reads "% %" as one percent sign, and Python refuses it."""

    def has_one(reading: Signature) -> bool:
        return any(each.text[-1] == "%" and each.text != "%%" for each in reading.directives)

    return "has a lone %; a percent sign is written %%" if has_one(translation) and not has_one(source) else ""


_PYTHON_TYPES = type_table(integer="diouxX", float="eEfFgG", character="c", string="sra")
_PYTHON = (
    rf"(?:\((?P<name>(?:[^()]|\([^()]*+\)){{0,200}}+)\))?[-+ #0]*+{_PLAINLY_STARRED}[hlL]?"
    r"(?P<conversion>[diouxXeEfgGcrs%]|(?P<foreign>[aF]))"
)


def _perl_types(match: re.Match[str]) -> Types | None:
    letter = match["conversion"]
    size = {"L": "ll", "q": "ll", "I64": "ll", "I32": "", "I": "V"}.get(match["size"], match["size"])
    if match["vector"]:
        return frozenset({"vector"})
    if letter in "DUO":
        size = "V"
    return _sized(_PERL_TYPES.get(letter), size if letter not in "csp_" else "")


_PERL_TYPES = type_table(
    integer="diD", unsigned="uboxXUO", float="eEfFgG", character="c", string="s", pointer="p", count="n", vector="_"
)
_PERL = (
    rf"{POSITION}[-+ #0]*+(?P<vector>v)?{_STARRED}(?P<size>ll|I64|I32|[hl](?![eEfFgG])|[qLVI])?"
    r"(?P<conversion>[diDuboxXUOeEfFgGcspn_%])"
)
_BOOST_TYPES = type_table(integer="diouxX", float="eEfgG", character="cC", pointer="p", any="sS")
_BOOST = (
    r"%|(?P<bar>\|)?(?:(?P<position>[1-9]\d{0,8})(?:(?P<bare>%)|\$))?"
    rf"(?(bare)|[-+ #0'_=hl]*+{_STARRED}[hlL]*+(?:(?P<conversion>[diouxXeEfgGcCpsSnt]|T.)|(?(bar)|(?!))))(?(bar)\|)"
)


def _boost_types(match: re.Match[str]) -> Types | None:
    return None if match[0] == "%%" else _BOOST_TYPES.get(match["conversion"] or "s")


def _number_boost(text: str, keys: list[str]) -> str:
    return "%|" + number_printf("%" + text[2:], keys)[1:] if text[1] == "|" else number_printf(text, keys)


def _tcl_types(match: re.Match[str]) -> Types | None:
    letter = match["conversion"] or "%"
    return _sized(_C_TYPES.get(letter), "h" if match["size"] == "h" and letter in "diouxX" else "")


def _gcc_types(match: re.Match[str]) -> Types | None:
    letter = match["conversion"]
    if letter is None:
        return None
    if letter in "dioux":
        return _sized(_C_TYPES[letter], re.sub("[^lwzt]", "", match["size"]))
    return _C_TYPES[letter] if letter in "csp" else frozenset({"D" if letter == "J" else letter})


def _keeps(shown: str) -> Callable[[Signature, Signature], str]:
    """For a directive that takes no argument but shows something: the last error, or the place in the source."""

    def objection(source: Signature, translation: Signature) -> str:
        ours, theirs = (any(each.text == shown for each in side.directives) for side in (source, translation))
        return "" if ours == theirs else f"lacks {shown}" if ours else f"has {shown}, and the source does not"

    return objection


_GCC = (
    rf"[%<>'m]|{POSITION}(?P<size>[qlw+#]{{0,6}}+)(?P<stars>\.(?:\d++|{_STAR})(?=s))?"
    r"(?P<conversion>[csdiouxpHJKDFTEACLOPQV])"
)
_GFC = PrintfScanner(rf"%|{POSITION}(?P<size>l(?=[diu])|)(?P<conversion>[CLcsdiu])", _gcc_types)


def _scan_gfc(text: str) -> Iterator[Scanned]:
    """`%C` has a position, which the later ones count, but takes no argument."""
    position, placed = 0, []
    for found in _GFC(text):
        position = int(found.uses[0].key or position + 1) if found.uses else position
        placed.append((position, found))
    idle = sorted({position for position, found in placed if found.conversion == "C"})
    for position, found in placed:
        uses = (Taken(position - bisect_left(idle, position), use.types, use.key is None) for use in found.uses)
        yield found._replace(uses=() if found.conversion == "C" else tuple(uses))


def _simple(grammar: str, letters: str = "", **types: str) -> PrintfScanner:
    """A dialect whose types follow from the conversion letter alone. `letters` take no argument."""
    conversions = re.escape("".join(types.values()) + letters)
    return PrintfScanner(f"%|{grammar}(?P<conversion>[{conversions}])", type_table(**types))


def _guessed_types(match: re.Match[str]) -> Types | None:
    letter = (match["macro"] or match["conversion"])[0]
    return INTEGER if letter in "diouxX" else _C_TYPES.get("s" if letter == "r" else letter)


def _guessed(name: str, fixed: bool) -> Format:
    """For a message with no flag: what C or Python would read, with their differences evened out."""
    grammar = (
        rf"(?:\((?P<name>[^()]{{0,200}}+)\)|{POSITION})[-+ #0'I]*+{_STARRED}"
        rf"(?:{_C_MACRO}|(?:I64|{_C_SIZE})(?P<conversion>[diouxXeEfFgGaAcCsSpnmr@%]))"
    )
    return Format(
        name, "%", PrintfScanner(grammar, _guessed_types), omits="named" if fixed else "any", objects=_lone_percent
    )


GUESSED_C, GUESSED_PYTHON = _guessed("printf", fixed=False), _guessed("python", fixed=True)
_LISP_TYPES = {"character": "c", "string": "s", "object": "S"}

FORMATS = (
    _c("c"),
    _c("objc", "@"),
    Format("python", "%", PrintfScanner(_PYTHON, _python_types), omits="named", hides=True, objects=_lone_percent),
    Format(
        "javascript",
        "%",
        _simple(rf"{POSITION}[-+ 0I]*+{_FIXED}", "%", integer="bdoxX", float="f", character="c", string="s", any="j"),
        hides=True,
    ),
    Format(
        "php",
        "%",
        _simple(
            rf"{POSITION}(?:[- 0]|'.|(?P<foreign>\+))*+\d*+(?:\.\d++)?l?",
            integer="bduoxX",
            float="eEfFgGhH",
            character="c",
            string="s",
        ),
        _number_unstarred,
        mixing="apart",
    ),
    Format(
        "awk",
        "%",
        _simple(
            rf"{POSITION}[-+ #0]*+{_STARRED}",
            "%",
            integer="di",
            unsigned="ouxX",
            float="eEfgG",
            character="c",
            string="s",
        ),
        number_printf,
    ),
    Format(
        "lua",
        "%",
        _simple(
            rf"(?P<foreign>[-+#]*+){_FIXED}", integer="diouxX", float="aAeEfgG", character="c", string="s", quoted="q"
        ),
        omits="none",
    ),
    Format(
        "elisp",
        "%",
        _simple(rf"{POSITION}[-+ #0]*+{_PLAINLY_STARRED}", "%", integer="dioxX", float="eEfgG", **_LISP_TYPES),
        _number_unstarred,
        mixing="follows",
    ),
    Format(
        "librep",
        "%",
        _simple(rf"{POSITION}[-+ ^0]*+{_FIXED}", "%", integer="doxX", **_LISP_TYPES),
        number_printf,
        mixing="follows",
    ),
    Format("modula2", "%", _simple(r"-?0?\d*+", integer="d", unsigned="ux", character="c", string="s"), omits="none"),
    Format(
        "tcl",
        "%",
        PrintfScanner(
            rf"%|{POSITION}[-+ #0]*+{_PLAINLY_STARRED}(?P<size>[hl])?(?P<conversion>[csdiouxXeEfgG])", _tcl_types
        ),
        _number_unstarred,
    ),
    Format("perl", "%", PrintfScanner(_PERL, _perl_types), number_printf, mixing="apart"),
    Format("boost", "%", PrintfScanner(_BOOST, _boost_types), _number_boost),
    Format("gcc-internal", "%", PrintfScanner(_GCC, _gcc_types), number_printf, objects=_keeps("%m")),
    Format("gfc-internal", "%", _scan_gfc, gaps=0, omits="last", objects=_keeps("%C")),
)
