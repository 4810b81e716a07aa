from dataclasses import replace
from io import BytesIO
from pathlib import Path

import pytest
from babel.messages.pofile import read_po, write_po

from l10n_transdb.catalog.annotations import Annotation, people_comments, source_sum, text_sum, with_annotation
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.catalog.states import State, entry_state
from l10n_transdb.catalog.writer import render_catalog

ENTRY = Entry("Empty the trash", ("Papierkorb leeren",), comments=("Keep it short",))
BACK = "empty the waste-paper basket of all the things that were thrown into it since the last time"
NOTE = Annotation(source_sum(ENTRY), text_sum(ENTRY), 0.75, "cluster", back=BACK, unreviewed=True)


@pytest.mark.parametrize("width", [30, 40, 50, 60, 70, 76])
def test_an_annotation_survives_any_width_of_babel(width):
    written = BytesIO()
    data = render_catalog(Catalog(Path("de.po"), [with_annotation(ENTRY, NOTE)]))
    write_po(written, read_po(BytesIO(data)), width=width)
    (entry,) = parse_catalog(written.getvalue()).messages
    assert entry_state(entry) == (State.MACHINE, NOTE)
    assert people_comments(entry) == ENTRY.comments


@pytest.mark.parametrize("remark", ["too long", "x=1", "no"])
def test_a_remark_below_the_annotation_stays_a_persons(remark):
    entry = with_annotation(ENTRY, NOTE)
    assert people_comments(replace(entry, comments=(*entry.comments, remark))) == ("Keep it short", remark)
