"""Overdraw counts, on scenes where they are known."""

import numpy as np
import pytest
from PIL import Image

from support.staging import BLUE, RED, WHITE, camera, overlay, quad, stage, unlit

FLAT = {"projection": "orthographic", "size": 2}  # 8 pixels to the metre


def square(count, side, outside=0):
    counts = np.full((32, 32), outside)
    counts[16 - side // 2 : 16 + side // 2, 16 - side // 2 : 16 + side // 2] = count
    return counts


@pytest.mark.parametrize("msaa", [1, 4])
def test_overlay_stacked_twice(urp, msaa):
    cameras = [camera(culling_mask=[0], stack=["Top", "Top"], **FLAT), overlay("Top", culling_mask=[1], **FLAT)]
    counts = urp.buffer(stage([quad(BLUE, 1, size=9), quad(RED, 2, layer=1)], cameras, msaa=msaa), "overdraw")
    assert (counts == square(3, 8, outside=1)).all()


@pytest.mark.parametrize("renderer", ["forward", "deferred"])
def test_sorted_opaques_and_the_sky_write_each_pixel_once(urp, renderer):
    scene = {
        "width": 32,
        "height": 32,
        "objects": [quad({}, 9, size=6), quad({}, 3)],
        "cameras": [{"renderer": renderer}],
    }
    assert (urp.buffer(scene, "overdraw") == 1).all()


def test_queue_can_force_hidden_surfaces_to_be_drawn(urp):
    objects = [quad(unlit(BLUE, queue=1000), 9, size=2), quad(RED, 1, size=2)]
    assert (urp.buffer(stage(objects, [camera(**FLAT)]), "overdraw") == square(2, 16)).all()


def test_each_transparent_layer_counts_and_so_do_both_sides_of_one_mesh(urp):
    glass = unlit(RED + (9,), surface="transparent", cull="off")
    objects = [quad(glass, 1), {"mesh": "cube", "material": glass, "position": [0, 0, 5]}]
    assert (urp.buffer(stage(objects, [camera(**FLAT)]), "overdraw") == square(3, 8)).all()


def test_discarded_fragments_do_not_count(urp):
    Image.fromarray(np.array([[(0, 0, 0, 0), (0, 0, 0, 255)]], np.uint8)).save(urp.folder / "half.png")
    material = unlit(WHITE, surface="cutout", texture={"path": "half.png", "filter": "point"})
    counts = urp.buffer(stage([quad(material, 1, size=4)], [camera(**FLAT)]), "overdraw")
    assert not counts[:, :16].any() and (counts[:, 16:] == 1).all()


def test_base_cameras_add_up_where_they_overlap_and_texture_cameras_do_not_count(urp):
    cameras = [camera(), camera("Inset", priority=1, viewport=[0, 0, 0.5, 0.25]), camera("Spy", target="rt")]
    scene = stage([quad(RED, 1, size=9)], cameras, render_textures=[{"name": "rt", "width": 32, "height": 32}])
    expected = np.ones((32, 32))
    expected[24:, :16] = 2
    assert (urp.buffer(scene, "overdraw") == expected).all()


def test_counting_leaves_the_picture_alone(urp):
    scene = stage(
        [quad(RED, 2, rotation=[0, 0, 10]), quad(unlit(BLUE + (99,), surface="transparent"), 1, size=0.3)], msaa=4
    )
    assert (urp.render(scene, "--save", "overdraw=counts.npy") == urp.render(scene)).all()
