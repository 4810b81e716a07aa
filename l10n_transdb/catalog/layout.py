"""What a catalog's place says of it: `LANG/LC_MESSAGES/DOMAIN.po`, `LANG/DOMAIN.po`, `LANG.po`, `DOMAIN-LANG.po`."""

import os
import re
from pathlib import Path

from l10n_transdb.text.locales import base_language, language_in_path, parse_language


def domain_in_tree(path: Path) -> str | None:
    """The domain of a catalog under LC_MESSAGES. Sphinx's domains can have folders in them.

    >>> domain_in_tree(Path("de/LC_MESSAGES/guide/intro.po")), domain_in_tree(Path("po/de.po"))
    ('guide/intro', None)
    """
    tree = _tree(path)
    return path.absolute().relative_to(tree).with_suffix("").as_posix() if tree else None


def place_language(path: Path) -> tuple[str, str] | None:
    """The language that a catalog's path shows, and how the path spells it."""
    tree = _tree(path)
    return language_in_path(tree / path.name if tree else path)


def locale_folder(path: Path) -> Path:
    """The folder that holds this catalog and those of the other languages."""
    if domain := domain_in_tree(path):
        return Path(os.path.normpath(path.parent / ("../" * (domain.count("/") + 2))))
    shown = place_language(path)
    return Path(os.path.normpath(path.parent / "..")) if shown and not path.stem.endswith(shown[1]) else path.parent


def language_of_folder(folder: Path) -> str | None:
    """The language, if this is `LANG` or `LANG/LC_MESSAGES` among the folders of other languages."""
    folder = Path(os.path.abspath(folder))
    if folder.name == "LC_MESSAGES":
        return parse_language(folder.parent.name)
    if (folder / "LC_MESSAGES").is_dir():
        return parse_language(folder.name)
    shown = language_in_path(folder / "messages.po")
    has_neighbours = folder.parent.name.lower() in ("locale", "locales", "translations")
    return shown[0] if shown and has_neighbours else None


def is_same_language(wanted: str, language: str) -> bool:
    """`ja` also stands for ja_JP and `de` for de_DE, but `pt` does not stand for pt_BR."""
    if language == wanted:
        return True
    if base_language(language) != wanted:
        return False
    from babel.core import LOCALE_ALIASES

    return language in (f"{wanted}_{wanted.upper()}", LOCALE_ALIASES.get(wanted))


def language_mismatch(path: Path, language: str | None) -> str | None:
    """A warning, if programs will load the catalog for another language than its header's."""
    shown = None if language in (path.stem, path.parent.parent.name) else place_language(path)
    if not shown or not language or not (domain_in_tree(path) or shown[1] == path.stem):
        return None
    if is_same_language(language, shown[0]) or is_same_language(shown[0], language):
        return None
    return f"its path says {shown[1]} but its header says {language}, which is used; correct one of them"


def gettext_spelling(language: str) -> str:
    """The user's own code, with the case and separator under which gettext and Django look for it.

    >>> [gettext_spelling(code) for code in ("zh_Hans", "zh-hans", "pt-br", "sr@latin", "ja_JP.UTF-8")]
    ['zh_Hans', 'zh_Hans', 'pt_BR', 'sr@latin', 'ja_JP']
    """
    code, mark, variant = language.strip().partition("@")
    first, *others = re.split("[-_]", code.partition(".")[0])
    return (
        "_".join([first.lower(), *(part.title() if len(part) == 4 else part.upper() for part in others)])
        + mark
        + variant
    )


def _tree(path: Path) -> Path | None:
    return next((folder for folder in path.absolute().parents if folder.name.upper() == "LC_MESSAGES"), None)
