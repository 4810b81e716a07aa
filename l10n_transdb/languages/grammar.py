"""A pack's grammar.toml: named tables, each an ordered list of `conditions = template` rows."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from l10n_transdb.errors import PackError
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
ABOVE = frozenset(["parent", "grandparent"])
_SPELLED_OUT = re.compile(r"\{[^}]*\}|([^\W\d_]+)")
EVERY_ROW = "*"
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


@dataclass(frozen=True, slots=True)
class Agreement:
    """Whether the clusters in two roles unify in `group`, or with none in all of the descriptor's `agreement`."""

    roles: tuple[str, str]
    group: str
    expected: bool


@dataclass(frozen=True, slots=True)
class RowText:
    """A row as a file has it."""

    table: str
    conditions: str
    templates: tuple[str, ...]
    file: TomlFile
    unworded: tuple[str, ...] = ()
    """The words of a relative that the row would write. It then only keeps the place for a row of the pack's own."""

    def words(self) -> list[str]:
        """What the templates spell out."""
        return [word for template in self.templates for word in _SPELLED_OUT.findall(template) if word]

    def error(self, cause: str) -> PackError:
        return self.file.error(cause, self.table, self.conditions)


RowTexts = dict[str, list[RowText]]


@dataclass(slots=True)
class Row:
    conditions: str
    required: Features
    forbidden: Features
    tests: tuple[Test, ...]
    templates: tuple[Template, ...]
    """The customary wording, then others for the evidence to choose from."""
    agreements: tuple[Agreement, ...] = ()
    text: RowText | None = None
    """None for a row that follows from the descriptor."""

    def items(self) -> Iterator[Item]:
        return (item for template in self.templates for item in walk(template))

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
    tests, agreements = [], []
    for term in conditions.split():
        expected = not term.startswith("!")
        if pair := re.fullmatch(r"!?(\w+)=(\w+)(?::([\w-]+))?", term):
            agreements.append(Agreement((pair[1], pair[2]), pair[3] or "", expected))
            continue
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
    parsed = tuple(map(_template, templates))
    return Row(conditions, frozenset(required), frozenset(forbidden), tuple(tests), parsed, tuple(agreements))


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


def read_row_texts(file: TomlFile, inherited: RowTexts, in_place: bool) -> RowTexts:
    """The rows of `file` before those `inherited`; with `in_place`, one with the same conditions takes its place.

    A row that is `false` removes the inherited one with its conditions, and `"*" = false` all of the table.
    """
    tables = dict(inherited)
    for name, table in file.tables().items():
        old = {row.conditions: row for row in reversed(inherited.get(name, []))}
        kept = [] if table.get(EVERY_ROW) is False else list(inherited.get(name, []))
        new = []
        for conditions, templates in table.items():
            same = old.get(conditions)
            if templates is False:
                kept = [row for row in kept if row.conditions != conditions]
                continue
            row = RowText(name, conditions, tuple(file.strings(templates, name, conditions)), file)
            if in_place and same in kept:
                kept[kept.index(same)] = row
            else:
                new.append(row)
        tables[name] = new + kept
    return tables


def build_grammar(texts: RowTexts, defaults: Mapping[str, Mapping[str, str]]) -> Grammar:
    """A pack's rows, then the `defaults`."""
    grammar: dict[str, list[Row]] = {name: [] for name in (*texts, *defaults)}
    for text in (text for rows in texts.values() for text in rows if not text.unworded):
        try:
            row = parse_row(text.conditions, text.templates)
        except ValueError as error:
            raise text.error(str(error)) from None
        for item in row.items():
            if item.kind == "table" and item.name not in grammar:
                raise text.error(f"there is no table [{item.name}]")
        row.text = text
        grammar[text.table].append(row)
    for name, rows in defaults.items():
        grammar[name].extend(parse_row(conditions, [text]) for conditions, text in rows.items())
    return grammar
