"""A beam search from the first piece of a lattice to the last."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import itemgetter

from l10n_transdb.learning.counts.ngrams import EDGE
from l10n_transdb.learning.decoder.edges import Edge
from l10n_transdb.learning.decoder.phrasebook import Phrasebook

_Step = tuple[float, int, int, int, float, Edge | None, "_Step | None"]
"""Score, the last two tokens, a digest of all tokens, the log chance at the joins, the last edge, the step before."""
_SCORE = itemgetter(0)
_STUTTER_COST = 20.0


@dataclass(slots=True)
class Route:
    score: float
    edges: list[Edge]
    fluency_at_joins: float


@dataclass(frozen=True, slots=True)
class Beam:
    width: int = 4
    margin: float = 4.0
    """How far behind the best a step may fall and still be followed."""


def best_routes(edges: Sequence[list[Edge]], book: Phrasebook, beam: Beam) -> list[Route]:
    """The best routes with different texts, best first."""
    log_chance, weight, margin = book.log_chance, book.weights["fluency"], beam.margin
    arrived: list[dict[int, _Step]] = [{} for _ in range(len(edges) + 1)]
    arrived[0][0] = (0.0, EDGE, EDGE, 0, 0.0, None, None)
    floors = [-1e9] * len(arrived)
    for node, leaving in enumerate(edges):
        steps = sorted(arrived[node].values(), key=_SCORE, reverse=True)[: beam.width]
        for edge in sorted(leaving, key=lambda edge: -edge.score):
            codes, end, found = edge.codes, edge.end, arrived[edge.end]
            for step in steps:
                score, first, second, digest, joins, previous, _ = step
                score += edge.score
                if score < floors[end]:
                    break
                if codes:
                    if codes[0] == second and previous and _stutters(previous, edge):
                        score -= _STUTTER_COST
                    chance = log_chance(first, second, codes[0])
                    if len(codes) > 1:
                        chance += log_chance(second, codes[0], codes[1])
                        second = codes[-2]
                    first, second = second, codes[-1]
                    if end == len(edges):
                        chance += log_chance(first, second, EDGE)
                    score, joins = score + weight * chance, joins + chance
                    if score < floors[end]:
                        continue
                    for code in codes:
                        digest = (digest * 1_000_003 + code) & 0xFFFFFFFFFFFF
                if digest not in found or found[digest][0] < score:
                    found[digest] = (score, first, second, digest, joins, edge, step)
                    floors[end] = max(floors[end], score - margin)
    return [_route(step) for step in sorted(arrived[-1].values(), key=_SCORE, reverse=True)[: beam.width]]


def _stutters(previous: Edge, edge: Edge) -> bool:
    """Whether a learned phrase repeats the word beside it."""
    return bool(previous.origin or edge.origin) and edge.text[:1].isalpha()


def _route(last: _Step) -> Route:
    edges = []
    step: _Step | None = last
    while step and step[5]:
        edges.append(step[5])
        step = step[6]
    return Route(last[0], edges[::-1], last[4])
