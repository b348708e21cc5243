"""Small scenes whose pixels can be worked out by hand, and helpers for watching a run."""

import json
import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from support.program import BINARY

SANITIZED = BINARY.exists() and b"__asan_init" in BINARY.read_bytes()
RED, BLUE = [200, 30, 20], [16, 32, 48]


def needs(*tools):
    missing = [tool for tool in tools if not shutil.which(tool)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {' '.join(missing)}")


def hex_color(color):
    return "#" + bytes(color).hex()


def quad(x=0, y=0, z=5, scale=4, color=RED, **keys):
    material = {"shader": "unlit", "color": hex_color(color)}
    return {"mesh": "quad", "position": [x, y, z], "scale": scale, "material": material, **keys}


def camera(**keys):
    """Orthographic and 16 units high, so a unit is one pixel of a flat() scene."""
    return {
        "name": "Main",
        "projection": "orthographic",
        "size": 8,
        "near": 1,
        "far": 9,
        "clear": "color",
        "background": hex_color(BLUE),
        **keys,
    }


def flat(*objects, **keys):
    """32x16 pixels; by default a red 4x4 square in the middle of a blue picture."""
    return {"width": 32, "height": 16, "objects": list(objects) or [quad()], "cameras": [camera()], **keys}


def moving(frames=6, **keys):
    """The square moves right by one pixel a frame."""
    keyframes = [{"time": 0, "position": [0, 0, 5]}, {"time": 10, "position": [10, 0, 5]}]
    return flat(quad(keyframes=keyframes), frames=frames, fps=1, **keys)


def endless():
    """A frame that takes minutes to draw."""
    source = (
        "vec4 frag() { vec2 p = uv; for (int i = 0; i < 60000; i++) { p = sin(p.yx * 3.1 + 1.0); }"
        " return vec4(p, 0.0, 1.0); }"
    )
    material = {"shader": "custom", "fragment_source": source}
    return flat({**quad(scale=40), "material": material}, width=2048, height=2048)


def files(folder):
    """Every file below the folder, hidden ones too, by relative path."""
    return {
        str(path.relative_to(folder)): path.read_bytes() for path in sorted(Path(folder).rglob("*")) if path.is_file()
    }


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def start(urp, *args, **options):
    options = {"stderr": subprocess.PIPE, "stdout": subprocess.PIPE, **options}
    return subprocess.Popen([BINARY, *map(str, args)], cwd=urp.folder, **options)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def process_fields(pid):
    """The fields of /proc/PID/stat from the state on; empty once the process is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def workers_of(process):
    return [int(pid) for pid in os.listdir("/proc") if pid.isdigit() and process_fields(pid)[1:2] == [str(process.pid)]]
