"""A negation lost, gained or moved."""

from collections.abc import Iterator
from dataclasses import dataclass

from l10n_transdb.checks.meaning.contrast import Contrast
from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking, Support
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.checks.meaning.risks import Signs
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.reversal.word import Word
from l10n_transdb.text.scripts import IS_WIDE

_NEAR = 3
"""Negating marks this many words apart are one negation, as in "ne ... pas"."""
_HEDGES = frozenset(
    [
        "too",
        "out",
        "out of",
        "only",
        "unless",
        "until",
        "before",
        "must",
        "may",
        "might",
        "except",
        "only if",
        "whether",
        "if",
    ]
)
"""Words that many languages say with a negation."""
_OFTEN_NEGATED = ("only", "unless", "until", "at-least", "at-most", "less-than", "more-than", "must", "off")
_CONTRASTS = frozenset(["instead of", "rather than", "unless", "except", "other than", "at least"])
_CLAUSE_OPENERS = frozenset(["if", "when", "because", "but", "while", "although", "so", "since"])
_CLAUSE_MARKS = frozenset(",;.:!?、，；。：！？")


@dataclass(slots=True)
class Negations:
    marked: list[Word]
    """Those that the grammar makes: "not", or a negative form."""
    inherent: list[Word]
    """Words that are negative in themselves, such as "invalid" and "missing"."""
    spoken: list[Word]
    implied: list[Word]
    """The marked and the inherent ones that no word of the same sense answers."""


def find_negations(linking: Linking, usages: Usages) -> tuple[Negations, Negations]:
    ours, theirs = (_negations(linking, side, usages) for side in (linking.source, linking.target))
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
        if other.cue("unless") or (other.cue("until") and side is linking.target):
            lead -= 1
        if lead + len(more.implied) <= 0 or (other.spent and lead <= other.spent and not side.spent):
            continue
        if (lead <= 1 and _is_paraphrased(linking, is_lost)) or (
            lead <= 0 and _may_carry(linking, other, more.implied)
        ):
            continue
        # Any word of the other side that no sense links may be what carries the negation.
        free = linking.doubtful(other)
        usage = usages.of_target if is_lost else usages.of_source
        meant = {key for word in side.content for key in linking.relations.of(word.lexeme).likely}
        turned = any(not meant.isdisjoint(linking.relations.of(word.lexeme).contrasts) for word in free)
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
            **_clause_signs(linking, side, other, more, fewer),
            "unexplained": min(len(linking.unexplained(other)), 2) / 2,
            "own_unexplained": min(len(linking.unexplained(side)), 3) / 3,
            "other_cued": any(other.cue(name) for name in _OFTEN_NEGATED),
            "opposite": turned and lead > 0,
            "opposite_of_implied": turned and lead <= 0,
            "hedged": any((word.gloss or word.key) in _HEDGES for word in other.words),
            "contrasted": any(word.gloss in _CONTRASTS for word in other.words),
            "own_hedged": any(word.gloss in _HEDGES for word in side.words),
            "in_term": any(word.term for word in more.spoken),
            "in_word": any(word.kind != "function" and not IS_WIDE.match(word.key) for word in more.spoken),
            "only_without": lead > 0 and all(word.gloss == "without" for word in more.spoken),
            "unspaced": bool(IS_WIDE.search(linking.target.masked)),
            "size": len(side.content) / (len(side.content) + 6),
        }
        yield model, signs


def _may_carry(linking: Linking, other: Passage, negative: list[Word]) -> bool:
    """Whether an unlinked word of `other` may render one of these negative words, and is not its opposite."""
    contrasts = {key for word in negative for key in linking.relations.of(word.lexeme).contrasts}
    return any(contrasts.isdisjoint(linking.relations.of(word.lexeme).likely) for word in linking.doubtful(other))


def _is_paraphrased(linking: Linking, is_lost: bool) -> bool:
    """Translators put "not ... unless" and "only" for each other, and "not" for "instead of"."""
    contrasts = any(word.gloss in _CONTRASTS for word in linking.source.words)
    if is_lost:
        return bool(linking.source.cue("unless")) and bool(linking.target.cue("only") or linking.target.cue("must"))
    return contrasts or bool(linking.source.cue("only") and not linking.target.cue("only"))


def _clause_signs(linking: Linking, side: Passage, other: Passage, more: Negations, fewer: Negations) -> Signs:
    """Of the negated clause that is most plainly rendered by a clause without a negation."""
    best = {"clause_linked": 0.0, "clause_free": 1.0}
    for mark in more.spoken or more.implied:
        clause = [word for word in _clause_of(side, mark) if word in linking.supports]
        partners = [linking.supports[word].partner for word in clause if linking.supports[word].sense]
        theirs = {word for partner in partners if partner for word in _clause_of(other, partner)}
        if partners and theirs.isdisjoint([*fewer.marked, *fewer.implied]):
            free = sum(1 - linking.strength(word) for word in theirs if word in linking.supports)
            signs = {"clause_linked": sum(map(linking.strength, clause)) / len(clause), "clause_free": min(free, 2) / 2}
            best = max(best, signs, key=lambda each: each["clause_linked"] - each["clause_free"])
    return best | {"clause_plain": best["clause_linked"] > 0.9 and not best["clause_free"]}


def spend_negation(linking: Linking, source: Negations, target: Negations, found: Contrast) -> bool:
    """Accept "do not show" for "hide": the two words are linked, and the negation is spent on that."""
    pair = (found.word, found.other)
    # A negative prefix of either word is what makes it the opposite.
    prefixed = [word for word in pair if word.kind == "content" and not IS_WIDE.match(word.key)]
    said, written = (
        sum(word not in prefixed for word in own.marked) + sum(word not in pair for word in own.inherent)
        for own in (source, target)
    )
    side, negations, word = (linking.source, source, pair[0]) if said > written else (linking.target, target, pair[1])
    clause = _clause_of(side, word)
    mark = next((each for each in (*negations.marked, *negations.implied) if each in clause and each is not word), None)
    if word in negations.marked and word not in prefixed:
        mark = word
    if said == written or mark is None:
        return False
    sense = next((each.name for word in pair for each in word.lexeme.senses), found.reads)
    for one, partner, own in ((found.word, found.other, source), (found.other, found.word, target)):
        linking.supports[one] = Support(1.0, partner, sense, "pack")
        own.implied = [each for each in own.implied if each is not one and each is not mark]
        own.spoken = [each for each in own.spoken if each is not mark and each not in prefixed]
    return True


def with_and_without(linking: Linking) -> Iterator[Doubt]:
    """One side has "with" before a word, and the other "without" before its counterpart."""
    for side, other in ((linking.source, linking.target), (linking.target, linking.source)):
        if len(side.negations) <= len(other.negations) or side.language.marks_after or other.language.marks_after:
            continue
        for place in (place for place, word in enumerate(side.words) if word.gloss == "without"):
            word = next((each for each in side.words[place:][:_NEAR] if linking.strength(each) >= FIRM), None)
            partner = linking.supports[word].partner if word else None
            before = other.words[: other.words.index(partner)][1 - _NEAR :] if partner else []
            if word and partner and any(each.gloss == "with" for each in before):
                said, reads = ("without", "with") if side is linking.source else ("with", "without")
                yield Doubt("opposite", 0.7, f"source says '{said}', translation reads back as '{reads}'")


def moved_negation(linking: Linking, source: Negations, target: Negations) -> Iterator[Doubt]:
    """Each side has one negation, but in clauses that share nothing."""
    if (len(source.spoken), len(target.spoken)) != (1, 1) or source.implied or target.implied:
        return
    said, written = _clause_of(linking.source, source.spoken[0]), _clause_of(linking.target, target.spoken[0])
    firm = [[linking.supports[w].partner for w in clause if linking.strength(w) >= FIRM] for clause in (said, written)]
    if all(firm) and not any(each in written for each in firm[0]) and not any(each in said for each in firm[1]):
        keys = [{word.key for word in words if word} for words in (said, firm[1], written, firm[0])]
        if not keys[0] & keys[1] and not keys[2] & keys[3]:
            message = f"source negates '{linking.source.quote(said, short=True)}', the translation another clause"
            yield Doubt("scope", 0.6 if min(map(len, firm)) > 1 else 0.4, message, source.spoken, target.spoken)


def _clause_of(side: Passage, word: Word) -> list[Word]:
    clause: list[Word] = []
    for each in side.words:
        if each.key in _CLAUSE_MARKS or (each.lexeme.is_english and each.key in _CLAUSE_OPENERS):
            if word in clause:
                break
            clause = []
        clause.append(each)
    return [each for each in clause if each is word or each.key not in _CLAUSE_MARKS]


def _negations(linking: Linking, side: Passage, usages: Usages) -> Negations:
    marked: list[Word] = []
    in_lemma = []
    other = linking.target if side is linking.source else linking.source
    is_dialect = (
        side.language.pack and other.language.pack and side.language.pack.root.code == other.language.pack.root.code
    )
    cited = set() if is_dialect else {word.key for word in other.words if word.kind in ("unknown", "name")}
    for start, end in side.negations:
        words = side.at(start, end)
        word = next((word for word in words if word.kind == "content"), words[0] if words else None)
        if word is None or (word.key.isascii() and word.key in cited):
            continue
        is_never = any(first <= start < last for first, last in side.cue("never"))
        if word.kind == "content" and not is_never and _is_negative_lemma(linking, side, word, usages):
            in_lemma.append(word)
        elif not marked or not _is_one_negation(side, marked[-1], word):
            marked.append(word)
    counted: set[object] = {word.term or word for word in marked}
    inherent = []
    for word in side.content:
        is_negative = word in in_lemma or word.key.startswith("non-")
        if (is_negative or usages.is_negative(word.term or word.lexeme)) and (word.term or word) not in counted:
            counted.add(word.term or word)
            inherent.append(word)
    return Negations(marked, inherent, [], [])


def _is_negative_lemma(linking: Linking, side: Passage, word: Word, usages: Usages) -> bool:
    """存在しません is both "absent" and "exist" negated: the sense that the other side has decides."""
    if word.lexeme.senses and all("neg" in sense.features for sense in word.lexeme.senses):
        return False  # only a negated verb, such as Czech neexistuje
    support, heads = linking.supports[word], word.lexeme.heads
    negative = [bool(side.language.negation.search(head)) for head in heads]
    if support.sense and support.partner and not all(negative) and not usages.is_negative(support.partner.lexeme):
        return False
    return any(negative[:1])


def _is_one_negation(side: Passage, first: Word, second: Word) -> bool:
    """Many languages mark one negation twice: "ne ... pas", "никогда не"."""
    between = side.words[side.words.index(first) : side.words.index(second)]
    is_concord = not first.lexeme.is_english and first.kind == second.kind == "function"
    reach = _NEAR * 2 if is_concord and "without" not in (first.gloss, second.gloss) else _NEAR
    return len(between) <= reach and not any(word.kind == "punctuation" for word in between)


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
        return support.passed or support.origin == "synonym"
    # One word for "error" cannot answer both "failed" and "error".
    partner = support.partner
    rivals = [each for each in side.content if linking.supports[each].partner is partner]
    return all(each is word or each.key == word.key or (word.term and each.term is word.term) for each in rivals) or (
        sum(each.key == partner.key for each in linking.supports) > 1
    )
