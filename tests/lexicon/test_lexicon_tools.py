import bz2
import json
from pathlib import Path

import pytest

from l10n_transdb.lexicon.store import open_database

EDICT = """\
猫 /(n) cat/
犬 /(n) hound/
蛙 /(n) frog/
食べる /(v1) to eat/
跳ぶ /(v5b) to jump/
跳ねる /(v1) to jump/to leap/
"""
CORPUS = "猫が食べた。\n犬は鳥を食べた。\n猫が跳んだ。\n犬が跳んだ。\n蛙は跳んだ。\n蛙が食べた。\n"


def write(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding=encoding)
    return name


@pytest.fixture
def tool(run, packs):
    """Runs a command on the small packs and a small dictionary."""
    run("load", "--edict", write("edict", EDICT), "--db", "words.db")
    return lambda *arguments, code=0: run(*arguments, "--db", "words.db", "--packs", packs, code=code)


def translations(tool, word, context=""):
    return tool("lookup", word, "--to", "ja", "--context", context).stdout.splitlines()[0].split("\t")[3]


def labels():
    with open_database("words.db") as database:
        return dict(database.query("SELECT word, inferred FROM labels"))


def test_lookup(tool):
    assert translations(tool, "sing") == translations(tool, "sang") == "歌う; 鳴く"
    assert translations(tool, "sing", "subject=animate") == "鳴く; 歌う"
    assert translations(tool, "flie") + translations(tool, "huond") == "ファイル犬"
    assert tool("lookup", "食べた", "--from", "ja", "--to", "en").stdout == "食べる\tverb\tdict:eat\teat\n"
    assert "subject=animate" in tool("lookup", "sing", "--to", "ja", "-v").stdout
    assert "no word like" in tool("lookup", "zzzzzz", "--to", "ja", code=2).stderr
    assert "no words for fi" in tool("lookup", "sing", "--to", "fi", code=2).stderr


def test_round_trips(tool):
    result = tool("roundtrip", "cat", "leap", "screen", "@once", "--to", "ja")
    assert result.stdout.splitlines() == [
        "cat\t猫\tcat\tsame",
        "leap\t跳ねる\tjump\tamong",
        "screen\t\t\tuntranslated",
        "'@once\t\t\tuntranslated",
    ]
    tool("roundtrip", "--from", "ja", "--to", "en", "-o", "trips.tsv")
    assert {"鳥\tbird\t鳥\tsame", "鳴く\tsing\t歌う\tamong"} < set(Path("trips.tsv").read_text("utf-8").split("\n"))
    assert len(tool("roundtrip", "--to", "ja", "--limit", 4).stdout.splitlines()) == 4
    assert "overwrite an input" in tool("roundtrip", "--to", "ja", "-o", "words.db", code=2).stderr


def test_show(tool):
    words = tool("show", "wordlist", "-l", "ja").stdout.splitlines()
    assert words == sorted(set(words))
    assert {"ファイル", "犬"} < set(words)
    assert " 6  ja verb\n" in tool("show", "stats", "-l", "ja").stdout
    sequences = tool("show", "sequences", write("corpus", CORPUS), "-l", "ja", "--top", 1)
    assert sequences.stdout == "6\tnoun function verb\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("file\t書類\nkiosk\t売店\tnoun\n", "utf-8"),
        ("Our words;;\r\n;;\r\nTarget;POS;Source\r\n書類;;fs:file\r\n\r\n売店;Noun;Kiosk\r\n", "utf-8-sig"),
        ('# ours\n"file","書類"\nkiosk,売店,noun\n', "utf-16"),
    ],
)
def test_overrides(tool, text, encoding):
    for _ in range(2):
        tool("adjust", "override", write("ours.csv", text, encoding), "-l", "ja")
        assert (translations(tool, "file"), translations(tool, "kiosk")) == ("書類; ファイル", "売店")
    tool("adjust", "override", write("ours.csv", "cat\tネコ\n"), "-l", "ja")
    assert (translations(tool, "file"), translations(tool, "cat")) == ("ファイル", "ネコ; 猫")


@pytest.mark.parametrize(
    ("command", "row", "cause"),
    [
        ("override", "kiosk\t売店", "does not know 'kiosk'"),
        ("override", "fs:none\t無", "no sense fs:none"),
        ("override", "file\t書類\tnoun\tsubject=bird", "subject cannot be 'bird'"),
        ("override", "file", "no target"),
        ("label", "猫\tfurry", "cannot be 'furry'"),
    ],
)
def test_a_bad_row_is_named_and_changes_nothing(tool, command, row, cause):
    before = Path("words.db").read_bytes()
    message = tool("adjust", command, write("t.tsv", f"cat\thuman\n{row}\n"), "-l", "ja", code=2).stderr
    assert "t.tsv:2: " in message
    assert cause in message
    assert Path("words.db").read_bytes() == before


def test_consolidate_drops_only_the_forms_that_a_paradigm_gives(tool):
    rows = "eat\t食べた\tverb\tmorph=past\njump\t翔んだ\tverb\tmorph=past\n"
    tool("adjust", "override", write("forms.tsv", rows), "-l", "ja")
    assert (translations(tool, "eat"), translations(tool, "eat", "morph=past")) == ("食べる", "食べた; 食べる")
    assert " 1 redundant" in tool("adjust", "consolidate").stderr
    assert translations(tool, "jump", "morph=past").startswith("翔んだ")
    assert " 1  ja 16 past\n" in tool("show", "stats").stdout


def test_rerank(tool):
    assert translations(tool, "jump") == "跳ぶ; 跳ねる"
    tool("adjust", "rerank", write("pairs", "Cats jump.\t猫が跳ねる。\nFrogs jump!\t蛙は跳ねた。\n"), "-l", "ja")
    assert translations(tool, "jump") == "跳ねる; 跳ぶ"


def test_a_label_steers_the_choice_of_verb(tool):
    tool("adjust", "label", write("labels", "word\ttags\n跳ねる\tsubject=animate, artifact\n猫\tanimate\n"), "-l", "ja")
    assert translations(tool, "jump", "subject=artifact") == "跳ねる; 跳ぶ"
    assert translations(tool, "jump", "subject=human") == "跳ぶ; 跳ねる"
    assert "猫[animate]" in tool("lookup", "猫", "--from", "ja", "--to", "en", "-v").stdout


@pytest.mark.parametrize("every", [2, 8])
def test_propagation_stops_resumes_and_goes_both_ways(tool, run, every):
    seeds = write("labels", "猫\tanimate\n犬\tanimate\n")
    command = ["adjust", "propagate", write("corpus", CORPUS), "-l", "ja", "--labels", seeds, "--every", every]
    tool(*command, "--checkpoint", "whole.json")
    expected = {"猫": 0, "犬": 0, "食べる": 1, "跳ぶ": 1, "蛙": 1}
    assert labels() == expected
    with open_database("words.db", write=True) as database:
        database.connection.execute("DELETE FROM labels")

    command += ["--checkpoint", "parts.json", "--stop-file", write("stop", "")]
    assert "stopped" in tool(*command).stderr
    assert labels() == {}
    run("adjust", "apply-checkpoint", "parts.json", "--db", "words.db")
    assert labels() == ({"食べる": 1, "跳ぶ": 1} if every == 8 else {})
    Path("stop").unlink()
    tool(*command)
    assert labels() == expected
    assert Path("parts.json").read_bytes() == Path("whole.json").read_bytes()

    write("corpus", CORPUS * 2)
    assert "another corpus" in tool(*command, code=2).stderr
    write("parts.json", json.dumps({"format": 2}))
    assert "format 2, newer" in tool(*command, code=2).stderr


def test_tatoeba(run):
    write("eng.tsv", '1\teng\t"Hello."\n3\teng\tAlone.\n4\tdeu\tHallo.\n')
    Path("jpn.tsv.bz2").write_bytes(bz2.compress("2\tjpn\tこんにちは。\n".encode()))
    command = ["tatoeba", "eng.tsv", "jpn.tsv.bz2", "--links", write("links.csv", "1\t2\n2\t1\n1\t4\n3\t9\n")]
    assert run(*command, "--to", "ja").stdout == '"Hello."\tこんにちは。\n'
    assert "no sentence in fr" in run(*command, "--to", "fr", code=2).stderr


def test_propagation_with_the_built_in_japanese_pack(run):
    run("load", "--edict", write("edict", EDICT), "--db", "words.db")
    seeds = write("labels", "猫\tanimate\n犬\tanimate\n蛙\tanimate\n")
    run("adjust", "propagate", write("corpus", CORPUS), "-l", "ja", "--labels", seeds, "--db", "words.db")
    assert labels()["跳ぶ"] == 1
