"""What only our own engines know of their text: its parse, its words, its grammar rows and the evidence for it."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain, islice, pairwise
from math import prod

from rapidfuzz.distance.Indel import normalized_similarity as likeness

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.tables import row_key
from l10n_transdb.confidence.text_signs import Signs
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.syntax.message import Message

FEATURE = "feature "
"""Starts the name of the count of clusters that have a grammatical feature."""

_HOUSE_STYLE = re.compile(r"\([_&]\w\)|[\s_&.:：…]")
_MOST_RENDERINGS = 6
_AVERAGED = (
    *("synonyms", "like_synonyms", "like_other_senses", "like_other_readings", "cognate"),
    *("also_means", "starts_terms", "length", "senses", "source_words"),
)


def clusters_of(proposal: Proposal) -> list[Cluster]:
    """Every cluster under the sentences, the topmost first."""
    found = [part for each in proposal.renderings if each.draft.tree for _, part in each.draft.tree.parts]
    for cluster in found:
        if cluster.parts:
            found += [part for role, part in cluster.parts if role != "controller"]
    return found


def parse_signs(proposal: Proposal, clusters: Sequence[Cluster], text: str) -> Signs:
    drafts, pieces, length = [each.draft for each in proposal.renderings], proposal.pieces, _length(text)
    features = Counter(chain.from_iterable([each.features for each in clusters]))
    # A feature with a colon names a sense, and nothing is to be learned of single words.
    signs: Signs = {FEATURE + name: count for name, count in features.items() if ":" not in name}
    for piece in pieces:
        kind: str = piece.kind
        if kind == "verbatim":
            kind = "punctuation" if not piece.text[:1].isalpha() else "name" if piece.text[-1].islower() else "code"
        elif kind == "marker" and not piece.sources:
            kind = "inserted"
        signs[kind + " pieces"] = signs.get(kind + " pieces", 0) + 1
        signs[kind + " share"] = signs.get(kind + " share", 0) + len(piece.text) / length
    order = [piece.sources[0] for piece in pieces if piece.sources and piece.kind != "marker"]
    cost = sum([draft.cost for draft in drafts])
    return signs | {
        "sentences": len(drafts),
        "clusters": len(clusters),
        "starts_with_clause": bool(clusters) and clusters[0].kind == "clause",
        "cost": cost,
        "cost_a_word": cost / (len(order) or 1),
        "breaks": sum([draft.fragments - 1 for draft in drafts]),
        "parse_margin": min([draft.margin for draft in drafts], default=1),
        "moves": sum([one > other for one, other in pairwise(order)]),
        "guessed_senses": sum([cluster.is_sense_guessed for cluster in clusters]),
        "longest_stack": max(map(_stacked, clusters), default=0),
        "most_adjuncts": max([[role for role, _ in each.parts].count("adjuncts") for each in clusters], default=0),
        "longest_word": max(map(len, text.split()), default=0),
        "compounds": sum([len(piece.sources) > 1 and piece.kind == "word" for piece in pieces]),
    }


def _stacked(cluster: Cluster) -> int:
    modifier = cluster.part("modifier")
    return 1 + _stacked(modifier) if modifier else 0


def row_signs(rows: Sequence[str], proven: Mapping[str, int]) -> Signs:
    """A row that the fit did not see often enough is unproven."""
    effects = [proven.get(row_key(row)) for row in set(rows)]
    known = [effect for effect in effects if effect is not None]
    return {"unproven_rows": len(effects) - len(known), "row_sum": sum(known), "worst_row": min(known, default=0)}


def choice_signs(choices: Sequence[tuple[float, Signs]]) -> Signs:
    """From the chance that a translator keeps each word, and that word's own signs."""
    if not choices:
        return {"choices": 0, "weakest_choice": 1, "mean_choice": 1, "all_kept": 1}
    chances = [chance for chance, _ in choices]
    lost = sum([(1 - chance) * word["length"] for chance, word in choices])
    return {"mean " + name: sum([word[name] for _, word in choices]) / len(choices) for name in _AVERAGED} | {
        "choices": len(choices),
        "weakest_choice": min(chances),
        "surest_choice": max(chances),
        "mean_choice": 1 - lost / (sum([word["length"] for _, word in choices]) or 1),
        "all_kept": prod([min(chance, 1) for chance in chances]),
        "lost_words": len(chances) - sum(chances),
    }


def evidence_signs(message: Message, proposal: Proposal, text: str, evidence: Evidence) -> Signs:
    """The memory's or the scorer's signs, how far people agree on each source word, and how far we follow them."""
    signs: Signs = {"recall " + name: value for name, value in (proposal.recall_signs or {}).items()}
    total = sum([len(each.draft.source) for each in proposal.renderings if each.signs])
    for each in proposal.renderings:
        for name, value in each.signs.items():
            signs["scorer " + name] = signs.get("scorer " + name, 0) + value * len(each.draft.source) / total
    words = [word for token in message.masked.split() if len(word := token.strip(".,:;!?…()'\"“”")) > 3]
    usual = [list(islice(evidence.word_translations(word).items(), _MOST_RENDERINGS)) for word in words]
    agreed, written = [shares[0][1] if shares else 0.0 for shares in usual] or [1.0], text.lower()
    followed = [sum([share for word, share in shares if word.lower() in written]) for shares in usual] or [1.0]
    bare = _bare(text)
    versions = [(likeness(bare, _bare(version)), uses) for version, uses in evidence.versions(message)]
    uses_of_versions = sum([uses for _, uses in versions])
    return signs | {
        "versions": uses_of_versions,
        "like_versions": sum([alike * uses for alike, uses in versions]) / uses_of_versions if versions else -1,
        "least_agreed": min(agreed),
        "mean_agreed": sum(agreed) / len(agreed),
        "disagreed": len(agreed) - sum(agreed),
        "least_followed": min(followed),
        "mean_followed": sum(followed) / len(followed),
        "unfollowed": len(followed) - sum(followed),
        "has_database": evidence.database is not None,
        "catalog_size": evidence.catalog.sentence_count if evidence.catalog else 0,
    }


def _bare(text: str) -> str:
    return _HOUSE_STYLE.sub("", text).lower()


def _length(text: str) -> int:
    return len(text) - text.count(" ") or 1
