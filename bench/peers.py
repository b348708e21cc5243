"""Runs f3d and three.js on a subject."""

import base64
import functools
import http.server
import os
import shutil
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from measure import ROOT
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from subjects import FLOOR_TEXTURE, FLOOR_TILES, FOV, HEIGHT, SHADOW_MAP_SIDE, WIDTH, Point, Subject


@contextmanager
def x_display() -> Iterator[str]:
    """An X server that is already up, so that starting it is not held against f3d."""
    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", f"{WIDTH}x{HEIGHT}x24"],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    ) as server:
        assert server.stdout
        try:
            yield ":" + server.stdout.readline().strip()
        finally:
            server.terminate()


def f3d_command(subject: Subject, output: Path) -> list[object]:
    def point(values: Point) -> str:
        return ",".join(map(str, values))

    return [
        "f3d",
        subject.path,
        "--dry-run",
        f"--output={output}",
        f"--resolution={WIDTH},{HEIGHT}",
        f"--camera-position={point(subject.eye())}",
        f"--camera-focal-point={point(subject.center)}",
        "--camera-view-up=0,1,0",
        f"--camera-view-angle={FOV}",
    ]


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(QuietHandler, directory=str(folder))
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def chromium() -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or "chromium"
    options.arguments.extend(
        [
            "--headless",
            "--use-angle=swiftshader",
            "--enable-unsafe-swiftshader",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
        ]
    )
    return webdriver.Chrome(service=Service(shutil.which("chromedriver") or "chromedriver"), options=options)


def three_orbit(subject: Subject, frames: int, folder: Path) -> float:
    """Seconds for each frame after the first, PNG written. Start-up and loading are left out."""
    (folder / "three").symlink_to(ROOT / "bench" / "three")
    (folder / "model").symlink_to(subject.path.parent)
    (folder / "floor.png").symlink_to(FLOOR_TEXTURE)
    view: dict[str, float] = {"width": WIDTH, "height": HEIGHT, "fov": FOV, **subject.planes}
    stage = None
    if subject.floor is not None:
        stage = {
            "texture": "/floor.png",
            "center": [subject.center[0], subject.floor, subject.center[2]],
            "side": 4 * subject.distance,
            "tiles": FLOOR_TILES,
            "shadowMapSide": SHADOW_MAP_SIDE,
        }
    with serving(folder) as site, chromium() as browser:
        browser.get(f"{site}/three/orbit.html")
        script = "load(arguments[0], arguments[1], arguments[2]).then(arguments[3])"
        browser.execute_async_script(script, f"/model/{subject.path.name}", view, stage)
        finished = []
        for frame in range(frames):
            url = browser.execute_script("return draw(...arguments)", subject.eye(frame / frames), subject.center)
            (folder / f"three{frame}.png").write_bytes(base64.b64decode(url.partition(",")[2]))
            finished.append(time.perf_counter())
    return (finished[-1] - finished[0]) / (frames - 1)
