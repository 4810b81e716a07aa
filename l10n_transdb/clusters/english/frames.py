"""Parsing rules for frames: set wordings around slots, such as "are you sure you want to ..."."""

from collections.abc import Iterator

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import Parses, offer
from l10n_transdb.clusters.english.predicates import Predicates
from l10n_transdb.languages.analysis import FrameStep

_FRAME_BONUS = 1.0
_ROLE_OF_SLOT = {"doing": "action", "total": "amount"}
_Filled = tuple[int, float, tuple[tuple[str, Cluster], ...], tuple[Head, ...]]


class Frames(Predicates):
    def framed(self, start: int, kind: str) -> Parses:
        parses: Parses = {}
        for frame in (*self.frames.get(self.tokens[start].lower, ()), *self.frames.get("", ())):
            if frame.kind == kind:
                for end, cost, parts, marks in self._fill(frame.steps, start):
                    offer(parses, end, cost - _FRAME_BONUS, Cluster("frame", features(frame.name), None, parts, marks))
        return parses

    def _fill(self, steps: tuple[FrameStep, ...], start: int) -> Iterator[_Filled]:
        if not steps:
            yield start, 0.0, (), ()
        elif steps[0].slot:
            for middle, cost, cluster in self._slot(steps[0].slot, start).values():
                role = _ROLE_OF_SLOT.get(steps[0].slot, steps[0].slot)
                for end, more, parts, marks in self._fill(steps[1:], middle):
                    yield end, cost + more, ((role, cluster), *parts), marks
        else:
            if self.tokens[start].lower in steps[0].words:
                for end, cost, parts, marks in self._fill(steps[1:], start + 1):
                    yield end, cost, parts, (self.mark(start), *marks)
            if steps[0].optional:
                yield from self._fill(steps[1:], start)

    def _slot(self, name: str, start: int) -> Parses:
        if name in ("number", "amount", "total"):
            token = self.tokens[start]
            kinds = ("number", "count", "part", "article") if name == "amount" else ("number", "count", "part")
            found = (
                self.determined(start)
                if token.type in kinds or (name == "amount" and "cardinal" in token.classes)
                else {}
            )
            return {end: parse for end, parse in found.items() if name != "number" or end == start + 1}
        rules = {"action": self.infinitive, "doing": self.gerund, "thing": self.noun_phrase, "fact": self.clause}
        return rules.get(name, self.adjective)(start)
