"""Measures urprender beside its peers, and prints Markdown tables. Start it with bench/run."""

import argparse
import json
import math
import os
import tempfile
from collections.abc import Callable
from pathlib import Path

from against_release import examples, games
from fidelity import fidelity
from measure import PROGRAM, ROOT, Cost, heading, medians, row, run, run_bare, run_cold
from peers import f3d_command, three_orbit, x_display
from PIL import Image
from project_check import project_check
from readers import readers
from subjects import BOTTLE, ENGINE, SPHERES, STAGED_BOTTLE, Subject
from unity_index import unity_index

ROUNDS = 21


def png_ratio(path: Path) -> float:
    """The file's size over that of adaptive filters and zlib level 6, which are libpng's defaults."""
    again = path.with_name("default.png")
    with Image.open(path) as image:
        image.save(again, compress_level=6)
    return path.stat().st_size / again.stat().st_size


def compare_image(subject: Subject, cache: str, display: str, folder: Path) -> None:
    start = run_cold if cache == "cold" else run
    scene = subject.write_scene(folder / "image.json")
    picture = folder / f"{subject.path.stem}.png"
    ours, f3d = medians(
        ROUNDS,
        lambda: start(PROGRAM, scene, "-o", picture),
        lambda: start(*f3d_command(subject, picture.with_suffix(".f3d.png")), env={"DISPLAY": display}),
    )
    row(
        subject.path.stem,
        cache,
        ours,
        f3d,
        f"{ours.seconds / f3d.seconds:.2f}",
        f"{ours.mebibytes / f3d.mebibytes:.2f}",
        f"{png_ratio(picture):.2f}",
    )


def images(folder: Path) -> None:
    heading("One image", "Shader cache", "urprender", "f3d", "Time ratio", "Memory ratio", "PNG size ratio")
    with x_display() as display:
        for subject in (ENGINE, BOTTLE, SPHERES):
            if not subject.path.exists():
                row(subject.path.stem, f"skipped: {subject.path} is not there")
                continue
            for cache in ("warm", "cold"):
                compare_image(subject, cache, display, folder)


def compare_orbit(title: str, subject: Subject, frames: int, folder: Path) -> None:
    if not subject.path.exists():
        row(title, f"skipped: {subject.path} is not there")
        return
    folder.mkdir()
    scene = subject.write_scene(folder / "orbit.json", frames)
    [ours] = medians(3, lambda: run(PROGRAM, scene, "-o", folder / "orbit{frame}.png"))
    three = three_orbit(subject, frames, folder)
    row(
        f"{frames}-frame orbit, {title}",
        f"{ours.seconds / frames * 1000:.1f} ms",
        f"{three * 1000:.0f} ms",
        f"{ours.seconds / frames / three:.3f}",
    )


def orbit(folder: Path) -> None:
    heading("Each frame", "urprender, start-up included", "three.js, start-up left out", "Ratio")
    compare_orbit("plain", ENGINE, 120, folder / "plain")
    compare_orbit("shadows, textures and 4x MSAA", STAGED_BOTTLE, 24, folder / "staged")


def write_cubes(path: Path, count: int, turn: float = 0, frames: int = 1) -> Path:
    """A square of cubes, all in view."""
    side = math.ceil(math.sqrt(count))
    objects = [
        {
            "mesh": "cube",
            "scale": 0.6,
            "rotation": [0, turn, 0],
            "position": [i % side - (side - 1) / 2, 0, i // side - (side - 1) / 2],
        }
        for i in range(count)
    ]
    path.write_text(
        json.dumps(
            {
                "width": 320,
                "height": 180,
                "frames": frames,
                "objects": objects,
                "lights": [{"type": "directional", "rotation": [50, -30, 0]}],
                "cameras": [{"position": [0, side, -side], "look_at": [0, 0, 0]}],
            }
        )
    )
    return path


def write_lit_cubes(path: Path, count: int) -> Path:
    """Those cubes, with a point light over every tenth one."""
    scene = json.loads(write_cubes(path, count).read_text())
    places = [cube["position"] for cube in scene["objects"][::10]]
    scene["lights"] = [{"type": "point", "range": 2, "position": [x, 1, z]} for x, _, z in places]
    path.write_text(json.dumps(scene))
    return path


def write_globals(path: Path, count: int) -> Path:
    """Those cubes, after commands that each set a shader global of their own."""
    scene = json.loads(write_cubes(path, 9).read_text())
    commands = [{"op": "set_global_float", "name": f"_G{i}", "value": i} for i in range(count)]
    scene["cameras"][0]["command_buffers"] = [{"event": "BeforeForwardOpaque", "commands": commands}]
    path.write_text(json.dumps(scene))
    return path


def write_wrong_case_paths(folder: Path, count: int) -> Path:
    """Materials whose textures are named in other letter case than their files."""
    folder.mkdir()
    for i in range(count):
        Image.new("RGB", (1, 1)).save(folder / f"Texture{i}.png")
    materials = [{"name": f"m{i}", "texture": f"texture{i}.PNG"} for i in range(count)]
    path = folder / "paths.json"
    path.write_text(json.dumps({"width": 320, "height": 180, "cameras": [{}], "materials": materials}))
    return path


def small_scenes(folder: Path, count: int) -> list[Path]:
    return [write_cubes(folder / f"small{i}.json", 9, turn=i) for i in range(count)]


def batch(folder: Path) -> None:
    scenes = small_scenes(folder, 200)
    output = folder / "{name}.png"

    def one_by_one() -> Cost:
        costs = [run(PROGRAM, scene, "-o", output) for scene in scenes]
        return Cost(sum(cost.seconds for cost in costs), max(cost.mebibytes for cost in costs))

    together, apart = medians(1, lambda: run(PROGRAM, *scenes, "-o", output), one_by_one)
    heading("Batch", "One call", "A call each", "Speed-up")
    row("200 scenes, 320x180", together, apart, f"{apart.seconds / together.seconds:.1f}")


def no_gl(folder: Path) -> None:
    heading("Without GL", "Slowest example scene", "Time")
    for words in (["check"], ["--no-render"]):
        seconds, name = max(
            (medians(ROUNDS, lambda: run_bare(PROGRAM, *words, scene))[0].seconds, scene.name)
            for scene in (ROOT / "scenes").glob("*.json")
        )
        row(f"`{words[0]}`", name, f"{seconds * 1000:.1f} ms")


def scaling(folder: Path) -> None:
    def objects(count: int) -> list[object]:
        return [write_cubes(folder / f"cubes{count}.json", count)]

    def frames(count: int) -> list[object]:
        return [write_cubes(folder / f"frames{count}.json", 9, frames=count)]

    def scenes(count: int) -> list[object]:
        return list(small_scenes(folder, count))

    def lit_objects(count: int) -> list[object]:
        return [write_lit_cubes(folder / f"lit{count}.json", count)]

    def shader_globals(count: int) -> list[object]:
        return [write_globals(folder / f"globals{count}.json", count)]

    def wrong_case_paths(count: int) -> list[object]:
        return [write_wrong_case_paths(folder / f"paths{count}", count)]

    heading("Ten times the work", "Small", "Large", "Time ratio", "Memory ratio")
    for make, count in [
        (objects, 10_000),
        (lit_objects, 4_000),
        (shader_globals, 4_000),
        (wrong_case_paths, 500),
        (frames, 100),
        (scenes, 100),
    ]:
        few, many = make(count), make(count * 10)
        output = ["-o", folder / "scaling" / "{name}{frame}.png"]
        small, large = medians(3, lambda: run(PROGRAM, *few, *output), lambda: run(PROGRAM, *many, *output))
        row(
            f"{count:,} and {count * 10:,} {make.__name__.replace('_', ' ')}",
            small,
            large,
            f"{large.seconds / small.seconds:.1f}",
            f"{large.mebibytes / small.mebibytes:.2f}",
        )


def main() -> None:
    parts: dict[str, Callable[[Path], None]] = {
        part.__name__: part
        for part in (
            images,
            orbit,
            examples,
            games,
            readers,
            batch,
            no_gl,
            scaling,
            unity_index,
            project_check,
            fidelity,
        )
    }
    parser = argparse.ArgumentParser(prog="bench/run", description="Measures urprender beside f3d and three.js.")
    parser.add_argument("--only", choices=parts, action="append", help="run this part alone; repeatable")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the scenes and pictures in this new folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep.resolve() if options.keep else Path(scratch)
        folder.mkdir(exist_ok=not options.keep)
        os.environ["MESA_SHADER_CACHE_DIR"] = scratch
        for name in options.only or parts:
            parts[name](folder)


if __name__ == "__main__":
    main()
