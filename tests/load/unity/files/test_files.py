"""The text format, finding assets, and what happens when they are not there."""

import json

import pytest

from support.unity import CUBE, LFS_POINTER, File, builtin, material, ref, rgba, single

CAMERA = """%YAML 1.1
%TAG !u! tag:unity3d.com,2011:
--- !u!1 &-9223372036854775807
GameObject:
  m_Name: NAME
--- !u!20 &9223372036854775807
Camera:
  m_GameObject: {fileID: -9223372036854775807,
    type: 0}
  far clip plane: Infinity
  m_Depth: -0
"""


@pytest.mark.parametrize(
    "written, name",
    [
        ("No", "No"),
        ("007", "007"),
        ("two\n    lines", "two lines"),
        ("'it''s: here'", "it's: here"),
        ('"\\u76F8\\u673A"', "相机"),
        ('"\\uD83C\\uDFA5 \\\\uD83C"', "🎥 \\uD83C"),
    ],
)
def test_scalars_stay_text(project, written, name):
    project.scene = CAMERA.replace("NAME", written)
    assert list(project.named("cameras")) == [name]


def test_an_empty_key(project):
    project.scene = CAMERA.replace("  m_Depth: -0", "  symbols:\n    : A\n  list:\n  - : B\n  m_Depth: 7")
    assert project.named("cameras")["NAME"]["priority"] == 7


def test_byte_order_mark_and_crlf(project):
    project.scene = "\ufeff" + CAMERA.replace("\n", "\r\n")
    assert project.named("cameras")["NAME"]["far"] >= 1e6


@pytest.mark.parametrize(
    "contents, advice",
    [
        (LFS_POINTER, "git lfs pull"),
        (bytes(8) + b"\0\0\0\x16" + bytes(40), "damaged or cut short"),
        ("", "no Unity objects"),
        (CAMERA[: CAMERA.index("type: 0")], "[syntax]"),
        (CAMERA + "--- !u!4 &\n", "Level.unity:12:1: error: malformed object header"),
        (CAMERA + "<<<<<<< HEAD\n  m_HDR: 1\n=======\n", "merge conflict"),
        (CAMERA + "  deep: " + "[" * 300 + "]" * 300, "[limit]"),
    ],
)
def test_a_bad_scene_says_what_to_do(project, contents, advice):
    project.asset("Level.unity", contents)
    assert advice in project.refusal(path=project.SCENE)


PARTICLES = "--- !u!198 &7\nParticleSystem:\n  looping: 1\n  InitialModule:\n    startColor: {r: 1, g: 1}\n"


def test_lines_are_counted_past_a_particle_system(project):
    project.asset("Level.unity", CAMERA + PARTICLES + "--- !u!4 &\n")
    assert "Level.unity:17:1: error: malformed object header" in project.refusal(path=project.SCENE)


def test_a_file_cut_inside_a_particle_system_is_refused(project):
    project.asset("Level.unity", CAMERA + PARTICLES[:-5])
    assert "cut short" in project.refusal(path=project.SCENE)


def test_parents_that_loop_are_refused(project):
    first = project.scene.node("A")
    second = project.scene.node("B", first)
    project.scene.fields(first.transform)["m_Father"] = ref(second.transform)
    assert "[cycle]" in project.refusal()


def red_material():
    return single("Material", 2100000, **material("Red", builtin(46), colors={"_Color": rgba(1, 0, 0)}))


@pytest.mark.parametrize(
    "folder, found",
    [
        ("Assets/Deep/Er", True),
        ("Packages/com.example.art", True),
        ("Library/PackageCache/com.example.art@1.0.0", True),
        ("../Local/art", True),
        ("Assets/Samples~", False),
        ("Assets/.hidden", False),
        ("Library/Other", False),
    ],
)
def test_where_assets_are_looked_for(project, folder, found):
    project.write("Packages/manifest.json", '{"dependencies": {"art": "file:../../Local/art"}}')
    project.scene.camera()
    project.scene.mesh("Box", materials=[ref(2100000, project.asset("Red.mat", red_material(), folder))])
    assert list(project.named("materials")) == ["Red" if found else "Missing material"]


def test_linked_folders_are_followed_once(project):
    guid = project.asset("Red.mat", red_material(), "../Shared")
    project.scene.camera()
    project.scene.mesh("Box", materials=[ref(2100000, guid)])
    project.save()
    (project.root / "Assets/Link").symlink_to("../../Shared")
    (project.root / "Assets/Loop").symlink_to(".")
    assert list(project.named("materials")) == ["Red"]


def test_an_asset_outside_the_root_is_an_error(project):
    project.scene.camera()
    project.scene.mesh("Box", materials=[project.flat("Red", 1, 0, 0)])
    assert project.convert("--asset-root", "Game")["materials"][0]["name"] == "Red"
    inside = project.root / "Assets/Red.mat"
    inside.symlink_to(inside.rename(project.urp.folder / "Red.mat"))
    assert "[outside-asset-root]" in project.refusal("--asset-root", "Game")


def test_a_scene_with_no_project_guesses_its_pipeline(project):
    scene = File()
    scene.camera(urp={"m_CameraType": 0})
    (project.urp.folder / "Alone.unity").write_text(str(scene))
    assert "pipeline" not in project.convert(path="Alone.unity")
    assert "pipeline settings" in project.warnings


def test_a_damaged_checkout_renders_with_warnings(project):
    scene = project.scene
    project.flat_camera()
    cut = project.image("Cut.png", [[(x * 7 % 256, x % 251, x % 13) for x in range(256)]] * 8)
    project.write("Assets/Cut.png", (project.root / "Assets/Cut.png").read_bytes()[:100])
    textures = [cut, ref(2800000, project.asset("Large.png", LFS_POINTER)), ref(2800000, "f" * 32)]
    for index, texture in enumerate(textures):
        look = project.material(f"M{index}", builtin(10752), textures={"_MainTex": texture})
        scene.mesh("Textured", materials=[look])
    scene.mesh("Binary", mesh=ref(4300000, project.asset("Mesh.asset", bytes(64))))
    scene.mesh("Corrupt", mesh=ref(4300000, project.asset("Ship.fbx", "no model")))
    scene.mesh("Blender", mesh=ref(4300000, project.asset("Ship.blend", "BLENDER")))
    scene.instance("e" * 32)
    for kind in ("ParticleSystemRenderer", "ParticleSystemRenderer"):
        scene.component(scene.node("Extra"), kind)
    scene.script(scene.node("Logic"), "own")
    scene.script(scene.node("Unused", m_IsActive=0), "own")

    assert all("texture" not in look for look in project.convert()["materials"])
    assert "[not-reproduced]" in project.warnings
    assert project.warnings.count("[missing-asset]") == 2 and project.warnings.count("[broken-asset]") == 4
    for part in ("1 Blender file", "2 particle systems"):
        assert part in project.warnings
    assert tuple(project.render()[20, 20]) == (255, 255, 255)


def test_a_whole_project_is_silent(project):
    project.scene.camera(position=(0, 0, -5))
    project.scene.mesh("Box", CUBE)
    project.urp.run("check", "--strict", project.save())


def test_a_scene_saved_as_utf_16_is_read(project):
    project.scene.camera("Caméra")
    expected = project.convert()
    scene = next(project.root.glob("Assets/*.unity"))
    scene.write_text(scene.read_text(), "utf-16")
    project.urp.run("convert", scene, "-o", "wide.json")
    assert json.loads((project.urp.folder / "wide.json").read_text()) == expected
