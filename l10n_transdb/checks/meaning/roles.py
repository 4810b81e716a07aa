"""Who does what to whom: two things that changed places, and "from" made "to"."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, takewhile

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.model import Span
from l10n_transdb.reversal.word import Word, root
from l10n_transdb.text.scripts import IS_WIDE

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
    yield from _turned_in_time(linking)
    yield from _turned_heads(linking)
    if not any(word.kind in ("part", "number") or word.key in markers for word in source.words) and not _is_clause(
        source
    ):
        return
    things = [_Thing(one, other, _roles(source, one), _roles(target, other)) for one, other in _counterparts(linking)]
    values = [thing for thing in things if source.is_value(thing.word)]
    for first, second in combinations(values if len(values) <= _MOST_THINGS else (), 2):
        if _have_swapped_labels(linking, first, second) or _are_mirrored(linking, first, second):
            yield _changed_places(linking, first, second, 0.6)
    things = [thing for thing in things if thing.said and thing.written]
    for first, second in combinations(things if len(things) <= _MOST_THINGS else (), 2):
        if risk := _exchanged(linking, first, second):
            yield _changed_places(linking, first, second, risk)
    for thing in things:
        yield from _turned(linking, thing, things)


def _changed_places(linking: Linking, first: _Thing, second: _Thing, risk: float) -> Doubt:
    message = f"'{linking.source.name(first.word)}' and '{linking.source.name(second.word)}' have changed places"
    return Doubt("roles", risk * linking.closeness(), message, [first.word, second.word], [first.other, second.other])


def _have_swapped_labels(linking: Linking, first: _Thing, second: _Thing) -> bool:
    """As in "line %1, column %2": each value stands beside the noun of the other."""
    said = [
        {
            linking.supports[word].partner
            for word in _beside(linking.source, thing.word)
            if word.pos == "noun" and linking.strength(word) == 1
        }
        for thing in (first, second)
    ]
    written = [set(_beside(linking.target, thing.other)) for thing in (first, second)]
    is_kept = said[0] & written[0] or said[1] & written[1]
    return bool(said[0] & written[1] and said[1] & written[0] and not is_kept)


def _beside(side: Passage, word: Word) -> list[Word]:
    words = [each for each in side.words if each.key not in _QUOTES and each.key != ":"]
    place = words.index(word)
    return [each for each in words[max(place - 1, 0) : place + 2] if each.kind == "content"]


def _are_mirrored(linking: Linking, first: _Thing, second: _Thing) -> bool:
    """The same statement stands between two values, and they have changed sides: "%1 is older than %2"."""
    source, target = linking.source, linking.target
    said, written = source.at(first.word.end, second.word.start), target.at(second.other.end, first.other.start)
    if target.language.marks_after or second.other.start > first.other.start or first.word is not source.words[0]:
        return False
    if any(word.kind == "punctuation" and word.key not in _QUOTES for word in said):
        return False
    content = [word for word in said if word in linking.supports]
    is_stated = any(word.gloss in ("is", "was", "are", "were") for word in said) and second.other is target.words[0]
    return is_stated and bool(content) and bool(written) and all(linking.strength(word) >= 0.7 for word in content)


def _exchanged(linking: Linking, first: _Thing, second: _Thing) -> float:
    source, target = linking.source, linking.target
    between = source.words[source.words.index(first.word) + 1 : source.words.index(second.word)]
    apart = abs(target.words.index(first.other) - target.words.index(second.other)) - 1
    if not between or max(len(between), apart) > _FARTHEST:
        return 0.0
    if any((word.kind == "punctuation" and word.key not in _QUOTES) or word.gloss in _OTHER_LINKS for word in between):
        return 0.0
    are_values = first.word.kind != "content" and second.word.kind != "content"
    if first.said == second.said:
        is_acting = first.said == _BARE and any(map(_is_finite, between)) and (are_values or _is_clause(source))
        return 0.52 * (is_acting and _subject_became_object(first, second))
    if not are_values and linking.relations.of(first.word.lexeme).is_light and "of" in second.said:
        return 0.0
    is_loose = not are_values and bool((first.said | second.said) & _LOOSE)
    kept = sum(map(_is_kept, (first, second)))
    if first.said & second.written and second.said & first.written and kept < 2:
        return (0.85 if not kept else 0.65) * (0.7 if is_loose else 1.0)
    # A case ending may stand for the source's preposition, or the translation may have chosen another one.
    is_reversed = second.other.start < first.other.start and first.said == second.written == _BARE
    if is_reversed and second.said <= _DIRECTED:
        is_marked = not first.written & {"of", *_BARE}
        return 0.55 if is_marked or (second.said == {"with"} and len(between) == 1) else 0.4
    return 0.0


def _subject_became_object(first: _Thing, second: _Thing) -> bool:
    if first.written == second.written == _BARE:
        return second.other.start < first.other.start
    return "subject" not in first.written and "subject" in second.written and bool(first.written & {"object", "to"})


def _is_kept(thing: _Thing) -> bool:
    """Most prepositions can be rendered by a genitive."""
    return bool(thing.said & thing.written or ("of" in thing.written and thing.said & _LOOSE))


def _is_clause(source: Passage) -> bool:
    """A subject, a verb and an object."""
    return len(source.content) == _PLAIN_CLAUSE and _is_finite(source.content[1]) and source.words[0].gloss == "the"


def _is_finite(word: Word) -> bool:
    return word.kind == "content" and any(sense.features & {"past", "third"} for sense in word.lexeme.senses)


def _turned(linking: Linking, thing: _Thing, things: Sequence[_Thing]) -> Iterator[Doubt]:
    for said, written in (("from", "to"), ("to", "from")):
        is_turned = said in thing.said - thing.written and written in thing.written
        # A marker that is also a genitive's tells only where the text has no other.
        is_turned = is_turned and not ("of" in thing.written and _has_marker(linking.target, said))
        if is_turned and not any(written in each.said for each in things):
            name = linking.source.name(thing.word)
            message = f"source says '{said} {name}', translation reads back as '{written} {name}'"
            risk = 0.65 if linking.relations.is_transfer(linking.source.content) else 0.3
            yield Doubt("roles", risk * linking.closeness(), message, [thing.word], [thing.other])


def _has_marker(side: Passage, role: str) -> bool:
    return any(role in side.language.cues.markers.get(word.key, ()) for word in side.words)


def _turned_in_time(linking: Linking) -> Iterator[Doubt]:
    """Both sides say "before", or both "after", but of different things."""
    for name in ("before", "after"):
        if len(linking.source.cue(name)) == 1 == len(linking.target.cue(name)):
            said, written = (_governed(linking, side, side.cue(name)[0]) for side in (linking.source, linking.target))
            roots = {key for word in said for key in word.lexeme.roots}
            partners = {linking.supports[word].partner for word in said}
            if (
                said
                and written
                and all(word not in partners and roots.isdisjoint(word.lexeme.roots) for word in written)
            ):
                message = f"source says '{name} {linking.source.quote(said)}', the translation the other way round"
                yield Doubt("roles", 0.62 * linking.closeness(), message, said, written)


def _turned_heads(linking: Linking) -> Iterator[Doubt]:
    """A "file list", or a "list of files", that became a file of lists."""
    words = [word for word in linking.source.words if word.gloss not in _DETERMINERS]
    for place, first in enumerate(words[:-1]):
        is_marked = bool(linking.source.language.cues.markers.get(words[place + 1].key, _UNKNOWN) & {"of", "in"})
        rest = words[place + 1 + is_marked :]
        if not rest or not all(_is_plain_noun(linking, word) for word in (first, rest[0])):
            continue
        if any(word.pos == "noun" for word in (*rest[1:2], *words[max(place - 1, 0) : place])):
            continue
        head, modifier = (first, rest[0]) if is_marked else (rest[0], first)
        is_action = not place and any(sense.pos == "verb" for sense in first.lexeme.senses)
        is_action = is_action or any(word.key.endswith("ing") for word in (first, rest[0]))
        is_measure = is_marked and linking.relations.of(head.lexeme).is_light
        if not is_action and not is_measure and _is_head(linking, modifier, head, is_marked):
            message = f"source speaks of a '{head.key}', the translation of a '{modifier.key}'"
            partners = [partner for word in (first, rest[0]) if (partner := linking.supports[word].partner)]
            yield Doubt("roles", 0.55 * linking.closeness(), message, [first, rest[0]], partners)


def _is_plain_noun(linking: Linking, word: Word) -> bool:
    support = linking.supports.get(word)
    if word.pos != "noun" or support is None or not support.sense or support.partner is None:
        return False
    return not support.partner.term and all(sense.pos != "adj" for sense in support.partner.lexeme.senses[:1])


def _is_head(linking: Linking, word: Word, other: Word, is_marked: bool) -> bool:
    """Whether the renderings of two nouns make one phrase, whose head is that of the first."""
    target, head, modifier = linking.target, linking.supports[word].partner, linking.supports[other].partner
    if head is None or modifier is None or head is modifier:
        return False
    if max(Counter(each.key for each in target.words)[each.key] for each in (head, modifier)) > 1:
        return False
    left, right = sorted((head, modifier), key=lambda each: each.start)
    between = [each for each in target.at(left.end, right.start) if each.gloss not in _DETERMINERS and each.key != "-"]
    if len(between) == 1 and "of" in target.language.cues.markers.get(between[0].key, ()):
        return (head is right) == target.language.marks_after
    # Written together, or in a language with postpositions, the last noun is the head; else the first.
    is_joined = " " not in target.masked[left.end : right.start] or bool(IS_WIDE.match(left.key))
    is_joined = is_joined or target.language.marks_after
    return not between and (head is right) == is_joined and (is_marked or (not IS_WIDE.match(left.key) and is_joined))


def _governed(linking: Linking, side: Passage, cue: Span) -> list[Word]:
    """The linked words from a conjunction or preposition to the end of its clause."""
    # Chinese has prepositions, but its "before" and "after" are nouns, and follow what they govern.
    if side.language.marks_after or (side.language.pack and side.language.pack.descriptor.relative_clause == "before"):
        words = [word for word in reversed(side.words) if word.start < cue[0]]
    else:
        words = [word for word in side.words if word.start >= cue[1]]
    clause = takewhile(lambda word: word.kind != "punctuation" or word.key in _QUOTES, words)
    return sorted((word for word in clause if linking.strength(word) >= 0.7), key=lambda word: word.start)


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
