"""Names of languages, countries, months, days and units, from Babel's CLDR data."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from l10n_transdb.lexicon.lexeme import Lexeme

_PLAIN_NAME = re.compile(r"[^()（）,\[\]|*~{}]+")
# Only these kinds of unit: the others have names such as "point", "bar" and "day" that mean more in software.
_UNIT_KINDS = ("digital-", "frequency-", "length-", "mass-", "duration-")
_AFTER_THE_PACK = 9


def cldr_entries(language: str, locale_code: str) -> Iterator[Lexeme]:
    from babel import Locale, UnknownLocaleError

    try:
        locale = Locale.parse(locale_code)
    except (UnknownLocaleError, ValueError):
        return
    units = {
        unit: names["long"]
        for unit, names in locale.unit_display_names.items()
        if unit.startswith(_UNIT_KINDS) and "long" in names
    }
    tables: dict[str, tuple[Mapping[Any, str], frozenset[str]]] = {
        "month": (locale.months["stand-alone"]["wide"], frozenset(["proper", "time"])),
        "day": (locale.days["stand-alone"]["wide"], frozenset(["proper", "time"])),
        "short-month": (locale.months["stand-alone"]["abbreviated"], frozenset(["proper", "time"])),
        "short-day": (locale.days["stand-alone"]["abbreviated"], frozenset(["proper", "time"])),
        "language": (locale.languages, frozenset(["proper"])),
        "country": (locale.territories, frozenset(["proper", "place"])),
        "unit": (units, frozenset(["unit", "plural", "fixed", "rare"])),
    }
    for kind, (names, flags) in tables.items():
        for key, name in sorted(names.items()):
            if _PLAIN_NAME.fullmatch(name) and "_" not in str(key):
                yield Lexeme(language, name, "noun", f"cldr:{kind}-{key}".lower(), _AFTER_THE_PACK, flags)
