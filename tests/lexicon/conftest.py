import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main

ENGLISH = """\
gen:bird	noun	bird[animate]
gen:sing	verb	sing[past=sang]
fs:file	noun	file[artifact]
fs:delete	verb	delete
ui:screen	noun	screen
ui:status-bar	noun	status bar
"""
JAPANESE = """\
gen:bird	noun	鳥[animate]
gen:sing	verb	鳴く[subject=animate]; 歌う
fs:file	noun	ファイル
"""


@pytest.fixture
def make_pack(tmp_path):
    def make(code, rows, descriptor="", paradigms=""):
        folder = tmp_path / "packs" / code
        (folder / "lexicon").mkdir(parents=True, exist_ok=True)
        (folder / "language.toml").write_text(descriptor, encoding="utf-8")
        (folder / "paradigms.toml").write_text(paradigms, encoding="utf-8")
        (folder / "lexicon" / "words.tsv").write_text(rows, encoding="utf-8")
        return folder.parent

    return make


@pytest.fixture
def packs(make_pack):
    """Small packs in the place of the built-in ones, whose words keep changing."""
    make_pack("en", ENGLISH, 'function_words = ["the", "can"]', '[v]\npos = "verb"\nmatch = ""\nforms.past = "-e+ed"')
    return make_pack(
        "ja",
        JAPANESE,
        'spaces = false\nparsing = "particle"\n[particles]\n"が" = "subject"\n"は" = "topic"\n"を" = "object"',
        '[v]\npos = "verb"\nmatch = ""\nforms.past = ["-く+いた", "-う+った", "-る+た", "-ぶ+んだ"]',
    )


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs `l10n-transdb lexicon` in the test's folder, expecting an exit code."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, code=0):
        result = CliRunner().invoke(main, ["lexicon", *map(str, arguments)], catch_exceptions=False)
        assert result.exit_code == code, result.output
        return result

    return invoke
