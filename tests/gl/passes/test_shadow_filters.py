"""Unity's shadow filters and biases, dithered shadows, and the ground that shows only its shadow."""

import numpy as np
import pytest

from support.lighting import unit
from support.program import to_linear
from support.staging import camera, close, quad, stage

WALL = quad({"lighting_model": "lambert"}, 5, size=9)
PIXELS = 64  # across 2 m


def light_across(urp, caster, size=(PIXELS, 1), wall=WALL, pipeline="urp", **light):
    """The light on the wall from x = -1 to 1, under a sun behind the camera. The caster is out of view."""
    view = camera(projection="orthographic", size=size[1] / size[0], far=6)
    sun = {"shadows": "soft", "shadow_resolution": 64, "shadow_fade": 0, **light}
    scene = stage([wall, caster], [view], width=size[0], height=size[1], lights=[sun], pipeline=pipeline)
    return to_linear(urp.render(scene)[..., 0] / 255)


def texel_size(resolution=64):
    """The cascade's sphere holds the view from 0.3 to 6 m, and 9 texels of the map are margin."""
    return 2 * np.hypot(1, (6 - 0.3) / 2) / (resolution - 9)


@pytest.mark.parametrize("width", [3, 5, 7])
def test_an_edge_is_the_integral_of_the_tent(urp, width):
    left_half = quad({}, -1, x=-5, size=10)
    lit = light_across(urp, left_half, shadow_filter=f"tent_{width}x{width}", shadow_bias=0, shadow_normal_bias=0)[0]
    x = np.clip((np.arange(PIXELS) + 0.5 - PIXELS / 2) * 2 / PIXELS / (texel_size() * width / 2), -1, 1)
    assert close(lit, 0.5 + x - x * np.abs(x) / 2, 0.03)


@pytest.mark.parametrize("pipeline", ["urp", "builtin"])
def test_normal_bias_on_casters_thins_their_shadows(urp, pipeline):
    # A sheet from x = -0.6 to 0.6 whose normals lean outwards, 53 degrees from the light.
    normals = [*unit([-4, 0, -3])] * 2 + [*unit([4, 0, -3])] * 2
    sheet = {"positions": [-0.6, -9, 0, -0.6, 9, 0, 0.6, 9, 0, 0.6, -9, 0], "normals": normals}
    caster = {"mesh": {**sheet, "indices": [0, 1, 2, 0, 2, 3]}, "position": [0, 0, -1]}
    keys = {"shadow_bias_target": "casters", "shadow_bias": 0, "shadow_normal_bias": 8, "shadow_resolution": 512}
    lit = light_across(urp, caster, pipeline=pipeline, shadow_filter="tent_5x5", **keys)
    grazing = 0.8 if pipeline == "builtin" else 1 - 0.6
    inset = 8 * 2.5 * texel_size(512) * grazing * 0.8
    assert abs((1 - lit).sum() * 2 / PIXELS - 2 * (0.6 - inset)) < 0.025


@pytest.mark.parametrize("casting, light", [("if_opaque", 1), ("solid", 0), ("dithered", 0.75)])
def test_transparent_casters(urp, casting, light):
    veil = quad({"surface": "transparent", "color": [1, 1, 1, 0.25], "shadow_casting": casting}, -1, size=9)
    assert abs(light_across(urp, veil, size=(16, 16), shadow_filter="tent_7x7").mean() - light) < 0.03


def test_materials_that_neither_cast_nor_receive(urp):
    roof = quad({}, -1, size=9)
    assert light_across(urp, roof).max() == 0
    assert light_across(urp, {**roof, "material": {"shadow_casting": "never"}}).min() == 1
    assert light_across(urp, roof, wall={**WALL, "material": {**WALL["material"], "receive_shadows": False}}).min() == 1


def test_a_face_turned_from_the_light_casts_only_with_two_sided_shadows(urp):
    roof = quad({}, -1, size=9, rotation=[0, 180, 0])
    assert light_across(urp, roof).min() == 1
    assert light_across(urp, {**roof, "two_sided_shadows": True}).max() == 0
    # The camera still culls it, and sees a part of the wall that its shadow misses.
    in_view = {**roof, "position": [0, 0, 1], "scale": 3, "two_sided_shadows": True}
    assert close(light_across(urp, in_view, pipeline="builtin", rotation=[60, 0, 0]), 0.5, 0.01)


def test_the_fade_and_the_cascades_splits_can_be_set(urp):
    assert close(light_across(urp, quad({}, -1, size=9), shadow_fade=0.5), 1 - (6 - 5) / (0.5 * 6), 0.01)
    blurred = []
    for split in (0.5, 0.7):  # the last cascade, which holds the wall, is 2.85 or 1.71 m deep
        lit = light_across(urp, quad({}, -1, x=-5, size=10), cascades=3, cascade_splits=[0.1, split])
        blurred.append((lit * (1 - lit)).sum())
    assert blurred[0] / blurred[1] == pytest.approx(np.hypot(1, 2.85 / 2) / np.hypot(1, 1.71 / 2), rel=0.05)


def test_a_ground_that_shows_only_its_shadow(urp):
    ground = quad({"lighting_model": "shadow_only", "color": "#200040c0"}, 5, size=9)
    view = camera(projection="orthographic", size=1, background=(255, 255, 255, 0))
    sun = {"shadows": "hard", "intensity": 0.6}
    scene = stage([ground, quad({}, -1, x=-5, size=10)], [view], width=8, height=8, lights=[sun])
    scene["environment"] = {"skybox": None, "ambient": "#ffffff", "ambient_intensity": 0.2}
    image = urp.render(scene, "--alpha")
    assert close(image[4, 1, 3], 0xC0 * 0.6 / (0.6 + 0.2), 1) and close(image[4, 1, 2], 0x40, 6)
    assert image[4, 6].tolist() == [255, 255, 255, 0]
