import pytest


@pytest.mark.parametrize(
    ("name", "code", "expected"),
    [
        ("a.js", "const s = `<b>${_('a')}</b> ${`${gettext(`b`)}`}`", ["a", "b"]),
        ("a.jsx", """<p>Don't {_("a")} isn't http://example.org {_("b")}</p>""", ["a", "b"]),
        ("a.jsx", """<a href="?a=1&b=2">Q&A & more {x && _("a&b")}</a>""", ["a&b"]),
        ("a.js", "i18n.npgettext('c', /* one */ 'a', 'b', n)", [("c", "a", "b")]),
        ("a.js", r"_('a' + 'b\n\u00e9\u{1F600}\ud83d\ude00\x41\'')", ["ab\né😀😀A'"]),
        ("a.js", "_('a\\\nb'); gettext`c`; i18n?.gettext(x ? 'd' : 'e')", ["ab", "c", "d", "e"]),
        (
            "a.mjs",
            "import {gettext as t} from 'x'; const {ngettext: n} = y; t('a'); n('b', 'c')",
            ["a", (None, "b", "c")],
        ),
        ("a.js", "/_('a')/.test(s); // _('b')\n\"_('c')\"; _(list).map(f); _.map('d')", []),
        ("a.ts", "const n = <number>x; function f<T>(a: T): string { return _('a' as const) }", ["a"]),
        ("a.tsx", "const A = (p: P) => <b title={_('a')}>{_('b')}</b>", ["a", "b"]),
        ("a.js", "function f(a: string) { return _('a') }", ["a"]),
    ],
)
def test_calls(keys, name, code, expected):
    assert keys(name, code) == expected


def test_built_texts_warn(extract):
    result = extract("a.js", "_(`a ${b}`)\n_('a' + b)\n")
    assert result.entries == []
    assert [notice.line for notice in result.notices] == [1, 2]


def test_comments_and_flags(entries):
    code = "/**\n * Translators: é\n * two\n */\n_('%s');\nx = <p>\n{/* Translators: JSX */}\n{_('b')}</p>\n_('c')"
    assert [(entry.extracted, entry.flags, entry.references) for entry in entries("a.jsx", code)] == [
        (("Translators: é", "two"), ("javascript-format",), ("a.jsx:5",)),
        (("Translators: JSX",), (), ("a.jsx:8",)),
        ((), (), ("a.jsx:9",)),
    ]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("<button onClick={f}><b>{_('x')}</b></button>", "button"),
        ("<MenuItem label={_('x')} />", "menu"),
        ("<Dialog title={_('x')} />", "title"),
        ("<input placeholder={_('x')} />", "label"),
        ("<p className='error'>{_('x')}</p>", "error"),
        ("throw new Oops(interpolate(_('x'), [a]))", "error"),
        ("const menu = [{tooltip: _('x')}]", "help"),
        ("statusLine.textContent = _('x')", "status"),
        ("alert(_('x'))", None),
    ],
)
def test_roles(role, code, expected):
    assert role("a.jsx", code) == expected


@pytest.mark.parametrize("name", ["a.js", "a.ts"])
def test_a_syntax_error_is_reported(extract, name):
    (error,) = extract(name, "_('a');\n_('b);\n").errors
    assert (error.path, error.line) == (name, 2)
