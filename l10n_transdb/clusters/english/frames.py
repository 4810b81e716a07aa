"""Rules for frames: set wordings around slots, such as "are you sure you want to ..."."""

from collections.abc import Collection, Iterable, Iterator

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import NOTHING, Chart, Parses, offer, rule
from l10n_transdb.clusters.english.determiners import determined
from l10n_transdb.clusters.english.modifiers import adjective
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.predicates import gerund, infinitive
from l10n_transdb.languages.analysis import Frame, FrameStep

_ROLE_OF_SLOT = {"doing": "action", "total": "amount"}
_Filled = tuple[int, float, tuple[tuple[str, Cluster], ...], tuple[Head, ...]]


def index_frames(frames: Iterable[Frame], without: Collection[str]) -> dict[str, list[Frame]]:
    """The frames by each word that can start them."""
    index: dict[str, list[Frame]] = {}
    for frame in frames:
        for step in frame.steps if frame.name not in without else ():
            for word in sorted(step.words) or [""]:
                index.setdefault(word, []).append(frame)
            if not step.optional:
                break
    return index


@rule()
def framed_noun(chart: Chart, start: int) -> Parses:
    return framed(chart, start, "noun")


def framed(chart: Chart, start: int, kind: str) -> Parses:
    parses: Parses = {}
    for frame in (*chart.frames.get(chart.tokens[start].lower, ()), *chart.slot_frames):
        if frame.kind == kind:
            for end, cost, parts, marks in _fill(chart, frame.steps, start):
                offer(
                    parses,
                    end,
                    cost + chart.costs["frame.found"],
                    Cluster("frame", features(frame.name), None, parts, marks),
                )
    return parses


def _fill(chart: Chart, steps: tuple[FrameStep, ...], start: int) -> Iterator[_Filled]:
    if not steps:
        yield start, 0.0, (), ()
    elif steps[0].slot:
        role = _ROLE_OF_SLOT.get(steps[0].slot, steps[0].slot)
        for middle, cost, cluster in _slot(chart, steps[0].slot, start).values():
            for end, more, parts, marks in _fill(chart, steps[1:], middle):
                yield end, cost + more, ((role, cluster), *parts), marks
    else:
        if chart.tokens[start].lower in steps[0].words:
            for end, cost, parts, marks in _fill(chart, steps[1:], start + 1):
                yield end, cost, parts, (chart.mark(start), *marks)
        if steps[0].optional:
            yield from _fill(chart, steps[1:], start)


def _slot(chart: Chart, name: str, start: int) -> Parses:
    if name in ("number", "amount", "total"):
        token = chart.tokens[start]
        spelled = name == "amount" and (token.type == "article" or "cardinal" in token.classes)
        if not spelled and token.type not in ("number", "count", "part"):
            return NOTHING
        found = determined(chart, start)
        return {key: parse for key, parse in found.items() if name != "number" or parse[0] == start + 1}
    rules = {"action": infinitive, "doing": gerund, "thing": noun_phrase, "fact": chart.rules.clause}
    return rules.get(name, adjective)(chart, start)
