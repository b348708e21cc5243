"""--focus on the GameObjects of a Unity scene, whose hierarchy is otherwise flattened."""

import pytest

from support.unity import turn

FRONT = ("--view", "0,0", "--orthographic", "--size", "64x64")


def framed(project, name):
    """The centre and half height of the view."""
    cameras = project.convert("--focus", name, *FRONT)["cameras"]
    view = next(camera for camera in cameras if camera["name"] == "View")
    return *view["position"][:2], view["size"]


@pytest.fixture
def street(project):
    """Unit cubes at (10, 1), (10, 9) and (-30, 2). The first two are under Car, which doubles them."""
    project.scene.camera()
    car = project.scene.node("Car", position=(10, 3, 0), rotation=turn(2, 90), scale=(2, 2, 2))
    project.scene.mesh("Wheel", parent=car, position=(-1, 0, 0))
    project.scene.mesh("Aerial", parent=project.scene.node("Roof", car), position=(3, 0, 0))
    project.scene.mesh("Cart", position=(-30, 2, 0))
    return project


def test_an_empty_parent_is_framed_with_all_that_is_under_it(street):
    assert framed(street, "Car") == pytest.approx((10, 5, 5 / 0.9), abs=1e-3)
    assert framed(street, "Roof") == pytest.approx((10, 9, 1 / 0.9), abs=1e-3)


def test_an_object_that_draws_takes_in_its_children_and_its_namesakes(project):
    project.scene.camera()
    for x in (2, 8):
        project.scene.mesh("Leaf", parent=project.scene.mesh("Tree", position=(x, 1, 0)), position=(1, 2, 0))
    assert framed(project, "Tree") == pytest.approx((5.5, 2, 4 / 0.9), abs=1e-3)


def test_an_object_with_nothing_to_draw_is_told_from_a_wrong_name(street):
    street.scene.node("Spawn")
    assert "name something that is drawn" in street.refusal("--focus", "Spawn")
    assert "no object or model node is named" in street.refusal("--focus", "Spawner")
