"""From English to one of its dialects: words change where the dialect has its own, and nothing moves."""

from l10n_transdb.clusters.draft import Draft, Piece, PieceKind
from l10n_transdb.clusters.generation.senses import rank_senses
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.loader import Pack
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.model import Stage
from l10n_transdb.reversal.token import Token
from l10n_transdb.reversal.tokeniser import Tokeniser
from l10n_transdb.text.case import upper_first


class DialectStages:
    def __init__(self, tokeniser: Tokeniser, lexicon: Lexicon, target: Pack) -> None:
        self._tokeniser = tokeniser
        self._lexicon = lexicon
        self._target = target

    def drafts(self, text: str, setting: Setting, every: bool, trace: list[Stage] | None = None) -> list[Draft]:
        pieces: list[Piece] = []
        tokens = self._tokeniser.tokenise(text, names=setting.names)
        done = 0
        for index, token in enumerate(tokens):
            start, end = token.span
            if start < done:
                continue
            piece = self._changed(text, tokens[index:], setting)
            if piece is None:
                piece = Piece(text[start:end], "word" if token.raw[0].isalpha() else "verbatim", (token.span,))
            # Whatever stood between the tokens stays, be it a hyphen or a no-break space.
            piece.space = text[done:start].startswith(" ")
            piece.text = text[done + piece.space : start] + piece.text
            pieces.append(piece)
            done = piece.sources[0][1]
        return [Draft(text, pieces)]

    def _changed(self, text: str, tokens: list[Token], setting: Setting) -> Piece | None:
        """The dialect's word for the longest term or word that starts these tokens."""
        token = tokens[0]
        readings = sorted(token.readings, key=lambda item: (-item.length, item.pos != token.type, item.cost))
        for reading in readings:
            if not reading.entries or reading.length > len(tokens):
                continue
            source = rank_senses(reading.entries, setting).senses[0]
            words = self._lexicon.words(self._target.code, source.sense, source.pos)
            if words and (words[0].origin == "glossary" or words[0].language != self._target.root.code):
                span = (token.span[0], tokens[reading.length - 1].span[1])
                written = text[span[0] : span[1]]
                prefix = written[: len(reading.prefix) + written[len(reading.prefix) :].startswith("-")]
                form = frozenset() if "plural" in source.flags else frozenset([reading.form])
                new = prefix + self._target.morphology.inflect(words[0], form)
                kind: PieceKind = "locked" if words[0].origin == "glossary" else "word"
                return Piece(_cased_like(written, new), kind, (span,), sense=source.sense, origin=words[0].origin)
            if reading.length == 1:
                break
        return None


def _cased_like(model: str, text: str) -> str:
    if model.isupper():
        return text.upper()
    if " " in model and model.istitle():
        return text.title()
    return upper_first(text) if model[0].isupper() else text
