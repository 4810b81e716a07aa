"""Putting a list of tasks to an OpenAI-compatible chat server, and getting one checked answer for each."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from l10n_transdb.engines.outside.secrets import KEY_VARIABLES, key_for
from l10n_transdb.engines.outside.service import Answer
from l10n_transdb.engines.outside.web import BatchError, Endpoint
from l10n_transdb.errors import EngineError, InputError
from l10n_transdb.model import OutsideEngine

HOSTED = "https://api.openai.com/v1"
_PATH = "/chat/completions"
_MOST_TASKS, _MOST_CHARACTERS = 20, 8000
_OVERFLOW = re.compile(r"context[ _-](?:length|size|window|shift)|too (?:long|large|many tokens)|exceed|n_ctx")
_SCHEMA = re.compile(r"response_format|json_schema|json_object|structured output")
_THINKING = re.compile(r"\A.*</think>", re.S)
Json = dict[str, Any]
_Numbered = Sequence[tuple[int, Json]]


@dataclass(frozen=True, slots=True)
class Assignment:
    instructions: str
    key: str
    """The name of the list in the answer."""
    fields: Json
    """The schema of each field that an item of that list has besides its id."""
    fits: Callable[[Json, Json], bool]
    """Whether an item is a well-formed answer to a task."""
    texts: Callable[[Json], list[str]]

    @property
    def schema(self) -> Json:
        item = _object({"id": {"type": "string"}, **self.fields})
        return _object({self.key: {"type": "array", "items": item}})


def _object(fields: Json) -> Json:
    return {"type": "object", "properties": fields, "required": list(fields), "additionalProperties": False}


class Chat:
    def __init__(self, choice: OutsideEngine) -> None:
        base, mark, query = (choice.url or HOSTED).partition("?")
        base = base.rstrip("/").removesuffix(_PATH)
        self._model, self._is_hosted, self._key = choice.model, choice.url is None, key_for("openai")
        url = base + ("/v1" if base.count("/") == 2 else "") + _PATH + mark + query
        self.identity = f"{url} {choice.model}"
        self._endpoint = Endpoint(url, {"Authorization": f"Bearer {self._key}"} if self._key else {}, choice.timeout)
        self._refused: set[str] = set()
        if self._is_hosted and not self._model:
            raise InputError("the openai engine needs --engine-model, or a server of your own in --engine-url")

    def answers(self, assignment: Assignment, tasks: Sequence[Json]) -> Iterator[Answer | EngineError]:
        if self._is_hosted and not self._key:
            raise EngineError(f"there is no key in {KEY_VARIABLES['openai'][0]}")
        return self._endpoint.each(_batches(tasks), lambda batch: self._halving(assignment, batch))

    def _halving(self, assignment: Assignment, batch: _Numbered) -> Iterator[Answer]:
        try:
            items = _items(self._complete(assignment, batch), assignment, batch)
        except BatchError as error:
            overflows = _overflows(error)
            if not overflows and (len(batch) == 1 or error.status not in (400, 422, 500)):
                raise
            items = "the message is too long for the model's context"
        if not isinstance(items, str):
            yield from zip((place for place, _ in batch), map(assignment.texts, items), strict=True)
        elif len(batch) == 1:
            yield batch[0][0], items
        else:
            yield from self._halving(assignment, batch[: len(batch) // 2])
            yield from self._halving(assignment, batch[len(batch) // 2 :])

    def _complete(self, assignment: Assignment, batch: _Numbered) -> Any:
        """Servers differ in the parameters that they take, so one that is complained of is left out from then on."""
        while True:
            body = self._body(assignment, batch)
            try:
                return self._endpoint.post(body, _overflows)
            except BatchError as error:
                named = ["temperature"] if "temperature" in body and "temperature" in error.body else []
                if "response_format" in body and _SCHEMA.search(error.body):
                    named.append(body["response_format"]["type"])
                if not named or error.status not in (400, 422) or _overflows(error):
                    raise
                self._refused.update(named)

    def _body(self, assignment: Assignment, batch: _Numbered) -> Json:
        # Catalog text stands only in JSON strings of the user's turn, never among the instructions.
        data = json.dumps({"messages": [{"id": _id(place), **task} for place, task in batch]}, ensure_ascii=False)
        turns = [{"role": "system", "content": assignment.instructions}, {"role": "user", "content": data}]
        schema = {"name": assignment.key, "strict": True, "schema": assignment.schema}
        formats: list[Json] = [{"type": "json_schema", "json_schema": schema}, {"type": "json_object"}]
        optional = {
            "model": self._model,
            "temperature": 0,
            "response_format": next((each for each in formats if each["type"] not in self._refused), None),
        }
        given = {name: value for name, value in optional.items() if value is not None and name not in self._refused}
        return {"messages": turns, **given}


def _id(place: int) -> str:
    return f"m{place + 1}"


def _overflows(error: BatchError) -> bool:
    return error.status == 413 or (error.status in (400, 422, 500) and bool(_OVERFLOW.search(error.body)))


def _batches(tasks: Sequence[Json]) -> list[_Numbered]:
    batches: list[list[tuple[int, Json]]] = []
    room = 0
    for place, task in enumerate(tasks):
        size = len(json.dumps(task, ensure_ascii=False))
        if size > room or len(batches[-1]) == _MOST_TASKS:
            batches.append([])
            room = _MOST_CHARACTERS
        batches[-1].append((place, task))
        room -= size
    return list(batches)


def _items(completion: Any, assignment: Assignment, batch: _Numbered) -> list[Json] | str:
    """The answer's items in the batch's order, or what is wrong with it. A server may not enforce the schema."""
    try:
        choice = completion["choices"][0]
        content = choice["message"].get("content")
    except (LookupError, TypeError, AttributeError):
        raise BatchError("the service's answer is not a chat completion") from None
    if choice.get("finish_reason") == "length":
        return "the answer was cut off"
    try:
        content = _THINKING.sub("", content)
        items = json.loads(content[content.index("{") : content.rindex("}") + 1])[assignment.key]
        by_id = {item["id"]: item for item in items}
    except (ValueError, LookupError, TypeError, RecursionError):
        return "the answer is not the JSON that was asked for"
    if len(items) != len(batch) or set(by_id) != {_id(place) for place, _ in batch}:
        return "the answer's ids are not those that were sent"
    if not all(assignment.fits(task, by_id[_id(place)]) for place, task in batch):
        return "the answer is not the JSON that was asked for"
    return [by_id[_id(place)] for place, _ in batch]
