"""meson and autotools: a `po` folder whose POTFILES lists the sources."""

import re
from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.extractors.keywords import GETTEXT_FAMILY
from l10n_transdb.extractors.walk import LISTINGS
from l10n_transdb.workflow.project.survey.tree import ProjectTree, Sketch, keywords_in, text_of

_BUILD_FILES = ("meson.build", "Makevars", "configure.ac")
_NAMES = (
    r"i18n\.gettext\(\s*'([^']+)'",
    r"(?m)^DOMAIN\s*=\s*([\w.-]+)",
    r"(?i)GETTEXT_PACKAGE'?\s*[=,]\s*['\[\"]?([\w.-]+)(?![\w.-]*\()",
    r"project\(\s*'([^']+)'",
    r"AC_INIT\(\s*\[?([\w.-]+)",
)


def find(tree: ProjectTree) -> Iterator[Sketch]:
    # autotools makes POTFILES from POTFILES.in, which sorts after it.
    for folder, listing in {file.parent: file for file in tree.named(*LISTINGS)}.items():
        build = text_of(*(place / name for place in (folder, folder.parent) for name in _BUILD_FILES))
        groups, template = tree.claim(folder), tree.template_of(folder, None)
        kind = "meson" if (folder / "meson.build").exists() else "autotools" if "AC_INIT" in build else "POTFILES"
        name = template.stem if template else _name(build, folder)
        sketch = Sketch(kind, folder, name, template, [listing], group=groups[0] if groups else None)
        sketch.add("keywords", (each for each in keywords_in(build) if each.partition(":")[0] not in GETTEXT_FAMILY))
        sketch.add("comment-tags", re.findall(r"--add-comments=(?!(?i:translators))([\w:/]+)", build))
        yield sketch


def _name(build: str, folder: Path) -> str:
    return next((found[1] for pattern in _NAMES if (found := re.search(pattern, build))), folder.parent.name)
