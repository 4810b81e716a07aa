"""A phrase that one side has and the other lacks, or has another for, where all the rest corresponds."""

from collections.abc import Iterator, Sequence

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.reversal.imprint import imprint_of
from l10n_transdb.reversal.word import Word

_RISK_OF_ONE, _MORE_PER_WORD = 0.31, 0.2
_MORE_IF_MARKED = (0.2, 0.14)
"""For a phrase lost and for one added, which translators do more readily."""
_RISK_OF_SUBSTITUTION = 0.6
_RISK_OF_OTHER_SUBJECT = 0.65
_KEPT_IF_LIGHT = 0.87
_MORE_IF_FIRM, _MORE_IF_JOINED = 0.23, 0.26
_KEPT_IF_SCATTERED = 0.8
_JOINERS = ("and", "or", "if", "unless", "before", "after", "until")
_AKIN = dict.fromkeys(("and", "or"), ("and", "or"))
_BOUNDS = ("at-least", "at-most", "more-than", "less-than")
_BINDING = ("of", "subject", "object")
_KEPT_PER_LOOSE_WORD, _KEPT_IF_UNLIKE = 0.85, 0.8
_RELATED = 0.15
_NEAR = 3
_OFTEN_DROPPED = 0.3
_UNSUPPORTED = 0.25


def one_sided(linking: Linking) -> Iterator[tuple[Passage, float, Sequence[Word]]]:
    for side, other in ((linking.source, linking.target), (linking.target, linking.source)):
        words = [word for word in linking.unexplained(side) if _stands_alone(linking, side, word)]
        if not words or not other.content:
            continue
        weak = [word for word in linking.doubtful(side) if _is_unsupported(linking, word)]
        count = len({word.term or word for word in words}) + (len(weak) - len(words)) / 2
        # Any word of the other side that is not firmly linked may be what says it.
        free = sum(1 - linking.strength(word) for word in linking.doubtful(other))
        risk = _RISK_OF_ONE + _MORE_PER_WORD * min(count - free - 1, 2)
        if _is_marked(side, other, weak):
            risk += _MORE_IF_MARKED[side is linking.target]
        if _is_joined_on(side, other, words[0]):
            risk += _MORE_IF_JOINED
        elif any(_is_firm(linking, side, word) for word in words):
            risk += _MORE_IF_FIRM
        between = side.content[side.content.index(words[0]) : side.content.index(words[-1])]
        is_scattered = sum(linking.strength(word) >= FIRM for word in between) > 1
        risk *= _KEPT_IF_SCATTERED if is_scattered else 1.0
        yield side, min(max(risk, 0.0), 0.9) * linking.brevity(), words


def substitution(linking: Linking) -> tuple[float, Sequence[Word], Sequence[Word]] | None:
    """One word or term for another of its class, to which nothing relates it."""
    sides = (linking.source, linking.target)
    said, written = (_unrelated(linking, side) for side in sides)
    if any(len({word.term or word for word in words}) != 1 for words in (said, written)):
        return None
    word, other = said[-1], written[-1]
    if word.kind != "content" or linking.supports[word].signs.get("usually_not_rendered", 0.0) >= _OFTEN_DROPPED:
        return None
    free = sum(1 - linking.strength(each) for side in sides for each in linking.doubtful(side))
    risk = _RISK_OF_SUBSTITUTION * _KEPT_PER_LOOSE_WORD ** max(free - len(said) - len(written), 0)
    risk *= _KEPT_IF_LIGHT ** sum(linking.relations.of(each.lexeme).is_light for each in (word, other))
    classes = [{sense.pos for sense in (each.term or each.lexeme).senses} for each in (word, other)]
    if other.kind != "content" or classes[0].isdisjoint(classes[1]) or len(linking.source.content) < 2:
        risk *= _KEPT_IF_UNLIKE
    return risk * linking.brevity(), said, written


def other_subject(linking: Linking) -> Iterator[Doubt]:
    """No word corresponds, and the imprints of the two texts are unlike."""
    source, target = linking.source, linking.target
    known = [[word for word in linking.unexplained(side) if word.kind == "content"] for side in (source, target)]
    if min(map(len, known)) < 2 or any(
        linking.strength(word) >= _UNSUPPORTED for word in source.content if not linking.supports[word].passed
    ):
        return
    likeness = imprint_of(source.words).similarity(imprint_of(target.words))
    risk = (
        _RISK_OF_OTHER_SUBJECT
        * (1 - likeness / 2)
        * (1.0 if len({word.term or word for word in known[0]}) > 1 else _KEPT_IF_UNLIKE / 2)
    )
    yield Doubt("subject", risk, "the translation speaks of something else than the source", known[0], known[1])


def _unrelated(linking: Linking, side: Passage) -> list[Word]:
    """Without the light words, if there are others."""
    words = [
        word
        for word in linking.doubtful(side)
        if linking.strength(word) < _RELATED
        or (linking.supports[word].origin == "shared" and linking.strength(word) < FIRM)
    ]
    return [word for word in words if not linking.relations.of(word.lexeme).is_light] or words


def _is_marked(side: Passage, other: Passage, words: Sequence[Word]) -> bool:
    """Whether the words are a phrase of their own, with a preposition of which the other side has fewer."""
    markers, places = side.language.cues.markers, [side.words.index(word) for word in words]
    near = side.words[places[-1] + 1 :][:1] if side.language.marks_after else side.words[: places[0]][-2:]
    roles = frozenset[str]().union(*(markers.get(word.key, ()) for word in near))
    counts = [sum(_marks(each, word, roles) for word in each.words) for each in (side, other)]
    return counts[0] > counts[1] and roles.isdisjoint(_BINDING)


def _marks(side: Passage, word: Word, roles: frozenset[str]) -> bool:
    own = side.language.cues.markers.get(word.key, frozenset())
    return not own.isdisjoint(roles) and "of" not in own


def _is_firm(linking: Linking, side: Passage, word: Word) -> bool:
    """Translators often add a noun that the context implies."""
    is_implied = side is linking.target and word.pos == "noun" and len(side.content) < 3
    return linking.relations.of(word.lexeme).is_firm and not is_implied


def _is_unsupported(linking: Linking, word: Word) -> bool:
    """A near synonym that already renders another word is no support."""
    support = linking.supports[word]
    return support.strength < _UNSUPPORTED or (support.strength < FIRM and support.origin == "shared")


def _stands_alone(linking: Linking, side: Passage, word: Word) -> bool:
    support = linking.supports[word]
    other = linking.target if side is linking.source else linking.source
    if len(other.negations) > len(side.negations):
        return False
    if word.kind != "content" or len(word.stem) == 1 or not _is_unsupported(linking, word):
        return False
    is_in_term = any(linking.strength(each) >= FIRM for each in side.whole(word))
    is_cue = any(start <= word.start < end for name in _BOUNDS for start, end in side.cue(name))
    return not (is_in_term or is_cue) and support.signs.get("usually_not_rendered", 0.0) < _OFTEN_DROPPED


def _is_joined_on(side: Passage, other: Passage, word: Word) -> bool:
    """Whether an "and", an "if" or the like, which the other side lacks, stands near the word."""
    for name in _JOINERS:
        near = (span for span in side.cue(name) if len(side.at(*sorted((span[0], word.start)))) <= _NEAR)
        if any(near) and not any(other.may_say(each) for each in _AKIN.get(name, (name,))):
            return True
    return False
