"""Depth buffers are reversed floats, and nothing that users see shows it."""

import numpy as np
import pytest

from support.program import to_byte
from support.staging import BLUE, GREEN, RED, at, camera, close, colors, quad, stage, unlit

NEAR, FAR = 1, 9


def raw_depth(eye_depth):
    """OpenGL's, from 0 at the near plane to 1 at the far one."""
    return FAR * (eye_depth - NEAR) / (eye_depth * (FAR - NEAR))


@pytest.mark.parametrize("renderer", ["forward", "deferred"])
@pytest.mark.parametrize("near, distance, gap", [(0.01, 150, 0.05), (0.3, 300, 0.01)])
def test_distant_surfaces_stay_apart(urp, renderer, near, distance, gap):
    def wall(color, z):
        glowing = {"color": "#000000", "emission": color, "smoothness": 0}
        return quad(glowing, z, size=4 * distance, rotation=[0, 20, 0])

    # Each order of drawing, so that a tie cannot pass.
    for first, second in ((0, 1), (1, 0)):
        objects = [
            {**wall("#ff0000", distance), "sorting_order": first},
            {**wall("#00ff00", distance - gap), "sorting_order": second},
        ]
        image = urp.render(stage(objects, [camera(near=near, fov=30, renderer=renderer)]))
        assert colors(image[..., :3]) == {GREEN}


def test_deferred_eye_depth_keeps_centimetres_far_away(urp):
    scene = stage([quad({}, 149.97, size=500)], [camera(near=0.01, renderer="deferred")])
    assert close(urp.buffer(scene, "eye_depth"), 149.97, 1e-3)


def test_shaders_see_depth_growing_with_distance(urp):
    glsl = "vec4 frag() { return vec4(gl_FragCoord.z, texture(_CameraDepthTexture, screen_uv).r, 0, 1); }"
    objects = [quad(RED, 3, size=9), quad({"fragment_source": glsl, "surface": "transparent"}, 1.25, size=9)]
    scene = stage(objects, [camera(near=NEAR, far=FAR, depth_texture_mode="depth")])
    assert close(at(urp.render(scene), 0.5, 0.5)[:2], to_byte([raw_depth(1.25), raw_depth(3)]), 1)
    assert close(urp.buffer(scene, "depth"), raw_depth(3), 1e-6)


def test_a_shader_writes_depth_growing_with_distance(urp):
    glsl = "vec4 frag() { gl_FragDepth = uv.x < 0.5 ? %f : %f; return vec4(0, 1, 0, 1); }"
    pushed = {"fragment_source": glsl % (raw_depth(2.9), raw_depth(3.1))}
    image = urp.render(stage([quad(RED, 3, size=9), quad(pushed, 2, size=3)], [camera(near=NEAR, far=FAR)]))
    assert [at(image, u, 0.5)[:3] for u in (0.25, 0.75)] == [GREEN, RED]


def test_commands_clear_to_a_depth_that_grows_with_distance(urp):
    clear = {"op": "clear_render_target", "depth": raw_depth(3)}
    eye = camera(near=NEAR, far=FAR, background=BLUE)
    eye["command_buffers"] = [{"event": "BeforeForwardOpaque", "commands": [clear]}]
    image = urp.render(stage([quad(GREEN, 2.9, x=-1), quad(RED, 3.1, x=1)], [eye]))
    assert [at(image, u, 0.5)[:3] for u in (0.2, 0.8)] == [GREEN, BLUE]


def test_a_sampled_depth_texture_follows_a_command_that_changes_it(urp):
    show = {"fragment_source": "vec4 frag() { return vec4(texture(_CameraDepthTexture, uv).rrr, 1); }"}
    commands = [
        {"op": "blit", "material": show},
        {"op": "set_render_target", "target": "depth"},
        {"op": "clear_render_target", "depth": 0.2},
        {"op": "blit", "material": {**show, "color_mask": "g"}},
    ]
    eye = camera(near=NEAR, far=FAR, depth_texture_mode="depth")
    eye["command_buffers"] = [{"event": "AfterEverything", "commands": commands}]
    image = urp.render(stage([quad(unlit(RED), 3, size=9)], [eye]))
    assert close(at(image, 0.5, 0.5)[:2], to_byte(np.array([raw_depth(3), 0.2])), 1)


def test_a_shadow_map_is_read_only_once_it_is_drawn(urp):
    """Scenes of one worker share their targets, and a read that came too soon would see the last one's map."""

    def scene(place):
        copy = {"op": "blit", "source": "shadow_map", "dest": "copy"}
        lamp = {"type": "spot", "rotation": [90, 0, 0], "position": [0, 3, 0], "shadows": "hard"}
        return {
            "width": 8,
            "height": 8,
            "render_textures": [{"name": "copy", "width": 16, "height": 16, "format": "r_float"}],
            "objects": [{"mesh": "sphere", "position": [place, 0, 0], "scale": 0.5}],
            "lights": [{**lamp, "command_buffers": [{"event": "AfterShadowMap", "commands": [copy]}]}],
            "cameras": [{"position": [0, 1, -4]}],
        }

    places = [0.4, -0.4] * 6
    names = [urp.write(scene(place), f"{i}.json") for i, place in enumerate(places)]
    urp.run(*names, "-j", 1, "--save", "texture:copy={name}.npy", env={"LP_NUM_THREADS": "2"})
    columns = [np.nonzero(np.load(urp.folder / f"{i}.npy") < 1)[1].mean() for i in range(len(places))]
    assert [column > 7.5 for column in columns] == [place > 0 for place in places]
