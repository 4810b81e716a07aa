"""Stages four and five: words take their endings, then join their neighbours by the language's rules."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache

from l10n_transdb.clusters.draft import Piece, PieceKind
from l10n_transdb.clusters.generation.reorder import Gap, Placement
from l10n_transdb.languages.grammar import tested_features
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.languages.morphology.joining import Joiner
from l10n_transdb.languages.morphology.sounds import BOUNDARY
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.syntax.message import Message
from l10n_transdb.text.scripts import is_full_width

_MOST_OPTIONS = 3
_OPENERS = "([“‘«\"'"
_CLOSERS = ")]”’»\"'%"


class Marker:
    def __init__(self, target: Pack) -> None:
        self._casing = target.casing
        self._descriptor = target.descriptor
        self._morphology = target.morphology
        self._telling = tested_features(target.grammar) | target.morphology.groups.members(["gender"]) | {"plural"}
        self._frame = cache(self._frame_of)
        self._joiner = target.joiner("join")
        self._compounder = target.joiner("compound")
        self._sounds = target.sounds
        self._forms: dict[tuple[Lexeme, Features], str] = {}

    def mark(self, placements: Sequence[Placement], with_options: bool) -> list[Piece]:
        return [self._inflected(placement, with_options) for placement in placements]

    def join(self, placements: Sequence[Placement], marked: Sequence[Piece], message: Message) -> list[Piece]:
        pieces: list[Piece] = []
        capitals: list[Piece] = []
        for index, (placement, piece) in enumerate(zip(placements, marked, strict=True)):
            if not piece.text:
                continue
            if self._descriptor.harmony and piece.kind == "marker" and BOUNDARY in piece.text:
                self._attach(pieces, piece, message)
                if not piece.text:
                    continue
                if placement.text[0] == BOUNDARY:
                    pieces.append(piece)
                    continue
            if pieces and placement.gap == Gap.COMPOUND:
                self._compound(pieces[-1], piece)
                continue
            if pieces:
                before = _edge(reversed(pieces), -1, message)
                piece.space = self._takes_space(before, _edge(marked[index:], 0, message), placement.gap)
            pieces.append(piece)
            if placement.capital:
                capitals.append(piece)
        pieces = self._apply_rules(pieces, message)
        for piece in capitals:
            if piece.kind in ("word", "marker") or (piece.kind == "locked" and piece.text.islower()):
                piece.text, *options = map(self._casing.upper_first, (piece.text, *piece.options))
                piece.options = tuple(options)
        if pieces:
            pieces[0].space = False
        return pieces

    def _inflected(self, placement: Placement, with_options: bool) -> Piece:
        if not placement.choices:
            return Piece(placement.text, placement.kind, placement.sources, controller=placement.controller)
        best, *others = placement.choices
        locked = best.origin == "glossary"
        if with_options and not locked:
            others = [entry for entry in others if self._frame(entry) == self._frame(best)][:_MOST_OPTIONS]
        else:
            others = []
        texts = [self._form(entry, placement.features) for entry in (best, *others)]
        text, *options = dict.fromkeys(map(str.upper, texts) if placement.text == "upper" else texts)
        kind = "locked" if locked else placement.kind
        return Piece(text, kind, placement.sources, True, tuple(options), placement.controller, best.sense, best.origin)

    def _frame_of(self, entry: Lexeme) -> tuple[object, ...]:
        """All of a word that shapes the text around it. Words alike in this can stand in for each other."""
        particle = entry.lemma.rpartition("|")[0]
        return entry.pos, self._morphology.flags(entry) & self._telling, entry.values.get("object"), particle

    def _form(self, entry: Lexeme, features: Features) -> str:
        known = self._forms.get((entry, features))
        if known is None:
            known = self._forms[entry, features] = self._morphology.inflect(entry, features)
        return known

    def _attach(self, pieces: list[Piece], suffix: Piece, message: Message) -> None:
        """Spell the suffixes of a template. Those that become part of the word before leave `suffix` empty."""
        stem, _, suffixes = suffix.text.partition(BOUNDARY)
        if stem or not pieces:
            suffix.text = stem and self._sounds.suffixed(stem, suffixes)
            return
        word = next((piece for piece in reversed(pieces) if not _is_silent(piece, message)), pieces[-1])
        if word is pieces[-1] and word.kind in ("word", "locked", "marker"):
            word.text = self._sounds.suffixed(word.text, suffixes)
            word.options = tuple(self._sounds.suffixed(text, suffixes) for text in word.options)
            word.sources += suffix.sources
            suffix.text = ""
        else:
            spelled = self._sounds.after_name(word.text, suffixes)
            is_marked_off = word is not pieces[-1] and pieces[-1].text in _CLOSERS
            link = "" if is_marked_off or word.kind not in ("verbatim", "unknown") else self._descriptor.name_link
            suffix.text, suffix.space = spelled and link + spelled, False

    def _compound(self, left: Piece, right: Piece) -> None:
        def fused(first: str, second: str) -> str:
            joined = self._compounder.join(first, second)
            first, second, link = (joined.left, joined.right, joined.link) if joined else (first, second, None)
            if link is None and not {left.kind, right.kind} <= {"word", "locked", "marker"}:
                link = "-"
            return first + link + second if link else first + self._casing.lower_first(second)

        left.options = (
            *(fused(left.text, text) for text in right.options),
            *(fused(text, right.text) for text in left.options),
        )
        left.text, left.sources = fused(left.text, right.text), left.sources + right.sources
        left.kind = _kind_of_compound({left.kind, right.kind})
        left.sense, left.controller = right.sense, right.controller

    def _apply_rules(self, pieces: list[Piece], message: Message) -> list[Piece]:
        kept: list[Piece] = []
        for piece in pieces:
            if kept:
                self._join_pair(self._joiner, self._heard_before(kept, piece, message), piece)
            if piece.text and not (kept and self._is_ending(kept[-1], piece)):
                kept.append(piece)
            else:
                kept[-1].text += piece.text
                kept[-1].sources += piece.sources
                kept[-1].controller = kept[-1].controller or piece.controller
        if kept:
            self._join_pair(self._joiner, kept[-1], Piece("", "marker"))
        return [piece for piece in kept if piece.text]

    def _is_ending(self, left: Piece, right: Piece) -> bool:
        """Whether the grammar wrote one function word in two pieces, a stem and an ending."""
        attached = self._descriptor.spaces and not right.space and (left.text[-1:] + right.text[0]).isalpha()
        return attached and left.kind == right.kind == "marker"

    def _heard_before(self, kept: list[Piece], piece: Piece, message: Message) -> Piece:
        """The left neighbour. A closing quote or tag is silent, so an ending on it follows the word inside."""
        if _is_silent(kept[-1], message) and len(kept) > 1 and not piece.space and piece.kind == "marker":
            joined = self._joiner.join(kept[-2].text, piece.text)
            if joined is not None and joined.left == kept[-2].text and joined.link is None:
                return kept[-2]
        return kept[-1]

    @staticmethod
    def _join_pair(joiner: Joiner, left: Piece, right: Piece) -> None:
        joined = joiner.join(left.text, right.text)

        def alike(pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
            """An option stays only if the same rule, or none, applies to it."""
            results = [(pair, joiner.join(*pair)) for pair in pairs]
            return [
                (result.left, result.right) if result else pair
                for pair, result in results
                if (result and result.rule) == (joined and joined.rule)
            ]

        if left.options:
            left.options = tuple(text for text, _ in alike([(option, right.text) for option in left.options]))
        if right.options:
            right.options = tuple(text for _, text in alike([(left.text, option) for option in right.options]))
        if joined is not None:
            left.text, right.text = joined.left, joined.right
            if joined.link is not None:
                right.space = joined.link == " "
                right.text = joined.link.strip(" ") + right.text

    def _takes_space(self, before: str, after: str, gap: Gap) -> bool:
        if gap == Gap.NONE:
            return False
        if self._descriptor.spaces:
            return gap != Gap.ADJACENT and after not in ",\u00a0\u202f"
        left, right = _script_class(before), _script_class(after)
        if "wide punctuation" in (left, right):
            return False
        if gap == Gap.SOURCE_SPACE:
            return True
        if left == right == "wide":
            return False
        if (left == "punctuation" and before not in _CLOSERS + ":,") or (
            right == "punctuation" and after not in _OPENERS
        ):
            return False
        return self._descriptor.space_around_latin or "wide" not in (left, right)


def _is_silent(piece: Piece, message: Message) -> bool:
    part = message.part_of(piece.text) if len(piece.text) == 1 else None
    return part.kind == "close" if part else piece.text in _CLOSERS


def _kind_of_compound(kinds: set[PieceKind]) -> PieceKind:
    if kinds <= {"verbatim", "unknown"}:
        return "unknown" if "unknown" in kinds else "verbatim"
    # No learned phrase may take a name out of its compound.
    return "locked" if kinds & {"locked", "verbatim"} else "unknown" if "unknown" in kinds else "word"


def _edge(pieces: Iterable[Piece], end: int, message: Message) -> str:
    """The nearest character that shows, since a tag takes the spacing of what it wraps."""
    for piece in pieces:
        part = message.part_of(piece.text) if len(piece.text) == 1 else None
        if piece.text and (part is None or part.kind not in ("open", "close")):
            is_name = piece.kind == "verbatim" and any(map(str.isalnum, piece.text)) and piece.text.isascii()
            return "x" if is_name else piece.text[end]
    return "\u3002"


@cache
def _script_class(character: str) -> str:
    wide = is_full_width(character)
    if unicodedata.category(character)[0] in "PS":
        return "wide punctuation" if wide else "punctuation"
    return "wide" if wide else "narrow"
