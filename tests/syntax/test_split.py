import random

import pytest

from l10n_transdb.syntax.flags import catalog_hints
from l10n_transdb.syntax.join import join
from l10n_transdb.syntax.message import MASK, MAX_NESTING, MAX_PARTS, PartsError
from l10n_transdb.syntax.split import split, split_like


def texts(text, *flags):
    return [part.text for part in split(text, frozenset(flags)).parts]


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Copied %2$s to %1$-10s", ["%2$s", "%1$-10s"]),
        ("%5.1f%% of %*d, %lu and %<PRIu64>", ["%5.1f", "%%", "%*d", "%lu", "%<PRIu64>"]),
        ("%(name)s has {thing!r:>8} and {0.x[1]}", ["%(name)s", "{thing!r:>8}", "{0.x[1]}"]),
        ("%1 of %2, %L3", ["%1", "%2", "%L3"]),
        ("%1x%2 in %3s", ["%1", "%2", "%3"]),
        ("%1.2f or %3d", ["%1.2f", "%3d"]),
        ("Set $var or ${other}, not $5", ["$var", "${other}"]),
        ("Hello {{ user.name|title }} {% if x %}", ["{{ user.name|title }}", "{% if x %}"]),
        ("{n, plural, one {# file} other {# files}} left", ["{n, plural, one {# file} other {# files}}"]),
        ("Today at %-l:%M %p", ["%-l:%M %p"]),
        ('<span weight="bold">A &amp; B</span><br/>', ['<span weight="bold">', "&amp;", "</span>", "<br/>"]),
        ('<a title="a > b">go</a>', ['<a title="a > b">', "</a>"]),
        ("Use ``pip``, `make all` or :func:`open`", ["``pip``", "`make all`", ":func:`open`"]),
        ("Read [the **guide**](docs/a.html)", ["[", "**", "**", "](docs/a.html)"]),
        ("See https://example.org/a%20b?x=1&y=2.", ["https://example.org/a%20b?x=1&y=2"]),
        ("Edit /etc/fstab, ~/.cache or C:\\Temp\\a.txt.", ["/etc/fstab", "~/.cache", "C:\\Temp\\a.txt"]),
        ("Pass --dry-run, --out=FILE or -v", ["--dry-run", "--out=FILE", "-v"]),
        ("Set file_name in settings.py with %APPDATA%", ["file_name", "settings.py", "%APPDATA%"]),
        ("Run %U, %n or %PRODUCTNAME as %user%", ["%U", "%n", "%PRODUCTNAME", "%user%"]),
        ("Hi <%= a.b %>, :name, $t(c.d), { $e } at 10:30", ["<%= a.b %>", ":name", "$t(c.d)", "{ $e }"]),
        ("Got {:?}, {0,-10}, %<n>d and ~a~%", ["{:?}", "{0,-10}", "%<n>d", "~a", "~%"]),
        ("Press Ctrl+Shift+Page Up or Alt-F2 on 10.0.*.*", ["Ctrl+Shift+Page Up", "Alt-F2", "10.0.*.*"]),
        ("\x1b[1mStop\x1b[0m [b]now[/b] [sic]", ["\x1b[1m", "\x1b[0m", "[b]", "[/b]"]),
        ("See :ref:`this <a>`, `B`_, |c| and [1]_", [":ref:`", " <a>`", "`B`_", "|c|", "[1]_"]),
        ("See {doc}`this <a>`, ![a cat](b.png), [that][c]", ["{doc}`", " <a>`", "![", "](b.png)", "[", "][c]"]),
        ("2 * 3 * 4, Shift+click, a|b|c", []),
        ("Logo \ue001 and \uf8ff", ["\ue001", "\uf8ff"]),
        ("10% of all, 50% done, 100%", []),
        ("<unknown> and/or <no name>, a < b > c", []),
        ("Save & Quit, e-mail, built-in", []),
        ("Cannot copy `%s' to `%s'", ["%s", "%s"]),
    ],
)
def test_parts_are_found_without_flags(text, parts):
    assert texts(text) == parts


def test_flags_decide_where_the_text_is_ambiguous():
    assert texts("50%discount for %U", "no-python-format") == ["%U"]
    assert texts("10% of", "python-format") == []
    assert texts("% d items", "c-format") == ["% d"]
    assert texts("%2s left", "kde-format") == ["%2"]
    assert texts("{{name}} ${price}", "python-brace-format") == ["{{", "}}", "{price}"]


def test_numeric_placeholders():
    message = split("%(count)s %(account)s {num_files} {itemCount} {name} {size:.1f}")
    assert [part.numeric for part in message.parts] == [True, False, True, True, False, True]
    assert [part.numeric for part in split("%d %s %zu").parts] == [True, False, True]


@pytest.mark.parametrize(
    ("text", "accelerator", "masked"),
    [
        ("_Open", "_O", "Open"),
        ("Pre_ferences", "_f", "Preferences"),
        ("Show hi_dden files", "_d", "Show hidden files"),
        ("Save &As...", "&A", "Save As..."),
        ("開く(_O)...", "_O", "開く..."),
        ("Save & Quit", "", "Save & Quit"),
        ("AT&T", "", "AT&T"),
        ("file_name", "", "\ue000"),
        ("Enter a user_id", "", "Enter a \ue000"),
        ("_Use LC_ALL", "_U", "Use \ue000"),
    ],
)
def test_accelerators(text, accelerator, masked):
    assert (split(text).accelerator, split(text).masked) == (accelerator, masked)


def test_time_patterns_are_told_from_printf():
    assert split("%d %B %Y").is_time_pattern
    assert split("%Y-%m-%d", frozenset({"python-format"})).is_time_pattern
    assert not split("%s: %m").is_time_pattern
    assert not split("%d of %d").is_time_pattern


def test_a_translation_takes_the_masks_of_its_source():
    source = split("_Move <b>%s</b> to <b>%s</b>")
    target = split_like("<b>%2$s</b> に %1$s を移動 <i>x</i>(_M)", source)
    assert target.masked == "\ue000\ue004\ue002 に \ue001 を移動 \ue006x\ue007"
    assert (target.parts[6].text, target.parts[6].partner, target.accelerator) == ("<i>", 7, "_M")


def test_limits_are_refused():
    assert len(split("<b>" * MAX_NESTING + "x" + "</b>" * MAX_NESTING).parts) == 2 * MAX_NESTING
    with pytest.raises(PartsError, match="nested"):
        split("<b>" * (MAX_NESTING + 1) + "x" + "</b>" * (MAX_NESTING + 1))
    with pytest.raises(PartsError, match="more than"):
        split("%s " * (MAX_PARTS + 1))


def test_catalog_hints():
    assert catalog_hints(["%s"], references=["app/views.py:3"]) == catalog_hints(["%s"], ["python-format"]) != set()
    assert catalog_hints(["%s of %d"], ["c-format"], ["main.c:3"]) == set()


PIECES = [
    *(
        "%s",
        "%d",
        "%2$s",
        "%(a)s",
        "%%",
        "%",
        "%1",
        "%Y",
        "%*d",
        "% d",
        "{}",
        "{a}",
        "{{",
        "}}",
        "{",
        "}",
        "${v}",
        "$v",
    ),
    *("<b>", "</b>", "<i>", "</i>", '<a href="%s">', "</a>", "<br/>", "<", ">", "&amp;", "&", "&&", "_", "(_O)", "**"),
    *("`", "``", "[", "](a/b)", "http://a.b/", "/usr/", "--opt", "a.txt", "\ue000", "\ue003", "\n", " ", " ", "\t"),
    *(
        "*",
        ":ref:`",
        " <a>`",
        "`_",
        "|a|",
        "::",
        "[b]",
        "[/b]",
        "\r\n",
        "\r",
        "Ctrl+O",
        "~",
        "~a",
        ":term:`",
        "\x1b[1m",
    ),
    *("Open", "file", "name", "é", "語", "...", ":", "(", ")", "'", '"'),
]
FLAGS = [(), ("c-format",), ("python-format",), ("python-brace-format",), ("kde-format",), ("no-python-format",)]


def test_split_then_join_gives_any_text_back():
    generator = random.Random(1)
    for _ in range(4000):
        text = "".join(generator.choices(PIECES, k=generator.randint(0, 12)))
        message = split(text, frozenset(generator.choice(FLAGS)))
        assert len(MASK.findall(message.masked)) == len(message.parts), text
        assert join(message, message.masked, "inline") == text
        assert MASK.findall(split_like(text, message).masked) == MASK.findall(message.masked), text
