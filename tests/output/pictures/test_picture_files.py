"""JPEG and WebP output, and comparing files at their full depth."""

import numpy as np
import pytest
from PIL import Image

from support.program import read_png
from support.staging import camera, quad, stage, unlit

TILES = stage([quad((230, 120, 20), 2, x=-0.6, y=0.3), quad((10, 60, 200), 2, x=0.7)], width=48)


@pytest.mark.parametrize("name, kind", [("a.jpg", "JPEG"), ("a.webp", "WEBP")])
def test_a_lossy_picture_keeps_its_colors(urp, name, kind):
    urp.run(urp.write(TILES), "-o", name)
    assert Image.open(urp.folder / name).format == kind
    middles = ([12, 16], [16, 34])  # of the tiles; WebP blurs colour along their edges
    assert np.abs(read_png(urp.folder / name)[middles] - [(230, 120, 20), (10, 60, 200)]).max() <= 6


def test_webp_at_quality_100_is_exact_with_its_alpha(urp):
    glass = quad(unlit((230, 120, 20, 128), surface="transparent"), 1, size=9)
    exact = urp.render(stage([glass], [camera(background=(0, 0, 0, 0))]), "--alpha")
    urp.run("scene.json", "--alpha", "--quality", 100, "-o", "a.webp")
    assert exact[0, 0, 3] == 128 and np.array_equal(read_png(urp.folder / "a.webp"), exact)


@pytest.mark.parametrize("extension", ["png", "exr", "npy"])
def test_diff_sees_depths_and_ids_that_round_to_the_same_bytes(urp, extension):
    for name, z, first in [("a", 3, []), ("b", 3.5, [{"name": "takes id 1"}])]:
        scene = stage([*first, quad((9, 9, 9), z, size=9)], width=8, height=8)
        saves = [f"--save={kind}={name}.{kind}.{extension}" for kind in ["eye_depth", "object_ids", "motion_vectors"]]
        urp.run(urp.write(scene), *saves)

    def diff(kind, *args, status):
        return urp.run("diff", f"a.{kind}.{extension}", f"b.{kind}.{extension}", *args, status=status)

    assert "score 1.0000" in diff("object_ids", status=1).stderr
    diff("eye_depth", "--threshold", 0.13, status=1)  # 0.5 / 3.5, give or take a 16-bit step
    diff("eye_depth", "--threshold", 0.15, status=0)
    diff("motion_vectors", "--threshold", 0, status=0)


def test_one_buffer_is_the_same_in_npy_and_exr(urp):
    urp.run(
        urp.write(TILES), "--save", "normals=a.npy", "--save", "normals=a.exr", "--set", "cameras[0].rotation=[5,9,0]"
    )
    urp.run("diff", "a.npy", "a.exr", "--threshold", 0)


def test_arrays_that_are_no_pictures_are_refused(urp):
    np.save(urp.folder / "good.npy", np.zeros((2, 3)))
    for array in [np.zeros(6), np.zeros((2, 3, 5)), np.zeros((2, 3), int), np.zeros((3, 2)).T]:
        np.save(urp.folder / "bad.npy", array)
        assert "[unsupported]" in urp.run("diff", "good.npy", "bad.npy", status=2).stderr
    (urp.folder / "bad.npy").write_bytes((urp.folder / "good.npy").read_bytes()[:-1])
    assert "cut short" in urp.run("diff", "good.npy", "bad.npy", status=2).stderr
