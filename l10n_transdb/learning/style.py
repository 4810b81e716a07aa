"""House style: spacing, quotes, the width of punctuation and long vowels, learned by counting."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from l10n_transdb.learning.examples import Example, ending
from l10n_transdb.learning.knowledge import Habits
from l10n_transdb.learning.tokens import CLOSE, MASK, NUMBER, OPEN, QUOTES, VALUE, typed
from l10n_transdb.syntax.accelerators import AcceleratorStyle
from l10n_transdb.syntax.message import Part
from l10n_transdb.text.case import DEFAULT_CASING, Casing
from l10n_transdb.text.scripts import IS_HANGUL, IS_UNSPACED, KATAKANA
from l10n_transdb.text.writing import LONG_VOWEL, WRITING

_MOST_OBSERVED = 15_000
_FEWEST_USES = 2
_CLEAR_SHARE = 0.58
_SPACE = "[ \u00a0\u202f]"
_DOUBLE = '"“”„«»「」『』'
_QUOTED = re.compile(
    f"([{_DOUBLE}]{_SPACE}?)([^{_DOUBLE}]+?)({_SPACE}?[{_DOUBLE}])"
    f"|(?<![A-Za-z\u00c0-\u052f])(['‘‚])([^'‘’\\s](?:[^'‘’]*[^'‘’\\s])?)(['’‘])(?![A-Za-z\u00c0-\u052f])"
)
_APOSTROPHE = re.compile(r"(?<=[A-Za-z\u00c0-\u052f])['’](?=[A-Za-z\u00c0-\u052f])")
_ELLIPSIS = re.compile(r"(?<!\.)\.\.\.(?!\.)|…+")
_STOP = re.compile(f"(?<=[^\\s:;!?]){_SPACE}?(?:[:;!?](?= |$|\n)|[：；！？]){_SPACE}?")
_BRACKETED = re.compile(r"(?<=\S) ?[(（]([^()（）]+)[)）]")
_OPTIONALLY_LONG, _LONG_BY_WORD = WRITING["kana"]["optionally_long"], WRITING["kana"]["long_by_word"]
_FINAL_VOWEL = re.compile(f"([{KATAKANA}]{{2,}}?[{_OPTIONALLY_LONG}])({LONG_VOWEL}?)(?![{KATAKANA}])")
_PLAIN_STOPS = str.maketrans("：；！？", ":;!?")
_BORDER = re.compile(f"(?=(\\S)({_SPACE}?)(\\S))")
_SCRIPT_BORDER = re.compile(f"(?<=U){_SPACE}?(?=[a0P])|(?<=[a0P]){_SPACE}?(?=U)")
_NO_SPACE_AFTER, _NO_SPACE_BEFORE = "([¿¡/'’<（、。，：", ".,:;!?)]…%/>）、。，：；！？（"


class _Classes(dict[int, str]):
    """a: a letter of a spaced script; U: of an unspaced one; 0: a number; P: a value; < and >: tags."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        if MASK.match(character):
            kind = {NUMBER: "0", OPEN: "<", CLOSE: ">"}.get(character, "P")
        elif IS_UNSPACED.match(character):
            kind = "U"
        else:
            kind = "0" if character.isdigit() else "a" if character.isalpha() or character in "<>" else character
        self[code] = kind
        return kind


_CLASSES = _Classes()


def _class_of(character: str) -> str:
    """What a character is, as far as spacing goes."""
    return (
        '"'
        if character in QUOTES
        else "P"
        if character >= VALUE and MASK.match(character)
        else _CLASSES[ord(character)]
    )


def observe_habits(examples: Sequence[Example]) -> Habits:
    habits: defaultdict[str, Counter[str]] = defaultdict(Counter)
    shapes = []
    # A copy of the source shows the source's style, unless most are copies, as between dialects.
    translated = [example for example in examples if example.source.masked != example.target.masked]
    examples = translated if 2 * len(translated) > len(examples) else examples
    for example in examples[:: 1 + len(examples) // _MOST_OBSERVED]:
        shapes.append(typed(example.target.masked, example.target.parts))
        for point, way in _ways(example):
            habits[point][way] += 1
    shape = re.sub(r"(?<=a)a+|(?<=UU)U+", "", "\n".join(shapes).translate(_CLASSES))
    for (left, space, right), uses in Counter(_BORDER.findall(shape)).items():
        habits[f"space {left}{right}"][space] += uses
    return {point: dict(ways) for point, ways in habits.items()}


def _ways(example: Example) -> Iterator[tuple[str, str]]:
    source, target = example.source.masked, example.target.masked
    script = _script(target)
    yield "tokens", "characters" if script == "U" or IS_HANGUL.search(target) else "words"
    if source[1:].islower() and target.count(" ") >= 3:
        yield "capitals", "none" if target[1:].islower() else "nouns"
    if example.source.accelerator and example.target.accelerator:
        yield "accelerator", "suffix" if "(" in example.target.cut[1] else "inline"
    if end := ending(source)[1].strip():
        yield f"end {end}", ending(target)[1]
    for found in _QUOTED.finditer(target):
        way = _way_of_quoting(found)
        yield "quotes", way
        yield f"quotes {_first_quote(source)}", way
    for way in _ELLIPSIS.findall(target):
        yield "ellipsis", way
        yield f"ellipsis {'…' in source}", way
    for way in _APOSTROPHE.findall(target):
        yield "apostrophe", way
    for found in _STOP.finditer(target):
        yield _stop_point(found, script), found[0]
    if script == "U":
        for found in _BRACKETED.finditer(target):
            yield "brackets", found[0].replace(found[1], "|", 1) if found[1] != " " else "(|)"
        for word, long in _FINAL_VOWEL.findall(target):
            yield f"vowel {word}", long
            if len(word) > 3 and word[-1] not in _LONG_BY_WORD:
                yield "vowels", long


def _script(text: str) -> str:
    return "U" if IS_UNSPACED.search(text) else "a"


def _way_of_quoting(found: re.Match[str]) -> str:
    return f"{found[1] or found[4]}|{found[3] or found[6]}"


def _first_quote(source: str) -> str:
    found = _QUOTED.search(source)
    return found[0][0] if found else ""


def _stop_point(found: re.Match[str], script: str) -> str:
    place = "last" if found.string[found.end() : found.end() + 1] in ("", "\n") else "inner"
    return f"stop {found[0].strip().translate(_PLAIN_STOPS)} {place} {script}"


class Style:
    """The habits of several bodies of text, of which the first that shows a habit decides."""

    def __init__(self, layers: Sequence[Habits], casing: Casing = DEFAULT_CASING) -> None:
        self.casing = casing
        self._layers = layers
        self._usual = cache(self._find_usual)

    @property
    def has_character_tokens(self) -> bool:
        """Whether the language is mostly written in a script that is cut into characters rather than words."""
        return self._usual("tokens") == "characters"

    @property
    def accelerator_style(self) -> AcceleratorStyle | None:
        usual = self._usual("accelerator")
        return None if usual is None else "suffix" if usual == "suffix" else "inline"

    def end_for(self, source_end: str) -> str:
        """The end punctuation that renders the source's."""
        return self._usual(f"end {source_end.strip()}") or source_end

    def keeps_capital(self, text: str) -> bool:
        """Whether the first word would be capitalised anywhere: an acronym, or a noun where all nouns are."""
        return not text[1:2].islower() or self._usual("capitals") == "nouns"

    def has_space(self, left: str, right: str, before: str, had_space: bool) -> bool:
        """Whether a space stands between two characters that take the place of the two in `before`."""
        kinds, old_kinds = [_class_of(left), _class_of(right)], list(map(_class_of, before))
        # Only its place tells an opening quote from a closing one.
        if kinds == old_kinds or (
            any(new == old == '"' for new, old in zip(kinds, old_kinds, strict=False)) and not had_space
        ):
            return had_space
        left, right = ("P" if kind == '"' else kind for kind in kinds)
        if (usual := self._usual(f"space {left}{right}")) is not None:
            return bool(usual)
        return not (left == right == "U" or left in _NO_SPACE_AFTER or right in _NO_SPACE_BEFORE)

    def apply(self, text: str, source: str = "", parts: Sequence[Part] = ()) -> str:
        """Rewrite a masked text in this style. Where no habit is known, the text stays as it is."""
        usual, script = self._usual, _script(text)
        if script == "U":
            text = self._space_scripts(_FINAL_VOWEL.sub(self._vowel, text), parts)
        if text.replace(" ", "").isalnum():
            return text
        if script == "U" and (brackets := usual("brackets")):
            text = _BRACKETED.sub(lambda found: brackets.replace("|", found[1]), text)
        if (quoted := _QUOTED.search(text)) and (quotes := self._quotes(_way_of_quoting(quoted), source)):
            text = _requoted(text, quotes)
        if ellipsis := (source and usual(f"ellipsis {'…' in source}")) or usual("ellipsis"):
            text = _ELLIPSIS.sub(ellipsis, text)
        if apostrophe := usual("apostrophe"):
            text = _APOSTROPHE.sub(apostrophe, text)
        return _STOP.sub(lambda found: usual(_stop_point(found, script)) or found[0], text)

    def _quotes(self, present: str, source: str) -> str | None:
        """Where translators are split, any of their common ways may stay."""
        for layer in self._layers:
            ways = layer.get("quotes", {})
            if clear := _clear_habit(layer.get(f"quotes {_first_quote(source)}", {})) or _clear_habit(ways):
                return clear
            if sum(ways.values()) >= _FEWEST_USES and ways.get(present, 0) < sum(ways.values()) / 6:
                return max(ways, key=ways.__getitem__)
        return None

    def _space_scripts(self, text: str, parts: Sequence[Part]) -> str:
        shape = typed(text, parts).translate(_CLASSES)
        pieces, end = [], 0
        for border in _SCRIPT_BORDER.finditer(shape):
            space = self._usual(f"space {shape[border.start() - 1]}{shape[border.end()]}")
            pieces += [text[end : border.start()], border[0] if space is None else space]
            end = border.end()
        return "".join(pieces) + text[end:]

    def _vowel(self, found: re.Match[str]) -> str:
        """A word's own spelling decides, else the tendency to write or drop a final long vowel."""
        word = found[1]
        point = f"vowel {word}"
        known_long = any(LONG_VOWEL in layer.get(point, ()) for layer in self._layers)
        for layer in self._layers:
            if ways := layer.get(point):
                return word + max(ways, key=ways.__getitem__)
            ways = layer.get("vowels", {})
            if len(word) > 3 and word[-1] not in _LONG_BY_WORD and (uses := sum(ways.values())) >= 8:
                share = ways.get(LONG_VOWEL, 0) / uses
                if share < 0.15 or (share > 0.6 and known_long):
                    return word if share < 0.15 else word + LONG_VOWEL
        return found[0]

    def _find_usual(self, point: str) -> str | None:
        habits = (_clear_habit(layer.get(point, {})) for layer in self._layers)
        return next((habit for habit in habits if habit is not None), None)


def _clear_habit(ways: dict[str, int]) -> str | None:
    needed = max(_FEWEST_USES, _CLEAR_SHARE * sum(ways.values()))
    return next((way for way, uses in ways.items() if uses >= needed), None)


def _requoted(text: str, quotes: str) -> str:
    # Nested or unpaired quotes cannot be told apart once they are all alike.
    if sum(map(text.count, _DOUBLE)) % 2 or any(_QUOTED.search(f[2] or f[5]) for f in _QUOTED.finditer(text)):
        return text
    return _QUOTED.sub(lambda found: quotes.replace("|", (found[2] or found[5]).strip()), text)
