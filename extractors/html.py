"""The role of a message, read from the HTML or JSX element that holds it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from l10n_transdb.extractors.roles import role_of_name

_ELEMENT_ROLES = {
    **dict.fromkeys(("title", "h1", "h2", "h3", "h4", "h5", "h6", "legend", "caption"), "title"),
    **dict.fromkeys(("label", "th", "dt"), "label"),
    **dict.fromkeys(("nav", "menu"), "menu"),
    "button": "button",
    "output": "status",
}
# Text in these takes the role of what is around them.
_SEE_THROUGH = frozenset({"a", "b", "em", "i", "li", "ol", "small", "span", "strong", "ul"})
_VOID = frozenset({"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr"})
_TAG = re.compile(r"""<(/?)([a-zA-Z][\w:.-]*+)((?:"[^"]*+"|'[^']*+'|[^'"<>])*+)(?:(>)|["'][^<>]*+\Z|\Z)""")
_ATTRIBUTE = re.compile(r"""([\w:-]++)\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s"']*))""")


@dataclass(frozen=True, slots=True)
class Element:
    name: str
    attributes: Mapping[str, str]


def role_of_content(elements: Sequence[Element]) -> str | None:
    """The role of text inside these elements, the innermost last."""
    for element in reversed(elements):
        if role := _own_role(element):
            return role
        if element.name not in _SEE_THROUGH:
            break
    return None


def role_of_attribute(element: Element, attribute: str) -> str | None:
    if element.name[:1].isupper():
        return role_of_name(f"{element.name} {attribute}")
    if attribute == "title":
        return "help"
    if attribute == "value":
        return "button" if element.attributes.get("type", "").lower() in ("submit", "button", "reset") else None
    if attribute == "aria-label" and _own_role(element) == "button":
        return "button"
    return role_of_name(attribute)


def _own_role(element: Element) -> str | None:
    if element.name[:1].isupper():
        return role_of_name(element.name)
    aria = element.attributes.get("role", "")
    classes = element.attributes.get("class") or element.attributes.get("className", "")
    return role_of_name(aria) or _ELEMENT_ROLES.get(element.name) or role_of_name(classes)


class Page:
    """Follows a template's literal text, to say where in the page the next message will stand."""

    def __init__(self) -> None:
        self._open: list[Element] = []
        self._unfinished = ""

    def feed(self, text: str) -> None:
        text, self._unfinished = self._unfinished + text, ""
        for tag in _TAG.finditer(text):
            name = tag[2].lower()
            if not tag[4]:
                self._unfinished = tag[0]
            elif tag[1]:
                depths = [depth for depth, element in enumerate(self._open) if element.name == name]
                if depths:
                    del self._open[depths[-1] :]
            elif name not in _VOID and not tag[3].endswith("/"):
                self._open.append(_element(name, tag[3]))

    def role(self) -> str | None:
        tag = _TAG.match(self._unfinished)
        if tag is None:
            return role_of_content(self._open)
        element = _element(tag[2].lower(), self._unfinished[tag.end(2) :])
        return role_of_attribute(element, list(element.attributes)[-1]) if element.attributes else None


def _element(name: str, attributes: str) -> Element:
    return Element(name, {found[0].lower(): "".join(found[1:]) for found in _ATTRIBUTE.findall(attributes)})
