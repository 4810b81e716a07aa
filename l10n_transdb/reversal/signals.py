"""The tokeniser's second pass: weighted signals decide whether a word such as "commit" is a verb or a noun."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from l10n_transdb.reversal.token import Signal, Token

DEFAULT_WEIGHTS: Mapping[str, float] = MappingProxyType(
    {
        "noun_determiner": 0.35,
        "verb_auxiliary": 0.25,
        "following_class": 0.15,
        "sentence_position": 0.10,
        "verb_saturation": 0.10,
        "inflection_echo": 0.03,
        "default_prior": 0.02,
    }
)
_LOW_INFORMATION = 0.10
_FLOOR_CONFIDENCE = 0.55
_LOW_CONFIDENCE = 0.7
_AUXILIARIES = frozenset(["modal", "be", "do", "have", "infinitive"])


def resolve(tokens: Sequence[Token], index: int, weights: Mapping[str, float]) -> None:
    """Give the ambiguous token at `index` its type, confidence and signals."""
    token = tokens[index]
    token.signals = tuple(Signal(name, side, weights[name], why) for name, side, why in _evidence(tokens, index))
    total = sum(signal.weight for signal in token.signals)
    verb = sum(signal.weight for signal in token.signals if signal.favours == "verb")
    token.type, token.alternative = ("verb", "noun") if verb >= total - verb else ("noun", "verb")
    token.confidence = _FLOOR_CONFIDENCE if total < _LOW_INFORMATION else max(verb, total - verb) / total


def _evidence(tokens: Sequence[Token], index: int) -> Iterator[tuple[str, str, str]]:
    token = tokens[index]
    before = tokens[index - 1] if index else None
    after = tokens[index + 1] if index + 1 < len(tokens) else None
    if before and "determiner" in before.classes:
        yield "noun_determiner", "noun", f"follows {before.raw!r}"
    if before and (before.cues & {"negator", "polite"} or not _AUXILIARIES.isdisjoint(before.classes)):
        yield "verb_auxiliary", "verb", f"follows {before.raw!r}"
    if after and (after.type in ("article", "noun") or "determiner" in after.classes):
        yield "following_class", "verb", f"precedes the object {after.raw!r}"
    elif after and (after.type == "verb" or "be" in after.classes or "modal" in after.classes):
        yield "following_class", "noun", f"precedes the verb {after.raw!r}"
    if before is None or before.lower in ".!?:;":
        yield "sentence_position", "verb", "starts the sentence"
    verb = next((other for other in _clause(tokens, index) if other.type == "verb" and other.confidence == 1), None)
    if verb:
        yield "verb_saturation", "noun", f"the clause already has the verb {verb.raw!r}"
    for other in tokens:
        echo = other.reading(other.type) if other.lower != token.lower else None
        if echo and echo.lemma == token.lower and echo.pos in ("verb", "noun"):
            yield "inflection_echo", "noun" if echo.pos == "verb" else "verb", f"{other.raw!r} is the {echo.pos}"
            break
    yield "default_prior", "verb", "breaks a tie"


def _clause(tokens: Sequence[Token], index: int) -> Iterator[Token]:
    for side in (reversed(tokens[:index]), tokens[index + 1 :]):
        for token in side:
            if token.type == "punctuation" or "coordinator" in token.classes or "conjunction" in token.classes:
                break
            yield token


@dataclass(frozen=True, slots=True)
class RoleCounts:
    total: int
    ambiguous: int
    as_verb: int
    as_noun: int
    mean_confidence: float
    low_confidence: int


def statistics(tokens: Sequence[Token]) -> RoleCounts:
    ambiguous = [token for token in tokens if token.alternative]
    classified = [token.confidence for token in tokens if token.type != "unknown"]
    as_verb = sum(token.type == "verb" for token in ambiguous)
    return RoleCounts(
        len(tokens),
        len(ambiguous),
        as_verb,
        len(ambiguous) - as_verb,
        sum(classified) / len(classified) if classified else 0.0,
        sum(confidence < _LOW_CONFIDENCE for confidence in classified),
    )
