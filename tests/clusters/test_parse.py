import random

import pytest

from l10n_transdb.clusters.english.parser import PositionParser
from l10n_transdb.clusters.setting import setting_of
from l10n_transdb.model import Request
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.split import split
from l10n_transdb.text.sentences import join_sentences, split_sentences


@pytest.fixture(scope="module")
def parse():
    tokeniser = Resources("en", "ja").tokeniser
    parser = PositionParser(tokeniser)

    def run(text, **details):
        message = split(text)
        return parser.parse(message.masked, setting_of(Request(text, **details), message))[0]

    return run


@pytest.mark.parametrize(
    ("text", "kind", "features", "roles"),
    [
        ("Window border color", "noun", "sg", "modifier"),
        ("Delete the selected files", "clause", "command", "object"),
        ("Please enter a name.", "clause", "command request", "object"),
        ("Copying files...", "clause", "progress", "object"),
        ("Could not open %s", "clause", "can past neg subjectless", "object"),
        ("Failed to save the image", "clause", "failed", "object"),
        ("No printers found", "clause", "clipped passive", "subject"),
        ("A password is required", "clause", "statement", "subject"),
        ("Are you sure you want to quit?", "frame", "confirm", "action"),
        ("The file has been deleted", "clause", "perfect passive", "subject"),
        ("If the disk is full, the copy stops.", "clause", "statement", "fronted subject"),
        ("Files that cannot be read", "noun", "pl", "relative"),
        ("The space used by the cache", "noun", "def", "determiner relative"),
        ("Colors, fonts and icons", "list", "comma", "first last"),
        ("There are no updates", "clause", "exists", "subject"),
        ("Is the server running?", "clause", "question", "subject"),
        ("Turn the screen off", "clause", "command", "object"),
        ("%d files", "noun", "pl", "count"),
        ("Print Options", "noun", "pl", "modifier"),
        ("Reset Options", "clause", "command", "object"),
        ("Loading playlist", "clause", "progress", "object"),
        ("Loading speed", "noun", "sg", "modifier"),
        ("duplicate entry %s", "noun", "sg", "adjectives name"),
        ("Last export folder", "noun", "sg", "adjectives modifier"),
        ("JSON encoded reply", "noun", "sg", "adjectives"),
        ("Cloud Apps Support", "noun", "sg", "modifier"),
        ("Cannot %s", "clause", "can neg", ""),
        ("Failed to zorple files", "clause", "failed", "object"),
        ("Never be shown", "clause", "command passive", "adverbs"),
    ],
)
def test_constructions(parse, text, kind, features, roles):
    result = parse(text)
    cluster = result.tree.parts[0][1]
    assert result.fragments == 1
    assert cluster.kind == kind
    assert set(features.split()) <= cluster.features
    assert set(roles.split()) <= {role for role, _ in cluster.parts}


@pytest.mark.parametrize(
    ("details", "kind"),
    [
        ({"comments": ("role: button",)}, "clause"),
        ({"comments": ("role: status",)}, "adjective"),
        ({"context": "issue status"}, "adjective"),
    ],
)
def test_context_and_comments_decide_what_open_is(parse, details, kind):
    assert parse("Open", **details).tree.parts[0][1].kind == kind


def test_a_sentence_that_will_not_parse_falls_into_pieces(parse):
    assert parse("Open the of with because file").fragments > 1


def test_any_word_salad_parses_and_keeps_its_placeholders(parse):
    words = [
        "the",
        "file",
        "open",
        "not",
        "to",
        "of",
        "and",
        ",",
        "(",
        ")",
        '"',
        "'",
        "%s",
        "%d",
        "is",
        "<b>",
        "</b>",
        "saving",
        ":",
        "which",
        "can",
        "no",
        "...",
        "?",
        "Foo",
    ]
    generator = random.Random(3)
    for _ in range(400):
        text = " ".join(generator.choices(words, k=generator.randint(1, 14)))
        clusters = list(parse(text).tree.walk())
        said = "".join(word.text for cluster in clusters for word in (cluster.word, *cluster.marks) if word)
        assert sorted(filter(lambda letter: letter >= "\ue000", said)) == sorted(
            filter(lambda letter: letter >= "\ue000", split(text).masked)
        ), text


@pytest.mark.parametrize(
    "text",
    [
        "One. Two!  Three?",
        "Title\n\nBody text.\n",
        "A line that only wraps at the\nend of the window.",
        "a\tb",
        "e.g. This",
    ],
)
def test_sentences_keep_their_separators(text):
    sentences = split_sentences(text)
    joined = join_sentences(sentences, [sentence.text for sentence in sentences])
    assert joined.split() == text.split()
    assert joined.count("\n") == text.count("\n")
