import math
import random
import string

import pytest

from l10n_transdb.learning.counts.ngrams import EDGE, code_of
from l10n_transdb.learning.counts.training import train
from l10n_transdb.learning.examples import example_of
from l10n_transdb.learning.tokens import TOKEN, keys_of
from l10n_transdb.model import Pair


def learned(pairs):
    return train([[example for example in map(example_of, pairs) if example]]).in_memory()


def best(row):
    return max(row, key=row.get)


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Don't save 1,024 files...", ["Don't", "save", "1,024", "files", "..."]),
        ("l’image d'origine", ["l’", "image", "d'", "origine"]),
        ("新しいPDFファイル", ["新", "し", "い", "PDF", "ファイル"]),
        ("파일을 열기", ["파", "일", "을", "열", "기"]),
        ("फ़ाइल खोलें", ["फ़ाइल", "खोलें"]),
        ("เปิด", ["เ", "ปิ", "ด"]),
    ],
)
def test_tokens_follow_the_script(text, tokens):
    assert TOKEN.findall(text) == tokens


def test_tokens_lose_no_character():
    generator = random.Random(1)
    for _ in range(500):
        text = "".join(generator.choices("ab É'’.,1 _-ファー開く한ปิि\u0301\ue000«\n", k=generator.randrange(20)))
        assert "".join(TOKEN.findall(text)) == "".join(text.split())


@pytest.mark.parametrize("order", [1, -1])
def test_a_made_up_dictionary_is_recovered_in_either_word_order(order):
    generator = random.Random(7)
    words = ["".join(generator.choices(string.ascii_lowercase, k=6)) for _ in range(80)]
    dictionary = dict(zip(words[:40], words[40:], strict=True))
    sentences = [generator.sample(words[:40], generator.randint(2, 7)) for _ in range(300)]
    known = learned([Pair(" ".join(s), " ".join(dictionary[word] for word in s[::order])) for s in sentences])
    assert {word: best(known.words.get(word)) for word in dictionary} == dictionary
    assert all(best(known.reverse_words.get(target)) == source for source, target in dictionary.items())


def test_phrases_keep_their_inner_order_and_lose_their_capital(italian):
    known = learned(italian)
    assert known.phrases.get("hidden message")[2][0][0] == "messaggio nascosto"
    assert known.phrases.get("open")[2][0][0] == "apri"


def test_a_phrase_counts_its_placeholders_from_its_own_first():
    known = learned(
        [
            Pair("%(a)s: %(b)s of %(c)s", "%(a)s: %(c)s の %(b)s"),
            Pair("%(a)s: x of y", "%(a)s: y の x"),
            Pair("of", "の"),
        ]
    )
    assert known.phrases.get("\ue000 of \ue000")[2][0][0] == "\ue001 の \ue000"


def test_a_pair_that_loses_a_placeholder_or_is_left_untranslated_teaches_nothing():
    pairs = [Pair("Open %s", "Apri"), Pair("Close the window", "Close the window"), Pair("Save", " ")]
    assert train([[example for example in map(example_of, pairs) if example]]) is None


def test_the_chances_after_any_context_sum_to_one(italian):
    ngrams = learned(italian).ngrams
    codes = [EDGE, *{code_of(key) for pair in italian for key in keys_of(pair.target.replace("%s", "\ue000"))}]
    for context in ("apri il", "il apri", "unseen il", "unseen words"):
        total = sum(math.exp(ngrams.log_chance(*map(code_of, context.split()), code)) for code in codes)
        assert total == pytest.approx(1, abs=0.08)
    seen, unseen = (ngrams.log_chance(*map(code_of, text.split())) for text in ("apri il profilo", "apri il salva"))
    assert seen > unseen + 2
