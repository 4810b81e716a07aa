"""The text of a glossary, in whichever encoding a spreadsheet saved it."""

import re
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.text.files import line_of, sniff_encoding
from l10n_transdb.text.scripts import HAN, HANGUL, KANA

# What Excel's plain "CSV" means on a Windows set to each language, with a script that such text must show.
_CODE_PAGES = {
    "ja": ("cp932", f"[{KANA}{HAN}]"),
    "ko": ("cp949", f"[{HANGUL}]"),
    "zh": ("gb18030", f"[{HAN}]"),
    **dict.fromkeys(("zh_TW", "zh_HK"), ("cp950", f"[{HAN}]")),
    **dict.fromkeys(("ru", "uk", "be", "bg", "mk", "sr"), ("cp1251", "[\u0400-\u04ff]{2}")),
    **dict.fromkeys(("pl", "cs", "sk", "sl", "hr", "hu", "ro", "bs", "sq"), ("cp1250", "")),
    **dict.fromkeys(("et", "lt", "lv"), ("cp1257", "")),
    **dict.fromkeys(("ar", "fa", "ur"), ("cp1256", "[\u0600-\u06ff]{2}")),
    "el": ("cp1253", "[\u0370-\u03ff]{2}"),
    "he": ("cp1255", "[\u05d0-\u05ea]{2}"),
    "th": ("cp874", "[\u0e00-\u0e7f]{2}"),
    "tr": ("cp1254", ""),
}
# Signs of the wrong code page: half-width kana, a symbol or a capital inside a word, a run of accented letters.
_GARBLED = re.compile(
    r"[\x80-\x9f\ue000-\uf8ff\uff61-\uff9f]|[a-z][‚ƒ„†‡ˆ‰‹”§±¶¼¹³¤¢£][a-z]|[a-zа-я][À-ÖØ-ÞŠŽŸŒА-Я]|[\u00a1-\u024f]{5}"
)


def decode(data: bytes, path: Path, language: str, declared: str | None = None) -> str:
    """Decode by the byte-order mark, else as `declared`, else as UTF-8, else by the code page of the language."""
    encoding = sniff_encoding(data)[1] or declared
    try:
        return data.decode(encoding or "utf-8").lstrip("\ufeff")
    except LookupError:
        raise InputError(f"unknown encoding '{encoding}'", path, 1) from None
    except UnicodeDecodeError as error:
        line = line_of(error, encoding or "utf-8")
    if encoding:
        raise InputError(f"the file is marked as {encoding}, but holds bytes that are not", path, line)
    code_page, script = _CODE_PAGES.get(language) or _CODE_PAGES.get(language.split("_")[0], ("cp1252", ""))
    text = data.decode(code_page, "replace")
    if "\ufffd" not in text and re.search(script, text) and not _GARBLED.search(text):
        return text
    raise InputError(
        f"the file is neither UTF-8 nor {code_page}, the usual code page of '{language}'; save it as UTF-8", path, line
    )
