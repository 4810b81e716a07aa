"""The one interface: an extractor turns a `Source` into the `Call`s that will look messages up at run time."""

import codecs
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from enum import Enum

from l10n_transdb.errors import InputError

COMMENT_TAGS = ("Translators", "TRANSLATORS", "translators")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Unknown(Enum):
    """An argument whose text the source does not give."""

    VALUE = "a variable or other expression"
    BUILT = "a string put together at run time"


Argument = str | Unknown


@dataclass(slots=True)
class Call:
    """A call of a translation function, or a template tag that stands for one."""

    function: str
    arguments: tuple[Argument, ...]
    line: int
    syntax: str
    """Whose format strings the text may be: "python", "django", "javascript", "c", or "" for nobody's."""
    argument_lines: tuple[int, ...] = ()
    statement_line: int = 0
    role: str | None = None
    comments: tuple[str, ...] = ()
    flags: tuple[str, ...] = ()
    """Flags that the source itself states."""
    is_tag: bool = False
    """The arguments are in gettext's own order, whatever the keywords say."""
    references: tuple[str, ...] = ()
    """Places to cite in place of this file and line."""


@dataclass(frozen=True, slots=True)
class Source:
    """One file, and what to look for in it."""

    path: str
    data: bytes
    keywords: Collection[str]
    comment_tags: tuple[str, ...] = COMMENT_TAGS
    options: Mapping[str, object] = field(default_factory=dict)
    faults: list[InputError] = field(default_factory=list)
    """What the extractor could not read and went past, as it lies outside any call."""

    def go_past(self, fault: InputError) -> None:
        cause = f"{fault.cause.rstrip('.')}; no translation call is affected, so extraction goes on"
        self.faults.append(InputError(cause, self.path, fault.line))

    def text(self, declared: str | None = None) -> str:
        """The text with Unix line ends, decoded by its byte order mark, else as declared or set, else as UTF-8."""
        marked = next((name for mark, name in _BYTE_ORDER_MARKS if self.data.startswith(mark)), None)
        encoding = marked or declared or str(self.options.get("encoding") or "utf-8")
        try:
            text = self.data.decode(encoding)
        except LookupError:
            raise InputError(f"unknown encoding {encoding!r}", self.path) from None
        except UnicodeDecodeError as error:
            cause = f"not valid {encoding}; save the file as UTF-8 or name its encoding with the `encoding` option"
            raise InputError(cause, self.path, self.data.count(b"\n", 0, error.start) + 1) from None
        if "\0" in text:
            cause = "holds a NUL character; is it binary, or UTF-16 without a byte order mark?"
            raise InputError(cause, self.path, text.count("\n", 0, text.index("\0")) + 1)
        return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


Extractor = Callable[[Source], list[Call]]


def tag_call(context: Argument | None, singular: Argument, plural: str | None, line: int, syntax: str) -> Call:
    """The gettext call that a tag or an element stands for."""
    function = f"{'' if plural is None else 'n'}{'' if context is None else 'p'}gettext"
    arguments = tuple(part for part in (context, singular, plural) if part is not None)
    return Call(function, arguments, line, syntax, is_tag=True)


def concatenate(left: Argument, right: Argument) -> Argument:
    """What is known of `left + right`."""
    if isinstance(left, str) and isinstance(right, str):
        return left + right
    return Unknown.VALUE if left is right is Unknown.VALUE else Unknown.BUILT


def spread(choices: list[list[Argument]]) -> list[tuple[Argument, ...]]:
    """One argument list for each branch of the first argument that has several, as in `_("on" if x else "off")`."""
    branching = next((index for index, values in enumerate(choices) if len(values) > 1), None)
    fixed = [values[0] if len(values) == 1 else Unknown.VALUE for values in choices]
    if branching is None:
        return [tuple(fixed)]
    return [(*fixed[:branching], value, *fixed[branching + 1 :]) for value in choices[branching]]
