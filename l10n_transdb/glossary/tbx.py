"""Glossaries in TermBase eXchange: the 2008 form (termEntry, langSet, tig) and the 2019 form (conceptEntry ...)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from l10n_transdb.errors import InputError
from l10n_transdb.glossary.scope import distance
from l10n_transdb.glossary.term import Term, make_term

_STATUSES = ("administrativestatus", "usagestatus", "normativeauthorization")
_FORBIDDEN = ("deprecated", "superseded", "forbidden", "notrecommended", "obsolete")


@dataclass(frozen=True, slots=True)
class _Word:
    text: str
    pos: str
    status: str

    @property
    def is_forbidden(self) -> bool:
        return self.status.startswith(_FORBIDDEN)


def read_tbx(text: str, path: Path, language: str, source_language: str) -> Iterator[tuple[int, Term]]:
    """Each term that applies to `language`, with its distance from it."""
    root, lines = _parse(text, path)
    if root.tag not in ("martif", "tbx"):
        raise InputError(f"this XML is not TBX: its root is <{root.tag}>, not <martif> or <tbx>", path, lines[root])
    entries = [element for element in root.iter() if element.tag in ("termentry", "conceptentry")]
    found_source = False
    for entry in entries:
        sections = [(e.get("xml:lang") or e.get("lang", ""), e) for e in entry if e.tag in ("langset", "langsec")]
        if any(not code for code, _ in sections):
            raise InputError("a language section of this entry has no xml:lang", path, lines[entry])
        fitting = [(far, section) for code, section in sections if (far := distance(code, language)) is not None]
        sources = [section for code, section in sections if distance(code, source_language) is not None]
        sources = sources or [s for code, s in sections if re.split("[-_]", code.lower())[0] == source_language]
        if not sources:
            continue
        found_source = True
        fitting = [(far, section) for far, section in fitting if section is not sources[0]]
        far, section = min(fitting, key=lambda pair: pair[0]) if fitting else (2, Element(""))
        for term in _terms(entry, sources[0], section, lines[entry]):
            yield far, term
    if entries and not found_source:
        raise InputError(f"no entry has a term in the source language, '{source_language}'", path, lines[entries[0]])


def _terms(entry: Element, source_section: Element, target_section: Element, line: int) -> Iterator[Term]:
    flags = entry.get("weblate-flags", "")
    targets = _words(target_section)
    allowed = [word for word in targets if not word.is_forbidden and "forbidden" not in flags]
    allowed.sort(key=lambda word: not word.status.startswith("preferred"))
    forbidden = [word.text for word in targets if word not in allowed]
    keep = "read-only" in flags or _value(entry, "translatable").lower() in ("no", "false")
    note = _value(entry, "definition") or _value(entry, "note")
    for source in _words(source_section):
        for target in allowed or [_Word("", "", "")]:
            pos = source.pos or target.pos or _value(entry, "partofspeech")
            if term := make_term(source.text, target.text, line, pos=pos, forbidden=forbidden, keep=keep, note=note):
                yield term


def _words(section: Element) -> list[_Word]:
    return [
        _Word(
            _value(group, "term"),
            _value(group, "partofspeech"),
            next(filter(None, (_value(group, name) for name in _STATUSES)), "").lower().replace(" ", ""),
        )
        for group in section.iter()
        if group.tag in ("tig", "ntig", "termsec")
    ]


def _value(parent: Element, category: str) -> str:
    """A data category, written either as an element's name or as its `type`."""
    matching = (e for e in parent.iter() if category in (e.tag, e.get("type", "").lower()))
    return next(("".join(element.itertext()).strip() for element in matching), "")


def _parse(text: str, path: Path) -> tuple[Element, dict[Element, int]]:
    """The tree, with bare lower-case tag names, and each element's line."""
    builder, parser, lines = TreeBuilder(), expat.ParserCreate("utf-8"), {}
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))

    def start(tag: str, attributes: dict[str, str]) -> None:
        lines[builder.start(tag.rpartition(":")[2].lower(), attributes)] = parser.CurrentLineNumber + skipped

    def refuse_entity(*_: object) -> None:
        raise InputError("entity declarations are not supported", path, parser.CurrentLineNumber + skipped)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2].lower())
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(body.encode(), True)
    except expat.ExpatError as error:
        raise InputError(f"malformed XML: {expat.ErrorString(error.code)}", path, error.lineno + skipped) from None
    return builder.close(), lines
