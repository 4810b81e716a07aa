"""JavaScript, TypeScript and JSX, through tree-sitter."""

import re
from collections.abc import Collection, Iterator
from functools import cache

import tree_sitter_javascript
import tree_sitter_typescript
from tree_sitter import Language, Node, Parser, Query, QueryCursor

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Argument, Call, Source, Unknown, concatenate, spread
from l10n_transdb.extractors.comments import attach_comments, may_have_comments, slash_comment
from l10n_transdb.extractors.html import Element, role_of_attribute, role_of_content
from l10n_transdb.extractors.keywords import mention_pattern
from l10n_transdb.extractors.roles import role_of_entry, role_of_name

_GRAMMARS = {
    "javascript": tree_sitter_javascript.language,
    "typescript": tree_sitter_typescript.language_typescript,
    "tsx": tree_sitter_typescript.language_tsx,
}
_WANTED = "(call_expression) @call (comment) @comment (import_specifier) @alias (pair_pattern) @alias"
_ESCAPE = re.compile(
    r"\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(.))", re.S
)
_SHORT_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", "v": "\v", "\n": ""}
_WRAPPING = ("parenthesized_expression", "as_expression", "satisfies_expression", "non_null_expression")
_SEE_THROUGH = (
    *_WRAPPING,
    *("binary_expression", "ternary_expression", "template_string", "template_substitution", "array", "jsx_expression"),
)
_FORMATTERS = ("interpolate", "sprintf", "format")


@cache
def _grammar(name: str) -> tuple[Parser, Query]:
    language = Language(_GRAMMARS[name]())
    return Parser(language), Query(language, _WANTED)


def extract(source: Source) -> list[Call]:
    text = source.text()
    data = text.encode()
    found = _parse(data, source)
    aliases = {
        _text(names[-1]): _text(names[0])
        for names in (node.named_children for node in found.get("alias", ()))
        if _text(names[0]) in source.keywords
    }
    calls: list[Call] = []
    for node in found.get("call", ()):
        function = node.child_by_field_name("function")
        name = aliases.get(_text(function)) or _last_name(function)
        if name in source.keywords:
            calls += _calls(node, name)
    if calls and may_have_comments(text, source.comment_tags):
        comments = (slash_comment(data, n.start_byte, n.end_byte, _line(n)) for n in found.get("comment", ()))
        attach_comments(calls, comments, text, source.comment_tags)
    return calls


def _parse(data: bytes, source: Source) -> dict[str, list[Node]]:
    """The wanted nodes in the order of the source, by the first grammar that fits, else by one that reads each call."""
    suffix = source.path.rpartition(".")[2].lower()
    # Type annotations turn up in .js files too.
    names = ("tsx",) if suffix == "tsx" else ("typescript",) if suffix.endswith("ts") else ("javascript", "tsx")
    trees = []
    for name in names:
        parser, query = _grammar(name)
        root = parser.parse(data).root_node
        if root.has_error and b"&" in data:
            root = parser.parse(_without_jsx_ampersands(parser, data)).root_node
        if not root.has_error:
            return _captures(root, query)
        trees.append((root, query))
    language = "JavaScript" if len(names) > 1 else "TypeScript"
    harmed = [_harmed_call(root, data, source.keywords) for root, _ in trees]
    if all(harmed):
        raise InputError(f"not valid {language}: cannot read this translation call", source.path, harmed[0])
    root, query = trees[harmed.index(None)]
    fault = _first_fault(root) or root
    near = _text(fault).split("\n")[0][:40]
    cause = f"expected {fault.type!r}" if fault.is_missing else f"near {near!r}"
    source.go_past(InputError(f"cannot parse this {language}: {cause}", source.path, _line(fault)))
    return _captures(root, query)


def _captures(root: Node, query: Query) -> dict[str, list[Node]]:
    captures = QueryCursor(query).captures(root)
    return {kind: sorted(nodes, key=lambda node: node.start_byte) for kind, nodes in captures.items()}


def _harmed_call(root: Node, data: bytes, keywords: Collection[str]) -> int | None:
    """The line of the first translation call whose arguments are not all in the tree."""
    for mention in re.finditer(mention_pattern(keywords).pattern.encode() + rb"\s*[(`]", data):
        node = root.descendant_for_byte_range(mention.end() - 1, mention.end())
        if node is None or node.type == "comment":
            continue
        whole = node.parent if node.type in ("(", "`") else node
        ancestor: Node | None = node
        while ancestor and not ancestor.is_error:
            ancestor = ancestor.parent
        is_call = whole and whole.parent and whole.parent.type == "call_expression"
        if (whole and whole.has_error) or (ancestor and not is_call):
            return _line(node)
    return None


def _first_fault(root: Node) -> Node | None:
    pending = [root]
    while pending:
        node = pending.pop()
        if node.is_missing or node.is_error:
            return node
        pending += (child for child in reversed(node.children) if child.has_error)
    return None


def _without_jsx_ampersands(parser: Parser, data: bytes) -> bytes:
    """JSX allows a bare ampersand in its text and attribute values; the grammar does not. Neither holds a message."""
    # A bar is valid wherever an ampersand is, so this parse shows where the JSX text lies.
    barred, mended = data.replace(b"&", b"|"), bytearray(data)
    pending = [parser.parse(barred).root_node]
    for node in pending:
        for child in node.children:
            if child.type == "jsx_text" or (node.type, child.type) == ("jsx_attribute", "string"):
                mended[child.start_byte : child.end_byte] = barred[child.start_byte : child.end_byte]
            pending.append(child)
    return bytes(mended)


def _calls(node: Node, name: str) -> Iterator[Call]:
    given = node.child_by_field_name("arguments")
    if given is None:
        return
    values = [given] if given.type == "template_string" else _operands(given)
    statement = node
    while statement.parent and not statement.type.endswith(("_statement", "_declaration")):
        statement = statement.parent
    lines = tuple(map(_line, values))
    for arguments in spread([_branches(value) for value in values]):
        yield Call(name, arguments, _line(node), "javascript", lines, _line(statement), _role(node))


def _operands(node: Node) -> list[Node]:
    return [child for child in node.named_children if child.type != "comment"]


def _branches(node: Node) -> list[Argument]:
    if node.type in _WRAPPING:
        return _branches(_operands(node)[0])
    if node.type == "ternary_expression":
        return [branch for operand in _operands(node)[1:] for branch in _branches(operand)]
    if _text(node.child_by_field_name("operator")) in ("||", "??"):
        return [branch for operand in _operands(node) for branch in _branches(operand)]
    return [_value(node)]


def _value(node: Node) -> Argument:
    operands = _operands(node)
    if node.type in ("string", "template_string"):
        built = any(operand.type == "template_substitution" for operand in operands)
        return Unknown.BUILT if built else _unescape(_text(node)[1:-1])
    if node.type in _WRAPPING:
        return _value(operands[0])
    if node.type == "binary_expression" and _text(node.child_by_field_name("operator")) == "+":
        return concatenate(_value(operands[0]), _value(operands[1]))
    if node.type in ("call_expression", "member_expression") and _value(operands[0]) is not Unknown.VALUE:
        return Unknown.BUILT
    return Unknown.VALUE


def _unescape(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        if escape[5]:
            return _SHORT_ESCAPES.get(escape[5], escape[5])
        return chr(min(int(escape[4], 8) if escape[4] else int(escape[1] or escape[2] or escape[3], 16), 0x10FFFF))

    # Two escapes may be the halves of one character.
    return _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def _role(node: Node) -> str | None:
    parent = node.parent
    outer = parent.parent if parent else None
    if parent is None or outer is None:
        return None
    first = parent.named_children[0]
    match parent.type:
        case "arguments":
            callee = outer.named_children[0]
            if _last_name(callee) in _FORMATTERS:
                return _role(outer) if first == node else None
            is_thrown = outer.parent is not None and outer.parent.type == "throw_statement"
            return "error" if is_thrown else role_of_name(_dotted(callee))
        case "member_expression" if outer.type == "call_expression":
            return _role(outer)
        case "pair":
            return role_of_entry(_text(first), _role(outer))
        case "variable_declarator" | "assignment_expression" | "field_definition" | "public_field_definition":
            return role_of_name(_dotted(first))
        case "jsx_attribute":
            return role_of_attribute(_element(outer), _text(first))
        case "jsx_element":
            elements: list[Element] = []
            while parent is not None and parent.type == "jsx_element":
                elements.insert(0, _element(parent.named_children[0]))
                parent = parent.parent
            return role_of_content(elements)
    return _role(parent) if parent.type in _SEE_THROUGH else None


def _element(tag: Node) -> Element:
    attributes = (child.named_children for child in tag.named_children if child.type == "jsx_attribute")
    values = {_text(parts[0]): _text(parts[-1])[1:-1] for parts in attributes if parts[-1].type == "string"}
    return Element(_text(tag.child_by_field_name("name")), values)


def _last_name(node: Node | None) -> str:
    if node is not None and node.type == "member_expression":
        return _text(node.child_by_field_name("property"))
    return _text(node) if node is not None and node.type.endswith("identifier") else ""


def _dotted(node: Node) -> str:
    return f"{_last_name(node.child_by_field_name('object'))}.{_last_name(node)}"


def _text(node: Node | None) -> str:
    return (node.text or b"").decode() if node is not None else ""


def _line(node: Node) -> int:
    return node.start_point[0] + 1
