"""Near matches: a learned sentence whose differing words are translated anew becomes one long edge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from rapidfuzz.distance import Levenshtein

from l10n_transdb.learning.counts.ngrams import codes_of
from l10n_transdb.learning.decoder.edges import Edge, Lattice
from l10n_transdb.learning.decoder.weights import Features
from l10n_transdb.learning.knowledge import SentenceRow
from l10n_transdb.learning.style import Style
from l10n_transdb.learning.tokens import MASK, is_word, renumbered
from l10n_transdb.model import Span

_MOST_SENTENCES = 3
_MOST_GAPS = 2
_LEAST_SHARED = 0.55

_Filling = tuple[str, tuple[Features, ...]]


@dataclass(slots=True)
class _Gap:
    old: Span
    new: Span


def near_edges(lattice: Lattice, style: Style) -> Iterator[Edge]:
    """Edges over the whole draft."""
    length = len(lattice.keys)
    if length < 3 or any(piece.kind == "locked" for piece in lattice.pieces):
        return
    votes = lattice.votes
    for index, number in sorted(votes, key=votes.__getitem__, reverse=True)[:_MOST_SENTENCES]:
        if row := lattice.book.statistics[index].sentences.get(str(number)):
            edges = _repaired(lattice, row, style)
            yield from (edge for edge in edges if lattice.book.allows(index, lattice.keys, edge.text))


def _repaired(lattice: Lattice, row: SentenceRow, style: Style) -> Iterator[Edge]:
    keys, written, _, _ = row
    gaps: list[_Gap] = []
    new_masks: dict[int, str] = {}
    same = 0
    for step in Levenshtein.opcodes(keys, lattice.keys):
        start, end, new_start, new_end = step.src_start, step.src_end, step.dest_start, step.dest_end
        if step.tag == "equal":
            same += end - start
            new_masks.update(zip(range(start, end), lattice.written[new_start:new_end], strict=True))
        elif gaps and gaps[-1].old[1] == start and gaps[-1].new[1] == new_start:
            gaps[-1] = _Gap((gaps[-1].old[0], end), (gaps[-1].new[0], new_end))
        else:
            gaps.append(_Gap((start, end), (new_start, new_end)))
    if len(gaps) > _MOST_GAPS or same < _LEAST_SHARED * max(len(keys), len(lattice.keys)):
        return
    # Leaving a word out would leave its particle or article behind.
    if any(gap.new[0] == gap.new[1] and any(map(is_word, keys[slice(*gap.old)])) for gap in gaps):
        return
    gaps = [_widened(gap, len(keys)) for gap in gaps]
    holes = [hole for gap in gaps if (hole := _hole(row, gap.old))]
    if len(holes) < len(gaps) or (len(gaps) == 2 and gaps[0].old[1] > gaps[1].old[0]):
        return
    masks = [new_masks.get(number, "") for number, key in enumerate(keys) if MASK.match(key)]
    written = [renumbered(token, masks) for token in written]
    matched = len(lattice.keys) - sum(gap.new[1] - gap.new[0] for gap in gaps)
    features = {"near": 1.0, "near_words": matched, "near_gaps": len(gaps)}
    for fillings in product(*(_fillings(lattice, gap.new, style) for gap in gaps)):
        text = _filled(written, sorted(zip(holes, (text for text, _ in fillings), strict=True)), style)
        if _doubles(codes_of(text)) > _doubles(codes_of("".join(written))):
            continue
        if sorted(MASK.findall(text)) != sorted(MASK.findall(lattice.draft.source)):
            continue
        if not all(_agrees(lattice, gap.new, text) for gap in gaps):
            continue
        if not lattice.flat and not _is_seamless(lattice, text, written, fillings):
            continue
        inner = tuple(part for _, parts in fillings for part in parts)
        changes = {} if lattice.flat else lattice.changes(0, len(lattice.pieces), text, codes_of(text))
        if text and changes is not None:
            text = text if lattice.flat else lattice.cased_as_drafted(text, 0, len(lattice.pieces))
            yield lattice.joined(0, len(lattice.pieces), text, "near match", (features, changes, *inner))


def _is_seamless(lattice: Lattice, text: str, written: list[str], fillings: Sequence[_Filling]) -> bool:
    """Whether the new words suit their neighbours, as a particle or an elision must: someone has joined them so."""
    drafted = [code for piece in lattice.pieces for code in codes_of(piece.text)]
    sound = {pair for codes in (drafted, codes_of("".join(written))) for pair in pairwise(codes)}
    sound.update(pair for filling, _ in fillings for pair in pairwise(codes_of(filling)))
    return all(pair in sound or lattice.book.knows(*pair) for pair in pairwise(codes_of(text)))


def _doubles(codes: Sequence[int]) -> int:
    return sum(one == other for one, other in pairwise(codes))


def _widened(gap: _Gap, length: int) -> _Gap:
    """Added words have no place in the old translation, so they are translated along with a neighbour."""
    if gap.old[0] < gap.old[1]:
        return gap
    before, after = (0, 1) if gap.old[1] < length else (1, 0)
    return _Gap((gap.old[0] - before, gap.old[1] + after), (gap.new[0] - before, gap.new[1] + after))


def _hole(row: SentenceRow, old: Span) -> Span | None:
    """The target tokens that render the old words, if they render nothing else.

    A word without a link may still have left its trace, such as a negation, so it cannot be taken out.
    """
    keys, _, first, last = row
    inside = range(*old)
    linked = [number for number in inside if last[number] >= 0]
    if not linked or any(last[number] < 0 and is_word(keys[number]) for number in inside):
        return None
    start, end = min(first[number] for number in linked), max(last[number] for number in linked) + 1
    if any(first[number] < end and last[number] >= start for number in range(len(keys)) if number not in inside):
        return None
    return start, end


def _fillings(lattice: Lattice, new: Span, style: Style) -> list[_Filling]:
    if new[0] == new[1]:
        return [("", ())]
    if (run := lattice.run_of(*new)) is None:
        return []
    start, end = run
    # The old sentence's markers stay, so only content words can be exchanged.
    if "marker" in (lattice.pieces[start].kind, lattice.pieces[end - 1].kind):
        return []
    whole = sorted((edge for edge in lattice.edges[start] if edge.end == end), key=lambda edge: -edge.score)
    fillings = [(edge.text, edge.features[1:]) for edge in whole[:2]]
    if end - start > 1 and not lattice.flat:
        own = [lattice.edges[index][0] for index in range(start, end)]
        text = "".join(" " * piece.space + piece.text for piece in lattice.pieces[start:end]).strip()
        fillings.append((text, tuple(part for edge in own for part in edge.features[1:])))
    if start == 0 and lattice.pieces[0].kind == "word":
        return [
            (text if style.keeps_capital(text) else style.casing.lower_first(text), parts) for text, parts in fillings
        ]
    return fillings


def _agrees(lattice: Lattice, new: Span, text: str) -> bool:
    """Whether the old sentence has the forms that the grammar gives to what agrees with the new words."""
    present = set(codes_of(text))
    run = lattice.run_of(*new) or (0, 0)
    partners = [other for index in range(*run) for other in lattice.partners_of(index) if other not in range(*run)]
    return all(present.issuperset(codes_of(lattice.pieces[other].text)) for other in partners)


def _filled(written: list[str], fillings: list[tuple[Span, str]], style: Style) -> str:
    """The old translation with new text in its holes, spaced as before wherever the same kinds of character meet."""
    chunks: list[tuple[int, str]] = []
    end = 0
    for (start, after), filling in fillings:
        chunks += [(end, "".join(written[end:start])), (start, filling)]
        end = after
    text = ""
    for place, chunk in (*chunks, (end, "".join(written[end:]))):
        if text and (chunk := chunk.lstrip()):
            was = written[place - 1][-1:] + written[place].lstrip()[:1]
            text += " " * style.has_space(text[-1], chunk[0], was, written[place][:1].isspace())
        text += chunk
    return text.strip()
