"""A negation lost or gained, and a word turned into its opposite."""

from collections.abc import Iterator
from dataclasses import dataclass

from l10n_transdb.checks.linking import Linking
from l10n_transdb.checks.passage import Language, Passage
from l10n_transdb.checks.risks import Signs
from l10n_transdb.checks.usage import Usages
from l10n_transdb.reversal.word import IS_WIDE, Word

_NEAR = 3
"""Negating marks this many words apart are one negation, as in "ne ... pas"."""


@dataclass(slots=True)
class Negations:
    spoken: list[Word]
    """Those that the grammar makes: "not", or a negative form."""
    implied: list[Word]
    """Words such as "invalid" and "missing" that no word of the same sense answers."""
    answered: list[Word]
    """Such words with an answer."""


def negations_of(side: Passage, language: Language, linking: Linking, usages: Usages) -> Negations:
    found = Negations([], [], [])
    inherent = set()
    for start, end in side.negations:
        words = side.at(start, end)
        word = next((word for word in words if word.kind == "content"), words[0] if words else None)
        if word is None:
            continue
        heads = word.lexeme.heads if word.lexeme.senses else ()
        if word.kind == "content" and heads and all(map(language.negation.search, heads)):
            inherent.add(word)
        elif not found.spoken or side.words.index(word) - side.words.index(found.spoken[-1]) > _NEAR:
            found.spoken.append(word)
    for word in side.content:
        if word not in found.spoken and (word in inherent or usages.polarity(word.term or word.lexeme).negative):
            (found.answered if _is_answered(word, linking, usages) else found.implied).append(word)
    return found


def negation_signs(
    linking: Linking, source: Negations, target: Negations, usages: Usages
) -> Iterator[tuple[str, Signs]]:
    """The signs of a lost negation and of a gained one, for each that the counts allow."""
    supports = linking.supports
    for model, more, fewer in (("lost-negation", source, target), ("gained-negation", target, source)):
        if len(more.spoken) + len(more.implied) <= len(fewer.spoken):
            continue
        is_lost = more is source
        side, other = (linking.source, linking.target) if is_lost else (linking.target, linking.source)
        # Any word of the other side that no sense links may be what carries the negation.
        free = [word for word in other.content if not supports[word].sense and not supports[word].passed]
        usage = usages.of_target if is_lost else usages.of_source
        opposites = [usages.polarity(word.lexeme).opposites for word in free]
        turned = any(not names.isdisjoint(word.lexeme.names) for names in opposites for word in side.content)
        spoken_lead = len(more.spoken) - len(fewer.spoken)
        weakest = min(map(linking.strength, more.implied), default=1.0)
        yield (
            model,
            {
                "spoken": spoken_lead > 0,
                "spoken_alone": spoken_lead > 0 and not fewer.spoken and not fewer.implied,
                "other_spoken": bool(fewer.spoken),
                "other_implied": len(fewer.implied) >= max(spoken_lead, 1),
                "other_answered": bool(fewer.answered),
                "other_marks": len(other.negations) >= len(side.negations) + len(more.implied),
                "no_other_marks": not other.negations,
                "implied": bool(more.implied),
                "implied_unlinked": 1 - weakest,
                "implied_negating": max(
                    (usages.of_source(word).negating for word in more.implied if is_lost), default=0
                ),
                "carried": max((usage(word).negating for word in free), default=0.0),
                "carried_by_any": max((usage(word).negating for word in other.content), default=0.0),
                "free": len(free) / (len(free) + 1),
                "opposite": turned and spoken_lead > 0,
                "opposite_of_implied": turned and spoken_lead <= 0,
                "hedged": any(word.gloss in _HEDGES for word in other.words),
                "own_hedged": any(word.gloss in _HEDGES for word in side.words),
                "in_term": any(word.term and linking.strength(word) == 1 for word in more.spoken)
                or any(
                    word.term and word.term.names & {supports[each].sense for each in other.content}
                    for word in more.spoken
                ),
                "in_word": any(word.kind == "unknown" and not IS_WIDE.match(word.key) for word in more.spoken),
                "only_without": all(word.gloss == "without" for word in more.spoken) and spoken_lead > 0,
                "unspaced": bool(IS_WIDE.search(linking.target.masked)),
                "size": len(side.content) / (len(side.content) + 6),
            },
        )


_HEDGES = frozenset(["only", "unless", "until", "before", "must", "may", "might", "except", "instead of", "only if"])
"""Words that many languages say with a negation."""


def opposites(linking: Linking, usages: Usages) -> Iterator[tuple[Word, Word, str]]:
    """Source words that nothing renders, each with a word of the translation and the opposite sense that it has."""
    supports = linking.supports
    source_senses = frozenset[str]().union(*(word.lexeme.names for word in linking.source.words))
    for word in linking.source.words:
        support = supports.get(word)
        for lexeme in filter(None, (word.term, word.lexeme)) if word.lexeme.senses else ():
            if support and support.sense and (lexeme is not word.term or support.sense in lexeme.names):
                break
            if wanted := usages.polarity(lexeme).opposites - source_senses:
                if found := _opposite(linking, word, wanted, lexeme.names):
                    yield word, *found
                    break


def _opposite(linking: Linking, word: Word, wanted: frozenset[str], own: frozenset[str]) -> tuple[Word, str] | None:
    found = None
    for other in linking.target.words:
        for lexeme in filter(None, (other.term, other.lexeme)):
            if not own.isdisjoint(lexeme.names) or (other.gloss and other.gloss == word.gloss):
                return None
            support = linking.supports.get(other)
            if (senses := wanted & lexeme.names) and (lexeme is other.term or not (support and support.sense)):
                found = found or (other, min(senses))
    return found


def _is_answered(word: Word, linking: Linking, usages: Usages) -> bool:
    support = linking.supports[word]
    if support.passed:
        return True
    if not support.sense or support.partner is None:
        return False
    # Where "invalid" is rendered by the term "no válido", its "no" is counted as spoken.
    other = linking.target if word in linking.source.content else linking.source
    term = [each for each in other.words if each.term and each.term is support.partner.term]
    return not any(
        each.start <= start < each.end and each.kind == "function" for each in term for start, _ in other.negations
    )
