"""Syntax through the whole pipeline: it comes out the same, or the entry is empty with a reason."""

import io
import json
import random
import shutil
import subprocess
from collections import Counter

import pytest
from babel.messages.pofile import read_po

from l10n_transdb import Request, Translator
from l10n_transdb.languages.loader import BUILT_IN, find_pack

LANGUAGES = sorted(
    folder.name
    for folder in BUILT_IN.iterdir()
    if (folder / "language.toml").is_file()
    and folder.name != "en"
    and not find_pack(folder.name, ()).descriptor.reading
)
SENTENCES = [
    "Cannot open the file @",
    "Delete the [old] files in @?",
    "@ was saved to [the folder] @.",
    "Use @ to change the [default] language.",
    "Copy @ to @",
    "[Select] a folder for @ and try again.",
]
VALUES = {
    "": ["%s", "%U", "%n", "{0}", "{{ a }}", "<%= x %>", ":name", "$t(a.b)", "$HOME", "192.168.*.*", "Ctrl+Alt+T"],
    "rst-text": ["``a b``", ":func:`a.b`", "|name|", "`Name`_"],
    "python-format": ["%(a)s", "%(b)r"],
    "python-brace-format": ["{a}", "{b.c:>8}"],
    "java-format": ["{0}", "{1,date,short}"],
    "csharp-format": ["{0,-10}", "{1:N2}"],
    "ruby-format": ["%<a>s", "%{b}"],
    "rust-format": ["{a:?}", "{b:>8}"],
    "qt-format": ["%1", "%L2"],
    "sh-format": ["$a", "${b}"],
}
PAIRS = [("", ""), ("<b>", "</b>"), ("[u]", "[/u]"), ("**", "**"), ("[", "](a/b.html)"), ("\x1b[1m", "\x1b[0m")]
RST_PAIRS = [("*", "*"), (":ref:`", " <a-b>`"), ("`", " <https://a.org/>`_")]


def mixed(generator):
    flag = generator.choice(list(VALUES))
    opener, closer = generator.choice(RST_PAIRS if flag == "rst-text" else PAIRS)
    first, *rest = generator.choice(SENTENCES).translate({ord("["): opener, ord("]"): closer}).split("@")
    values = generator.sample(VALUES[flag], len(rest))
    ending = generator.choice(["", "", "\n", "\r\nSave the file\r\n", "\tCtrl+O"])
    text = first + "".join(value + words for value, words in zip(values, rest, strict=True)) + ending
    parts = [*values, *(piece for piece in (opener, closer, "\r\n", "\tCtrl+O") if piece and piece in text)]
    return Request(text, flags=frozenset(filter(None, [flag]))), parts


@pytest.mark.parametrize("language", LANGUAGES)
def test_parts_come_out_the_same_or_the_entry_is_empty_with_a_reason(language, tmp_path):
    translator, generator = Translator(language), random.Random(language)
    entries = []
    for index in range(16):
        request, parts = mixed(generator)
        answer = translator.translate(request)
        assert answer.text or answer.reason
        if answer.text:
            assert Counter({part: answer.text.count(part) for part in parts}) == Counter(
                {part: request.text.count(part) for part in parts}
            ), answer.text
            source, target = (json.dumps(text, ensure_ascii=False) for text in (request.text, answer.text))
            entry = f'#, fuzzy, {", ".join(request.flags)}\nmsgctxt "{index}"\nmsgid {source}\nmsgstr {target}\n'
            entries.append(entry.replace("\\u001b", "\\033"))
    assert len(entries) >= 12
    text = "\n".join(['msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n', *entries])
    assert list(read_po(io.StringIO(text)).check()) == []
    if shutil.which("msgfmt"):
        (tmp_path / "a.po").write_text(text, encoding="utf-8")
        done = subprocess.run(["msgfmt", "--check-format", "-f", "a.po"], cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr


@pytest.fixture(scope="module")
def german():
    return Translator("de")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Open the *new* window", "*neue* Fenster"),
        ("Do **not** close the window.", " **nicht** "),
        ("Print the <i>selected</i> pages", "<i>ausgewählten</i> Seiten"),
        ("Open :doc:`the settings <conf>` again", "Einstellungen <conf>`"),
        ("Open the :term:`folder`", ":term:`Ordner <folder>`"),
        ("Edit the [b]new[/b] image", "[b]neue[/b] Bild"),
        ('<img alt="Open the folder" src="a.png">', 'alt="Den Ordner öffnen" src="a.png"'),
        ("&Close\tCtrl+W", "chließen\tCtrl+W"),
        ("Open the window\r\nClose the window\nPrint", "öffnen\r\nDas Fenster schließen\nDrucken"),
    ],
)
def test_marked_words_are_translated_with_their_sentence(german, source, expected):
    assert expected in german.translate(source).text


@pytest.mark.parametrize(
    ("source", "flag", "reason"),
    [
        ("Open %s", "cobol-format", "cobol-format"),
        ("Enter %(limit) words", "", "%(limit) lacks a conversion"),
        ("Open {0", "csharp-format", "malformed as csharp-format"),
        ("Can't open {0}", "java-format", "a lone '"),
        ("Can't open {0} in the user's folder", "java-format", "a lone '"),
        ("Open '{name} again", "icu-message-format", "a lone '"),
        ("Found ~[no files~;one file~]", "lisp-format", "words inside"),
        ("Print 50% of the pages", "python-format", "write %%"),
    ],
)
def test_what_cannot_be_kept_safe_is_named(german, source, flag, reason):
    answer = german.translate(Request(source, flags=frozenset({flag})))
    assert (answer.text, reason in answer.reason) == ("", True)
