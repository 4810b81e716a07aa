import pytest

from l10n_transdb.errors import InputError
from l10n_transdb.learning.parallel import read_aligned, read_columns, read_tmx
from l10n_transdb.model import Pair

PAIRS = [Pair("Open", "Öffnen"), Pair('"%s" is too large', "„%s“ ist zu groß")]
ROWS = 'Open\tÖffnen\n"%s" is too large\t„%s“ ist zu groß\n'
TMX = """<?xml version="1.0" encoding="{}"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="en-US"/><body>
<tu><note>not text</note><tuv xml:lang="de-DE"><seg>Öffnen</seg></tuv><tuv xml:lang="EN-US"><seg>Open</seg></tuv></tu>
<tu><tuv lang="en"><seg><bpt i="1">&lt;b&gt;</bpt>Size<ept i="1">&lt;/b&gt;</ept></seg></tuv>
<tuv lang="fr"><seg><bpt i="1">&lt;b&gt;</bpt>Taille<ept i="1">&lt;/b&gt;</ept></seg></tuv></tu>
</body></tmx>"""


def saved(tmp_path, name, text, encoding="utf-8"):
    path = tmp_path / name
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (ROWS, "utf-8"),
        (ROWS.replace("\n", "\r\n\t\r\n"), "utf-8-sig"),
        (ROWS.replace("\n", "\r"), "utf-16"),
        (ROWS, "cp1252"),
        ("Our strings\n\nSOURCE\tTarget\n" + ROWS, "utf-8"),
        ('Open\tÖffnen\t\n"""%s"" is too large"\t„%s“ ist zu groß\t\n', "utf-8"),
        ('id\tDE\ten\n1\tÖffnen\tOpen\n2\t„%s“ ist zu groß\t"%s" is too large\n3\t\tUntranslated\n', "utf-8"),
    ],
)
def test_columns_read_alike_however_they_were_saved(tmp_path, text, encoding):
    assert read_columns(saved(tmp_path, "strings.tsv", text, encoding), "en", "de") == {"de": PAIRS}


@pytest.mark.parametrize(("name", "header"), [("strings.de.tsv", ""), ("strings.tsv", "en\tde\n")])
def test_the_language_comes_from_the_header_or_the_name(tmp_path, name, header):
    assert read_columns(saved(tmp_path, name, header + ROWS), "en", None) == {"de": PAIRS}


@pytest.mark.parametrize(
    ("text", "language", "line", "cause"),
    [
        (ROWS, None, 1, "cannot tell the language"),
        (ROWS + "Close;Schließen\n", "de", 3, "no tab"),
        ("\n1\tOpen\tÖffnen\n", "de", 2, "more than two columns"),
    ],
)
def test_unclear_columns_are_refused(tmp_path, text, language, line, cause):
    with pytest.raises(InputError, match=f"strings.tsv:{line}: {cause}"):
        read_columns(saved(tmp_path, "strings.tsv", text), "en", language)


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1"])
def test_tmx_gives_each_language_with_its_inline_codes(tmp_path, encoding):
    assert read_tmx(saved(tmp_path, "memory.tmx", TMX.format(encoding), encoding), "en") == {
        "de_DE": [Pair("Open", "Öffnen")],
        "fr": [Pair("<b>Size</b>", "<b>Taille</b>")],
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n<tmx>\n<body></tmx>", ":3: malformed XML"),
        ("<html/>", ":1: this is not a TMX file"),
        ('<!DOCTYPE tmx [<!ENTITY a "b">]><tmx/>', ":1: entity declarations"),
        ("<tmx><tu>\n<tuv/></tu></tmx>", ":2: <tuv> needs a language"),
        ('<tmx><tu><tuv lang="de"><seg>a</seg></tuv></tu></tmx>', "no unit pairs en .* has de"),
    ],
)
def test_bad_tmx_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_tmx(saved(tmp_path, "memory.tmx", text), "en")


def test_aligned_files_pair_their_lines(tmp_path):
    source = saved(tmp_path, "corpus.en", 'Open\n\n"%s" is too large\n')
    target = saved(tmp_path, "corpus.de", "Öffnen\r\n\r\n„%s“ ist zu groß", "utf-16")
    assert read_aligned(source, target, "en", None) == {"de": PAIRS}
    with pytest.raises(InputError, match=r"short\.de:2: this file has 1 lines and .* has 3"):
        read_aligned(source, saved(tmp_path, "short.de", "Öffnen\n"), "en", None)
