"""Each flag of a view reaches the framing. tests/load/framing has the geometry."""

import json

import numpy as np
import pytest
from PIL import Image

from support.samples import files, flat, quad


def cameras(urp, *args):
    urp.write(flat({"name": "Box", "mesh": "cube"}, quad(x=40, name="Far")))
    return json.loads(urp.run("scene.json", "--no-render", "--no-trace", "--save", "camera=-", *args).stdout)["frames"]


def direction(camera):
    """From the subject to the camera: the third row of its view matrix."""
    return np.array(camera["view"][2][:3])


def test_view_takes_the_azimuth_first_and_negative_angles(urp):
    (low,) = cameras(urp, "--view", "-70,-30", "--focus", "Box", "--orthographic")
    (front,) = cameras(urp, "--view", "0,0", "--focus", "Box")
    assert direction(low)[1] == pytest.approx(-0.5, abs=1e-4)
    assert direction(low) @ direction(front) == pytest.approx(np.cos(np.radians(70)) * np.cos(np.radians(30)), abs=1e-4)
    assert low["orthographic"] and not front["orthographic"] and abs(front["position"][0]) < 1


def test_sampled_views_follow_their_seed(urp):
    first = cameras(urp, "--views", 3, "--seed", 2**40)
    assert len(first) == 3 and first == cameras(urp, "--views", 3, "--seed", 2**40)
    assert first != cameras(urp, "--views", 3)


def test_a_turntable_numbers_its_pictures_by_default(urp):
    urp.run(urp.write(flat({"mesh": "cube"})), "--turntable", 2, "--no-trace")
    assert set(files(urp.folder)) == {"scene.json", "scene_0000.png", "scene_0001.png"}


def test_a_panorama_is_found_from_the_current_folder(urp):
    (urp.folder / "deep").mkdir()
    Image.new("RGB", (8, 4), "red").save(urp.folder / "sky.png")
    urp.write(flat(), "deep/s.json")
    assert "sky.png" in urp.run("convert", "deep/s.json", "--hdri", "sky.png").stdout
