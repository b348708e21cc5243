"""Shadows of each kind of light, and the agreement of the two paths."""

import numpy as np
import pytest

from support.staging import camera, stage

both_paths = pytest.mark.parametrize("renderer", ["forward", "deferred"])
FLOOR = {"mesh": "plane", "scale": 4, "material": {"smoothness": 0}}
# Each shines down from 8 m above the origin.
LIGHTS = {
    "directional": {"type": "directional", "rotation": [90, 0, 0]},
    "two cascades": {"type": "directional", "rotation": [90, 0, 0], "cascades": 2},
    "four cascades": {"type": "directional", "rotation": [90, 0, 0], "cascades": 4},
    "spot": {
        "type": "spot",
        "position": [0, 8, 0],
        "rotation": [90, 0, 0],
        "spot_angle": 90,
        "range": 40,
        "intensity": 50,
    },
    "point": {"type": "point", "position": [0, 8, 0], "range": 40, "intensity": 50},
}


def from_above(objects, light, renderer="forward", size=64):
    """The floor from 3 m up, 6 m across; anything higher is behind the camera."""
    view = camera(position=[0, 3, 0], rotation=[90, 0, 0], fov=90, renderer=renderer)
    return stage(objects, [view], width=size, height=size, lights=[light])


def lit_share(urp, scene, shadows):
    """The brightness with shadows over that without."""
    without = urp.render(scene)[..., 0]
    lights = [{**light, "shadows": shadows} for light in scene["lights"]]
    return (urp.render({**scene, "lights": lights})[..., 0] + 1) / (without + 1)


def slab(**keys):
    return {"mesh": "cube", "position": [0.75, 4, 0], "scale": [0.75, 0.01, 0.75], **keys}


@both_paths
@pytest.mark.parametrize("shadows", ["hard", "soft"])
@pytest.mark.parametrize("light", LIGHTS)
def test_caster_outside_the_view_casts_its_outline(urp, renderer, shadows, light):
    share = lit_share(urp, from_above([FLOOR, slab()], LIGHTS[light], renderer), shadows)
    spread = 2 if light in ("spot", "point") else 1  # the slab is half-way to a lamp
    x, z = np.meshgrid(*[(np.arange(64) - 31.5) * 6 / 64] * 2)
    outside = np.maximum(np.abs(x - 0.75 * spread), np.abs(z)) - 0.375 * spread
    assert share[outside < -0.15].max() < 0.02 and share[outside > 0.15].min() > 0.99


@both_paths
@pytest.mark.parametrize(
    "rotation", [[0, 0, 0], [0, 90, 0], [0, 180, 0], [0, -90, 0], [90, 0, 0], [-90, 0, 0], [35, 45, 0]]
)
def test_point_light_casts_through_all_six_faces_and_their_corner(urp, renderer, rotation):
    objects = [
        {"name": "Rig", "rotation": rotation},
        {"mesh": "quad", "parent": "Rig", "position": [0, 0, 4], "scale": 9},
        {"mesh": "cube", "parent": "Rig", "position": [0, 0, 1], "scale": 0.2},
    ]
    scene = stage(
        objects,
        [camera(parent="Rig", position=[0, 0, 2], renderer=renderer)],
        lights=[{"type": "point", "intensity": 9}],
    )
    share = lit_share(urp, scene, "hard")
    assert share[12:20, 12:20].max() < 0.02 and share[:6].min() > 0.99


@both_paths
@pytest.mark.parametrize("shadows", ["hard", "soft"])
@pytest.mark.parametrize(
    "light",
    [
        *[
            {"type": "directional", "rotation": [pitch, 25, 0], "cascades": cascades}
            for pitch, cascades in [(8, 1), (45, 1), (20, 4)]
        ],
        {"type": "point", "position": [1, 1, 3], "range": 30, "intensity": 30},
        {
            "type": "spot",
            "position": [-4, 1.5, 0],
            "look_at": [0, 0, 3],
            "spot_angle": 100,
            "range": 30,
            "intensity": 60,
        },
    ],
)
def test_bare_floor_has_no_acne(urp, renderer, shadows, light):
    view = camera(position=[0, 2, -4], rotation=[20, 0, 0], renderer=renderer)
    assert lit_share(urp, stage([FLOOR], [view], width=128, height=96, lights=[light]), shadows).min() > 0.98


@both_paths
@pytest.mark.parametrize("shadows", ["hard", "soft"])
def test_shadow_starts_at_the_foot_of_its_caster(urp, renderer, shadows):
    wall = {"mesh": "cube", "position": [-0.1, 0.5, 0], "scale": [0.2, 1, 9]}
    share = lit_share(
        urp, from_above([FLOOR, wall], {"type": "directional", "rotation": [45, 90, 0]}, renderer, 192), shadows
    )
    # 32 pixels to the metre, from the wall's foot at column 96; the shadow is 1 m long.
    assert share[:, 96:122].max() < 0.1 and share[:, 132:].min() > 0.99


def test_soft_shadows_have_wider_edges_than_hard(urp):
    scene = from_above([FLOOR, slab()], {**LIGHTS["directional"], "shadow_resolution": 512}, size=128)
    hard, soft = (lit_share(urp, scene, shadows) for shadows in ("hard", "soft"))
    assert ((soft > 0.05) & (soft < 0.95)).sum() > 1.4 * ((hard > 0.05) & (hard < 0.95)).sum() > 0


@pytest.mark.parametrize(
    "floor, caster",
    [
        ({"receive_shadows": False}, {}),
        ({}, {"cast_shadows": False}),
        ({}, {"material": {"shadow_caster": False}}),
        ({}, {"material": {"surface": "transparent"}}),
    ],
)
def test_what_does_not_cast_or_receive(urp, floor, caster):
    assert lit_share(urp, from_above([{**FLOOR, **floor}, slab(**caster)], LIGHTS["directional"]), "hard").min() == 1


@pytest.mark.parametrize("material", [{"surface": "transparent"}, {"shadow_caster": False}])
def test_surfaces_that_are_not_in_the_mask_still_receive(urp, material):
    share = lit_share(urp, from_above([{**FLOOR, "material": material}, slab()], LIGHTS["directional"]), "hard")
    assert share[32, 40] < 0.02 and share[32, 20] == 1


@both_paths
def test_second_directional_light_casts_too_at_its_own_strength(urp, renderer):
    scene = from_above([FLOOR, slab()], {**LIGHTS["directional"], "color": "#00ff00", "intensity": 2}, renderer)
    scene["lights"].append({**LIGHTS["directional"], "color": "#ff0000", "shadow_strength": 0.5})
    assert abs(lit_share(urp, scene, "hard")[32, 40] - 0.5 ** (1 / 2.2)) < 0.02


def test_cascades_hold_still_while_the_camera_slides(urp):
    def seen_from(x):
        scene = from_above(
            [FLOOR, slab(rotation=[0, 30, 0])], {**LIGHTS["four cascades"], "shadows": "hard", "shadow_resolution": 256}
        )
        scene["cameras"][0]["position"][0] = x
        return urp.render(scene)

    assert np.abs(seen_from(0)[:, 3:] - seen_from(3 * 6 / 64)[:, :-3]).max() <= 2


@pytest.mark.parametrize("hdr", [False, True])
def test_forward_and_deferred_agree(urp, hdr):
    objects = [
        {"mesh": "plane"},
        {"mesh": "cube", "position": [-1.2, 0.5, 0], "rotation": [0, 30, 0], "material": {"color": "#c83232"}},
        {"mesh": "sphere", "position": [0.4, 0.5, -0.5], "material": {"metallic": 1, "smoothness": 0.7}},
        {"mesh": "capsule", "position": [1.6, 1, 1], "material": {"color": "#3264c8", "forward_only": True}},
    ]
    lights = [
        {"type": "directional", "rotation": [50, -30, 0], "intensity": 0.5, "shadows": "soft", "cascades": 4},
        {"type": "point", "position": [0, 2, 1], "color": "#ffa040", "intensity": 3, "shadows": "hard"},
        {
            "type": "spot",
            "position": [-3, 3, -2],
            "look_at": [0, 0, 0],
            "spot_angle": 50,
            "intensity": 12,
            "shadows": "soft",
        },
    ]
    forward, deferred = (
        urp.render(
            {
                "width": 160,
                "height": 90,
                "objects": objects,
                "lights": lights,
                "cameras": [{"position": [0, 2.5, -4], "look_at": [0, 0.4, 0], "renderer": renderer, "hdr": hdr}],
            }
        )
        for renderer in ("forward", "deferred")
    )
    assert forward.std() > 20 and np.abs(forward - deferred).mean() < 0.5
