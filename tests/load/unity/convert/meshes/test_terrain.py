"""Terrains: heights, holes, layers and trees."""

import struct

import numpy as np
import pytest

from support.unity import File, builtin, ref, single, xyz
from support.unity_meshes import mesh_of

SIDE, SCALE = 17, (2, 30, 0.5)


def add_terrain(project, heights=None, holes=b"", file=None, terrain=None, **databases):
    """`heights` are fractions, indexed [z, x]. The terrain is 32 by 8 m, from (-10, -2, 1)."""
    samples = np.round((np.zeros((SIDE, SIDE)) if heights is None else heights) * 32766).astype("<i2")
    heightmap = {
        "m_Heights": samples.tobytes().hex(),
        "m_Holes": holes.hex(),
        "m_Resolution": SIDE,
        "m_Scale": xyz(*SCALE),
    }
    file = file or File()
    file.add("TerrainData", file_id=15600000, m_Heightmap=heightmap, **databases)
    node = project.scene.node("Hills", position=(-10, -2, 1), rotation=(0, 1, 0, 0), scale=(3, 3, 3), m_Layer=4)
    project.scene.component(node, "Terrain", terrain, m_TerrainData=ref(15600000, project.asset("Hills.asset", file)))


def triangles_of(project):
    mesh = mesh_of(project, "Hills")
    return mesh["positions"].reshape(-1, 3)[mesh["submeshes"][0]].reshape(-1, 3, 3)


def areas_from_above(triangles):
    """Positive where a triangle faces up."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])[:, 1] / 2


def test_heights_run_along_x_and_only_the_position_counts(project):
    project.scene.camera()
    z, x = np.mgrid[:SIDE, :SIDE]
    add_terrain(project, x / 64 + z / 256)
    mesh = mesh_of(project, "Hills")
    x, y, z = mesh["positions"].reshape(-1, 3).T
    slopes = np.array([30 / 64 / 2, 30 / 256 / 0.5])
    assert y == pytest.approx(x * slopes[0] + z * slopes[1], abs=1e-3)
    normal = np.array([-slopes[0], 1, -slopes[1]])
    assert mesh["normals"].reshape(-1, 3) == pytest.approx(
        np.tile(normal / np.linalg.norm(normal), (len(x), 1)), abs=2e-3
    )
    assert mesh["uvs"].reshape(-1, 2) == pytest.approx(np.stack([x / 32, z / 8], 1))
    ground = project.named("objects")["Hills"]
    assert ground["position"] == [-10, -2, 1] and not {"rotation", "scale"} & set(ground)


def test_flat_ground_is_simplified_without_cracks(project):
    project.scene.camera()
    heights = np.zeros((SIDE, SIDE))
    heights[5, 11] = 0.5
    add_terrain(project, heights)
    triangles = triangles_of(project)
    assert [22, 15, 2.5] in triangles.reshape(-1, 3).tolist() and len(triangles) < 2 * 16 * 16 * 0.7
    assert areas_from_above(triangles).min() > 0 and areas_from_above(triangles).sum() == 32 * 8
    edges = {(tuple(corners[i]), tuple(corners[i - 1])) for corners in triangles for i in range(3)}
    assert sum((b, a) not in edges for a, b in edges) == 4 * 16  # only the border is open


def test_holes(project):
    project.scene.camera()
    solid = np.full((16, 16), 255, np.uint8)
    solid[3:9, 10:13] = 0
    add_terrain(project, holes=solid.tobytes())
    triangles = triangles_of(project)
    assert areas_from_above(triangles).sum() == 32 * 8 - 18
    x, _, z = triangles.mean(axis=1).T
    assert not ((x > 20) & (x < 26) & (z > 1.5) & (z < 4.5)).any()


def test_layers_are_tiled_in_metres_and_mixed_by_the_control_map(project):
    layers = []
    for name, color in (("Red", (255, 0, 0)), ("Blue", (0, 0, 255))):
        layer = single(
            "TerrainLayer",
            1,
            m_DiffuseTexture=project.image(name + ".png", [[color]]),
            m_TileSize=xyz(4, 2),
            m_TileOffset=xyz(1, 1.5),
            m_Metallic=0.25,
        )
        layers.append(ref(1, project.asset(name + ".terrainlayer", layer)))
    file = File()
    pixels = struct.pack("8B", 255, 0, 0, 0, 0, 255, 0, 0) * 2
    control = file.add("Texture2D", m_Width=2, m_Height=2, m_TextureFormat=4, m_MipCount=1, _typelessdata=pixels.hex())
    add_terrain(project, file=file, m_SplatDatabase={"m_TerrainLayers": layers, "m_AlphaTextures": [ref(control)]})
    camera = {"orthographic": 1, "orthographic size": 16}
    project.scene.camera(position=(6, 9, 5), rotation=(0.70710678, 0, 0, 0.70710678), fields=camera)
    layer = project.named("materials")["Terrain"]["splat"]["layers"][0]
    assert (layer["texture"]["tiling"], layer["texture"]["offset"], layer["metallic"]) == ([8, 4], [0.25, 0.75], 0.25)
    left, right = project.render()[20, [1, 38]]
    assert left[0] > 1.5 * left[2] and right[2] > 1.5 * right[0]


@pytest.mark.parametrize(
    "has_levels, shader, scale", [(False, 46, [1, 2, 1]), (False, 10509, [3, 1.5, 3]), (True, 46, [3, 1.5, 3])]
)
def test_trees(project, has_levels, shader, scale):
    project.scene.camera()
    prefab = File()
    root = prefab.mesh(
        "Oak", materials=[project.material("Bark", builtin(shader))], position=(7, 7, 7), scale=(1, 2, 1)
    )
    if has_levels:
        prefab.component(root, "LODGroup", m_LODs=[{"renderers": [{"renderer": ref(root.transform + 2)}]}])
    tree = {"position": xyz(0.25, 0.1, 0.5), "widthScale": 3, "heightScale": 0.75, "rotation": np.pi / 2, "index": 1}
    prototypes = [{"prefab": ref(0)}, {"prefab": ref(root.object, project.asset("Oak.prefab", prefab))}]
    database = {"m_TreeInstances": [tree], "m_TreePrototypes": prototypes}
    add_terrain(project, terrain={"m_TreeDistance": 70}, m_DetailDatabase=database)
    oak = project.named("objects")["Oak"]
    assert (oak["position"], oak["scale"], oak["layer"]) == ([-2, 1, 5], scale, "Water")
    assert (oak.get("rotation"), oak["lod"].get("max_distance")) == (([0, 90, 0], None) if has_levels else (None, 70))


@pytest.mark.parametrize("painted", ["", "00"])
def test_details_are_reported(project, painted):
    project.scene.camera()
    add_terrain(project, m_DetailDatabase={"m_Patches": [{"layerIndices": painted}]})
    project.convert()
    assert ("grass and detail meshes" in project.warnings) == bool(painted)


def test_a_material_with_no_layers_is_used_as_it_is(project):
    project.scene.camera()
    add_terrain(project, terrain={"m_MaterialTemplate": project.material("Sand", builtin(46))})
    assert project.named("objects")["Hills"]["material"] == "Sand"


def test_a_terrain_with_no_data_is_level_ground_from_its_corner(project):
    project.scene.camera()
    project.scene.component(
        project.scene.node("Hills", position=(-10, -2, 0)), "Terrain", m_TerrainData=ref(1, "f" * 32)
    )
    ground = project.named("objects")["Hills"]
    assert (ground["mesh"], ground["position"], ground["scale"]) == ("plane", [490, -2, 500], [100, 1, 100])
    assert "[missing-asset]" in project.warnings
