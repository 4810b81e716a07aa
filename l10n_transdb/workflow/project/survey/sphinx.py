"""Sphinx with sphinx-intl: Sphinx writes a folder of templates, and each has a catalog in every language."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.workflow.project.survey.tree import ProjectTree, Sketch, text_of

_BUILD_FOLDERS = ("_build/gettext", "build/gettext", "../build/gettext", "../_build/gettext", "_build/locale")


def find(tree: ProjectTree) -> Iterator[Sketch]:
    for conf in tree.named("conf.py"):
        docs = conf.parent
        stated = re.search(r"""(?m)^locale_dirs\s*=\s*[\[(]\s*['"]([^'"]+)""", text_of(conf))
        folder = Path(os.path.normpath(docs / (stated[1] if stated else "locales")))
        places = [Path(os.path.normpath(docs / name)) for name in _BUILD_FOLDERS]
        built = next((place for place in places if any(place.glob("*.pot"))), None)
        is_translated = any(group.folder == folder for group in tree.unclaimed)
        if not (stated or built or (is_translated and any(docs.glob("index.*")))):
            continue
        tree.claim(folder)
        sketch = Sketch("Sphinx", folder, template=built or places[2 if docs.name == "source" else 0])
        source, output = (Path(os.path.relpath(path)).as_posix() for path in (docs, sketch.template or docs))
        sketch.remarks.append(f"run `sphinx-build -b gettext {source} {output}` first, to bring in new text")
        yield sketch
