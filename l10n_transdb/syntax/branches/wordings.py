"""A message with branches as whole sentences, one for each way through it, and those put together again.

Words outside a selector agree with those inside, so they are copied into each branch.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from l10n_transdb.model import Request
from l10n_transdb.syntax.branches import choice, icu
from l10n_transdb.syntax.branches.categories import categories_of, category_of, sample_of
from l10n_transdb.syntax.branches.tree import QUOTED_WORDS, Choices, Pattern, Selector, Slot, all_choices, chosen, walk
from l10n_transdb.syntax.formats.known import ICU_FLAGS
from l10n_transdb.syntax.message import PartsError
from l10n_transdb.syntax.templates import SELECTOR

_FIRST_QUOTED = 0xF800


@dataclass(frozen=True, slots=True)
class Notation:
    parse: Callable[[str], Pattern]
    write: Callable[[Pattern], str]


ICU, JAVA = Notation(icu.parse, icu.write), Notation(choice.parse, choice.write)


@dataclass(frozen=True, slots=True)
class Variant:
    choices: Choices
    request: Request
    slots: dict[str, Slot]
    """By how the request's text spells them."""


def notation_of(request: Request) -> Notation | None:
    """None for a message without branches."""
    kinds = {kind for _, kind in SELECTOR.findall(request.text)} if "," in request.text else set()
    if kinds - {"choice"} or request.flags & ICU_FLAGS:
        return ICU
    return JAVA if kinds else None


class Branches:
    """A source, as the wordings that the target language needs."""

    def __init__(self, request: Request, notation: Notation, source: str, target: str) -> None:
        self._request, self._notation, self._source, self._target = request, notation, source, target
        self._pattern = notation.parse(request.text.strip())
        if any(isinstance(n, Slot) and not n.name and QUOTED_WORDS.search(n.written) for n in walk(self._pattern)):
            raise PartsError("a lone ' hides the words and the placeholder after it; write ''")
        self._selectors = {(node.name, node.kind): node for node in walk(self._pattern) if isinstance(node, Selector)}
        self.wordings = [self._wording(choices) for choices in all_choices(self._pattern, self._keys)]

    def assemble(self, texts: Sequence[str]) -> str:
        """The message from a translation of each wording."""
        leaves = [(each.choices, _read(text, each)) for each, text in zip(self.wordings, texts, strict=True)]
        text = self._request.text
        return text.replace(text.strip(), self._notation.write(self._nested(leaves, 0)), 1)

    def _keys(self, selector: Selector) -> dict[str, str]:
        """The keys of the target language, and the source's branch for each."""
        categories = categories_of(self._target, selector.kind) if selector.counts else {}
        keys = {key: key for key in selector.keys if not categories or key.startswith("=")}
        for name, numbers in categories.items():
            own = category_of(self._number(name, selector), self._source, selector.kind)
            # Russian's "one" serves 21 too, so "One file" will not do for it.
            hides_count = len(numbers) != 1 and _shows(selector, "other") and not _shows(selector, own)
            keys[name] = "other" if hides_count else own
        return keys

    def _number(self, key: str, selector: Selector) -> int:
        """An ordinal is given in digits, and a large one is never spelled out."""
        sample = sample_of(key, self._target, selector.kind)[0] or 0
        return self._large(key, selector) if selector.kind == "selectordinal" else sample

    def _large(self, key: str, selector: Selector) -> int:
        numbers = categories_of(self._target, selector.kind).get(key, [])
        free = (number for number in numbers if 100 < number < 1000 and str(number) not in self._request.text)
        return next(free, sample_of(key, self._target, selector.kind)[0] or 0)

    def _wording(self, choices: Choices) -> Variant:
        followed = {place: self._keys(self._selectors[place]).get(key, key) for place, key in choices.items()}
        plurals = [place for place in choices if place[1] == "plural"]
        # A request has one count. Any other is written in digits, which inflect their noun by themselves.
        digits: dict[str, str] = {}
        for place, key in choices.items():
            if self._selectors[place].counts and place not in plurals[-1:]:
                number = str(self._large(key, self._selectors[place]))
                digits |= {} if number in digits.values() else {place[0]: number}
        text, slots = spell(chosen(self._pattern, followed), digits)
        request = plain_request(self._request, text, choices, self._target)
        keys = self._selectors[plurals[-1]].keys if plurals else []
        if plurals and request.count == 1 and followed[plurals[-1]] not in set(keys) - {"other"}:
            own = next((key for key in ("one", "=1") if key in keys), None)
            singular = spell(chosen(self._pattern, followed | {plurals[-1]: own}), digits)[0] if own else ""
            request = replace(request, singular=singular)
        return Variant(choices, request, slots)

    def _nested(self, leaves: list[tuple[Choices, Pattern]], depth: int) -> Pattern:
        choices, pattern = leaves[0]
        if depth == len(choices):
            innermost = next(reversed(list(choices)), ("", ""))[0]
            shown = (node for node in pattern if isinstance(node, Slot) and node.is_count and node.name != innermost)
            if any(each.offset for node in shown for each in self._selectors.values() if each.name == node.name):
                raise PartsError("a count with an offset cannot be shown inside a further selector")
            return pattern
        place = list(choices)[depth]
        groups = groupby(leaves, lambda leaf: leaf[0][place])
        branches = tuple((key, self._nested(list(group), depth + 1)) for key, group in groups)
        return (replace(self._selectors[place], branches=branches),)


def _shows(selector: Selector, key: str) -> bool:
    return any(isinstance(node, Slot) and node.name == selector.name for node in walk(selector.branch(key)))


def spell(flat: Pattern, digits: dict[str, str] | None = None) -> tuple[str, dict[str, Slot]]:
    """A pattern without selectors as ordinary text, in which a count is `{name, number}` or its `digits`."""
    pieces, slots = [], dict[str, Slot]()
    for node in flat:
        if isinstance(node, Slot):
            written = (digits or {}).get(node.name, f"{{{node.name}, number}}") if node.is_count else node.written
            pieces.append(written if node.name else chr(_FIRST_QUOTED + len(slots) % 255))
            slots[pieces[-1]] = node
        elif isinstance(node, str):
            pieces.append(node)
    return "".join(pieces), slots


def plain_request(whole: Request, text: str, choices: Choices, language: str) -> Request:
    """The request for one wording, with the count of its innermost plural."""
    flags = frozenset(flag for flag in whole.flags if not flag.endswith("-format"))
    key = next((key for (_, kind), key in reversed(list(choices.items())) if kind == "plural"), None)
    count, is_exact = (whole.count, False) if key is None else sample_of(key, language, "plural")
    return Request(text, whole.context, whole.comments, flags, count, is_exact)


def _read(text: str, wording: Variant) -> Pattern:
    if not wording.slots:
        return (text,)
    spellings = (rf"(?<!\d){each}(?!\d)" if each.isdigit() else re.escape(each) for each in wording.slots)
    pieces = re.split(f"({'|'.join(spellings)})", text)
    for spelling, slot in wording.slots.items():
        is_exact = any(name == slot.name and key.startswith("=") for (name, _), key in wording.choices.items())
        if spelling.isdigit() and spelling not in pieces and not (is_exact or spelling == "1"):
            raise PartsError(f"the translation of a branch loses the count of {slot.name}")
    return tuple(wording.slots[piece] if index % 2 else piece for index, piece in enumerate(pieces) if piece)


def paired_wordings(request: Request, translation: str, language: str) -> Iterator[tuple[Request, str]]:
    """Each wording of anyone's translation, with the source's. Nothing if either cannot be read."""
    if (notation := notation_of(request)) is None:
        return
    try:
        ours, theirs = notation.parse(request.text.strip()), notation.parse(translation.strip())
        ways = ways_through(theirs)
    except PartsError:
        return
    for choices in ways:
        yield (
            plain_request(request, spell(chosen(ours, choices))[0], choices, language),
            spell(chosen(theirs, choices))[0],
        )


def ways_through(pattern: Pattern) -> list[Choices]:
    return all_choices(pattern, lambda selector: {key: key for key in selector.keys})
