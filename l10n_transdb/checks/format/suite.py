"""The format checks. The translator's last guard is these same checks: no candidate with an error is written."""

import re
from collections.abc import Iterator

from l10n_transdb.checks.format.branches import check_icu
from l10n_transdb.checks.format.markup import check_markup
from l10n_transdb.checks.format.placeholders import check_placeholders
from l10n_transdb.model import Finding, Request
from l10n_transdb.syntax.branches.wordings import ICU, notation_of, paired_wordings
from l10n_transdb.syntax.inline.code import URL
from l10n_transdb.syntax.message import Message, PartsError
from l10n_transdb.syntax.split import split, split_like

_FORMAT_SIGN = re.compile(r"[%{}$~]")
_ENDINGS = {
    mark: name
    for name, marks in {
        "a full stop": ".。．｡।॥۔։።။។",
        "a question mark": "?？؟\u037e፧",
        "an exclamation mark": "!！",
        "a colon": ":：፦៖",
        "an ellipsis": "…⋯",
    }.items()
    for mark in marks
}
# Scripts that have their own habits, whatever the language: Greek asks with ";", Thai and Lao end on nothing.
_GREEK_QUESTION = re.compile(r"[\u0370-\u03ff][^.;]*;\Z")
_UNPUNCTUATED = re.compile(r"[\u0e00-\u0fff]")
_CLOSERS = re.compile(r"""[\s"'”’“»«」』)）\]]+\Z""")


def check_format(request: Request, translation: str, language: str) -> list[Finding]:
    """Findings on the form of a translation into `language`. Only what breaks at run time is an error.

    >>> [f.message for f in check_format(Request("Delete %(name)s?"), "%(nom)s を削除しますか？", "ja")]
    ['the translation has %(nom)s where the source has %(name)s']
    """
    if not translation:
        return []
    findings = list(_check_edges(request.text, translation))
    try:
        if (notation := notation_of(request)) is None:
            return [*findings, *_check_text(request, translation)]
        if notation is ICU:
            findings += check_icu(request.text, translation, language)
        else:
            findings += check_placeholders(request, translation, split(request.text, request.flags).dialect)
        for wording, text in paired_wordings(request, translation, language):
            findings += (finding for finding in _check_text(wording, text) if finding.check != "placeholders")
    except PartsError as error:
        findings.append(Finding("limits", "error", error.cause))
    return list(dict.fromkeys(findings))


def _check_text(request: Request, translation: str) -> Iterator[Finding]:
    source = split(request.text, request.flags)
    target = split_like(translation, source)
    if source.parts or source.dialect.formats or _FORMAT_SIGN.search(translation + request.text):
        yield from check_placeholders(request, translation, source.dialect)
    yield from check_markup(request.text, translation, source, target)
    if source.parts:
        yield from _check_urls(request.text, translation)
    yield from _check_accelerator(source, target)
    yield from _check_ending(source, target)


def _check_edges(source: str, translation: str) -> Iterator[Finding]:
    for verb, ours, theirs in (("begin", source[:1], translation[0]), ("end", source[-1:], translation[-1])):
        if (ours == "\n") != (theirs == "\n"):
            has, lacks = ("source", "translation") if ours == "\n" else ("translation", "source")
            yield Finding("newlines", "error", f"the {has} {verb}s with a newline and the {lacks} does not")
        elif ours.isspace() != theirs.isspace() and theirs not in "：。、，":
            has, lacks = ("source", "translation") if ours.isspace() else ("translation", "source")
            yield Finding("whitespace", "info", f"the {has} {verb}s with a space and the {lacks} does not")
    if "\n\n" in source.strip() and "\n" not in translation.strip():
        yield Finding("newlines", "info", "the source has several paragraphs and the translation has one")


def _check_urls(source: str, translation: str) -> Iterator[Finding]:
    given = URL.findall(translation)
    for url in URL.findall(source):
        if _bare(url) in _bare(translation):
            continue
        site = _site(url)
        same_site = next((other for other in given if _site(other) == site), "")
        if same_site or "." not in site or site.startswith("example."):
            # A page in the reader's language, or a made-up address whose words were translated.
            yield Finding("urls", "info", f"{url} was changed", (url,), (same_site,) if same_site else ())
        else:
            yield Finding("urls", "warning", f"the translation lacks {url}", (url,), tuple(given))


def _bare(text: str) -> str:
    return re.sub(r"(?<=%)\d\$", "", text)


def _site(url: str) -> str:
    host = re.split(r"[/:?#]", url.split("://")[-1])[0]
    return ".".join(host.lower().split(".")[-2:])


def _check_accelerator(source: Message, target: Message) -> Iterator[Finding]:
    ours, theirs = source.accelerator, target.accelerator
    if ours and re.search(rf"\t.*{re.escape(ours[0])}\w", target.trailing):
        yield Finding("accelerators", "info", "the accelerator stands in the shortcut, after the tab")
    elif ours and not theirs:
        yield Finding("accelerators", "info", f"the source has the accelerator {ours} and the translation has none")
    elif theirs and not ours and theirs[0] not in "".join((source.masked, *(part.text for part in source.parts))):
        yield Finding("accelerators", "info", f"the translation has the accelerator {theirs} and the source has none")
    elif ours and ours[0] != theirs[0]:
        yield Finding("accelerators", "info", f"the source marks its accelerator with {ours[0]}, not {theirs[0]}")
    elif ours and len(target.cut[1]) > 1 and ours.isascii() and ours.lower() != theirs.lower():
        yield Finding("accelerators", "info", f"the source has the accelerator {ours} and the translation {theirs}")
    elif ours and re.search(re.escape(ours[0]) + r"\w", target.masked) and ours[0] not in source.masked:
        yield Finding("accelerators", "info", "the translation has more than one accelerator")


def _check_ending(source: Message, target: Message) -> Iterator[Finding]:
    ours, theirs = _ending(source), _ending(target)
    if ours == theirs or source.is_time_pattern:
        return
    if not theirs and ours in ("a full stop", "a question mark") and _UNPUNCTUATED.search(target.masked):
        return
    if ours and theirs:
        message = f"the source ends with {ours} and the translation with {theirs}"
    else:
        has, lacks = ("source", "translation") if ours else ("translation", "source")
        message = f"the {has} ends with {ours or theirs} and the {lacks} does not"
    yield Finding("punctuation", "info", message)


def _ending(message: Message) -> str:
    text = message.masked[-200:]
    while text and (part := message.part_of(text[-1])) and part.kind in ("close", "void"):
        text = text[:-1].rstrip()
    if not text[-1:].isalnum():
        text = _CLOSERS.sub("", text)
    if text.endswith(("...", "。。。", "・・・")):
        return "an ellipsis"
    if text.endswith(";") and _GREEK_QUESTION.search(text):
        return "a question mark"
    return _ENDINGS.get(text[-1:], "")
