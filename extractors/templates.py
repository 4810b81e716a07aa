"""Telling a Django template from a Jinja one, since both are called .html."""

import re
from pathlib import PurePath

from l10n_transdb.extractors import django
from l10n_transdb.extractors.calls import Call, Source
from l10n_transdb.extractors.keywords import mention_pattern

JINJA_SUFFIXES = (".j2", ".jinja", ".jinja2")
_ONLY_JINJA = re.compile(r"\{%[-+]|\{%\s*(?:endtrans|pluralize|macro|set|from|import|raw)\b")
_ONLY_DJANGO = re.compile(
    r"\{%\s*(?:load|blocktrans|blocktranslate|translate|comment|csrf_token|url|static|empty|verbatim)\b"
)
_LIKE_DJANGO = re.compile(r"""\{%\s*trans\s|\{[{%][^{}\n]*\|\w+:["'\w]""")
_TRANSLATION_TAG = re.compile(r"\b(?:block)?trans(?:late)?\b")


def extract(source: Source) -> list[Call]:
    text = source.text()
    if not _may_translate(text, source):
        return []
    if (source.options.get("engine") or _engine(text, PurePath(source.path))) == "django":
        return django.extract(source)
    from l10n_transdb.extractors import jinja

    return jinja.extract(source)


def _may_translate(text: str, source: Source) -> bool:
    """Plain pages, and templates of other engines, are none of our business."""
    if any(name.endswith(("_start_string", "_prefix")) for name in source.options):
        return True
    if "{%" in text and _TRANSLATION_TAG.search(text):
        return True
    return ("{{" in text or "{%" in text) and bool(re.search(mention_pattern(source.keywords).pattern + r"\s*\(", text))


def _engine(text: str, path: PurePath) -> str:
    if path.suffix.lower() in JINJA_SUFFIXES:
        return "jinja"
    if _ONLY_DJANGO.search(text) and "endtrans" not in text:
        return "django"
    return "django" if _LIKE_DJANGO.search(text) and not _ONLY_JINJA.search(text) else "jinja"
