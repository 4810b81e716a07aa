"""Finds what a sentence quotes of the interface without quotation marks: labels of controls, and key chords."""

from collections.abc import Sequence

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.english.chart import END
from l10n_transdb.clusters.english.items import verbatim
from l10n_transdb.clusters.english.trees import sequence_of
from l10n_transdb.reversal.token import Token

_NAME = features("sg", "name")
_LONGEST_LABEL = 5


def key_name(token: Token) -> Cluster:
    """A key keeps its name, unless the lexicon knows it as a key."""
    key = token.reading("noun")
    senses = tuple(entry for entry in key.entries if "key" in entry.flags) if key else ()
    return Cluster("noun", _NAME, Head(token.raw, token.span, senses))


def chord(tokens: Sequence[Token], start: int, text: str) -> tuple[int, Cluster] | None:
    """ "Ctrl+Shift+S" or "Alt+click" as one name: its end, and its cluster."""
    if "modifier-key" not in tokens[start].cues:
        return None
    end, items = start + 1, [key_name(tokens[start])]
    while end + 1 < len(tokens) and tokens[end].raw == "+" and tokens[end + 1].type != "tag":
        token = tokens[end + 1]
        gesture = token.reading("noun") if "gesture" in token.cues else None
        key = Cluster("noun", _NAME, Head(token.raw, token.span, gesture.entries)) if gesture else key_name(token)
        items += [verbatim(tokens[end], text), key if token.space else key.with_features(features("tight"))]
        end += 2
    return (end, sequence_of(*items).with_features(_NAME)) if len(items) > 1 else None


def label_end(tokens: Sequence[Token], start: int) -> int | None:
    """Where the label ends in "click Save As" or "the New Invoice dialog", if one starts here."""
    if not start or not _is_label_word(tokens[start]):
        return None
    before, rest = tokens[start - 1], [*tokens[start : start + _LONGEST_LABEL], END, END]
    size = 1
    while _is_label_word(rest[size]) or ("inside-label" in rest[size].cues and _is_label_word(rest[size + 1])):
        size += 1
    after = rest[size]
    if size == _LONGEST_LABEL or after.raw[:1].isupper() or after.raw in ("+", "-"):
        return None
    if not after.classes and after.reading("noun"):
        return start + size if "control" in after.cues and "determiner" in before.classes else None
    clicked = "before-button" in before.cues and not tokens[start].cues & {"key", "modifier-key"}
    # "Click Interval" is a title; only words in lower case show that the capitals mean something.
    in_sentence = any(token.raw.islower() and not token.classes for token in (before, after, rest[size + 1]))
    return start + size if clicked and in_sentence else None


def _is_label_word(token: Token) -> bool:
    if token.raw == "OK":
        return True
    if not token.raw.istitle() or token.type == "name":
        return False
    return bool(token.classes) or any(
        item.entries and item.pos != "name" and not item.has("proper") for item in token.readings
    )
