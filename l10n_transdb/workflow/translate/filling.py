"""The state table: which entries get translated, and how an answer is stored."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from l10n_transdb.catalog.annotations import (
    REJECTED,
    Annotation,
    read_annotation,
    source_sum,
    text_sum,
    with_annotation,
)
from l10n_transdb.catalog.model import Entry
from l10n_transdb.catalog.states import State
from l10n_transdb.model import Translation


@dataclass(frozen=True, slots=True)
class Policy:
    accept_above: float | None = None
    replace_fuzzy: bool = False
    refresh: bool = False
    inputs: str = ""
    """The fingerprint of the user's data: an entry that was left empty is tried again when it changes."""
    outside: str = ""
    """The outside engine in use, which is asked once for each entry that was left empty without it."""

    def wants(self, state: State, annotation: Annotation | None) -> bool:
        if state is State.DECLINED:
            if annotation is None or self.refresh:
                return True
            is_stale = annotation.inputs != self.inputs or self.outside not in ("", annotation.origin)
            return is_stale and annotation.origin != REJECTED
        if state is State.MACHINE:
            return self.refresh
        if state is State.FUZZY:
            return self.replace_fuzzy
        return state in (State.EMPTY, State.COPIED)

    def store(self, entry: Entry, state: State, forms: Sequence[Translation]) -> Entry:
        """The entry with the translation of each plural form, or empty with the reason."""
        old = read_annotation(entry)
        replaced = entry.msgstr if state is State.FUZZY else old.replaced if old else ()
        texts = tuple(form.text for form in forms)
        is_rejected = state is State.DECLINED and old is not None and old.origin == REJECTED
        if is_rejected and (texts == replaced or not all(texts)):
            return entry
        if missing := next((form for form in forms if not form.text), None):
            if state is State.FUZZY:
                return entry
            return self._decline(entry, state, missing, replaced)
        weakest = min(forms, key=lambda form: form.confidence)
        confidence = round(min(max(weakest.confidence, 0.0), 1.0), 2)
        accepted = self.accept_above is not None and confidence >= self.accept_above
        doubts = (each.message for form in forms for each in form.review.findings if each.severity != "info")
        entry = replace(entry, msgstr=texts, previous=()).with_fuzzy(not accepted)
        annotation = Annotation(
            source_sum(entry),
            text_sum(entry),
            confidence,
            weakest.origin,
            back=forms[-1].review.back,
            unreviewed=accepted,
            unknown=", ".join(dict.fromkeys(word for form in forms for word in form.unknown)),
            warning="; ".join(dict.fromkeys(doubts)),
            note="; ".join(dict.fromkeys(note for form in forms for note in form.notes)),
            replaced=replaced,
        )
        return with_annotation(entry, annotation)

    def _decline(self, entry: Entry, state: State, missing: Translation, replaced: tuple[str, ...]) -> Entry:
        empty = replace(entry, msgstr=("",) * len(entry.msgstr), previous=()).with_fuzzy(False)
        reason, asked = missing.reason or "no translation was found", self.outside * (missing.origin == self.outside)
        annotation = Annotation(source_sum(empty), text_sum(empty), origin=asked, reason=reason, replaced=replaced)
        # Failing again for the same reason is no news, and must not show in a diff.
        old = read_annotation(entry)
        if state is State.DECLINED and old and with_annotation(empty, replace(annotation, inputs=old.inputs)) == entry:
            return entry
        return with_annotation(empty, replace(annotation, inputs=self.inputs))
