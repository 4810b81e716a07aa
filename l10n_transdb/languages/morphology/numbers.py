"""Numbers in words, and their plural categories, by CLDR's rules."""

from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine


@cache
def spell(number: int, language: str, rule_set: str) -> str | None:
    """`number` by a CLDR rule set such as spellout-cardinal-feminine or spellout-ordinal; None if there is none.

    >>> spell(21, "de", "spellout-numbering"), spell(3, "en", "spellout-ordinal")
    ('einundzwanzig', 'third')
    """
    from unicode_rbnf import RbnfEngine
    from unicode_rbnf.engine import RbnfError

    try:
        engine = _engines.get(language) or _engines.setdefault(language, RbnfEngine.for_language(language))
        return engine.format_number(number, ruleset_names=[rule_set]).text.replace("\xad", "")
    except (RbnfError, ValueError):
        return spell(number, language.split("_")[0], rule_set) if "_" in language else None


_engines: dict[str, "RbnfEngine"] = {}


@cache
def plural_category(number: int, language: str, ordinal: bool = False) -> str:
    """
    >>> [plural_category(number, "ru") for number in (1, 2, 5)]
    ['one', 'few', 'many']
    >>> plural_category(23, "en", ordinal=True)
    'few'
    """
    from babel import Locale, UnknownLocaleError

    try:
        locale = Locale.parse(language)
        return (locale.ordinal_form if ordinal else locale.plural_form)(number)
    except (UnknownLocaleError, ValueError):
        return "one" if number == 1 else "other"
