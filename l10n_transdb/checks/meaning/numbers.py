"""Numbers that the translation changed or lost."""

import re
import unicodedata
from collections.abc import Iterator

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.model import Finding
from l10n_transdb.text.writing import of_every_script

_NUMBER = re.compile(r"\d+(?:[.,'\u00a0\u202f ]\d{3}(?!\d))*")
_DIGITS = re.compile(r"\d+")
_FREE_DIGITS = re.compile(r"(?<![A-Za-z\d])\d+(?![a-z\d])")
_UNITS = [re.compile(f"(?<![a-z])({units})(?![a-z])") for units in ("[kmgt]b(?:ps|it)?", "[kmg]?hz", "mm|cm|km|px|pt")]
_NEGATIVE = re.compile(r"(?<![\w\ue000-\uf8ff)-])-(\d+)\b")
_OFTEN_SPELLED = 12
"""Up to this, a number may be written as a word, or stand for the name of a month."""
_CLOCK = re.compile(r"\d\s*[ap]\.?m\b|\d:\d\d", re.IGNORECASE)
_LARGE_UNITS = re.compile("|".join("".join(of_every_script("large_numbers"))))


def check_numbers(source: str, target: str) -> Iterator[Finding]:
    """
    >>> [finding.message for finding in check_numbers("Wait 30 seconds", "Espere 60 segundos")]
    ['source says 30, translation says 60']
    >>> list(check_numbers("1,000.5 km in 2 days", "1 000,5 km en deux jours"))
    []
    """
    if not _DIGITS.search(source) or _CLOCK.search(source):
        return
    lost, added = _absent(source, target), _absent(target, source)
    if lost and _LARGE_UNITS.search(target) and any(len(number) > 2 for number in lost):
        return
    if lost and added:
        message = f"source says {', '.join(lost)}, translation says {', '.join(added)}"
        yield Finding("numbers", "warning", message, tuple(lost), tuple(added))
    elif lost := [number for number in lost if len(_value(number)) > 2 or int(_value(number)) > _OFTEN_SPELLED]:
        yield Finding("numbers", "warning", f"the translation lacks the number {', '.join(lost)}", tuple(lost))


def compare_small_numbers(source: Passage, target: Passage) -> Iterator[Doubt]:
    """Numbers that either side may write as a word, by the number words of both packs."""
    if not source.language.cues.numbers or not target.language.cues.numbers or _CLOCK.search(source.masked):
        return
    if not (said := _small_numbers(source)):
        return
    written = _small_numbers(target)
    lost, added = ([value for value in one if value not in other] for one, other in ((said, written), (written, said)))
    # "One" is also an article or a pronoun, and "second" a unit.
    lost = [value for value in lost if value != "1" or (added and not source.cue("more-than"))]
    added = [value for value in added if value != "1" or written[value].isdecimal()]
    is_digit = bool(lost) and said[lost[0]].isdecimal()
    if lost and added and not (is_digit and written[added[0]].isdecimal()):
        yield Doubt("numbers", 0.7, f"source says {said[lost[0]]}, translation says {written[added[0]]}")
    elif is_digit and not added and lost[0] not in ("0", "1") and not _DIGITS.search(target.masked):
        yield Doubt("numbers", 0.52, f"the translation lacks the number {said[lost[0]]}")


def compare_signs(source: Passage, target: Passage) -> Iterator[Doubt]:
    for number in _NEGATIVE.findall(source.masked):
        if number in target.masked and not re.search(f"[-−–－] ?{number}", target.masked):
            yield Doubt("numbers", 0.7, f"source says -{number}, translation says {number}")


def compare_units(source: Passage, target: Passage) -> Iterator[Doubt]:
    """Symbols of one kind of unit, which most languages write as English does."""
    for pattern in _UNITS:
        if said := set(pattern.findall(source.lowered.replace("ib", "b"))):
            written = set(pattern.findall(target.lowered.replace("ib", "b")))
            if said - written and written - said:
                lost, added = (min(units).upper() for units in (said - written, written - said))
                yield Doubt("numbers", 0.8, f"source says {lost}, translation says {added}")


def _small_numbers(side: Passage) -> dict[str, str]:
    """Each value with its spelling."""
    found = {}
    for value, pattern in side.language.cues.numbers.items():
        if (match := pattern.search(side.lowered)) and (words := side.at(*match.span())):
            found[value] = words[0].text
    digits = {_value(number): number for number in _FREE_DIGITS.findall(side.masked)}
    return found | {value: text for value, text in digits.items() if len(value) < 3}


def _absent(text: str, other: str) -> list[str]:
    """The numbers of `text` that `other` lacks, however either groups its digits."""
    present = {_value(number) for pattern in (_NUMBER, _DIGITS) for number in pattern.findall(other)}
    return [
        number
        for number in dict.fromkeys(_NUMBER.findall(text))
        if _value(number) not in present and not present.issuperset(map(_value, _DIGITS.findall(number)))
    ]


def _value(number: str) -> str:
    return "".join(str(unicodedata.digit(digit)) for digit in number if digit.isdecimal()).lstrip("0") or "0"
