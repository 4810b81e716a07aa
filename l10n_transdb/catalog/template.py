"""Writing templates, and bringing catalogs up to date with one."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from l10n_transdb.catalog.annotations import people_comments, read_annotation
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.plurals import language_rule, plural_rule
from l10n_transdb.catalog.states import holds_machine_text
from l10n_transdb.catalog.writer import render_catalog
from l10n_transdb.errors import CatalogError

_TOO_MANY_TO_DROP = 10
# No date, so that unchanged sources give an unchanged template.
_HEADER = (
    "Project-Id-Version: PACKAGE VERSION\n"
    "PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\n"
    "Last-Translator: \n"
    "Language-Team: \n"
    "Language: \n"
    "MIME-Version: 1.0\n"
    "Content-Type: text/plain; charset=UTF-8\n"
    "Content-Transfer-Encoding: 8bit\n"
)


def render_template(entries: Iterable[Entry]) -> bytes:
    """A .pot file of these messages, with no translations."""
    messages = [_blank(entry, 2) for entry in entries]
    return render_catalog(Catalog(Path("messages.pot"), [Entry("", (_HEADER,)), *messages]))


def new_catalog(path: Path, template: Catalog, language: str) -> Catalog:
    """A catalog that has only its header so far."""
    header = template.header or Entry("", (_HEADER,))
    catalog = Catalog(path, [Entry("", header.msgstr[:1], comments=header.comments)], newline=template.newline)
    catalog.chosen_language = language
    catalog.set_header_field("Language", language)
    catalog.set_header_field("Content-Type", "text/plain; charset=UTF-8")
    catalog.set_header_field("Plural-Forms", language_rule(language).text)
    return catalog


def merge_template(catalog: Catalog, template: Catalog) -> None:
    """Give the catalog the template's messages, in its order. Only equal keys match: nothing is guessed."""
    messages = template.messages
    in_use = {entry.key for entry in catalog.messages}
    if len(in_use) >= _TOO_MANY_TO_DROP and in_use.isdisjoint(entry.key for entry in messages):
        cause = f"it shares no message with {template.path}, so all its entries would become obsolete"
        raise CatalogError(f"{cause}; if that is the right template, merge it with msgmerge", catalog.path)
    forms = len(plural_rule(catalog).forms) if any(entry.msgid_plural for entry in messages) else 2
    known = {entry.key: entry for entry in catalog.entries if entry.obsolete}
    known |= {entry.key: entry for entry in catalog.messages}
    merged = [entry for entry in catalog.entries if entry.is_header]
    for message in messages:
        old = known.get(message.key)
        merged.append(_updated(old, message, forms, catalog.path) if old else _blank(message, forms))
    used = {id(known[message.key]) for message in messages if message.key in known}
    for entry in catalog.entries:
        if entry.is_header or id(entry) in used:
            continue
        if entry.obsolete:
            merged.append(entry)
        elif any(entry.msgstr) or people_comments(entry):
            merged.append(replace(entry, obsolete=True, references=(), extracted=()))
    catalog.entries, catalog.hints = merged, None


def _blank(message: Entry, forms: int) -> Entry:
    msgstr = ("",) * (1 if message.msgid_plural is None else forms)
    blank = replace(message, msgstr=msgstr, comments=people_comments(message), previous=(), line=0, raw=())
    return blank.with_fuzzy(False)


def _updated(old: Entry, message: Entry, forms: int, path: Path) -> Entry:
    msgstr, fuzzy = old.msgstr, old.fuzzy
    comments = old.comments
    if old.msgid_plural != message.msgid_plural:
        fuzzy = any(msgstr)
        if message.msgid_plural is None:
            # The other forms have no place now, but they are someone's work.
            if not holds_machine_text(old, path):
                comments += tuple(f"former plural: {text!r}" for text in msgstr[1:] if text)
            msgstr = msgstr[:1]
        elif old.msgid_plural is None:
            msgstr *= forms
    if old.obsolete and holds_machine_text(old, path):
        annotation = read_annotation(old, path)
        fuzzy = fuzzy or not (annotation and annotation.unreviewed)
    own = [flag for flag in old.flags if not flag.endswith("-format") and not flag.startswith("range:")]
    flags = tuple(dict.fromkeys([*own, *message.with_fuzzy(False).flags]))
    return replace(
        old,
        msgid_plural=message.msgid_plural,
        msgstr=msgstr,
        comments=comments,
        extracted=message.extracted,
        references=message.references,
        flags=old.flags if set(flags) == set(old.flags) else flags,
        obsolete=False,
    ).with_fuzzy(fuzzy)
