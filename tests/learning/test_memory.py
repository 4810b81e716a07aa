import pytest

from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.model import Pair, Request
from l10n_transdb.syntax.join import join
from l10n_transdb.syntax.split import split

MEMORY = [
    Pair("_Save the draft", "Salva la _bozza"),
    Pair("Open", "Apri", "verb"),
    Pair("Open", "Aperto", "state"),
    Pair("Copy %(name)s to %(folder)s", "Copia in %(folder)s il file %(name)s"),
    Pair("US", "Stati Uniti"),
    Pair("%d files", "%d pliki", count=2),
    Pair("%d files", "%d plików", count=5),
]


def recalled(text, context=None, count=None, memory=MEMORY):
    message = split(text)
    found = Evidence("it", memory=memory).recall(Request(text, context, count=count), message)
    return found and (found.origin, found.written or join(message, found.text))


def test_the_same_source_comes_back_as_it_was_written():
    assert recalled("_Save the draft") == ("memory", "Salva la _bozza")


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("Save the draft", "Salva la bozza"),
        ("Save the Draft...", "Salva la bozza..."),
        ("save the draft:", "salva la bozza:"),
        ("SAVE THE DRAFT", "SALVA LA BOZZA"),
        ("&Save the draft\n", "&Salva la bozza\n"),
        ("Copy {file} to {place}", "Copia in {place} il file {file}"),
        ("Copy %s to %s", "Copia in %2$s il file %1$s"),
    ],
)
def test_differences_of_form_are_adapted(source, target):
    assert recalled(source) == ("adapted", target)


@pytest.mark.parametrize("source", ["Save the draft?", "Save the drafts", "us", "Copy <b> to </b>"])
def test_differences_of_meaning_are_not(source):
    assert recalled(source) is None


def test_context_is_respected():
    assert [recalled("Open", context) for context in ("verb", "state", "noun", None)] == [
        ("memory", "Apri"),
        ("memory", "Aperto"),
        None,
        None,
    ]


def test_one_plural_form_never_stands_in_for_another():
    assert [recalled("%d files", count=count) for count in (2, 5, 0)] == [
        ("memory", "%d pliki"),
        ("memory", "%d plików"),
        None,
    ]


def test_added_end_punctuation_takes_the_catalogs_form():
    memory = [Pair("Done.", "完了。"), Pair("Saved.", "保存しました。"), Pair("File not found", "ファイルがありません")]
    assert recalled("File not found.", memory=memory) == ("adapted", "ファイルがありません。")
