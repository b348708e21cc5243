"""Where objects end up, and the settings that their renderers pass on."""

import numpy as np
import pytest

from support.unity import turn, xyz


def rotation_matrix(quaternion):
    x, y, z, w = quaternion
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    return np.eye(3) + 2 * w * cross + 2 * cross @ cross


def test_a_rect_is_placed_from_its_parents_pivot(project):
    project.scene.camera()
    outer = project.scene.node("Panel", rect={"m_SizeDelta": xyz(10, 4), "m_Pivot": xyz(0.1, 0.75)})
    rect = {
        "m_AnchorMin": xyz(0.2, 0),
        "m_AnchorMax": xyz(0.6, 1),
        "m_Pivot": xyz(0.25, 0.5),
        "m_AnchoredPosition": xyz(1, -2),
    }
    project.scene.mesh("Box", parent=outer, rect=rect, position=(99, 99, 7))
    expected = [(0.2 + 0.25 * 0.4 - 0.1) * 10 + 1, (0.5 - 0.75) * 4 - 2, 7]
    assert project.named("objects")["Box"]["position"] == pytest.approx(expected)


@pytest.mark.parametrize("mirror", [(-1, 1, 1), (1, -1, 1), (1, 1, -1)])
def test_a_mirrored_parent_gives_the_same_matrix(project, mirror):
    project.scene.camera()
    inner = np.array([0.1, 0.5, 0.3, 0.8]) / np.linalg.norm([0.1, 0.5, 0.3, 0.8])
    parent = project.scene.node("Mirror", scale=mirror, rotation=turn(1, 30))
    project.scene.mesh("Box", parent=parent, rotation=inner, scale=(1, 2, 3))
    box = project.named("objects")["Box"]
    expected = rotation_matrix(turn(1, 30)) @ np.diag(mirror) @ rotation_matrix(inner) @ np.diag([1, 2, 3])
    assert rotation_matrix(box["rotation"]) @ np.diag(box["scale"]) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    "fields, keys",
    [
        ({"m_MotionVectors": 0, "m_CastShadows": 0}, {"motion_vectors": "camera", "cast_shadows": False}),
        ({"m_CastShadows": 2}, {"two_sided_shadows": True}),
        ({"m_MotionVectors": 2, "m_ReceiveShadows": 0}, {"motion_vectors": "none", "receive_shadows": False}),
    ],
)
def test_renderer_settings(project, fields, keys):
    project.scene.camera()
    project.scene.fields(project.scene.mesh("Box").transform + 2).update(fields)
    assert project.named("objects")["Box"] == {"name": "Box", "mesh": "cube", "material": "Default-Material", **keys}


def test_under_urp_a_renderer_cannot_refuse_shadows(project):
    project.use_urp()
    project.scene.camera()
    project.scene.fields(project.scene.mesh("Box").transform + 2)["m_ReceiveShadows"] = 0
    assert "receive_shadows" not in project.named("objects")["Box"]


def test_a_packed_colour_has_red_in_its_lowest_byte(project):
    project.scene.camera(fields={"m_ClearFlags": 2, "m_BackGroundColor": {"rgba": 0xFF332211}})
    assert tuple(project.render("2x2")[0, 0]) == (0x11, 0x22, 0x33)
