import pytest

from l10n_transdb.engines.outside.deepl import FREE_HOST, PAID_HOST, host_for

GERMAN = {
    'Delete <g0>the file</g0> <x i="2">%s</x> &amp; quit': '<g0>Die Datei</g0> <x i="2">%s</x> löschen &amp; beenden',
    "Open the file": "Datei öffnen",
    '<x i="0">1</x> file': '<x i="0">1</x> Datei',
    '<x i="0">2</x> files': '<x i="0">2</x> Dateien',
}


def translating(body):
    return {"translations": [{"text": GERMAN.get(text, "")} for text in body["text"]]}


@pytest.fixture(autouse=True)
def _key(project, monkeypatch):
    monkeypatch.setenv("DEEPL_AUTH_KEY", "0123456789:fx")


def test_parts_travel_as_tags_and_each_context_apart(project, serve):
    server = serve(translating)
    project.write(
        "Delete <b>the file</b> %s & quit",
        {"msgid": "_Open the file", "msgctxt": "menu"},
        {"msgid": "%d file", "msgid_plural": "%d files", "msgstr_plural": {0: "", 1: ""}, "flags": ["c-format"]},
    )
    project.run("--engine", "deepl", "--engine-url", server.url, "--register", "plain")
    first, second = server.seen
    assert (first["path"], first["headers"]["Authorization"]) == ("/v2/translate", "DeepL-Auth-Key 0123456789:fx")
    settings = [
        first["body"].get(name) for name in ("target_lang", "tag_handling", "ignore_tags", "formality", "context")
    ]
    assert settings == ["DE", "xml", ["x"], "prefer_less", None]
    assert second["body"]["context"] == "menu"
    tagged, menu, plural = project.entries
    assert tagged.msgstr == "<b>Die Datei</b> %s löschen & beenden"
    assert (menu.msgstr.replace("_", ""), menu.msgstr.count("_")) == ("Datei öffnen", 1)
    assert (plural.msgstr_plural, project.origins) == ({0: "%d Datei", 1: "%d Dateien"}, ["deepl"] * 3)


def test_no_request_is_over_the_limits(project, serve):
    server = serve(translating)
    project.write(*(f"Zz{n} " + "é" * 4000 for n in range(25)), *(f"Zz {n}" for n in range(60)), language="fi")
    project.run("--engine", "deepl", "--engine-url", server.url)
    assert max(request["size"] for request in server.seen) <= 128 * 1024
    counts = [len(request["body"]["text"]) for request in server.seen]
    assert (max(counts), sum(counts)) == (50, 85)


def test_a_spent_quota_ends_the_asking(project, serve):
    server = serve(lambda body: (456, {"message": "Quota exceeded"}))
    project.write(*({"msgid": "Open the file", "msgctxt": str(number)} for number in range(9)))
    said = project.run("--engine", "deepl", "--engine-url", server.url, status=2).output
    assert (len(server.seen), "quota is spent" in said, project.origins) == (1, True, ["cluster"] * 9)


def test_a_lost_tag_never_reaches_the_catalog(project, serve):
    server = serve(lambda body: {"translations": [{"text": "Die Datei öffnen"}]})
    project.write("Open the file %s")
    project.run("--engine", "deepl", "--engine-url", server.url)
    assert (project.origins, "deepl: the translation loses %s" in project.notes()) == (["cluster"], True)


def test_free_keys_have_a_host_of_their_own():
    assert (host_for("abc:fx"), host_for("abc")) == (FREE_HOST, PAID_HOST)
