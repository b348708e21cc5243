"""Sprites, masks, tilemaps and 2D lights."""

import numpy as np
import pytest

from support.unity import QUAD, URP_LIT, File, box, builtin, ref, rgba, xyz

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
        {"m_Materials": [builtin(10754)], **(fields or {})},
        m_Sprite=reference,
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


def center(project):
    return tuple(project.render()[20, 20])


def group(project, order, parent=None, **fields):
    node = project.scene.node("Group", parent)
    project.scene.component(node, "SortingGroup", m_SortingOrder=order, **fields)
    return node


def test_a_sorting_group_sorts_as_one(project):
    project.flat_camera()
    sprite(project, SQUARE, {"m_Color": rgba(1, 0, 0), "m_SortingOrder": 5}, parent=group(project, 0))
    sprite(project, SQUARE, {"m_Color": rgba(0, 1, 0), "m_SortingOrder": -5}, parent=group(project, 1))
    assert center(project) == GREEN


@pytest.mark.parametrize("at_root, color", [(0, GREEN), (1, RED)])
def test_a_nested_group_sorts_within_its_parent(project, at_root, color):
    project.flat_camera()
    inner = group(project, 9, group(project, 0), m_SortAtRoot=at_root)
    sprite(project, SQUARE, {"m_Color": rgba(1, 0, 0)}, parent=inner)
    sprite(project, SQUARE, {"m_Color": rgba(0, 1, 0), "m_SortingOrder": 1})
    assert center(project) == color


@pytest.mark.parametrize("axis, color", [((0, 1, 0), GREEN), ((0, -1, 0), RED)])
def test_a_custom_axis_draws_what_is_further_along_it_first(project, axis, color):
    project.flat_camera()
    project.settings("GraphicsSettings", m_TransparencySortMode=3, m_TransparencySortAxis=xyz(*axis))
    sprite(project, SQUARE, {"m_Color": rgba(0, 1, 0)}, position=(0, -0.2, 1))
    sprite(project, SQUARE, {"m_Color": rgba(1, 0, 0)}, position=(0, 0.2, 0))
    assert center(project) == color


def test_a_sprite_takes_its_materials_tint(project):
    project.flat_camera()
    tinted = project.material("Tint", builtin(10753), colors={"_Color": rgba(1, 1, 0)})
    sprite(project, SQUARE, {"m_Color": rgba(0, 1, 1), "m_Materials": [tinted]})
    assert center(project) == GREEN


def mask(project, parent=None, **fields):
    """One unit square, over the middle of the picture."""
    project.scene.component(project.scene.node("Mask", parent), "SpriteMask", m_Sprite=SQUARE, **fields)


@pytest.mark.parametrize("interaction, inside, outside", [(0, RED, RED), (1, RED, BLACK), (2, BLACK, RED)])
def test_a_sprite_mask(project, interaction, inside, outside):
    project.flat_camera()
    mask(project)
    sprite(project, SQUARE, {"m_Color": rgba(1, 0, 0), "m_MaskInteraction": interaction}, scale=(3, 3, 1))
    assert [tuple(pixel) for pixel in project.render()[20, [20, 30]]] == [inside, outside]


@pytest.mark.parametrize("order, color", [(2, BLACK), (3, RED), (4, RED), (5, BLACK)])
def test_a_masks_range_is_after_its_back_up_to_its_front(project, order, color):
    project.flat_camera()
    mask(project, m_IsCustomRangeActive=1, m_BackSortingOrder=2, m_FrontSortingOrder=4)
    sprite(project, SQUARE, {"m_Color": rgba(1, 0, 0), "m_MaskInteraction": 1, "m_SortingOrder": order})
    assert center(project) == color


def test_a_mask_stays_inside_its_sorting_group(project):
    project.flat_camera()
    inside = group(project, 0)
    mask(project, inside)
    sprite(project, SQUARE, {"m_Color": rgba(0, 1, 0), "m_MaskInteraction": 1}, parent=inside)
    sprite(project, SQUARE, {"m_Color": rgba(1, 0, 0), "m_MaskInteraction": 1, "m_SortingOrder": 1})
    assert center(project) == GREEN


def one_tile(project, cell, grid, tile=None, **tilemap):
    scene = project.scene
    project.flat_camera()
    root = scene.node("Grid")
    scene.component(root, "Grid", grid)
    node = scene.node("Ground", root)
    entry = {"first": xyz(*cell, 0), "second": {"m_TileSpriteIndex": 0, **(tile or {})}}
    scene.component(node, "Tilemap", {"m_TileSpriteArray": [{"m_Data": SQUARE}], **tilemap}, m_Tiles=[entry])
    scene.component(node, "TilemapRenderer")


@pytest.mark.parametrize(
    "layout, size, cell, middle",
    [
        (1, (1, 0.8), (-1, 1), (-0.5, 0.6)),  # hexagons: x + 1/2 in odd rows, and 3/4 y
        (2, (1, 0.4), (2, 0), (1, 0.4)),  # isometric: (x - y) / 2 and (x + y) / 2
    ],
)
def test_cell_layouts(project, layout, size, cell, middle):
    one_tile(project, cell, {"m_CellLayout": layout, "m_CellSize": xyz(*size, 1)}, m_TileAnchor=xyz(0, 0, 0))
    assert extent(project.render(), WHITE) == (15 + 10 * middle[0], 15 + 10 * middle[1], 10, 10)


@pytest.mark.parametrize("flags, drawn", [(2, True), (8, False)])
def test_a_tiles_prefab_stands_on_its_anchor(project, flags, drawn):
    prefab = File()
    coin = prefab.mesh("Coin", QUAD, [project.flat("Green", 0, 1, 0)], position=(9, 9, 0))
    one_tile(
        project,
        (1, -2),
        {},
        {"m_TileSpriteIndex": -1, "m_TileObjectToInstantiateIndex": 0, "m_AllTileFlags": flags},
        m_TileObjectToInstantiateArray=[{"m_Data": ref(coin.object, project.asset("Coin.prefab", prefab))}],
    )
    if drawn:
        assert extent(project.render(), GREEN) == (30, 0, 10, 10)
    else:
        assert "objects" not in project.convert() and "only at run time" in project.warnings


@pytest.fixture
def flat_project(project):
    project.use_urp([project.scriptable("Renderer", "2d")])
    project.flat_camera()
    return project


def lit_sprite(project, fields=None, **placing):
    lit = project.material("Lit", ref(4800000, "e260cfa7296ee7642b167f1eb5be5023"))
    sprite(project, SQUARE, {"m_Materials": [lit], **(fields or {})}, **placing)


def light(project, position=(0, 0, 0), **fields):
    project.scene.script(project.scene.node("Lamp", position=position), "light_2d", **fields)


def test_the_2d_renderer_draws_lit_meshes_unlit(flat_project):
    green = flat_project.material("M", ref(4800000, URP_LIT), colors={"_BaseColor": rgba(0, 1, 0)})
    flat_project.scene.mesh("Cube", materials=[green])
    assert center(flat_project) == GREEN


def test_a_global_light_reaches_its_sorting_layers(flat_project):
    flat_project.settings("TagManager", m_SortingLayers=[{"uniqueID": 0}, {"uniqueID": 7}])
    light(flat_project, m_LightType=4, m_Color=rgba(1, 0, 0), m_ApplyToSortingLayers="00000000")
    light(flat_project, m_LightType=4, m_Color=rgba(0, 1, 0), m_ApplyToSortingLayers="07000000")
    lit_sprite(flat_project, position=(-1, 0, 0))
    lit_sprite(flat_project, {"m_SortingLayerID": 7}, position=(1, 0, 0))
    assert [tuple(pixel) for pixel in flat_project.render()[20, [10, 30]]] == [RED, GREEN]


def test_a_point_light_is_full_inside_and_dark_outside(flat_project):
    radii = {"m_PointLightInnerRadius": 0.5, "m_PointLightOuterRadius": 1}
    light(flat_project, (1, 0, 0), m_LightType=3, m_Color=rgba(0, 0, 1), **radii)
    lit_sprite(flat_project, scale=(4, 4, 1))
    assert np.allclose(flat_project.render()[20, [15, 27, 33]], [BLACK, BLUE, BLUE], atol=1)


def test_a_pixel_perfect_camera_zooms_by_a_whole_number(project):
    # 40 / 16 rounds down to 2 pixels a texel, and a unit is 4 texels.
    scene = project.scene
    node = scene.node("Main", position=(0, 0, -10))
    scene.component(node, "Camera", orthographic=1, m_ClearFlags=2, m_BackGroundColor=rgba(0, 0, 0))
    scene.script(node, "pixel_perfect", m_AssetsPPU=4, m_RefResolutionX=16, m_RefResolutionY=9)
    sprite(project, SQUARE)
    assert extent(project.render(), WHITE) == (16, 16, 8, 8)
