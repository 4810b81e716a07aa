"""One run's use of an outside engine, over all its catalogs: the cache, the limit, and what went wrong."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass
from importlib import import_module

from l10n_transdb.engines.outside.answers import AnswerCache
from l10n_transdb.engines.outside.secrets import without_keys
from l10n_transdb.engines.outside.service import NO_ANSWER, Answer, Brief, Question, Service
from l10n_transdb.errors import EngineError, InputError
from l10n_transdb.model import ENGINES, OutsideEngine

_SERVICES = dict(zip(ENGINES, ("LanguageModel", "DeepL", "LocalModel", "Program"), strict=True))
_NO_TEXT = re.compile("[\x00\x04\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Sent:
    language: str
    text: str
    characters: int


class Connection:
    """With `dry_run`, nothing is sent, and `sent` holds what would be."""

    def __init__(self, choice: OutsideEngine, dry_run: bool = False, service: Service | None = None) -> None:
        if choice.name not in _SERVICES:
            raise InputError(f"the engine is one of {', '.join(ENGINES)}, not {choice.name!r}")
        self.choice, self.dry_run = choice, dry_run
        self.service: Service = service or getattr(
            import_module(f"{__package__}.{choice.name}"), _SERVICES[choice.name]
        )(choice)
        self.sent: list[Sent] = []
        self.reused = 0
        self.held_back = 0
        """How many messages the limit kept from being sent."""
        self.failure: EngineError | None = None
        self.progress: Callable[[int], None] = lambda step: None
        self._cache = AnswerCache(choice.name + self.service.identity)
        self._room = choice.limit
        self._is_down = False

    def ask(self, brief: Brief, questions: Sequence[Question]) -> list[list[str] | str | None]:
        """For each question its texts, or why the service has none, or None if it was not reached."""
        keys = [_key(brief, question) for question in questions]
        answers: dict[str, list[str] | str | None] = {}
        new: dict[str, Question] = {}
        for key, question in zip(keys, questions, strict=True):
            if key not in answers:
                answers[key] = known = self._cache.get(key)
                self.reused += known is not None
                if known is None and not self._is_down and self._may_send(brief, question):
                    new[key] = question
        order = list(new)
        for place, answer in self._answers(brief, list(new.values())) if new and not self.dry_run else ():
            answers[order[place]] = answer = _usable(answer)
            if not isinstance(answer, str):
                self._cache.put(order[place], answer)
            self.progress(new[order[place]].objection is None)
        return [answers[key] for key in keys]

    def raise_failure(self) -> None:
        """After that, the engine gets another chance."""
        failure, self.failure, self._is_down = self.failure, None, False
        if failure:
            raise EngineError(f"the {self.choice.name} engine failed: {failure.cause}")

    def _may_send(self, brief: Brief, question: Question) -> bool:
        if self._room is not None:
            if question.characters > self._room:
                self.held_back += 1
                return False
            self._room -= question.characters
        self.sent.append(Sent(brief.language, question.forms[-1].request.text, question.characters))
        return True

    def _answers(self, brief: Brief, questions: Sequence[Question]) -> Iterator[Answer]:
        try:
            for answer in self.service.answers(brief, questions):
                if isinstance(answer, EngineError):
                    self.failure = self.failure or answer
                else:
                    yield answer
        except Exception as error:  # Whatever befalls the engine, the work done so far is kept.
            cause = error.cause if isinstance(error, EngineError) else f"{type(error).__name__}: {error}"
            self.failure, self._is_down = EngineError(without_keys(cause)), True


def _key(brief: Brief, question: Question) -> str:
    """Without the examples: they change whenever someone translates, and an answer stays good."""
    background = {name: value for name, value in question.background().items() if name != "examples"}
    return repr([asdict(brief), [(form.request.text, form.request.count) for form in question.forms], background])


def _usable(answer: list[str] | str) -> list[str] | str:
    if isinstance(answer, str):
        return answer
    if not all(text.strip() for text in answer):
        return NO_ANSWER
    is_sound = not any(_NO_TEXT.search(text) or without_keys(text) != text for text in answer)
    return answer if is_sound else "the answer holds a key, or a character that no catalog can"
