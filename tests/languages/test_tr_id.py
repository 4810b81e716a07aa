"""The Turkish and Indonesian packs: their inflections, and that any chain of suffixes is read back."""

from random import Random

import pytest

from l10n_transdb import Translator
from l10n_transdb.languages.loader import load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.lexeme import Lexeme

TURKISH = [
    ("noun", "kitap", "acc", "kitabı"),
    ("noun", "kitap", "loc", "kitapta"),
    ("noun", "renk", "own3.dat", "rengine"),
    ("noun", "metin", "gen", "metnin"),
    ("noun", "kayıt", "pl.abl", "kayıtlardan"),
    ("noun", "hak", "own2", "hakkınız"),
    ("noun", "klasör", "loc.ki", "klasördeki"),
    ("noun", "ayarlar", "pl.own2.acc", "ayarlarınızı"),
    ("noun", "araç çubuğu/compound", "pl.own3.loc", "araç çubuklarında"),
    ("noun", "posta kutusu/compound", "own2.dat", "posta kutunuza"),
    ("verb", "kaydetmek", "pass.able.not.di", "kaydedilemedi"),
    ("verb", "kaydetmek/short", "simple.aor", "kaydeder"),
    ("verb", "bırakmak", "simple.pol", "bırakın"),
    ("verb", "okumak", "pass.iyor", "okunuyor"),
    ("verb", "oynamak", "simple.iyor", "oynuyor"),
    ("verb", "bulmak", "pass.not.iyor", "bulunmuyor"),
    ("verb", "silmek", "not.aor.sa.p2", "silmezseniz"),
    ("verb", "görmek", "ecek.own2.acc", "göreceğinizi"),
]
INDONESIAN = [
    ("verb", "simpan", "active", "menyimpan"),
    ("verb", "tulis", "active", "menulis"),
    ("verb", "kirim", "active", "mengirim"),
    ("verb", "pilih", "active", "memilih"),
    ("verb", "proses", "active", "memproses"),
    ("verb", "stabilkan", "active", "menstabilkan"),
    ("verb", "perbarui/keeps-initial", "active", "memperbarui"),
    ("verb", "muat ulang", "passive", "dimuat ulang"),
    ("verb", "bersihkan", "active", "membersihkan"),
    ("verb", "berjalan", "active", "berjalan"),
    ("verb", "hapus", "action", "penghapusan"),
]


def entry(code, pos, word):
    lemma, *flags = word.split("/")
    return Lexeme(code, lemma, pos, "test:word", 0, frozenset(flags), {})


@pytest.mark.parametrize(("code", "table"), [("tr", TURKISH), ("id", INDONESIAN)])
def test_inflection(code, table):
    inflect = load_pack(code).morphology.inflect
    assert [(pos, word, form, inflect(entry(code, pos, word), dotted(form))) for pos, word, form, _ in table] == table


def test_turkish_chains_are_read_back():
    morphology, random = load_pack("tr").morphology, Random(1)
    slots = {
        "noun": [["", "pl"], ["", "own2", "own3"], ["acc", "dat", "loc", "abl", "gen", "ins"]],
        "verb": [["", "pass"], ["", "able"], ["", "not"], ["di", "ecek", "meli", "aor"], ["", "p2"]],
    }
    words = {"noun": ["dosya", "kitap", "renk", "izin", "sütun"], "verb": ["silmek", "okumak", "kaydetmek", "bulmak"]}
    for _ in range(100):
        pos = random.choice(["noun", "verb"])
        word = entry("tr", pos, random.choice(words[pos]))
        written = morphology.inflect(word, frozenset(filter(None, map(random.choice, slots[pos]))))
        read = morphology.read_chain(word, written)
        assert read is not None, written
        assert morphology.inflect(word, read) == written


@pytest.mark.parametrize(
    ("source", "text", "is_right"),
    [
        ("Do not delete the file", "Dosyayı silme", True),
        ("Do not delete the file", "Dosyayı sil", False),
        ("Text wrapping", "Metin kaydırma", True),
        ("The file was saved.", "Dosya kaydedilmedi.", False),
        ("Whether to show the toolbar", "Araç çubuğunun gösterilip gösterilmeyeceği", True),
        ("The height of the window", "Pencerenin yüksekliği", True),
    ],
)
def test_turkish_negation_and_genitives_are_read(source, text, is_right):
    assert (not Translator("tr").review(source, text).findings) == is_right
