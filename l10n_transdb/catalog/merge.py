"""Bringing a catalog up to date with a template, with the smallest change that does it."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from l10n_transdb.catalog.annotations import people_comments, read_annotation
from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.plurals import plural_rule
from l10n_transdb.catalog.reader import DOMAIN_LINE
from l10n_transdb.catalog.references import Coverage, ReferenceStyle, split_reference
from l10n_transdb.catalog.rewording import find_rewordings, reworded
from l10n_transdb.catalog.states import holds_machine_text, is_approved
from l10n_transdb.catalog.template import blank_entry
from l10n_transdb.errors import CatalogError

MAX_OBSOLETE = 0.25
"""The share of a catalog's translations that may become obsolete at once, unless the user sets another."""

_ALWAYS_ALLOWED = 4
_ENOUGH_TO_BE_SORTED = 8
_FILES_NAMED = 3
_ROLE = "role: "


@dataclass(frozen=True, slots=True)
class MergeRules:
    max_obsolete: float = MAX_OBSOLETE
    coverage: Coverage | None = None
    source_language: str = "en"


@dataclass(frozen=True, slots=True)
class Merge:
    """What a merge did."""

    obsolete: int = 0
    reworded: frozenset[Key] = field(default_factory=frozenset)
    """The new messages that took the translation of an older wording."""


def merge_template(catalog: Catalog, template: Catalog, rules: MergeRules, model: Catalog | None = None) -> Merge:
    """Give the catalog the template's messages. A new catalog cites its sources as `model` does."""
    if split := next((entry for entry in catalog.messages if any(map(DOMAIN_LINE.fullmatch, entry.raw))), None):
        cause = "a `domain` line starts another domain here, and a template is for one; give each a file of its own"
        raise CatalogError(cause, catalog.path, split.line)
    messages, style = template.messages, ReferenceStyle(model or catalog, rules.coverage)
    wanted = {message.key for message in messages}
    known = {entry.key: entry for entry in catalog.entries if entry.obsolete}
    known |= {entry.key: entry for entry in catalog.messages}
    missing = [entry for entry in catalog.messages if entry.key not in wanted]
    kept = _with_unread_source(catalog, missing, style, rules.coverage)
    leaving = [entry for entry in missing if entry.key not in kept]
    rewordings = find_rewordings(
        [message for message in messages if message.key not in known],
        [entry for entry in leaving if is_approved(entry, catalog.path)],
    )
    _refuse_unusual_loss(catalog, leaving, {old.key for old in rewordings.values()}, template.path, rules.max_obsolete)

    forms = len(plural_rule(catalog).forms) if any(message.msgid_plural for message in messages) else 2
    update = _Update(catalog.path, forms, style, rules.coverage, catalog.language not in (None, rules.source_language))
    entries = {message.key: update.entry(message, known.get(message.key)) for message in messages}
    entries |= {key: reworded(entries[key], old) for key, old in rewordings.items()}
    staying = [entry.key for entry in catalog.messages if entry.key in wanted or entry.key in kept]
    retired = [
        replace(entry, obsolete=True, references=(), extracted=())
        for entry in leaving
        if any(entry.msgstr) or people_comments(entry)
    ]
    revived = {id(known[key]) for key in wanted if key in known}
    catalog.entries = [
        *(entry for entry in catalog.entries if entry.is_header),
        *(entries.get(key) or known[key] for key in _in_order(staying, list(entries))),
        *retired,
        *(entry for entry in catalog.entries if entry.obsolete and id(entry) not in revived),
    ]
    catalog.hints = None
    return Merge(sum(any(entry.msgstr) for entry in retired), frozenset(rewordings))


def _with_unread_source(
    catalog: Catalog, missing: Sequence[Entry], style: ReferenceStyle, coverage: Coverage | None
) -> set[Key]:
    """Of the entries that the template lacks, those that may be in use all the same."""
    sources = {entry.key: style.unread(entry.references) for entry in missing}
    if coverage and not coverage.is_complete:
        sources |= {entry.key: ["a file that was passed over"] for entry in missing if not entry.references}
    kept = {key for key, places in sources.items() if places}
    if count := sum(entry.key in kept and any(entry.msgstr) for entry in missing):
        files = list(dict.fromkeys(split_reference(place)[0] for places in sources.values() for place in places))
        named = ", ".join(files[:_FILES_NAMED]) + (" and others" if len(files) > _FILES_NAMED else "")
        catalog.notices.append(
            f"{count} kept in use, as their source was not read ({named}); add it to the sources, "
            "or to `exclude` to let them go"
        )
    return kept


def _refuse_unusual_loss(
    catalog: Catalog, leaving: Sequence[Entry], carried_over: set[Key], template: Path, limit: float
) -> None:
    def is_work(entry: Entry) -> bool:
        return any(entry.msgstr) and not holds_machine_text(entry, catalog.path)

    lost = [entry for entry in leaving if entry.key not in carried_over and is_work(entry)]
    if len(lost) > _ALWAYS_ALLOWED and len(lost) > limit * (total := sum(map(is_work, catalog.messages))):
        extent = f"it shares no message with {template}, so all" if len(leaving) == len(catalog.messages) else len(lost)
        cause = f"{extent} of its {total} translations would become obsolete, such as {lost[0].msgid[:40]!r}"
        advice = "check the template, sources and keywords, or allow it with --max-obsolete 1"
        raise CatalogError(f"{cause}; {advice}", catalog.path, lost[0].line)


def _in_order(staying: list[Key], template: list[Key]) -> list[Key]:
    """The catalog's own order, with each new message after the one that it follows in the template."""
    present, texts = set(staying), [msgid for _, msgid in staying]
    is_sorted = len(texts) >= _ENOUGH_TO_BE_SORTED and texts == sorted(texts)
    places = {key: index + 1 for index, key in enumerate(staying)}
    arriving: dict[int, list[Key]] = defaultdict(list)
    place = 0
    for key in sorted(template, key=lambda key: key[1]) if is_sorted else template:
        if key in present:
            place = places[key]
        else:
            arriving[bisect(texts, key[1]) if is_sorted else place].append(key)
    return arriving[0] + [each for key in staying for each in (key, *arriving[places[key]])]


@dataclass(frozen=True, slots=True)
class _Update:
    path: Path
    forms: int
    style: ReferenceStyle
    coverage: Coverage | None
    is_translated: bool
    """False for a template, and for a catalog in the source language: roles would only fill their diffs."""

    def entry(self, message: Entry, old: Entry | None) -> Entry:
        references = self.style.spell(message.references)
        if old is None:
            extracted = _notes(message) if self.coverage and not self.is_translated else message.extracted
            return replace(blank_entry(message, self.forms), references=references, extracted=extracted)
        references += tuple(place for place in self.style.unread(old.references) if place not in references)
        entry = replace(
            old,
            extracted=self._extracted(message, old),
            references=old.references if set(references) == set(old.references) else references,
            flags=self._flags(message, old),
            obsolete=False,
        )
        if old.msgid_plural != message.msgid_plural:
            entry = self._with_plural(entry, message.msgid_plural)
        if old.obsolete and holds_machine_text(old, self.path):
            annotation = read_annotation(old, self.path)
            return entry.with_fuzzy(entry.fuzzy or not (annotation and annotation.unreviewed))
        return entry

    def _with_plural(self, old: Entry, plural: str | None) -> Entry:
        msgstr, comments = old.msgstr, old.comments
        if plural is None:
            # The other forms have no place now, but they are someone's work.
            if not holds_machine_text(old, self.path):
                comments += tuple(f"former plural: {text!r}" for text in msgstr[1:] if text)
            msgstr = msgstr[:1]
        elif old.msgid_plural is None:
            msgstr *= self.forms
        return replace(old, msgid_plural=plural, msgstr=msgstr, comments=comments).with_fuzzy(any(old.msgstr))

    def _extracted(self, message: Entry, old: Entry) -> tuple[str, ...]:
        notes, before = _notes(message), _notes(old)
        # The project's own extractor may keep comments of other tags, and may wrap them.
        is_unknown_kind = (
            self.coverage and before and not notes and not before[0].startswith(self.coverage.comment_tags)
        )
        if is_unknown_kind or " ".join(notes).split() == " ".join(before).split():
            notes = before
        takes_role = _roles(old) or (self.is_translated and not any(old.msgstr)) or old.obsolete
        extracted = notes + (_roles(message) if takes_role else ())
        return old.extracted if sorted(extracted) == sorted(old.extracted) else extracted

    def _flags(self, message: Entry, old: Entry) -> tuple[str, ...]:
        stated = message.with_fuzzy(False).flags
        own = [flag for flag in old.flags if not flag.endswith("-format") and not flag.startswith("range:")]
        if self.coverage and old.msgid_plural == message.msgid_plural:
            # Extractors guess differently at the same text, so only a flag that the source denies is news.
            denied = {flag.removeprefix("no-") for flag in stated if flag.startswith("no-")}
            has_say = len(own) < len(old.flags) or any(old.msgstr) or not self.is_translated
            if has_say and denied.isdisjoint(old.flags):
                return old.flags
        flags = tuple(dict.fromkeys([*own, *stated]))
        return old.flags if set(flags) == set(old.flags) else flags


def _notes(entry: Entry) -> tuple[str, ...]:
    return tuple(line for line in entry.extracted if not line.startswith(_ROLE))


def _roles(entry: Entry) -> tuple[str, ...]:
    return tuple(line for line in entry.extracted if line.startswith(_ROLE))
