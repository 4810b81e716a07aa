"""Whether a translation takes the arguments of its source, as one format language reads the two."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from l10n_transdb.model import Finding, Request, Severity
from l10n_transdb.syntax.directives import is_numeric, is_percent_in_prose
from l10n_transdb.syntax.formats.base import ANY, Format, Signature, Types
from l10n_transdb.syntax.message import Directive

CHECK = "placeholders"
_Key = TypeVar("_Key", bound=int | str)


@dataclass(frozen=True, slots=True)
class Leeway:
    """What a plural form may leave out."""

    counts: Collection[str] = ()
    """The keys of the arguments that may be the count."""
    is_exact: bool = False
    """The form serves one number, so it need not show it."""


def leeway_of(request: Request, directives: list[Directive], singular: list[Directive] | None = None) -> Leeway:
    """The count is what the singular source does without, else any number, else any argument."""
    if request.count is None or request.singular == request.text:
        return Leeway()
    keys = {directive.key for directive in directives if directive.syntax != "escape"}
    unsaid = keys - {directive.key for directive in singular} if singular is not None else set()
    numbers = {directive.key for directive in directives if is_numeric(directive)}
    return Leeway(unsaid or numbers or keys, request.count_is_exact)


def error(message: str, source: str = "", target: str = "") -> Finding:
    return Finding(CHECK, "error", message, (source,) if source else (), (target,) if target else ())


def compare_keys(
    ours: Mapping[_Key, str], theirs: Mapping[_Key, str], leeway: Leeway, severity: Severity, *, declared: bool
) -> Iterator[Finding]:
    """Arguments lost and added. Each dictionary gives the written form of each argument."""
    missing = [key for key in ours if key not in theirs]
    lost = tuple(dict.fromkeys(ours[key] for key in missing))
    added = tuple(dict.fromkeys(text for key, text in theirs.items() if key not in ours))
    if lost and added:
        message = f"the translation has {', '.join(added)} where the source has {', '.join(lost)}"
    elif added:
        message = f"the translation has {', '.join(added)}, for which the source has no argument"
    elif lost:
        message = f"the translation lacks {', '.join(lost)}"
        if len(lost) == 1 and any(str(key) in leeway.counts for key in missing):
            if leeway.is_exact:
                return
            message += ", though this plural form serves more than one number"
            severity = severity if declared else "warning"
    else:
        return
    if leeway.is_exact and lost and (len(lost) > 1 or not any(str(key) in leeway.counts for key in missing)):
        message += "; a plural form may leave out only the count"
    yield Finding(CHECK, severity, message, lost, added)


def check_arguments(
    language: Format, source: str, translation: str, leeway: Leeway, *, declared: bool = True
) -> Finding | None:
    """The first thing that the language's library, or msgfmt on its behalf, would object to."""
    ours, theirs = language.read(source), language.read(translation)
    finding = next(_objections(language, ours, theirs, leeway, declared), None)
    prose = next((each.text for each in ours.directives if is_percent_in_prose(each, source)), None)
    if finding and prose:
        cause = f"the flag {language.name}-format makes a placeholder of '{prose}' in the source"
        return error(f"{cause}; write %% there, or flag the message no-{language.name}-format", prose)
    if finding and language.doubled and language.doubled in translation.replace(language.doubled * 2, ""):
        advice = f"a lone {language.doubled} hides what follows it, and is written {language.doubled * 2}"
        return Finding(CHECK, finding.severity, f"{finding.message}; {advice}", finding.source_words)
    return finding


def _objections(
    language: Format, ours: Signature, theirs: Signature, leeway: Leeway, declared: bool
) -> Iterator[Finding]:
    if theirs.fault:
        numbered = language.name == "python" and theirs.culprit[1:2].isdigit() and "$" in theirs.culprit
        fault = "Python cannot number % placeholders" if numbered else theirs.fault
        yield error(f"the translation cannot be formatted: {fault}", target=theirs.culprit)
    if theirs.foreign and not ours.foreign and declared:
        yield error(f"the translation has {theirs.foreign}, which msgfmt refuses", target=theirs.foreign)
    wanted, given = ({key: each.text for key, each in side.arguments.items()} for side in (ours, theirs))
    differing = wanted.keys() ^ given.keys()
    if leeway.is_exact:
        differing = {key for key in differing if key in given or str(key) not in leeway.counts} or differing
    is_harmless = language.tolerates is not None and all(language.tolerates(key, ours, theirs) for key in differing)
    differences = list(compare_keys(wanted, given, leeway, "warning" if is_harmless else "error", declared=declared))
    yield from (finding for finding in differences if finding.severity == "error")
    for key, argument in ours.arguments.items():
        other = theirs.arguments.get(key)
        if other is None and not is_harmless and not _may_omit(language, key, ours, theirs):
            yield error(f"the translation lacks {argument.text}, which cannot be left out here", argument.text)
        elif other is not None and not _fits(language, argument.types, other.types, leeway):
            place = f" (argument {key})" if isinstance(key, int) else ""
            message = f"the translation has {other.text} where the source has {argument.text}{place}"
            yield error(message, argument.text, other.text)
    if language.objects and (objection := language.objects(ours, theirs)):
        yield error(f"the translation {objection}")
    yield from differences


def _fits(language: Format, ours: Types, theirs: Types, leeway: Leeway) -> bool:
    """Python's `%.0s` takes an argument of any type and prints nothing, which is how a form hides its count."""
    return language.fits(ours, theirs) or (leeway.is_exact and language.hides and ANY in (ours, theirs))


def _may_omit(language: Format, key: int | str, ours: Signature, theirs: Signature) -> bool:
    if language.omits == "last":
        return not any(isinstance(other, int) and other > int(key) for other in theirs.arguments)
    return isinstance(key, str) if language.omits == "named" else language.omits != "none"
