"""Depth, DepthNormals, normals and object ids, read back from rendered buffers."""

import json
import math

import numpy as np
import pytest
from PIL import Image

from support.program import read_png, to_byte
from support.staging import RED, WHITE, at, camera, close, quad, stage, unlit

both_paths = pytest.mark.parametrize("renderer", ["forward", "deferred"])


def packed_bytes(urp, scene):
    urp.render(scene, "--save", "depth_normals=packed.png")
    return read_png(urp.folder / "packed.png")


@both_paths
@pytest.mark.parametrize("distance, raw", [(1, 0.7002101), (10, 0.9702911)])
def test_raw_depth(urp, renderer, distance, raw):
    depth = urp.buffer(stage([quad({}, distance, size=distance / 2)], [camera(renderer=renderer)]), "depth")
    assert abs(at(depth, 0.5, 0.5) - raw) < 1e-5 and at(depth, 0, 0) == 1


@both_paths
@pytest.mark.parametrize("projection, raw", [("perspective", 0.9), ("orthographic", 0.5)])
def test_eye_depth_in_both_projections(urp, renderer, projection, raw):
    scene = stage([quad({}, 5, size=2)], [camera(near=1, far=9, projection=projection, renderer=renderer)])
    assert abs(at(urp.buffer(scene, "depth"), 0.5, 0.5) - raw) < 1e-5
    eye = urp.buffer(scene, "eye_depth")
    assert abs(at(eye, 0.5, 0.5) - 5) < 1e-4 and at(eye, 0, 0) == 9


@both_paths
def test_depth_and_ids_are_never_blended_under_msaa(urp, renderer):
    scene = stage([quad({}, 2, rotation=[0, 0, 20]), quad({}, 8, size=30)], [camera(renderer=renderer)], msaa=4)
    assert set(np.round(urp.buffer(scene, "eye_depth"), 3).flat) == {2, 8}
    assert set(urp.buffer(scene, "object_ids").flat) == {1, 2}


@both_paths
@pytest.mark.parametrize(
    "material, in_depth",
    [
        (unlit(RED), True),
        (unlit(RED, queue=2500), True),
        (unlit(RED, queue=2501), False),
        (unlit(RED, shadow_caster=False), False),
        ({"surface": "transparent"}, False),
        ({"forward_only": True}, True),
    ],
)
def test_depth_holds_opaques_that_have_a_shadow_caster_pass(urp, renderer, material, in_depth):
    depth = urp.buffer(stage([quad(material, 2)], [camera(renderer=renderer)]), "depth")
    assert (at(depth, 0.5, 0.5) < 1) == in_depth


@both_paths
@pytest.mark.parametrize("kind", ["eye_depth", "normals", "object_ids"])
def test_buffers_honour_cutout(urp, renderer, kind):
    Image.fromarray(np.array([[(0, 0, 0, 0), (0, 0, 0, 255)]], np.uint8)).save(urp.folder / "half.png")
    material = {"surface": "cutout", "texture": {"path": "half.png", "filter": "point"}}
    buffer = urp.buffer(stage([quad(material, 1)], [camera(renderer=renderer)]), kind)
    assert at(buffer, 0.3, 0.5) == at(buffer, 0, 0) != at(buffer, 0.7, 0.5)


@both_paths
@pytest.mark.parametrize("material", [{}, unlit(WHITE)])
@pytest.mark.parametrize(
    "rotation, distance, expected",
    [([0, 0, 0], 10, (128, 128, 2, 140)), ([0, -math.degrees(math.asin(0.6)), 0], 123.4, (151, 128, 31, 119))],
)
def test_depth_normals_bytes(urp, renderer, material, rotation, distance, expected):
    wall = quad(material, distance, size=distance / 2, rotation=rotation)
    packed = packed_bytes(urp, stage([wall], [camera(renderer=renderer)], width=33, height=33))
    assert close(at(packed, 0.5, 0.5), expected, 1) and close(at(packed, 0, 0), (128, 128, 255, 255), 1)


@both_paths
def test_depth_normals_of_a_floor(urp, renderer):
    # The floor is as far below as puts one row of pixels at 250 m.
    drop = 250 * math.tan(math.radians(30)) * 8 / 16.5
    floor = {"mesh": "plane", "position": [0, -drop, 0], "scale": 100}
    packed = packed_bytes(urp, stage([floor], [camera(renderer=renderer)], width=33, height=33))
    assert close(packed[24, 16, :3], (128, 199, 63), 1) and abs(packed[24, 16, 3] - 191) <= 8


@pytest.mark.parametrize(
    "material, included",
    [
        (unlit(RED, shadow_caster=False), True),
        ({"render_type": "Transparent"}, False),
        ({"render_type": "TransparentCutout"}, True),
        ({"render_type": "Water"}, False),
    ],
)
def test_forward_depth_normals_chooses_by_render_type(urp, material, included):
    assert (at(packed_bytes(urp, stage([quad(material, 2)])), 0.5, 0.5)[2] < 255) == included


@both_paths
def test_normals_are_in_view_space(urp, renderer):
    scene = stage([{"mesh": "plane"}], [camera(position=[3, 3, 0], look_at=[0, 0, 0], renderer=renderer)])
    assert close(at(urp.buffer(scene, "normals"), 0.5, 0.5), [0, 0.5**0.5, 0.5**0.5], 3e-3)


def test_buffers_have_the_size_of_their_cameras_viewport(urp):
    cameras = [camera("Inset", viewport=[0.5, 0.5, 0.25, 0.5], priority=-1, position=[0, 0, -1]), camera()]
    eye = urp.buffer(stage([quad({}, 2, size=30)], cameras), "eye_depth:Inset")
    assert eye.shape == (16, 8) and close(eye, 3, 1e-5)


@both_paths
def test_each_buffer_alone_equals_itself_among_all_and_leaves_the_picture_alone(urp, renderer):
    kinds = ["depth", "eye_depth", "depth_normals", "normals", "motion_vectors", "object_ids"]
    ball = {"mesh": "sphere", "keyframes": [{"time": 0, "position": [0, 0, 3]}, {"time": 1, "position": [3, 0, 3]}]}
    scene = stage([ball, quad(RED, 4, size=3)], [camera(renderer=renderer)], lights=[{"type": "directional"}], frames=2)
    saves = [word for kind in kinds for word in ("--save", f"{kind}={kind}.npy")]
    assert (urp.render(scene, "--frames", 1, *saves) == urp.render(scene, "--frames", 1)).all()
    for kind in kinds:
        assert (urp.buffer(scene, kind, "--frames", 1) == np.load(urp.folder / f"{kind}.npy")).all(), kind


@pytest.mark.parametrize("hdr", [False, True])
def test_gbuffer_layout(urp, hdr):
    material = {"color": "#ff0000", "metallic": 0.5, "smoothness": 0.2, "emission": "#00ff00"}
    scene = stage([quad(material, 2)], [camera(renderer="deferred", hdr=hdr)])
    stored = [at(urp.buffer(scene, f"gbuffer{i}"), 0.5, 0.5) for i in range(4)]
    assert close(stored[0], [*to_byte([0.48, 0, 0]) / 255, 1], 0.005)
    assert close(stored[1], [*to_byte([0.52, 0.02, 0.02]) / 255, 0.2], 0.005)
    assert close(stored[2], [0.5, 0.5, 0, 1], 0.002)
    assert close(stored[3][:3], [0, 1, 0] if hdr else [1, 0.5, 1], 0.002)


@both_paths
@pytest.mark.parametrize(
    "lens",
    [{}, {"projection": "orthographic", "size": 2}, {"physical": {"focal_length": 30, "lens_shift": [0.1, -0.2]}}],
)
def test_depth_unprojected_with_the_saved_camera_lands_on_the_surfaces(urp, renderer, lens):
    objects = [{"mesh": "plane"}, {"mesh": "cube", "position": [0, 0.5, 0]}]
    scene = stage(
        objects, [camera(position=[2, 3, -4], look_at=[0, 0, 0], renderer=renderer, **lens)], width=64, height=48
    )
    ids = urp.buffer(scene, "object_ids", "--save", "depth=depth.npy", "--save", "camera=camera.json")
    saved = json.loads((urp.folder / "camera.json").read_text())["frames"][0]
    rows, columns = np.indices(ids.shape)
    clip = np.stack(
        [
            (columns + 0.5) / 32 - 1,
            1 - (rows + 0.5) / 24,
            2.0 * np.load(urp.folder / "depth.npy") - 1,
            np.ones(ids.shape),
        ],
        axis=-1,
    )
    world = clip @ np.linalg.inv(np.array(saved["projection"]) @ np.array(saved["view"])).T
    world = world[..., :3] / world[..., 3:]
    assert close(world[ids == 1][:, 1], 0, 2e-3)
    assert close(np.abs(world[ids == 2] - [0, 0.5, 0]).max(axis=1), 0.5, 2e-3)
