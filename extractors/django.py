"""Django templates, read without Django. Each msgid is the key that its engine looks up when it renders."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from l10n_transdb.errors import InputError
from l10n_transdb.extractors.calls import Argument, Call, Source, Unknown, tag_call
from l10n_transdb.extractors.comments import Comment, attach_comments, comment_at
from l10n_transdb.extractors.html import Page

# A tag cannot span lines.
_TAG = re.compile(r"\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}")
_STRING = r""""(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'"""
_LITERAL = re.compile(_STRING)
_WORD = re.compile(rf"""(?:{_STRING}|\S)+""")
_MARKED_LITERAL = re.compile(rf"(?<!\w)_\(({_STRING})\)|{_STRING}")
_BROKEN_TAG = re.compile(r"\{%\s*(?:block)?trans(?:late)?\b")


@dataclass(frozen=True, slots=True)
class _Token:
    kind: str
    """The sign after the brace, "%", "{" or "#", or "" for text."""
    content: str
    line: int
    start: int
    end: int


def extract(source: Source) -> list[Call]:
    text = source.text()
    tokens, page = _tokens(text, source.path), Page()
    calls: list[Call] = []
    comments: list[Comment] = []
    for token in tokens:
        words = _WORD.findall(token.content) if token.kind == "%" else []
        name = words[0] if words else ""
        if not token.kind:
            page.feed(token.content)
        elif token.kind == "#":
            comments.append(_comment(text, token.content, token, token))
        elif name == "comment":
            end = next((other for other in tokens if (other.kind, other.content) == ("%", "endcomment")), None)
            if end is None:
                fault = InputError("{% comment %} is never closed", source.path, token.line)
                if re.search(r"\b(?:block)?trans|_\(", text[token.end :]):
                    raise fault
                source.go_past(fault)
                break
            comments.append(_comment(text, text[token.end : end.start], token, end))
        else:
            marked = [_key(literal) for literal in _MARKED_LITERAL.findall(token.content) if literal]
            found = [tag_call(None, key, None, token.line, "django") for key in marked]
            if name in ("trans", "translate"):
                found.append(_inline(words, token, source.path))
            elif name in ("blocktrans", "blocktranslate"):
                found.append(_block(words, token, tokens, source.path))
            for call in found:
                call.role = None if "as" in words or "asvar" in words else page.role()
            calls += found
    attach_comments(calls, comments, text, source.comment_tags)
    return calls


def _tokens(text: str, path: str) -> Iterator[_Token]:
    position, line, verbatim_end = 0, 1, ""
    for match in [*_TAG.finditer(text), None]:
        start = match.start() if match else len(text)
        if start > position:
            if not verbatim_end and (broken := _BROKEN_TAG.search(text, position, start)):
                cause = "this tag does not end on its line, so Django shows it as text"
                raise InputError(cause, path, line + text.count("\n", position, broken.start()))
            yield _Token("", text[position:start], line, position, start)
            line += text.count("\n", position, start)
        if match is None:
            return
        kind, content, position = match[0][1], match[0][2:-2].strip(), match.end()
        if verbatim_end and (kind, content) != ("%", verbatim_end):
            kind, content = "", match[0]
        elif kind == "%":
            verbatim_end = f"end{content}" if content.partition(" ")[0] == "verbatim" else ""
        yield _Token(kind, content, line, start, position)


def _comment(text: str, content: str, first: _Token, last: _Token) -> Comment:
    line_end = text.find("\n", last.end)
    before = text[text.rfind("\n", 0, first.start) + 1 : first.start]
    return comment_at(content, first.line, before, text[last.end : line_end if line_end >= 0 else None])


def _unquote(literal: str) -> str:
    return literal[1:-1].replace(f"\\{literal[0]}", literal[0]).replace("\\\\", "\\")


def _key(literal: str) -> str:
    return _unquote(literal).replace("%", "%%")


def _context(options: list[str], token: _Token, path: str) -> Argument | None:
    # In the old form `with a as context`, the word names a variable.
    places = [at for at, word in enumerate(options) if word == "context" and options[at - 1 : at] != ["as"]]
    if not places:
        return None
    if places[0] + 1 == len(options):
        raise InputError("`context` needs a value", path, token.line)
    value = options[places[0] + 1]
    return (_unquote(value) or None) if _LITERAL.fullmatch(value) else Unknown.VALUE


def _inline(words: list[str], token: _Token, path: str) -> Call:
    if len(words) < 2:
        raise InputError(f"{{% {words[0]} %}} needs a text", path, token.line)
    literal = _LITERAL.match(words[1])
    if literal is None and words[1][0] in "\"'":
        raise InputError("unterminated string", path, token.line)
    message = _key(literal[0]) if literal else Unknown.VALUE
    return tag_call(_context(words[2:], token, path), message, None, token.line, "django")


def _block(words: list[str], opening: _Token, tokens: Iterator[_Token], path: str) -> Call:
    forms = [""]
    for token in tokens:
        if not token.kind:
            forms[-1] += token.content.replace("%", "%%")
        elif token.kind == "{":
            forms[-1] += f"%({token.content})s"
        elif token.content == "plural" and "count" in words and len(forms) == 1:
            forms.append("")
        elif token.content == f"end{words[0]}":
            break
        else:
            raise InputError(f"{{% {words[0]} %}} cannot hold the tag {token.content!r}", path, token.line)
    else:
        raise InputError(f"{{% {words[0]} %}} is never closed", path, opening.line)
    if "trimmed" in words:
        forms = [re.sub(r"\s*\n\s*", " ", form.strip()) for form in forms]
    plural = forms[1] if len(forms) > 1 else None
    return tag_call(_context(words[1:], opening, path), forms[0], plural, opening.line, "django")
