"""The examples in scenes/ render, pass check, and do what their comments say."""

import json
import re

import numpy as np
import pytest

from support.golden import SMALL, assert_close
from support.program import ROOT, read_png

SCENES = ROOT / "scenes"
EXAMPLES = sorted(SCENES.glob("*.json"))
MISTAKES = sorted((SCENES / "mistakes").glob("*.json"))
SUGGESTED_SETTINGS = [
    (scene, setting) for scene in EXAMPLES for setting in re.findall(r"--set (\S+)", scene.read_text())
]
GOLDEN = ROOT / "tests" / "scenes" / "golden"


def stem(value):
    return getattr(value, "stem", value)


def test_examples_pass_a_strict_check_within_their_folder(urp):
    assert EXAMPLES
    assert urp.run("check", "--strict", "--asset-root", SCENES, *EXAMPLES).stdout == ""


@pytest.mark.parametrize("scene", EXAMPLES, ids=stem)
def test_example_renders_its_golden_picture(urp, scene):
    """To accept a change: urprender scenes/NAME.json --size 160x90 --frames 0 --no-trace -o GOLDEN/NAME.png"""
    picture = urp.render(scene, *SMALL, "--strict", "--uninitialized", "poison")
    assert picture.shape == (90, 160, 3)
    assert len(np.unique(picture.reshape(-1, 3), axis=0)) > 256  # more than a sky or a flat fill
    assert not (picture == (255, 0, 255)).all(axis=2).any()
    assert_close(picture, read_png(GOLDEN / f"{scene.stem}.png"))


@pytest.mark.parametrize("scene, setting", SUGGESTED_SETTINGS, ids=stem)
def test_setting_that_a_comment_suggests_changes_the_picture(urp, scene, setting):
    change = urp.render(scene, *SMALL, "--set", setting) - urp.render(scene, *SMALL)
    assert np.abs(change).max() > 16


@pytest.mark.parametrize("scene", MISTAKES, ids=stem)
def test_mistake_is_reported_by_the_id_it_is_named_after(urp, scene):
    findings = json.loads(urp.run("check", "--strict", "--format", "json", scene, status=1).stdout)
    assert [finding["id"] for finding in findings] == [scene.stem]
    assert f"[{scene.stem}]" in scene.read_text()


@pytest.mark.parametrize("scene", MISTAKES, ids=stem)
def test_mistake_still_renders(urp, scene):
    assert urp.render(scene, *SMALL).shape == (90, 160, 3)


def test_gallery_lists_every_scene_and_its_links_resolve():
    docs = ROOT / "docs"
    links = re.findall(r'(?:\]\(|src=")([^)"]+)', (docs / "examples.md").read_text())
    targets = {(docs / link).resolve() for link in links}
    assert {*EXAMPLES, *MISTAKES} <= targets
    assert [target for target in targets if not target.exists()] == []
