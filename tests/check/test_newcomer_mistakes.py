"""Scenes that load and draw, but not what their author meant; and keys from other engines."""

import json

import pytest

CUBE = {"mesh": "cube", "position": [0, 0, 3]}
TURN = [{"time": 0, "rotation": [0, 0, 0]}, {"time": 2, "rotation": [0, 360, 0]}]
HALVES = [{"name": "P1", "viewport": [0, 0, 0.5, 1]}, {"name": "P2", "viewport": [0.5, 0, 0.5, 1]}]


def scene(cube=None, **keys):
    return {"objects": [{**CUBE, **(cube or {})}], "cameras": [{}], **keys}


def hud(anchor, rect, **canvas):
    return [{"elements": [{"text": "HP", "anchor": anchor, "rect": rect}], **canvas}]


# The finding's id and path, the mistake, and the scene once its advice is followed.
MISTAKES = {
    "alpha_opaque": (
        ("setting-ignored", "objects[0].material.color"),
        scene({"material": {"color": "#0000ff60"}}),
        scene({"material": {"color": "#0000ff60", "surface": "transparent"}}),
    ),
    "background": (
        ("setting-ignored", "cameras[0].background"),
        scene(cameras=[{"background": "#ff0000"}]),
        scene(cameras=[{"background": "#ff0000"}], environment={"skybox": "none"}),
    ),
    "canvas_camera": (
        ("setting-ignored", "canvases[0].camera"),
        scene(cameras=HALVES, canvases=hud("center", [0, 0, 9, 9], camera="P2")),
        scene(cameras=HALVES, canvases=hud("center", [0, 0, 9, 9], camera="P2", render_mode="screen_space_camera")),
    ),
    "emission": (
        ("setting-ignored", "objects[0].material.emission_intensity"),
        scene({"material": {"emission_intensity": 5}}),
        scene({"material": {"emission_intensity": 5, "emission": "#ff8000"}}),
    ),
    "hud_above": (
        ("off-screen", "canvases[0].elements[0].rect"),
        scene(canvases=hud("top_left", [10, 40, 100, 30])),
        scene(canvases=hud("top_left", [10, 29, 100, 30])),
    ),
    "hud_to_the_left": (
        ("off-screen", "canvases[0].elements[0].rect"),
        scene(canvases=hud("left", [-100, 0, 100, 30])),
        scene(canvases=hud("right", [-100, 0, 100, 30])),
    ),
    "inside": (
        ("nothing-visible", "cameras[0]"),
        scene({"position": [0, 0, 0], "scale": 3}),
        scene({"position": [0, 0, 0], "scale": 3, "material": {"cull": "front"}}),
    ),
    "light_position": (
        ("setting-ignored", "lights[0].position"),
        scene(lights=[{"type": "directional", "position": [10, 10, 10]}]),
        scene(lights=[{"type": "directional", "position": [10, 10, 10], "look_at": [0, 0, 0]}]),
    ),
    "one_frame": (
        ("setting-ignored", "objects[0].keyframes"),
        scene({"keyframes": TURN}),
        scene({"keyframes": TURN}, frames=2),
    ),
    "ortho_fov": (
        ("setting-ignored", "cameras[0].fov"),
        scene(cameras=[{"projection": "orthographic", "fov": 30}]),
        scene(cameras=[{"projection": "orthographic", "size": 2}]),
    ),
}


def findings(urp, content, status=0):
    return json.loads(urp.run("check", urp.write(content), "--format", "json", status=status).stdout)


@pytest.mark.parametrize("expected, mistake, mended", MISTAKES.values(), ids=MISTAKES)
def test_a_mistake_is_warned_of_until_it_is_mended(urp, expected, mistake, mended):
    assert [(finding["id"], finding["path"]) for finding in findings(urp, mistake)] == [expected]
    assert findings(urp, mended) == []


def test_keyframes_count_when_later_frames_are_asked_for(urp):
    urp.run(urp.write(scene({"keyframes": TURN})), "--no-render", "--frames", 5, "--strict")


def test_a_depth_texture_that_is_tested_against_is_read(urp):
    commands = [
        {"op": "get_temporary_rt", "name": "mask"},
        {"op": "set_render_target", "target": "mask", "depth": "depth"},
        {"op": "draw_renderer", "object": "T"},
    ]
    camera = {"depth_texture_mode": "depth", "command_buffers": [{"event": "AfterForwardOpaque", "commands": commands}]}
    assert findings(urp, scene({"name": "T"}, cameras=[camera])) == []
    del commands[1]["depth"]
    assert [f["id"] for f in findings(urp, scene({"name": "T"}, cameras=[camera]))] == ["texture-never-read"]


@pytest.mark.parametrize(
    "content, words",
    [
        (scene({"material": {"roughness": 0.2}}), ['"smoothness"', "1 - roughness"]),
        (scene({"material": {"opacity": 0.5}}), ['"color"', '"surface"', '"transparent"']),
        (scene({"material": {"double_sided": True}}), ['"cull"', '"off"']),
        (scene({"material": {"metalness": 1}}), ['did you mean "metallic"?']),
        (scene({"color": "#ff0000"}), ['"material"']),
        (scene(lights=[{"direction": [0, -1, 0]}]), ['"rotation"', '"look_at"']),
        (scene(cameras=[{"roughness": 1}]), ["the keys here are"]),
    ],
)
def test_a_key_from_another_engine_gets_its_hint(urp, content, words):
    (finding,) = findings(urp, content, status=2)
    assert finding["id"] == "unknown-key" and all(word in finding["message"] for word in words)
