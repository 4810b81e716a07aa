"""Language codes, as gettext spells them."""

import re
from functools import cache
from pathlib import Path

from l10n_transdb.errors import InputError

_CODE = re.compile(
    r"([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?:\.[\w-]+)?(?:@(\w+))?", re.IGNORECASE | re.ASCII
)
# gettext names Chinese scripts by region; the first is the usual one.
_CHINESE_REGIONS = {"Hans": ("CN", "SG", "MY"), "Hant": ("TW", "HK", "MO")}
_SCRIPT_MODIFIERS = {"latin": "Latn", "latn": "Latn", "cyrillic": "Cyrl", "devanagari": "Deva", "arabic": "Arab"}
_REGISTER_MODIFIERS = {"formal": "polite", "informal": "plain"}
_NEUTRAL_MODIFIERS = frozenset(["", "euro", "quot", "boldquot", *_REGISTER_MODIFIERS])


def parse_language(code: str) -> str | None:
    """The usual spelling of a language code, or None for anything else."""
    match = _CODE.fullmatch(code.strip())
    if not match:
        return None
    language, script, region, variant = match.groups("")
    language, script, region = language.lower(), script.title(), region.upper()
    if language == "zh" and script in _CHINESE_REGIONS and region in ("", *_CHINESE_REGIONS[script]):
        script, region = "", region or _CHINESE_REGIONS[script][0]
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


def fallbacks(code: str) -> list[str]:
    """The codes whose text can stand in for that of `code`, nearest first. All are in its script.

    >>> fallbacks("de_DE@euro"), fallbacks("zh_Hant_CN"), fallbacks("ru_Latn")
    (['de_Latn_DE', 'de_DE', 'de_Latn', 'de'], ['zh_Hant_CN', 'zh_TW'], ['ru_Latn', 'ru@latin'])
    """
    language, (script, region), modifier = base_language(code), script_and_region(code), code.partition("@")[2]
    if modifier not in _NEUTRAL_MODIFIERS and modifier not in _SCRIPT_MODIFIERS:
        return []
    in_script = "_".join(filter(None, (language, script)))
    found = [f"{in_script}_{region}"] if region else []
    found += [f"{language}_{region}"] if region and _likely_script(language, region) == script else []
    found.append(in_script)
    if _likely_script(language) == script:
        found.append(language)
    else:
        found += [f"{language}@{name}" for name, named in _SCRIPT_MODIFIERS.items() if named == script][:1]
    return list(dict.fromkeys(filter(None, map(parse_language, found))))


def script_and_region(code: str) -> tuple[str, str]:
    """The script that a code names or implies, and the region that it names."""
    match = _CODE.fullmatch(code)
    language, script, region, modifier = match.groups("") if match else (code, "", "", "")
    return script or _SCRIPT_MODIFIERS.get(modifier) or _likely_script(language, region), region


def language_name(code: str) -> str:
    """
    >>> language_name("de"), language_name("pt_BR"), language_name("sr@latin"), language_name("zh_TW")
    ('German', 'Portuguese (Brazil)', 'Serbian (Latin)', 'Chinese (Traditional, Taiwan)')
    """
    from babel import Locale

    english, language, (script, region) = Locale("en"), base_language(code), script_and_region(code)
    details = [
        english.scripts.get(script) if script != _likely_script(language) else "",
        english.territories.get(region),
    ]
    name, detail = english.languages.get(language, language), ", ".join(filter(None, details))
    return f"{name} ({detail})" if detail else name


def register_in(code: str) -> str | None:
    """The register that a code such as de@informal asks for."""
    return _REGISTER_MODIFIERS.get(code.partition("@")[2])


def _likely_script(language: str, region: str = "") -> str:
    from babel.core import get_global

    likely = get_global("likely_subtags")
    found: str = likely.get(f"{language}_{region}") or likely.get(language, "")
    return next((part for part in found.split("_")[1:] if len(part) == 4), "")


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
