"""Mesh assets, and FBX and OBJ models as meshes and as prefabs."""

import struct

import numpy as np
import pytest

from support.unity import LFS_POINTER, builtin, ref, single, xyz

CORNERS = [(0, 0, 0), (0, 1, 0), (1, 1, 0), (1, 0, 0)]
FLAT_CORNERS = [value for corner in CORNERS for value in corner]
# Unity's hashes for the root of any model.
ROOT_OBJECT, ROOT_TRANSFORM, ROOT_RENDERER = 919132149155446097, -8679921383154817045, -7511558181221131132


def channels(**used):
    """The 14 channels, given as c0=(stream, offset, format, dimension) and so on."""
    return [
        dict(zip(("stream", "offset", "format", "dimension"), used.get(f"c{index}", (0, 0, 0, 0))))
        for index in range(14)
    ]


def square(**changes):
    return {
        "m_Name": "Square",
        "serializedVersion": 10,
        "m_SubMeshes": [{"firstByte": 0, "indexCount": 6, "topology": 0}],
        "m_IndexBuffer": struct.pack("<6H", 0, 1, 2, 0, 2, 3).hex(),
        "m_VertexData": {
            "m_VertexCount": 4,
            "m_Channels": channels(c0=(0, 0, 0, 3)),
            "_typelessdata": struct.pack("<12f", *FLAT_CORNERS).hex(),
        },
        **changes,
    }


def embed(project, fields, materials=(builtin(10303),)):
    project.scene.camera()
    project.scene.mesh("Shape", ref(project.scene.add("Mesh", fields)), materials)
    return project.named("objects").get("Shape")


def test_a_mesh_asset_faces_the_way_unity_draws_it(project):
    project.flat_camera(1)
    mesh = ref(4300000, project.asset("Square.asset", single("Mesh", 4300000, **square())))
    project.scene.mesh("Shape", mesh, [project.flat("White", 1, 1, 1)])
    assert project.render()[10::20, 10::20, 0].tolist() == [[0, 255], [0, 0]]


@pytest.mark.parametrize("version, bytes_format", [(9, 2), (9, 3), (10, 2)])
def test_streams_halves_and_bytes(project, version, bytes_format):
    first = b"".join(struct.pack("<3e", *corner) for corner in CORNERS).ljust(32, b"\0")
    second = b"".join(struct.pack("<4B2e", 255, 0, 0, 51, x / 4, -y) for x, y, _ in CORNERS)
    layout = channels(c0=(0, 0, 1, 3), c3=(1, 0, bytes_format, 4), c4=(1, 4, 1, 2))
    mesh = embed(
        project,
        square(
            serializedVersion=version,
            m_VertexData={"m_VertexCount": 4, "m_Channels": layout, "_typelessdata": (first + second).hex()},
        ),
    )["mesh"]
    assert mesh["positions"] == FLAT_CORNERS
    assert mesh["uvs"] == [0, 0, 0, -1, 0.25, -1, 0.25, 0]
    assert mesh["colors"] == pytest.approx([1, 0, 0, 0.2] * 4)
    assert project.named("materials")["Default-Material"]["vertex_colors"] is False


def test_submeshes_keep_their_materials(project):
    parts = [
        {"firstByte": 0, "indexCount": 2, "topology": 3},
        {"firstByte": 0, "indexCount": 4, "topology": 2},
        {"firstByte": 0, "indexCount": 3, "baseVertex": 1},
    ]
    shape = embed(
        project,
        square(m_SubMeshes=parts, m_IndexFormat=1, m_IndexBuffer=struct.pack("<4I", 0, 1, 2, 3).hex()),
        [project.flat(name, 1, 1, 1) for name in ("Lines", "Quads", "Triangle")],
    )
    assert shape["mesh"]["submeshes"] == [[0, 1, 2, 0, 2, 3], [1, 2, 3]]
    assert shape["materials"] == ["Quads", "Triangle"]


def test_a_compressed_mesh(project):
    def packed(values, bits, **more):
        number = sum(value << bits * index for index, value in enumerate(values))
        return {"m_NumItems": len(values), "m_BitSize": bits, "m_Data": number.to_bytes(16, "little").hex(), **more}

    mesh = embed(
        project,
        square(
            m_VertexData={},
            m_IndexBuffer="",
            m_CompressedMesh={
                "m_Vertices": packed([7 * value for value in FLAT_CORNERS], 3, m_Start=-1, m_Range=2),
                "m_Triangles": packed([0, 1, 2, 0, 2, 3], 2),
            },
        ),
    )["mesh"]
    assert mesh == {"positions": [2 * value - 1 for value in FLAT_CORNERS], "submeshes": [[0, 1, 2, 0, 2, 3]]}


@pytest.mark.parametrize(
    "damage",
    [
        {"m_IndexBuffer": struct.pack("<6H", 0, 1, 2, 0, 2, 4).hex()},
        {"m_IndexBuffer": "0000"},
        {"m_VertexData": {**square()["m_VertexData"], "m_VertexCount": 2**31}},
    ],
)
def test_a_corrupt_mesh_is_left_out(project, damage):
    assert embed(project, square(**damage)) is None
    assert "Square: the data of this mesh is damaged" in project.warnings and "[broken-asset]" in project.warnings


def fbx(*nodes):
    """A text FBX file in centimetres. Each node is (name, x): a metre square at x, facing +Z."""
    objects = ['Material: 9, "Material::Paint", "" {\nVersion: 102\nShadingModel: "phong"\n}']
    links = []
    for index, (name, x) in enumerate(nodes, 1):
        objects.append(
            f"""Geometry: {index}1, "Geometry::{name}", "Mesh" {{
Vertices: *12 {{\na: 0,0,0,100,0,0,100,100,0,0,100,0\n}}
PolygonVertexIndex: *4 {{\na: 0,1,2,-4\n}}
LayerElementMaterial: 0 {{
MappingInformationType: "AllSame"\nReferenceInformationType: "IndexToDirect"\nMaterials: *1 {{\na: 0\n}}\n}}
Layer: 0 {{\nLayerElement: {{\nType: "LayerElementMaterial"\nTypedIndex: 0\n}}\n}}\n}}
Model: {index}2, "Model::{name}", "Mesh" {{
Version: 232\nProperties70: {{\nP: "Lcl Translation", "Lcl Translation", "", "A",{x},0,0\n}}\n}}"""
        )
        links += [f'C: "OO",{index}2,0', f'C: "OO",{index}1,{index}2', f'C: "OO",9,{index}2']
    objects, links = "\n".join(objects), "\n".join(links)
    return f"""; FBX 7.4.0 project file
FBXHeaderExtension: {{\nFBXHeaderVersion: 1003\nFBXVersion: 7400\n}}
GlobalSettings: {{\nVersion: 1000\nProperties70: {{\nP: "UnitScaleFactor", "double", "Number", "",1\n}}\n}}
Objects: {{\n{objects}\n}}\nConnections: {{\n{links}\n}}\n"""


def model(project, text, name="Ship.fbx", **settings):
    project.scene.camera()
    return project.asset(name, text, ModelImporter={"materials": {"materialLocation": 1}, **settings})


def test_a_lone_top_node_becomes_the_root(project):
    guid = model(project, fbx(("Hull", 300)))
    project.scene.instance(guid)
    project.scene.instance(
        guid,
        [
            (ROOT_OBJECT, "m_Name", "Moved"),
            (ROOT_TRANSFORM, "m_LocalPosition.x", 7),
            (ROOT_RENDERER, "m_Materials.Array.data[0]", project.flat("Red", 1, 0, 0)),
        ],
    )
    objects = project.named("objects")
    assert objects["Ship"] == {
        "name": "Ship",
        "position": pytest.approx([-3, 0, 0]),
        "model": "Game/Assets/Ship.fbx",
        "model_node": "Hull",
    }
    assert (objects["Moved"]["position"], objects["Moved"]["material"]) == ([7, 0, 0], "Red")


@pytest.mark.parametrize("meshes, factor", [({"globalScale": 2}, 2), ({"useFileScale": 0}, 100)])
def test_the_import_scale_applies_to_meshes_and_positions(project, meshes, factor):
    project.scene.instance(model(project, fbx(("Hull", 0), ("Fin", 100), ("Fin_LOD1", 0)), meshes=meshes))
    objects = project.named("objects")
    assert list(objects) == ["Hull", "Fin"]
    assert objects["Fin"]["scale"] == pytest.approx(factor)
    assert objects["Fin"]["position"] == pytest.approx([-factor, 0, 0])


@pytest.mark.parametrize(
    "table",
    [
        {"fileIDToRecycleName": {4300000: "Fin", 4300002: "Hull", 100002: "Fin"}},
        {"internalIDToNameTable": [{"first": {43: 4300000}, "second": "Fin"}, {"first": {1: 100002}, "second": "Fin"}]},
    ],
)
def test_ids_listed_in_the_meta_file(project, table):
    guid = model(project, fbx(("Hull", 0), ("Fin", 100)), **table)
    project.scene.instance(guid, [(100002, "m_IsActive", 0)])
    project.scene.component(
        project.scene.node("Skinned"), "SkinnedMeshRenderer", m_Mesh=ref(4300000, guid), m_Materials=[builtin(10303)]
    )
    assert {name: entry["model_node"] for name, entry in project.named("objects").items()} == {
        "Hull": "Hull",
        "Skinned": "Fin",
    }
    assert "bind pose" in project.warnings


def test_materials_are_remapped(project):
    def material_with(**settings):
        guid = project.asset("Ship.fbx", fbx(("Hull", 0)), ModelImporter=settings)
        project.scene = type(project.scene)()
        project.scene.instance(guid)
        return project.named("objects")["Ship"].get("material")

    remap = {"first": {"type": "UnityEngine:Material", "name": "Paint"}, "second": project.flat("Red", 1, 0, 0)}
    project.flat("Materials/Paint", 0, 1, 0)
    assert material_with(materials={"materialLocation": 1}) is None
    assert material_with(materials={"materialLocation": 1}, externalObjects=[remap]) == "Red"
    assert material_with(materials={"materialLocation": 0}) == "Materials/Paint"
    assert material_with(materials={"materialImportMode": 0}) == "Default-Material"


def test_an_obj_mesh_is_mirrored_as_unity_imports_it(project):
    project.flat_camera(1)
    text = "o A\nv 0 0 0\nv 0 1 0\nv 1 1 0\nv 1 0 0\nf 1 2 3\no B\nf 1 3 4\n"
    project.scene.mesh("Tile", ref(4300000, project.asset("Tile.obj", text)), [project.flat("White", 1, 1, 1)])
    lit = project.render()[..., 0] == 255
    assert lit[:20, :20].all() and np.count_nonzero(lit) == 400


def test_ids_hashed_from_names(project):
    fin_object = -8381335914107902993  # XXH64 of "Type:GameObject->//RootNode/root/Fin0"
    fin_mesh = -4722366713766167920  # of "Type:Mesh->Fin0"
    guid = model(project, fbx(("Hull", 0), ("Fin", 100)))
    project.scene.instance(guid, m_RemovedGameObjects=[fin_object])
    project.scene.mesh("Spare", ref(fin_mesh, guid))
    assert {name: entry["model_node"] for name, entry in project.named("objects").items()} == {
        "Hull": "Hull",
        "Spare": "Fin",
    }


@pytest.mark.parametrize("texture", [None, LFS_POINTER, b"\x89PNG\r\n\x1a\nnot the rest"])
def test_what_models_lack_joins_the_one_warning(project, texture):
    project.scene.camera()
    project.write("Assets/Paint.mtl", "newmtl Paint\nmap_Kd Paint.png\n")
    if texture:
        project.write("Assets/Paint.png", texture)
    text = "mtllib Paint.mtl\nusemtl Paint\nv 0 0 0\nv 0 1 0\nv 1 1 0\nvt 0 0\nf 1/1 2/1 3/1\n"
    for name in ("A.obj", "B.obj"):
        project.scene.instance(project.asset(name, text))
    assert len(project.convert()["objects"]) == 2
    assert project.warnings.count("\n") == 1 and "2 models that lack textures" in project.warnings


@pytest.mark.parametrize(
    "collider, fields, mesh, scale",
    [
        ("BoxCollider", {"m_Size": xyz(1, 2, 3)}, "cube", [1, 2, 3]),
        ("SphereCollider", {"m_Radius": 2}, "sphere", 4),
        ("CapsuleCollider", {"m_Radius": 1, "m_Height": 6, "m_Direction": 1}, "capsule", [2, 3, 2]),
        ("CapsuleCollider", {"m_Radius": 1, "m_Height": 6, "m_Direction": 2}, "sphere", [2, 2, 6]),
    ],
)
def test_a_missing_mesh_takes_the_shape_of_its_collider(project, collider, fields, mesh, scale):
    scene, gone = project.scene, ref(4300000, "f" * 32)
    scene.camera()
    scene.component(
        scene.mesh("Solid", gone, [project.flat("Red", 1, 0, 0)], position=(5, 0, 0)),
        collider,
        fields,
        m_Center=xyz(0, 1, 0),
    )
    scene.component(scene.mesh("Zone", gone), collider, fields, m_IsTrigger=1)
    scene.mesh("Unknown", gone)
    assert project.convert()["objects"] == [
        {"name": "Solid", "position": [5, 1, 0], "scale": scale, "mesh": mesh, "material": "Red"}
    ]


def test_a_terrain_is_level_ground_from_its_corner(project):
    project.scene.camera()
    project.scene.component(project.scene.node("Hills", position=(-10, -2, 0)), "Terrain")
    ground = project.named("objects")["Hills"]
    assert (ground["mesh"], ground["position"], ground["scale"]) == ("plane", [490, -2, 500], [100, 1, 100])
    assert "1 terrain (Hills: level ground)" in project.warnings
