import pytest

from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.model import Request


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
