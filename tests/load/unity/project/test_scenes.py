"""A project's scenes: which they are, and loading several together."""

import json

import pytest

from support.unity import File, guid_of, rgba


def scenes_read(project, *args):
    printed = project.urp.run("Game", "-o", "out/{path}.png", "--size", "8x8", "--no-trace", *args).stderr
    return sorted(path.stem for path in (project.urp.folder / "out").rglob("*.png")), printed


@pytest.fixture
def levels(project):
    """Three scenes. Returns a function that lists (name, enabled) in Build Settings."""
    project.flat_camera()
    for name in "ABC":
        project.asset(f"{name}.unity", project.scene)

    def listed(*entries):
        scenes = [{"enabled": on, "path": path, "guid": guid_of(guid or path)} for path, on, guid in entries]
        project.settings("EditorBuildSettings", m_Scenes=scenes)

    return listed


def test_build_settings_choose_the_scenes(project, levels):
    levels(("Assets/A.unity", 0, None), ("Assets/B.unity", 1, None), ("Assets/Old.unity", 1, "Assets/C.unity"))
    assert scenes_read(project) == (["B", "C"], "")
    assert scenes_read(project, "--all-scenes")[0] == ["A", "B", "C"]


def test_a_listed_scene_that_is_gone(project, levels):
    levels(("Assets/Gone.unity", 1, None), ("Assets/B.unity", 1, None))
    names, printed = scenes_read(project)
    line = project.line_of("ProjectSettings/EditorBuildSettings.asset", "Gone")
    assert names == ["B"] and f"EditorBuildSettings.asset:{line}:" in printed and "[missing-asset]" in printed


def test_added_scenes_keep_their_own_ids_and_the_first_ones_lighting(project):
    """Both files use the same fileIDs."""
    for name, scene, x in (("Home", project.scene, 1), ("Away", File(), 2)):
        scene.mesh(name, parent=scene.node("Holder", position=(x, 0, 0)))
        scene.add("RenderSettings", m_Fog=1, m_FogColor=rgba(0.2 * x, 0, 0))
        project.asset(f"{name}.unity", scene)
    project.scene.camera()
    converted = project.convert("--add", "Game/Assets/Away.unity")
    assert [(entry["name"], entry["position"][0]) for entry in converted["objects"]] == [("Home", 1), ("Away", 2)]
    assert converted["environment"]["fog"]["color"] == "#330000"


def test_paths_are_plain_from_within_the_project(project):
    project.flat_camera()
    project.scene.mesh("Box", materials=[project.flat("Red", 1, 0, 0)])
    project.save()
    project.write("Assets/Red.mat", "%YAML 1.1\n<<<<<<< ours\n")
    project.urp.folder = project.root
    (finding,) = json.loads(project.urp.run("check", ".", "--format", "json").stdout)
    assert finding["file"] == "Assets/Red.mat"


def test_inspect_lists_every_gap(project):
    project.flat_camera()
    for name in ("Smoke", "Sparks"):
        project.scene.component(project.scene.node(name), "ParticleSystemRenderer")
    printed = project.urp.run("inspect", project.save()).stdout
    assert "particle system (Smoke" in printed and "particle system (Sparks" in printed
