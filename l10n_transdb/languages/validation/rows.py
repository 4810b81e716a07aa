"""Grammar rows that are malformed, that can never fire, or that would write a relative's words."""

from collections.abc import Iterator, Sequence

from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.borrowing import EVERY_TABLE
from l10n_transdb.languages.default_grammar import default_grammar
from l10n_transdb.languages.grammar import ABOVE, ROLES, SPECIAL_SLOTS, Row, RowText, Test
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.validation.problems import PackProblem
from l10n_transdb.lexicon.layers import PIVOT

WORDED_BY = {
    "marker": ("preposition", "conjunction", "bound", "whether", "infinitive"),
    "determiner": ("determiner",),
    "pronoun": ("pronoun", "wh"),
    "list": ("coordinator",),
}
"""The classes of English function words that each grammar table has to word."""


def function_word_names(analysis: Analysis, table: str) -> list[str]:
    """The feature that names each function word of a table."""
    found = (
        classes[word_class]
        for classes in analysis.classes.values()
        for word_class in WORDED_BY[table]
        if word_class in classes
    )
    shared = {"1", "2", "3", "sg", "pl", "m", "f", "human", "definite"}
    return sorted({name for features in found for name in features - shared})


def own_rows(pack: Pack) -> Iterator[tuple[Row, RowText]]:
    for row in (row for rows in pack.grammar.values() for row in rows):
        if row.text is not None and row.text.file.path.parent == pack.folder:
            yield row, row.text


def tables_in_use(pack: Pack) -> set[str]:
    """The tables that the engine starts from, and those that their rows call."""
    waiting, used = list(default_grammar(pack.descriptor)), set()
    while waiting:
        if (name := waiting.pop()) not in used:
            used.add(name)
            waiting += (item.name for row in pack.grammar[name] for item in row.items() if item.kind == "table")
    return used


def check_rows(pack: Pack, english: Analysis) -> Iterator[PackProblem]:
    used = tables_in_use(pack)
    for row, text in own_rows(pack):
        for cause in (*_unknown_names(row), *_never_fires(row, pack.grammar[text.table], pack)):
            yield PackProblem.at(text.error(cause))
    file = pack.files("grammar.toml")[0]
    for table in file.tables():
        if table not in used and pack.grammar[table]:
            yield PackProblem.at(file.error(f"the rows of [{table}] can never fire: no template calls it", table))
    yield from _check_wording(pack, used)
    for table in WORDED_BY if pack.root.code != PIVOT else ():
        rows = pack.grammar[table]
        tested = {name for row in rows for name in row.tested}
        if all(row.conditions for row in rows) and (
            missing := [name for name in function_word_names(english, table) if name not in tested]
        ):
            yield PackProblem("warning", f"[{table}] has no row for {', '.join(missing)}", str(file.path))


def _unknown_names(row: Row) -> Iterator[str]:
    for item in row.items():
        if item.kind in ("slot", "drop") and item.name not in ROLES | SPECIAL_SLOTS:
            yield f"there is no slot {{{item.name}}}"
    for role in (*(test.role for test in row.tests), *(role for pair in row.agreements for role in pair.roles)):
        if role and role not in ROLES | ABOVE | {"controller"}:
            yield f"there is no role {role}"


def _never_fires(row: Row, table: Sequence[Row], pack: Pack) -> Iterator[str]:
    tests = _as_tests(row)
    for test in tests:
        if test.expected and _implies(tests, Test(test.role, test.any_of, False)):
            yield f"the row can never fire: it both needs and excludes {'|'.join(sorted(test.any_of))}"
    if rivals := pack.morphology.groups.conflict(row.required):
        yield f"the row can never fire: {' and '.join(rivals)} exclude each other"
    for earlier in table[: next(index for index, each in enumerate(table) if each is row)]:
        if set(earlier.agreements) <= set(row.agreements) and all(_implies(tests, test) for test in _as_tests(earlier)):
            yield f'the row can never fire: the earlier row "{earlier.conditions}" takes all of its cases'
            break


def _as_tests(row: Row) -> list[Test]:
    tests = [Test("", frozenset([name]), True) for name in row.required]
    tests += [Test("", row.forbidden, False)] if row.forbidden else []
    return [*tests, *row.tests]


def _implies(tests: Sequence[Test], wanted: Test) -> bool:
    alike = [test.any_of for test in tests if (test.role, test.expected) == (wanted.role, wanted.expected)]
    if not wanted.expected:
        return wanted.any_of <= frozenset().union(*alike)
    if not wanted.role:
        alike += [frozenset(["has-" + test.role]) for test in tests if test.role and test.expected]
    return any(features <= wanted.any_of for features in alike)


def _check_wording(pack: Pack, used: set[str]) -> Iterator[PackProblem]:
    if pack.relative is None or pack.parent is not None:
        return
    for text in (text for table in sorted(used) for text in pack.row_texts.get(table, ()) if text.unworded):
        words = ", ".join(dict.fromkeys(text.unworded))
        cause = f'[{text.table}] "{text.conditions}" is left out, as it would write {pack.relative.code} in {pack.code}'
        yield PackProblem.at(text.error(f"{cause}: wording.toml has nothing for {words}"))
    for table in pack.wording.tables:
        if table != EVERY_TABLE and table not in pack.relative.row_texts:
            yield PackProblem.at(pack.wording.file.error(f"{pack.relative.code} has no table [{table}]", table))
