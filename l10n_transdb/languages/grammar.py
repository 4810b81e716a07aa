"""A pack's grammar.toml: named tables, each an ordered list of `conditions = template` rows."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from l10n_transdb.languages.morphology.features import NO_FEATURES, Features, dotted
from l10n_transdb.languages.source import TomlFile

ROLES = frozenset(
    [
        "subject",
        "object",
        "complement",
        "content",
        "adverbs",
        "adjuncts",
        "fronted",
        "trailing",
        "wh",
        "determiner",
        "count",
        "possessor",
        "adjectives",
        "modifier",
        "name",
        "relative",
        "aside",
        "core",
        "first",
        "last",
        "action",
        "thing",
        "fact",
        "quality",
        "number",
        "amount",
    ]
)
SPECIAL_SLOTS = frozenset(["head", "marker", "particle", "classifier", "digits", "spelled", "deferred", "+"])
_TOKEN = re.compile(r"\{([@-]?)([\w+-]+)(?::([\w.-]+))?\}|(\[)|(\])|( +)|([^][{} ]+)|(.)")


@dataclass(slots=True)
class Item:
    """One element of a template. A group is written only if one of its slots is filled."""

    kind: Literal["text", "space", "slot", "table", "drop", "group"]
    name: str = ""
    features: Features = NO_FEATURES
    items: tuple["Item", ...] = ()


Template = tuple[Item, ...]


@dataclass(slots=True)
class Test:
    """Whether the cluster in `role` ("" for this one) has any of the features."""

    role: str
    any_of: Features
    expected: bool


@dataclass(slots=True)
class Row:
    conditions: str
    required: Features
    forbidden: Features
    tests: tuple[Test, ...]
    templates: tuple[Template, ...]
    """The customary wording, then others for the evidence to choose from."""

    @property
    def tested(self) -> Features:
        return self.required.union(self.forbidden, *(test.any_of for test in self.tests))


Grammar = Mapping[str, Sequence[Row]]


def parse_row(conditions: str, templates: Sequence[str]) -> Row:
    """Raises ValueError for a malformed template.

    >>> row = parse_row("past !neg subject.human|animate", ["{subject} {head:past}"])
    >>> sorted(row.required), sorted(row.forbidden), row.tests[0].role
    (['past'], ['neg'], 'subject')
    """
    required: set[str] = set()
    forbidden: set[str] = set()
    tests = []
    for term in conditions.split():
        expected = not term.startswith("!")
        role, _, names = term.removeprefix("!").rpartition(".")
        any_of = frozenset(names.split("|"))
        if not role and not expected:
            forbidden |= any_of
        elif role or len(any_of) > 1:
            tests.append(Test(role, any_of, expected))
        else:
            required |= any_of
    if not templates:
        raise ValueError("a row needs a template")
    return Row(conditions, frozenset(required), frozenset(forbidden), tuple(tests), tuple(map(_template, templates)))


def _template(text: str) -> Template:
    open_groups: list[list[Item]] = [[]]
    for sign, name, features, opening, closing, space, literal, stray in _TOKEN.findall(text):
        if stray or (closing and len(open_groups) == 1):
            raise ValueError(f"stray {stray or closing} in {text!r}")
        if opening:
            open_groups.append([])
        elif closing:
            group = tuple(open_groups.pop())
            open_groups[-1].append(Item("group", items=group))
        elif name:
            kind: Literal["table", "drop", "slot"] = "table" if sign == "@" else "drop" if sign else "slot"
            open_groups[-1].append(Item(kind, name, dotted(features)))
        else:
            open_groups[-1].append(Item("space") if space else Item("text", literal))
    if len(open_groups) > 1:
        raise ValueError(f"unclosed [ in {text!r}")
    return tuple(open_groups[0])


def tested_features(grammar: Grammar) -> Features:
    return NO_FEATURES.union(*(row.tested for rows in grammar.values() for row in rows))


def walk(template: Template) -> Iterator[Item]:
    for item in template:
        yield item
        yield from walk(item.items)


def read_grammar(files: Sequence[TomlFile], defaults: Mapping[str, Mapping[str, str]]) -> Grammar:
    """The rows of a pack, then of its ancestors, then the `defaults`."""
    known = set(defaults).union(*(file.tables() for file in files))
    grammar: dict[str, list[Row]] = {}
    for file in files:
        for name, table in file.tables().items():
            for conditions, templates in table.items():
                try:
                    row = parse_row(conditions, file.strings(templates, name, conditions))
                except ValueError as error:
                    raise file.error(str(error), name, conditions) from None
                for item in (item for template in row.templates for item in walk(template)):
                    if item.kind == "table" and item.name not in known:
                        raise file.error(f"there is no table [{item.name}]", name, conditions)
                grammar.setdefault(name, []).append(row)
    for name, rows in defaults.items():
        grammar.setdefault(name, []).extend(parse_row(conditions, [text]) for conditions, text in rows.items())
    return grammar
