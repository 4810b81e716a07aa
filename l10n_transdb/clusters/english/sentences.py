"""Cuts a sentence at its brackets and separators, and puts the parses of the pieces in sequence."""

from collections.abc import Sequence

from l10n_transdb.clusters.brackets import bracket_kind, find_closer
from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Syntax
from l10n_transdb.clusters.english.items import placed, verbatim
from l10n_transdb.clusters.english.labels import chord, label_end
from l10n_transdb.clusters.english.stretches import Rival, cover
from l10n_transdb.clusters.english.trees import sequence_of
from l10n_transdb.clusters.parse import Parse
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.reversal.token import Token

_ENDINGS = {".": "period", "!": "period", "?": "question-mark", ":": "colon", "...": "ellipsis", "…": "ellipsis"}
_INSIDE_A_CLAUSE = frozenset([",", "&", "/", "'", "’"])
# The search is cubic in the length of a stretch, so a longer one is cut first.
_LONGEST_STRETCH = 36
_LONGEST_REAL_SENTENCE = 150
_DEEPEST_NESTING = 12
_MOST_RIVALS = 3
_LABEL_QUOTES = "“”"


class Sequencer:
    """Parses one sentence."""

    def __init__(self, syntax: Syntax, text: str, setting: Setting) -> None:
        self._syntax = syntax
        self._text = text
        self._setting = setting
        self._cost = 0.0
        self._fragments = 1
        self._rivals: list[Rival] = []

    def parses(self, tokens: Sequence[Token]) -> list[Parse]:
        tree = self._sequence(tokens, 0)
        parses = [Parse(tree, self._cost, self._fragments)]
        for extra, old, new in sorted(self._rivals, key=lambda rival: rival[0])[:_MOST_RIVALS]:
            parses.append(Parse(_swapped(tree, old, new), self._cost + extra, self._fragments))
        return parses

    def _sequence(self, tokens: Sequence[Token], depth: int) -> Cluster:
        flat, groups = self._group(tokens, depth)
        items: list[Cluster] = []
        start = 0
        for index in range(len(flat) + 1):
            if index < len(flat) and not _separates(flat, index, start, groups):
                continue
            if index > start:
                chart = Chart(self._syntax, self._text, flat[start:index], groups)
                covering = cover(chart, _ending(flat[index:]), self._setting)
                items += covering.items
                self._cost += covering.cost
                self._fragments += covering.fragments - 1
                self._rivals += covering.rivals
            start = index
            if index < len(flat) and (separator := self._separator(flat[index], groups)):
                items.append(separator)
                start += 1
        return sequence_of(*items)

    def _separator(self, token: Token, groups: dict[int, Cluster]) -> Cluster | None:
        if token.type == "abbreviation":
            word = Head(token.raw, token.span, token.readings[0].entries)
            return placed(Cluster("phrase", NO_FEATURES, word), token)
        if token.type == "group":
            return placed(groups[token.span[0]], token)
        return verbatim(token, self._text) if token.type in ("punctuation", "tag") else None

    def _group(self, tokens: Sequence[Token], depth: int) -> tuple[list[Token], dict[int, Cluster]]:
        """Parse what stands in brackets or is a label, and leave one token for each."""
        flat: list[Token] = []
        groups: dict[int, Cluster] = {}
        index = 0
        while index < len(tokens):
            token = tokens[index]
            found = self._group_at(tokens, index, depth) if depth < _DEEPEST_NESTING else None
            if found is None:
                flat.append(token)
                index += 1
            else:
                index, groups[token.span[0]] = found
                opener = token.raw if token.type in ("punctuation", "tag") else _LABEL_QUOTES[0]
                flat.append(Token(opener, "(group)", (token.span[0], tokens[index - 1].span[1]), token.space, "group"))
        return flat, groups

    def _group_at(self, tokens: Sequence[Token], start: int, depth: int) -> tuple[int, Cluster] | None:
        token = tokens[start]
        if token.type in ("punctuation", "tag"):
            closer = find_closer(tokens, start, self._setting.message)
            if closer is None:
                return None
            marks = (Head(token.raw, token.span), Head(tokens[closer].raw, tokens[closer].span))
            return closer + 1, self._wrapped(bracket_kind(token), tokens[start + 1 : closer], marks, depth)
        if not token.raw[0].isupper():
            return None
        if keys := chord(tokens, start, self._text):
            return keys
        end = label_end(tokens, start)
        if end is None:
            return None
        left, right = token.span[0], tokens[end - 1].span[1]
        marks = (Head(_LABEL_QUOTES[0], (left, left)), Head(_LABEL_QUOTES[1], (right, right)))
        return end, self._wrapped("quoted", tokens[start:end], marks, depth)

    def _wrapped(self, kind: str, inside: Sequence[Token], marks: tuple[Head, Head], depth: int) -> Cluster:
        if not inside or (kind == "quoted" and _is_literal(inside)):
            span = (marks[0].span[1], marks[1].span[0])
            inner = Cluster("verbatim", features("name"), Head(self._text[span[0] : span[1]], span))
        else:
            inner = self._sequence(inside, depth + 1)
        only = inner.parts[0][1].features if len(inner.parts) == 1 else NO_FEATURES
        own = only & {"sg", "pl", "name", "placeholder", "numeric", "command"} | {kind}
        return Cluster("wrap", own, None, (("inner", inner),), marks)


def _swapped(tree: Cluster, old: Cluster, new: Cluster) -> Cluster:
    if tree is old:
        return new
    parts = tuple((role, _swapped(part, old, new)) for role, part in tree.parts)
    return Cluster(tree.kind, tree.features, tree.word, parts, tree.marks)


def _separates(tokens: Sequence[Token], index: int, start: int, groups: dict[int, Cluster]) -> bool:
    token = tokens[index]
    longest = _LONGEST_STRETCH if len(tokens) < _LONGEST_REAL_SENTENCE else _LONGEST_STRETCH // 3
    if token.type == "group":
        after = tokens[index + 1] if index + 1 < len(tokens) else None
        at_edge = index == start or after is None or (after.type == "punctuation" and after.raw != ",")
        group = groups[token.span[0]]
        if "aside" in group.features:
            return at_edge
        return index == start and (after is None or after.raw in _ENDINGS or _is_closed(group))
    if (
        "bound" in token.classes
        and index > start
        and ("be" in tokens[index - 1].classes or "bare-be" in tokens[index - 1].cues)
    ):
        return False  # must be >= 0
    if token.type == "punctuation":
        return token.raw not in _INSIDE_A_CLAUSE or index == start or index - start > longest * 2 // 3
    return token.type in ("tag", "abbreviation") or index - start >= longest


def _is_closed(group: Cluster) -> bool:
    """Whether tags hold a heading or a sentence of their own: "<b>Warning:</b>"."""
    items = group.parts[0][1].parts
    last = items[-1][1].word if items and "tagged" in group.features else None
    return last is not None and last.text in _ENDINGS


def _ending(rest: Sequence[Token]) -> Features:
    name = next((_ENDINGS.get(token.raw) for token in rest if token.type not in ("group", "tag")), None)
    return features(name) if name else NO_FEATURES


def _is_literal(tokens: Sequence[Token]) -> bool:
    """A quoted lower-case word, or a command with options, is something to type and not to translate."""
    if any(token.type == "tag" for token in tokens):
        return False
    words = [token for token in tokens if token.raw[0].isalpha()]
    unbroken = not any(token.space for token in tokens[1:])
    marks_only = any(token.type == "punctuation" for token in tokens) and not words
    is_command_line = tokens[0].raw.islower() and any(
        token.type == "name" and not token.raw[0].isalnum() for token in tokens
    )
    return (
        marks_only or is_command_line or (unbroken and bool(words) and not any(token.raw.istitle() for token in words))
    )
