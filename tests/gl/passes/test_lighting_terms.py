"""Each term of the default lighting, with inputs lopsided enough that no other term can stand in for it."""

import numpy as np
import pytest
from PIL import Image

from support.lighting import (
    ALBEDO,
    AMBIENT,
    LIGHT_COLOR,
    Chart,
    metallic_workflow,
    rotation_matrix,
    texels,
    unit,
    urp_direct,
    urp_lit,
)
from support.program import to_byte, to_linear
from support.staging import GREEN, RED, at, camera, close, quad, stage

both_paths = pytest.mark.parametrize("renderer", ["forward", "deferred"])
PLASTIC = metallic_workflow(to_linear(ALBEDO), 0)
TILT = (20, -30, 0)


def plastic(n, v, occlusion=1):
    return urp_lit(PLASTIC, 0.5, n, v, occlusion)


@both_paths
def test_highlight_ambient_light_and_fresnel(urp, renderer):
    chart = Chart(urp, 3)
    chart.add({}, plastic)
    chart.add({"smoothness": 0.8}, lambda n, v: urp_lit(PLASTIC, 0.8, n, v), rotation=(0, 78, 0))
    alloy = metallic_workflow(to_linear(ALBEDO), 0.6)
    chart.add({"metallic": 0.6, "smoothness": 0.3}, lambda n, v: urp_lit(alloy, 0.3, n, v))
    chart.check(renderer)


def test_normals_stay_at_right_angles_under_an_uneven_scale(urp):
    # The plane z = x, with the normal (1, 0, -1), becomes z = 3x.
    slope = {"positions": [-1, -1, -1, -1, 1, -1, 1, 1, 1, 1, -1, 1], "indices": [0, 1, 2, 0, 2, 3]}
    chart = Chart(urp, 1)
    chart.add({}, lambda n, v: plastic(unit([3, 0, -1]), v), rotation=(0, 0, 0), mesh=slope, scale=[0.3, 0.4, 0.9])
    chart.check()


def test_strengths_of_the_normal_and_occlusion_maps(urp):
    bump = np.array([200, 90, 220]) / 127.5 - 1
    maps = {"normal_map": texels(urp, "n.png", [(200, 90, 220)]), "occlusion_map": texels(urp, "o.png", [(9, 51, 99)])}
    material = {**maps, "normal_scale": 0.4, "occlusion_strength": 0.75}

    def bumped(mirror):
        normal = unit(rotation_matrix(TILT) @ (bump * [0.4 * mirror, 0.4, -1]))
        return lambda n, v: plastic(normal, v, occlusion=1 - 0.75 * 0.8)

    chart = Chart(urp, 2)
    chart.add(material, bumped(1))
    chart.add(material, bumped(-1), scale=[-0.8, 0.8, 0.8])  # mirrored: u runs the other way, v does not
    chart.check()


def test_each_map_lies_where_it_says_and_a_metallic_map_occludes_only_as_the_occlusion_map(urp):
    # Red is metallic and green is occlusion. The quad's centre is at u = 0.5 before tiling.
    left, right = (153, 51, 0, 255), (51, 204, 0, 255)
    packed = texels(urp, "packed.png", [left, right])
    moved = {**packed, "tiling": [1.5, 1]}

    def expect(metallic, occlusion):
        return lambda n, v: urp_lit(metallic_workflow(to_linear(ALBEDO), metallic), 0.5, n, v, occlusion)

    chart = Chart(urp, 5)
    for maps, metallic, occlusion in [
        ({"metallic_map": packed}, 0.6, 1),
        ({"metallic_map": packed, "occlusion_map": packed}, 0.6, 0.2),
        ({"metallic_map": packed, "occlusion_map": moved}, 0.6, 0.8),
        ({"metallic_map": moved, "occlusion_map": packed}, 0.2, 0.2),
        ({"metallic_map": moved, "occlusion_map": moved}, 0.2, 0.8),
    ]:
        chart.add({**maps, "tiling": [0.5, 1]}, expect(metallic, occlusion))
    chart.check()


def test_each_blend_mode_over_a_coloured_background(urp):
    behind, alpha = to_linear(np.array([60, 150, 90]) / 255), 0.4
    glass = (PLASTIC[0] * alpha, *PLASTIC[1:])  # only its diffuse colour is premultiplied
    expectations = {
        "alpha": lambda n, v: alpha * plastic(n, v) + (1 - alpha) * behind,
        "premultiply": lambda n, v: urp_lit(glass, 0.5, n, v) + (1 - alpha) * behind,
        "additive": lambda n, v: alpha * plastic(n, v) + behind,
        "multiply": lambda n, v: (alpha * plastic(n, v) + 1 - alpha) * behind,
    }
    chart = Chart(urp, 4)
    for blend, expect in expectations.items():
        chart.add({"surface": "transparent", "blend": blend, "color": [*ALBEDO, alpha]}, expect)
    chart.check(background=(60, 150, 90))


def test_intensities_of_ambient_light_and_reflections(urp):
    def expect(n, v):
        direct = to_linear(LIGHT_COLOR) * urp_direct(alloy, 0.5, n, v)
        ambient = to_linear(AMBIENT) * alloy[0]
        return direct + 2.5 * ambient + 0.3 * (urp_lit(alloy, 0.5, n, v) - direct - ambient)

    alloy = metallic_workflow(to_linear(ALBEDO), 0.6)
    chart = Chart(urp, 1)
    chart.add({"metallic": 0.6}, expect)
    chart.check(environment={"ambient_intensity": 2.5, "reflection_intensity": 0.3})


def test_linear_fog_that_starts_away_from_the_camera(urp):
    visibility, color = (16 - 10) / (16 - 8), [0.2, 0.7, 0.9]
    chart = Chart(urp, 1)
    chart.add({}, lambda n, v: visibility * plastic(n, v) + (1 - visibility) * to_linear(color))
    chart.check(environment={"fog": {"mode": "linear", "start": 8, "end": 16, "color": color}}, pipeline="builtin")


def test_ambient_light_from_a_sky_follows_each_axis(urp):
    # Radiance 0.4 + k.d gives a white surface 0.4 + (2/3) k.n. Rows of `gains` are k for R, G and B.
    gains = np.array([[0.35, 0, 0.1], [0, 0.3, -0.15], [-0.1, 0.1, 0.3]])
    longitude, latitude = np.meshgrid((31.5 - np.arange(64)) / 32 * np.pi, (15.5 - np.arange(32)) / 32 * np.pi)
    rays = np.stack([np.cos(latitude) * np.cos(longitude), np.sin(latitude), np.cos(latitude) * np.sin(longitude)], -1)
    Image.fromarray(np.round(to_byte(0.4 + rays @ gains.T)).astype(np.uint8)).save(urp.folder / "sky.png")
    chart = Chart(urp, 3)
    for rotation in [(0, 60, 0), (50, -20, 0), (-40, -50, 0)]:
        chart.add({}, lambda n, v: PLASTIC[0] * (0.4 + 2 / 3 * gains @ n), rotation=rotation)
    chart.check(environment={"skybox": "sky.png", "ambient": "skybox", "reflection_intensity": 0}, lights=[])


@both_paths
@pytest.mark.parametrize("order", [1, -1])
def test_the_more_important_probe_wins_at_its_own_intensity(urp, renderer, order):
    walls = [quad(color, -4, size=40, rotation=[0, 180, 0], layer=layer) for color, layer in [(RED, 8), (GREEN, 9)]]
    probes = [
        {"resolution": 16, "culling_mask": [8], "importance": 5, "intensity": 0.3},
        {"resolution": 16, "culling_mask": [9], "importance": 2},
    ]
    objects = [*walls, quad({"metallic": 1, "smoothness": 1}, 4)]
    scene = stage(objects, [camera(renderer=renderer)], width=9, height=9, reflection_probes=probes[::order])
    assert close(at(urp.render(scene), 0.5, 0.5), to_byte([0.3, 0, 0]), 2)


@both_paths
def test_directional_shadows_fade_over_the_last_tenth_of_their_distance(urp, renderer):
    # A roof behind the camera shades three walls, at 85%, 92.5% and 97.5% of the distance.
    walls = [quad({"smoothness": 0}, z, x=x * z, size=0.3 * z) for x, z in [(-0.385, 17), (0, 18.5), (0.385, 19.5)]]
    roof = {"mesh": "cube", "position": [0, 0, -2], "scale": [40, 40, 1]}
    scene = stage([*walls, roof], [camera(renderer=renderer)], width=9, height=9, lights=[{}])
    lit = urp.render(scene)[4, 1::3]
    scene["lights"] = [{"shadows": "hard", "shadow_distance": 20, "shadow_resolution": 256}]
    assert close(urp.render(scene)[4, 1::3], to_byte(to_linear(lit / 255) * [[0], [0.25], [0.75]]), 2)
