"""Public projects from the outside test data."""

import csv
import json
import re

import numpy as np
import pytest

from support.program import DATA, read_png

# Named here, so that each shows as skipped without the data.
SCENES = [
    "egametang+ET/Init",
    "zzjfengqing+ET-EUI/Init",
    "XuToWei+GameDevelopmentKit/Launcher",
    "upm-packages+CameraStackHandler/Sample",
    "manaporkun+UnityRuntimeTransformHandles/SampleScene",
    "stjae+BubblePhysics/Tutorial",
    "stjae+BubblePhysics/Stage 2",
    "brihernandez+FloatingCockpit/FloatingCockpit",
    "brihernandez+FloatingCockpit/Flight",
    "alelievr+HDRP-UI-Camera-Stacking/Custom Compositing",
    "Delt06+toon-rp/MainSampleScene",
    "Delt06+toon-rp/SpaceSample",
    "CyberAgentGameEntertainment+NovaShader/Test_Lit",
    "CyberAgentGameEntertainment+NovaShader/Test_UIParticleMask",
]


@pytest.fixture
def rows(data):
    """The rows of the index, by their names in SCENES."""
    table = csv.DictReader((data / "unity" / "INDEX.tsv").read_text().splitlines(), delimiter="\t")
    return {f"{row['folder']}/{row['expected'].removesuffix('.expected.json')}": row for row in table}


@pytest.fixture(params=SCENES)
def row(rows, request):
    return rows[request.param]


def test_every_scene_of_the_index_is_named(rows):
    assert sorted(rows) == sorted(SCENES)


def path_of(row, column):
    return DATA / "unity" / row["folder"] / row[column]


def with_ties_sorted(order, note):
    """The index marks a tie as "TIE: first 3 entries" or "TIE: last 2 entries"."""
    tie = re.search(r"TIE: (first|last) (\d+)", note)
    if tie:
        part = slice(int(tie[2])) if tie[1] == "first" else slice(-int(tie[2]), None)
        order[part] = sorted(order[part], key=lambda entry: entry["camera"])
    return order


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


def test_a_converted_scene_gives_the_same_pixels_and_trace(urp, row):
    urp.run("convert", path_of(row, "scene"), "-o", "converted/scene.json")
    results = []
    for scene in (path_of(row, "scene"), "converted/scene.json"):
        picture = urp.render(scene, "--size", "160x90", "--trace-level", "draws")
        results.append((picture.tolist(), (urp.folder / "out.trace.jsonl").read_text()))
    assert results[0] == results[1]


def beside_unity(urp, rows, name):
    """Our picture of a scene, and Unity's."""
    row = next(row for row in rows.values() if row["scene"].endswith(name))
    return (urp.render(path_of(row, "scene"), "--size", "1920x1080"), read_png(path_of(row, "screenshot"))[..., :3])


def test_the_default_sky_matches_unitys(urp, rows):
    ours, unity = beside_unity(urp, rows, "Test_UIParticleMask.unity")
    away = np.ones(ours.shape[:2], bool)
    away[380:700, 420:1500] = False  # the particles
    assert np.abs(ours - unity)[away].mean() <= 6


def test_clear_colour_and_planes_match_unitys(urp, rows):
    ours, unity = beside_unity(urp, rows, "Test_Lit.unity")
    assert np.abs(ours[0, 0] - unity[0, 0]).max() <= 1
    covered, covered_in_unity = (np.abs(picture - picture[0, 0]).max(axis=2) > 2 for picture in (ours, unity))
    # Unity's shaders dissolve parts of some planes, so ours may cover more but never less.
    assert (covered_in_unity & ~covered).mean() < 0.005
    for axis in (0, 1):
        assert (covered.any(axis) != covered_in_unity.any(axis)).mean() < 0.03
