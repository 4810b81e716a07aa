"""A strftime pattern is not translated but rewritten, the way CLDR says that a language writes those fields."""

import re

from l10n_transdb.syntax.message import Message

_DATE_FIELDS = {
    "Y": "y",
    "y": "y",
    "m": "M",
    "b": "MMM",
    "h": "MMM",
    "B": "MMMM",
    "d": "d",
    "e": "d",
    "a": "E",
    "A": "E",
}
_SKELETONS = _DATE_FIELDS | {"H": "H", "k": "H", "I": "h", "l": "h", "M": "m", "S": "s", "p": "", "P": ""}
_LETTERS = {"y": "Yy", "d": "de", "E": "aA", "c": "aA", "H": "Hk", "h": "Il", "K": "Il", "m": "M", "s": "S"}
_ISO_DATE = re.compile(r"%Y-?%m-?%d")


def localize_time_pattern(source: Message, language: str) -> str | None:
    """The pattern for `language`, or None unless the message is nothing but fields that CLDR can arrange.

    >>> from l10n_transdb.syntax.split import split
    >>> localize_time_pattern(split("%B %-d, %Y"), "ja")
    '%Y年%-m月%-d日'
    """
    if not source.is_time_pattern or len(source.masked) != 1:
        return None
    from babel import Locale, UnknownLocaleError

    part = source.parts[0]
    fields = {directive.text[-1]: directive.text for directive in part.directives}
    if not fields or not fields.keys() <= _SKELETONS.keys():
        return None
    if len(fields) == 1 or _ISO_DATE.match(part.text):
        return source.leading + part.text + source.trailing
    try:
        formats = Locale.parse(language.partition("@")[0]).datetime_skeletons
    except (UnknownLocaleError, ValueError):
        return None
    wanted = {_SKELETONS[letter] for letter in fields}
    written = []
    for order in (("y", "M", "MMM", "MMMM", "E", "d"), ("H", "h", "m", "s")):
        if skeleton := "".join(field for field in order if field in wanted):
            pattern = formats.get(skeleton) or formats.get(skeleton.replace("MMMM", "MMM"))
            if pattern is None:
                return None
            written.append(re.sub(r"'([^']*)'|([A-Za-z])\2*", lambda m: _written(m, fields), pattern.pattern))
    return source.leading + " ".join(written).replace("\u202f", " ") + source.trailing


def _written(match: re.Match[str], fields: dict[str, str]) -> str:
    """A CLDR field as a strftime field, spelled as in the source where the source has it."""
    if match[2] is None:
        return match[1] or "'"
    letter, width = match[2], len(match[0])
    month = "bBh" if width >= 3 else "m"
    letters = month if letter in "ML" else _LETTERS.get(letter, "pP")
    own = next((fields[each] for each in letters if each in fields), None)
    # Windows has no "-" flag, so it is used only where the source shows that it works.
    unpadded = letters == "m" and width == 1 and any("-" in field for field in fields.values())
    return own or ("%-m" if unpadded else "%" + letters[0])
