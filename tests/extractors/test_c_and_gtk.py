import shutil
import subprocess

import polib
import pytest

C = r"""#include <stdio.h>
#define _(text) gettext (text)
#define GREETING N_("In a macro") \
    " // not a comment"
#if 0
#error don't
#endif
G_DEFINE_TYPE (Viewer, viewer, G_TYPE_OBJECT)
static const char *names[] G_GNUC_UNUSED = { N_("First"), NULL };
int main(void) {
    char quote = '"'; /* _("commented") */
    /* TRANSLATORS: %s is a file,
       %lu its size. */
    error(0, 0, _("Cannot read %s "
                  "(%lu)\n"), name, size);
    printf(ngettext("%d file", "%d files", count(a, b)), n);
    printf(_("Size %" PRIu64), size);
#ifdef GUI
    if (a) {
#else
    if (b) {
#endif
        gtk_button_new_with_label(pgettext("verb", "Open"));
    }
    puts(_("Tab\t\101\x42 \"é\" 50% off"));
    asm ("nop" : : : "%r10", "cc");
}
"""

UI = """<?xml version="1.0" encoding="UTF-8"?>
<interface>
  <template class="Viewer" parent="GtkWindow">
    <property name="title" translatable="yes">Caf&#233; &amp; bar</property>
    <child><object class="GtkButton">
      <property name="label" translatable="yes" context="verb" comments="Opens a file">_Open</property>
      <property name="tooltip-text" translatable="true">Open a
file</property>
      <property name="icon-name" translatable="no">document-open</property>
    </object></child>
    <child><object class="GtkCheckButton"><property name="label" translatable="1">Wrap é</property></object></child>
  </template>
  <menu id="m"><item><attribute name="label" translatable="yes">Quit</attribute></item></menu>
</interface>
"""


@pytest.mark.skipif(not shutil.which("xgettext"), reason="GNU gettext is not installed")
def test_c_agrees_with_xgettext(entries):
    ours = entries("a.c", C)
    subprocess.run(["xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-o", "x.pot", "a.c"], check=True)
    theirs = polib.pofile("x.pot")
    assert len(ours) == 7
    assert [(e.msgctxt, e.msgid, e.msgid_plural or "", e.references[0]) for e in ours] == [
        (e.msgctxt, e.msgid, e.msgid_plural, ":".join(e.occurrences[0])) for e in theirs
    ]


def test_c_comments_roles_and_flags(entries):
    found = entries("a.c", C)
    assert found[2].extracted == ("TRANSLATORS: %s is a file,", "%lu its size.", "role: error")
    assert found[5].extracted == ("role: button",)
    assert [index for index, entry in enumerate(found) if entry.flags == ("c-format",)] == [2, 3, 4]


def test_c_branches_and_macros(extract):
    result = extract("a.c", '_(on ? "Yes" : "No"); _(getenv("HOME"));\n_("About " PACKAGE);')
    assert [entry.msgid for entry in result.entries] == ["Yes", "No"]
    assert [notice.line for notice in result.notices] == [2]


@pytest.mark.parametrize("code", ['_("a);', '_("a";', r'_("\xe9");'])
def test_broken_c(extract, code):
    (error,) = extract("a.c", f"int a;\n{code}\nint b;\n").errors
    assert (error.path, error.line) == ("a.c", 2)


@pytest.mark.parametrize("encoding", ["UTF-8", "ISO-8859-1", "UTF-16"])
def test_gtk(entries, encoding):
    found = entries("a.ui", UI.replace("UTF-8", encoding).encode(encoding))
    assert [(e.msgctxt, e.msgid, e.extracted, e.references) for e in found] == [
        (None, "Café & bar", ("role: title",), ("a.ui:4",)),
        ("verb", "_Open", ("Opens a file", "role: button"), ("a.ui:6",)),
        (None, "Open a\nfile", ("role: help",), ("a.ui:7",)),
        (None, "Wrap é", ("role: label",), ("a.ui:11",)),
        (None, "Quit", ("role: menu",), ("a.ui:13",)),
    ]


@pytest.mark.parametrize(("xml", "cause"), [("<interface>\n</object>", "XML"), ('\n<ui version="4.0"/>', "Qt")])
def test_broken_or_foreign_ui_files(extract, xml, cause):
    assert extract("a.ui", xml).errors == []
    (error,) = extract("a.ui", xml + '<item translatable="yes">').errors
    assert (error.line, cause in error.cause) == (2, True)
