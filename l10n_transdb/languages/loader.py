"""Finds language packs, and loads each part of one when it is first needed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from l10n_transdb.errors import PackError
from l10n_transdb.languages.borrowing import WORDING, Rewording
from l10n_transdb.languages.cldr import cldr_entries
from l10n_transdb.languages.default_grammar import default_grammar
from l10n_transdb.languages.descriptor import Descriptor, read_descriptor
from l10n_transdb.languages.grammar import Grammar, RowTexts, build_grammar, read_row_texts
from l10n_transdb.languages.morphology.features import UNIVERSAL_GROUPS, FeatureGroups
from l10n_transdb.languages.morphology.inflection import Morphology
from l10n_transdb.languages.morphology.joining import Joiner, parse_join_rule
from l10n_transdb.languages.morphology.sounds import Sounds
from l10n_transdb.languages.paradigms import read_paradigms, read_sounds
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.languages.source import TomlFile
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.text.case import Casing, casing_of
from l10n_transdb.text.locales import base_language, fallbacks, normalize_language

BUILT_IN = Path(__file__).with_name("packs")
DESCRIPTOR = "language.toml"


class Pack:
    """One language's data folder, over its parent's. Of a relative it takes the shape of the grammar, and no word."""

    def __init__(self, folder: Path, settings: TomlFile, parent: "Pack | None", relative: "Pack | None") -> None:
        self.code = normalize_language(folder.name)
        self.folder = folder
        self.parent = parent
        self.relative: Pack | None = parent.relative if parent else relative
        self._settings: list[TomlFile] = [settings, *(parent._settings if parent else ())]
        shared = self.relative.descriptor if self.relative else None
        self.descriptor: Descriptor = read_descriptor(self._settings, shared)
        if self.descriptor.respell:
            words = list(map(self.respell, self.descriptor.function_words))
            self.descriptor = replace(self.descriptor, function_words=words)

    @property
    def root(self) -> "Pack":
        """The language that this pack is a dialect of, or the pack itself."""
        return self.parent.root if self.parent else self

    @property
    def lineage(self) -> list["Pack"]:
        """The pack, then its ancestors."""
        return [self, *(self.parent.lineage if self.parent else ())]

    @property
    def locale(self) -> str:
        """Whose names, number words and plural rules to take from CLDR."""
        return self.descriptor.cldr or self.root.code

    @property
    def casing(self) -> Casing:
        return casing_of(self.code, self.descriptor.casing)

    def files(self, name: str) -> list[TomlFile]:
        """That file of this pack and of each ancestor."""
        if name == DESCRIPTOR:
            return self._settings
        # Paradigms see words as the lexicon spells them, and what they make is respelled.
        respell = self.respell if self.descriptor.respell and name != "paradigms.toml" else None
        return [TomlFile(pack.folder / name, respell) for pack in self.lineage]

    def respell(self, text: str) -> str:
        """A text of an ancestor, as this dialect spells it."""
        for theirs, ours in self.descriptor.respell.items():
            text = text.replace(theirs, ours)
        return text

    @cached_property
    def sounds(self) -> Sounds:
        return read_sounds(self._settings)

    @cached_property
    def morphology(self) -> Morphology:
        descriptor = self.descriptor
        return Morphology(
            read_paradigms(self.files("paradigms.toml"), descriptor.decompose, self.sounds),
            FeatureGroups(UNIVERSAL_GROUPS | descriptor.features),
            last_word_inflects=descriptor.last_word_inflects,
            variants=descriptor.variants,
            decompose=descriptor.decompose,
            respell=self.respell if descriptor.respell else None,
        )

    @cached_property
    def grammar(self) -> Grammar:
        return build_grammar(self.row_texts, default_grammar(self.descriptor))

    @cached_property
    def wording(self) -> Rewording:
        return Rewording(TomlFile(self.folder / WORDING))

    @cached_property
    def row_texts(self) -> RowTexts:
        """The pack's own rows, over its parent's or its relative's."""
        inherited: RowTexts = {}
        if self.parent:
            inherited = {
                name: [replace(row, templates=tuple(map(self.respell, row.templates))) for row in rows]
                for name, rows in self.parent.row_texts.items()
            }
        elif self.relative:
            inherited = self.wording.reword(self.relative.row_texts)
        return read_row_texts(TomlFile(self.folder / "grammar.toml"), inherited, in_place=self.parent is None)

    def joiner(self, key: str) -> Joiner:
        """The descriptor's `join` or `compound` rules."""
        rules = []
        for file in self._settings:
            for table in file.data.get(key, ()):
                try:
                    rules.append(parse_join_rule(table, self.descriptor.decompose))
                except ValueError as error:
                    raise file.error(
                        str(error), key, *map(str, table.values() if isinstance(table, dict) else ())
                    ) from None
        return Joiner(rules, self.descriptor.decompose)

    def lexicon_files(self) -> list[Path]:
        return sorted((self.folder / "lexicon").glob("*.tsv"), key=lambda path: path.name)

    def read_entries(self) -> Iterator[Lexeme]:
        """This pack's own words, without its parent's."""
        for path in self.lexicon_files():
            for _, entry in read_rows(path, self.code):
                yield entry
        if self.parent is None or self.locale != self.parent.locale:
            yield from cldr_entries(self.code, self.locale)

    def entries_with(self, keys: Sequence[str]) -> Iterator[Lexeme]:
        """The words on rows that give a value for any of `keys`; far quicker than reading every row."""
        having = re.compile(f"(?:{'|'.join(keys)})=")
        for path in self.lexicon_files():
            yield from (entry for _, entry in read_rows(path, self.code, having))


def pack_folders(search: Sequence[Path] = ()) -> dict[str, Path]:
    """Every pack by its code. Each of `search` is a pack or a folder of packs, and wins over the built-in ones."""
    folders: dict[str, Path] = {}
    for place in (*map(Path, search), BUILT_IN):
        if not place.is_dir():
            raise PackError("no such folder of language packs", place)
        for folder in (place.resolve(), *sorted(place.iterdir())):
            if (folder / DESCRIPTOR).is_file():
                folders.setdefault(normalize_language(folder.name), folder)
    return folders


def find_pack(code: str, search: Sequence[Path] = ()) -> Pack | None:
    """The pack for `code`, else the nearest of its language that writes its script."""
    folders = pack_folders(search)
    code = normalize_language(code)
    if code in folders:
        return _load(code, folders, ())
    covering: dict[str, str] = {}
    for name in (name for name in folders if base_language(name) == base_language(code)):
        for covered in TomlFile(folders[name] / DESCRIPTOR).data.get("covers", ()):
            covering.setdefault(str(covered), name)
    for each in (code, *fallbacks(code)):
        if each in folders or each in covering:
            return _load(each if each in folders else covering[each], folders, ())
    return None


def load_pack(code: str, search: Sequence[Path] = ()) -> Pack:
    pack = find_pack(code, search)
    if pack is None:
        raise PackError(f"there is no language pack for {code}; there are {', '.join(sorted(pack_folders(search)))}")
    return pack


def _load(code: str, folders: dict[str, Path], descendants: tuple[str, ...]) -> Pack:
    folder = folders[code]
    settings = TomlFile(folder / DESCRIPTOR)

    def named(key: str, among: dict[str, Path]) -> Pack | None:
        if not settings.data.get(key):
            return None
        name, chain = normalize_language(str(settings.data[key])), (*descendants, code)
        if name in chain and among is folders:
            raise settings.error(f"packs extend each other: {' > '.join(chain)} > {name}", key)
        if name not in among:
            raise settings.error(f"{code} builds on {name}, and there is no such pack", key)
        return _load(name, among, chain if among is folders else ())

    # A built-in pack's wording fits its built-in relative, whatever packs the user adds.
    is_hidden = folder.parent == BUILT_IN and any(each.parent != BUILT_IN for each in folders.values())
    relatives = pack_folders() if is_hidden and "grammar_from" in settings.data else folders
    return Pack(folder, settings, named("extends", folders), named("grammar_from", relatives))
