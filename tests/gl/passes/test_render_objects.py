"""URP's renderer: layer masks, Render Objects features, rendering layers and render scale."""

import numpy as np
import pytest

from support.program import to_byte
from support.staging import BLACK, BLUE, GREEN, RED, WHITE, at, camera, close, colors, quad, stage, unlit

BEHIND_A_WALL = [quad(RED, 3, x=-1, size=2), quad(GREEN, 5, size=4, layer=8)]


def sides(image):
    return [at(image, u, 0.5)[:3] for u in (0.3, 0.7)]


def test_layer_masks_part_opaques_from_transparents(urp):
    glass = unlit(BLUE, surface="transparent")
    objects = [quad(RED, 3, x=-1, size=2, layer=8), quad(glass, 3, x=1, size=2, layer=8)]
    assert sides(urp.render(stage(objects, [camera(opaque_layer_mask=[0])]))) == [BLACK, BLUE]
    assert sides(urp.render(stage(objects, [camera(transparent_layer_mask=[0])]))) == [RED, BLACK]


@pytest.mark.parametrize(
    "feature, expected",
    [
        ({}, [RED, GREEN]),
        ({"z_test": "always"}, [GREEN, GREEN]),
        ({"z_test": "greater", "material": unlit(BLUE)}, [BLUE, BLACK]),
        ({"z_test": "always", "event": "BeforeForwardOpaque", "z_write": False}, [RED, GREEN]),
        ({"queue": "transparent"}, [RED, BLACK]),
        ({"light_mode_tags": ["Outline"]}, [RED, BLACK]),
        ({"light_mode_tags": ["SRPDefaultUnlit"]}, [RED, GREEN]),
        ({"stencil": {"ref": 1, "comp": "equal"}}, [RED, BLACK]),
    ],
)
def test_a_feature_draws_its_layers_with_its_overrides(urp, feature, expected):
    eye = camera(opaque_layer_mask=[0], render_objects=[{"layer_mask": [8], **feature}])
    assert sides(urp.render(stage(BEHIND_A_WALL, [eye]))) == expected


def test_a_feature_runs_in_deferred_and_its_objects_have_ids(urp):
    eye = camera(renderer="deferred", opaque_layer_mask="nothing", render_objects=[{"layer_mask": [8]}])
    assert sides(urp.render(stage(BEHIND_A_WALL, [eye]))) == [GREEN, GREEN]
    assert set(urp.buffer(stage(BEHIND_A_WALL, [eye]), "object_ids").flat) == {0, 2}


def test_a_feature_has_a_lens_of_its_own(urp):
    feature = {"fov": 90, "offset": [1, 0.5, 1]}
    image = urp.render(stage([quad(RED, 5, size=2)], [camera(opaque_layer_mask=[], render_objects=[feature])]))
    rows, columns = np.nonzero(image[..., 0])
    # At 4 m through 90 degrees, a metre is 4 pixels: x runs from 0 to 2, and y from -0.5 to 1.5.
    assert (columns.min(), columns.max(), rows.min(), rows.max()) == (16, 23, 10, 17)


@pytest.mark.parametrize("renderer", ["forward", "deferred"])
def test_a_light_reaches_only_the_rendering_layers_that_it_shares(urp, renderer):
    objects = [quad({}, 3, x=-1, size=2, rendering_layers=[0, 3]), quad({}, 3, x=1, size=2)]
    lights = [
        {"type": "directional", "color": "#ff0000", "intensity": 9, "rendering_layers": [3]},
        {"type": "directional", "color": "#00ff00", "intensity": 9},
    ]
    assert sides(urp.render(stage(objects, [camera(renderer=renderer)], lights=lights))) == [(255, 255, 0), GREEN]


def test_a_render_scale_below_one_draws_blocks(urp):
    eye = camera(render_scale=0.25, upscaling_filter="point", viewport=[0.5, 0, 0.5, 1])
    image = urp.render(stage([quad(RED, 3, size=1.5, rotation=[0, 0, 30])], [eye], width=64))[:, 32:]
    assert colors(image[..., :3]) == {BLACK, RED}
    assert (image == image[::4, ::4].repeat(4, 0).repeat(4, 1)).all()


def test_a_render_scale_of_two_averages_four_pixels(urp):
    eye = camera(render_scale=2, projection="orthographic", size=16)
    image = urp.render(stage([quad(WHITE, 3, x=-49.5, size=100)], [eye]))
    assert close(image[16, 15:18, 0], to_byte([1, 0.5, 0]), 1.5)
