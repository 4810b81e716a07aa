"""A word turned into its opposite or its near neighbour."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.checks.meaning.relations import NEIGHBOUR, OPPOSITE, Related, are_other_names, concept
from l10n_transdb.reversal.word import Word, root

_RISKS = {OPPOSITE: 0.95, NEIGHBOUR: 0.8}
_HABITS = {OPPOSITE: 4, NEIGHBOUR: 2}
_KEPT_PER_RIVAL = {OPPOSITE: 0.85, NEIGHBOUR: 0.75}
"""Each other unexplained word of the translation may be the one that renders the source's."""
_KEPT_PER_LOST = 0.9
_EXPLAINED = 0.4
_INNER_RISK = 0.75
_TELLING = frozenset(["above", "below", "inside", "outside", "within", "same", "more", "less", "fewer", "many", "few"])
"""The function words whose opposite is a mistake."""
_COMPARING = frozenset(map(concept, ["more", "less", "fewer"]))
_COMPARISON = re.compile(r"\bthan\b|\bor (?:more|less|fewer)")
"""Here they are bounds, which the cues compare."""
_UNDOING = frozenset(map(concept, ["cancel", "remove", "undo", "clear", "release", "revoke", "delete", "stop"]))
_CALLING_OFF = frozenset(map(concept, ["cancel", "undo", "release", "revoke", "withdraw", "strip", "lift", "disable"]))
_KEPT_IF_RENDERED = 0.55
_KEPT_IF_REPEATED = 0.7
_KEPT_IF_OTHER_CLASS = 0.7
_KEPT_IF_LATE_SENSE, _FIRST_SENSES = 0.7, 3


@dataclass(slots=True)
class Contrast:
    word: Word
    other: Word
    kind: str
    reads: str
    risk: float


def find_contrasts(linking: Linking) -> Iterator[Contrast]:
    """Source words that lack a rendering, each with a word of the translation that lacks a ground and contrasts."""
    wanting, spare = _left_over(linking)
    if wanting or spare or any(not _TELLING.isdisjoint(word.gloss.split()) for word in linking.source.words):
        yield from _within_terms(linking)
    yield from _undone(linking)
    for word, other in product(wanting, spare):
        for own, theirs in product(_unrendered(linking, word), _unrendered(linking, other)):
            if not own.concepts.isdisjoint(theirs.concepts) or not own.synonyms.isdisjoint(theirs.likely):
                continue
            key = next((key for key in theirs.likely if key in own.contrasts), None)
            if not key and any(theirs.contrasts.get(each) == OPPOSITE for each in own.likely):
                reads = next(iter(theirs.likely.values()))
                yield Contrast(word, other, OPPOSITE, reads, _risk(linking, word, other, OPPOSITE, reads))
                continue
            if key or (theirs.likely and are_other_names(word, other)):
                kind, reads = own.contrasts.get(key or "", NEIGHBOUR), theirs.likely[key or next(iter(theirs.likely))]
                yield Contrast(word, other, kind, reads, _risk(linking, word, other, kind, reads))


def _undone(linking: Linking) -> Iterator[Contrast]:
    """A verb that is there, but called off: "mute" as "lift the muting", whether the pack has that as a term or not."""
    source, relations = linking.source, linking.relations
    verb = source.content[0] if source.content else None
    partner = linking.supports[verb].partner if verb and verb.pos == "verb" else None
    if verb is None or partner is None or source.negations:
        return
    own = relations.of(verb.lexeme)
    said = {key for word in source.words for related in relations.of_word(word) for key in related.concepts}
    if partner.term and said.isdisjoint((term := relations.of(partner.term)).concepts):
        for key in (key for key in term.likely if own.contrasts.get(key) == OPPOSITE):
            yield Contrast(verb, partner, OPPOSITE, term.likely[key], _INNER_RISK)
            return
    is_undoing = not said.isdisjoint(_UNDOING | _CALLING_OFF) or verb.key.startswith(("un", "de", "dis", "re"))
    if not is_undoing and "noun" in _classes(partner) and not linking.unexplained(source):
        for other in linking.unexplained(linking.target):
            likely = list(relations.of(other.lexeme).likely.items())[:_FIRST_SENSES]
            if name := next((name for key, name in likely if key in _CALLING_OFF), None):
                yield Contrast(verb, other, OPPOSITE, f"{name} {verb.key}", _INNER_RISK * linking.closeness())
                return


def _within_terms(linking: Linking) -> Iterator[Contrast]:
    """Opposites of which one is only a part of a term, or a function word: "up" against "move down"."""
    said, written = (_concepts(linking, side) for side in (linking.source, linking.target))
    for key, (word, _, is_inner) in said.items():
        for opposite in linking.relations.opposites(key) if key not in written and word else ():
            other, reads, is_also_inner = written.get(opposite, (None, "", False))
            is_new = other and opposite not in said and linking.relations.synonyms(key).isdisjoint(written)
            is_new = is_new and not (key in _COMPARING and _COMPARISON.search(linking.source.plain))
            if word and other and is_new and (is_inner or is_also_inner):
                yield Contrast(word, other, OPPOSITE, reads, _INNER_RISK * linking.closeness())


def _concepts(linking: Linking, side: Passage) -> dict[str, tuple[Word | None, str, bool]]:
    """All that a text may mean. A likely concept comes with its word, its English, and whether it is no whole word."""
    found: dict[str, tuple[Word | None, str, bool]] = {}
    for word in side.words:
        for related in linking.relations.of_word(word):
            for key in related.concepts:
                found.setdefault(key, (None, "", False))
            is_function = word.kind == "function" and not word.term
            for key, name in list(related.likely.items())[:_FIRST_SENSES]:
                found[key] = (word if not is_function or name in _TELLING else None, name, is_function)
            for key, name in related.parts.items():
                if key not in found or found[key][0] is None:
                    found[key] = (word, name, True)
        for name in _TELLING.intersection(word.gloss.split()):
            found[concept(name)] = (word, name, True)
    return found


def _risk(linking: Linking, word: Word, other: Word, kind: str, reads: str) -> float:
    source, target, supports = linking.source, linking.target, linking.supports
    rivals = [each for each in linking.doubtful(target) if each not in target.whole(other)]
    free = [each for each in rivals if linking.strength(each) < _EXPLAINED and each.pos in ("", other.pos, word.pos)]
    risk = _RISKS[kind] * _KEPT_PER_RIVAL[kind] ** len(free)
    risk *= _KEPT_PER_LOST ** sum(each not in source.whole(word) for each in linking.unexplained(source))
    risk *= linking.brevity() if kind == NEIGHBOUR else 1.0
    for each in (word, other):
        if supports[each].sense and not each.term:
            risk *= _KEPT_IF_REPEATED
        elif supports[each].origin == "synonym":
            risk *= _KEPT_IF_RENDERED
    if kind == NEIGHBOUR and not (word.term or other.term) and word.pos not in _classes(other):
        risk *= _KEPT_IF_OTHER_CLASS
    first = list(linking.relations.of_word(other)[0].likely.values())[:_FIRST_SENSES]
    if kind == NEIGHBOUR and (reads not in first or len(other.stem) == 1 < len(other.key)):
        risk *= _KEPT_IF_LATE_SENSE
    # "Unlink" is often "remove the link".
    undoes = (not _UNDOING.isdisjoint(linking.relations.of(each.lexeme).concepts) for each in target.content)
    is_undone = root(reads) in word.key[2:] and (any(undoes) or any(each.kind != "content" for each in rivals))
    if is_undone or linking.is_customary(word, other) or not linking.in_one_sentence(word, other):
        risk /= 2
    return risk


def contrast_doubt(linking: Linking, found: Contrast) -> Doubt:
    said, written = linking.source.whole(found.word), linking.target.whole(found.other)
    reads = f"'{found.reads}'" if found.kind == OPPOSITE else f"'{found.reads}' ({linking.target.quote(written)})"
    message = f"source says '{linking.source.quote(said).lower()}', translation reads back as {reads}"
    return Doubt(found.kind, found.risk, message, said, written, _HABITS[found.kind])


def _classes(word: Word) -> set[str]:
    return {sense.pos for sense in word.lexeme.senses}


def _unrendered(linking: Linking, word: Word) -> Sequence[Related]:
    """A word of a term can be rendered while the term is not, as "log" is where "log in" became "log out"."""
    related, sense = linking.relations.of_word(word), linking.supports[word].sense
    return related[:1] if word.term and sense else related


def _left_over(linking: Linking) -> tuple[list[Word], list[Word]]:
    """The words of each side that the other has fewer of."""
    supports, sides = linking.supports, (linking.source, linking.target)
    families: dict[Word, str] = {}
    for word in linking.source.content:
        families[word] = root(word.key)
    for word in linking.target.content:
        partner = supports[word].partner
        families[word] = root(partner.key) if partner and supports[word].sense else ""
    said, written = (Counter(family for family, _ in {(families[w], w.term or w) for w in s.content}) for s in sides)

    def is_left(word: Word, own: Counter[str], other: Counter[str]) -> bool:
        support = supports[word]
        if not support.sense:
            return not support.passed
        if word.term:
            return not linking.has_term(word)
        return own[families[word]] > other[families[word]] > 0

    return (
        [word for word in linking.source.content if is_left(word, said, written)],
        [word for word in linking.target.content if is_left(word, written, said)],
    )
