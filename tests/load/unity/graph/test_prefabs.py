"""Prefab instances, and the hierarchy they end up in."""

import numpy as np
import pytest

from support.unity import QUAD, File, Node, ref, turn


def nested_id(instance, source):
    return (instance ^ source) & (2**63 - 1)


@pytest.fixture
def cart(project):
    """A prefab of a body with a wheel under it, and a camera in the scene."""
    project.scene.camera()
    file = File()
    file.body = file.mesh("Body", position=(1, 0, 0))
    file.wheel = file.mesh("Wheel", parent=file.body, position=(0, -1, 0))
    file.guid = project.asset("Cart.prefab", file)
    return file


def test_each_instance_has_its_own_overrides(project, cart):
    red = project.flat("Red", 1, 0, 0)
    project.scene.instance(
        cart.guid,
        [
            (cart.body.transform, "m_LocalPosition.y", 5),
            (cart.wheel.object, "m_Name", "Tyre"),
            (cart.wheel.transform + 2, "m_Materials.Array.data[0]", red),
            (cart.wheel.object, "m_Layer", 4),
            (999, "m_Name", "Stale"),
        ],
    )
    project.scene.instance(cart.guid)
    objects = project.named("objects")
    assert objects["Tyre"] == {
        "name": "Tyre",
        "position": [1, 4, 0],
        "layer": "Water",
        "mesh": "cube",
        "material": "Red",
    }
    assert objects["Wheel"]["position"] == [1, -1, 0]
    assert objects["Wheel"]["material"] == "Default-Material"


def test_outer_overrides_win_through_a_variant_and_a_nesting(project, cart):
    wheel = cart.wheel.transform
    variant = File()
    base = variant.instance(cart.guid, [(wheel, f"m_LocalPosition.{axis}", 1) for axis in "xyz"])
    train = File()
    wheel = nested_id(base, wheel)
    car = train.instance(
        project.asset("Variant.prefab", variant),
        [(wheel, f"m_LocalPosition.{axis}", 2) for axis in "yz"],
        train.node("Train"),
    )
    project.scene.instance(
        project.asset("Train.prefab", train),
        [(nested_id(car, wheel), "m_LocalPosition.z", 3)],
        project.scene.node("Track", position=(10, 0, 0)),
    )
    assert project.named("objects")["Wheel"]["position"] == [12, 2, 3]


@pytest.mark.parametrize(
    "change, left",
    [
        (lambda cart: {"m_RemovedGameObjects": [cart.wheel.object]}, ["Body"]),
        (lambda cart: {"m_RemovedGameObjects": [cart.body.object]}, []),
        (lambda cart: {"m_RemovedComponents": [cart.body.transform + 2]}, ["Wheel"]),
        (lambda cart: {"changes": [(cart.body.object, "m_IsActive", 0)]}, []),
        (lambda cart: {"changes": [(cart.body.transform + 2, "m_Enabled", 0)]}, ["Wheel"]),
    ],
)
def test_removed_and_switched_off(project, cart, change, left):
    project.scene.instance(cart.guid, **change(cart))
    assert list(project.named("objects")) == left


def test_additions_attach_through_stripped_objects(project, cart):
    scene = project.scene
    instance = scene.instance(cart.guid)
    wheel = Node(
        scene.stripped("GameObject", instance, cart.wheel.object),
        scene.stripped("Transform", instance, cart.wheel.transform),
    )
    scene.mesh("Cap", parent=wheel, position=(0, 0, 2))
    scene.component(wheel, "Light", m_Type=2)
    assert project.named("objects")["Cap"]["position"] == [1, -1, 2]
    assert project.named("lights")["Wheel"]["position"] == [1, -1, 0]


def test_a_stack_grows_by_overrides_that_name_a_stripped_camera(project):
    project.use_urp()
    rig, hud, scene = File(), File(), project.scene
    data = rig.camera("Base", urp={"m_Cameras": []}) + 1
    overlay = hud.camera("Hud", urp={"m_CameraType": 1})
    stub = scene.stripped("Camera", scene.instance(project.asset("Hud.prefab", hud)), overlay)
    scene.instance(
        project.asset("Rig.prefab", rig),
        [(data, "m_Cameras.Array.data[1]", ref(stub)), (data, "m_Cameras.Array.size", 2)],
    )
    assert project.named("cameras")["Base"]["stack"] == ["Hud"]


@pytest.mark.parametrize("source_key", ["m_ParentPrefab", "m_SourcePrefab"])
def test_instances_from_before_2018_3(project, cart, source_key):
    scene = project.scene
    cart.add("Prefab", {source_key: ref(0)}, file_id=100100000)
    project.asset("Cart.prefab", cart)
    linked, disconnected = (scene.add("Prefab", {source_key: ref(100100000, cart.guid)}) for _ in "12")
    stub = scene.add(
        "Transform",
        suffix=" stripped",
        m_PrefabInternal=ref(linked),
        m_PrefabParentObject=ref(cart.wheel.transform, cart.guid),
    )
    scene.mesh("Cap", parent=Node(0, stub))
    scene.mesh("Written out", m_PrefabInternal=ref(disconnected))
    objects = project.convert()["objects"]
    assert [entry["name"] for entry in objects] == ["Body", "Wheel", "Cap", "Written out"]
    assert objects[2]["position"] == [1, -1, 0]


def test_what_hangs_from_a_missing_prefab_keeps_its_place(project):
    scene = project.scene
    instance = scene.instance("e" * 32, [(7, "m_LocalPosition.x", 3), (7, "m_LocalRotation.w", 1)])
    scene.camera(parent=Node(0, scene.stripped("Transform", instance, 7)), position=(0, 1, 0))
    assert project.named("cameras")["Main"]["position"] == [3, 1, 0]


def test_a_prefab_that_contains_itself_is_refused(project):
    first, second = File(), File()
    second.instance(project.asset("A.prefab", first))
    first.instance(project.asset("B.prefab", second))
    project.scene.instance(project.asset("A.prefab", first))
    message = project.refusal()
    assert "B.prefab:" in message and "[cycle]" in message


@pytest.mark.parametrize("levels, copies, allowed", [(64, 1, True), (65, 1, False), (30, 2, False)])
def test_limits_on_depth_and_size(project, levels, copies, allowed):
    file = File()
    file.camera()
    for level in range(levels):
        guid, file = project.asset(f"P{level}.prefab", file), File()
        for _ in range(copies):
            file.instance(guid)
    project.scene = file
    assert list(project.named("cameras")) == ["Main"] if allowed else "[limit]" in project.refusal()


def test_a_long_chain_of_parents(project):
    node = None
    for _ in range(20000):
        node = project.scene.node("Link", node, position=(1, 0, 0))
    project.scene.camera(parent=node)
    assert project.named("cameras")["Main"]["position"] == [20000, 0, 0]


def test_transforms_are_flattened_where_that_is_exact(project):
    scene = project.scene
    scene.camera()
    parent = scene.node("Parent", position=(0, 1, 0), rotation=turn(1, 90), scale=(-2, 2, 2))
    scene.mesh("Box", parent=parent, position=(0, 0, 1), rotation=turn(1, 30))
    (box,) = project.convert()["objects"]
    assert box["position"] == pytest.approx([2, 1, 0], abs=1e-6)
    assert (box["rotation"], box["scale"]) == ([0, 60, 0], [-2, 2, 2])


def test_shear_keeps_its_parent(project):
    project.flat_camera()
    stretch = project.scene.node("Tile", scale=(2, 1, 1))
    project.scene.mesh("Tile", QUAD, [project.flat("White", 1, 1, 1)], parent=stretch, rotation=turn(2, 45))
    y, x = (np.mgrid[:40, :40] - 19.5) / 10
    reach = np.abs(x) / 2 + np.abs(y) - np.sqrt(0.5)
    assert np.array_equal((project.render()[..., 0] > 0)[np.abs(reach) > 0.02], (reach < 0)[np.abs(reach) > 0.02])


def test_a_prefab_alone_is_framed(project):
    file = File()
    file.mesh("Far", materials=[project.flat("Red", 1, 0, 0)], position=(500, -20, 90), scale=(9, 9, 9))
    project.asset("Far.prefab", file)
    red = (project.urp.render("Game/Assets/Far.prefab", "--size", "64x64") == (255, 0, 0)).all(axis=2)
    assert red.mean() > 0.4
    assert not (red[0].any() or red[-1].any() or red[:, 0].any() or red[:, -1].any())
