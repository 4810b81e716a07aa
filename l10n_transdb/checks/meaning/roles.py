"""Who does what to whom: two things that changed places, and "from" made "to"."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.reversal.word import Word, root

_BARE = frozenset(["subject", "object"])
_LOOSE = frozenset(["of", "for", "in"])
"""Between nouns, these are often turned round with no change of meaning."""
_DIRECTED = frozenset(["from", "to", "with", "by"])
_UNKNOWN: frozenset[str] = frozenset()
_QUOTES = frozenset("\"'“”„«»‘’‚‹›「」『』-")
_DETERMINERS = frozenset(["the", "a", "an", "this", "these", "that", "all", "your", "other", "another", "each", "any"])
_LONGEST_PHRASE = 4
_MOST_THINGS = 8
_FARTHEST = 7
_PLAIN_CLAUSE = 3
_OTHER_LINKS = frozenset(["that", "which", "and", "or", "if", "when", "is", "was", "are", "were"])
_PASSIVE = frozenset(["is", "are", "was", "were", "be", "been"])


@dataclass(slots=True)
class _Thing:
    """A placeholder, number, name or noun that stands once on each side, with the roles that it is marked for."""

    word: Word
    other: Word
    said: frozenset[str]
    written: frozenset[str]


def compare_roles(linking: Linking) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    markers = source.language.cues.markers
    if not markers or not target.language.cues.markers:
        return
    if not any(word.kind in ("part", "number") or word.key in markers for word in source.words):
        return
    things = [_Thing(one, other, _roles(source, one), _roles(target, other)) for one, other in _counterparts(linking)]
    things = [thing for thing in things if thing.said and thing.written]
    for first, second in combinations(things if len(things) <= _MOST_THINGS else (), 2):
        if risk := _exchanged(linking, first, second):
            names = [source.name(thing.word) for thing in (first, second)]
            message = f"'{names[0]}' and '{names[1]}' have changed places"
            yield Doubt(
                "roles", risk * linking.closeness(), message, [first.word, second.word], [first.other, second.other]
            )
    for thing in things:
        yield from _turned(linking, thing)


def _exchanged(linking: Linking, first: _Thing, second: _Thing) -> float:
    source, target = linking.source, linking.target
    between = source.words[source.words.index(first.word) + 1 : source.words.index(second.word)]
    if not between or any(word.kind == "punctuation" and word.key not in _QUOTES for word in between):
        return 0.0
    places = sorted(target.words.index(thing.other) for thing in (first, second))
    if max(len(between), places[1] - places[0] - 1) > _FARTHEST:
        return 0.0
    if any(word.gloss in _OTHER_LINKS for word in between):
        return 0.0
    are_values = first.word.kind != "content" and second.word.kind != "content"
    is_reversed = second.other.start < first.other.start
    if first.said == second.said:
        is_clause = len(source.content) <= _PLAIN_CLAUSE and source.words[0].pos != "verb"
        is_acting = any(_is_finite(word) for word in between) and not any(word.gloss in _PASSIVE for word in between)
        if first.said != _BARE or not is_acting or not (are_values or is_clause):
            return 0.0
        is_unmarked = first.written == second.written == _BARE and is_reversed
        return 0.52 * (
            is_unmarked
            or (
                "subject" not in first.written
                and "object" not in second.written
                and first.written | second.written == _BARE
            )
        )
    # Most prepositions can be rendered by a genitive.
    kept = sum(
        bool(each.said & each.written) or ("of" in each.written and bool(each.said & _LOOSE))
        for each in (first, second)
    )
    crossed = bool(first.said & second.written) + bool(second.said & first.written)
    if not are_values and linking.relations.of(first.word.lexeme).is_light and "of" in second.said:
        return 0.0
    is_loose = not are_values and bool((first.said | second.said) & _LOOSE)
    if crossed == 2 and kept < 2:
        return (0.85 if not kept else 0.65) * (0.7 if is_loose else 1.0)
    # A case ending may stand for the source's preposition, or the translation may have chosen another one.
    if is_reversed and first.said == second.written == _BARE and not is_loose and second.said <= _DIRECTED:
        return 0.55 if not first.written & {"of", *_BARE} or (second.said == {"with"} and len(between) == 1) else 0.4
    return 0.0


def _is_finite(word: Word) -> bool:
    return word.pos == "verb" and any(sense.features & {"past", "third"} for sense in word.lexeme.senses)


def _turned(linking: Linking, thing: _Thing) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    for said, written in (("from", "to"), ("to", "from")):
        if said not in thing.said or written not in thing.written or said in thing.written:
            continue
        if _marks(source, written) or _marks(target, said):
            continue
        name = source.name(thing.word)
        message = f"source says '{said} {name}', translation reads back as '{written} {name}'"
        yield Doubt(
            "roles",
            0.65 if linking.relations.is_transfer(source.content) else 0.3,
            message,
            [thing.word],
            [thing.other],
        )


def _marks(side: Passage, role: str) -> bool:
    return any(role in side.language.cues.markers.get(word.key, ()) for word in side.words)


def _counterparts(linking: Linking) -> Iterator[tuple[Word, Word]]:
    source, target, supports = linking.source, linking.target, linking.supports
    said = Counter(root(word.key) for word in source.words)
    written = Counter(word.key for word in target.words)
    fixed = {word.key: word for word in target.words if word.kind in ("part", "number")}
    for word, following in zip(source.words, [*source.words[1:], None], strict=True):
        is_modifier = word.kind != "part" and following is not None and following.pos == "noun"
        if said[root(word.key)] > 1 or (is_modifier and word.kind != "number"):
            continue
        if word.key in fixed and source.is_value(word):
            partner: Word | None = fixed[word.key]
        elif word in supports and (word.pos == "noun" or word.kind != "content") and linking.strength(word) >= 0.7:
            partner = supports[word].partner
        else:
            continue
        if partner is not None and written[partner.key] == 1:
            yield word, partner


def _roles(side: Passage, word: Word) -> frozenset[str]:
    """What the preposition or particle of the word's phrase can mark."""
    markers, place = side.language.cues.markers, side.words.index(word)
    marks_after = side.language.marks_after
    beside = side.words[place + 1 :] if marks_after else side.words[:place][::-1]
    passed = 0
    for other in beside:
        if other.key in markers:
            return markers[other.key] if not (marks_after and passed > 1) else _UNKNOWN
        if other.key in _QUOTES or (other.kind == "part" and not side.is_value(other)):
            continue
        if other.kind == "function" and other.gloss not in _DETERMINERS:
            return _BARE if not marks_after and not side.language.is_preposition(other) else _UNKNOWN
        if other.kind in ("punctuation", "part") or (other.pos == "verb" and not marks_after and other is beside[-1]):
            break
        if other.pos == "verb" and other.lexeme.is_english and not other.key.endswith("ed"):
            break
        if (passed := passed + 1) > _LONGEST_PHRASE:
            return _UNKNOWN
    return _UNKNOWN if marks_after else _BARE
