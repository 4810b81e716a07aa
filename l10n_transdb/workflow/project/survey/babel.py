"""Babel and Flask: a mapping file says which files are read, and how."""

import configparser
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.jinja import OPTIONS as JINJA_OPTIONS
from l10n_transdb.extractors.keywords import GETTEXT_FAMILY
from l10n_transdb.workflow.project.survey.folders import sketch_for
from l10n_transdb.workflow.project.survey.tree import ProjectTree, Sketch, keywords_in, text_of

_MAPPINGS = ("babel.cfg", "babel.ini", "babel.toml", "babel-mapping.ini", "babel_mapping.cfg", "pyproject.toml")
_SCRIPTS = ("Makefile", "tox.ini", "noxfile.py", "justfile", "pyproject.toml")
_METHODS = re.compile(r"python|javascript|ignore|jinja2(?:\.ext:babel_extract)?|transdb-\w+")

_Rule = tuple[str, str, dict[str, str]]
"""The method, the pattern and the options of a section."""


def find(tree: ProjectTree) -> Iterator[Sketch]:
    # The innermost first, so that each takes the catalogs beside it.
    for mapping in sorted(tree.named(*_MAPPINGS), key=lambda file: -len(file.parts)):
        if not (rules := _rules(mapping)):
            continue
        home = mapping.parent
        folders = dict.fromkeys(group.folder for group in tree.unclaimed if group.folder.is_relative_to(home))
        sketches = [sketch_for(group, tree) for folder in folders for group in tree.claim(folder)]
        application = _flask_application(tree, home)
        if not sketches:
            folder = application / "translations" if application else home / "locale"
            template = tree.template_of(folder, "messages") or folder / "messages.pot"
            sketches = [Sketch("", folder, "messages", template, [home])]
        for sketch in sketches:
            sketch.kind = "Flask" if application else "Babel"
            _apply(rules, sketch, home, tree.root)
            if application and sketch.sources:
                sketch.options["jinja"] = ["newstyle_gettext=true", *sketch.options.get("jinja", ())]
            yield sketch


def _rules(mapping: Path) -> list[_Rule]:
    try:
        if mapping.suffix == ".toml":
            document = tomllib.loads(text_of(mapping))
            tables = document.get("tool", {}).get("babel", document).get("mappings", [])
            return [
                (str(table["method"]), pattern, {name: _as_text(value) for name, value in table.items()})
                for table in tables
                for pattern in ([table["pattern"]] if isinstance(table["pattern"], str) else table["pattern"])
            ]
        parser = configparser.RawConfigParser(strict=False)
        parser.read_string(text_of(mapping), mapping.name)
    except (configparser.Error, tomllib.TOMLDecodeError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"cannot read Babel's mapping: {' '.join(str(error).split())}", mapping) from None
    sections = ((*section.rpartition(":")[::2], dict(parser[section])) for section in parser.sections())
    return [(method.strip(), pattern.strip(), options) for method, pattern, options in sections if method]


def _as_text(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)


def _flask_application(tree: ProjectTree, home: Path) -> Path | None:
    """The folder of the outermost module that uses Flask."""
    modules = sorted((file for file in tree.files if file.suffix == ".py"), key=lambda file: len(file.parts))
    uses = (
        file for file in modules if file.is_relative_to(home) and re.search(r"\bFlask\(|from flask\b", text_of(file))
    )
    return next((file.parent for file in uses), None)


def _apply(rules: list[_Rule], sketch: Sketch, home: Path, root: Path) -> None:
    if unknown := [method for method, _, _ in rules if not _METHODS.fullmatch(method)]:
        sketch.sources = []
        sketch.remarks.append(f"only Babel has the extractor {unknown[0]!r}, so `pybabel extract` keeps the template")
        return
    sketch.sources = sketch.sources or [home]
    for method, pattern, options in rules:
        sketch.add("exclude" if method == "ignore" else "include", [_as_gitignore(pattern, home, root)])
        if "jinja" in method:
            sketch.options["template-engine"] = "jinja"
            sketch.add("jinja", (f"{name}={text}" for name, text in options.items() if name in JINJA_OPTIONS and text))
        if options.get("encoding", "utf-8").lower() not in ("utf-8", "utf8"):
            sketch.options["encoding"] = options["encoding"]
    scripts = re.sub(r"\\\r?\n", " ", text_of(*(home / name for name in _SCRIPTS)))
    commands = " ".join(re.findall(r"pybabel extract.*", scripts))
    stated = re.search(r"(?ms)^\[extract_messages\][^\[]*?^keywords *[=:]([^\n]*)", text_of(home / "setup.cfg"))
    keywords = [*keywords_in(commands), *(stated[1].split() if stated else ())]
    sketch.add("keywords", (keyword for keyword in keywords if keyword not in GETTEXT_FAMILY))
    sketch.add("comment-tags", re.findall(r"(?:--add-comments[= ]|(?<!\S)-c )([\w:]+)", commands))


def _as_gitignore(pattern: str, home: Path, root: Path) -> str:
    """Babel's patterns start from whichever folder is extracted, and its `**` needs no slash after it.

    >>> [_as_gitignore(each, Path("/no/such"), Path("/no")) for each in ("**.py", "templates/**.html")]
    ['*.py', '**/templates/**/*.html']
    """
    pattern = re.sub(r"\*\*(?=[^/])", "**/*", pattern.removeprefix("./").removeprefix("^"))
    if pattern.startswith("**/"):
        return pattern if "/" in pattern[3:] else pattern[3:]
    if any(home.glob(pattern.partition("/")[0] or "*")):
        return "/" + (home.relative_to(root) / pattern).as_posix()
    return f"**/{pattern}"
