"""Stage one, for a language whose particles bound its phrases: the same clusters as the English parser makes."""

from collections.abc import Sequence
from dataclasses import replace

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.parse import Parse
from l10n_transdb.clusters.particles.data import ParticleGrammar
from l10n_transdb.clusters.particles.nouns import plus
from l10n_transdb.clusters.particles.senses import SenseRanker
from l10n_transdb.clusters.particles.stretch import Stretch
from l10n_transdb.clusters.particles.units import END, OPENERS, Segmenter, Unit
from l10n_transdb.clusters.particles.words import Morpheme, WordFinder
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.reversal.vocabulary import Vocabulary
from l10n_transdb.syntax.message import Message

_ENDINGS = {".": "period", "!": "period", "?": "question-mark", ":": "colon", "...": "ellipsis", "…": "ellipsis"}
_FOLLOWED_BY_SPACE = frozenset(".,:;!?")
_FRAGMENT_COST = 2.6
_DEEPEST_NESTING = 8
# Each phrase may nest in the next, so a longer stretch is cut.
_LONGEST_STRETCH = 80


class ParticleParser:
    def __init__(self, vocabulary: Vocabulary, english: Pack, lexicon: Lexicon, has_database: bool) -> None:
        self._grammar = ParticleGrammar(vocabulary.pack)
        self._ranker = SenseRanker(lexicon, english)
        finder = WordFinder(vocabulary, lexicon, self._grammar, self._ranker)
        self._segmenter = Segmenter(finder, self._grammar, has_database)

    def parse(self, text: str, setting: Setting) -> list[Parse]:
        tree, breaks = self._sequence(self._segmenter.units(text, setting.message), setting, 0)
        return [Parse(tree, _FRAGMENT_COST * breaks, 1 + breaks)]

    def _sequence(self, units: Sequence[Unit], setting: Setting, depth: int) -> tuple[Cluster, int]:
        """The units as a sequence of items, and how often the parse broke off."""
        flat, breaks = self._grouped(units, setting, depth)
        items: list[Cluster] = []
        start = 0
        for index, unit in enumerate([*flat, END]):
            if unit is not END and not _separates(flat, index, start):
                continue
            if index > start:
                pieces = Stretch(flat[start:index], self._grammar, self._ranker, setting).read()
                breaks += max(len(pieces) - 1, 0)
                items += _items(pieces, flat, start, _ending(flat[index:]), depth)
            start = index
            asks = bool(items) and "question" in items[-1].features
            if asks and (unit is END or unit.text == ".") and not depth:
                span = (unit.start, unit.end) if unit is not END else (flat[-1].end, flat[-1].end)
                items.append(Cluster("verbatim", features("punctuation", "tight"), Head("?", span)))
                start += 1
            elif unit.kind in ("punctuation", "group"):
                item = unit.group or Cluster("verbatim", features("punctuation"), unit.mark)
                items.append(plus(item, "tight") if _is_tight(flat, index) else item)
                start += 1
        return Cluster("sequence", NO_FEATURES, None, tuple(("item", item) for item in items)), breaks

    def _grouped(self, units: Sequence[Unit], setting: Setting, depth: int) -> tuple[list[Unit], int]:
        """Parse what stands in brackets or tags, and leave one unit for each pair."""
        flat: list[Unit] = []
        index = breaks = 0
        while index < len(units):
            unit = units[index]
            closer = _closer(units, index, setting.message) if depth < _DEEPEST_NESTING else None
            if closer is None:
                flat.append(unit)
                index += 1
                continue
            kind = "tagged" if "tag" in unit.features else "aside" if unit.text == "(" else "quoted"
            begins = kind == "quoted" or (kind == "tagged" and not index and not depth)
            inner, more = self._sequence(units[index + 1 : closer], setting, depth + 1)
            if begins and inner.parts:
                inner = replace(inner, parts=(("item", plus(inner.parts[0][1], "capital")), *inner.parts[1:]))
            group = Cluster("wrap", features(kind), None, (("inner", inner),), (unit.mark, units[closer].mark))
            flat.append(Unit("", unit.start, units[closer].end, Morpheme("group"), unit.spaced, group, unit.is_wide))
            index, breaks = closer + 1, breaks + more
        return flat, breaks


def _closer(units: Sequence[Unit], start: int, message: Message) -> int | None:
    opener = units[start]
    if opener.kind != "punctuation":
        return None
    if "open" in opener.features:
        part = message.part_of(opener.text)
        partner = message.parts[part.partner] if part and part.partner is not None else None
        tags = (index for index in range(start + 1, len(units)) if "close" in units[index].features)
        return next((index for index in tags if message.part_of(units[index].text) is partner), None)
    closer = OPENERS.get(opener.text)
    depth = tags_open = 0
    for index in range(start + 1, len(units)) if closer else ():
        unit = units[index]
        if unit.text == closer and not depth:
            return None if tags_open else index
        depth += (unit.text == opener.text) - (unit.text == closer)
        tags_open += ("open" in unit.features) - ("close" in unit.features)
    return None


def _separates(units: Sequence[Unit], index: int, start: int) -> bool:
    unit = units[index]
    after = units[index + 1] if index + 1 < len(units) else END
    at_end = after is END or (after.kind == "punctuation" and after.text != ",")
    if unit.group is not None:
        if "aside" in unit.group.features:
            return at_end or (index == start and after.kind != "particle")
        return at_end and (index == start or units[index - 1].kind in ("verb", "auxiliary", "copula", "existence"))
    if unit.kind == "punctuation":
        is_path = unit.text == "/" == units[0].text
        is_inside = unit.text in (",", "/") and index > start and not at_end and not is_path
        return not is_inside or not (unit.is_wide or any(other.is_wide for other in units[start : index + 2]))
    return index - start >= _LONGEST_STRETCH


def _is_tight(units: Sequence[Unit], index: int) -> bool:
    """Whether no space stands before the unit in a script that has spaces."""
    unit = units[index]
    if not index:
        return True
    before = units[index - 1]
    if unit.text in _FOLLOWED_BY_SPACE or unit.text in _ENDINGS:
        return not (unit.spaced and before.kind == "punctuation")
    if unit.spaced:
        return False
    is_wide = any(other.is_wide for other in units[max(index - 2, 0) : index + 1])
    if before.text in _FOLLOWED_BY_SPACE:
        return not is_wide and unit.group is None
    if unit.group is not None and "tagged" not in unit.group.features:
        return not (before.is_wide or unit.is_wide)
    return "punctuation" in (unit.kind, before.kind)


def _ending(rest: Sequence[Unit]) -> Features:
    name = next((_ENDINGS.get(unit.text) for unit in rest if unit.group is None and "tag" not in unit.features), None)
    return features(name) if name else NO_FEATURES


def _items(pieces: list[Cluster], units: Sequence[Unit], start: int, ending: Features, depth: int) -> list[Cluster]:
    items = []
    for index, piece in enumerate(pieces):
        own = ending if index == len(pieces) - 1 else features("fragment")
        if "period" in ending or "question-mark" in ending or _is_sentence(piece):
            piece = _as_prose(piece)
        piece = piece.with_features(own | {"top"})
        if not index and _is_tight(units, start):
            piece = plus(piece, "tight")
        if not index and (units[start - 1].text in (".", "!", "?", "/") if start else not depth):
            piece = plus(piece, "capital")
        items.append(piece)
    return items


def _is_sentence(piece: Cluster) -> bool:
    """Whether this reads as a full sentence, though no full stop ends it. A label or a short notice does not."""
    if piece.kind == "list":
        return any(_is_sentence(part) for _, part in piece.parts)
    own = piece.features
    if own & {"request", "question"} or piece.part("fronted"):
        return True
    if piece.part("subject"):
        return "polite" not in own or not own & {"passive", "copula", "exists"}
    return "past" in own and "polite" not in own


def _as_prose(cluster: Cluster) -> Cluster:
    if cluster.kind == "wrap":
        return cluster
    parts = tuple((role, _as_prose(part)) for role, part in cluster.parts)
    return replace(cluster, features=cluster.features | {"prose"}, parts=parts)
