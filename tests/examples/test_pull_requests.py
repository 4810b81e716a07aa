"""The action's and the GitLab job's own scripts, against a local remote and a stand-in for `gh`."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

yaml = pytest.importorskip("yaml")
pytestmark = pytest.mark.skipif(
    os.name == "nt" or not (shutil.which("bash") and shutil.which("git")), reason="needs git and a POSIX shell"
)

ROOT = Path(__file__).resolve().parents[2]
ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
BRANCH = ACTION["inputs"]["branch"]["default"]
CATALOG = "locale/de/LC_MESSAGES/messages.po"
GH = """#!/bin/sh
case "$2" in
list) [ ! -s "$REQUEST" ] || echo 7 ;;
*) for last; do :; done; { echo "$@"; cat "$last"; } >"$REQUEST" ;;
esac
"""
HOOK = '#!/bin/sh\n[ -z "$GIT_PUSH_OPTION_0" ] || env | grep ^GIT_PUSH_OPTION_ >"$REQUEST"\n'


class Forge:
    def __init__(self, folder):
        self.folder, self.jobs = folder, 0
        self.remote, self.request = folder / "remote.git", folder / "request"
        path = os.pathsep.join(map(str, (folder, Path(sys.executable).parent, os.environ["PATH"])))
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("GIT")}
        self.environment |= {"PATH": path, "HOME": str(folder), "REQUEST": str(self.request)}
        self.shell(
            f"""git config --global user.name person; git config --global user.email person@example.invalid
            git config --global url.file://{self.remote}.insteadOf https://oauth2:token@forge.invalid/a/b.git
            git init -q --bare -b main remote.git; git -C remote.git config receive.advertisePushOptions true
            git clone -q remote.git work; cd work; git checkout -q -b main
            echo 'languages = ["de"]' >l10n-transdb.toml; echo '_("Open the file")' >app.py
            git add .; git commit -qm Start; git push -q origin main"""
        )
        for file, text in ((folder / "gh", GH), (self.remote / "hooks/post-receive", HOOK)):
            file.write_text(text)
            file.chmod(0o755)

    def shell(self, script, folder=".", **variables):
        command = ["bash", "-eo", "pipefail", "-c", script]
        done = subprocess.run(command, cwd=self.folder / folder, env=self.environment | variables, capture_output=True)
        assert done.returncode == 0, (done.stdout + done.stderr).decode()
        return done.stdout.decode().strip()

    def push(self, branch, script):
        self.shell(f"git fetch -q; git checkout -q -B edit origin/{branch}; {script}", "work")
        self.shell(f"git commit -qam Edit; git push -q origin edit:{branch}", "work")

    def proposed(self, what="rev-parse", file=""):
        return self.shell(f"git {what} {BRANCH}{file}", "remote.git")

    def checkout(self, depth=""):
        self.jobs += 1
        self.shell(f"git clone -q {depth} file://{self.remote} job{self.jobs}")
        return f"job{self.jobs}", self.shell("git rev-parse HEAD", f"job{self.jobs}")

    def github(self):
        job, commit = self.checkout("--depth 1")
        scratch = self.folder / f"{job}.tmp"
        scratch.mkdir()
        # In place of the step that installs it.
        (scratch / "l10n-transdb").symlink_to(Path(sys.executable).parents[1])
        runner = {"RUNNER_TEMP": str(scratch), "GITHUB_SHA": commit, "GITHUB_REF_NAME": "main"}
        runner |= {"GITHUB_OUTPUT": str(scratch / "output"), "GITHUB_STEP_SUMMARY": str(scratch / "summary")}
        context = {f"inputs.{name}": each["default"] for name, each in ACTION["inputs"].items()}
        context["steps.report.outputs.artifact-url"] = "https://forge.invalid/translation-report.html"
        for step in ACTION["runs"]["steps"]:
            if "run" in step and step["name"] != "Install":
                own = {
                    name: re.sub(r"\$\{\{ (\S+) }}", lambda m: context[m[1]], text)
                    for name, text in step["env"].items()
                }
                self.shell(step["run"], job, **runner, **own)
            if step.get("id") == "translate":
                context["steps.translate.outputs.status"] = (scratch / "output").read_text().strip().partition("=")[2]
        assert (scratch / "translation-report.html").is_file()

    def gitlab(self):
        job, commit = self.checkout()
        described = yaml.safe_load((ROOT / "examples/ci/gitlab-merge-request.yml").read_text())["translate"]
        runner = {"CI_SERVER_PROTOCOL": "https", "CI_SERVER_FQDN": "forge.invalid", "CI_PROJECT_PATH": "a/b"}
        runner |= {"CI_COMMIT_SHA": commit, "CI_COMMIT_BRANCH": "main", "CI_JOB_URL": "https://forge.invalid/job"}
        self.shell("\n".join(described["script"]), job, L10N_TRANSDB_TOKEN="token", **runner, **described["variables"])
        assert (self.folder / job / described["artifacts"]["paths"][0]).is_file()


@pytest.mark.parametrize(
    ("name", "opens", "updates"), [("github", "pr create", "pr edit 7"), ("gitlab", *["t.create"] * 2)]
)
def test_a_request_is_opened_then_updated_and_keeps_a_reviewers_work(tmp_path, name, opens, updates):
    forge = Forge(tmp_path)
    job = getattr(forge, name)
    job()
    assert forge.proposed("diff --name-only main").split() == [CATALOG, "locale/messages.pot"]
    for part in (opens, "messages.po</code> | 1 |", "translation-report.html)"):
        assert part in forge.request.read_text()
    first = forge.proposed()
    job()
    assert forge.proposed() == first

    forge.push(BRANCH, f"sed -i.old -e '/fuzzy/d' -e 's/^msgstr \"[A-Z].*/msgstr \"Datei aufmachen\"/' {CATALOG}")
    forge.push("main", "echo '_(\"Close the window\")' >>app.py")
    job()
    catalog = forge.proposed("show", f":{CATALOG}")
    assert ("Datei aufmachen" in catalog, "Close the window" in catalog) == (True, True)
    assert updates in forge.request.read_text()

    forge.push(BRANCH, "echo '# Theirs' >app.py")
    forge.push("main", "echo '# Ours' >app.py")
    last = forge.proposed()
    with pytest.raises(AssertionError, match="conflict with main"):
        job()
    assert forge.proposed() == last


@pytest.mark.skipif(not shutil.which("actionlint"), reason="actionlint is not installed")
def test_actionlint_passes(tmp_path):
    """It reads no action's steps and no GitLab job, so these are also given to it as workflows."""
    workflows = tmp_path / ".github/workflows"
    workflows.mkdir(parents=True)
    for name in (".git", ".l10n-transdb"):
        (tmp_path / name).mkdir()
    shutil.copy(ROOT / "action.yml", tmp_path / ".l10n-transdb")
    for file in (ROOT / "examples/ci").glob("github*.yml"):
        shutil.copy(file, workflows)
    script = yaml.safe_load((ROOT / "examples/ci/gitlab-merge-request.yml").read_text())["translate"]["script"]
    jobs = {"action": ACTION["runs"]["steps"], "gitlab": [{"run": "\n".join(script)}]}
    workflow = {
        "on": {"workflow_call": {"inputs": {name: {"type": "string"} for name in ACTION["inputs"]}}},
        "jobs": {name: {"runs-on": "ubuntu-latest", "steps": steps} for name, steps in jobs.items()},
    }
    (workflows / "steps.yml").write_text(yaml.safe_dump(workflow))
    done = subprocess.run(["actionlint"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
