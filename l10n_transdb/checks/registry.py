"""Every check, declared once. `check --list`, SARIF's rules and the manual's tables are held to this."""

from dataclasses import dataclass
from typing import Literal

from l10n_transdb.model import Severity

Family = Literal["format", "glossary", "meaning", "catalog"]


@dataclass(frozen=True, slots=True)
class Check:
    id: str
    severity: Severity
    """The gravest that its findings can have."""
    description: str
    family: Family


def _declared(family: Family, *rows: tuple[str, Severity, str]) -> dict[str, Check]:
    return {row[0]: Check(*row, family) for row in rows}


# An error of this family can break the program, so the guard refuses a candidate that has one.
_FORMAT = _declared(
    "format",
    ("placeholders", "error", "A placeholder is lost, added, renamed, malformed or of another type"),
    ("markup", "error", "Markup is broken, or differs from the source's"),
    ("plurals", "error", "The plural forms do not match the catalog's rule"),
    ("newlines", "error", "A first or last newline differs, or paragraphs run together"),
    ("limits", "error", "The message is too large or too deeply nested to check"),
    ("urls", "warning", "An address is lost or changed"),
    ("whitespace", "info", "A first or last space differs"),
    ("accelerators", "info", "A keyboard accelerator is lost, added or misplaced"),
    ("punctuation", "info", "The end mark differs"),
)

_GLOSSARY = _declared(
    "glossary",
    ("glossary", "error", "A term that the glossary requires is missing"),
    ("glossary-forbidden", "error", "A term that the glossary forbids is used"),
    ("glossary-keep", "error", "A term that must stay as it is was translated"),
)

_MEANING = _declared(
    "meaning",
    ("opposite", "warning", "A word reads back as its opposite"),
    ("negation", "warning", "A negation is lost or added"),
    ("quantifier", "warning", "All, some, only, a bound, or and against or, differs"),
    ("roles", "warning", "Two things changed places, or from became to"),
    ("mood", "warning", "Must and may, a command and a report, or the tense, are confused"),
    ("wrong-sense", "warning", "A word is translated in a sense that it does not have here"),
    ("chatter", "warning", "A model's preface or note is left in the text"),
    ("length", "warning", "The translation is far longer or shorter than the source"),
    ("word-replaced", "warning", "A word reads back as a different one"),
    ("word-lost", "warning", "A word of the source is missing"),
    ("word-added", "warning", "A word has no ground in the source"),
    ("sentence", "warning", "A sentence is left out or invented"),
    ("numbers", "warning", "A number differs"),
    ("untranslated", "warning", "The source, or a part of it, is left untranslated"),
    ("second-opinion", "warning", "The language model of `--engine openai` calls the translation wrong"),
    ("language", "warning", "The text is in another language"),
)

_CATALOG = _declared(
    "catalog",
    ("consistency", "info", "One source is translated two ways in a language"),
    ("duplicate", "error", "An obsolete entry repeats another's msgid, so msgfmt refuses the file"),
    ("stale", "error", "With `run --check`: a run would change the template or catalog"),
    ("empty", "error", "With `--fail-on untranslated`: an entry has no translation"),
    ("fuzzy", "error", "With `--fail-on fuzzy`: an entry awaits review"),
)

CHECKS = _FORMAT | _GLOSSARY | _MEANING | _CATALOG
FORMAT_CHECKS = frozenset(_FORMAT)
