"""The forward lamp loop, in which each fragment skips the lamps that are out of its range."""

import numpy as np

from support.program import to_byte
from support.staging import camera, quad, stage

SIDE = 32  # pixels, each half a metre
HEIGHT = 1  # of the lamps over the wall
# x, y, range and colour channel. Neighbours in the list lie apart, and some ranges overlap.
LAMPS = [(-5, 4, 3, 0), (4, -3, 4, 1), (-3, 3, 2.5, 2), (6, 6, 1.5, 0), (2, -2, 3, 0), (-4, 2, 3.5, 1)]


def test_each_pixel_gets_exactly_the_lamps_in_range(urp):
    wall = quad({"color": "#ffffff", "lighting_model": "lambert"}, 5, size=20)
    lights = [
        {"type": "point", "position": [x, y, 5 - HEIGHT], "range": reach, "color": np.eye(3)[channel].tolist()}
        for x, y, reach, channel in LAMPS
    ]
    image = urp.render(stage([wall], [camera(projection="orthographic", size=8)], SIDE, SIDE, lights=lights))

    centers = (np.arange(SIDE) + 0.5) / 2 - 8
    expected = np.zeros((SIDE, SIDE, 3))
    for x, y, reach, channel in LAMPS:
        distance_sq = (centers[None, :] - x) ** 2 + (-centers[:, None] - y) ** 2 + HEIGHT**2
        window = np.maximum(1 - (distance_sq / reach**2) ** 2, 0)
        expected[..., channel] += window**2 * HEIGHT / distance_sq**1.5
    assert np.abs(np.asarray(image)[..., :3].astype(int) - to_byte(expected)).max() <= 2
