"""Images that another encoder wrote, shown one texel to the pixel."""

import struct

import numpy as np
import pytest
from PIL import Image

from support.effects import exr
from support.staging import WHITE, close, quad, stage, unlit
from support.textures import stored, texels

WIDTH, HEIGHT = 32, 24
Y, X = np.mgrid[:HEIGHT, :WIDTH]
PATTERN = np.dstack([X * 8, Y * 8, (X + Y) * 2, (X * 7 + Y * 3) % 256]).astype(np.uint8)
SAVED = [
    ("png", "RGB", {}),
    ("png", "RGBA", {}),
    ("png", "P", {}),
    ("png", "L", {}),
    ("jpg", "RGB", {}),
    ("jpg", "RGB", {"progressive": True}),
    ("jpg", "L", {}),
    ("jpg", "CMYK", {}),
    ("tga", "RGB", {}),
    ("tga", "RGBA", {"rle": True}),
    ("bmp", "RGB", {}),
    ("gif", "P", {}),
    ("webp", "RGB", {}),
    ("webp", "RGBA", {"lossless": True}),
    ("tif", "RGB", {}),
    ("tif", "RGBA", {"compression": "tiff_lzw"}),
    ("tif", "LA", {"compression": "tiff_deflate"}),
    ("tif", "P", {"compression": "packbits"}),
]


def pattern(mode="RGB"):
    return Image.fromarray(PATTERN if "A" in mode else PATTERN[..., :3]).convert(mode)


def refusal(urp, name, contents):
    (urp.folder / name).write_bytes(contents)
    message = urp.run(urp.write(stage([quad(unlit(WHITE, texture=name), 1)])), "--no-render", status=2).stderr
    assert name in message and "[invalid-asset]" in message
    return message


def test_pixels_are_those_that_pillow_reads(urp):
    names = [f"{index}.{extension}" for index, (extension, _, _) in enumerate(SAVED)]
    for name, (_, mode, options) in zip(names, SAVED):
        pattern(mode).save(urp.folder / name, **options)
    for name, actual in zip(names, stored(urp, names, WIDTH, HEIGHT)):
        with Image.open(urp.folder / name) as image:
            assert close(actual, image.convert("RGBA"), 1), name


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.tga", "a.bmp", "a.gif", "a.webp", "a.tif"])
@pytest.mark.parametrize("scale", [1, 12])
def test_a_file_that_is_cut_short_is_an_error_even_without_rendering(urp, name, scale):
    pattern().resize((WIDTH * scale, HEIGHT * scale)).save(urp.folder / name)
    refusal(urp, name, (urp.folder / name).read_bytes()[:-60])


def test_a_jpeg_may_have_padding_or_lack_its_end_marker_but_not_a_scan(urp):
    pattern().save(urp.folder / "baseline.jpg")
    pattern().save(urp.folder / "progressive.jpg", progressive=True)
    baseline, progressive = ((urp.folder / name).read_bytes() for name in ("baseline.jpg", "progressive.jpg"))
    (urp.folder / "open.jpg").write_bytes(baseline[:-2])
    (urp.folder / "padded.jpg").write_bytes(progressive[:-2] + bytes(40) + progressive[-2:])
    names = ["baseline.jpg", "open.jpg", "progressive.jpg", "padded.jpg"]
    pictures = stored(urp, names, WIDTH, HEIGHT)
    assert close(pictures[0], pictures[1], 0) and close(pictures[2], pictures[3], 0)
    assert "cut short" in refusal(urp, "coarse.jpg", progressive[: progressive.rindex(b"\xff\xda")])


def psd(planes, mode=3, packed=False, layers=b"", palette=b""):
    """`planes` is [channel, row, column], of one or two bytes."""
    depth = planes.dtype.itemsize
    rows = [row.astype(f">u{depth}").tobytes() for plane in planes for row in plane]
    if packed:  # The first byte as a literal, a no-op, then each of the rest as a run of one.
        rows = [b"\0" + row[:1] + b"\x80" + bytes([len(row) - 2]) + row[1:] for row in rows]
        rows[0] = bytes([257 - planes.shape[2] * depth, planes[0, 0, 0] & 255])
        rows.insert(0, b"".join(struct.pack(">H", len(row)) for row in rows))
    header = struct.pack(">4sH6xHIIHH", b"8BPS", 1, *planes.shape, 8 * depth, mode)
    sections = b"".join(struct.pack(">I", len(part)) + part for part in (palette, b"", layers))
    return header + sections + struct.pack(">H", packed) + b"".join(rows)


def test_psd_in_each_depth_and_mode(urp):
    planes = np.moveaxis(PATTERN, 2, 0).copy()
    planes[0, 0] = 77
    rgba = np.moveaxis(planes, 0, 2).astype(float)
    opaque = np.full((HEIGHT, WIDTH, 1), 255)
    half_clear = np.concatenate([(planes[:3] * 0.4 + 255 * 0.6).round(), np.full((1, HEIGHT, WIDTH), 102)])
    palette = np.arange(768).reshape(256, 3) * 5 % 256
    files = {
        "raw": (psd(planes), rgba),
        "packed16": (psd(planes.astype(np.uint16) * 257, packed=True), rgba),
        "gray": (psd(planes[1:2], mode=1), np.dstack([rgba[..., [1, 1, 1]], opaque])),
        "cmyk": (psd(planes, mode=4, packed=True), np.dstack([rgba[..., :3] * rgba[..., 3:] / 255, opaque])),
        "indexed": (
            psd(planes[:1], mode=2, palette=palette.T.astype(np.uint8).tobytes()),
            np.dstack([palette[planes[0]], opaque]),
        ),
        "on_white": (
            psd(half_clear.astype(np.uint8), layers=struct.pack(">Ih", 2, -1)),
            np.dstack([rgba[..., :3], opaque * 0.4]),
        ),
    }
    for name, (contents, _) in files.items():
        (urp.folder / name).write_bytes(contents)
    for (name, (_, expected)), actual in zip(files.items(), stored(urp, list(files), WIDTH, HEIGHT)):
        assert close(actual, expected, 1.5), name
    refusal(urp, "cut.psd", files["packed16"][0][:-9])
    assert "8 or 16 bits" in refusal(urp, "lab.psd", psd(planes, mode=9))


def test_exr_in_either_line_order_and_with_any_channels(urp):
    r, g, b, a = np.moveaxis(PATTERN / 64, 2, 0)
    zero, one = 0 * r, 0 * r + 1
    files = {
        "decreasing": (exr({"R": r, "G": g, "B": b}, decreasing=True), [r, g, b, one]),
        "two": (exr({"R": r, "G": g}), [r, g, zero, one]),
        "luminance": (exr({"Y": g, "A": a}), [g, g, g, a]),
        "layered": (exr({"view.R": r, "view.G": g, "view.B": b, "view.mist.R": a}), [r, g, b, one]),
        "depth": (exr({"Z": b}), [b, b, b, one]),
    }
    for name, (contents, _) in files.items():
        (urp.folder / name).write_bytes(contents)
    pictures = texels(urp, [{"path": name, "filter": "point"} for name in files], WIDTH, HEIGHT)
    for (name, (_, expected)), actual in zip(files.items(), pictures):
        assert close(actual, np.dstack(expected), 0.004), name
    assert "no channel named" in refusal(urp, "flow.exr", exr({"U": r, "V": g}))
