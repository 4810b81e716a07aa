import subprocess
import sys
from pathlib import Path

import click
import pytest

from l10n_transdb.cli.defaults import defaults_for
from l10n_transdb.cli.translate import command as translate
from l10n_transdb.errors import InputError

load = click.Command("load", params=[click.Option(["--db"], type=click.Path()), click.Option(["--limit"], type=int)])
MAIN = click.Group(commands={"translate": translate, "lexicon": click.Group(commands=[load])})


@pytest.fixture
def settings(tmp_path, monkeypatch):
    (tmp_path / "src").mkdir()
    monkeypatch.chdir(tmp_path / "src")

    def settings(text, command="translate"):
        (tmp_path / "pyproject.toml").write_text(f"[project]\n[tool.l10n-transdb]\n{text}", encoding="utf-8-sig")
        return defaults_for(click.Context(MAIN), MAIN, command)

    return settings


def test_inner_tables_win_and_paths_are_relative_to_the_file(settings):
    text = (
        'db = "a.db"\nlanguages = ["de"]\nlimit = 1\naccept_above = 1\n'
        '[tool.l10n-transdb.translate]\nlanguage = "ja"\n[tool.l10n-transdb.lexicon.load]\nlimit = 2\n'
    )
    assert settings(text) == {"db": str(Path("../a.db")), "languages": ["ja"], "accept_above": 1}
    assert settings(text, "lexicon") == {"load": {"db": str(Path("../a.db")), "limit": 2}}


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("glosary = 'a'", 3, "did you mean 'glossary'"),
        ("[tool.l10n-transdb.translat]", 3, "did you mean 'translate'"),
        ("limit = 1\n[tool.l10n-transdb.translate]\nlimit = 1", 5, "unknown setting 'limit'"),
        ("refresh = 'no'", 3, "true or false"),
        ("db = ['a']", 3, "expected a string"),
        ("accept-above = 90", 3, "not in the range"),
        ("languages = ['ja, de']", 3, "not a language code"),
        ("db = \n", 3, "not valid TOML"),
        ("[tool.l10n_transdb]", 3, "table named"),
    ],
)
def test_mistakes_are_refused_with_their_line(settings, text, line, cause):
    with pytest.raises(InputError, match=f"pyproject.toml:{line}: .*{cause}"):
        settings(text)


def test_translate_runs_from_settings_and_loads_no_engine_with_nothing_to_do(settings, tmp_path):
    def run(*arguments):
        code = "from l10n_transdb.cli.main import main; main()"
        command = [sys.executable, "-X", "importtime", "-c", code, "translate", *arguments]
        return subprocess.run(command, capture_output=True, text=True)

    settings('paths = ["de.po"]\ncheck = true\n')
    (tmp_path / "de.po").write_text('msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "translator-credits"\nmsgstr ""\n')
    assert [run(*arguments).returncode for arguments in ([], [], ["--no-check"], ["missing.po"])] == [1, 1, 0, 2]
    done = run()
    assert (done.returncode, done.stdout) == (0, "")
    assert "unchanged, 1 left empty" in done.stderr
    assert "l10n_transdb.pipeline" not in done.stderr
    assert "babel" not in done.stderr
