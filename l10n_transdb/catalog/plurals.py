"""Plural rules: the header's formula is parsed, never run as code."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

from l10n_transdb.catalog.model import Catalog
from l10n_transdb.errors import CatalogError
from l10n_transdb.syntax.branches.categories import PLAIN_NUMBERS
from l10n_transdb.text.locales import base_language

MAX_FORMS = 20
MAX_FORMULA_LENGTH = 2000
MAX_NESTING = 50

_Formula = Callable[[int], int]
_TWO_FORMS = "nplurals=2; plural=(n != 1);"
_COUNT = re.compile(r"nplurals\s*=\s*(\d{1,9})", re.IGNORECASE)
_FORMULA = re.compile(r"\bplural\s*=([^;]*)", re.IGNORECASE)
_RANGE = re.compile(r"range:\s*(\d{1,9})\.\.(\d{1,9})")
_TOKEN = re.compile(r"[0-9]+|[<>=!]=|&&|\|\||\S")
_BINARY: dict[str, tuple[int, Callable[[int, int], int]]] = {
    "==": (3, operator.eq),
    "!=": (3, operator.ne),
    "<": (4, operator.lt),
    ">": (4, operator.gt),
    "<=": (4, operator.le),
    ">=": (4, operator.ge),
    "+": (5, operator.add),
    "-": (5, operator.sub),
    "*": (6, operator.mul),
    "/": (6, operator.floordiv),
    "%": (6, operator.mod),
}
_PRECEDENCE = {"||": 1, "&&": 2} | {name: level for name, (level, _) in _BINARY.items()}


@dataclass(frozen=True, slots=True)
class Form:
    sample: int
    """A number that selects the form."""
    is_exact: bool
    """No other number does."""


@dataclass(frozen=True, slots=True)
class PluralRule:
    text: str
    forms: tuple[Form, ...]
    select: _Formula


@cache
def parse_rule(text: str) -> PluralRule:
    """Parse the value of a Plural-Forms header. Raises ValueError with the cause.

    >>> [form.sample for form in parse_rule("nplurals=3; plural=n==1 ? 0 : n<5 ? 1 : 2;").forms]
    [1, 2, 5]
    """
    if len(text) > MAX_FORMULA_LENGTH:
        raise ValueError(f"it is longer than the limit of {MAX_FORMULA_LENGTH} characters")
    stated, formula = _COUNT.search(text), _FORMULA.search(text)
    if not stated or not formula:
        raise ValueError("expected 'nplurals=NUMBER; plural=FORMULA;'")
    count = int(stated[1])
    if not 1 <= count <= MAX_FORMS:
        raise ValueError(f"nplurals must be from 1 to {MAX_FORMS}")
    select = _FormulaParser(formula[1]).parse()
    numbers: list[list[int]] = [[] for _ in range(count)]
    for number in PLAIN_NUMBERS:
        try:
            index = select(number)
        except ZeroDivisionError:
            raise ValueError(f"the formula divides by zero for n = {number}") from None
        except RecursionError:
            raise ValueError("the formula has too many terms") from None
        if not 0 <= index < count:
            raise ValueError(f"the formula gives form {index} for n = {number}, but nplurals is {count}")
        numbers[index].append(number)
    # A lone form, or one that only fractions select, is worded as the general plural.
    forms = (Form(served[0], len(served) == 1) if served and count > 1 else Form(5, False) for served in numbers)
    return PluralRule(text, tuple(forms), select)


@lru_cache(maxsize=1024)
def numbers_served(rule: PluralRule, sample: int, flags: frozenset[str] = frozenset()) -> int:
    """How many numbers get the form that `sample` gets, of 0 to 1000 or of an entry's `range:` flag.

    >>> numbers_served(language_rule("ru"), 1), numbers_served(language_rule("ru"), 1, frozenset({"range: 1..6"}))
    (90, 1)
    """
    low, high = next((map(int, match.groups()) for flag in flags if (match := _RANGE.fullmatch(flag))), (0, 1000))
    numbers = range(low, min(high, low + 1000) + 1)
    try:
        return list(map(rule.select, numbers)).count(rule.select(sample))
    except ZeroDivisionError:
        return len(numbers)


def stated_rule(catalog: Catalog) -> str:
    """The header's Plural-Forms; empty if it is missing or still a template's placeholder."""
    text = catalog.header_field("Plural-Forms")
    return "" if "INTEGER" in text or "EXPRESSION" in text else text


def plural_rule(catalog: Catalog) -> PluralRule:
    """The header's rule, else the language's."""
    if catalog.plural_forms is None:
        catalog.plural_forms = stated_rule(catalog) or _assumed_rule(catalog)
    try:
        return parse_rule(catalog.plural_forms)
    except ValueError as error:
        raise CatalogError(f"bad Plural-Forms header: {error}", catalog.path, _rule_line(catalog)) from None


@cache
def language_rule(language: str) -> PluralRule:
    """The rule that gettext catalogs of the language customarily have, else CLDR's, else two forms."""
    from babel import Locale, UnknownLocaleError
    from babel.messages.plurals import PLURALS
    from babel.plural import to_gettext

    for code in (language, base_language(language)):
        if code in PLURALS:
            return parse_rule("nplurals={}; plural={};".format(*PLURALS[code]))
    try:
        return parse_rule(to_gettext(Locale.parse(base_language(language)).plural_form))
    except (UnknownLocaleError, ValueError):
        return parse_rule(_TWO_FORMS)


def _assumed_rule(catalog: Catalog) -> str:
    rule = language_rule(catalog.language or "en")
    filled = next((entry for entry in catalog.messages if entry.msgid_plural and all(entry.msgstr)), None)
    # With no rule, gettext assumes two forms, and existing translations may rely on that.
    return _TWO_FORMS if filled and len(filled.msgstr) == 2 != len(rule.forms) else rule.text


def _rule_line(catalog: Catalog) -> int | None:
    raw = catalog.header.raw if catalog.header else ()
    start = next((index for index, line in enumerate(raw) if line.lstrip().startswith("msgid")), 0)
    offset = next((index for index, line in enumerate(raw[start:]) if "plural-forms" in line.lower()), 0)
    return catalog.header.line + offset if catalog.header and raw else None


class _FormulaParser:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = ["", *reversed(_TOKEN.findall(text))]

    def parse(self) -> _Formula:
        formula = self._choice(0)
        self._expect("")
        return formula

    def _choice(self, depth: int) -> _Formula:
        condition = self._binary(1, depth)
        if self.tokens[-1] != "?":
            return condition
        self.tokens.pop()
        chosen = self._choice(depth + 1)
        self._expect(":")
        otherwise = self._choice(depth + 1)
        return lambda n: chosen(n) if condition(n) else otherwise(n)

    def _binary(self, level: int, depth: int) -> _Formula:
        left = self._operand(depth)
        while _PRECEDENCE.get(self.tokens[-1], 0) >= level:
            name = self.tokens.pop()
            left = _combine(name, left, self._binary(_PRECEDENCE[name] + 1, depth))
        return left

    def _operand(self, depth: int) -> _Formula:
        if depth > MAX_NESTING:
            raise ValueError(f"the formula is nested deeper than the limit of {MAX_NESTING}")
        token = self.tokens.pop()
        if token == "n":
            return lambda n: n
        if token.isascii() and token.isdigit():
            value = int(token)
            return lambda n: value
        if token == "!":
            negated = self._operand(depth + 1)
            return lambda n: int(not negated(n))
        if token != "(":
            raise _unexpected(token)
        inner = self._choice(depth + 1)
        self._expect(")")
        return inner

    def _expect(self, wanted: str) -> None:
        if (token := self.tokens.pop()) != wanted:
            raise _unexpected(token)


def _unexpected(token: str) -> ValueError:
    return ValueError(f"unexpected {token!r} in the formula" if token else "the formula ends too soon")


def _combine(name: str, left: _Formula, right: _Formula) -> _Formula:
    if name == "||":
        return lambda n: 1 if left(n) or right(n) else 0
    if name == "&&":
        return lambda n: 1 if left(n) and right(n) else 0
    apply = _BINARY[name][1]
    return lambda n: int(apply(left(n), right(n)))
