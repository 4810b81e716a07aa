import random

import pytest

from l10n_transdb import Pair, Request, Translator
from l10n_transdb.catalog.reader import parse_catalog
from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.syntax.branches import choice, icu
from l10n_transdb.syntax.branches.tree import Selector, Slot, chosen
from l10n_transdb.syntax.message import PartsError
from l10n_transdb.workflow.entries import human_pairs, requests_of

FILES = "{n, plural, one {# file} other {# files}}"
JAVA = frozenset({"java-format"})


def shown(text, **keys):
    """What ICU prints for the given keys, with each count as #."""
    choices = {(name, kind): key for name, key in keys.items() for kind in ("plural", "select", "selectordinal")}
    flat = chosen(icu.parse(text), choices)
    return "".join(node if isinstance(node, str) else "#" if node.name in keys else node.written for node in flat)


def catalog_of(language, rule, *entries):
    header = (
        f'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nLanguage: {language}\\nPlural-Forms: {rule}\\n"'
    )
    return parse_catalog("\n\n".join([header, *entries]).encode())


@pytest.fixture(scope="module")
def russian():
    return Translator("ru")


@pytest.fixture(scope="module")
def german():
    return Translator("de")


def test_each_category_of_the_language_gets_its_own_sentence(russian):
    text = russian.translate("Delete {n, plural, =0 {nothing} one {one file} other {# files}} from {place}\n").text
    assert text.endswith("}\n")
    assert icu.parse(text)[0].keys == ["=0", "one", "few", "many", "other"]
    for key, noun in {"one": "# файл ", "few": "# файла ", "many": "# файлов "}.items():
        assert noun in shown(text, n=key)
        assert "{place}" in shown(text, n=key)


def test_two_counts_inflect_their_own_nouns(russian):
    text = russian.translate(f"{FILES} and {{m, plural, one {{# folder}} other {{# folders}}}}").text
    assert shown(text, n="few", m="many") == "# файла и # папок"
    assert shown(text, n="many", m="one") == "# файлов и # папка"


def test_select_keeps_its_keywords_and_an_ordinal_takes_the_languages(german):
    text = german.translate(f"{{who, select, male {{He deleted {FILES}}} other {{They deleted {FILES}}}}}").text
    assert shown(text, who="male", n="one") == "Er hat # Datei gelöscht"
    ordinal = german.translate("{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} page").text
    assert ordinal == "{n, selectordinal, other {#. Seite}}"


def test_a_branch_that_cannot_be_translated_leaves_the_message_empty(german):
    answer = german.translate("{n, plural, one {# zorble quux} other {# zorbles quux}}")
    assert (answer.text, "zorble" in answer.reason) == ("", True)
    assert "has no 'other'" in german.translate("{n, plural, one {# file}}").reason
    assert "more than" in german.translate(" ".join(FILES.replace("n,", f"n{i},") for i in range(12))).reason


def test_a_persons_branches_are_remembered_one_by_one():
    entry = f'msgid "{FILES}"\nmsgstr "{{n, plural, one {{# Akte}} other {{# Akten}}}}"'
    translator = Translator("de", memory=human_pairs(catalog_of("de", "nplurals=2; plural=n != 1;", entry)))
    assert shown(translator.translate(FILES.replace("n,", "total,")).text, total="other") == "# Akten"
    assert "Akte" not in translator.translate(FILES.replace("file", "user")).text


def test_the_meaning_of_each_branch_is_checked(german):
    source = "{n, plural, one {Enable # filter} other {Enable # filters}}"
    review = german.review(source, "{n, plural, one {# Filter aktivieren} other {# Filter deaktivieren}}")
    assert [finding.check for finding in review.findings] == ["opposite"]


def test_java_choices_are_translated(german):
    text = german.translate(Request("Can''t open {0,choice,1#the file|1<{0} files}", flags=JAVA)).text
    assert [limit for limit, _ in choice.parse(text)[0].branches] == ["1#", "1<"]
    assert "Die Datei kann nicht" in text
    assert "{0} Dateien können nicht" in text


@pytest.mark.parametrize(
    ("translation", "expected"),
    [
        ("{n, plural, one {# файл} few {# файла} many {# файлов} other {# файла}}", []),
        ("Файлов: {n}", []),
        ("{n, plural, one {# файл} other {# файлов}}", ["warning plurals"]),
        ("{n, plural, one {файл} few {# файла} many {# файлов} other {# файла}}", ["warning placeholders"]),
        ("{n, plural, один {# файл} other {# файлов}}", ["error placeholders"]),
        ("{n, множ, other {# файлов}}", ["error placeholders"]),
        ("{число, plural, other {# файлов}}", ["error placeholders"]),
        ("{n, plural, one {# файл}}", ["error placeholders"]),
        ("{n, plural, other {# файлов}", ["error placeholders"]),
        ("{n, select, other {{n} файлов}}", ["error placeholders"]),
        ("Файлы", ["error placeholders"]),
        ("Файлов '{n}", ["error placeholders"]),
    ],
)
def test_keywords_arguments_and_categories_are_checked(translation, expected):
    assert [f"{found.severity} {found.check}" for found in check_format(Request(FILES), translation, "ru")] == expected


def test_a_translated_select_keyword_is_an_error():
    source = Request("{who, select, female {She left} other {They left}}")
    (finding,) = check_format(source, "{who, select, weiblich {Sie ging} other {Sie gingen}}", "de")
    assert (finding.severity, finding.target_words) == ("error", ("weiblich",))


def words_of(pattern):
    return "".join(
        node if isinstance(node, str) else "§" if node.name else node.written[1:-1].replace("''", "'")
        for node in pattern
    )


@pytest.mark.parametrize(("notation", "kind", "key"), [(icu, "plural", "other"), (choice, "choice", "0#")])
def test_any_words_survive_being_written_into_a_branch(notation, kind, key):
    generator = random.Random(kind)
    for _ in range(500):
        before, after = ("".join(generator.choices(["l'", "'", "a", " ", "#", "|", "<"], k=3)) for _ in range(2))
        branch = (before, Slot("{1}", "1"), after)
        (read,) = notation.parse(notation.write((Selector("0", kind, ((key, branch),)),)))
        assert words_of(read.branch(key)) == f"{before}§{after}"


def test_nesting_is_limited():
    with pytest.raises(PartsError, match="nested"):
        icu.parse("{a, select, other {" * 200 + "}}" * 200)


@pytest.mark.parametrize(
    ("singular", "plural", "expected"),
    [
        ("One file", "%d files", "%d Datei"),
        ("An entry was deleted", "%d entries were deleted", "%d Eintrag wurde gelöscht"),
        ("Yesterday", "%d days ago", "Vor %d Tag"),
    ],
)
def test_the_form_for_one_is_singular_where_it_must_show_its_count(german, singular, plural, expected):
    entry = f'#, python-format\nmsgid "{singular}"\nmsgid_plural "{plural}"\nmsgstr[0] ""\nmsgstr[1] ""'
    catalog = catalog_of("de", "nplurals=2; plural=n != 1;", entry)
    assert german.translate(requests_of(catalog.messages[0], catalog)[0]).text.lower() == expected.lower()


def test_a_remembered_form_for_one_never_serves_a_text_without_a_count():
    memory = [Pair("%d files", "%d Akte", count=1), Pair("%d files", "%d Akten", count=2)]
    assert Translator("de", memory=memory).translate("%d files").text == "%d Akten"
