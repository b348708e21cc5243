"""Public projects from the outside test data."""

import csv
import json
import re

import numpy as np
import pytest

from support.program import DATA, read_png

INDEX = DATA / "unity" / "INDEX.tsv"
ROWS = list(csv.DictReader(INDEX.read_text().splitlines(), delimiter="\t")) if INDEX.exists() else []

each_scene = pytest.mark.parametrize("row", ROWS, ids=[f"{row['folder']}/{row['expected']}" for row in ROWS])


def path_of(row, column):
    return DATA / "unity" / row["folder"] / row[column]


def with_ties_sorted(order, note):
    """The index marks a tie as "TIE: first 3 entries" or "TIE: last 2 entries"."""
    tie = re.search(r"TIE: (first|last) (\d+)", note)
    if tie:
        part = slice(int(tie[2])) if tie[1] == "first" else slice(-int(tie[2]), None)
        order[part] = sorted(order[part], key=lambda entry: entry["camera"])
    return order


@each_scene
def test_camera_order_and_clears(urp, row):
    trace = urp.trace(path_of(row, "scene"))
    renders, clears = ([line for line in trace if line["event"] == event] for event in ("render", "clear"))
    order = [
        {
            "camera": render["camera"],
            "type": render["type"],
            "target": render["target"],
            "clear_color": clear["color"],
            "clear_depth": clear["depth"],
        }
        for render, clear in zip(renders, clears)
    ]
    expected = json.loads(path_of(row, "expected").read_text())
    assert with_ties_sorted(order, row["exercises"]) == with_ties_sorted(expected, row["exercises"])


@each_scene
def test_a_converted_scene_gives_the_same_pixels_and_trace(urp, row):
    urp.run("convert", path_of(row, "scene"), "-o", "converted/scene.json")
    results = []
    for scene in (path_of(row, "scene"), "converted/scene.json"):
        picture = urp.render(scene, "--size", "160x90", "--trace-level", "draws")
        results.append((picture.tolist(), (urp.folder / "out.trace.jsonl").read_text()))
    assert results[0] == results[1]


def beside_unity(urp, name):
    """Our picture of a scene, and Unity's."""
    row = next(row for row in ROWS if row["scene"].endswith(name))
    return (urp.render(path_of(row, "scene"), "--size", "1920x1080"), read_png(path_of(row, "screenshot"))[..., :3])


def test_the_default_sky_matches_unitys(urp, data):
    ours, unity = beside_unity(urp, "Test_UIParticleMask.unity")
    away = np.ones(ours.shape[:2], bool)
    away[380:700, 420:1500] = False  # the particles
    assert np.abs(ours - unity)[away].mean() <= 6


def test_clear_colour_and_planes_match_unitys(urp, data):
    ours, unity = beside_unity(urp, "Test_Lit.unity")
    assert np.abs(ours[0, 0] - unity[0, 0]).max() <= 1
    covered, covered_in_unity = (np.abs(picture - picture[0, 0]).max(axis=2) > 2 for picture in (ours, unity))
    # Unity's shaders dissolve parts of some planes, so ours may cover more but never less.
    assert (covered_in_unity & ~covered).mean() < 0.005
    for axis in (0, 1):
        assert (covered.any(axis) != covered_in_unity.any(axis)).mean() < 0.03
