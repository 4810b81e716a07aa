"""C and C++, through tree-sitter.

Macros and conditional compilation leave much valid C without a clean syntax tree, and there a call may not be a call
to the parser. So the tree's leaves are taken as tokens, in macro bodies too, and calls are matched by their brackets.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import tree_sitter_cpp
from tree_sitter import Language, Parser

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Argument, Call, Source, Unknown, spread
from l10n_transdb.extractors.comments import attach_comments, may_have_comments, slash_comment
from l10n_transdb.extractors.keywords import mention_pattern
from l10n_transdb.extractors.roles import role_of_name

_ATOMS = ("comment", "string_literal", "raw_string_literal", "char_literal", "system_lib_string")
_DIRECTIVE = re.compile(rb"(?m)^[ \t]*#[ \t]*(?:(?:error|warning)\b(?:\\\n|(?!/\*)[^\n])*|define\b|pragma\b)")
_RAW_STRING = re.compile(rb'(?:u8|[uUL])?R"([^(]*)\((.*)\)\1"', re.S)
_STRING = re.compile(rb'(?:u8|[uUL])?"((?:[^"\\\n]|\\.)*+)"', re.S)
_ESCAPE = re.compile(rb"\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))", re.S)
_SHORT_ESCAPES = {b"n": b"\n", b"t": b"\t", b"r": b"\r", b"a": b"\a", b"b": b"\b", b"f": b"\f", b"v": b"\v", b"\n": b""}
_INTEGER_MACRO = re.compile(rb"PRI[diouxX](?:(?:LEAST|FAST)?(?:8|16|32|64)|MAX|PTR)")
_OPENING, _CLOSING = (b"(", b"[", b"{"), (b")", b"]", b"}")


@dataclass(frozen=True, slots=True)
class _Token:
    text: bytes
    start: int
    line: int


def extract(source: Source) -> list[Call]:
    text = source.text()
    if not mention_pattern(source.keywords).search(text):
        return []
    data = text.encode()
    everything = list(_tokens(data))
    tokens = [token for token in everything if not _is_comment(token)]
    calls: list[Call] = []
    for index, token in enumerate(tokens[:-1]):
        name = token.text.decode(errors="replace")
        if name in source.keywords and tokens[index + 1].text == b"(":
            values = _arguments(tokens, index, source.path)
            lines = tuple(value[0].line if value else token.line for value in values)
            role, statement_line = _surroundings(tokens, index)
            for arguments in spread([_branches(value, source.path) for value in values]):
                calls.append(Call(name, arguments, token.line, "c", lines, statement_line, role))
    if calls and may_have_comments(text, source.comment_tags):
        comments = (slash_comment(data, t.start, t.start + len(t.text), t.line) for t in everything if _is_comment(t))
        attach_comments(calls, comments, text, source.comment_tags)
    return calls


def _is_comment(token: _Token) -> bool:
    return token.text.startswith((b"//", b"/*"))


@cache
def _parser() -> Parser:
    return Parser(Language(tree_sitter_cpp.language()))


def _tokens(data: bytes) -> Iterator[_Token]:
    # The grammar leaves a macro's body unparsed, unless its `#define` is taken away.
    plain = _DIRECTIVE.sub(lambda directive: re.sub(rb"[^\n]", b" ", directive[0][:-1]) + b";", data)
    leaves, done, line = _leaves(plain, 0), 0, 1
    while span := next(leaves, None):
        start, end = span
        if start < done:
            if end > done:
                leaves = _leaves(plain, done)
            continue
        # While it recovers from an error, the parser takes a string's content for code.
        string = _STRING.match(plain, start) if plain[start:end].lstrip(b"u8UL") == b'"' else None
        line += plain.count(b"\n", done, start)
        done = string.end() if string else end
        if text := data[start:done].strip() if done - start > 1 else plain[start:done].strip():
            yield _Token(text, start, line)
        line += plain.count(b"\n", start, done)


def _leaves(data: bytes, offset: int) -> Iterator[tuple[int, int]]:
    pending = [_parser().parse(data[offset:]).root_node]
    while pending:
        node = pending.pop()
        if node.child_count and (node.type not in _ATOMS or node.has_error):
            pending += reversed(node.children)
        else:
            yield offset + node.start_byte, offset + node.end_byte


def _arguments(tokens: list[_Token], index: int, path: str) -> list[list[_Token]]:
    arguments: list[list[_Token]] = [[]]
    depth = 0
    for position in range(index + 2, len(tokens)):
        token = tokens[position]
        if depth == 0 and token.text == b")":
            return arguments
        if token.text == b'"' or (depth == 0 and token.text == b";"):
            break
        depth += (token.text in _OPENING) - (token.text in _CLOSING)
        if depth == 0 and token.text == b",":
            arguments.append([])
        else:
            arguments[-1].append(token)
    raise InputError(
        f"not valid C: the call of {tokens[index].text.decode()} is never closed", path, tokens[index].line
    )


def _branches(tokens: list[_Token], path: str) -> list[Argument]:
    texts = [token.text for token in tokens]
    if b"?" in texts and b":" in texts[texts.index(b"?") :]:
        question = texts.index(b"?")
        colon = texts.index(b":", question)
        return _branches(tokens[question + 1 : colon], path) + _branches(tokens[colon + 1 :], path)
    pieces = [text for text in texts if text not in (b"(", b")", b"\\")]
    strings = [_STRING.fullmatch(_as_plain_string(piece)) for piece in pieces]
    if not any(strings):
        return [Unknown.VALUE]
    if not all(string or _INTEGER_MACRO.fullmatch(piece) for string, piece in zip(strings, pieces, strict=True)):
        # A string passed to another function, as in _(getenv("NAME")), is not the message.
        return [Unknown.VALUE if b"(" in texts[1:] else Unknown.BUILT]
    try:
        parts = (_ESCAPE.sub(_unescape, s[1]) if s else b"<%s>" % p for s, p in zip(strings, pieces, strict=True))
        return [b"".join(parts).decode()]
    except ValueError:
        raise InputError("the escapes of this string do not spell UTF-8 text", path, tokens[0].line) from None


def _as_plain_string(token: bytes) -> bytes:
    raw = _RAW_STRING.fullmatch(token)
    return b'"%s"' % re.sub(rb'[\\"]', rb"\\\g<0>", raw[2]).replace(b"\n", rb"\n") if raw else token


def _unescape(escape: re.Match[bytes]) -> bytes:
    if escape[1] or escape[2]:
        return bytes([int(escape[1], 8) if escape[1] else int(escape[2], 16)])
    if escape[5]:
        return _SHORT_ESCAPES.get(escape[5], escape[5])
    return chr(min(int(escape[3] or escape[4], 16), 0x110000)).encode()


def _surroundings(tokens: list[_Token], index: int) -> tuple[str | None, int]:
    """The role that the enclosing function or the assigned name shows, and the line on which the statement starts."""
    name, depth = None, 0
    while index > 0 and tokens[index - 1].text not in (b";", b"{", b"}"):
        index -= 1
        text = tokens[index].text
        depth += (text == b")") - (text == b"(")
        if name is None and index > 0 and (depth < 0 or (depth == 0 and text == b"=")):
            name = tokens[index - 1].text.decode(errors="replace")
    return role_of_name(name or ""), tokens[index].line
