#!/usr/bin/python3
"""Renders the pictures in docs/images from scenes/.

Needs python3-numpy, python3-pil and a built program: build/urprender, or $URPRENDER.
"""

import colorsys
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

Buffer = NDArray[np.float32]

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = os.environ.get("URPRENDER", str(ROOT / "build" / "urprender"))
SCENES = ROOT / "scenes"
IMAGES = ROOT / "docs" / "images"

FRAMES = {"animation": 10, "ground_truth": 1}  # the others show frame 0
GALLERY = ["first_person", "night", "split_screen", "shadows", "outline", "hud"]
WIDTH, HEIGHT, GAP = 640, 360, 6


def render(name: str, folder: Path, *options: str) -> Image.Image:
    output = folder / f"{name}.png"
    subprocess.run(
        [
            PROGRAM,
            str(SCENES / f"{name}.json"),
            "--frames",
            str(FRAMES.get(name, 0)),
            "--no-trace",
            "-o",
            str(output),
            *options,
        ],
        check=True,
    )
    with Image.open(output) as picture:
        return picture.convert("RGB")


def shrink(picture: Image.Image, width: int = WIDTH, height: int = HEIGHT) -> Image.Image:
    return picture.resize((width, height), Image.Resampling.LANCZOS)


def save(picture: Image.Image, name: str) -> None:
    picture.save(IMAGES / f"{name}.jpg", quality=88, subsampling=0, optimize=True)


def montage(tiles: list[Image.Image], columns: int) -> Image.Image:
    across, down = tiles[0].width + GAP, tiles[0].height + GAP
    sheet = Image.new("RGB", (columns * across - GAP, len(tiles) // columns * down - GAP), "white")
    for index, tile in enumerate(tiles):
        sheet.paste(tile, (index % columns * across, index // columns * down))
    return sheet


def show_depth(metres: Buffer) -> Buffer:
    """Near is bright."""
    nearness = (metres.max() - metres) / (metres.max() - metres.min())
    return np.dstack([0.08 + 0.92 * nearness] * 3)


def show_normals(normals: Buffer) -> Buffer:
    return np.asarray(0.5 + 0.5 * normals)


def show_motion(motion: Buffer) -> Buffer:
    """Direction as hue and speed as saturation, as optical flow is usually shown."""
    speed = np.linalg.norm(motion, axis=2, keepdims=True)
    angle = np.arctan2(motion[..., 1:], motion[..., :1])
    hue = 0.5 + 0.5 * np.cos(angle - np.radians([0, 120, 240]))
    return np.asarray(0.94 + (hue - 0.94) * np.sqrt(speed / speed.max()))


def show_ids(ids: Buffer) -> Buffer:
    palette = [
        colorsys.hsv_to_rgb(number * 0.382 % 1, 0.6, 0.3 if number < 4 else 0.95)
        for number in range(int(ids.max()) + 1)
    ]
    return np.asarray(np.array(palette)[ids.astype(int)])


def labelled(picture: Image.Image, label: str) -> Image.Image:
    font = ImageFont.truetype("DejaVuSans.ttf", 18)
    draw = ImageDraw.Draw(picture)
    draw.rectangle((0, 0, draw.textlength(label, font) + 20, 32), "#1c2030")
    draw.text((10, 5), label, "white", font)
    return picture


def buffer_sheet(folder: Path) -> Image.Image:
    """The picture, beside four of its buffers at half its size."""
    views = {"eye_depth": show_depth, "normals": show_normals, "motion_vectors": show_motion, "object_ids": show_ids}
    saves = [word for kind in views for word in ("--save", f"{kind}={folder / kind}.npy")]
    picture = render("ground_truth", folder, *saves)
    tiles = []
    for kind, show in views.items():
        pixels = np.round(255 * show(np.load(folder / f"{kind}.npy"))).astype(np.uint8)
        tiles.append(labelled(shrink(Image.fromarray(pixels), 480, 270), kind))
    buffers = montage(tiles, 2)
    return montage([labelled(shrink(picture, *buffers.size), "colour"), buffers], 2)


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        pictures = {scene.stem: shrink(render(scene.stem, folder)) for scene in sorted(SCENES.glob("*.json"))}
        save(buffer_sheet(folder), "buffers")
    for name, picture in pictures.items():
        save(picture, name)
    save(montage([pictures[name] for name in GALLERY], 3), "gallery")


if __name__ == "__main__":
    main()
