"""The multiplier: an English phrase in its other tenses and numbers."""

from itertools import pairwise

from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.english import Reading
from l10n_transdb.reversal.token import Token
from l10n_transdb.reversal.tokeniser import Tokeniser

_FORMS = {"verb": ("", "third", "past", "part", "ing"), "noun": ("", "pl")}


class Multiplier:
    def __init__(self, tokeniser: Tokeniser, english: Pack) -> None:
        self._tokeniser = tokeniser
        self._english = english

    def variants(self, phrase: str, pos: str = "") -> list[str]:
        """The phrase, then with its first verb in each tense and its last noun in each number.

        With `pos` the phrase is one term: only the first word of a verb inflects, and only the head of a noun.
        """
        tokens = self._tokeniser.tokenise(phrase)
        if pos:
            heads = [(_head(tokens, pos), pos)] if tokens and pos in _FORMS else []
        else:
            verbs, nouns = ([(token, kind) for token in tokens if token.type == kind] for kind in _FORMS)
            heads = [*verbs[:1], *nouns[-1:]]
        texts = [phrase]
        # From the right, so that the offsets of what is left stay true.
        for token, kind in sorted(heads, key=lambda head: -head[0].span[0]):
            start, end = token.span
            forms = self._forms(token, kind)
            texts = [*texts, *(text[:start] + form + text[end:] for text in texts for form in forms)]
        return list(dict.fromkeys(texts))

    def _forms(self, token: Token, pos: str) -> list[str]:
        if not token.raw[0].isalpha():
            return []
        reading = token.reading(pos) or Reading(token.lower, pos)
        entry = reading.entries[0] if reading.entries else Lexeme(self._english.code, reading.lemma, pos, "")
        forms = [reading.prefix + self._english.morphology.inflect(entry, dotted(form)) for form in _FORMS[pos]]
        return [_cased_like(form, token.raw) for form in forms]


def _head(tokens: list[Token], pos: str) -> Token:
    if pos == "verb":
        return tokens[0]
    before_of = (token for token, following in pairwise(tokens) if following.lower == "of")
    return next(before_of, tokens[-1])


def _cased_like(form: str, written: str) -> str:
    shared = next((i for i, letter in enumerate(written.lower()) if form[i : i + 1].lower() != letter), len(written))
    return written[:shared] + form[shared:] if shared else form.capitalize() if written[0].isupper() else form
