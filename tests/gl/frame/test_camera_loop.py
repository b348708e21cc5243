"""The render-order rules, as they show in pixels."""

import numpy as np
import pytest

from support.program import read_png, to_byte
from support.staging import (
    BLACK,
    BLUE,
    GREEN,
    MAGENTA,
    RED,
    WHITE,
    at,
    camera,
    close,
    colors,
    overlay,
    quad,
    stage,
    unlit,
)

both_sample_counts = pytest.mark.parametrize("msaa", [1, 4])
TEXTURE = [{"name": "rt", "width": 32, "height": 32}]


def test_base_camera_clears_to_its_background(urp):
    assert colors(urp.render(stage(cameras=[camera(background=(49, 77, 121))]))) == {(49, 77, 121)}


def test_skybox_clear_shows_the_sky_or_else_the_background(urp):
    scene = stage(cameras=[camera(background=RED, clear="skybox")])
    assert colors(urp.render(scene)) == {RED}
    del scene["environment"]
    red, _, blue = at(urp.render(scene), 0.5, 0.9)
    assert blue > red > 0


def test_every_byte_survives_as_a_clear_colour_and_as_an_unlit_colour(urp):
    grey = [(v, v, v) for v in range(256)]
    columns = [camera(f"C{v}", grey[v], viewport=[v / 256, 0, 1 / 256, 1]) for v in range(256)]
    assert urp.render(stage(cameras=columns, width=256, height=1))[0].tolist() == [list(g) for g in grey]
    strips = [quad(grey[v], 1, x=v - 127.5) for v in range(256)]
    flat = camera(projection="orthographic", size=0.5)
    assert urp.render(stage(strips, [flat], width=256, height=1))[0].tolist() == [list(g) for g in grey]


@both_sample_counts
def test_uninitialized_colour_holds_what_was_there_and_depth_is_still_cleared(urp, msaa):
    cameras = [
        camera("First", BLUE, culling_mask=[1]),
        {"name": "Second", "clear": "uninitialized", "priority": 1, "culling_mask": [2]},
    ]
    scene = stage([quad(RED, 2, layer=1, size=1.2), quad(GREEN, 8, layer=2)], cameras, msaa=msaa)
    image = urp.render(scene)
    assert [at(image, u, 0.5) for u in (0.02, 0.3, 0.5)] == [BLUE, RED, GREEN]
    poisoned = urp.render(scene, "--uninitialized", "poison")
    assert [at(poisoned, u, 0.5) for u in (0.02, 0.3, 0.5)] == [MAGENTA, MAGENTA, GREEN]


@both_sample_counts
def test_uninitialized_colour_keeps_earlier_frames_even_when_one_frame_is_asked_for(urp, msaa):
    mover = quad(RED, 1, keyframes=[{"time": 0, "position": [-3, 0, 1]}, {"time": 2, "position": [3, 0, 1]}])
    scene = stage(
        [mover], [{"clear": "uninitialized", "projection": "orthographic", "size": 4}], frames=3, fps=1, msaa=msaa
    )
    for frame, expected in enumerate([[RED, BLACK, BLACK], [RED, RED, BLACK], [RED, RED, RED]]):
        image = urp.render(scene, "--frames", frame)
        assert [at(image, u, 0.5) for u in (1 / 8, 1 / 2, 7 / 8)] == expected


@both_sample_counts
@pytest.mark.parametrize("clear_depth, middle", [(True, GREEN), (False, RED)])
def test_overlay_keeps_colour_and_tests_depth_unless_it_clears_it(urp, msaa, clear_depth, middle):
    cameras = [
        camera(background=BLUE, culling_mask=[0], stack=["Top"]),
        overlay("Top", culling_mask=[1], clear_depth=clear_depth),
    ]
    image = urp.render(stage([quad(RED, 2, size=0.5), quad(GREEN, 4, size=3, layer=1)], cameras, msaa=msaa))
    assert [at(image, u, 0.5) for u in (0.02, 0.25, 0.5)] == [BLUE, GREEN, middle]


@pytest.mark.parametrize("order, winner", [(["A", "B"], GREEN), (["B", "A"], RED)])
def test_stack_draws_in_list_order_whatever_the_priorities(urp, order, winner):
    cameras = [
        camera(culling_mask=[], stack=order),
        overlay("A", culling_mask=[1], priority=9),
        overlay("B", culling_mask=[2]),
    ]
    assert at(urp.render(stage([quad(RED, 2, layer=1), quad(GREEN, 3, layer=2)], cameras)), 0.5, 0.5) == winner


def test_higher_priority_draws_last_and_ties_keep_file_order(urp):
    assert colors(urp.render(stage(cameras=[camera("A", RED, priority=1), camera("B", GREEN)]))) == {RED}
    assert colors(urp.render(stage(cameras=[camera("A", RED), camera("B", GREEN)]))) == {GREEN}


def test_inactive_cameras_and_unstacked_overlays_draw_nothing(urp):
    cameras = [
        camera(background=BLUE, culling_mask=[], stack=["Off"]),
        overlay("Off", active=False),
        overlay("Loose"),
        camera("Later", GREEN, priority=1, active=False),
    ]
    assert colors(urp.render(stage([quad(RED, 2)], cameras))) == {BLUE}


def test_repeated_overlay_is_drawn_again_in_full(urp):
    veil = quad(unlit(WHITE + (128,), surface="transparent"), 1, size=9)
    scene = stage([veil], [camera(culling_mask=[], stack=["Veil", "Veil"]), overlay("Veil")])
    assert close(at(urp.render(scene), 0.5, 0.5), [to_byte(1 - (1 - 128 / 255) ** 2)] * 3, 1)


@both_sample_counts
def test_shared_overlay_takes_each_bases_viewport_and_aspect(urp, msaa):
    cameras = [
        camera("Left", BLUE, viewport=[0, 0, 0.25, 1], culling_mask=[], stack=["Hud"]),
        camera("Right", GREEN, viewport=[0.25, 0, 0.75, 1], culling_mask=[], stack=["Hud"]),
        overlay("Hud", projection="orthographic", size=2),
    ]
    red = (urp.render(stage([quad(RED, 1)], cameras, width=64, msaa=msaa)) == RED).all(axis=2)
    expected = np.zeros((32, 64), bool)
    expected[12:20, 4:12] = expected[12:20, 36:44] = True  # 8 pixels to the metre in both
    assert (red == expected).all()


@pytest.mark.parametrize("stacking, expected", [(False, BLUE), (True, RED)])
def test_2d_renderer_skips_overlays_unless_stacking_is_on(urp, stacking, expected):
    cameras = [camera(background=BLUE, renderer="2d", culling_mask=[], stack=["Top"]), overlay("Top")]
    assert at(urp.render(stage([quad(RED, 2)], cameras, urp_2d_stacking=stacking)), 0.5, 0.5) == expected


@both_sample_counts
def test_viewport_counts_from_the_bottom_left_and_the_rest_stays_transparent_black(urp, msaa):
    image = urp.render(stage(cameras=[camera(background=RED, viewport=[0, 0, 0.5, 0.25])], msaa=msaa), "--alpha")
    assert colors(image[24:, :16]) == {RED + (255,)}
    assert colors(image[:24]) | colors(image[:, 16:]) == {(0, 0, 0, 0)}


def test_texture_cameras_draw_before_screen_cameras_of_lower_priority(urp):
    monitor = quad(unlit(WHITE, texture={"render_texture": "rt"}), 1, size=2)
    cameras = [
        camera(projection="orthographic", size=1, priority=-5, culling_mask=[0]),
        camera("Spy", BLUE, target="rt", priority=5, culling_mask=[1]),
    ]
    image = urp.render(stage([monitor, quad(RED, 2, x=-0.6, y=0.6, layer=1)], cameras, render_textures=TEXTURE))
    assert (at(image, 0.25, 0.75), at(image, 0.75, 0.25), at(image, 0.25, 0.25)) == (RED, BLUE, BLUE)


@both_sample_counts
def test_stacks_viewports_and_priorities_work_on_a_texture_as_on_the_screen(urp, msaa):
    def cameras(target):
        return [
            camera(
                "Inset",
                GREEN,
                priority=1,
                viewport=[0.25, 0.5, 0.5, 0.25],
                target=target,
                culling_mask=[],
                stack=["Top"],
            ),
            camera("Wide", BLUE, target=target, culling_mask=[]),
            overlay("Top"),
        ]

    objects = [quad(RED, 2, rotation=[0, 0, 30])]
    on_screen = urp.render(stage(objects, cameras("screen"), msaa=msaa))
    urp.render(stage(objects, cameras("rt"), msaa=msaa, render_textures=TEXTURE), "--save", "texture:rt=rt.png")
    assert {RED, GREEN, BLUE} <= colors(on_screen)
    assert (read_png(urp.folder / "rt.png")[..., :3] == on_screen).all()


def test_camera_that_sees_its_own_texture_sees_the_frame_before(urp):
    monitor = quad(unlit(WHITE, texture={"render_texture": "rt"}), 1)
    cameras = [camera("Spy", RED, target="rt", projection="orthographic", size=1), camera(culling_mask=[])]
    scene = stage([monitor], cameras, render_textures=TEXTURE, frames=3)
    for frame in range(3):
        urp.render(scene, "--frames", frame, "--save", "texture:rt=rt.png")
        dark = (read_png(urp.folder / "rt.png")[..., 0] < 128).sum()
        assert dark == (16 >> frame) ** 2  # the first frame's black halves in size each frame


@both_sample_counts
@pytest.mark.parametrize("viewport", [[0, 0, 1, 1], [0, 0.25, 1, 0.5]])
@pytest.mark.parametrize(
    "clear, edge, middle", [("color", WHITE, GREEN), ("depth", BLUE, GREEN), ("nothing", BLUE, RED)]
)
def test_builtin_clear_flags(urp, msaa, viewport, clear, edge, middle):
    cameras = [
        camera("First", BLUE, culling_mask=[0]),
        camera("Second", WHITE, clear=clear, priority=1, culling_mask=[1], viewport=viewport),
    ]
    scene = stage([quad(RED, 2), quad(GREEN, 4, layer=1)], cameras, pipeline="builtin", msaa=msaa)
    image = urp.render(scene)
    assert (at(image, 0.02, 0.5), at(image, 0.5, 0.5)) == (edge, middle)


def test_physical_camera_frames_by_focal_length_and_shifts_by_sensor_sizes(urp):
    # A 36 mm gate at 36 mm sees as wide as it is far, so a 1 m square at 4 m spans a quarter.
    lens = {"focal_length": 36, "sensor_size": [36, 36], "lens_shift": [0.25, 0]}
    red = (urp.render(stage([quad(RED, 4)], [camera(physical=lens)])) == RED).all(axis=2)
    assert red.sum() == 64 and red[12:20, 4:12].all()


def test_child_camera_follows_its_parent(urp):
    rig = {"name": "Rig", "position": [10, 0, 0], "rotation": [0, 90, 0]}
    target = quad(RED, 0, x=12, rotation=[0, 90, 0])
    assert at(urp.render(stage([rig, target], [camera(parent="Rig")])), 0.5, 0.5) == RED


@pytest.mark.parametrize("background", ["#0000ff00", "#0000ff80"])
def test_straight_alpha_keeps_the_background_out_of_glass(urp, background):
    glass = quad(unlit(RED + (128,), surface="transparent"), 2)
    image = urp.render(stage([glass], [{"clear": "color", "background": background}]), "--alpha")
    front, back = 128 / 255, int(background[-2:], 16) / 255
    alpha = front + back * (1 - front)
    assert at(image, 0.02, 0.02) == BLUE + (round(back * 255),)
    expected = to_byte([front / alpha, 0, back * (1 - front) / alpha])
    assert close(to_byte(np.array(at(image, 0.5, 0.5)[3]) / 255), to_byte(alpha), 1)
    assert close((np.array(at(image, 0.5, 0.5)[:3]) / 255) ** 2.2, (expected / 255) ** 2.2, 0.02)


def test_msaa_blends_edges_in_linear_light(urp):
    # The edge runs down the middle of a column, between two of each pixel's four samples.
    half = quad(WHITE, 1, x=-16 + 0.5, size=32)
    flat = camera(projection="orthographic", size=16)
    assert close(urp.render(stage([half], [flat], msaa=4))[16, 15:18, 0], [255, to_byte(0.5), 0], 1)


@pytest.mark.parametrize("msaa", [1, 4])
def test_egl_gives_the_same_picture_as_osmesa(urp, msaa):
    scene = {
        "width": 64,
        "height": 48,
        "msaa": msaa,
        "cameras": [{"position": [0, 1, -3]}],
        "objects": [{"mesh": "plane"}, {"mesh": "sphere", "position": [0, 0.5, 0]}],
        "lights": [{"type": "directional", "rotation": [50, -30, 0], "shadows": "soft"}],
    }
    if urp.run("--info", "--gl", "osmesa", status=None).returncode != 0:
        pytest.skip("this system has no OSMesa")
    assert (urp.render(scene, "--gl", "egl") == urp.render(scene, "--gl", "osmesa")).all()
