"""Files that gather a whole run: annotations, transforms and the contact sheet."""

import json

import numpy as np
import pytest
from PIL import Image

from support.program import read_png
from support.samples import RED, camera, flat, moving, quad


def read(urp, path):
    return json.loads((urp.folder / path).read_text())


def test_annotations_gather_all_inputs_and_name_their_pictures_from_their_own_folder(urp):
    urp.write(moving(2), "a.json")
    urp.write(flat(quad(x=-9, y=3)), "b.json")
    args = ["a.json", "b.json", "-o", "set/images/{name}{frame}.png", "--save", "annotations=set/labels/all.json"]
    urp.run(*args, "--save", "eye_depth=set/{name}{frame}.npy", "--jobs", 2)
    coco = read(urp, "set/labels/all.json")
    assert [image["file_name"] for image in coco["images"]] == [f"../images/{n}.png" for n in ["a0", "a1", "b0"]]
    assert [each["bbox"] for each in coco["annotations"]] == [[14, 6, 4, 4], [15, 6, 4, 4], [5, 3, 4, 4]]
    # The buffer that follows the annotations' own ids is still the one asked for.
    assert np.load(urp.folder / "set/b0.npy")[4, 6] == pytest.approx(5, abs=1e-3)
    urp.run(*args, "--skip-existing")
    assert read(urp, "set/labels/all.json") == coco


def test_a_name_in_the_path_gives_a_file_for_each_input_and_transforms_need_no_pixels(urp):
    for name in ["a", "b"]:
        urp.write(flat(frames=2, cameras=[camera(projection="perspective")]), f"{name}.json")
    args = ["a.json", "b.json", "--no-render", "--no-trace", "--disable", "setting-ignored"]
    urp.run(*args, "-o", "{name}/r{frame}.png", "--save", "transforms={name}/transforms.json")
    paths = [frame["file_path"] for frame in read(urp, "b/transforms.json")["frames"]]
    assert [path.removeprefix("./") for path in paths] == ["r0.png", "r1.png"]
    assert "needs pixels" in urp.run(*args, "--save", "annotations=x.json", status=2).stderr


def test_a_run_that_stops_leaves_the_older_file_and_one_that_goes_on_replaces_it(urp):
    urp.write(flat(), "a.json")
    (urp.folder / "cut.json").write_text("{")
    (urp.folder / "all.json").write_text("older")
    args = ["a.json", "cut.json", "--save", "annotations=all.json"]
    urp.run(*args, status=2)
    assert (urp.folder / "all.json").read_text() == "older"
    urp.run(*args, "--keep-going", status=2)
    assert len(read(urp, "all.json")["images"]) == 1


def test_a_contact_sheet_shows_the_inputs_in_order_with_a_gap_for_one_that_failed(urp):
    green = [20, 200, 60]
    urp.write(flat(quad(scale=99)), "a.json")
    urp.write(flat(quad(scale=99, color=green)), "b.json")
    (urp.folder / "cut.json").write_text("{")

    def corner(color):
        return tuple(np.argwhere((read_png(urp.folder / "sheet.png") == color).all(axis=2))[0])

    urp.run("a.json", "b.json", "--contact-sheet", "sheet.png")
    first = corner(RED)
    assert first < corner(green)
    urp.run("cut.json", "a.json", "--contact-sheet", "sheet.png", "--keep-going", status=2)
    assert corner(RED) > first
    urp.run("a.json", "--contact-sheet", "sheet.jpg", "--quality", 50)
    assert Image.open(urp.folder / "sheet.jpg").format == "JPEG"


def test_transparent_depth_counts_what_ids_count(urp):
    glass = {**quad(z=3), "material": {"shader": "unlit", "color": "#ffffffcc", "surface": "transparent"}}
    scene = flat(quad(z=6), glass)
    assert urp.buffer(scene, "eye_depth")[8, 16] == pytest.approx(6, abs=1e-3)
    assert urp.buffer(scene, "eye_depth", "--transparent-depth")[8, 16] == pytest.approx(3, abs=1e-3)


def test_ids_can_be_per_node(urp):
    triangles = [f"o {name}\nv {x} 0 0\nv {x + 4} 0 0\nv {x} 4 0\nf -3 -2 -1\n" for name, x in [("A", -8), ("B", 4)]]
    (urp.folder / "pair.obj").write_text("".join(triangles))
    scene = flat({"model": "pair.obj", "position": [0, 0, 5], "rotation": [0, 180, 0]})
    assert len(np.unique(urp.buffer(scene, "object_ids"))) == 2
    assert len(np.unique(urp.buffer(scene, "object_ids", "--ids", "node"))) == 3
