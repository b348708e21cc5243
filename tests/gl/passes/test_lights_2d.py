"""The lights of the 2D renderer, by URP's formulas."""

import numpy as np
import pytest
from PIL import Image

from support.program import to_byte, to_linear
from support.staging import GREEN, at, camera, close, quad, stage, unlit

COLOR = np.array([255, 200, 100])
SIDE = 128  # pixels, over 8 metres


def lit(urp, lights, color_space="gamma", renderer="2d", **keys):
    sprite = quad(unlit(COLOR, surface="transparent", pass_2d="lit"), 3, size=9, **keys)
    eye = camera(renderer=renderer, projection="orthographic", size=4)
    image = urp.render(stage([sprite], [eye], SIDE, SIDE, lights_2d=lights, color_space=color_space))

    def around(x, y):
        column, row = round((x + 4) * SIDE / 8), round((4 - y) * SIDE / 8)
        return image[row - 1 : row + 1, column - 1 : column + 1, :3].mean((0, 1))

    return around


def test_styles_multiply_and_add(urp):
    lights = [
        {"type": "global", "color": "#ff80ff", "intensity": 0.5},
        {"type": "global", "color": "#000040", "blend_style": "additive"},
    ]
    assert close(lit(urp, lights)(0, 0), COLOR * [0.5, 0.25, 0.5] + [0, 0, 64], 1.5)


def test_sprites_are_unlit_without_lights_and_black_when_none_is_theirs(urp):
    other = [{"type": "global", "rendering_layers": [2]}]
    assert close(lit(urp, [])(0, 0), COLOR, 0)
    assert close(lit(urp, other, renderer="forward")(0, 0), COLOR, 0)
    assert close(lit(urp, other)(0, 0), 0, 0)
    assert close(lit(urp, other, rendering_layers=[2])(0, 0), COLOR, 1)


@pytest.mark.parametrize("falloff", [0.2, 0.5, 0.8])
def test_a_point_light_fades_between_its_radii(urp, falloff):
    light = {"position": [-1, 0.5, 7], "inner_radius": 1, "outer_radius": 3, "falloff_intensity": falloff, "scale": 5}
    around = lit(urp, [light])
    half_way = 0.25 + falloff / 2
    exponent = np.log(1 - half_way) / np.log(half_way)
    for distance, reach in ((0.5, 1), (1.5, 0.75), (2.25, 0.375), (3.5, 0)):
        assert close(around(distance - 1, 0.5), COLOR * reach**exponent, 2.5)


def test_in_linear_space_the_falloff_is_decoded(urp):
    around = lit(urp, [{"outer_radius": 4}], "linear")
    assert close(around(2, 0), to_byte(to_linear(COLOR / 255) * to_linear(0.5)), 2.5)


def test_a_point_light_fades_between_its_cones_about_its_y(urp):
    light = {"rotation": [0, 0, -90], "inner_radius": 3.9, "outer_radius": 4, "inner_angle": 60, "outer_angle": 180}
    around = lit(urp, [light])
    assert close([around(2, 0), around(2, 2), around(-1, 2)], np.outer([1, 0.75, 0], COLOR), 2.5)


def test_a_freeform_light_fills_its_shape_and_fades_outside(urp):
    ell = [[0, 0], [0, 3], [1, 3], [1, 1], [3, 1], [3, 0]]
    around = lit(urp, [{"type": "freeform", "shape": ell, "falloff_size": 1, "position": [-1, -1, 0]}])
    probes = [around(-0.5, 1.5), around(1.5, -0.5), around(0.25, 1), around(1.5, 1.5), around(-1.5, 0)]
    assert close(probes, np.outer([1, 1, 0.75, 0, 0.5], COLOR), 2.5)


def test_overlapping_lights_add_or_cover_in_their_order(urp):
    disc = {"inner_radius": 2, "outer_radius": 3}
    red, green = {**disc, "color": "#ff0000"}, {**disc, "color": "#00ff00", "overlap": "alpha_blend"}
    assert close(lit(urp, [red, green])(0, 0), COLOR * [0, 1, 0], 1)
    assert close(lit(urp, [{**red, "light_order": 1}, green])(0, 0), COLOR * [1, 1, 0], 1)


def test_a_sprite_light_shows_its_cookie(urp):
    Image.fromarray(np.array([[[255, 0, 0, 255], [0, 255, 0, 128]]], np.uint8)).save(urp.folder / "cookie.png")
    around = lit(urp, [{"type": "sprite", "scale": [4, 2, 1], "cookie": {"path": "cookie.png", "filter": "point"}}])
    assert close([around(-1, 0), around(1, 0), around(1, 2)], [[255, 0, 0], [0, 100, 0], [0, 0, 0]], 1.5)


def test_a_lit_material_may_show_only_its_base_colour(urp):
    scene = stage([quad({"color": "#00ff00", "pass_2d": "unlit"}, 3)], [camera(renderer="2d")])
    assert at(urp.render(scene), 0.5, 0.5)[:3] == GREEN
