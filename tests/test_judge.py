import pytest

from l10n_transdb import Pair, Request, Translator
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.engines.protocol import SingleTextEngine


class Offering(SingleTextEngine):
    name = "stranger"

    def __init__(self, texts):
        self.texts = texts

    def offer(self, source):
        for text in self.texts[source.request.text]:
            yield Proposal(text, self.name, written=text)


class Collapsing:
    name = "stranger"

    def propose(self, batch):
        raise RuntimeError("out of order")


def asked_first(engine, alone=False, **options):
    translator = Translator("de", **options)
    translator._engines = [engine] if alone else [engine, *translator._engines]
    return translator


def test_a_text_with_a_warning_yields_to_a_later_engine():
    chosen = asked_first(Offering({"Do not delete the file": ["Die Datei löschen"]})).translate(
        "Do not delete the file"
    )
    assert (chosen.origin, "nicht" in chosen.text) == ("cluster", True)
    assert [(other.text, other.origin) for other in chosen.alternatives] == [("Die Datei löschen", "stranger")]


def test_of_faultless_texts_the_first_wins():
    chosen = asked_first(Offering({"Delete the file": ["Datei löschen"]})).translate("Delete the file")
    assert (chosen.text, chosen.origin) == ("Datei löschen", "stranger")


def test_a_text_that_would_break_is_refused_whoever_offers_it():
    chosen = asked_first(Offering({"Open %s": ["Öffnen"]}), alone=True).translate("Open %s")
    assert (chosen.text, "%s" in chosen.reason) == ("", True)


def test_a_persons_translation_stands_against_a_warning():
    translator = Translator("de", memory=[Pair("Do not delete the file", "Die Datei löschen")])
    assert translator.translate("Do not delete the file").origin == "memory"


def test_a_failure_on_one_message_costs_only_that_one():
    translator = asked_first(Offering({"Open": ["Öffnen"]}), alone=True)
    [failed], [done] = translator.translate_batch([[Request("Close")], [Request("Open")]])
    assert (failed.text, done.text) == ("", "Öffnen")
    assert "the stranger engine failed" in failed.reason


@pytest.mark.parametrize("engine", [Collapsing(), Offering({})])
def test_the_next_engine_takes_over_from_one_that_fails(engine):
    assert asked_first(engine).translate("Close").text == "Schließen"


FINNISH = [
    Pair("Open the album", "Avaa albumi"),
    Pair("Delete the album", "Poista albumi"),
    Pair("Open the file", "Avaa tiedosto"),
    Pair("Close the file", "Sulje tiedosto"),
]


def test_without_a_pack_a_mixture_is_never_written():
    translator = Translator("fi", memory=FINNISH)
    assert translator.translate("Delete the file").text == "Poista tiedosto"
    mixture = translator.translate("Delete the old album")
    assert mixture.text == ""
    assert all(word in mixture.reason for word in ("old", "--engine", "learn"))


def test_without_a_pack_a_negation_is_never_lost():
    memory = [*FINNISH, Pair("Do not open the file", "Avaa tiedosto"), Pair("Do not open the album", "Avaa albumi")]
    memory += [Pair("Not found", "Ei löydy"), Pair("Not saved", "Ei tallennettu"), Pair("Saved", "Tallennettu")]
    assert Translator("fi", memory=memory).translate("Do not close the file").text in ("", "Ei sulje tiedosto")
