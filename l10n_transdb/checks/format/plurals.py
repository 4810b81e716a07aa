"""Whether an entry's plural forms fit the catalog's rule, and take the arguments that they get at run time."""

from collections.abc import Iterator
from dataclasses import replace

from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.plurals import numbers_served, plural_rule, stated_rule
from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.model import Finding, Request
from l10n_transdb.syntax.directives import dialect_of

# msgfmt lets a plural form omit its number if fewer than this many of 0 to 1000 select it.
_MANY_NUMBERS = 5


def check_form(catalog: Catalog, entry: Entry, request: Request, text: str) -> list[Finding]:
    """Every form gets the arguments of msgid_plural at run time, whichever source it translates."""

    singular = None if entry.msgid == entry.msgid_plural else entry.msgid

    def against(source: str, exact: bool) -> list[Finding]:
        findings = check_format(replace(request, text=source, count_is_exact=exact, singular=singular), text, language)
        return [finding for finding in findings if finding.check == "placeholders"]

    plural, language = entry.msgid_plural or "", catalog.language or ""
    findings = against(plural, request.count_is_exact)
    if not findings:
        return []
    rule, count = plural_rule(catalog), request.count or 0
    few = len(rule.forms) > 1 and numbers_served(rule, count) < _MANY_NUMBERS
    if count == 1 and few and not dialect_of(plural, request.flags).formats and not against(entry.msgid, False):
        return []
    if len(rule.forms) > 1 and numbers_served(rule, count, request.flags) <= 1:
        return against(plural, True)
    if few and not against(plural, True):
        return [] if count == 1 else [replace(finding, severity="warning") for finding in findings]
    return findings


def check_forms(entry: Entry) -> Iterator[Finding]:
    if entry.msgid_plural is None:
        return
    if "" in entry.msgstr:
        yield Finding("plurals", "error", f"plural form {entry.msgstr.index('')} is empty")
    edges = {(source[:1] == "\n", source[-1:] == "\n") for source in (entry.msgid, entry.msgid_plural)}
    if len(edges) > 1:
        yield Finding("newlines", "error", "msgid and msgid_plural differ in a first or last newline")


def check_header(catalog: Catalog) -> tuple[Entry, Finding] | None:
    """One finding for all the entries that disagree with the header, and the first of them that is in use."""
    entries = [entry for entry in catalog.messages if entry.msgid_plural is not None and any(entry.msgstr)]
    needed = len(plural_rule(catalog).forms) if entries and stated_rule(catalog) else None
    wrong = [entry for entry in entries if len(entry.msgstr) != needed]
    if not wrong:
        return None
    subject = "the entry has" if len(wrong) == 1 else f"{len(wrong)} entries have"
    if needed is None:
        message = f"{subject} plural forms, but the header has no Plural-Forms"
    else:
        counts = " or ".join(map(str, sorted({len(entry.msgstr) for entry in wrong})))
        message = f"{subject} {counts} plural forms; the header asks for {needed}"
    return min(wrong, key=lambda entry: "fuzzy" in entry.flags), Finding("plurals", "error", message)
