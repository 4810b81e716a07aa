"""Rules for the core of a noun phrase: adjectives, a stack of nouns, and names."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Parses, offer, rule
from l10n_transdb.clusters.english.labels import key_name
from l10n_transdb.clusters.english.modifiers import attribute
from l10n_transdb.clusters.english.trees import PLURAL, SINGULAR, among, first_clause, listed
from l10n_transdb.reversal.token import Token

_NAME = features("sg", "name")
_ACTION = features("sg", "action")
_Parts = tuple[tuple[str, Cluster], ...]


def _named(word: Head) -> Cluster:
    """An acronym ends a stack as its head ("server URL"); any other name only names the head ("file a.txt")."""
    text = word.text.removesuffix("s")
    if len(text) < 2 or not text.isalpha() or not text.isupper():
        return Cluster("noun", _NAME if text.isalpha() and text[0].isupper() else _NAME | {"code"}, word)
    return Cluster("noun", features("name", "acronym", "sg" if text == word.text else "pl"), word)


def name_at(chart: Chart, start: int) -> Cluster | None:
    """What passes through as it is, or is quoted or tagged, where a noun could stand."""
    token = chart.tokens[start]
    if group := chart.group(start):
        own = _NAME | group.features & {"quoted", "tagged", "placeholder", "numeric"}
        if "tagged" in own and group.features & {"sg", "pl"} and "name" not in group.features:
            own = group.features & {"sg", "pl", "tagged"}
        return None if "aside" in group.features else Cluster("noun", own, None, (("core", group),))
    if token.raw.istitle() and chart.at(start, "key") and chart.at(start - 1, "before-key"):
        return key_name(token)
    if token.type == "part":
        return Cluster("noun", _NAME | {"placeholder"}, chart.mark(start))
    if token.type == "count":
        return Cluster("noun", _NAME | {"placeholder", "numeric"}, chart.mark(start))
    if token.type == "number":
        return Cluster("noun", _NAME | {"numeric"}, chart.mark(start))
    if token.type == "name" and not any(reading.entries and reading.length == 1 for reading in token.readings):
        return _named(chart.mark(start))
    return None


def _names_an_action(chart: Chart, token: Token, end: int) -> bool:
    """The verb of "Open failed" and "Read error" does; that of "file error" or "program failed to" is a noun."""
    if not chart.at(end, "outcome") and not (chart.at(end, "mishap") and end + 1 == chart.size):
        return False
    noun, verb = token.reading("noun"), token.reading("verb")
    return (
        noun is None
        or verb is None
        or not (chart.at(end + 1, "to") or (noun.cost < verb.cost and not noun.has("event")))
    )


def _nouns(chart: Chart, start: int) -> Iterator[tuple[int, float, Cluster]]:
    token = chart.tokens[start]
    for end, cost, reading, word in chart.readings(start, "noun"):
        if reading.entries or token.type == "unknown":
            yield end, cost, Cluster("noun", PLURAL if reading.form == "pl" else SINGULAR, word)
    for end, cost, _, word in chart.readings(start, "name"):
        yield end, cost, _named(word)
    for end, cost, reading, word in chart.readings(start, "verb"):
        if not reading.entries:
            continue
        if reading.form == "ing":
            strain = chart.costs["noun.gerund-beside-noun"] if token.reading("noun") else chart.costs["noun.gerund"]
            yield end, cost + strain, Cluster("noun", _ACTION, word)
        elif reading.form == "base" and _names_an_action(chart, token, end):
            yield end, chart.costs["noun.verb-before-outcome"], Cluster("noun", _ACTION, word)
        elif reading.form == "base" and not (token.reading("noun") or token.reading("adj") or token.classes):
            yield end, cost + chart.costs["noun.verb"], Cluster("noun", _ACTION, word)
    if token.type == "unknown":
        cost = chart.costs["noun.unknown-inflected"] if token.readings else chart.costs["noun.unknown"]
        yield start + 1, cost, Cluster("noun", SINGULAR, chart.mark(start))


@rule("noun name part group")
def _single_nouns(chart: Chart, start: int) -> Parses:
    """A noun or a name, or a list of them: the "start and end" of "start and end nodes"."""
    parses: Parses = {}
    for end, cost, noun in _nouns(chart, start):
        if "pl" not in noun.features:
            offer(parses, end, cost, noun)
    if name := name_at(chart, start):
        offer(parses, start + 1, 0.0, name)
    for middle, cost, first in list(parses.values()):
        if (joint := chart.coordinator(middle)) and joint[1] & {"and", "or", "slash", "comma"}:
            for end, more, last in _single_nouns(chart, joint[0]).values():
                if last.kind == "list" or "comma" not in joint[1]:
                    offer(parses, end, cost + more, listed(joint[1], first, last, *joint[2]))
    return parses


def _sharing_cost(chart: Chart, modifiers: Cluster, head: Cluster) -> float:
    """How unlikely it is that a head belongs to every member of the list before it, and not to the last alone."""
    first, last = first_clause(modifiers), first_clause(modifiers.parts[1][1])
    aspects = chart.lists["aspects"]
    cost = chart.costs["sharing.list"] + chart.costs["sharing.slash"] * ("slash" in modifiers.features)
    cost += chart.costs["sharing.plural-head"] * ("pl" in head.features)
    cost += chart.costs["sharing.aspect-head"] * among(head.word, aspects)
    cost += chart.costs["sharing.aspect-member"] * (among(first.word, aspects) and not among(last.word, aspects))
    names = ("name" in first.features) + ("name" in last.features)
    return cost + chart.costs["sharing.names"] * (names == 2) + chart.costs["sharing.name-and-word"] * (names == 1)


class _Stacker:
    """Reads a stack from left to right. A state is the adjectives so far, and the stack so far if it has begun."""

    def __init__(self, chart: Chart, start: int) -> None:
        self._chart = chart
        self._start = start
        self._parses: Parses = {}
        self._states: dict[tuple[int, bool], tuple[float, _Parts, Cluster | None]] = {(start, False): (0.0, (), None)}
        self._furthest = start

    def run(self) -> Parses:
        position = self._start
        while position <= self._furthest and position < self._chart.size:
            for begun in (False, True):
                if state := self._states.get((position, begun)):
                    self._extend(position, *state)
            position += 1
        return self._parses

    def _reach(self, position: int, cost: float, adjectives: _Parts, stack: Cluster | None) -> None:
        key = (position, stack is not None)
        if key not in self._states or cost < self._states[key][0]:
            self._states[key] = (cost, adjectives, stack)
            self._furthest = max(self._furthest, position)

    def _extend(self, position: int, cost: float, adjectives: _Parts, stack: Cluster | None) -> None:
        chart = self._chart
        for end, more, quality in attribute(chart, position).values():
            if stack is None:
                strain = chart.costs["stack.adjective"]
            else:
                strain = (
                    chart.costs["stack.inner-participle"]
                    if quality.kind == "clause"
                    else chart.costs["stack.inner-adjective"]
                )
            self._reach(end, cost + more + strain, (*adjectives, ("adjectives", quality)), stack)
        below: _Parts = ()
        stacking = 0.0
        if stack is not None:
            below = (("modifier", stack.with_features(features("stacked"))),)
            stacking = chart.costs["stack.noun"] + chart.costs["stack.on-plural"] * ("pl" in stack.features)
            stacking += chart.costs["stack.on-placeholder"] * bool(stack.features & {"placeholder", "numeric"})
        name = name_at(chart, position)
        for end, more, noun in _nouns(chart, position):
            more += chart.costs["stack.word-that-is-a-name"] * (
                name is not None and position == self._start and end == position + 1
            )
            total = cost + more + stacking
            own = noun.features - {"name"} if stack and "acronym" in noun.features else noun.features
            offer(self._parses, end, total, Cluster("noun", own, noun.word, adjectives + below))
            self._reach(end, total, adjectives, Cluster("noun", noun.features, noun.word, below))
        if stack is None:
            self._before_stack(position, cost, adjectives)
            if name is not None:
                strain = (
                    chart.costs["stack.adjective-on-number"]
                    if "numeric" in name.features
                    else chart.costs["stack.adjective-on-name"]
                )
                head = Cluster(name.kind, name.features, name.word, name.parts + adjectives, name.marks)
                offer(self._parses, position + 1, cost + strain * bool(adjectives), head)
                self._reach(position + 1, cost, adjectives, name)
            return
        if aside := chart.aside(position):
            self._reach(position + 1, cost + chart.costs["stack.aside"], adjectives, stack.with_part("aside", aside))
        for end, more, counted in chart.rules.framed_noun(chart, position).values():
            if end == position + 3:
                whole = Cluster("noun", stack.features, stack.word, (*adjectives, *stack.parts, ("name", counted)))
                offer(self._parses, end, cost + more + chart.costs["stack.named-by-frame"], whole)
        if name is not None and "name" not in stack.features and "acronym" in name.features:
            whole = Cluster("noun", name.features - {"name"}, name.word, adjectives + below)
            offer(self._parses, position + 1, cost + stacking, whole)
            self._reach(position + 1, cost + stacking, adjectives, Cluster("noun", whole.features, name.word, below))
        elif name is not None:
            self._name(position, cost, adjectives, stack, name)

    def _before_stack(self, position: int, cost: float, adjectives: _Parts) -> None:
        chart = self._chart
        if (aside := chart.aside(position)) and (adjectives or chart.tokens[position - 1].classes):
            # Only behind its noun does the aside of "the (imaginary) line" need no agreement.
            self._reach(position + 1, cost + chart.costs["stack.aside-before"], (*adjectives, ("aside", aside)), None)
        if adjectives and chart.at(position, "comma") and attribute(chart, position + 1):
            self._reach(position + 1, cost + chart.costs["stack.comma-between-adjectives"], adjectives, None)
        if not chart.at(position + 1, "coordinator") and not chart.at(position + 1, "comma"):
            return
        for middle, more, modifiers in _single_nouns(chart, position).values():
            for end, most, head in _nouns(chart, middle) if modifiers.kind == "list" else ():
                total = cost + more + most + chart.costs["stack.noun"] + _sharing_cost(chart, modifiers, head)
                below = (("modifier", modifiers.with_features(features("stacked"))),)
                offer(self._parses, end, total, Cluster("noun", head.features, head.word, adjectives + below))
                self._reach(end, total, adjectives, Cluster("noun", head.features, head.word, below))

    def _name(self, position: int, cost: float, adjectives: _Parts, stack: Cluster, name: Cluster) -> None:
        chart, named = self._chart, stack.with_part("name", name)
        is_gerund = stack.word is not None and stack.word.text.endswith("ing") and position == self._start + 1
        strain = chart.costs["name.after-noun"] + chart.costs["name.after-name"] * ("name" in stack.features)
        strain += chart.costs["name.after-plural"] * ("pl" in stack.features)
        strain += chart.costs["name.after-gerund"] * is_gerund
        whole = Cluster("noun", named.features, named.word, adjectives + named.parts)
        offer(self._parses, position + 1, cost + strain, whole)
        self._reach(
            position + 1,
            cost + strain + chart.costs["name.inside-stack"] * ("name" not in stack.features),
            adjectives,
            named,
        )


@rule()
def nominal(chart: Chart, start: int) -> Parses:
    """Adjectives, then a stack of nouns of which the last is the head, then perhaps its name."""
    return _Stacker(chart, start).run()
