"""The lattice over a draft: its own pieces and their options, and learned phrases in the place of runs of pieces."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from l10n_transdb.clusters.draft import Draft, Piece
from l10n_transdb.learning.counts.ngrams import EDGE, codes_of
from l10n_transdb.learning.decoder.phrasebook import Phrase, Phrasebook
from l10n_transdb.learning.decoder.weights import Features
from l10n_transdb.learning.knowledge import LONGEST_PHRASE
from l10n_transdb.learning.tokens import MASK, TOKEN, VALUE, fold, is_word, renumbered, resembles, typed
from l10n_transdb.model import Span
from l10n_transdb.syntax.message import Part
from l10n_transdb.text.scripts import IS_UNSPACED, IS_WIDE

_MOST_OPTIONS = 4
_LONGEST_SWAP = 4
_DICTIONARY_DOUBT = 0.75
"""A general dictionary's word counts as this much of an untranslated one."""
_LETTERS = re.compile(r"[^\W\d]+")
_SHORTEST_SHARE = 0.6
_STOPS = frozenset([*".:!?…。：！？¿¡", "..."])


@dataclass(slots=True)
class Edge:
    """A text for the pieces from `start` up to `end`."""

    start: int
    end: int
    text: str
    origin: str
    """Empty for the draft's own piece or one of its options."""
    codes: tuple[int, ...]
    score: float
    features: tuple[Features, ...]


def _is_guess(piece: Piece) -> bool:
    return piece.kind == "unknown" or piece.origin == "dictionary"


def _whole_words(pieces: Sequence[Piece]) -> list[Piece]:
    """The pieces, with each ending joined to its word wherever the two make one token."""
    whole: list[Piece] = []
    for piece in pieces:
        border = whole[-1].text[-1:] + piece.text[:1] if whole and not piece.space else ""
        if not border.isalpha() or IS_WIDE.search(border):
            whole.append(piece)
            continue
        word = whole[-1]
        whole[-1] = replace(
            word,
            text=word.text + piece.text,
            kind=piece.kind if word.kind == "marker" or piece.kind == "locked" else word.kind,
            sources=word.sources + piece.sources,
            options=(*(text + piece.text for text in word.options), *(word.text + text for text in piece.options)),
            controller=word.controller or piece.controller,
        )
    return whole


class Lattice:
    def __init__(self, draft: Draft, book: Phrasebook, parts: Sequence[Part], counted: bool, flat: bool) -> None:
        self.draft, self.book, self.pieces, self.flat = (
            draft,
            book,
            draft.pieces if flat else _whole_words(draft.pieces),
            flat,
        )
        self._counted = counted
        tokens = list(TOKEN.finditer(typed(draft.source, parts)))
        self.keys = [fold(token[0]) for token in tokens]
        self.written = [draft.source[token.start() : token.end()] for token in tokens]
        self.edges: list[list[Edge]] = [[] for _ in self.pieces]
        self.votes: defaultdict[tuple[int, int], float] = defaultdict(float)
        """For each learned sentence that shares phrases with the source, how telling those phrases are."""

        starts, ends = [token.start() for token in tokens], [token.end() for token in tokens]
        self._tokens_of = [
            sorted(
                {t for start, end in piece.sources for t in range(bisect_right(ends, start), bisect_left(starts, end))}
            )
            for piece in self.pieces
        ]
        self._pieces_of: list[list[int]] = [[] for _ in tokens]
        for index, numbers in enumerate(self._tokens_of):
            for number in numbers:
                self._pieces_of[number].append(index)
        self._codes = [codes_of(piece.text) for piece in self.pieces]
        inner = [index for index in range(len(self.pieces)) if not self._is_stop(index)] or [0]
        self._body = inner[0], inner[-1] + 1
        self._partners = self._find_partners()
        for index, piece in enumerate(self.pieces):
            self.edges[index] += self._own_edges(index, piece)
        for first in range(len(tokens)):
            self._add_phrases(first)
        if flat:
            self._add_swaps()

    def run_of(self, first: int, after: int) -> Span | None:
        """The pieces that render these source tokens and no others, if they stand together and may be replaced."""
        owners = [index for number in range(first, after) for index in self._pieces_of[number]]
        if not owners:
            return None
        start, end = min(owners), max(owners) + 1
        for index in range(start, end):
            numbers = self._tokens_of[index]
            if self.pieces[index].kind == "locked" or (numbers and (numbers[0] < first or numbers[-1] >= after)):
                return None
        return start, end

    def keeps_agreement(self, start: int, end: int, codes: Sequence[int]) -> bool:
        """Whether a text for these pieces keeps each word that agrees with one outside them."""
        return all(
            set(self._codes[index]).issubset(codes)
            for index in range(start, end)
            if any(not start <= other < end for other in self._partners[index])
        )

    def cased_as_drafted(self, text: str, start: int, end: int) -> str:
        """The text with the draft's own case for the words that they share. The first word's case tells nothing."""
        written = {piece.text.lower(): piece.text for piece in self.pieces[max(start, 1) : end]}
        return _LETTERS.sub(lambda word: written.get(word[0].lower(), word[0]), text)

    def partners_of(self, index: int) -> list[int]:
        return self._partners[index]

    def joined(self, start: int, end: int, text: str, origin: str, features: tuple[Features, ...]) -> Edge:
        """An edge for a text put together from others. `features` are all but those of the wording."""
        wording = self.book.wording(text)
        score = wording.score + sum(map(self.book.weigh, features))
        return Edge(start, end, text, origin, wording.codes, score, (wording.features, *features))

    def _find_partners(self) -> list[list[int]]:
        partners: list[list[int]] = [[] for _ in self.pieces]
        for index, piece in enumerate(self.pieces):
            if piece.controller:
                start, end = piece.controller
                for other, noun in enumerate(self.pieces):
                    if (
                        other != index
                        and noun.controller != piece.controller
                        and any(s < end and start < e for s, e in noun.sources)
                    ):
                        partners[index].append(other)
                        partners[other].append(index)
        return partners

    def _own_edges(self, index: int, piece: Piece) -> Iterator[Edge]:
        book, numbers = self.book, self._tokens_of[index]
        key = " ".join([self.keys[number] for number in numbers])
        for rank, text in enumerate((piece.text, *piece.options[:_MOST_OPTIONS])):
            wording = book.wording(text)
            features: Features = {"option": rank > 0, "option_rank": rank} if rank else {}
            if piece.kind == "unknown" and not rank:
                is_name = not text[1:].islower() or (text[0].isupper() and numbers[:1] != [0])
                features["passed_name" if is_name else "passed_word"] = 1
            elif piece.origin == "dictionary":
                features["passed_word"] = _DICTIONARY_DOUBT
            elif piece.kind == "marker":
                features["markers"] = 1
            elif piece.kind == "word":
                features["own_words"] = len(numbers)
            support, supported = book.support(self._head(key), text) if piece.kind == "word" and key else ({}, 0.0)
            score = wording.score + supported + book.weigh(features)
            yield Edge(index, index + 1, text, "", wording.codes, score, (wording.features, features, support))

    def _head(self, key: str) -> str:
        """A term if people have translated it, else the longest of its words."""
        return key if " " not in key or self.book.phrases(key) else max(key.split(), key=len)

    def _add_phrases(self, first: int) -> None:
        for after in range(first + 1, min(first + LONGEST_PHRASE, len(self.keys)) + 1):
            # A source word that the draft leaves out belongs to the words after it.
            if not self._pieces_of[after - 1] or (run := self.run_of(first, after)) is None:
                continue
            pieces = self.pieces[run[0] : run[1]]
            if not self._is_open(pieces, first, after):
                continue
            if (phrases := self.book.phrases(" ".join(self.keys[first:after]))) is None:
                continue
            for sentence in phrases.sentences:
                self.votes[sentence] += (after - first) * phrases.rarity
            masks = [token for token in self.written[first:after] if MASK.match(token)]
            for phrase in phrases.best:
                if edge := self._place(phrase, renumbered(phrase.text, masks), *run):
                    self.edges[edge.start].append(edge)

    def _is_open(self, pieces: Sequence[Piece], first: int, after: int) -> bool:
        """Whether a phrase can do better than the grammar here. One known word is chosen before it is inflected."""
        kinds = [piece.kind for piece in pieces]
        if any(map(_is_guess, pieces)):
            return True
        if self.flat:
            return not any(key[0].isalnum() for key in self.keys[first:after])
        keys = self.keys[first:after]
        return "word" in kinds and not keys.count('"') % 2 and sum(key[0].isalnum() or key >= VALUE for key in keys) > 1

    def _place(self, phrase: Phrase, text: str, start: int, end: int) -> Edge | None:
        codes = phrase.wording.codes
        features = (phrase.wording.features, phrase.features)
        if self.flat:
            return Edge(start, end, text, phrase.origin, codes, phrase.score, features)
        drafted = "".join(piece.text for piece in self.pieces[start:end])
        # A phrase seen once that says much less than the draft has probably lost a word.
        if phrase.features["rarity"] >= 1 and len(text) < _SHORTEST_SHARE * len(drafted):
            return None
        start -= self._takes_marker(codes, start, end, -1)
        end += self._takes_marker(codes[::-1], start, end, 1)
        if not (
            self._fits(codes, phrase.loose_start, start, -1) and self._fits(codes[::-1], phrase.loose_end, end - 1, 1)
        ):
            return None
        if not self.keeps_agreement(start, end, codes) or (changes := self.changes(start, end, text, codes)) is None:
            return None
        score = phrase.score + self.book.weigh(changes)
        return Edge(
            start, end, self.cased_as_drafted(text, start, end), phrase.origin, codes, score, (*features, changes)
        )

    def _takes_marker(self, codes: Sequence[int], start: int, end: int, step: int) -> bool:
        """Whether the phrase brings the inserted marker beside its run: the same one, or its noun's own article.

        `codes` run inwards from one end of the phrase, and `step` leads outwards.
        """
        index = start if step < 0 else end - 1
        beside = index + step
        if not self._is_marker(beside) or self._tokens_of[beside] or codes[:1] == self._codes[index][::-step][:1]:
            return False
        marker = self._codes[beside][::-step]
        is_article = any(start <= other < end for other in self._partners[beside])
        return codes[: len(marker)] == marker or (is_article and self.book.is_function_word(codes[0]))

    def _fits(self, codes: Sequence[int], loose: bool, index: int, step: int) -> bool:
        """Whether one end of a phrase may take the place of the piece at `index`.

        The grammar has tied that piece to the rest of the sentence. So the phrase ends as the piece does, or
        else people have written its end beside the very word that the draft has there.
        """
        if codes[:1] == self._codes[index][::-step][:1]:
            return True
        adds_marker = len(codes) > 1 and not self._is_marker(index) and (loose or self.book.is_function_word(codes[0]))
        if _is_guess(self.pieces[index]):
            return not adds_marker
        beside = index + step
        at_border = not self._body[0] <= beside < self._body[1]
        if not at_border and (
            (self._is_marker(index) and not self._partners[index]) or (adds_marker and self._is_marker(beside))
        ):
            return False
        neighbour = self._codes[beside][::step][:1] if 0 <= beside < len(self.pieces) else (EDGE,)
        return self.book.knows(*(*neighbour, *codes[:2])[::-step])

    def _is_stop(self, index: int) -> bool:
        return self.pieces[index].text in _STOPS

    def _is_marker(self, index: int) -> bool:
        return 0 <= index < len(self.pieces) and self.pieces[index].kind == "marker"

    def _is_glued(self, index: int) -> bool:
        """Whether a piece is written as one word with the one before: a compound, an elision or an ending."""
        if not 0 < index < len(self.pieces) or self.pieces[index].space:
            return False
        left, right = self.pieces[index - 1].text[-1:], self.pieces[index].text[:1]
        return (left.isalpha() or left in "-'’") and right.isalpha() and not IS_UNSPACED.search(left + right)

    def changes(self, start: int, end: int, text: str, codes: Sequence[int]) -> Features | None:
        """What a text for these pieces keeps of the grammar's work. None if it may not stand there."""
        lowered, present = text.lower(), set(codes)
        if self._is_glued(start) and not lowered.startswith(self.pieces[start].text.lower()):
            return None
        if self._is_glued(end) and not lowered.endswith(self.pieces[end - 1].text.lower()):
            return None
        changes: Features = {}
        for index in range(start, end):
            piece = self.pieces[index]
            own = piece.text.lower()
            kept = present.issuperset(self._codes[index])
            if not kept and (self._is_glued(index) or self._is_glued(index + 1)):
                kept = own in lowered
            elif piece.kind == "verbatim" and is_word(own):
                kept = piece.text in text
            if piece.origin == "dictionary":
                continue
            if piece.kind == "marker":
                name = "kept_markers" if kept else "lost_markers" if piece.sources else "lost_inserts"
            elif piece.kind == "word":
                name = "kept_words" if kept else "reinflected" if resembles(own, lowered) else "changed_words"
            elif kept or piece.kind == "unknown" or not (is_word(own) or not piece.sources):
                continue
            elif piece.sources:
                name = "changed_names"
            else:
                return None
            changes[name] = changes.get(name, 0) + 1
            if not kept and (index == start > self._body[0] or index + 1 == end < self._body[1]):
                changes["changed_ends"] = changes.get("changed_ends", 0) + 1
        if start <= self._body[0] and end >= self._body[1]:
            changes["whole"] = 1
        # Only the grammar knows which plural form this is.
        if self._counted and "reinflected" in changes:
            return None
        return changes

    def _add_swaps(self) -> None:
        """Without a grammar, neighbouring words may change places: "file name" as "name of file"."""
        best: dict[Span, list[Edge]] = defaultdict(list)
        for edges in self.edges:
            for edge in sorted(edges, key=lambda edge: -edge.score):
                if all(piece.kind == "unknown" for piece in self.pieces[edge.start : edge.end]):
                    best[edge.start, edge.end].append(edge)
        for (start, middle), lefts in list(best.items()):
            for end in range(middle + 1, start + _LONGEST_SWAP + 1):
                most = 3 if end - start == 2 else 1
                for left, right in product(lefts[: most + 1], best.get((middle, end), [])[:most]):
                    space = "" if IS_UNSPACED.match(right.text[-1]) and IS_UNSPACED.match(left.text) else " "
                    swap = {"swaps": 1.0, "swapped_words": end - start - 2}
                    features = (*left.features[1:], *right.features[1:], swap)
                    origin = left.origin or right.origin
                    if origin:
                        self.edges[start].append(
                            self.joined(start, end, right.text + space + left.text, origin, features)
                        )
