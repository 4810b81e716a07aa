import ast
import json
import re
from pathlib import Path

from click.testing import CliRunner

from l10n_transdb.checks.registry import CHECKS
from l10n_transdb.cli.main import main

ROOT = Path(__file__).parents[2]
DECLARED = [(check.id, check.severity, check.description) for check in CHECKS.values()]
GRAVITY = ["info", "warning", "error"]


def test_the_command_lists_every_check():
    listed = CliRunner().invoke(main, ["check", "--list"]).stdout
    assert [tuple(line.split(None, 2)) for line in listed.splitlines()] == DECLARED


def test_the_manual_lists_every_check():
    page = (ROOT / "docs" / "check-list.md").read_text("utf-8")
    assert re.findall(r"^\| `(.+?)` \| (\w+) \| (.+) \|$", page, re.M) == DECLARED, "run scripts/list_checks.py"


def test_sarif_has_a_rule_for_every_check(tmp_path):
    path = tmp_path / "de.po"
    path.write_text('#, c-format\nmsgid "Open %s"\nmsgstr "Offen"\n', "utf-8")
    (run,) = json.loads(CliRunner().invoke(main, ["check", str(path), "--format", "sarif"]).stdout)["runs"]
    rules = run["tool"]["driver"]["rules"]
    levels = [rule["defaultConfiguration"]["level"].replace("note", "info") for rule in rules]
    assert [(r["id"], level, r["shortDescription"]["text"]) for r, level in zip(rules, levels, strict=True)] == DECLARED
    assert run["results"] and all(rules[each["ruleIndex"]]["id"] == each["ruleId"] for each in run["results"])


def test_no_finding_is_undeclared_or_graver_than_declared():
    named = [
        [getattr(argument, "value", None) for argument in node.args[:2]]
        for path in (ROOT / "l10n_transdb").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Finding" and len(node.args) > 1
    ]
    named = [(check, severity) for check, severity in named if isinstance(check, str)]
    assert named
    for check, severity in named:
        assert check in CHECKS
        assert severity not in GRAVITY or GRAVITY.index(severity) <= GRAVITY.index(CHECKS[check].severity), check
