import random
import shutil

import polib
import pytest

from l10n_transdb.checks.review import Reviewer
from l10n_transdb.workflow.check.job import check_catalogs
from l10n_transdb.workflow.options import EngineOptions


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setattr("l10n_transdb.workflow.check.remembering.cache_folder", lambda: tmp_path / "cache")
    return tmp_path / "cache"


@pytest.fixture
def reviewed(monkeypatch):
    sources, review = [], Reviewer.review
    monkeypatch.setattr(
        Reviewer, "review", lambda self, request, text: sources.append(request.text) or review(self, request, text)
    )
    return sources


@pytest.mark.parametrize(("language", "written_in"), [("de", "de"), ("ja", "ja"), ("sc", "es")])
def test_kept_reviews_never_change_a_result(dev_split, tmp_path, store, reviewed, language, written_in):
    catalog, chance = polib.pofile(str(dev_split / written_in / "transmission-gtk.po")), random.Random(language)
    catalog.metadata["Language"] = language
    path = tmp_path / f"{language}.po"
    catalog.save(str(path))
    check_catalogs([path])
    for _ in range(2):
        one, other = chance.sample([entry for entry in catalog if entry.msgstr], 2)
        one.msgstr = other.msgstr
        catalog.remove(chance.choice(catalog))
        catalog.save(str(path))
        reviewed.clear()
        remembered = check_catalogs([path])
        assert len(reviewed) < len(catalog) / 4 or language == "sc"
        shutil.rmtree(store)
        assert remembered == check_catalogs([path])


def test_only_a_change_is_reviewed_again(tmp_path, store, reviewed):
    path, glossary = tmp_path / "de.po", tmp_path / "terms.csv"
    path.write_text('msgid "Open the folder"\nmsgstr "Verzeichnis öffnen"\n', "utf-8")
    errors = []
    for term in ("Verzeichnis", "Verzeichnis", "Ordner"):
        glossary.write_text(f"source,target\nfolder,{term}\n")
        errors.append(check_catalogs([path], EngineOptions(glossary=glossary)).count("error"))
    assert (errors, len(reviewed)) == ([0, 0, 1], 2)
