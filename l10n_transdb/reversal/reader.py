"""Any pack's text back to words and senses, from the text alone."""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache

from l10n_transdb.reversal.forms import NEIGHBOUR_LENGTH
from l10n_transdb.reversal.vocabulary import Vocabulary
from l10n_transdb.reversal.word import NOTHING, PIECE, Kind, Senses, Word
from l10n_transdb.stemmer.patches import shared_start
from l10n_transdb.text.case import plain
from l10n_transdb.text.clitics import clitics_of
from l10n_transdb.text.scripts import IS_WIDE, KATAKANA_RUN, is_hiragana

Segment = tuple[int, int, Kind, Senses]
_SHORTEST_COMPOUND_PART = 3
_SHORTEST_TERM = 4
_LONGEST_LINK = 2
_LONGEST_WORD = 40
_LONGEST_LEARNED = 4
# The cheapest way through an unspaced stretch wins, so that few long words beat many short ones.
_WORD_COST, _FUNCTION_COST, _ONE_CHARACTER_COST, _UNKNOWN_COST, _MORE_UNKNOWN_COST = 1.0, 0.8, 1.3, 1.6, 0.7
# Where the verb leads its phrase, a subject and a negation may still part it from its particle.
_MOST_BEFORE_PARTICLE = 3
_CLAUSE_ENDS = frozenset(",.;:!?()…") | {"..."}


class PlainReader:
    """Cuts text into words without knowing any. `is_word` tells the words of an unspaced script, if anything can."""

    def __init__(self, is_word: Callable[[str], bool] | None = None) -> None:
        self._is_word = is_word
        self._glosses: dict[str, str] = {}
        self._of_word = cache(self._cut_word)
        self._of_stretch = lru_cache(maxsize=1 << 14)(self._cut_stretch)

    def _spelling(self, masked: str) -> str:
        return plain(masked)

    def read(self, masked: str) -> list[Word]:
        words, keys, glosses = [], self._spelling(masked), self._glosses
        for found in PIECE.finditer(keys):
            group, offset = found.lastgroup, found.start()
            if group in ("word", "wide"):
                for start, end, kind, lexeme in (self._of_word if group == "word" else self._of_stretch)(found[0]):
                    start, end = start + offset, end + offset
                    text, key = masked[start:end], keys[start:end]
                    if kind == "unknown" and group == "word" and not text[1:].islower() and _has_case(text):
                        kind = "name"
                    pos = lexeme.senses[0].pos if lexeme.senses else ""
                    words.append(Word(text, key, start, end, kind, lexeme, None, glosses.get(key, ""), pos))
            else:
                kind = "number" if group == "number" else "part" if group == "part" else "punctuation"
                words.append(Word(found[0], found[0], offset, found.end(), kind))
        return words

    def _cut_word(self, word: str) -> list[Segment]:
        return [(0, len(word), "unknown", NOTHING)]

    def _cut_stretch(self, text: str) -> list[Segment]:
        segments: list[Segment] = []
        start = 0
        while start < len(text):
            ends = range(min(start + _LONGEST_LEARNED, len(text)), start + 1, -1)
            end = next((end for end in ends if self._is_word and self._is_word(text[start:end])), start + 1)
            end = max(end, _end_of_katakana(text, start))
            segments.append((start, end, "function" if is_hiragana(text[start:end]) else "unknown", NOTHING))
            start = end
        return segments


class PackReader(PlainReader):
    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__()
        self.vocabulary = vocabulary
        self._forms = vocabulary.forms
        self._glosses = vocabulary.forms.glosses
        self._function_words = vocabulary.function_words
        self._markers = frozenset(filter(IS_WIDE.match, [*self._function_words, *self._glosses]))
        self._marker_starts = frozenset(word[: end + 1] for word in self._markers for end in range(len(word)))
        self._compounds = bool(vocabulary.pack.descriptor.compound)
        self._name_link = plain(vocabulary.pack.descriptor.name_link)
        self._particles = frozenset(self._forms.particles)
        self._is_verb_before_particle = "verb" not in vocabulary.pack.descriptor.last_word_inflects
        self._term = cache(self._read_term)
        self._pieces = cache(self._pieces_of_term)
        self._separable = cache(vocabulary.separable)

    def _spelling(self, masked: str) -> str:
        """Where I pairs with ı, it still pairs with i in a foreign name."""
        casing = self.vocabulary.pack.casing
        if not casing.dotless_i or "I" not in masked:
            return plain(masked)

        def spelled(word: re.Match[str]) -> str:
            own = plain(casing.lower(word[0]))
            is_own = word.lastgroup == "word" and self._of_word(own)[0][2] != "unknown"
            return own if is_own else plain(word[0])

        return plain(PIECE.sub(spelled, masked))

    def read(self, masked: str) -> list[Word]:
        words = super().read(masked)
        for word in words if self._name_link else ():
            if word.key.isalpha() and _follows_a_name(plain(masked[: word.start]), self._name_link):
                word.kind, word.lexeme = "function", NOTHING
        self._find_terms([word for word in words if word.key != "-"])
        if self.vocabulary.with_reading and self._markers:
            words = [piece for word in words for piece in self._opened(word)]
        if self._particles:
            self._find_separated_verbs(words)
        return words

    def _cut_word(self, word: str) -> list[Segment]:
        word = word.removesuffix(self._name_link)
        lexeme = self.vocabulary.lexeme(word)
        if word in self._function_words or word[-1] == "'" or (word in self._glosses and not lexeme.senses):
            return [(0, len(word), "function", lexeme)]
        if len(word) < _LONGEST_WORD and (parts := self._among_clitics(word)):
            return parts
        known = self._known(word)
        if known.senses:
            return [(0, len(word), "content", known)]
        if len(word) < _LONGEST_WORD and (parts := self._compound(word) or self._with_clitic(word)):
            return parts
        general = self.vocabulary.general(word)
        return [(0, len(word), "content", general) if general.senses else (0, len(word), "unknown", lexeme)]

    def _known(self, word: str) -> Senses:
        """The word's senses, with those that it has as a particle and its verb."""
        lexeme = self.vocabulary.lexeme(word)
        for cut in range(2, len(word) - 2) if self._particles else ():
            if word[:cut] in self._particles:
                # A function word may stand between the two, as in "auszuwählen".
                for rest in (word[cut:], *([word[cut + 2 :]] if word[cut : cut + 2] in self._function_words else [])):
                    if (verb := self._separable(rest, word[:cut])).senses:
                        return Senses((*lexeme.senses, *verb.senses), (*lexeme.heads, *verb.heads))
        return lexeme

    def _compound(self, word: str) -> list[Segment]:
        """The word as two known ones of the most even length, else as whatever stands before its longest known end."""
        ends = []
        for cut in range(_SHORTEST_COMPOUND_PART, len(word) - 2) if self._compounds else ():
            if word[cut:] not in self._function_words and (last := self._known(word[cut:])).senses:
                ends.append((cut, last))
        for cut, last in sorted(ends, key=lambda end: abs(2 * end[0] - len(word))):
            if first := self._modifier(word[:cut]):
                return [(0, cut, "content", first), (cut, len(word), "content", last)]
        for cut, last in ends:
            if min(cut - 1, len(word) - cut) > _SHORTEST_COMPOUND_PART:
                before = self._compound(word[:cut]) or self._compound(word[: cut - 1])
                return [*(before or [(0, cut, "unknown", NOTHING)]), (cut, len(word), "content", last)]
        return []

    def _modifier(self, text: str) -> Senses | None:
        if text in self._function_words:
            return None
        links = range(min(_LONGEST_LINK, len(text) - _SHORTEST_COMPOUND_PART) + 1)
        spellings = [text[: len(text) - link] for link in links]
        # A verb or a noun may also lose its ending, as in "Suchfeld".
        spellings[1:1] = self.vocabulary.completions(text, _LONGEST_LINK)
        return next((lexeme for lexeme in map(self._known, spellings) if lexeme.senses), None)

    def _with_clitic(self, word: str) -> list[Segment]:
        """A verb with a pronoun written onto it, as in "guardarlo"."""
        for cut in range(len(word) - 2, max(len(word) - 4, _SHORTEST_COMPOUND_PART), -1):
            if word[cut:] in self._function_words:
                verb = self.vocabulary.lexeme(word[:cut])
                if any(sense.pos == "verb" for sense in verb.senses):
                    return [(0, cut, "content", verb), (cut, len(word), "function", NOTHING)]
        return []

    def _among_clitics(self, word: str) -> list[Segment]:
        """A known word with vowel marks, or with an article, a preposition or a pronoun written onto it."""
        clitics = clitics_of(word)
        known: list[Senses] = []
        for spelling in clitics.words_in(word) if clitics else ():
            lexeme = self.vocabulary.lexeme(spelling)
            if spelling in self._function_words and not known:
                return [(0, len(word), "function", lexeme)]
            if lexeme.heads:
                known.append(lexeme)
        if not known:
            return []
        # The letters of a clitic may be the word's own, so every cut counts.
        senses = [sense for lexeme in known for sense in lexeme.senses]
        heads = tuple(dict.fromkeys(head for lexeme in known for head in lexeme.heads))
        return [(0, len(word), "content" if senses else "unknown", Senses(senses, heads))]

    def _opened(self, word: Word) -> list[Word]:
        """A term of an unspaced script as its words, which then compare like those of a term with spaces."""
        if word.kind != "content" or word.term or len(word.key) < _SHORTEST_TERM or not IS_WIDE.match(word.key):
            return [word]
        pieces = []
        for start, end, kind, lexeme in self._pieces(word.key):
            text, key, pos = word.text[start:end], word.key[start:end], lexeme.senses[0].pos if lexeme.senses else ""
            gloss = self._glosses.get(key, "")
            pieces.append(Word(text, key, word.start + start, word.start + end, kind, lexeme, word.lexeme, gloss, pos))
        return pieces or [word]

    def _pieces_of_term(self, text: str) -> list[Segment]:
        pieces = self._cut_stretch(text, is_whole_barred=True)
        words = [end - start for start, end, kind, _ in pieces if kind == "content"]
        is_phrase = any(text[start:end] in self._function_words for start, end, _, _ in pieces[1:-1])
        is_term = is_phrase or (len(words) > 1 and all("-" in name for name in self.vocabulary.lexeme(text).names))
        is_known = all(kind == "content" or text[start:end] in self._markers for start, end, kind, _ in pieces)
        return pieces if is_term and is_known and words and min(words) > 1 else []

    def _cut_stretch(self, text: str, is_whole_barred: bool = False) -> list[Segment]:
        costs = [0.0] + [float("inf")] * len(text)
        last: list[Segment] = [(0, 0, "part", NOTHING)] * (len(text) + 1)
        for start in range(len(text)):
            if costs[start] == float("inf"):
                continue
            for end, cost, kind, lexeme in self._steps(text, start, last[start][2] == "unknown"):
                if costs[start] + cost < costs[end] and not (
                    is_whole_barred and end - start == len(text) and lexeme.senses
                ):
                    costs[end], last[end] = costs[start] + cost, (start, end, kind, lexeme)
        segments: list[Segment] = []
        end = len(text)
        while end:
            segment = last[end]
            end = segment[0]
            if segments and segment[2] == segments[-1][2] == "unknown":
                segment = (end, segments.pop()[1], "unknown", NOTHING)
            segments.append(segment)
        return [self._looked_up(text, segment) for segment in reversed(segments)]

    def _steps(self, text: str, start: int, in_unknown: bool) -> Iterator[tuple[int, float, Kind, Senses]]:
        vocabulary, end = self.vocabulary, start + 1
        while end <= len(text) and (word := text[start:end]) in self._marker_starts:
            if word in self._markers:
                lexeme = vocabulary.lexeme(word)
                if word in self._function_words or not lexeme.senses or is_hiragana(word):
                    yield end, _FUNCTION_COST, "function", lexeme
            end += 1
        for end in self._possible_ends(text, start):
            word = text[start:end]
            if (lexeme := vocabulary.lexeme(word)).senses:
                is_ending = len(word) < 3 and is_hiragana(word)
                cost = _ONE_CHARACTER_COST if len(word) == 1 else _WORD_COST
                yield end, cost, "function" if is_ending else "content", lexeme
            elif word in self._forms.heads:
                yield end, _UNKNOWN_COST + _MORE_UNKNOWN_COST / 2 * len(word), "name", lexeme
        if is_hiragana(text[start]):
            yield start + 1, _ONE_CHARACTER_COST, "function", NOTHING
        else:
            end = _end_of_katakana(text, start)
            cost = (_MORE_UNKNOWN_COST if in_unknown else _UNKNOWN_COST) + _MORE_UNKNOWN_COST / 2 * (end - start - 1)
            yield end, cost, "unknown", NOTHING

    def _possible_ends(self, text: str, start: int) -> list[int]:
        heads, endings, starts = self._forms.heads, self._forms.endings, self.vocabulary.ending_starts
        ends = set()
        for cut in range(start, start + self.vocabulary.longest_stem(text[start : start + _LONGEST_WORD]) + 1):
            if cut > start and (text[start:cut] in heads or "" in endings):
                ends.add(cut)
            end = cut + 1
            while end <= len(text) and text[cut:end] in starts:
                if text[cut:end] in endings:
                    ends.add(end)
                end += 1
        return sorted(ends)

    def _looked_up(self, text: str, segment: Segment) -> Segment:
        start, end, kind, lexeme = segment
        if kind == "name":  # The head of a term, which was kept apart from its unknown neighbours.
            return start, end, "unknown", lexeme
        if kind == "unknown" and end - start > 1 and (general := self.vocabulary.general(text[start:end])).senses:
            return start, end, "content", general
        return segment

    def _find_terms(self, words: list[Word]) -> None:
        terms, keys = self._forms.terms, ["", *(word.key for word in words), ""]
        found: dict[tuple[int, int, int, str], list[str]] = {}
        for index, word in enumerate(words):
            for head in word.lexeme.heads:
                after = terms.get(f"{head}>{keys[index + 2][:NEIGHBOUR_LENGTH]}", "")
                before = terms.get(f"{head}<{keys[index][:NEIGHBOUR_LENGTH]}", "")
                if index > 1 and _is_particle_of(words[index - 1], words[index - 2]):
                    neighbour = (keys[index - 1] + keys[index])[:NEIGHBOUR_LENGTH]
                    before = terms.get(f"{head}<{neighbour}", before)
                for line in (*after.splitlines(), *before.splitlines()) if after or before else ():
                    if span := _span_of_term(words, index, line):
                        found.setdefault((*span, index, head), []).append(line)
        for (start, end, index, head), lines in sorted(found.items(), key=lambda item: item[0][0] - item[0][1]):
            term = self._term(words[index].key, head, tuple(lines))
            if term.senses and not any(word.term for word in words[start:end]):
                for word in words[start:end]:
                    word.term = term

    def _read_term(self, word: str, head: str, lines: tuple[str, ...]) -> Senses:
        senses = (sense for line in lines for sense in self.vocabulary.senses(word, head, line))
        return Senses(sorted(senses, key=lambda sense: sense.rank))

    def _find_separated_verbs(self, words: list[Word]) -> None:
        for index, particle in enumerate(words):
            if particle.key not in self._particles:
                continue
            following = words[index + 1] if index + 1 < len(words) else None
            ends_clause = following is None or following.key in _CLAUSE_ENDS or following.gloss in ("and", "or")
            if self._is_verb_before_particle:
                nearby = words[max(index - _MOST_BEFORE_PARTICLE, 0) : index][::-1]
            else:
                nearby = words[:index][::-1] if ends_clause else words[index + 1 : index + 3]
            for verb in nearby:
                if verb.key in _CLAUSE_ENDS and verb.key not in (",", "(", ")"):
                    break
                if verb.lexeme.heads and (term := self._separable(verb.key, particle.key)).senses:
                    verb.term = particle.term = term
                    verb.kind, verb.pos = "content", "verb"
                    break


def _span_of_term(words: list[Word], head: int, line: str) -> tuple[int, int] | None:
    before, after = (side.split() for side in line.split("\t")[2:])
    start, end = head, head + len(after) + 1
    for listed in reversed(before):
        start -= 1
        # A term lists a noun and its particle as one word.
        if start > 0 and words[start - 1].key + words[start].key == listed:
            start -= 1
        elif start < 0 or not _is_form_of(words[start], listed):
            return None
    return (start, end) if end <= len(words) and all(map(_is_form_of, words[head + 1 : end], after)) else None


def _has_case(text: str) -> bool:
    return text.lower() != text.upper()


def _follows_a_name(before: str, link: str) -> bool:
    """Whether a word after this text is a suffix on a name, a placeholder or a quotation."""
    return before.endswith((link, "”")) and len(before) > 1 and not before[-2].isspace() and before[-2] not in "([:="


def _is_particle_of(word: Word, noun: Word) -> bool:
    return word.kind == "function" and word.start == noun.end


def _is_form_of(word: Word, listed: str) -> bool:
    if word.key == listed or listed in word.lexeme.heads:
        return True
    return not IS_WIDE.match(listed) and shared_start(word.key, listed) >= max(len(listed) - 2, len(word.key) - 3, 4)


def _end_of_katakana(text: str, start: int) -> int:
    """A borrowed word is taken whole."""
    run = KATAKANA_RUN.match(text, start)
    return run.end() if run else start + 1
