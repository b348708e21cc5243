"""Canvases in their three render modes."""

import numpy as np
import pytest
from PIL import Image

from support.program import to_byte
from support.staging import BLACK, BLUE, GREEN, RED, WHITE, at, camera, close, quad, stage


def box(mask):
    """x, y, width and height of what is set, from the bottom left."""
    rows, columns = np.nonzero(mask[::-1])
    return [columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1]


def hud(urp, *elements, size=32, **canvas):
    return urp.render(stage(width=size, height=size, canvases=[{"elements": list(elements), **canvas}]))


@pytest.mark.parametrize(
    "element, expected",
    [
        ({"rect": [2, 4, 8, 6]}, [2, 4, 8, 6]),
        ({"rect": [-2, -4, 8, 6], "anchor": "top_right"}, [22, 22, 8, 6]),
        ({"rect": [0, 0, 8, 6], "anchor": "center"}, [12, 13, 8, 6]),
        ({"rect": [0, 0, 8, 4], "anchor": "center", "rotation": 90}, [14, 12, 4, 8]),
        ({"rect": [2, 0, -4, 5], "anchor_min": [0, 0], "anchor_max": [1, 0]}, [2, 0, 28, 5]),
    ],
)
def test_rectangles_and_anchors(urp, element, expected):
    assert box(hud(urp, element)[..., 0] == 255) == expected


def test_reference_resolution_scales_the_canvas(urp):
    assert box(hud(urp, {"rect": [1, 2, 4, 3]}, reference_resolution=[16, 16])[..., 0] == 255) == [2, 4, 8, 6]


def test_later_elements_blend_over_earlier_ones(urp):
    image = hud(urp, {"rect": [0, 0, 32, 32], "color": "#ff0000"}, {"rect": [0, 0, 32, 32], "color": [0, 0, 1, 0.25]})
    assert close(image, to_byte([0.75, 0, 0.25]), 1)


def test_images_and_render_textures_are_upright(urp):
    Image.fromarray(np.array([[RED, GREEN], [BLUE, WHITE]], np.uint8)).save(urp.folder / "icon.png")
    elements = [
        {"rect": [0, 0, 2, 2], "image": "icon.png"},
        {"rect": [16, 0, 16, 16], "image": {"render_texture": "rt"}},
    ]
    cameras = [camera(culling_mask=[]), camera("Spy", BLUE, target="rt", projection="orthographic", size=1)]
    image = urp.render(
        stage(
            [quad(RED, 1, x=-0.5, y=0.5)],
            cameras,
            canvases=[{"elements": elements}],
            render_textures=[{"name": "rt", "width": 16, "height": 16}],
        )
    )
    assert close(image[30:, :2], [[RED, GREEN], [BLUE, WHITE]], 0)
    assert box((image[:30] == RED).all(axis=2)) == [16, 6, 8, 8]


def test_text_is_anti_aliased_and_has_the_fonts_capital_height(urp):
    ink = hud(urp, {"rect": [0, 0, 64, 64], "text": "O", "font_size": 40, "alignment": "center"}, size=64)[..., 0]
    x, _, width, height = box(ink > 128)
    assert abs(height - 40 * 0.756) <= 1.5 and abs(x + width / 2 - 32) <= 1  # DejaVu's O spans 1549 of 2048 units
    assert ink.max() == 255 and len(np.unique(ink)) > 20


def test_text_is_utf8_and_wraps_at_its_rectangle(urp):
    def extent(text, width=96):
        return box(hud(urp, {"rect": [0, 0, width, 90], "text": text, "font_size": 20}, size=96)[..., 0] > 128)

    assert extent("É")[3] > extent("E")[3] and extent("É")[2] == extent("E")[2]
    assert extent("Ж Ж", width=30)[3] > 2 * extent("Ж Ж")[3]


def test_missing_glyph_is_reported(urp):
    scene = stage(canvases=[{"elements": [{"rect": [0, 0, 32, 32], "text": "\U000f1234"}]}])
    assert "U+F1234" in urp.run(urp.write(scene)).stderr


@pytest.mark.parametrize(
    "mode, expected", [("screen_space_overlay", [RED, RED]), ("screen_space_camera", [BLUE, BLACK])]
)
def test_only_a_cameras_canvas_is_behind_near_objects_and_under_its_effects(urp, mode, expected):
    canvas = {"render_mode": mode, "elements": [{"rect": [0, 0, 32, 32], "color": "#ff0000"}]}
    if mode == "screen_space_camera":
        canvas.update(camera="Main", plane_distance=5)
    swap = {"custom": {"fragment_source": "vec4 frag() { return texture(_MainTex, uv).bgra; }"}}
    image = urp.render(stage([quad(BLACK, 3), quad(GREEN, 9, size=30)], [camera(post=swap)], canvases=[canvas]))
    assert [at(image, u, 0.5) for u in (0.05, 0.5)] == expected


def test_world_space_canvas_is_placed_by_its_transform_and_hidden_by_geometry(urp):
    canvas = {
        "render_mode": "world_space",
        "position": [0, 0, 5],
        "scale": 0.02,
        "size": [100, 100],
        "elements": [{"rect": [0, 0, 100, 50]}],
    }
    scene = stage([quad(RED, 2, x=1.5, size=2)], [camera(projection="orthographic", size=2)], canvases=[canvas])
    assert box((urp.render(scene) == WHITE).all(axis=2)) == [8, 8, 12, 8]
