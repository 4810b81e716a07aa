"""Writing templates, and starting catalogs from them."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from l10n_transdb.catalog.annotations import people_comments
from l10n_transdb.catalog.layout import gettext_spelling, place_language
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.plurals import language_rule
from l10n_transdb.catalog.writer import render_catalog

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
    messages = [blank_entry(entry, 2) for entry in entries]
    return render_catalog(Catalog(Path("messages.pot"), [Entry("", (_HEADER,)), *messages]))


def new_catalog(path: Path, template: Catalog, language: str) -> Catalog:
    """A catalog that has only its header so far."""
    header = template.header or Entry("", (_HEADER,))
    catalog = Catalog(path, [Entry("", header.msgstr[:1], comments=header.comments)], newline=template.newline)
    catalog.chosen_language = language
    shown = place_language(path)
    catalog.set_header_field("Language", gettext_spelling(shown[1]) if shown and shown[0] == language else language)
    catalog.set_header_field("Content-Type", "text/plain; charset=UTF-8")
    catalog.set_header_field("Plural-Forms", language_rule(language).text)
    return catalog


def blank_entry(message: Entry, forms: int) -> Entry:
    msgstr = ("",) * (1 if message.msgid_plural is None else forms)
    blank = replace(message, msgstr=msgstr, comments=people_comments(message), previous=(), line=0, raw=())
    return blank.with_fuzzy(False)
