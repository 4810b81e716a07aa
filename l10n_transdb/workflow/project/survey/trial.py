"""Trying a proposed domain out: does extraction find the messages that its catalogs have?"""

import re
from collections import Counter
from pathlib import Path

from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.references import ReferenceStyle, cited_file, reference_root, split_reference
from l10n_transdb.extractors.keywords import keywords_with
from l10n_transdb.workflow.project.domains import Domain
from l10n_transdb.workflow.project.extract import ExtractResult, coverage_of, extract_messages
from l10n_transdb.workflow.project.survey.tree import text_of

_ENOUGH_CALLS = 3
_START = 20


class Trial:
    def __init__(self, domain: Domain, sample: Catalog | None) -> None:
        self._domain, self._sample = domain, sample
        self.result: ExtractResult = extract_messages(domain.sources, domain.extraction)
        found = {entry.key for entry in self.result.entries}
        self.known = sample.messages if sample else []
        self.missed = [entry for entry in self.known if entry.key not in found]

    def unread_files(self) -> list[str]:
        """The files that the missed messages come from, and that were not read."""
        if self._sample is None:
            return []
        style = ReferenceStyle(self._sample, coverage_of(self.result, self._domain.extraction, self.result.read))
        return sorted({split_reference(place)[0] for entry in self.missed for place in style.unread(entry.references)})

    def further_keywords(self) -> list[str]:
        """The functions that, in the files cited, take the missed messages as their first argument."""
        if self._sample is None:
            return []
        root = reference_root(self._sample, self._domain.extraction.base)
        names = Counter(name for entry in self.missed if entry.msgctxt is None for name in _callers(entry, root))
        # A function of the program that is given one former message is no translation function.
        likely = re.compile(r"_|.*(?:gettext|lazy|i18n|^tr$|^t$|transl)", re.IGNORECASE)
        new = (name for name in names if name.partition(":")[0] not in keywords_with(self._domain.extraction.keywords))
        return sorted(name for name in new if names[name] >= _ENOUGH_CALLS or likely.match(name))


def _callers(entry: Entry, root: Path) -> set[str]:
    files = (cited_file(root, split_reference(place)[0]) for place in entry.references[:1])
    start = re.split(r"""["'\\\n]""", entry.msgid[:_START])[0]
    end = "[\"']" if start == entry.msgid else ""
    call = re.compile(rf"""\b([^\W\d]\w*)\(\s*["']+{re.escape(start)}{end}""")
    names = call.findall(text_of(*filter(None, files))) if start else []
    return {name + (":1,2" if entry.msgid_plural else "") for name in names}
