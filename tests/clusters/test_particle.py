"""Japanese as a source, and English as a target."""

import gzip
import random
import re
import shutil
import subprocess

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.clusters.particles.data import ParticleGrammar
from l10n_transdb.errors import PackError
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.model import Pair, Request
from l10n_transdb.pipeline import Translator

# Spelling, reading, marks, glosses.
ARTICLES = [
    ("東京", "とうきょう", "n", "Tokyo"),
    ("京都", "きょうと", "n", "Kyoto"),
    ("大阪", "おおさか", "n", "Osaka"),
    ("象", "ぞう", "n", "elephant"),
    ("狐", "きつね", "n uk", "fox"),
    ("漁師", "りょうし", "n", "fisherman"),
    ("鯨", "くじら", "n", "whale"),
    ("鳴く", "なく", "v5k vi", "to cry (of an animal)/to whine/to sing/to chirp"),
    ("吠える", "ほえる", "v1 vi", "to bark/to howl"),
    ("あげる", "アゲル", "v1 vt", "to fly/to give"),
    ("齧る", "かじる", "v5r vt", "to gnaw"),
    ("険しい", "けわしい", "adj-i", "steep"),
    ("賑やか", "にぎやか", "adj-na", "lively"),
]
FROM_JAPANESE = {
    "猫が魚を食べた": "The cat ate the fish",
    "彼は東京に行った": "He went to Tokyo",
    "友達にあげた": "Gave to the friend",
    "食べている鳥が鳴いた": "The eating bird cried",
    "東京は大きい都市だ": "Tokyo is a big city",
    "東京は大きい": "Tokyo is big",
}
FROM_ENGLISH = {
    "the bird sang": "鳥は鳴いた",
    "she sang beautifully": "彼女は美しく歌った",
    "he went to Tokyo": "彼は東京に行った",
}


def cli(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout.strip()


def say(text, db, source, target):
    return cli("say", text, "--from", source, "--to", target, "--register", "plain", "--db", db)


def loaded(folder, xml):
    (folder / "jmdict.xml").write_text(xml, encoding="utf-8")
    cli("lexicon", "load", "--jmdict", folder / "jmdict.xml", "--db", folder / "words.db")
    return folder / "words.db"


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    marks = sorted({mark for article in ARTICLES for mark in article[2].split()})
    entries = [
        f"<entry><k_ele><keb>{word}</keb><ke_pri>ichi1</ke_pri></k_ele><r_ele><reb>{reading}</reb></r_ele><sense>"
        + "".join("<misc>&uk;</misc>" if mark == "uk" else f"<pos>&{mark};</pos>" for mark in classes.split())
        + "".join(f"<gloss>{gloss}</gloss>" for gloss in glosses.split("/"))
        + "</sense></entry>"
        for word, reading, classes, glosses in ARTICLES
    ]
    entities = "".join(f'<!ENTITY {mark} "about {mark}">\n' for mark in marks)
    xml = f"<!DOCTYPE JMdict [{entities}]>\n<JMdict>{''.join(entries)}</JMdict>"
    return loaded(tmp_path_factory.mktemp("jmdict"), xml)


@pytest.fixture(scope="module")
def english():
    return Translator("en", "ja")


@pytest.fixture(scope="module")
def with_dictionary(db):
    return Translator("en", "ja", db=db), Translator("ja", db=db, register="plain")


@pytest.mark.parametrize(("text", "expected"), FROM_JAPANESE.items())
def test_everyday_sentence_from_japanese(with_dictionary, text, expected):
    assert with_dictionary[0].translate(text).text == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *FROM_ENGLISH.items(),
        ("the cat sang", "猫は鳴いた"),
        ("the boy sang loudly", "少年は大声で歌った"),
        ("she went to Kyoto", "彼女は京都に行った"),
        ("Go to the next page", "次のページに移動"),
    ],
)
def test_everyday_sentence_from_english(with_dictionary, text, expected):
    assert with_dictionary[1].translate(text).text == expected


def test_with_the_real_dictionary(shared, tmp_path):
    """Every article that has one of the words, so that their rival senses and homophones are there too."""
    xml = gzip.decompress((shared / "dictionaries" / "jmdict.xml.gz").read_bytes()).decode()
    header, *articles = xml.split("<entry>")
    wanted = re.compile(">(?:東京|あげる|鳴く|to sing|to chirp|to give)[< ]")
    db = loaded(tmp_path, "<entry>".join([header, *filter(wanted.search, articles[:-1]), articles[-1]]))
    english, japanese = Translator("en", "ja", db=db), Translator("ja", db=db, register="plain")
    assert {text: english.translate(text).text for text in FROM_JAPANESE} == FROM_JAPANESE
    assert {text: japanese.translate(text).text for text in FROM_ENGLISH} == FROM_ENGLISH


def test_say(db):
    assert say("彼は東京に行った", db, "ja", "en") == "He went to Tokyo"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("漁師が鯨を食べた", "The fisherman ate the whale"),
        ("走っている犬が吠えた", "The running dog barked"),
        ("走っている犬が鳴いた", "The running dog whined"),
        ("象が鳴いた", "The elephant cried"),
        ("狐は吠えなかった", "The fox did not bark"),
        ("象が吠えています", "The elephant is barking"),
        ("魚が猫に齧られた", "The fish was gnawed by the cat"),
        ("京都は険しくなかった", "Kyoto was not steep"),
        ("大阪は賑やかな都市だ", "Osaka is a lively city"),
        ("先生に本をあげた", "Gave the book to the teacher"),
        ("彼は東京で働いている", "He is working in Tokyo"),
        ("京都から来た友達が笑った", "The friend who came from Kyoto laughed"),
        ("象は馬より大きい", "The elephant is bigger than the horse"),
    ],
)
def test_dictionary_words_are_read_in_any_form(with_dictionary, text, expected):
    assert with_dictionary[0].translate(text).text == expected


MESSAGES = """
ファイルを削除 | Delete file
アカウントの追加 | Add account
ファイルを開く(_O)... | _Open file...
ファイル「%s」を開けません。 | Cannot open file “%s”.
サーバーに接続できませんでした | Could not connect to server
ファイルの保存に失敗しました: %s | Failed to save file: %s
データを送信しています… | Sending data…
読み込み中 | Loading
ファイルの保存中にエラーが発生しました。 | An error occurred while saving the file.
imgmath_latex を確認してください | Please check imgmath_latex
パスワードを入力してください。 | Please enter the password.
変更を保存しますか？ | Do you want to save the change?
%d 個のファイルを削除してもよろしいですか？ | Are you sure you want to delete %d files?
名前を入力しなければなりません | You must enter the name
ファイルが見つかりません | File not found
未保存の変更があります | There are unsaved changes
ファイルが存在しない場合は、新しいファイルを作成します。 | If the file does not exist, create a new file.
サイズが 0 の場合は警告を表示します。 | If the size is 0, show the warning.
保存しないで終了 | Exit without saving
ファイルをコピーして貼り付けてください | Please copy and paste the file
ファイルをすべて削除 | Delete all files
画像、動画、または音声を選択 | Select image, video or audio
選択したレイヤーを削除 | Delete selected layer
エクスポートするオブジェクト | Object to export
ツールバーを表示するかどうか | Whether to show toolbar
新しいウィンドウで開く | Open in new window
マウスで選択 | Select with mouse
最大音量レベル | Maximum volume level
設定が保存されました。アプリケーションを再起動してください。 | The setting was saved. Please restart the application.
<b>警告</b>：ディスクがいっぱいです！ | <b>Warning</b>: the disk is full!
%s を %s に追加しました | Added %s to %s
%s に %s を追加しました | Added %2$s to %1$s
%s、%s | %s, %s
ﾌｧｲﾙを開く | Open file
ＰＤＦファイルを開く | Open PDF file
1 番目の行 | 1st line
22 番目のページ | 22nd page
13 番目のページ | 13th page
三番目のページ | Third page
2 週間前 | 2 weeks ago
彼は医者ではなかった | He was not a doctor
これはエラーです | This is an error
彼が書いた手紙を読んだ | Read the letter that he wrote
魚を食べた猫が走った | The cat that ate the fish ran
少年たちは川で泳いでいる | Boys are swimming in the river
あなたは何を食べましたか | What did you eat?
彼女の猫が私の魚を食べた | Her cat ate my fish
"""


@pytest.mark.parametrize(("text", "expected"), [line.split(" | ") for line in MESSAGES.strip().splitlines()])
def test_message(english, text, expected):
    assert english.translate(text).text == expected


def test_an_unknown_word_passes_through_and_is_reported(english):
    translation = english.translate("ズンドコファイルを削除")
    assert (translation.text, translation.unknown) == ("Delete ズンドコ file", ("ズンドコ",))
    assert translation.confidence < english.translate("ファイルを削除").confidence
    assert english.translate("ズンドコ").reason == "unknown words: ズンドコ"


def test_the_glossary_wins(tmp_path):
    (tmp_path / "terms.csv").write_text("source,target\nフォルダー,drawer\nズンドコ,widget\n", encoding="utf-8")
    translator = Translator("en", "ja", glossary=tmp_path / "terms.csv")
    assert translator.translate("ズンドコのフォルダーを削除").text == "Delete widget drawer"


def test_a_catalogs_own_words_are_followed():
    memory = [
        Pair(f"フォルダーを{verb}", f"{word} drawer")
        for verb, word in [("開く", "Open"), ("削除", "Delete"), ("作成", "Create")]
    ]
    assert Translator("en", "ja", memory=memory).translate("フォルダーをコピーしました").text == "Copied drawer"


def test_the_clusters_serve_another_target():
    assert Translator("de", "ja").translate("ファイルを削除").text == "Datei löschen"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("고양이가 물고기를 먹었다", "The cat ate the fish"),
        ("파일 열기(_O)", "_Open file"),
        ("%s을(를) 삭제할 수 없습니다", "Cannot delete %s"),
        ("선택한 파일을 삭제하시겠습니까?", "Do you want to delete the selected file?"),
        ("파일이 없으면 새 파일을 만듭니다.", "If there is no file, create a new file."),
        ("이 폴더를 선택하십시오.", "Please select this folder."),
    ],
)
def test_korean_is_parsed_from_its_own_data(text, expected):
    assert Translator("en", "ko").translate(text).text == expected


def test_any_jumble_keeps_its_placeholders(english):
    pieces = ["ファイル", "削除", "開く", "大きい", "した", "します", "できません", "場合", "すべて"]
    pieces += "をにはがのとか、。「」()3個中未て/ぬ"
    chance = random.Random(7)
    for _ in range(300):
        words = [*chance.choices(pieces, k=chance.randint(1, 12)), "{name}"]
        chance.shuffle(words)
        translation = english.translate(Request("".join(words), flags=frozenset(["python-brace-format"])))
        assert "{name}" in translation.text or translation.reason.startswith("unknown words"), "".join(words)


def test_a_very_long_sentence_is_cut(english):
    assert english.translate("ファイルの" * 400 + "名前").text.lower().count("file") == 400


def test_a_catalog_with_japanese_msgids(tmp_path):
    path = tmp_path / "en.po"
    path.write_text(
        'msgid ""\nmsgstr ""\n"Language: en\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n'
        '"Plural-Forms: nplurals=2; plural=(n != 1);\\n"\n\n'
        'msgid "ファイルを開く(_O)"\nmsgstr ""\n\n'
        '#, c-format\nmsgid "%d 個のファイルを削除しました"\nmsgid_plural "%d 個のファイルを削除しました"\n'
        'msgstr[0] ""\nmsgstr[1] ""\n\n'
        'msgid "終了"\nmsgstr "Leave"\n',
        encoding="utf-8",
    )
    cli("translate", path, "--source-language", "ja")
    written = path.read_text(encoding="utf-8")
    for line in ('msgstr "_Open file"', '[0] "Deleted %d file"', '[1] "Deleted %d files"', 'msgstr "Leave"'):
        assert line in written
    if shutil.which("msgfmt"):
        subprocess.run(["msgfmt", "--check-format", "--use-fuzzy", "-o", tmp_path / "en.mo", path], check=True)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("language.toml", '\n[particles]\n"で" = "with; town: in"\n', "is not `tag: role`"),
        ("analysis.toml", '\n\n[words.adverbs]\n"とても" = ""\n', "unknown class adverbs"),
        ("analysis.toml", '\n\n[words.copula]\n"や" = 3\n', "must be a string"),
    ],
)
def test_a_bad_table_names_its_file_and_line(tmp_path, name, text, cause):
    folder = tmp_path / "ja_XX"
    folder.mkdir()
    (folder / "language.toml").write_text('extends = "ja"\n', encoding="utf-8")
    with (folder / name).open("a", encoding="utf-8") as file:
        file.write(text)
    with pytest.raises(PackError, match=rf"{name}:[34]: .*{cause}"):
        ParticleGrammar(load_pack("ja_XX", [tmp_path]))
