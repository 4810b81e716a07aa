"""The English singular of a plural source, for the form for one where that must show its count."""

import re

from l10n_transdb.syntax.message import Message

_WORD = re.compile(r"[A-Za-z]+|[\ue000-\uf8ff]")
_IRREGULAR = {
    "are": "is",
    "were": "was",
    "have": "has",
    "do": "does",
    "aren": "isn",
    "weren": "wasn",
    "haven": "hasn",
    "these": "this",
    "those": "that",
    "they": "it",
    "them": "it",
    "their": "its",
    "don": "doesn",
}
_IRREGULAR_NOUNS = {"people": "person", "children": "child", "men": "man", "women": "woman", "indices": "index"}
_LONGEST_NOUN_PHRASE = 3


def in_singular(plural: Message, singular: str) -> str:
    """The masked plural with each word in the form that `singular` has it in, and the counted noun in any case.

    >>> from l10n_transdb.syntax.split import split
    >>> in_singular(split("%d entries were added to lists"), "One entry was added to lists")[1:]
    ' entry was added to lists'
    """
    known = set(_WORD.findall(singular.lower()))
    since_count = _LONGEST_NOUN_PHRASE

    def changed(match: re.Match[str]) -> str:
        nonlocal since_count
        word = match[0].lower()
        if part := plural.part_of(word[0]):
            since_count = 0 if part.kind == "placeholder" else since_count
            return match[0]
        since_count += 1
        guesses = _singulars(word)
        own = next((guess for guess in (*guesses, _IRREGULAR.get(word), word + "s") if guess in known), None)
        if word in known:
            own = None
        elif own is None and guesses and since_count <= _LONGEST_NOUN_PHRASE:
            own = guesses[0]
        if own is None:
            return match[0]
        since_count = _LONGEST_NOUN_PHRASE
        return own.capitalize() if match[0].istitle() else own

    return _WORD.sub(changed, plural.masked)


def _singulars(noun: str) -> list[str]:
    """The likeliest first."""
    if noun in _IRREGULAR_NOUNS:
        return [_IRREGULAR_NOUNS[noun]]
    if len(noun) < 4 or not noun.endswith("s") or noun.endswith(("ss", "us", "is")):
        return []
    if noun.endswith("ies"):
        return [noun[:-3] + "y", noun[:-1]]
    return [noun[:-2], noun[:-1]] if noun.endswith(("sses", "shes", "ches", "xes")) else [noun[:-1], noun[:-2]]
