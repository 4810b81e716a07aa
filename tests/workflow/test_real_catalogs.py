"""Real catalogs, blanked and translated, must compile and then stay as they are."""

import shutil
import subprocess
from dataclasses import replace

import pytest

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.writer import write_catalog
from l10n_transdb.workflow.translate.job import translate_catalogs


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="GNU gettext is not installed")
@pytest.mark.parametrize("project", ["django-allauth", "transmission-gtk"])
def test_msgfmt_accepts_the_output(dev_split, tmp_path, project):
    catalog, path = read_catalog(dev_split / "ja" / f"{project}.po"), tmp_path / "ja.po"
    catalog.entries[1:] = [replace(entry, msgstr=("",) * len(entry.msgstr)) for entry in catalog.messages]
    write_catalog(catalog, path)
    result = translate_catalogs([path])
    assert not result.errors
    assert result.catalogs[0].translated > 0
    done = subprocess.run(["msgfmt", "-c", "--use-fuzzy", "-o", tmp_path / "ja.mo", path], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    assert not translate_catalogs([path], refresh=True).changed
