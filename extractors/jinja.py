"""Jinja templates, through Jinja's own parser, so that each msgid is the key that it looks up when it renders."""

from collections.abc import Iterator
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from jinja2 import Environment, TemplateSyntaxError, nodes
from jinja2.ext import Extension
from jinja2.utils import import_string

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Argument, Call, Source, Unknown, concatenate, spread
from l10n_transdb.extractors.comments import Comment, attach_comments, comment_at, may_have_comments
from l10n_transdb.extractors.html import Page
from l10n_transdb.extractors.roles import role_of_name
from l10n_transdb.extractors.salvage import jinja_calls

_EXTENSIONS = ("jinja2.ext.i18n", "jinja2.ext.do", "jinja2.ext.loopcontrols", "jinja2.ext.debug")
# Built into Jinja 3, but still named in many a babel.cfg.
_BUILT_IN = ("jinja2.ext.autoescape", "jinja2.ext.with_")
_DELIMITERS = (
    *(f"{kind}_{end}_string" for kind in ("block", "variable", "comment") for end in ("start", "end")),
    "line_statement_prefix",
    "line_comment_prefix",
)
_SWITCHES = ("trim_blocks", "lstrip_blocks", "keep_trailing_newline")
OPTIONS = (*_DELIMITERS, *_SWITCHES, "extensions", "trimmed", "newstyle_gettext")


def check_option_name(name: str) -> None:
    if name not in OPTIONS:
        nearest = get_close_matches(name, OPTIONS, 1, 0)[0]
        raise InputError(f"unknown Jinja option {name!r}; did you mean {nearest!r}?")


def extract(source: Source) -> list[Call]:
    text = source.text()
    environment = _environment(tuple(str(source.options.get(name) or "") for name in OPTIONS))
    try:
        tree = _parse(environment, text, source.path)
    except InputError as fault:
        if environment.line_statement_prefix:
            raise
        text = jinja_calls(text, source.keywords, tuple(getattr(environment, name) for name in _DELIMITERS[:6]))
        tree = _parse(environment, text, source.path)
        source.go_past(fault)
    calls = list(_walk(tree, source, Page(), ""))
    if calls and may_have_comments(text, source.comment_tags):
        attach_comments(calls, _comments(environment, text), text, source.comment_tags)
    return calls


def _parse(environment: Environment, text: str, path: str) -> nodes.Template:
    try:
        return environment.parse(text)
    except TemplateSyntaxError as error:
        cause = f"not a valid Jinja template: {error.message}"
        if "unknown tag" in cause:
            cause += " Name the tag's extension in the Jinja option `extensions`, or set the engine to django."
        raise InputError(cause, path, error.lineno) from None


@lru_cache(maxsize=8)
def _environment(values: tuple[str, ...]) -> Environment:
    options = dict(zip(OPTIONS, values, strict=True))
    switched_on = {name for name, value in options.items() if value.lower() in ("1", "on", "yes", "true")}
    settings: dict[str, Any] = {name: options[name] for name in _DELIMITERS if options[name]}
    settings |= {name: name in switched_on for name in _SWITCHES}
    extensions = [name for name in options["extensions"].replace(",", " ").split() if name not in _BUILT_IN]
    try:
        environment = Environment(extensions=[*_EXTENSIONS, *map(_extension, extensions)], **settings)
    except (ImportError, AttributeError, AssertionError, TypeError, ValueError) as error:
        raise InputError(f"cannot set Jinja up with these options: {error}") from None
    environment.policies["ext.i18n.trimmed"] = "trimmed" in switched_on
    environment.newstyle_gettext = "newstyle_gettext" in switched_on  # type: ignore[attr-defined]
    return environment


def _extension(name: str) -> type[Extension]:
    """Jinja would call whatever is named, and the name may come from a cloned project's settings."""
    found = None if "__main__" in name else import_string(name)
    if not (isinstance(found, type) and issubclass(found, Extension)):
        raise TypeError(f"{name} is not a Jinja extension")
    return found


def _walk(node: nodes.Node, source: Source, page: Page, name: str) -> Iterator[Call]:
    """`name` is that of the macro, parameter, variable or block which takes the value of this node."""
    if isinstance(node, nodes.TemplateData):
        page.feed(node.data)
    elif isinstance(node, nodes.Call):
        function = getattr(node.node, "name", None) or getattr(node.node, "attr", "")
        if function in source.keywords:
            values = [*node.args, *(keyword.value for keyword in node.kwargs)]
            for arguments in spread([_branches(value) for value in values]):
                yield Call(function, arguments, node.lineno, "python", role=role_of_name(name) or page.role())
        if function != "format":
            name = function
    elif isinstance(node, nodes.Keyword):
        name = f"{name} {node.key}"
    elif isinstance(node, nodes.Assign):
        name = getattr(node.target, "name", "")
    elif isinstance(node, nodes.Block):
        name = "title" if node.name == "title" else ""
    for child in node.iter_child_nodes():
        yield from _walk(child, source, page, name)


def _branches(node: nodes.Node) -> list[Argument]:
    if isinstance(node, nodes.CondExpr):
        return _branches(node.expr1) + (_branches(node.expr2) if node.expr2 else [])
    return [_value(node)]


def _value(node: nodes.Node | None) -> Argument:
    if isinstance(node, nodes.Const) and isinstance(node.value, str):
        return node.value
    if isinstance(node, nodes.Add | nodes.Concat):
        first, *others = map(_value, node.iter_child_nodes())
        for other in others:
            first = concatenate(first, other)
        return first
    if isinstance(node, nodes.Mod | nodes.Filter | nodes.Call | nodes.Getattr):
        return Unknown.VALUE if _value(next(node.iter_child_nodes(), None)) is Unknown.VALUE else Unknown.BUILT
    return Unknown.VALUE


def _comments(environment: Environment, text: str) -> Iterator[Comment]:
    lines = text.split("\n")
    for line, kind, value in environment.lex(text):
        if kind == "comment":
            before = lines[line - 1].partition(environment.comment_start_string)[0]
            after = lines[line - 1 + value.count("\n")].rpartition(environment.comment_end_string)[2]
            yield comment_at(value, line, before, after)
        elif kind == "linecomment":
            yield comment_at(value, line, "", "")
