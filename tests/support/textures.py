"""Shows many textures in one picture, a texel to the pixel."""

import numpy as np
from PIL import Image

from support.staging import camera, stage


def save(path, rows, **options):
    """`rows` holds RGB or RGBA bytes from the top."""
    Image.fromarray(np.asarray(rows, np.uint8)).save(path, **options)
    return path.name


def texels(urp, slots, width, height, lookup="texture(image, uv)"):
    """The RGBA that each slot gives over width x height pixels, as linear floats, top row first."""
    source = f"uniform sampler2D image; vec4 frag() {{ return {lookup}; }}"
    objects = [
        {
            "mesh": "quad",
            "position": [width * (index + 0.5 - len(slots) / 2), 0, 1],
            "scale": [width, height, 1],
            "material": {"fragment_source": source, "properties": {"image": slot}},
        }
        for index, slot in enumerate(slots)
    ]
    target = {"name": "shown", "width": width * len(slots), "height": height, "format": "argb_float"}
    main = camera(projection="orthographic", size=height / 2, target="shown", hdr=True)
    shown = urp.buffer(stage(objects, [main], render_textures=[target]), "texture:shown")
    return np.split(shown, len(slots), axis=1)


def stored(urp, slots, width, height, *lookup):
    """Likewise, as the bytes of images that are read as data."""
    slots = [{"srgb": False, "filter": "point", **(s if isinstance(s, dict) else {"path": s})} for s in slots]
    return [np.round(picture * 255).astype(int) for picture in texels(urp, slots, width, height, *lookup)]
