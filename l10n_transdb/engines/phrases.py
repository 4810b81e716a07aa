"""The phrase decoder: for a language without a grammar, learned phrases in the place of the source's words."""

import re
from collections.abc import Sequence
from functools import cached_property

from l10n_transdb.clusters.draft import Piece
from l10n_transdb.engines.sentences import SentenceEngine, unknown_words
from l10n_transdb.learning.decoder.scorer import Candidate
from l10n_transdb.learning.tokens import keys_of

_ADVICE = "name an --engine, or `learn` more translations"
_MOSTLY = 0.5
_SOMETIMES = 0.15


class PhraseEngine(SentenceEngine):
    """With no grammar to fall back on, it offers only what people's translations support in full."""

    name = "phrase"

    def why_useless(self, chosen: Sequence[Candidate]) -> str:
        if self._resources.evidence.is_empty:
            return f"there is no grammar for {self._resources.language}; name an --engine, or `learn` into a --db"
        pieces = [piece for candidate in chosen for piece in candidate.pieces]
        unknown = [piece for piece in pieces if piece.kind == "unknown"]
        is_translated = any(piece.kind in ("word", "locked") for piece in pieces)
        if left := [piece.text for piece in unknown if not (is_translated and self._is_name(piece))]:
            return f"{unknown_words(left)}; {_ADVICE}"
        if not all(map(self._keeps_polarity, chosen)):
            return f"the learned phrases would add or lose a negation; {_ADVICE}"
        return ""

    def _is_name(self, piece: Piece) -> bool:
        """A capital at the start alone tells nothing, as labels have one on every word."""
        text = piece.text
        is_written_so = any(letter.isupper() or letter.isdigit() for letter in text[1:]) or len(text) == 1
        return is_written_so or text in self._resources.names

    def _keeps_polarity(self, chosen: Candidate) -> bool:
        if self._negation is None:
            return True
        negating = max(map(self._share_of_negations, keys_of(chosen.text)), default=0.0)
        if self._negation.search(chosen.draft.source.lower()):
            return negating >= _SOMETIMES
        # "Failed" and "invalid" are rightly put with a negation, and people's own words for them show that.
        usual = {word for key in keys_of(chosen.draft.source) for word in self._usual_words(key)}
        return all(self._share_of_negations(key) < _MOSTLY or key in usual for key in keys_of(chosen.text))

    def _usual_words(self, source_word: str) -> list[str]:
        shares = self._resources.evidence.word_translations(source_word)
        return [word.lower() for word, share in shares.items() if share >= _SOMETIMES]

    def _share_of_negations(self, word: str) -> float:
        """How often people wrote this word for a negating one."""
        assert self._negation is not None
        sources = self._resources.evidence.word_sources(word)
        return sum(share for source, share in sources.items() if self._negation.search(source.lower()))

    @cached_property
    def _negation(self) -> re.Pattern[str] | None:
        patterns = self._resources.source.descriptor.negation if self._resources.source else []
        return re.compile("|".join(patterns)) if patterns else None
