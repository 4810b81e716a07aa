"""Decides which of the waiting phrases belong to a predicate, and which to a later one."""

from collections.abc import Sequence

from l10n_transdb.clusters.particles.clauses import Predicate
from l10n_transdb.clusters.particles.data import ParticleGrammar
from l10n_transdb.clusters.particles.nouns import COORDINATING, WaitingPhrase, joined
from l10n_transdb.clusters.particles.units import Unit


def default_role(unit: Unit, grammar: ParticleGrammar) -> str:
    return grammar.roles[unit.text].possible[0] if unit.kind == "particle" else ""


def take_phrases(
    pending: list[WaitingPhrase], predicate: Predicate, use: str, keeps_object: bool
) -> list[WaitingPhrase]:
    """Take the predicate's own phrases from the end of `pending`. `use` is main, conjunct, subordinate or relative."""
    start = len(pending) if use != "main" else 0
    seen = {"object"} if keeps_object else set()
    while start and _belongs(pending[start - 1], predicate, use, seen):
        start -= 1
        seen.add(pending[start].role)
    phrases, pending[start:] = pending[start:], []
    return _without_loose_ends(phrases)


def object_is_wanted(units: Sequence[Unit], start: int, grammar: ParticleGrammar) -> bool:
    """Whether the next verb is transitive and will find no object of its own."""
    for index in range(start, len(units)):
        unit = units[index]
        if default_role(unit, grammar) in ("object", "subject", "topic") or unit.kind in ("copula", "light"):
            return False
        verbs = unit.reading.meanings if unit.kind == "verb" else unit.reading.verbs
        after_particle = default_role(units[index - 1], grammar) not in ("", "of")
        if verbs and after_particle and (unit.kind == "verb" or index == len(units) - 1):
            return Predicate(unit.features, unit, verbs).is_transitive
    return False


def _belongs(phrase: WaitingPhrase, predicate: Predicate, use: str, seen: set[str]) -> bool:
    role = phrase.role
    if role in ("subject", "object") and role in seen:
        return False
    if use == "conjunct":
        return role != "fronted" and not (phrase.comma and role != "topic")
    if phrase.comma or role == "topic":
        return role == "topic" and not seen and use == "subordinate" and not predicate.is_transitive
    if use == "subordinate":
        return role != "fronted" or "if" not in phrase.cluster.features
    if role == "object":
        return predicate.is_transitive
    if role == "of":
        return not seen and any("own-object" in meaning.entry.flags for meaning in predicate.meanings[:1])
    return role not in ("determiner", "adjective", "relative", "adjunct", "member", "fronted")


def _without_loose_ends(phrases: list[WaitingPhrase]) -> list[WaitingPhrase]:
    """A list member that met no further noun is joined to the next phrase."""
    kept: list[WaitingPhrase] = []
    for phrase in phrases:
        if kept and kept[-1].role == "member" and phrase.role not in ("conjunct", "adverb", "fronted"):
            first = kept.pop()
            phrase.cluster = joined(first.link & COORDINATING, first.cluster, phrase.cluster, first.marks)
        kept.append(phrase)
    return kept
