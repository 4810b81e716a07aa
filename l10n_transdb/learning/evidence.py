"""What people's translations say: those of this catalog first, then those of the database."""

from base64 import b64decode, b64encode
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

from l10n_transdb.learning.counts.ngrams import Ngrams
from l10n_transdb.learning.decoder.phrasebook import Phrasebook
from l10n_transdb.learning.decoder.weights import weights_for
from l10n_transdb.learning.examples import Example, example_of, memory_key
from l10n_transdb.learning.kept import KeptLessons
from l10n_transdb.learning.knowledge import Habits, Remembered, Statistics, WordRow
from l10n_transdb.learning.memory import Recall, recall, remember
from l10n_transdb.learning.storage import StoredModel, find_model
from l10n_transdb.learning.style import Style, observe_habits
from l10n_transdb.learning.tokens import fold
from l10n_transdb.lexicon.store import open_database
from l10n_transdb.model import Pair, Request
from l10n_transdb.syntax.message import Message, Part
from l10n_transdb.text.case import casing_of

__all__ = ["Evidence", "Recall"]


class Evidence:
    """Nothing is read or learned until it is asked for."""

    def __init__(
        self, language: str, source_language: str = "en", db: Path | None = None, memory: Sequence[Pair] = ()
    ) -> None:
        self.language, self.source_language = language, source_language
        self._casing = casing_of(language)
        self._db, self._pairs = db, memory
        self.lessons = KeptLessons(language, memory)
        self.word_translations = cache(self._word_translations)
        self.word_sources = cache(self._word_sources)
        self.phrasebook = cache(self._phrasebook)
        self._stored_versions = lru_cache(64)(self._read_versions)

    @cached_property
    def is_empty(self) -> bool:
        return not self._pairs and self._stored is None

    @cached_property
    def database_alone(self) -> "Evidence":
        """The same without this catalog, which cannot be a witness for itself."""
        if not self._pairs:
            return self
        alone = Evidence(self.language, self.source_language, self._db)
        alone._stored = self._stored
        return alone

    @cached_property
    def catalog(self) -> Statistics | None:
        tables = self.lessons.get("statistics", self._trained) if self._pairs else None
        if tables is None:
            return None
        count, cost, phrases, words, reverse_words, sentences, ngrams = tables
        return Statistics(count, cost, phrases, words, reverse_words, sentences, Ngrams(b64decode(ngrams)))

    def _trained(self) -> list[Any] | None:
        from l10n_transdb.learning.counts.training import train

        trained = train([self._examples], self._casing)
        if trained is None:
            return None
        tables = dict(trained.phrases), trained.words, trained.reverse_words, dict(trained.sentences)
        return [trained.sentence_count, trained.cost_of_token, *tables, b64encode(trained.ngrams).decode()]

    @cached_property
    def database(self) -> Statistics | None:
        return self._stored.statistics if self._stored else None

    @cached_property
    def style(self) -> Style:
        return Style([self._habits, *([self._stored.habits] if self._stored else [])], self._casing)

    def recall(self, request: Request, message: Message) -> Recall | None:
        """A person's translation of this message, or of one that differs only in its form."""
        if self.is_empty or not (key := memory_key(message)):
            return None
        if (versions := self._memory.get(key)) and (found := recall(versions, request, message, self.style, own=True)):
            return found
        stored = self._stored_versions(key)
        found = recall(stored, request, message, self.style, own=False) if stored else None
        if found is None or not self._pairs:
            return found
        if self.catalog and self.catalog.objects_to(key.split(), found.text):
            return None
        text = Style([self._habits]).apply(found.text, message.masked, message.parts)
        return found if text == found.text else replace(found, text=text, written=None)

    def versions(self, message: Message) -> list[tuple[str, int]]:
        """All that people wrote for a message of this wording, in any context, each with its number of files."""
        key = memory_key(message)
        return [(version[1], version[5]) for version in (*self._memory.get(key, ()), *self._stored_versions(key))]

    def restyle(self, masked_text: str, source: str = "", parts: Sequence[Part] = ()) -> str:
        """The text in the house style. The masked source and its parts, if given, settle more points."""
        return masked_text if self.is_empty else self.style.apply(masked_text, source, parts)

    def _read_versions(self, key: str) -> Sequence[Remembered]:
        return (self._stored and self._stored.memory.get(key)) or ()

    def _word_translations(self, source_word: str) -> Mapping[str, float]:
        """The words that people wrote for a source word, as inflected, each with its share; the commonest first."""
        key = fold(source_word)
        return _shares((known.words.get(key), weight) for known, weight in self.weighted)

    def _word_sources(self, target_word: str) -> Mapping[str, float]:
        """The source words that a target word stood for, each with its share; the commonest first."""
        key = target_word.lower()
        return _shares((known.reverse_words.get(key), weight) for known, weight in self.weighted)

    def _phrasebook(self, grammar: bool) -> Phrasebook:
        sentences = sum(known.sentence_count for known, _ in self.weighted)
        weights = weights_for(grammar, self.style.has_character_tokens, sentences)
        return Phrasebook(self.weighted, self.catalog is not None, weights, self.word_translations)

    @cached_property
    def weighted(self) -> list[tuple[Statistics, float]]:
        """Each body of statistics, with how many uses in the database one of its uses counts for."""
        lead = 1.0
        if self.catalog and self.database:
            lead = min(max(0.4 * self.database.sentence_count / self.catalog.sentence_count, 4.0), 15.0)
        return [(known, weight) for known, weight in ((self.catalog, lead), (self.database, 1.0)) if known]

    @cached_property
    def _stored(self) -> StoredModel | None:
        if self._db is None:
            return None
        database = open_database(self._db)
        # One snapshot for the whole run, whatever `learn` commits meanwhile.
        database.query("BEGIN")
        model = find_model(database, (self.source_language, self.language))
        if model is None:
            database.close()
        return model

    @cached_property
    def _examples(self) -> list[Example]:
        return [example for example in map(example_of, self._pairs) if example]

    @cached_property
    def _habits(self) -> Habits:
        return self.lessons.get("habits", lambda: observe_habits(self._examples))

    @cached_property
    def _memory(self) -> dict[str, list[Remembered]]:
        return self.lessons.get("memory", lambda: remember([self._pairs]))


def _shares(rows: Iterable[tuple[WordRow | None, float]]) -> dict[str, float]:
    counts: dict[str, float] = {}
    for row, weight in rows:
        for word, count in (row or {}).items():
            counts[word] = counts.get(word, 0) + weight * count
    # The half use held back keeps a word seen once from looking certain.
    total = sum(counts.values()) + 0.5
    return {word: count / total for word, count in sorted(counts.items(), key=lambda item: -item[1])}
