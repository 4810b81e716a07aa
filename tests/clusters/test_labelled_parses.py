import runpy
import tarfile
from pathlib import Path
from types import SimpleNamespace

import pytest

from l10n_transdb.clusters.english.parser import PositionParser
from l10n_transdb.resources import Resources

labels = SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "parse_labels.py")))


@pytest.fixture(scope="module")
def messages(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("train")
    with tarfile.open(shared / "corpus" / "train.tar.xz") as archive:
        for member in archive:
            if member.name.startswith(f"train/{labels.LANGUAGE}/"):
                archive.extract(member, folder, filter="data")
    return labels.read_labelled(folder / "train")


def test_every_label_finds_its_message(messages):
    assert len(messages) == len(labels.read_labels())


@pytest.mark.parametrize(
    ("part", "is_long", "least"),
    [("tuning", False, 95), ("tuning", True, 86), ("held-out", False, 93), ("held-out", True, 86)],
)
def test_most_messages_parse_as_labelled(messages, part, is_long, least):
    chosen = [message for message in messages if (message.part, message.is_long) == (part, is_long)]
    assert labels.accuracy(PositionParser(Resources("en", "en").tokeniser), chosen)["right"] >= least
