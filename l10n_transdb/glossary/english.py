"""English as it is read under a glossary: the glossary's words win over the pack's adjectives and longer terms."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from l10n_transdb.glossary.entries import ORIGIN, Rule
from l10n_transdb.languages.loader import Pack
from l10n_transdb.lexicon.layers import PIVOT, Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.english import EnglishReader, Reading

_NAME_COST = -1.0


def conforming_terms(
    lexicon: Lexicon, language: str, rules: Sequence[Rule], allows: Callable[[Rule, str], bool]
) -> Iterator[Lexeme]:
    """The pack's words for its longer terms, such as "home folder", that already hold what the glossary asks for."""
    by_word: dict[str, list[Rule]] = {}
    for rule in rules:
        for word in (rule.source.lower(), rule.source.lower() + "s"):
            by_word.setdefault(word, []).append(rule)
    for term in lexicon.all_entries(PIVOT):
        words = term.word.lower().split()
        inside = [rule for word in words for rule in by_word.get(word, ()) if _governs(rule.pos, term.pos)]
        for entry in lexicon.words(language, term.sense, term.pos) if inside and len(words) > 1 else ():
            if all(allows(rule, entry.word) for rule in inside):
                yield replace(entry, language=language, origin=ORIGIN)


def _governs(pos: str, pos_of_term: str) -> bool:
    """A noun's rule is not for the "log" of "log in", nor a verb's for the "check" of "check box"."""
    return pos != "name" and (pos_of_term == "phrase" or (pos_of_term == "noun" and pos != "verb"))


class GlossaryReader(EnglishReader):
    """A longer term that holds a glossary's word is read word by word, unless it has a translation that conforms."""

    def __init__(self, pack: Pack, lexicon: Lexicon, target: str) -> None:
        super().__init__(pack, lexicon)
        self._target = target

    def readings(self, word: str) -> tuple[Reading, ...]:
        readings = super().readings(word)
        ruled = [reading for reading in readings if reading.entries[0].origin == ORIGIN]
        if not ruled:
            return readings
        # "Deleted" is then the participle of the glossary's verb, and "settings" no word of its own.
        hidden = {"phrase", *(reading.pos for reading in ruled)}
        hidden |= {"adj"} if any(reading.pos == "verb" and reading.form != "base" for reading in ruled) else set()
        closest = [reading for reading in ruled if reading.lemma == word]
        ruled = [r for r in ruled if r.lemma == word or not any(other.pos == r.pos for other in closest)]
        kept = [replace(reading, cost=_NAME_COST) if reading.pos == "name" else reading for reading in ruled]
        kept += [reading for reading in readings if reading.entries[0].origin != ORIGIN and reading.pos not in hidden]
        return tuple(sorted(kept, key=lambda reading: reading.cost))

    def terms(self, first_word: str) -> tuple[tuple[list[str], int, Reading], ...]:
        return tuple(term for term in super().terms(first_word) if self._may_stand(term[0], term[2]))

    def _may_stand(self, words: list[str], term: Reading) -> bool:
        inside = (reading for word in words for reading in self.readings(word) if reading.entries[0].origin == ORIGIN)
        if term.entries[0].origin == ORIGIN or not any(_governs(reading.pos, term.pos) for reading in inside):
            return True
        return any(
            entry.origin == ORIGIN for entry in self._lexicon.words(self._target, term.entries[0].sense, term.pos)
        )
