"""Images that another encoder wrote, shown one texel to the pixel."""

import numpy as np
import pytest
from PIL import Image

SIDE = 32


def pattern():
    y, x = np.mgrid[:SIDE, :SIDE]
    return Image.fromarray(np.dstack([x * 8, y * 8, (x + y) * 2]).astype(np.uint8))


def scene(name):
    return {
        "width": SIDE,
        "height": SIDE,
        "objects": [
            {
                "mesh": "quad",
                "position": [0, 0, 1],
                "material": {"shader": "unlit", "texture": {"path": name, "filter": "point"}},
            }
        ],
        "cameras": [{"projection": "orthographic", "size": 0.5, "clear": "color"}],
    }


@pytest.mark.parametrize(
    "name, mode, options",
    [
        ("a.png", "RGB", {}),
        ("a.png", "P", {}),
        ("a.png", "L", {}),
        ("a.jpg", "RGB", {}),
        ("a.jpg", "RGB", {"progressive": True}),
        ("a.jpg", "L", {}),
        ("a.jpg", "CMYK", {}),
        ("a.tga", "RGB", {}),
        ("a.tga", "RGB", {"rle": True}),
        ("a.bmp", "RGB", {}),
        ("a.gif", "P", {}),
    ],
)
def test_pixels_are_those_that_pillow_reads(urp, name, mode, options):
    pattern().convert(mode).save(urp.folder / name, **options)
    with Image.open(urp.folder / name) as image:
        expected = np.asarray(image.convert("RGB")).astype(int)
    assert np.abs(urp.render(scene(name)) - expected).max() <= 1


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.tga", "a.bmp", "a.gif"])
def test_a_file_that_is_cut_short_is_an_error_even_without_rendering(urp, name):
    path = urp.folder / name
    pattern().save(path)
    path.write_bytes(path.read_bytes()[:-60])
    message = urp.run(urp.write(scene(name)), "--no-render", status=2).stderr
    assert name in message and "[invalid-asset]" in message
