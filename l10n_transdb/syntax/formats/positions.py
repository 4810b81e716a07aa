"""Languages whose placeholders have no type: `%1` in Qt, KDE, Smalltalk and YCP, and the shell's `$name`."""

import re
from collections.abc import Callable, Iterator

from l10n_transdb.syntax.formats.base import Format, FormatError, Scanned, Signature, Taken, matches

_KDE = r"%([1-9]\d{0,8})"
_DIGIT = re.compile(r"%(?:%|([1-9]))")
_VARIABLE = re.compile(r"\$(?:([A-Za-z_]\w*+)|\{([A-Za-z_]\w*+)\})", re.ASCII)
_LOOSE_AMPERSAND = re.compile(r"&(?!#?\w+;)")


def _lenient(pattern: str) -> Callable[[str], Iterator[Scanned]]:
    """Any percent sign that the pattern does not match is text."""

    def scan(text: str) -> Iterator[Scanned]:
        for match in re.finditer(pattern, text, re.ASCII):
            yield Scanned(match.start(), match[0], (Taken(int(match[1]) if match[1].isdigit() else match[1]),))

    return scan


def _scan_digits(text: str) -> Iterator[Scanned]:
    for match in matches(_DIGIT, text, "%"):
        yield Scanned(match.start(), match[0], (Taken(int(match[1])),) if match[1] else ())


def _scan_shell(text: str) -> Iterator[Scanned]:
    for match in matches(_VARIABLE, text, "$", "only $name and ${name} are"):
        yield Scanned(match.start(), match[0], (Taken(match[1] or match[2]),))


def _scan_kuit(text: str) -> Iterator[Scanned]:
    """KDE's placeholders, in text that must be well-formed XML but for accelerators and KUIT's own entities."""
    from xml.parsers import expat

    parser = expat.ParserCreate()
    parser.UseForeignDTD(True)
    try:
        parser.Parse(f"<kuit>{_LOOSE_AMPERSAND.sub('&amp;', text)}</kuit>", True)
    except expat.ExpatError as error:
        raise FormatError(f"its markup is not well-formed XML: {expat.ErrorString(error.code)}") from None
    yield from _lenient(_KDE)(text)


def _leaves_simple_form(source: Signature, translation: Signature) -> str:
    """A source with only `%1` to `%9`, once each, may be formatted by the `arg` that knows no others."""

    def is_simple(reading: Signature) -> bool:
        return all(len(directive.text) == 2 for directive in reading.directives)

    return "has %L or two digits, and the source does not" if is_simple(source) and not is_simple(translation) else ""


GUESSED_QT = Format("qt", "%", _lenient(r"%L?([1-9]\d?|n(?![a-z]))"), syntax="qt")

FORMATS = (
    Format("qt", "%", _lenient(r"%L?(\d\d?)"), syntax="qt", omits="none", objects=_leaves_simple_form),
    Format("qt-plural", "%", _lenient(r"%L?(n)"), syntax="qt"),
    Format("kde", "%", _lenient(_KDE), syntax="qt", gaps=1, omits="one"),
    Format("kde-kuit", "%", _scan_kuit, syntax="qt", gaps=1, omits="one"),
    Format("smalltalk", "%", _scan_digits, syntax="qt"),
    Format("ycp", "%", _scan_digits, syntax="qt"),
    Format("sh", "$", _scan_shell, syntax="template"),
)
