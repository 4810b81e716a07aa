"""Reading printf strings strictly, as the formatting function and `msgfmt -c` do."""

import re
from dataclasses import dataclass, field
from itertools import count

_POSITION = r"(?:(?P<position>[1-9]\d{0,3})\$)?"
_SIZES = r"(?P<sizes>(?:\*(?:[1-9]\d{0,3}\$)?|\d*)(?:\.(?:\*(?:[1-9]\d{0,3}\$)?|\d*))?)"
_C = r"<PRI[diouxX]\w+>|(?:hh?|ll?|[Lqjzt])?[diouxXeEfFgGaAcspn]|[mCS%]"
_GRAMMARS = {
    "c": rf"%(?:%|{_POSITION}[-+ #0'I]*+{_SIZES}(?P<conversion>{_C}))",
    "python": r"%(?:%|(?:\((?P<name>[^()]*)\))?[-+ #0]*+(?P<sizes>(?:\*|\d*)(?:\.(?:\*|\d*))?)"
    r"[hlL]?(?P<conversion>[diouxXeEfgGcrs%]))",
    "javascript": rf"%(?:%|{_POSITION}[-+ 0I]*+(?P<sizes>\d*(?:\.\d*)?)(?P<conversion>[csbdoxXfj%]))",
    "php": rf"%(?:%|{_POSITION}(?:[- 0]|'.)*+(?P<sizes>\d*(?:\.\d+)?)l?(?P<conversion>[bduoxXefcs]))",
    "any": rf"%(?:%|(?:\((?P<name>[^()]*)\)|{_POSITION})[-+ #0'I]*+{_SIZES}(?P<conversion>I64[diuxX]|{_C}|[r@]))",
}
_PATTERNS = {name: re.compile(grammar + "|(?P<stray>%)", re.ASCII) for name, grammar in _GRAMMARS.items()}


@dataclass(frozen=True, slots=True)
class Argument:
    text: str
    type: str


@dataclass(slots=True)
class PrintfArguments:
    """The arguments that a string takes, by name or position, or the `fault` that makes it unusable."""

    arguments: dict[str, Argument] = field(default_factory=dict)
    numbered: bool = False
    fault: str = ""
    culprit: str = ""
    loose_percent: str = ""
    """Such as "% %", which msgfmt reads as one percent sign and Python refuses."""


def grammar_of(flags: frozenset[str]) -> str:
    return next((name for name in ("python", "c", "javascript", "php") if f"{name}-format" in flags), "any")


def read_printf(text: str, grammar: str) -> PrintfArguments:
    """
    >>> read_printf("%2$s: %1$lu", "c").arguments
    {'2': Argument(text='%2$s', type='string'), '1': Argument(text='%1$lu', type='l unsigned')}
    """
    reading, styles = PrintfArguments(), set()
    positions = map(str, count(1))
    for match in _PATTERNS[grammar].finditer(text):
        groups = match.groupdict()
        if groups["stray"]:
            culprit = text[match.start() : match.start() + 4].split("\n")[0]
            return PrintfArguments(
                fault=f"'{culprit}' is not a valid placeholder; a percent sign is written %%", culprit=culprit
            )
        if groups["conversion"] == "%":
            reading.loose_percent = match[0]
        if groups["conversion"] in (None, "m", "%") and groups.get("name") is None:
            continue
        uses = [(star, None, "d") for star in re.findall(r"\*(\d*)", groups["sizes"])]
        for position, name, conversion in [*uses, (groups.get("position"), groups.get("name"), groups["conversion"])]:
            styles.add("named" if name is not None else "numbered" if position else "unnamed")
            key = f"({name})" if name is not None else position or next(positions)
            argument = Argument(match[0], _type_of(conversion, grammar))
            earlier = reading.arguments.setdefault(key, argument)
            if earlier.type != argument.type and (grammar != "any" or name is None):
                reading.fault = f"{earlier.text} and {argument.text} use one argument as two types"
    if len(styles) > 1 and grammar != "php":
        reading.fault = f"it mixes {' and '.join(sorted(styles))} placeholders"
    reading.numbered = "numbered" in styles
    return reading


def _type_of(conversion: str, grammar: str) -> str:
    size, letter = (conversion[5:-1], conversion[4]) if conversion[0] == "<" else (conversion[:-1], conversion[-1])
    if letter in "eEfFgGaA":
        return "long float" if size in ("L", "ll", "q") and grammar == "c" else "float"
    if letter in "diouxXb":
        return f"{size} {'integer' if letter in 'di' else 'unsigned'}".strip() if grammar == "c" else "integer"
    kind = {"s": "string", "r": "string", "c": "character"}.get(letter, letter)
    return f"{size} {kind}".strip()
