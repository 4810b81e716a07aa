import itertools
import json
import re
import shutil
import subprocess

import pytest

from l10n_transdb.syntax.flags import catalog_hints
from l10n_transdb.syntax.join import OrderError, PartsError, join
from l10n_transdb.syntax.message import mask
from l10n_transdb.syntax.split import split


def joined(source, target, *flags, style="inline"):
    """Join a target whose parts are written as #0, #1 ..."""
    return join(split(source, frozenset(flags)), re.sub(r"#(\d)", lambda m: mask(int(m[1])), target), style)


def test_arguments_in_their_old_order_stay_unnumbered():
    assert joined("%d%% of %s", "#0#1 von #2") == "%d%% von %s"


def test_arguments_inside_tags_are_renumbered_too():
    assert joined('<a href="%s">Open</a> %d', "#2 #0öffnen#1") == '%2$d <a href="%1$s">öffnen</a>'


def test_renumbered_fields_format_in_python():
    source = "{:d} files of {:.1f} MB in {!r:>{}}"
    for order in itertools.permutations(range(3)):
        text = joined(source, "|".join(f"#{index}" for index in order))
        assert text.format(3, 2.25, "a", 5).split("|") == [["3", "2.2", "  'a'"][index] for index in order]


@pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")
def test_renumbered_arguments_format_in_c(tmp_path):
    orders = list(itertools.permutations(range(3)))
    texts = [joined("%s is %*d at %.1f", "|".join(f"#{index}" for index in order), "c-format") for order in orders]
    calls = "".join(f'printf("{text}\\n", "disk", 4, 42, 2.5);' for text in texts)
    (tmp_path / "a.c").write_text(f"#include <stdio.h>\nint main(void) {{ {calls} return 0; }}")
    subprocess.run(["cc", "a.c", "-o", "a.out"], cwd=tmp_path, check=True)
    printed = subprocess.run([tmp_path / "a.out"], capture_output=True, text=True, check=True).stdout
    if "$" in printed:
        pytest.skip("this C library's printf does not number arguments")
    assert printed.splitlines() == ["|".join(["disk", "  42", "2.5"][index] for index in order) for order in orders]


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="msgfmt is not installed")
def test_msgfmt_accepts_renumbered_arguments(tmp_path):
    source = "%s: %<PRIu64> of %-*.*f%% (%m)"
    text = joined(source, "#4 #2#3 #1 #0", "c-format")
    assert text == "%m %5$-*3$.*4$f%% %2$<PRIu64> %1$s"
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    (tmp_path / "a.po").write_text(f"{header}#, c-format\nmsgid {json.dumps(source)}\nmsgstr {json.dumps(text)}\n")
    assert subprocess.run(["msgfmt", "-c", "a.po"], cwd=tmp_path, capture_output=True).returncode == 0


@pytest.mark.parametrize(
    ("source", "flags"),
    [("%s of %d", ["python-format"]), ("%r of %d", []), ("%s of %d", catalog_hints(["%(name)s"]))],
)
def test_python_arguments_cannot_move(source, flags):
    assert joined(source, "#0 / #1", *flags) == source.replace("of", "/")
    with pytest.raises(OrderError):
        joined(source, "#1 の #0", *flags)


def test_each_format_numbers_its_arguments_in_its_own_way():
    assert joined("%s of %*d", "#1 #0", "go-format") == "%[2]*[3]d %[1]s"
    assert joined("%s of %d, %<x%n", "#1 #2 #0#3", "java-printf-format") == "%2$d %2$x %1$s%n"
    assert joined("%s of %d", "#1 #0", "object-pascal-format") == "%1:d %0:s"
    assert joined("{} of {:?}", "#1 #0", "rust-format") == "{1:?} {0}"
    with pytest.raises(OrderError):
        joined("~a of ~a", "#1 #0")


def test_java_apostrophes_are_read_and_written_double():
    assert split("Can''t open {0}", frozenset({"java-format"})).masked == "Can't open \ue000"
    assert joined("Open '{'{0}'}'", "l'image #0#1#2", "java-format") == "l''image '{'{0}'}'"


def test_named_arguments_and_time_fields_move_freely():
    assert joined("%(a)s of %(b)d", "#1 の #0", "python-format") % {"a": "x", "b": 2} == "2 の x"
    assert joined("%d of %B", "#1 #0") == "%B %d"


@pytest.mark.parametrize("target", ["#0a#1#2b", "#0#1#2#3#3", "#1a#0#2#3", "#0#2#1#3", "#0#1#2#3#4"])
def test_lost_doubled_and_ill_nested_parts_are_refused(target):
    with pytest.raises(PartsError):
        joined("<b>a</b> <i>b</i>", target)


@pytest.mark.parametrize(
    ("source", "target", "style", "expected"),
    [
        ("_Open...", "開く...", "suffix", "開く(_O)..."),
        ("Na&me: ", "名前:", "suffix", "名前(&M): "),
        ("<b>_Size…</b>", "#0サイズ…#1", "suffix", "<b>サイズ(_S)…</b>"),
        ("Save _As", "Datei ablegen", "inline", "Datei _ablegen"),
        ("_Open", "Öffnen", "inline", "Ö_ffnen"),
        ("_Open", "Открыть", "inline", "_Открыть"),
        ("_Send %s", "#0 envoyer", "inline", "%s _envoyer"),
        ("_Open", "開く", "inline", "開く(_O)"),
        ("&Open\tCtrl+O", "Starten", "inline", "&Starten\tCtrl+O"),
        ("&Save...\tF2", "保存...", "suffix", "保存(&S)...\tF2"),
        ("&Name\tFile size", "名前\tサイズ", "suffix", "名前(&N)\tサイズ"),
        ("Op~en", "Starten", "inline", "Start~en"),
        ("Set ``a`` to *b*::", "#0を#1乙#2に設定", "inline", "``a``\\ を\\ *乙*\\ に設定::"),
        ("A *b* c", "x#0 y #1z", "inline", "x *y* z"),
        ("One\r\nTwo\nThree", "1\n2\n3", "inline", "1\r\n2\n3"),
        ("\n One\n\nTwo \n", "Eins\n\nZwei", "inline", "\n Eins\n\nZwei \n"),
    ],
)
def test_accelerators_and_edges_come_back(source, target, style, expected):
    assert joined(source, target, style=style) == expected
