"""Translating the requests of several catalogs, in this process or spread over others."""

import gc
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Protocol

from l10n_transdb.errors import TransdbError
from l10n_transdb.model import Pair, Request, Review, Translation
from l10n_transdb.workflow.processes import process_context, process_count, worker_pool

if TYPE_CHECKING:
    from l10n_transdb.engines.outside.connection import Connection

_LEAST_SLICE = 100
_WORTH_COLLECTING = 4000
_CHUNK = 50
"""How many messages go through the pipeline at once."""


class BatchTranslator(Protocol):
    def translate_batch(
        self, messages: Sequence[Sequence[Request]], trace: bool = False
    ) -> list[list[Translation]]: ...


EngineFactory = Callable[[str, Sequence[Pair]], BatchTranslator]
Result = list[list[Translation]] | TransdbError


@dataclass(frozen=True, slots=True)
class Batch:
    """One catalog's work."""

    language: str
    memory: Sequence[Pair]
    messages: Sequence[Sequence[Request]]
    """Each with its plural forms."""
    trace: bool = False


def translate_batches(
    batches: Sequence[Batch], factory: EngineFactory, jobs: int, advance: Callable[[int], None]
) -> Iterator[Result]:
    """The result of each batch, in order. With `jobs` 0, processes are used where that is quicker."""
    total = sum(len(batch.messages) for batch in batches)
    jobs = process_count(jobs, total, len({batch.language for batch in batches}))
    share = max(-(-total // jobs), _LEAST_SLICE)
    slices = [_slices(batch, max(round(len(batch.messages) / share), 1)) for batch in batches]
    jobs = min(jobs, sum(map(len, slices)))
    engines = _Engines(factory)
    if jobs > 1:
        return _in_processes(slices, engines, jobs, advance)
    return (engines.translate(batch, advance) for batch in batches)


def consult_batches(
    batches: Sequence[Batch], factory: EngineFactory, connection: "Connection", advance: Callable[[int], None]
) -> Iterator[Result]:
    """With an outside engine: in this process, which keeps its limit, and a catalog at once, to fill its requests."""
    engines, answered = _Engines(factory, chunk=sys.maxsize), 0

    def on_answer(step: int) -> None:
        nonlocal answered
        answered += step
        advance(step)

    connection.progress = on_answer
    for batch in batches:
        result = engines.translate(batch, lambda step: None)
        advance(max(len(batch.messages) - answered, 0))
        answered = 0
        yield result


def _slices(batch: Batch, count: int) -> list[Batch]:
    size = -(-len(batch.messages) // count)
    return [replace(batch, messages=batch.messages[at : at + size]) for at in range(0, len(batch.messages), size)]


class _Engines:
    """Keeps the last engine, with all that it has looked up, for the next batch of the same language and memory."""

    def __init__(self, factory: EngineFactory, chunk: int = _CHUNK) -> None:
        self._factory, self._chunk = factory, chunk
        self._last: tuple[str, Sequence[Pair], BatchTranslator] | None = None
        self._uncollected = 0

    def translate(self, batch: Batch, advance: Callable[[int], None]) -> Result:
        translations: list[list[Translation]] = []
        try:
            engine = self._engine_for(batch)
            for start in range(0, len(batch.messages), self._chunk):
                answers = engine.translate_batch(batch.messages[start : start + self._chunk], batch.trace)
                translations += answers if batch.trace else [list(map(_as_stored, forms)) for forms in answers]
                advance(len(answers))
        except TransdbError as error:
            advance(len(batch.messages) - len(translations))
            return error
        return translations

    def _engine_for(self, batch: Batch) -> BatchTranslator:
        if self._last is None or self._last[:2] != (batch.language, batch.memory):
            self._last = None
            # An engine's caches refer back to it, so only a collection frees it, which is slow.
            if self._uncollected > _WORTH_COLLECTING:
                self._uncollected = 0
                gc.collect()
            self._last = batch.language, batch.memory, self._factory(batch.language, batch.memory)
        self._uncollected += len(batch.messages) + len(batch.memory)
        return self._last[2]


def _as_stored(translation: Translation) -> Translation:
    """Without the details that no catalog holds, which would fill the memory."""
    return replace(translation, review=Review(translation.review.findings, translation.review.back), alternatives=())


def _in_processes(
    slices: list[list[Batch]], engines: _Engines, jobs: int, advance: Callable[[int], None]
) -> Iterator[Result]:
    from concurrent.futures import wait

    context = process_context()
    done, stopped, shown = context.Value("q", 0), context.RawValue("b", 0), 0
    with worker_pool(jobs, context, _start_worker, engines, done, stopped) as pool:
        try:
            pending = [[pool.submit(_translate_in_worker, each) for each in batch] for batch in slices]
            while pending:
                finished = not wait(pending[0], timeout=0.2).not_done
                step = done.get_obj().value - shown
                shown += step
                advance(step)
                if finished:
                    results = [future.result() for future in pending.pop(0)]
                    error = next((result for result in results if isinstance(result, TransdbError)), None)
                    yield error or [each for result in results if isinstance(result, list) for each in result]
        finally:
            stopped.value = 1


_shared: dict[str, Any] = {}


def _start_worker(engines: _Engines, done: object, stopped: object) -> None:
    import signal
    from multiprocessing import parent_process
    from threading import Thread

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    _shared.update(engines=engines, done=done, stopped=stopped)
    # Ctrl-C is for the parent, which then stops the workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=end_with_parent, daemon=True).start()


def _translate_in_worker(batch: Batch) -> Result:
    engines: _Engines = _shared["engines"]
    return engines.translate(batch, _count)


def _count(step: int) -> None:
    if _shared["stopped"].value:
        raise InterruptedError
    with _shared["done"].get_lock():
        _shared["done"].value += step
