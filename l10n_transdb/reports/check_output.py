"""Check results as text, JSON, SARIF, JUnit and GitHub annotations."""

import json
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

from l10n_transdb.checks.registry import CHECKS
from l10n_transdb.reports.findings import CheckResult, Located

_TOOL = "l10n-transdb"
# Characters that would end a line, steer a terminal, or that XML cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_QUOTED_LENGTH = 70


def printable(text: str) -> str:
    r"""Text on one harmless line.

    >>> print(printable("a\n\x1b[2J"))
    a\n\x1b[2J
    """
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def _entry_name(finding: Located) -> str:
    msgid = finding.msgid if len(finding.msgid) <= _QUOTED_LENGTH else finding.msgid[: _QUOTED_LENGTH - 3] + "..."
    return f'"{msgid}"' + (f" ({finding.msgctxt})" if finding.msgctxt else "")


def _statement(finding: Located, remark: str = "") -> str:
    """A finding on a whole file has no entry to name."""
    is_on_file = not finding.msgid and finding.msgctxt is None
    return finding.message + remark + ("" if is_on_file else f" in {_entry_name(finding)}")


def _text_line(f: Located) -> str:
    return printable(f"{f.file}:{f.line}: {f.severity}: {_statement(f, f' [{f.check}]')}")


def as_text(result: CheckResult) -> str:
    return "".join(_text_line(finding) + "\n" for finding in result.findings)


def as_json(result: CheckResult) -> str:
    keys = ("file", "line", "msgctxt", "msgid", "check", "severity", "message")
    findings = [{key: getattr(finding, key) for key in keys} for finding in result.findings]
    return json.dumps({"findings": findings}, indent=2, ensure_ascii=False) + "\n"


def as_github(result: CheckResult) -> str:
    """Workflow commands, the gravest first, as GitHub shows only the first few of a step."""

    def command(level: str, message: str, **properties: object) -> str:
        listed = ",".join(
            f"{name}={_github_data(str(value)).replace(':', '%3A').replace(',', '%2C')}"
            for name, value in properties.items()
            if value is not None
        )
        return f"::{level} {listed}::{_github_data(message)}\n"

    lines = [command("error", e.cause, file=e.path, line=e.line, title=_TOOL) for e in result.problems]
    for severity, level in (("error", "error"), ("warning", "warning"), ("info", "notice")):
        lines += (
            command(level, _statement(f), file=f.file, line=f.line, title=f"{_TOOL} {f.check}")
            for f in result.findings
            if f.severity == severity
        )
    return "".join(lines)


def _github_data(text: str) -> str:
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))


def as_sarif(result: CheckResult) -> str:
    from importlib.metadata import version

    checks = list(CHECKS)
    rules = [
        {
            "id": check.id,
            "shortDescription": {"text": check.description},
            "defaultConfiguration": {"level": _sarif_level(check.severity)},
        }
        for check in CHECKS.values()
    ]
    results = [
        {
            "ruleId": finding.check,
            "ruleIndex": checks.index(finding.check),
            "level": _sarif_level(finding.severity),
            "message": _sarif_message(_statement(finding)),
            "locations": _sarif_locations(finding.file, finding.line),
            "partialFingerprints": {"entry/v1": finding.fingerprint},
        }
        for finding in result.findings
    ]
    notifications = [
        {"level": "error", "message": _sarif_message(e.cause), "locations": _sarif_locations(e.path, e.line)}
        for e in result.problems
    ]
    run = {
        "tool": {"driver": {"name": _TOOL, "version": version(_TOOL), "rules": rules}},
        "invocations": [{"executionSuccessful": not notifications, "toolExecutionNotifications": notifications}],
        "results": results,
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    return json.dumps(log, indent=2, ensure_ascii=False) + "\n"


def _sarif_level(severity: str) -> str:
    return "note" if severity == "info" else severity


def _sarif_message(text: str) -> dict[str, str]:
    # In a SARIF message, braces mark arguments and square brackets mark links.
    text = re.sub(r"[{}]", r"\g<0>\g<0>", printable(text))
    return {"text": re.sub(r"[\[\]\\]", r"\\\g<0>", text) if "](" in text else text}


def _sarif_locations(file: str | None, line: int | None) -> list[object]:
    if file is None:
        return []
    path = Path(file)
    uri = path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")
    return [{"physicalLocation": {"artifactLocation": {"uri": uri}, "region": {"startLine": line or 1}}}]


def as_junit(result: CheckResult) -> str:
    """A suite for each catalog, a case for each finding. Only errors fail, as only they fail the command."""
    from xml.etree.ElementTree import Element, SubElement, indent, tostring

    root = Element("testsuites", name=_TOOL)
    by_file: dict[str, list[Located]] = {file: [] for file in result.entries}
    for finding in result.findings:
        by_file.setdefault(finding.file, []).append(finding)
    for file, findings in by_file.items():
        name = printable(file)
        suite = SubElement(root, "testsuite", name=name)
        for finding in findings:
            place = f", line {finding.line}: {_entry_name(finding)}" if finding.msgid else ""
            title = printable(finding.check + place)
            case = SubElement(suite, "testcase", classname=name, name=title, file=name, line=str(finding.line))
            if finding.severity == "error":
                detail = SubElement(case, "failure", type=finding.check, message=printable(finding.message))
            else:
                detail = SubElement(case, "system-out")
            detail.text = _text_line(finding)
        if not findings:
            SubElement(suite, "testcase", classname=name, name="translations")
    for problem in result.problems:
        name = printable(problem.path or _TOOL)
        case = SubElement(SubElement(root, "testsuite", name=name), "testcase", classname=name, name="readable")
        SubElement(case, "error", message=printable(problem.cause)).text = printable(str(problem))
    for element in (root, *root):
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            element.set(attribute, str(sum(1 for _ in element.iter(tag))))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


WRITERS: dict[str, Callable[[CheckResult], str]] = {
    "text": as_text,
    "json": as_json,
    "sarif": as_sarif,
    "junit": as_junit,
    "github": as_github,
}
