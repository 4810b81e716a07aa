"""What a pack's language.toml says about its language."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from difflib import get_close_matches
from typing import Any

from l10n_transdb.languages.source import TomlFile
from l10n_transdb.text.case import CASINGS

PACK_FORMAT = 2


@dataclass(frozen=True)
class Descriptor:
    """docs/language-packs.md explains each key."""

    format: int = 1
    extends: str = ""
    grammar_from: str = ""
    reading: bool = False
    covers: list[str] = field(default_factory=list)
    cldr: str = ""
    order: str = "SVO"
    head: str = "initial"
    parsing: str = "position"
    relative_clause: str = "after"
    copula: str = "overt"
    markers: str = "prepositions"
    shared_object: str = "last"
    light_verb: str = ""
    spaces: bool = True
    space_around_latin: bool = False
    casing: str = ""
    decompose: bool = False
    plural_categories: bool = False
    accelerator: str = "inline"
    quotes: list[str] = field(default_factory=lambda: ["“", "”"])
    punctuation: dict[str, str] = field(default_factory=dict)
    question_opener: str = ""
    exclamation_opener: str = ""
    last_word_inflects: list[str] = field(default_factory=list)
    features: dict[str, list[str]] = field(default_factory=dict)
    declares: list[str] = field(default_factory=list)
    agreement: list[str] = field(default_factory=list)
    defaults: list[str] = field(default_factory=list)
    variants: dict[str, str] = field(default_factory=dict)
    join: list[dict[str, Any]] = field(default_factory=list)
    compound: list[dict[str, Any]] = field(default_factory=list)
    harmony: dict[str, dict[str, str]] = field(default_factory=dict)
    alternation: list[dict[str, str]] = field(default_factory=list)
    heard: dict[str, str] = field(default_factory=dict)
    name_link: str = ""
    respell: dict[str, str] = field(default_factory=dict)
    own_script: str = ""
    foreign_letters: str = ""
    negation: list[str] = field(default_factory=list)
    function_words: list[str] = field(default_factory=list)
    particles: dict[str, str] = field(default_factory=dict)


_CHOICES = {
    "order": ("SVO", "SOV", "VSO", "VOS", "OVS", "OSV"),
    "head": ("initial", "final"),
    "parsing": ("position", "particle"),
    "relative_clause": ("before", "after"),
    "copula": ("overt", "zero"),
    "markers": ("prepositions", "postpositions", "case"),
    "shared_object": ("first", "last"),
    "casing": tuple(CASINGS),
    "accelerator": ("inline", "suffix"),
}
_TYPE_NAMES = {int: "a number", str: "a string", bool: "true or false", list: "a list", dict: "a table"}
_REPLACED_LISTS = ("covers", "quotes", "last_word_inflects", "agreement", "defaults")
# What a relative's rows rely on. None of it holds a word or a spelling.
_STRUCTURE = (
    *("order", "head", "relative_clause", "copula", "markers", "shared_object", "spaces", "space_around_latin"),
    *("plural_categories", "accelerator", "last_word_inflects", "features", "declares", "agreement", "defaults"),
    "variants",
)


def read_descriptor(files: Sequence[TomlFile], relative: Descriptor | None = None) -> Descriptor:
    """Merge the descriptors of a pack and its ancestors, given child first, over the structure of a relative."""
    merged: dict[str, Any] = {key: getattr(relative, key) for key in _STRUCTURE} if relative else {}
    for file in reversed(files):
        _validate(file)
        for key, value in file.data.items():
            if isinstance(value, dict):
                merged[key] = merged.get(key, {}) | value
            elif isinstance(value, list) and key not in _REPLACED_LISTS:
                merged[key] = value + merged.get(key, [])
            else:
                merged[key] = value
    return Descriptor(**merged | {"format": files[0].data.get("format", 1)})


def _validate(file: TomlFile) -> None:
    version = file.data.get("format", PACK_FORMAT)
    if isinstance(version, int) and version > PACK_FORMAT:
        raise file.error(f"pack format {version} is newer than this release reads; upgrade l10n-transdb", "format")
    blank = Descriptor()
    names = [item.name for item in fields(Descriptor)]
    for key, value in file.data.items():
        if key not in names:
            hint = "".join(f"; did you mean {name}?" for name in get_close_matches(key, names, 1))
            raise file.error(f"unknown key {key}{hint}", key)
        expected = type(getattr(blank, key))
        if not isinstance(value, expected):
            raise file.error(f"{key} must be {_TYPE_NAMES[expected]}", key)
        if key in _CHOICES and value not in _CHOICES[key]:
            raise file.error(f"{key} must be one of {', '.join(_CHOICES[key])}", key)
    if len(file.strings(file.data.get("quotes", []), "quotes")) not in (0, 2):
        raise file.error("quotes must be an opening and a closing mark, or [] to keep the source's", "quotes")
    if file.data.get("extends") and file.data.get("grammar_from"):
        raise file.error("a dialect has its parent's grammar: give extends or grammar_from, not both", "grammar_from")
    file.strings(file.data.get("declares", []), "declares")
    for key in ("respell", "heard", "punctuation", "variants"):
        if not all(name and isinstance(text, str) for name, text in file.data.get(key, {}).items()):
            raise file.error(f"{key} must be a table of strings", key)
    for group, members in file.data.get("features", {}).items():
        file.strings(members, "features", group)
    for pattern in file.strings(file.data.get("negation", []), "negation"):
        file.pattern(pattern, "negation", pattern)
