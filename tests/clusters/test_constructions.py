import re
from pathlib import Path

import pytest

from l10n_transdb.clusters.english import costs
from l10n_transdb.clusters.english.chart import BEAM
from l10n_transdb.clusters.english.parser import PositionParser, WordedFrames
from l10n_transdb.clusters.setting import setting_of
from l10n_transdb.clusters.stages import ClusterStages
from l10n_transdb.model import Request
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.split import split


@pytest.fixture(scope="module")
def tokeniser():
    return Resources("en", "de").tokeniser


def parses(parser, text):
    message = split(text)
    return parser.parse(message.masked, setting_of(Request(text), message))


def holds(cluster, path):
    """Whether roles lead from here through clusters with these features or lemmas: `neg > object > object:file`."""
    step, _, rest = path.partition(" > ")
    lemmas = {entry.word for entry in cluster.word.senses} if cluster.word else set()
    if not set(step.split()) <= {cluster.kind, *cluster.features, *lemmas}:
        return False
    role, below = re.fullmatch(r"([a-z]*):?(.*)", rest).groups()
    return not rest or any(name == role and holds(part, below) for name, part in cluster.parts)


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("Set font:", "command set > object"),
        ("Limit Cache Size", "command limit > object"),
        ("Search Folder", "noun folder > modifier:search"),
        ("Unknown user or group", "or > last:group > adjectives:unknown"),
        ("Check your cable and router", "command > object: > object:and > last:possessed"),
        ("Arrow and label colors", "color > modifier:list and"),
        ("Hide all but the first row", "command > object: > object: > adjuncts:except"),
        ("Matches for:", "noun > adjuncts:stranded for"),
        ("The supported formats are:", "noun format"),
        ("Lost your key?", "question > subject:you"),
        ("Be sure to close the door", "command please close"),
        ("The code must be at least 6 digits long.", "must contain > object: > object:at-least"),
        ("Select 3 or more images", "command > object: > object:at-least"),
        ("Allow the panel to be moved", "allow > content:gerund > object:move > object"),
        ("The server requires you to sign the form.", "require > content:that > object:sign > subject:you"),
        ("This wizard helps you install the printer.", "help > content:infinitive"),
        ("The default is to ask the user.", "copula > complement:infinitive"),
        ("The title is the same as the old one.", "copula > complement:identical > adjuncts:to"),
        ("Use the same font as the editor", "command > object: > object:font > adjuncts:same like"),
        ("Save a copy every 10 minutes", "command > adjuncts:minute > count"),
        ("Play a sound each time a message arrives", "command > trailing:when"),
        ("Copy the key so you can use it", "command > trailing:so-that"),
        ("It is possible that the disk is full.", "statement > fronted:possibly"),
        ("Choose which of the files to keep", "command > content:indirect"),
        ("The font with which to print the title", "font > adjuncts:infinitive"),
        ("The server that you share the folder with", "server > relative:place-gap gap-with"),
        ("Files whose size is unknown", "file > adjuncts:with > object:size > relative:subject-gap"),
        ("The (optional) name of the group", "name > aside"),
        ("Open the Print Preview window", "command > object: > object:window > modifier:quoted"),
        ("You may delete this file.", "can delete"),
        ("You may need a password.", "may"),
        ("The printer is connected but not ready.", "but > last:neg"),
        ("The log gets deleted at night.", "passive delete"),
        ("Problem saving the image", "problem > adjuncts:while"),
        ("Only owners are allowed to delete it.", "can delete"),
    ],
)
def test_construction(tokeniser, text, path):
    best = parses(PositionParser(tokeniser), text)[0]
    assert best.fragments == 1
    assert holds(best.tree.parts[0][1], path), "\n".join(best.tree.outline())


@pytest.mark.parametrize("text", ["Do not close the file but save it", "It does not only read but also writes files"])
def test_a_negation_ends_at_but(tokeniser, text):
    last = parses(PositionParser(tokeniser), text)[0].tree.parts[0][1].part("last")
    assert "neg" not in last.features


def test_rivals_differ_and_come_cheapest_first(tokeniser):
    found = parses(PositionParser(tokeniser), "Delete the images in the folder on the server")
    assert len({tuple(parse.tree.outline()) for parse in found}) == len(found) > 1
    assert [parse.cost for parse in found] == sorted(parse.cost for parse in found)
    assert found[-1].cost - found[0].cost < BEAM
    assert len(parses(PositionParser(tokeniser), "The file has been deleted")) == 1


def test_targets_share_a_parse_unless_one_lacks_its_frame(tokeniser):
    shared = PositionParser(tokeniser)
    without_frames = WordedFrames(shared, tokeniser, ())
    assert parses(without_frames, "Delete the file") == parses(shared, "Delete the file")
    kinds = [parses(parser, "Do you want to quit?")[0].tree.parts[0][1].kind for parser in (shared, without_frames)]
    assert kinds == ["frame", "clause"]


@pytest.mark.parametrize("language", ["de", "ja"])
def test_wording_a_parse_leaves_it_as_it_was(tokeniser, language):
    class Remembering:
        def parse(self, text, setting):
            return kept

    text = "Copy and paste one of the files to the server if it exists"
    kept, resources = parses(PositionParser(tokeniser), text), Resources("en", language)
    stages = ClusterStages(Remembering(), resources.lexicon, resources.target, "polite")
    assert stages.drafts(text, setting_of(Request(text), split(text)), every=True)
    assert kept == parses(PositionParser(tokeniser), text)


def test_the_table_holds_the_costs_and_the_pack_the_words_that_the_rules_name(tokeniser):
    source = "".join(path.read_text(encoding="utf-8") for path in Path(costs.__file__).parent.glob("*.py"))
    by_feature = ("role.", "noun-attachment.", "verb-attachment.")
    named = set(re.findall(r'"([a-z]+\.[a-z-]+)"', source)) - {costs.TABLE.name}
    assert named == {name for name in costs.read_costs() if not name.startswith(by_feature)}
    analysis = tokeniser.reader.analysis
    assert set(re.findall(r'lists\["(\w+)"\]', source)) <= analysis.lists.keys()
    known = {"comma", "noun", "adj", "adv", "name", "base", "part", "ing"}.union(
        *analysis.cues.values(), *analysis.classes.values()
    )
    assert set(re.findall(r'chart\.at\([^,()]+, "([a-z-]+)"\)', source)) <= known


@pytest.mark.parametrize("words", ["very ", "up or down and ", "not only ", "file, "])
def test_a_long_run_of_alike_words_is_covered(tokeniser, words):
    tree = parses(PositionParser(tokeniser), "It is " + words * (32 // len(words.split())) + "big")[0].tree
    assert any(cluster.word and cluster.word.text == "big" for cluster in tree.walk())
