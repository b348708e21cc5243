"""Layout groups, layout elements and fitters. Boxes are x, y, width and height on a canvas of 200x100."""

import pytest

from support.staging import WHITE
from support.ui import boxes, canvas, font_asset, image, laid_out, rect, script
from support.unity import ref, xyz

PADDING = {"m_Left": 2, "m_Right": 8, "m_Top": 4, "m_Bottom": 16}
KEEP_SIZES = {"m_ChildControlWidth": 0, "m_ChildControlHeight": 0}
NO_EXPANSION = {"m_ChildForceExpandWidth": 0, "m_ChildForceExpandHeight": 0}
CORNER = {"low": (0, 0), "pivot": (0, 0)}


def group(project, kind, place=None, parent=None, **fields):
    node = project.scene.node("Group", parent or canvas(project), rect=place or rect((0, 0), (1, 1)))
    script(project.scene, node, kind, **fields)
    return node


def child(project, parent, size=(0, 0), scale=(1, 1, 1), **element):
    """As Unity saves it under a group: with zero for its anchors and position."""
    node = image(project.scene, parent, WHITE, rect((0, 0), size=size, pivot=(0.25, 0.75)), scale=scale)
    if element:
        script(project.scene, node, "layout_element", **element)
    return node


# Inside the padding there are 190x80 pixels, from (2, 16).
@pytest.mark.parametrize("anchor, x, y", [(1, 2 + 80, 86), (3, 2, 16 + 35), (5, 162, 51), (7, 82, 16), (2, 162, 86)])
@pytest.mark.parametrize("kind", ["horizontal", "grid"])
def test_the_alignment_is_numbered_row_by_row(project, kind, anchor, x, y):
    fields = {"m_CellSize": xyz(30, 10)} if kind == "grid" else {**KEEP_SIZES, **NO_EXPANSION}
    child(project, group(project, kind, m_ChildAlignment=anchor, m_Padding=PADDING, **fields), (30, 10))
    assert laid_out(project) == [(x, y, 30, 10)]


@pytest.mark.parametrize(
    "width, expected",
    [
        (30, [(0, 10), (16, 30)]),  # never below the least
        (76, [(0, 10 + 20), (36, 30 + 10)]),  # halfway from the least to the preferred
        (146, [(0, 50 + 10), (66, 50 + 30)]),  # the 40 left over are shared 1 to 3
    ],
)
def test_children_grow_from_least_to_preferred_to_flexible(project, width, expected):
    row = group(project, "horizontal", rect(size=(width, 20), **CORNER), m_Spacing=6, m_ChildForceExpandWidth=0)
    child(project, row, m_MinWidth=10, m_PreferredWidth=50, m_FlexibleWidth=1)
    child(project, row, m_MinWidth=30, m_PreferredWidth=50, m_FlexibleWidth=3)
    assert laid_out(project) == [(x, 0, length, 20) for x, length in expected]


def test_a_column_runs_down_and_may_be_reversed(project):
    column = group(project, "vertical", m_Spacing=3, m_Padding=PADDING, m_ReverseArrangement=1, **NO_EXPANSION)
    child(project, column, m_PreferredWidth=40, m_PreferredHeight=10)
    child(project, column, m_PreferredWidth=500, m_MinHeight=20)
    assert laid_out(project) == [(2, 63, 40, 10), (2, 76, 190, 20)]


def test_expanded_children_that_keep_their_size_are_aligned_in_their_cells(project):
    row = group(project, "horizontal", m_ChildAlignment=8, **KEEP_SIZES)
    child(project, row, (20, 10))
    child(project, row, (60, 30))
    assert laid_out(project) == [(60, 0, 20, 10), (140, 0, 60, 30)]  # each cell gains 60


def test_a_group_may_count_its_childrens_scale(project):
    row = group(project, "horizontal", m_ChildScaleWidth=1, **KEEP_SIZES, **NO_EXPANSION)
    child(project, row, (20, 10), scale=(3, 1, 1))
    child(project, row, (10, 10))
    assert laid_out(project) == [(0, 90, 60, 10), (60, 90, 10, 10)]


def test_ignored_and_inactive_children_take_no_room(project):
    row = group(project, "horizontal")
    child(project, row, (8, 4), m_IgnoreLayout=1)
    image(project.scene, row, WHITE, rect(), m_IsActive=0)
    child(project, row)
    assert laid_out(project) == [(-2, -3, 8, 4), (0, 0, 200, 100)]


def test_a_converted_layout_still_stretches_with_the_picture(project):
    row = group(project, "horizontal", m_Spacing=10, m_Padding=PADDING)
    child(project, row, m_PreferredWidth=20)
    child(project, row)
    scene = project.convert("--size", "200x100")
    assert boxes(scene, (400, 300)) == [(2, 16, 20 + 180, 280), (212, 16, 180, 280)]


@pytest.mark.parametrize(
    "fields, corners",
    [
        ({}, [(0, 80), (64, 80), (128, 80), (0, 55)]),
        ({"m_StartCorner": 1}, [(128, 80), (64, 80), (0, 80), (128, 55)]),
        ({"m_StartCorner": 2}, [(0, 55), (64, 55), (128, 55), (0, 80)]),
        ({"m_StartAxis": 1}, [(0, 80), (0, 55), (0, 30), (0, 5)]),
        ({"m_Constraint": 1, "m_ConstraintCount": 2}, [(0, 80), (64, 80), (0, 55), (64, 55)]),
        ({"m_Constraint": 2, "m_ConstraintCount": 1}, [(0, 80), (64, 80), (128, 80), (192, 80)]),
    ],
)
def test_a_grid(project, fields, corners):
    grid = group(project, "grid", m_CellSize=xyz(60, 20), m_Spacing=xyz(4, 5), **fields)
    for _ in range(4):
        child(project, grid)
    assert laid_out(project) == [(x, y, 60, 20) for x, y in corners]


def test_a_fitter_sizes_nested_groups_about_the_pivot(project):
    panel = image(project.scene, canvas(project), WHITE, rect(size=(7, 7), pivot=(1, 0)))
    script(project.scene, panel, "vertical", m_Padding=PADDING, m_Spacing=1, **NO_EXPANSION)
    script(project.scene, panel, "size_fitter", m_HorizontalFit=2, m_VerticalFit=1)
    row = group(project, "horizontal", parent=panel, m_Spacing=5, **NO_EXPANSION)
    child(project, row, m_MinWidth=1, m_PreferredWidth=10, m_MinHeight=3, m_PreferredHeight=50)
    child(project, row, m_PreferredWidth=20, m_MinHeight=6)
    child(project, panel, m_PreferredWidth=12, m_MinHeight=9)
    assert laid_out(project)[0] == (100 - 45, 50, 10 + 10 + 5 + 20, 20 + 6 + 1 + 9)


def test_a_fitted_grid_is_as_high_as_its_rows(project):
    panel = image(project.scene, canvas(project), WHITE, rect(size=(130, 0), **CORNER))
    script(project.scene, panel, "grid", m_CellSize=xyz(60, 20), m_Spacing=xyz(4, 5))
    script(project.scene, panel, "size_fitter", m_VerticalFit=2)
    for _ in range(5):
        child(project, panel)
    assert laid_out(project)[0] == (0, 0, 130, 3 * 20 + 2 * 5)


@pytest.mark.parametrize(
    "fields, element, size",
    [
        ({}, {}, (20, 40)),
        ({"m_Type": 1}, {}, (8, 12)),
        ({}, {"m_PreferredWidth": 5}, (5, 40)),
        ({}, {"m_PreferredWidth": 5, "m_PreferredHeight": 50, "m_LayoutPriority": 0}, (20, 50)),
    ],
)
def test_an_image_prefers_its_sprites_size_or_borders(project, fields, element, size):
    sprite = project.image("S.png", [[WHITE] * 10] * 20, 21300000, spriteBorder=xyz(1, 2, 3, 4), spritePixelsToUnits=50)
    node = image(project.scene, canvas(project), WHITE, rect(**CORNER), {"m_Sprite": sprite, **fields})
    script(project.scene, node, "size_fitter", m_HorizontalFit=2, m_VerticalFit=2)
    script(project.scene, node, "layout_element", **element)
    assert laid_out(project) == [(0, 0, *size)]


@pytest.mark.parametrize("fit, size", [(2, (3 * 12 + 2 * 5 + 1 + 3, 20 + 2 + 4)), (0, (35, 20 + 25 + 2 + 4))])
def test_a_text_prefers_its_width_and_then_its_wrapped_height(project, fit, size):
    node = project.scene.node("Label", canvas(project), rect=rect(size=(35, 0), **CORNER))
    font = ref(11400000, project.asset("Block.asset", font_asset()))
    script(
        project.scene, node, "text_mesh_pro", m_text="H H H", m_fontAsset=font, m_fontSize=20, m_margin=xyz(1, 2, 3, 4)
    )
    script(project.scene, node, "size_fitter", m_HorizontalFit=fit, m_VerticalFit=2)
    assert laid_out(project) == [pytest.approx((0, 0, *size), abs=0.02)]


@pytest.mark.parametrize(
    "mode, expected",
    [(1, (85, 45, 30, 10)), (2, (70, 40, 60, 20)), (3, (0, 16.67, 200, 66.67)), (4, (-50, 0, 300, 100))],
)
def test_the_aspect_fitter(project, mode, expected):
    node = image(project.scene, canvas(project), WHITE, rect(size=(30, 20)))
    script(project.scene, node, "aspect_fitter", m_AspectMode=mode, m_AspectRatio=3)
    assert laid_out(project) == [expected]


def test_a_world_space_canvas_may_fit_its_content(project):
    project.flat_camera()
    bubble = project.scene.node("Bubble", rect=rect(pivot=(0, 1)))
    project.scene.component(bubble, "Canvas", m_RenderMode=2)
    script(project.scene, bubble, "horizontal")
    script(project.scene, bubble, "size_fitter", m_HorizontalFit=2, m_VerticalFit=2)
    child(project, bubble, m_PreferredWidth=6, m_PreferredHeight=2)
    (converted,) = project.convert()["canvases"]
    assert (converted["size"], converted["position"]) == ([6, 2], [3, -1, 0])
