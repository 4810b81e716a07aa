"""Stage three: the target grammar's templates put the clusters, and the markers between them, in order."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache
from pathlib import Path

from l10n_transdb.clusters.cluster import Cluster, Head
from l10n_transdb.clusters.draft import PieceKind
from l10n_transdb.errors import PackError
from l10n_transdb.languages.grammar import ABOVE, ROLES, Agreement, Item, Row, Template, tested_features
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features, dotted
from l10n_transdb.languages.morphology.numbers import spell
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.model import Span
from l10n_transdb.syntax.message import MASK

_TRANSPARENT = ("list", "wrap", "sequence")
_OWN_AGREEMENT = ("noun", "pronoun")
_SEPARATE_MARKS = ("clause", "noun", "adjective", "adverb")
_DEEPEST_TABLE_CALL = 20
_LONGEST_SPELLED_NUMBER = 12
_RowPlaces = set[tuple[Path, str, str]]
_recorded: ContextVar[_RowPlaces | None] = ContextVar("recorded rows", default=None)


@contextmanager
def recording_rows() -> Iterator[_RowPlaces]:
    """Gathers the file, table and conditions of each row that fires meanwhile."""
    places: _RowPlaces = set()
    token = _recorded.set(places)
    try:
        yield places
    finally:
        _recorded.reset(token)


class Gap(IntEnum):
    """What stands between a placement and the one before it."""

    ADJACENT = 0
    SPACE = 1
    SOURCE_SPACE = 2
    NONE = 3
    COMPOUND = 4


@dataclass(slots=True)
class Placement:
    """Text in its final place; or, with `choices`, a word still to be inflected for `features`."""

    text: str
    kind: PieceKind
    sources: tuple[Span, ...] = ()
    choices: tuple[Lexeme, ...] = ()
    features: Features = NO_FEATURES
    controller: Span | None = None
    gap: Gap = Gap.SPACE
    capital: bool = False


@dataclass(slots=True)
class _Scope:
    cluster: Cluster
    features: Features
    given: Features
    """What the slot above asked for."""
    parent: "_Scope | None"
    controller: Span | None
    placed: set[int] = field(default_factory=set)
    deferred: list[Placement] = field(default_factory=list)
    """What dependents of this clause have put off until after its verb."""
    depth: int = 0


class Orderer:
    def __init__(self, target: Pack) -> None:
        self._target = target
        self._grammar = target.grammar
        self._tested = {name: tested_features({name: rows}) for name, rows in self._grammar.items()}
        self._rows = cache(self._possible_rows)
        self._groups = target.morphology.groups
        self._agreement = self._groups.members(target.descriptor.agreement)
        self._defaults = frozenset(target.descriptor.defaults)
        self._context = NO_FEATURES
        self._wording = 0
        self.wordings = 1
        """After `reorder`, the most templates that any row used had."""
        self.fired: list[str] = []
        """After `reorder`, the table and conditions of each row used."""

    def reorder(self, tree: Cluster, context: Features, wording: int = 0) -> list[Placement]:
        """`wording` picks among a row's templates, where it has several."""
        self._context, self._wording, self.wordings = context | self._defaults, wording, 1
        self.fired = []
        return self._place(tree, NO_FEATURES, None)

    def _place(self, cluster: Cluster, given: Features, parent: _Scope | None) -> list[Placement]:
        if cluster.kind == "verbatim" and cluster.word is not None:
            return [self._verbatim(cluster.word, cluster.features)]
        override = self._groups.override
        own, controller = self._context, None
        if parent is not None and cluster.kind not in _OWN_AGREEMENT:
            own, controller = override(own, parent.features & self._agreement), parent.controller
        governor = cluster if cluster.kind == "noun" else cluster.part("subject")
        if governor is not None:
            controller = governor.word.span if governor.word and self._agreement else None
        scope = _Scope(cluster, override(override(own, cluster.features), given), given, parent, controller)
        if cluster.kind == "sequence":
            return self._sequence(scope)
        if cluster.kind == "wrap":
            return self._wrap(scope)
        # An escaped ampersand is a masked part, which has to stay.
        placements = None if "ampersand" in cluster.features else self._table(cluster.kind, scope, NO_FEATURES)
        if placements is None:
            placements = self._without_row(scope)
        # Nothing that the source said is dropped for want of a slot.
        for index, (role, _) in enumerate(cluster.parts):
            if index not in scope.placed and role != "controller":
                placements += _spaced(
                    self._children(role, NO_FEATURES, scope), Gap.SOURCE_SPACE if role == "aside" else Gap.SPACE
                )
        return placements + scope.deferred

    def _without_row(self, scope: _Scope) -> list[Placement]:
        cluster = scope.cluster
        if cluster.word is not None:
            return self._head(scope, NO_FEATURES)
        before = self._children("first", NO_FEATURES, scope)
        return before + [
            Placement(mark.text, "unknown" if mark.text.isalpha() else "verbatim", (mark.span,))
            for mark in cluster.marks
        ]

    def _verbatim(self, word: Head, own: Features) -> Placement:
        text = word.text
        if "punctuation" in own and "tight" in own and "syntax" not in own:
            text = self._target.descriptor.punctuation.get(text, text)
        return Placement(text, "verbatim", (word.span,))

    def _sequence(self, scope: _Scope) -> list[Placement]:
        placements: list[Placement] = []
        after_punctuation = False
        sentence_start: int | None = None
        for _, item in scope.cluster.parts:
            placed = self._place(item, scope.given, scope.parent)
            if item.kind != "verbatim" and sentence_start is None:
                sentence_start = len(placements)
            elif item.kind == "verbatim" and item.word and item.word.text in ".:!?" and "tight" in item.features:
                if sentence_start is not None and sentence_start < len(placements):
                    self._open_sentence(placements, sentence_start, item.word.text)
                sentence_start = None
            if placed:
                punctuation = item.kind == "verbatim" or "aside" in item.features
                spaced = Gap.SOURCE_SPACE if punctuation or after_punctuation else Gap.SPACE
                placed[0].gap = Gap.NONE if "tight" in item.features else spaced
                placed[0].capital = placed[0].capital or "capital" in item.features
                after_punctuation = punctuation
            placements += placed
        return placements

    def _open_sentence(self, placements: list[Placement], start: int, ending: str) -> None:
        descriptor = self._target.descriptor
        if opener := {"?": descriptor.question_opener, "!": descriptor.exclamation_opener}.get(ending):
            placements.insert(start, Placement(opener, "marker", gap=placements[start].gap))
            placements[start + 1].gap = Gap.NONE

    def _wrap(self, scope: _Scope) -> list[Placement]:
        cluster = scope.cluster
        opening, closing = (self._verbatim(mark, frozenset(["punctuation", "tight"])) for mark in cluster.marks[-2:])
        tagged = MASK.match(opening.text) is not None
        if self._target.descriptor.quotes and cluster.marks[-2].text not in "([" and not tagged:
            opening.text, closing.text = self._target.descriptor.quotes
        inner = self._place(
            cluster.parts[0][1], scope.given if tagged else NO_FEATURES, scope.parent if tagged else None
        )
        closing.gap = Gap.NONE
        scope.placed.add(0)
        extras = [item for role, _ in cluster.parts[1:] for item in self._children(role, NO_FEATURES, scope)]
        return [opening, *_spaced(inner, Gap.NONE), closing, *extras]

    def _table(self, name: str, scope: _Scope, asked: Features) -> list[Placement] | None:
        own = self._groups.override(scope.features, asked) if asked else scope.features
        for row in self._rows(name, own & self._tested[name]):
            if (not row.tests or _passes(row, scope)) and (
                not row.agreements or all(self._agrees(pair, scope) for pair in row.agreements)
            ):
                if (recorded := _recorded.get()) is not None and row.text:
                    recorded.add((row.text.file.path, name, row.conditions))
                self.fired.append(f"{name} {row.conditions}")
                if len(row.templates) > self.wordings:
                    self.wordings = len(row.templates)
                template = row.templates[self._wording if self._wording < len(row.templates) else 0]
                return self._expand(template, scope, asked, name)[0]
        return None

    def _agrees(self, pair: Agreement, scope: _Scope) -> bool:
        compared = self._groups.members([pair.group]) if pair.group else self._agreement
        one, other = (_features_in(role, scope) for role in pair.roles)
        unifies = bool(one and other) and self._groups.unified(one[0] & compared, other[0] & compared) is not None
        return unifies == pair.expected

    def _possible_rows(self, name: str, own: Features) -> list[Row]:
        """The rows that these features leave open; the rest is up to the clusters around."""
        rows = (row for row in self._grammar[name] if row.required <= own and row.forbidden.isdisjoint(own))
        return [
            row for row in rows if all(test.role or test.any_of.isdisjoint(own) != test.expected for test in row.tests)
        ]

    def _expand(self, template: Template, scope: _Scope, asked: Features, table: str) -> tuple[list[Placement], bool]:
        """The template's placements, and whether any came from a slot."""
        placements: list[Placement] = []
        gap, filled = Gap.ADJACENT, False
        for item in template:
            if item.kind == "space":
                gap = Gap.SPACE
                continue
            if item.kind == "text":
                # Text in a cluster's own table marks its dependents; in a table that it calls, it says the marks.
                marks = () if table in _SEPARATE_MARKS else scope.cluster.marks
                found = [
                    Placement(item.name, "marker", tuple(mark.span for mark in marks), controller=scope.controller)
                ]
            elif item.kind == "group":
                found, any_slot = self._expand(item.items, scope, asked, table)
                found = found if any_slot else []
                if found and _defers(item.items) and (clause := _clause_above(scope)):
                    clause.deferred += _spaced(found, Gap.SPACE if item.items[0].kind != "text" else Gap.ADJACENT)
                    continue
                if found and item.items[0].kind == "space":
                    gap = Gap.SPACE
            elif item.name == "+":
                gap = Gap.COMPOUND if placements else gap
                continue
            else:
                found = self._slot(item, scope, asked, table)
            if found:
                filled = filled or item.kind != "text"
                found[0].gap = Gap.SOURCE_SPACE if item.name == "aside" else gap
                placements += found
                gap = Gap.SPACE if item.kind == "group" and item.items[-1].kind == "space" else Gap.ADJACENT
        return placements, filled

    def _slot(self, item: Item, scope: _Scope, asked: Features, table: str) -> list[Placement]:
        cluster, name = scope.cluster, item.name
        if item.kind == "drop":
            scope.placed.update(index for index, (role, _) in enumerate(cluster.parts) if role == name)
            return []
        if item.kind == "table":
            scope.depth += 1
            if scope.depth > _DEEPEST_TABLE_CALL:
                raise PackError(f"the table [{name}] calls itself without end", self._target.folder / "grammar.toml")
            found = self._table(name, scope, self._groups.override(asked, item.features))
            scope.depth -= 1
            return found or []
        if name in ROLES:
            return self._children(name, item.features, scope) if "has-" + name in cluster.features else []
        if name == "head":
            asked = self._groups.override(asked, item.features)
            if (
                cluster.word is not None
                and cluster.word.prefix
                and "unknown" not in cluster.features
                and cluster.choices
                and table != "prefix"
            ):
                return self._table("prefix", scope, asked | {cluster.word.prefix}) or [
                    Placement(cluster.word.text, "unknown", (cluster.word.span,))
                ]
            return self._head(scope, asked)
        if name == "deferred":
            deferred, scope.deferred = scope.deferred, []
            return deferred
        if name == "marker":
            return _literal(cluster.demanded.partition("+")[0], tuple(mark.span for mark in cluster.marks))
        if name == "particle":
            head = self._target.morphology.resolve(cluster.choices[0], asked) if cluster.choices else None
            return (
                _literal(self._target.morphology.particle(head), (cluster.word.span,)) if head and cluster.word else []
            )
        if name == "classifier":
            return _literal(cluster.choices[0].values.get("count", ""), ()) if cluster.choices else []
        if name in ("digits", "spelled") and cluster.word is not None:
            return [self._number(cluster.word, item.features if name == "spelled" else NO_FEATURES)]
        return self._children(name, item.features, scope)

    def _number(self, word: Head, rule_sets: Features) -> Placement:
        if word.text.isdecimal() and len(word.text) <= _LONGEST_SPELLED_NUMBER:
            for rule_set in sorted(rule_sets):
                if text := spell(int(word.text), self._target.locale, rule_set):
                    return Placement(text, "marker", (word.span,))
        return Placement(word.text, "verbatim", (word.span,))

    def _head(self, scope: _Scope, asked: Features) -> list[Placement]:
        cluster, word = scope.cluster, scope.cluster.word
        if word is None:
            return self._children("core", scope.given | asked, scope)
        if not cluster.choices:
            return [_passed(word, cluster)]
        own = scope.features & self._agreement
        own = self._groups.override(own if cluster.kind == "clause" else own | scope.given, asked)
        sources = (word.span, *(mark.span for mark in cluster.marks))
        if "light-verb" in cluster.features:
            return [
                _passed(word, cluster),
                Placement("", "marker", sources[1:], cluster.choices, own, gap=Gap.ADJACENT),
            ]
        controller = scope.controller if scope.controller != word.span else None
        shouted = (
            len(word.text) > 3 and word.text.isupper() and word.text.isascii() and word.text != cluster.choices[0].word
        )
        return [Placement("upper" if shouted else "", "word", sources, cluster.choices, own, controller)]

    def _children(self, role: str, asked: Features, scope: _Scope) -> list[Placement]:
        cluster = scope.cluster
        chosen = [index for index, part in enumerate(cluster.parts) if part[0] == role and index not in scope.placed]
        if not chosen:
            return []
        for name in asked:
            if name.startswith(("if-", "unless-")):
                keep, _, feature = name.partition("-")
                chosen = [index for index in chosen if (feature in cluster.parts[index][1].features) == (keep == "if")]
        if cluster.kind in ("list", "marker"):
            asked = self._groups.override(scope.given, asked - {"reversed"})
            if cluster.demanded:
                asked = self._groups.override(asked, dotted(cluster.demanded.partition("+")[2].replace("+", ".")))
        parent = scope.parent if cluster.kind in _TRANSPARENT else scope
        placements: list[Placement] = []
        for index in reversed(chosen) if "reversed" in asked else chosen:
            scope.placed.add(index)
            given = _without_directions(asked)
            placements += _spaced(self._place(cluster.parts[index][1], given, parent), Gap.SPACE)
        return placements


def _passed(word: Head, cluster: Cluster) -> Placement:
    return Placement(word.text, "unknown" if "unknown" in cluster.features else "verbatim", (word.span,))


def _passes(row: Row, scope: _Scope) -> bool:
    for test in row.tests:
        if test.role and all(map(test.any_of.isdisjoint, _features_in(test.role, scope))) == test.expected:
            return False
    return True


def _features_in(role: str, scope: _Scope) -> list[Features]:
    """Those of each cluster that a condition means by `role`."""
    if role in ABOVE:
        above = scope.parent.parent if scope.parent and role == "grandparent" else scope.parent
        return [above.features] if above else []
    return [part.features for name, part in scope.cluster.parts if name == role]


@cache
def _without_directions(asked: Features) -> Features:
    """What a slot says of its dependents, apart from which of them to place, and where."""
    return frozenset(name for name in asked - {"reversed", "deferred"} if not name.startswith(("if-", "unless-")))


def _defers(items: Template) -> bool:
    return any("deferred" in item.features for item in items)


def _clause_above(scope: _Scope) -> _Scope | None:
    above = scope.parent
    while above is not None and above.cluster.kind != "clause":
        above = above.parent
    return above


def _literal(text: str, sources: tuple[Span, ...]) -> list[Placement]:
    return [Placement(text, "marker", sources)] if text else []


def _spaced(placements: list[Placement], gap: Gap) -> list[Placement]:
    if placements:
        placements[0].gap = gap
    return placements
