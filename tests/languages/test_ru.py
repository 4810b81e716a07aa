"""The Russian pack: declension, conjugation and the wording of each main construction."""

import pytest

from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator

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

SENTENCES = [
    ("Open the selected files", "Открыть выбранные файлы"),
    ("Save in the selected folder", "Сохранить в выбранной папке"),
    ("Copy to all folders", "Копировать во все папки"),
    ("Do not show hidden files", "Не показывать скрытые файлы"),
    ("Please enter a valid email address.", "Введите допустимый адрес электронной почты."),
    ("Deleting temporary files...", "Удаление временных файлов..."),
    ("Resizing the image...", "Изменение размера изображения..."),
    ("Could not connect to the server", "Не удалось подключиться к серверу"),
    ("Error while reading the archive", "Ошибка при чтении архива"),
    ("No files found", "Файлы не найдены"),
    ("There are no new messages.", "Нет новых сообщений."),
    ("The folder is not available.", "Папка недоступна."),
    ("The password must not be empty.", "Пароль не должен быть пустым."),
    ("This format is not supported.", "Этот формат не поддерживается."),
    ("The connection was closed by the server.", "Соединение было закрыто сервером."),
    ("If the file exists, it will be replaced.", "Если файл существует, он будет заменён."),
    ("The file that you selected is too large.", "Файл, который вы выбрали, слишком большой."),
    ("Are you sure you want to delete this user?", "Вы действительно хотите удалить этого пользователя?"),
    ("Whether to show the toolbar", "Показывать ли панель инструментов"),
    ("Too many open files", "Слишком много открытых файлов"),
    ("Search in 3 folders", "Искать в 3 папках"),
    ("Information about the image", "Информация об изображении"),
    ("Network connection", "Сетевое соединение"),
    ("Window management", "Управление окнами"),
    ("Default font size", "Размер шрифта по умолчанию"),
    ("Video files", "Видеофайлы"),
]

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("None of them can be opened.", "Ни один из них не может быть открыт."),
    ("You must not disclose your password.", "Нельзя раскрывать ваш пароль."),
    ("You do not have to save the file.", "Не нужно сохранять файл."),
    ("You may not edit this page.", "Нельзя изменять эту страницу."),
    ("The server might not respond.", "Сервер может не ответить."),
    ("The file is neither a folder nor a link.", "Файл не является ни папкой, ни ссылкой."),
    ("Not all files were copied.", "Не все файлы были скопированы."),
    ("The file cannot be read or written.", "Файл не может быть прочитан или записан."),
    ("You may have deleted the file.", "Возможно, вы удалили файл."),
    ("You may need to restart the computer.", "Возможно, потребуется перезапустить компьютер."),
    ("This prevents other users from reading your files.", "Это запрещает другим пользователям читать ваши файлы."),
    ("%s has sent you a message.", "%s отправил вам сообщение."),
    ("Nothing was changed.", "Ничего не было изменено."),
    ("No errors occurred.", "Ошибок не произошло."),
    ("Never show notifications", "Никогда не показывать уведомления"),
    ("Files with no name are ignored.", "Файлы без имени игнорируются."),
    ("The folder contains no more files.", "Папка не содержит больше файлов."),
    ("The program exited.", "Программа вышла."),
    ("Check whether the file is not valid.", "Проверьте, верно ли, что файл недопустим."),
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


@pytest.fixture(scope="module")
def translator():
    return Translator("ru")


@pytest.mark.parametrize(("word", "pos", "features", "expected"), INFLECTIONS)
def test_inflection(pack, first_entries, word, pos, features, expected):
    assert pack.morphology.inflect(first_entries[word, pos], dotted(features)) == expected


@pytest.mark.parametrize(("source", "expected"), SENTENCES)
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


@pytest.mark.parametrize(
    ("source", "count", "expected"),
    [
        ("%d new file", 1, "%d новый файл"),
        ("%d new files", 2, "%d новых файла"),
        ("%d new files", 5, "%d новых файлов"),
        ("%d empty folders", 2, "%d пустые папки"),
        ("%d minutes ago", 5, "%d минут назад"),
        ("%d file deleted", 1, "Удалён %d файл"),
        ("%d files deleted", 5, "Удалено %d файлов"),
    ],
)
def test_each_plural_slot_gets_its_own_noun_form(translator, source, count, expected):
    assert translator.translate(Request(source, flags=frozenset(["c-format"]), count=count)).text == expected


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected
