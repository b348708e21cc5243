"""What controls do to the objects that they drive. Boxes are x, y, width and height on a canvas of 200x100."""

import pytest

from support.staging import RED, WHITE
from support.ui import canvas, image, laid_out, rect, script
from support.unity import ref, rgba

DRIVEN = rect((0, 0))  # Unity saves driven anchors as zero
COLORS = {"m_NormalColor": rgba(0.5, 1, 0.2), "m_DisabledColor": rgba(0.2, 0.4, 0.6, 0.4), "m_ColorMultiplier": 1}


def control(project):
    return project.scene.node("Control", canvas(project), rect=rect((0, 0), (1, 1)))


def elements(project):
    return project.convert().get("canvases", [{"elements": []}])[0]["elements"]


@pytest.mark.parametrize(
    "direction, fill, handle",
    [
        (0, (0, 0, 50, 100), (47, -1, 6, 102)),
        (1, (150, 0, 50, 100), (147, -1, 6, 102)),
        (2, (0, 0, 200, 25), (-3, 24, 206, 2)),
        (3, (0, 75, 200, 25), (-3, 74, 206, 2)),
    ],
)
def test_a_slider_sets_its_fill_and_handle(project, direction, fill, handle):
    node = control(project)
    parts = [image(project.scene, node, WHITE, place) for place in (DRIVEN, rect((0, 0), size=(6, 2)))]
    references = {"m_FillRect": ref(parts[0].transform), "m_HandleRect": ref(parts[1].transform)}
    values = {"m_MinValue": 2, "m_MaxValue": 10, "m_Value": 4.3, "m_WholeNumbers": 1}
    script(project.scene, node, "slider", m_Direction=direction, **values, **references)
    assert laid_out(project) == [fill, handle]


def test_a_slider_sets_the_amount_of_a_filled_image(project):
    node = control(project)
    sprite = project.image("S.png", [[WHITE]], 21300000)
    fill = image(project.scene, node, WHITE, DRIVEN, {"m_Sprite": sprite, "m_Type": 3, "m_FillAmount": 1})
    script(project.scene, node, "slider", m_FillRect=ref(fill.transform), m_Value=0.3)
    (element,) = elements(project)
    assert (element["anchor_max"], element["fill"]["amount"]) == ([1, 1], 0.3)


@pytest.mark.parametrize(
    "fields, handle",
    [({}, (48, 0, 40, 100)), ({"m_Direction": 3}, (0, 56, 200, 20)), ({"m_NumberOfSteps": 3}, (80, 0, 40, 100))],
)
def test_a_scrollbar_places_its_handle(project, fields, handle):
    node = control(project)
    part = image(project.scene, node, WHITE, DRIVEN)
    script(project.scene, node, "scrollbar", m_HandleRect=ref(part.transform), m_Value=0.3, m_Size=0.2, **fields)
    assert laid_out(project) == [handle]


def test_a_scroll_view_makes_room_for_its_scrollbars(project):
    scene, node = project.scene, control(project)
    viewport = image(scene, node, WHITE, rect((0, 0), pivot=(0, 1)))
    below = image(scene, node, WHITE, rect((0, 0), size=(0, 10), pivot=(0, 0)))
    beside = image(scene, node, WHITE, rect((1, 0), size=(20, 0), pivot=(1, 1)))
    fields = {"m_Viewport": ref(viewport.transform)}
    for name, bar, spacing in [("m_HorizontalScrollbar", below, -3), ("m_VerticalScrollbar", beside, 4)]:
        fields |= {name: ref(script(scene, bar, "scrollbar")), name + "Visibility": 2, name + "Spacing": spacing}
    script(scene, node, "scroll_rect", **fields)
    assert laid_out(project) == [(0, 7, 176, 93), (0, 0, 176, 10), (180, 7, 20, 93)]


@pytest.mark.parametrize(
    "fields, group, color",
    [
        ({}, 1, [0.5, 0.4, 0.2]),
        ({"m_Interactable": 0}, 1, [0.2, 0.16, 0.6, 0.4]),
        ({}, 0, [0.2, 0.16, 0.6, 0.4]),
        ({"m_Colors": {**COLORS, "m_ColorMultiplier": 1.5}}, 1, [0.75, 0.6, 0.3]),
        ({"m_Transition": 0}, 1, "#ff66ff"),
    ],
)
def test_a_button_tints_its_target(project, fields, group, color):
    node = control(project)
    project.scene.component(node, "CanvasGroup", m_Interactable=group)
    button = image(project.scene, node, (255, 102, 255), DRIVEN)
    script(
        project.scene, button, "button", **{"m_TargetGraphic": ref(button.transform + 1), "m_Colors": COLORS, **fields}
    )
    assert elements(project)[0]["color"] == (color if isinstance(color, str) else pytest.approx(color))


def test_a_disabled_button_swaps_its_sprite(project):
    usual, off = (project.image(name, [[RED]], 21300000) for name in ("Usual.png", "Off.png"))
    button = image(project.scene, control(project), WHITE, DRIVEN, {"m_Sprite": usual})
    fields = {"m_Transition": 2, "m_Interactable": 0, "m_SpriteState": {"m_DisabledSprite": off}}
    script(project.scene, button, "button", m_TargetGraphic=ref(button.transform + 1), **fields)
    assert elements(project)[0]["image"]["path"].endswith("Off.png")


@pytest.mark.parametrize("on", [0, 1])
def test_a_toggle_shows_its_mark_only_when_on(project, on):
    node = control(project)
    mark = image(project.scene, node, WHITE, DRIVEN)
    script(project.scene, node, "toggle", graphic=ref(mark.transform + 1), m_IsOn=on)
    assert len(elements(project)) == on
