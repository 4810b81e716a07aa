"""Java's `MessageFormat`, with its apostrophes and choices, and its `Formatter`."""

import re
from collections.abc import Iterator

from l10n_transdb.syntax.formats.base import ANY, Format, FormatError, Scanned, Taken, Types, matches, type_table
from l10n_transdb.syntax.formats.printf import POSITION
from l10n_transdb.syntax.message import MAX_NESTING

_TOKEN = re.compile(r"''|'(?:[^']|'')*+'?|[{}]")
_ELEMENT = re.compile(r"(\d{1,9})(?:,(time|date|number|choice)(?:,(.*))?)?", re.DOTALL | re.ASCII)
_NUMBER_STYLE = re.compile(r"currency|percent|integer|(?:'[^']*+'|[^'#0])*+[#0].*", re.DOTALL)
_CHOICE = re.compile(r"((?:'[^']*+'|[^'<#≤|])*+)([<#≤]?)((?:'[^']*+'?|[^'|])*+)\|?")
_NUMBER, _DATE = frozenset({"number"}), frozenset({"date"})

_PRINTF = re.compile(
    rf"%(?:(?P<previous><)|{POSITION})(?P<flags>[-#+ 0,(]*+)(?P<width>\d*+)(?P<precision>\.\d++)?"
    r"(?P<letter>[bBhHsScCdoxXeEfgGaA%n]|[tT](?=[HIklMSLNpzZsQBbhAaCYyjmdeRTrDFc]))(?:(?<=[tT]).)?",
    re.ASCII,
)
_PRINTF_TYPES = type_table(any="bBhHsS", character="cC", integer="doxX", float="eEfgGaA", date="tT")
# The flags that each conversion allows; "w" stands for a width and "." for a precision.
_ALLOWED = {
    **dict.fromkeys("bBhHsS", "-#w."),
    **dict.fromkeys("cCtT%", "-w"),
    **dict.fromkeys("oxX", "-#+ 0(w"),
    **dict.fromkeys("eEf", "-#+ 0,(w."),
    **dict.fromkeys("gG", "-+ 0,(w."),
    **dict.fromkeys("aA", "-#+ 0w."),
    "d": "-+ 0,(w",
    "n": "",
}


def _scan_message(text: str, depth: int = 0) -> Iterator[Scanned]:
    if depth > MAX_NESTING:
        raise FormatError(f"its choices are nested more than {MAX_NESTING} deep")
    at = 0
    while token := _TOKEN.search(text, at):
        at = token.end()
        if token[0] == "}":
            raise FormatError("it has a } that closes nothing; the sign itself is written '}'", "}")
        if token[0] == "{":
            at = _element_end(text, token.start())
            yield _element(token.start(), text[token.start() : at], depth)
        elif "{" in token[0] or "}" in token[0]:
            yield Scanned(token.start(), token[0])


def _element_end(text: str, start: int) -> int:
    depth = 0
    for brace in re.compile("[{}]").finditer(text, start):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            return brace.end()
    raise FormatError("it has a { that is not closed; the sign itself is written '{'", "{")


def _element(start: int, text: str, depth: int) -> Scanned:
    match = _ELEMENT.fullmatch(text[1:-1])
    if match is None or (match[2] == "number" and match[3] is not None and not _NUMBER_STYLE.fullmatch(match[3])):
        raise FormatError(f"'{text[:40]}' is not a valid placeholder", text)
    uses = [Taken(int(match[1]), {None: ANY, "time": _DATE, "date": _DATE}.get(match[2], _NUMBER))]
    if match[2] == "choice":
        for _, pattern in choices(match[3] or ""):
            uses += (use for found in _scan_message(pattern, depth + 1) for use in found.uses)
    return Scanned(start, text, tuple(uses), "d" if match[2] == "number" else "")


def choices(style: str) -> Iterator[tuple[str, str]]:
    """The limit of each choice, and its text without one level of quoting.

    >>> list(choices("0#none|1<it''s {0}"))
    [('0#', 'none'), ('1<', "it's {0}")]
    """
    for match in _CHOICE.finditer(style):
        if match[0] and not (match[1] and match[2]):
            if match[2] or match.end() < len(style) or match[0].endswith("|"):
                raise FormatError(f"the choice '{match[0][:40]}' does not start with a number and # or <", match[0])
        elif match[0]:
            yield match[1] + match[2], re.sub("'('?)", r"\1", match[3])


def _scan_printf(text: str) -> Iterator[Scanned]:
    following, previous = 1, 0
    first_types: dict[int, Types] = {}
    for match in matches(_PRINTF, text, "%"):
        letter = match["letter"]
        options = match["flags"] + ("w" if match["width"] else "") + (match["precision"] or "")[:1]
        if not set(options) <= set(_ALLOWED[letter]) or (match["previous"] and not previous):
            raise FormatError(f"'{match[0]}' is not a valid placeholder; a percent sign is written %%", match[0])
        if letter in "%n":
            yield Scanned(match.start(), match[0])
            continue
        if match["position"]:
            previous = int(match["position"])
        elif not match["previous"]:
            previous, following = following, following + 1
        types = _PRINTF_TYPES[letter]
        use = Taken(previous, types, implied=not match["position"])
        yield Scanned(match.start(), match[0], (use,), letter, foreign=first_types.setdefault(previous, types) != types)


def _number_printf(text: str, keys: list[str]) -> str:
    return f"%{keys[0]}${text[1:].removeprefix('<')}"


FORMATS = (
    Format("java", "{", _scan_message, syntax="brace", first=0, doubled="'"),
    Format("java-printf", "%", _scan_printf, _number_printf),
)
