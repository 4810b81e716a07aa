from pathlib import Path

import pytest
from click.testing import CliRunner

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.cli.main import main
from l10n_transdb.model import Translation
from l10n_transdb.workflow.options import EngineOptions


class Sandbox:
    """A project in the working folder. Its languages have no pack, and its engine's answers are easy to predict."""

    def __init__(self):
        self.memories = []
        self.answers = {}

    def translate_batch(self, messages, trace=False):
        return [
            [Translation(self.answers.get(form.text, f"é {form.text}"), 0.8) for form in forms] for forms in messages
        ]

    def write(self, name, text=""):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(text.encode())

    def catalog(self, name, *entries, language="fy"):
        """Each entry is a msgid, a translation, and any comment lines."""
        header = f'msgid ""\nmsgstr "Language: {language}\\nContent-Type: text/plain; charset=UTF-8\\n"\n'
        blocks = (
            "\n".join(["", *lines, f'msgid "{source}"', f'msgstr "{text}"', ""]) for source, text, *lines in entries
        )
        self.write(name, header + "".join(blocks))

    def run(self, *arguments, status=0):
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def texts(self, name):
        return {entry.msgid: entry.msgstr[0] for entry in read_catalog(name).messages}

    def files(self):
        return {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}

    def settles(self):
        before = self.files()
        self.run("run", "--check")
        return self.files() == before


@pytest.fixture
def project(tmp_path, monkeypatch):
    def translator(_options, language, memory=()):
        sandbox.memories.append((language, sorted(pair.source for pair in memory)))
        return sandbox

    sandbox = Sandbox()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(EngineOptions, "translator", translator)
    return sandbox
