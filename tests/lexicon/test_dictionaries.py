"""The samples are written for these tests, in the dictionaries' formats."""

import gzip
import string
from pathlib import Path

import pytest

from l10n_transdb.languages.compiled import open_lexicon
from l10n_transdb.lexicon.coordinates import make_coordinate
from l10n_transdb.lexicon.importers.kanjidic import read_kanjidic

MARKS = ["n", "vs", "vi", "v5k", "v5u", "adj-na", "uk", "hon", "med"]
DTD = "".join(f'<!ENTITY {mark} "what {mark} means">\n' for mark in MARKS)
JMDICT = f"""<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE JMdict [{DTD}]>
<JMdict>
<entry><k_ele><keb>唄う</keb></k_ele><sense><pos>&v5u;</pos><gloss>to sing</gloss></sense></entry>
<entry><k_ele><keb>歌う</keb><ke_pri>ichi1</ke_pri></k_ele><r_ele><reb>うたう</reb></r_ele>
  <sense><pos>&v5u;</pos><gloss>to sing</gloss></sense><sense><gloss>to praise</gloss></sense>
  <sense><gloss xml:lang="ger">singen</gloss></sense></entry>
<entry><k_ele><keb>鳴く</keb><ke_pri>ichi1</ke_pri></k_ele>
  <sense><pos>&v5k;</pos><pos>&vi;</pos><gloss>to chirp</gloss><gloss>to sing (bird)</gloss></sense></entry>
<entry><k_ele><keb>賞賛</keb></k_ele><sense><pos>&n;</pos><pos>&vs;</pos><gloss>praising</gloss></sense></entry>
<entry><k_ele><keb>静か</keb></k_ele><sense><pos>&adj-na;</pos><gloss>quiet</gloss></sense></entry>
<entry><k_ele><keb>御薬</keb></k_ele><r_ele><reb>おくすり</reb></r_ele>
  <sense><pos>&n;</pos><field>&med;</field><misc>&uk;</misc><misc>&hon;</misc><gloss>medicine</gloss></sense></entry>
</JMdict>
"""
EDICT = """　？？？ /A sample/
唄う /(v5u) to sing/
歌う [うたう] /(v5u) (1) to sing/(2) to praise/(P)/

鳴く /(v5k,vi) to chirp/to sing (bird)/(P)/
賞賛 /(n,vs) praising/
静か /(adj-na) quiet/EntL1X/
御薬(P) [おくすり] /(n) (uk) (hon) {med} medicine/
"""


def links(word, source="en", target="ja", **context):
    lexicon = open_lexicon([], Path("words.db"))
    return [entry.word for entry in lexicon.links(source, word, target, make_coordinate(**context))]


def first_entry(language, word):
    return open_lexicon([], Path("words.db")).entries(language, word)[0]


def write_dictd(name, articles):
    digits = string.ascii_uppercase + string.ascii_lowercase + "0123456789+/"
    data, index = b"", ""
    for article in articles:
        numbers = (digits[n // 64] + digits[n % 64] for n in (len(data), len(article.encode())))
        index += "\t".join([article.split()[0], *numbers]) + "\n"
        data += article.encode()
    Path(f"{name}.index").write_text(index, encoding="utf-8")
    Path(f"{name}.dict.dz").write_bytes(gzip.compress(data))


@pytest.mark.parametrize(
    ("option", "data"),
    [
        ("--jmdict", JMDICT.encode()),
        ("--jmdict", gzip.compress(JMDICT.encode())),
        ("--edict", EDICT.encode("euc-jp")),
        ("--edict", EDICT.replace("\n", "\r\n").encode("utf-8-sig")),
        ("--edict", EDICT.encode("cp932")),
        ("--edict", EDICT.encode("utf-16")),
    ],
    ids=["xml", "gzip", "euc-jp", "bom", "cp932", "utf-16"],
)
def test_japanese_dictionaries(run, option, data):
    Path("sample").write_bytes(data)
    run("load", option, "sample", "--db", "words.db")
    assert links("sing") == ["歌う", "鳴く", "唄う"]
    assert links("sing", subject=["animate"])[0] == "鳴く"
    assert links("sing", subject=["human"])[-1] == "鳴く"
    assert links("praise") == ["歌う", "賞賛する"]
    assert links("鳴く", "ja", "en") == ["chirp", "sing"]
    assert links("うたう", "ja", "en") == ["sing", "praise"]
    assert links("quiet") + links("medicine") + links("singen") == ["静かな", "おくすり"]
    assert first_entry("ja", "賞賛する").flags == {"vs"}
    assert first_entry("ja", "おくすり").flags == {"medical", "formal", "honorific"}
    assert (first_entry("en", "chirp").flags, first_entry("en", "chirp").origin) == ({"intr"}, "dictionary")
    assert first_entry("en", "sing").values["past"] == "sang"


def test_loading_again_replaces_and_characters_come_last(run):
    Path("kanjidic").write_bytes("# sample\n薬 4C74 U85ac F702 ヤク くすり T1 くす {medicine}\n".encode("euc-jp"))
    Path("jmdict.xml").write_text(JMDICT, encoding="utf-8")
    run("load", "--kanjidic", "kanjidic", "--db", "words.db")
    counts = []
    for _ in range(2):
        run("load", "--jmdict", "jmdict.xml", "--db", "words.db")
        counts.append(run("show", "stats", "--db", "words.db").stdout)
    assert counts[0] == counts[1]
    assert links("medicine") == ["おくすり", "薬"]
    assert first_entry("ja", "薬").values == {"readings": "ヤク,くすり"}


def test_the_real_kanjidic(shared):
    translations = read_kanjidic(shared / "dictionaries" / "kanjidic2.xml.gz").translations
    assert min((item for item in translations if item.english == "bird"), key=lambda item: item.cost).word == "鳥"


def test_the_layouts_of_freedict(run, packs):
    write_dictd(
        "freedict-eng-deu",
        [
            'nest /nest/\nNest <neut>, Horst <masc> [zool.]\n      "a big nest"  - ein großes Nest\n see: {nests}\n',
            "nests /nests/\nNester <pl>\n",
            "hatch sth. /hatʃ/ <v>\netw. ausbrüten <v, trans>\n",
        ],
    )
    write_dictd("freedict-eng-pol", ["nest /nest/\nI.  <N> 1.  gniazdo\n 2. nests  lęgi\nII.  <V>  gnieździć się\n"])
    write_dictd("freedict-eng-jpn", ["nest //nest// <n>\n1. 巣 2.\nhome of a bird\n 3.\nlair\n2. 入れ子\nset\n"])
    write_dictd("freedict-spa-eng", ["anidar /anidar/\nnest\n", "nido /nido/\n1. nest\n2. den\n"])
    files = [part for index in sorted(Path().glob("*.index")) for part in ("--freedict", index)]
    run("load", *files, "--db", "words.db")
    assert links("nest", target="de") + links("hatch", target="de") == ["Nest", "Horst", "ausbrüten"]
    assert links("nests", target="de") == []
    assert first_entry("de", "nest").flags == {"n"}
    assert links("nest", target="pl") == ["gniazdo", "gnieździć się"]
    assert links("nest") == ["巣", "入れ子"]
    assert links("nido", "es_MX", "en") == ["nest", "den"]
    assert first_entry("es", "anidar").pos == "verb"


@pytest.mark.parametrize(
    ("option", "name", "data", "cause"),
    [
        ("--jmdict", "a.xml", b"<JMdict>\n<entry>\n</JMdict>", "a.xml:3: not well-formed XML"),
        ("--jmdict", "a.xml", b"<kanjidic2/>", "expected a <JMdict> document"),
        ("--jmdict", "a.xml", b"<JMdict/>", "found no jmdict entries"),
        ("--jmdict", "a.gz", gzip.compress(JMDICT.encode())[:-20], "cut short"),
        ("--edict", "edict", b"title\nno slashes\n", "edict:2: not an EDICT line"),
        ("--kanjidic", "kanjidic", b"hello\n", "kanjidic:1: not a KANJIDIC line"),
        ("--freedict", "words.index", b"", "must give the languages"),
        ("--freedict", "freedict-deu-fra.index", b"", "must be English"),
        ("--freedict", "freedict-eng-fra.index", b"", "freedict-eng-fra.dict.dz: cannot read"),
    ],
    ids=range(9),
)
def test_a_bad_dictionary_is_named_and_makes_no_database(run, option, name, data, cause):
    Path(name).write_bytes(data)
    assert cause in run("load", option, name, "--db", "words.db", code=2).stderr
    assert [path.name for path in Path().iterdir()] == [name]
