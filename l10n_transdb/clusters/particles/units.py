"""Cuts a sentence into units: the cheapest chain of readings in which each can follow the one before."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.particles.data import ParticleGrammar
from l10n_transdb.clusters.particles.words import Morpheme, WordFinder, is_syllabic
from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.syntax.message import Message
from l10n_transdb.text.scripts import KATAKANA_RUN, WIDE

PREDICATES = frozenset(["verb", "adjective", "auxiliary", "light", "copula", "existence"])
NOMINALS = frozenset(["noun", "name", "unknown", "number", "cardinal", "counter", "suffix", "pronoun", "wh", "group"])
MARKERS = frozenset(["particle", "postposition", "focus"])
NON_FINITE = features("te", "continuative", "conditional", "volitional", "stem", "adverbial", "bound")
OPENERS = {"(": ")", "[": "]", "“": "”", "‘": "’", '"': '"', "'": "'", "`": "'", "«": "»"}

_LETTER = rf"[^\W_{WIDE}]"
_OTHER_PIECES = (
    rf"|(?P<number>\d+(?:[-.,]\d+)*[%°]?(?![^\W{WIDE}]))"
    rf"|(?P<name>[#.@]?{_LETTER}+(?:(?:[-_.+&@#'’]| (?=[^\W\d{WIDE}])){_LETTER}+)*(?:\+\+|\(\))?)"
    r"|(?P<part>[\ue000-\uf8ff])|(?P<punctuation>\.{2,}|・・・|\S)"
)
_PIECE = re.compile(f"(?P<wide>[{WIDE}]+){_OTHER_PIECES}")
_SPACED_PIECE = re.compile(f"(?P<wide>[{WIDE}]+(?: [{WIDE}]+)*){_OTHER_PIECES}")
_HALF_WIDTH = re.compile("[\uff61-\uff9f][\uff9e\uff9f]?|[\uff01-\uff5e\u3000]")
_PLAIN = features("past", "neg", "passive", "progressive", "can", "intr")
_EDGE = Morpheme("edge")
_IMPOSSIBLE, _UNLIKELY = 9.0, 1.0
_UNKNOWN_COST, _UNKNOWN_LETTER_COST, _UNKNOWN_CHARACTER_COST, _UNKNOWN_SYLLABLE_COST = 2.4, 0.38, 0.7, 2.9
_LONGEST_UNKNOWN = 20
_BEAM = 6


@dataclass(frozen=True, slots=True)
class Unit:
    text: str
    start: int
    end: int
    reading: Morpheme
    spaced: bool = False
    """White space stands before it."""
    group: Cluster | None = None
    """What a pair of brackets or tags holds."""
    is_wide: bool = False
    """It was written full-width, so the source needed no space beside it."""

    @property
    def kind(self) -> str:
        return self.reading.kind

    @property
    def features(self) -> Features:
        return self.reading.features

    @property
    def mark(self) -> Head:
        return Head(self.text, (self.start, self.end))


END = Unit("", 0, 0, _EDGE)
_Path = tuple[float, Unit, "_Path | None"]


class Segmenter:
    def __init__(self, finder: WordFinder, grammar: ParticleGrammar, has_database: bool) -> None:
        self._finder, self._grammar, self._has_database = finder, grammar, has_database

    def units(self, source: str, message: Message) -> list[Unit]:
        text, offsets = _normalised(source, self._grammar.ignored)
        units = self._cheapest(text, message, ())
        if self._has_database and (doubts := _doubtful_places(units)):
            units = self._cheapest(text, message, doubts)
        return [
            Unit(unit.text, start, offsets[unit.end], unit.reading, unit.spaced, None, _is_wide(source[start]))
            for unit in _with_unknown_joined(units)
            for start in [offsets[unit.start]]
        ]

    def _cheapest(self, text: str, message: Message, doubts: Collection[int]) -> list[Unit]:
        starting: dict[int, list[Unit]] = {}
        for unit in self._candidates(text, message, doubts):
            starting.setdefault(unit.start, []).append(unit)
        paths: dict[int, list[_Path]] = {0: [(0.0, END, None)]}
        for place, character in enumerate(text):
            arrived = sorted(paths.pop(place, ()), key=lambda path: path[0])[:_BEAM]
            if character.isspace():
                paths.setdefault(place + 1, []).extend(arrived)
            for unit in starting.get(place, ()) if arrived else ():
                costs = [path[0] + _link_cost(path[1], unit) for path in arrived]
                best = min(costs)
                paths.setdefault(unit.end, []).append((best + unit.reading.cost, unit, arrived[costs.index(best)]))
        path = min(paths[len(text)], key=lambda path: path[0] + _link_cost(path[1], END))
        units = []
        while path[2] is not None:
            units.append(path[1])
            path = path[2]
        return units[::-1]

    def _candidates(self, text: str, message: Message, doubts: Collection[int]) -> Iterator[Unit]:
        pieces = list((_SPACED_PIECE if self._grammar.spaces else _PIECE).finditer(text))
        for index, piece in enumerate(pieces):
            offset, written = piece.start(), piece[0]
            spaced = text[offset - 1 : offset].isspace()
            if piece.lastgroup != "wide":
                shown = self._grammar.punctuation.get(written, written)
                yield Unit(shown, offset, piece.end(), _plain_reading(piece.lastgroup or "", written, message), spaced)
            for start in range(len(written)) if piece.lastgroup == "wide" else ():
                if written[start] == " ":
                    continue
                begins = written[start - 1] == " " if start else spaced
                found = [*self._finder.known(written, start), *_unknown(written, start)]
                if offset + start in doubts:
                    found += self._finder.general(written, start)
                for end, reading in found:
                    if self._grammar.spaces and start:
                        reading = replace(reading, cost=reading.cost + _spacing_cost(reading.kind, begins))
                    yield Unit(written[start:end], offset + start, offset + end, reading, begins)
                    if (
                        reading.kind == "noun"
                        and not start
                        and index
                        and pieces[index - 1].lastgroup in ("name", "number")
                    ):
                        yield from self._terms(text, pieces[index - 1].start(), offset + end)
                    if reading.kind == "noun" and end == len(written) and pieces[index + 1 :]:
                        after = pieces[index + 1]
                        yield from self._terms(text, offset + start, after.end()) if after.lastgroup == "name" else ()

    def _terms(self, text: str, start: int, end: int) -> Iterator[Unit]:
        for reading in self._finder.term(text[start:end]):
            yield Unit(text[start:end], start, end, reading, text[start - 1 : start].isspace())


def _normalised(source: str, ignored: Sequence[re.Pattern[str]]) -> tuple[str, list[int]]:
    """The text with narrow Latin and wide kana, and the offset in `source` of each of its places."""
    changes = {found.span(): unicodedata.normalize("NFKC", found[0]) for found in _HALF_WIDTH.finditer(source)}
    changes |= {found.span(): "" for pattern in ignored for found in pattern.finditer(source)}
    pieces, offsets, done = [], [], 0
    for (start, end), usual in sorted(changes.items()):
        if start >= done:
            pieces += [source[done:start], usual]
            offsets += [*range(done, start), *[start] * len(usual)]
            done = end
    return "".join([*pieces, source[done:]]), [*offsets, *range(done, len(source) + 1)]


def _spacing_cost(kind: str, begins_word: bool) -> float:
    """In a language with spaces, a particle ends a written word and most other words begin one."""
    if kind in ("particle", "copula", "focus"):
        return 2 * _UNLIKELY * begins_word
    if begins_word or kind in ("postposition", "auxiliary", "conjunction", "coordinator", "light", "suffix", "counter"):
        return 0.0
    return 0.7 * _UNLIKELY if kind in ("noun", "unknown", "verb") else 2 * _UNLIKELY


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in "WFH"


def _plain_reading(group: str, text: str, message: Message) -> Morpheme:
    part = message.part_of(text) if group == "part" else None
    if part is None:
        return Morpheme("name" if group == "part" else group, cost=0.5)
    if part.kind == "placeholder":
        return Morpheme("number" if part.numeric else "name", features("placeholder"))
    return Morpheme("name") if part.kind == "code" else Morpheme("punctuation", features("tag", part.kind))


def _unknown(text: str, start: int) -> Iterator[tuple[int, Morpheme]]:
    if borrowed := KATAKANA_RUN.match(text, start, start + _LONGEST_UNKNOWN):
        for end in range(min(start + 3, borrowed.end()), borrowed.end() + 1):
            # Cutting a borrowed word to find a known one inside it is a risk.
            cuts = (end < borrowed.end()) + bool(start and KATAKANA_RUN.match(text[start - 1]))
            yield end, Morpheme("unknown", cost=_UNKNOWN_COST + _UNKNOWN_LETTER_COST * (end - start) + 0.4 * cuts)
    elif is_syllabic(text[start]):
        yield start + 1, Morpheme("unknown", cost=_UNKNOWN_SYLLABLE_COST)
    else:
        for end in range(start + 1, min(start + 3, len(text)) + 1):
            if text[end - 1] == " " or is_syllabic(text[end - 1]) or KATAKANA_RUN.match(text[end - 1]):
                break
            yield end, Morpheme("unknown", cost=_UNKNOWN_COST + _UNKNOWN_CHARACTER_COST * (end - start - 1) / 2)


def _doubtful_places(units: list[Unit]) -> set[int]:
    """Where a dictionary may know better: at unknown text, at scraps of words, and just before both."""
    places: set[int] = set()
    for before, unit in zip([END, *units], units, strict=False):
        scrap = len(unit.text) == 1 and unit.kind in ("noun", "adjective", "verb", "prefix", "suffix", "cardinal")
        if unit.kind == "unknown" or scrap or _link_cost(before, unit) >= _UNLIKELY:
            places.update(range(before.start, unit.end))
    if units and _link_cost(units[-1], END) >= _UNLIKELY:
        places.update(range(units[-2:][0].start, units[-1].end))
    return places


def _with_unknown_joined(units: list[Unit]) -> list[Unit]:
    joined: list[Unit] = []
    for unit in units:
        if joined and unit.kind == joined[-1].kind == "unknown" and not unit.spaced:
            first = joined.pop()
            unit = Unit(first.text + unit.text, first.start, unit.end, first.reading, first.spaced)
        joined.append(unit)
    return joined


def _link_cost(left: Unit, right: Unit) -> float:
    """How badly `right` follows `left`."""
    return _leading_cost(left, right) + _following_cost(left, right)


def _leading_cost(left: Unit, right: Unit) -> float:
    """What the left unit demands of the next."""
    kind, own, after = left.reading.kind, left.reading.features, right.reading.kind
    at_edge = after in ("edge", "punctuation")
    if "final" in own or kind == "phrase":
        return 0.0 if at_edge else _IMPOSSIBLE
    if "bound" in own and after not in ("auxiliary", "conjunction", "nominaliser"):
        return _IMPOSSIBLE
    if kind in ("prefix", "determiner") or "attributive" in own:
        return 0.0 if after in NOMINALS or (not at_edge and after not in MARKERS) or right.text in OPENERS else 0.6
    if kind == "coordinator" or (kind == "conjunction" and "or" in own):
        return _UNLIKELY if after in ("edge", *MARKERS) or right.text in ".?!:)" else 0.0
    if "continuative" in own and after not in ("auxiliary", "conjunction") and right.text != ",":
        return _UNLIKELY
    if kind == "adverb":
        return 0.1 if at_edge else -0.08
    if kind == "adjective" and not own:
        return 0.02 if at_edge else -0.05
    return 0.1 if kind == "adjective" and "stem" not in own else 0.25 if "can" in own and kind == "verb" else 0.0


def _following_cost(left: Unit, right: Unit) -> float:
    """What the right unit demands of the one before."""
    before, kind, own = left.reading, right.reading.kind, right.reading.features
    is_stem = before.kind == "adjective" and "stem" in before.features
    nominal = before.kind in NOMINALS or before.kind in ("nominaliser", "punctuation") or is_stem
    if kind in ("auxiliary", "conjunction", "nominaliser"):
        wanted = {name.removeprefix("after-") for name in own if name.startswith("after-")}
        fits = wanted <= before.features if wanted else before.features.isdisjoint(NON_FINITE)
        return -0.1 if before.kind in PREDICATES and fits else _IMPOSSIBLE
    if kind == "light":
        if before.verbs or "action" in own:
            return 0.0 if before.verbs else _IMPOSSIBLE
        return _IMPOSSIBLE if "failed" in own and not nominal else 0.3 if before.kind == "noun" else 0.1
    if kind == "counter":
        return -0.2 if before.kind in ("number", "cardinal") or "placeholder" in before.features else _IMPOSSIBLE
    if kind in ("suffix", "copula", "coordinator"):
        return (
            0.1 * is_stem
            if nominal
            else 0.2
            if before.kind in (*MARKERS, "conjunction") and kind != "suffix"
            else 2 * _UNLIKELY
        )
    if kind in MARKERS:
        if before.kind in MARKERS or before.kind == "conjunction":
            return -0.1 if kind == "particle" and before.kind in ("postposition", "conjunction", "focus") else 0.35
        return 0.05 + 0.1 * is_stem if nominal else 1.5 * _UNLIKELY
    if kind == "phrase":
        return -0.1 if before.kind in ("edge", "punctuation") else _IMPOSSIBLE
    awaits_noun = before.kind == "determiner" or (before.kind in ("verb", "adjective") and before.features <= _PLAIN)
    if awaits_noun and (kind in ("verb", "adverb") or (kind == "adjective" and own - {"stem"})):
        return 1.2 * _UNLIKELY
    if kind == "adjective" and "stem" not in own and before.kind in ("noun", "unknown"):
        return 1.1
    if kind == "existence" and before.kind == "postposition":
        return _UNLIKELY
    if kind == "adjective" and before.kind == "particle":
        return 0.12
    if kind in ("verb", "existence", "adverb", "pronoun", "determiner") and before.kind in ("noun", "unknown"):
        return 0.5
    return 0.0
