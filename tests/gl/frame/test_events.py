"""What has and has not been drawn when each event fires, seen by a buffer that copies a target."""

import pytest

from support.staging import BLUE, GREEN, at, camera, close, quad, stage, unlit

SNAPSHOT = {"name": "snapshot", "width": 64, "height": 64, "format": "argb_float"}
FORWARD = ["DepthTexture", "DepthNormalsTexture", "ForwardOpaque"]
DEFERRED = ["GBuffer", "Reflections", "Lighting", "FinalPass", "ForwardOpaque"]
TAIL = ["Skybox", "ImageEffectsOpaque", "ForwardAlpha", "HaloAndLensFlares", "ImageEffects"]


def events(stages):
    return [when + work for work in stages + TAIL for when in ("Before", "After")] + ["AfterEverything"]


def snapshot(event, source, **keys):
    return {"event": event, "commands": [{"op": "blit", "source": source, "dest": "snapshot"}], **keys}


def stamp(row):
    """An effect that paints a strip at the bottom."""
    return {
        "fragment_source": f"vec4 frag() {{ return int(uv.y * 16.0) == {row} ? vec4(1.0) : texture(_MainTex, uv); }}"
    }


def everything(renderer, buffers):
    """Each kind of thing in a place of its own, against a black background."""
    objects = [
        quad({"emission": "#ff0000"}, 5, x=-2),
        quad(GREEN, 5, x=-0.7),
        quad(unlit(BLUE, surface="transparent"), 5, x=0.7),
    ]
    lights = [
        {"type": "point", "position": [2, 0, 5], "range": 0.1, "halo": {"size": 0.4, "intensity": 50}},
        {"type": "point", "position": [2, -1.3, 5], "range": 0.1, "flare": {"size": 0.08, "intensity": 4}},
    ]
    main = camera(
        clear="skybox",
        renderer=renderer,
        depth_texture_mode=["depth", "depth_normals"],
        command_buffers=buffers,
        post={"custom_opaque": stamp(0), "custom": stamp(1)},
    )
    scene = stage(
        objects,
        [main],
        64,
        64,
        lights=lights,
        render_textures=[SNAPSHOT],
        canvases=[{"elements": [{"rect": [0, 8, 8, 4]}]}],
    )
    return {**scene, "environment": {"skybox": {"type": "procedural", "ground_color": "#202020"}}}


def drawn(image):
    """The things in `everything` that show."""

    def bright(u, v, channel, level=0.3):
        return at(image, u, v)[channel] > level

    found = {
        "lit": bright(0.15, 0.45, 0),
        "unlit": bright(0.38, 0.45, 1),
        "sky": bright(0.5, 0.95, 2, 0.05),
        "halo": bright(0.84, 0.49, 0, 0.99),
        "opaque effect": bright(0.5, 0.03, 0),
        "glass": bright(0.62, 0.45, 2),
        "flare": bright(0.84, 0.27, 0),
        "effect": bright(0.5, 0.09, 0),
        "overlay canvas": bright(0.05, 0.15, 0),
    }
    return {name for name, shows in found.items() if shows}


@pytest.mark.parametrize(
    "renderer, event", [("forward", e) for e in events(FORWARD)] + [("deferred", e) for e in events(DEFERRED)]
)
def test_camera_target_at_each_event(urp, renderer, event):
    order = events(FORWARD if renderer == "forward" else DEFERRED)
    first_seen = {
        "lit": "AfterForwardOpaque" if renderer == "forward" else "AfterFinalPass",
        "unlit": "AfterForwardOpaque",
        "sky": "AfterSkybox",
        "halo": "BeforeImageEffectsOpaque",
        "opaque effect": "AfterImageEffectsOpaque",
        "glass": "AfterForwardAlpha",
        "flare": "AfterHaloAndLensFlares",
        "effect": "AfterImageEffects",
    }
    image = urp.buffer(everything(renderer, [snapshot(event, "camera_target")]), "texture:snapshot")
    assert drawn(image) == {thing for thing, first in first_seen.items() if order.index(first) <= order.index(event)}


def test_overlay_canvas_comes_after_everything(urp):
    assert "overlay canvas" in drawn(urp.render(everything("forward", [])) / 255)


@pytest.mark.parametrize(
    "renderer, source, before, after, empty",
    [
        ("forward", "depth", "BeforeDepthTexture", "AfterDepthTexture", 1),
        ("forward", "depth_normals", "BeforeDepthNormalsTexture", "AfterDepthNormalsTexture", 1),
        ("deferred", "gbuffer0", "BeforeGBuffer", "AfterGBuffer", 0),
        ("deferred", "depth", "AfterGBuffer", "BeforeReflections", 1),
        ("deferred", "reflections", "BeforeReflections", "AfterReflections", 0),
    ],
)
def test_texture_is_made_between_two_events(urp, renderer, source, before, after, empty):
    channel = 2 if source == "depth_normals" else 0
    values = [
        at(urp.buffer(everything(renderer, [snapshot(event, source)]), "texture:snapshot"), 0.15, 0.45)[channel]
        for event in (before, after)
    ]
    assert values[0] == empty != values[1]


def test_light_gathers_in_gbuffer3_step_by_step(urp):
    def light_at(event):
        main = camera(renderer="deferred", hdr=True, command_buffers=[snapshot(event, "gbuffer3")])
        scene = stage(
            [quad({"metallic": 1, "smoothness": 0}, 2, size=9)], [main], lights=[{}], render_textures=[SNAPSHOT]
        )
        scene["environment"] = {"skybox": None, "ambient": "#ffffff"}
        return at(urp.buffer(scene, "texture:snapshot"), 0.5, 0.5)[0]

    # A rough white metal has no diffuse light, mirrors 1 / (a^2 + 1), and has a highlight of 1 / 6.
    assert close(
        [light_at(event) for event in ("AfterReflections", "BeforeLighting", "AfterLighting")], [0, 1 / 2, 2 / 3], 0.01
    )


def shadowed(buffers, **light):
    objects = [{"mesh": "plane"}, {"mesh": "cube", "position": [0, 2, 0], "scale": [2, 0.1, 2]}]
    sun = {
        "rotation": [90, 0, 0],
        "shadows": "hard",
        "shadow_resolution": 256,
        "shadow_distance": 8,
        "command_buffers": buffers,
        **light,
    }
    return stage(
        objects, [camera(position=[0, 1.5, 0], rotation=[90, 0, 0], fov=120)], lights=[sun], render_textures=[SNAPSHOT]
    )


@pytest.mark.parametrize(
    "event, source, filled",
    [
        ("BeforeShadowMap", "shadow_map", False),
        ("BeforeShadowMapPass", "current_active", False),
        ("AfterShadowMapPass", "shadow_map", True),
        ("AfterShadowMap", "current_active", True),
        ("BeforeScreenSpaceMask", "shadow_mask", False),
        ("AfterScreenSpaceMask", "current_active", True),
    ],
)
def test_shadow_textures_at_each_light_event(urp, event, source, filled):
    values = urp.buffer(shadowed([snapshot(event, source)]), "texture:snapshot")[..., 0]
    assert (values.min() < 1) == filled and values.max() == 1


def test_shadow_pass_mask_picks_the_faces_that_a_buffer_runs_for(urp):
    fill = {
        "event": "AfterShadowMapPass",
        "shadow_passes": ["PointlightPositiveY"],
        "commands": [{"op": "clear_render_target", "depth": 0}],
    }
    scene = shadowed([fill, snapshot("AfterShadowMap", "shadow_map")], type="point", position=[0, 4, 0])
    values = urp.buffer(scene, "texture:snapshot")[..., 0]
    tiles = [at(values, (column + 0.5) / 3, (row + 0.5) / 3) for row in range(2) for column in range(3)]
    assert [depth == 0 for depth in tiles] == [False, False, True, False, False, False]


def test_buffers_can_add_a_caster_and_erase_the_mask(urp):
    caster = {"op": "draw_mesh", "mesh": "cube", "position": [2, 2, 0]}
    erase = {"op": "clear_render_target", "color": "#ffffff"}

    def lit(buffers):
        image = urp.render(shadowed(buffers))
        return [at(image, u, 0.5)[0] > 0 for u in (0.1, 0.5, 0.9)]

    assert lit([]) == [True, False, True]
    assert lit([{"event": "AfterShadowMapPass", "commands": [caster]}]) == [True, False, False]
    assert lit([{"event": "AfterScreenSpaceMask", "commands": [erase]}]) == [True, True, True]


def test_mesh_drawn_after_the_gbuffer_is_lit_like_any_other(urp):
    ball = {"mesh": "sphere", "position": [0, 0, 2], "material": {"color": "#c08040"}}
    injected = camera(
        renderer="deferred", command_buffers=[{"event": "AfterGBuffer", "commands": [{"op": "draw_mesh", **ball}]}]
    )
    image = urp.render(stage([], [injected], lights=[{}]))
    assert image.max() > 100 and (image == urp.render(stage([ball], [camera(renderer="deferred")], lights=[{}]))).all()
