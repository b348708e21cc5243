"""Renders Unity scenes, and measures each against the picture that Unity drew of it.

docs/fidelity.md describes the method and the data."""

import csv
import os
import statistics
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from measure import PROGRAM, ROOT, SHARED, heading, row
from PIL import Image, ImageChops, ImageDraw, ImageStat

THUMBNAIL = (480, 270)
CAPTION_HEIGHT = 16
DIFFERENCE_GAIN = 4


@dataclass(frozen=True)
class Pair:
    scene: Path
    picture: Path
    name: str
    released: float  # the error of release 1ecf7f2
    target: float | None


@dataclass(frozen=True)
class Result:
    pair: Pair
    rendered: Path
    error: float


def table(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        return []
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def make_pair(project: Path, entry: dict[str, str], target: str) -> Pair:
    scene = project / entry["scene"]
    name = f"{project.name.partition('+')[2]} {scene.stem}"
    return Pair(scene, project / entry["picture"], name, float(entry["error_at_1ecf7f2"]), float(target or 0) or None)


def main_pairs() -> Iterator[Pair]:
    folder = SHARED / "data" / "unity-pictures"
    for entry in table(folder / "pairs.tsv"):
        yield make_pair(folder / entry["project"], entry, entry["target"])


def further_pairs() -> Iterator[Pair]:
    """Those whose projects are checked out under $URPRENDER_CORPUS, each as OWNER+NAME."""
    corpus = os.environ.get("URPRENDER_CORPUS")
    for entry in table(SHARED / "reference" / "more-unity-pictures.tsv") if corpus else []:
        yield make_pair(Path(corpus or "") / entry["repository"].replace("/", "+"), entry, entry["estimated_best"])


def read_rgb(path: Path) -> Image.Image:
    with Image.open(path) as image:
        return image.convert("RGB")


def measure_pair(pair: Pair, folder: Path) -> Result | None:
    """The error is the mean absolute difference over RGB, in levels of 255. None if the scene does not render."""
    theirs = read_rgb(pair.picture)
    rendered = folder / f"{pair.name}.png"
    command = [str(PROGRAM), str(pair.scene), "--size", f"{theirs.width}x{theirs.height}", "-o", str(rendered)]
    if subprocess.run([*command, "--no-trace"], capture_output=True).returncode != 0:
        return None
    difference = ImageChops.difference(read_rgb(rendered), theirs)
    return Result(pair, rendered, statistics.mean(ImageStat.Stat(difference).mean))


def write_sheet(results: Sequence[Result], path: Path) -> None:
    """A row for each pair: Unity's picture, ours, and their difference."""
    width, height = THUMBNAIL[0], THUMBNAIL[1] + CAPTION_HEIGHT
    sheet = Image.new("RGB", (3 * width, height * len(results)))
    for index, result in enumerate(results):
        theirs, ours = read_rgb(result.pair.picture), read_rgb(result.rendered)
        difference = ImageChops.difference(ours, theirs).point(lambda level: level * DIFFERENCE_GAIN)
        captions = [f"Unity: {result.pair.name}", f"urprender: {result.error:.2f}", f"difference x{DIFFERENCE_GAIN}"]
        for column, (picture, caption) in enumerate(zip([theirs, ours, difference], captions)):
            picture.thumbnail(THUMBNAIL)
            sheet.paste(picture, (column * width, index * height + CAPTION_HEIGHT))
            ImageDraw.Draw(sheet).text((column * width + 4, index * height + 2), caption)
    sheet.save(path)


def report(title: str, pairs: Sequence[Pair], folder: Path, sheet: Path) -> None:
    heading(title, "Release 1ecf7f2", "Now", "Target")
    results = []
    for pair in pairs:
        if not pair.scene.is_file() or not pair.picture.is_file():
            row(pair.name, f"{pair.released:.2f}", "skipped: not there", "")
        elif result := measure_pair(pair, folder):
            results.append(result)
            missed = " (missed)" if pair.target and result.error > pair.target else ""
            row(pair.name, f"{pair.released:.2f}", f"{result.error:.2f}", f"{pair.target or ''}{missed}")
        else:
            row(pair.name, f"{pair.released:.2f}", "does not render", "")
    if not results:
        row("skipped: the outside data is not there", "", "", "")
        return
    before = statistics.median(result.pair.released for result in results)
    row(f"Median of {len(results)}", f"{before:.2f}", f"{statistics.median(r.error for r in results):.2f}", "")
    write_sheet(results, sheet)
    print(f"\nSide by side: {sheet}")


def fidelity(folder: Path) -> None:
    sheets = ROOT / "build"
    report("Error against Unity", list(main_pairs()), folder, sheets / "fidelity.png")
    report("Further pictures", list(further_pairs()), folder, sheets / "fidelity-further.png")
