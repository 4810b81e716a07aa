"""`review`: the page served on the loopback address, writing straight into the catalogs."""

import http.client
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import polib
import pytest

OPEN, DELETE, CLOSE = "Cannot open the file %(name)s", "Delete the folder", "Close the window"


def request(url, name="", body=None, **headers):
    parts = urlsplit(url)
    connection = http.client.HTTPConnection(parts.netloc, timeout=30)
    sent = {"Origin": f"http://{parts.netloc}"} if body is not None else {}
    sent = {key: value for key, value in (sent | headers).items() if value is not None}
    data = None if body is None else json.dumps(body).encode()
    connection.request("GET" if body is None else "POST", parts.path + name, data, sent)
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def edit(project, text, file="locale/es.po", page="one"):
    seen = {"file": file, "msgid": CLOSE, "state": "machine", "seen": [project.entry(CLOSE).msgstr]}
    return {"page": page, "decisions": [seen | {"action": "edit", "msgstr": [text]}]}


def saved(page):
    return page.until(lambda: page.texts("#saving") != ["Saving…"] and page.texts("#saving")[0])


def test_each_decision_goes_into_the_catalog_and_undoing_restores_its_bytes(page, project, serve):
    before = project.catalog.read_bytes()
    page.browser.get(serve("locale").url)
    assert not page.one("#download").is_displayed()
    page.edit("window", "Cierar")
    page.until(lambda: project.entry(CLOSE).msgstr == "Cierar")
    page.edit("window", "Cierra")
    page.search("folder")
    page.press("a")
    page.search("cannot open")
    page.press("r")
    assert saved(page) == "✓ All saved"
    results = [(each.msgstr, each.fuzzy) for each in map(project.entry, (CLOSE, OPEN))]
    assert (results, project.entry(DELETE).translated()) == ([("Cierra", False), ("", False)], True)
    page.press("uuuu")
    assert saved(page) == "✓ All saved"
    assert project.catalog.read_bytes() == before
    assert not page.one("#changed").is_displayed()


def test_typed_text_gets_the_real_checks_and_its_back_translation(page, project, serve):
    Path("terms.csv").write_text("source,target,forbidden\nfile,archivo,legajo\n")
    page.browser.get(serve("locale", glossary=Path("terms.csv")).url)
    page.search("cannot open")
    page.press("e")
    page.retype("No se puede borrar el legajo")
    page.until(lambda: "forbids 'legajo'" in "".join(page.texts(".findings li")))
    assert "lacks %(name)s" in page.texts(".findings")[0]
    assert "cannot" in page.texts(".faults .aside")[0]
    page.save()
    assert (page.decided(), page.typed()) == (0, "No se puede borrar el legajo")


def test_a_change_on_disk_is_noticed_and_neither_side_loses_text(page, project, serve):
    page.browser.get(serve("locale").url)
    catalog = polib.pofile(str(project.catalog))
    catalog.find(CLOSE).msgstr = "Cierre"
    catalog.save()
    page.edit("window", "Cierra")
    assert saved(page) == "1 not saved"
    assert "to 'Cierre'" in page.texts(".obstacle")[0]
    assert (project.entry(CLOSE).msgstr, page.typed()) == ("Cierre", "Cierra")
    page.until(page.one("#changed").is_displayed)
    page.one("#reload").click()
    page.until(lambda: "NowCierre" in page.texts(".aside"))
    page.one(".save").click()
    page.until(lambda: project.entry(CLOSE).msgstr == "Cierra")


def test_typed_text_is_kept_when_the_server_has_stopped(page, project, serve):
    server = serve("locale")
    page.browser.get(server.url)
    server.shutdown()
    server.server_close()
    page.edit("window", "Cierra")
    assert saved(page) == "1 not saved"
    assert page.one("#stopped").is_displayed()
    assert page.typed() == "Cierra"
    assert "Cierra" in page.browser.execute_script("return JSON.stringify(localStorage)")
    page.forget()
    page.open()
    assert {each["source"] for each in page.browser.get_log("browser")} == {"network"}


def test_the_main_flow_in_firefox(firefox_page, project, serve):
    page = firefox_page
    project.refresh()
    page.open()
    page.edit("window", "Cierra")
    page.search("cannot open")
    page.press("w")
    assert "Clusters and their words" in page.until(lambda: page.texts(".why summary"))
    page.press("e")
    page.retype("No se abre")
    assert page.texts(".faults p") == ["✕ Missing: %(name)s"]
    page.browser.refresh()
    assert (page.listed(), page.decided(), page.typed()) == ([OPEN], 1, "No se abre")
    page.one("textarea").send_keys(" %(name)s")
    page.one(".save").click()
    page.one("#clear").click()
    page.actions().double_click(page.one('[aria-label="%d file"] .reject')).perform()
    page.open()
    assert project.run("apply", page.download()).endswith(": 2 edited, 1 rejected\n")
    assert [project.entry(msgid).msgstr for msgid in (CLOSE, OPEN)] == ["Cierra", "No se abre %(name)s"]
    page.open()
    assert page.decided() == 0
    page.browser.get(serve("locale").url)
    page.edit("folder", "Borra")
    page.until(lambda: project.entry(DELETE).msgstr == "Borra")


def test_only_the_page_with_the_token_is_admitted(project, serve):
    server, before = serve("locale"), project.catalog.read_bytes()
    body, port = edit(project, "Cierra"), server.server_address[1]
    assert server.server_address[0] == "127.0.0.1"
    for url in (server.url.replace(server.token, "x" * len(server.token)), server.url.replace(f"{server.token}/", "")):
        assert request(url)[0] == request(url, "decide", body)[0] == 403
    assert request(server.url, Host=f"site.example:{port}")[0] == 403
    for origin in ("http://site.example", "null", None):
        assert request(server.url, "decide", body, Origin=origin)[0] == 403
    assert project.catalog.read_bytes() == before
    assert request(server.url, "decide", body) == (200, '{"causes": [""]}')


def test_it_writes_only_the_catalogs_that_it_shows(project, serve):
    others = [Path(shutil.copy(project.catalog, name)) for name in ("other.po", "../outside.po")]
    if os.name != "nt":
        Path("locale/link.po").symlink_to(others[1].resolve())
    server, before = serve("locale"), project.catalog.read_bytes()
    for name in ("other.po", "../outside.po", "outside.po", "locale/link.po", str(others[1].resolve())):
        status, answer = request(server.url, "decide", edit(project, "Cierra", name))
        assert (status, "is not one of the catalogs under review" in answer) == (400, True)
    assert [each.read_bytes() for each in others] == [before, before]


def test_malformed_requests_and_a_broken_catalog_get_their_cause(project, serve):
    server, body = serve("locale"), edit(project, "Cierra")
    assert request(server.url, "decide", [])[0] == request(server.url, "check", {"msgstr": 1})[0] == 400
    assert "must be one of" in request(server.url, "decide", {"decisions": [{}]})[1]
    assert "ends with a newline" in request(server.url, "decide", edit(project, "Cierra\n"))[1]
    project.write('\nmsgid "Open\n')
    assert "es.po:8: " in request(server.url, "decide", body)[1]
    assert "es.po:8: " in request(server.url)[1]


def test_one_page_neither_overwrites_nor_undoes_the_work_of_another(project, serve):
    server = serve("locale")
    first, second = edit(project, "Cierra"), edit(project, "Cierre", page="two")
    request(server.url, "decide", first)
    assert "changed after" in request(server.url, "decide", second)[1]
    second["decisions"][0]["withdrawn"] = True
    assert "changed on disk" in request(server.url, "decide", second)[1]
    assert project.entry(CLOSE).msgstr == "Cierra"


@pytest.mark.skipif(os.name == "nt", reason="it sends Ctrl-C as a signal")
def test_the_command_opens_the_projects_catalogs_and_stops_on_ctrl_c(project):
    Path("browser.py").write_text("import sys; print('opened', sys.argv[1])")
    environment = os.environ | {"BROWSER": f'"{sys.executable}" browser.py %s'}
    # A test run that was started in the background hands its children an ignored Ctrl-C.
    start = "import runpy, signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    start += "runpy.run_module('l10n_transdb', run_name='__main__')"
    command = [sys.executable, "-c", start, "review", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=environment) as child:
        try:
            url = child.stdout.readline().strip()
            assert child.stdout.readline() == f"opened {url}\n"
            assert "Salir" in request(url)[1]
        finally:
            child.send_signal(signal.SIGINT)
        assert "Reviewing 1 by people, 4 by machine" in child.communicate(timeout=30)[1]
    assert child.returncode == 0
