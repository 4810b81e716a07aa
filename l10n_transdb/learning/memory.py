"""Translation memory: the same message again, or one that differs only in its form."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from l10n_transdb.learning.examples import ending, example_of, memory_key
from l10n_transdb.learning.knowledge import Remembered
from l10n_transdb.learning.style import Style
from l10n_transdb.model import Pair, Request
from l10n_transdb.syntax.split import Message, PartsError, split, split_like

_MOST_VERSIONS = 24


@dataclass(frozen=True, slots=True)
class Recall:
    text: str
    """Masked like the request's message."""
    origin: str
    """`memory` for the very same source, else `adapted`."""
    features: Mapping[str, float]
    written: str | None = None
    """The translation as its author wrote it, where it can be used as it stands."""


def remember(files: Iterable[Iterable[Pair]]) -> dict[str, list[Remembered]]:
    """Each message's translations by `memory_key`, the commonest first."""
    counts = Counter(pair for pairs in files for pair in dict.fromkeys(pairs))
    memory: dict[str, list[Remembered]] = {}
    for pair, count in counts.most_common():
        try:
            versions = memory.setdefault(memory_key(split(pair.source, pair.flags)), [])
        except PartsError:
            continue
        if len(versions) < _MOST_VERSIONS and pair.target.strip():
            versions.append((pair.source, pair.target, pair.context, sorted(pair.flags), pair.count, count))
    return memory


def recall(
    versions: Sequence[Remembered], request: Request, message: Message, style: Style, own: bool
) -> Recall | None:
    """The translation that most of the fitting versions agree on. `own` marks the catalog's own memory.

    Within a catalog, another context means another message. Other projects name their contexts differently,
    so there an equal context only takes precedence.
    """
    fitting = [version for version in versions if _same_form(version[4], request.count, versions)]
    in_context = [version for version in fitting if version[2] == request.context]
    if own or (request.context is not None and in_context):
        fitting = in_context
    if own:
        fitting = [version for version in fitting if version[0] == request.text] or fitting
    votes: dict[str, float] = {}
    shown: dict[str, tuple[str, Remembered]] = {}
    for version in sorted(fitting, key=lambda version: (version[0] != request.text, version[2] != request.context)):
        exact = version[0] == request.text
        text = split_like(version[1], message).masked if exact else _adapted(version, message, style)
        if text:
            key = text.lower()
            weight = (1.0 if exact else 0.6) * (1.0 if version[2] == request.context else 0.7)
            votes[key] = votes.get(key, 0) + weight * version[5]
            shown.setdefault(key, (text, version))
    if not votes:
        return None
    best, consensus = _most_central(votes)
    text, (source, target, context, *_) = shown[best]
    # Where no two projects agree, none is followed blindly: each is still evidence for the scorer.
    if not own and votes[best] <= 1 and votes[best] < 0.6 * sum(votes.values()):
        return None
    features = {
        "from_catalog": float(own),
        "exact": float(source == request.text),
        "same_context": float(context == request.context),
        "votes": votes[best],
        "share": votes[best] / sum(votes.values()),
        "consensus": consensus,
    }
    if source == request.text:
        return Recall(text, "memory", features, target)
    return Recall(text, "adapted", features)


def _same_form(learned: int | None, wanted: int | None, versions: Sequence[Remembered]) -> bool:
    """One plural form never stands in for another."""
    if learned == wanted:
        return True
    if wanted is None:
        return learned == max(version[4] or 0 for version in versions)
    return learned is None and all(version[4] is None for version in versions) and wanted == 1


def _most_central(votes: Mapping[str, float]) -> tuple[str, float]:
    if len(votes) == 1:
        return next(iter(votes)), 1.0
    from rapidfuzz.fuzz import ratio

    total = 100 * sum(votes.values())
    closeness = {text: sum(ratio(text, other) * vote for other, vote in votes.items()) / total for text in votes}
    best = max(votes, key=closeness.__getitem__)
    return best, closeness[best]


def _adapted(version: Remembered, message: Message, style: Style) -> str | None:
    example = example_of(Pair(version[0], version[1], flags=frozenset(version[3])))
    if example is None or example.source.is_time_pattern or message.is_time_pattern:
        return None
    (old, old_end), (new, new_end) = ending(example.source.masked), ending(message.masked)
    text = example.target.masked
    # A question is another sentence, and "US" is not "us".
    if not new or ("?" in old_end) != ("?" in new_end) or old.count("\n") != new.count("\n"):
        return None
    if old.isupper() != new.isupper() and (old.isupper() or len(new) < 4):
        return None
    if old_end != new_end:
        text = ending(text)[0].removeprefix("¡") + (style.end_for(new_end) if new_end else "")
    if new.isupper() and not old.isupper():
        return style.casing.upper(text)
    if new[0].isupper() and old[0].islower():
        return style.casing.upper_first(text)
    if new[0].islower() and old[0].isupper() and not style.keeps_capital(text):
        return style.casing.lower_first(text)
    return text
