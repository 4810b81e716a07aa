"""Numbers that the translation changed or lost."""

import re
import unicodedata
from collections.abc import Iterator

from l10n_transdb.model import Finding
from l10n_transdb.text.writing import of_every_script

_NUMBER = re.compile(r"\d+(?:[.,'\u00a0\u202f ]\d{3}(?!\d))*")
_DIGITS = re.compile(r"\d+")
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
