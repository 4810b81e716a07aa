import shutil
from pathlib import Path

from click.testing import CliRunner

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import State, entry_state
from l10n_transdb.cli.main import main


def test_the_entry_is_still_the_machines_and_is_left_alone(tmp_path):
    path = Path(shutil.copy(Path(__file__).with_name("v2") / "annotations" / "ja.po", tmp_path))
    before = path.read_bytes()
    assert [entry_state(entry)[0] for entry in read_catalog(path).messages] == [State.MACHINE]
    assert CliRunner().invoke(main, ["translate", str(path)]).exit_code == 0
    assert path.read_bytes() == before
