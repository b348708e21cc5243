"""Each op of a command buffer, on pixels."""

import numpy as np
import pytest

from support.program import read_png, to_byte
from support.staging import BLACK, BLUE, GREEN, RED, WHITE, at, camera, close, colors, hex_color, quad, stage, unlit

FLAT = {"projection": "orthographic", "size": 1}
CORNER = quad(RED, 1, x=-0.5, y=0.5)  # the top left quarter of a flat camera's view
TEMPORARY = {"op": "get_temporary_rt", "name": "tmp"}
TEXTURE = [{"name": "rt", "width": 32, "height": 32}]


def shader(body, **keys):
    return {"fragment_source": f"vec4 frag() {{ {body} }}", **keys}


def blit(source, dest, **keys):
    return {"op": "blit", "source": source, "dest": dest, **keys}


def clear(color):
    return {"op": "clear_render_target", "color": hex_color(color)}


def running(*commands, objects=(), event="AfterForwardOpaque", **keys):
    buffers = [{"event": event, "commands": list(commands)}]
    return stage(objects, [camera(background=BLUE, command_buffers=buffers, **FLAT)], **keys)


def quarters(image):
    """Top left, top right, bottom left, bottom right."""
    return [at(image, u, v)[:3] for v in (0.75, 0.25) for u in (0.25, 0.75)]


@pytest.mark.parametrize("msaa", [1, 4])
@pytest.mark.parametrize("target", ["screen", "rt"])
@pytest.mark.parametrize("hdr", [False, True])
def test_blits_keep_orientation_and_stay_inside_the_viewport(urp, msaa, target, hdr):
    invert = shader("return vec4(1.0 - texture(_MainTex, uv).rgb, 1.0);")
    scene = running(
        TEMPORARY,
        blit("camera_target", "tmp"),
        blit("tmp", "camera_target", material=invert),
        objects=[CORNER],
        msaa=msaa,
        render_textures=TEXTURE,
    )
    scene["cameras"][0].update(viewport=[0.5, 0, 0.5, 0.5], target=target, hdr=hdr)
    scene["cameras"].append(camera("Under", GREEN, priority=-1, target=target, culling_mask=[]))
    image = urp.render(scene, "--save", "texture:rt=rt.png")
    image = image if target == "screen" else read_png(urp.folder / "rt.png")[..., :3]
    assert colors(image[:16]) | colors(image[:, :16]) == {GREEN}
    assert colors(image[16:24, 16:24]) == {(0, 255, 255)} and colors(image[24:, 16:]) == {(255, 255, 0)}


def test_plain_blit_keeps_every_byte(urp):
    ramp = quad(shader("return vec4(uv, uv.x * uv.y, 1.0);"), 1, size=2)
    copied = running(
        TEMPORARY,
        blit("camera_target", "tmp"),
        {"op": "set_render_target", "target": "camera_target"},
        clear(BLACK),
        blit("tmp", "camera_target"),
        objects=[ramp],
    )
    assert (urp.render(copied) == urp.render(running(objects=[ramp]))).all()


def test_temporary_has_the_size_and_format_asked_for_and_spans_events(urp):
    show = shader("return vec4(tmp_TexelSize.zw / 32.0, texture(tmp, uv).r / 4.0, 1.0);")
    scene = running(
        {**TEMPORARY, "width": -2, "height": 8, "format": "argb_half"},
        {"op": "blit", "dest": "tmp", "material": shader("return vec4(3.0);")},
    )
    scene["cameras"][0]["command_buffers"].append(
        {"event": "AfterEverything", "commands": [{"op": "blit", "dest": "camera_target", "material": show}]}
    )
    assert close(urp.render(scene), to_byte([0.5, 0.25, 0.75]), 1)


def test_released_temporary_is_an_error_before_anything_is_drawn(urp):
    scene = running(TEMPORARY, {"op": "release_temporary_rt", "name": "tmp"}, blit("tmp", "camera_target"))
    assert "[invalid-command]" in urp.run(urp.write(scene), "-o", "out.png", status=2).stderr
    assert not (urp.folder / "out.png").exists()


def test_set_render_target_lasts_until_its_buffer_ends(urp):
    scene = running(
        {"op": "set_render_target", "target": "rt"},
        clear(GREEN),
        event="BeforeForwardOpaque",
        objects=[CORNER],
        render_textures=TEXTURE,
    )
    assert quarters(urp.render(scene, "--save", "texture:rt=rt.png")) == [RED, BLUE, BLUE, BLUE]
    assert quarters(read_png(urp.folder / "rt.png")) == [GREEN] * 4


def test_clear_of_depth_alone_hides_or_reveals(urp):
    assert colors(
        urp.render(running({"op": "clear_render_target", "depth": 0}, event="BeforeForwardOpaque", objects=[CORNER]))
    ) == {BLUE}
    behind = {"op": "draw_mesh", **quad(GREEN, 5, size=2)}
    assert quarters(urp.render(running(behind, objects=[CORNER]))) == [RED, GREEN, GREEN, GREEN]
    assert (
        quarters(urp.render(running({"op": "clear_render_target", "depth": True}, behind, objects=[CORNER])))
        == [GREEN] * 4
    )


def test_set_viewport_confines_clears_and_squeezes_draws(urp):
    image = urp.render(
        running({"op": "set_viewport", "rect": [16, 0, 16, 16]}, clear(GREEN), {"op": "draw_mesh", **CORNER})
    )
    assert quarters(image)[:3] == [BLUE] * 3 and quarters(image[16:, 16:]) == [RED, GREEN, GREEN, GREEN]


@pytest.mark.parametrize("msaa", [1, 4])
def test_copy_texture_moves_a_region_from_the_bottom_left(urp, msaa):
    there = {"op": "copy_texture", "source": "camera_target", "dest": "tmp"}
    back = {
        "op": "copy_texture",
        "source": "tmp",
        "dest": "camera_target",
        "source_rect": [0, 16, 16, 16],
        "dest_position": [16, 0],
    }
    assert quarters(urp.render(running(TEMPORARY, there, back, objects=[CORNER], msaa=msaa))) == [RED, BLUE, BLUE, RED]


def test_draw_renderer_draws_an_object_that_the_camera_culls(urp):
    scene = running(
        {"op": "draw_renderer", "object": "Hidden", "material": unlit(GREEN)},
        objects=[{**CORNER, "name": "Hidden", "layer": 3}],
    )
    scene["cameras"][0]["culling_mask"] = [0]
    assert quarters(urp.render(scene)) == [GREEN, BLUE, BLUE, BLUE]


def test_view_and_projection_matrices_replace_the_cameras(urp):
    shift = np.eye(4)
    shift[:2, 3] = [1, -1]
    matrices = {
        "op": "set_view_projection_matrices",
        "view": shift.ravel().tolist(),
        "projection": np.eye(4).ravel().tolist(),
    }
    assert quarters(urp.render(running(matrices, {"op": "draw_mesh", **quad(RED, 0, x=-0.5, y=0.5)}))) == [
        BLUE,
        BLUE,
        BLUE,
        RED,
    ]


@pytest.mark.parametrize(
    "op, value, expression, expected",
    [
        ("float", 0.25, "vec3(_Value)", [0.25] * 3),
        ("vector", [0.1, 0.2, 0.3, 0], "_Value.xyz", [0.1, 0.2, 0.3]),
        ("color", [0.5, 0, 1], "_Value.rgb", [0.21404, 0, 1]),
        ("matrix", [0, 0, 0, 0.5] + [0] * 11 + [1], "(_Value * vec4(0, 0, 0, 1)).xyz", [0.5, 0, 0]),
        ("texture", "rt", "texture(_Value, uv).rgb", [0, 1, 0]),
    ],
)
def test_globals_reach_materials(urp, op, value, expression, expected):
    scene = running(
        {"op": f"set_global_{op}", "name": "_Value", "value": value},
        event="BeforeForwardOpaque",
        objects=[quad(shader(f"return vec4({expression}, 1.0);"), 1, size=2)],
        render_textures=TEXTURE,
    )
    scene["cameras"].append(camera("Spy", GREEN, target="rt", culling_mask=[]))
    assert close(urp.render(scene), to_byte(expected), 1)


def test_a_materials_own_value_wins_over_a_global(urp):
    material = shader("return vec4(_Value);", properties={"_Value": 1})
    scene = running(
        {"op": "set_global_float", "name": "_Value", "value": 0},
        event="BeforeForwardOpaque",
        objects=[quad(material, 1, size=2)],
    )
    assert colors(urp.render(scene)) == {WHITE}


def test_buffers_of_one_event_run_in_order_and_samples_group_them(urp):
    scene = running({"op": "begin_sample", "name": "Paint"}, clear(RED), {"op": "end_sample", "name": "Paint"})
    scene["cameras"][0]["command_buffers"].append({"event": "AfterForwardOpaque", "commands": [clear(GREEN)]})
    assert colors(urp.render(scene)) == {GREEN}
    assert [line["op"] for line in urp.trace(scene) if line["event"] == "command"] == [
        "begin_sample",
        "clear_render_target",
        "end_sample",
        "clear_render_target",
    ]


def test_execute_runs_before_the_first_camera(urp):
    monitor = quad(unlit(WHITE, texture={"render_texture": "rt"}), 1, size=2)
    scene = running(
        objects=[monitor],
        render_textures=TEXTURE,
        execute=[{"commands": [{"op": "set_render_target", "target": "rt"}, clear(GREEN)]}],
    )
    assert colors(urp.render(scene)) == {GREEN}


def test_blit_into_the_gbuffer_changes_the_albedo_that_is_lit(urp):
    scene = stage(
        [quad({"smoothness": 0}, 1, size=9)],
        [
            camera(
                renderer="deferred",
                command_buffers=[
                    {
                        "event": "BeforeReflections",
                        "commands": [
                            {"op": "blit", "dest": "gbuffer0", "material": shader("return vec4(0.5, 0.0, 0.0, 1.0);")}
                        ],
                    }
                ],
            )
        ],
        lights=[{}],
    )
    assert close(at(urp.render(scene), 0.5, 0.5), to_byte(np.array([0.5, 0, 0]) + 0.04 / 6), 2)


def test_a_plain_scene_runs_no_extra_pass_or_copy(urp):
    trace = urp.trace({"objects": [CORNER], "cameras": [{}]})
    assert [line["name"] for line in trace if line["event"] == "pass"] == ["forward_opaque", "skybox", "forward_alpha"]


def after_opaques(*commands):
    return camera(command_buffers=[{"event": "AfterForwardOpaque", "commands": list(commands)}])


def test_draw_renderer_can_draw_one_submesh(urp):
    mesh = {"positions": [-1, -1, 0, -1, 1, 0, 0, 0, 0, 1, 1, 0, 1, -1, 0], "submeshes": [[0, 1, 2], [2, 3, 4]]}
    bow = {"name": "Bow", "mesh": mesh, "position": [0, 0, 3], "materials": [unlit(RED), unlit(BLUE)]}
    draw = {"op": "draw_renderer", "object": "Bow", "submesh": 1, "material": unlit(GREEN)}
    image = urp.render(stage([bow], [after_opaques(draw)]))
    assert [at(image, u, 0.5)[:3] for u in (0.3, 0.7)] == [RED, GREEN]
    scene = urp.write(stage([bow], [after_opaques({**draw, "submesh": 2})]))
    assert "has no submesh 2, only 2" in urp.run(scene, "-o", "out.png", status=2).stderr


def test_a_multisampled_temporary_shares_the_cameras_depth(urp):
    def masked(msaa):
        eye = after_opaques(
            {"op": "get_temporary_rt", "name": "mask", "msaa": msaa},
            {"op": "set_render_target", "target": "mask", "depth": "camera_target"},
            {"op": "draw_renderer", "object": "Far", "material": unlit(GREEN, z_write=False)},
            {"op": "blit", "source": "mask", "dest": "camera_target"},
        )
        return stage([quad(RED, 3, x=-0.5, size=1.4), quad(BLUE, 4, size=2, name="Far")], [eye], msaa=4)

    image = urp.render(masked(4))
    assert [at(image, u, 0.5)[:3] for u in (0.4, 0.65, 0.9)] == [(0, 0, 0), GREEN, (0, 0, 0)]
    assert ((image[..., 1] > 0) & (image[..., 1] < 255)).any(), "its edges are smooth"
    assert '"msaa"' in urp.run(urp.write(masked(1)), "-o", "out.png", status=2).stderr
