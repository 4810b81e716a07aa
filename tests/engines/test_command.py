"""The `command` engine, and through it what holds for every outside engine."""

import json
import shlex
import sys

import pytest
from click.testing import CliRunner

from l10n_transdb.cli.main import main

PROGRAM = """\
import json, sys
table, asked = json.loads({table!r}), [json.loads(line) for line in sys.stdin]
with open("asked.log", "a") as log:
    log.writelines(json.dumps(each) + "\\n" for each in asked)
for each in reversed(asked):
    texts = table.get(each["source"], [""])
    print(json.dumps({{"id": each["id"], "text": texts[-1 if "refused" in each else 0]}}))
{ending}
"""


@pytest.fixture
def program(project):
    def write(table, ending=""):
        table = {source: [texts] if isinstance(texts, str) else texts for source, texts in table.items()}
        path = project.folder / "my engine.py"
        path.write_text(PROGRAM.format(table=json.dumps(table), ending=ending))
        return "--engine", "command", "--engine-command", shlex.join([sys.executable, str(path)])

    return write


def asked(project):
    path = project.folder / "asked.log"
    return [json.loads(line) for line in path.read_text().splitlines()] if path.exists() else []


def test_answers_in_any_order_fill_the_catalog(project, program):
    project.write({"msgid": "_Open the file", "msgctxt": "menu"}, "Close the window\n", "Save the image")
    project.run(*program({"_Open the file": "Datei öffnen", "Close the window\n": "Fenster schließen"}))
    assert [(each["source"], each["context"], each["language"]) for each in asked(project)] == [
        ("_Open the file", "menu", "de"),
        ("Close the window\n", None, "de"),
        ("Save the image", None, "de"),
    ]
    assert project.origins == ["command", "command", "cluster"]
    assert ("_" in project.entries[0].msgstr, project.entries[1].msgstr) == (True, "Fenster schließen\n")


def test_what_a_person_translated_is_never_sent(project, program):
    project.write("Open the file", "%d%%")
    (project.folder / "other").mkdir()
    (project.folder / "other" / "de.po").write_text('msgid "Open the file"\nmsgstr "Datei aufmachen"\n')
    project.run("other", *program({"Open the file": "Datei öffnen"}))
    assert (asked(project), project.entries[0].msgstr) == ([], "Datei aufmachen")


def test_placeholders_joined_by_a_letter_are_not_sent(project, program):
    project.write("%dx%d")
    project.run(*program({"%dx%d": "%d mal %d"}))
    assert (asked(project), project.entries[0].msgstr) == ([], "%dx%d")


def test_a_failing_answer_is_asked_again_with_the_finding(project, program):
    project.write("Do not delete %s")
    project.run(*program({"Do not delete %s": ["Nicht löschen", "%s nicht löschen"]}))
    assert "%s" in asked(project)[1]["refused"]["because"]
    assert (project.entries[0].msgstr, project.origins) == ("%s nicht löschen", ["command"])


@pytest.mark.parametrize(
    ("source", "answer"),
    [
        ("Do not delete the file", "Die Datei löschen"),
        ("Delete <b>the file</b>", "b>Die Datei/b> löschen"),
        ("Run the program with --force", "Das Programm mit --Gewalt ausführen"),
        ("Open the selected file", "Open the selected file. I hope this helps!"),
        ("Open the folder", "Verzeichnis öffnen"),
    ],
)
def test_one_that_fails_twice_gives_way_to_the_offline_draft(project, program, source, answer):
    (project.folder / "terms.csv").write_text("source,target\nfolder,Ordner\n")
    project.write(source)
    project.run(*program({source: answer}), "--glossary", "terms.csv")
    assert (len(asked(project)), project.origins) == (2, ["cluster"])
    assert "not taken from command: " in project.notes()


def test_a_language_without_a_pack_is_served_but_not_trusted(project, program):
    project.write("Open the file", "Close %s", language="fi")
    engine = program({"Open the file": "Avaa tiedosto", "Close %s": "Sulje"})
    project.run(*engine, "--accept-above", "0.71")
    filled, empty = project.entries
    assert (filled.msgstr, filled.fuzzy, empty.msgstr) == ("Avaa tiedosto", True, "")
    assert "not read back" in project.notes(0) and "command: " in project.notes(1)
    before = project.path.read_bytes()
    project.run(*engine)
    project.run("--check", *engine)
    assert (len(asked(project)), project.path.read_bytes()) == (3, before)


def test_an_entry_that_was_left_empty_offline_is_sent(project, program):
    project.write("zorple frobnitz")
    project.run()
    project.run(*program({}))
    assert [each["source"] for each in asked(project)] == ["zorple frobnitz"]


def test_only_what_the_offline_engine_is_less_sure_of_is_sent(project, program):
    project.write("Cancel", "Whether the zorple should keep track of what was left out")
    project.run(*program({}), "--engine-below", "0.8")
    assert [each["source"][:7] for each in asked(project)] == ["Whether"]


def test_a_dry_run_says_what_would_be_sent_and_does_nothing(project, program):
    project.write("Open the file", "Close\nit")
    before = project.path.read_bytes()
    result = project.run(*program({}), "--dry-run")
    assert result.stdout == "de\tOpen the file\nde\tClose\\nit\n"
    assert "would send 2 messages, 21 characters" in result.stderr
    assert (asked(project), project.path.read_bytes()) == ([], before)


def test_the_limit_caps_what_is_sent(project, program):
    project.write("Open the file", "Close the window")
    said = project.run(*program({"Open the file": "Datei öffnen"}), "--engine-limit", "20").stderr
    assert (len(asked(project)), project.origins, "holds back 1" in said) == (1, ["command", "cluster"], True)


def test_an_edited_program_is_asked_again(project, program):
    project.write("Open the file")
    for text in ("Datei öffnen", "Datei öffnen", "Öffne die Datei"):
        project.run(*program({"Open the file": text}), "--refresh")
    assert (len(asked(project)), project.entries[0].msgstr) == (2, "Öffne die Datei")


@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        ("sys.exit('out of memory')", "exited with status 1: out of memory"),
        ("print('Done!')", "line 3 of the output"),
        ("sys.stdout.flush(); __import__('time').sleep(60)", "gave no answer for 2 s"),
    ],
)
def test_a_failing_program_loses_nothing(project, program, ending, cause):
    project.write("Open the file", "Close the window")
    said = project.run(*program({"Open the file": "Datei öffnen"}, ending), "--engine-timeout", "2", status=2).stderr
    assert (project.origins, cause in said) == (["command", "cluster"], True)


def test_a_missing_program_is_named(project):
    project.write("Open the file")
    said = project.run("--engine", "command", "--engine-command", "no-such-engine --x", status=2).stderr
    assert (project.origins, "cannot start no-such-engine" in said) == (["cluster"], True)


def test_the_environment_names_an_engine_for_say(program):
    *_, command = program({"Open the file": "Öffne die Datei"})
    variables = {"L10N_TRANSDB_ENGINE": "command", "L10N_TRANSDB_ENGINE_COMMAND": command}
    assert CliRunner().invoke(main, ["say", "Open the file", "--to", "de"], env=variables).stdout == "Öffne die Datei\n"


@pytest.mark.parametrize("setting", ["engine", "engine-url", "engine_command"])
def test_a_cloned_project_cannot_name_one(project, setting):
    (project.folder / "pyproject.toml").write_text(f'[tool.l10n-transdb]\n{setting} = "command"\n')
    project.write("Open the file")
    assert "pyproject.toml:2" in project.run(status=2).stderr


def test_an_option_without_its_engine_is_refused(project):
    project.write("Open the file")
    assert "--engine-below needs --engine" in project.run("--engine-below", "0.5", status=2).stderr
