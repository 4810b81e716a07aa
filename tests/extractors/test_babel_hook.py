import subprocess
import sys

import polib
import pytest

FILES = {
    "babel.cfg": """[transdb-python: **.py]
[transdb-jinja: **.j2]
trimmed = true
extensions = jinja2.ext.autoescape
[transdb-django: **.html]
encoding = latin-1
[transdb-javascript: **.jsx]
[transdb-c: **.c]
[transdb-gtk: **.ui]
""",
    "a.py": "from gettext import ngettext as n_\n# NOTE: a verb\nButton(tr('door', 'Open'))\n"
    "n_('a', 'b', 2)\n_(f'{x}')\n",
    "a.j2": "{% trans %}\n  Jinja\n  text\n{% endtrans %}",
    "a.html": '{% translate "Café" context "place" %}',
    "a.jsx": """<p>Don't {_("JSX")} isn't</p>""",
    "a.c": 'puts(dgettext("domain", "C"));',
    "a.ui": '<interface><property translatable="yes">Gtk</property></interface>',
}


@pytest.fixture
def pybabel(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="latin-1")

    def run(*options):
        command = [sys.executable, "-m", "babel.messages.frontend", "extract", "-F", "babel.cfg", "-o", "m.pot"]
        return subprocess.run([*command, *options, "."], cwd=tmp_path, capture_output=True, text=True)

    return run


def test_every_extractor_runs_under_pybabel(pybabel, tmp_path):
    done = pybabel("-k", "tr:1c,2", "-c", "NOTE:", "--strip-comment-tags")
    assert done.returncode == 0, done.stderr
    found = {(entry.msgctxt, entry.msgid): entry for entry in polib.pofile(tmp_path / "m.pot")}
    assert set(found) == {("door", "Open"), ("place", "Café")} | {
        (None, t) for t in ("a", "Jinja text", "JSX", "C", "Gtk")
    }
    assert found["door", "Open"].comment == "a verb\nrole: button"
    assert found["door", "Open"].occurrences == [("a.py", "3")]
    assert found[None, "a"].msgid_plural == "b"
    assert "a.py:5: warning:" in done.stderr


def test_only_the_keywords_of_pybabel_count(pybabel, tmp_path):
    assert pybabel("--no-default-keywords", "-k", "tr:2").returncode == 0
    assert [(entry.msgid, entry.comment) for entry in polib.pofile(tmp_path / "m.pot")] == [("Open", "role: button")]


def test_a_broken_file_fails_the_run(pybabel, tmp_path):
    (tmp_path / "a.j2").write_text("\n{% trans %}a{% if %}")
    done = pybabel()
    assert done.returncode != 0
    assert "a.j2:2: not a valid Jinja template" in done.stderr
