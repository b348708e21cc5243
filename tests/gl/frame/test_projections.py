"""Cameras that are given a projection matrix or intrinsics."""

import json

import numpy as np
import pytest

from support.staging import BLACK, GREEN, RED, at, camera, close, quad, stage


def frustum(near, far, focal=(1.5, 2.0), shift=(0.0, 0.0), skew=0.0):
    depth = [0, 0, (far + near) / (near - far), 2 * far * near / (near - far)]
    return np.array([[focal[0], skew, shift[0], 0], [0, focal[1], shift[1], 0], depth, [0, 0, -1, 0]])


def oblique(matrix, plane):
    """The near plane moved onto a view-space plane, by Lengyel's method."""
    plane = np.array(plane, float)
    corner = np.linalg.inv(matrix) @ [np.sign(plane[0]), np.sign(plane[1]), 1, 1]
    moved = matrix.copy()
    moved[2] = 2 * plane / (plane @ corner) - matrix[3]
    return moved


def through(matrix, **keys):
    return camera(projection_matrix=matrix.flatten().tolist(), **keys)


def centroid(image):
    """Of the red pixels, in pixels from the top left corner."""
    rows, columns = np.nonzero(image[..., 0] > 127)
    return columns.mean() + 0.5, rows.mean() + 0.5


@pytest.mark.parametrize(
    "matrix",
    [
        frustum(1, 9, shift=(0.3, -0.2), skew=0.4),
        np.array([[0.5, 0, 0, 0.25], [0, 0.4, 0, -0.3], [0, 0, -0.25, -1.25], [0, 0, 0, 1]]),
    ],
)
def test_a_point_lands_where_the_matrix_sends_it(urp, matrix):
    image = urp.render(stage([quad(RED, 4, x=0.7, y=0.5, size=0.5)], [through(matrix)], 96, 64))
    clip = matrix @ [0.7, 0.5, -4, 1]
    assert close(centroid(image), [48 * (1 + clip[0] / clip[3]), 32 * (1 - clip[1] / clip[3])], 0.6)


def test_an_oblique_near_plane_clips(urp):
    # Keeps what is beyond z = 4 + x, so the wall at z = 4 shows only left of the centre.
    matrix = oblique(frustum(0.5, 50), [-1, 0, -1, -4])
    image = urp.render(stage([quad(RED, 4, size=20), quad(GREEN, 12, size=40)], [through(matrix)]))
    assert [at(image, u, 0.5)[:3] for u in (0.4, 0.6)] == [RED, GREEN]


def test_a_matrix_with_no_far_plane_draws_beyond_the_cameras(urp):
    matrix = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1, -1], [0, 0, -1, 0]])
    image = urp.render(stage([quad(RED, 5000, x=-2500, size=5000)], [through(matrix)]))
    assert [at(image, u, 0.5)[:3] for u in (0.25, 0.75)] == [RED, BLACK]


def test_deferred_lighting_finds_positions_under_an_oblique_skewed_matrix(urp):
    matrix = oblique(frustum(0.5, 50, shift=(0.2, 0.1), skew=0.3), [0.3, 0.2, -1, -2])
    lights = [{"type": "point", "position": [0.8, -0.4, 4.5], "range": 6, "intensity": 2}]
    forward, deferred = (
        urp.render(stage([quad({"smoothness": 0}, 6, size=20)], [through(matrix, renderer=path)], lights=lights))
        for path in ("forward", "deferred")
    )
    assert forward[..., 0].max() - forward[..., 0].min() > 100
    assert close(deferred, forward, 3)


@pytest.mark.parametrize("rows, words", [(frustum(1, 9).T, "row by row"), (frustum(1, 9, focal=(0, 1)), "no inverse")])
def test_an_impossible_matrix_is_refused(urp, rows, words):
    assert words in urp.run(urp.write(stage(cameras=[through(rows)])), "-o", "out.png", status=2).stderr


@pytest.mark.parametrize("projection, divisor", [("perspective", 4), ("orthographic", 1)])
def test_intrinsics_are_those_that_are_reported(urp, projection, divisor):
    lens = {"fx": 20 * divisor, "fy": 15 * divisor, "cx": 40, "cy": 36}
    scene = stage([quad(RED, 4, x=0.7, y=0.4, size=0.4)], [camera(projection=projection, intrinsics=lens)], 96, 64)
    image = urp.render(scene, "--save", "camera=camera.json")
    assert close(centroid(image), [40 + 20 * 0.7, 36 - 15 * 0.4], 0.3)
    reported = json.loads((urp.folder / "camera.json").read_text())["frames"][0]["intrinsics"]
    assert reported == pytest.approx(lens)
