"""`check` and `msgfmt -c` must agree on random pairs in every format language of gettext."""

import json
import random
import re
import shutil
import subprocess
from functools import cache

import pytest

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.syntax.formats.known import FORMATS
from l10n_transdb.syntax.join import OrderError, join
from l10n_transdb.syntax.message import MASK
from l10n_transdb.syntax.split import split
from l10n_transdb.workflow.check.reviews import FormatReviewer, review_entries

MSGFMT = shutil.which("msgfmt-recent") or shutil.which("msgfmt")
pytestmark = pytest.mark.skipif(not MSGFMT, reason="msgfmt is not installed")

PAIRS = 240
PRINTF = "%s %s %d %d %x %f %c %% % %y %5s %-5d %.2f %1$s %2$d %2$s %1$d %3$s %0$s "
LISP = "~a ~A ~s ~d ~D ~5d ~x ~c ~f ~,2f ~% ~~ ~& ~ ~z ~p ~d~:p ~* ~1@*~a ~vd ~{~a~^,~} ~{~d~} ~(~a~) ~} ~[a~;b~] "
PIECES = {
    "c": PRINTF + "%i %u %ld %lld %zu %Lf %lf %p %*d %.*s %m %<PRIu64> %<PRIdMAX> %jd %r %hd %hhd %ls %S %n %'d %b %@",
    "objc": PRINTF + "%@ %1$@ %ld %u %*d",
    "c++": "{} {} {0} {1} {2} {:d} {:x} {0:s} {:>8} {:.2f} {:.2} {:c} {:+} {:L} {:{}} {0:{1}} {{ }} { } {a} {:y} {:+s}",
    "python": PRINTF + "%r %(a)s %(a)d %(b)s %(b)r %(b) %*d %ld %(b).1f %F %a %u %.0s %(a).0s",
    "python-brace": "{a} {b} {0} {1} {} {a:>8} {a!r} {a.b} {a[0]} {{ }} { } {a:{b}} {é} {a:d} {a:%d.%m} {b:,} {:.2f}",
    "java": "{0} {1} {2} {0,number} {1,date} {1,time,short} {0,number,integer} {0,number,#.##} {0,number,x} {0,zahl} "
    "' '' '{' '{0}' { } {} {a} {0,choice,0#a|1#b|1<{0}c} {0,choice,0#a|1<{1}} {0,choice,a|b}",
    "java-printf": PRINTF + "%n %b %S %<s %<d %tY %1$tm %tq %,d %,s %.2d %5n %e %h %(d %#x",
    "csharp": "{0} {1} {2} {0,-10} {1,5} {0:N2} {1:dd.MM} {0,5:x} {{ }} { } {} {a} {0,} {0、-10}",
    "javascript": PRINTF + "%j %b %i %o",
    "scheme": LISP + "~y ~i ~_",
    "lisp": LISP + "~w ~r ~$",
    "elisp": PRINTF + "%S %i %e %*d %u",
    "librep": PRINTF + "%S %o %^5s",
    "rust": "{} {} {0} {1} {2} {a} {b} {:?} {a:?} {:#?} {:>8} {0:.2} {:x} {:+08} {{ }} { } {:y} {a.b}",
    "go": PRINTF + "%v %+v %T %t %q %U %b %o %[1]s %[2]d %[2]s %[0]s %*d %[2]*[1]d %p %w %e",
    "ruby": PRINTF + "%<a>s %<a>d %<b>d %{a} %{b} %<a>5.2f %-5<b>s %<a> %p %*d %b %i",
    "sh": "$a $b ${a} ${b} $ $1 ${a:-x} ${ $ab",
    "awk": PRINTF + "%i %u %*d %e %ld",
    "lua": PRINTF + "%q %i %u %a %05d",
    "object-pascal": "%s %s %d %D %u %x %f %m %n %p %% % %y %0:s %1:d %1:s %:s %-5s %.2f %*d %c",
    "modula2": PRINTF + "%u %05d %-05x",
    "d": PRINTF + "%b %e %r %*d %,d %,3d %(%s,%) %(%d%) %1:2$s %u",
    "smalltalk": "%1 %2 %3 %9 %% % %0 %s %10",
    "qt": "%1 %2 %3 %L1 %10 % %s %0 %n %%",
    "qt-plural": "%n %Ln %1 % %s",
    "kde": "%1 %2 %3 %10 % %s %0 %100",
    "kde-kuit": "%1 %2 %3 % <b>%1</b> <b> </b> <nl/> & &amp; &nbsp; <",
    "boost": PRINTF + "%1% %2% %|1$5| %|5| %|1$d| %|d %p %t %*d %ld %u",
    "tcl": PRINTF + "%i %u %hd %ld %*d %e",
    "perl": PRINTF + "%i %u %b %ld %lld %hd %vd %*d %D %e %Lf %p %_",
    "perl-brace": "{a} {b} {ab} {0} {} { } {a.b} {é}",
    "php": PRINTF + "%u %b %e %'*10s %ld %+d %F %g %i",
    "gcc-internal": PRINTF + "%< %> %' %m %qs %qD %D %T %E %+D %#T %ld %lu %wd %u %.*s %i %L",
    "gfc-internal": PRINTF + "%C %L %u %ld %i %lu",
    "ycp": "%1 %2 %3 %9 %% % %0 %s %10",
}
HEADER = r"""msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=3; plural=n==1 ? 0 : n%10==2 ? 1 : 2;\n"
"""
CHANGED_SINCE_0_21 = {"c", "objc", "c++", "python-brace", "rust", "go", "modula2", "d", "php", "gfc-internal"}


@cache
def gettext_version():
    printed = subprocess.run([MSGFMT, "--version"], capture_output=True, text=True).stdout
    return tuple(map(int, re.search(r"(\d+)\.(\d+)", printed).groups()))


def skip_if_too_old(name):
    if gettext_version() < (0, 25) and name in CHANGED_SINCE_0_21:
        pytest.skip("this msgfmt does not know the format, or reads an older form of it")


def random_pairs(name, count):
    generator, pieces = random.Random(name), [*PIECES[name].split(), "word"]
    for _ in range(count):
        source = generator.choices(pieces, k=generator.randint(1, 3))
        target = [generator.choice(pieces) if generator.random() < 0.3 else piece for piece in source]
        target = generator.choice([target, target, target[::-1], [*target, generator.choice(pieces)], target[1:]])
        yield " ; ".join(["a", *source, "."]), " ; ".join(["b", *target, "."])


def write_catalog(path, name, pairs):
    """Of four entries, one is a plural whose form for 1 is tried, and one a plural with a range."""
    lines = []
    for index, pair in enumerate(pairs):
        source, target = (json.dumps(text, ensure_ascii=False) for text in pair)
        entry = f'#, {name}-format{", range: 0..9" * (index % 4 == 3)}\nmsgctxt "{index}"\nmsgid {source}\n'
        forms = [[], [], [target, source, source], [source, target, source]][index % 4]
        plural = f"msgid_plural {source}\n" + "".join(f"msgstr[{at}] {text}\n" for at, text in enumerate(forms))
        lines += (entry + (plural if forms else f"msgstr {target}\n")).split("\n")
        lines += [""] * (-len(lines) % 10)
    path.write_text(HEADER + "\n" * 7 + "\n".join(lines), encoding="utf-8")


def refused_by_msgfmt(path):
    done = subprocess.run([MSGFMT, "--check-format", "-o", "a.mo", path.name], cwd=path.parent, capture_output=True)
    assert done.returncode in (0, 1)
    return {int(line) // 10 - 1 for line in re.findall(rb"(?m)^\w+\.po:(\d+): (?!warning)", done.stderr)}


def is_stricter_on_purpose(name, source, translation, is_plural, errors):
    """The cases that docs/syntax.md lists."""
    ours, theirs = FORMATS[name].read(source), FORMATS[name].read(translation)
    skips = any(set(side.arguments) != set(range(1, len(side.arguments) + 1)) for side in (ours, theirs))
    return (
        bool(ours.foreign or ours.fault)
        or all(re.search("may leave out only the count|has a lone [%}]|does not promise", error) for error in errors)
        or (name == "ruby" and skips and "numbered" in ours.styles | theirs.styles)
        or (name in ("lisp", "scheme") and (is_plural or bool(re.search(r"~(1@)?[*\[]", source + translation))))
        or (name == "python-brace" and is_plural and all(piece in source.split() for piece in translation.split()[1:]))
    )


def disagreements(name, folder, count=PAIRS):
    pairs = list(random_pairs(name, count))
    if name == "modula2":
        # msgfmt 0.25.1 crashes on a Modula-2 string with no argument.
        pairs = [(f"%s {source}", f"%s {target}") for source, target in pairs]
    write_catalog(folder / "a.po", name, pairs)
    refused, catalog = refused_by_msgfmt(folder / "a.po"), read_catalog(folder / "a.po")
    missed, false = [], []
    for index, reviewed in enumerate(review_entries(catalog, catalog.messages, FormatReviewer("xx", ""))):
        errors = [
            each.message for each in reviewed.findings if (each.check, each.severity) == ("placeholders", "error")
        ]
        if index in refused and not errors:
            missed.append((*pairs[index], index % 4))
        elif errors and index not in refused and not is_stricter_on_purpose(name, *pairs[index], index % 4 > 1, errors):
            false.append((*pairs[index], index % 4, errors[0]))
    return refused, missed, false


def test_every_format_language_is_compared():
    assert PIECES.keys() == FORMATS.keys()


@pytest.mark.parametrize("name", PIECES)
def test_errors_are_those_of_msgfmt(name, tmp_path):
    skip_if_too_old(name)
    refused, missed, false = disagreements(name, tmp_path)
    assert PAIRS / 20 < len(refused) < PAIRS * 0.9
    assert (missed, false) == ([], [])


@pytest.mark.parametrize("name", PIECES)
def test_parts_in_another_order_pass_msgfmt_or_are_refused(name, tmp_path):
    skip_if_too_old(name)
    pairs = []
    for source, _ in random_pairs(name, 60):
        # Lisp's jumps and brackets may move, and are then caught by the checks.
        source = re.sub(r"~(1@)?[*()]", "", source)
        message = split(source, frozenset({f"{name}-format"}))
        if (
            message.dialect.formats
            and all(part.partner is None for part in message.parts)
            and "'" not in message.masked
        ):
            masks = MASK.findall(message.masked)
            try:
                pairs.append((source, join(message, MASK.sub(lambda _, masks=masks: masks.pop(), message.masked))))
            except OrderError:
                assert any(each.implicit for part in message.parts for each in part.directives)
    write_catalog(tmp_path / "a.po", name, pairs)
    assert len(pairs) > 5
    assert [pairs[index] for index in refused_by_msgfmt(tmp_path / "a.po")] == []
