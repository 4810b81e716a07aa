"""Turns the articles of JMdict and EDICT, which share their marks, into translations."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from l10n_transdb.lexicon.importers.english import lemma_of, possible_verbs
from l10n_transdb.lexicon.importers.translations import Equivalent
from l10n_transdb.lexicon.layers import ALIAS
from l10n_transdb.text.scripts import IS_HAN

_VERB_CLASSES = ("v1", "v5k", "v5k-s", "v5g", "v5s", "v5m", "v5n", "v5b", "v5r", "v5r-i", "v5t", "v5u", "v5aru", "vk")
# Each mark's part of speech, paradigm, and the ending that makes the headword a lemma. Classical classes are left out.
_WORD_CLASSES = {
    **{mark: ("verb", mark, "") for mark in _VERB_CLASSES},
    **dict.fromkeys(("vs-i", "vs-s"), ("verb", "vs", "")),
    **dict.fromkeys(("n", "n-t", "n-adv", "n-pr", "num"), ("noun", "", "")),
    **dict.fromkeys(("pn", "prt", "conj", "adj-pn"), ("function", "", "")),
    "v1-s": ("verb", "v1", ""),
    "v5u-s": ("verb", "v5u", ""),
    "vs": ("verb", "vs", "する"),
    "adj-i": ("adj", "adj-i", ""),
    "adj-na": ("adj", "adj-na", "な"),
    "adj-no": ("adj", "adj-no", "の"),
    "adv": ("adv", "", ""),
    "adv-to": ("adv", "", "と"),
    "int": ("phrase", "", ""),
}
_FLAGS = {
    "formal": "pol hon hum form",
    "honorific": "hon",
    "informal": "col sl fam net-sl m-sl chn joc",
    "vulgar": "vulg derog X",
    "technical": "comp engr elec electr telec mech math physics chem stat",
    "medical": "med anat pharm pathol physiol",
    "legal": "law",
    "time": "n-t",
}
_NOUN_TAGS = {
    "human": "person given surname",
    "place": "place station",
    "collective": "organization company group",
    "natural": "bot geol astron met",
    "artifact": "cloth product",
    "event": "vs ev",
}
_GLOSS_TAGS = {
    "human": re.compile(r"\b(?:person|man|woman|boy|girl|child|worker|teacher|student|friend)$"),
    "animate": re.compile(r"\b(?:animal|bird|fish|insect|cat|dog|horse)$|\((?:\w+ )*(?:animal|bird|fish|insect)\)"),
    "place": re.compile(r"\b(?:place|room|town|city|village|country|station|district)$"),
    "artifact": re.compile(r"\b(?:tool|device|machine|instrument|utensil)$"),
}
_SUBJECTS = {
    "human": "person|people|baby|child",
    "animate": "animal|bird|insect|dog|cat|horse|cow|frog|fish",
    "natural": "wind|rain|snow|sun|moon|flower|plant|fruit|water|river|weather",
    "artifact": "machine|engine|vehicle|car|clock|bell|computer",
}
_SUBJECT_HINTS = {
    tag: re.compile(rf"\((of |for )?(?:e\.g\. )?(?:an? |the )?(?:{nouns})s?\b") for tag, nouns in _SUBJECTS.items()
}
_PENALTIES = {
    **dict.fromkeys(("arch", "obs", "obsc", "rare", "dated", "poet", "hist"), 10.0),
    **dict.fromkeys(("hon", "hum", "pol", "col", "sl", "fam", "net-sl", "m-sl", "chn", "joc", "abbr", "dial"), 4.0),
    **dict.fromkeys(("vulg", "derog", "X", "sens"), 12.0),
    "field": 2.0,
    # This lexicon translates software.
    "comp": -4.0,
}
_ALIASED_SENSES = 3


@dataclass(frozen=True, slots=True)
class ArticleSense:
    marks: tuple[str, ...]
    """Parts of speech in the dictionary's order, and usage marks; `field` and `dial` stand for any of their kind."""
    glosses: Sequence[str]
    word: str
    aliases: Sequence[str]
    """The readings and other spellings."""


@dataclass(frozen=True, slots=True)
class Article:
    rarity: float
    """About 0 for the commonest words, 10 for those with no mark of being common."""
    senses: Sequence[ArticleSense]


def translations_of(articles: Iterable[Article]) -> list[Equivalent]:
    stated: list[Equivalent] = []
    implied: list[Equivalent] = []
    for article in articles:
        for number, sense in enumerate(article.senses):
            for is_stated, translation in _sense_translations(article, number, sense):
                (stated if is_stated else implied).append(translation)
    # Glosses are written for a sense's first part of speech: 削除 (n, vs) is "deletion", never "to delete".
    # The others count where the dictionary shows elsewhere that the English word can be one.
    attested = {(translation.english, translation.pos) for translation in stated}
    for translation in implied:
        candidates = possible_verbs(translation.english) if translation.pos == "verb" else [translation.english]
        if english := next((word for word in candidates if (word, translation.pos) in attested), None):
            translation.english = english
            stated.append(translation)
    return stated


def _sense_translations(article: Article, number: int, sense: ArticleSense) -> Iterator[tuple[bool, Equivalent]]:
    penalty = sum(_PENALTIES.get(mark, 0.0) for mark in sense.marks)
    depth = min(1.5 * number, 6.0)
    for order, (pos, ending, flags) in enumerate(_readings(sense.marks)):
        values = None
        if pos == "verb":
            values = _subject_hint(sense.glosses, "intr" in flags)
        elif pos == "noun" and not flags & _NOUN_TAGS.keys():
            flags = _with_tag(flags, sense.glosses[0])
        needs_aliases = number < _ALIASED_SENSES
        for place, gloss in enumerate(sense.glosses):
            english = lemma_of(gloss, pos)
            if english is None or (pos == "phrase" and gloss.startswith("to ")):
                continue
            is_stated = gloss.startswith("to ") if pos == "verb" else order == 0
            narrowed = 1.5 * ("(" in gloss and "comp" not in sense.marks and not values)
            # Lookup ignores case, so the acronym CAT must not get ahead of the animal.
            narrowed += 8 * english.isupper()
            cost = article.rarity + penalty + depth + min(0.7 * place, 2.8) + narrowed + 0.5 * (not is_stated)
            reading_cost = article.rarity + penalty + min(number, 8) + 0.01 * place + 0.3 * order
            translation = Equivalent(english, _lemma(sense.word, ending), pos, cost, reading_cost, flags, values)
            yield is_stated, translation
            if needs_aliases:
                needs_aliases = False
                spellings = [_lemma(alias, ending) for alias in sense.aliases]
                # An adjective's lemma ends in な or の, but people look it up without.
                spellings += [sense.word] if pos in ("adj", "adv") and ending and order == 0 else []
                for word in spellings:
                    # A word that is usually written in kana is still what its kanji mean.
                    later = 0 if "uk" in sense.marks and IS_HAN.search(word) else 3
                    alias = replace(translation, word=word, flags=_as_alias(flags), reading_cost=reading_cost + later)
                    yield is_stated, alias


def _lemma(word: str, ending: str) -> str:
    return word if ending != "な" and word.endswith(ending) else word + ending


@cache
def _readings(marks: tuple[str, ...]) -> list[tuple[str, str, frozenset[str]]]:
    """Each part of speech of a sense, with its lemma's ending and its flags."""
    common = {flag for flag, names in _FLAGS.items() if not set(marks).isdisjoint(names.split())}
    classes = [_WORD_CLASSES[mark] for mark in marks if mark in _WORD_CLASSES]
    if not classes and "exp" in marks:
        classes = [("phrase", "", "")]
    readings: dict[str, tuple[str, str, frozenset[str]]] = {}
    for pos, paradigm, ending in classes:
        flags = common | {paradigm} - {""}
        if pos == "verb" and "vi" in marks and "vt" not in marks:
            flags.add("intr")
        if pos == "noun":
            flags.update([tag for tag, names in _NOUN_TAGS.items() if not set(marks).isdisjoint(names.split())][:1])
        readings.setdefault(pos, (pos, ending, frozenset(flags)))
    return list(readings.values())


def _subject_hint(glosses: Sequence[str], intransitive: bool) -> Mapping[str, str] | None:
    for gloss in glosses:
        for tag, hint in _SUBJECT_HINTS.items() if "(" in gloss else ():
            # After a transitive verb, a bare "(an animal)" is the object.
            if (match := hint.search(gloss)) and (match[1] == "of " or intransitive):
                return {"subject": tag}
    return None


def _with_tag(flags: frozenset[str], gloss: str) -> frozenset[str]:
    return next((flags | {tag} for tag, pattern in _GLOSS_TAGS.items() if pattern.search(gloss)), flags)


@cache
def _as_alias(flags: frozenset[str]) -> frozenset[str]:
    return flags | {ALIAS}
