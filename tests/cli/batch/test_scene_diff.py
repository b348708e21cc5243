"""`urprender diff` on scenes and on checkouts."""

import shutil
from xml.etree import ElementTree

import pytest
from PIL import Image

from support.program import ROOT, read_png
from support.samples import files, flat, quad

NO_GL = {"GALLIUM_DRIVER": "none"}  # any attempt to draw then fails with status 3


@pytest.fixture
def checkouts(urp):
    for name in ["old", "new"]:
        shutil.copytree(ROOT / "examples/Courtyard", urp.folder / name)
    return urp.folder / "old", urp.folder / "new"


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_two_scenes_give_their_changes_and_the_difference_of_their_pictures(urp):
    urp.write(flat(quad(name="Box")), "a.json")
    urp.write(flat(quad(name="Box", x=3)), "b.json")
    lines = urp.run("diff", "a.json", "b.json", "-o", "d.png", status=1).stdout.splitlines()
    assert lines[0] == "b.json:" and "Box" in lines[1]
    # A 4x4 square that moves by 3 leaves 3 columns and enters 3.
    assert lines[-1].startswith("  the picture differs in 24 pixels")
    assert read_png(urp.folder / "d.png").shape[:2] == (16, 32)
    assert "picture" not in urp.run("diff", "a.json", "b.json", "--no-render", env=NO_GL, status=1).stdout


def test_order_in_the_file_is_no_change(urp):
    objects = [quad(name="A", x=-5), quad(name="B", x=5)]
    urp.write(flat(*objects), "a.json")
    urp.write(flat(*reversed(objects)), "b.json")
    assert urp.run("diff", "a.json", "b.json").stdout == ""


def test_a_texture_that_changed_under_its_name_is_seen(urp):
    for side, color in [("old", "red"), ("new", "lime")]:
        (urp.folder / side).mkdir()
        Image.new("RGB", (2, 2), color).save(urp.folder / side / "wall.png")
        urp.write(flat({**quad(), "material": {"shader": "unlit", "texture": "wall.png"}}), f"{side}/s.json")
    assert "the picture differs in 16 pixels" in urp.run("diff", "old", "new", status=1).stdout


def test_checkouts_that_are_alike_are_not_drawn(urp, checkouts):
    (checkouts[1] / "Assets/Unused.txt").write_text("no scene reads this")
    result = urp.run("diff", "old", "new", env=NO_GL)
    assert result.stdout + result.stderr == ""


def test_only_the_scenes_that_use_a_changed_material_are_drawn(urp, checkouts):
    replace(checkouts[1] / "Assets/Materials/Brick.mat", "r: 0.66", "r: 0.1")
    result = urp.run("diff", "old", "new", "--size", "64x36", "-o", "out/{path}.png", "--junit", "r.xml", status=1)
    assert result.stdout.startswith("Assets/Scenes/Courtyard.unity:\n") and "Brick" in result.stdout
    assert set(files(urp.folder / "out")) == {"Assets/Scenes/Courtyard.png"}
    title, courtyard = ElementTree.parse(urp.folder / "r.xml").findall(".//testcase")
    assert title.find("skipped") is not None and courtyard.find("failure") is not None


def test_scenes_that_came_went_or_were_mended(urp):
    for side in ["old", "new"]:
        (urp.folder / side).mkdir()
    for name in ["old/gone.json", "new/came.json", "new/mended.json"]:
        urp.write(flat(), name)
    (urp.folder / "old/mended.json").write_text("{")
    assert urp.run("diff", "old", "new", status=1).stdout.splitlines() == [
        "came.json:",
        "  the scene is new",
        "mended.json:",
        "  the scene did not load before",
        "gone.json:",
        "  the scene is gone",
    ]
    assert "old/mended.json:1" in urp.run("diff", "new", "old", status=2).stderr
    assert "old/mended.json:1" in urp.run("diff", "old/mended.json", "new/mended.json", status=2).stderr


@pytest.mark.parametrize(
    "args, hint",
    [
        ("a.json a.png", "not of one kind"),
        (". a.json", "not of one kind"),
        (". nowhere", "no such folder"),
        ("a.png b.png --junit r.xml", "does not take --junit"),
        ("a.json a.json --frames 0-3", "one frame"),
        ("a.json a.json --no-render -o d.png", "needs pixels"),
    ],
)
def test_a_mistake_is_explained(urp, args, hint):
    urp.write(flat(), "a.json")
    assert hint in urp.run("diff", *args.split(), status=2).stderr
