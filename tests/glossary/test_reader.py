import csv
import io
import random

import pytest

from l10n_transdb.errors import TransdbError
from l10n_transdb.glossary.reader import read_glossary
from l10n_transdb.glossary.term import Term

CLEAN = "source,target,pos,forbidden,note\n"
CLEAN += "folder,フォルダー,Noun,ディレクトリ|フォルダ,\nGitHub,GitHub,,,brand\nview,表示,,,\n"


@pytest.fixture
def read(tmp_path):
    def read(content, name="terms.csv", language="ja"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_glossary(tmp_path / name, language)

    return read


def rules(terms):
    return [(term.source, term.target, term.forbidden, term.keep) for term in terms]


def test_required_forbidden_and_kept_terms(read):
    assert read(CLEAN + "abort,,,アボート,\nlater,,,,\nGit,,,,Do not translate\n") == [
        Term("folder", "フォルダー", "noun", ("ディレクトリ", "フォルダ"), False, "", 2),
        Term("GitHub", "GitHub", "", (), True, "brand", 3),
        Term("view", "表示", line=4),
        Term("abort", forbidden=("アボート",), line=5),
        Term("Git", "Git", keep=True, note="Do not translate", line=7),
    ]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp932"),
        CLEAN.replace(",", ";"),
        CLEAN.replace("\n", "\r"),
        "sep=:\n" + CLEAN.replace(",", ":"),
        "Our terms, 2nd edition,,\n,,\n\n" + CLEAN.replace("source,target", " Source , TARGET") + ",,,,\n",
        "".join(f",{line},\n" for line in CLEAN.splitlines()),
    ],
    ids=["bom", "unicode-text", "utf16-unmarked", "cp932", "semicolons", "cr", "sep", "title", "empty-columns"],
)
def test_spreadsheet_habits_change_nothing(read, content):
    assert rules(read(content)) == rules(read(CLEAN))


@pytest.mark.parametrize(
    ("language", "word", "usual", "other"),
    [
        ("de", "Menüs", "cp1252", "mac_roman"),
        ("ru", "Папка", "cp1251", "koi8_r"),
        ("ja", "フォルダー", "cp932", "euc_jp"),
    ],
)
def test_only_the_usual_code_page_of_the_language_is_assumed(read, language, word, usual, other):
    text = f"source,target\nx,{word}\n"
    assert read(text.encode(usual), language=language)[0].target == word
    with pytest.raises(TransdbError, match=r"terms\.csv:2: .*save it as UTF-8"):
        read(text.encode(other), language=language)


def test_languages_and_dialects(read):
    table = (
        "source,target,language\nfile,ficheiro,pt\nfile,arquivo,PT-br\nfile,Datei,de-DE\nsave,guardar,pt\nGit,Git,\n"
    )
    assert [term.target for term in read(table, language="pt_BR")] == ["arquivo", "guardar", "Git"]
    assert [term.target for term in read(table, language="pt")] == ["ficheiro", "guardar", "Git"]
    assert [term.target for term in read(table, language="de")] == ["Datei", "Git"]
    assert [term.target for term in read("en,de,ja\nfile,Datei,ファイル\n")] == ["ファイル"]
    assert read("en,de\nfile,Datei\n") == []


def test_any_cell_survives_quoting(read):
    generator = random.Random(3)
    for _ in range(100):
        rows = [["a" + "".join(generator.choices('x語,;\t"|', k=5)) + side for side in "st"] for _ in range(4)]
        text = io.StringIO()
        csv.writer(text, delimiter=generator.choice(",;\t")).writerows([["source", "target"], *rows])
        expected = [[" ".join(cell.split()) for cell in row] for row in rows]
        assert [[term.source, term.target] for term in read(text.getvalue())] == expected


TBX_2008 = """<?xml version="1.0" encoding="Shift_JIS"?>
<!DOCTYPE martif SYSTEM "TBXcoreStructV02.dtd">
<martif type="TBX"><text><body>
<termEntry><langSet xml:lang="en-US"><ntig><termGrp><term>folder</term></termGrp></ntig></langSet>
<langSet xml:lang="de"><tig><term>Ordner</term></tig></langSet>
<langSet xml:lang="ja-JP">
<tig><term>ディレクトリ</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig>
<tig><term>フォルダー</term><termNote type="partOfSpeech">noun</termNote></tig></langSet></termEntry>
<termEntry weblate-flags="read-only"><langSet xml:lang="en"><tig><term>Git</term></tig></langSet></termEntry>
</body></text></martif>""".encode("shift_jis")
TBX_2019 = """<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:min="urn:min"><text><body><conceptEntry id="1">
<langSec xml:lang="en"><termSec><term>folder</term></termSec></langSec>
<langSec xml:lang="ja"><termSec><term>フォルダー</term></termSec><termSec><term>ディレクトリ</term>
<min:administrativeStatus>supersededTerm-admn-sts</min:administrativeStatus></termSec></langSec></conceptEntry>
<conceptEntry id="2"><langSec xml:lang="en"><termSec><term>Git</term></termSec></langSec>
<langSec xml:lang="ja"><termSec><term>Git</term></termSec></langSec></conceptEntry></body></text></tbx>"""
PO = """msgid ""
msgstr "Language: ja\\nContent-Type: text/plain; charset=UTF-8\\n"

#. forbidden: ディレクトリ
msgid "folder"
msgstr "フォルダー"

#, fuzzy
msgid "guess"
msgstr "推測"

#, read-only
msgid "Git"
msgstr ""
"""


@pytest.mark.parametrize(("name", "content"), [("a.tbx", TBX_2008), ("b.TBX", TBX_2019), ("c.po", PO)], ids="abc")
def test_other_formats(read, name, content):
    assert rules(read(content, name)) == [("folder", "フォルダー", ("ディレクトリ",), False), ("Git", "Git", (), True)]
    assert "folder" not in [term.source for term in read(content, name, "fr")]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "folder,Ordner\n", "a.csv:1: no header"),
        ("a.csv", "", "a.csv:1: no header"),
        ("a.csv", 'source,target\na,"b\nc,d\n', "a.csv:2: a quotation mark"),
        ("a.csv", "source,target\na,b,c\n", "a.csv:2: .*more cells"),
        ("a.csv", "source,target\na;b\n", "a.csv:2: .*another separator"),
        ("a.csv", "source,target\n,b\n", "a.csv:2: .*no source"),
        ("a.csv", "source,target,target\na,b,c\n", "a.csv:1: .*two 'target'"),
        ("a.csv", "source,target,language\na,b,Japanese\n", "a.csv:2: .*language code"),
        ("a.csv", "source,target,forbidden\na,b,b\n", "a.csv:2: .*both required and forbidden"),
        ("a.xlsx", b"PK\x03\x04", "workbook"),
        ("a.tbx", "<martif>\n<text></martif>", "a.tbx:2: malformed XML"),
        ("a.tbx", '<!DOCTYPE x [<!ENTITY a "b">]><martif/>', "entity declarations"),
        ("a.tbx", "<html/>", "not TBX"),
    ],
)
def test_bad_files_are_refused_with_the_cause(read, name, content, message):
    with pytest.raises(TransdbError, match=message):
        read(content, name)


def test_the_usage_status_of_tbx_picks_the_term(read):
    terms = "".join(
        f'<termSec><term>{term}</term><termNote type="usageStatus">{status}</termNote></termSec>'
        for term, status in (("表題", "deprecated"), ("題名", "admitted"), ("タイトル", "preferred"))
    )
    source = '<langSec xml:lang="en"><termSec><term>title</term></termSec></langSec>'
    content = f'<tbx><conceptEntry>{source}<langSec xml:lang="ja">{terms}</langSec></conceptEntry></tbx>'
    assert rules(read(content, "a.tbx"))[0] == ("title", "タイトル", ("表題",), False)
