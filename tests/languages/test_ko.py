"""The Korean pack: conjugation, the choice of particles."""

import re

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.pipeline import Translator

INFLECTIONS = [
    ("삭제하다", "verb", "declarative", "삭제합니다"),
    ("삭제하다", "verb", "action", "삭제"),
    ("삭제하다", "verb", "sequential", "삭제하여"),
    ("삭제하다", "verb", "passive-verb.retrospective", "삭제된"),
    ("삭제하다", "verb", "passive-verb.past-stem", "삭제되었"),
    ("곱하다", "verb", "action", "곱하기"),
    ("읽다", "verb", "declarative", "읽습니다"),
    ("읽다", "verb", "imperative", "읽으십시오"),
    ("찾다", "verb", "past-stem", "찾았"),
    ("열다", "verb", "action", "열기"),
    ("열다", "verb", "declarative", "엽니다"),
    ("열다", "verb", "adnominal", "여는"),
    ("열다", "verb", "prospective", "열"),
    ("열다", "verb", "passive-verb.declarative", "열립니다"),
    ("만들다", "verb", "brief", "만듦"),
    ("만들다", "verb", "familiar", "만드세요"),
    ("닫다", "verb", "open", "닫으"),
    ("묻다", "verb", "open", "물으"),
    ("돕다", "verb", "linking", "도와"),
    ("밑줄을 긋다", "verb", "prospective", "밑줄을 그을"),
    ("누르다", "verb", "linking", "눌러"),
    ("자르다", "verb", "linking", "잘라"),
    ("따르다", "verb", "linking", "따라"),
    ("잠그다", "verb", "past-stem", "잠갔"),
    ("덮어쓰다", "verb", "linking", "덮어써"),
    ("가져오다", "verb", "past-stem", "가져왔"),
    ("숨기다", "verb", "passive-verb.retrospective", "숨겨진"),
    ("이름을 바꾸다", "verb", "action", "이름 바꾸기"),
    ("크다", "adj", "adnominal", "큰"),
    ("길다", "adj", "declarative", "깁니다"),
    ("어둡다", "adj", "adnominal", "어두운"),
    ("좁다", "adj", "adnominal", "좁은"),
    ("알 수 없다", "adj", "adnominal", "알 수 없는"),
    ("호환되다", "adj", "adnominal", "호환되는"),
    ("잘못되다", "adj", "brief", "잘못됨"),
    ("실행 중인", "adj", "root", "실행 중"),
    ("자동", "adj", "adverbial", "자동으로"),
    ("기본값", "noun", "stacked", "기본"),
]

PARTICLES = [
    ("파일", "을(를)", "을"),
    ("폴더", "을(를)", "를"),
    ("창", "이(가)", "이"),
    ("서버", "은(는)", "는"),
    ("이름", "과(와)", "과"),
    ("휴지통", "(으)로", "으로"),
    ("파일", "(으)로", "로"),
    ("폴더", "(으)로", "로"),
    ("10", "(으)로", "으로"),
    ("2", "이(가)", "가"),
    ("URL", "을(를)", "을"),
    ("ID", "을(를)", "를"),
    ("정수", "이어", "여"),
]


@pytest.fixture(scope="module")
def pack():
    return load_pack("ko")


@pytest.fixture(scope="module")
def first_entries(pack):
    return {(entry.word, entry.pos): entry for entry in pack.read_entries() if entry.rank == 0}


@pytest.fixture(scope="module")
def translator():
    return Translator("ko")


@pytest.mark.parametrize(("word", "pos", "features", "expected"), INFLECTIONS)
def test_inflection(pack, first_entries, word, pos, features, expected):
    assert pack.morphology.inflect(first_entries[word, pos], dotted(features)) == expected


def test_every_verb_conjugates_into_whole_syllables(pack, first_entries):
    verbs = [entry for (_, pos), entry in first_entries.items() if pos == "verb"]
    assert verbs
    for entry in verbs:
        assert pack.morphology.inflect(entry, dotted("declarative")).endswith("니다"), entry.word
        assert not [form for _, form in pack.morphology.forms(entry) if re.search("[\u1100-\u11ff]", form)]


@pytest.mark.parametrize(("word", "written", "expected"), PARTICLES)
def test_the_last_sound_chooses_the_particle(pack, word, written, expected):
    assert pack.joiner("join").join(word, written).right == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [("Cannot zorple the folder", "폴더를 zorple할 수 없습니다"), ("Do not zorple files", "파일을 zorple하지 않음")],
)
def test_an_unknown_verb_keeps_its_negation(translator, source, expected):
    translation = translator.translate(source)
    assert (translation.text, translation.unknown) == (expected, ("zorple",))
