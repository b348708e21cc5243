"""Findings in Unity scenes: the Inspector's words, and the scripts that may overturn them."""

import json

import pytest

from support.unity import Project, ref


@pytest.fixture
def game(urp):
    """Two cameras that both clear, so that the first is wasted."""
    project = Project(urp)
    project.nodes = {name: project.scene.node(name) for name in ["Main", "UI", "Manager"]}
    project.scene.component(project.nodes["Main"], "Camera", m_Depth=0)
    project.scene.component(project.nodes["UI"], "Camera", m_Depth=1)
    project.scene.mesh("Cube", position=(0, 0, 3))
    return project


def attach(game, owner, body):
    guid = game.asset("Rig.cs", f"class Rig : MonoBehaviour {{\n    public Camera eye;\n    {body}\n}}\n")
    game.scene.component(game.nodes[owner], "MonoBehaviour", m_Enabled=1, m_Script=ref(11500000, guid))


def check(game, form="json", status=None):
    return game.urp.run("check", game.save(), "--strict", "--disable=not-reproduced", "--format", form, status=status)


def test_advice_is_in_the_inspectors_words(game):
    (finding,) = json.loads(check(game, status=1).stdout)
    assert (finding["id"], finding["path"]) == ("camera-overwritten", "Main")
    assert "Clear Flags to Depth only" in finding["message"]
    game.use_urp()
    assert "Render Type to Overlay" in json.loads(check(game).stdout)[-1]["message"]


@pytest.mark.parametrize(
    "owner, body",
    [
        ("Manager", "void Awake() { eye.enabled = false; }"),
        ("Manager", "void Awake() { eye.targetTexture = texture; }"),
        ("Main", "void OnRenderImage(RenderTexture a, RenderTexture b) {}"),
    ],
)
def test_a_script_that_may_overturn_a_finding_makes_it_a_note(game, owner, body):
    attach(game, owner, body)
    (finding,) = json.loads(check(game, status=0).stdout)
    assert (finding["id"], finding["severity"]) == ("camera-overwritten", "note")
    assert "Assets/Rig.cs:3 " in finding["message"]
    assert check(game, "github").stdout.startswith("::notice ")
    assert json.loads(check(game, "sarif").stdout)["runs"][0]["results"][0]["level"] == "note"


@pytest.mark.parametrize(
    "owner, body",
    [
        ("Main", "void Awake() { eye.fieldOfView = 30; eye.cullingMask = 1; } // eye.enabled = false;"),
        ("Manager", "void OnRenderImage(RenderTexture a, RenderTexture b) {}"),
        ("Manager", "void Awake() { gameObject.SetActive(false); }"),
    ],
)
def test_other_scripts_leave_the_warning(game, owner, body):
    attach(game, owner, body)
    game.asset("Unattached.cs", "class A { void B() { x.targetTexture = t; } }")
    assert [finding["severity"] for finding in json.loads(check(game, status=1).stdout)] == ["warning"]


def test_a_missing_script_fails_the_check_in_place_of_what_it_may_overturn(game):
    attach(game, "Manager", "")
    (game.root / "Assets" / "Rig.cs").unlink()
    missing, note = json.loads(check(game, status=1).stdout)
    assert (missing["id"], note["severity"]) == ("missing-asset", "note")
    assert note["message"].endswith("Assets/Rig.cs cannot be read")
