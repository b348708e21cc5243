"""Slices, tiles, fills, masks, shadows and transforms of canvas elements."""

import numpy as np
import pytest
from PIL import Image

from support.staging import BLACK, BLUE, GREEN, RED, WHITE, camera, close, quad, stage
from support.ui import extent


def draw(urp, *elements, objects=(), cameras=None, **canvas):
    canvases = [{"elements": list(elements), **canvas}]
    return urp.render(stage(objects, cameras, 40, 40, canvases=canvases, color_space="gamma"))


def texture(urp, rows):
    Image.fromarray(np.array(rows, np.uint8)).save(urp.folder / "image.png")
    return {"path": "image.png", "filter": "point"}


def framed(urp, rect, **slices):
    image = texture(urp, [[RED] * 4, [RED, GREEN, BLUE, RED], [RED] * 4, [RED] * 4])
    return {"rect": rect, "image": image, "slices": {"image_border": [0.25, 0.5, 0.25, 0.25], **slices}}


def test_slices_keep_their_borders_until_there_is_no_room(urp):
    picture = draw(urp, framed(urp, [0, 0, 30, 20], border=[1, 2, 3, 4]))
    assert (extent(picture, GREEN), extent(picture, BLUE)) == ((1, 2, 13, 14), (14, 2, 13, 14))
    hollow = draw(urp, framed(urp, [0, 0, 30, 20], border=[1, 2, 3, 4], fill_center=False))
    assert extent(hollow[20:, :30], BLACK) == (1, 2, 26, 14)
    halves = {"border": [30, 0, 10, 0], "image_border": [0.5, 0, 0.5, 0]}
    squeezed = draw(urp, {"rect": [0, 0, 20, 5], "image": texture(urp, [[RED, GREEN]]), "slices": halves})
    assert extent(squeezed, GREEN) == (15, 0, 5, 5)


def test_tiles_start_at_the_bottom_left_and_the_last_is_cut(urp):
    row = draw(urp, framed(urp, [0, 0, 13, 20], border=[1, 2, 2, 4], tile_size=[4, 0]))[30, :13]
    assert [tuple(pixel) for pixel in row] == [RED, *([GREEN] * 2 + [BLUE] * 2) * 2, GREEN, GREEN, RED, RED]


@pytest.mark.parametrize("wrap", ["repeat", "clamp"])
def test_a_whole_image_tiles_alike_however_it_wraps(urp, wrap):
    image = {**texture(urp, [[RED], [GREEN]]), "wrap": wrap}
    column = draw(urp, {"rect": [0, 0, 9, 7], "image": image, "slices": {"tile_size": [5, 4]}})[::-1, 7]
    assert [tuple(pixel) for pixel in column[:8]] == [GREEN, GREEN, RED, RED, GREEN, GREEN, RED, BLACK]


def test_aspect_narrows_towards_the_pivot(urp):
    assert extent(draw(urp, {"rect": [10, 0, 40, 10], "pivot": [0.25, 0], "aspect": 2}), WHITE) == (5, 0, 20, 10)


@pytest.mark.parametrize(
    "method, origin, expected",
    [
        ("horizontal", "right", (30, 0, 10, 20)),
        ("vertical", "top", (0, 15, 40, 5)),
        ("vertical", "bottom", (0, 0, 40, 5)),
    ],
)
def test_a_bar_fills_from_its_origin(urp, method, origin, expected):
    fill = {"method": method, "origin": origin, "amount": 0.25}
    assert extent(draw(urp, {"rect": [0, 0, 40, 20], "fill": fill}), WHITE) == expected


@pytest.mark.parametrize(
    "method, origin, clockwise, centre, start",
    [
        ("radial_90", "top_right", True, (1, 1), 270),
        ("radial_90", "bottom_left", False, (0, 0), 0),
        ("radial_180", "left", True, (0, 0.5), 90),
        ("radial_360", "top", True, (0.5, 0.5), 90),
        ("radial_360", "left", False, (0.5, 0.5), 180),
    ],
)
def test_a_radial_fill_sweeps_as_though_each_quadrant_were_square(urp, method, origin, clockwise, centre, start):
    fill = {"method": method, "origin": origin, "clockwise": clockwise, "amount": 0.4}
    shown = draw(urp, {"rect": [0, 0, 40, 20], "fill": fill})[:19:-1, :, 0] > 0
    x, y = np.meshgrid((np.arange(40) + 0.5) / 40 - centre[0], (np.arange(20) + 0.5) / 20 - centre[1])
    angle = np.degrees(np.arctan2(y / max(centre[1], 1 - centre[1]), x / max(centre[0], 1 - centre[0])))
    swept = ((start - angle) if clockwise else (angle - start)) % 360
    assert (shown != (swept < 0.4 * int(method[7:]))).sum() <= 1


def test_masks_nest_and_end(urp):
    picture = draw(
        urp,
        {"rect": [4, 4, 20, 30], "mask": {"count": 4, "show": False}},
        {"rect": [10, 0, 30, 10], "color": "#0000ff", "mask": {"count": 2}},
        {"rect": [0, 0, 20, 40], "mask": {"shape": "rectangle", "show": False, "padding": [0, 6, 0, 0]}},
        {"rect": [0, 0, 40, 40], "color": "#ff0000"},
        {"rect": [0, 20, 40, 2], "color": "#00ff00"},
        {"rect": [0, 37, 40, 2]},
    )
    assert [extent(picture, color) for color in (RED, GREEN, WHITE)] == [(10, 6, 10, 4), (4, 20, 20, 2), (0, 37, 40, 2)]
    assert (picture == BLUE).all(axis=2).sum() == 14 * 6 - 10 * 4


def test_an_overlays_mask_ignores_what_cameras_left_in_the_stencil(urp):
    marker = {"shader": "unlit", "color": "#000000", "stencil": {"ref": 1, "pass": "replace"}}
    elements = [{"rect": [4, 6, 8, 10], "mask": {}}, {"rect": [0, 0, 40, 40], "color": "#ff0000"}]
    assert extent(draw(urp, *elements, objects=[quad(marker, 3, size=30)]), RED) == (4, 6, 8, 10)


def test_a_soft_rectangle_fades_over_half_its_softness_and_a_pixel(urp):
    mask = {"shape": "rectangle", "show": False, "softness": [14, 0]}
    picture = draw(urp, {"rect": [5, 5, 30, 30], "mask": mask}, {"rect": [0, 0, 40, 40]})
    assert close(picture[5, :16, 0], 255 * np.clip((np.arange(16) + 0.5 - 5) / 8, 0, 1), 1) and picture[4].max() == 0


def test_shadows_turn_with_their_element_and_tint_reaches_them(urp):
    shadow = {"offset": [10, 0], "color": "#ffff00"}
    picture = draw(
        urp, {"rect": [20, 5, 4, 6], "rotation": 90, "shadows": shadow, "color": "#0000ff", "tint": "#00ffff"}
    )
    assert (extent(picture, BLUE), extent(picture, GREEN)) == ((14, 5, 6, 4), (14, 15, 6, 4))


def test_scale_comes_before_rotation_and_the_matrix_last(urp):
    doubles_x = [2, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    element = {"rect": [10, 2, 2, 1], "scale": [3, 2], "rotation": 90, "matrix": doubles_x}
    assert extent(draw(urp, element, scale_factor=2), WHITE) == (2 * 7, 2 * 2, 2 * 4, 2 * 6)


def test_a_cameras_canvas_has_perspective_along_z(urp):
    # With a field of view of 90 degrees, the eye is half the canvas's height in front of it.
    away = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 20, 0, 0, 0, 1]
    element = {"rect": [8, 4, 16, 8], "anchor": "center", "matrix": away}
    keys = {"render_mode": "screen_space_camera", "camera": "Main", "plane_distance": 5}
    assert extent(draw(urp, element, cameras=[camera(fov=90)], **keys), WHITE) == (20, 20, 8, 4)


def test_pixel_perfect_edges_keep_an_image_sharp(urp):
    image = {**texture(urp, [[RED, GREEN]]), "filter": "bilinear"}
    picture = draw(urp, {"rect": [3.3, 0, 2, 1], "image": image}, pixel_perfect=True)
    assert [tuple(pixel) for pixel in picture[-1, 3:5]] == [RED, GREEN]


@pytest.mark.parametrize("smooth", [False, True])
def test_rotated_edges_are_smooth_unless_turned_off(urp, smooth):
    picture = draw(urp, {"rect": [0, 0, 20, 10], "anchor": "center", "rotation": 20}, smooth_edges=smooth)[..., 0]
    assert (len(np.unique(picture)) > 2) == smooth and abs(picture.sum() / 255 - 200) < 3


def test_without_a_depth_test_nothing_hides_a_canvas(urp):
    keys = {"render_mode": "world_space", "position": [0, 0, 9], "depth_test": False}
    assert close(draw(urp, {}, objects=[quad(RED, 3)], **keys), WHITE, 0)


@pytest.mark.parametrize(
    "elements, message",
    [
        ([{"mask": {"count": 2}}, {}], "cuts 2 elements, but 1 follow it on the canvas"),
        ([{"mask": {}}, {"mask": {}}, {}], "0 follow it inside the mask around it"),
        ([{"mask": {"count": 9 - i}} for i in range(9)] + [{}], "[limit]"),
        ([{"fill": {"method": "radial_90", "origin": "top"}}], "turns about a corner"),
        ([{"fill": {"method": "radial_360", "origin": "center"}}], "middle of an edge"),
        ([{"fill": {}, "slices": {}}], "slices"),
        ([{"material": {"color": "#ff0000"}}], "needs a `shader_file`"),
        ([{"matrix": [1] * 16}], "its last row"),
    ],
)
def test_impossible_elements_are_refused(urp, elements, message):
    assert message in urp.run(urp.write(stage(canvases=[{"elements": elements}])), "--no-render", status=2).stderr


def test_a_huge_rectangle_in_the_world_keeps_its_near_edge(urp):
    element = {"rect": [50.5, 49, 1e8, 1e8]}
    keys = {"render_mode": "world_space", "position": [0, 0, 2]}
    assert extent(draw(urp, element, cameras=[camera(fov=90)], **keys), WHITE) == (25, 10, 15, 30)


def test_too_many_tiles_are_enlarged_and_still_cover_the_rectangle(urp):
    assert extent(draw(urp, {"rect": [2, 3, 30, 20], "slices": {"tile_size": [1e-7, 1e-7]}}), WHITE) == (2, 3, 30, 20)
