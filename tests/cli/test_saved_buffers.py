"""Saved buffers in each format, read by other people's tools, and overdraw."""

import json
import subprocess

import numpy as np
import pytest
from PIL import Image

from support.program import read_png
from support.samples import BLUE, RED, camera, flat, json_lines, moving, needs, quad

KINDS = {
    "depth": 1,
    "eye_depth": 1,
    "depth_normals": 4,
    "normals": 3,
    "motion_vectors": 2,
    "object_ids": 1,
    "gbuffer0": 4,
    "gbuffer3": 4,
}
TURNING = {
    "width": 32,
    "height": 16,
    "frames": 2,
    "objects": [
        {
            "mesh": "cube",
            "position": [0.5, 0.3, 3],
            "keyframes": [{"time": 0, "rotation": [20, 0, 0]}, {"time": 1, "rotation": [20, 300, 0]}],
        }
    ],
    "cameras": [{"renderer": "deferred", "near": 1, "far": 9, "hdr": True}],
}


def decode(path, pixel_format, dtype):
    """A picture as FFmpeg reads it, flat."""
    command = ["ffmpeg", "-v", "error", "-i", path, "-f", "rawvideo", "-pix_fmt", pixel_format, "-"]
    return np.frombuffer(subprocess.run(command, capture_output=True, check=True).stdout, dtype)


@needs("ffmpeg", "exrheader", "exrmaketiled")
@pytest.mark.parametrize("kind, channels", KINDS.items())
def test_npy_exr_and_png_hold_the_same_values(urp, kind, channels):
    saves = [f"--save={kind}=b.{extension}" for extension in ["npy", "exr", "png"]]
    urp.run(urp.write(TURNING), "--frames", 1, *saves)
    values = np.load(urp.folder / "b.npy")
    assert values.dtype == np.float32
    assert values.shape == ((16, 32) if channels == 1 else (16, 32, channels))
    assert values.min() < values.max()
    values = values.reshape(16, 32, channels)

    # OpenEXR's own tool rewrites the file, so it has read every pixel.
    subprocess.run(["exrmaketiled", "b.exr", "tiled.exr"], cwd=urp.folder, check=True)
    header = subprocess.run(["exrheader", "b.exr"], cwd=urp.folder, capture_output=True, text=True).stdout
    assert header.count("32-bit floating-point") == channels
    if channels != 2:  # which FFmpeg does not read
        pixel_format, order = {1: ("grayf32le", [0]), 3: ("gbrpf32le", [2, 0, 1]), 4: ("gbrapf32le", [2, 0, 1, 3])}[
            channels
        ]
        planes = decode(urp.folder / "tiled.exr", pixel_format, "<f4").reshape(channels, 16, 32)
        assert np.array_equal(np.moveaxis(planes[order], 0, 2), values)

    notes = Image.open(urp.folder / "b.png").text
    assert notes["urprender:buffer"] == kind
    if kind in ["depth_normals", "gbuffer0"]:
        assert np.array_equal(read_png(urp.folder / "b.png"), np.round(values * 255))
        return
    low, high = map(float, notes["urprender:range"].split())
    pixel_format = {1: "gray16be", 2: "rgb48be", 3: "rgb48be", 4: "rgba64be"}[channels]
    samples = decode(urp.folder / "b.png", pixel_format, ">u2").reshape(16, 32, -1)[..., :channels]
    assert np.abs(low + samples / 65535 * (high - low) - values).max() <= (high - low) / 65535
    if kind == "object_ids":
        assert np.array_equal(samples, values)


def test_a_render_texture_is_saved_like_the_screen(urp):
    scene = flat(
        render_textures=[{"name": "map", "width": 32, "height": 16}],
        cameras=[camera(), camera(name="Map", target="map")],
    )
    for args in [[], ["--alpha"]]:
        picture = urp.render(scene, "--save", "texture:map=map.png", *args)
        assert np.array_equal(read_png(urp.folder / "map.png"), picture)
    assert np.allclose(urp.buffer(scene, "texture:map")[8, 16] * 255, RED + [255])


def test_a_camera_file_joins_its_frames(urp):
    urp.run(
        urp.write(moving(3)),
        "--no-render",
        "--no-trace",
        "--save",
        "camera:Main=all.json",
        "--save",
        "camera={frame}.json",
    )
    frames = json.loads((urp.folder / "all.json").read_text())["frames"]
    assert [frame["frame"] for frame in frames] == [0, 1, 2]
    assert json.loads((urp.folder / "1.json").read_text())["frames"] == frames[1:2]


@pytest.mark.parametrize("kind", ["depth", "camera"])
def test_an_unknown_camera_gets_a_suggestion(urp, kind):
    assert '"Main"' in urp.run(urp.write(flat()), "--save", f"{kind}:Mian=x.npy", status=2).stderr


# The base draws an 8x8 square, and an overlay twice draws a 4x4 square inside it.
STACKED = flat(
    quad(scale=8),
    quad(layer=8, color=BLUE),
    cameras=[
        camera(culling_mask=[0], stack=["Top", "Top"]),
        {"name": "Top", "render_type": "overlay", "projection": "orthographic", "size": 8, "culling_mask": [8]},
    ],
)
MEAN = (64 + 2 * 16) / (32 * 16)


def test_the_heat_map_colours_each_count_as_its_legend_does(urp):
    counts = urp.buffer(STACKED, "overdraw", "--save", "overdraw=heat.png").astype(int)
    assert [counts[0, 0], counts[4, 12], counts[8, 16]] == [0, 1, 3]
    picture = read_png(urp.folder / "heat.png")
    swatches = picture[16 + 3, 7::14]
    assert len(np.unique(swatches, axis=0)) == 9
    assert np.array_equal(picture[:16, :32], swatches[counts])


def test_the_overdraw_table_has_a_row_for_each_camera_and_pass(urp):
    urp.run(urp.write(STACKED), "--overdraw-table", "table.json")
    table = json.loads((urp.folder / "table.json").read_text())
    rows = [(row["camera"], row["writes"], row["pixels"], row["covered"]) for row in table["passes"] if row["writes"]]
    assert rows == [("Main", 64, 64, 16), ("Top", 16, 16, 16), ("Top", 16, 16, 0)]
    assert table["mean"] == MEAN
    args = ["scene.json", "--overdraw-table", "-"]
    assert json_lines(urp.run(*args, "--overdraw-format", "json").stdout) == [table]
    assert ["64", "64", "16", "screen:", "Main:"] in [line.split()[1:6] for line in urp.run(*args).stdout.splitlines()]


def test_max_overdraw_fails_above_the_mean_and_still_writes_the_picture(urp):
    result = urp.run(urp.write(STACKED), "--max-overdraw", MEAN - 0.001, status=1)
    assert "[overdraw-exceeded]" in result.stderr
    assert (urp.folder / "scene.png").exists()
    urp.run("scene.json", "--max-overdraw", MEAN)
