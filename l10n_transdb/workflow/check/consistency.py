"""One source translated two ways, in the catalogs of one language."""

from collections import Counter
from collections.abc import Iterator, Sequence
from unicodedata import normalize

from l10n_transdb.catalog.model import Entry
from l10n_transdb.model import Finding
from l10n_transdb.syntax.message import PartsError
from l10n_transdb.syntax.split import split

CHECK = "consistency"


def check_consistency(entries: Sequence[tuple[str, Entry]]) -> Iterator[tuple[int, Finding]]:
    """For entries with their files: the index of each that departs from the usual translation of its source.

    Accelerators, case and end punctuation make no difference. Another msgctxt makes another source.
    """
    groups: dict[tuple[str | None, str], list[int]] = {}
    for index, (_, entry) in enumerate(entries):
        if entry.msgid_plural is None and not entry.fuzzy and (source := _wording(entry.msgid)):
            groups.setdefault((entry.msgctxt, source), []).append(index)
    for indexes in groups.values():
        if len(indexes) < 2:
            continue
        wordings = [_wording(entries[index][1].msgstr[0]) for index in indexes]
        usual = Counter(wordings).most_common(1)[0][0]
        file, model = entries[indexes[wordings.index(usual)]]
        message = f"the same source is translated as '{model.msgstr[0]}' at {file}:{model.line}"
        for index, wording in zip(indexes, wordings, strict=True):
            if wording != usual:
                yield index, Finding(CHECK, "info", message)


def _wording(text: str) -> str:
    try:
        message = split(text)
    except PartsError:
        return text
    code = "".join(part.text for part in message.parts if part.kind == "code")
    return "".join(normalize("NFKC", message.masked).casefold().split()).rstrip(".:。") + code
