import gettext

import pytest
from babel.messages.plurals import PLURALS

from l10n_transdb.catalog.plurals import language_rule, parse_rule, plural_rule
from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.errors import CatalogError
from l10n_transdb.workflow.entries import requests_of


def test_formulas_agree_with_the_standard_library():
    for count, formula in {*PLURALS.values(), (3, "(!n) + (n*2 - n/1 > 5 || n == 2 && n % 2)")}:
        ours, theirs = parse_rule(f"nplurals={count}; plural={formula};").select, gettext.c2py(formula)
        assert [ours(n) for n in range(250)] == [theirs(n) for n in range(250)]


@pytest.mark.parametrize(
    ("language", "samples"),
    [("ja_JP", [5]), ("de", [1, 2]), ("ru", [1, 2, 5]), ("ar", [0, 1, 2, 5, 11, 100]), ("yo", [5]), ("qqq", [1, 2])],
)
def test_samples(language, samples):
    assert [form.sample for form in language_rule(language).forms] == samples


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("len('a')", "unexpected 'l'"),
        ("n ? 1", "ends too soon"),
        ("(n", "ends too soon"),
        ("n", "gives form 2"),
        ("1/n", "divides by zero"),
        ("(" * 200 + "0" + ")" * 200, "nested deeper"),
        ("n+" * 2000 + "n", "longer than"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_formulas_are_refused(formula, cause):
    catalog = parse_catalog(f'#\nmsgid ""\nmsgstr ""\n"Plural-Forms: nplurals=2; plural={formula};\\n"\n'.encode())
    with pytest.raises(CatalogError, match=f":4: bad Plural-Forms.*{cause}"):
        plural_rule(catalog)


@pytest.mark.parametrize(
    ("language", "singular", "flag", "expected"),
    [
        ("ru", "%d file", "c-format", [("%d file", 1), ("%d files", 2), ("%d files", 5)]),
        ("ru", "One file", "c-format", [("%d files", 1), ("%d files", 2), ("%d files", 5)]),
        ("de", "One file", "c-format", [("One file", 1), ("%d files", 2)]),
        ("de", "One file", "python-format", [("%d files", 1), ("%d files", 2)]),
        ("ja", "One file", "c-format", [("%d files", 5)]),
    ],
)
def test_each_form_gets_its_source_and_number(language, singular, flag, expected):
    text = f'#, {flag}\nmsgid "{singular}"\nmsgid_plural "%d files"\nmsgstr[0] ""\n'
    catalog = parse_catalog(text.encode(), f"{language}.po")
    assert [(each.text, each.count) for each in requests_of(catalog.entries[0], catalog)] == expected
