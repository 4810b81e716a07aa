import pytest

from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.checks.format.guard import is_copied, unfit_for_engines
from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.model import Request
from l10n_transdb.workflow.check.reviews import FormatReviewer, review_entries
from l10n_transdb.workflow.entries import requests_of


def found(source, translation, *flags, **plural):
    request = Request(source, flags=frozenset(flags), **plural)
    return [f"{finding.severity} {finding.check}" for finding in check_format(request, translation, "xx")]


@pytest.mark.parametrize(
    ("source", "translation"),
    [
        ("%d files in %s", "%2$s に %1$d 個"),
        ("{} of {}", "{1} の {0}"),
        ("%(n)d left", "noch %(n)s"),
        ("%1 of %2", "%2 の %1"),
        ("10% of all", "10 % de tout"),
        ("%B %d, %Y", "%Y年%m月%d日"),
        ("<b>Bold</b> <unknown>", "<inconnu> <b>Gras</b>"),
        ("_Open...", "開く(_O)…"),
        ("On {d:%m/%d/%Y}", "Am {d:%d.%m.%Y}"),
        ("Press Ctrl+O", "Drücken Sie Strg+O"),
        ("Set ``a`` in :ref:`the guide <b>`::", ":ref:`ガイド <b>`\\ で ``a`` を設定::"),
        ("A :term:`folder`", "Ein :term:`Ordner`"),
        ("Really?", "本当ですか？"),
        ("Really?", "Αλήθεια;"),
        ("Done.", "เสร็จแล้ว"),
        ("Name: ", "名前："),
        ('Type "yes."', "Tapez « oui »."),
        ("See https://gnu.org/a.", "https://gnu.org/aを参照。"),
    ],
)
def test_sound_translations_pass(source, translation):
    assert found(source, translation) == []


@pytest.mark.parametrize(
    ("source", "translation", "expected"),
    [
        ("%d files in %s", "%s に %d 個", "error placeholders"),
        ("Hi %(name)s", "Salut %(nom)s", "error placeholders"),
        ("Hi %(name)s", "Salut %(name)", "error placeholders"),
        ("Hi %s", "Salut", "error placeholders"),
        ("Hi", "Salut %s", "error placeholders"),
        ("%d%% done", "%d% fertig", "error placeholders"),
        ("Hi {user.name}", "Salut {user.nom}", "error placeholders"),
        ("Hi {name}", "Salut {name}}", "error placeholders"),
        ("Hi {name}", "Salut {name:d}", "error placeholders"),
        ("{} of {}", "{} の {1}", "error placeholders"),
        ("Hi {{ name }}", "Salut {{ nom }}", "error placeholders"),
        ("%1 of %2", "%1", "error placeholders"),
        ("%H:%M", "Uhrzeit", "warning placeholders"),
        ("<b>Bold</b>", "<b>Gras<b>", "error markup"),
        ("<b><i>x</i></b>", "<b><i>x</b></i>", "error markup"),
        ('<a href="x">go</a>', "<a href=“x”>los</a>", "error markup"),
        ("<b>Bold</b>", "Gras", "warning markup"),
        ("Bold", "Gras</b>", "warning markup"),
        ("[b]Bold[/b]", "[b]Gras[/fett]", "error markup"),
        ("See [this](a.html)", "Siehe [dies] (a.html)", "error markup"),
        ("See [this](a.html)", "Siehe dies", "warning markup"),
        ("A **bold** step", "Ein ** kühner** Schritt", "warning markup"),
        ("Call :func:`run`", "Rufen Sie :func:`laufen` auf", "error markup"),
        ("Call :func:`run`", "Rufen Sie :func: `run` auf", "error markup"),
        ("Call {func}`run`", "Rufen Sie {func}`laufen` auf", "error markup"),
        ("Set ``a``", "Setzen Sie ``a`", "error markup"),
        ("Set ``a``", "``a``を設定", "error markup"),
        ("See `Name`_", "Siehe `Name`", "error markup"),
        ("Run this::", "Ausführen", "error markup"),
        ("Hi <%= name %>", "Hallo <%= Name %>", "error placeholders"),
        ("Open %U", "Öffnen %u", "warning placeholders"),
        ("_Print", "印刷(_S)", "info accelerators"),
        ("&Quit\tCtrl+Q", "Beenden\tCtrl+&Q", "info accelerators"),
        ("Done\n", "Fertig", "error newlines"),
        ("Done ", "Fertig", "info whitespace"),
        ("_Open", "Öffnen", "info accelerators"),
        ("Delete?", "削除します。", "info punctuation"),
        ("See https://gnu.org/a", "Siehe dort", "warning urls"),
        ("See https://gnu.org/a", "Siehe https://gnu.org/de/a", "info urls"),
        ("x", "<b>" * 200 + "</b>" * 200, "error limits"),
    ],
)
def test_each_fault_gives_one_finding(source, translation, expected):
    assert found(source, translation) == [expected]


def test_a_plural_form_for_one_number_may_omit_it():
    exact = {"count": 1, "count_is_exact": True}
    assert found("%(n)d files", "eine Datei", "python-format", **exact) == []
    assert found("%s has %d files", "%s hat eine Datei", "c-format", **exact) == []
    assert found("%d files in %s", "eine Datei in %s", "c-format", **exact) == ["error placeholders"]
    assert found("%d files", "eine Datei", "python-format", **exact) == ["error placeholders"]
    assert found("%(n)d files", "один файл", "python-format", count=1) == ["error placeholders"]
    assert found("%(n)s of %(all)s", "nichts", "python-format", **exact) == ["error placeholders"]
    assert "error placeholders" in found("%d files in %s", "файл в %s", count=1)
    assert found("%1 files", "один файл", count=1) == ["warning placeholders"]


def in_catalog(*entries, rule="plural=n != 1; nplurals=2;"):
    header = f'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: {rule}\\n"'
    catalog = parse_catalog("\n\n".join([header, *entries]).encode())
    reviewed = review_entries(catalog, catalog.messages, FormatReviewer("de", ""))
    return [finding.message for each in reviewed for finding in each.findings if finding.severity == "error"]


def plural(singular, source, *forms, flag="python-format"):
    lines = [f"#, {flag}", f'msgid "{singular}"', f'msgid_plural "{source}"']
    return "\n".join([*lines, *(f'msgstr[{index}] "{form}"' for index, form in enumerate(forms))])


@pytest.mark.parametrize(
    ("count", "other", "flag"), [("%(n)d", "%(box)s", "python-format"), ("%1", "%2", "kde-format")]
)
def test_a_plural_form_may_leave_out_only_the_count(count, other, flag):
    sources = f"One mail in {other}", f"{count} mails in {other}"
    assert in_catalog(plural(*sources, f"Eine Mail in {other}", sources[1], flag=flag)) == []
    (message,) = in_catalog(plural(*sources, f"{count} Mail", sources[1], flag=flag))
    assert f"lacks {other}" in message
    catalog = parse_catalog(plural(*sources, "", "", flag=flag).encode())
    request = requests_of(catalog.messages[0], catalog)[0]
    assert [finding.severity for finding in check_format(request, "Eine Mail", "de")] == ["error"]


def test_entries_at_odds_with_the_header_make_one_finding():
    entries = [plural(word, word + "s", "a", "b", "c") for word in ("cat", "dog", "cow")]
    assert in_catalog(*entries) == ["3 entries have 3 plural forms; the header asks for 2"]


def test_an_engine_may_not_translate_code_or_return_english():
    assert "--force" in unfit_for_engines(Request("Pass --force"), "Übergeben Sie --erzwingen", [])
    assert unfit_for_engines(Request("Pass --out=FILE"), "Übergeben Sie --out=DATEI", []) == ""
    source = "{n, plural, one {# file was deleted} other {# files were deleted}}"
    assert is_copied(Request(source), source.replace("file was deleted", "Datei wurde gelöscht"), "de")
    assert not is_copied(Request("GNOME Shell"), "GNOME Shell", "de")
