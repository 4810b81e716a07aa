"""The Russian pack: declension, conjugation."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted

INFLECTIONS = [
    ("файл", "noun", "gen.pl", "файлов"),
    ("папка", "noun", "gen.pl", "папок"),
    ("ссылка", "noun", "acc.sg", "ссылку"),
    ("окно", "noun", "gen.pl", "окон"),
    ("список", "noun", "prep.sg", "списке"),
    ("блок", "noun", "gen.sg", "блока"),
    ("столбец", "noun", "nom.pl", "столбцы"),
    ("имя", "noun", "ins.sg", "именем"),
    ("путь", "noun", "ins.sg", "путём"),
    ("запись", "noun", "ins.sg", "записью"),
    ("пароль", "noun", "ins.sg", "паролем"),
    ("сообщение", "noun", "prep.sg", "сообщении"),
    ("адрес", "noun", "nom.pl", "адреса"),
    ("пользователь", "noun", "acc.pl.animate", "пользователей"),
    ("меню", "noun", "dat.pl", "меню"),
    ("переменная", "noun", "acc.sg", "переменную"),
    ("данные", "noun", "ins.pl", "данными"),
    ("настройки", "noun", "gen.pl", "настроек"),
    ("учётная запись", "noun", "gen.sg", "учётной записи"),
    ("рабочий стол", "noun", "prep.sg", "рабочем столе"),
    ("новый", "adj", "acc.f.sg", "новую"),
    ("последний", "adj", "gen.n.sg", "последнего"),
    ("большой", "adj", "ins.pl", "большими"),
    ("повторяющийся", "adj", "gen.pl", "повторяющихся"),
    ("доступный", "adj", "short.nom.m", "доступен"),
    ("включённый", "adj", "short.nom.f", "включена"),
    ("по умолчанию", "adj", "gen.pl", "по умолчанию"),
    ("открыть", "verb", "imperative", "откройте"),
    ("открыть", "verb", "ipf.reflexive.pres.3.pl", "открываются"),
    ("удалить", "verb", "short.f", "удалена"),
    ("удалить", "verb", "participle.gen.pl", "удалённых"),
    ("найти", "verb", "past.f", "нашла"),
    ("создать", "verb", "pres.3.pl", "создадут"),
    ("установить", "verb", "ipf", "устанавливать"),
    ("загрузить", "verb", "action.gen.sg", "загрузки"),
    ("выбрать", "verb", "imperative", "выберите"),
    ("содержать", "verb", "active.nom.pl", "содержащие"),
    ("подписаться", "verb", "pres.2", "подпишетесь"),
]


@pytest.fixture(scope="module")
def pack():
    return load_pack("ru")


@pytest.fixture(scope="module")
def first_entries(pack):
    entries = {}
    for entry in pack.read_entries():
        entries.setdefault((entry.word, entry.pos), entry)
    return entries


@pytest.mark.parametrize(("word", "pos", "features", "expected"), INFLECTIONS)
def test_inflection(pack, first_entries, word, pos, features, expected):
    assert pack.morphology.inflect(first_entries[word, pos], dotted(features)) == expected
