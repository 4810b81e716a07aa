"""Work that is shared between languages, or kept between runs, changes no result."""

import polib

from l10n_transdb.clusters.english.parser import PositionParser
from l10n_transdb.reversal.tokeniser import Tokeniser
from l10n_transdb.workflow.translate.job import translate_catalogs


def calls_of(monkeypatch, owner, name):
    texts, original = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda self, text, *rest: texts.append(text) or original(self, text, *rest))
    return texts


def test_a_sentence_is_tokenised_and_parsed_once_for_all_languages(tmp_path, monkeypatch):
    tokenised, parsed = calls_of(monkeypatch, Tokeniser, "_tokens"), calls_of(monkeypatch, PositionParser, "parse")
    for language in ("de", "es", "ja"):
        (tmp_path / f"{language}.po").write_text('msgid "The disk is full. Delete old files."\nmsgstr ""\n')
    assert [each.translated for each in translate_catalogs([tmp_path]).catalogs] == [1, 1, 1]
    assert len(tokenised) == len(parsed) == 2


def test_together_or_alone_and_learned_or_kept_the_bytes_are_the_same(dev_split, tmp_path):
    (tmp_path / "in").mkdir()
    for language in ("de", "ja"):
        catalog = polib.pofile(str(dev_split / language / "transmission-gtk.po"))
        del catalog[220:]
        for entry in catalog[::5]:
            entry.msgstr = ""
        catalog.save(str(tmp_path / "in" / f"{language}.po"))
    translate_catalogs([tmp_path / "in"], output=tmp_path / "together")
    translate_catalogs([tmp_path / "in" / "ja.po"], output=tmp_path / "alone.po")
    assert (tmp_path / "alone.po").read_bytes() == (tmp_path / "together" / "ja.po").read_bytes()
