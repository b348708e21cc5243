"""Sprites and tilemaps."""

import numpy as np
import pytest

from support.unity import box, builtin, ref, rgba, xyz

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


def test_a_flat_prefab_is_seen_from_its_front(project):
    sprite(project, project.image("S.png", [[RED, GREEN]], 21300000), position=(7, 1, 3))
    project.asset("Coin.prefab", project.scene)
    picture = project.urp.render("Game/Assets/Coin.prefab", "--size", "40x40")
    assert (tuple(picture[20, 10]), tuple(picture[20, 30])) == (RED, GREEN)


def test_a_prefab_with_nothing_to_draw_says_so(project):
    project.scene.camera()
    project.asset("Rig.prefab", project.scene)
    assert "nothing to draw" in project.urp.run("Game/Assets/Rig.prefab", "--no-render").stderr
