"""Whether a translation takes the same arguments as its source."""

import re
from collections.abc import Iterator

from l10n_transdb.checks.format.printf import PrintfArguments, grammar_of, read_printf
from l10n_transdb.model import Finding, Request, Severity
from l10n_transdb.syntax.directives import find_directives
from l10n_transdb.syntax.message import Dialect, Directive

CHECK = "placeholders"
_SHELL_VARIABLE = re.compile(r"\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\})|\$", re.ASCII)


def check_placeholders(request: Request, translation: str, dialect: Dialect) -> Iterator[Finding]:
    ours, theirs = find_directives(request.text, dialect), find_directives(translation, dialect)
    also_printf = dialect.percent == "strftime" and dialect.declared
    if dialect.percent == "printf" or (also_printf and not read_printf(request.text, grammar_of(request.flags)).fault):
        yield from _check_printf(request, translation, dialect, ours, theirs)
    elif dialect.percent == "qt":
        yield from _check_qt(request, translation)
    elif dialect.percent == "strftime" and not _of("strftime", theirs):
        yield Finding(CHECK, "warning", "the source is a date or time pattern, but the translation has no field")
    if dialect.braces == "declared" or _of("brace", ours):
        yield from _check_braces(request, translation, dialect, ours, theirs)
    if "sh-format" in request.flags:
        yield from _check_shell(request, translation)
    elif variables := _variables(ours):
        # Help texts mention $HOME or $name without anything replacing them.
        sure = any("{" in text for text in variables.values())
        yield from _compare(request, variables, _variables(theirs), "error" if sure else "warning", declared=False)


def _of(syntax: str, directives: list[Directive]) -> list[Directive]:
    return [directive for directive in directives if directive.syntax == syntax]


def _variables(directives: list[Directive]) -> dict[str, str]:
    return {directive.key: directive.text for directive in _of("template", directives)}


def _error(message: str, source: str = "", target: str = "") -> Finding:
    return Finding(CHECK, "error", message, (source,) if source else (), (target,) if target else ())


def _compare(
    request: Request, ours: dict[str, str], theirs: dict[str, str], severity: Severity = "error", *, declared: bool
) -> Iterator[Finding]:
    """Arguments lost and added. Each dictionary gives the written form of each argument."""
    lost = tuple(text for key, text in ours.items() if key not in theirs)
    added = tuple(text for key, text in theirs.items() if key not in ours)
    if lost and added:
        message = f"the translation has {', '.join(added)} where the source has {', '.join(lost)}"
    elif added:
        message = f"the translation has {', '.join(added)}, for which the source has no argument"
    elif lost:
        message = f"the translation lacks {', '.join(lost)}"
        if request.count is not None and len(lost) == 1:
            if request.count_is_exact:
                return
            message += ", though this plural form serves more than one number"
            severity = severity if declared else "warning"
        elif request.count_is_exact and not request.flags & {"kde-format", "qt-format"}:
            severity = "warning"
    else:
        return
    yield Finding(CHECK, severity, message, lost, added)


def _check_printf(
    request: Request, translation: str, dialect: Dialect, ours: list[Directive], theirs: list[Directive]
) -> Iterator[Finding]:
    def formats(directives: list[Directive]) -> dict[str, str]:
        return {d.key: d.text for d in directives if d.syntax in ("printf", "python")}

    grammar = grammar_of(request.flags)
    source = read_printf(request.text, grammar)
    if not dialect.declared and not formats(ours):
        # Nothing shows that this message is formatted, so only an unmistakable placeholder counts.
        if "%" not in request.text:
            sure = {key: text for key, text in formats(theirs).items() if text[-1] in "sd"}
            yield from _compare(request, {}, sure, declared=False)
        return
    if source.fault or (not dialect.declared and len(source.arguments) != _argument_count(ours)):
        # The source is no valid format string as a whole, so a stray percent sign proves nothing.
        yield from _compare(request, formats(ours), formats(theirs), declared=False)
        return
    target = read_printf(translation, grammar)
    if target.fault:
        numbered = grammar == "python" and re.match(r"%\d+\$", target.culprit)
        fault = "Python cannot number % placeholders" if numbered else target.fault
        yield _error(f"the translation cannot be formatted: {fault}", target=target.culprit)
    elif target.loose_percent and not source.loose_percent:
        yield _error("the translation has a lone %; a percent sign is written %%", target=target.loose_percent)
    elif target.numbered and not source.numbered and dialect.fixed_order and grammar == "any":
        yield _error("the translation numbers its % placeholders, which Python cannot do")
    else:
        yield from _check_arguments(request, source, target, grammar, dialect)


def _argument_count(directives: list[Directive]) -> int:
    return len({key for d in directives if d.syntax in ("printf", "python") for key in (d.key, *d.stars)})


def _check_arguments(
    request: Request, source: PrintfArguments, target: PrintfArguments, grammar: str, dialect: Dialect
) -> Iterator[Finding]:
    ours = {key: argument.text for key, argument in source.arguments.items()}
    theirs = {key: argument.text for key, argument in target.arguments.items()}
    differences = list(_compare(request, ours, theirs, declared=dialect.declared))
    yield from differences
    if any(finding.severity == "error" for finding in differences):
        return
    is_python = grammar == "python" or (grammar == "any" and dialect.fixed_order and not dialect.declared)
    for key, wanted in source.arguments.items():
        given = target.arguments.get(key)
        if given is None:
            # Only the last of C's arguments may go unused, and none of Python's unnamed ones.
            if key.isdigit() and (is_python or any(int(other) > int(key) for other in theirs)):
                yield _error(f"the translation lacks {wanted.text}, which cannot be left out here", wanted.text)
        elif given.type != wanted.type and not (grammar == "any" and key[0] == "(" and given.type == "string"):
            message = f"the translation has {given.text} where the source has {wanted.text}"
            yield _error(message + (f" (argument {key})" if key.isdigit() else ""), wanted.text, given.text)
            return


def _check_qt(request: Request, translation: str) -> Iterator[Finding]:
    declared = any(flag.startswith(("qt-", "kde-")) for flag in request.flags)
    pattern = r"%([1-9]\d*)" if "kde-format" in request.flags else r"%L?(\d\d?|n(?![a-z]))"
    if not declared:
        pattern = r"%L?([1-9]\d?|n(?![a-z]))"
    ours, theirs = (
        {match[1]: match[0] for match in re.finditer(pattern, text)} for text in (request.text, translation)
    )
    yield from _compare(request, ours, theirs, declared=declared)
    simple = all(len(text) == 2 for text in ours.values())
    if "qt-format" in request.flags and simple and (localized := re.search(r"%L\d", translation)):
        yield _error(f"the translation has {localized[0]}, but the source has no %L placeholder", target=localized[0])


def _check_shell(request: Request, translation: str) -> Iterator[Finding]:
    ours, theirs = (
        {match[1] or match[2] or "": match[0] for match in _SHELL_VARIABLE.finditer(text)}
        for text in (request.text, translation)
    )
    if "" in theirs and "" not in ours:
        yield _error("the translation has a $ that starts no variable", target="$")
    else:
        yield from _compare(request, ours, theirs, declared=True)


def _check_braces(
    request: Request, translation: str, dialect: Dialect, ours: list[Directive], theirs: list[Directive]
) -> Iterator[Finding]:
    declared = dialect.braces == "declared"
    source, target = _of("brace", ours), _of("brace", theirs)
    tolerated = _stray_brace(request.text, ours)
    well_formed = not tolerated or (declared and tolerated == "}")
    if well_formed and (stray := _stray_brace(translation, theirs)) not in ("", tolerated):
        yield _error(f"the translation has a {stray} that belongs to no placeholder", target=stray)
        return
    if len({field.implicit for field in target if field.key.isdigit()}) > 1:
        yield _error("the translation mixes {} with numbered placeholders")
        return
    # msgfmt wants each field letter for letter, in the strings that it can read.
    literal = declared and well_formed and not any(field.implicit or "!" in field.text for field in source)

    def arguments(fields: list[Directive]) -> dict[str, str]:
        return {f.text if literal else _looked_up(f): f.text for f in fields}

    severity: Severity = "error" if declared or well_formed else "warning"
    if differences := list(_compare(request, arguments(source), arguments(target), severity, declared=declared)):
        yield from differences
        return
    known = {(field.key, field.conversion) for field in source}
    for field in target:
        if field.conversion and (field.key, field.conversion) not in known:
            yield _error(f"{field.text} asks for a type that the source does not promise", target=field.text)


def _looked_up(field: Directive) -> str:
    """A field's argument with its attributes and indexes: `0.name` for `{.name!r}`."""
    path = re.split(r"[!:}]", field.text[1:])[0]
    return field.key + path if field.implicit else path


def _stray_brace(text: str, directives: list[Directive]) -> str:
    for directive in reversed(directives):
        text = text[: directive.start] + text[directive.end :]
    return next((brace for brace in "{}" if brace in text), "")
