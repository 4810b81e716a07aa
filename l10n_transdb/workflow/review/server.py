"""Serves a review session on the loopback address, to the one browser that was given its token."""

import json
import os
import secrets
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import Any, TypeVar

from l10n_transdb.errors import InputError, TransdbError
from l10n_transdb.workflow.review.session import ReviewSession

USUAL_PORT = 8731
"""Tried first, because a browser keeps unsaved edits by port."""

_HOST = "127.0.0.1"
_MOST_BYTES = 64 * 2**20
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}

_T = TypeVar("_T")


class ReviewServer(ThreadingTCPServer):
    """Each connection has a thread, since browsers hold idle ones open. The session has a single one."""

    daemon_threads = True
    # On Windows this would let two servers share a port.
    allow_reuse_address = os.name != "nt"

    def __init__(self, session: ReviewSession, port: int) -> None:
        self.session, self.token = session, secrets.token_urlsafe(24)
        self._worker = ThreadPoolExecutor(1)
        super().__init__((_HOST, port), _Handler)
        self.hosts = [f"{name}:{self.server_address[1]}" for name in (_HOST, "localhost")]
        self.url = f"http://{self.hosts[0]}/{self.token}/"

    def call(self, work: Callable[..., _T], *arguments: object) -> _T:
        try:
            future = self._worker.submit(work, *arguments)
        except RuntimeError:  # A connection can outlive the server by a moment.
            raise ConnectionAbortedError from None
        return future.result()

    def server_close(self) -> None:
        """Lets a write that is under way finish."""
        super().server_close()
        self._worker.shutdown()

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), OSError):  # A browser may hang up at any time.
            super().handle_error(request, client_address)


def open_server(session: ReviewSession, port: int | None = None) -> ReviewServer:
    try:
        return ReviewServer(session, USUAL_PORT if port is None else port)
    except OSError as error:
        if port is None:
            return open_server(session, 0)
        raise InputError(f"cannot listen on port {port}: {error.strerror}") from None


class _Handler(BaseHTTPRequestHandler):
    server: ReviewServer
    timeout = 60

    def do_GET(self) -> None:
        if not self._is_admitted(needs_origin=False):
            return
        if self._name():
            self._fail(HTTPStatus.NOT_FOUND, "there is no such page")
            return
        try:
            self._send(HTTPStatus.OK, "text/html", self.server.call(self.server.session.page)[0])
        except TransdbError as error:
            self._send(HTTPStatus.CONFLICT, "text/plain", f"error: {error}".encode("utf-8", "backslashreplace"))

    def do_POST(self) -> None:
        if not self._is_admitted(needs_origin=True):
            return
        session, length = self.server.session, self.headers.get("Content-Length", "")
        action = {"check": session.check, "decide": session.decide, "changes": session.changes}.get(self._name())
        if action is None:
            self._fail(HTTPStatus.NOT_FOUND, "there is no such action")
            return
        try:
            if not 0 <= int(length) <= _MOST_BYTES:
                raise ValueError("the request is too large")
            request = json.loads(self.rfile.read(int(length)))
            if not isinstance(request, dict):
                raise ValueError("the request must be a JSON object")
            answer = self.server.call(action, request)
        except (ValueError, RecursionError, TransdbError) as error:
            self._fail(HTTPStatus.BAD_REQUEST, str(error))
        else:
            self._send(HTTPStatus.OK, "application/json", json.dumps(answer).encode())

    def _is_admitted(self, needs_origin: bool) -> bool:
        """Host stops a site that points its own name here; Origin, its scripts; the token, other local programs."""
        host, origin = self.headers.get("Host"), self.headers.get("Origin")
        prefix = f"/{self.server.token}/"
        if host not in self.server.hosts:
            cause = "the Host header is not this server's"
        elif origin != f"http://{host}" and (origin is not None or needs_origin):
            cause = "the request does not come from the review page"
        elif not secrets.compare_digest(self.path[: len(prefix)].encode(), prefix.encode()):
            cause = "open the address that `l10n-transdb review` printed"
        else:
            return True
        self._fail(HTTPStatus.FORBIDDEN, cause)
        return False

    def _name(self) -> str:
        return self.path.partition("?")[0].split("/", 2)[2]

    def _fail(self, status: HTTPStatus, cause: str) -> None:
        self._send(status, "application/json", json.dumps({"error": cause}).encode())

    def _send(self, status: HTTPStatus, kind: str, body: bytes) -> None:
        self.send_response(status)
        for name, value in {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": len(body), **_HEADERS}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *arguments: Any) -> None:
        """Nothing is logged: each path holds the token."""
