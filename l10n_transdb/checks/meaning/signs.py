"""What a review measured, as figures that mean the same in every language. The confidence is fitted on them."""

from collections.abc import Sequence
from itertools import pairwise
from math import log1p

from l10n_transdb.checks.meaning.doubt import CHECK_OF_KIND, DUE, Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.polarity import Negations
from l10n_transdb.checks.meaning.wording import length_ratio
from l10n_transdb.reversal.imprint import imprint_of
from l10n_transdb.reversal.word import READING, Word

_OF_WORDS = (
    *("by_sense", "by_customary", "by_listed", "by_reading", "by_family", "by_synonym", "by_usage", "passed", "unread"),
    *("lacking", "stray", "lacking_firm", "stray_firm", "unlinked_source", "unlinked_target", "plural_differs"),
    *("ambiguity", "source_ambiguity", "length_ratio", "size", "negation_differs", "sentences_differ", "disorder"),
)


def unread_signs(agreement: float) -> dict[str, float]:
    """For a text that has no words to read, or that could not be read."""
    graded = ("recall", "precision", "weakest", "weakest_target", "imprint")
    others = (*_OF_WORDS, *(f"{kind}_risk" for kind in CHECK_OF_KIND), "risk", "warnings", "read", "has_pack")
    return dict.fromkeys(graded, agreement) | dict.fromkeys(others, 0.0)


def recall_and_precision(linking: Linking) -> tuple[float, float]:
    """How much of the source the translation renders, and how much of the translation the source accounts for."""
    source, target, supports = linking.source, linking.target, linking.supports
    said, written = ([supports[word].strength for word in side.content] for side in (source, target))
    recall = sum(said) / len(said) if said else float(source.plain != target.plain)
    return recall, sum(written) / len(written) if written else 1.0


def imprint_similarity(linking: Linking, negations: tuple[Negations, Negations]) -> float:
    sides = zip((linking.source, linking.target), negations, strict=True)
    said, written = (imprint_of(side.words, bool(own.spoken)) for side, own in sides)
    return said.similarity(written)


def signs_of(linking: Linking, negations: tuple[Negations, Negations], doubts: Sequence[Doubt]) -> dict[str, float]:
    source, target, supports = linking.source, linking.target, linking.supports
    signs = unread_signs(0.0)
    said, written = len(source.content) or 1, len(target.content) or 1
    signs["recall"], signs["precision"] = recall_and_precision(linking)
    for word in source.content:
        if way := _way_of_link(linking, word):
            signs[way] += 1 / said
    for name, side in (("lacking", source), ("stray", target)):
        words = linking.unexplained(side)
        signs[name] = log1p(len(words))
        signs[f"{name}_firm"] = float(any(linking.relations.of(word.lexeme).is_firm for word in words))
    for doubt in doubts:
        signs[f"{doubt.kind}_risk"] = max(signs[f"{doubt.kind}_risk"], doubt.risk)
    senses = [len(word.lexeme.names) for word in target.content if word.kind == "content"]
    risk = max((doubt.risk for doubt in doubts), default=0.0)
    return signs | {
        "read": 1.0,
        "has_pack": float(target.language.pack is not None and source.language.pack is not None),
        "by_sense": sum(bool(supports[word].sense) for word in source.content) / said,
        "weakest": min(map(linking.strength, source.content), default=1.0),
        "weakest_target": min(map(linking.strength, target.content), default=1.0),
        "unlinked_source": log1p(len(linking.doubtful(source))),
        "unlinked_target": log1p(len(linking.doubtful(target))),
        "passed": sum(supports[word].passed for word in source.content) / said,
        "unread": sum(word.kind == "unknown" for word in target.content) / written,
        "plural_differs": float(any(_gained_plural(linking, word) for word in source.content)),
        "imprint": imprint_similarity(linking, negations),
        "ambiguity": log1p(sum(senses) / (len(senses) or 1)),
        "source_ambiguity": log1p(sum(len(word.lexeme.names) for word in source.content) / said),
        "length_ratio": length_ratio(linking),
        "size": log1p(len(source.content)),
        "negation_differs": float(len(negations[0].spoken) != len(negations[1].spoken)),
        "sentences_differ": float(len(source.sentences()) != len(target.sentences())),
        "disorder": _disorder(linking),
        "risk": risk,
        "warnings": float(risk >= DUE),
    }


def _way_of_link(linking: Linking, word: Word) -> str:
    support = linking.supports[word]
    if support.partner is None or support.passed:
        return ""
    if not support.sense:
        return "by_synonym" if support.origin == "synonym" else "by_usage" if support.strength >= DUE else ""
    own = word.lexeme.names | word.term.names if word.term else word.lexeme.names
    meanings = filter(None, (support.partner.term, support.partner.lexeme))
    shared = [sense for meaning in meanings for sense in meaning.senses if sense.name in own]
    if not shared:
        return "by_family"
    best = min(shared, key=lambda sense: sense.rank)
    return "by_reading" if best.origin == READING else "by_listed" if best.rank else "by_customary"


def _gained_plural(linking: Linking, word: Word) -> bool:
    support = linking.supports[word]
    if word.pos != "noun" or not support.sense or support.partner is None:
        return False
    said, written = ([sense for sense in each.lexeme.senses if sense.pos == "noun"] for each in (word, support.partner))
    is_singular = not any("pl" in sense.features for sense in said)
    return is_singular and bool(written) and all("pl" in sense.features for sense in written)


def _disorder(linking: Linking) -> float:
    """The share of neighbouring source words whose renderings stand in the other order."""
    partners = (linking.supports[word].partner for word in linking.source.content)
    places = [partner.start for partner in partners if partner]
    return sum(later < earlier for earlier, later in pairwise(places)) / max(len(places) - 1, 1)
