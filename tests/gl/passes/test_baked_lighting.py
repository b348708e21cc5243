"""Lightmaps, light probes, baked cubemaps, cookies, and the lights that an object goes without."""

import numpy as np
import pytest

from support.lighting import (
    ALBEDO,
    AMBIENT,
    LIGHT_COLOR,
    SUN,
    TO_LIGHT,
    Chart,
    clamped_dot,
    cube_strip,
    harmonic_terms,
    texels,
)
from support.program import to_byte, to_linear
from support.staging import BLUE, GREEN, RED, WHITE, at, camera, close, quad, stage

both_paths = pytest.mark.parametrize("renderer", ["forward", "deferred"])
BASE, MATTE = to_linear(ALBEDO), {"lighting_model": "lambert"}
FACES = [RED, GREEN, BLUE, (255, 255, 0), (0, 255, 255), (255, 0, 255)]
HARMONICS = np.vstack([[0.4, 0.35, 0.5], np.random.default_rng(5).uniform(-0.12, 0.12, (8, 3))])


@pytest.mark.parametrize("space", ["linear", "gamma"])
def test_harmonics_of_the_ambient_probe_and_of_a_light_probe(urp, space):
    def lit_by(harmonics):
        if space == "gamma":
            return lambda n, v: ALBEDO * to_byte(harmonic_terms(n) @ harmonics) / 255
        return lambda n, v: BASE * (harmonic_terms(n) @ harmonics)

    own = HARMONICS[:, ::-1]
    chart = Chart(urp, 4)
    chart.add(MATTE, lit_by(0.8 * HARMONICS), (40, 30, 0))
    chart.add(MATTE, lit_by(own), (-25, -50, 0), baked_lighting={"light_probe": own.tolist()})
    chart.add(MATTE, lit_by(0.8 * HARMONICS), (-50, 20, 0), baked_lighting={})
    chart.add(MATTE, lit_by(0.8 * HARMONICS), (10, -60, 0))
    environment = {"ambient_probe": HARMONICS.tolist(), "ambient_intensity": 0.8}
    chart.check(environment=environment, lights=[], color_space=space)


@both_paths
def test_lightmaps_and_the_lights_that_are_baked_into_them(urp, renderer):
    atlas = texels(urp, "l.png", [(0, 0, 0), (90, 160, 120)], [(255, 0, 0), (0, 0, 255)])
    lightmap = {"lightmap": {**atlas, "tiling": [0.5, 0.25], "offset": [0.5, 0.6]}}
    baked, direction = to_linear(np.array([90, 160, 120]) / 255), np.array([200, 100, 30, 180]) / 255
    directional = {**lightmap, "lightmap_direction": texels(urp, "d.png", [(200, 100, 30, 180)])}

    def lit(indirect, suns):
        return lambda n, v: BASE * (indirect(n) + suns * to_linear(LIGHT_COLOR) * clamped_dot(n, TO_LIGHT))

    chart = Chart(urp, 4)
    chart.add(MATTE, lit(lambda n: baked, 0.1), baked_lighting=lightmap)
    turned = lit(lambda n: baked * (n @ (direction[:3] - 0.5) + 0.5) / direction[3], 0.1)
    chart.add(MATTE, turned, baked_lighting=directional)
    chart.add(MATTE, lit(lambda n: to_linear(AMBIENT), 0.3), baked_lighting={})
    chart.add(MATTE, lit(lambda n: to_linear(AMBIENT), 0.7))
    kinds = [("nothing", 0.1), ("lightmaps", 0.2), ("everything", 0.4)]
    chart.check(renderer, lights=[{**SUN, "baked_into": into, "intensity": power} for into, power in kinds])


def test_a_cubes_faces_have_unitys_places_in_a_lightmap(urp):
    # Each cell of the 3 by 3 grid has its own red and green; blue marks its upper right quarter.
    rows = [[(80 * (x // 2), 80 * (y // 2), 255 * (x % 2) * (y % 2)) for x in range(6)] for y in range(5, -1, -1)]
    cube = {"mesh": "cube", "material": MATTE, "baked_lighting": {"lightmap": texels(urp, "l.png", *rows)}}
    # Turned to the camera: -Z, +Z, +X, -X and +Y. Then the cell, and where its marked quarter shows.
    turns = [[0, 0, 0], [0, 180, 0], [0, 90, 0], [0, -90, 0], [-90, 0, 0]]
    cells, marks = [(1, 1), (2, 1), (0, 0), (2, 0), (0, 1)], [(1, 0), (0, 1), (1, 1), (0, 0), (0, 1)]
    objects = [{**cube, "position": [index - 2, 0, 3], "rotation": turn} for index, turn in enumerate(turns)]
    image = urp.render(stage(objects, [camera(projection="orthographic", size=0.5)], width=10, height=2))
    for index, (cell, (row, column)) in enumerate(zip(cells, marks)):
        expected = np.full((2, 2, 3), [80 * cell[0], 80 * cell[1], 0])
        expected[row, column, 2] = 255
        assert close(image[:, 2 * index : 2 * index + 2], expected, 1), index


@both_paths
def test_cubemaps_as_the_sky_the_reflection_and_a_probe(urp, renderer):
    mirror = {"metallic": 1, "smoothness": 1}
    objects = [quad(mirror, 6, x=-2, rotation=[0, -18, 0]), quad(mirror, 6, x=2, rotation=[45, 0, 0], size=1.5)]
    probe = {"position": [2, 0, 6], "box_size": [2, 2, 2], "cubemap": cube_strip(urp, "p.png", np.roll(FACES, 2, 0))}
    scene = stage(objects, [{"renderer": renderer}], reflection_probes=[probe])
    scene["environment"] = {
        "skybox": {"texture": cube_strip(urp, "s.png", FACES), "rotation": 90, "exposure": 0.5},
        "reflection": cube_strip(urp, "r.png", FACES[::-1]),
    }
    image = urp.render(scene)
    assert close(at(image, 0.5, 0.9), to_byte([0.5, 0, 0]), 1)  # +X, turned to +Z
    assert close(at(image, 0.21, 0.5), RED, 3)  # -Z of the reflection
    assert close(at(image, 0.79, 0.5), RED, 3)  # +Y of the probe


def cookie_wall(urp, renderer, light):
    scene = stage([quad(MATTE, 4, size=20)], [camera(renderer=renderer)], width=16, height=16, lights=[light])
    plain = urp.render({**scene, "lights": [{key: light[key] for key in light if key != "cookie"}]})
    share = to_linear(urp.render(scene) / 255) / np.maximum(to_linear(plain / 255), 1e-3)
    return [at(share, u, v) for v in (0.75, 0.25) for u in (0.25, 0.75)]


@both_paths
def test_a_spot_shines_its_cookie_upright(urp, renderer):
    quarters = np.array([[RED, GREEN], [BLUE, WHITE]])
    cookie = texels(urp, "c.png", *quarters.repeat(32, 0).repeat(32, 1))
    spot = {"type": "spot", "spot_angle": 70, "inner_spot_angle": 70, "intensity": 9, "cookie": cookie}
    assert close(cookie_wall(urp, renderer, spot), quarters.reshape(4, 3) / 255, 0.03)


def test_a_suns_cookie_tiles_and_a_lamps_goes_all_round(urp):
    # The samples are at x = -1.01 and 1.30; u = (x - 0.5) / 2 + 0.5 is then 0.74 and 0.90, past a seam.
    cookie = texels(urp, "c.png", [(0, 0, 0, 51)] * 52 + [(0, 0, 0, 204)] * 12)
    sun = {"cookie": cookie, "cookie_channel": "alpha", "cookie_size": [2, 5], "cookie_offset": [0.5, 0]}
    assert close(cookie_wall(urp, "forward", sun), np.array([[0.2], [0.8], [0.2], [0.8]]), 0.03)
    lamp = {"type": "point", "intensity": 9, "rotation": [0, 90, 0], "cookie": cube_strip(urp, "p.png", FACES)}
    assert close(cookie_wall(urp, "forward", lamp), [0, 1, 0], 0.03)  # the wall is at the lamp's -X


def test_an_object_keeps_only_its_strongest_lamps(urp):
    lamps = [
        {"type": "point", "color": color, "position": [0, 0, z], "intensity": power}
        for color, z, power in [("#ff0000", 0, 2), ("#00ff00", -4, 1), ("#0000ff", 3, 1)]
    ]
    scene = stage([quad(MATTE, 4)], width=9, height=9, lights=lamps)
    every = at(urp.render(scene), 0.5, 0.5)
    scene["environment"] = {**scene["environment"], "lights_per_object": 2}
    assert every[1] > 0 and at(urp.render(scene), 0.5, 0.5) == (every[0], 0, every[2])


@pytest.mark.parametrize(
    "keys, message",
    [
        ({"environment": {"ambient_probe": [[0, 0, 0]] * 10}}, "9 lists"),
        ({"environment": {"reflection": "t.png"}}, "expected a cubemap"),
        ({"environment": {"skybox": {"type": "cubemap", "texture": "t.png"}}}, "a cubemap sky takes"),
        ({"environment": {"skybox": {"sun_direction": [0, 0, 0]}}}, "cannot be zero"),
        ({"lights": [{"type": "point", "cookie": "t.png"}]}, "takes a cubemap"),
        ({"lights": [{"cascades": 3, "cascade_splits": [0.5, 0.2]}]}, "rising numbers"),
        ({"objects": [{"baked_lighting": {"lightmap_direction": "t.png"}}]}, 'needs the key "lightmap"'),
    ],
)
def test_keys_that_cannot_work_are_refused(urp, keys, message):
    texels(urp, "t.png", [(0, 0, 0)])
    assert message in urp.run(urp.write({"cameras": [{}], **keys}), "--no-render", status=2).stderr
