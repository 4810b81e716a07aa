"""Imports run one way, from the command line down to the data model."""

import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
# Lowest first. A module belongs to the longest name that it starts with, and imports only from that or earlier ones.
LAYERS = [
    "errors",
    "model",
    "text",
    "stemmer",
    "syntax",
    "catalog",
    "templates",
    "lexicon",
    "languages",
    "reversal",
    "glossary",
    "clusters",
    "learning",
    "lexicon.importers",
    "lexicon.tools",
    "resources",
    "checks",
    "extractors",
    "confidence",
    "engines",
    "judge",
    "consulting",
    "composite",
    "trace",
    "pipeline",
    "reports",
    "workflow",
    "cli",
    "__init__",
    "__main__",
]


def modules():
    for folder in ("l10n_transdb", "extractors"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removeprefix("l10n_transdb.")
            yield name, ast.parse(path.read_text("utf-8"))


def layer(module):
    owners = [name for name in LAYERS if f"{module}.".startswith(f"{name}.")]
    assert owners, f"{module} is in no layer"
    return LAYERS.index(max(owners, key=len))


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_no_module_imports_from_a_higher_layer():
    upward = [
        f"{module} imports {name}"
        for module, tree in modules()
        for name in imported(tree)
        if name.startswith("l10n_transdb.") and layer(name.removeprefix("l10n_transdb.")) > layer(module)
    ]
    assert upward == []


def test_only_the_command_line_knows_click():
    users = {module.partition(".")[0] for module, tree in modules() for name in imported(tree) if name[:5] == "click"}
    assert users == {"cli"}


def test_no_two_classes_share_a_name():
    names = Counter(node.name for _, tree in modules() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []
