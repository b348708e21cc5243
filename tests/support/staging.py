"""Small scenes whose pixels can be worked out by hand."""

import numpy as np

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
BLACK, WHITE, MAGENTA = (0, 0, 0), (255, 255, 255), (255, 0, 255)
DARK = {"skybox": None, "ambient": "#000000"}


def hex_color(rgb):
    return "#" + "".join(f"{channel:02x}" for channel in rgb)


def unlit(rgb, **keys):
    return {"shader": "unlit", "color": hex_color(rgb), **keys}


def quad(material, z, x=0, y=0, size=1, **keys):
    """A square that faces a camera at the origin; `material` may be just a colour."""
    material = material if isinstance(material, (dict, str)) else unlit(material)
    return {"mesh": "quad", "material": material, "position": [x, y, z], "scale": size, **keys}


def camera(name="Main", background=BLACK, **keys):
    """At the origin, looking along +Z."""
    return {"name": name, "clear": "color", "background": hex_color(background), **keys}


def overlay(name, **keys):
    return {"name": name, "render_type": "overlay", **keys}


def stage(objects=(), cameras=None, width=32, height=32, **keys):
    """A scene with no sky and no ambient light."""
    return {
        "width": width,
        "height": height,
        "environment": DARK,
        "objects": list(objects),
        "cameras": cameras or [camera()],
        **keys,
    }


def at(image, u, v):
    """The pixel at a fraction of the image, from the bottom left."""
    height, width = image.shape[:2]
    pixel = image[height - 1 - int(v * height), int(u * width)]
    return tuple(pixel) if np.ndim(pixel) else pixel


def colors(image):
    return set(map(tuple, image.reshape(-1, image.shape[-1])))


def close(actual, expected, tolerance):
    return np.abs(np.asarray(actual, float) - np.asarray(expected, float)).max() <= tolerance
