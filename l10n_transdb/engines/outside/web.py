"""Posting JSON to a service: a few requests at a time, with timeouts and patience."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from email.utils import parsedate_to_datetime
from ipaddress import ip_address
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import Any, TypeVar

import httpx

from l10n_transdb.engines.outside.secrets import quotable
from l10n_transdb.errors import EngineError, InputError

AT_ONCE = 4
FIRST_PAUSE = 0.5
_TRIES = 4
_LONGEST_PAUSE = 120.0
_CONNECT_SECONDS = 15.0
_MOST_FAILED_BATCHES = 3
_SPENT = ("insufficient_quota", "billing_hard_limit_reached")
Batch = TypeVar("Batch")
Result = TypeVar("Result")


class BatchError(EngineError):
    """One request failed, and others may not. `status` is 0 if no answer came."""

    def __init__(self, cause: str, status: int = 0, body: str = "") -> None:
        super().__init__(cause)
        self.status, self.body = status, body.lower()


class Endpoint:
    def __init__(self, url: str, headers: Mapping[str, str], timeout: float) -> None:
        try:
            self._url = httpx.URL(url)
        except httpx.InvalidURL:
            self._url = httpx.URL()
        if self._url.scheme not in ("http", "https") or not self._url.host:
            raise InputError(f"the engine's address must start with http:// or https://, unlike {quotable(url)}")
        # A redirect is never followed, so the key goes to no other host.
        self._client = httpx.Client(
            headers=headers,
            timeout=httpx.Timeout(timeout, connect=min(timeout, _CONNECT_SECONDS)),
            follow_redirects=False,
            trust_env=not _is_local(self._url.host),
        )
        self._stopped = Event()

    def post(self, body: object, is_final: Callable[[BatchError], bool] = lambda error: False) -> Any:
        """The JSON answer. `is_final` tells a server's error that asking again would not mend."""
        for done in range(_TRIES):
            pause = FIRST_PAUSE * 2**done
            try:
                response = self._client.post(self._url, json=body)
            except httpx.HTTPError as fault:
                cause = "did not answer in time" if isinstance(fault, httpx.TimeoutException) else "cannot be reached"
                error = BatchError(f"{quotable(str(self._url))} {cause} ({quotable(str(fault)) or 'no cause given'})")
            else:
                if response.is_success:
                    return _json(response)
                error = _error_of(response)
                if is_final(error) or (error.status < 500 and error.status not in (408, 429)):
                    raise error
                pause = max(pause, _retry_after(response))
                if pause > _LONGEST_PAUSE:
                    raise EngineError(f"the service asks for a pause of {pause:.0f} s: {error.cause}")
            if done + 1 == _TRIES or self._stopped.wait(pause):
                break
        raise error

    def each(
        self, batches: Sequence[Batch], ask: Callable[[Batch], Iterable[Result]]
    ) -> Iterator[Result | EngineError]:
        """The results of all batches as they come. Those under way at a failure are paid for, so awaited."""
        self._stopped.clear()
        # The first goes alone, so that a bad key costs one request and the others learn what the server takes.
        yield from self._together(batches[:1], ask)
        yield from self._together(batches[1:], ask)

    def _together(
        self, batches: Sequence[Batch], ask: Callable[[Batch], Iterable[Result]]
    ) -> Iterator[Result | EngineError]:
        waiting: SimpleQueue[Batch] = SimpleQueue()
        results: SimpleQueue[Result | Exception | None] = SimpleQueue()
        for batch in batches:
            waiting.put(batch)

        def work() -> None:
            with suppress(Empty):
                while not self._stopped.is_set():
                    batch = waiting.get_nowait()
                    try:
                        for result in ask(batch):
                            results.put(result)
                    except Exception as error:
                        if not isinstance(error, BatchError):
                            self._stopped.set()
                        results.put(error)
            results.put(None)

        working, failed = min(AT_ONCE, len(batches)), 0
        fatal: Exception | None = None
        for _ in range(working):
            # As daemons, so that Ctrl-C need not wait for a slow server.
            Thread(target=work, daemon=True).start()
        try:
            while working:
                result = results.get()
                if result is None:
                    working -= 1
                elif not isinstance(result, Exception):
                    failed = 0
                    yield result
                elif isinstance(result, BatchError) and (failed := failed + 1) < _MOST_FAILED_BATCHES:
                    yield result
                else:
                    fatal = fatal or result
                    self._stopped.set()
        finally:
            if working:
                self._stopped.set()
        if fatal:
            raise fatal


def _is_local(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _json(response: httpx.Response) -> Any:
    try:
        return response.json()
    except ValueError:
        raise BatchError(f"the answer is not JSON: {quotable(response.text, 80)}", response.status_code) from None


def _error_of(response: httpx.Response) -> BatchError:
    """Raises what no later request could escape."""
    status, said = response.status_code, _words_of(response)
    if 300 <= status < 400:
        place = quotable(response.headers.get("location", "another address"))
        raise EngineError(f"the service redirects to {place}, which is not followed; name it with --engine-url")
    if status in (401, 403):
        # A service may quote part of the key here.
        raise EngineError(f"the service refused the key (HTTP {status})")
    if status in (402, 456) or any(sign in response.text for sign in _SPENT):
        raise EngineError(f"the quota is spent (HTTP {status})")
    if status in (404, 405):
        raise EngineError(f"the service has no such address or model (HTTP {status}: {said})")
    return BatchError(f"the service answered HTTP {status}: {said}", status, response.text)


def _words_of(response: httpx.Response) -> str:
    try:
        said = response.json()
    except ValueError:
        said = response.text
    while isinstance(said, dict) and (inner := said.get("error") or said.get("message")):
        said = inner
    return quotable(str(said)) or response.reason_phrase


def _retry_after(response: httpx.Response) -> float:
    stated = response.headers.get("retry-after", "")
    with suppress(ValueError):
        return float(stated)
    with suppress(ValueError):
        return float(parsedate_to_datetime(stated).timestamp() - time.time())
    return 0.0
