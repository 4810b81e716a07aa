"""All that is known of one language pair, each part loaded when it is first needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from l10n_transdb.glossary.reader import read_glossary
from l10n_transdb.glossary.term import Term
from l10n_transdb.languages.compiled import open_lexicon
from l10n_transdb.languages.loader import Pack, find_pack, load_pack
from l10n_transdb.lattice.layers import PIVOT, Lexicon
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.model import Pair
from l10n_transdb.reversal.english import EnglishReader
from l10n_transdb.reversal.tokeniser import Tokeniser


@dataclass(frozen=True)
class Resources:
    source_language: str
    language: str
    db: Path | None = None
    glossary: Path | None = None
    memory: Sequence[Pair] = ()
    packs: Sequence[Path] = ()
    stemmers: Sequence[Path] = ()

    @cached_property
    def english(self) -> Pack:
        return load_pack(PIVOT, self.packs)

    @cached_property
    def source(self) -> Pack | None:
        pack = find_pack(self.source_language, self.packs)
        return self.english if pack and pack.root.code == PIVOT else pack

    @cached_property
    def target(self) -> Pack | None:
        return find_pack(self.language, self.packs)

    @cached_property
    def terms(self) -> list[Term]:
        return read_glossary(self.glossary, self.language, self.source_language) if self.glossary else []

    @cached_property
    def lexicon(self) -> Lexicon:
        return open_lexicon([pack for pack in (self.english, self.source, self.target) if pack], self.db)

    @cached_property
    def tokeniser(self) -> Tokeniser:
        return Tokeniser(EnglishReader(self.english, self.lexicon))

    @cached_property
    def evidence(self) -> Evidence:
        return Evidence(self.language, self.source_language, self.db, self.memory)
