"""The checks of reStructuredText against docutils, and translated documents against Sphinx."""

import random
import subprocess
import sys

import pytest

from l10n_transdb import translate_catalog
from l10n_transdb.checks.format.rst import read_inlines

pytest.importorskip("sphinx")

PIECES = [
    "*",
    "**",
    "``",
    "`",
    "`_",
    "|",
    ":emphasis:`",
    "a",
    "b",
    "語",
    " ",
    " ",
    "\\ ",
    "(",
    ")",
    "（",
    "。",
    "'",
    "-",
]
DOCUMENT = """
.. _setup:

The setup
=========

.. |name| replace:: Album
.. _Python: https://www.python.org/

.. glossary::

   folder
      A place for files.

.. py:function:: open_album()

Read :ref:`the user guide <setup>` before you delete the *old* files.

Call :func:`open_album` to open a :term:`folder` in |name|. [1]_

Install `Python`_ and open the `download page <https://example.org/>`_.

Do **not** change ``debug``. Run this command::

   make

.. [1] Click :guilabel:`Save`.
"""


def test_markup_is_recognised_where_docutils_recognises_it():
    from docutils import nodes
    from docutils.frontend import get_default_settings
    from docutils.parsers.rst import Parser
    from docutils.utils import new_document

    generator, settings = random.Random(1), get_default_settings(Parser)
    settings.report_level = 5
    for _ in range(600):
        text = "x " + "".join(generator.choices(PIECES, k=generator.randint(2, 9))) + " y"
        document = new_document("", settings)
        Parser().parse(text, document)
        inlines = [node for node in document[0].children if isinstance(node, nodes.Element)]
        if all("without end-string" in note.astext() for note in document.findall(nodes.system_message)):
            expected = [isinstance(node, nodes.problematic) for node in inlines if not isinstance(node, nodes.target)]
            # What follows the first unclosed markup no longer matters.
            end = [*expected, True].index(True) + 1
            assert [found.kind == "unclosed" for found in read_inlines(text)][:end] == expected[:end], text


def sphinx(folder, *arguments):
    command = [sys.executable, "-m", "sphinx", "-q", "-n", "-W", "-C", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_sphinx_builds_a_translated_document_without_a_warning(tmp_path):
    (tmp_path / "index.rst").write_text(DOCUMENT, encoding="utf-8")
    sphinx(tmp_path, "-b", "gettext", ".", "pot")
    catalog = tmp_path / "locales" / "ja" / "LC_MESSAGES" / "index.po"
    catalog.parent.mkdir(parents=True)
    template = (tmp_path / "pot" / "index.pot").read_text("utf-8")
    catalog.write_text(template.replace("#, fuzzy\n", "").replace("Language: ", "Language: ja"), encoding="utf-8")
    translate_catalog(catalog, accept_above=0)
    sphinx(tmp_path, "-b", "text", "-D", "language=ja", ".", "out")
    built = (tmp_path / "out" / "index.txt").read_text("utf-8")
    assert [word for word in ("guide", "old", "folder", "download", "command", "`") if word in built] == []
    assert all(word in built for word in ("Album", "Python", "open_album()", "debug", "make"))
