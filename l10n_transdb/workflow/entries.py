"""From catalog entries to what the pipeline takes: requests and human pairs."""

import re
from collections import Counter

from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.plurals import plural_rule
from l10n_transdb.catalog.states import is_approved
from l10n_transdb.model import CatalogFacts, Pair, Request
from l10n_transdb.text.names import product_names, word_counts

_CREDITS = re.compile(r"translator[-_ ]credits|_: (?:NAME|EMAIL) OF TRANSLATORS\n.*", re.IGNORECASE)
_KDE_CREDITS = ("NAME OF TRANSLATORS", "EMAIL OF TRANSLATORS")
_COMMONEST_WORDS = 400
_KEY = re.compile(r"[A-Za-z][A-Za-z0-9-]*(?:(?:[._:/]|__|::)[A-Za-z0-9-]+)+|[a-z]+(?:[A-Z][a-z0-9]+)+")


def is_credits(entry: Entry) -> bool:
    """Whether the entry asks for the translators' names or addresses rather than a translation."""
    return entry.msgctxt in _KDE_CREDITS or bool(_CREDITS.fullmatch(entry.msgid))


def sample_key(catalog: Catalog) -> str | None:
    """If most msgids are keys such as `label_save` rather than text, one of them."""
    messages = catalog.messages
    keys = [entry.msgid for entry in messages if _KEY.fullmatch(entry.msgid)]
    return keys[0] if len(keys) > max(len(messages) / 2, 1) else None


def requests_of(entry: Entry, catalog: Catalog) -> list[Request]:
    """One request, or one for each plural form of the catalog's rule."""
    flags, facts = _flags(entry, catalog), _facts(catalog)
    if entry.msgid_plural is None:
        return [Request(entry.msgid, entry.msgctxt, entry.extracted, flags, _catalog=facts)]
    requests, forms = [], plural_rule(catalog).forms
    for form in forms:
        # Tools compare the last form with msgid_plural, even where it serves 1 alone, as in KDE's Russian.
        may_omit = form.is_exact and form is not forms[-1]
        is_singular = form.sample == 1 and _takes_singular(entry.msgid, entry.msgid_plural, flags, may_omit)
        text = entry.msgid if is_singular else entry.msgid_plural
        hides_count = form.sample == 1 and not _takes_singular(entry.msgid, entry.msgid_plural, flags, False)
        singular = entry.msgid if hides_count else None
        requests.append(
            Request(text, entry.msgctxt, entry.extracted, flags, form.sample, form.is_exact, singular, _catalog=facts)
        )
    return requests


def human_pairs(catalog: Catalog) -> list[Pair]:
    """What people wrote or approved, entries in use first. Each plural form gives a pair, as it gives a request."""
    if sample_key(catalog):
        return []
    pairs = []
    for entry in sorted(catalog.entries, key=lambda entry: entry.obsolete):
        if is_approved(entry, catalog.path) and not is_credits(entry):
            for request, text in zip(requests_of(entry, catalog), entry.msgstr, strict=False):
                pairs += _pairs(request, text, catalog.language or "")
    return pairs


def _pairs(request: Request, text: str, language: str) -> list[Pair]:
    """A message with branches is remembered as its wordings, which is how it is translated."""
    wordings = [(request, text)]
    if "{" in request.text:
        from l10n_transdb.syntax.branches.wordings import notation_of, paired_wordings

        wordings = list(paired_wordings(request, text, language)) if notation_of(request) else wordings
    return [Pair(own.text, words, own.context, own.flags, own.count) for own, words in wordings if own.text and words]


def _facts(catalog: Catalog) -> CatalogFacts:
    if catalog.facts is None:
        texts = [entry.msgid for entry in catalog.messages]
        counts = word_counts(texts)
        folded: Counter[str] = Counter()
        for word, count in counts.items():
            folded[word.lower()] += count
        names = product_names(texts, counts, catalog.header_field("Project-Id-Version") or "")
        catalog.facts = CatalogFacts(names, tuple(folded.most_common(_COMMONEST_WORDS)))
    return catalog.facts


def _flags(entry: Entry, catalog: Catalog) -> frozenset[str]:
    if catalog.hints is None:
        from l10n_transdb.syntax.flags import catalog_hints

        catalog.hints = catalog_hints(
            (each.msgid for each in catalog.entries),
            (flag for each in catalog.entries for flag in each.flags),
            (place for each in catalog.entries for place in each.references),
        )
    return catalog.hints.union(entry.flags) - {"fuzzy"} if entry.flags else catalog.hints


def _takes_singular(singular: str, plural: str, flags: frozenset[str], may_omit: bool) -> bool:
    """The form for 1 translates msgid, unless that would lose a number: Russian uses it for 21 too."""
    from l10n_transdb.checks.format.placeholders import check_placeholders
    from l10n_transdb.syntax.directives import dialect_of

    # What the plural's arguments allow for a translation of the singular, they allow for the singular itself.
    request = Request(plural, flags=flags, count=1, count_is_exact=may_omit, singular=singular)
    return not any(check_placeholders(request, singular, dialect_of(plural, flags)))
