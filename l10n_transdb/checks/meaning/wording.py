"""Words lost, added or replaced, and sentences dropped."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import log, log1p, sqrt

from l10n_transdb.checks.meaning.doubt import DUE, Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.checks.meaning.risks import Risks, Signs
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.reversal.topics import topic_of
from l10n_transdb.reversal.word import Word
from l10n_transdb.text.scripts import IS_WIDE

_WIDE_WIDTH = 2.5
"""How many letters a character of an unspaced script is worth."""
_SHORT_TEXT = 40
_SHORT_OF_A_SENTENCE = -0.45
_ODD_LENGTH, _WRONG_LENGTH = 0.6, (1.0, 1.25)
"""As logarithms; the last two for a shorter and for a longer translation."""
_WORTH_NAMING = 0.6
_MOST_FOUND = 0.5
_SHORTEST_SENTENCE = 2
"""A word and a full stop are more likely an abbreviation."""


@dataclass(slots=True)
class Unlinked:
    """The words that no sense links, each with the chance that it marks a mistake."""

    lost: dict[Word, float]
    added: dict[Word, float]
    signs: Signs


def weigh_wording(linking: Linking, usages: Usages, risks: Risks) -> Unlinked:
    source, target = linking.source, linking.target
    lost = {word: risks.of("lost-word", _lost_signs(linking, word, usages)) for word in linking.doubtful(source)}
    added = {word: risks.of("added-word", _added_signs(linking, word, usages)) for word in linking.doubtful(target)}
    return Unlinked(lost, added, _message_signs(linking, lost, added))


def summed_up(lost: Sequence[float], added: Sequence[float], size: int) -> Signs:
    """The chances of a message's doubtful words as signs of the whole. `size` counts the source's words."""
    signs: Signs = {}
    for name, chances in (("lost", lost), ("added", added)):
        first, second, *_ = *sorted(chances, reverse=True), 0.0, 0.0
        signs[f"{name}_first"], signs[f"{name}_first_root"], signs[f"{name}_second"] = first, sqrt(first), second
        signs[f"{name}_share"] = min(sum(chances) / (size + 0.5), 1.5)
        signs[f"{name}_total"] = log1p(sum(chances))
    signs["replaced"] = sqrt(signs["lost_first"] * signs["added_first"])
    signs["size"] = log1p(size)
    return signs


def worst(chances: dict[Word, float], least: float) -> list[Word]:
    """The words most in doubt, in the order of the text."""
    bar = max(_WORTH_NAMING * max(chances.values(), default=0.0), least)
    return [word for word, chance in chances.items() if chance >= bar]


def length_ratio(linking: Linking) -> float:
    """The logarithm of how much longer the translation is."""
    return log((_width(linking.target.masked) + 8) / (_width(linking.source.masked) + 8))


def compare_length(linking: Linking) -> Iterator[Doubt]:
    ratio = length_ratio(linking)
    source, target = linking.source, linking.target
    if (
        target.language.pack is None
        and ratio < _SHORT_OF_A_SENTENCE
        and len(target.sentences()) < len(source.sentences())
    ):
        yield Doubt("sentence", 0.6, "the translation has fewer sentences than the source, and is much shorter")
    if abs(ratio) > _ODD_LENGTH and max(len(source.masked), len(target.masked)) > _SHORT_TEXT:
        message = f"the translation is far {'longer' if ratio > 0 else 'shorter'} than the source"
        yield Doubt("length", min(DUE * abs(ratio) / _WRONG_LENGTH[ratio > 0], 0.9), message)


def lost_sentences(linking: Linking, side: Passage, other: Passage) -> Iterator[tuple[Sequence[Word], Signs]]:
    """Each sentence of `side` of which little is found in `other`, with the signs that it is absent there."""
    spans = side.sentences()
    if len(spans) < 2:
        return
    fewer = len(spans) - len(other.sentences())
    shorter = log((_width(side.masked) + 8) / (_width(other.masked) + 8))
    unexplained, free = linking.unexplained(side), len(linking.unexplained(other))
    for place, (start, end) in enumerate(spans):
        words = [word for word in side.content if start <= word.start < end]
        elsewhere = {word.stem for word in side.content if not start <= word.start < end}
        own = [word for word in words if word.stem not in elsewhere]
        found = sum(max(linking.strength(word), linking.supports[word].passed) for word in own)
        missing = sum(word in unexplained for word in own)
        is_absent = found <= _MOST_FOUND * len(own) and (missing > free or (fewer > 0 and not free))
        if len(side.at(start, end)) > _SHORTEST_SENTENCE and words and (is_absent or not other.language.pack):
            share = (end - start) / len(side.masked)
            signs = {
                "fewer": float(fewer > 0),
                "found": found / (len(own) + 0.3),
                "missing": sqrt(missing),
                "free": sqrt(free),
                "shorter": shorter,
                "shorter_and_fewer": shorter * (fewer > 0),
                "length_misfit": abs(shorter + log(1 - share)),
                "unspaced": float(bool(IS_WIDE.search(other.masked + side.masked))),
                "last": float(place == len(spans) - 1),
                "share": share,
            }
            yield side.at(start, end), signs


def _lost_signs(linking: Linking, word: Word, usages: Usages) -> Signs:
    usage, support = usages.of_source(word), linking.supports[word]
    signs = _word_signs(linking, linking.source, word)
    signs["uses"] = log1p(usage.uses) / 5
    signs["usual_share"] = usage.usual_share * (1 - support.strength)
    signs["untranslatable"] = not usage.wordings
    signs["negative"] = max(usages.is_negative(word.lexeme), usage.negating) * bool(linking.target.negations)
    signs["other_unknown"] = any(
        other.kind != "content" and linking.strength(other) < FIRM for other in linking.doubtful(linking.target)
    )
    return signs


def _added_signs(linking: Linking, word: Word, usages: Usages) -> Signs:
    usage, support = usages.of_target(word), linking.supports[word]
    signs = _word_signs(linking, linking.target, word)
    signs["uses"] = log1p(usage.uses) / 5
    signs["usual_share"] = max(usage.sources.values(), default=0) / (usage.uses + 1) * (1 - support.strength)
    signs["negative"] = usage.negating * bool(linking.source.negations)
    signs["glossed"] = bool(word.gloss)
    signs["one_character"] = len(word.stem) == 1
    signs["foreign"] = not IS_WIDE.match(word.key) and word.key.isascii() and word.kind != "content"
    signs["other_unknown"] = any(other.kind != "content" for other in linking.doubtful(linking.source))
    return signs


def _word_signs(linking: Linking, side: Passage, word: Word) -> Signs:
    support, senses = linking.supports[word], word.lexeme.senses
    other_side = linking.target if side is linking.source else linking.source
    signs = dict(support.signs)
    signs[word.pos if word.pos in ("noun", "verb", "adj", "adv") else word.kind] = 1.0
    signs["strength"] = support.strength
    signs["unsupported"] = support.strength < 0.1
    related = linking.relations.of(word.lexeme)
    signs["light"], signs["firm"] = related.is_light, related.is_firm * (1 - support.strength)
    signs["synonyms"] = log1p(len(related.synonyms)) / 3
    signs["has_contrasts"] = bool(related.contrasts) * (1 - support.strength)
    signs["in_compound"] = not IS_WIDE.match(word.key) and any(
        other.end == word.start or other.start == word.end for other in side.content
    )
    signs["in_brackets"] = side.masked.count("(", 0, word.start) > side.masked.count(")", 0, word.start)
    signs["in_term"] = word.term is not None
    signs["general"] = bool(senses) and topic_of(senses[0].name) in ("gen", "msg")
    signs["senses"] = log1p(len(word.lexeme.names))
    signs["brevity"] = 1 / len(side.content)
    signs["short"] = len(word.key) < 3 and not IS_WIDE.match(word.key)
    signs["capital"] = word.text[:1].isupper() and word is not side.words[0]
    signs["unspaced"] = bool(IS_WIDE.search(linking.target.masked))
    signs["repeated"] = any(other is not word and other.key == word.key for other in side.content)
    others = linking.doubtful(other_side)
    signs["no_counterpart"] = not others
    signs["customary"] = bool(senses) and not senses[0].rank and support.strength < 0.1
    signs["in_its_place"] = support.strength < 0.1 and any(
        other.pos == word.pos and other.kind == "content" and linking.strength(other) < 0.1 for other in others
    )
    topic = topic_of(senses[0].name) if senses else ""
    signs["same_topic"] = (
        signs["in_its_place"]
        and topic != "gen"
        and any(other.lexeme.senses and topic_of(other.lexeme.senses[0].name) == topic for other in others)
    )
    signs["unwitnessed_noun"] = (word.pos == "noun" and support.strength < 0.1) * (1 - signs.get("witnesses", 0))
    return signs


def _message_signs(linking: Linking, lost: dict[Word, float], added: dict[Word, float]) -> Signs:
    source, target = linking.source, linking.target
    signs = summed_up(list(lost.values()), list(added.values()), len(source.content))
    ratio = length_ratio(linking)
    unspaced = bool(IS_WIDE.search(target.masked))
    linked = sum(map(linking.strength, source.content))
    signs["one_word"] = len(source.content) <= 1
    signs["nothing_linked"] = linked < FIRM
    signs["recall"] = linked / (len(source.content) + 0.1)
    signs["unspaced"] = unspaced
    signs["longer"], signs["shorter"] = max(ratio - 0.3, 0.0), max(-ratio, 0.0)
    signs["shorter_unspaced"] = signs["shorter"] * unspaced
    signs["more_words"] = max(log((len(target.content) + 1) / (len(source.content) + 1)), 0.0)
    lacking, stray = linking.unexplained(source), linking.unexplained(target)
    signs["lacking"], signs["stray"] = log1p(len(lacking)), log1p(len(stray))
    signs["only_lacking"], signs["only_stray"] = signs["lacking"] * (not stray), signs["stray"] * (not lacking)
    signs["one_for_one"] = len(lacking) == len(stray) == 1
    signs["lacking_share"] = len(lacking) / (len(source.content) + 0.5)
    signs["stray_share"] = len(stray) / (len(target.content) + 0.5)
    signs["both_unexplained"] = bool(lacking and stray)
    signs["both_unsupported"] = all(any(linking.strength(word) < 0.1 for word in side) for side in (lacking, stray))
    signs["stray_unknown"] = any(word.kind != "content" for word in stray)
    signs["lacking_unknown"] = any(word.kind != "content" for word in lacking)
    signs["all_else_linked"] = len(lost) + len(added) == len(lacking) + len(stray)
    signs["fewer_words"] = max(log((len(source.content) + 1) / (len(target.content) + 1)), 0.0)
    return signs


def _width(text: str) -> float:
    return len(text) + (_WIDE_WIDTH - 1) * len(IS_WIDE.findall(text))
