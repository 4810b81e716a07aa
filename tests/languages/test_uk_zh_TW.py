"""The Ukrainian and Taiwanese packs: Ukrainian inflection, and that each keeps clear of its relative's words."""

from importlib.resources import files
from random import Random

import pytest

from l10n_transdb import Translator
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.lexeme import Lexeme

UKRAINIAN = [
    ("noun", "тека", "prep", "теці"),
    ("noun", "рядок", "gen", "рядка"),
    ("noun", "список", "gen", "списку"),
    ("noun", "колір", "gen.pl", "кольорів"),
    ("noun", "пристрій", "ins", "пристроєм"),
    ("noun", "ім'я", "gen", "імені"),
    ("noun", "пам'ять", "ins", "пам'яттю"),
    ("noun", "повідомлення", "gen.pl", "повідомлень"),
    ("noun", "вікно", "gen.pl", "вікон"),
    ("noun", "резервна~ копія*", "gen.pl", "резервних копій"),
    ("adj", "останній", "gen.f", "останньої"),
    ("adj", "великий", "higher.pl", "більші"),
    ("verb", "оновити", "short", "оновлено"),
    ("verb", "скопіювати", "short", "скопійовано"),
    ("verb", "закрити", "short", "закрито"),
    ("verb", "вибрати", "imperative", "виберіть"),
    ("verb", "перевірити", "imperative", "перевірте"),
    ("verb", "увімкнути", "ipf.pres.3", "вмикає"),
    ("verb", "зберегти", "past.f", "зберегла"),
    ("verb", "надіслати", "action.gen", "надсилання"),
]


def entry(pos, lemma):
    return Lexeme("uk", lemma, pos, "test:word", 0, frozenset(), {})


def test_ukrainian_inflection():
    inflect = load_pack("uk").morphology.inflect
    made = [(pos, word, form, inflect(entry(pos, word), dotted(form))) for pos, word, form, _ in UKRAINIAN]
    assert made == UKRAINIAN


def test_inflected_ukrainian_nouns_read_back():
    inflect, translator, random = load_pack("uk").morphology.inflect, Translator("uk"), Random(1)
    nouns = {"folder": "тека", "color": "колір", "device": "пристрій", "object": "об'єкт", "window": "вікно"}
    for english, noun in nouns.items():
        for _ in range(4):
            form = f"{random.choice(['gen', 'dat', 'ins', 'prep'])}.{random.choice(['sg', 'pl'])}"
            assert english in translator.review(english, inflect(entry("noun", noun), dotted(form))).back, (noun, form)


@pytest.mark.parametrize("apostrophe", "'’")
def test_an_apostrophe_does_not_split_a_ukrainian_word(apostrophe):
    back = Translator("uk").review("Computer memory", f"Пам{apostrophe}ять комп{apostrophe}ютера").back
    assert "memory" in back and "computer" in back


def test_the_taiwanese_lexicon_has_only_traditional_characters():
    lexicon = files("l10n_transdb.languages") / "packs" / "zh_TW" / "lexicon"
    characters = set("".join(path.read_text(encoding="utf-8") for path in lexicon.iterdir()))
    assert "檔" in characters
    assert {char for char in characters if not char.encode("big5", "ignore")} == set()
