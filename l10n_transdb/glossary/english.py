"""English as it is read under a glossary: the glossary's words win over the pack's adjectives and longer terms."""

from collections.abc import Callable
from dataclasses import replace

from l10n_transdb.glossary.entries import ORIGIN
from l10n_transdb.languages.loader import Pack
from l10n_transdb.lattice.entry import Entry
from l10n_transdb.lattice.layers import Lexicon
from l10n_transdb.reversal.english import EnglishReader, Reading

_NAME_COST = -1.0


class GlossaryReader(EnglishReader):
    """`conforms(term, word)` tells whether the pack's translation of a term has the glossary's for one of its words."""

    def __init__(self, pack: Pack, lexicon: Lexicon, conforms: Callable[[Entry, Entry], bool]) -> None:
        super().__init__(pack, lexicon)
        self._conforms = conforms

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
        if term.entries[0].origin == ORIGIN or term.pos not in ("noun", "phrase"):
            return True
        inside = (reading.entries[0] for word in words for reading in self.readings(word))
        return all(
            self._conforms(term.entries[0], entry)
            for entry in inside
            if entry.origin == ORIGIN and (entry.pos != "verb" or term.pos == "phrase") and entry.pos != "name"
        )
