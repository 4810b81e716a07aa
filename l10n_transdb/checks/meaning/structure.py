"""Quantifiers, bounds, modals and tense, compared by the cues that both packs declare."""

from collections.abc import Iterator
from typing import NamedTuple

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.model import Span


class _Conflict(NamedTuple):
    """The source has `said` and the translation `written`, and neither has the other's, nor what is akin to it."""

    said: str
    written: str
    kind: str
    risk: float


def _both_ways(one: str, other: str, kind: str, risk: float) -> tuple[_Conflict, _Conflict]:
    return _Conflict(one, other, kind, risk), _Conflict(other, one, kind, risk)


_CONFLICTS = (
    *_both_ways("on", "off", "opposite", 0.9),
    *_both_ways("before", "after", "opposite", 0.8),
    *_both_ways("always", "never", "opposite", 0.9),
    *_both_ways("if", "unless", "opposite", 0.6),
    *_both_ways("at-least", "at-most", "quantifier", 0.9),
    *_both_ways("at-least", "less-than", "quantifier", 0.8),
    *_both_ways("at-most", "more-than", "quantifier", 0.8),
    *_both_ways("more-than", "less-than", "quantifier", 0.8),
    *_both_ways("all", "some", "quantifier", 0.75),
    *_both_ways("all", "only", "quantifier", 0.7),
    *_both_ways("only", "also", "quantifier", 0.7),
    *_both_ways("and", "or", "quantifier", 0.53),
    *_both_ways("must", "can", "mood", 0.7),
    *_both_ways("must", "might", "mood", 0.6),
    *_both_ways("must-not", "need-not", "mood", 0.75),
    _Conflict("should", "can", "mood", 0.55),
    *_both_ways("past", "future", "mood", 0.65),
)
_AKIN = {
    "at-least": ("more-than",),
    "more-than": ("at-least",),
    "at-most": ("less-than",),
    "less-than": ("at-most",),
    "must": ("should",),
    "should": ("must",),
    "can": ("might",),
    "might": ("can",),
    "always": ("all",),
    "before": ("until",),
    "unless": ("until", "only"),
}
_TURNED_BY_NEGATION = frozenset(["and", "or", "if", "unless", "more-than", "less-than"])
_NEEDED = {"only": 0.56, "all": 0.52, "at-least": 0.56, "at-most": 0.45, "never": 0.3, "might": 0.52, "always": 0.45}
"""The risk where one of these is lost or added and all else is as in the source."""
_KEPT_IF_ADDED = 0.9


def compare_cues(linking: Linking) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    is_negated = bool(source.negations or target.negations)
    shared = source.language.cues.patterns.keys() & target.language.cues.patterns.keys()
    for conflict in _CONFLICTS:
        said = source.cue(conflict.said)
        if not said or not {conflict.said, conflict.written} <= shared or not (written := target.cue(conflict.written)):
            continue
        if _may_say(target, conflict.said) or _may_say(source, conflict.written):
            continue
        risk = conflict.risk
        if is_negated and {conflict.said, conflict.written} <= _TURNED_BY_NEGATION:
            is_alike = len(source.negations) == len(target.negations) and conflict.said.endswith("than")
            risk *= 1.0 if is_alike else 0.5
        if "than" in conflict.said + conflict.written and len(source.negations) != len(target.negations):
            continue
        if conflict.kind == "mood" and (source.cue("only") or len(source.sentences()) > 1):
            risk *= 0.8
        reads = f"'{conflict.written.replace('-', ' ')}' ({_text(target, written[0])})"
        message = f"source says '{_text(source, said[0])}', translation reads back as {reads}"
        if conflict.said in ("past", "future"):
            risk *= 1.0 if len(source.sentences()) == 1 and "," not in source.masked and not source.cue("if") else 0.6
            message = f"the source is in the {conflict.said}, the translation in the {conflict.written}"
        yield Doubt(conflict.kind, risk * linking.closeness(), message, source.at(*said[0]), target.at(*written[0]))
    for name in _NEEDED.keys() & shared:
        yield from _lost_or_added(linking, name)


def _lost_or_added(linking: Linking, name: str) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    for side, other in ((source, target), (target, source)):
        # An unexplained word on the other side may be what says it.
        if not (spans := side.cue(name)) or _may_say(other, name) or linking.unexplained(other):
            continue
        words, text = side.at(*spans[0]), _text(side, spans[0])
        if any(linking.strength(word) >= FIRM for word in words) or len(other.negations) != len(side.negations):
            continue
        kind, risk = "mood" if name == "might" else "quantifier", _NEEDED[name] * linking.closeness()
        if side is source:
            yield Doubt(kind, risk, f"source says '{text}', but the translation does not", words)
        else:
            message = f"the translation adds '{name.replace('-', ' ')}' ({text})"
            yield Doubt(kind, risk * (1.0 if name == "all" else _KEPT_IF_ADDED), message, (), words)


def _may_say(side: Passage, name: str) -> bool:
    return any(side.may_say(each) for each in (name, *_AKIN.get(name, ())))


def _text(side: Passage, span: Span) -> str:
    return side.quote(words).lower() if (words := side.at(*span)) else ""
