"""Faults of the project, each at the line and object that meets it."""

import json

import pytest

from support.unity import LFS_POINTER, SCRIPTS, File, builtin, guid_of, ref

GONE = "f" * 32


def findings(project):
    result = project.urp.run("check", project.save(), "--format", "json", status=None)
    return json.loads(result.stdout)


def only_finding(project):
    (finding,) = findings(project)
    return finding


def box_with(project, material):
    project.flat_camera()
    project.scene.mesh("Box", materials=[material], parent=project.scene.node("Shelf"))


def use_packages(project, *names):
    project.write("Packages/manifest.json", json.dumps({"dependencies": dict.fromkeys(names, "1.0.0")}))


def test_a_missing_asset_is_reported_at_its_reference(project):
    box_with(project, ref(2100000, GONE))
    finding = only_finding(project)
    assert (finding["id"], finding["file"], finding["path"]) == ("missing-asset", project.SCENE, "Shelf/Box")
    assert finding["line"] == project.line_of("Assets/Level.unity", GONE)


def test_a_reference_inside_a_prefab_is_reported_there(project):
    prefab = File()
    prefab.mesh("Wheel", materials=[project.flat("Red", 1, 0, 0)])
    (project.root / "Assets/Red.mat").unlink()
    project.flat_camera()
    project.scene.instance(project.asset("Car.prefab", prefab))
    finding = only_finding(project)
    assert (finding["id"], finding["file"], finding["path"]) == ("missing-asset", "Game/Assets/Car.prefab", "Wheel")
    assert "Assets/Red.mat is missing" in finding["message"]


def test_an_object_that_an_asset_lacks(project):
    box_with(project, ref(77, project.flat("Red", 1, 0, 0)["guid"]))
    assert "Red.mat has no object 77" in only_finding(project)["message"]


@pytest.mark.parametrize("name", ["Red.mat", "Red.mat.meta"])
def test_a_merge_conflict_is_reported_at_its_line(project, name):
    if name == "Red.mat":
        box_with(project, project.flat("Red", 1, 0, 0))
    else:
        name = "Red.png.meta"
        texture = project.image("Red.png", [[(255, 0, 0)]])
        box_with(project, project.material("Red", builtin(10752), textures={"_MainTex": texture}))
    file = project.root / "Assets" / name
    file.write_text(file.read_text() + "<<<<<<< HEAD\n  a: 1\n=======\n  a: 2\n>>>>>>> theirs\n")
    finding = only_finding(project)
    assert (finding["id"], finding["file"]) == ("broken-asset", f"Game/Assets/{name}")
    assert finding["line"] == project.line_of(f"Assets/{name}", "<<<<<<<")
    assert "merge conflict" in finding["message"]
    project.urp.run("check", project.SCENE, "--strict", "--disable", "not-reproduced", status=1)


def test_an_lfs_pointer_is_reported_at_its_reference(project):
    texture = ref(2800000, project.asset("Large.png", LFS_POINTER))
    box_with(project, project.material("Wall", builtin(10752), textures={"_MainTex": texture}))
    finding = only_finding(project)
    assert (finding["id"], finding["file"], finding["path"]) == ("broken-asset", "Game/Assets/Wall.mat", "Wall")
    assert "git lfs pull" in finding["message"]


def test_a_parent_that_is_not_in_the_file(project):
    project.flat_camera()
    project.scene.fields(project.scene.mesh("Box").transform)["m_Father"] = ref(999)
    finding = only_finding(project)
    assert (finding["id"], finding["path"]) == ("broken-asset", "Box")


def test_two_assets_with_one_guid(project):
    box_with(project, project.flat("Red", 1, 0, 0))
    project.write("Assets/Copy.mat.meta", (project.root / "Assets/Red.mat.meta").read_text())
    assert findings(project) == []  # a .meta file that was left behind is no rival
    project.write("Assets/Copy.mat", (project.root / "Assets/Red.mat").read_text())
    finding = only_finding(project)
    assert finding["id"] == "duplicate-guid" and "Assets/Copy.mat and Assets/Red.mat" in finding["message"]


def test_a_meta_file_in_another_letter_case(project):
    box_with(project, project.flat("Red", 1, 0, 0))
    (project.root / "Assets/Red.mat.meta").rename(project.root / "Assets/red.mat.meta")
    assert only_finding(project)["id"] == "path-case"
    assert tuple(project.render()[20, 20]) == (255, 0, 0)


@pytest.mark.parametrize(
    "packages, guid, expected",
    [
        (["com.unity.modules.ui", "com.unity.ugui", "com.unity.render-pipelines.universal"], GONE, "missing-asset"),
        (["com.example.art"], GONE, "not-reproduced"),
        (["com.unity.probuilder"], "8cb4d6fe" + "0" * 24, "not-reproduced"),
    ],
)
def test_a_package_that_is_not_on_disk_is_not_the_projects_fault(project, packages, guid, expected):
    use_packages(project, *packages)
    box_with(project, ref(2100000, guid))
    assert only_finding(project)["id"] == expected


@pytest.mark.parametrize(
    "folder",
    ["Library/PackageCache/com.example.art@1.0.0", "Packages/com.example.art", "Packages/com.example.art@1.0.0"],
)
def test_a_package_that_is_on_disk_excuses_nothing(project, folder):
    use_packages(project, "com.example.art")
    project.write(f"{folder}/package.json", "{}")
    box_with(project, ref(2100000, GONE))
    assert only_finding(project)["id"] == "missing-asset"


@pytest.mark.parametrize(
    "script, packages, missing",
    [
        (ref(11500000, guid_of("Assets/Player.cs")), [], False),
        (ref(11500000, SCRIPTS["own"]), ["com.unity.cinemachine"], True),
        (ref(11500000, SCRIPTS["own"]), ["com.unity.netcode.gameobjects"], False),
        (ref(11500000, "76c392e42b5098c458856cdf6ecaaaa1"), [], False),  # EventSystem
        (ref(0), ["com.example.art"], True),
    ],
)
def test_missing_scripts(project, script, packages, missing):
    use_packages(project, *packages)
    project.asset("Player.cs", "class Player {}")
    box_with(project, builtin(10303))
    project.scene.component(project.scene.node("Logic", m_IsActive=0), "MonoBehaviour", m_Script=script)
    assert [(finding["id"], finding["path"]) for finding in findings(project)] == [("missing-asset", "Logic")] * missing


def test_scripts_raise_nothing_in_a_copy_that_has_none(project):
    box_with(project, builtin(10303))
    project.scene.script(project.scene.node("Logic"), "own")
    assert findings(project) == []


@pytest.mark.parametrize(
    "fields, name",
    [
        ({"m_Script": ref(19102, "0000000000000000e000000000000000")}, "UI Document"),
        ({"m_Script": ref(11500000, "0777d029ed3dffa4692f417d4aba19ca")}, "Decal Projector"),
        (
            {
                "m_Script": ref(11500000, GONE),
                "m_EditorClassIdentifier": "Unity.RenderPipelines.Core.Runtime::UnityEngine.Rendering.ProbeVolume",
            },
            "ProbeVolume",
        ),
    ],
)
def test_components_of_unitys_packages_are_reported_by_name(project, fields, name):
    box_with(project, builtin(10303))
    project.scene.component(project.scene.node("Extra"), "MonoBehaviour", fields)
    finding = only_finding(project)
    assert finding["id"] == "not-reproduced" and name in finding["message"]
