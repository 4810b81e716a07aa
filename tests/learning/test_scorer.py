import random

import pytest

from l10n_transdb.clusters.draft import Draft, Piece
from l10n_transdb.errors import PackError
from l10n_transdb.learning.decoder.scorer import choose, flat_draft, search
from l10n_transdb.learning.decoder.search import Beam
from l10n_transdb.learning.evidence import Evidence
from l10n_transdb.learning.tokens import MASK
from l10n_transdb.model import Pair
from l10n_transdb.pipeline import Translator
from l10n_transdb.syntax.split import split


def draft_of(source, *rows):
    """A draft from rows of text, kind, source word and the word that it agrees with."""

    def span(word):
        return (source.index(word), source.index(word) + len(word)) if word else None

    pieces = [
        Piece(text, kind, (span(word),) if word else (), controller=span(noun)) for text, kind, word, noun in rows
    ]
    return Draft(source, pieces)


def all_texts(draft, evidence):
    found = search([draft], evidence, (), False, Beam(width=50, margin=100))
    return {" ".join(edge.text for edge in scored.route.edges).lower() for scored in found}


def test_with_nothing_learned_the_cheapest_draft_wins_unchanged():
    drafts = [Draft("a", [Piece("strained", "word")], cost=2), Draft("a", [Piece("plain", "word", options=("x",))])]
    assert [candidate.text for candidate in choose(drafts, Evidence("xx"))] == ["plain", "strained"]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("Print the profile", "Stampa il profilo"),
        ("_Print the hidden profile...", "Stampa il _profilo nascosto..."),
        ("Print the profile %(name)s", "Stampa il profilo %(name)s"),
    ],
)
def test_a_language_without_a_pack_translates_from_what_it_learned(italian, source, target):
    assert Translator("sc", memory=italian).translate(source).text == target


def test_with_neither_pack_nor_evidence_the_error_says_what_to_do():
    with pytest.raises(PackError, match="l10n-transdb learn"):
        Translator("sc")


def test_the_glossary_outranks_memory_without_a_pack(italian, tmp_path):
    glossary = tmp_path / "terms.csv"
    glossary.write_text("source,target\nproject,lavoro\n", encoding="utf-8")
    assert Translator("sc", memory=italian, glossary=glossary).translate("Open the project").text == "Apri il lavoro"


def test_a_near_match_is_repaired_and_never_copied(italian):
    long = Pair("Do you really want to delete the project for ever?", "Eliminare davvero il progetto per sempre?")
    translator = Translator("sc", memory=[*italian, long])
    text = translator.translate("Do you really want to delete the message for ever?").text
    assert text == "Eliminare davvero il messaggio per sempre?"
    assert "progetto" not in translator.translate("Do you really want to delete the zebra for ever?").text


def test_a_locked_piece_is_never_replaced(italian):
    rows = ("Apri", "word", "Open", ""), ("il", "marker", "the", ""), ("lavoro", "locked", "project", "")
    texts = all_texts(draft_of("Open the project", *rows), Evidence("it", memory=italian))
    assert texts == {"apri il lavoro"}


def test_a_noun_changes_only_together_with_what_agrees_with_it(italian):
    draft = draft_of(
        "Open the shared project",
        ("Apri", "word", "Open", ""),
        ("la", "marker", "the", "project"),
        ("commessa", "word", "project", ""),
        ("condivisa", "word", "shared", "project"),
    )
    assert all("la commessa condivisa" in text for text in all_texts(draft, Evidence("it", memory=italian)))
    whole = draft_of("Open the project", *[("Apri", "word", "Open", ""), ("la", "marker", "the", "project")])
    whole.pieces.append(Piece("commessa", "word", ((9, 16),)))
    assert choose([whole], Evidence("it", memory=italian))[0].text == "Apri il progetto"


def test_a_phrase_never_doubles_a_particle():
    nouns, verbs = {"old file": "旧ファイル", "old tab": "旧タブ"}, {"Copy": "コピー", "Print": "プリント"}
    memory = [Pair(f"{v} {n}", f"{noun}を{verb}") for n, noun in nouns.items() for v, verb in verbs.items()]
    rows = [("古い", "word", "old", ""), ("ファイル", "word", "file", ""), ("に", "marker", "", "")]
    texts = all_texts(draft_of("Go old file", *rows, ("移動", "word", "Go", "")), Evidence("ja", memory=memory))
    assert "古い ファイル に 移動" in texts
    assert all(text.count("に") == 1 and "を" not in text for text in texts)


def test_every_masked_part_appears_exactly_once(italian):
    evidence, generator = Evidence("it", memory=italian), random.Random(3)
    words = ["Open", "the", "hidden", "project", "%s", "%d", "<b>x</b>", '"', "zebra", ":", "profile"]
    for _ in range(150):
        message = split(" ".join(generator.choices(words, k=generator.randint(1, 9))))
        candidates = choose([flat_draft(message.masked)], evidence, message.parts)
        assert candidates
        assert all(sorted(MASK.findall(each.text)) == MASK.findall(message.masked) for each in candidates)


def test_the_features_tell_a_backed_text_from_a_guess(italian):
    evidence = Evidence("it", memory=italian)
    backed, guessed = (choose([flat_draft(s)], evidence)[0].features for s in ("Print the profile", "Feed the zebra"))
    assert (backed["phrase_share"], backed["passed_share"]) == (1, 0)
    assert guessed["passed_share"] > 0.5
    assert backed["fluency"] > guessed["fluency"]
