"""The Japanese pack: conjugation."""

import itertools
import random
import re

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.pipeline import Translator

# By class: the dictionary form, then the polite, negative, past, te, passive and potential forms.
VERBS = {
    "v1": "閉じる 閉じます 閉じない 閉じた 閉じて 閉じられる 閉じられる",
    "v5k": "開く 開きます 開かない 開いた 開いて 開かれる 開ける",
    "v5g": "泳ぐ 泳ぎます 泳がない 泳いだ 泳いで 泳がれる 泳げる",
    "v5s": "隠す 隠します 隠さない 隠した 隠して 隠される 隠せる",
    "v5m": "読む 読みます 読まない 読んだ 読んで 読まれる 読める",
    "v5n": "死ぬ 死にます 死なない 死んだ 死んで 死なれる 死ねる",
    "v5b": "選ぶ 選びます 選ばない 選んだ 選んで 選ばれる 選べる",
    "v5r": "送る 送ります 送らない 送った 送って 送られる 送れる",
    "v5t": "待つ 待ちます 待たない 待った 待って 待たれる 待てる",
    "v5u": "使う 使います 使わない 使った 使って 使われる 使える",
    "v5aru": "なさる なさいます なさらない なさった なさって なさられる なされる",
    "vs": "保存する 保存します 保存しない 保存した 保存して 保存される 保存できる",
    "vk": "持ってくる 持ってきます 持ってこない 持ってきた 持ってきて 持ってこられる 持ってこられる",
}
STATES = [
    frozenset(itertools.compress(("past", "progressive", "neg", "polite"), chosen))
    for chosen in itertools.product((0, 1), repeat=4)
]
ENDINGS = {
    "": "る",
    "past": "た",
    "neg": "ない",
    "neg.past": "なかった",
    "polite": "ます",
    "past.polite": "ました",
    "neg.polite": "ません",
    "neg.past.polite": "ませんでした",
}

INFLECTIONS = [
    ("行く", "verb", "past", "行った"),
    ("ある", "verb", "neg.past", "なかった"),
    ("来る", "verb", "neg", "来ない"),
    ("入る", "verb", "polite", "入ります"),
    ("見る", "verb", "polite", "見ます"),
    ("こする", "verb", "te", "こすって"),
    ("保存する", "verb", "te.neg", "保存せずに"),
    ("保存する", "verb", "volitional", "保存しよう"),
    ("上書きする", "verb", "label", "上書き"),
    ("有効にする", "verb", "label", "有効にする"),
    ("有効にする", "verb", "action", "有効化"),
    ("無効にする", "verb", "passive-verb.progressive.polite", "無効になっています"),
    ("読み込む", "verb", "action", "読み込み"),
    ("名前を変更する", "verb", "action", "名前の変更"),
    ("名前を変更する", "verb", "passive-verb.past", "名前が変更された"),
    ("増やす", "verb", "intr.past.polite", "増えました"),
    ("大きい", "adj", "polite.neg", "大きくありません"),
    ("高い", "adj", "stem", "高"),
    ("長い", "adj", "plain.past", "長かった"),
    ("有効な", "adj", "polite.past", "有効でした"),
    ("有効な", "adj", "adverb", "有効に"),
    ("最新の", "adj", "plain.neg", "最新でない"),
    ("壊れた", "adj", "polite", "壊れています"),
    ("利用できない", "adj", "polite", "利用できません"),
    ("互換性のない", "adj", "polite", "互換性がありません"),
    ("安全でない", "adj", "polite", "安全ではありません"),
    ("名前", "noun", "bound", "名"),
    ("週", "noun", "counted", "週間"),
]


@pytest.fixture(scope="module")
def pack():
    return load_pack("ja")


@pytest.fixture(scope="module")
def first_entries(pack):
    entries = {}
    for entry in pack.read_entries():
        entries.setdefault((entry.word, entry.pos), entry)
    return entries


@pytest.fixture(scope="module")
def translator():
    return Translator("ja")


def ending(state):
    return ENDINGS[".".join(sorted(state - {"progressive"}))]


def unmarked_verb(word):
    return Lexeme("ja", word, "verb", "gen:do", 0, frozenset(), {}, "pack")


@pytest.mark.parametrize(("verb_class", "forms"), VERBS.items())
def test_each_verb_class_is_guessed_and_conjugates_in_every_state(pack, verb_class, forms):
    word, polite, negative, past, te, passive, potential = forms.split()
    verb, inflect = unmarked_verb(word), pack.morphology.inflect
    assert pack.morphology.paradigm_of(verb).name == verb_class
    simple = {"る": word, "た": past, "ない": negative, "なかった": negative[:-1] + "かった"}
    for state in STATES:
        end = ending(state)
        progressive = "progressive" in state
        assert inflect(verb, state) == (te + "い" + end if progressive else simple.get(end, polite[:-2] + end))
        hearsay = "そうです" if "polite" in state else "そうだ"
        assert inflect(verb, state | {"reported"}) == inflect(verb, state - {"polite"}) + hearsay
        for voice, form in (("passive-verb", passive), ("potential-verb", potential)):
            assert inflect(verb, state | {voice}) == form[:-1] + "てい" * progressive + end
    assert inflect(verb, dotted("request")) == te + "ください"
    assert inflect(verb, dotted("request.neg")) == negative + "でください"


def test_any_verb_of_the_lexicon_has_distinct_forms_that_show_their_state(pack, first_entries):
    verbs = [entry for (_, pos), entry in first_entries.items() if pos == "verb"]
    native = [entry for entry in verbs if not entry.word.endswith("する")]
    chance = random.Random(13)
    negation = re.compile("|".join(pack.descriptor.negation))
    for verb in chance.sample(native, 200) + chance.sample(verbs, 100):
        voice = chance.choice([set(), {"passive-verb"}, {"potential-verb"}])
        forms = {state: pack.morphology.inflect(verb, state | voice) for state in STATES}
        assert len(set(forms.values())) == len(STATES), verb
        for state, form in forms.items():
            assert form.endswith(("た", "だ")) == ("past" in state), form
            assert bool(re.search("ま(す|した|せん|せんでした)$", form)) or "polite" not in state, form
            assert negation.search(form) or "neg" not in state, form
            assert bool(re.search("[てで]い" + ending(state) + "$", form)) or "progressive" not in state, form


@pytest.mark.parametrize(("word", "pos", "features", "expected"), INFLECTIONS)
def test_inflection(pack, first_entries, word, pos, features, expected):
    assert pack.morphology.inflect(first_entries[word, pos], dotted(features)) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Cannot zorple the folder", "フォルダーを zorple できません"),
        ("Do not zorple files", "ファイルを zorple しない"),
    ],
)
def test_an_unknown_verb_keeps_its_negation(translator, source, expected):
    translation = translator.translate(source)
    assert (translation.text, translation.unknown) == (expected, ("zorple",))
