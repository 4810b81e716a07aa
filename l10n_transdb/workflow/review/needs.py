"""What each translation must and must not hold, for the editor of a page that has no checks to call.

The editor knows no syntax. The real checks are asked about small changes to the source (a placeholder dropped,
repeated, moved or respelled, a stray sign added), and their answers are embedded. templates/needs.js reads them.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from l10n_transdb.catalog.annotations import people_comments
from l10n_transdb.catalog.model import Entry
from l10n_transdb.catalog.plurals import plural_rule
from l10n_transdb.model import Request, Span
from l10n_transdb.reports.page import Json
from l10n_transdb.reports.rows import filled
from l10n_transdb.reports.strays import STRAYS
from l10n_transdb.syntax.message import Directive, Message, Part, PartsError
from l10n_transdb.syntax.split import split
from l10n_transdb.workflow.entries import is_credits
from l10n_transdb.workflow.review.breakage import Breakage

_MOST_PARTS = 60
_SIGNS = re.compile(r"[%{}$<>`\\].?")
_POSITION = re.compile(r"^(%(?=\d+\$)|\{)\d+\$?")
_TAG = re.compile(r"(</?[\w:-]+)[^<>]*>")
_ELEMENT = re.compile(r"(<\w[^<>]*>).*(</\w+>)", re.DOTALL)
_BRANCHING = re.compile(r"\{\s*\w+\s*,\s*(?:plural|select|selectordinal|choice)\s*,")
_IN_BRANCHES = re.compile(rf"{_BRANCHING.pattern}|\bother(?=\s*\{{)|\{{\w+\}}")
_TAG_REST = r"""(?=(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*/?>)"""
_PRINTF = re.compile(r"(%(?:\([^()]*\)|\d+\$)?)[-+#0']*[\d.]*([hlLqjzt]*)([a-zA-Z])")
_KINDRED_LETTERS = {"d": "iu", "i": "du", "u": "di", "s": "r", "r": "s"}

_Breaks = Callable[[str], bool]


class NeedsTable:
    """The distinct needs of a report. Entries of one shape share theirs, so the checks are asked once."""

    def __init__(self) -> None:
        self.rows: list[list[Json]] = []
        self._by_content: dict[str, int] = {}
        self._by_shape: dict[object, list[int]] = {}
        self._strays: dict[object, list[int]] = {}

    def numbers(self, entry: Entry, requests: Sequence[Request], breakage: Breakage) -> list[int]:
        """For each plural form, its row: the ways to write it, of which a translation must follow one."""
        flags, catalog = requests[0].flags, breakage.catalog
        notes = tuple(note for note in (*people_comments(entry), *entry.extracted) if "ignore" in note.lower())
        setting = (flags, notes, breakage.has_keys or is_credits(entry))
        rule = entry.msgid_plural is not None and plural_rule(catalog).text
        try:
            sources = [split(source, flags) for source in (entry.msgid, entry.msgid_plural or "")]
            shape = (setting, rule, *((_outline(source), source.parts) for source in sources))
            if shape not in self._by_shape:
                forms = (self._ways(entry, requests, at, breakage, setting) for at in range(len(requests)))
                self._by_shape[shape] = list(map(self._number, forms))
        except PartsError:
            return [self._number([])] * len(requests)
        return self._by_shape[shape]

    def _ways(
        self, entry: Entry, requests: Sequence[Request], form: int, breakage: Breakage, setting: object
    ) -> list[Json]:
        request, ways = requests[form], []

        def breaks(text: str) -> bool:
            return not breakage.errors_of_form(entry, form, text) <= inherent

        inherent = breakage.errors_of_form(entry, form, request.text)
        for source in dict.fromkeys((request.text, entry.msgid_plural or entry.msgid, entry.msgid)):
            for text in dict.fromkeys((source, _renumbered(source, split(source, request.flags)))):
                message = split(text, request.flags)
                if text and len(message.parts) <= _MOST_PARTS and (text == request.text or not breaks(text)):
                    model = _Model(text, message, breaks)
                    # Which stray signs break a text depends on the kinds of its parts, not on their names.
                    kinds = frozenset(map(_kind, (*message.parts, *split(request.text, request.flags).parts)))
                    key = (setting, _outline(message), kinds, text == source, entry.msgid_plural is None)
                    if key not in self._strays:
                        self._strays[key] = model.strays()
                    ways.append(model.needs() | filled(strays=self._strays[key]))
        return [way for at, way in enumerate(ways) if way not in ways[:at]]

    def _number(self, ways: list[Json]) -> int:
        number = self._by_content.setdefault(json.dumps(ways), len(self.rows))
        if number == len(self.rows):
            self.rows.append(ways)
        return number


def _outline(message: Message) -> object:
    """All but its words and its parts."""
    signs = frozenset(_SIGNS.findall(message.masked))
    return bool(message.masked), message.dialect, message.leading, message.trailing, signs


def _kind(part: Part) -> object:
    return (
        part.kind,
        part.text[0],
        bool(_BRANCHING.match(part.text)),
        *((each.syntax, each.implicit, each.key.isdigit()) for each in part.directives),
    )


def _placed(text: str, message: Message) -> Iterator[tuple[int, Part]]:
    at = 0
    for part in message.parts:
        if (start := text.find(part.text, at)) >= 0:
            at = start + len(part.text)
            yield start, part


def _renumbered(text: str, message: Message) -> str:
    """With `%1$s` for `%s` and `{0}` for `{}`, or the other way round."""

    def other(directive: Directive) -> str:
        return directive.explicit or _POSITION.sub(r"\1", directive.text)

    for start, part in reversed(list(_placed(text, message))):
        for directive in reversed(part.directives):
            text = text[: start + directive.start] + other(directive) + text[start + directive.end :]
    return text


@dataclass(slots=True)
class _Piece:
    """A placeholder, tag or piece of code, and the places where the model has it."""

    text: str
    is_expected: bool
    """Leaving it out deserves a word of caution, even where that breaks nothing."""
    places: list[Span] = field(default_factory=list)
    partner: str = ""
    opens: bool = False


class _Model:
    """A text that passes the checks, and the questions that are asked about it."""

    def __init__(self, text: str, message: Message, breaks: _Breaks) -> None:
        self.text, self.breaks = text, breaks
        self.pieces: dict[str, _Piece] = {}
        self.has_branches = any(_BRANCHING.match(part.text) for part in message.parts)
        for start, part in () if message.is_time_pattern else _placed(text, message):
            partner = "" if part.partner is None else message.parts[part.partner].text
            if _BRANCHING.match(part.text):
                self._add_branching(part.text, start)
            elif element := _ELEMENT.fullmatch(part.text):
                self._add_half(element[1], start, element[2], opens=True)
                self._add_half(element[2], start + element.start(2), element[1], opens=False)
            elif _tag(part.text) or part.kind == "placeholder" or not part.directives:
                piece = self._add_half(part.text, start, partner, opens=part.kind == "open")
                piece.is_expected |= part.kind == "placeholder" and not part.numeric
            for directive in () if part.kind == "placeholder" else part.directives:
                self._add(directive.text, directive.text, start + directive.start, True)

    def _add_half(self, text: str, start: int, partner: str, opens: bool) -> _Piece:
        piece = self._add(_tag(text) or text, text, start, opens)
        piece.partner, piece.opens = piece.partner or _tag(partner) or partner, piece.opens or opens
        return piece

    def _add_branching(self, text: str, start: int) -> None:
        """Its branches are translated. What stays is whatever in it cannot be renamed."""
        for found in _IN_BRANCHES.finditer(text):
            place = (start + found.start(), start + found.end())
            if self.breaks(self._with([place], re.sub(r"\w+", "zz", found[0], count=1))):
                self._add(found[0], found[0], place[0], True)

    def _add(self, name: str, text: str, start: int, is_expected: bool) -> _Piece:
        piece = self.pieces.setdefault(name, _Piece(text, is_expected))
        piece.places.append((start, start + len(text)))
        return piece

    def strays(self) -> list[int]:
        asked = (each for each in enumerate(STRAYS) if not (self.has_branches and set(each[1].sample) & set("{}")))
        return [at for at, stray in asked if self.breaks(self._plus(stray.sample, stray.leads))]

    def needs(self) -> Json:
        rows = [self._row(name, piece) for name, piece in self.pieces.items()]
        optional = [piece for piece, row in zip(self.pieces.values(), rows, strict=True) if "least" not in row]
        loose = [place for piece in optional if not piece.partner for place in piece.places]
        text = self.text
        edges = (text[1:] if text[0] == "\n" else f"\n{text}", text.rstrip("\n") if text[-1] == "\n" else f"{text}\n")
        return filled(
            pieces=rows,
            branches=self.has_branches,
            order=None if self.has_branches else self._order(),
            oneMayGo=len(optional) > 1 and self.breaks(self._with(loose, "")),
            edges=[text[0] == "\n", text[-1] == "\n"] if any(map(self.breaks, edges)) else None,
        )

    def _row(self, name: str, piece: _Piece) -> Json:
        count, partner = len(piece.places), self.pieces.get(piece.partner)
        is_paired = partner is not None and self.breaks(self._with((partner if piece.opens else piece).places[-1:], ""))
        # The directives inside a tag are pieces of their own, and are asked about by themselves.
        starts = [start for other in self.pieces.values() if other is not piece for start, _ in other.places]
        inside = any(start <= at < end for at in starts for start, end in piece.places)
        closes = not piece.opens or piece.partner == name
        gone = self._with({*piece.places, *(partner.places if partner else ())}, "")
        is_required = not inside and (piece.opens or not partner) and self.breaks(gone)
        # A language has more or fewer branches than its source, and so more or fewer of what they hold.
        is_counted = not partner and not self.has_branches
        is_each_required = is_required and is_counted and count > 1 and self.breaks(self._with(piece.places[-1:], ""))
        return filled(
            text=piece.text,
            pattern=self._pattern(name, piece),
            least=count if is_each_required else 1 if is_required else None,
            most=count if is_counted and not inside and self.breaks(self._plus(piece.text)) else None,
            expected=piece.is_expected,
            opens=is_paired and piece.opens,
            closes=list(self.pieces).index(piece.partner) if is_paired and closes else None,
        )

    def _pattern(self, name: str, piece: _Piece) -> str:
        """In JavaScript's syntax. It admits the other spellings that the checks do."""
        text = piece.text
        if name != text:
            is_plain = re.match(re.escape(name) + _TAG_REST, text)
            return re.escape(name) + (_TAG_REST if is_plain else r"(?![\w:-])")
        if _BRANCHING.match(text):
            return r"\s*".join(map(re.escape, re.findall(r"\w+|\S", text)))
        if text == "other":
            return r"\bother(?=\s*\{)"
        for sample, pattern in _respellings(text):
            is_rival = any(re.fullmatch(pattern, other) for other in self.pieces if other != text)
            if not is_rival and not self.breaks(self._with(piece.places, sample)):
                return pattern
        is_open_ended = text[-1].isalnum() and text[0] != "%"
        return re.escape(text) + (r"(?!\d)" if text[-1].isdigit() else r"(?!\w)" if is_open_ended else "")

    def _order(self) -> list[int]:
        """The pieces that cannot change places, as they follow each other."""
        pieces = enumerate(self.pieces.values())
        placed = sorted((place, at) for at, piece in pieces if piece.text[0] in "%{" for place in piece.places)
        rigid: set[int] = set()
        for ((a, b), first), ((c, d), second) in pairwise(placed):
            text = self.text
            if first != second and self.breaks(text[:a] + text[c:d] + text[b:c] + text[a:b] + text[d:]):
                rigid |= {first, second}
        return [at for _, at in placed if at in rigid]

    def _with(self, places: Iterable[Span], new: str) -> str:
        text = self.text
        for start, end in sorted(places, reverse=True):
            text = text[:start] + (new or "z") + text[end:]
        return text

    def _plus(self, added: str, leads: bool = False) -> str:
        at = len(self.text) - len(self.text.lstrip()) if leads else len(self.text.rstrip())
        return f"{self.text[:at]} {added} z{' ' * leads}{self.text[at:]}"


def _tag(text: str) -> str:
    """What stays of a tag when its attributes are translated."""
    found = _TAG.fullmatch(text)
    return found[1] if found else ""


def _respellings(text: str) -> Iterator[tuple[str, str]]:
    """Another way to write a placeholder, and the pattern that admits its like; the most liberal first."""
    if found := _PRINTF.fullmatch(text):
        head, size, letter = found.groups()
        kindred = _KINDRED_LETTERS.get(letter, "")
        for letters in dict.fromkeys((letter + kindred, letter + kindred[:1], letter)):
            yield f"{head}7{size}{letters[-1]}", rf"{re.escape(head)}[-+#0']*[\d.]*{size}[{letters}]"
    elif found := re.fullmatch(r"(\{\{)\s*(.*?)\s*(\}\})", text):
        yield "  ".join(found.groups()), r"\s*".join(map(re.escape, found.groups()))
    elif found := re.fullmatch(r"(\{[^{}:]*:)[^{}]*%[^{}]*\}", text):
        yield f"{found[1]}%j}}", re.escape(found[1]) + r"[^{}]*%[^{}]*\}"
