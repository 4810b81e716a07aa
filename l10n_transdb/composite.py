"""Messages that hold several texts: branches, and words in the attributes of tags. Each is translated on its own."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from html import escape, unescape

from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.checks.review import merged
from l10n_transdb.engines.protocol import Analysed
from l10n_transdb.model import Request, Translation
from l10n_transdb.syntax.branches.wordings import Branches, Notation
from l10n_transdb.syntax.message import PartsError

Translate = Callable[[Request], Translation]

_WORDED_ATTRIBUTE = re.compile(r"""(\s(?:alt|title|placeholder|aria-label)=(["']))([^"'<>]*[a-z]{2}[^"'<>]*)\2""")
_UNTRANSLATED_CAP = 0.5


def translate_branches(
    source: Analysed, notation: Notation, languages: tuple[str, str], translate: Translate
) -> Translation:
    """Every wording must be translated, and the whole is as sure as the weakest."""
    try:
        branches = Branches(source.request, notation, *languages)
    except PartsError as error:
        return Translation("", reason=f"the source cannot be read as a message with branches: {error.cause}")
    requests = [wording.request for wording in branches.wordings]
    answers = {request: translate(request) for request in dict.fromkeys(requests) if request.text.strip()}
    source.trace("branches", (f"{request.text} -> {answer.text}" for request, answer in answers.items()))
    if failed := next((answer for answer in answers.values() if not answer.text), None):
        return Translation("", reason=failed.reason)
    try:
        text = branches.assemble(
            [answers[request].text if request in answers else request.text for request in requests]
        )
    except PartsError as error:
        return Translation("", reason=error.cause)
    findings = check_format(source.request, text, languages[1])
    if broken := next((finding for finding in findings if finding.severity == "error"), None):
        return Translation("", reason=broken.message)
    parts = list(answers.values()) or [Translation(text, 1.0, "copy")]
    return replace(_whole(text, parts), review=merged(findings, [part.review for part in parts]))


def translate_attributes(source: Analysed, translation: Translation, translate: Translate) -> Translation:
    """The same translation, with the words of `title`, `alt` and their kin translated too."""
    if translation.origin == "memory":
        return translation
    parts, text = [translation], translation.text
    for tag in dict.fromkeys(part.text for part in source.message.parts if part.text[:1] == "<" and part.text in text):
        for match in _WORDED_ATTRIBUTE.finditer(tag):
            words = unescape(match[3])
            if re.search(r"[%{$~]", words):
                continue
            answer = translate(Request(words, source.request.context))
            parts.append(answer if answer.text else Translation(words, _UNTRANSLATED_CAP, unknown=(words,)))
            written = escape(answer.text, quote=False).replace(match[2], "’" if match[2] == "'" else "&quot;")
            written = written.replace("'", "’") if "java" in source.message.dialect.formats else written
            text = text.replace(match[0], match[1] + (written or match[3]) + match[2])
    if len(parts) == 1:
        return translation
    whole = _whole(text, parts)
    return replace(translation, text=text, confidence=whole.confidence, unknown=whole.unknown, alternatives=())


def _whole(text: str, parts: Sequence[Translation]) -> Translation:
    weakest = min(parts, key=lambda part: (part.origin in ("memory", "copy"), part.confidence))
    unknown = tuple(dict.fromkeys(word for part in parts for word in part.unknown))
    return Translation(text, min(part.confidence for part in parts), weakest.origin, unknown=unknown)
