"""Stage one, for English: a sentence becomes a sequence of clusters, whole where it parses and in pieces where not."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from l10n_transdb.clusters.brackets import bracket_kind, find_closer, tag_masks, type_parts
from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Parses, marked, merge, offer
from l10n_transdb.clusters.english.subordinates import EnglishChart
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.analysis import Frame
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.reversal.token import Token
from l10n_transdb.reversal.tokeniser import Tokeniser

_ENDINGS = {".": "period", "!": "period", "?": "question-mark", ":": "colon", "...": "ellipsis", "…": "ellipsis"}
_SYNTAX = re.compile(r"(?<=[\d\ue000-\uf8ff]).[\d\ue000-\uf8ff]|.[\w/:]")
_UNFINISHED = features("fragment")
_INSIDE_A_CLAUSE = frozenset([",", "&", "/", "'", "’"])
_FRAGMENT_COST = 2.6
_COMMA_FRAGMENT_COST = 1.1
_STRAY_WORD_COST = 2.5
_RIVAL_MARGIN = 0.6
# The search is cubic in the length of a stretch, so a longer one is cut first.
_LONGEST_STRETCH = 36
_LONGEST_REAL_SENTENCE = 150
_DEEPEST_NESTING = 12
_NOUN_BIAS = {"title": -0.5, "label": -0.6, "button": 0.6, "menu": 0.1, "status": 0.2}


@dataclass(slots=True)
class Parse:
    tree: Cluster
    cost: float = 0.0
    fragments: int = 1


@dataclass(slots=True)
class _Stretch:
    """The items of some tokens between separators, and a close second reading of them."""

    items: list[Cluster]
    cost: float = 0.0
    fragments: int = 1
    rival: tuple[float, Cluster] | None = None


class PositionParser:
    def __init__(self, tokeniser: Tokeniser, frames: Collection[str]) -> None:
        """`frames` names those that the target language can word."""
        self.tokeniser = tokeniser
        self._frames: dict[str, list[Frame]] = {}
        for frame in tokeniser.reader.analysis.frames:
            for word in _first_words(frame) if frame.name in frames else ():
                self._frames.setdefault(word, []).append(frame)

    def parse(self, text: str, setting: Setting) -> list[Parse]:
        """The best parse, and a second where the sentence may as well be a label as a command."""
        tokens = self.tokeniser.tokenise(text, tag_masks(setting.message))
        type_parts(tokens, setting.message)
        _put_not_after_to(tokens)
        return self._sequence(text, tokens, setting, 0)

    def _sequence(self, text: str, tokens: Sequence[Token], setting: Setting, depth: int) -> list[Parse]:
        flat, groups, cost, fragments = self._group(text, tokens, setting, depth)
        items: list[Cluster] = []
        rival: tuple[int, float, Cluster] | None = None
        start = 0
        for index in range(len(flat) + 1):
            if index < len(flat) and not _separates(flat, index, start, groups):
                continue
            if index > start:
                ending = _ending(flat[index:])
                chart = EnglishChart(text, flat[start:index], groups, self.tokeniser.reader, self._frames)
                stretch = self._stretch(chart, ending, setting)
                if stretch.rival and rival is None:
                    rival = (len(items), *stretch.rival)
                items += stretch.items
                cost += stretch.cost
                fragments += stretch.fragments - 1
            start = index
            if index < len(flat) and flat[index].type == "abbreviation":
                word = Head(flat[index].raw, flat[index].span, flat[index].readings[0].entries)
                items.append(_placed(Cluster("phrase", NO_FEATURES, word), flat[index]))
                start += 1
            elif index < len(flat) and flat[index].type in ("punctuation", "tag", "group"):
                token = flat[index]
                items.append(_placed(groups[token.span[0]], token) if token.type == "group" else _verbatim(token, text))
                start += 1
        parses = [Parse(_sequence_of(items), cost, fragments)]
        if rival:
            place, extra, cluster = rival
            parses.append(Parse(_sequence_of([*items[:place], cluster, *items[place + 1 :]]), cost + extra, fragments))
        return parses

    def _group(
        self, text: str, tokens: Sequence[Token], setting: Setting, depth: int
    ) -> tuple[list[Token], dict[int, Cluster], float, int]:
        """Parse what stands in brackets, and leave one token for each pair."""
        flat: list[Token] = []
        groups: dict[int, Cluster] = {}
        cost, fragments, index = 0.0, 1, 0
        while index < len(tokens):
            token = tokens[index]
            opens = token.type in ("punctuation", "tag") and depth < _DEEPEST_NESTING
            closer = find_closer(tokens, index, setting.message) if opens else None
            if closer is None:
                flat.append(token)
                index += 1
                continue
            kind, inside = bracket_kind(token), tokens[index + 1 : closer]
            span = (token.span[1], tokens[closer].span[0])
            if not inside or (kind == "quoted" and _is_literal(inside)):
                inner = Cluster("verbatim", features("name"), Head(text[span[0] : span[1]], span))
            else:
                parse = self._sequence(text, inside, setting, depth + 1)[0]
                inner, cost, fragments = parse.tree, cost + parse.cost, fragments + parse.fragments - 1
            only = inner.parts[0][1].features if len(inner.parts) == 1 else NO_FEATURES
            own = only & {"sg", "pl", "name", "placeholder", "numeric", "command"} | {kind}
            marks = (Head(token.raw, token.span), Head(tokens[closer].raw, tokens[closer].span))
            groups[token.span[0]] = Cluster("wrap", own, None, (("inner", inner),), marks)
            flat.append(Token(token.raw, "(group)", (token.span[0], tokens[closer].span[1]), token.space, "group"))
            index = closer + 1
        return flat, groups, cost, fragments

    def _stretch(self, chart: EnglishChart, ending: Features, setting: Setting) -> _Stretch:
        """The cheapest way to cover the tokens, with as few fragments as will do."""
        whole = self._readings(chart, 0, ending, setting)
        covering = sorted((found[chart.size][1:] for found in whole if chart.size in found), key=lambda pair: pair[0])
        best: dict[int, tuple[float, list[tuple[int, Cluster]]]] = {0: (0.0, [])}
        for start in range(chart.size):
            if start not in best or (start and covering and covering[0][0] < best[start][0] + _COMMA_FRAGMENT_COST):
                continue
            cost, path = best[start]
            token = chart.tokens[start]
            if token.type == "punctuation":
                options: Parses = {start + 1: (start + 1, 0.0, _verbatim(token, chart.text))}
            else:
                options = {start + 1: (start + 1, _STRAY_WORD_COST, _stray(chart, start))}
                for found in self._readings(chart, start, ending, setting) if start else whole:
                    merge(options, found)
                if start:
                    cost += _COMMA_FRAGMENT_COST if chart.tokens[start - 1].type == "punctuation" else _FRAGMENT_COST
            for end, more, cluster in options.values():
                if end not in best or cost + more < best[end][0]:
                    best[end] = (cost + more, [*path, (start, cluster)])
        cost, path = best[chart.size]
        if covering and covering[0][0] <= cost:
            cost, path = covering[0][0], [(0, covering[0][1])]
        ends = [*(start for start, _ in path[1:]), chart.size]
        items = [
            self._item(
                cluster, chart.tokens[start], ending if chart.tokens[end].lower in ("", ",") else _UNFINISHED, setting
            )
            for (start, cluster), end in zip(path, ends, strict=True)
        ]
        breaks = sum(
            start > 0 and "punctuation" not in (chart.tokens[start].type, chart.tokens[start - 1].type)
            for start, _ in path
        )
        rival = None
        if len(path) == 1 and len(covering) > 1 and covering[1][0] - cost < _RIVAL_MARGIN:
            rival = (covering[1][0] - cost, self._item(covering[1][1], chart.tokens[0], ending, setting))
        return _Stretch(items, cost, 1 + breaks, rival)

    @staticmethod
    def _readings(chart: EnglishChart, start: int, ending: Features, setting: Setting) -> list[Parses]:
        """What can stand alone from `start`: a noun phrase, a clause, or something smaller."""
        noun_bias = _NOUN_BIAS.get(setting.role, 0.0) + 0.45 * ("period" in ending) - 0.4 * ("colon" in ending)
        noun_bias += 0.3 * ("ellipsis" in ending) + 0.6 * ("question-mark" in ending)
        nouns: Parses = {}
        merge(nouns, chart.noun_phrase(start), noun_bias)
        clauses: Parses = {}
        for end, cost, clause in chart.clause(start).values():
            if "progress" in clause.features:
                cost += -0.6 if "ellipsis" in ending or setting.role == "status" else 0.0 if clause.parts else 0.4
            elif "question-mark" in ending and end == chart.size and clause.kind != "frame":
                clause = clause if "question" in clause.features else clause.with_features(features("asked"))
            clauses[end] = (end, cost + _label_likeness(chart, start, end, clause), clause)
        small: Parses = {}
        merge(small, chart.adjective_phrase(start), 0.05 - 2.0 * (setting.role == "status"))
        merge(small, chart.adverb(start), 0.1)
        merge(small, chart.prepositional(start), 0.2)
        merge(small, chart.subordinate(start), 0.3)
        merge(small, chart.content_clause(start), 0.6 if chart.tokens[start].lower == "if" else 0.1)
        if "infinitive" in chart.tokens[start].classes:
            for end, cost, action in chart.infinitive(start + 1).values():
                offer(small, end, cost + 0.5, marked(features("purpose"), action, chart.mark(start)))
        for end, _, _, word in chart.readings(start, "phrase"):
            if chart.tokens[end].type in ("end", "punctuation") and (
                not start or chart.tokens[start - 1].lower in ",/"
            ):
                offer(small, end, -2.0 if end - start > 1 else -0.5, Cluster("phrase", NO_FEATURES, word))
        return [nouns, clauses, small]

    def _item(self, cluster: Cluster, first: Token, ending: Features, setting: Setting) -> Cluster:
        if cluster.kind == "verbatim":
            return cluster
        own = ending | {"top"}
        if "command" in cluster.features and self._asks_the_reader(cluster, ending, setting):
            own |= {"request"}
        return _placed(cluster.with_features(own), first)

    def _asks_the_reader(self, command: Cluster, ending: Features, setting: Setting) -> bool:
        """Whether a command is an instruction to the reader, rather than the name or description of a control."""
        clusters = list(command.walk())
        if any("please" in cluster.features for cluster in clusters):
            return True
        if "period" not in ending:
            return False
        verb = next((cluster.word for cluster in clusters if "command" in cluster.features and cluster.word), None)
        return (
            setting.follows
            or setting.role == "error"
            or (verb is not None and any(entry.word in self.tokeniser.reader.analysis.prompts for entry in verb.senses))
            or any(cluster.features & {"you", "your"} for cluster in clusters)
        )


def _label_likeness(chart: EnglishChart, start: int, end: int, clause: Cluster) -> float:
    """How much speaks for a stack of nouns, where words without any function word also parse as a clause."""
    tokens, analysis = chart.tokens[start:end], chart.reader.analysis
    if len(tokens) < 2 or any(token.classes for token in tokens):
        return 0.0
    if "progress" in clause.features:
        verb, last = tokens[0].reading("verb"), tokens[-1].reading("noun")
        return -0.2 * bool(verb and verb.lemma in analysis.tasks and not (last and last.lemma in analysis.aspects))
    if "command" in clause.features:
        if clause.parts and clause.parts[0][0] == "adverbs":
            return 0.8 * bool(tokens[0].reading("adj") and len(tokens) > 2)  # "Last download folder"
        if tokens[0].raw.islower() and start == 0 and tokens[0].reading("adj"):
            return 0.5  # An error message such as "duplicate path %s".
        noun, last = tokens[0].reading("noun"), tokens[-1].reading("noun")
        if (
            noun
            and last
            and len(tokens) == 2
            and last.lemma in analysis.aspects
            and noun.lemma not in analysis.handling
        ):
            return 0.7 + noun.cost
        return 0.0
    if clause.part("subject") and "clipped" not in clause.features:
        is_title = all(token.raw[0].isupper() for token in tokens)
        return 1.0 * ("base" in clause.features or (is_title and bool(clause.part("object"))))
    return 0.0


def _put_not_after_to(tokens: list[Token]) -> None:
    """Read "try not to close" as "try to not close"."""
    for index in range(1, len(tokens) - 2):
        before, first, second, verb = tokens[index - 1 : index + 3]
        infinitive = (first.lower, second.lower) == ("not", "to") and (verb.reading("verb") or verb.lower == "be")
        if infinitive and before.classes.keys().isdisjoint(("be", "coordinator")):
            tokens[index : index + 2] = second, first


def _first_words(frame: Frame) -> Iterator[str]:
    for step in frame.steps:
        yield from sorted(step.words) or [""]
        if not step.optional:
            return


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


def _verbatim(token: Token, text: str) -> Cluster:
    own = features(token.type) if token.space else features(token.type, "tight")
    # The marks of "%s:%d" and "a;b;" are syntax, not a language's punctuation.
    if token.raw in ":;" and (_SYNTAX.match(text, token.span[0]) or (token.raw == ";" and "; " not in text)):
        own |= {"syntax"}
    return Cluster("verbatim", own, Head(token.raw, token.span))


def _stray(chart: EnglishChart, index: int) -> Cluster:
    """A token that fits no cluster, as the nearest thing that can still be translated."""
    token, mark = chart.tokens[index], chart.mark(index)
    if token.type == "group":
        return chart.groups[token.span[0]]
    for word_class in ("preposition", "conjunction", "infinitive", "whether"):
        if word_class in token.classes:
            return Cluster("marker", token.classes[word_class], marks=(mark,))
    if "determiner" in token.classes:
        return Cluster("determiner", token.classes["determiner"], marks=(mark,))
    if "coordinator" in token.classes:
        return Cluster("list", token.classes["coordinator"], marks=(mark,))
    if "wh" in token.classes:
        return Cluster("pronoun", token.classes["wh"] | {"wh"}, marks=(mark,))
    for word_class in ("be", "modal", "have", "do"):
        if word_class in token.classes:
            return Cluster("clause", token.classes[word_class] | {"statement", "subjectless", "copula"}, marks=(mark,))
    reading = next((item for item in token.readings if item.length == 1 and item.entries), None)
    return Cluster("phrase", NO_FEATURES, Head(token.raw, token.span, reading.entries if reading else ()))


def _placed(cluster: Cluster, first: Token) -> Cluster:
    """Record on an item of a sequence how its source began."""
    own = set() if first.space else {"tight"}
    if (first.raw[0].isupper() and first.type != "name") or (
        not first.raw[0].islower() and first.span[0] == 0 and cluster.kind != "wrap"
    ):
        own.add("capital")
    return Cluster(cluster.kind, cluster.features | own, cluster.word, cluster.parts, cluster.marks)


def _sequence_of(items: Sequence[Cluster]) -> Cluster:
    return Cluster("sequence", NO_FEATURES, None, tuple(("item", item) for item in items))
