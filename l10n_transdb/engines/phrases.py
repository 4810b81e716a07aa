"""The phrase decoder: for a language without a grammar, learned phrases in the place of the source's words."""

from collections.abc import Sequence

from l10n_transdb.engines.sentences import SentenceEngine, unknown_words
from l10n_transdb.learning.decoder.scorer import Candidate

_MOST_UNKNOWN_SHARE = 0.6


class PhraseEngine(SentenceEngine):
    name = "phrase"

    def why_useless(self, chosen: Sequence[Candidate]) -> str:
        if self._resources.target is not None and self._resources.evidence.is_empty:
            return f"the {self._resources.target.code} pack has no grammar for this; name an --engine, or pass a --db"
        pieces = [piece for candidate in chosen for piece in candidate.pieces]
        unknown = [piece.text for piece in pieces if piece.kind == "unknown"]
        translated = sum(len(piece.sources) for piece in pieces if piece.kind in ("word", "locked"))
        return unknown_words(unknown) if len(unknown) > _MOST_UNKNOWN_SHARE * (len(unknown) + translated) else ""
