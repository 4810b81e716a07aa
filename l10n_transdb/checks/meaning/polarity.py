"""A negation lost or gained, and a word turned into its opposite."""

from collections.abc import Iterator
from dataclasses import dataclass

from l10n_transdb.checks.meaning.linking import FIRM, Linking, Support
from l10n_transdb.checks.meaning.passage import Language, Passage
from l10n_transdb.checks.meaning.risks import Signs
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.reversal.word import Meaning, Word
from l10n_transdb.text.scripts import IS_WIDE

_NEAR = 3
"""Negating marks this many words apart are one negation, as in "ne ... pas"."""
_HEDGES = frozenset(["only", "unless", "until", "before", "must", "may", "might", "except", "only if", "whether", "if"])
"""Words that many languages say with a negation."""
_CONTRASTS = frozenset(["instead of", "rather than", "unless", "except", "other than", "at least"])
_PAIRS = {"before": "after", "above": "below", "at least": "at most", "more than": "less than"}
_OPPOSITE_GLOSSES = _PAIRS | {second: first for first, second in _PAIRS.items()}
_SAME_GLOSS = {"over": "above", "under": "below", "up to": "at most", "prior to": "before", "once": "after"}


@dataclass(slots=True)
class Negations:
    marked: list[Word]
    """Those that the grammar makes: "not", or a negative form."""
    inherent: list[Word]
    """Words that are negative in themselves, such as "invalid" and "missing"."""
    spoken: list[Word]
    implied: list[Word]
    """The marked and the inherent ones that no word of the same sense answers."""


def find_negations(linking: Linking, source: Language, target: Language, usages: Usages) -> tuple[Negations, Negations]:
    ours, theirs = _negations(linking.source, source, usages), _negations(linking.target, target, usages)
    for found, other, side, other_side in (
        (ours, theirs, linking.source, linking.target),
        (theirs, ours, linking.target, linking.source),
    ):
        found.spoken = [word for word in found.marked if not _is_part_of_a_sense(word, other_side, other)]
        found.implied = [word for word in found.inherent if not _is_answered(word, side, linking)]
    return ours, theirs


def negation_signs(
    linking: Linking, source: Negations, target: Negations, usages: Usages
) -> Iterator[tuple[str, Signs]]:
    """The signs of a lost negation and of a gained one, for each that the counts allow."""
    supports = linking.supports
    for model, more, fewer in (("lost-negation", source, target), ("gained-negation", target, source)):
        is_lost = more is source
        side, other = (linking.source, linking.target) if is_lost else (linking.target, linking.source)
        lead = len(more.spoken) - len(fewer.spoken)
        if lead + len(more.implied) <= 0:
            continue
        # Any word of the other side that no sense links may be what carries the negation.
        free = linking.doubtful(other)
        usage = usages.of_target if is_lost else usages.of_source
        contraries = [usages.polarity(word.lexeme).opposites for word in free]
        turned = any(not names.isdisjoint(word.lexeme.names) for names in contraries for word in side.content)
        signs: Signs = {
            "spoken": lead > 0,
            "spoken_alone": lead > 0 and not fewer.spoken and not fewer.implied,
            "other_spoken": bool(fewer.spoken),
            "other_implied": len(fewer.implied) >= max(lead, 1),
            "other_inherent": len(fewer.inherent) > len(more.inherent),
            "other_marks": len(other.negations) >= len(side.negations) + len(more.implied),
            "no_other_marks": not other.negations,
            "implied": bool(more.implied),
            "implied_unlinked": 1 - min(map(linking.strength, more.implied), default=1.0),
            "implied_negating": max((usages.of_source(word).negating for word in more.implied if is_lost), default=0),
            "implied_doubled": any(supports[word].sense for word in more.implied),
            "carried": max((usage(word).negating for word in free), default=0.0),
            "carried_by_any": max((usage(word).negating for word in other.content), default=0.0),
            "free": len(free) / (len(free) + 1),
            "opposite": turned and lead > 0,
            "opposite_of_implied": turned and lead <= 0,
            "hedged": any(word.gloss in _HEDGES for word in other.words),
            "contrasted": any(word.gloss in _CONTRASTS for word in other.words),
            "own_hedged": any(word.gloss in _HEDGES for word in side.words),
            "in_term": any(word.term for word in more.spoken),
            "in_word": any(word.kind != "function" and not IS_WIDE.match(word.key) for word in more.spoken),
            "only_without": lead > 0 and all(word.gloss == "without" for word in more.spoken),
            "unspaced": bool(IS_WIDE.search(linking.target.masked)),
            "size": len(side.content) / (len(side.content) + 6),
        }
        yield model, signs


def opposites(linking: Linking, usages: Usages) -> Iterator[tuple[Word, Word, str]]:
    """Source words that nothing renders, each with a word of the translation and the opposite that it reads as."""
    for word in linking.source.words:
        if word.kind == "function" and not word.term:
            yield from _opposite_marker(linking, word)
            continue
        support = linking.supports.get(word)
        for lexeme in filter(None, (word.term, word.lexeme)) if support else ():
            if support and support.sense and (lexeme is not word.term or support.sense in lexeme.names):
                break
            if found := _opposite(linking, word, lexeme, usages):
                yield word, *found
                break


def link_negated_opposite(linking: Linking, source: Negations, target: Negations, usages: Usages) -> None:
    """Accept "do not show" for "hide": the two words are linked, and the negation is spent on that."""
    in_source = len(source.spoken) > len(target.spoken)
    side, negations = (linking.source, source) if in_source else (linking.target, target)
    if any(word.gloss.startswith(("can", "could")) for word in (*linking.source.words, *linking.target.words)):
        return
    for word, other, _ in opposites(linking, usages):
        place = side.words.index(word if in_source else other)
        mark = next((each for each in negations.spoken if abs(side.words.index(each) - place) < _NEAR), None)
        if mark and word.lexeme.senses and word in linking.supports and other in linking.supports:
            negations.spoken.remove(mark)
            for one, partner, own in ((word, other, source), (other, word, target)):
                linking.supports[one] = Support(1.0, partner, word.lexeme.senses[0].name, "pack")
                own.implied = [each for each in own.implied if each is not one]
            return


def _negations(side: Passage, language: Language, usages: Usages) -> Negations:
    marked: list[Word] = []
    in_lemma = []
    for start, end in side.negations:
        words = side.at(start, end)
        word = next((word for word in words if word.kind == "content"), words[0] if words else None)
        if word is None:
            continue
        if word.kind == "content" and word.lexeme.heads and language.negation.search(word.lexeme.heads[0]):
            in_lemma.append(word)
        elif not marked or not _is_one_negation(side, marked[-1], word):
            marked.append(word)
    counted: set[object] = {word.term or word for word in marked}
    inherent = []
    for word in side.content:
        is_negative = word in in_lemma or word.key.startswith("non-")
        if (is_negative or usages.polarity(word.term or word.lexeme).negative) and (word.term or word) not in counted:
            counted.add(word.term or word)
            inherent.append(word)
    return Negations(marked, inherent, [], [])


def _is_one_negation(side: Passage, first: Word, second: Word) -> bool:
    between = side.words[side.words.index(first) : side.words.index(second)]
    return len(between) <= _NEAR and not any(word.kind == "punctuation" for word in between)


def _is_part_of_a_sense(word: Word, other_side: Passage, other: Negations) -> bool:
    """The "no" of "no válido" negates nothing more where the other side says "invalid"."""
    if word.kind == "content":
        return False
    names = (word.term or word.lexeme).names
    answers = [
        each
        for each in (other_side.words if names else ())
        if (each.term and not names.isdisjoint(each.term.names)) or not names.isdisjoint(each.lexeme.names)
    ]
    answers += (each for each in other.inherent if word.key in each.lexeme.roots)
    terms = {each.term for each in answers} - {None}
    is_marked = any(each in answers or each.term in terms for each in other.marked)
    return not is_marked and any(each.kind == "content" for each in answers)


def _is_answered(word: Word, side: Passage, linking: Linking) -> bool:
    support = linking.supports[word]
    if support.passed or not support.sense or support.partner is None:
        return support.passed
    # One word for "error" cannot answer both "failed" and "error".
    partner = support.partner
    rivals = [each for each in side.content if linking.supports[each].partner is partner]
    return all(each is word or each.key == word.key or (word.term and each.term is word.term) for each in rivals) or (
        sum(each.key == partner.key for each in linking.supports) > 1
    )


def _opposite(linking: Linking, word: Word, own: Meaning, usages: Usages) -> tuple[Word, str] | None:
    wanted = usages.polarity(own).opposites
    if not wanted or any(not wanted.isdisjoint(each.lexeme.names) for each in linking.source.words):
        return None
    if own is word.lexeme and linking.strength(word) >= FIRM + 0.2:
        return None
    found = None
    for other in linking.target.words:
        support = linking.supports.get(other)
        for lexeme in filter(None, (other.term, other.lexeme)):
            if not own.names.isdisjoint(lexeme.names):
                return None
            sense = next((sense for sense in lexeme.senses if sense.name in wanted and sense.rank < 2), None)
            if sense and support and (lexeme is other.term or not support.sense):
                found = found or (other, next((entry.word for entry in usages.english(sense.name)), sense.name))
    # "Unlink" is often "remove the link".
    if found and found[1][:-1] in word.key and len(linking.doubtful(linking.target)) > 1:
        return None
    return found


def _opposite_marker(linking: Linking, word: Word) -> Iterator[tuple[Word, Word, str]]:
    own = _SAME_GLOSS.get(word.gloss, word.gloss)
    if wanted := _OPPOSITE_GLOSSES.get(own):
        said = {_SAME_GLOSS.get(each.gloss, each.gloss) for each in linking.source.words}
        written = {_SAME_GLOSS.get(each.gloss, each.gloss): each for each in linking.target.words}
        rendered = own in written or any(word.lexeme.names & each.lexeme.names for each in linking.target.words)
        if wanted in written and wanted not in said and not rendered:
            yield word, written[wanted], wanted
