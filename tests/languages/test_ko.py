"""The Korean pack: conjugation, the choice of particles, and the wording of each main construction."""

import re

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.model import Request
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

SENTENCES = [
    ("_Open File", "파일 열기(_O)"),
    ("Delete", "삭제"),
    ("Add the file to the playlist", "재생 목록에 파일 추가"),
    ("Move the image to the trash", "이미지를 휴지통으로 이동"),
    ("Rename folder", "폴더 이름 바꾸기"),
    ("Cannot rename the folder.", "폴더의 이름을 바꿀 수 없습니다."),
    ("Cannot open %s", "%s을(를) 열 수 없습니다"),
    ("Cannot start Firefox", "Firefox을(를) 시작할 수 없습니다"),
    ("Could not connect to %s.", "%s에 연결할 수 없습니다."),
    ("Failed to save the image.", "이미지 저장에 실패했습니다."),
    ("Opening the file...", "파일을 여는 중..."),
    ("Deleting files...", "파일 삭제 중..."),
    ("Please enter a name.", "이름을 입력하십시오."),
    ("Do not close this window.", "이 창을 닫지 마십시오."),
    ("Do you want to create a new folder?", "새 폴더를 만드시겠습니까?"),
    ("The file has been deleted.", "파일이 삭제되었습니다."),
    ("The file could not be opened.", "파일을 열 수 없습니다."),
    ("The download has started.", "다운로드가 시작되었습니다."),
    ("The value must be an integer.", "값은 정수여야 합니다."),
    ("The name must not be empty.", "이름은 비어 있으면 안 됩니다."),
    ("The password is too short.", "암호가 너무 짧습니다."),
    ("%s is not a directory.", "%s은(는) 디렉터리가 아닙니다."),
    ("This feature is not available.", "이 기능을 사용할 수 없습니다."),
    ("No items selected", "선택한 항목이 없습니다"),
    ("%d files", "파일 %d개"),
    ("%d users", "사용자 %d명"),
    ("3 days ago", "3일 전"),
    ("Select one of the files.", "파일 중 하나를 선택하십시오."),
    ("Copy and paste text", "텍스트를 복사하고 붙여넣기"),
    ("Show only folders", "폴더만 표시"),
    ("Files that you have downloaded", "다운로드한 파일"),
    ("Whether to show hidden files", "숨겨진 파일을 표시할지 여부"),
    ("If the file exists, it will be overwritten.", "파일이 존재하면 덮어씁니다."),
    ("Restart the application to apply the changes.", "변경 사항을 적용하려면 프로그램을 다시 시작하십시오."),
    ("Close the window without saving the changes.", "변경 사항을 저장하지 않고 창을 닫습니다."),
    ("Make sure that the server is running.", "서버가 실행 중인지 확인하십시오."),
    ("An error occurred while saving the document.", "문서를 저장하는 중 오류가 발생했습니다."),
]

PLAIN_SENTENCES = [
    ("Please enter a name.", "이름을 입력하세요."),
    ("The file could not be opened.", "파일을 열 수 없어요."),
    ("Do you want to create a new folder?", "새 폴더를 만들까요?"),
]

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("None of them can be opened.", "그것들 중 어느 것도 열 수 없습니다."),
    ("You must not disclose your password.", "암호를 공개하면 안 됩니다."),
    ("You do not have to save the file.", "파일을 저장할 필요가 없습니다."),
    ("You may not edit this page.", "이 페이지를 편집하면 안 됩니다."),
    ("The server might not respond.", "서버가 응답하지 않을 수 있습니다."),
    ("The file is neither a folder nor a link.", "파일은 폴더도 링크도 아닙니다."),
    ("Not all files were copied.", "모든 파일이 복사된 것은 아닙니다."),
    ("The file cannot be read or written.", "파일을 읽거나 쓸 수 없습니다."),
    ("You may have deleted the file.", "파일을 삭제했을 수 있습니다."),
    ("You may need to restart the computer.", "컴퓨터를 다시 시작해야 할 수도 있습니다."),
    ("This prevents other users from reading your files.", "다른 사용자가 파일을 읽지 않도록 방지합니다."),
    ("%s has sent you a message.", "%s이(가) 메시지를 보냈습니다."),
    ("The value must be at most %s.", "값은 %s 이하여야 합니다."),
    ("The value must be at least %s.", "값은 %s 이상이어야 합니다."),
    ("Files with no name are ignored.", "이름이 없는 파일이 무시됩니다."),
    ("The program does not seem to work.", "프로그램이 작동하는 것 같지 않습니다."),
    ("Delete nothing", "아무것도 삭제하지 않음"),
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


@pytest.mark.parametrize(("source", "expected"), SENTENCES)
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


@pytest.mark.parametrize(("source", "expected"), PLAIN_SENTENCES)
def test_plain_register(source, expected):
    assert Translator("ko", register="plain").translate(Request(source)).text == expected


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [("Cannot zorple the folder", "폴더를 zorple할 수 없습니다"), ("Do not zorple files", "파일을 zorple하지 않음")],
)
def test_an_unknown_verb_keeps_its_negation(translator, source, expected):
    translation = translator.translate(source)
    assert (translation.text, translation.unknown) == (expected, ("zorple",))
