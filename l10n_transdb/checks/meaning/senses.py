"""A word translated in a sense that it does not have here."""

from collections.abc import Iterator

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.relations import concept
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.reversal.topics import topic_of
from l10n_transdb.reversal.word import EVERYDAY, READING, Word, english_name, root

_OF_SOFTWARE = {"gen", "ui", "sys", "fs", "edit", "text", "data", "dev", "net", "web", "num", "time", "msg", "doc"}


def wrong_senses(linking: Linking, usages: Usages) -> Iterator[Doubt]:
    for other in linking.target.content:
        meaning = other.term if other.term and other.term.senses[-1].origin == EVERYDAY else other.lexeme
        for sense in meaning.senses:
            if sense.origin == EVERYDAY:
                _, english, means = sense.name.split(":", 2)
                yield from _everyday(linking, other, english, means)
    for word in linking.source.content:
        support = linking.supports[word]
        if not support.sense or support.partner is None or support.partner.term or not word.lexeme.is_english:
            continue
        if support.origin == READING:
            continue
        if word.term and any(linking.supports[each].sense in word.term.names for each in _of_term(linking, word)):
            continue
        risk = _risk_of_rival(linking, usages, word, support.partner)
        message = f"'{support.partner.text}' is '{word.key}' in another sense than the message suggests"
        if word.term and _is_taken_apart(linking, usages, word):
            risk = max(risk + 0.15, 0.52 if not linking.has_term(word) else 0.4)
            term = linking.source.quote(linking.source.whole(word)).lower()
            message = f"'{support.partner.text}' is '{word.key}' alone, which it does not mean in '{term}'"
        if risk:
            yield Doubt("sense", risk * linking.closeness(), message, [word], [support.partner], 1)


def _everyday(linking: Linking, other: Word, english: str, means: str) -> Iterator[Doubt]:
    source, supports = linking.source, linking.supports
    word = next((each for each in source.content if english in _names(each)), None)
    if word is None or word.key == other.key or (word.term and supports[word].sense in word.term.names):
        return
    partner = supports[other].partner
    if supports[other].sense and partner is not None and root(partner.key) != root(word.key):
        return
    rendered = (each for each in linking.target.content if each.key != other.key and supports[each].sense)
    if any(supports[each].partner is word for each in rendered):
        return
    if linking.relations.everyday_cues(english).isdisjoint(concept(each.key) for each in source.words):
        risk = 0.4 if linking.is_customary(word, other) else 0.8 * linking.brevity()
        yield Doubt("sense", risk, f"'{other.text}' is '{english}' in another sense: {means}", [word], [other], 2)


def _risk_of_rival(linking: Linking, usages: Usages, word: Word, other: Word) -> float:
    """The lexicon's order or its cues speak for one sense of a word, and the translation has only another."""
    if len(word.lexeme.names) < 2:
        return 0.0
    entries = [entry for entry in usages.english_entries(word.lexeme.heads) if entry.pos == word.pos]
    shared = [sense for sense in other.lexeme.senses if sense.name in word.lexeme.names]
    # A word that is customary for one sense, and only a later choice for another, reads as the first.
    usual = {sense.name for sense in shared if not sense.rank} or {sense.name for sense in shared}
    taken = [entry for entry in entries if entry.sense in usual]
    if not taken or len(taken) == len(entries):
        return 0.0
    around = {head for each in linking.source.words if each is not word for head in (each.key, *each.lexeme.heads)}
    cued = [entry for entry in entries if not around.isdisjoint(entry.values.get("cue", "").split(","))]
    if any(entry in cued for entry in taken) or (not cued and entries[0] in taken):
        return 0.0
    if cued:
        return 0.45 if word.pos == "verb" else 0.52 if any(entry.sense in other.lexeme.names for entry in cued) else 0.6
    is_meant = not linking.relations.everyday_cues(entries[0].word).isdisjoint(map(concept, around))
    if is_meant or entries[0].sense in other.lexeme.names:
        return 0.0
    topics = {topic_of(name) for each in linking.source.content if each is not word for name in each.lexeme.names}
    is_far = all(topic_of(entry.sense) not in _OF_SOFTWARE | topics for entry in taken)
    # A verb's topic tells less than a noun's.
    is_far = is_far and not any(sense.pos == "verb" for sense in other.lexeme.senses if sense.name in word.lexeme.names)
    return 0.36 + 0.15 * (is_far and not any(entry.sense.startswith("cldr:") for entry in taken))


def _is_taken_apart(linking: Linking, usages: Usages, word: Word) -> bool:
    """Whether the word is a part of a term whose own translations do not hold it, as "sign" is of "sign in"."""
    roots = usages.roots_of_term(word.term) if word.term else frozenset()
    return bool(roots) and roots.isdisjoint(word.lexeme.roots) and not linking.relations.of(word.lexeme).is_light


def _of_term(linking: Linking, word: Word) -> list[Word]:
    return [each for each in linking.source.whole(word) if each in linking.supports]


def _names(word: Word) -> tuple[str, ...]:
    return (word.key, *word.lexeme.heads, *(english_name(sense.name) for sense in word.lexeme.senses[:1]))
