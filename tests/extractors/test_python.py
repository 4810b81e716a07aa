import random

import polib
import pytest

from l10n_transdb.catalog.template import render_template


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("_('a'); N_('b'); gettext_noop('c'); lazy_gettext('d'); self.t.gettext('e')", list("abcde")),
        ("ngettext_lazy('a', 'b', n)", [(None, "a", "b")]),
        ("pgettext_lazy('c', 'a'); npgettext('c', 'x', 'y', n)", [("c", "a", None), ("c", "x", "y")]),
        ("dgettext('dom', 'a'); dnpgettext('dom', 'c', 'x', 'y', n)", ["a", ("c", "x", "y")]),
        ("npgettext(plural='b', number=n, singular='a', context='c')", [("c", "a", "b")]),
        ("_('Hello %(name)s', name='Ann')", ["Hello %(name)s"]),
        ("from gettext import ngettext as n_, gettext as tr\nn_('a', 'b', 2); tr('c')", [(None, "a", "b"), "c"]),
        ("from django.utils.translation import pgettext_lazy as _\n_('c', 'a')", [("c", "a", None)]),
        ("tr = catalog.gettext\ntr('a')", ["a"]),
        ("_('a'\n  'b' + r'\\n' '\\N{BULLET}')", ["ab\\n•"]),
        ("f\"<b>{_('a')}</b> {x:{_('b')}}\"", ["a", "b"]),
        ("@action(_('a'))\ndef f():\n  pass", ["a"]),
        ("_(f'no fields')", ["no fields"]),
        ("_('on' if x else 'off'); _(name or 'nobody')", ["on", "off", "nobody"]),
        ("_('a %s') % _('b')", ["a %s", "b"]),
        ("_(name); _(names['key']); _(b'bytes'); _(); _(*x)\n# _('comment')\ns = \"_('string')\"", []),
    ],
)
def test_calls(extract, keys, code, expected):
    assert keys("a.py", code) == expected
    assert extract("a.py", code).notices == []


def test_custom_keywords(keys):
    code = "t('a'); t('c', 'b'); many(n, 'x', 'y'); _(1, 'z')"
    keywords = ("t:1,1t", "t:1c,2,2t", "many:2,3", "_:2")
    assert keys("a.py", code, keywords=keywords) == ["a", ("c", "b", None), (None, "x", "y"), "z"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("_(f'Hello {name}')", "put together"),
        ("_('a' + x)", "put together"),
        ("_('a %s' % x)", "put together"),
        ("_('a {}'.format(x))", "put together"),
        ("ngettext('a', f'{n} b', n)", "put together"),
        ("pgettext(kind, 'a')", "context"),
        ("ngettext('a', plural, n)", "plural"),
        ("_('')", "empty"),
        ("_('a\\0')", "no catalog can hold"),
        ("_('\\ud800')", "no catalog can hold"),
    ],
)
def test_unusable_calls_warn_and_yield_nothing(extract, call, cause):
    result = extract("a.py", f"x = 1\n{call}\n")
    (notice,) = result.notices
    assert result.entries == []
    assert str(notice).startswith("a.py:2: warning:")
    assert cause in notice.message


def test_comments(entries):
    code = """
# Not for translators.
# Translators: first line
# and second.

a = _("a")
b = _("b")  # Translators: beside b
c = _("c")
d = _(
    # NOTE: inside
    "d"
)
# Translators: above the statement
e = pair(
    _("e"),
    _("f"),
)
# Translators: stray
x = "# Translators: in a string"
g = _("g")
# role: status
# xgettext: no-python-format
h = _("%s")
"""
    found = entries("a.py", code, comment_tags=("NOTE:",))
    assert {entry.msgid: entry.extracted for entry in found if entry.extracted} == {
        "a": ("Translators: first line", "and second."),
        "b": ("Translators: beside b",),
        "d": ("NOTE: inside",),
        "e": ("Translators: above the statement",),
        "%s": ("role: status",),
    }
    assert found[3].references == ("a.py:11",)
    assert found[-1].flags == ("no-python-format",)


@pytest.mark.parametrize(
    ("first_lines", "encoding", "newline"),
    [
        ("#\n#\n", "utf-8-sig", "\r\n"),
        ("#\n#\n", "utf-16", "\r\n"),
        ("#\n#\n", "utf-8", "\r"),
        ("# -*- coding: latin-1-unix -*-\n#\n", "latin-1", "\n"),
        ("#!/usr/bin/python\n# vim: set fileencoding=cp1252 :\n", "cp1252", "\r\n"),
    ],
)
def test_files_as_people_save_them(entries, first_lines, encoding, newline):
    code = '# Translators: é\n_("""Café\nnoir""")\n'
    saved = (first_lines + code).replace("\n", newline).encode(encoding)
    assert entries("a.py", saved) == entries("a.py", "#\n#\n" + code)


@pytest.mark.parametrize(
    ("content", "start"),
    [
        ("_('a')\n_('b' 1)\n", "a.py:2: not valid Python"),
        (b"\n_('Caf\xe9')", "a.py:2: not valid utf-8"),
        ("# coding: nothing\n_(1)", "a.py: unknown encoding 'nothing'"),
        ("_('a')".encode("utf-16-le"), "a.py:1: holds a NUL"),
        ("_(" + "'a' + " * 5000 + "'a')", "a.py: an expression is nested too deeply"),
    ],
    ids=["syntax", "bytes", "coding", "nul", "depth"],
)
def test_unreadable_files(extract, content, start):
    (error,) = extract("a.py", content).errors
    assert str(error).startswith(start)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("%(n)d of %(all)d", ("python-format",)),
        ("100%%", ("python-format",)),
        ("{} and {name!r}", ("python-brace-format",)),
        ("100% done", ()),
        ("%s is 5%", ()),
        ("%Y-%m-%d", ()),
        ("{a} and }", ()),
    ],
)
def test_format_flags(entries, text, flags):
    assert entries("a.py", f"_({text!r})")[0].flags == flags


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("ttk.Button(root, text=_('x'))", "button"),
        ("Gtk.Button.new_with_label(_('x'))", "button"),
        ("self.help_button.setText(_('x'))", "button"),
        ("QCheckBox(_('x'))", "label"),
        ("file_menu.add_command(label=_('x'))", "menu"),
        ("QAction(_('x'), self)", "menu"),
        ("self.setWindowTitle(_('x') % name)", "title"),
        ("def get_title():\n  if a:\n    return _('x').format(a)", "title"),
        ("models.CharField(_('x'))", "label"),
        ("verbose_name_plural = _('x')", "label"),
        ("models.CharField(help_text=mark_safe(_('x')))", "help"),
        ("save_button.setToolTip(_('x'))", "help"),
        ("help_texts = {'title': _('x')}", "help"),
        ("raise Missing(_('x'))", "error"),
        ("Field(error_messages={'invalid': _('x')})", "error"),
        ("self.status_label.setText(_('x'))", "status"),
        ("STATUS_CHOICES = [('o', _('x'))]", "status"),
        ("raise ValueError(text % _('x'))", None),
        ("print(_('x'))", None),
    ],
)
def test_roles(role, code, expected):
    assert role("a.py", code) == expected


def test_one_message_for_all_its_uses(extract):
    code = (
        "status = _('Open')\nButton(_('Open'))\nButton(_('Open'))\nngettext('Open', 'a', n); ngettext('Open', 'b', n)"
    )
    result = extract("a.py", code)
    (entry,) = result.entries
    assert (entry.msgid_plural, entry.extracted) == ("a", ("role: button",))
    assert entry.references == ("a.py:1", "a.py:2", "a.py:3", "a.py:4")
    assert [(notice.line, "context" in notice.message) for notice in result.notices] == [(2, True), (4, False)]


def test_any_text_reaches_the_template_intact(entries):
    chance = random.Random(1)
    texts = list(
        dict.fromkeys("".join(chance.choices("ab \"'\\\n\t%{}#é日😀", k=chance.randint(1, 90))) for _ in range(200))
    )
    template = render_template(entries("a.py", "\n".join(f"_({text!r})" for text in texts)))
    assert [entry.msgid for entry in polib.pofile(template.decode())] == texts
