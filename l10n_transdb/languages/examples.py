"""A pack's examples.tsv: English texts, each with what the pack is expected to make of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from l10n_transdb.errors import PackError
from l10n_transdb.model import Request
from l10n_transdb.text.files import read_text, write_atomically

EXAMPLES = "examples.tsv"
_OPTIONS = ("register", "count", "context", "flags")


@dataclass(frozen=True, slots=True)
class PackExample:
    line: int
    request: Request
    expected: str
    register: str | None


def read_examples(path: Path) -> list[PackExample]:
    """An absent file has none."""
    examples = []
    for number, line in enumerate(_lines(path), 1):
        source, expected, settings = _columns(line)
        if not source or source.startswith("#") or (source.lower(), expected.lower()) == ("source", "expected"):
            continue
        options = dict(option.partition("=")[::2] for option in settings.split())
        if unknown := [name for name in options if name not in _OPTIONS]:
            raise PackError(f"unknown option {unknown[0]}; an example has {', '.join(_OPTIONS)}", path, number)
        if not options.get("count", "0").isdecimal() or options.get("register") not in (None, "plain", "polite"):
            raise PackError("count is a number, and register is plain or polite", path, number)
        request = Request(
            source,
            options.get("context"),
            flags=frozenset(filter(None, options.get("flags", "").split(","))),
            count=int(options["count"]) if "count" in options else None,
        )
        examples.append(PackExample(number, request, expected, options.get("register")))
    return examples


def rewrite_examples(path: Path, texts: Mapping[int, str]) -> None:
    """Put each of `texts` as the expected text of that line."""
    lines = _lines(path)
    for number, text in texts.items():
        source, _, *rest = *lines[number - 1].split("\t"), ""
        lines[number - 1] = "\t".join([source, text, *rest]).rstrip("\t")
    write_atomically(path, "".join(line + "\n" for line in lines).encode())


def _lines(path: Path) -> list[str]:
    return read_text(path).splitlines() if path.is_file() else []


def _columns(line: str) -> list[str]:
    return [column.strip(" ") for column in (*line.split("\t"), "", "")[:3]]
