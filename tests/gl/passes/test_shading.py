"""Materials and lights, against the formulas of URP's Lit shader."""

import math

import numpy as np
import pytest
from PIL import Image

from support.program import to_byte
from support.staging import BLACK, BLUE, GREEN, RED, WHITE, at, camera, close, colors, quad, stage, unlit

both_paths = pytest.mark.parametrize("renderer", ["forward", "deferred"])
GREY = [float(to_byte(0.5)) / 255] * 3
SUN = {"type": "directional"}


def lit(albedo=0.5, metallic=0, smoothness=0.5, angle=0):
    """What a unit light gives, `angle` degrees off a surface that faces the eye."""
    alpha = max((1 - smoothness) ** 2, 2**-7)
    half = math.cos(math.radians(angle / 2))
    highlight = alpha**2 / ((half**2 * (alpha**2 - 1) + 1.00001) ** 2 * max(0.1, half**2) * (4 * alpha + 2))
    specular = 0.04 + (albedo - 0.04) * metallic
    return (0.96 * (1 - metallic) * albedo + specular * highlight) * math.cos(math.radians(angle))


def middle(urp, material, lights=(), renderer="forward", **keys):
    """The pixel on the axis of a wall 5 m away."""
    wall = quad({"color": GREY, **material}, 5, size=20)
    scene = stage([wall], [camera(renderer=renderer)], width=33, height=33, lights=list(lights))
    return at(urp.render({**scene, **keys}), 0.5, 0.5)


def save_image(urp, name, rows):
    Image.fromarray(np.array(rows, np.uint8)).save(urp.folder / name)
    return name


def test_the_formula_gives_the_worked_values():
    assert close([lit(), lit(angle=60)], [0.69327, 0.24630], 1e-5)


@both_paths
@pytest.mark.parametrize("metallic, smoothness, angle", [(0, 0.5, 0), (0, 0.5, 60), (1, 0.2, 30), (0.5, 0.7, 45)])
def test_directional_light(urp, renderer, metallic, smoothness, angle):
    pixel = middle(
        urp, {"metallic": metallic, "smoothness": smoothness}, [{**SUN, "rotation": [0, angle, 0]}], renderer
    )
    assert close(pixel, to_byte(lit(0.5, metallic, smoothness, angle)), 2)


@both_paths
@pytest.mark.parametrize("pipeline, falloff", [("urp", 0.035156), ("builtin", 1 / (1 + 25 * 0.25))])
def test_point_light_falls_off_with_distance(urp, renderer, pipeline, falloff):
    pixel = middle(urp, {}, [{"type": "point", "intensity": 5}], renderer, pipeline=pipeline)
    assert close(pixel, to_byte(5 * falloff * lit()), 2)


@both_paths
@pytest.mark.parametrize("angle, cone", [(0, 1), (13, 0.27751), (16, 0)])
def test_spot_light_fades_between_its_cones(urp, renderer, angle, cone):
    spot = {"type": "spot", "intensity": 20, "rotation": [0, angle, 0]}
    assert close(middle(urp, {}, [spot], renderer), to_byte(20 * 0.035156 * cone * lit()), 2)


@pytest.mark.parametrize("renderer, count", [("forward", 64), ("forward", 256), ("deferred", 256)])
def test_many_lights_all_add_up(urp, renderer, count):
    lamps = [{"type": "point", "intensity": 16 / count}] * count
    assert close(middle(urp, {}, lamps, renderer), to_byte(16 * 0.035156 * lit()), 2)


@both_paths
def test_lights_keep_to_their_culling_masks(urp, renderer):
    lights = [{**SUN, "color": "#ff0000", "culling_mask": [20]}, {**SUN, "color": "#00ff00", "culling_mask": [0]}]
    walls = [quad({}, 3, x=-1, layer=20), quad({}, 3, x=1)]
    image = urp.render(stage(walls, [camera(renderer=renderer)], lights=lights))
    assert np.sign(at(image, 0.22, 0.5)).tolist() == [1, 0, 0]
    assert np.sign(at(image, 0.78, 0.5)).tolist() == [0, 1, 0]


@both_paths
@pytest.mark.parametrize("metallic", [0, 1])
def test_flat_ambient_is_also_what_surfaces_reflect(urp, renderer, metallic):
    pixel = middle(urp, {"metallic": metallic}, renderer=renderer, environment={"skybox": None, "ambient": GREY})
    diffuse, specular = 0.96 * (1 - metallic) * 0.5, 0.04 + 0.46 * metallic
    assert close(pixel, to_byte(0.5 * (diffuse + specular / (0.25**2 + 1))), 2)


def test_gradient_ambient_lights_each_side_with_its_own_colour(urp):
    environment = {
        "skybox": None,
        "reflection_intensity": 0,
        "ambient": {"sky": "#ff0000", "equator": "#00ff00", "ground": "#0000ff"},
    }
    for position, side in [([0, 3, 0], RED), ([0, 0, -3], GREEN), ([0, -3, 0], BLUE)]:
        scene = stage([{"mesh": "cube"}], [camera(position=position, look_at=[0, 0, 0])])
        assert close(
            at(urp.render({**scene, "environment": environment}), 0.5, 0.5), to_byte(0.96 * np.array(side) / 255), 1
        )


@both_paths
def test_emission_adds_to_the_light_and_its_map_tints_it(urp, renderer):
    material = {
        "emission": GREY,
        "emission_intensity": 0.5,
        "emission_map": save_image(urp, "e.png", [[(255, 0, 255)]]),
    }
    assert close(middle(urp, material, [SUN], renderer), to_byte(lit() + np.array([0.25, 0, 0.25])), 2)


@both_paths
@pytest.mark.parametrize("texel, light_rotation", [((218, 128, 218), [0, -45, 0]), ((128, 218, 218), [45, 0, 0])])
def test_normal_map_turns_the_surface_right_with_red_and_up_with_green(urp, renderer, texel, light_rotation):
    material = {"smoothness": 0, "normal_map": save_image(urp, "n.png", [[texel]])}
    facing_the_light = 0.48 + 0.04 / (6 * math.cos(math.radians(22.5)) ** 2)
    assert close(middle(urp, material, [{**SUN, "rotation": light_rotation}], renderer), to_byte(facing_the_light), 2)


@both_paths
@pytest.mark.parametrize("channels, texel", [("unity", (255, 0, 0, 51)), ("gltf", (0, 204, 255, 255))])
def test_metallic_map_in_both_layouts(urp, renderer, channels, texel):
    material = {
        "metallic": 1,
        "smoothness": 1 if channels == "unity" else 0,
        "map_channels": channels,
        "metallic_map": save_image(urp, "m.png", [[texel]]),
    }
    assert close(middle(urp, material, [SUN], renderer), to_byte(lit(0.5, 1, 0.2)), 2)


@both_paths
def test_occlusion_map_dims_ambient_light_but_not_direct(urp, renderer):
    material = {"occlusion_map": save_image(urp, "o.png", [[(255, 0, 255)]])}
    pixel = middle(urp, material, [SUN], renderer, environment={"skybox": None, "ambient": "#ffffff"})
    assert close(pixel, to_byte(lit()), 2)


def test_texture_is_upright_unmirrored_and_tiles(urp):
    path = save_image(urp, "t.png", [[RED, GREEN], [BLUE, WHITE]])
    flat = [camera(projection="orthographic", size=0.5)]
    material = unlit(WHITE, texture={"path": path, "filter": "point"})
    image = urp.render(stage([quad(material, 1)], flat))
    assert [at(image, u, v) for v in (0.75, 0.25) for u in (0.25, 0.75)] == [RED, GREEN, BLUE, WHITE]
    tiled = urp.render(stage([quad({**material, "tiling": [2, 1], "offset": [0.5, 0]}, 1)], flat))
    assert [at(tiled, u, 0.75) for u in (0.1, 0.35, 0.6, 0.85)] == [GREEN, RED, GREEN, RED]


def test_mipmaps_average_in_linear_light(urp):
    checks = save_image(urp, "c.png", (np.indices((256, 256)).sum(axis=0) % 2) * 255)
    image = urp.render(stage([quad(unlit(WHITE, texture=checks), 1)], [camera(projection="orthographic", size=0.5)]))
    assert close(image, to_byte(0.5), 2)


@both_paths
@pytest.mark.parametrize("cutoff, kept", [(0.5, [False, True]), (0.2, [True, True])])
def test_cutout_drops_what_is_below_the_cutoff(urp, renderer, cutoff, kept):
    path = save_image(urp, "a.png", [[(255, 0, 0, 100), (255, 0, 0, 200)]])
    material = {"surface": "cutout", "cutoff": cutoff, "texture": {"path": path, "filter": "point"}}
    image = urp.render(stage([quad(material, 1)], [camera(background=BLUE, renderer=renderer)], lights=[SUN]))
    assert [at(image, u, 0.5) != BLUE for u in (0.3, 0.7)] == kept


def test_transparents_blend_back_to_front_over_the_opaques(urp):
    glass = [quad(unlit(color + (128,), surface="transparent"), z) for color, z in [(RED, 2), (GREEN, 3)]]
    alpha = 128 / 255
    image = urp.render(stage(glass + [quad(BLUE, 4), quad(unlit(WHITE, surface="transparent"), 5)]))
    assert close(at(image, 0.5, 0.5), to_byte([alpha, alpha * (1 - alpha), (1 - alpha) ** 2]), 1)


def test_sky_covers_opaques_that_write_no_depth_but_not_transparents(urp):
    scene = stage(
        [quad(unlit(RED, z_write=False), 2, x=-0.6), quad(unlit(RED, z_write=False, queue=2501), 2, x=0.6)], [{}]
    )
    del scene["environment"]
    image = urp.render(scene)
    assert at(image, 0.25, 0.5) != RED and at(image, 0.75, 0.5) == RED


@pytest.mark.parametrize("cull, front, back", [("back", RED, BLACK), ("front", BLACK, RED), ("off", RED, RED)])
@pytest.mark.parametrize("scale", [1, [-1, 1, 1]])
def test_culling_holds_under_a_mirroring_scale(urp, cull, front, back, scale):
    material = unlit(RED, cull=cull)
    image = urp.render(
        stage([quad(material, 3, x=-1, size=scale), quad(material, 3, x=1, size=scale, rotation=[0, 180, 0])])
    )
    assert (at(image, 0.22, 0.5), at(image, 0.78, 0.5)) == (front, back)


@pytest.mark.parametrize(
    "pipeline, renderer, near", [("urp", "forward", 5), ("urp", "deferred", 5), ("builtin", "forward", 0)]
)
@pytest.mark.parametrize(
    "mode, visibility", [("linear", 0.8333), ("exponential", 0.6065), ("exponential_squared", 0.7788)]
)
def test_fog_at_50_metres(urp, pipeline, renderer, near, mode, visibility):
    wall = quad({"color": "#000000", "emission": "#ff0000"}, 50 + near, size=200)
    scene = stage([wall], [camera(near=5, renderer=renderer)], pipeline=pipeline)
    scene["environment"] = {"skybox": None, "fog": {"mode": mode, "color": "#0000ff"}}
    assert close(urp.render(scene), to_byte([visibility, 0, 1 - visibility]), 1)


def test_hdr_keeps_light_above_white_until_the_end(urp):
    lamp = quad({"color": "#000000", "emission": "#ffffff", "emission_intensity": 2}, 3, size=9)
    shade = quad(unlit(BLACK + (204,), surface="transparent"), 2, size=9)
    for renderer in ("forward", "deferred"):
        for hdr, light in [(False, 0.2), (True, 0.4)]:
            assert close(urp.render(stage([lamp, shade], [camera(hdr=hdr, renderer=renderer)])), to_byte(light), 1)


def test_opaque_surfaces_write_full_alpha(urp):
    assert colors(urp.render(stage([quad(unlit(RED + (10,)), 1, size=9)]), "--alpha")) == {RED + (255,)}
