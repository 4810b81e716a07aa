"""Splits masked English text into tokens and classifies them in two passes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from l10n_transdb.reversal.english import EnglishReader, Reading
from l10n_transdb.reversal.named import with_names
from l10n_transdb.reversal.signals import DEFAULT_WEIGHTS, resolve
from l10n_transdb.reversal.token import Token

_PART = "\ue000-\uf8ff"
_TOKEN = re.compile(
    rf"""(?P<abbreviation>\b(?:e\.g|i\.e|etc|vs)\.|\b[A-Za-z]/[A-Za-z]\b)
    |(?P<number>[-+]?(?<![\w{_PART}][-+])\d+(?:[.,:]\d+)*(?:[%°]|(?![\w{_PART}]|[-.=]\w)))
    |(?P<word>(?:(?<![^\s("'“‘])(?:\*?\.|[@#$~]|--?))?[\w{_PART}]+(?:(?:[-.=@\xad]|::|['’](?=[a-z]))[\w{_PART}]+)*
        (?:\(e?s\)|\(\)|\+\+|(?<=[A-Z])\+(?!\S)(?! [A-Z])|%)?)
    |(?P<punctuation>\.\.\.|--+|->|=>|[<>]=(?= )|\S)""",
    re.X,
)
_PLAIN_WORD = re.compile(r"[^\W\d_]+(?:['-][^\W\d_]+)*")
_ONE_PART = re.compile(f"[{_PART}]")
# Shorter endings stay on their placeholder: "%dpx", "%1x%2".
_PARTS_BESIDE_WORDS = re.compile(f"[a-zA-Z]{{4,}}[{_PART}]+|[{_PART}]+[a-zA-Z]{{4,}}[{_PART}]*")
_LONGEST_PHRASE = 5
_LONGEST_ACRONYM = 3
_LONGEST_SYMBOL = 2
_SHORTEST_COMPOUND_WORD = 4
_MOST_SENTENCES = 6000
_TERM_BONUS = 0.35


class Tokeniser:
    def __init__(self, reader: EnglishReader, weights: Mapping[str, float] | None = None) -> None:
        """`weights` replace those of the signals that they name."""
        self.reader = reader
        self._weights = {**DEFAULT_WEIGHTS, **(weights or {})}
        self.shared_tokens = lru_cache(_MOST_SENTENCES)(self._tokens)
        """Like `tokenise`, for a caller that changes no token."""

    def tokenise(self, text: str, tags: str = "", names: tuple[str, ...] = ()) -> list[Token]:
        """`tags` are the masks that never belong to a word, as a placeholder does in "%s.txt". `names` stay whole."""
        return [token.copy() for token in self.shared_tokens(text, tags, names)]

    def _tokens(self, text: str, tags: str, names: tuple[str, ...]) -> list[Token]:
        tokens = with_names(list(self._split(text, tags)), text, names)
        self._find_names(tokens)
        if len(tokens) > 2 and tokens[0].type == "name" and tokens[0].raw.istitle() and tokens[1].type == "article":
            tokens[0].type = "unknown"  # No name stands before an article; an unknown verb does.
        for index in range(len(tokens)):
            self._add_terms(tokens, index)
        tokens = self._merge_function_phrases(tokens)
        for index, token in enumerate(tokens):
            if token.type == "ambiguous":
                resolve(tokens, index, self._weights)
        return tokens

    def _split(self, text: str, tags: str) -> Iterator[Token]:
        for found in _TOKEN.finditer(text.translate(dict.fromkeys(map(ord, tags), '"')) if tags else text):
            span = found.span()
            raw = text[span[0] : span[1]]
            space = span[0] > 0 and text[span[0] - 1].isspace()
            if raw in tags:
                yield Token(raw, raw, span, space, "part")
            elif found.lastgroup == "word":
                yield from self._words(raw, span[0], space)
            elif found.lastgroup == "abbreviation":
                token = self._classify(raw, raw if self.reader.readings(raw) else raw[:-1], span, space)
                yield Token(raw, raw, span, space, "abbreviation" if token.readings else "name", token.readings)
            else:
                classes = self.reader.analysis.classes.get(raw, {})
                yield Token(raw, raw, span, space, found.lastgroup or "", classes=classes)

    def _words(self, raw: str, start: int, space: bool) -> Iterator[Token]:
        span = (start, start + len(raw))
        analysis = self.reader.analysis
        lower = raw.lower().replace("’", "'").replace("\xad", "")
        if lower.endswith("s)"):
            lower = lower.replace("(", "")[:-1]
        if lower in analysis.contractions:
            first, *rest = analysis.contractions[lower].split()
            yield self._classify(first.title() if raw[0].isupper() else first, first, span, space)
            yield from (self._classify(word, word, span, True) for word in rest)
        elif "'" in lower and (clitic := next((end for end in analysis.clitics if lower.endswith(end)), "")):
            cut = len(raw) - len(clitic)
            yield from self._words(raw[:cut], start, space)
            yield self._classify(raw[cut:], analysis.clitics[clitic], (start + cut, span[1]), False)
        elif _ONE_PART.fullmatch(raw):
            yield Token(raw, raw, span, space, "part")
        elif _PARTS_BESIDE_WORDS.fullmatch(raw):
            for piece in re.finditer(f"[{_PART}]|[^{_PART}]+", raw):
                yield from self._words(piece[0], start + piece.start(), space and not piece.start())
        elif not _PLAIN_WORD.fullmatch(lower):
            token = self._classify(raw, lower, span, space)
            known = any(reading.entries for reading in token.readings)
            yield token if known else Token(raw, lower, span, space, "name")
        elif lower in analysis.classes or self.reader.readings(lower) or not (cuts := self._compound_cuts(raw)):
            yield self._classify(raw, lower, span, space)
        else:
            for begin, end in cuts:
                word = raw[begin:end]
                yield self._classify(word, word.lower(), (start + begin, start + end), space or begin > 0)

    def _compound_cuts(self, raw: str) -> list[tuple[int, int]]:
        """Where an unknown word divides into known ones: "filetype", "mouse-click"."""
        if "-" in raw:
            pieces = list(re.finditer("[^-]+", raw))
            known = [self._is_known(piece[0].lower()) or piece[0].isupper() for piece in pieces]
            words = all(known) and len(pieces[0][0]) > 1 and len(pieces[-1][0]) > 2
            return [piece.span() for piece in pieces] if words else []
        if raw[1:].islower() and not raw.endswith("able"):  # Nothing "paintable" is a table.
            for cut in range(_SHORTEST_COMPOUND_WORD, len(raw) - _SHORTEST_COMPOUND_WORD + 2):
                halves = (self.reader.readings(raw[:cut].lower()), self.reader.readings(raw[cut:]))
                if all(half and half[0].pos == "noun" and half[0].entries[0].origin == "pack" for half in halves):
                    return [(0, cut), (cut, len(raw))]
        return []

    def _is_known(self, word: str) -> bool:
        return word in self.reader.analysis.classes or bool(self.reader.readings(word))

    def _classify(self, raw: str, lower: str, span: tuple[int, int], space: bool) -> Token:
        """The first pass. A word that is both verb and noun is left "ambiguous" unless its ending decides."""
        classes = self.reader.analysis.classes.get(lower, {})
        readings = self.reader.readings(lower)
        if not raw[0].isupper():
            readings = tuple(reading for reading in readings if not reading.has("proper"))
        elif readings and readings[0].has("derived") and readings[0].entries[0].values["variant"] == "doer":
            readings = ()  # With a capital it is more likely a product.
        if readings and readings[0].entries[0].origin == "dictionary":
            readings = tuple(reading for reading in readings if _suits_a_dictionary(raw, span[0], reading))
        token = Token(raw, lower, span, space, readings=readings, classes=classes)
        token.cues = self.reader.analysis.cues.get(lower, token.cues)
        if classes:
            token.type = "article" if "article" in token.cues else "function"
        elif not readings:
            token.type = "unknown" if raw.islower() and len(raw) > _LONGEST_SYMBOL else "name"
            token.readings = self.reader.guess(lower) if raw.islower() or raw.istitle() else ()
        else:
            base_forms = {reading.pos for reading in readings if reading.form == "base"}
            token.type = "ambiguous" if {"verb", "noun"} <= base_forms else readings[0].pos
            if token.type == "verb" and readings[0].form == "third" and token.reading("noun"):
                token.type = "noun"
        return token

    @staticmethod
    def _find_names(tokens: list[Token]) -> None:
        """Capitals can show that a known word is a name here: "GnuCash", "SAP", the "Drive" of "Google Drive"."""
        words = [token for token in tokens if token.raw[0].isalpha()]
        shouting = all(token.raw.isupper() for token in words)
        title_case = not any(token.raw.islower() and not token.classes for token in words)
        for index, token in enumerate(tokens):
            raw = token.raw
            if token.type == "name" or not raw[0].isalpha() or raw.islower():
                continue
            if raw.isupper() and "word-in-capitals" in token.cues:
                continue
            before = tokens[index - 1] if index else None
            if any(
                entry.word == raw or entry.origin == "glossary" for item in token.readings for entry in item.entries
            ):
                continue
            if "literal" in token.cues and before is not None and not title_case and before.raw not in ".:!?":
                name = True
            elif raw.isupper() and len(raw) == 1:
                name = before is not None and before.type != "punctuation" and not title_case
                name = name or index + 1 == len(tokens) or tokens[index + 1].type == "punctuation"
            elif raw.isupper():
                stressed = bool(token.classes) and token.classes.keys().isdisjoint(("pronoun", "be"))
                heading = len(raw) > _LONGEST_ACRONYM and index + 1 < len(tokens) and tokens[index + 1].raw in ":!"
                name = not shouting and not stressed and not heading
            elif not raw[1:].islower() and "-" not in raw:
                name = True
            else:
                after_name = before is not None and before.type == "name" and not before.raw.isupper()
                name = after_name and index > 1 and not title_case and not token.classes
            if name:
                token.type, token.readings, token.classes = "name", (), {}

    def _add_terms(self, tokens: list[Token], index: int) -> None:
        token = tokens[index]
        if index + 1 == len(tokens) or token.type in ("punctuation", "part"):
            return
        found, second = [], tokens[index + 1].lower
        for first in dict.fromkeys([token.lower, *[reading.lemma for reading in token.readings]]):
            for words, head, term in self.reader.terms(first):
                if head != 1 and words[1] != second:
                    continue
                stretch = tokens[index : index + len(words)]
                if len(stretch) < len(words) or any(
                    place != head and word != stretch[place].lower for place, word in enumerate(words)
                ):
                    continue
                forms = [term.form] if stretch[head].lower == words[head] else []
                inflected = stretch[head].readings or self.reader.guess(stretch[head].lower)
                forms += [item.form for item in inflected if (item.lemma, item.pos) == (words[head], term.pos)]
                cost = term.cost - _TERM_BONUS * (len(words) - 1) - (term.entries[0].origin == "glossary")
                found += [replace(term, form=form, cost=cost, length=len(words)) for form in dict.fromkeys(forms)]
        token.readings += tuple(found)

    def _merge_function_phrases(self, tokens: list[Token]) -> list[Token]:
        """Make one token of "in order to", unless a term such as "up to date" overlaps it."""
        analysis = self.reader.analysis
        if analysis.phrase_starts.isdisjoint([token.lower for token in tokens[:-1]]):
            return tokens
        merged: list[Token] = []
        index = covered_until = 0
        while index < len(tokens):
            token, length = tokens[index], 1
            # A set phrase is used only where it stands alone.
            alone = len(tokens) - index if tokens[-1].type != "punctuation" else len(tokens) - index - 1
            lengths = (item.length for item in token.readings if item.pos != "phrase" or item.length == alone)
            longest_term = max(lengths, default=1)
            if token.lower in analysis.phrase_starts and index >= covered_until:
                for size in range(min(_LONGEST_PHRASE, len(tokens) - index), max(longest_term, 2) - 1, -1):
                    phrase = " ".join(item.lower for item in tokens[index : index + size])
                    if phrase in analysis.classes:
                        span = (token.span[0], tokens[index + size - 1].span[1])
                        same: list[Reading] = [
                            replace(item, length=1) for item in token.readings if item.length == size
                        ]
                        raw = phrase.capitalize() if token.raw[0].isupper() else phrase
                        token = Token(raw, phrase, span, token.space, "function", tuple(same), analysis.classes[phrase])
                        length = size
                        break
            covered_until = max(covered_until, index + longest_term)
            merged.append(token)
            index += length
        return merged


def _suits_a_dictionary(raw: str, offset: int, reading: Reading) -> bool:
    """General dictionaries list acronyms, symbols and product names too, which software leaves as they are."""
    if len(raw) <= _LONGEST_SYMBOL or not raw.isalpha() or not raw[1:].islower():
        return False
    return raw.islower() or offset == 0 or reading.entries[0].word == raw
