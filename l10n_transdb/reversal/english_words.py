"""English text as the same words that every other language reads back to."""

from collections.abc import Sequence

from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.reversal.english import Reading
from l10n_transdb.reversal.token import Token
from l10n_transdb.reversal.tokeniser import Tokeniser
from l10n_transdb.reversal.word import NOTHING, Kind, Sense, Senses, Word, root
from l10n_transdb.text.sentences import split_sentences

_KINDS: dict[str, Kind] = {
    "article": "function",
    "function": "function",
    "name": "name",
    "unknown": "unknown",
    "number": "number",
    "part": "part",
    "punctuation": "punctuation",
}


class EnglishWords:
    def __init__(self, tokeniser: Tokeniser) -> None:
        self._tokeniser = tokeniser
        self._lexemes: dict[tuple[str, bool, bool], Senses] = {}

    def read(self, masked: str, tags: str = "") -> list[Word]:
        """Sentence by sentence, as the parser does, so that both use the same tokens."""
        words, start = [], 0
        for sentence in split_sentences(masked):
            end = start + sentence.length
            # A break that only wraps a sentence may be longer than the space that stands for it.
            text = sentence.text if len(sentence.text) == sentence.length else masked[start:end]
            words += self._words(self._tokeniser.shared_tokens(text, tags, ()), masked, start)
            start = end + len(sentence.separator)
        return words

    def _words(self, tokens: Sequence[Token], masked: str, offset: int) -> list[Word]:
        words = [self._word(token, masked, offset) for token in tokens]
        for index, token in enumerate(tokens):
            if token.readings and token.readings[-1].length > 1:
                length = max(reading.length for reading in token.readings)
                key = " ".join(word.key for word in words[index : index + length])
                term = self._lexemes.get((key, True, True))
                if term is None:
                    term = self._lexemes[key, True, True] = _lexeme(key, token.readings, length)
                for word in words[index : index + length]:
                    word.term = word.term or term
        return words

    def _word(self, token: Token, masked: str, offset: int) -> Word:
        kind = _KINDS.get(token.type, "content")
        if kind == "name" and token.raw[0].isdigit():  # 128px
            kind = "number"
        lexeme = NOTHING
        if kind not in ("number", "part", "punctuation"):
            key = (token.lower, kind == "name", token.raw[0].isupper())
            lexeme = self._lexemes.get(key) or self._lexemes.setdefault(key, _lexeme(token.lower, token.readings, 1))
        start, end = token.span[0] + offset, token.span[1] + offset
        gloss = token.lower if kind == "function" else ""
        pos = token.type if kind == "content" else ""
        return Word(masked[start:end], token.lower, start, end, kind, lexeme, None, gloss, pos, token.confidence)


def _lexeme(text: str, readings: tuple[Reading, ...], length: int) -> Senses:
    own = [reading for reading in readings if reading.length == length]
    senses = [
        Sense(entry.sense, reading.pos, dotted(reading.form), int("rare" in entry.flags), entry.origin)
        for reading in own
        # "unlock" is not "lock".
        if reading.prefix not in ("un", "non")
        for entry in reading.entries
    ]
    lemmas = tuple(dict.fromkeys(reading.lemma for reading in own if reading.prefix not in ("un", "non")))
    words = [text, *lemmas] if length == 1 else []
    return Senses(senses, lemmas or (text,), (root(word) for each in words for word in _halves(each)))


def _halves(word: str) -> list[str]:
    halves = word.replace("-", " ").split()
    return [word.replace("-", ""), *(halves if len(halves) > 1 and halves[0] not in ("non", "un", "no") else ())]
