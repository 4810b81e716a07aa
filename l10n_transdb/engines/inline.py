"""Markup inside a sentence is lifted out before the sentence is translated, and put back around the same words."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, groupby

from l10n_transdb.clusters.draft import Draft, Piece
from l10n_transdb.learning.decoder.scorer import Candidate
from l10n_transdb.syntax.message import MASK, Message, mask
from l10n_transdb.text.scripts import IS_WIDE

_MOST_PAIRS = 12


@dataclass(frozen=True, slots=True)
class Marked:
    """A pair of masks, and the stretch of the bare sentence that they enclose."""

    opener: str
    closer: str
    start: int
    end: int


def lift(sentence: str, message: Message) -> tuple[str, list[Marked]]:
    """The sentence without the pairs that only mark some of its words, outermost first."""
    pairs = []
    for found in MASK.finditer(sentence):
        part = message.part_of(found[0])
        if part and part.kind == "open" and part.partner is not None:
            end = sentence.find(mask(part.partner), found.end())
            if end > 0 and _is_running_text(sentence[: found.start()], sentence[found.end() : end], sentence[end:]):
                pairs.append((found.start(), end))
                if len(pairs) > _MOST_PAIRS:
                    return sentence, []
    lifted = {at for pair in pairs for at in pair}
    marked = [
        Marked(sentence[start], sentence[end], *(at - sum(other < at for other in lifted) for at in (start, end)))
        for start, end in pairs
    ]
    return "".join(
        character for at, character in enumerate(sentence) if at not in lifted
    ) if pairs else sentence, marked


def _is_running_text(before: str, inside: str, after: str) -> bool:
    """Capitalised words in markup name something, such as a button, unless they only start the sentence."""
    first = next(filter(str.isalpha, inside), "")
    if not first.isascii() or not any(map(str.isalpha, before + after)) or inside.rstrip().endswith(":"):
        return False
    starts = not any(map(str.isalpha, before)) and inside.strip()[1:].islower() and after[1:3].strip().islower()
    return first.islower() or starts


def put_back(candidate: Candidate, marked: Sequence[Marked]) -> Candidate | None:
    """None if some marked words have no place of their own in the translation."""
    pieces = [piece for piece in candidate.pieces if piece.text]
    runs = [_run(pieces, each) for each in marked]
    if not all(runs):
        return None
    for (outer, one), (inner, other) in combinations(zip(marked, runs, strict=True), 2):
        shared = set(one) & set(other)
        if shared != (set(other) if inner.end <= outer.end else set()):
            return None
    placed: list[Piece] = []
    for index, piece in enumerate(pieces):
        openers = [each.opener for each, run in zip(marked, runs, strict=True) if run[0] == index]
        closers = [each.closer for each, run in zip(marked, runs, strict=True) if run[-1] == index]
        if openers:
            placed.append(Piece("".join(openers), "verbatim", space=piece.space))
        placed.append(replace(piece, space=False) if openers else piece)
        if closers:
            placed.append(Piece("".join(reversed(closers)), "verbatim", space=False))
    return replace(candidate, text=Draft("", placed).text, pieces=placed)


def _run(pieces: Sequence[Piece], marked: Marked) -> range:
    """The stretch that renders most of the marked words and no others, widened to whole words."""
    shares = [_share(piece, marked) for piece in pieces]
    # A verb also renders its "do not", but less so than the negation beside it.
    inside = [share > 0 and share >= min(max(shares), 0.5) for share in shares]
    groups = groupby(range(len(pieces)), lambda index: inside[index] or not pieces[index].sources)
    runs = [[index for index in group if inside[index]] for is_open, group in groups if is_open]
    best = max(reversed(runs), key=lambda run: sum(1 + (pieces[at].kind != "marker") for at in run), default=[])
    if not best:
        return range(0)
    first, last = best[0], best[-1]
    while first and _is_one_word(pieces[first - 1], pieces[first]):
        first -= 1
    while last + 1 < len(pieces) and _is_one_word(pieces[last], pieces[last + 1]):
        last += 1
    return range(first, last + 1)


def _share(piece: Piece, marked: Marked) -> float:
    sources = set(piece.sources)
    return sum(start < marked.end and marked.start < end for start, end in sources) / (len(sources) or 1)


def _is_one_word(left: Piece, right: Piece) -> bool:
    joint = left.text[-1] + right.text[0]
    return not right.space and joint.isalpha() and not IS_WIDE.search(joint)
