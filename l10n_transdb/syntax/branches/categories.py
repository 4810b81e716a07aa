"""A language's plural categories, from CLDR, each with numbers that show it."""

from functools import cache

from l10n_transdb.text.locales import base_language

CATEGORIES = ("zero", "one", "two", "few", "many", "other")
PLAIN_NUMBERS = (1, 2, 5, 3, 4, *range(6, 202), 0, 1000, 1_000_000)
"""Those that show a grammatical form most plainly come first."""


@cache
def categories_of(language: str, kind: str) -> dict[str, list[int]]:
    """Empty for a language that CLDR lacks. A category for fractions alone has no numbers.

    >>> {name: numbers[:2] for name, numbers in categories_of("ru", "plural").items()}
    {'one': [1, 21], 'few': [2, 3], 'many': [5, 6], 'other': []}
    """
    from babel import Locale, UnknownLocaleError

    for code in (language.partition("@")[0], base_language(language)):
        try:
            locale = Locale.parse(code)
        except (UnknownLocaleError, ValueError):
            continue
        rule = locale.ordinal_form if kind == "selectordinal" else locale.plural_form
        names = [name for name in CATEGORIES if name in rule.tags or name == "other"]
        return {name: [number for number in PLAIN_NUMBERS if rule(number) == name] for name in names}
    return {}


def category_of(number: int, language: str, kind: str) -> str:
    return next((name for name, numbers in categories_of(language, kind).items() if number in numbers), "other")


def sample_of(key: str, language: str, kind: str) -> tuple[int | None, bool]:
    """A number that selects a branch, and whether no other does. It is the one that a gettext form would get."""
    if key.startswith("="):
        return (int(key[1:]) if key[1:].isdigit() else None), True
    categories = categories_of(language, kind)
    numbers = categories.get(key, [])
    if not numbers or len(categories) == 1:
        return (1 if key == "one" else 2 if len(categories) > 1 else 5), False
    return numbers[0], len(numbers) == 1 and key != "other"
