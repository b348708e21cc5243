"""Whole scenes, drawn by this build and by the last release in turn."""

import statistics
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from measure import DATA, PROGRAM, ROOT, heading, medians, released_program, row, run, run_cold

ROUNDS = 3
FURTHER_FRAMES = 6
EXAMPLES = ROOT / "tests" / "compatibility" / "releases" / "1ecf7f2" / "scenes"
GAMES = {
    "AC-Dialogue": "mixandjam+AC-Dialogue/Assets/_Project/Scenes/MixandJam.unity",
    "MarioKart-Drift": "mixandjam+MarioKart-Drift/Assets/Scenes/SampleScene.unity",
}


def example_seconds(scene: Path, folder: Path) -> Sequence[float]:
    """A cold run, a warm one and each further frame: this build's, then the release's."""
    programs = (PROGRAM, released_program())
    words = (scene, "--jobs", 1, "-o", folder / "example{frame}.png", "--frames")
    cold = medians(ROUNDS, *(partial(run_cold, program, *words, 0) for program in programs), warm_up=False)
    warm = medians(1, *(partial(run, program, *words, 0) for program in programs))
    longer = medians(1, *(partial(run, program, *words, f"0-{FURTHER_FRAMES}") for program in programs), warm_up=False)
    further = [(many.seconds - one.seconds) / FURTHER_FRAMES for many, one in zip(longer, warm)]
    return [*(cost.seconds for cost in (*cold, *warm)), *further]


def examples(folder: Path) -> None:
    times = [example_seconds(scene, folder) for scene in sorted(EXAMPLES.glob("*.json"))]
    heading(f"Median of {len(times)} examples", "urprender", "Release 0.1.0", "Ratio")
    for index, title in enumerate(["One frame, cold", "One frame, warm", "Each further frame"]):
        pairs = [(seconds[2 * index], seconds[2 * index + 1]) for seconds in times]
        row(
            title,
            *(f"{statistics.median(column) * 1000:.0f} ms" for column in zip(*pairs)),
            f"{statistics.median(ours / theirs for ours, theirs in pairs):.2f}",
        )


def games(folder: Path) -> None:
    heading("Game scene, 1920x1080, cold", "urprender", "Release 0.1.0", "Time ratio", "Memory ratio")
    for name, path in GAMES.items():
        scene = DATA / "unity-games" / path
        if not scene.exists():
            row(name, "skipped: the outside data is not there")
            continue
        words = (scene, "--size", "1920x1080", "-o", folder / f"{name}.png")
        ours, theirs = medians(
            ROUNDS, *(partial(run_cold, program, *words) for program in (PROGRAM, released_program())), warm_up=False
        )
        row(name, ours, theirs, f"{ours.seconds / theirs.seconds:.2f}", f"{ours.mebibytes / theirs.mebibytes:.2f}")
