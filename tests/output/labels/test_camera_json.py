"""--save camera: holds what a computer-vision user needs, under the conventions that it states."""

import json

import numpy as np
import pytest

WALL = {"name": 'a "wall"', "mesh": "quad", "position": [0, 0, 6], "scale": 60}


def saved_camera(urp, scene, *args):
    urp.run(urp.write(scene), "-o", "{frame}.png", "--save", "camera=camera.json", *args)
    return json.loads((urp.folder / "camera.json").read_text())


@pytest.mark.parametrize(
    "lens", [{"fov": 40}, {"projection": "orthographic", "size": 2}, {"physical": {"lens_shift": [0.2, -0.1]}}]
)
def test_unprojected_depth_lands_on_the_wall(urp, lens):
    camera = {"position": [1, 2, -1], "rotation": [15, -20, 30], "viewport": [0.5, 0, 0.5, 1]}
    scene = {"width": 64, "height": 24, "objects": [WALL], "cameras": [{**camera, **lens}]}
    frame = saved_camera(urp, scene, "--save", "eye_depth=depth.npy")["frames"][0]
    depth = np.load(urp.folder / "depth.npy")
    assert depth.shape == (frame["height"], frame["width"]) == (24, 32)

    v, u = np.indices(depth.shape) + 0.5
    k = frame["intrinsics"]
    scale = 1 if frame["orthographic"] else depth
    x, y = (u - k["cx"]) / k["fx"] * scale, (k["cy"] - v) / k["fy"] * scale
    in_view = np.stack([x, y, -depth, np.ones_like(depth)], axis=-1)
    np.testing.assert_allclose((in_view @ np.linalg.inv(frame["view"]).T)[..., 2], 6, atol=2e-3)

    clip = in_view @ np.transpose(frame["projection"])
    np.testing.assert_allclose((clip[..., 0] / clip[..., 3] + 1) * 16, u, atol=1e-3)
    np.testing.assert_allclose((1 - clip[..., 1] / clip[..., 3]) * 12, v, atol=1e-3)


def test_many_frames_share_one_file_and_list_the_objects_in_view(urp):
    keys = [{"time": 0, "position": [0, 0, 0]}, {"time": 1, "position": [4, 0, 0]}]
    behind = {"mesh": "cube", "position": [0, 0, -9]}
    scene = {
        "width": 8,
        "height": 8,
        "frames": 3,
        "fps": 2,
        "objects": [behind, WALL],
        "cameras": [{"name": "Main", "keyframes": keys}],
    }
    saved = saved_camera(urp, scene)
    assert "intrinsics" in saved["conventions"]
    assert [(f["frame"], f["time"], f["position"][0]) for f in saved["frames"]] == [(0, 0, 0), (1, 0.5, 2), (2, 1, 4)]
    assert saved["frames"][2]["objects"] == [{"id": 2, "name": 'a "wall"'}]
