"""What an engine may not write, though a person may: `check` gives no error for these."""

import re
from collections.abc import Iterable

from l10n_transdb.checks.format.markup import lost_parts
from l10n_transdb.model import Finding, Request
from l10n_transdb.syntax.branches.wordings import notation_of, paired_wordings
from l10n_transdb.syntax.directives import is_percent_in_prose
from l10n_transdb.syntax.formats.known import FORMATS
from l10n_transdb.syntax.split import split, split_like

_WORD = re.compile(r"(?<![\w.-])[A-Za-z][a-z]+(?![\w.-]\w)")


def unfit_for_tools(request: Request, text: str) -> str:
    """Why `pybabel compile` would refuse the text. It is stricter than msgfmt about conversion letters."""
    if "python-format" not in request.flags or "%" not in request.text:
        return ""
    from babel.messages.catalog import Message, TranslationError
    from babel.messages.checkers import python_format

    try:
        python_format(None, Message(request.text, text))
    except TranslationError as objection:
        directives = FORMATS["python"].read(request.text).directives
        if prose := next((each.text for each in directives if is_percent_in_prose(each, request.text)), None):
            return f"the flag python-format makes a placeholder of '{prose}' in the source; write %% there"
        return f"pybabel would refuse it: {objection}"
    return ""


def unfit_for_engines(request: Request, text: str, findings: Iterable[Finding]) -> str:
    """Syntax that was lost or changed without breaking anything."""
    for finding in findings:
        if finding.severity == "warning" and finding.check in ("placeholders", "markup"):
            return finding.message
    if notation_of(request):
        return ""
    source = split(request.text, request.flags)
    for part in lost_parts(source, split_like(text, source)) if source.parts else ():
        kept = part.text.partition("=")[0] if part.name == "option" else part.text
        if part.kind == "code" and part.name not in ("path", "keys", "url") and kept not in text:
            return f"the translation lacks {part.text}"
    return ""


def is_copied(request: Request, text: str, language: str) -> bool:
    """Whether a text of several words, or any such branch of it, is the source's own."""
    pairs = paired_wordings(request, text, language) if notation_of(request) else [(request, text)]
    for own, translation in pairs:
        source = split(own.text, own.flags)
        words = _WORD.findall(source.masked)
        is_prose = len(words) > 2 and any(word.islower() for word in words[1:])
        if is_prose and _letters(split_like(translation, source).masked) == _letters(source.masked):
            return True
    return False


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text)).lower()
