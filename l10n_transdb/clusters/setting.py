"""What surrounds a sentence: its message, and what the catalog says of that."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.model import CatalogFacts, Request
from l10n_transdb.syntax.message import Message

_STATED_ROLE = re.compile(r"\brole: *(\w+)")
# A part of speech that the developer states outranks every other sign: "noun, not a verb".
_POS_AND_ROLE = {
    "verb": ("verb", "button"),
    "imperative": ("verb", "button"),
    "noun": ("noun", "title"),
    "adjective": ("adj", "status"),
}
_WORD_CLASS = re.compile(rf"\b(?:{'|'.join(_POS_AND_ROLE)})\b")
_DENIED_CLASS = re.compile(rf"\b(?:not|rather than|instead of) (?:as )?(?:an? |the )?(?:{_WORD_CLASS.pattern}|action)")
# KDE's semantic markers first, then the words that developers use in contexts and comments.
_ROLE_SIGNS = (
    ("button", r"@action|@option:check|\b(?:button|action)\b"),
    ("title", r"@title|\b(?:title|heading|header|column|category|tab)\b"),
    ("label", r"@label"),
    ("status", r"@info:status|@info:progress|\b(?:status|state)\b"),
    ("help", r"@info:tooltip|@info:whatsthis|\btooltip\b"),
    ("menu", r"\bmenu\b"),
)
_SIGNS = re.compile("|".join(f"(?P<{role}>{sign})" for role, sign in _ROLE_SIGNS))
_ENDING = re.compile(r"(?<=...)(?:ies|ied|ing|ed|es|s)$")
_WORD = re.compile(r"[a-z]{2,}")


@dataclass(slots=True)
class Setting:
    message: Message
    role: str
    """Where the text appears: button, menu, title, label, help, error, status, or empty."""
    cues: frozenset[str]
    """The words of the message, its context and its comments, which may select a sense."""
    count: int | None = None
    follows: bool = False
    """An earlier sentence of the message has been translated."""
    antecedent: Features = frozenset()
    """The gender of the noun that "it" would mean."""
    domain: str = ""
    """The domain coordinate of the sentence's topic, else of the catalog's, where that is clear."""
    catalog: CatalogFacts = field(default_factory=CatalogFacts)
    topics: Mapping[str, float] = field(default_factory=dict)
    """The share of each topic in the catalog's words."""
    names: tuple[str, ...] = ()
    """The product names that the message has."""
    pos: str = ""
    """The part of speech that the context or a comment states."""


def setting_of(request: Request, message: Message, names: tuple[str, ...] = ()) -> Setting:
    """`names` are the user's product names; the catalog adds its own."""
    notes = _DENIED_CLASS.sub("", request.notes)
    classes = {_POS_AND_ROLE[name] for name in _WORD_CLASS.findall(notes)}
    pos, role = classes.pop() if len(classes) == 1 else ("", "")
    if stated := _STATED_ROLE.search(notes):
        role = stated[1]
    elif not role and (sign := _SIGNS.search(notes)):
        role = sign.lastgroup or ""
    words = _WORD.findall(f"{message.masked.lower()} {notes}")
    cues = frozenset(stem for word in words for stem in _stems(word))
    present = tuple(name for name in (*names, *request._catalog.names) if name in message.masked)
    return Setting(message, role, cues, request.count, catalog=request._catalog, names=present, pos=pos)


def _stems(word: str) -> tuple[str, ...]:
    """Enough guesses at the lemma for it to be among them."""
    stem = _ENDING.sub("", word)
    return word, stem, stem + "e", stem + "y"
