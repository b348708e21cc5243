"""Leaving out the triangles that cannot show must not change a pixel.

A cutout material that cuts nothing draws the same picture, and is never culled.
"""

import numpy as np
import pytest

from support.staging import BLUE, camera, quad, stage, unlit

SIDE = 24  # of the mesh, in squares


def crumpled_sheets():
    """Three sheets that pass through each other, with a random colour at each vertex."""
    random = np.random.default_rng(5)
    grid = np.stack(np.meshgrid(np.linspace(-1, 1, SIDE + 1), np.linspace(-1, 1, SIDE + 1), [0]), -1).reshape(-1, 3)
    positions = np.concatenate([grid + [0, 0, z] for z in (0, 0.1, 0.6)])
    positions += random.normal(0, [0.03, 0.03, 0.05], positions.shape)
    corners = np.arange(len(positions)).reshape(3, SIDE + 1, SIDE + 1)[:, :-1, :-1].reshape(-1, 1)
    indices = corners + [0, 1, SIDE + 2, 0, SIDE + 2, SIDE + 1]
    colors = np.hstack([random.random((len(positions), 3)), np.ones((len(positions), 1))])
    return {
        name: array.ravel().tolist()
        for name, array in zip(("positions", "indices", "colors"), (positions, indices, colors))
    }


@pytest.mark.parametrize("msaa", [1, 4])
@pytest.mark.parametrize("cull", ["back", "front", "off"])
def test_a_dense_mesh_looks_as_it_does_with_every_triangle(urp, msaa, cull):
    placings = [
        {"position": [-2, 0.1, 6], "rotation": [20, 35, 10]},
        {"position": [0.5, 0.9, 9], "rotation": [10, 200, 0], "scale": [-1, 1, 1]},
        {"position": [5.5, -1, 7], "rotation": [70, 0, 40]},  # over the edge of the picture
        {"position": [-2.2, 0.7, 8.5], "rotation": [0, 0, 25]},  # partly behind the first
        {"position": [0, -8, 30]},
    ]

    def picture(surface):
        material = {"shader": "unlit", "vertex_colors": True, "cull": cull, "surface": surface}
        objects = [{"mesh": "sheets", "material": material, **placing} for placing in placings]
        meshes = [{"name": "sheets", **crumpled_sheets()}]
        return urp.render(stage(objects, [camera()], width=121, height=81, msaa=msaa, meshes=meshes))

    whole = picture("cutout")
    assert whole.any(axis=2).sum() > 300
    assert (picture("opaque") == whole).all()


def test_a_mesh_hides_nothing_once_its_depth_has_been_drawn_over(urp):
    def picture(surface):
        sheets = {"shader": "unlit", "vertex_colors": True, "cull": "off", "surface": surface}
        eraser = unlit(BLUE, z_test="always", queue=2002)
        objects = [
            {"mesh": "sheets", "material": {**sheets, "queue": 2001}, "position": [0, 0, 6]},
            quad(eraser, 50, size=200),
            {"mesh": "sheets", "material": {**sheets, "queue": 2003}, "position": [0, 0, 9]},
        ]
        return urp.render(stage(objects, width=81, height=81, meshes=[{"name": "sheets", **crumpled_sheets()}]))

    whole = picture("cutout")
    assert (whole != BLUE).any(axis=2).sum() > 100
    assert (picture("opaque") == whole).all()
