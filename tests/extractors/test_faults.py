"""Extraction goes on past a fault outside any translation call, and stops at one inside."""

import pytest


@pytest.mark.parametrize(
    ("name", "code", "line"),
    [
        ("a.py", "print 'x _(\"no\")'\nfrom gettext import gettext as tr\nx = f'{_(\"a\")}' # _('no')\ntr(\n'b')", 1),
        ("a.py", "def f(:\n  '''_('no')'''\n  _('a')\n\n    g(_('b'), 1 1)", 1),
        ("a.j2", "\n{% cache 5 %}\n{% field _('a') | x y %}\n{# _('no') #}\n{% trans %}b{% endtrans %}", 2),
        ("a.j2", "{% if x %}{% raw %}{{ _('no') }}{% endraw %}\n{{ x | }}\n{{ _('a') }}\n\n{{ _('b') }}", 2),
        ("a.ts", "export type * from './x';\n// _(\nconst a = _('a');\n\nf(_('b'));", 1),
        ("a.js", "let = = 1;\n\n_('a');\n\n_('b');", 1),
    ],
)
def test_the_calls_are_found_at_their_lines(extract, name, code, line):
    result = extract(name, code)
    assert [(entry.msgid, entry.references) for entry in result.entries] == [
        ("a", (f"{name}:3",)),
        ("b", (f"{name}:5",)),
    ]
    assert (result.errors, [notice.line for notice in result.notices]) == ([], [line])


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("a.py", "def f(:\n_('a' 1)"),
        ("a.j2", "{% odd %}\n{% trans %}a"),
        ("a.ts", "export type * from './x';\n_('a' 1 2);"),
        ("a.js", "\n_('a'"),
        ("a.c", '\nvoid f() { _("a; }'),
    ],
)
def test_a_fault_in_a_call_is_an_error(extract, name, code):
    assert [error.line for error in extract(name, code).errors] == [2]


def test_a_file_with_no_call_may_be_in_any_encoding(extract):
    result = extract("a.js", b"// caf\xe9")
    assert (result.errors, len(result.notices)) == ([], 1)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ('#if 0\nIt isn\'t 3" wide\n#endif\nvoid f() { g(_("a")); }', "a"),
        ('auto s = R"x(")\n_("no")\n)x";\nauto t = _(R"(a\\b\n"c")");', 'a\\b\n"c"'),
        ('} template<> class : X { void f() const { p->g(this, _("** a // b")); } int 1; } }', "** a // b"),
        ('#define SAY(x) \\\n  puts(_("a" \\\n "b"))', "ab"),
    ],
)
def test_c_that_has_no_clean_tree(keys, code, message):
    assert keys("a.cpp", code) == [message]
