import errno
import os
import shutil
import subprocess
from dataclasses import replace

import pytest

from l10n_transdb.catalog.model import Entry
from l10n_transdb.catalog.reader import parse_catalog, read_catalog
from l10n_transdb.catalog.template import render_template
from l10n_transdb.catalog.writer import render_catalog, write_catalog
from l10n_transdb.errors import InputError
from l10n_transdb.text.files import read_bytes, read_text, write_atomically

needs_gettext = pytest.mark.skipif(not shutil.which("msgcat"), reason="GNU gettext is not installed")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and symlinks")
HEADER = 'msgid ""\nmsgstr ""\n"X-Odd: a"\n"b\\n"\n"Content-Type: text/plain; charset={}\\n"\n\n'
LONG = "A sentence that goes on for long enough to need more than one line, whichever tool wraps it. " * 8


def with_last(data, text):
    catalog = parse_catalog(data)
    catalog.entries[-1] = replace(catalog.entries[-1], msgstr=(text,))
    return render_catalog(catalog), catalog.notices


def test_only_the_changed_field_is_rewritten_with_the_files_ending():
    data = b'#note\r\n#:  a.c:1\r\n#,c-format\r\nmsgid "Op"\r\n  "en"\r\nmsgstr ""'
    assert with_last(data, "a\nb")[0] == data + b'\r\n"a\\n"\r\n"b"'


@needs_gettext
@pytest.mark.parametrize("option", ["--width=79", "--width=120", "--no-wrap"])
@pytest.mark.parametrize("text", [LONG, "選択したファイルは、削除できません。" * 9])
def test_new_lines_are_wrapped_as_gettext_wrapped_the_file(option, text):
    def msgcat(data):
        return subprocess.run(["msgcat", option, "-"], input=data, capture_output=True, check=True).stdout

    written, _ = with_last(msgcat((HEADER.format("UTF-8") + f'msgid "{LONG}"\nmsgstr ""\n').encode()), text)
    assert written == msgcat(written)


def test_translations_stay_unwrapped_where_only_sources_are_wrapped():
    source = '""\n' + f'"{LONG[:72]} "\n' * 3 + '"end"'
    data = f'msgid {source}\nmsgstr "{LONG}"\n\nmsgid "b"\nmsgstr ""\n'.encode()
    assert with_last(data, LONG)[0].endswith(f'msgid "b"\nmsgstr "{LONG}"\n'.encode())


def test_a_legacy_charset_is_kept_while_it_can_hold_the_text():
    # CP932 has two codes for this character, and Python writes the other one.
    data = HEADER.format("CP932").encode() + b'msgid "a"\nmsgstr "\xfa\x5b"\n\nmsgid "b"\nmsgstr ""\n'
    assert with_last(data, "表") == (data[:-2] + b'\x95\x5c"\n', [])


def test_a_charset_that_cannot_hold_the_text_becomes_utf8():
    body = 'msgid "a"\nmsgstr "é"\n\nmsgid "b"\nmsgstr "{}"\n\nmsgid "c"\nmsgstr "{}"\n'
    written, notices = with_last((HEADER.format("ISO-8859-1") + body.format("\\351", "")).encode("latin-1"), "œ")
    assert written.decode() == HEADER.format("UTF-8") + body.format("é", "œ")
    assert "from ISO-8859-1 to UTF-8" in notices[0]


def test_a_template_is_stable_and_comments_stay_comments(tmp_path):
    entries = [Entry("Open", extracted=('one\nmsgid "two"',)), Entry("%d file", msgid_plural="%d files")]
    (tmp_path / "x.pot").write_bytes(render_template(entries))
    assert render_template(read_catalog(tmp_path / "x.pot").messages) == render_template(entries)
    first, second = read_catalog(tmp_path / "x.pot").messages
    assert (first.extracted, second.msgstr) == (("one", 'msgid "two"'), ("", ""))


@posix_only
def test_permissions_and_symlinks_are_kept(tmp_path):
    real, link = tmp_path / "real.po", tmp_path / "link.po"
    real.write_bytes(b"old")
    real.chmod(0o640)
    link.symlink_to(real.name)
    write_atomically(link, b"new", b"old")
    assert (link.is_symlink(), real.read_bytes(), real.stat().st_mode & 0o777) == (True, b"new", 0o640)
    real.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write_atomically(link, b"newer")


def test_a_file_that_changed_meanwhile_is_not_overwritten(tmp_path):
    path = tmp_path / "ja.po"
    path.write_bytes(b'msgid "a"\nmsgstr ""\n')
    catalog = read_catalog(path)
    catalog.entries[0] = replace(catalog.entries[0], msgstr=("ours",))
    path.write_bytes(b'msgid "a"\nmsgstr "theirs"\n')
    with pytest.raises(InputError, match="changed after it was read"):
        write_catalog(catalog)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b'msgid "a"\nmsgstr "theirs"\n']


@pytest.mark.parametrize(
    ("failure", "seen"),
    [(OSError(errno.ENOSPC, "No space left"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch, failure, seen):
    def fail(descriptor):
        raise failure

    (tmp_path / "ja.po").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(seen):
        write_atomically(tmp_path / "ja.po", b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_text_is_read_in_the_encoding_it_shows(tmp_path, encoding):
    (tmp_path / "a").write_bytes("size,Größe\r\n".encode(encoding))
    assert read_text(tmp_path / "a") == "size,Größe\r\n"


def test_unreadable_text_is_refused_with_the_cause(tmp_path):
    (tmp_path / "a").write_bytes("a\nGröße".encode("latin-1"))
    with pytest.raises(InputError, match=":2: byte 0xF6"):
        read_text(tmp_path / "a")
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(tmp_path / "a", limit=3)
