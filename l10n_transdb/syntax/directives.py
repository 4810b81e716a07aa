"""Finding what is replaced at run time: by the format language that a flag names, else by how the text looks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import count

from l10n_transdb.syntax.flags import MARKDOWN_HINT, PYTHON_HINT, RST_HINT
from l10n_transdb.syntax.formats.braces import number_braces
from l10n_transdb.syntax.formats.known import FORMATS, declared_formats
from l10n_transdb.syntax.formats.printf import number_printf
from l10n_transdb.syntax.inline.rst import shows_rst
from l10n_transdb.syntax.message import Dialect, Directive, PercentSyntax
from l10n_transdb.syntax.templates import find_variables

# Extractors put these flags on date patterns too.
_MISTAKEN_FOR_TIME = frozenset({"c", "objc", "python"})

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
_ENVIRONMENT = re.compile(r"%[A-Z][A-Z_]{2,}+%|%[a-z][a-z_]{3,}+%(?![\w%(])")
# Whatever else sticks to a percent sign: "%n", "%U", "%PRODUCTNAME", "%<count>d". "%2F" is part of an address.
_PERCENT_CODE = re.compile(
    _ENVIRONMENT.pattern + r"|(?<![\d%])%(?![0-9A-F]{2}(?![A-Z]{2}))(?:<(?P<name>\w++)>|\[\d\]|[+#])?[A-Za-z]\w*+",
    re.ASCII,
)

_BRACES = re.compile(
    r"\{\{|\}\}|\{(?P<field>(?:[^\W\d]\w*+|\d{1,4})?)(?:\.\w++|\[[^\[\]{}]++\])*+"
    r"(?:![rsa])?(?::(?P<spec>(?:[^{}\n]|\{\w*\}){0,40}))?\}"
)
_FORMAT_SPEC = re.compile(r"(?:.?[<>=^])?[-+ ]?z?#?(?:\d*|\{\w*\})[,_]?(?:\.(?:\d+|\{\w*\}))?[a-zA-Z%?]?|%.*")
_NUMBER_NAME = re.compile(
    r"(?:^|_)(?:n|nb|num|number|count|counter|cnt|total|amount|quantity|qty|percent|percentage|length|limit|days|hours"
    r"|minutes|seconds|weeks|months|years)(?:_|$)|^(?:min|max)$"
)


@lru_cache(maxsize=256)
def _declared(flags: frozenset[str]) -> Dialect:
    formats = declared_formats(flags)
    percent = next((each for each in formats if each.sign == "%"), None)
    denied = any(f"no-{name}-format" in flags for name, each in FORMATS.items() if each.syntax == "printf")
    braces = any(each.sign == "{" for each in formats)
    python = PYTHON_HINT in flags or "python-brace-format" in flags
    return Dialect(
        percent="qt" if percent and percent.syntax == "qt" else "none" if denied and not percent else "printf",
        declared=percent is not None,
        braces="declared" if braces else "none" if "no-python-brace-format" in flags else "guessed",
        dollars="no-sh-format" not in flags,
        fixed_order=percent.number is None if percent else python,
        formats=tuple(each.name for each in formats),
        markup="rst" if RST_HINT in flags else "markdown" if MARKDOWN_HINT in flags else "",
    )


def dialect_of(text: str, flags: frozenset[str]) -> Dialect:
    """The syntaxes that the flags declare or, where they are silent, that the text shows."""
    given = _declared(flags)
    if not given.markup and shows_rst(text):
        given = replace(given, markup="rst")
    readable = tuple(name for name in given.formats if not FORMATS[name].read(text).fault)
    if readable != given.formats:
        given = replace(given, formats=readable)
    if "%" not in text or given.percent == "qt" or any(_owns_dates(name) for name in readable):
        return given
    bare = _ENVIRONMENT.sub("", _BRACES.sub("", text.replace("%%", "")))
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
    return replace(given, percent=percent, fixed_order=fixed)


def _owns_dates(name: str) -> bool:
    return FORMATS[name].sign == "%" and name not in _MISTAKEN_FOR_TIME


def _without_urls(text: str) -> str:
    return re.sub(r"(?<=://)\S+", lambda url: re.sub(r"%[2-9][0-9A-F]", "", url[0]), text) if "://" in text else text


def find_directives(text: str, dialect: Dialect) -> list[Directive]:
    """All directives of a text, in order.

    >>> [d.text for d in find_directives("10% of %(total)d in {place}", Dialect())]
    ['%(total)d', '{place}']
    """
    found: list[Directive] = []
    signs = "%" if dialect.percent == "strftime" else ""
    for name in dialect.formats:
        if FORMATS[name].sign not in signs and not (reading := FORMATS[name].read(text)).fault:
            found += (directive for directive in reading.directives if not is_percent_in_prose(directive, text))
            signs += FORMATS[name].sign
    variables = find_variables(text, dialect)
    # Beside fields in braces, "${price}" is a currency sign and a field.
    found += (each for each in variables if not any(sign in each.text[:2] for sign in signs.replace("%", "")))
    if "%" in text:
        found += _percents(text, dialect, "%" in signs)
    if ("{" in text or "}" in text) and dialect.braces != "none" and "{" not in signs:
        found += _braces(text, dialect.braces == "declared")
    found.sort(key=lambda directive: directive.start)
    apart: list[Directive] = []
    for directive in found:
        if not apart or directive.start >= apart[-1].end:
            apart.append(directive)
    return apart


def is_percent_in_prose(directive: Directive, text: str) -> bool:
    """Whether this is the "% o" of "10% of": a directive to printf, but not to its author."""
    after = text[directive.end : directive.end + 1]
    return directive.syntax == "printf" and directive.text[:2] == "% " and after.isascii() and after.isalpha()


def _percents(text: str, dialect: Dialect, is_read: bool) -> Iterator[Directive]:
    if dialect.percent == "strftime":
        for match in _TIME_FIELD.finditer(text):
            yield Directive("escape" if match[0] == "%%" else "strftime", match[0], match.start(), match[0])
        return
    if dialect.percent == "printf" and not is_read:
        yield from _printf(text, dialect)
    elif dialect.percent == "qt" and not is_read:
        yield from (Directive("qt", match[0], match.start(), match[1]) for match in _QT_ARGUMENT.finditer(text))
    for match in _PERCENT_CODE.finditer(text):
        yield Directive("template", match[0], match.start(), match["name"] or match[0].strip("%"))


def _printf(text: str, dialect: Dialect) -> Iterator[Directive]:
    positions = map(str, count(1))
    for match in _PRINTF.finditer(text):
        if match[0] == "%%":
            yield Directive("escape", "%%", match.start(), "%%")
        elif match["name"] is not None:
            yield Directive("python", match[0], match.start(), match["name"], match["conversion"])
        elif _is_prose(match, dialect.declared):
            continue
        elif match["conversion"] == "m":
            # The C library's error text, which takes no argument.
            yield Directive("template", match[0], match.start(), "%m")
        else:
            starred = [size for size in (match["width"], match["precision"]) if size and "*" in size]
            stars = tuple(size.strip(".*$") or next(positions) for size in starred)
            key = match["position"] or next(positions)
            implicit = not match["position"]
            explicit = number_printf(match[0], [*stars, key]) if implicit and not dialect.fixed_order else ""
            yield Directive("printf", match[0], match.start(), key, match["conversion"], implicit, stars, explicit)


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
    for match in _BRACES.finditer(text):
        if match["field"] is None:
            yield Directive("escape", match[0], match.start(), match[0])
        elif declared or _FORMAT_SPEC.fullmatch(match["spec"] or ""):
            spec, key = match["spec"] or "", match["field"] or next(positions)
            stars = tuple(next(positions) for _ in range(spec.count("{}")))
            conversion = spec[-1] if spec[-1:].isalpha() and "%" not in spec else ""
            explicit = "" if match["field"] else number_braces(match[0], [key, *stars])
            yield Directive("brace", match[0], match.start(), key, conversion, not match["field"], stars, explicit)


def is_numeric(directive: Directive) -> bool:
    """Whether the argument is a number, by its conversion or its name."""
    if directive.syntax in ("strftime", "escape"):
        return False
    conversion = directive.conversion
    if conversion.startswith("<") or (conversion and conversion[-1] in "diouxXeEfFgGn"):
        return True
    return _NUMBER_NAME.search(re.sub(r"(?<=[a-z])(?=[A-Z])|\.", "_", directive.key).lower()) is not None
