"""Sprites, tilemaps and canvases."""

import numpy as np
import pytest

from support.unity import File, box, builtin, ref, rgba, single, turn, xyz

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)
SQUARE = ref(7482667652216324306, "311925a002f4447b3a28927169b83ea6")
FRAME = [[RED] * 3, [RED, GREEN, RED], [RED] * 3]


def extent(picture, color):
    """Where a colour is, as x, y, width and height from the bottom left; it must fill that box."""
    rows, columns = np.nonzero((picture[::-1] == color).all(axis=2))
    found = (columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1)
    assert found[2] * found[3] == len(rows)
    return found


def sprite(project, reference, fields=None, **placing):
    project.scene.component(
        project.scene.node("Sprite", **placing),
        "SpriteRenderer",
        fields,
        m_Sprite=reference,
        m_Materials=[builtin(10754)],
    )


# The flat camera shows 4 units in 40 pixels, with the origin at (20, 20).


@pytest.mark.parametrize("flip, red, green", [(0, 20, 25), (1, 15, 10)])
def test_pivot_pixels_per_unit_and_flip(project, flip, red, green):
    project.flat_camera()
    image = project.image("S.png", [[RED, GREEN]], 21300000, alignment=6, spritePixelsToUnits=2)
    sprite(project, image, {"m_FlipX": flip})
    picture = project.render()
    assert (extent(picture, RED), extent(picture, GREEN)) == ((red, 20, 5, 5), (green, 20, 5, 5))


@pytest.mark.parametrize("own_id, table", [(-5, {}), (0, {"fileIDToRecycleName": {-5: "Top"}})])
def test_a_sprite_from_a_sheet(project, own_id, table):
    project.flat_camera()
    parts = [
        {"name": "Bottom", "rect": box(0, 0, 1, 1), "internalID": 4},
        {"name": "Top", "rect": box(1, 1, 1, 1), "alignment": 9, "pivot": xyz(1, 0.5), "internalID": own_id},
    ]
    sprite(
        project,
        project.image(
            "S.png",
            [[RED, GREEN], [BLUE, RED]],
            -5,
            spriteMode=2,
            spritePixelsToUnits=1,
            spriteSheet={"sprites": parts},
            **table,
        ),
    )
    assert extent(project.render(), GREEN) == (10, 15, 10, 10)


def test_a_sliced_sprite_keeps_its_border(project):
    project.flat_camera()
    image = project.image("S.png", FRAME, 21300000, spriteBorder=xyz(1, 1, 1, 1), spritePixelsToUnits=5)
    sprite(project, image, {"m_DrawMode": 1, "m_Size": xyz(3, 2)})
    assert extent(project.render(), GREEN) == (7, 12, 26, 16)


def test_a_tiled_sprite_repeats(project):
    project.flat_camera()
    sprite(
        project,
        project.image("S.png", [[RED, GREEN]], 21300000, spritePixelsToUnits=1),
        {"m_DrawMode": 2, "m_Size": xyz(3, 1)},
    )
    assert [tuple(pixel) for pixel in project.render()[20, 2::9]] == [BLACK, RED, GREEN, RED, BLACK]


def test_sorting_layers_come_before_order_and_distance(project):
    project.flat_camera()
    project.settings("TagManager", m_SortingLayers=[{"uniqueID": 7}, {"uniqueID": 0}, {"uniqueID": 2**32 - 1}])
    sprite(
        project, SQUARE, {"m_Color": rgba(0, 1, 0), "m_SortingLayerID": -1, "m_SortingOrder": -9}, position=(0, 0, 5)
    )
    sprite(project, SQUARE, {"m_Color": rgba(1, 0, 0), "m_SortingOrder": 30000}, scale=(2, 2, 0))
    sprite(project, SQUARE, {"m_Color": rgba(0, 0, 1), "m_SortingLayerID": 7}, position=(0, 0, -5), scale=(3, 3, 1))
    assert [tuple(pixel) for pixel in project.render()[20, 20::6]] == [GREEN, RED, BLUE, BLACK]


def test_a_tilemap(project):
    scene = project.scene
    project.flat_camera()
    grid = scene.node("Grid")
    scene.component(grid, "Grid", m_CellSize=xyz(1, 1, 0))
    node = scene.node("Ground", grid)
    tiles = [
        {"first": xyz(x, y, 0), "second": {"m_TileSpriteIndex": 0, "m_TileColorIndex": tint}}
        for x, y, tint in [(-2, -1, 0), (-1, -1, 0), (1, 1, 1)]
    ]
    scene.component(
        node,
        "Tilemap",
        m_Tiles=tiles,
        m_TileSpriteArray=[{"m_Data": SQUARE}],
        m_TileColorArray=[{"m_Data": rgba(1, 0, 0)}, {"m_Data": rgba(0, 1, 0)}],
    )
    scene.component(node, "TilemapRenderer")
    picture = project.render()
    assert (extent(picture, RED), extent(picture, GREEN)) == ((0, 10, 20, 10), (30, 30, 10, 10))


# Canvases


def canvas(project, scaler=None, **fields):
    camera = project.flat_camera()
    node = project.scene.node("Canvas", rect={}, scale=(0, 0, 0))
    project.scene.component(node, "Canvas", m_Camera=ref(camera), **fields)
    project.scene.script(node, "scaler", **(scaler or {}))
    return node


def rect(low=(0.5, 0.5), high=None, position=(0, 0), size=(0, 0), pivot=(0.5, 0.5)):
    return {
        "m_AnchorMin": xyz(*low),
        "m_AnchorMax": xyz(*(high or low)),
        "m_Pivot": xyz(*pivot),
        "m_AnchoredPosition": xyz(*position),
        "m_SizeDelta": xyz(*size),
    }


def image(file, parent, color, place, fields=None, **placing):
    node = file.node("Image", parent, rect=place, **placing)
    file.script(node, "image", m_Color=rgba(*(channel / 255 for channel in color)), **(fields or {}))
    return node


@pytest.mark.parametrize("mode", [0, 1])
@pytest.mark.parametrize("width", [40, 80])
def test_nested_rects_follow_the_picture(project, mode, width):
    scene = project.scene
    panel = scene.node("Panel", canvas(project, m_RenderMode=mode), rect=rect((0.5, 0), (1, 1), size=(-4, -4)))
    image(scene, panel, RED, rect((0, 0), (1, 0), size=(0, 6), pivot=(0.5, 0)))
    image(scene, panel, GREEN, rect((1, 1), position=(-1, -2), size=(3, 4), pivot=(1, 1)), scale=(2, 2, 1))
    image(scene, panel, BLUE, rect(size=(99, 99)), m_IsActive=0)
    picture = project.render(f"{width}x40")
    assert extent(picture, RED) == (width // 2 + 2, 2, width // 2 - 4, 6)
    assert extent(picture, GREEN) == (width - 9, 28, 6, 8)


@pytest.mark.parametrize(
    "scaler, side",
    [
        ({"m_ScaleFactor": 3}, 12),
        ({"m_UiScaleMode": 1, "m_ReferenceResolution": xyz(20, 20)}, 16),
        ({"m_UiScaleMode": 1, "m_ReferenceResolution": xyz(20, 20), "m_MatchWidthOrHeight": 1}, 8),
        ({"m_UiScaleMode": 1, "m_ReferenceResolution": xyz(20, 20), "m_ScreenMatchMode": 1}, 8),
        ({"m_UiScaleMode": 1, "m_ReferenceResolution": xyz(20, 20), "m_ScreenMatchMode": 2}, 16),
    ],
)
def test_the_canvas_scaler(project, scaler, side):
    image(project.scene, canvas(project, scaler), RED, rect((1, 0), size=(4, 4), pivot=(1, 0)))
    assert extent(project.render("80x40"), RED) == (80 - side, 0, side, side)


def test_a_rotated_parent_carries_its_child(project):
    parent = project.scene.node("Arm", canvas(project), rect=rect(), rotation=turn(2, 90))
    image(project.scene, parent, RED, rect(position=(10, 0), size=(8, 2)))
    assert extent(project.render(), RED) == (19, 26, 2, 8)


def test_siblings_draw_in_their_listed_order(project):
    root = canvas(project)
    red, green = (image(project.scene, root, color, rect(size=(8, 8))) for color in (RED, GREEN))
    project.scene.fields(root.transform)["m_Children"] = [ref(green.transform), ref(red.transform)]
    assert extent(project.render(), RED) == (16, 16, 8, 8)


@pytest.mark.parametrize(
    "fields, green",
    [
        ({"m_Type": 1}, (6, 15, 28, 10)),
        ({"m_Type": 0}, (15, 18, 10, 4)),
        ({"m_Type": 0, "m_PreserveAspect": 1}, (18, 18, 4, 4)),
        ({"m_Type": 3, "m_FillMethod": 0, "m_FillAmount": 0.5}, (15, 18, 5, 4)),
    ],
)
def test_image_types(project, fields, green):
    frame = project.image("S.png", FRAME, 21300000, spriteBorder=xyz(1, 1, 1, 1))
    image(project.scene, canvas(project), WHITE, rect(size=(30, 12)), {"m_Sprite": frame, **fields})
    assert extent(project.render(), GREEN) == green


def test_a_raw_image_shows_a_camera(project):
    target = ref(8400000, project.asset("Map.renderTexture", single("RenderTexture", 8400000, m_Name="Map")))
    project.scene.camera("Map", {"m_TargetTexture": target, "m_ClearFlags": 2, "m_BackGroundColor": rgba(0, 0, 1)})
    project.scene.script(
        project.scene.node("View", canvas(project), rect=rect(size=(10, 6))), "raw_image", m_Texture=target
    )
    assert extent(project.render(), BLUE) == (15, 17, 10, 6)


def test_a_mask_cuts_its_children(project):
    window = project.scene.node("Window", canvas(project), rect=rect(size=(10, 10)))
    project.scene.script(window, "rect_mask")
    image(project.scene, window, RED, rect(position=(8, 0), size=(16, 4)))
    assert extent(project.render(), RED) == (20, 18, 5, 4)


@pytest.mark.parametrize(
    "group, fields, red, green",
    [
        (
            "vertical",
            {"m_Spacing": 2, "m_ChildControlHeight": 0, "m_ChildForceExpandHeight": 0},
            (12, 26, 18, 4),
            (12, 20, 18, 4),
        ),
        ("vertical", {}, (12, 20, 18, 10), (12, 10, 18, 10)),
        ("grid", {"m_CellSize": xyz(6, 5), "m_Spacing": xyz(1, 1)}, (12, 25, 6, 5), (19, 25, 6, 5)),
    ],
)
def test_layout_groups_place_children_saved_at_zero(project, group, fields, red, green):
    menu = project.scene.node("Menu", canvas(project), rect=rect(size=(20, 20)))
    project.scene.script(menu, group, m_Padding={"m_Left": 2}, **fields)
    for color in (RED, GREEN):
        image(project.scene, menu, color, rect((0, 0), size=(0, 4)))
    picture = project.render()
    assert (extent(picture, RED), extent(picture, GREEN)) == (red, green)


def test_texts(project):
    scene, root = project.scene, canvas(project)
    scene.component(root, "CanvasGroup", m_Alpha=0.2)
    scene.script(
        scene.node("Old", root, rect=rect(size=(300, 40)), scale=(2, 2, 2)),
        "text",
        m_Text="<b>1</b> < 2",
        m_FontData={"m_FontSize": 10, "m_Alignment": 8},
    )
    scene.script(
        scene.node("Pro", root, rect=rect(size=(300, 40))),
        "text_mesh_pro",
        m_text="a<br>b",
        m_fontSize=12,
        m_fontStyle=16,
        m_fontColor=rgba(1, 0, 0),
        m_HorizontalAlignment=2,
        m_VerticalAlignment=512,
        m_textAlignment=65535,
    )
    elements = project.convert()["canvases"][0]["elements"]
    assert [[element[key] for key in ("text", "font_size", "alignment", "color")] for element in elements] == [
        ["1 < 2", 20, [1, 0], "#ffffff33"],
        ["A\nB", 12, [0.5, 0.5], "#ff000033"],
    ]


def test_a_world_space_canvas(project):
    project.flat_camera()
    node = project.scene.node(
        "Sign", scale=(0.01, 0.01, 0.01), rect=rect(position=(-1, 0), size=(200, 100), pivot=(0, 0))
    )
    project.scene.component(node, "Canvas", m_RenderMode=2)
    image(project.scene, node, RED, rect((0.5, 0), (1, 1)))
    assert extent(project.render(), RED) == (20, 20, 10, 10)


def test_a_ui_prefab_is_centred_on_a_canvas(project):
    button = File()
    image(button, None, RED, rect(size=(20, 10), position=(500, -70), pivot=(0, 1)))
    project.asset("Button.prefab", button)
    assert extent(project.urp.render("Game/Assets/Button.prefab", "--size", "40x40"), RED) == (10, 15, 20, 10)


def test_text_in_the_world_is_a_tenth_of_its_font_size(project):
    project.flat_camera()
    project.scene.script(project.scene.node("Label", rect=rect(size=(20, 5))), "text_3d", m_text="Exit", m_fontSize=36)
    (label,) = project.convert()["canvases"]
    assert label["render_mode"] == "world_space"
    assert label["elements"][0]["font_size"] * label["scale"] == pytest.approx(3.6)


def test_a_text_mesh_hangs_from_its_anchor(project):
    project.flat_camera()
    label = project.scene.node("Label")
    project.scene.component(label, "MeshRenderer")
    lower_right, opaque_red = 8, 0xFF0000FF
    project.scene.component(
        label,
        "TextMesh",
        m_Text="H",
        m_FontSize=50,
        m_CharacterSize=0.3,
        m_Anchor=lower_right,
        m_Color={"rgba": opaque_red},
    )
    picture = project.render("200x200")
    rows, columns = (picture[..., 0] > 128).nonzero()
    assert rows.max() < 100 and 85 < columns.max() < 100 and picture[..., 1:].max() == 0
    # An em is 50 * 0.3 / 10 m, a metre 50 pixels, and DejaVu Sans's capitals 0.729 em.
    assert rows.max() - rows.min() + 1 == pytest.approx(1.5 * 50 * 0.729, abs=2)


def test_a_flat_prefab_is_seen_from_its_front(project):
    sprite(project, project.image("S.png", [[RED, GREEN]], 21300000), position=(7, 1, 3))
    project.asset("Coin.prefab", project.scene)
    picture = project.urp.render("Game/Assets/Coin.prefab", "--size", "40x40")
    assert (tuple(picture[20, 10]), tuple(picture[20, 30])) == (RED, GREEN)


def test_a_prefab_with_nothing_to_draw_says_so(project):
    project.scene.camera()
    project.asset("Rig.prefab", project.scene)
    assert "nothing to draw" in project.urp.run("Game/Assets/Rig.prefab", "--no-render").stderr
