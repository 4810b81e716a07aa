"""What becomes of each decision, given the catalog as it is now and the decisions before it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest
from unicodedata import normalize

from l10n_transdb.catalog.annotations import (
    REJECTED,
    Annotation,
    read_annotation,
    source_sum,
    text_sum,
    with_annotation,
)
from l10n_transdb.catalog.model import Catalog, Entry, Key
from l10n_transdb.catalog.states import entry_state, store_human_text
from l10n_transdb.reports.decisions import Decision, standing_of, unstorable_character
from l10n_transdb.workflow.review.breakage import Breakage

_STANDINGS = {"human": "approved by a person", "machine": "machine text", "fuzzy": "fuzzy"}
_VERBS = {"accept": "accepts", "edit": "writes", "reject": "rejects"}


@dataclass(frozen=True, slots=True)
class ApplyRules:
    ignore: Collection[str] = ()
    """Checks that are switched off."""
    replace_machine: bool = False
    """Approved text is written even where an entry has since been emptied or given other machine text."""
    dry_run: bool = False


@dataclass(frozen=True, slots=True)
class Ruling:
    outcome: str
    """The action that was carried out, or already, conflict, skipped or refused."""
    cause: str = ""
    """Why it was not carried out, or what should not pass unnoticed if it was."""
    details: tuple[str, ...] = ()
    """Each side's text in full, so that nothing that a person typed goes unshown."""
    is_replaceable: bool = False
    """`ApplyRules.replace_machine` would have let it through."""

    @property
    def is_written(self) -> bool:
        return self.outcome in _VERBS


class CatalogEditor:
    """Carries out decisions on a catalog in memory."""

    def __init__(self, catalog: Catalog, rules: ApplyRules) -> None:
        self.catalog, self._rules = catalog, rules
        self._breakage = Breakage(catalog, rules.ignore)
        self._places = {e.key: at for at, e in enumerate(catalog.entries) if not e.obsolete and not e.is_header}
        self._taken: dict[Key, Decision] = {}

    def entry(self, key: Key) -> Entry | None:
        return self.catalog.entries[self._places[key]] if key in self._places else None

    def put(self, entry: Entry) -> None:
        self.catalog.entries[self._places[entry.key]] = entry

    def carry_out(self, decision: Decision) -> Ruling:
        entry = self.entry(decision.key)
        if entry is None:
            return Ruling("skipped", "the catalog no longer has this message", _typed(decision))
        if entry.msgid_plural != decision.msgid_plural:
            return Ruling("skipped", "its plural source changed after the report was made", _typed(decision))
        decision = _as_spelled_in(entry, decision)
        ruling = self._against_the_first(decision) or self._against_the_catalog(entry, decision)
        if ruling.is_written:
            self.put(store_human_text(entry, decision.msgstr) if decision.msgstr else _rejected(entry, decision))
            self._taken[decision.key] = decision
        elif ruling.outcome == "already":
            self._taken.setdefault(decision.key, decision)
        return ruling

    def _against_the_first(self, decision: Decision) -> Ruling | None:
        """Two reviewers who saw the same entry. A typed text answers a rejection, so those two do not conflict."""
        first = self._taken.get(decision.key)
        if first is None or first.msgstr in (decision.msgstr, *decision.replaces):
            return None
        if decision.msgstr in first.replaces:
            return Ruling("already")
        is_answer = (first.action, decision.action) == ("reject", "edit")
        if (first.state, first.seen) != (decision.state, decision.seen) or is_answer:
            return None
        cause = f"{first.source} and {decision.source} differ, and the first stands"
        return Ruling("conflict", cause, _side_by_side(_side(first), _side(decision)))

    def _against_the_catalog(self, entry: Entry, decision: Decision) -> Ruling:
        standing = standing_of(entry, entry_state(entry, self.catalog.path)[0])
        if _is_done(entry, standing, decision):
            return Ruling("already")
        change = _change_since(entry, standing, decision)
        first = self._taken.get(decision.key)
        theirs = _side(first) if first else (f"{self.catalog.path} has", entry.msgstr)
        if change and not _may_follow(entry, standing, decision):
            is_replaceable = standing in ("machine", "empty") and decision.action != "reject"
            if not (is_replaceable and self._rules.replace_machine):
                return Ruling("skipped", change, _side_by_side(theirs, _side(decision)), is_replaceable)
        if decision.action == "reject":
            note = "a person's text is rejected, and becomes fuzzy" if decision.state == "human" else ""
            return Ruling("reject", note, _side_by_side(_side(decision)))
        if fault := self._fault(entry, decision.msgstr):
            return Ruling("refused", fault, _typed(decision))
        if change and _is_rejected(entry, standing, decision) and () not in decision.replaces:
            return Ruling("edit", "the edit takes the place of a rejection", _side_by_side(theirs, _side(decision)))
        return Ruling(decision.action)

    def _fault(self, entry: Entry, texts: tuple[str, ...]) -> str:
        if not any(map(str.strip, texts)) and (entry.msgid.strip() or not any(texts)):
            return "the translation is empty"
        if entry.msgid_plural is None and len(texts) > 1:
            return f"the decision has {len(texts)} texts, and the message has no plural"
        if character := unstorable_character(texts):
            return f"a catalog cannot hold the character {character}"
        return next((error.message for error in self._breakage.errors(entry, texts)), "")


def _as_spelled_in(entry: Entry, decision: Decision) -> Decision:
    """Some tools decompose the accents of a file that passes through them, which is no change to the entry."""
    if [normalize("NFC", text) for text in decision.seen] != [normalize("NFC", text) for text in entry.msgstr]:
        return decision
    return replace(decision, seen=entry.msgstr, msgstr=entry.msgstr if decision.action == "accept" else decision.msgstr)


def _change_since(entry: Entry, standing: str, decision: Decision) -> str:
    if standing == "empty":
        return "" if decision.state == "empty" else "it changed after the report was made: it is empty now"
    if entry.msgstr != decision.seen:
        changed = next(now for now, seen in zip_longest(entry.msgstr, decision.seen) if now != seen)
        return f"its translation changed after the report was made, to {changed or ''!r}"
    if standing != decision.state:
        return f"it changed after the report was made: it is {_STANDINGS[standing]} now"
    return ""


def _may_follow(entry: Entry, standing: str, decision: Decision) -> bool:
    """The entry changed through this reviewer's own earlier decision, or through a rejection that an edit answers."""
    if standing == "human":
        return entry.msgstr in decision.replaces
    return _is_rejected(entry, standing, decision) and (decision.action == "edit" or () in decision.replaces)


def _is_done(entry: Entry, standing: str, decision: Decision) -> bool:
    if decision.action != "reject":
        return standing == "human" and entry.msgstr == decision.msgstr
    return _is_rejected(entry, standing, decision) or standing == decision.state == "empty"


def _is_rejected(entry: Entry, standing: str, decision: Decision) -> bool:
    """Whether the entry is as a rejection of what the reviewer saw, or of their own earlier text, leaves it."""
    if standing == "fuzzy" and entry.msgstr != decision.seen:
        return entry.msgstr in decision.replaces
    if decision.state == "human":
        return standing == "fuzzy"
    annotation = read_annotation(entry)
    return annotation is not None and annotation.replaced == decision.seen and entry.msgstr != decision.seen


def _rejected(entry: Entry, decision: Decision) -> Entry:
    """A person's text only becomes fuzzy. Any other moves into a comment, and ours is not offered again."""
    if decision.state == "human" or entry.msgstr != decision.seen:
        return store_human_text(entry, entry.msgstr).with_fuzzy(True)
    empty = store_human_text(entry, [""] * len(entry.msgstr))
    annotation = Annotation(source_sum(empty), text_sum(empty), replaced=entry.msgstr)
    if decision.state == "machine":
        annotation = replace(annotation, origin=REJECTED, reason="a reviewer rejected the machine's translation")
    return with_annotation(empty, annotation)


_Side = tuple[str, tuple[str, ...]]


def _side(decision: Decision) -> _Side:
    return f"{decision.source} {_VERBS[decision.action]}", decision.msgstr or decision.seen


def _typed(decision: Decision) -> tuple[str, ...]:
    return _side_by_side(_side(decision)) if decision.action == "edit" else ()


def _side_by_side(*sides: _Side) -> tuple[str, ...]:
    """Of a plural, the forms that differ, or all if none does."""
    forms = list(zip_longest(*(texts for _, texts in sides), fillvalue=""))
    differing = [at for at, texts in enumerate(forms) if len(set(texts)) > 1] or range(len(forms))

    def lines(at: int) -> Iterator[str]:
        for (who, _), text in zip(sides, forms[at], strict=True):
            yield f"{f'plural form {at}: ' if len(forms) > 1 else ''}{who} {text!r}"

    return tuple(line for at in differing for line in lines(at))
