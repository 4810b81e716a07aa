"""Whether a translation of an ICU message has the arguments and keywords of its source, and its own categories."""

from collections.abc import Iterator

from l10n_transdb.checks.format.arguments import CHECK, error
from l10n_transdb.model import Finding
from l10n_transdb.syntax.branches import icu
from l10n_transdb.syntax.branches.categories import categories_of, sample_of
from l10n_transdb.syntax.branches.tree import Pattern, Selector, Slot, chosen, walk
from l10n_transdb.syntax.branches.wordings import ways_through
from l10n_transdb.syntax.message import PartsError

_RARE = 1000
"""A category that starts here, as the French one for millions, is commonly left to `other`."""


def check_icu(source: str, translation: str, language: str) -> list[Finding]:
    try:
        ours = icu.parse(source)
    except PartsError:
        return []
    try:
        theirs = icu.parse(translation)
    except PartsError as fault:
        return [error(f"the translation is not valid ICU MessageFormat: {fault.cause}")]
    known = {node.name for node in walk(ours)}
    if unknown := [node.name for node in walk(theirs) if node.name and node.name not in known]:
        return [error(f"the translation has the argument {unknown[0]}, which the source does not", target=unknown[0])]
    selectors = [node for node in walk(theirs) if isinstance(node, Selector)]
    findings = [finding for selector in selectors for finding in _check_selector(selector, ours, language)]
    return list(dict.fromkeys([*findings, *_check_shown(ours, theirs, language)]))


def _check_selector(selector: Selector, source: Pattern, language: str) -> Iterator[Finding]:
    name, kind = selector.name, selector.kind
    originals = [node for node in walk(source) if isinstance(node, Selector) and node.name == name]
    keys = {key for original in originals for key in original.keys}
    if originals and all(original.kind != kind for original in originals):
        yield error(f"the translation has a {kind} on {name} where the source has a {originals[0].kind}", target=kind)
    elif originals and all(original.offset != selector.offset for original in originals):
        yield error(f"the {kind} on {name} has another offset than in the source")
    elif kind == "select" and originals:
        if added := [key for key in selector.keys if key not in keys]:
            yield error(f"the select on {name} has '{added[0]}', which is no keyword of the source", target=added[0])
        elif lost := sorted(keys - set(selector.keys)):
            yield Finding(CHECK, "info", f"the select on {name} leaves '{lost[0]}' to 'other'", (lost[0],))
    elif selector.counts:
        missing = [
            category
            for category, numbers in categories_of(language, kind).items()
            if category not in selector.keys and any(n < _RARE and f"={n}" not in selector.keys for n in numbers)
        ]
        if missing:
            yield Finding("plurals", "warning", f"the {kind} on {name} lacks the language's {', '.join(missing)}")


def _check_shown(source: Pattern, translation: Pattern, language: str) -> Iterator[Finding]:
    """Each wording must show what the source's shows, except a count that its branch makes plain."""
    counts = {(node.name, node.kind) for node in walk(source) if isinstance(node, Selector) and node.counts}
    for choices in ways_through(translation):
        shown = {node.name for node in chosen(translation, choices) if isinstance(node, Slot)}
        for slot in chosen(source, choices):
            if not isinstance(slot, Slot) or not slot.name or slot.name in shown:
                continue
            key, kind = next(((choices.get(place), place[1]) for place in counts if place[0] == slot.name), (None, ""))
            if key is None or key == "other":
                yield error(f"the translation lacks {slot.written}", slot.written)
            elif not sample_of(key, language, kind)[1] and len(categories_of(language, kind).get(key, ())) > 2:
                message = f"the branch '{key}' lacks {slot.written}, though it serves more than one number"
                yield Finding(CHECK, "warning", message, (slot.written,))
