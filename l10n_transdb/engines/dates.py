"""Names of days and months whose form only the entry's context or comment tells: `M` for Monday, `May` in a date."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from l10n_transdb.model import Request

_ABBREVIATED = re.compile(r"\b(?:abbr|short)")
_IN_A_DATE = re.compile(r"\b(?:with day|genitive|alt\. month|in a date)\b")
_KINDS = {"months": re.compile(r"\bmonth"), "days": re.compile(r"\b(?:week ?)?day")}
_LONGEST_NAME = len("September")


def date_name(request: Request, text: str, language: str) -> str | None:
    """CLDR's form of `text`, if the entry's notes say that it names a day or a month."""
    notes, word = request.notes, text.rstrip(".").lower()
    if not notes or not word.isalpha() or len(word) > _LONGEST_NAME:
        return None
    for kind, sign in _KINDS.items():
        english = {key: name.lower() for key, name in _names("en", kind)["format"]["wide"].items()}
        fitting = [key for key, name in english.items() if name.startswith(word)]
        named = [key for key in fitting if re.search(rf"\b{english[key]}\b", notes)]
        found = named or (fitting if sign.search(notes) and len(word) > 2 else [])
        if len(found) == 1 and (names := _names(language, kind)):
            is_whole = word == english[found[0]] and not _ABBREVIATED.search(notes)
            width = "wide" if is_whole else "narrow" if len(word) == 1 else "abbreviated"
            if _IN_A_DATE.search(notes):
                return str(names["format"][width][found[0]])
            name = str(names["stand-alone"][width][found[0]])
            return name[0].upper() + name[1:] if text[0].isupper() else name
    return None


@cache
def _names(language: str, kind: str) -> Mapping[str, Any]:
    from babel import Locale, UnknownLocaleError

    try:
        names: Mapping[str, Any] = getattr(Locale.parse(language), kind)
    except (UnknownLocaleError, ValueError):
        return {}
    return names
