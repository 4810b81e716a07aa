"""Whether a text would break at run time: the one test that `apply`, the report and its editor share."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.states import store_human_text
from l10n_transdb.checks.format.plurals import check_header
from l10n_transdb.model import Finding
from l10n_transdb.workflow.check.reviews import FormatReviewer, review_entry
from l10n_transdb.workflow.entries import sample_key


class Breakage:
    def __init__(self, catalog: Catalog, ignore: Collection[str] = ()) -> None:
        self.catalog, self._ignore = catalog, ignore
        self._reviewer = FormatReviewer(catalog.language or "", "")
        self._header = [catalog.header] if catalog.header else []
        self.has_keys = sample_key(catalog) is not None

    def errors(self, entry: Entry, texts: Sequence[str]) -> list[Finding]:
        """What would break if these texts were approved."""
        approved = store_human_text(entry, texts)
        # Whether it suits the header is asked of this entry alone.
        return self._errors(approved, check_header(replace(self.catalog, entries=[*self._header, approved])))

    def errors_of_form(self, entry: Entry, form: int, text: str) -> set[str]:
        """What would break with this text as one plural form, whatever the others hold."""
        errors = self._errors(store_human_text(entry, [*[""] * form, text]), None)
        return {error.message for error in errors if error.check != "plurals"}

    def _errors(self, approved: Entry, at_odds: tuple[Entry, Finding] | None) -> list[Finding]:
        reviewed = review_entry(self.catalog, approved, self._reviewer, self._ignore, self.has_keys, at_odds)
        return [finding for finding in reviewed.findings if finding.severity == "error"]
