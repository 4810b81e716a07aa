"""Any program that reads questions and writes answers, one JSON object a line."""

import json
import os
import shlex
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryFile
from threading import Thread
from typing import IO, Any

from l10n_transdb.engines.outside.secrets import quotable
from l10n_transdb.engines.outside.service import NO_ANSWER, Answer, Brief, Question, Service
from l10n_transdb.errors import EngineError, InputError
from l10n_transdb.model import OutsideEngine

# Files that say what a program does, as opposed to those that it writes, such as a log.
_PROGRAM_FILES = frozenset(
    [".py", ".js", ".mjs", ".ts", ".sh", ".ps1", ".rb", ".pl", ".json", ".toml", ".yaml", ".yml"]
)


class Program(Service):
    def __init__(self, choice: OutsideEngine) -> None:
        self._arguments, self._timeout = split_command(choice.command or ""), choice.timeout
        self.identity = json.dumps([self._arguments, choice.model, *map(_content_digest, self._arguments)])

    def answers(self, brief: Brief, questions: Sequence[Question]) -> Iterator[Answer]:
        forms = [(place, form) for place, question in enumerate(questions) for form in range(len(question.forms))]
        requests = [_request(brief, questions[place], form, number) for number, (place, form) in enumerate(forms)]
        unanswered = {str(number): key for number, key in enumerate(forms)}
        texts: dict[int, dict[int, str]] = {}
        for reply in self._replies(requests):
            if key := unanswered.pop(str(reply["id"]), None):
                place, form = key
                given = texts.setdefault(place, {})
                given[form] = reply["text"] or ""
                if len(given) == len(questions[place].forms):
                    yield place, [given[index] for index in range(len(given))]
        yield from ((place, NO_ANSWER) for place in sorted({place for place, _ in unanswered.values()}))

    def _replies(self, requests: Sequence[dict[str, Any]]) -> Iterator[dict[str, Any]]:
        name = quotable(self._arguments[0])
        with TemporaryFile() as errors:
            try:
                process = subprocess.Popen(
                    self._arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors
                )
            except OSError as error:
                raise EngineError(f"cannot start {name}: {error.strerror}") from error
            lines: SimpleQueue[bytes] = SimpleQueue()
            Thread(target=_write, args=(process.stdin, requests), daemon=True).start()
            Thread(target=_read, args=(process.stdout, lines), daemon=True).start()
            stray, number = "", 0
            try:
                while line := lines.get(timeout=self._timeout):
                    number += 1
                    if reply := _reply(line):
                        yield reply
                    elif line.strip() and not stray:
                        said = quotable(line.decode("utf-8", "replace"), 80)
                        stray = f'line {number} of the output of {name} is no UTF-8 JSON with "id" and "text": {said}'
                status = process.wait(self._timeout)
            except (Empty, subprocess.TimeoutExpired):
                raise EngineError(f"{name} gave no answer for {self._timeout:g} s") from None
            finally:
                process.kill()
                process.wait()
            if status:
                errors.seek(0)
                last_line = errors.read().decode("utf-8", "replace").strip().rpartition("\n")[2]
                raise EngineError(f"{name} exited with status {status}: {quotable(last_line) or 'no cause given'}")
            if stray:
                raise EngineError(stray)


def split_command(command: str, windows: bool = os.name == "nt") -> list[str]:
    r"""As a shell would, but on Windows a backslash belongs to a path.

    >>> split_command(r'"C:\My tools\mt.exe" --to de', windows=True)
    ['C:\\My tools\\mt.exe', '--to', 'de']
    """
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters, lexer.escape = True, "", "" if windows else "\\"
    try:
        arguments = list(lexer)
    except ValueError as error:
        raise InputError(f"--engine-command cannot be split into words: {str(error).lower()}") from None
    if not arguments:
        raise InputError("the command engine needs --engine-command")
    return arguments


def _content_digest(argument: str) -> str:
    with suppress(OSError, ValueError):
        if (path := Path(argument)).suffix.lower() in _PROGRAM_FILES:
            return sha256(path.read_bytes()).hexdigest()
    return ""


def _request(brief: Brief, question: Question, form: int, number: int) -> dict[str, Any]:
    request = question.forms[form].request
    return {
        "id": number,
        "source": request.text,
        "context": None,
        "language": brief.language,
        "source_language": brief.source_language,
        "count": request.count,
        "register": brief.register,
        "style": brief.style,
        **question.background(),
    }


def _reply(line: bytes) -> dict[str, Any] | None:
    try:
        reply = json.loads(line.decode("utf-8-sig"))
    except (ValueError, RecursionError):
        return None
    return reply if isinstance(reply, dict) and "id" in reply and isinstance(reply.get("text", 0), str | None) else None


def _write(pipe: IO[bytes], requests: Sequence[dict[str, Any]]) -> None:
    # A program that stops reading early shows that in its status or its answers.
    with suppress(OSError), pipe:
        pipe.writelines(json.dumps(request).encode() + b"\n" for request in requests)


def _read(pipe: IO[bytes], lines: SimpleQueue[bytes]) -> None:
    with pipe:
        for line in pipe:
            lines.put(line)
    lines.put(b"")
