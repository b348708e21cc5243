"""Skinned meshes follow the scene's bones and blend-shape weights."""

import base64
import json
import struct

import numpy as np
import pytest

from support.unity import builtin, ref, turn, xyz
from support.unity_meshes import CORNERS, channels, covered, mesh_of, packed, square

IDS = {100000: "//RootNode", 400002: "Hip", 400004: "Arm", 400006: "Flag", 4300000: "Flag", 13700000: "Flag"}


def flag_model(project, top_joint=1, **settings):
    """In Unity's space, a unit square whose bottom follows Hip, at (0, 0, 0), and whose top follows
    Arm, at (0, 1, 0). Its blend shape moves its right side by 1 in X."""
    arrays = [
        ("VEC3", "f", [(-x, y, z) for x, y, z in CORNERS]),
        ("VEC3", "f", [(-x, 0, 0) for x, _, _ in CORNERS]),
        ("VEC4", "H", [(y * top_joint, 0, 0, 0) for _, y, _ in CORNERS]),
        ("VEC4", "f", [(1, 0, 0, 0)] * 4),
        ("MAT4", "f", [np.eye(4).flat, (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1)]),
        ("SCALAR", "H", [(0,), (2,), (1,), (0,), (3,), (2,)]),
    ]
    data, views, accessors = b"", [], []
    for kind, code, rows in arrays:
        packed = b"".join(struct.pack(f"<{code}", value) for row in rows for value in row)
        views.append({"buffer": 0, "byteOffset": len(data), "byteLength": len(packed)})
        component = 5126 if code == "f" else 5123
        accessors.append({"bufferView": len(accessors), "componentType": component, "type": kind, "count": len(rows)})
        data += packed
    primitive = {
        "attributes": {"POSITION": 0, "JOINTS_0": 2, "WEIGHTS_0": 3},
        "targets": [{"POSITION": 1}],
        "indices": 5,
    }
    gltf = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0, 2]}],
        "nodes": [
            {"name": "Hip", "children": [1]},
            {"name": "Arm", "translation": [0, 1, 0]},
            {"name": "Flag", "mesh": 0, "skin": 0},
        ],
        "skins": [{"joints": [0, 1], "inverseBindMatrices": 4}],
        "meshes": [{"primitives": [primitive]}],
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": len(data), "uri": "data:;base64," + base64.b64encode(data).decode()}],
    }
    project.flat_camera(4)
    return project.asset("Flag.gltf", json.dumps(gltf), ModelImporter={"fileIDToRecycleName": IDS, **settings})


def instance(project, *changes, **settings):
    white = (13700000, "m_Materials.Array.data[0]", project.flat("White", 1, 1, 1))
    project.scene.instance(flag_model(project, **settings), [white, *changes])


def test_an_instance_follows_its_overridden_bones(project):
    instance(
        project,
        (400002, "m_LocalPosition.x", -3),
        (400004, "m_LocalPosition.y", 2),
        (400006, "m_LocalPosition.y", -2),  # the renderer's own transform does not count
    )
    assert covered(project, 4) == (-3, 0, -2, 2)


def test_bones_keep_their_hierarchy(project):
    instance(project)
    objects = project.named("objects")
    assert objects["Flag"]["skin"]["bones"] == ["Hip transform", "Arm transform"]
    assert objects["Arm transform"]["parent"] == "Hip transform"
    index = list(objects).index("Hip transform")
    assert covered(project, 4, "--set", f"objects[{index}].position=[1, -3, 0]") == (1, -3, 2, -2)


def test_a_bone_without_weights_is_left_out(project):
    instance(project, (400002, "m_LocalPosition.x", -3), (400004, "m_LocalPosition.y", 2), top_joint=0)
    objects = project.named("objects")
    assert objects["Flag"]["skin"]["bones"] == {"Hip": "Hip transform"}
    assert "Arm transform" not in objects
    assert covered(project, 4) == (-3, 0, -2, 1)


@pytest.mark.parametrize(
    "bones, expected",
    [({"Arm": "High", "Hip": "Low"}, (1, -1, 2, 2)), ({"Arm": "Above"}, (0, 0, 1, 3)), ([None, "Above"], (0, 0, 1, 3))],
)
def test_bones_are_given_by_their_joints_names_or_order(project, bones, expected):
    instance(project)
    flag = project.named("objects")["Flag"] | {"skin": {"bones": bones}}
    flag.pop("parent", None)
    flag["model"] = "Assets/Flag.gltf"
    places = {"Low": [1, -1, 0], "High": [1, 2, 0], "Above": [0, 3, 0]}
    objects = [flag, *({"name": name, "position": place} for name, place in places.items())]
    assert covered(project, 4, "--set", f"objects={json.dumps(objects)}") == expected


def test_the_import_scale_applies_within_the_bones(project):
    instance(project, (400002, "m_LocalPosition.x", -3), meshes={"globalScale": 2})
    assert covered(project, 4) == (-3, 0, -1, 2)


def test_blend_shape_weights(project):
    instance(project, (13700000, "m_BlendShapeWeights.Array.data[0]", 150))
    assert covered(project, 4) == (0, 0, 2.5, 1)


def test_a_model_with_no_rig_is_rigid(project):
    instance(project, (400002, "m_LocalPosition.x", -3), (400006, "m_LocalPosition.y", -2), animationType=0)
    assert covered(project, 4) == (0, -2, 1, -1)


@pytest.mark.parametrize("names", [("Arm", "Hip"), ("Pelvis", "Limb")])
def test_bones_are_matched_by_name_and_else_by_order(project, names):
    places = {"Hip": (1, -1, 0), "Pelvis": (1, -1, 0), "Arm": (1, 2, 0), "Limb": (1, 2, 0)}
    bones = [ref(project.scene.node(name, position=places[name]).transform) for name in names]
    project.scene.component(
        project.scene.node("Flag", position=(9, 9, 0), rotation=turn(2, 40)),
        "SkinnedMeshRenderer",
        m_Mesh=ref(4300000, flag_model(project)),
        m_Materials=[project.flat("White", 1, 1, 1)],
        m_Bones=bones,
    )
    assert covered(project, 4) == (1, -1, 2, 2)


def skinned_square(project, mesh_fields, **renderer_fields):
    """The square's bones are at (5, 0, 0), and at (0, 2, 0) with a quarter turn about Z."""
    scene = project.scene
    scene.camera()
    bones = [scene.node("A", position=(5, 0, 0)), scene.node("B", position=(0, 2, 0), rotation=turn(2, 90))]
    mesh = scene.add("Mesh", square(m_BindPose=[{"e00": 1}, {"e03": -1}], **mesh_fields))
    scene.component(
        scene.node("Shape", position=(0, 0, 3)),
        "SkinnedMeshRenderer",
        m_Mesh=ref(mesh),
        m_Materials=[builtin(10303)],
        m_Bones=[ref(bone.transform) for bone in bones],
        **renderer_fields,
    )
    return mesh_of(project, "Shape")["positions"].reshape(-1, 3) + (0, 0, 3)


def expected_vertices(weight_of_a):
    x, y, z = np.array(CORNERS, float).T
    return weight_of_a * np.stack([x + 5, y, z], 1) + (1 - weight_of_a) * np.stack([-y, x + 1, z], 1)


WEIGHTED = {
    "m_VertexCount": 4,
    "m_Channels": channels(c0=(0, 0, 0, 3), c12=(0, 12, 0, 2), c13=(0, 20, 10, 2)),
    "_typelessdata": b"".join(struct.pack("<5f2I", *corner, 0.75, 0.25, 0, 1) for corner in CORNERS).hex(),
}
OLD_WEIGHTS = {
    "m_VertexData": {**square()["m_VertexData"], "m_Channels": channels(c0=(0, 0, 0, 3))[:8]},
    "m_Skin": [{"'weight[0]'": 0.75, "'weight[1]'": 0.25, "'boneIndex[1]'": 1}] * 4,
}


@pytest.mark.parametrize("fields", [{"m_VertexData": WEIGHTED}, OLD_WEIGHTS])
def test_a_mesh_asset_follows_its_bones(project, fields):
    assert skinned_square(project, fields) == pytest.approx(expected_vertices(0.75), abs=1e-5)


def test_a_compressed_mesh_follows_its_bones(project):
    compressed = {
        "m_Vertices": packed([value for corner in CORNERS for value in corner], 1, m_Start=0, m_Range=1),
        "m_Triangles": packed([0, 1, 2, 0, 2, 3], 2),
        "m_Weights": packed([20, 11] * 4, 5),
        "m_BoneIndices": packed([0, 1] * 4, 1),
    }
    vertices = skinned_square(project, {"m_CompressedMesh": compressed})
    assert vertices == pytest.approx(expected_vertices(20 / 31), abs=1e-5)


def test_normals_stay_square_to_a_surface_that_a_bone_stretches(project):
    layout = channels(c0=(0, 0, 0, 3), c1=(0, 12, 0, 3), c13=(0, 24, 10, 1))
    data = b"".join(struct.pack("<6fI", *corner, 0.6, 0.8, 0, 0) for corner in CORNERS)
    vertices = {"m_VertexCount": 4, "m_Channels": layout, "_typelessdata": data.hex()}
    scene = project.scene
    scene.camera()
    scene.component(
        scene.node("Shape"),
        "SkinnedMeshRenderer",
        m_Mesh=ref(scene.add("Mesh", square(m_BindPose=[{"e00": 1}], m_VertexData=vertices))),
        m_Materials=[builtin(10303)],
        m_Bones=[ref(scene.node("Bone", scale=(3, 1, 1)).transform)],
    )
    assert mesh_of(project, "Shape")["normals"][:3] == pytest.approx(np.array([0.2, 0.8, 0]) / np.hypot(0.2, 0.8))


def test_the_quality_limits_the_bones_of_a_vertex(project):
    assert skinned_square(project, {"m_VertexData": WEIGHTED}, m_Quality=1) == pytest.approx(expected_vertices(1))


def test_a_mesh_asset_blends_between_the_frames_of_a_shape(project):
    shapes = {
        "vertices": [{"vertex": xyz(0, 0, 1), "index": 2}, {"vertex": xyz(4, 0, 1), "index": 2}],
        "shapes": [{"firstVertex": 0, "vertexCount": 1}, {"firstVertex": 1, "vertexCount": 1}],
        "channels": [{"frameIndex": 0, "frameCount": 2}],
        "fullWeights": [20, 100],
    }
    vertices = skinned_square(project, {"m_Shapes": shapes}, m_BlendShapeWeights=[40])
    assert vertices[:, :2].tolist() == [[0, 0], [0, 1], [pytest.approx(2), 1], [1, 0]]
    assert vertices[:, 2].tolist() == pytest.approx([3, 3, 4, 3])
