#!/usr/bin/python3
"""Draws the textures in scenes/textures. Needs python3-numpy and python3-pil."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageColor

Field = NDArray[np.float64]

FOLDER = Path(__file__).resolve().parents[1] / "scenes" / "textures"

# Colours by degrees above the horizon. A scene's fog takes the colour at 0 to hide the ground's end.
DAY = {-15: "#7d8577", -3: "#e4ecec", 0: "#e4ecec", 5: "#bfdfee", 14: "#8cc4ea", 35: "#559be0", 90: "#3572c4"}
DUSK = {-20: "#4f4560", -3: "#f6c49a", 0: "#f6c49a", 4: "#f2a98c", 11: "#c98a9e", 24: "#6f68a6", 90: "#252c63"}
NIGHT = {0: "#2c3560", 8: "#1c2650", 25: "#0d1433", 90: "#050819"}


def grid(size: int) -> tuple[Field, Field]:
    """The u and v of each pixel's centre. Row 0 is the top, where v is 1."""
    steps = (np.arange(size, dtype=np.float64) + 0.5) / size
    u, v = np.meshgrid(steps, 1 - steps)
    return u, v


def ramp(low: float, high: float, value: Field) -> Field:
    """0 at `low` and 1 at `high`, held beyond both."""
    return np.asarray(np.clip((value - low) / (high - low), 0, 1))


def to_joint(value: Field) -> Field:
    """The distance to the nearest whole number."""
    return np.asarray(np.abs(value - np.round(value)))


def cell_noise(column: Field, row: Field) -> Field:
    """A value in 0..1 that is the same all over each unit cell."""
    return np.asarray(np.sin(np.floor(column) * 12.99 + np.floor(row) * 78.23 + 1) * 437.585 % 1)


def masonry(size: int, columns: int, rows: int, stagger: float) -> tuple[Field, Field]:
    """The shade and the height of blocks, with each row shifted by `stagger` blocks."""
    u, v = grid(size)
    y = v * rows
    x = np.mod(u * columns + np.floor(y) * stagger, columns)
    height = ramp(0.001, 0.009, np.minimum(to_joint(x) / columns, to_joint(y) / rows))
    return (0.88 + 0.12 * cell_noise(x, y)) * (0.76 + 0.24 * height), height


def normal_map(height: Field) -> Field:
    right = np.roll(height, -1, 1) - np.roll(height, 1, 1)
    up = np.roll(height, 1, 0) - np.roll(height, -1, 0)
    normal = np.dstack([-right, -up, np.full_like(height, 1.5)])
    return np.asarray(0.5 + 0.5 * normal / np.linalg.norm(normal, axis=2, keepdims=True))


def checker() -> Field:
    u, v = grid(128)
    return np.where((u < 0.5) == (v < 0.5), 1.0, 0.25)


def stripes() -> Field:
    _, v = grid(64)
    return np.where((v < 0.5)[..., None], [0.86, 0.29, 0.24], [0.97, 0.94, 0.88])


def crate() -> Field:
    u, v = grid(256)
    planks = (0.72 + 0.1 * cell_noise(u * 6, v)) * (0.7 + 0.3 * ramp(0, 0.04, to_joint(u * 6)))
    to_frame = np.minimum(to_joint(u), to_joint(v)) - 0.12
    to_brace = np.abs(u - v) - 0.08
    shade = planks
    for distance, tone in ((to_brace, 0.92), (to_frame, 1.0)):
        shaded = shade * (0.65 + 0.35 * ramp(0, 0.025, distance))
        shade = tone + (shaded - tone) * ramp(-0.004, 0, distance)
    return shade


def windows() -> Field:
    """An emission map of 8 by 8 windows, about half of them lit."""
    u, v = grid(128)
    pane = (to_joint(u * 8) > 0.25) & (to_joint(v * 8) > 0.22)
    return np.asarray(pane * (0.1 + 0.9 * ramp(0.45, 0.9, cell_noise(u * 8, v * 8))))


def white_with_alpha(alpha: Field) -> Field:
    return np.dstack([np.ones_like(alpha), alpha])


def splat() -> Field:
    u, v = grid(256)
    ink = 0.05 / ((u - 0.5) ** 2 + (v - 0.5) ** 2)
    for drop in range(17):
        angle, reach = drop * 2.4, 0.25 + 0.19 * (drop * 0.37 % 1)
        x, y = 0.5 + reach * np.cos(angle), 0.5 + reach * np.sin(angle)
        ink += (0.055 - 0.08 * reach) ** 2 / ((u - x) ** 2 + (v - y) ** 2)
    return white_with_alpha(ramp(1.0, 1.05, ink))


def reticle() -> Field:
    u, v = grid(128)
    radius = np.hypot(u - 0.5, v - 0.5)
    gaps = ramp(0.07, 0.08, np.minimum(np.abs(u - 0.5), np.abs(v - 0.5)))
    ring = ramp(0.025, 0.015, np.abs(radius - 0.44)) * gaps
    return white_with_alpha(ring + ramp(0.04, 0.03, radius))


def rgb(color: str) -> Field:
    return np.array(ImageColor.getrgb(color)) / 255


def cloud_cover(azimuth: Field, elevation: Field) -> Field:
    """Long, thin clouds, as a sum of waves that meet themselves round the horizon."""
    waves = np.zeros_like(azimuth)
    for n in range(1, 14):
        bend = 1.5 * np.sin((n + 2) * azimuth + n * n)
        waves += np.sin((-1) ** n * 2 * n * azimuth + 0.075 * (n + 2) * elevation + bend) / (n + 4)
    return ramp(0.1, 0.8, waves) * ramp(2, 8, elevation) * ramp(40, 15, elevation)


def sky(stops: dict[int, str], cloud_color: str) -> Field:
    """A panorama. Its clouds change slowly along the horizon, so it needs no more columns than rows."""
    u, v = grid(256)
    elevation = 180 * v - 90
    channels = np.array([rgb(color) for color in stops.values()]).T
    clear = np.dstack([np.interp(elevation, list(stops), channel) for channel in channels])
    cover = cloud_cover(2 * np.pi * u, elevation)[..., None]
    return np.asarray(clear + (rgb(cloud_color) - clear) * 0.8 * cover)


def main() -> None:
    bricks, brick_height = masonry(256, 4, 8, 0.5)
    textures = {
        "bricks": bricks,
        "bricks_normal": normal_map(brick_height),
        "tiles": masonry(256, 4, 4, 0)[0],
        "checker": checker(),
        "stripes": stripes(),
        "crate": crate(),
        "windows": windows(),
        "splat": splat(),
        "reticle": reticle(),
        "sky_day": sky(DAY, "#ffffff"),
        "sky_dusk": sky(DUSK, "#ffcfae"),
        "sky_night": sky(NIGHT, "#2c3560"),
    }
    for name, values in textures.items():
        pixels = np.round(np.clip(values, 0, 1) * 255).astype(np.uint8)
        Image.fromarray(pixels).save(FOLDER / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
