"""All that is known of one language pair, each part loaded when it is first needed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from l10n_transdb.glossary.english import GlossaryReader, conforming_terms
from l10n_transdb.glossary.entries import Rule, TermEntries
from l10n_transdb.glossary.matching import TermMatcher
from l10n_transdb.glossary.reader import read_glossary
from l10n_transdb.glossary.term import Term
from l10n_transdb.languages.compiled import open_lexicon, pack_digest
from l10n_transdb.languages.loader import BUILT_IN, Pack, find_pack, load_pack
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.lexicon.layers import PIVOT, Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.lexicon.store import database_mark
from l10n_transdb.model import Pair
from l10n_transdb.reversal.english import EnglishReader
from l10n_transdb.reversal.english_words import EnglishWords
from l10n_transdb.reversal.multiplier import Multiplier
from l10n_transdb.reversal.reader import PackReader, PlainReader
from l10n_transdb.reversal.tokeniser import Tokeniser
from l10n_transdb.reversal.vocabulary import Vocabulary
from l10n_transdb.reversal.word import Reader
from l10n_transdb.stemmer.storage import open_stemmer
from l10n_transdb.stemmer.trie import Stemmer
from l10n_transdb.syntax.accelerators import AcceleratorStyle
from l10n_transdb.text.cache import digest_of

if TYPE_CHECKING:
    from l10n_transdb.clusters.english.sharing import SharedParser

_Shared = TypeVar("_Shared")


@dataclass(frozen=True)
class Resources:
    source_language: str
    language: str
    db: Path | None = None
    glossary: Path | None = None
    memory: Sequence[Pair] = ()
    packs: Sequence[Path] = ()
    stemmers: Sequence[Path] = ()
    names: tuple[str, ...] = ()
    """The product names that the user states."""
    shared: dict[str, Any] = field(default_factory=dict, compare=False, repr=False)
    """What the languages of one run have in common: English, and all that has been read of it."""

    @cached_property
    def english(self) -> Pack:
        return self._once("english", lambda: load_pack(PIVOT, self.packs))

    @cached_property
    def source(self) -> Pack | None:
        pack = self.english if self.source_language == PIVOT else find_pack(self.source_language, self.packs)
        return self.english if pack and pack.root.code == PIVOT else pack

    @cached_property
    def target(self) -> Pack | None:
        return find_pack(self.language, self.packs)

    @cached_property
    def reads_particles(self) -> bool:
        """Whether the source language can be parsed by its particles."""
        descriptor = self.source.descriptor if self.source else None
        return descriptor is not None and descriptor.parsing == "particle" and bool(descriptor.particles)

    @cached_property
    def accelerator_style(self) -> AcceleratorStyle:
        if self.target is not None:
            return "suffix" if self.target.descriptor.accelerator == "suffix" else "inline"
        return self.evidence.style.accelerator_style or "inline"

    @cached_property
    def terms(self) -> list[Term]:
        return read_glossary(self.glossary, self.language, self.source_language) if self.glossary else []

    @cached_property
    def lexicon(self) -> Lexicon:
        return self._general_lexicon.with_layer(self._glossary_entries) if self.terms else self._general_lexicon

    @cached_property
    def tokeniser(self) -> Tokeniser:
        if self.terms:
            return Tokeniser(GlossaryReader(self.english, self.lexicon, self.target.code if self.target else ""))
        return self._once("tokeniser", lambda: Tokeniser(EnglishReader(self.english, self.lexicon)))

    @cached_property
    def parser(self) -> "SharedParser":
        from l10n_transdb.clusters.english.sharing import SharedParser

        # A glossary makes words of its own, and is another for each language.
        return (
            SharedParser(self.tokeniser) if self.terms else self._once("parser", lambda: SharedParser(self.tokeniser))
        )

    @cached_property
    def digest(self) -> str:
        """Of the user's own data, the memory apart."""
        own = [
            pack
            for each in (self.english, self.target)
            if each
            for pack in each.lineage
            if pack.folder.parent != BUILT_IN
        ]
        marks = [self.source_language, ascii((self.terms, self.names)), *map(pack_digest, own)]
        return digest_of([*marks, database_mark(self.db) if self.db else ""])

    def _once(self, name: str, make: Callable[[], _Shared]) -> _Shared:
        if name not in self.shared:
            self.shared[name] = make()
        made: _Shared = self.shared[name]
        return made

    @cached_property
    def multiplier(self) -> Multiplier | None:
        return Multiplier(self.tokeniser, self.english) if self.source is self.english else None

    @cached_property
    def matcher(self) -> TermMatcher:
        return TermMatcher(self._rules, self._term_entries, self.multiplier, self.target)

    @cached_property
    def source_reader(self) -> Reader:
        return self._reader(self.source, self.lexicon, self._glossary_entries)

    @cached_property
    def target_reader(self) -> Reader:
        if self.target is None:
            learned = self.evidence.database_alone
            return PlainReader(lambda text: bool(learned.word_sources(text)))
        return self._reader(self.target, self.lexicon, self._glossary_entries, with_reading=True)

    @cached_property
    def evidence(self) -> Evidence:
        return Evidence(self.language, self.source_language, self.db, self.memory)

    @cached_property
    def _general_lexicon(self) -> Lexicon:
        return open_lexicon([pack for pack in (self.english, self.source, self.target) if pack], self.db)

    @cached_property
    def _stemmers(self) -> list[Stemmer]:
        return list(map(open_stemmer, self.stemmers))

    @cached_property
    def _term_entries(self) -> TermEntries:
        lexicon = self._general_lexicon
        english = EnglishReader(self.english, lexicon) if self.source is self.english else None
        reader: Reader | None = None
        if self.target is not None:
            is_english = self.target.root.code == PIVOT
            reader = PlainReader() if is_english else self._reader(self.target, lexicon, ())
        return TermEntries(
            lexicon, self.source.code if self.source else self.source_language, english, self.target, reader
        )

    @cached_property
    def _rules(self) -> list[Rule]:
        return self._term_entries.rules(self.terms) if self.terms else []

    @cached_property
    def _glossary_entries(self) -> list[Lexeme]:
        entries = [entry for rule in self._rules for entry in self._term_entries.entries(rule)]
        if entries and self.target and self.source is self.english:
            allows = TermMatcher(self._rules, self._term_entries, None, self.target).allows
            entries += conforming_terms(self._general_lexicon, self.target.code, self._rules, allows)
        return entries

    def _reader(
        self, pack: Pack | None, lexicon: Lexicon, added: Sequence[Lexeme], with_reading: bool = False
    ) -> Reader:
        if pack is None:
            return PlainReader()
        if pack.root.code == PIVOT:
            return EnglishWords(self.tokeniser)
        own = [entry for entry in added if entry.language == pack.code]
        return PackReader(Vocabulary(pack, self.english, lexicon, self._stemmers, own, with_reading))
