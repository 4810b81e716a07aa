"""Languages with fields in braces: Python's `str.format`, C++, C#, Rust and libintl-perl."""

import re
from collections.abc import Iterator
from dataclasses import replace

from l10n_transdb.syntax.formats.base import (
    ANY,
    INTEGER,
    Format,
    FormatError,
    Scanned,
    Signature,
    Taken,
    Types,
    matches,
    type_table,
)

_ESCAPES = r"\{\{|\}\}|"
_NAME = r"(?:[^\W\d]\w*+|\d{1,9})"
_PYTHON_PATH = r"(?:\.\w++|\[[^\[\]{}]++\])*+"
_PYTHON = re.compile(
    rf"{_ESCAPES}\}}|\{{(?P<key>{_NAME}?)(?P<path>{_PYTHON_PATH})(?P<cast>![rsa])?"
    rf"(?::(?P<spec>(?:[^{{}}]|\{{{_NAME}?{_PYTHON_PATH}\}})*+))?\}}"
)
_PYTHON_SPEC = re.compile(r"(?:.?[<>=^])?[-+ ]?#?\d*(?:\.\d+)?[bcdoxXneEfFgG%]?|\{[^{}]*\}")
_INDEX = r"(?:0|[1-9]\d{0,8})"
_CPP = re.compile(
    rf"{_ESCAPES}\{{(?P<key>{_INDEX}?)(?::(?:[^{{}}]?[<>^])?(?P<signed>[-+ ]?#?0?)"
    rf"(?:[1-9]\d*+|\{{(?P<width>{_INDEX}?)\}})?(?P<point>\.(?:\d++|\{{(?P<precision>{_INDEX}?)\}}))?"
    r"(?P<local>L?)(?P<letter>[bBdoxXaAeEfFgGcsp]?))?\}",
    re.ASCII,
)
_CPP_TYPES = type_table(
    integer="bBdoxXc", float="aAeEfFgG", character="bBdoxXc", bool="bBdoxXs", string="s", pointer="p"
)
_CPP_SHOWN_AS = type_table(as_integer="bBdoxX", as_float="aAeEfFgG", as_character="c", as_string="s", as_pointer="p")
_CPP_ALL = frozenset().union(*_CPP_TYPES.values())
_CSHARP = re.compile(_ESCAPES + r"\{(?P<key>\d{1,9})(?:,-?\d++)?(?::(?P<spec>[^}]{0,200}+))?\}", re.ASCII)
_RUST = re.compile(
    rf"{_ESCAPES}\}}|\{{(?P<key>{_NAME}?)(?::(?:.?[<>^])?[-+]?#?\d*+(?:\.\d++)?(?:\?|(?P<foreign>[xXobeEp]\??))?)?\s*+\}}"
)
_PERL = re.compile(r"\{([A-Za-z_]\w*+)\}", re.ASCII)


def _key(written: str) -> int | str | None:
    return int(written) if written.isdecimal() else written or None


def number_braces(text: str, keys: list[str]) -> str:
    """
    >>> number_braces("{:>{}}", ["0", "1"])
    '{0:>{1}}'
    """
    positions = iter(keys)
    return re.sub(r"\{(\w*)", lambda field: "{" + next(positions, field[1]), text)


def _scan_python(text: str) -> Iterator[Scanned]:
    for match in matches(_PYTHON, text, "{}"):
        if match["key"] is None:
            yield Scanned(match.start(), match[0])
            continue
        spec = match["spec"] or ""
        uses = [Taken(_key(key)) for key in (match["key"], *re.findall(r"\{(\w*)", spec))]
        foreign = bool(match["cast"]) or not (match["key"] and match[0].isascii() and _PYTHON_SPEC.fullmatch(spec))
        conversion = spec[-1] if spec[-1:].isalpha() and "%" not in spec else ""
        yield Scanned(match.start(), match[0], tuple(uses), conversion, foreign)


def _lone_brace(source: Signature, translation: Signature) -> str:
    """msgfmt reads it as text, and the libraries refuse it."""
    ours, theirs = (any(each.text == "}" for each in side.directives) for side in (source, translation))
    return "has a lone }; the sign itself is written }}" if theirs and not ours else ""


def _asks_for_more(source: Signature, translation: Signature) -> str:
    """An attribute, an index or a type that the argument may not have."""

    def needs(reading: Signature) -> dict[tuple[str, str], str]:
        fields = ((each, match) for each in reading.directives if (match := _PYTHON.match(each.text)))
        return {(each.key, need): each.text for each, match in fields for need in (match["path"], each.conversion)}

    promised = needs(source)
    asked = (text for (key, need), text in needs(translation).items() if need and (key, need) not in promised)
    return next(
        (f"has {text}, which asks for what the source does not promise" for text in asked),
        _lone_brace(source, translation),
    )


def _respelled(source: Signature, translation: Signature) -> str:
    """msgfmt wants each field letter for letter, in the strings that it can read."""
    keys = {each.key for each in translation.directives if each.syntax != "escape"}
    ours, theirs = ({each.text for each in side.directives if each.key in keys} for side in (source, translation))
    if ours != theirs and not source.foreign:
        return f"differs from the source in {min(ours ^ theirs)}, which msgfmt wants letter for letter"
    return _asks_for_more(source, translation)


def _scan_cpp(text: str) -> Iterator[Scanned]:
    for match in matches(_CPP, text, "{}"):
        if match["key"] is None:
            yield Scanned(match.start(), match[0])
            continue
        sizes = (Taken(_key(size), INTEGER) for size in match.group("width", "precision") if size is not None)
        yield Scanned(
            match.start(), match[0], (Taken(_key(match["key"]), _cpp_types(match)), *sizes), match["letter"] or ""
        )


def _cpp_types(match: re.Match[str]) -> Types:
    letter = match["letter"] or ""
    types = _CPP_TYPES.get(letter, _CPP_ALL)
    if match["signed"] and "as_integer" not in _CPP_SHOWN_AS.get(letter, ()):
        types &= {"integer", "float"}
    if match["point"]:
        types &= {"float", "string"}
    if match["local"]:
        types -= {"string", "pointer"}
    if not types:
        raise FormatError(f"the options of {match[0]} fit no type", match[0])
    return ANY if types == _CPP_ALL else types


def _cpp_fits(source: Types, translation: Types) -> bool:
    return translation == ANY or (source != ANY and source <= translation)


def _shown_otherwise(source: Signature, translation: Signature) -> str:
    def shown(reading: Signature, key: str) -> set[Types]:
        return {_CPP_SHOWN_AS[each.conversion] for each in reading.directives if each.key == key and each.conversion}

    keys = {each.key: each.text for each in translation.directives}
    others = (text for key, text in keys.items() if shown(translation, key) - shown(source, key))
    return next((f"has {text}, which shows the argument as another type than the source" for text in others), "")


def _scan_csharp(text: str) -> Iterator[Scanned]:
    for match in matches(_CSHARP, text, "{}"):
        numeric = re.fullmatch(r"[NDFP]\d*", match["spec"] or "", re.IGNORECASE)
        yield Scanned(
            match.start(), match[0], (Taken(int(match["key"])),) if match["key"] else (), "d" if numeric else ""
        )


def _below_highest(key: int | str, source: Signature, translation: Signature) -> bool:
    """C# only needs as many arguments as the highest index."""
    other = translation if key in source.arguments else source
    return int(key) < max(map(int, other.arguments), default=-1)


def _scan_rust(text: str) -> Iterator[Scanned]:
    for match in matches(_RUST, text, "{}"):
        uses = () if match["key"] is None else (Taken(_key(match["key"])),)
        yield Scanned(match.start(), match[0], uses, foreign=bool(match["foreign"]))


def _scan_perl(text: str) -> Iterator[Scanned]:
    return (Scanned(match.start(), match[0], (Taken(match[1]),)) for match in _PERL.finditer(text))


def _is_added(key: int | str, source: Signature, translation: Signature) -> bool:
    """libintl-perl prints a name that it does not know as it stands."""
    return key not in source.arguments


GUESSED_BRACES = Format("python-brace", "{", _scan_python, number_braces, "brace", first=0, objects=_asks_for_more)

FORMATS = (
    replace(GUESSED_BRACES, objects=_respelled),
    Format("c++", "{", _scan_cpp, number_braces, "brace", first=0, fits=_cpp_fits, objects=_shown_otherwise),
    Format("csharp", "{", _scan_csharp, syntax="brace", first=0, tolerates=_below_highest),
    Format("rust", "{", _scan_rust, number_braces, "brace", first=0, omits="one", objects=_lone_brace),
    Format("perl-brace", "{", _scan_perl, syntax="brace", tolerates=_is_added),
)
