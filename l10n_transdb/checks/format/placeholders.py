"""Whether a translation keeps the placeholders of its source, with a flag or without."""

import re
from collections.abc import Iterator
from dataclasses import replace

from l10n_transdb.checks.format.arguments import CHECK, Leeway, check_arguments, compare_keys, error, leeway_of
from l10n_transdb.model import Finding, Request, Severity
from l10n_transdb.syntax.directives import find_directives
from l10n_transdb.syntax.formats.braces import GUESSED_BRACES
from l10n_transdb.syntax.formats.known import FORMATS
from l10n_transdb.syntax.formats.positions import GUESSED_QT
from l10n_transdb.syntax.formats.printf import GUESSED_C, GUESSED_PYTHON
from l10n_transdb.syntax.message import Dialect, Directive
from l10n_transdb.syntax.templates import is_unmistakable


def check_placeholders(request: Request, translation: str, dialect: Dialect) -> Iterator[Finding]:
    source = request.text
    ours, theirs = find_directives(source, dialect), find_directives(translation, dialect)
    leeway = leeway_of(request, ours, find_directives(request.singular, dialect) if request.singular else None)
    formats = [FORMATS[name] for name in dialect.formats]
    yield from filter(None, (check_arguments(each, source, translation, leeway) for each in formats))
    signs = {each.sign for each in formats}
    if dialect.percent == "strftime":
        if not _written(theirs, "strftime"):
            yield Finding(CHECK, "warning", "the source is a date or time pattern, but the translation has no field")
    elif "%" not in signs and dialect.percent != "none":
        yield from _unread(_check_percents(source, translation, dialect, ours, theirs, leeway), dialect.declared)
    if "{" not in signs and _written(ours, "brace"):
        yield from _unread(_check_braces(source, translation, ours, theirs, leeway), dialect.braces == "declared")
    if "$" not in signs and (variables := _written(ours, "template")):
        yield from _check_variables(variables, _written(theirs, "template"), leeway)


def _unread(findings: Iterator[Finding], has_flag: bool) -> Iterator[Finding]:
    """A source that the language of its flag cannot read is not formatted by it, so nothing is sure to break."""
    return (replace(finding, severity="warning") if has_flag else finding for finding in findings)


def _written(directives: list[Directive], *syntaxes: str) -> dict[str, str]:
    return {directive.key: directive.text for directive in directives if directive.syntax in syntaxes}


def _check_percents(
    source: str, translation: str, dialect: Dialect, ours: list[Directive], theirs: list[Directive], leeway: Leeway
) -> Iterator[Finding]:
    if dialect.percent == "qt":
        yield from filter(None, [check_arguments(GUESSED_QT, source, translation, leeway, declared=False)])
        return
    wanted, given = _written(ours, "printf", "python"), _written(theirs, "printf", "python")
    language = GUESSED_PYTHON if dialect.fixed_order else GUESSED_C
    if not wanted:
        # Nothing shows that this message is formatted, so only an unmistakable placeholder counts.
        sure = {key: text for key, text in given.items() if text[-1] in "sd" and "%" not in source}
        yield from compare_keys({}, sure, leeway, "error", declared=False)
    elif (reading := language.read(source)).fault or len(reading.arguments) != _argument_count(ours):
        # The source is no valid format string as a whole, so a stray percent sign proves nothing.
        yield from compare_keys(wanted, given, leeway, "error", declared=False)
    elif dialect.fixed_order and "numbered" in language.read(translation).styles - reading.styles:
        yield error("the translation numbers its % placeholders, which Python cannot do")
    else:
        # Python prints any named value with "s".
        loosened = re.sub(r"(%\(\w+\))s", lambda named: wanted.get(named[1][2:-1], named[0]), translation)
        yield from filter(None, [check_arguments(language, source, loosened, leeway, declared=False)])


def _argument_count(directives: list[Directive]) -> int:
    return len({key for d in directives if d.syntax in ("printf", "python") for key in (d.key, *d.stars)})


def _check_braces(
    source: str, translation: str, ours: list[Directive], theirs: list[Directive], leeway: Leeway
) -> Iterator[Finding]:
    """Variables of other syntaxes are set aside, so that their braces do not count."""
    source, translation = _without_variables(source, ours), _without_variables(translation, theirs)
    if GUESSED_BRACES.read(source).fault:
        yield from compare_keys(_written(ours, "brace"), _written(theirs, "brace"), leeway, "warning", declared=False)
    else:
        yield from filter(None, [check_arguments(GUESSED_BRACES, source, translation, leeway, declared=False)])


def _without_variables(text: str, directives: list[Directive]) -> str:
    variables = [directive for directive in directives if directive.syntax == "template"]
    starts, ends = [0, *(each.end for each in variables)], [*(each.start for each in variables), len(text)]
    return " ".join(text[start:end] for start, end in zip(starts, ends, strict=True))


def _check_variables(ours: dict[str, str], theirs: dict[str, str], leeway: Leeway) -> Iterator[Finding]:
    severity: Severity = "error" if any(map(is_unmistakable, ours.values())) else "warning"
    if ours.keys() <= theirs.keys():
        theirs = {key: text for key, text in theirs.items() if key in ours or is_unmistakable(text)}
    yield from compare_keys(ours, theirs, leeway, severity, declared=False)
