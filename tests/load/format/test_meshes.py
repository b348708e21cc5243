"""Named meshes, and the .mesh file as the manual lays it out."""

import base64
import json
import struct

import pytest

from support.staging import BLUE, GREEN, RED, WHITE, at, camera, stage, unlit

POSITIONS = [-1, -1, 0, -1, 1, 0, 0, 0, 0, 1, 1, 0, 1, -1, 0]
BOW = {"name": "Bow", "positions": POSITIONS, "submeshes": [[0, 1, 2], [2, 3, 4]]}
CHUNKS = [("POSI", "f", POSITIONS), ("TRIS", "I", [0, 1, 2]), ("TRIS", "I", [2, 3, 4])]


def mesh_file(chunks=CHUNKS, vertices=5):
    body = (struct.pack(f"<4sI{len(data)}{kind}", tag.encode(), len(data), *data) for tag, kind, data in chunks)
    return struct.pack("<8sII", b"URPMESH1", vertices, len(chunks)) + b"".join(body)


def bows(mesh, left=RED):
    objects = [
        {"mesh": "Bow", "position": [0, 1, 3], "materials": [unlit(left), unlit(BLUE)]},
        {"mesh": "Bow", "position": [0, -1, 3], "material": unlit(GREEN)},
    ]
    return stage(objects, [camera(projection="orthographic", size=2)], meshes=[mesh])


def probes(image):
    return [at(image, u, v)[:3] for u, v in ((0.3, 0.75), (0.7, 0.75), (0.7, 0.25))]


def test_objects_share_a_mesh_and_keep_their_own_materials(urp):
    assert probes(urp.render(bows(BOW))) == [RED, BLUE, GREEN]


def test_a_file_and_a_data_uri_hold_the_same_mesh(urp):
    data = mesh_file([*CHUNKS, ("COLR", "f", [1, 0, 0, 1] * 3 + [1, 1, 1, 1] * 2)])
    (urp.folder / "bow.mesh").write_bytes(data)
    uri = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
    for reference in ("bow.mesh", uri):
        assert probes(urp.render(bows({"name": "Bow", "file": reference}, WHITE)))[0] == RED


def test_convert_keeps_a_mesh_file_within_reach(urp):
    (urp.folder / "bow.mesh").write_bytes(mesh_file())
    urp.run("convert", urp.write(bows({"name": "Bow", "file": "bow.mesh"})), "-o", "moved/scene.json")
    assert json.loads((urp.folder / "moved/scene.json").read_text())["meshes"][0]["file"] == "../bow.mesh"


@pytest.mark.parametrize(
    "data, words",
    [
        (b"solid cube", "does not start with"),
        (mesh_file()[:-2], "cut short"),
        (mesh_file()[:-20], "cut short"),
        (mesh_file(vertices=4), "one value for each vertex"),
        (mesh_file([*CHUNKS, ("TRIS", "I", [0, 1, 5])]), "not there"),
        (mesh_file([*CHUNKS, ("TRIS", "I", [0, 1])]), "inside a triangle"),
        (mesh_file([*CHUNKS, ("UV_0", "f", [float("nan")] * 10)]), "not finite"),
        (mesh_file([*CHUNKS, ("WHAT", "I", [])]), "unknown kind"),
        (mesh_file(CHUNKS[1:]), "no positions"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_file_is_refused(urp, data, words):
    (urp.folder / "bow.mesh").write_bytes(data)
    assert words in urp.run(urp.write(bows({"name": "Bow", "file": "bow.mesh"})), "--no-render", status=2).stderr


@pytest.mark.parametrize(
    "name, used, words",
    [("Bow", "Bwo", 'did you mean "Bow"'), ("Bow", "cub", 'did you mean "cube"'), ("Cube", "cube", "primitive")],
)
def test_names_that_miss_or_clash(urp, name, used, words):
    scene = stage([{"mesh": used}], meshes=[{**BOW, "name": name}])
    assert words in urp.run(urp.write(scene), "--no-render", status=2).stderr
