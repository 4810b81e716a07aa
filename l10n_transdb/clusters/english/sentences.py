"""Cuts a sentence at its brackets and separators, and puts the parses of the pieces in sequence."""

from collections.abc import Sequence
from dataclasses import dataclass

from l10n_transdb.clusters.brackets import bracket_kind, find_closer
from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Chart, Syntax
from l10n_transdb.clusters.english.items import placed, verbatim
from l10n_transdb.clusters.english.stretches import cover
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


@dataclass(slots=True)
class Sequencer:
    syntax: Syntax
    text: str
    setting: Setting

    def parses(self, tokens: Sequence[Token], depth: int) -> list[Parse]:
        flat, groups, cost, fragments = self._group(tokens, depth)
        items: list[Cluster] = []
        rival: tuple[int, float, Cluster] | None = None
        start = 0
        for index in range(len(flat) + 1):
            if index < len(flat) and not _separates(flat, index, start, groups):
                continue
            if index > start:
                ending = _ending(flat[index:])
                stretch = cover(Chart(self.syntax, self.text, flat[start:index], groups), ending, self.setting)
                if stretch.rival and rival is None:
                    rival = (len(items), *stretch.rival)
                items += stretch.items
                cost += stretch.cost
                fragments += stretch.fragments - 1
            start = index
            if index < len(flat) and flat[index].type == "abbreviation":
                word = Head(flat[index].raw, flat[index].span, flat[index].readings[0].entries)
                items.append(placed(Cluster("phrase", NO_FEATURES, word), flat[index]))
                start += 1
            elif index < len(flat) and flat[index].type in ("punctuation", "tag", "group"):
                token = flat[index]
                items.append(
                    placed(groups[token.span[0]], token) if token.type == "group" else verbatim(token, self.text)
                )
                start += 1
        parses = [Parse(sequence_of(*items), cost, fragments)]
        if rival:
            place, extra, cluster = rival
            parses.append(Parse(sequence_of(*items[:place], cluster, *items[place + 1 :]), cost + extra, fragments))
        return parses

    def _group(self, tokens: Sequence[Token], depth: int) -> tuple[list[Token], dict[int, Cluster], float, int]:
        """Parse what stands in brackets, and leave one token for each pair."""
        flat: list[Token] = []
        groups: dict[int, Cluster] = {}
        cost, fragments, index = 0.0, 1, 0
        while index < len(tokens):
            token = tokens[index]
            opens = token.type in ("punctuation", "tag") and depth < _DEEPEST_NESTING
            closer = find_closer(tokens, index, self.setting.message) if opens else None
            if closer is None:
                flat.append(token)
                index += 1
                continue
            kind, inside = bracket_kind(token), tokens[index + 1 : closer]
            span = (token.span[1], tokens[closer].span[0])
            if not inside or (kind == "quoted" and _is_literal(inside)):
                inner = Cluster("verbatim", features("name"), Head(self.text[span[0] : span[1]], span))
            else:
                parse = self.parses(inside, depth + 1)[0]
                inner, cost, fragments = parse.tree, cost + parse.cost, fragments + parse.fragments - 1
            only = inner.parts[0][1].features if len(inner.parts) == 1 else NO_FEATURES
            own = only & {"sg", "pl", "name", "placeholder", "numeric", "command"} | {kind}
            marks = (Head(token.raw, token.span), Head(tokens[closer].raw, tokens[closer].span))
            groups[token.span[0]] = Cluster("wrap", own, None, (("inner", inner),), marks)
            flat.append(Token(token.raw, "(group)", (token.span[0], tokens[closer].span[1]), token.space, "group"))
            index = closer + 1
        return flat, groups, cost, fragments


def _separates(tokens: Sequence[Token], index: int, start: int, groups: dict[int, Cluster]) -> bool:
    token = tokens[index]
    longest = _LONGEST_STRETCH if len(tokens) < _LONGEST_REAL_SENTENCE else _LONGEST_STRETCH // 3
    if token.type == "group":
        after = tokens[index + 1] if index + 1 < len(tokens) else None
        at_edge = index == start or after is None or (after.type == "punctuation" and after.raw != ",")
        own = groups[token.span[0]].features
        return at_edge if "aside" in own else index == start and (after is None or after.raw in _ENDINGS)
    if token.type == "punctuation":
        return token.raw not in _INSIDE_A_CLAUSE or index == start or index - start > longest * 2 // 3
    return token.type in ("tag", "abbreviation") or index - start >= longest


def _ending(rest: Sequence[Token]) -> Features:
    name = next((_ENDINGS.get(token.raw) for token in rest if token.type not in ("group", "tag")), None)
    return features(name) if name else NO_FEATURES


def _is_literal(tokens: Sequence[Token]) -> bool:
    """A quoted lower-case word is a value to type, not a word to translate."""
    if any(token.type == "tag" for token in tokens):
        return False
    words = [token for token in tokens if token.raw[0].isalpha()]
    unbroken = not any(token.space for token in tokens[1:])
    marks_only = any(token.type == "punctuation" for token in tokens) and not words
    return marks_only or (unbroken and bool(words) and not any(token.raw.istitle() for token in words))
