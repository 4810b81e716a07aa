"""A run on catalogs that other tools keep."""

import difflib
import random
import shutil
import subprocess
import sys
from pathlib import Path

import polib
import pytest

CATALOG = Path("app/po/fy.po")
needs_gettext = pytest.mark.skipif(not shutil.which("xgettext"), reason="GNU gettext is not installed")
XGETTEXT = ["xgettext", "--add-comments=NOTE", "-o", "po/app.pot"]
FILES = ["b.py", "a.py"]


def changes(before, path):
    return [
        line for line in difflib.ndiff(before.splitlines(), path.read_text("utf-8").splitlines()) if line[0] in "+-"
    ]


@pytest.mark.parametrize(
    ("command", "reference"),
    [
        pytest.param([*XGETTEXT, *FILES], "a.py:13", marks=needs_gettext),
        pytest.param([*XGETTEXT, "./b.py", "./a.py", "--sort-output"], "a.py:13", marks=needs_gettext),
        pytest.param([*XGETTEXT, *FILES, "--add-location=file"], "a.py", marks=needs_gettext),
        pytest.param([*XGETTEXT, *FILES, "--no-location"], None, marks=needs_gettext),
        (
            [sys.executable, "-m", "babel.messages.frontend", "extract", "-c", "NOTE", "-o", "po/app.pot", *FILES],
            "a.py:13",
        ),
    ],
    ids=["xgettext", "sorted", "files", "none", "babel"],
)
def test_a_new_message_changes_only_its_own_lines(project, command, reference):
    words = random.Random(1).sample(range(100, 999), 12)
    code = "".join(f"Button(_('Text {word} {{}}'))\n" for word in words)
    project.write("app/a.py", code)
    project.write("app/b.py", f"# NOTE: a remark\n_('Last')\n{code}")
    project.write("l10n-transdb.toml", 'template = "app/po/app.pot"')
    CATALOG.parent.mkdir()
    subprocess.run(command, cwd="app", check=True, capture_output=True)
    catalog = polib.pofile("app/po/app.pot")
    catalog.metadata = {"Language": "fy", "Content-Type": "text/plain; charset=UTF-8"}
    for entry in catalog:
        entry.msgstr = entry.msgid.replace("Text", "Tekst")
    catalog.save(CATALOG)
    assert project.settles()

    template, before = Path("app/po/app.pot").read_text("utf-8"), CATALOG.read_text("utf-8")
    project.write("app/a.py", code + "_('Text 500')\n")
    project.run("run")
    cited = [f"+ #: {reference}"] if reference else []
    assert {*changes(template, Path("app/po/app.pot"))} == {"+ ", *cited, '+ msgid "Text 500"', '+ msgstr ""'}
    added = {line for line in changes(before, CATALOG) if "transdb:" not in line}
    assert added == {"+ ", *cited, "+ #, fuzzy", '+ msgid "Text 500"', '+ msgstr "é Text 500"'}
    order = list(project.texts(CATALOG))
    assert order == sorted(order) if "--sort-output" in command else order[-1] == "Text 500"
    assert project.settles()


def test_references_that_have_a_line_each_stay_so(project):
    project.write("l10n-transdb.toml", 'template = "app/po/app.pot"')
    project.write("a.py", "_('Open')\n\n_('Open')\n")
    project.catalog(CATALOG, ("Open", "Iepenje", "#: ../../a.py:1", "#: ../../a.py:2"))
    before = CATALOG.read_text("utf-8")
    project.run("run")
    assert changes(before, CATALOG) == ["- #: ../../a.py:2", "+ #: ../../a.py:3"]


def test_other_placeholders_are_no_rewording(project):
    project.write("l10n-transdb.toml", 'template = "app/po/app.pot"')
    project.write("a.py", "_('Remove the album %(name)s')")
    project.catalog(CATALOG, ("Remove the album %(title)s", "Wiskje %(title)s", "#, python-format"))
    project.run("run")
    assert project.texts(CATALOG) == {"Remove the album %(name)s": "é Remove the album %(name)s"}
