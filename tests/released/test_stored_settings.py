import shutil
from pathlib import Path

from click.testing import CliRunner

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.cli.main import main


def test_settings_with_domains(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).parent / "v2" / "project", tmp_path / "project"))
    assert CliRunner().invoke(main, ["run"]).exit_code == 0
    assert [entry.msgid for entry in read_catalog("locale/de/LC_MESSAGES/app.po").messages] == ["Open"]
