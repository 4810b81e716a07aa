"""Language codes, as gettext spells them."""

import re
from functools import cache
from pathlib import Path

from l10n_transdb.errors import InputError

_CODE = re.compile(
    r"([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?:\.[\w-]+)?(?:@(\w+))?", re.IGNORECASE | re.ASCII
)
_CHINESE_REGIONS = {"Hans": "CN", "Hant": "TW"}


def parse_language(code: str) -> str | None:
    """The usual spelling of a language code, or None for anything else."""
    match = _CODE.fullmatch(code.strip())
    if not match:
        return None
    language, script, region, variant = match.groups("")
    language, script, region = language.lower(), script.title(), region.upper()
    if language == "zh" and script in _CHINESE_REGIONS:
        script, region = "", region or _CHINESE_REGIONS[script]
    return "_".join(filter(None, (language, script, region))) + (f"@{variant.lower()}" if variant else "")


def normalize_language(code: str) -> str:
    """
    >>> [normalize_language(code) for code in ("pt-br", "zh_Hans", "ja_JP.UTF-8", "sr@Latin")]
    ['pt_BR', 'zh_CN', 'ja_JP', 'sr@latin']
    """
    language = parse_language(code)
    if language is None:
        raise InputError(f"{code!r} is not a language code such as ja or pt_BR")
    return language


def base_language(code: str) -> str:
    return re.split("[_@]", code)[0]


def language_named(name: str) -> str | None:
    """The code for a language's English name, which some editors write into the header."""
    return _codes_by_name().get(name.strip().casefold())


def language_in_path(path: Path) -> tuple[str, str] | None:
    """The language that a catalog's path shows, and how the path spells it.

    >>> [language_in_path(Path(p))[1] for p in ("pt-br/LC_MESSAGES/app.po", "po/ja.po", "app.de.po", "fr/app.po")]
    ['pt-br', 'ja', 'de', 'fr']
    """
    folder = path.absolute().parent
    if folder.name.upper() == "LC_MESSAGES" and (language := parse_language(folder.parent.name)):
        return language, folder.parent.name
    endings = [path.stem[mark.end() :] for mark in re.finditer("[._-]", path.stem)]
    for spelling in (path.stem, *endings, folder.name):
        language = None if "." in spelling else parse_language(spelling)
        if language and _is_known(base_language(language)):
            return language, spelling
    return None


def _is_known(language: str) -> bool:
    from babel.localedata import exists

    return exists(language)


@cache
def _codes_by_name() -> dict[str, str]:
    from babel import Locale

    codes = {name.casefold(): parse_language(code) for code, name in Locale("en").languages.items()}
    return {name: code for name, code in codes.items() if code}
