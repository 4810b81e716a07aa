"""What surrounds a sentence: its message, and what the catalog says of that."""

import re
from dataclasses import dataclass

from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.model import Request
from l10n_transdb.syntax.message import Message

_STATED_ROLE = re.compile(r"\brole: *(\w+)")
# KDE's semantic markers first, then the words that developers use in contexts and comments.
_ROLE_SIGNS = (
    ("button", r"@action|@option:check|\b(?:verb|button|action)\b"),
    ("title", r"@title|\b(?:noun|title|heading|header|column|category|tab)\b"),
    ("label", r"@label"),
    ("status", r"@info:status|@info:progress|\b(?:status|state|adjective)\b"),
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
    """The domain coordinate of the sentence's topic, where that is clear."""


def setting_of(request: Request, message: Message) -> Setting:
    notes = " ".join([request.context or "", *request.comments]).lower()
    role = ""
    if stated := _STATED_ROLE.search(notes):
        role = stated[1]
    elif sign := _SIGNS.search(notes):
        role = sign.lastgroup or ""
    words = _WORD.findall(f"{message.masked.lower()} {notes}")
    return Setting(message, role, frozenset(stem for word in words for stem in _stems(word)), request.count)


def _stems(word: str) -> tuple[str, ...]:
    """Enough guesses at the lemma for it to be among them."""
    stem = _ENDING.sub("", word)
    return word, stem, stem + "e", stem + "y"
