"""Orders the senses of a source word that, unlike an English one, has no order of its own."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from l10n_transdb.clusters.particles.data import string_table
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features
from l10n_transdb.lexicon.layers import ALIAS, Lexicon
from l10n_transdb.lexicon.lexeme import SEMANTIC_TAGS, Lexeme

_WORD_BREAK = re.compile("[ -]")
TAGS = frozenset(SEMANTIC_TAGS)
_BORROWED_FLAGS = TAGS | {"mass", "plural", "time", "unit", "state", "degree", "sentence", "proper", "intr", "ergative"}
_RANK_COST, _RARE_COST, _UNCOMMON_COST, _COMMON_SPREAD, _CUE_COST, _PHRASE_COST = 0.4, 0.8, 1.0, 0.45, 0.15, 0.2
_GLOSS_COST, _OUTSIDE_PACK_COST, _LONG_GLOSS_COST = 0.2, 0.6, 0.45
_MISFIT_COST, _GOVERNS_GAIN, _SUBJECT_GAIN = 1.2, 0.5, 0.7
_NOUN_GLOSS_WEIGHT = 4
_COMPANY_GAIN = 1.5
_MOST_SENSES = 12


@dataclass(frozen=True, slots=True)
class RankedSense:
    entry: Lexeme
    """The source word in one sense, with the semantic flags of the English word that names the sense."""
    prepositions: tuple[str, ...]
    """Those that belong to the English word."""
    cost: float
    company: Features = NO_FEATURES
    """The English nouns that it typically goes with."""


class SenseRanker:
    def __init__(self, lexicon: Lexicon, english: Pack) -> None:
        self._lexicon, self._english = lexicon, english.code
        file = english.files("usage.toml")[0]
        common = [word for line in file.strings(file.data.get("common", []), "common") for word in line.split()]
        self._common = {word: place / len(common) for place, word in reversed(list(enumerate(common)))}
        self._company = {verb: frozenset(nouns.split()) for verb, nouns in string_table(file, "verbs").items()}
        self._takes = {
            noun: "takes-" + name
            for name, nouns in string_table(file, "prepositions").items()
            for noun in nouns.split()
        }

    def rank(self, entries: Iterable[Lexeme]) -> tuple[RankedSense, ...]:
        """Likeliest first. A dictionary's entries must come in its own order."""
        found: dict[str, RankedSense] = {}
        for place, entry in enumerate(entries):
            if (meaning := self._meaning(entry, place)) and meaning.entry.sense not in found:
                found[meaning.entry.sense] = meaning
        return tuple(sorted(found.values(), key=lambda meaning: meaning.cost)[:_MOST_SENSES])

    def as_verb(self, noun: Sequence[RankedSense]) -> tuple[RankedSense, ...]:
        """The verbs that English spells like the noun, for one that is used as a verb and not listed as one."""
        nouns = ((item.entry, self._lexicon.words(self._english, item.entry.sense, item.entry.pos)) for item in noun)
        return self.rank(
            replace(entry, pos="verb", sense=verb.sense, flags=NO_FEATURES)
            for entry, english in nouns
            for verb in (self._lexicon.entries(self._english, english[0].word) if english else ())
            if verb.pos == "verb"
        )

    def _meaning(self, entry: Lexeme, place: int) -> RankedSense | None:
        words = self._lexicon.words(self._english, entry.sense, entry.pos)
        if not words:
            return RankedSense(entry, (), -10.0) if entry.origin == "glossary" else None
        english = words[0]
        flags = entry.flags
        if entry.origin == "dictionary":
            same = self._lexicon.entries(self._english, english.word)
            listed = [item for item in same if item.pos == entry.pos and item.origin != "dictionary"]
            listed = [item for item in listed if "rare" not in item.flags]
            if "intr" in flags:
                # An English verb that needs an object has another sense than this one.
                listed = [item for item in listed if item.flags & {"intr", "ergative"}]
            english = next((item for item in listed if item.word == english.word), english)
            # A noun's first gloss is nearly always right; a verb's is often a paraphrase.
            weight = _NOUN_GLOSS_WEIGHT if entry.pos == "noun" else 1
            cost = weight * _GLOSS_COST * place + min(entry.rank, 8) / 8 / weight + 0.3 * (ALIAS in flags)
            cost += _OUTSIDE_PACK_COST * (english.origin == "dictionary") + _LONG_GLOSS_COST * len(
                _WORD_BREAK.findall(english.word)
            )
            # Nor is a transitive verb likely to mean one that English uses without an object.
            cost += _RANK_COST * bool("intr" not in flags and english.flags & {"intr", "ergative"})
            if entry.pos == "noun" and english.word.istitle():
                # The names in a general dictionary are nearly all those of places.
                flags |= {"proper"} if flags & TAGS else {"proper", "place"}
            borrowed = english.flags & _BORROWED_FLAGS - {"intr", "ergative"}
            flags = (flags - TAGS if borrowed & TAGS else flags) | borrowed
        else:
            cost = _RANK_COST * min(entry.rank, 3) + _RARE_COST * ("rare" in english.flags)
            cost += _COMMON_SPREAD * self._common[english.word] if english.word in self._common else _UNCOMMON_COST
            cost += (
                _CUE_COST * ("cue" in english.values) + _PHRASE_COST * (" " in english.word) + len(english.word) / 999
            )
            cost += _RANK_COST * entry.sense.startswith("cldr:short")
            cost -= {"glossary": 10.0, "pack": 0.0}.get(entry.origin, 2.0)
            flags |= english.flags & _BORROWED_FLAGS
        prepositions = tuple(filter(None, english.values.get("prep", "").split(",")))
        if entry.pos == "noun" and english.word in self._takes:
            flags |= {self._takes[english.word]}
        company = self._company.get(english.word, NO_FEATURES).union(english.values.get("cue", "").split(","))
        return RankedSense(replace(entry, sense=english.sense, flags=flags), prepositions, cost, company)


def fitted(
    verb: Sequence[RankedSense], has_object: bool, subject: Features, roles: Collection[str], nouns: Features
) -> list[RankedSense]:
    """A verb's senses, with those first that suit its clause.

    `subject` has the subject's tags, `roles` those that the particles can have, `nouns` the English for its arguments.
    """

    def cost(meaning: RankedSense) -> float:
        entry = meaning.entry
        misfit = has_object if "intr" in entry.flags else 0.4 * bool(subject and roles and not has_object)
        governs = any(name in roles for name in meaning.prepositions)
        suits = not subject.isdisjoint(entry.values.get("subject", "").split(","))
        # A dictionary's order says little, so what the clause shows counts for more.
        gain = _GOVERNS_GAIN * governs * (2 if entry.origin == "dictionary" else 0.3)
        gain += _COMPANY_GAIN * bool(nouns & meaning.company)
        return meaning.cost + _MISFIT_COST * misfit - gain - _SUBJECT_GAIN * suits

    return sorted(verb, key=cost)
