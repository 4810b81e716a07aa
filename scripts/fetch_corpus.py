"""Fetch the public catalogs that the project measures and fits on, as CORPUS/<split>/<language>/<project>.po.

    python scripts/fetch_corpus.py CORPUS [PROJECT...]

Needs pip, and for the desktop programs apt-get and dpkg-deb, as on Debian 12. The translations are the work of each
project's translators, under that project's licence: keep them out of this repository.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import polib

from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.catalog.states import is_approved
from l10n_transdb.errors import TransdbError
from l10n_transdb.text.locales import language_in_path
from l10n_transdb.workflow.entries import is_credits

PACKAGES = Path(__file__).with_name("corpus.tsv")
LANGUAGES = "ar ca cs de en_GB es fi fr hu id it ja ko nl pl pt pt_BR ru sv tr uk zh_CN zh_TW"
ADDRESS = re.compile(r"\w@\w[\w-]*\.\w")


def unpack(kind: str, package: str, folder: Path) -> None:
    if kind == "wheel":
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary=:all:", package]
        subprocess.run(pip, cwd=folder, check=True)
        with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
            wheel.extractall(folder)
    else:
        subprocess.run(["apt-get", "download", "-qq", package], cwd=folder, check=True)
        subprocess.run(["dpkg-deb", "--extract", next(folder.glob("*.deb")), folder], check=True)


def merged(folder: Path) -> dict[str, polib.POFile]:
    """Each language's finished translations in one catalog, without comments and people's addresses."""
    sources = sorted(folder.rglob("*.po"))
    compiled = [path for path in sorted(folder.rglob("*.mo")) if path.with_suffix(".po") not in sources]
    catalogs: dict[str, polib.POFile] = {}
    seen = set()
    for path in sources + compiled:
        language = (language_in_path(path) or [""])[0]
        if language not in LANGUAGES.split():
            continue
        try:
            catalog = read_catalog(path)
        except TransdbError as error:
            print(f"skipped: {error}", file=sys.stderr)
            continue
        own = catalogs.setdefault(language, polib.POFile(wrapwidth=0))
        own.metadata |= {"Language": language, "Content-Type": "text/plain; charset=UTF-8"}
        rule = catalog.header_field("Plural-Forms")
        has_same_rule = rule is not None and own.metadata.setdefault("Plural-Forms", rule) == rule
        for entry in catalog.messages:
            is_text = not is_credits(entry) and not ADDRESS.search(" ".join([entry.msgid, *entry.msgstr]))
            is_whole = all(entry.msgstr) and (entry.msgid_plural is None or has_same_rule)
            if is_text and is_whole and is_approved(entry) and (language, entry.key) not in seen:
                seen.add((language, entry.key))
                texts = (
                    {"msgstr_plural": dict(enumerate(entry.msgstr))}
                    if entry.msgid_plural
                    else {"msgstr": entry.msgstr[0]}
                )
                fields = {
                    "msgctxt": entry.msgctxt,
                    "msgid_plural": entry.msgid_plural or "",
                    "flags": list(entry.flags),
                }
                own.append(polib.POEntry(msgid=entry.msgid, **fields, **texts))
    return catalogs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("projects", nargs="*", metavar="PROJECT", help=f"default: all in {PACKAGES.name}")
    args = parser.parse_args()
    for split, project, kind, package in (line.split("\t") for line in PACKAGES.read_text().splitlines()[1:]):
        if args.projects and project not in args.projects:
            continue
        with tempfile.TemporaryDirectory() as folder:
            unpack(kind, package, Path(folder))
            catalogs = {language: catalog for language, catalog in merged(Path(folder)).items() if catalog}
        for language, catalog in catalogs.items():
            (args.corpus / split / language).mkdir(parents=True, exist_ok=True)
            catalog.save(str(args.corpus / split / language / f"{project}.po"))
        print(f"{split}/{project}: {len(catalogs)} languages")


if __name__ == "__main__":
    main()
