"""Runs the built program and reads what it writes."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data"
BINARY = Path(os.environ.get("URPRENDER", ROOT / "build" / "urprender")).resolve()


def read_png(path):
    """An 8-bit PNG as integers, indexed [row from the top, column, channel]."""
    with Image.open(path) as image:
        return np.asarray(image).astype(int)


def to_linear(srgb):
    """sRGB in 0..1 to linear light."""
    srgb = np.asarray(srgb, float)
    return np.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)


def to_byte(linear):
    """Linear light to sRGB in 0..255, not rounded."""
    linear = np.clip(np.asarray(linear, float), 0, 1)
    return 255 * np.where(linear <= 0.0031308, linear * 12.92, 1.055 * linear ** (1 / 2.4) - 0.055)


class Program:
    """urprender with a working folder of its own. A scene is a dict, or the path of a file."""

    def __init__(self, folder):
        self.folder = folder

    def run(self, *args, status=0, stdin=None, env=None, text=True):
        """Runs the program and requires the exit status, unless that is None."""
        result = subprocess.run(
            [BINARY, *map(str, args)],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            text=text,
            env={**os.environ, **(env or {})},
            timeout=300,
        )
        assert status is None or result.returncode == status, result.stderr
        return result

    def write(self, scene, name="scene.json"):
        if not isinstance(scene, dict):
            return scene
        (self.folder / name).write_text(json.dumps(scene, indent=1))
        return name

    def render(self, scene, *args):
        """The colour output of one frame."""
        self.run(self.write(scene), "-o", "out.png", *args)
        return read_png(self.folder / "out.png")

    def buffer(self, scene, kind, *args):
        """One saved buffer; `kind` is KIND[:NAME]."""
        self.run(self.write(scene), "-o", "out.png", "--save", f"{kind}=buffer.npy", *args)
        return np.load(self.folder / "buffer.npy")

    def trace(self, scene, *args):
        """The trace, without rendering, as a list of dicts."""
        lines = self.run(self.write(scene), "--no-render", *args).stdout.split("\n")
        return [json.loads(line) for line in lines if line]
