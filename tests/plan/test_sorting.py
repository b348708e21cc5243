"""The order of transparents: sorting groups, sort points and sort modes."""

import pytest

from support.staging import RED, camera, quad, stage, unlit


def sprite(name, z=5, x=0, y=0, **keys):
    return quad(unlit(RED, surface="transparent"), z, x, y, name=name, **keys)


def order(urp, objects, **lens):
    steps = urp.trace(stage(objects, [camera(fov=120, **lens)]), "--trace-level", "draws")
    return "".join(step["object"] for step in steps if step["event"] == "draw")


def test_a_group_sorts_as_one_by_its_own_order(urp):
    objects = [
        {"name": "High", "sorting_order": 1},
        {"name": "Low"},
        sprite("d", sorting_group="High", sorting_order=-9),
        sprite("c", sorting_group="Low", sorting_order=50),
        sprite("e", sorting_order=2),
        sprite("b", sorting_group="Low", sorting_order=5),
        sprite("a", sorting_order=-1),
    ]
    assert order(urp, objects) == "abcde"


def test_groups_of_one_order_go_by_their_own_distance_and_never_interleave(urp):
    objects = [
        {"name": "Near", "position": [0, 0, 4]},
        {"name": "Far", "position": [0, 0, 6]},
        sprite("d", z=9, sorting_group="Near"),
        sprite("c", z=5),
        sprite("b", z=2, sorting_group="Far", sorting_order=3),
        sprite("a", z=1, sorting_group="Far", sorting_order=2),
    ]
    assert order(urp, objects) == "abcd"


def test_a_nested_group_sorts_among_its_parents_members(urp):
    objects = [
        {"name": "Outer"},
        {"name": "Inner", "sorting_group": "Outer", "sorting_order": 2},
        sprite("d", sorting_group="Outer", sorting_order=3),
        sprite("c", sorting_group="Inner", sorting_order=9),
        sprite("b", sorting_group="Inner", sorting_order=-9),
        sprite("a", sorting_group="Outer", sorting_order=1),
    ]
    assert order(urp, objects) == "abcd"


def test_a_loop_of_groups_is_refused(urp):
    objects = [{"name": "A", "sorting_group": "B"}, {"name": "B", "sorting_group": "A"}]
    assert "[cycle]" in urp.run(urp.write(stage(objects)), "--no-render", status=2).stderr


@pytest.mark.parametrize(
    "lens, expected",
    [
        ({}, "abc"),
        ({"transparency_sort_mode": "orthographic"}, "bca"),
        ({"projection": "orthographic", "size": 9}, "bca"),
        ({"projection": "orthographic", "size": 9, "transparency_sort_mode": "perspective"}, "abc"),
        ({"transparency_sort_mode": "custom_axis", "transparency_sort_axis": [0, 1, 0]}, "cab"),
    ],
)
def test_sort_modes(urp, lens, expected):
    # Distances 6.4, 5.1 and 4.6; eye depths 4, 5 and 4.5; heights 0, -1 and 1.
    objects = [sprite("c", 4.5, y=1), sprite("b", 5, y=-1), sprite("a", 4, x=5)]
    assert order(urp, objects, **lens) == expected


@pytest.mark.parametrize("point, expected", [("center", "ab"), ("pivot", "ba")])
def test_the_sort_point_is_the_centre_or_the_pivot(urp, point, expected):
    tall = {"positions": [0, 0, 0, 0, 4, 0, 1, 0, 0]}
    objects = [sprite("a", mesh=tall, sort_point=point), sprite("b", y=1)]
    assert order(urp, objects, transparency_sort_mode="custom_axis", transparency_sort_axis=[0, 1, 0]) == expected
