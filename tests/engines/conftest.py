import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import polib
import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main
from l10n_transdb.engines.outside import web

PLURALS = {"de": "nplurals=2; plural=n != 1;", "fi": "nplurals=2; plural=n != 1;"}


class Project:
    """A folder with one catalog, and the command run on it."""

    def __init__(self, folder):
        self.folder, self.path = folder, None

    def write(self, *messages, language="de"):
        catalog = polib.POFile(wrapwidth=0)
        catalog.metadata = {"Language": language, "Content-Type": "text/plain; charset=UTF-8"}
        catalog.metadata["Plural-Forms"] = PLURALS[language]
        catalog.extend(polib.POEntry(**({"msgid": each} if isinstance(each, str) else each)) for each in messages)
        self.path = self.folder / f"{language}.po"
        catalog.save(str(self.path))

    def run(self, *arguments, command="translate", status=0):
        result = CliRunner().invoke(main, [command, str(self.path), *map(str, arguments)], catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    @property
    def entries(self):
        return polib.pofile(str(self.path))

    @property
    def origins(self):
        return [entry.tcomment.partition("origin=")[2].partition(" ")[0] for entry in self.entries]

    def notes(self, place=0):
        return " ".join(line.split(": ", 2)[-1] for line in self.entries[place].tcomment.splitlines())

    def confidence(self, place=0):
        return float(self.entries[place].tcomment.partition("confidence=")[2][:4])


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(web, "FIRST_PAUSE", 0.001)
    monkeypatch.setattr("l10n_transdb.engines.outside.answers.cache_folder", lambda: tmp_path / "cache")
    for name in ("L10N_TRANSDB_ENGINE", "L10N_TRANSDB_ENGINE_KEY", "OPENAI_API_KEY", "DEEPL_AUTH_KEY", "DEEPL_API_KEY"):
        monkeypatch.delenv(name, raising=False)
    return Project(tmp_path)


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        data = self.rfile.read(int(self.headers["Content-Length"]))
        body = json.loads(data)
        self.server.seen.append({"path": self.path, "headers": self.headers, "body": body, "size": len(data)})
        answer = self.server.answer(body)
        status, payload, *headers = answer if isinstance(answer, tuple) else (200, answer)
        payload = payload if isinstance(payload, bytes) else json.dumps(payload).encode()
        self.send_response(status)
        for name, value in {"Content-Length": len(payload), **dict(*headers)}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(payload)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def serve():
    """Starts a server on the loopback address. `answer` gives a body, or a status, a body and perhaps headers."""
    servers = []

    def start(answer):
        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        server.answer, server.seen, server.url = answer, [], f"http://127.0.0.1:{server.server_port}"
        server.handle_error = lambda *arguments: None
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()
