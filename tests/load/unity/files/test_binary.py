"""Binary serialized files give what their text forms do."""

import struct

import pytest

from support.unity import File, builtin, ref, rgba, single
from support.unity_binary import to_binary


def scene_with_a_prefab(project):
    prefab = File()
    part = prefab.mesh("Part", position=(0.25, -1.5, 3.0))
    guid = project.asset("Part.prefab", prefab)
    scene = project.scene
    scene.camera("Kamera é", {"m_Depth": -3.5, "orthographic": True, "far clip plane": float("inf")})
    instance = scene.instance(guid, [(part.transform, "m_LocalScale.y", "2")])
    holder = type(part)(0, scene.stripped("Transform", instance, part.transform))
    scene.mesh("Child", parent=holder, position=(1.0, 2.0, 0.125), materials=[project.flat("Red", 1, 0, 0)])
    return scene


@pytest.mark.parametrize("version", [17, 19, 21, 22])
def test_a_scene_reads_as_its_text_does(project, version):
    scene = scene_with_a_prefab(project)
    project.scene = str(scene).replace("True", "1")
    from_text = project.convert()
    project.scene = to_binary(scene, version)
    assert project.convert() == from_text
    assert project.named("objects")["Child"]["position"] == [1.25, 2.5, 3.125]


def test_the_maps_of_a_material(project):
    colors = [("_Other", rgba(1.0, 1.0, 1.0, 1.0)), ("_Color", rgba(1.0, 0.2, 0.6, 1.0))]
    file = single("Material", 2100000, m_Name="Pink", m_Shader=builtin(10755), m_SavedProperties={"m_Colors": colors})
    project.flat_camera()
    project.scene.mesh("Box", materials=[ref(2100000, project.asset("Pink.mat", to_binary(file)))])
    assert tuple(project.render()[20, 20]) == (255, 51, 153)


def test_a_file_that_decodes_out_of_all_proportion_is_refused(project):
    """A list of 40,000 items, each of which has 50 members that take no bytes."""
    empty = {f"part{index}": {} for index in range(50)}
    data = to_binary(single("GameObject", 1, items=[empty], padding=bytes(40000)))
    project.scene = data.replace(struct.pack("<II", 1, 40000), struct.pack("<II", 40000, 0))
    assert "[limit]" in project.refusal()


@pytest.mark.parametrize(
    "damage, advice",
    [
        (lambda data: data[:100], "damaged or cut short"),
        (lambda data: data[:-8], "damaged or cut short"),
        (lambda data: data[:11] + b"\x09" + data[12:], "Force Text"),
        (lambda data: data.replace(b"\4\0\0\0Name", b"\xff\0\0\0Name"), "object 7 of this binary Unity file"),
    ],
)
def test_damage_is_named(project, damage, advice):
    project.scene = damage(to_binary(single("GameObject", 7, m_Name="Name")))
    assert advice in project.refusal()


def test_a_game_that_is_saved_in_binary(urp, data):
    trace = urp.trace(data / "unity-games/BayatGames+RedRunner/Assets/Scenes/Play.unity")
    assert "Main Camera" in [line["camera"] for line in trace if line["event"] == "render"]
