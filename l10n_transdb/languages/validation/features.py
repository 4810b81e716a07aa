"""Features that nobody declared, that nothing ever gives, or that cannot hold together."""

from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path

from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.grammar import ROLES, Row
from l10n_transdb.languages.loader import DESCRIPTOR, Pack
from l10n_transdb.languages.morphology.features import Features, dotted
from l10n_transdb.languages.morphology.inflection import split_variant
from l10n_transdb.languages.morphology.paradigm import Paradigm
from l10n_transdb.languages.source import TomlFile
from l10n_transdb.languages.validation.problems import LexiconRow, PackProblem
from l10n_transdb.languages.validation.rows import own_rows
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.lexicon.lexeme import Lexeme

_ENGINE_FEATURES = Path(__file__).parents[1] / "features.toml"
_DIRECTIONS = frozenset(["reversed", "deferred"])
_SELECTING = ("if-", "unless-")
_FIRST_DECLARING_FORMAT = 2


def engine_features(english: Analysis) -> set[str]:
    """What the parsers and the word chooser can say of a cluster in any language."""
    names = {name for line in TomlFile(_ENGINE_FEATURES).data.values() for name in line.split()}
    for classes in english.classes.values():
        names.update(*classes.values())
        names.update("det-" + name for name in classes.get("determiner", ()))
    names.update(frame.name for frame in english.frames)
    return names | set(english.prefixes) | {"has-" + role for role in (*ROLES, "controller")}


class FeatureCheck:
    """`words` are those of the pack and of its ancestors; `senses` are all that English names."""

    def __init__(self, pack: Pack, english: Analysis, words: Sequence[LexiconRow], senses: set[str]) -> None:
        self._pack, self._words, self._senses = pack, words, senses
        self._groups = pack.morphology.groups
        descriptor, paradigms = pack.descriptor, pack.morphology.paradigms
        engine = engine_features(english) | {"has-" + name for name in descriptor.variants}
        self._given = engine.union(
            descriptor.defaults,
            descriptor.light_verb.split("/")[1:],
            paradigms,
            *(paradigm.flags for paradigm in paradigms.values()),
            *(features for rows in pack.grammar.values() for row in rows for features in _given_by(row)),
            *(flags for _, _, entry in words for flags in self._flag_sets(entry)),
        )
        self._known = engine.union(
            descriptor.declares,
            descriptor.variants,
            paradigms,
            *descriptor.features.values(),
            *(name for paradigm in paradigms.values() for name in _form_names(paradigm)),
        )
        if descriptor.format < _FIRST_DECLARING_FORMAT:
            # With no declarations, a feature is known if something gives it and something reads it.
            read = [row.tested | _selected_by(row) for rows in pack.grammar.values() for row in rows]
            self._known |= self._given & set().union(*read, *(paradigm.when for paradigm in paradigms.values()))

    def problems(self) -> Iterator[PackProblem]:
        yield from self._in_descriptor()
        yield from self._in_paradigms()
        for row, text in own_rows(self._pack):
            yield from (PackProblem.at(text.error(cause)) for cause in self._in_row(row))
        # English flags are for its parser, and a pack of the first format may carry flags that nothing reads.
        if self._pack.root.code != PIVOT and self._pack.descriptor.format >= _FIRST_DECLARING_FORMAT:
            yield from self._in_lexicon()

    def _in_descriptor(self) -> Iterator[PackProblem]:
        file = self._pack.files(DESCRIPTOR)[0]
        for cause in self._in_set(frozenset(file.data.get("defaults", ()))):
            yield PackProblem.at(file.error(cause, "defaults"))
        for group in file.data.get("agreement", ()):
            if not self._groups.members([group]):
                yield PackProblem.at(file.error(f"[features] has no group {group}", "agreement"))

    def _in_paradigms(self) -> Iterator[PackProblem]:
        file = self._pack.files("paradigms.toml")[0]
        is_declaring = self._pack.descriptor.format >= _FIRST_DECLARING_FORMAT
        for name, table in file.tables().items():
            paradigm = self._pack.morphology.paradigms[name]
            for key, features in (("flags", paradigm.flags), ("when", paradigm.when)):
                for cause in self._in_set(features) if is_declaring and key in table else ():
                    yield PackProblem.at(file.error(cause, name, key))
            for form in table.get("forms", ()):
                if rivals := self._groups.conflict(dotted(form)):
                    cause = f"the form is never used: {' and '.join(rivals)} exclude each other"
                    yield PackProblem.at(file.error(cause, name, form))

    def _in_row(self, row: Row) -> Iterator[str]:
        for name in sorted(row.tested | _selected_by(row)):
            if ":" in name:
                if name not in self._senses and not name.startswith("cldr:"):
                    yield f"unknown sense {name}{_hint(name, self._senses)}"
            elif name not in self._known:
                yield self._unknown(name)
        needed = [frozenset([name]) for name in sorted(row.required)]
        for any_of in needed + [test.any_of for test in row.tests if test.expected]:
            if any_of <= self._known and any_of.isdisjoint(self._given):
                yield f"the row can never fire: no word or template gives {'|'.join(sorted(any_of))}"
        for pair in row.agreements:
            if pair.group and not self._groups.members([pair.group]):
                yield f"[features] has no group {pair.group}"
        for features in _given_by(row):
            yield from self._in_set(features)

    def _in_lexicon(self) -> Iterator[PackProblem]:
        for path, line, entry in self._words:
            if (entry.flags or entry.values) and entry.language == self._pack.code:
                for cause in (cause for flags in self._flag_sets(entry) for cause in self._in_set(flags)):
                    yield PackProblem("error", f"{entry.word}: {cause}", str(path), line)

    def _flag_sets(self, entry: Lexeme) -> Iterator[Features]:
        """The flags of a word and of its variants, and the cases that it demands."""
        yield entry.flags
        for key, value in entry.values.items():
            if key in self._pack.descriptor.variants:
                yield frozenset(mark for mark in split_variant(value)[1:] if "=" not in mark)
            elif "+" in value:
                yield dotted(value.partition("+")[2].replace("+", "."))

    def _in_set(self, features: Features) -> Iterator[str]:
        yield from map(self._unknown, sorted(features - self._known))
        if rivals := self._groups.conflict(features):
            yield f"{' and '.join(rivals)} exclude each other"

    def _unknown(self, name: str) -> str:
        return f"unknown feature {name}" + (_hint(name, self._known) or "; list it under `declares` in language.toml")


def _given_by(row: Row) -> Iterator[Features]:
    for item in row.items():
        if item.features and item.name != "spelled":
            yield frozenset(name for name in item.features - _DIRECTIONS if not name.startswith(_SELECTING))


def _selected_by(row: Row) -> set[str]:
    return {name.partition("-")[2] for item in row.items() for name in item.features if name.startswith(_SELECTING)}


def _form_names(paradigm: Paradigm) -> list[Features]:
    return [
        *(dotted(form) for form in paradigm.forms if form[:1] != "_"),
        *(paradigm.chain.names if paradigm.chain else ()),
    ]


def _hint(name: str, known: Iterable[str]) -> str:
    return "".join(f"; did you mean {close}?" for close in get_close_matches(name, sorted(known), 1, 0.8))
