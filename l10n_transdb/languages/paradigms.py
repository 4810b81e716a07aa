"""Reads a pack's paradigms.toml, and what its descriptor says of attaching affixes."""

import unicodedata
from collections.abc import Sequence
from typing import Any

from l10n_transdb.languages.morphology.chain import Chain
from l10n_transdb.languages.morphology.joining import parse_join_rule
from l10n_transdb.languages.morphology.paradigm import FormRule, Paradigm, parse_form_rule
from l10n_transdb.languages.morphology.sounds import Alternation, Sounds
from l10n_transdb.languages.source import TomlFile

_KEYS = ("pos", "extends", "match", "when", "flags", "forms", "chain")


def read_sounds(files: Sequence[TomlFile]) -> Sounds:
    """From the descriptors of a pack and its ancestors, given child first."""
    harmony: dict[str, dict[str, str]] = {}
    alternations, heard = [], []
    for file in files:
        for symbol, table in file.data.get("harmony", {}).items():
            if len(symbol) != 1 or not _is_table_of_strings(table) or not any(table.values()):
                raise file.error('a symbol is one character with a table, as in A = { a = "aou" }', "harmony", symbol)
            harmony.setdefault(symbol, table)
        for pattern, sound in file.data.get("heard", {}).items():
            heard.append((file.pattern(pattern, "heard", pattern), str(sound)))
        for table in file.data.get("alternation", ()):
            if not _is_table_of_strings(table):
                raise file.error("a rule is a table of strings", "alternation")
            rule = dict(table)
            when, unless = (frozenset(rule.pop(key, "").split()) for key in ("when", "unless"))
            try:
                alternations.append(Alternation(parse_join_rule(rule, decompose=False), when, unless))
            except ValueError as error:
                raise file.error(str(error), "alternation", *table.values()) from None
    return Sounds(harmony, alternations, heard)


def read_paradigms(files: Sequence[TomlFile], decompose: bool, sounds: Sounds) -> list[Paradigm]:
    """The paradigms of a pack and its ancestors, given child first. A child's replaces its parent's of that name."""
    tables: dict[str, tuple[TomlFile, dict[str, Any]]] = {}
    for file in files:
        for name, table in file.tables().items():
            tables.setdefault(name, (file, table))
    built: dict[str, Paradigm] = {}

    def normal(text: str) -> str:
        return unicodedata.normalize("NFD", text) if decompose else text

    def build(name: str, descendants: tuple[str, ...]) -> Paradigm:
        if name in built:
            return built[name]
        file, table = tables[name]
        for key in table:
            if key not in _KEYS:
                raise file.error(f"unknown key {key}; a paradigm has {', '.join(_KEYS)}", name, key)
        parent = None
        if "extends" in table:
            if str(table["extends"]) not in tables:
                raise file.error(f"{name} extends the unknown paradigm {table['extends']}", name, "extends")
            if name in descendants:
                raise file.error(f"paradigms extend each other: {' > '.join(descendants)} > {name}", name, "extends")
            parent = build(table["extends"], (*descendants, name))
        elif "pos" not in table:
            raise file.error(f"paradigm {name} needs pos or extends", name)
        forms = dict(parent.forms) if parent else {}
        for form, rules in table.get("forms", {}).items():
            if isinstance(rules, dict):
                raise file.error(f'a form name with dots needs quotes, as in "{form}.pl"', name, form)
            try:
                forms[form] = tuple(parse_form_rule(normal(rule)) for rule in file.strings(rules, name, form))
            except ValueError as error:
                raise file.error(str(error), name, form) from None
        _check_bases(forms, file, name)
        built[name] = Paradigm(
            name,
            table.get("pos") or (parent.pos if parent else ""),
            forms,
            file.pattern(normal(str(table["match"])), name, "match") if "match" in table else None,
            frozenset(str(table.get("when", "")).split()),
            frozenset(str(table.get("flags", "")).split()) if "flags" in table or not parent else parent.flags,
            _chain(table["chain"], file, name, sounds) if "chain" in table else parent.chain if parent else None,
            sounds,
        )
        return built[name]

    return [build(name, ()) for name in tables]


def _chain(slots: object, file: TomlFile, paradigm: str, sounds: Sounds) -> Chain | None:
    if not isinstance(slots, list) or not all(map(_is_table_of_strings, slots)):
        raise file.error('a chain is a list of slots such as { pl = "lAr", "acc.pl" = "I" }', paradigm, "chain")
    return Chain(slots, sounds) if slots else None


def _is_table_of_strings(table: object) -> bool:
    return isinstance(table, dict) and all(isinstance(value, str) for value in table.values())


def _check_bases(forms: dict[str, tuple[FormRule, ...]], file: TomlFile, paradigm: str) -> None:
    sound: set[str] = set()

    def visit(form: str, path: tuple[str, ...]) -> None:
        if form in path:
            raise file.error(f"forms build on each other: {' > '.join(path)} > {form}", paradigm, form)
        for rule in forms[form]:
            if rule.base and rule.base not in forms:
                raise file.error(f"form {form} builds on the unknown form {rule.base}", paradigm, form)
            if rule.base and rule.base not in sound:
                visit(rule.base, (*path, form))
        sound.add(form)

    for form in forms:
        visit(form, ())
