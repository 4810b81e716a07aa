import codecs
import random
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import polib
import pytest

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.model import Catalog, Entry
from l10n_transdb.catalog.reader import MAX_MESSAGE_LENGTH, parse_catalog, read_catalog
from l10n_transdb.catalog.writer import render_catalog
from l10n_transdb.errors import CatalogError, InputError

needs_gettext = pytest.mark.skipif(not shutil.which("msgfmt"), reason="GNU gettext is not installed")


def header(charset="UTF-8"):
    return f'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset={charset}\\n"\n\n'


def pair(target, source="Table"):
    return f'msgid "{source}"\nmsgstr "{target}"\n'


READABLE = {
    "BOM": (codecs.BOM_UTF8 + (header() + pair("表")).encode(), "表"),
    "UTF-16": ((header() + pair("表")).encode("utf-16"), "表"),
    "UTF-16 with no mark": ((header() + pair("表")).encode("utf-16-be"), "表"),
    "Latin-1": ((header("ISO-8859-1") + pair("Größe\x85")).encode("latin-1"), "Größe\x85"),
    "EUC-JP": ((header("EUC-JP") + pair("表示")).encode("euc_jp"), "表示"),
    "0x5C trail bytes": ((header("Shift_JIS") + pair("ソ能表")).encode("shift_jis"), "ソ能表"),
    "CHARSET": ((header("CHARSET") + pair("表")).encode(), "表"),
    "no header": (pair("表").encode(), "表"),
    "CRLF": ((header() + pair("表")).replace("\n", "\r\n").encode(), "表"),
    "CR": (("# title\n" + header() + pair("表")).replace("\n", "\r").encode(), "表"),
    "mixed endings": ((header().replace("\n", "\r\n") + pair("表")).encode(), "表"),
    "no final newline": ((header() + pair("表")).rstrip().encode(), "表"),
    "Unicode line breaks": ((header() + pair("a\x85b\u2028c")).encode(), "a\x85b\u2028c"),
    "escapes": ((header() + pair(r"\303\251\x41\a\b\f\v\\n")).encode(), "éA\a\b\f\v\\n"),
    "one line": (b'msgid "Table" msgstr "a" "b" # note\n', "ab"),
    "keyword alone": (b'  msgid\n"Table"\n\nmsgstr\n\t"a"  \n\n# the end', "a"),
}


@pytest.mark.parametrize(("data", "text"), READABLE.values(), ids=READABLE)
def test_reads_and_writes_back(data, text):
    catalog = parse_catalog(data)
    assert [(entry.msgid, entry.msgstr) for entry in catalog.messages] == [("Table", (text,))]
    assert render_catalog(catalog) == data
    catalog.entries[-1] = replace(catalog.entries[-1], comments=("note",), flags=("fuzzy",), msgstr=(text + "!",))
    assert parse_catalog(render_catalog(catalog)).messages == catalog.messages


def test_says_what_msgfmt_refuses():
    assert "byte-order mark" in parse_catalog(READABLE["BOM"][0]).notices[0]
    assert "UTF-16" in parse_catalog(READABLE["UTF-16"][0]).notices[0]


def test_empty_context_is_not_no_context():
    catalog = parse_catalog((pair("a") + 'msgctxt ""\n' + pair("b")).encode())
    assert [entry.key for entry in catalog.messages] == [(None, "Table"), ("", "Table")]


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ('msgid "a"\nmsgstr "abc\n', 6, "unterminated"),
        ('msgid "a"\nmsgstr "abc\\"\n', 6, "unterminated"),
        (pair('say "hi" now'), 6, "stray quote"),
        (pair('see "#1" now'), 6, "stray quote"),
        (pair('a"'), 6, "stray quote"),
        (pair("a") + pair("b"), 7, "duplicate entry: the same msgid is on line 5"),
        ('msgid "a"\n<<<<<<< HEAD\nmsgstr "b"\n', 6, "merge-conflict"),
        ('msgid "a"\n\n' + pair("b"), 5, "no msgstr"),
        ('msgid "a"\nmsgstr[0] "b"\n', 6, "cannot follow msgid"),
        ('msgid "a"\nmsgid_plural "b"\nmsgstr[1] "b"\n', 7, "cannot follow"),
        ('msgid "a"\n#~ msgstr "b"\n', 6, "obsolete"),
        ('msgid "a"\nmsgstr\n', 6, "no string"),
        ('msgid "a"\nmsgstr “b”\n', 6, "straight double quotes"),
        (pair(r"C:\dir"), 6, "invalid escape"),
        (pair(r"\351"), 6, "not valid UTF-8"),
        pytest.param(pair("a" * (MAX_MESSAGE_LENGTH + 1)), 6, "limit", id="too long"),
    ],
)
def test_refuses_bad_syntax(body, line, cause):
    with pytest.raises(CatalogError, match=f"^ja.po:{line}: .*{cause}"):
        parse_catalog((header() + body).encode(), "ja.po")


@pytest.mark.parametrize(
    ("charset", "encoding", "line", "cause"),
    [
        ("UTF-8", "latin-1", 6, "0xF6 is not valid UTF-8"),
        ("ISO-8859-1", "utf-8", 3, "the text is UTF-8"),
        ("ISO-8859-1", "utf-8-sig", 3, "byte-order mark"),
        ("UTF-16", "utf-8", 3, "not in that charset"),
        ("rot13", "utf-8", 3, "unknown charset"),
    ],
)
def test_refuses_bytes_that_contradict_the_charset(charset, encoding, line, cause):
    with pytest.raises(CatalogError, match=f":{line}: .*{cause}"):
        parse_catalog((header(charset) + pair("Größe")).encode(encoding))


def test_every_django_catalog_round_trips():
    django = pytest.importorskip("django")
    paths = sorted(Path(django.__file__).parent.rglob("*.po"))
    assert len(paths) > 1000
    for index, path in enumerate(paths):
        catalog = read_catalog(path)
        assert "".join(line for entry in catalog.entries for line in entry.raw) + catalog.tail == catalog.data.decode()
        assert render_catalog(catalog) == path.read_bytes()
        if index % 25 == 0:
            theirs = [(e.msgid, tuple(e.msgstr_plural.values()) or (e.msgstr,)) for e in polib.pofile(str(path))]
            assert [(entry.msgid, entry.msgstr) for entry in catalog.entries[1:]] == theirs


def random_entry(rng, number):
    def text():
        pieces = [
            "a",
            "word ",
            " ",
            "\n",
            '"',
            "\\",
            "\t",
            "\r",
            "\a",
            "\x01",
            "7",
            "表示。",
            "é",
            "\x85",
            "\u2028",
            "#",
        ]
        return "".join(rng.choices(pieces, k=rng.choice([0, 3, 60])))

    plural = rng.random() < 0.3
    return Entry(
        f"{number}:{text()}",
        tuple(text() for _ in range(3 if plural else 1)),
        rng.choice([None, "", text()]),
        text() if plural else None,
        comments=rng.choice([(), ("a note", "", "~ odd")]),
        references=rng.choice([(), tuple(f"app/file{n}.py:{n}" for n in range(9))]),
        flags=rng.choice([(), ("fuzzy", "c-format")]),
        previous=rng.choice([(), ('msgid "old"',)]),
        obsolete=rng.random() < 0.2,
    )


@pytest.mark.parametrize("seed", range(60))
def test_an_edit_changes_one_entry_and_reads_back(seed):
    rng = random.Random(seed)
    entries = [Entry("", ("Content-Type: text/plain; charset=UTF-8\n",)), *(random_entry(rng, n) for n in range(8))]
    lines = render_catalog(Catalog(Path("x.po"), entries)).decode().split("\n")
    untidy = "".join(line + rng.choice(["\n", "\n", "\r\n", " \n", "\n\n"]) for line in lines if line)
    data = rng.choice([untidy, untidy.rstrip()]).encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
    catalog = parse_catalog(data)
    assert catalog.entries == entries
    assert render_catalog(catalog) == data

    index = rng.randrange(1, len(entries))
    catalog.entries[index] = replace(random_entry(rng, 99), raw=catalog.entries[index].raw)
    again = parse_catalog(render_catalog(catalog))
    assert again.entries == catalog.entries
    for place, (old, new) in enumerate(zip(catalog.as_read, again.entries, strict=True)):
        assert place == index or old.raw == new.raw


@pytest.mark.parametrize("seed", range(10))
def test_damaged_files_are_refused_or_kept_whole(seed):
    rng = random.Random(seed)
    whole = render_catalog(Catalog(Path("x.po"), [random_entry(rng, n) for n in range(4)]))
    for _ in range(100):
        at = rng.randrange(len(whole))
        data = whole[:at] + rng.choice([b"", b'"', b"\n", b"\\", b"\xff", b"#"]) + whole[at + rng.randrange(9) :]
        try:
            assert render_catalog(parse_catalog(data)) == data
        except CatalogError as error:
            assert error.line


@needs_gettext
@pytest.mark.parametrize("name", ["Latin-1", "EUC-JP", "0x5C trail bytes", "escapes", "Unicode line breaks"])
def test_msgfmt_reads_the_same_text(name, tmp_path):
    data, text = READABLE[name]
    subprocess.run(["msgfmt", "-o", tmp_path / "ja.mo", "-"], input=data, check=True)
    assert read_catalog(tmp_path / "ja.mo").messages == [Entry("Table", (text,))]


@needs_gettext
def test_compiled_catalogs_keep_context_and_plurals_and_refuse_damage(tmp_path):
    source = header() + 'msgctxt "c"\nmsgid "a"\nmsgid_plural "as"\nmsgstr[0] "x"\nmsgstr[1] "xs"\n'
    path = tmp_path / "de.mo"
    subprocess.run(["msgfmt", "-o", path, "-"], input=source.encode(), check=True)
    catalog = read_catalog(path)
    assert (catalog.language, catalog.messages) == ("de", [Entry("a", ("x", "xs"), "c", "as")])
    for size in range(len(catalog.data)):
        path.write_bytes(catalog.data[:size])
        with pytest.raises(CatalogError):
            read_catalog(path)


@pytest.mark.parametrize(
    ("stated", "path", "language"),
    [
        ("ja_JP", "x.po", "ja_JP"),
        ("pt-br", "de.po", "pt_BR"),
        ("zh_Hans", "x.po", "zh_CN"),
        ("Japanese", "x.po", "ja"),
        ("", "locale/zh-hant/LC_MESSAGES/app.po", "zh_TW"),
        ("", "po/app-pt_BR.po", "pt_BR"),
        ("", "po/app.po", None),
    ],
)
def test_language(stated, path, language):
    assert parse_catalog(f'msgid ""\nmsgstr "Language: {stated}\\n"\n'.encode(), path).language == language


def test_search_skips_what_is_not_the_projects_own(tmp_path):
    for name in ("po/ja.po", "po/DE.PO", "po/._ja.po", "env/pyvenv.cfg", "env/x.po", ".git/x.po", "node_modules/x.po"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert [path.name for path in find_catalogs([tmp_path, tmp_path / "po"])] == ["DE.PO", "ja.po"]
    with pytest.raises(InputError, match="no such file"):
        find_catalogs([tmp_path / "missing"])


@needs_gettext
@pytest.mark.parametrize(
    "data",
    [
        header().encode() + b'# Two \\\nlines\nmsgid "Ta\\\nble"\nmsgstr ""\n',
        b'domain "app"\n' + (header() + pair("")).encode(),
        header().encode() + b'# Note\ndomain "app"\n' + pair("").encode(),
        header().encode() + b"# Ren\xe9e\n#: caf\xe9.c:1\n" + pair("").encode(),
        header().encode()[:-1] + b'"Last-Translator: Ren\xe9e\\n"\n\n' + pair("").encode(),
    ],
    ids=["continued", "domain", "late domain", "comment", "header"],
)
def test_reads_what_msgfmt_reads_and_keeps_its_bytes(data, tmp_path):
    catalog = parse_catalog(data)
    assert render_catalog(catalog) == data
    header_entry, entry = catalog.entries
    assert "\\udc" not in ascii((header_entry, entry))
    catalog.entries[1] = replace(entry, msgstr=("Tæbl",), comments=(*entry.comments, "New"))
    catalog.set_header_field("Language", "da")
    edited = render_catalog(catalog)
    assert set(data.splitlines()) - set(edited.splitlines()) <= {b'msgstr ""'}
    subprocess.run(["msgfmt", "-o", tmp_path / "da.mo", "-"], input=edited, check=True, capture_output=True)
    assert b"Table\0" in (compiled := (tmp_path / "da.mo").read_bytes())
    assert "Tæbl".encode() in compiled
