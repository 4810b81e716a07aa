"""Python, through its own parser."""

import ast
import io
import re
import sys
import tokenize
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Argument, Call, Source, Unknown, concatenate, spread
from l10n_transdb.extractors.comments import Comment, attach_comments, comment_at, may_have_comments
from l10n_transdb.extractors.keywords import mention_pattern
from l10n_transdb.extractors.roles import role_of_entry, role_of_name
from l10n_transdb.extractors.salvage import python_calls

_CODING = re.compile(rb"(?:[ \t\f]*(?:#[^\n]*)?\r?\n)??[ \t\f]*#[^\n]*?coding[:=][ \t]*([-\w.]+)")
# Where arguments given by name belong among the positional ones.
_PARAMETER_ORDER = {"domain": 0, "context": 1, "message": 2, "msgid": 2, "string": 2, "singular": 2, "plural": 3}
# Functions that hand their text on, so that the role is decided further out.
_WRAPPERS = frozenset({"str", "format", "format_lazy", "format_html", "mark_safe", "Markup", "escape", "capfirst"})
_SEE_THROUGH = (ast.BinOp, ast.BoolOp, ast.IfExp, ast.JoinedStr, ast.FormattedValue, ast.List, ast.Tuple, ast.Set)

Parents = dict[ast.AST, ast.AST]


def extract(source: Source) -> list[Call]:
    coding = _CODING.match(source.data)
    # Emacs adds the kind of line end to the name, and Python allows that.
    text = source.text(re.sub(r"-(?:unix|dos|mac)$", "", coding[1].decode()) if coding else None)
    try:
        return _extract(text, source)
    except InputError as fault:
        # Such as syntax that is newer or older than this interpreter's.
        calls = _extract(python_calls(text, source.keywords), source)
        source.go_past(fault)
        return calls


def _extract(text: str, source: Source) -> list[Call]:
    lines = _lines_mentioning(text, source.keywords)
    if not lines:
        return []
    tree = _parse(text, source.path)
    parents = _parents(tree, lines)
    aliases = _aliases(parents, source.keywords)
    if any(alias not in source.keywords for alias in aliases):
        parents = _parents(tree, _lines_mentioning(text, [*source.keywords, *aliases]))
    calls: list[Call] = []
    for node in sorted(
        (node for node in parents if isinstance(node, ast.Call)), key=lambda n: (n.lineno, n.col_offset)
    ):
        name = _last_name(node.func)
        name = aliases.get(name, name) if isinstance(node.func, ast.Name) else name
        if name in source.keywords:
            calls += _calls(node, name, parents)
    if calls and may_have_comments(text, source.comment_tags):
        attach_comments(calls, _comments(text), text, source.comment_tags)
    return calls


def _lines_mentioning(text: str, names: Iterable[str]) -> list[int]:
    lines, line, position = [], 1, 0
    for mention in mention_pattern(names).finditer(text):
        line += text.count("\n", position, mention.start())
        position = mention.start()
        lines.append(line)
    return lines


def _parents(tree: ast.AST, lines: list[int]) -> Parents:
    """Each node's parent, within the statements that touch one of the lines."""
    parents: Parents = {}
    nodes = [tree]
    for node in nodes:
        for child in ast.iter_child_nodes(node):
            if isinstance(child, ast.stmt):
                # Decorators stand above the line of their statement.
                start = min(each.lineno for each in (child, *getattr(child, "decorator_list", ())))
                if bisect_left(lines, start) == bisect_right(lines, child.end_lineno or start):
                    continue
            parents[child] = node
            nodes.append(child)
    return parents


def _parse(text: str, path: str) -> ast.Module:
    try:
        with warnings.catch_warnings():
            # Odd escapes and the like are the business of the file's own tests.
            warnings.simplefilter("ignore")
            return ast.parse(text)
    except SyntaxError as error:
        version = f"{sys.version_info.major}.{sys.version_info.minor}"
        raise InputError(f"not valid Python {version}: {error.msg}", path, error.lineno) from None


def _aliases(nodes: Iterable[ast.AST], keywords: Collection[str]) -> dict[str, str]:
    """Other names for translation functions: `import ngettext as n_` and `tr = catalog.gettext`."""
    aliases: dict[str, str] = {}
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            aliases |= {name.asname: name.name for name in node.names if name.asname and name.name in keywords}
        elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Name | ast.Attribute):
            function = _last_name(node.value)
            # A bare underscore is as often a value that is thrown away.
            if function in keywords and function.strip("_"):
                aliases |= {target.id: function for target in node.targets if isinstance(target, ast.Name)}
    return aliases


def _calls(node: ast.Call, name: str, parents: Parents) -> Iterator[Call]:
    named = sorted(node.keywords, key=lambda keyword: _PARAMETER_ORDER.get(keyword.arg or "", len(_PARAMETER_ORDER)))
    values = [*node.args, *(keyword.value for keyword in named)]
    statement: ast.AST = node
    while not isinstance(statement, ast.stmt):
        statement = parents[statement]
    lines = tuple(value.lineno for value in values)
    for arguments in spread([_branches(value) for value in values]):
        yield Call(name, arguments, node.lineno, "python", lines, statement.lineno, _role(node, parents))


def _branches(node: ast.expr) -> list[Argument]:
    if isinstance(node, ast.IfExp):
        return _branches(node.body) + _branches(node.orelse)
    if isinstance(node, ast.BoolOp):
        return [branch for value in node.values for branch in _branches(value)]
    return [_value(node)]


def _value(node: ast.expr) -> Argument:
    match node:
        case ast.Constant(value=str(text)):
            return text
        case ast.JoinedStr(values=values):
            texts = [text for text in map(_value, values) if isinstance(text, str)]
            return "".join(texts) if len(texts) == len(values) else Unknown.BUILT
        case ast.BinOp(left=left, op=ast.Add(), right=right):
            return concatenate(_value(left), _value(right))
        case ast.BinOp(left=text_node, op=ast.Mod()) | ast.Call(func=ast.Attribute(value=text_node)):
            return Unknown.VALUE if _value(text_node) is Unknown.VALUE else Unknown.BUILT
    return Unknown.VALUE


def _role(node: ast.AST, parents: Parents) -> str | None:
    parent = parents[node]
    match parent:
        case ast.BinOp(op=ast.Mod(), right=right) if right is node:
            # A value filled into another text has no role of its own.
            return None
        case ast.Attribute() if isinstance(parents[parent], ast.Call):
            return _role(parents[parent], parents)
        case ast.keyword(arg=parameter):
            call = parents[parent]
            callee = _dotted(call.func) if isinstance(call, ast.Call) else ""
            return role_of_name(f"{callee} {parameter or ''}")
        case ast.Call(func=function, args=arguments):
            if _last_name(function) in _WRAPPERS:
                is_filled_in = _last_name(function) == "format" or node not in arguments[:1]
                return None if is_filled_in else _role(parent, parents)
            return "error" if isinstance(parents[parent], ast.Raise) else role_of_name(_dotted(function))
        case ast.Dict(keys=keys, values=values) if node in values:
            key = keys[values.index(node)]
            return role_of_entry(str(key.value) if isinstance(key, ast.Constant) else "", _role(parent, parents))
        case ast.Assign(targets=[target, *_]) | ast.AnnAssign(target=target) | ast.AugAssign(target=target):
            return role_of_name(_dotted(target))
        case ast.Return():
            while not isinstance(parent, ast.FunctionDef | ast.AsyncFunctionDef | ast.Module):
                parent = parents[parent]
            return role_of_name(getattr(parent, "name", ""))
    return _role(parent, parents) if isinstance(parent, _SEE_THROUGH) else None


def _last_name(node: ast.expr) -> str:
    match node:
        case ast.Name(id=name) | ast.Attribute(attr=name) | ast.Subscript(slice=ast.Constant(value=str(name))):
            return name
        case ast.Call(func=function):
            return f"{_last_name(function)}()"
    return ""


def _dotted(node: ast.expr) -> str:
    """The last two names, as in `save_button.setText`."""
    owner = _last_name(node.value) if isinstance(node, ast.Attribute | ast.Subscript) else ""
    return f"{owner}.{_last_name(node)}"


def _comments(text: str) -> Iterator[Comment]:
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        if token.type == tokenize.COMMENT:
            yield comment_at(token.string.lstrip("#"), token.start[0], token.line[: token.start[1]], "")
