"""Folders and Unity projects as inputs, and the files that sum a run up."""

import json
import shutil
from xml.etree import ElementTree

import pytest

from support.program import ROOT, read_png
from support.samples import BLUE, RED, camera, files, flat, moving, quad

COURTYARD = "Game/Assets/Scenes/Courtyard.unity"
TITLE = "Game/Assets/Scenes/Title.unity"


@pytest.fixture
def game(urp):
    shutil.copytree(ROOT / "examples/Courtyard", urp.folder / "Game")
    return urp.folder / "Game"


def write(urp, path, contents):
    (urp.folder / path).parent.mkdir(parents=True, exist_ok=True)
    (urp.folder / path).write_text(contents if isinstance(contents, str) else json.dumps(contents))


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def outcomes(path):
    """Each JUnit case's name, and the tag that says what became of it."""
    tags = {"failure", "error", "skipped"}
    return {
        case.get("name"): next((child.tag for child in case if child.tag in tags), "passed")
        for case in ElementTree.parse(path).findall(".//testcase")
    }


def checked(urp, *args, status=0):
    urp.run("check", *args, "--junit", "cases.xml", status=status)
    return list(outcomes(urp.folder / "cases.xml"))


def findings(urp, *args, status=0):
    return json.loads(urp.run("check", *args, "--format", "json", status=status).stdout)


def test_a_project_gives_the_scenes_of_its_build_settings_in_their_order(urp, game):
    assert checked(urp, "Game") == [TITLE, COURTYARD]
    replace(game / "ProjectSettings/EditorBuildSettings.asset", "enabled: 1", "enabled: 0")
    assert checked(urp, "Game/") == [COURTYARD]
    assert checked(urp, "Game", "--all-scenes") == [COURTYARD, TITLE]
    assert checked(urp, ".") == [COURTYARD]
    (game / "ProjectSettings/EditorBuildSettings.asset").unlink()
    assert checked(urp, "Game") == [COURTYARD, TITLE]


def test_a_listed_scene_that_is_gone_is_a_finding(urp, game):
    for suffix in ["", ".meta"]:
        (urp.folder / (TITLE + suffix)).unlink()
    found = findings(urp, "Game", "--strict", "--disable", "overlay-not-stacked", status=1)
    assert [(each["id"], each["file"]) for each in found] == [
        ("missing-asset", "Game/ProjectSettings/EditorBuildSettings.asset")
    ]


def test_a_plain_folder_gives_its_scenes_and_models_and_nothing_else(urp):
    write(urp, "set/b.json", flat())
    write(urp, "set/a/model.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    write(urp, "set/package.json", {"name": "not a scene"})
    write(urp, "set/.hidden/c.json", flat())
    write(urp, "set/notes.txt", "")
    (urp.folder / "set/loop").symlink_to(".")
    assert checked(urp, "set") == ["set/a/model.obj", "set/b.json"]
    write(urp, "set/cut.json", '{"cameras": [')
    assert "set/cut.json" in checked(urp, "set", status=2)
    (urp.folder / "empty").mkdir()
    assert "holds no scene" in urp.run("check", "empty", status=2).stderr


def test_path_tells_scenes_of_one_name_apart(urp):
    write(urp, "set/a/level.json", flat())
    write(urp, "set/b/level.json", flat(quad(color=[9, 99, 199])))
    assert "use {path}" in urp.run("set", "-o", "out/{name}.png", status=2).stderr
    urp.run("set", "-o", "out/{path}.png", "--reference", "golden/{path}.png", "--update-reference", "--no-trace")
    assert set(files(urp.folder / "golden")) == {"a/level.png", "b/level.png"}
    assert read_png(urp.folder / "out/b/level.png")[8, 16].tolist() == [9, 99, 199]


def test_the_path_of_a_file_starts_from_the_current_folder_and_never_climbs(urp):
    for name in ["work/a/x.json", "work/y.json", "far/z.json"]:
        write(urp, name, flat())
    urp.folder /= "work"
    urp.run("./a/x.json", urp.folder / "y.json", "../far/z.json", "--no-render", "--trace", "out/{path}.txt")
    assert set(files(urp.folder / "out")) == {"a/x.txt", "y.txt", "far/z.txt"}


def test_junit_has_a_case_for_each_input_with_what_became_of_it(urp):
    for name in ["same", "changed", "broken", "unreached"]:
        write(urp, f"{name}.json", moving(2))
    args = ["same.json", "changed.json", "broken.json", "unreached.json", "-o", "out/{name}{frame}.png"]
    args += ["--reference", "golden/{name}{frame}.png"]
    urp.run(*args, "--update-reference")
    shutil.copy(urp.folder / "golden/changed0.png", urp.folder / "golden/changed1.png")
    write(urp, "broken.json", "{")
    urp.run(*args, "--junit", "r.xml", "--summary", "r.md", "--summary", "r.html", status=2)
    assert outcomes(urp.folder / "r.xml") == {
        "same.json": "passed",
        "changed.json": "failure",
        "broken.json": "error",
        "unreached.json": "skipped",
    }
    assert "changed1.png" in (urp.folder / "r.md").read_text()
    # One picture of the input that passed; before, after and difference of the one that did not.
    assert (urp.folder / "r.html").read_text().count("data:image/png") >= 4


def test_a_blank_reference_gets_a_warning(urp):
    urp.write(flat(quad(color=BLUE)))
    args = ["scene.json", "--reference", "golden.png"]
    assert "[blank-reference]" in urp.run(*args, "--update-reference").stderr
    assert "[blank-reference]" in urp.run(*args, "--strict", status=1).stderr
    assert urp.run(*args, "--strict", "--disable", "blank-reference").stderr == ""
    urp.write(flat())
    assert urp.run(*args, "--update-reference").stderr == ""


def test_a_baseline_excuses_its_findings_after_other_edits_and_no_new_one(urp, game):
    args = ["Game", "--strict", "--baseline", "known.json"]
    assert "--update-baseline" in urp.run("check", *args, status=2).stderr
    urp.run("check", *args, "--update-baseline")
    replace(urp.folder / COURTYARD, "  m_Name: Sun\n", "  m_Name: Sunlight\n  m_Layer: 0\n")
    assert findings(urp, *args) == []
    assert urp.run(*args, "--no-render").stderr == ""
    replace(urp.folder / TITLE, "m_CameraType: 0", "m_CameraType: 1")
    assert {each["file"] for each in findings(urp, *args, status=1)} == {TITLE}


def test_a_baseline_is_kept_when_an_input_does_not_load(urp):
    write(urp, "known.json", "as it was")
    write(urp, "cut.json", "{")
    urp.run("check", "cut.json", "--baseline", "known.json", "--update-baseline", status=2)
    assert (urp.folder / "known.json").read_text() == "as it was"


def object_names(urp, *args):
    return [entry["name"] for entry in json.loads(urp.run("convert", *args).stdout)["objects"]]


def test_scenes_are_added_by_option_or_by_configuration(urp, game):
    assert "Wall" not in object_names(urp, TITLE)
    assert "Wall" in object_names(urp, TITLE, "--add", COURTYARD)
    sets = [{"path": "Assets/Scenes/*", "add": "Assets/Scenes/Courtyard.unity"}]
    write(urp, "Game/urprender.config.json", {"additive": sets})
    assert "Wall" in object_names(urp, TITLE)
    assert object_names(urp, COURTYARD).count("Wall") == 1
    assert "only to a Unity scene" in urp.run(urp.write(flat()), "--add", TITLE, status=2).stderr


def test_camera_draws_one_inactive_camera_with_its_stack_over_the_whole_picture(urp):
    green = [10, 200, 90]
    cameras = [
        camera(background="#ffffff"),
        camera(name="Map", active=False, viewport=[0, 0, 0.25, 0.5], stack=["Pin"], culling_mask=[0]),
        {"name": "Pin", "render_type": "overlay", "projection": "orthographic", "size": 8, "culling_mask": [7]},
    ]
    child = quad(x=8, color=RED, parent="Main")
    hud = [{"elements": [{"rect": [0, 0, 99, 99], "color": "#000000"}]}]
    scene = flat(child, quad(x=-8, color=green, layer=7), cameras=cameras, canvases=hud)
    picture = urp.render(scene, "--camera", "Map")
    assert [picture[8, x].tolist() for x in (8, 16, 24)] == [green, BLUE, RED]
    assert 'did you mean "Map"?' in urp.run("scene.json", "--camera", "Mapp", status=2).stderr


def test_inspect_prints_text_or_json(urp, game):
    result = urp.run("inspect", COURTYARD)
    assert "Hands Camera" in result.stdout and result.stderr == ""
    assert "Gold.mat" in json.dumps(json.loads(urp.run("inspect", COURTYARD, "--format", "json").stdout))
    assert "text or json" in urp.run("inspect", COURTYARD, "--format", "sarif", status=2).stderr


def test_scenes_that_share_assets_load_in_one_worker_as_they_do_alone(urp, game):
    replace(game / "Assets/Materials/Stone.mat", "Material:\n", "<<<<<<< ours\nMaterial:\n")
    shutil.copy(urp.folder / COURTYARD, urp.folder / "Game/Assets/Scenes/Again.unity")
    scenes = [TITLE, COURTYARD, "Game/Assets/Scenes/Again.unity"]
    together = urp.run("inspect", *scenes, "--jobs", 1).stdout
    assert together == "".join(urp.run("inspect", scene).stdout for scene in scenes)
    assert together.count("merge conflict") == 2
