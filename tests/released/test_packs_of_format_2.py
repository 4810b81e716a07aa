"""Packs as users write them for the second format: one with suffix chains, its relative, and a reading pack."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main

PACKS = Path(__file__).with_name("v2") / "packs"


@pytest.mark.parametrize("code", ["tr", "az", "ms"])
def test_a_pack_loads_and_its_examples_hold(code):
    result = CliRunner().invoke(main, ["language", "check", code, "--packs", str(PACKS)])
    assert result.exit_code == 0, result.output
