"""Runs the shell steps of the GitHub Action and the GitLab template on a local git repository."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support.program import BINARY, ROOT
from support.samples import needs

yaml = pytest.importorskip("yaml")
pytestmark = needs("git")

SCENE = "Game/Assets/Scenes/Courtyard.unity"
BROKEN, MENDED = "m_Cameras: []", "m_Cameras: [{fileID: 110}]"


def git(folder, *args):
    command = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", *map(str, args)]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout.strip()


def commit(folder):
    git(folder, "add", "-A")
    git(folder, "commit", "-m", "change")
    return git(folder, "rev-parse", "HEAD")


def pull_request(folder, before, after):
    """A shallow clone, as a job gets, of a change to the example's camera stack; and its base."""
    origin = folder / "origin"
    shutil.copytree(ROOT / "examples/Courtyard", origin / "Game")
    git(origin, "init")
    text = (origin / SCENE).read_text()
    (origin / SCENE).write_text(text.replace(BROKEN, before))
    base = commit(origin)
    (origin / SCENE).write_text(text.replace(BROKEN, after))
    commit(origin)
    git(folder, "clone", "--depth", 1, origin.as_uri(), "checkout")
    return folder / "checkout", base


def shell(script, folder, **variables):
    env = {**os.environ, "PATH": f"{BINARY.parent}:{os.environ['PATH']}"}
    env.update({name: str(value) for name, value in variables.items()})
    return subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script], cwd=folder, env=env, capture_output=True, text=True, timeout=300
    )


def run_action(checkout, **given):
    """The result of the last step that ran."""
    action = yaml.safe_load((ROOT / "action.yml").read_text())
    inputs = {name: given.get(name.replace("-", "_"), spec["default"]) for name, spec in action["inputs"].items()}
    runner = checkout.parent
    for step in action["runs"]["steps"]:
        if "run" not in step:
            continue
        assert "${{" not in step["run"], "an input pasted into a script could inject commands"
        env = {
            name: re.sub(r"\$\{\{ inputs\.([\w-]+) }}", lambda match: inputs[match[1]], value)
            for name, value in step.get("env", {}).items()
        }
        result = shell(
            step["run"],
            checkout,
            **env,
            HOME=runner,
            GITHUB_ACTION_PATH=ROOT,
            GITHUB_OUTPUT=runner / "outputs",
            GITHUB_STEP_SUMMARY=runner / "page.md",
            RUNNER_TEMP=runner,
        )
        if result.returncode != 0:
            break
    return result


def test_the_action_annotates_a_new_finding_and_fails(tmp_path):
    checkout, base = pull_request(tmp_path, MENDED, BROKEN)
    result = run_action(checkout, project="Game", base=base, options="--size 64x36")
    assert result.returncode == 1, result.stderr
    assert re.search(rf"^::warning file={SCENE},line=\d+,.*title=overlay-not-stacked", result.stdout, re.M)
    assert re.fullmatch(r"key=[0-9a-f]{16}\n", (tmp_path / "outputs").read_text())
    assert "Hands Camera" in (tmp_path / "page.md").read_text()
    assert (tmp_path / "urprender-review/changes.html").read_text().count("data:image/png") >= 3
    assert git(checkout, "status", "--porcelain") == "" and len(git(checkout, "worktree", "list").splitlines()) == 1


def test_a_change_fails_the_action_only_when_asked_to(tmp_path):
    checkout, base = pull_request(tmp_path, BROKEN, MENDED)
    inputs = {"project": "Game", "base": base, "options": "--size 64x36"}
    assert run_action(checkout, **inputs).returncode == 0
    assert run_action(checkout, **inputs, fail_on_change="true").returncode == 1
    assert run_action(checkout, project="Game", base="", fail_on_change="true").returncode == 0
    assert not (tmp_path / "urprender-review/changes.html").exists()
    assert run_action(checkout, project="Game", base="0" * 40).returncode > 1
    assert "check" in (tmp_path / "urprender-review/summary.md").read_text()


def test_the_gitlab_job_leaves_the_artifacts_that_it_names(tmp_path):
    checkout, base = pull_request(tmp_path, MENDED, BROKEN)
    tool = tmp_path / "tool"
    shutil.copytree(ROOT / "integrations", tool / "integrations")
    git(tool, "init")
    commit(tool)
    job = yaml.safe_load((ROOT / "integrations/gitlab-ci.yml").read_text())["urprender"]
    result = shell(
        "\n".join(job["before_script"] + job["script"]),
        checkout,
        TMPDIR=tmp_path,
        CI_PROJECT_DIR=checkout,
        CI_MERGE_REQUEST_DIFF_BASE_SHA=base,
        URPRENDER_GIT_URL=tool.as_uri(),
        URPRENDER_PROJECT="Game",
        URPRENDER_OPTIONS="--size 64x36",
    )
    assert result.returncode == 1, result.stderr
    cases = ElementTree.parse(checkout / job["artifacts"]["reports"]["junit"]).findall(".//testcase")
    assert {Path(case.get("name")).stem: case.find("failure") is not None for case in cases} == {
        "Title": False,
        "Courtyard": True,
    }
    assert (checkout / job["artifacts"]["paths"][0] / "changes.html").exists()
    assert any((checkout / job["cache"]["paths"][0]).iterdir())


@pytest.mark.skipif(bool(shutil.which("urprender")), reason="an installed urprender is used as it is")
def test_the_package_is_built_once_for_each_version_of_the_source(tmp_path):
    """The package's build and apt-get are stand-ins that log their calls."""
    shutil.copytree(ROOT / "integrations", tmp_path / "integrations")
    stand_ins = {
        "scripts/package": "echo built >>log; echo package >made.deb; echo made.deb",
        "bin/apt-get": 'if [ "$1" = install ]; then cat "$4" >>log; fi',
        "bin/sudo": '"$@"',
        **{name: "" for name in ["CMakeLists.txt", "cmake/a", "include/a", "src/a"]},
    }
    for name, script in stand_ins.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    script = "integrations/install cache; integrations/install cache; echo >>src/a; integrations/install cache"
    assert shell(script, tmp_path, PATH=f"{tmp_path}/bin:/usr/bin:/bin").returncode == 0
    assert (tmp_path / "log").read_text().split() == ["built", "package", "package", "built", "package"]
    assert len(list((tmp_path / "cache").iterdir())) == 1
