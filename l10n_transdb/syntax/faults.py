"""Why a source cannot be translated safely. Such a message is named, not guessed at."""

import re

from l10n_transdb.model import Request
from l10n_transdb.syntax.branches.tree import QUOTED_WORDS
from l10n_transdb.syntax.branches.wordings import ICU, notation_of
from l10n_transdb.syntax.formats.known import declared_formats, unknown_formats
from l10n_transdb.syntax.message import Message

_NO_CONVERSION = re.compile(r"(?<![\d%])%\([A-Za-z_]\w*+\)(?![-+#\d.]*+[hlL]?[diouxXeEfFgGcrsa]| \d)")
_WORDED_DIRECTIVE = re.compile(r"~[\d,:@#v]*+[\[{].*?(?<![~:@\d])[A-Za-z]{2}", re.DOTALL)


def source_fault(request: Request, message: Message) -> str:
    """
    >>> from l10n_transdb.syntax.split import split
    >>> source_fault(Request("At most %(max) words"), split("At most %(max) words"))
    'the source is malformed: %(max) lacks a conversion letter, as in %(max)s'
    """
    text, flags = request.text, request.flags
    if unknown := unknown_formats(flags):
        return f"the flag {unknown[0]} names a format that is not known, so its placeholders cannot be kept"
    is_python = message.dialect.percent == "printf" and "d" not in message.dialect.formats
    if is_python and (bare := _NO_CONVERSION.search(text)):
        return f"the source is malformed: {bare[0]} lacks a conversion letter, as in {bare[0]}s"
    for language in () if notation_of(request) is ICU else declared_formats(flags):
        signature = language.read(text)
        if signature.fault and not message.is_time_pattern:
            return f"the source is malformed as {language.name}-format: {signature.fault}"
        for directive in signature.directives:
            if language.doubled and directive.syntax == "escape" and QUOTED_WORDS.search(directive.text):
                sign = language.doubled
                return f"the source is malformed: a lone {sign} hides the placeholder after it; write {sign}{sign}"
            if language.sign == "~" and _WORDED_DIRECTIVE.match(directive.text):
                return f"the words inside {directive.text[:30]} cannot be translated"
    return ""
