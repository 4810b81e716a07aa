"""Each example runs on a copy, with the commands that its README or CI file gives."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import polib
import pytest

ROOT = Path(__file__).resolve().parents[2]
CATALOG = "locale/ja/LC_MESSAGES/notes.po"


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"{tool} is not installed")


pytestmark = needs("bash")


def shell(command, folder, **variables):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "PYTHONUTF8": "1", **variables}
    return subprocess.run(
        [shutil.which("bash"), "-ec", command], cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    )


def copy_of(name, tmp_path):
    return shutil.copytree(ROOT / "examples" / name, tmp_path / name)


def follow_readme(folder):
    done = shell(re.search(r"```sh\n(.*?)```", (folder / "README.md").read_text(), re.DOTALL)[1], folder)
    assert done.returncode == 0, done.stderr
    return done.stdout


def translations(path):
    """By msgid, the text that is shown for a count above one."""
    return {entry.msgid: [entry.msgstr, *entry.msgstr_plural.values()][-1] for entry in polib.pofile(path)}


def test_the_notes_example_is_untranslated_and_matches_its_source(tmp_path):
    folder = copy_of("notes", tmp_path)
    assert shell("l10n-transdb extract --check", folder).returncode == 0
    assert translations(folder / CATALOG) == translations(folder / "locale/notes.pot")
    assert "Buy milk" in shell("python notes.py add 'Buy milk'; python notes.py", folder).stdout


@needs("msgfmt")
def test_notes(tmp_path):
    folder = copy_of("notes", tmp_path)
    page, texts = follow_readme(folder), translations(folder / CATALOG)
    assert f"[ {texts['Open']} ]" in page
    assert re.search("[ぁ-ん]", page)
    assert (folder / "translation-report.html").is_file()


def test_pybabel(tmp_path):
    folder = copy_of("pybabel", tmp_path)
    page, catalog = follow_readme(folder), folder / "locale/de/LC_MESSAGES/messages.po"
    texts = translations(catalog)
    assert "<h1>Nachrichten</h1>" in page
    assert f"<button>{texts['Delete all messages']}</button>" in page
    assert "new messages" not in page
    assert polib.pofile(catalog).find("Delete all messages").comment == "role: button"
    assert follow_readme(folder) == page


@needs("xgettext")
def test_django(tmp_path):
    pytest.importorskip("django")
    folder = copy_of("django", tmp_path)
    page, texts = follow_readme(folder), translations(folder / "locale/de/LC_MESSAGES/django.po")
    assert f"<button>{texts['Delete the selected files']}</button>" in page
    assert "files selected" not in page
    assert follow_readme(folder) == page
    assert shell("l10n-transdb extract . -o ours.pot", folder).returncode == 0
    assert translations(folder / "ours.pot").keys() == texts.keys()


@needs("xgettext")
def test_meson(tmp_path):
    pytest.importorskip("mesonbuild")
    folder = copy_of("meson", tmp_path)
    page, french = follow_readme(folder), translations(folder / "po/fr.po")
    assert f"\n{french['Remove the selected document']}\n" in page
    assert f"Comment[fr]={french['Search and sort your documents']}\n" in page
    assert "Name[de]=Bücherregal" in page
    assert french["Show hidden files"]
    assert shell("l10n-transdb run --check", folder).returncode == 0


def test_sphinx(tmp_path):
    pytest.importorskip("sphinx_intl")
    folder = copy_of("sphinx", tmp_path)
    page = follow_readme(folder)
    assert "Handbuch" in page
    assert f"{translations(folder / 'locales/de/LC_MESSAGES/guide/files.po')['Files']}\n***" in page
    assert "default folder" not in page
    assert shell("l10n-transdb run --check", folder).returncode == 0


@pytest.fixture
def repository(tmp_path):
    """The notes example, committed with its catalog still empty."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    folder = copy_of("notes", tmp_path)
    commit = "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm notes"
    assert shell(f"git init -q; git add .; {commit}", folder).returncode == 0
    return folder


def commands_in(name):
    return re.findall(r"^\s*(?:run:|entry:|-) (l10n-transdb .*)$", (ROOT / name).read_text(), re.MULTILINE)


def break_a_placeholder(folder):
    catalog = polib.pofile(folder / CATALOG)
    entry = catalog.find("Invalid note number: %d")
    entry.msgstr, entry.flags, entry.tcomment = "%s %s", ["python-format"], ""
    catalog.save()


def test_github_workflow(repository, tmp_path):
    gate, translate = commands_in("examples/ci/github.yml")
    summary = tmp_path / "summary.md"
    assert shell(gate, repository).returncode == 1
    assert shell("git status --porcelain", repository).stdout == ""
    assert shell(translate, repository, GITHUB_STEP_SUMMARY=str(summary)).returncode == 0
    assert "notes.po</code> | " in summary.read_text(encoding="utf-8")
    assert (repository / "translation-report.html").is_file()
    assert shell(gate, repository).returncode == 0
    break_a_placeholder(repository)
    failed = shell(gate, repository)
    assert failed.returncode == 1
    assert f"::error file={CATALOG},line=" in failed.stdout


def test_gitlab_job(repository):
    gate, translate = commands_in("examples/ci/gitlab.yml")
    assert [shell(command, repository).returncode for command in (gate, translate, gate)] == [1, 0, 0]
    assert (repository / "translation-report.html").is_file()
    break_a_placeholder(repository)
    assert shell(gate, repository).returncode == 1
    assert int(ElementTree.parse(repository / "translation-checks.xml").getroot().get("failures")) > 0


def test_pre_commit_hooks(repository):
    update, up_to_date, check = commands_in(".pre-commit-hooks.yaml")
    check += f" {CATALOG}"
    assert [shell(command, repository).returncode for command in (up_to_date, update, up_to_date, check)] == [
        1,
        0,
        0,
        0,
    ]
    assert shell("git diff --name-only", repository).stdout.split() == [CATALOG]
    break_a_placeholder(repository)
    assert shell(check, repository).returncode == 1
