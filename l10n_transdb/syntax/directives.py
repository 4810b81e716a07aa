"""Finding what formatting functions replace: printf, Python, Qt, shell and template placeholders, strftime fields."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import count

from l10n_transdb.syntax.message import Dialect, Directive, PercentSyntax

PYTHON_HINT = "python-project"
"""Not a gettext flag: says that the rest of the catalog is Python's, so `%s` cannot become `%1$s`."""

_NUMBERED_PRINTF = ("c", "objc", "php", "perl", "awk", "tcl", "java-printf", "boost", "ruby", "gcc-internal", "elisp")
_FIXED_PRINTF = ("python", "javascript", "lua")
_QT = ("qt", "qt-plural", "kde", "kde-kuit")

_PRINTF = re.compile(
    r"%%|%(?:\((?P<name>[^()%\n]{0,100})\)|(?P<position>[1-9]\d{0,3})\$)?(?P<flags>[-+#0' ]{0,6})"
    r"(?P<width>\*(?:\d{1,4}\$)?|\d{0,9})(?P<precision>\.(?:\*(?:\d{1,4}\$)?|\d{0,9}))?"
    r"(?P<conversion><PRI[diouxX]\w+>|(?:hh?|ll?|[Lqjzt]|I64)?[diouxXeEfFgGaAcspr]|[mCS@])",
    re.ASCII,
)
_QT_ARGUMENT = re.compile(r"%L?([1-9][0-9]?|n(?![a-z]))")
_ONLY_QT = re.compile(r"%L?(?:1(?![\d$]|\.\d+[a-z])|[2-9](?![\d$]|\.\d+[a-z]|[lhjz]*[diuxXsfgc]))")
_TIME_FIELD = re.compile(r"%%|%[-_0^#:]?[EO]?[aAbBcCdDeFfgGhHIjklmMnpPrRsStTuUVwWxXyYzZ]")
_ONLY_TIME = re.compile(r"%[-_0^]?[EO]?[aAbBDHIklmMpPRSTyYZ](?![A-Za-z]{2}|[a-z])|%[-_][de]\b")
_NOT_TIME = re.compile(r"%(?:\d\$|\(|[-\d.]*(?:l*[sui]|(?:ll?|z)[dxXof])|\d)")
_ENVIRONMENT = re.compile(r"%[A-Z][A-Z_]{2,}%")

_FIELD = (
    r"\{(?P<field>(?:[^\W\d]\w*|\d{1,4})?)(?:\.\w+|\[[^\[\]{}]+\])*"
    r"(?:![rsa])?(?::(?P<spec>(?:[^{}\n]|\{\w*\}){0,40}))?\}"
)
_DECLARED_BRACES = re.compile(r"\{\{|\}\}|" + _FIELD)
_GUESSED_BRACES = re.compile(
    r"\{\{-?\s*(?P<variable>[\w$.]+)[^{}\n]{0,200}\}\}|\{%\s(?P<block>[^{}%\n]{1,200})%\}"
    r"|\{(?P<choice>\w+),\s*(?:plural|select|selectordinal|number|date|time)\b(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
    r"|[%#]\{(?P<hash>\w+)\}|\{\{|\}\}|" + _FIELD
)
_FORMAT_SPEC = re.compile(r"(?:.?[<>=^])?[-+ ]?z?#?(?:\d*|\{\w*\})[,_]?(?:\.(?:\d+|\{\w*\}))?[a-zA-Z%]?|%.*")
_DOLLAR = re.compile(r"\$\{([A-Za-z_][\w.:-]*)\}|\$\(([A-Za-z_]\w*)\)|(?<![A-Z$])\$([A-Za-z_]\w+|[a-z]\b)", re.ASCII)
_NUMBER_NAME = re.compile(
    r"(?:^|_)(?:n|nb|num|number|count|counter|cnt|total|amount|quantity|qty|percent|percentage|length|limit|days|hours"
    r"|minutes|seconds|weeks|months|years)(?:_|$)|^(?:min|max)$"
)


@lru_cache(maxsize=256)
def _declared(flags: frozenset[str]) -> Dialect:
    def has(names: tuple[str, ...], prefix: str = "") -> bool:
        return any(f"{prefix}{name}-format" in flags for name in names)

    printf = has(_NUMBERED_PRINTF + _FIXED_PRINTF)
    denied = has(_NUMBERED_PRINTF + _FIXED_PRINTF, "no-")
    braces = has(("python-brace", "csharp"))
    python = PYTHON_HINT in flags or "python-brace-format" in flags or "possible-python-format" in flags
    return Dialect(
        percent="qt" if has(_QT) else "none" if denied and not printf else "printf",
        declared=printf or has(_QT),
        braces="declared" if braces else "none" if has(("python-brace",), "no-") else "guessed",
        dollars="no-sh-format" not in flags,
        fixed_order=has(_FIXED_PRINTF) or (python and not printf),
    )


def dialect_of(text: str, flags: frozenset[str]) -> Dialect:
    """The syntaxes that the flags declare or, where they are silent, that the text shows."""
    given = _declared(flags)
    if "%" not in text or given.percent == "qt":
        return given
    bare = _ENVIRONMENT.sub("", text.replace("%%", ""))
    percent: PercentSyntax = given.percent
    # Extractors flag date patterns as format strings, or as not being any, so the text decides.
    fields = _ONLY_TIME.findall(bare)
    if given.declared:
        fields = [field for field in fields if field[-1] not in "aAdempS"]
    if fields and not _NOT_TIME.search(bare):
        percent = "strftime"
    elif not given.declared and not flags & {"no-qt-format", "no-kde-format"} and _ONLY_QT.search(_without_urls(bare)):
        percent = "qt"
    fixed = given.fixed_order or (not given.declared and re.search(r"%\(\w+\)|%r\b", bare) is not None)
    return Dialect(percent, given.declared, given.braces, given.dollars, fixed)


def _without_urls(text: str) -> str:
    return re.sub(r"(?<=://)\S+", lambda url: re.sub(r"%[2-9][0-9A-F]", "", url[0]), text) if "://" in text else text


def find_directives(text: str, dialect: Dialect) -> list[Directive]:
    """All directives of a text, in order.

    >>> [d.text for d in find_directives("10% of %(total)d in {place}", Dialect())]
    ['%(total)d', '{place}']
    """
    found: list[Directive] = []
    if "%" in text:
        if dialect.percent == "printf":
            found += _printf(text, dialect.declared)
        elif dialect.percent == "qt":
            found += (Directive("qt", m[0], m.start(), m[1]) for m in _QT_ARGUMENT.finditer(text))
        elif dialect.percent == "strftime":
            found += (
                Directive("escape" if m[0] == "%%" else "strftime", m[0], m.start(), m[0])
                for m in _TIME_FIELD.finditer(text)
            )
    if "$" in text and dialect.dollars:
        # Beside Python's fields, "${price}" is a currency sign and a field.
        found += (
            Directive("template", m[0], m.start(), m[1] or m[2] or m[3])
            for m in _DOLLAR.finditer(text)
            if not (m[1] and dialect.braces == "declared")
        )
    if ("{" in text or "}" in text) and dialect.braces != "none":
        found += _braces(text, dialect.braces == "declared")
    found.sort(key=lambda directive: directive.start)
    apart: list[Directive] = []
    for directive in found:
        if not apart or directive.start >= apart[-1].end:
            apart.append(directive)
    return apart


def _printf(text: str, declared: bool) -> Iterator[Directive]:
    positions = map(str, count(1))
    for match in _PRINTF.finditer(text):
        if match[0] == "%%":
            yield Directive("escape", "%%", match.start(), "%%")
        elif match["name"] is not None:
            yield Directive("python", match[0], match.start(), match["name"], match["conversion"])
        elif _is_prose(match, declared):
            continue
        elif match["conversion"] == "m":
            # The C library's error text, which takes no argument.
            yield Directive("template", match[0], match.start(), "%m")
        else:
            starred = [size for size in (match["width"], match["precision"]) if size and "*" in size]
            stars = tuple(size.strip(".*$") or next(positions) for size in starred)
            key = match["position"] or next(positions)
            yield Directive("printf", match[0], match.start(), key, match["conversion"], not match["position"], stars)


def _is_prose(match: re.Match[str], declared: bool) -> bool:
    """Whether a percent sign only happens to be followed by a conversion letter, as in "10% of"."""
    text, after = match.string, match.string[match.end() : match.end() + 1]
    in_word = after.isascii() and after.isalpha()
    if " " in match["flags"]:
        return in_word or not (declared or match["width"] or match["precision"])
    if declared:
        return False
    if _ENVIRONMENT.match(text, match.start()):
        return True
    if re.match(r"%[0-9A-F]{2}", text[match.start() : match.start() + 3]):
        word = re.split(r"\s", text[max(match.start() - 200, 0) : match.start()])[-1]
        if "://" in word:
            return True
    after_number = text[match.start() - 1 : match.start()].isdigit()
    return in_word and (match["conversion"][-1] not in "sdiufg" or (after_number and match["conversion"] not in "sd"))


def _braces(text: str, declared: bool) -> Iterator[Directive]:
    positions = map(str, count())
    for match in (_DECLARED_BRACES if declared else _GUESSED_BRACES).finditer(text):
        if match[0] in ("{{", "}}"):
            yield Directive("escape", match[0], match.start(), match[0])
        elif match["field"] is None:
            name = match["variable"] or match["block"] or match["choice"] or match["hash"]
            yield Directive("template", match[0], match.start(), name.strip())
        elif declared or _FORMAT_SPEC.fullmatch(match["spec"] or ""):
            spec, key = match["spec"] or "", match["field"] or next(positions)
            stars = tuple(next(positions) for _ in range(spec.count("{}")))
            conversion = spec[-1] if spec[-1:].isalpha() and "%" not in spec else ""
            yield Directive("brace", match[0], match.start(), key, conversion, not match["field"], stars)


def is_numeric(directive: Directive) -> bool:
    """Whether the argument is a number, by its conversion or its name."""
    if directive.syntax in ("strftime", "escape"):
        return False
    conversion = directive.conversion
    if conversion.startswith("<") or (conversion and conversion[-1] in "diouxXeEfFgGn"):
        return True
    return _NUMBER_NAME.search(re.sub(r"(?<=[a-z])(?=[A-Z])|\.", "_", directive.key).lower()) is not None


def numbered(directive: Directive) -> str:
    """The directive with its position spelled out: `%2$s`, `{1}`."""
    if not directive.implicit:
        return directive.text
    stars = iter(directive.stars)
    if directive.syntax == "brace":
        return "{" + directive.key + re.sub(r"\{\}", lambda _: "{" + next(stars) + "}", directive.text[1:])
    return f"%{directive.key}$" + re.sub(r"\*(?:\d+\$)?", lambda _: f"*{next(stars)}$", directive.text[1:])
