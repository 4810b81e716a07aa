"""GtkBuilder interface files."""

import re
from dataclasses import dataclass
from xml.parsers import expat

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Call, Source, tag_call
from l10n_transdb.extractors.roles import role_of_name

_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)""")
_TRUE = ("yes", "y", "true", "t", "1")


@dataclass(slots=True)
class _Element:
    name: str
    attributes: dict[str, str]
    line: int
    text: str = ""


def extract(source: Source) -> list[Call]:
    declared = _DECLARED_ENCODING.match(source.data)
    text = source.text(declared[1].decode() if declared else None)
    parser = expat.ParserCreate()
    stack: list[_Element] = []
    calls: list[Call] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if not stack and name == "ui" and "version" in attributes:
            cause = "this is a Qt Designer form, not a GtkBuilder file; exclude it"
            raise InputError(cause, source.path, parser.CurrentLineNumber)
        stack.append(_Element(name, attributes, parser.CurrentLineNumber))

    def characters(data: str) -> None:
        stack[-1].text += data

    def end(_name: str) -> None:
        element = stack.pop()
        if element.attributes.get("translatable", "").lower() in _TRUE and element.text:
            call = tag_call(element.attributes.get("context"), element.text, None, element.line, "")
            call.comments = tuple(filter(None, map(str.strip, element.attributes.get("comments", "").splitlines())))
            call.role = _role(element, stack)
            calls.append(call)

    parser.StartElementHandler, parser.CharacterDataHandler, parser.EndElementHandler = start, characters, end
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise InputError(f"not valid XML: {expat.ErrorString(error.code)}", source.path, error.lineno) from None
    return calls


def _role(element: _Element, ancestors: list[_Element]) -> str | None:
    if element.name == "response":
        return "button"
    if any(ancestor.name == "menu" for ancestor in ancestors):
        return "menu"
    name = element.attributes.get("name", "")
    if name == "subtitle":
        return "help"
    widget = next((a.attributes for a in reversed(ancestors) if a.name in ("object", "template")), {})
    kind = widget.get("parent") or widget.get("class", "")
    # The title of a row in a list of settings is that setting's label.
    return "label" if name == "title" and kind.endswith("Row") else role_of_name(f"{kind} {name}")
