"""Evens out a sentence's tokens, so that the rules meet fewer forms."""

from dataclasses import replace

from l10n_transdb.reversal.token import Token


def prepare(tokens: list[Token], pos: str) -> None:
    """`pos` is the part of speech that the message's context states, if any."""
    _put_not_after_to(tokens)
    _read_not_only_as_and(tokens)
    _hold_to_stated_pos(tokens, pos)


def _put_not_after_to(tokens: list[Token]) -> None:
    """Read "try not to close" as "try to not close"."""
    for index in range(1, len(tokens) - 2):
        if "negator" in tokens[index].cues and "to" in tokens[index + 1].cues:
            before, first, second, verb = tokens[index - 1 : index + 3]
            if (verb.reading("verb") or "bare-be" in verb.cues) and before.classes.keys().isdisjoint(
                ("be", "coordinator")
            ):
                tokens[index : index + 2] = second, first


def _hold_to_stated_pos(tokens: list[Token], pos: str) -> None:
    """In a label of one word or term, "verb" in the context can only be said of that."""
    words = [token for token in tokens if token.raw[0].isalpha()] if pos else []
    if words and (kept := [each for each in words[0].readings if (each.pos, each.length) == (pos, len(words))]):
        words[0].readings, words[0].alternative = tuple(kept), ""


def _read_not_only_as_and(tokens: list[Token]) -> None:
    """ "Not only X but also Y" denies nothing."""
    for index in range(1, len(tokens) - 3):
        if "negator" in tokens[index].cues and "exclusive" in tokens[index + 1].cues:
            for later, token in enumerate(tokens[index:], index):
                if "but" in token.classes.get("coordinator", ()):
                    tokens[later] = replace(token, classes={"coordinator": frozenset(["and"])})
                    del tokens[index : index + 2]
                    return
