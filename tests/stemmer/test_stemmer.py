import gzip
import random

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.errors import InputError
from l10n_transdb.stemmer.builder import StemmerBuilder
from l10n_transdb.stemmer.patches import NO_CHANGE, apply_patch, make_patch
from l10n_transdb.stemmer.storage import open_stemmer, read_stemmer, write_stemmer

DICTIONARY = """\
# verbs
Walk   walks\twalked walking walked // repeated
go goes went

axe axes
ax axes
axis axes
axis axes
city cities #towns
größe größen
"""


@pytest.fixture
def dictionary(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text(DICTIONARY, encoding="utf-8")
    return path


def compiled(path, store_original=False):
    builder = StemmerBuilder()
    builder.add_dictionary(path, store_original)
    return builder.compile()


def random_word(chance, longest=8):
    return "".join(chance.choices("abdé-る𠮷", k=chance.randint(1, longest)))


def run(*arguments):
    return CliRunner().invoke(main, ["stemmer", *map(str, arguments)])


def test_a_patch_turns_any_word_into_any_stem():
    chance = random.Random(1)
    for _ in range(3000):
        middle = random_word(chance, 60) * chance.randint(0, 1)
        word, stem = (random_word(chance, 40)[1:] + middle + random_word(chance, 40) for _ in range(2))
        assert apply_patch(word, make_patch(word, stem)) == stem


def test_patches():
    assert make_patch("walk", "walk") == NO_CHANGE
    assert apply_patch("talk", NO_CHANGE) == "talk"
    assert make_patch("walked", "walk") == make_patch("connected", "connect")
    assert apply_patch("gelacht", make_patch("gemacht", "machen")) == "lachen"
    assert apply_patch("a", "Dc") is None


@pytest.mark.parametrize("patch", ["", "D", "Xa", "D1", "NaDa"])
def test_a_malformed_patch_is_refused(patch):
    with pytest.raises(ValueError, match="malformed"):
        apply_patch("word", patch)


def test_the_dictionary_format(dictionary):
    stemmer = compiled(dictionary)
    assert stemmer.counts("WALKED") == (("walk", 1),)
    assert stemmer.get("went") == "go"
    assert [stemmer.get(word) for word in ("repeated", "towns", "walk", "alked", "")] == [None] * 5
    assert compiled(dictionary, store_original=True).get("walk") == "walk"


def test_stems_rank_by_count_then_length_then_spelling(dictionary):
    builder = StemmerBuilder.from_stemmer(compiled(dictionary))
    builder.add("axes", "axa")
    assert builder.compile().counts("axes") == (("axis", 2), ("ax", 1), ("axa", 1), ("axe", 1))


def test_unseen_words_follow_their_longest_known_ending(dictionary):
    stemmer = compiled(dictionary)
    guesses = [stemmer.guess(word)[0] for word in ("parties", "talking", "underwent", "books")]
    assert guesses == ["party", "talk", "undergo", "book"]
    assert stemmer.guess("spent") == stemmer.guess("s") == stemmer.guess("xyz") == ()


def test_equal_subtrees_are_stored_once():
    builder = StemmerBuilder()
    for stem in ("walk", "talk", "balk"):
        builder.add_variants(stem, [stem + "ed"])
    assert builder.compile().node_count == len("walked") + 1


@pytest.mark.parametrize("name", ["words.stem", "words.stem.gz"])
def test_reduction_saving_and_rebuilding_lose_nothing(tmp_path, name):
    chance, builder, given = random.Random(2), StemmerBuilder(), {}
    for _ in range(2000):
        word = random_word(chance, 5)
        stem = word[: chance.randint(0, 4)] + random_word(chance, 1)
        builder.add(word, stem)
        given.setdefault(word, []).append(stem)
    write_stemmer(builder.compile(), tmp_path / name)
    stemmer = read_stemmer(tmp_path / name)
    for word, stems in given.items():
        assert list(stemmer.get_all(word)) == sorted(set(stems), key=lambda s: (-stems.count(s), len(s), s))
    write_stemmer(StemmerBuilder.from_stemmer(stemmer).compile(), tmp_path / f"again-{name}")
    assert (tmp_path / f"again-{name}").read_bytes() == (tmp_path / name).read_bytes()


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")])
def test_the_way_a_dictionary_was_saved_does_not_matter(dictionary, tmp_path, encoding, newline):
    (tmp_path / "saved.txt").write_text(DICTIONARY, encoding=encoding, newline=newline)
    assert list(open_stemmer(tmp_path / "saved.txt").items()) == list(open_stemmer(dictionary).items())


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[:-5], "damaged"),
        (lambda data: data[:11], "damaged"),
        (lambda data: gzip.compress(data)[:-9], "damaged"),
        (lambda data: data[:9] + b"\x02" + data[10:], "format 2, newer"),
        (lambda data: b"walk walks", "not a compiled stemmer"),
    ],
)
def test_an_unusable_file_is_refused(dictionary, tmp_path, damage, cause):
    path = tmp_path / "words.stem"
    write_stemmer(compiled(dictionary), path)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(InputError, match=cause):
        read_stemmer(path)


def test_the_commands(dictionary, tmp_path):
    output, more = tmp_path / "words.stem", tmp_path / "more.txt"
    assert run("compile", dictionary, "-o", output, "--store-original").exit_code == 0
    assert run("stem", output, "went", "axes", "parties", "xyz").stdout == "go\naxis\nparty\nxyz\n"
    assert run("stem", output, "axes", "parties", "--all", "--exact").stdout == "axis ax axe\nparties\n"
    more.write_text("mouse mice\n")
    assert run("compile", more, "--extend", output, "-o", output, "--gzip").exit_code == 0
    assert run("stem", output, "mice", "went").stdout == "mouse\ngo\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("go goes\nrun,runs,ran\n", ":2: separate the words"), ("# nothing\n", "no line"), ("go goes\n", "overwrite")],
)
def test_compile_refuses_without_harm(dictionary, text, cause):
    dictionary.write_text(text)
    result = run("compile", dictionary, "-o", dictionary)
    assert (result.exit_code, dictionary.read_text()) == (2, text)
    assert cause in result.stderr
