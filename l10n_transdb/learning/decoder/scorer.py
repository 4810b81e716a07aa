"""Grammar proposes, evidence chooses: the one scorer of all drafts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from rapidfuzz.fuzz import ratio

from l10n_transdb.clusters.draft import Draft, Piece
from l10n_transdb.learning.decoder.edges import Edge, Lattice
from l10n_transdb.learning.decoder.flat import flat_draft, is_flat
from l10n_transdb.learning.decoder.near import near_edges
from l10n_transdb.learning.decoder.phrasebook import Phrasebook
from l10n_transdb.learning.decoder.search import Beam, Route, best_routes
from l10n_transdb.learning.decoder.weights import Features
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.learning.tokens import CLOSE, OPEN, QUOTES, typed
from l10n_transdb.syntax.message import Part
from l10n_transdb.text.case import Casing

__all__ = ["Candidate", "choose", "flat_draft"]

_MOST_CANDIDATES = 3


@dataclass(slots=True)
class Candidate:
    text: str
    score: float
    pieces: Sequence[Piece]
    """A learned phrase is one piece, whose origin is `catalog`, `database` or `near match`."""
    draft: Draft
    features: Mapping[str, float] = field(default_factory=dict)
    """What tells of the quality. Empty where nothing was learned."""


@dataclass(slots=True)
class Scored:
    """A way through one draft's lattice."""

    lattice: Lattice
    route: Route
    of_draft: Features
    score: float

    def totals(self) -> Features:
        """The features whose weighted sum is the score."""
        totals = {"fluency": self.route.fluency_at_joins, **self.of_draft}
        for edge in self.route.edges:
            for features in edge.features:
                for name, value in features.items():
                    totals[name] = totals.get(name, 0) + value
        return totals


def choose(
    drafts: Sequence[Draft], evidence: Evidence, parts: Sequence[Part] = (), counted: bool = False
) -> list[Candidate]:
    """The best few texts for one sentence, best first.

    `parts` are those of the masked message. `counted` says that the drafts are inflected for one plural form.
    """
    if evidence.is_empty or not evidence.weighted or not any(draft.pieces for draft in drafts):
        ranked = sorted(drafts, key=lambda draft: draft.cost)
        return [Candidate(draft.text, -draft.cost, draft.pieces, draft) for draft in ranked]
    found = search(drafts, evidence, parts, counted, Beam())
    texts: dict[str, tuple[Scored, list[Piece]]] = {}
    for scored in found:
        pieces = pieces_of(scored, evidence, parts)
        texts.setdefault(Draft("", pieces).text, (scored, pieces))
        if len(texts) == _MOST_CANDIDATES:
            break
    scores = {text: scored.score for text, (scored, _) in texts.items()}
    return [
        Candidate(text, scored.score, pieces, scored.lattice.draft, _signs(scored, text, scores, drafts[0]))
        for text, (scored, pieces) in texts.items()
    ]


def search(
    drafts: Sequence[Draft], evidence: Evidence, parts: Sequence[Part], counted: bool, beam: Beam
) -> list[Scored]:
    """The best ways through all drafts, best first."""
    drafts = [draft for draft in drafts if draft.pieces] or [flat_draft(drafts[0].source)]
    grammar = not all(map(is_flat, drafts))
    book = evidence.phrasebook(grammar)
    least_cost = min(draft.cost for draft in drafts)
    entrants = [(d, {"draft_cost": d.cost - least_cost, "draft_rank": float(r > 0)}) for r, d in enumerate(drafts)]
    if grammar and not counted and not evidence.style.has_character_tokens and _needs_a_rival(drafts[0]):
        flat = flat_draft(drafts[0].source)
        entrants.append((flat, {"flat": 1.0, "flat_words": len(flat.pieces)}))
    found = []
    for draft, features in entrants:
        lattice = Lattice(draft, book, parts, counted, is_flat(draft))
        lattice.edges[0] += near_edges(lattice, evidence.style)
        prior = book.weigh(features)
        found += [
            Scored(lattice, route, features, route.score + prior) for route in best_routes(lattice.edges, book, beam)
        ]
    return sorted(found, key=lambda scored: -scored.score)


def _needs_a_rival(draft: Draft) -> bool:
    """Where the parse fell apart, the source's own order may serve learned phrases better."""
    return draft.fragments > 1 and not any(piece.kind == "locked" for piece in draft.pieces)


def pieces_of(scored: Scored, evidence: Evidence, parts: Sequence[Part]) -> list[Piece]:
    """The route as pieces, spaced and capitalised."""
    drafted, pieces = scored.lattice.pieces, list[Piece]()
    for edge in scored.route.edges:
        piece = _piece_of(edge, drafted)
        if pieces and piece.text and pieces[-1].text:
            was = drafted[edge.start - 1].text[-1:] + drafted[edge.start].text[:1]
            space = evidence.style.has_space(pieces[-1].text[-1], piece.text[0], was, piece.space)
            piece = piece if space == piece.space else replace(piece, space=space)
        pieces.append(piece)
    # A source whose script has no capitals counts as starting with one.
    if not next((letter for letter in scored.lattice.draft.source if letter.isalpha()), "a").islower():
        _capitalise(pieces, parts, evidence.style.casing)
    return pieces


def _piece_of(edge: Edge, drafted: Sequence[Piece]) -> Piece:
    first = drafted[edge.start]
    if not edge.origin:
        return first if edge.text == first.text else replace(first, text=edge.text, options=())
    sources = tuple(sorted({span for piece in drafted[edge.start : edge.end] for span in piece.sources}))
    return Piece(edge.text, "word", sources, first.space, origin=edge.origin)


def _capitalise(pieces: list[Piece], parts: Sequence[Part], casing: Casing) -> None:
    for index, piece in enumerate(pieces):
        shape = typed(piece.text, parts)
        if rest := shape.lstrip(f"{OPEN}{CLOSE}{QUOTES}¿¡([ \u00a0"):
            # A name such as "iPod" keeps its case.
            if piece.kind in ("word", "marker") and not rest[1:2].isupper():
                start = len(shape) - len(rest)
                pieces[index] = replace(piece, text=piece.text[:start] + casing.upper_first(piece.text[start:]))
            return


def _signs(scored: Scored, text: str, scores: Mapping[str, float], first_draft: Draft) -> Features:
    """The signs of quality, each a share or an average so that they compare across lengths."""
    book, totals = scored.lattice.book, scored.totals()
    total = totals.get
    codes = [code for edge in scored.route.edges for code in edge.codes]
    tokens = len(scored.lattice.keys) or 1
    choices = total("phrases", 0) + total("own_words", 0) + total("near", 0) or 1
    others = [other for other in scores if other != text]
    return {
        "phrase_share": min((total("phrase_words", 0) + total("near_words", 0)) / tokens, 1),
        "supported_share": min(total("supported", 0) / tokens, 1),
        "catalog_share": sum(e.end - e.start for e in scored.route.edges if e.origin == "catalog")
        / len(scored.lattice.pieces),
        "near_share": total("near_words", 0) / tokens,
        "passed_share": (total("passed_word", 0) + total("passed_name", 0)) / tokens,
        "phrase_length": total("phrase_words", 0) / (total("phrases", 0) or 1),
        "chance": (total("chance", 0) + total("support", 0)) / choices,
        "reverse_chance": total("reverse_chance", 0) / choices,
        "lexical": (total("lexical", 0) + total("reverse_lexical", 0)) / (len(codes) + tokens),
        "rarity": (total("rarity", 0) + total("unwitnessed", 0)) / choices,
        "fluency": totals["fluency"] / (len(codes) + 1) / max(book.statistics[-1].cost_of_token, 1),
        "seen_pairs": _seen_pairs(codes, book),
        "margin": min(scored.score - max((scores[other] for other in others), default=-1e9), Beam().margin),
        "consensus": sum(ratio(text, other) for other in others) / (100 * len(others)) if others else 1.0,
        "like_draft": ratio(text.lower(), first_draft.text.lower()) / 100,
        "flat": float(scored.lattice.flat),
    }


def _seen_pairs(codes: Sequence[int], book: Phrasebook) -> float:
    pairs = list(pairwise(codes))
    return sum(book.knows(*pair) for pair in pairs) / len(pairs) if pairs else 1.0
