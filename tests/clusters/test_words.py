"""The right word: senses, derived words, product names, and what an entry's context says."""

from functools import cache

import polib
import pytest

from l10n_transdb import Request, Translator
from l10n_transdb.clusters.generation.senses import rank_senses
from l10n_transdb.clusters.setting import setting_of
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.split import split
from l10n_transdb.text.names import product_names, word_counts
from l10n_transdb.workflow.translate.job import translate_catalogs

translator = cache(Translator)


def filled(tmp_path, texts, project="PACKAGE VERSION"):
    catalog = polib.POFile()
    catalog.metadata = {"Language": "de", "Content-Type": "text/plain; charset=UTF-8", "Project-Id-Version": project}
    catalog.extend(polib.POEntry(msgid=text) for text in texts)
    catalog.save(str(tmp_path / "de.po"))
    assert not translate_catalogs([tmp_path / "de.po"]).errors
    return {entry.msgid: entry for entry in polib.pofile(str(tmp_path / "de.po"))}


@pytest.mark.parametrize(
    ("language", "text", "word"),
    [
        ("de", "Mute the volume of the speaker", "Lautstärke"),
        ("de", "Unmount the encrypted volume", "Datenträger"),
        ("de", "Enter a backup code", "Backup-Code"),
        ("de", "Cancel Sign Up", "Registrierung"),
        ("de", "Sign up", "Registrieren"),
        ("de", "If you did not request this, you can delete the message.", "können Sie"),
        ("de", "Show mergeable branches", "Zusammenführbare"),
        ("es", "Add a grabber", "capturador"),
        ("fr", "Show the reassignment", "affectation"),
        ("ru", "Detect idleness", "неактивность"),
        ("fr", "Correct the values shown below", "ci-dessous"),
    ],
)
def test_the_word_is_chosen(language, text, word):
    assert word in translator(language).translate(text).text


def test_a_capital_or_a_noun_base_keeps_a_word_from_being_taken_for_a_doer():
    assert "Grabber" in translator("es").translate("Open it in Grabber").text
    assert "docker" in translator("es").translate("Start the docker").text


@pytest.mark.parametrize(
    ("language", "text", "context", "expected"),
    [
        ("de", "Archive", "a verb, not a noun", "Archivieren"),
        ("de", "Archive", "@action:inmenu not a verb but a noun", "Archiv"),
        ("fr", "W", "initial of Wednesday", "M"),
        ("ru", "March", "month name with day", "марта"),
        ("ru", "March", "month", "Март"),
        ("de", "Thurs", "short weekday", "Do"),
        ("fr", "{}st", "ordinal 1", "{}er"),
        ("de", "{}th", None, "{}."),
    ],
)
def test_the_context_selects_the_form(language, text, context, expected):
    assert translator(language).translate(Request(text, context)).text == expected


def test_a_sense_without_a_cue_is_marked_as_a_guess():
    senses = [entry for entry in Resources("en", "de").lexicon.entries("en", "volume") if entry.pos == "noun"]

    def ranked(text):
        return rank_senses(senses, setting_of(Request(text), split(text)))

    assert ranked("Volume").is_guess
    assert not ranked("Volume to mount").is_guess
    assert ranked("Volume to mount").senses[0].sense == "fs:volume"


def test_the_catalogs_subject_chooses_a_sense(tmp_path):
    goods = ["basket", "coupon", "voucher", "product", "warehouse", "customer", "shipment", "refund"]
    shop = [f"{verb} {noun}" for verb in ("Add", "Delete", "Edit") for noun in goods]
    assert filled(tmp_path, ["Order", *shop])["Order"].msgstr == "Bestellung"
    assert filled(tmp_path, ["Order", "Add column"])["Order"].msgstr != "Bestellung"


def test_a_word_of_the_catalogs_domain_leads(tmp_path):
    matters = ["patient", "symptom", "diagnosis", "vaccine", "prescription", "allergy"]
    clinic = [f"{verb} {noun}" for verb in ("Add", "Delete") for noun in matters]
    assert filled(tmp_path, ["Conditions", *clinic])["Conditions"].msgstr == "Erkrankungen"
    assert filled(tmp_path, ["Conditions", "Add filter"])["Conditions"].msgstr == "Bedingungen"


def test_the_name_in_the_header_is_kept_and_not_faulted(tmp_path):
    texts = ["Restart Night Shift now"]
    assert "Night Shift" not in filled(tmp_path, texts)[texts[0]].msgstr
    entry = filled(tmp_path, texts, "night-shift 2.1")[texts[0]]
    assert "Night Shift" in entry.msgstr
    assert "warning" not in entry.tcomment


def test_a_stated_name_is_kept_and_not_faulted():
    text = "The Silver Bridge project needs your help"
    translation = Translator("fr", names=["Silver Bridge"]).translate(text)
    assert "Silver Bridge" in translation.text
    assert not translation.review.findings
    assert translator("fr").review(text, translation.text).agreement < translation.review.agreement


def test_the_glossary_outranks_a_name(tmp_path):
    (tmp_path / "terms.csv").write_text("source,target\nBridge,passerelle\n", encoding="utf-8")
    french = Translator("fr", names=["Bridge"], glossary=tmp_path / "terms.csv")
    assert "passerelle" in french.translate("Restart Bridge").text
    assert french.review("Restart Bridge", "Redémarrer Bridge").findings


@pytest.mark.parametrize(
    ("project", "texts", "names"),
    [
        ("", ["About Anchor", "Files opened with Anchor are locked", "Changes made in Anchor remain"], ("Anchor",)),
        ("", ["Messages waiting in Outbox are sent", "Moving it to Outbox failed"], ()),
        ("calendar 1.0", ["Add Calendar", "Remove this calendar"], ()),
        ("PACKAGE VERSION", ["Install Package"], ()),
        ("anchor-2.0", ["_Anchor Help"], ("Anchor",)),
    ],
)
def test_names_are_told_from_ordinary_words(project, texts, names):
    assert product_names(texts, word_counts(texts), project) == names


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Provide a password", "angeben"),
        ("Provide the package", "bereitstellen"),
        ("The password was not provided.", "angegeben"),
        ("Keep the window open", "halten"),
        ("Keep the settings", "beibehalten"),
    ],
)
def test_a_target_word_follows_its_company(text, word):
    assert word in translator("de").translate(text).text.rstrip(".").split()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A file with that name is open. Please close it.", "schließen Sie sie"),
        ("Delete the file and its contents", "ihren Inhalt"),
        ("Delete the folder and its contents", "seinen Inhalt"),
    ],
)
def test_a_pronoun_agrees_with_the_head_of_the_first_phrase(text, words):
    assert words in translator("de").translate(text).text
